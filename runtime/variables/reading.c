#include "runtime/variables/reading.h"

#include "runtime/base/format.h"
#include "runtime/base/text.h"
#include "runtime/variables/substitutes.h"

#define MAX_SHOWN_ITEMS 32
#define MAX_SHOWN_CHARACTERS 400

static void
append_value (GString *text, const PulValue *value, const char *format, GTimeZone *zone)
{
  g_autofree char *written = pul_format_value_in (format, value, zone);

  g_string_append (text, g_strdelimit (pul_trim (written), "\r\n\t", ' '));
}

char *
pul_reading_write (const PulSample *sample, const char *format, GTimeZone *zone)
{
  const PulArray *array = sample->value.kind == PUL_KIND_ARRAY ? sample->value.array : NULL;
  GString *text = g_string_new (NULL);

  if (!array)
    append_value (text, &sample->value, format, zone);
  for (gsize i = 0; array && i < MIN (array->count, MAX_SHOWN_ITEMS); i++)
    append_value (g_string_append (text, i ? " " : ""), &array->items[i], format, zone);

  if (g_utf8_strlen (text->str, -1) > MAX_SHOWN_CHARACTERS)
    g_string_append (
        g_string_truncate (text,
                           g_utf8_offset_to_pointer (text->str, MAX_SHOWN_CHARACTERS) - text->str),
        "…");
  else if (array && array->count > MAX_SHOWN_ITEMS)
    g_string_append (text, " …");
  if (!pul_sample_is_good (sample))
    g_string_append_c (text, '?');
  return g_string_free (text, FALSE);
}

const char *
pul_reading_get_unit (const PulVariable *variable, const char *format, const PulLanguage *language)
{
  return pul_format_get_kind (format) == PUL_FORMAT_TIME
             ? ""
             : pul_variable_get_unit (variable, language);
}

const char *
pul_status_describe (guint32 status)
{
  static const struct
  {
    guint32 status;
    const char *text;
  } reasons[] = {
    { PUL_STATUS_CONFIG_ERROR, N_ ("bad: wrongly set up") },
    { PUL_STATUS_NOT_CONNECTED, N_ ("bad: not connected") },
    { PUL_STATUS_DEVICE_FAILURE, N_ ("bad: device failure") },
    { PUL_STATUS_SENSOR_FAILURE, N_ ("bad: sensor failure") },
    { PUL_STATUS_COMM_FAILURE, N_ ("bad: no answer") },
    { PUL_STATUS_OUT_OF_SERVICE, N_ ("bad: out of service") },
    { PUL_STATUS_STALE, N_ ("uncertain: out of date") },
    { PUL_STATUS_BY_HAND, N_ ("good: set by hand") },
  };

  static const char *const qualities[] = { N_ ("bad"), N_ ("uncertain"), N_ ("good") };

  for (gsize i = 0; i < G_N_ELEMENTS (reasons); i++)
    if ((status & 0xFC) == reasons[i].status)
      return _ (reasons[i].text);
  return _ (qualities[pul_status_quality (status)]);
}

char *
pul_reading_write_time (const PulSample *sample, GTimeZone *zone)
{
  g_autoptr (GDateTime) utc =
      sample->time ? g_date_time_new_from_unix_utc (sample->time / G_TIME_SPAN_SECOND) : NULL;
  g_autoptr (GDateTime) local = utc ? g_date_time_to_timezone (utc, zone) : NULL;

  return local ? g_date_time_format (local, "%Y-%m-%d %H:%M:%S") : g_strdup ("");
}
