#include "runtime/notify/duty.h"

#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#define DAY_MINUTES (24 * 60)

gboolean
pul_parse_weekdays (const char *text, guint *days, GError **error)
{
  static const char *const names[] = { "mon", "tue", "wed", "thu", "fri", "sat", "sun", NULL };
  g_auto (GStrv) words = g_strsplit_set (text, " ,", -1);

  *days = 0;
  for (char **word = words; *word; word++)
    {
      g_auto (GStrv) ends = g_strsplit (*word, "-", 2);
      int day;
      int last;

      if (!*ends)
        continue;
      if (!pul_parse_choice (ends[0], names, &day, error)
          || !pul_parse_choice (ends[ends[1] != NULL], names, &last, error))
        return FALSE;
      for (*days |= 1U << last; day != last; day = (day + 1) % 7)
        *days |= 1U << day;
    }
  return *days || pul_fail (error, _ ("expected %s"), "mon-fri,sun");
}

static gboolean
parse_minute (const char *text, int *minute)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 2);
  guint64 hours;
  guint64 minutes;

  if (g_strv_length (parts) != 2
      || !g_ascii_string_to_unsigned (pul_trim (parts[0]), 10, 0, 24, &hours, NULL)
      || !g_ascii_string_to_unsigned (pul_trim (parts[1]), 10, 0, 59, &minutes, NULL))
    return FALSE;
  *minute = (int) (hours * 60 + minutes);
  return *minute <= DAY_MINUTES;
}

static gboolean
parse_hours (const char *text, PulDutyTimes *self, GError **error)
{
  g_auto (GStrv) ends = g_strsplit (text, "-", 2);

  if (g_strv_length (ends) != 2 || !parse_minute (ends[0], &self->first_minute)
      || !parse_minute (ends[1], &self->end_minute) || self->first_minute == DAY_MINUTES)
    return pul_fail (error, _ ("expected %s"), "22:00-06:00");
  if (self->end_minute <= self->first_minute)
    self->end_minute += DAY_MINUTES;
  return TRUE;
}

static guint
julian_of (int year, int month, int day)
{
  GDate date;

  if (!g_date_valid_dmy (day, month, year))
    return 0;
  g_date_clear (&date, 1);
  g_date_set_dmy (&date, day, month, year);
  return g_date_get_julian (&date);
}

/* 0 if it is none. */
static guint
parse_date (const char *text)
{
  return g_regex_match_simple ("^[0-9]{4}-[01][0-9]-[0-3][0-9]$", text, 0, 0)
             ? julian_of ((int) strtol (text, NULL, 10), (int) strtol (text + 5, NULL, 10),
                          (int) strtol (text + 8, NULL, 10))
             : 0;
}

static gboolean
parse_dates (const char *text, PulDutyTimes *self, GError **error)
{
  g_auto (GStrv) ends = g_strsplit (text, "/", 2);

  self->first_date = parse_date (pul_trim (ends[0]));
  self->last_date = parse_date (pul_trim (ends[ends[1] != NULL]));
  return (self->first_date && self->first_date <= self->last_date)
         || pul_fail (error, _ ("expected %s"), "2026-12-24/2026-12-26");
}

static void
report (const PulXml *element, const char *attribute, GError **error, PulProblems *problems)
{
  g_prefix_error (error, "%s: ", attribute);
  pul_problems_take (problems, element->at, error);
}

PulDutyTimes
pul_duty_times_read (PulXml *element, PulProblems *problems)
{
  PulDutyTimes self = { PUL_EVERY_DAY, 0, DAY_MINUTES };
  const char *days = pul_xml_get (element, "days");
  const char *hours = pul_xml_get (element, "hours");
  const char *dates = pul_xml_get (element, "dates");
  g_autoptr (GError) error = NULL;

  if (days && !pul_parse_weekdays (days, &self.days, &error))
    report (element, "days", &error, problems);
  if (hours && !parse_hours (hours, &self, &error))
    report (element, "hours", &error, problems);
  if (dates && !parse_dates (dates, &self, &error))
    report (element, "dates", &error, problems);
  return self;
}

static gboolean
holds_on (const PulDutyTimes *self, guint date, int minute)
{
  /* Julian day 1 was a Monday. */
  return minute >= self->first_minute && minute < self->end_minute
         && self->days & 1U << (date - 1) % 7
         && (!self->first_date || (date >= self->first_date && date <= self->last_date));
}

gboolean
pul_duty_times_hold (const PulDutyTimes *self, GTimeZone *zone, gint64 time)
{
  g_autoptr (GDateTime) local = pul_time_to_date (time, zone);
  guint date = julian_of (g_date_time_get_year (local), g_date_time_get_month (local),
                          g_date_time_get_day_of_month (local));
  int minute = g_date_time_get_hour (local) * 60 + g_date_time_get_minute (local);

  return holds_on (self, date, minute) || holds_on (self, date - 1, minute + DAY_MINUTES);
}
