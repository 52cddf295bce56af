#include "runtime/base/time-pattern.h"

#include "runtime/base/moment.h"

#include <math.h>

#define N_PARTS 7
#define MAX_DIGITS 15
#define MAX_DURATION_MS 9e15

/* From the largest to the smallest. */
enum
{
  YEAR,
  MONTH,
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  MILLISECOND
};

static const char letters[] = "ymdhnsz";
static const int widths[N_PARTS] = { 4, 2, 2, 2, 2, 2, 3 };
static const gint64 milliseconds[N_PARTS] = { 0, 0, 86400000, 3600000, 60000, 1000, 1 };

/* -1 for what stands between the parts. */
static int
part_of (char letter)
{
  const char *found = letter ? strchr (letters, letter) : NULL;
  return found ? (int) (found - letters) : -1;
}

/* A run such as yyyy is one part. */
static int
part_starting_at (const PulTimePattern *self, gsize index)
{
  return index > 0 && self->text[index - 1] == self->text[index] ? -1 : part_of (self->text[index]);
}

static gboolean
has_part (const PulTimePattern *self, int part)
{
  return memchr (self->text, letters[part], self->length) != NULL;
}

static gboolean
is_well_formed (const PulTimePattern *self)
{
  guint seen = 0;
  for (gsize i = 0; i < self->length; i++)
    {
      int part = part_starting_at (self, i);
      if (self->text[i] == '%'
          || (g_ascii_isalnum (self->text[i])
              && !strchr (self->is_date ? "ymdhns" : "dhnsz", self->text[i]))
          || (part >= 0 && seen & 1U << part))
        return FALSE;
      seen |= part >= 0 ? 1U << part : 0;
    }
  return seen != 0;
}

gboolean
pul_time_pattern_parse (const char *format, PulTimePattern *out)
{
  const char *start = format + (*format == '%');
  gsize length = strlen (start);

  if (length == 0 || !strchr ("DT", start[--length]))
    return FALSE;
  *out = (PulTimePattern){ start, length, start[length] == 'D',
                           length > 0 && start[length - 1] == 'l' };
  out->length -= out->in_seconds;
  if (out->length == 0)
    {
      out->text = out->is_date ? "y/m/d h:n:s" : "h:n:s";
      out->length = strlen (out->text);
    }

  /* "%d T" is a number of tonnes. */
  return is_well_formed (out) && (*format != '%' || part_of (out->text[out->length - 1]) >= 0);
}

static void
split_date (GDateTime *date, gint64 parts[N_PARTS])
{
  parts[YEAR] = g_date_time_get_year (date);
  parts[MONTH] = g_date_time_get_month (date);
  parts[DAY] = g_date_time_get_day_of_month (date);
  parts[HOUR] = g_date_time_get_hour (date);
  parts[MINUTE] = g_date_time_get_minute (date);
  parts[SECOND] = g_date_time_get_second (date);
}

/* The largest part that is shown takes all above it, as in 46:10:00. */
static void
split_duration (const PulTimePattern *self, gint64 rest, gint64 parts[N_PARTS])
{
  for (int part = DAY; part < N_PARTS; part++)
    if (has_part (self, part))
      {
        parts[part] = rest / milliseconds[part];
        rest %= milliseconds[part];
      }
}

static gboolean
is_date_in_range (double seconds)
{
  return seconds * G_USEC_PER_SEC >= (double) PUL_EARLIEST_TIME
         && seconds * G_USEC_PER_SEC < (double) PUL_LATEST_TIME;
}

char *
pul_time_pattern_write (const PulTimePattern *self, double number, GTimeZone *zone)
{
  double duration = round (self->in_seconds ? number * 1000 : number);
  gint64 parts[N_PARTS] = { 0 };

  if (self->is_date && is_date_in_range (number))
    {
      g_autoptr (GDateTime) date =
          pul_time_to_date ((gint64) floor (number) * G_USEC_PER_SEC, zone);
      split_date (date, parts);
    }
  else if (!self->is_date && fabs (duration) < MAX_DURATION_MS)
    split_duration (self, (gint64) fabs (duration), parts);
  else
    return NULL;

  GString *text = g_string_new (!self->is_date && duration < 0 ? "-" : "");
  for (gsize i = 0; i < self->length; i++)
    {
      int part = part_starting_at (self, i);
      if (part >= 0)
        g_string_append_printf (text, "%0*" G_GINT64_FORMAT,
                                part == DAY && !self->is_date ? 1 : widths[part], parts[part]);
      else if (part_of (self->text[i]) < 0)
        g_string_append_c (text, self->text[i]);
    }
  if (self->is_date && !zone)
    g_string_append (text, " UTC");
  return g_string_free (text, FALSE);
}

static const char *
skip_signs (const char *p)
{
  while (*p && !g_ascii_isalnum (*p))
    p++;
  return p;
}

/* A year and the milliseconds are typed in full: 26 and 1.5 could each mean two things. */
static gboolean
scan_parts (const PulTimePattern *self, const char *p, gint64 parts[N_PARTS])
{
  if (part_of (self->text[0]) >= 0 && !g_ascii_isdigit (*p))
    return FALSE;

  for (gsize i = 0; i < self->length; i++)
    {
      int part = part_starting_at (self, i);
      if (part < 0)
        continue;

      p = skip_signs (p);
      gboolean abuts =
          i + 1 < self->length
          && part_of (self->text[i + strspn (self->text + i, (char[]){ self->text[i], 0 })]) >= 0;
      int digits = MIN ((int) strspn (p, "0123456789"), abuts ? widths[part] : MAX_DIGITS + 1);
      if (digits == 0 || digits > MAX_DIGITS
          || ((part == YEAR || part == MILLISECOND) && digits < widths[part]))
        return FALSE;
      for (parts[part] = 0; digits-- > 0; p++)
        parts[part] = parts[part] * 10 + (*p - '0');
    }
  return !*skip_signs (p);
}

static gboolean
join_date (const gint64 parts[N_PARTS], GTimeZone *zone, PulValue *out)
{
  gint64 shown[N_PARTS] = { 0 };

  for (int part = 0; part < N_PARTS; part++)
    if (parts[part] > 9999)
      return FALSE;
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  g_autoptr (GDateTime) date =
      g_date_time_new (zone ? zone : utc, (int) parts[YEAR], (int) parts[MONTH], (int) parts[DAY],
                       (int) parts[HOUR], (int) parts[MINUTE], (double) parts[SECOND]);
  if (!date || !is_date_in_range ((double) g_date_time_to_unix (date)))
    return FALSE;

  /* GLib moves a time that the change to summer time skips. */
  split_date (date, shown);
  *out = pul_value_int (g_date_time_to_unix (date));
  return memcmp (shown, parts, sizeof shown) == 0;
}

static gboolean
join_duration (const PulTimePattern *self, const gint64 parts[N_PARTS], int sign, PulValue *out)
{
  double room = MAX_DURATION_MS;
  gint64 total = 0;

  for (int part = DAY; part < N_PARTS; part++)
    if (has_part (self, part))
      {
        if ((double) parts[part] * (double) milliseconds[part] >= room)
          return FALSE;
        total += sign * parts[part] * milliseconds[part];
        room = (double) milliseconds[part];
      }

  if (!self->in_seconds)
    *out = pul_value_int (total);
  else
    *out = total % 1000 ? pul_value_real ((double) total / 1000) : pul_value_int (total / 1000);
  return TRUE;
}

gboolean
pul_time_pattern_read (const PulTimePattern *self, const char *text, GTimeZone *zone, PulValue *out,
                       GError **error)
{
  gboolean negative = !self->is_date && *text == '-';
  gint64 parts[N_PARTS] = { 0 };

  if (self->is_date && !(has_part (self, YEAR) && has_part (self, MONTH) && has_part (self, DAY)))
    return pul_fail (error, _ ("a date can be entered only in a format with year, month and day"));

  *out = pul_value_int (0);
  if (!*text || strcmp (text, "0") == 0
      || (scan_parts (self, text + negative, parts)
          && (self->is_date ? join_date (parts, zone, out)
                            : join_duration (self, parts, negative ? -1 : 1, out))))
    return TRUE;

  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  g_autofree char *example = pul_time_pattern_write (self,
                                                     self->is_date      ? 1795876200
                                                     : self->in_seconds ? 5415
                                                                        : 5415000,
                                                     utc);
  return pul_fail (error, _ ("expected a time such as %s, found “%s”"), example, text);
}
