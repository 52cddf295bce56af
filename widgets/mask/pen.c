#include "widgets/mask/pen.h"

#include <math.h>

PulColor
pul_pen_get_usual_color (guint index)
{
  static const PulColor colors[PUL_N_PEN_COLORS] = {
    0x1F5A96FF, 0x1E7F6BFF, 0x8A5A2BFF, 0x5B4B9AFF, 0x3A4147FF, 0x6F7F1EFF,
    0x1B8FB0FF, 0xA8834AFF, 0x14304FFF, 0x3F9B3AFF, 0x8878CCFF, 0x7A8794FF
  };
  return colors[index % PUL_N_PEN_COLORS];
}

/* Off the scale, a curve leaves the plot instead of running along its edge like a real value. */
double
pul_pen_get_across (const PulPen *self, double value)
{
  double share = pul_range_share (self->range, value);
  return pul_range_at (self->band, isnan (share) ? -1 : CLAMP (share, -1, 2));
}

static gboolean
is_drawn (const PulPen *self, int index, guint uncertain)
{
  guint flags = index < self->count ? self->columns[index].flags : 0;
  return flags & PUL_COLUMN_HAS_VALUE && (flags & PUL_COLUMN_UNCERTAIN) == uncertain;
}

/* The archive keeps only changes. So a line does not slope all the way from one sample to the
 * next: it stays level, and slopes over the last sampling period. */
void
pul_pen_trace_line (const PulPen *self, cairo_t *cr, guint uncertain)
{
  gboolean joined = FALSE;
  int since = 0; /* the column that the path has reached */

  for (int i = 0; i < self->count; i++)
    {
      const PulColumn *column = &self->columns[i];
      double middle = (i + 0.5) * self->width;
      if (!is_drawn (self, i, uncertain))
        continue;

      double held = joined ? self->columns[i - 1].last : column->first;
      double last = pul_pen_get_across (self, column->last);
      if (!joined)
        {
          cairo_move_to (cr, i * self->width, pul_pen_get_across (self, held));
          since = i - 1;
        }

      if (column->min != held || column->max != held)
        {
          int level_to = i - self->get_ramp (self->data, i);
          gboolean has_trough = column->min < MIN (held, column->last);
          gboolean has_peak = column->max > MAX (held, column->last);

          if (level_to > since)
            cairo_line_to (cr, (level_to + 0.5) * self->width, pul_pen_get_across (self, held));
          if (has_trough)
            cairo_line_to (cr, middle, pul_pen_get_across (self, column->min));
          if (has_peak)
            cairo_line_to (cr, middle, pul_pen_get_across (self, column->max));
          cairo_line_to (cr, middle, last);
          since = i;
        }

      joined = is_drawn (self, i + 1, uncertain) && !(column->flags & PUL_COLUMN_HAS_GAP);
      if (!joined)
        cairo_line_to (cr, (i + 1) * self->width, last);
    }
}

void
pul_pen_trace_runs (const PulPen *self, cairo_t *cr, guint flags, PulRange across)
{
  int first = -1;

  for (int i = 0; i <= self->count; i++)
    {
      gboolean belongs =
          i < self->count
          && (flags ? self->columns[i].flags & flags
                    : self->columns[i].flags == PUL_COLUMN_HAS_VALUE && self->columns[i].max != 0);
      if (belongs && first < 0)
        first = i;
      else if (!belongs && first >= 0)
        {
          cairo_rectangle (cr, first * self->width, across.from, (i - first) * self->width,
                           across.to - across.from);
          first = -1;
        }
    }
}
