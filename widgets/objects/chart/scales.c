/* Which values each curve spans, and which curves get an axis. */
#include "widgets/mask/pen.h"
#include "widgets/objects/chart/chart.h"
#include "widgets/objects/gauge.h"

#include <math.h>

PulColor
pul_curve_get_color (const PulCurve *self)
{

  gboolean is_dark = (guint32) pul_color_contrasting (self->chart->background) == PUL_COLOR_PAPER;
  guint index = 0;

  g_ptr_array_find (self->chart->parent.element.children, self, &index);
  return pul_color_or (self->color, pul_color_mix (pul_pen_get_usual_color (index), PUL_COLOR_PAPER,
                                                   is_dark ? 0.5 : 0));
}

static double
either (double number, double fallback)
{
  return isnan (number) ? fallback : number;
}

/* An end may be NaN. */
static PulRange
get_natural_range (const PulCurve *self)
{
  const PulVariable *variable = self->variable;
  const PulPreconversion *preconversion = &self->preconversion;

  if (preconversion->kind == PUL_PRECONVERT_PERCENT)
    return (PulRange){ 0, 100 };
  if (preconversion->kind == PUL_PRECONVERT_BIT)
    return (PulRange){ 0, 1 };
  if (preconversion->kind == PUL_PRECONVERT_BITV)
    return (PulRange){ 0, variable && variable->type > PUL_DATA_I16 && variable->type < PUL_DATA_F32
                              ? pul_data_type_bits (variable->type)
                              : 16 * (floor (preconversion->bit / 16.0) + 1) };
  if (!variable || preconversion->kind == PUL_PRECONVERT_TREND)
    return (PulRange){ NAN, NAN };
  return (PulRange){
    pul_preconvert_number (preconversion, pul_variable_get_number (variable, "DisplayRangeFrom",
                                                                   variable->range_from)),
    pul_preconvert_number (
        preconversion, pul_variable_get_number (variable, "DisplayRangeTo", variable->range_to)),
  };
}

/* Curves of one variable, such as today's and yesterday's, must be fitted alike. */
static PulRange
fit_to_columns (const PulCurve *self)
{
  const PulChart *chart = self->chart;
  double min = self->kind == PUL_CURVE_BAR ? 0 : INFINITY;
  double max = self->kind == PUL_CURVE_BAR ? 0 : -INFINITY;

  for (guint i = 0; i < pul_chart_count (chart); i++)
    {
      const PulCurve *other = pul_chart_curve (chart, i);
      const PulColumn *columns = pul_curve_get_columns (other);
      if (pul_object_shows_example (&chart->parent, &other->binding)
          || other->variable != self->variable
          || other->preconversion.kind != self->preconversion.kind)
        continue;

      for (guint j = 0; columns && j < chart->columns; j++)
        if (columns[j].flags & PUL_COLUMN_HAS_VALUE)
          {
            min = MIN (min, columns[j].min);
            max = MAX (max, columns[j].max);
          }
    }
  return min == 0 && max == 0 && self->kind == PUL_CURVE_BAR ? (PulRange){ 0, 100 }
                                                             : pul_range_fit (min, max);
}

static PulRange
find_range (const PulCurve *self)
{
  PulRange range = get_natural_range (self);

  if (!pul_curve_is_redefined (self))
    range = (PulRange){ either (self->from, either (self->chart->from, range.from)),
                        either (self->to, either (self->chart->to, range.to)) };
  if (isnan (range.from) || isnan (range.to))
    {
      PulRange fitted = fit_to_columns (self);
      double span = fitted.to - fitted.from;
      range =
          (PulRange){ either (range.from, fitted.from >= range.to ? range.to - span : fitted.from),
                      either (range.to, fitted.to <= range.from ? range.from + span : fitted.to) };
    }
  return range.from == range.to ? (PulRange){ range.from, range.from + 1 } : range;
}

/* A signal of one bit has no use for a scale. */
static gboolean
wants_lane (const PulCurve *self)
{
  return self->kind == PUL_CURVE_DIGITAL && isnan (self->from) && isnan (self->to)
         && (self->preconversion.kind == PUL_PRECONVERT_BIT
             || (self->preconversion.kind == PUL_PRECONVERT_NONE && self->variable
                 && self->variable->type == PUL_DATA_BIT));
}

gboolean
pul_chart_fit_ranges (PulChart *self)
{
  gboolean changed = FALSE;

  self->lanes = 0;
  for (guint i = 0; i < pul_chart_count (self); i++)
    {
      PulCurve *curve = pul_chart_curve (self, i);
      PulRange range = wants_lane (curve) ? (PulRange){ 0, 1 } : find_range (curve);

      changed |= range.from != curve->range.from || range.to != curve->range.to;
      curve->range = range;
      curve->lane = wants_lane (curve) ? (int) self->lanes++ : -1;
    }
  return changed;
}

PulRange
pul_curve_get_shown_range (const PulCurve *self)
{
  PulRange zoom = self->lane >= 0 ? (PulRange){ 0, 1 } : self->chart->view.zoom;
  return (PulRange){ pul_range_at (self->range, zoom.from), pul_range_at (self->range, zoom.to) };
}

gboolean
pul_curve_shares_scale (const PulCurve *self, const PulCurve *other)
{
  return other && self->range.from == other->range.from && self->range.to == other->range.to;
}

static gboolean
needs_axis (const PulCurve *self)
{
  return self->shown && self->lane < 0 && (self->variable || !self->chart->redefinable);
}

const PulCurve *
pul_chart_get_axis_curve (const PulChart *self, int side)
{
  const PulCurve *first = side ? pul_chart_get_axis_curve (self, 0) : NULL;

  if (!side && self->selected >= 0 && needs_axis (pul_chart_curve (self, self->selected)))
    return pul_chart_curve (self, self->selected);
  for (guint i = 0; i < pul_chart_count (self); i++)
    if (needs_axis (pul_chart_curve (self, i))
        && !pul_curve_shares_scale (pul_chart_curve (self, i), first))
      return pul_chart_curve (self, i);
  return NULL;
}
