#include "runtime/archive/trend.h"

#include "runtime/base/clock.h"

PulTrend *
pul_trend_new (gint64 from, gint64 step_us, guint count)
{
  PulTrend *self = g_malloc0 (sizeof *self + count * sizeof (PulColumn));
  self->from = from;
  self->step_us = step_us;
  self->count = count;
  return self;
}

static inline gint64
column_at (const PulTrend *self, gint64 time)
{
  return pul_floor_to (time - self->from, self->step_us) / self->step_us;
}

static inline void
join (PulColumn *self, const PulColumn *later)
{
  if (later->flags & PUL_COLUMN_HAS_VALUE)
    {
      if (!(self->flags & PUL_COLUMN_HAS_VALUE))
        *self = (PulColumn){ self->flags, later->first, 0, later->min, later->max };
      self->last = later->last;
      self->min = MIN (self->min, later->min);
      self->max = MAX (self->max, later->max);
    }
  self->flags |= later->flags;
}

static inline void
join_range (PulTrend *self, gint64 first, gint64 last, const PulColumn *part)
{
  for (gint64 i = MAX (first, 0); i <= MIN (last, (gint64) self->count - 1); i++)
    join (&self->columns[i], part);
}

static inline PulColumn
column_of_sample (const PulSample *sample)
{
  double value = pul_value_to_double (&sample->value);
  if (pul_sample_is_bad (sample) || !pul_value_is_number (&sample->value))
    return (PulColumn){ .flags = PUL_COLUMN_HAS_GAP };
  return (PulColumn){ PUL_COLUMN_HAS_VALUE
                          | (pul_sample_is_good (sample) ? 0 : PUL_COLUMN_UNCERTAIN),
                      value, value, value, value };
}

void
pul_trend_extend (PulTrend *self, gint64 time)
{
  if (!self->has_held || time <= self->held.time)
    return;
  PulColumn part = column_of_sample (&self->held);
  join_range (self, column_at (self, self->held.time), column_at (self, time - 1), &part);
  self->held.time = time;
}

static void
add_part (PulTrend *self, gint64 time, const PulColumn *part, const PulSample *last)
{
  pul_trend_extend (self, time);
  if (self->has_held)
    time = self->held.time;
  gint64 column = column_at (self, time);
  join_range (self, column, column, part);
  self->held = *last;
  self->held.time = MAX (last->time, time);
  self->has_held = TRUE;
}

void
pul_trend_add (PulTrend *self, const PulSample *sample)
{
  PulColumn part = column_of_sample (sample);
  add_part (self, sample->time, &part, sample);
}

void
pul_trend_slide (PulTrend *self, gint64 from)
{
  gint64 shift = column_at (self, from);
  gsize moved = MIN (ABS (shift), self->count);
  gsize kept = self->count - moved;

  memmove (self->columns + (shift < 0 ? moved : 0), self->columns + (shift < 0 ? 0 : moved),
           kept * sizeof (PulColumn));
  memset (self->columns + (shift < 0 ? 0 : kept), 0, moved * sizeof (PulColumn));
  self->from += shift * self->step_us;
}

void
pul_trend_prepend (PulTrend *self, const PulTrend *past)
{
  gint64 offset = column_at (past, self->from);
  for (gint64 i = MAX (-offset, 0); i < self->count && i + offset < past->count; i++)
    {
      PulColumn column = past->columns[i + offset];
      gboolean last = self->columns[i].flags != 0;
      join (&column, &self->columns[i]);
      self->columns[i] = column;
      if (last)
        break;
    }
}

static void
visit_sample (const PulSample *sample, gpointer data)
{
  pul_trend_add (data, sample);
}

static gboolean
visit_summary (const PulSummary *summary, gpointer data)
{
  PulTrend *self = data;
  /* A block that is a sliver of a column goes where it starts: nobody could see the difference. */
  if (column_at (self, summary->first.time) != column_at (self, summary->last.time)
      && summary->last.time - summary->first.time > self->step_us / 8)
    return FALSE;

  gboolean has_gap =
      summary->good_us + summary->uncertain_us < summary->last.time - summary->first.time;
  PulColumn part = {
    (summary->known ? PUL_COLUMN_HAS_VALUE : 0) | (has_gap ? PUL_COLUMN_HAS_GAP : 0)
        | (summary->uncertain_us ? PUL_COLUMN_UNCERTAIN : 0)
        | column_of_sample (&summary->last).flags,
    summary->first_known,
    summary->last_known,
    summary->min,
    summary->max,
  };
  add_part (self, summary->first.time, &part, &summary->last);
  return TRUE;
}

void
pul_trend_read (PulTrend *self, PulHistory *history)
{
  static const PulVisitor visitor = { visit_sample, visit_summary };
  gint64 to = self->from + self->step_us * self->count;
  pul_history_visit (history, self->from, to, &visitor, self);
  pul_trend_extend (self, MIN (to, pul_history_get_end (history)));
}
