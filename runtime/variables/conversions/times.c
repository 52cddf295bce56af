/* Functions whose value is a duration or a date. */
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/variables/conversion.h"
#include "runtime/variables/conversions/bcd.h"

/* In hundredths of a second. */
static const int timer_bases[] = { 1, 10, 100, 1000 };
static const int timer_units[] = { 1, 10, 100, 6000, 360000 };

static void
timer_setup (PulConversion *self, PulParameters *parameters)
{
  self->data = g_memdup2 (&timer_units[pul_parameters_integer (parameters, 0, 4, 2)], sizeof (int));
}

/* A STEP 5 timer: three decimal digits, and their time base in bits 12 and 13. */
static void
timer_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  int count = pul_bcd_decode (sample->value.u);
  sample->value =
      count < 0 ? pul_value_real (NAN)
                : pul_value_int (lround ((double) count * timer_bases[sample->value.u >> 12 & 3]
                                         / *(int *) self->data));
}

/* In the finest base that holds the time. */
static gboolean
timer_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  for (int base = 0; base < 4; base++)
    {
      double count = round (pul_value_to_double (value) * *(int *) self->data / timer_bases[base]);
      if (pul_value_to_double (value) >= 0 && count <= PUL_BCD_MAX)
        {
          *raw = pul_value_int (base << 12 | pul_bcd_encode ((int) count));
          return TRUE;
        }
    }
  return pul_fail (error, _ ("the value does not fit the device's word"));
}

static void
take_text (PulSample *sample, char *taken)
{
  g_autofree char *text = taken;
  sample->value = sample->value.i >= 0 ? pul_value_text (text) : pul_value_real (NAN);
}

static void
minutes_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  long long seconds = sample->value.i;
  take_text (sample, g_strdup_printf ("%02lld:%02lld", seconds / 60, seconds % 60));
}

static void
hours_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  long long seconds = sample->value.i / 1000;
  take_text (sample, g_strdup_printf ("%02lld:%02lld:%02lld", seconds / 3600, seconds / 60 % 60,
                                      seconds % 60));
}

/* Whether @value is text of exactly @count numbers with any of @separators between them. */
static gboolean
split_numbers (const PulValue *value, const char *separators, guint count, gint64 *numbers)
{
  g_auto (GStrv) parts =
      value->kind == PUL_KIND_TEXT ? g_strsplit_set (value->text, separators, -1) : NULL;
  gboolean ok = parts && g_strv_length (parts) == count;
  for (guint i = 0; ok && i < count; i++)
    ok = g_ascii_isdigit (*parts[i])
         && pul_parse_integer (parts[i], 0, G_MAXUINT32, &numbers[i], NULL);
  return ok;
}

static gboolean
minutes_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  gint64 parts[2];
  if (!split_numbers (value, ":", 2, parts) || parts[1] > 59)
    return pul_fail (error, _ ("expected %s"), "mm:ss");
  *raw = pul_value_int (60 * parts[0] + parts[1]);
  return TRUE;
}

static gboolean
hours_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  gint64 parts[3];
  if (!split_numbers (value, ":", 3, parts) || parts[1] > 59 || parts[2] > 59)
    return pul_fail (error, _ ("expected %s"), "hh:mm:ss");
  *raw = pul_value_int (1000 * (3600 * parts[0] + 60 * parts[1] + parts[2]));
  return TRUE;
}

/* Controllers count seconds on their own clock's face, so no zone is applied. */
static void
format_date (PulSample *sample, const char *format)
{
  if (sample->value.i > PUL_LATEST_TIME / G_USEC_PER_SEC)
    sample->value.i = -1;
  take_text (sample, pul_time_format (MAX (sample->value.i, 0) * G_USEC_PER_SEC, NULL, format));
}

static void
date_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  format_date (sample, "%d-%m-%Y %H:%M:%S");
}

static void
mec_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  format_date (sample, "%Y-%m-%d %H:%M");
}

static gboolean
seconds_of (gint64 year, gint64 month, gint64 day, const gint64 *time, PulValue *raw)
{
  if (MAX (year, MAX (month, day)) > 9999 || MAX (time[0], MAX (time[1], time[2])) > 59)
    return FALSE;
  g_autoptr (GDateTime) date = g_date_time_new_utc ((int) year, (int) month, (int) day,
                                                    (int) time[0], (int) time[1], (double) time[2]);
  if (date)
    *raw = pul_value_int (g_date_time_to_unix (date));
  return date != NULL;
}

/* The count of seconds itself is taken too. */
static gboolean
date_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  gint64 parts[6];
  if (split_numbers (value, " ", 1, parts))
    *raw = pul_value_int (parts[0]);
  else if (!split_numbers (value, "-: ", 6, parts)
           || !seconds_of (parts[2], parts[1], parts[0], parts + 3, raw))
    return pul_fail (error, _ ("expected %s"), "DD-MM-YYYY hh:mm:ss");
  return TRUE;
}

static gboolean
mec_write (const PulConversion *self, const PulValue *value, PulValue *raw, GError **error)
{
  gint64 parts[6] = { 0 };
  if (split_numbers (value, " ", 1, parts))
    *raw = pul_value_int (parts[0]);
  else if (!split_numbers (value, "-: ", 5, parts)
           || !seconds_of (parts[0], parts[1], parts[2], parts + 3, raw))
    return pul_fail (error, _ ("expected %s"), "YYYY-MM-DD hh:mm");
  return TRUE;
}

#define TO_TEXT (PUL_CONVERSION_NEEDS_BITS | PUL_CONVERSION_SINGLE)

const PulConversionClass pul_time_conversions[] = {
  { "TIME", PUL_DATA_U16, PUL_DATA_U32, PUL_CONVERSION_NEEDS_BITS, timer_setup, timer_read,
    timer_write },
  { "TIME_SEC", PUL_DATA_U16, PUL_DATA_TEXT, TO_TEXT, NULL, minutes_read, minutes_write },
  { "TIME_MSEC", PUL_DATA_U32, PUL_DATA_TEXT, TO_TEXT, NULL, hours_read, hours_write },
  { "DATETIME", PUL_DATA_U32, PUL_DATA_TEXT, TO_TEXT, NULL, date_read, date_write },
  { "DATETIME_MEC", PUL_DATA_U32, PUL_DATA_TEXT, TO_TEXT, NULL, mec_read, mec_write },
  { 0 },
};
