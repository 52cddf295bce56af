#include "runtime/archive/trend.h"

#include "runtime/base/clock.h"

#include <math.h>

PulTrend *
pul_trend_new (gint64 from, gint64 step_us, guint count)
{
  PulTrend *self = g_malloc0 (sizeof *self + count * sizeof (PulColumn));
  self->from = from;
  self->step_us = step_us;
  self->count = count;
  self->until = PUL_NEVER;
  return self;
}

PulTrend *
pul_trend_new_like (const PulTrend *model)
{
  PulTrend *self = pul_trend_new (model->from, model->step_us, model->count);
  self->entry = model->entry;
  self->until = model->until;
  self->interpolates = model->interpolates;
  pul_trend_set_preconversion (self, &model->preconversion);
  return self;
}

void
pul_trend_set_preconversion (PulTrend *self, const PulPreconversion *preconversion)
{
  self->preconversion = *preconversion;
  pul_lookback_init (&self->lookback, preconversion, self->step_us);
}

static inline gint64
column_at (const PulTrend *self, gint64 time)
{
  return pul_floor_to (time - self->from, self->step_us) / self->step_us;
}

void
pul_column_join (PulColumn *self, const PulColumn *later)
{
  if (later->flags & PUL_COLUMN_HAS_VALUE)
    {
      if (!(self->flags & PUL_COLUMN_HAS_VALUE))
        *self = (PulColumn){ self->flags, self->sampled, later->first, 0, later->min, later->max };
      self->last = later->last;
      self->min = MIN (self->min, later->min);
      self->max = MAX (self->max, later->max);
    }
  self->flags |= later->flags;
  self->sampled |= later->sampled;
}

static inline void
join_range (PulTrend *self, gint64 first, gint64 last, const PulColumn *part)
{
  for (gint64 i = MAX (first, 0); i <= MIN (last, (gint64) self->count - 1); i++)
    pul_column_join (&self->columns[i], part);
}

static inline PulColumn
column_of_sample (const PulSample *sample, gboolean sampled)
{
  double value = pul_value_to_double (&sample->value);
  if (pul_sample_is_bad (sample) || !isfinite (value))
    return (PulColumn){ .flags = PUL_COLUMN_HAS_GAP };

  guint flags = PUL_COLUMN_HAS_VALUE | (pul_sample_is_good (sample) ? 0 : PUL_COLUMN_UNCERTAIN);
  return (PulColumn){ flags, sampled, value, value, value, value };
}

static inline void
hold (PulTrend *self, gint64 time)
{
  if (!self->has_held || time <= self->held.time)
    return;

  PulColumn part = column_of_sample (&self->held, FALSE);
  join_range (self, column_at (self, self->held.time), column_at (self, time - 1), &part);
  self->held.time = time;
}

static inline void
add_part (PulTrend *self, gint64 time, const PulColumn *part, const PulSample *last)
{
  hold (self, time);
  if (self->has_held)
    time = self->held.time;

  gint64 column = column_at (self, time);
  join_range (self, column, column, part);
  self->held = *last;
  self->held.time = MAX (last->time, time);
  self->has_held = TRUE;
}

static void
slope_to (PulTrend *self, const PulSample *next)
{
  PulColumn start = column_of_sample (&self->held, FALSE);
  PulColumn end = column_of_sample (next, FALSE);
  gint64 began = self->held.time;

  if (!self->has_held || next->time <= began || !(start.flags & end.flags & PUL_COLUMN_HAS_VALUE))
    return;

  double slope = (end.first - start.first) / (double) (next->time - began);
  for (gint64 i = MAX (column_at (self, began), 0);
       i <= MIN (column_at (self, next->time - 1), (gint64) self->count - 1); i++)
    {
      gint64 opens = self->from + i * self->step_us;
      double a = start.first + slope * (double) (MAX (opens, began) - began);
      double b = start.first + slope * (double) (MIN (opens + self->step_us, next->time) - began);
      pul_column_join (&self->columns[i], &(PulColumn){ start.flags | end.flags, FALSE, a, b,
                                                        MIN (a, b), MAX (a, b) });
    }
  self->held.time = next->time;
}

static inline void
add_converted (PulTrend *self, const PulSample *sample)
{
  PulColumn part = column_of_sample (sample, TRUE);
  if (self->interpolates)
    slope_to (self, sample);
  add_part (self, sample->time, &part, sample);
}

void
pul_trend_extend (PulTrend *self, gint64 time)
{
  PulSample result;
  while (pul_lookback_advance (&self->lookback, time, &result))
    add_converted (self, &result);
  hold (self, time);
}

void
pul_trend_add (PulTrend *self, const PulSample *sample)
{
  if (self->preconversion.kind == PUL_PRECONVERT_NONE)
    add_converted (self, sample);
  else if (!pul_preconversion_looks_back (&self->preconversion))
    {
      PulSample converted = pul_preconvert (&self->preconversion, sample);
      add_converted (self, &converted);
    }
  else
    {
      pul_trend_extend (self, sample->time);
      pul_lookback_feed (&self->lookback, sample);
      /* An average must not smooth an outage away. */
      if (pul_sample_is_bad (sample))
        add_converted (self, sample);
    }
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
pul_trend_borrow (PulTrend *self, const PulTrend *other, gint64 time)
{
  for (gint64 i = 0; i < self->count && self->from + (i + 1) * self->step_us <= time; i++)
    {
      gint64 opens = self->from + i * self->step_us;
      gint64 last = MIN (column_at (other, opens + self->step_us - 1), (gint64) other->count - 1);
      for (gint64 j = MAX (column_at (other, opens), 0); j <= last; j++)
        pul_column_join (&self->columns[i], &other->columns[j]);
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
  const PulPreconversion *preconversion = &self->preconversion;

  /* A block that is a sliver of a column goes where it starts: nobody could see the difference. */
  if (column_at (self, summary->first.time) != column_at (self, summary->last.time)
      && summary->last.time - summary->first.time > self->step_us / 8)
    return FALSE;

  /* The extremes of a word say nothing of one of its bits. */
  double a = pul_preconvert_number (preconversion, summary->min);
  double b = pul_preconvert_number (preconversion, summary->max);
  if (summary->known
      && (isnan (a + b)
          || (pul_preconversion_takes_bit (preconversion)
              && (summary->min != summary->max || fabs (summary->max) > 0x1p52))))
    return FALSE;

  PulSample last = pul_preconvert (preconversion, &summary->last);
  gboolean has_gap =
      summary->good_us + summary->uncertain_us < summary->last.time - summary->first.time;
  PulColumn part = {
    (summary->known ? PUL_COLUMN_HAS_VALUE : 0) | (has_gap ? PUL_COLUMN_HAS_GAP : 0)
        | (summary->uncertain_us ? PUL_COLUMN_UNCERTAIN : 0) | column_of_sample (&last, TRUE).flags,
    TRUE,
    pul_preconvert_number (preconversion, summary->first_known),
    pul_preconvert_number (preconversion, summary->last_known),
    MIN (a, b),
    MAX (a, b),
  };
  add_part (self, summary->first.time, &part, &last);
  return TRUE;
}

void
pul_trend_read (PulTrend *self, PulHistory *history)
{
  gboolean looks_back = pul_preconversion_looks_back (&self->preconversion);
  PulVisitor visitor = { visit_sample, looks_back || self->interpolates ? NULL : visit_summary };
  gint64 from = self->from - (looks_back ? 2 * self->preconversion.period_us : 0);
  gint64 to = MIN (self->from + self->step_us * self->count, self->until);
  PulSample next;

  pul_history_visit (history, MIN (from, to), to, &visitor, self);
  if (self->interpolates && pul_history_find_from (history, to, &next))
    pul_trend_add (self, &next);
  pul_trend_extend (self, MIN (to, pul_history_get_end (history)));
}
