/* A curve's columns come from two places. The log has every change that the chart has seen itself,
 * which is finer than the archive and there for any variable; the archive has what came before. */
#include "runtime/archive/samples.h"
#include "runtime/base/moment.h"
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define MAX_LOG 16384
#define THINNED_STRETCHES 1024

void
pul_curve_start (PulCurve *self, PulChart *chart)
{
  int kind = self->preconversion.kind;

  self->chart = chart;
  self->variable = self->binding.variable;
  self->present = (PulSample){ 0 };
  self->shown = self->active;
  self->shift_us = 0;
  self->log = pul_samples_new ();
  if ((self->limit_lines || self->kind == PUL_CURVE_BAR)
      && (kind <= PUL_PRECONVERT_INT || kind == PUL_PRECONVERT_AVG || kind == PUL_PRECONVERT_ACC))
    pul_limits_inherit (&self->limits, self->variable);
}

static void
stop_asking (PulCurve *self)
{
  g_cancellable_cancel (self->asking);
  g_clear_object (&self->asking);
}

static void
drop_trend (PulCurve *self)
{
  stop_asking (self);
  g_clear_pointer (&self->trend, g_free);
}

void
pul_curve_stop (PulCurve *self)
{
  drop_trend (self);
  g_clear_pointer (&self->log, g_array_unref);
}

void
pul_curve_redefine (PulCurve *self, const PulVariable *variable)
{
  drop_trend (self);
  g_array_set_size (self->log, 0);
  self->variable = variable;
  self->present = (PulSample){ 0 };
  self->shown = TRUE;
  if (variable)
    pul_chart_watch (self->chart, variable);
}

const PulArchiving *
pul_curve_get_entry (const PulCurve *self)
{
  if (!self->variable)
    return NULL;
  if (self->type == PUL_CURVE_PATTERN)
    return pul_variable_find_entry (self->variable, "P", NULL);

  const char *which = *self->archive && !pul_curve_is_redefined (self) ? self->archive
                      : self->variable->archiving.type == 'P'          ? "2"
                                                                       : "1";
  const PulArchiving *entry = pul_variable_find_entry (self->variable, which, NULL);
  return entry && entry->type != 'P' ? entry : NULL;
}

/* Where the log takes over from the archive. */
static gint64
get_seam (const PulCurve *self)
{
  return self->type == PUL_CURVE_PATTERN ? PUL_NEVER
         : self->log->len                ? pul_samples_at (self->log, 0)->time
                                         : self->chart->now;
}

/* Keeps of each stretch of time its ends, its extremes and a sample of each quality. */
static void
thin_log (GArray *log, guint count)
{
  PulSample *samples = pul_samples_at (log, 0);
  gint64 stretch_us = (samples[count - 1].time - samples[0].time) / THINNED_STRETCHES + 1;
  guint kept = 0;

  for (guint first = 0, end; first < count; first = end)
    {
      guint low = first;
      guint high = first;
      guint seen = 0;

      for (end = first; end < count && samples[end].time - samples[first].time < stretch_us; end++)
        {
          double value = pul_value_to_double (&samples[end].value);
          if (pul_sample_is_bad (&samples[end]))
            continue;
          if (!(value >= pul_value_to_double (&samples[low].value)))
            low = end;
          if (!(value <= pul_value_to_double (&samples[high].value)))
            high = end;
        }
      for (guint i = first; i < end; i++)
        {
          guint quality = 1U << pul_status_quality (samples[i].status);
          if (!(seen & quality) || i == low || i == high || i == end - 1)
            samples[kept++] = samples[i];
          seen |= quality;
        }
    }
  g_array_remove_range (log, kept, count - kept);
}

/* An answer that is on its way ends at the log's start, which must then stay. */
static void
shorten_log (PulCurve *self)
{
  if (self->log->len < MAX_LOG)
    return;
  if (pul_curve_get_entry (self) && !self->asking)
    g_array_remove_range (self->log, 0, MAX_LOG / 2);
  else
    thin_log (self->log, 3 * MAX_LOG / 4);
}

/* Returns the sample if it is news. Before its first sample a variable is not bad, merely unknown.
 */
static const PulSample *
log_present (PulCurve *self)
{
  PulSample live = { 0 };
  pul_live_table_read (self->chart->parent.scene->station->live, self->variable->id, &live);
  if (!pul_value_is_number (&live.value))
    pul_value_take (&live.value, (PulValue){ 0 });
  self->present = live;

  const PulSample *last = self->log->len ? pul_samples_at (self->log, self->log->len - 1) : NULL;
  PulSample sample = { pul_sample_is_bad (&live) ? (PulValue){ 0 } : live.value, self->chart->now,
                       live.status };
  if (self->type == PUL_CURVE_PATTERN || (!live.time && pul_sample_is_bad (&live))
      || (last && last->status == sample.status
          && pul_value_identical (&last->value, &sample.value)))
    return NULL;

  shorten_log (self);
  g_array_append_val (self->log, sample);
  return pul_samples_at (self->log, self->log->len - 1);
}

static gint64
get_trend_end (const PulTrend *trend)
{
  return trend->from + trend->step_us * trend->count;
}

static void
draw_out (PulCurve *self)
{
  if (self->log->len)
    pul_trend_extend (self->trend, MIN (self->chart->now + 1, get_trend_end (self->trend)));
}

static void
replay_log (PulCurve *self)
{
  for (guint i = 0;
       i < self->log->len && pul_samples_at (self->log, i)->time < get_trend_end (self->trend); i++)
    pul_trend_add (self->trend, pul_samples_at (self->log, i));
  draw_out (self);
}

static void
on_history (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulTrend *past = pul_station_read_trend_finish (result);
  if (!past)
    return; /* cancelled: the chart may be gone */

  PulCurve *self = data;
  PulChart *chart = self->chart;

  /* The chart may have scrolled meanwhile. */
  pul_trend_slide (past, self->trend->from);
  drop_trend (self);
  self->trend = past;
  replay_log (self);
  pul_chart_follow (chart);
  pul_object_invalidate (&chart->parent);
}

/* Until the archive answers, what was on the screen stands in, stretched. */
static void
rebuild (PulCurve *self)
{
  PulChart *chart = self->chart;
  g_autofree PulTrend *before = g_steal_pointer (&self->trend);
  /* A shifted curve scrolls into what must be read, so it reads ahead. */
  PulTrend *trend = pul_trend_new (chart->start - self->shift_us, chart->step_us,
                                   chart->columns * (self->type == PUL_CURVE_CURRENT ? 1 : 2));
  PulPreconversion preconversion = self->preconversion;
  gint64 needed =
      trend->from
      - (pul_preconversion_looks_back (&preconversion) ? 2 * preconversion.period_us : 0);

  preconversion.from = self->variable->range_from;
  preconversion.to = self->variable->range_to;
  pul_trend_set_preconversion (trend, &preconversion);
  trend->entry = pul_curve_get_entry (self);
  trend->until = get_seam (self);
  trend->interpolates = self->type == PUL_CURVE_PATTERN && self->kind == PUL_CURVE_LINEAR;

  stop_asking (self);
  self->trend = trend;
  if (trend->entry && trend->until > needed)
    {
      self->asking = g_cancellable_new ();
      self->asked_at = pul_clock_monotonic (chart->parent.scene->clock);
      pul_station_read_trend (chart->parent.scene->station, self->variable->id, trend, self->asking,
                              on_history, self);
      if (before)
        pul_trend_borrow (trend, before, trend->until);
    }
  replay_log (self);
}

void
pul_curve_reread (PulCurve *self)
{
  if (!self->trend || !pul_curve_get_entry (self))
    return;
  g_array_set_size (self->log, 0);
  log_present (self);
  rebuild (self);
}

gboolean
pul_curve_moves_by_anchor (const PulCurve *self)
{
  for (guint i = 0; self->anchor.variable && i < pul_chart_count (self->chart); i++)
    if (pul_chart_curve (self->chart, i)->control.variable == self->anchor.variable)
      return TRUE;
  return pul_binding_is_set (&self->control);
}

/* Returns whether it moved. */
static gboolean
place (PulCurve *self)
{
  const PulChart *chart = self->chart;
  double seconds = pul_value_to_double (&self->anchor.sample.value);
  gboolean is_anchored = self->type == PUL_CURVE_PATTERN && pul_binding_is_set (&self->anchor);
  gboolean was_adrift = self->adrift;
  gint64 before = self->shift_us;

  self->adrift = is_anchored
                 && !(pul_sample_is_good (&self->anchor.sample) && seconds >= 0
                      && seconds * G_USEC_PER_SEC < (double) PUL_LATEST_TIME);
  if (self->type == PUL_CURVE_ARCHIVE)
    self->shift_us = self->offset_us + chart->view.shift_us;
  else if (self->type == PUL_CURVE_PATTERN && !self->adrift)
    self->shift_us = (is_anchored ? llround (seconds * G_USEC_PER_SEC) : chart->opened_at)
                     + (pul_curve_moves_by_anchor (self) ? 0 : chart->view.shift_us);
  return self->shift_us != before || self->adrift != was_adrift;
}

/* Whether the trend has the chart's columns, once a current curve has scrolled along. */
static gboolean
catch_up (PulCurve *self)
{
  const PulChart *chart = self->chart;
  PulTrend *trend = self->trend;
  gint64 lead = trend ? chart->start - self->shift_us - trend->from : -1;

  if (lead < 0 || trend->step_us != chart->step_us || lead % trend->step_us)
    return FALSE;
  if (self->type != PUL_CURVE_CURRENT)
    return lead / trend->step_us + chart->columns <= trend->count;

  /* Scrolling is right only for a trend that has not missed a change beyond its end. */
  gint64 latest =
      self->log->len ? pul_samples_at (self->log, self->log->len - 1)->time : trend->until;
  if (trend->count != chart->columns || (lead && latest >= get_trend_end (trend)))
    return FALSE;
  if (lead)
    pul_trend_slide (trend, chart->start);
  return TRUE;
}

gboolean
pul_curve_follow (PulCurve *self)
{
  gboolean changed = place (self);

  if (!self->variable || !self->chart->parent.scene->station)
    return changed;

  /* The clock has been set back. */
  if (self->log->len && pul_samples_at (self->log, self->log->len - 1)->time > self->chart->now)
    {
      drop_trend (self);
      g_array_set_size (self->log, 0);
    }

  gboolean fits = catch_up (self);
  const PulSample *news = log_present (self);
  if (self->adrift)
    drop_trend (self);
  else if (!fits)
    rebuild (self);
  else
    {
      if (news && news->time < get_trend_end (self->trend))
        pul_trend_add (self->trend, news);
      draw_out (self);
    }

  /* The present of an earlier course lies somewhere in the middle, if it is in sight at all. */
  return changed || (!fits && !self->adrift)
         || (self->type == PUL_CURVE_ARCHIVE
             && self->chart->now + self->shift_us < pul_chart_get_end (self->chart));
}

void
pul_curve_make_example (PulCurve *self, guint index)
{
  const PulChart *chart = self->chart;
  const int samples = 60;

  drop_trend (self);
  self->trend = pul_trend_new (chart->start - self->shift_us, chart->step_us, chart->columns);
  self->trend->interpolates = self->kind == PUL_CURVE_LINEAR;
  for (int i = 0; i <= samples; i++)
    {
      double share = 0.5 + 0.3 * sin (i / 7.0 + 2 * index);
      double value = pul_range_at (self->range, self->lane >= 0 ? round (share) : share);
      gint64 time = self->trend->from + chart->step_us * chart->columns / samples * i;
      pul_trend_add (self->trend, &(PulSample){ pul_value_real (value), time, PUL_STATUS_GOOD });
    }
}

const PulColumn *
pul_curve_get_columns (const PulCurve *self)
{
  const PulChart *chart = self->chart;
  if (!self->trend || !self->shown
      || (self->type != PUL_CURVE_CURRENT && chart->view.hides_archive))
    return NULL;
  return self->trend->columns
         + (chart->start - self->shift_us - self->trend->from) / chart->step_us;
}

int
pul_curve_get_ramp (const PulCurve *self, int column)
{
  const PulChart *chart = self->chart;
  const PulTrend *trend = self->trend;

  if (self->kind != PUL_CURVE_LINEAR || trend->interpolates)
    return 0;

  gboolean is_archived =
      trend->entry && chart->start - self->shift_us + column * chart->step_us < trend->until;
  gint64 period_us = pul_preconversion_looks_back (&self->preconversion) ? trend->lookback.slice_us
                     : is_archived                                       ? trend->entry->period_us
                                   : self->variable->point.period_us;
  return (int) MIN ((period_us + chart->step_us / 2) / chart->step_us, chart->columns);
}
