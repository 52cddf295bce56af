/* Which time a plot shows. */

#include "executive/trend/plot.h"
#include "runtime/base/clock.h"
#include "runtime/base/dates.h"
#include "runtime/base/moment.h"

#include <math.h>

/* A live plot that is zoomed about a place beyond this share of it stays live. */
#define NEWEST_SHARE 0.8
/* Room for the columns that are read ahead, and for an offset. */
#define LATEST_END (PUL_LATEST_TIME - 4 * PUL_MAX_PERIOD_US)
#define EARLIEST_START (PUL_EARLIEST_TIME + 4 * PUL_MAX_PERIOD_US)

void
pul_plot_set_period (PulPlot *self, PulPeriod period)
{
  gint64 length_us = CLAMP (pul_period_get_length (period), PUL_MIN_PERIOD_US, PUL_MAX_PERIOD_US);
  gint64 from = CLAMP (period.from, EARLIEST_START, LATEST_END - length_us);

  self->period = (PulPeriod){ from, from + length_us };
  self->live = FALSE;
  self->from_text = self->to_text = "";
}

void
pul_plot_go_live (PulPlot *self, gint64 length_us)
{
  length_us = CLAMP (length_us, PUL_MIN_PERIOD_US, PUL_MAX_PERIOD_US);
  pul_plot_set_period (self, (PulPeriod){ self->now - length_us, self->now });
  self->live = TRUE;
}

void
pul_plot_set_now (PulPlot *self, gint64 now)
{
  self->now = now;
  if (self->live)
    pul_plot_go_live (self, pul_period_get_length (self->period));
}

gboolean
pul_plot_parse_time (const PulPlot *self, const char *text, gint64 *time, GError **error)
{
  g_autofree char *iso = strlen (text) == 14 && strspn (text, "0123456789") == 14
                             ? g_strdup_printf ("%.4s-%.2s-%.2sT%.2s:%.2s:%.2s", text, text + 4,
                                                text + 6, text + 8, text + 10, text + 12)
                             : NULL;
  return pul_parse_typed_time (iso ? iso : text, self->project->zone, self->now, time, error);
}

static gboolean
is_length (const char *text, gint64 *length_us)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  return *text && strspn (text, "0123456789") < 8 && pul_parse_duration (lower, length_us, NULL);
}

gboolean
pul_plot_type_period (PulPlot *self, const char *from, const char *to, GError **error)
{
  gint64 length_us = pul_period_get_length (self->period);
  gboolean has_from = *from && !is_length (from, &length_us);
  gboolean has_to = *to && !is_length (to, &length_us);
  PulPeriod period = { 0 };

  if ((has_from && !pul_plot_parse_time (self, from, &period.from, error))
      || (has_to && !pul_plot_parse_time (self, to, &period.to, error)))
    return FALSE;
  if (has_from && has_to)
    length_us = pul_period_get_length (period);
  if (length_us < PUL_MIN_PERIOD_US || length_us > PUL_MAX_PERIOD_US)
    return pul_fail (error, _ ("a period must end from a second to 3,660 days after it starts"));

  if (!has_from)
    period.from = period.to - length_us;
  if (has_from || has_to)
    pul_plot_set_period (self, (PulPeriod){ period.from, period.from + length_us });
  else
    pul_plot_go_live (self, length_us);
  self->from_text = has_from ? g_intern_string (from) : "";
  self->to_text = has_to ? g_intern_string (to) : "";
  return TRUE;
}

static gboolean
looks_ahead (const PulPlot *self)
{
  for (guint i = 0; i < self->traces->len; i++)
    if (pul_plot_get (self, i)->is_pattern && !pul_plot_get (self, i)->hidden)
      return TRUE;
  return FALSE;
}

void
pul_plot_pan (PulPlot *self, gint64 by_us)
{
  PulPeriod moved = { self->period.from + by_us, self->period.to + by_us };

  if (by_us > 0 && moved.to >= self->now && !looks_ahead (self))
    pul_plot_go_live (self, pul_period_get_length (moved));
  else if (by_us)
    pul_plot_set_period (self, moved);
}

void
pul_plot_zoom (PulPlot *self, double factor, double share)
{
  double before_us = (double) pul_period_get_length (self->period);
  gint64 length_us =
      llround (CLAMP (before_us * factor, (double) PUL_MIN_PERIOD_US, (double) PUL_MAX_PERIOD_US));
  gint64 from = self->period.from + llround (share * (before_us - (double) length_us));

  if ((self->live && share >= NEWEST_SHARE)
      || (self->period.to <= self->now && from + length_us >= self->now && !looks_ahead (self)))
    pul_plot_go_live (self, length_us);
  else
    pul_plot_set_period (self, (PulPeriod){ from, from + length_us });
}

PulPeriod
pul_plot_get_measured (const PulPlot *self)
{
  PulPeriod between = { MIN (self->cursors[0], self->cursors[1]),
                        MAX (self->cursors[0], self->cursors[1]) };
  return between.to == PUL_NEVER || self->view != PUL_PLOT_CHART ? self->period : between;
}

gint64
pul_plot_get_step (const PulPlot *self)
{
  return (pul_period_get_length (self->period) - 1) / MAX (self->width - 1, 1) + 1;
}

PulPeriod
pul_plot_get_sight (const PulPlot *self)
{
  gint64 step_us = pul_plot_get_step (self);
  gint64 from = pul_floor_to (self->period.from, step_us);
  return (PulPeriod){ from, from + step_us * self->width };
}

const PulColumn *
pul_plot_get_columns (const PulPlot *self, const PulTrace *trace)
{
  const PulTrend *trend = trace->columns;
  gint64 step_us = pul_plot_get_step (self);
  gint64 lead_us = trend ? pul_plot_get_sight (self).from - trend->from : -1;

  if (lead_us < 0 || trend->step_us != step_us || lead_us % step_us
      || lead_us / step_us + self->width > trend->count || !pul_plot_shows (self, trace))
    return NULL;
  return trend->columns + lead_us / step_us;
}
