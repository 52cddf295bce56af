#include "runtime/astel/moments.h"

#include "runtime/base/clock.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <math.h>

#define MAX_HOURS 876600 /* a century */
#define DAY_S 86400

/* Up to @most numbers with backslashes between them. Returns how many. */
static int
read_numbers (const char **text, gint64 *numbers, int most)
{
  int count = 0;

  while (count < most
         && (count ? **text == '\\' && g_ascii_isdigit ((*text)[1]) : g_ascii_isdigit (**text)))
    {
      numbers[count] = g_ascii_strtoll (*text + (count > 0), (char **) text, 10);
      count++;
    }
  return count;
}

static gboolean
to_seconds (const gint64 parts[3], gint64 most_hours, gint64 *seconds, GError **error)
{
  if (parts[0] > most_hours || parts[1] > 59 || parts[2] > 59)
    return pul_fail (error, _ ("hours go up to %d, and minutes and seconds to 59"),
                     (int) most_hours);
  *seconds = parts[0] * 3600 + parts[1] * 60 + parts[2];
  return TRUE;
}

static gboolean
read_shift (const char **text, int sign, PulAstelMoment *out, GError **error)
{
  gint64 parts[3] = { 0 };

  read_numbers (text, parts, 3);
  if (!to_seconds (parts, MAX_HOURS, &out->seconds, error))
    return FALSE;
  out->seconds *= sign;
  return TRUE;
}

static gboolean
read_date (const char **text, PulAstelMoment *out, GError **error)
{
  gint64 parts[6] = { 0, 1, 1 };

  read_numbers (text, parts, 6);
  if (parts[0] < 100)
    parts[0] += parts[0] < 80 ? 2000 : 1900;
  if (parts[0] < 1980 || parts[0] > 9000 || parts[1] > 12 || parts[2] > 31
      || !g_date_valid_dmy ((GDateDay) parts[2], (GDateMonth) parts[1], (GDateYear) parts[0]))
    return pul_fail (error, _ ("there is no such date; write year\\month\\day, from 1980 on"));
  *out = (PulAstelMoment){ PUL_ANCHOR_DATE, (int) parts[0], (int) parts[1], (int) parts[2] };
  return to_seconds (parts + 3, 24, &out->seconds, error);
}

static int
find_word (const char *const *words, const char *word)
{
  for (int i = 0; words[i]; i++)
    if (pul_name_equal (words[i], word))
      return i;
  return -1;
}

/* After its name, > is the start of a period, < its end, and | the start of the one before. */
static gboolean
read_period (const char **text, PulAstelMoment *out, GError **error)
{
  static const char *const periods[] = { "hour", "day", "week", "month", "year", NULL };
  static const char *const months[] = { "jan", "feb", "mar", "apr", "may", "jun", "jul",
                                        "aug", "sep", "oct", "nov", "dec", "sty", "lut",
                                        "mar", "kwi", "maj", "cze", "lip", "sie", "wrz",
                                        "paz", "lis", "gru", NULL };
  const char *mark = *text;

  while (g_unichar_isalpha (g_utf8_get_char (mark)))
    mark = g_utf8_next_char (mark);

  g_autofree char *word = g_strndup (*text, mark - *text);
  int period = find_word (periods, word);
  int month = pul_name_equal (word, "paź") ? 9 : find_word (months, word);

  /* jan>>5 compares a variable. */
  if (!*mark || !strchr ("<>|", *mark)
      || (period < 0 && (month < 0 || (mark[1] && strchr ("<>|=", mark[1])))))
    return FALSE;
  *out = (PulAstelMoment){ period < 0 ? PUL_ANCHOR_NAMED_MONTH : PUL_ANCHOR_HOUR + period,
                           .month = month % 12 + 1, .periods = (*mark == '<') - (*mark == '|') };
  *text = mark + 1;
  return read_shift (text, *mark == '<' ? -1 : 1, out, error);
}

gboolean
pul_astel_moment_read (const char **text, PulAstelMoment *out, GError **error)
{
  char first = **text;

  if (g_ascii_isdigit (first))
    return (*text)[strspn (*text, "0123456789")] == '\\' && read_date (text, out, error);
  if (!first || !strchr ("&|_<>", first))
    return read_period (text, out, error);
  /* _1A may be the name of a variable, and < needs its hours. */
  if (first == '_' ? g_ascii_isalpha ((*text)[1 + strspn (*text + 1, "0123456789_")])
                   : strchr ("<>", first) && !g_ascii_isdigit ((*text)[1]))
    return FALSE;

  *out = (PulAstelMoment){ first == '&'   ? PUL_ANCHOR_NOW
                           : first == '|' ? PUL_ANCHOR_BEGIN
                           : first == '_' ? PUL_ANCHOR_END
                                          : PUL_ANCHOR_USUAL };
  (*text)++;
  return read_shift (text, first == '|' || first == '>' ? 1 : -1, out, error);
}

/* By the clock on the wall, so that day>6 is six o'clock on a day of 23 hours too. */
static gint64
find_on_calendar (GTimeZone *zone, int year, int month, int day, int months, gint64 seconds)
{
  g_autoptr (GDateTime) first = g_date_time_new_utc (year, month, day, 0, 0, 0);
  g_autoptr (GDateTime) plain = g_date_time_add_full (first, 0, months, 0, 0, 0, (double) seconds);
  g_autoptr (GDateTime) local =
      plain ? g_date_time_new (zone, g_date_time_get_year (plain), g_date_time_get_month (plain),
                               g_date_time_get_day_of_month (plain), g_date_time_get_hour (plain),
                               g_date_time_get_minute (plain), g_date_time_get_second (plain))
            : NULL;

  return local ? pul_time_from_date (local) : PUL_LATEST_TIME;
}

/* Whole days follow the calendar, and the rest is time that passes. */
static gint64
shift (gint64 time, GTimeZone *zone, gint64 seconds)
{
  g_autoptr (GDateTime) date = seconds / DAY_S ? pul_time_to_date (time, zone) : NULL;
  g_autoptr (GDateTime) moved = date ? g_date_time_add_days (date, (int) (seconds / DAY_S)) : NULL;

  return moved ? pul_time_from_date (moved) + seconds % DAY_S * G_USEC_PER_SEC
               : time + seconds * G_USEC_PER_SEC;
}

static gint64
find_in_period (const PulAstelMoment *self, const PulAstelTimes *times)
{
  g_autoptr (GDateTime) date = pul_time_to_date (times->date, times->zone);
  gint64 offset = pul_zone_offset (times->zone, times->date);
  gint64 weekday = g_date_time_get_day_of_week (date) - 1;
  gint64 periods = self->periods;
  int year;
  int month;
  int day;

  g_date_time_get_ymd (date, &year, &month, &day);
  switch (self->anchor)
    {
    case PUL_ANCHOR_HOUR:
      return pul_floor_to (times->date + offset, G_TIME_SPAN_HOUR) - offset
             + periods * G_TIME_SPAN_HOUR + self->seconds * G_USEC_PER_SEC;
    case PUL_ANCHOR_DAY:
      return find_on_calendar (times->zone, year, month, day, 0, periods * DAY_S + self->seconds);
    case PUL_ANCHOR_WEEK:
      return find_on_calendar (times->zone, year, month, day, 0,
                               (7 * periods - weekday) * DAY_S + self->seconds);
    case PUL_ANCHOR_YEAR:
      return find_on_calendar (times->zone, year, 1, 1, 12 * self->periods, self->seconds);
    default:
      return find_on_calendar (times->zone, year,
                               self->anchor == PUL_ANCHOR_MONTH ? month : self->month, 1,
                               self->periods, self->seconds);
    }
}

gint64
pul_astel_moment_resolve (const PulAstelMoment *self, const PulAstelTimes *times, gint64 usual)
{
  gint64 anchors[] = { [PUL_ANCHOR_USUAL] = usual,
                       [PUL_ANCHOR_NOW] = times->now,
                       [PUL_ANCHOR_BEGIN] = times->begin,
                       [PUL_ANCHOR_END] = times->end };
  gint64 time =
      self->anchor == PUL_ANCHOR_DATE
          ? find_on_calendar (times->zone, self->year, self->month, self->day, 0, self->seconds)
      : self->anchor <= PUL_ANCHOR_END ? shift (anchors[self->anchor], times->zone, self->seconds)
                                       : find_in_period (self, times);

  return CLAMP (time, PUL_EARLIEST_TIME, PUL_LATEST_TIME);
}

double
pul_astel_time_to_number (gint64 time, GTimeZone *zone)
{
  return (double) (time - find_on_calendar (zone, 1980, 1, 1, 0, 0)) / G_USEC_PER_SEC;
}

gboolean
pul_astel_time_from_number (double number, GTimeZone *zone, gint64 *out)
{
  if (!(number >= 0 && number <= pul_astel_time_to_number (PUL_LATEST_TIME, zone)))
    return FALSE;
  *out = find_on_calendar (zone, 1980, 1, 1, 0, 0) + llround (number * G_USEC_PER_SEC);
  return TRUE;
}
