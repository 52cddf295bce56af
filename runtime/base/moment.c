#include "runtime/base/moment.h"

#include "runtime/base/clock.h"
#include "runtime/base/text.h"

#include <math.h>

#define MAX_DURATION (365250.0 * G_TIME_SPAN_DAY)

static const struct
{
  const char *name;
  gint64 us;
} duration_units[] = {
  { "d", G_TIME_SPAN_DAY },     { "h", G_TIME_SPAN_HOUR },         { "m", G_TIME_SPAN_MINUTE },
  { "s", G_TIME_SPAN_SECOND },  { "ms", G_TIME_SPAN_MILLISECOND }, { "min", G_TIME_SPAN_MINUTE },
  { "w", 7 * G_TIME_SPAN_DAY },
};

static gint64
find_unit (const char *name, gsize length)
{
  for (gsize i = 0; i < G_N_ELEMENTS (duration_units); i++)
    if (strlen (duration_units[i].name) == length
        && g_ascii_strncasecmp (name, duration_units[i].name, length) == 0)
      return duration_units[i].us;
  return 0;
}

gboolean
pul_parse_duration (const char *text, gint64 *out_us, GError **error)
{
  double total = 0;
  const char *p = text;

  do
    {
      gboolean first = p == text;
      gsize digits = strspn (p, "0123456789.");
      g_autofree char *number_text = g_strndup (p, digits);
      p += digits + strspn (p + digits, " ");

      gsize letters = 0;
      while (g_ascii_isalpha (p[letters]))
        letters++;
      gint64 unit = first && !*p ? G_TIME_SPAN_SECOND : find_unit (p, letters);
      p += letters + strspn (p + letters, " ");

      double number;
      if (!unit || !pul_parse_number (number_text, &number, NULL)
          || (total += number * (double) unit) > MAX_DURATION)
        return pul_fail (error, _ ("expected a duration such as 500ms, 30s or 1h30m, found “%s”"),
                         text);
    }
  while (*p);

  *out_us = llround (total);
  return TRUE;
}

gboolean
pul_parse_duration_between (const char *text, gint64 min_us, gint64 max_us, gint64 *out_us,
                            GError **error)
{
  gint64 duration;
  if (!pul_parse_duration (text, &duration, error))
    return FALSE;
  if (duration < min_us || duration > max_us)
    {
      g_autofree char *min = pul_duration_to_string (min_us);
      g_autofree char *max = pul_duration_to_string (max_us);
      return pul_fail (error, _ ("expected a duration from %s to %s, found “%s”"), min, max, text);
    }
  *out_us = duration;
  return TRUE;
}

char *
pul_duration_to_string (gint64 duration_us)
{
  GString *text = g_string_new (NULL);
  for (gsize i = 0; duration_us >= G_TIME_SPAN_MILLISECOND; i++)
    if (duration_us >= duration_units[i].us)
      {
        g_string_append_printf (text, "%" G_GINT64_FORMAT "%s", duration_us / duration_units[i].us,
                                duration_units[i].name);
        duration_us %= duration_units[i].us;
      }
  if (text->len == 0)
    g_string_append (text, "0s");
  return g_string_free (text, FALSE);
}

GDateTime *
pul_time_to_date (gint64 time, GTimeZone *zone)
{
  g_autoptr (GDateTime) epoch = g_date_time_new_from_unix_utc (0);
  g_autoptr (GDateTime) utc =
      g_date_time_add (epoch, CLAMP (time, PUL_EARLIEST_TIME, PUL_LATEST_TIME));
  return zone ? g_date_time_to_timezone (utc, zone) : g_date_time_ref (utc);
}

gint64
pul_time_from_date (GDateTime *date)
{
  return g_date_time_to_unix (date) * G_USEC_PER_SEC + g_date_time_get_microsecond (date);
}

gint64
pul_zone_offset (GTimeZone *zone, gint64 time)
{
  int interval = g_time_zone_find_interval (zone, G_TIME_TYPE_UNIVERSAL, time / G_USEC_PER_SEC);
  return (gint64) g_time_zone_get_offset (zone, interval) * G_USEC_PER_SEC;
}

char *
pul_time_format (gint64 time, GTimeZone *zone, const char *format)
{
  g_autoptr (GDateTime) date = pul_time_to_date (time, zone);
  return g_date_time_format (date, format);
}

char *
pul_time_to_iso (gint64 time)
{
  time_t seconds = pul_floor_to (time, G_USEC_PER_SEC) / G_USEC_PER_SEC;
  struct tm parts = { 0 };
  gmtime_r (&seconds, &parts);
  return g_strdup_printf ("%04d-%02d-%02dT%02d:%02d:%02d.%03dZ", parts.tm_year + 1900,
                          parts.tm_mon + 1, parts.tm_mday, parts.tm_hour, parts.tm_min,
                          parts.tm_sec, (int) ((time - seconds * G_USEC_PER_SEC) / 1000));
}

/* GLib wants the seconds; people leave them out, or the whole time of day. */
static GDateTime *
parse_iso (const char *text, GTimeZone *zone)
{
  g_autoptr (GString) full = g_string_new (text);
  g_string_ascii_up (full);
  if (full->len == strlen ("2026-01-05"))
    g_string_append (full, "T00:00");
  gsize minutes_end = strlen ("2026-01-05T08:00");
  if (full->len >= minutes_end && full->str[minutes_end - 3] == ':'
      && full->str[minutes_end] != ':')
    g_string_insert (full, (gssize) minutes_end, ":00");
  return g_date_time_new_from_iso8601 (full->str, zone);
}

/* In the order of the keywords and units below. */
enum
{
  SECOND,
  MINUTE,
  HOUR,
  DAY,
  WEEK,
  MONTH,
  YEAR,
  NOW
};

static int
take_word (const char **cursor, const char *const *words)
{
  gsize length = 0;
  while (g_ascii_isalpha ((*cursor)[length]))
    length++;
  g_autofree char *word = g_strndup (*cursor, length);
  *cursor += length;
  int index;
  return pul_parse_choice (word, words, &index, NULL) ? index : -1;
}

static GDateTime *
start_of (GDateTime *now, int period)
{
  static const gint64 lengths[] = { G_TIME_SPAN_SECOND, G_TIME_SPAN_MINUTE, G_TIME_SPAN_HOUR };

  if (period == NOW)
    return g_date_time_ref (now);
  if (period <= HOUR)
    {
      gint64 local = pul_time_from_date (now) + g_date_time_get_utc_offset (now);
      return g_date_time_add (now, pul_floor_to (local, lengths[period]) - local);
    }
  g_autoptr (GDateTime) day =
      g_date_time_add_days (now, period == WEEK ? 1 - g_date_time_get_day_of_week (now) : 0);
  return g_date_time_new (g_date_time_get_timezone (now), g_date_time_get_year (day),
                          period == YEAR ? 1 : g_date_time_get_month (day),
                          period >= MONTH ? 1 : g_date_time_get_day_of_month (day), 0, 0, 0);
}

static GDateTime *
shift (GDateTime *date, int unit, int count)
{
  switch (unit)
    {
    case SECOND:
      return g_date_time_add (date, count * G_TIME_SPAN_SECOND);
    case MINUTE:
      return g_date_time_add (date, count * G_TIME_SPAN_MINUTE);
    case HOUR:
      return g_date_time_add (date, count * G_TIME_SPAN_HOUR);
    case DAY:
      return g_date_time_add_days (date, count);
    case WEEK:
      return g_date_time_add_weeks (date, count);
    case MONTH:
      return ABS (count) <= 120000 ? g_date_time_add_months (date, count) : NULL;
    case YEAR:
      return ABS (count) <= 10000 ? g_date_time_add_years (date, count) : NULL;
    default:
      return NULL;
    }
}

static GDateTime *
parse_relative (const char *text, GTimeZone *zone, gint64 now)
{
  static const char *const keywords[] = { "SECOND", "MINUTE", "HOUR", "DAY", "WEEK",
                                          "MONTH",  "YEAR",   "NOW",  NULL };
  static const char *const units[] = { "S", "M", "H", "D", "W", "MO", "Y", NULL };

  g_auto (GStrv) pieces = g_strsplit_set (text, " \t", -1);
  g_autofree char *compact = g_strjoinv ("", pieces);
  const char *p = compact;
  int keyword = take_word (&p, keywords);
  if (keyword < 0)
    return NULL;

  g_autoptr (GDateTime) present = pul_time_to_date (now, zone);
  GDateTime *date = start_of (present, keyword);
  int sign = 1;
  while (date && *p)
    {
      if (*p == '+' || *p == '-')
        sign = *p++ == '-' ? -1 : 1;
      gsize digits = strspn (p, "0123456789");
      gboolean valid = digits > 0 && digits <= 7;
      int count = valid ? (int) g_ascii_strtoll (p, NULL, 10) : 0;
      p += digits;

      g_autoptr (GDateTime) before = date;
      date = valid ? shift (before, take_word (&p, units), sign * count) : NULL;
    }
  return date;
}

gboolean
pul_parse_time (const char *text, GTimeZone *zone, gint64 now, gint64 *out, GError **error)
{
  g_autoptr (GDateTime) date =
      g_ascii_isdigit (*text) ? parse_iso (text, zone) : parse_relative (text, zone, now);
  gint64 time = date ? pul_time_from_date (date) : PUL_NEVER;
  if (time < PUL_EARLIEST_TIME || time > PUL_LATEST_TIME)
    return pul_fail (error, _ ("expected a time such as 2026-01-05T08:00 or DAY-1D+7H, found “%s”"),
                     text);
  *out = time;
  return TRUE;
}
