#include "widgets/mask/ticks.h"

#include "runtime/base/clock.h"
#include "runtime/base/dates.h"
#include "runtime/base/moment.h"

#include <math.h>

#define MONTH_US (30 * G_TIME_SPAN_DAY)
#define WEEK_US (7 * G_TIME_SPAN_DAY)
#define FIRST_MONDAY (4 * G_TIME_SPAN_DAY)
#define MAX_TICKS 1000

double
pul_range_share (PulRange range, double value)
{
  return range.from == range.to ? NAN : (value - range.from) / (range.to - range.from);
}

/* 1, 2, 2.5 or 5 times a power of ten, at least @size. */
static double
round_step (double size)
{
  double power = pow (10, floor (log10 (size)));
  double digit = size / power * (1 - 1e-9);
  return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 2.5 ? 2.5 : digit <= 5 ? 5 : 10);
}

PulRange
pul_range_fit (double min, double max)
{
  if (!isfinite (4 * (max - min)))
    return (PulRange){ 0, 100 };

  double step =
      round_step (MAX ((max - min) / 4, MAX (fabs (max) * 1e-4, max == min ? 0.5 : 1e-30)));
  return (PulRange){ min == 0 ? 0 : (ceil (min / step) - 1) * step,
                     (floor (max / step) + 1) * step };
}

static char *
write_number (double number, double step)
{
  char format[16];
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  double digits = number == 0 ? 1 : floor (log10 (fabs (number))) - floor (log10 (step)) + 2;

  g_snprintf (format, sizeof format, "%%.%dg",
              (int) fmin (fmax (digits, fabs (number) < 1000 ? 4 : 6), 15));
  return g_strdup (g_ascii_formatd (text, sizeof text, format, number));
}

char *
pul_range_to_string (PulRange range)
{
  g_autofree char *from = write_number (range.from, fabs (range.to - range.from));
  g_autofree char *to = write_number (range.to, fabs (range.to - range.from));
  return g_strconcat (from, "…", to, NULL);
}

static gboolean
divides (double step, PulRange range)
{
  return fabs (remainder (range.from, step)) + fabs (remainder (range.to, step)) < 1e-6 * step;
}

PulTicks
pul_ticks_choose (PulRange range, double room, double wish)
{
  double span = fabs (range.to - range.from);
  if (!isnormal (span))
    return (PulTicks){ 0 };

  room = CLAMP (room, 1, MAX_TICKS);
  double step = round_step (span / room);
  double wider = round_step (1.1 * step);
  double narrower = round_step (0.8 * span / room);

  /* A scale reads best with a mark on each end. */
  if (wish > 0 && span / wish <= 2 * room && span >= wish)
    step = wish;
  else if (!divides (step, range) && divides (wider, range))
    step = wider;
  else if (!divides (step, range) && divides (narrower, range) && span / narrower <= 1.25 * room)
    step = narrower;

  double first = ceil (MIN (range.from, range.to) / step - 1e-6);
  double count = floor (MAX (range.from, range.to) / step + 1e-6) - first + 1;
  return count >= 2 && count <= 3 * MAX_TICKS ? (PulTicks){ first * step, step, (int) count }
                                              : pul_ticks_divide (range, 1);
}

PulTicks
pul_ticks_divide (PulRange range, int intervals)
{
  double span = fabs (range.to - range.from);
  return isnormal (span) ? (PulTicks){ MIN (range.from, range.to), span / intervals, intervals + 1 }
                         : (PulTicks){ 0 };
}

double
pul_ticks_get (PulTicks self, double index)
{
  /* Adding and taking away a step leaves a trace where there should be zero. */
  double value = self.first + index * self.step;
  return fabs (value) < 1e-9 * self.step ? 0 : value;
}

char *
pul_ticks_get_text (PulTicks self, int index)
{
  return write_number (pul_ticks_get (self, index), self.step);
}

gint64
pul_time_step_choose (gint64 least_us)
{
  static const int milliseconds[] = { 100, 200, 500, 1000, 2000, 5000, 10000, 15000, 30000 };
  static const int minutes[] = { 1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720 };
  static const int days[] = { 1, 2, 7, 14, 30, 90, 180, 360 };

  for (gsize i = 0; i < G_N_ELEMENTS (milliseconds); i++)
    if (milliseconds[i] * G_TIME_SPAN_MILLISECOND >= least_us)
      return milliseconds[i] * G_TIME_SPAN_MILLISECOND;
  for (gsize i = 0; i < G_N_ELEMENTS (minutes); i++)
    if (minutes[i] * G_TIME_SPAN_MINUTE >= least_us)
      return minutes[i] * G_TIME_SPAN_MINUTE;
  for (gsize i = 0; i < G_N_ELEMENTS (days); i++)
    if (days[i] * G_TIME_SPAN_DAY >= least_us)
      return days[i] * G_TIME_SPAN_DAY;
  return pul_floor_to (least_us, 12 * MONTH_US) + 12 * MONTH_US;
}

/* A reading is what a clock shows, counted as if it were UTC. */
static gint64
round_reading_up (gint64 reading, gint64 step_us)
{
  if (step_us % MONTH_US)
    {
      gint64 origin = step_us % WEEK_US ? 0 : FIRST_MONDAY;
      return pul_floor_to (reading - 1 - origin, step_us) + step_us + origin;
    }

  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  g_autoptr (GDateTime) date = pul_time_to_date (reading - 1, utc);
  int months = (int) (step_us / MONTH_US);
  int month =
      ((g_date_time_get_year (date) * 12 + g_date_time_get_month (date) - 1) / months + 1) * months;
  g_autoptr (GDateTime) next = g_date_time_new_utc (month / 12, month % 12 + 1, 1, 0, 0, 0);
  return next ? pul_time_from_date (next) : reading + step_us;
}

gint64
pul_time_mark_next (GTimeZone *zone, gint64 time, gint64 step_us)
{
  gint64 offset = pul_zone_offset (zone, time);
  gint64 mark = round_reading_up (time + offset, step_us) - offset;

  if (pul_zone_offset (zone, mark) == offset)
    return mark;

  /* The clocks change on the way: go on from that moment. */
  while (mark - time > 1)
    {
      gint64 middle = time + (mark - time) / 2;
      *(pul_zone_offset (zone, middle) == offset ? &time : &mark) = middle;
    }
  return pul_time_mark_next (zone, mark, step_us);
}

static char *
write_time (GTimeZone *zone, gint64 time, const char *format, int decimals)
{
  gint64 moments[2];
  g_autofree char *whole = pul_time_format (time, zone, format);
  g_autofree char *fraction =
      g_strdup_printf (".%03d", (int) ((time - pul_floor_to (time, G_USEC_PER_SEC)) / 1000));
  g_autofree char *name =
      pul_zone_find_moments (zone, time + pul_zone_offset (zone, time), moments) == 2
          ? pul_time_format (time, zone, " %Z")
          : NULL;

  fraction[decimals ? decimals + 1 : 0] = '\0';
  return g_strconcat (whole, fraction, name, NULL);
}

char *
pul_time_mark_get_text (GTimeZone *zone, gint64 time, gint64 step_us)
{
  gboolean is_midnight = (time + pul_zone_offset (zone, time)) % G_TIME_SPAN_DAY == 0;

  if (step_us < G_TIME_SPAN_MINUTE)
    return write_time (zone, time, "%H:%M:%S", step_us < G_TIME_SPAN_SECOND);
  if (!is_midnight)
    return write_time (zone, time, step_us % G_TIME_SPAN_MINUTE ? "%H:%M:%S" : "%H:%M", 0);
  return pul_time_format (time, zone, step_us % MONTH_US ? "%Y-%m-%d" : "%Y-%m");
}

char *
pul_time_to_display (GTimeZone *zone, gint64 time, gint64 precision_us)
{
  return write_time (zone, time,
                     precision_us < G_TIME_SPAN_MINUTE ? "%Y-%m-%d %H:%M:%S" : "%Y-%m-%d %H:%M",
                     precision_us < G_TIME_SPAN_SECOND ? 3 : 0);
}

gboolean
pul_parse_typed_time (const char *text, GTimeZone *zone, gint64 now, gint64 *time, GError **error)
{
  const char *colon = strchr (text, ':');
  g_autofree char *today =
      pul_time_format (now, zone, colon == text + 1 ? "%Y-%m-%dT0" : "%Y-%m-%dT");
  g_autofree char *whole = g_strconcat (colon && colon - text <= 2 ? today : "", text, NULL);
  return pul_parse_time (whole, zone, now, time, error);
}
