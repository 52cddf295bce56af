#include "runtime/base/moment.h"
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define MAX_COLUMNS 4096
#define SLOW_READ_US (400 * G_TIME_SPAN_MILLISECOND)
#define MAX_VALUE_ZOOM 1e6
#define MIN_VALUE_ZOOM (1.0 / 64)

static void
place_marks (PulChart *self)
{
  double size = self->captions.style.size;
  gint64 least_us =
      (gint64) ((double) self->step_us * self->columns / MAX (pul_chart_get_size (self).along, 1)
                * size * (pul_chart_is_upright (self) ? 3 : 6.3));
  gboolean wish_fits = self->time_step_us >= MAX (least_us * 2 / 3, 100 * G_TIME_SPAN_MILLISECOND)
                       && self->time_step_us <= pul_chart_get_horizon (self);
  gint64 time = self->start;

  self->mark_step_us = wish_fits ? self->time_step_us : pul_time_step_choose (least_us);
  g_array_set_size (self->marks, 0);
  while ((time = pul_time_mark_next (pul_chart_get_zone (self), time, self->mark_step_us))
         < pul_chart_get_end (self))
    {
      g_array_append_val (self->marks, time);
      time++;
    }
}

/* Returns whether they moved. */
static gboolean
place_columns (PulChart *self)
{
  double length = pul_chart_get_size (self).along;
  guint columns = (guint) CLAMP (length, 2, MAX_COLUMNS);
  gint64 step_us = pul_chart_get_horizon (self) / columns;
  gint64 last = pul_chart_is_live (self)
                    ? self->now + (gint64) (self->ahead / 100 * columns) * step_us
                    : self->view.end - 1;
  gint64 start = pul_floor_to (last, step_us) - (columns - 1) * step_us;
  int now_column = (int) CLAMP ((self->now - start) / step_us, 0, (gint64) columns);
  gboolean moved = columns != self->columns || step_us != self->step_us || start != self->start
                   || now_column != self->now_column;

  self->columns = columns;
  self->step_us = step_us;
  self->start = start;
  self->now_column = now_column;
  if (moved)
    place_marks (self);
  return moved;
}

static gboolean
is_in_doubt (const PulCurve *curve)
{
  const PulChart *chart = curve->chart;
  if (!curve->shown || pul_object_shows_example (&chart->parent, &curve->binding)
      || (chart->redefinable && !curve->variable))
    return FALSE;
  return curve->type == PUL_CURVE_CURRENT ? !pul_sample_is_good (&curve->present) : curve->adrift;
}

gboolean
pul_chart_follow (PulChart *self)
{
  PulClock *clock = self->parent.scene->clock;
  gboolean in_doubt = FALSE;
  gboolean reading = FALSE;

  self->now = pul_clock_wall (clock);
  gboolean changed = place_columns (self);
  if (!self->opened_at)
    self->opened_at = self->ahead > 0 ? self->now : self->start;

  for (guint i = 0; i < pul_chart_count (self); i++)
    {
      PulCurve *curve = pul_chart_curve (self, i);
      changed |= pul_curve_follow (curve);
      in_doubt |= is_in_doubt (curve);
      reading |= curve->asking && pul_clock_monotonic (clock) - curve->asked_at > SLOW_READ_US;
    }
  changed |= pul_chart_fit_ranges (self) || in_doubt != self->in_doubt || reading != self->reading;
  self->in_doubt = in_doubt;
  self->reading = reading;

  for (guint i = 0; changed && i < pul_chart_count (self); i++)
    if (pul_object_shows_example (&self->parent, &pul_chart_curve (self, i)->binding))
      pul_curve_make_example (pul_chart_curve (self, i), i);
  return changed;
}

static gboolean
pass_view_on (PulObject *object, gpointer data)
{
  const PulChart *source = data;
  PulChart *other = (PulChart *) object;

  if (object->element.class != source->parent.element.class
      || !(other == source || (source->group && other->group == source->group)
           || (source->linked && other->linked)))
    return FALSE;

  other->view = source->view;
  other->touched_at = pul_clock_monotonic (object->scene->clock);
  pul_chart_follow (other);
  pul_object_invalidate (object);
  pul_object_wake (object);
  return FALSE;
}

void
pul_chart_share_view (PulChart *self)
{
  pul_objects_find (self->parent.scene->mask->element.children, pass_view_on, self);
}

void
pul_chart_reset_view (PulChart *self)
{
  self->view = (PulChartView){
    .end = PUL_NEVER, .zoom = { 0, 1 }, .cursor_time = PUL_NEVER, .cursor_share = 0.5
  };
}

void
pul_chart_set_end (PulChart *self, gint64 end)
{
  gint64 horizon_us = pul_chart_get_horizon (self);
  /* Within two columns counts as there, so that a page back and a page on return to the present. */
  gint64 present = pul_clock_wall (self->parent.scene->clock)
                   + (gint64) (self->ahead / 100 * (double) horizon_us)
                   - 2 * horizon_us / self->columns;
  self->view.end =
      end >= present ? PUL_NEVER : MAX (end, PUL_EARLIEST_TIME + 2 * PUL_CHART_MAX_HORIZON_US);
}

void
pul_chart_show_time (PulChart *self, gint64 horizon_us, gint64 time, double share)
{
  horizon_us = CLAMP (horizon_us, PUL_CHART_MIN_HORIZON_US, PUL_CHART_MAX_HORIZON_US);
  /* Zooming out and in again must find the designed horizon, whatever the rounding. */
  self->view.horizon_us =
      ABS (horizon_us - self->horizon_us) < self->horizon_us / 1000 ? 0 : horizon_us;
  pul_chart_set_end (self, time == PUL_NEVER ? time
                                             : time + (gint64) ((1 - share) * (double) horizon_us));
}

void
pul_chart_zoom_values (PulChart *self, double factor, double fixed, double place)
{
  PulRange *zoom = &self->view.zoom;
  double span = CLAMP ((zoom->to - zoom->from) / factor, 1 / MAX_VALUE_ZOOM, 1 / MIN_VALUE_ZOOM);
  double from = pul_range_at (*zoom, fixed) - place * span;

  /* It stays within the designed range, or around it. */
  from = CLAMP (from, MIN (0, 1 - span), MAX (0, 1 - span));
  *zoom = fabs (span - 1) < 1e-6 ? (PulRange){ 0, 1 } : (PulRange){ from, from + span };
}

gboolean
pul_chart_has_cursor (const PulChart *self)
{
  return self->cursor == PUL_CHART_ALWAYS
         || (self->cursor == PUL_CHART_ON_REQUEST && self->view.has_cursor);
}

int
pul_chart_column_at (const PulChart *self, gint64 time)
{
  if (time == PUL_NEVER)
    time = self->now;
  return (int) CLAMP ((time - self->start) / self->step_us, 0, (gint64) self->columns - 1);
}

int
pul_chart_get_read_column (const PulChart *self)
{
  if (pul_chart_has_cursor (self))
    return pul_chart_column_at (self, self->view.cursor_time);
  if (isnan (self->hover.x))
    return -1;
  return pul_chart_column_at (
      self, pul_chart_along_to_time (self, pul_chart_to_spot (self, self->hover).along));
}

PulCurve *
pul_chart_find_curve (const PulChart *self, guint types)
{
  if (self->selected >= 0 && types >> pul_chart_curve (self, self->selected)->type & 1)
    return pul_chart_curve (self, self->selected);
  for (guint i = 0; i < pul_chart_count (self); i++)
    if (types >> pul_chart_curve (self, i)->type & 1)
      return pul_chart_curve (self, i);
  return NULL;
}

gboolean
pul_chart_has_shifted_curves (const PulChart *self)
{
  return pul_chart_find_curve (self, ~(1U << PUL_CURVE_CURRENT)) != NULL;
}

static gboolean
may_write (PulObject *object)
{
  for (const PulObject *outer = object; outer; outer = outer->parent)
    if (outer->faulty || outer->locked)
      return FALSE;
  return TRUE;
}

/* By a whole second at least, as that is what an anchor holds. */
static void
write_anchor (const PulCurve *curve, gint64 by_us)
{
  PulObject *object = &curve->chart->parent;
  gint64 seconds = llround ((double) by_us / G_USEC_PER_SEC);

  if (curve->adrift || !may_write (object))
    pul_object_refuse (object, _ ("it is not known where the pattern starts"));
  else
    pul_object_write (object, &(PulWrite){ .variable = curve->control.variable->id,
                                           .value = pul_value_int (curve->shift_us / G_USEC_PER_SEC
                                                                   + (seconds     ? seconds
                                                                      : by_us > 0 ? 1
                                                                                  : -1)) });
}

/* Several patterns may hang on one anchor, which is written once. */
void
pul_chart_shift_curves (PulChart *self, gint64 by_us)
{
  g_autoptr (GHashTable) written = g_hash_table_new (NULL, NULL);
  gint64 limit = PUL_LATEST_TIME - PUL_EARLIEST_TIME;
  gboolean any_is_free = FALSE;

  for (guint i = 0; by_us && i < pul_chart_count (self); i++)
    {
      const PulCurve *curve = pul_chart_curve (self, i);
      if (!pul_curve_moves_by_anchor (curve))
        any_is_free |= curve->type != PUL_CURVE_CURRENT;
      else if (curve->control.variable && curve->shown && !self->view.hides_archive
               && g_hash_table_add (written, (gpointer) curve->control.variable))
        write_anchor (curve, by_us);
    }
  if (any_is_free)
    self->view.shift_us = CLAMP (self->view.shift_us + by_us, -limit, limit);
}
