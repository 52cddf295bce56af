#include "runtime/base/date-style.h"

#include "runtime/base/moment.h"

/* For g_date_time_format. */
static char *
describe_date (const PulDateStyle *self)
{
  static const char *const separators[] = { " ", "-", "/", "." };
  gboolean military = self->order == PUL_DATE_MILITARY;
  const char *between = separators[self->separator];
  const char *day = self->zero_fill ? "%d" : "%-d";
  const char *year = self->short_year || military ? "%y" : "%Y";
  const char *month = self->zero_fill ? "%m" : "%-m";

  g_autoptr (GString) name = g_string_new (self->month);

  g_string_replace (name, "%", "%%", 0);
  if (self->month_name || military)
    month = self->month ? name->str : pul_date_style_shortens_month (self) ? "%b" : "%B";
  switch (self->order)
    {
    case PUL_DATE_SYSTEM:
      return g_strdup ("%x");
    case PUL_DATE_ASIAN:
      return g_strjoin (between, year, month, day, NULL);
    case PUL_DATE_AMERICAN:
      return g_strconcat (
          month, between, day,
          self->month_name && self->separator == PUL_SEPARATOR_BLANK ? ", " : between, year, NULL);
    default:
      return g_strjoin (between, day, month, year, NULL);
    }
}

char *
pul_date_style_write (const PulDateStyle *self, gint64 time, GTimeZone *zone)
{
  g_autofree char *date = describe_date (self);
  const char *clock = self->seconds ? "%H:%M:%S" : "%H:%M";
  g_autofree char *both = g_strconcat (date, "  ", clock, NULL);
  g_autofree char *text = pul_time_format (time, zone,
                                           self->parts == PUL_SHOW_DATE   ? date
                                           : self->parts == PUL_SHOW_TIME ? clock
                                                                          : both);
  return self->upper_case ? g_utf8_strup (text, -1) : g_steal_pointer (&text);
}
