#include "executive/trend/pattern.h"

#include "runtime/archive/samples.h"
#include "runtime/base/clock.h"

#include <math.h>

static gboolean
refuse_size (GError **error)
{
  return pul_fail (error, _ ("a pattern of more than %d points can only be imported"),
                   PUL_MAX_PATTERN_POINTS);
}

gboolean
pul_pattern_begin (PulTrace *self, GArray *points, GError **error)
{
  g_autoptr (GArray) own = points;

  if (points->len > PUL_MAX_PATTERN_POINTS)
    return refuse_size (error);
  pul_pattern_end (self);
  self->draft = g_steal_pointer (&own);
  return TRUE;
}

void
pul_pattern_end (PulTrace *self)
{
  g_clear_pointer (&self->draft, g_array_unref);
  self->draft_changed = FALSE;
  self->chosen_point = -1;
  pul_trace_outdate (self);
}

static void
note_change (PulTrace *self, int chosen)
{
  self->chosen_point = chosen;
  self->draft_changed = TRUE;
  pul_trace_outdate (self);
}

gboolean
pul_pattern_put (PulTrace *self, int index, gint64 offset_us, double value, GError **error)
{
  GArray *points = self->draft;
  PulSample point = { isnan (value) ? (PulValue){ 0 } : pul_value_real (value),
                      pul_floor_to (offset_us, G_TIME_SPAN_MILLISECOND),
                      isnan (value) ? PUL_STATUS_BAD : PUL_STATUS_GOOD };
  int place = (int) pul_samples_count_before ((PulSample *) points->data, points->len, point.time);

  if (offset_us < 0 || offset_us > PUL_MAX_PERIOD_US)
    return pul_fail (error, _ ("a point must lie within 3,660 days after the anchor"));
  if (place != index && place < (int) points->len
      && pul_samples_at (points, place)->time == point.time)
    return pul_fail (error, _ ("there is a point at that time already"));
  if (index < 0 && points->len == PUL_MAX_PATTERN_POINTS)
    return refuse_size (error);

  if (index >= 0)
    g_array_remove_index (points, index);
  place -= index >= 0 && index < place;
  g_array_insert_val (points, place, point);
  note_change (self, place);
  return TRUE;
}

void
pul_pattern_drag (PulTrace *self, gint64 offset_us, double value)
{
  int index = self->chosen_point;
  const PulSample *point = pul_samples_at (self->draft, index);

  offset_us = MAX (offset_us, 0);
  if ((index > 0 && offset_us <= point[-1].time)
      || (index + 1 < (int) self->draft->len && offset_us >= point[1].time))
    offset_us = point->time;
  pul_pattern_put (self, index, offset_us, value, NULL);
}

void
pul_pattern_remove_chosen (PulTrace *self)
{
  if (self->chosen_point < 0)
    return;
  g_array_remove_index (self->draft, self->chosen_point);
  note_change (self, MIN (self->chosen_point, (int) self->draft->len - 1));
}
