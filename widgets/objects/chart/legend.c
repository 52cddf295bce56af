/* Where a chart names its curves: the legend, and the read-out beside the cursor. */
#include "widgets/mask/wording.h"
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define SAMPLE_WIDTH 18
#define SPACE 6
#define CROSS_SIZE 7

static void
draw_sample (const PulCurve *curve, cairo_t *cr, PulBox box)
{
  double middle = floor (box.y + box.height / 2);

  if (curve->kind == PUL_CURVE_BAR)
    {
      pul_draw_box (cr, (PulBox){ box.x, middle - 4, box.width, 8 }, 0,
                    pul_color_mix (pul_curve_get_color (curve), PUL_COLOR_PAPER, 0.35),
                    PUL_COLOR_NONE, 0);
      return;
    }
  cairo_save (cr);
  pul_curve_set_line (curve, cr);
  cairo_set_line_width (cr, cairo_get_line_width (cr) + (curve->line_style ? 0.5 : 1.5));
  cairo_move_to (cr, box.x, middle);
  cairo_line_to (cr, box.x + box.width, middle);
  cairo_stroke (cr);
  cairo_restore (cr);
}

/* A curve whose scale is on neither axis gives it here. A value that is not good is never left
 * unsaid. */
static GStrv
split_format (const PulCurve *curve, gboolean good)
{
  const PulChart *chart = curve->chart;
  gboolean has_axis = curve->lane >= 0 || !curve->shown || !curve->variable
                      || !(chart->axes & PUL_CHART_VALUE)
                      || pul_curve_shares_scale (curve, pul_chart_get_axis_curve (chart, 0))
                      || pul_curve_shares_scale (curve, pul_chart_get_axis_curve (chart, 1));
  g_autoptr (GString) format =
      g_string_new (*chart->legend_format && curve->variable ? chart->legend_format
                    : has_axis                               ? "{-}{Label}{Value}"
                                                             : "{-}{Label} ({Range}){Value}");

  g_string_replace (format, "{-}", "\n{-}\n", 0);
  if (!g_string_replace (format, "{Value}", "\n{Value}\n", 0) && !good)
    g_string_append (format, "\n{Value}");
  return g_strsplit (format->str, "\n", -1);
}

/* If the entry is too long, only its words shrink. */
static void
draw_entry (PulChart *self, cairo_t *cr, guint index)
{
  const PulCurve *curve = pul_chart_curve (self, index);
  PulBox box = pul_chart_get_legend_box (self, index);
  gboolean good;
  g_autofree char *present = pul_curve_describe_present (curve, &good);
  /* Under old curves it would be taken for their last value. */
  g_autofree char *value =
      pul_chart_is_live (self) || !*present
          ? g_strdup (present)
          : g_strdup_printf (pul_object_say (&curve->chart->parent, N_ ("now %s")), present);
  g_auto (GStrv) pieces = split_format (curve, good);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  gboolean is_off = !curve->shown || (curve->type != PUL_CURVE_CURRENT && self->view.hides_archive);
  PulColor ink = pul_color_contrasting (self->background);
  double value_width = MIN (MAX (pul_captions_measure (&self->captions, value), 1), box.width / 2);
  double fixed = 0;
  double words = 0;

  for (char **piece = pieces; *piece; piece++)
    {
      gboolean is_sample = strcmp (*piece, "{-}") == 0;
      gboolean is_value = strcmp (*piece, "{Value}") == 0;
      char *text = is_sample || is_value ? NULL : pul_trim (pul_curve_describe (curve, *piece));

      g_ptr_array_add (texts, text);
      fixed += is_sample  ? SAMPLE_WIDTH + SPACE
               : is_value ? MAX (value_width, MIN (4 * self->captions.style.size, box.width / 4))
               : *text    ? SPACE
                          : 0;
      words += text ? pul_captions_measure (&self->captions, text) : 0;
    }

  double squeeze = CLAMP ((box.width - fixed) / MAX (words, 1), 0, 1);
  PulBox at = box;
  if ((int) index == self->selected)
    pul_draw_box (cr, (PulBox){ box.x - 4, box.y, box.width + 8, box.height }, 4, 0x8A919838,
                  PUL_COLOR_NONE, 0);

  for (guint i = 0; pieces[i]; i++)
    {
      const char *text = texts->pdata[i];
      gboolean is_sample = !text && pieces[i][1] == '-';

      at.width = text        ? squeeze * pul_captions_measure (&self->captions, text)
                 : is_sample ? SAMPLE_WIDTH
                             : value_width;
      if ((text && !*text) || at.x + at.width > box.x + box.width + SPACE)
        continue;
      if (is_sample)
        draw_sample (curve, cr, at);
      else
        pul_captions_draw (&self->captions, cr, text ? text : value, at, PUL_ALIGN_START,
                           !text && !good ? PUL_COLOR_BAD
                           : is_off       ? PUL_COLOR_LINE
                           : text         ? ink
                                          : pul_curve_get_color (curve));
      if (is_off && text)
        pul_draw_box (cr, (PulBox){ at.x, floor (box.y + box.height / 2), at.width, 1 }, 0,
                      PUL_COLOR_LINE, PUL_COLOR_NONE, 0);
      at.x += at.width + SPACE;
    }
}

void
pul_chart_draw_legend (PulChart *self, cairo_t *cr)
{
  for (guint i = 0; i < pul_chart_count (self) && pul_chart_get_legend_box (self, i).height; i++)
    draw_entry (self, cr, i);
}

static gboolean
is_read_out (const PulCurve *curve)
{
  return curve->chart->read_out & PUL_CHART_VALUE
         && (pul_curve_get_columns (curve) || (curve->shown && curve->adrift));
}

/* On the side of the cursor that has more room, and smaller if the plot cannot hold it. */
static void
draw_read_out (PulChart *self, cairo_t *cr, int column, PulXY at)
{
  PulBox plot = pul_box_grow (pul_chart_get_plot (self), -4);
  double row = ceil (1.4 * self->captions.style.size);
  g_autofree char *time =
      self->read_out & PUL_CHART_TIME ? pul_time_to_display (
          pul_chart_get_zone (self), self->start + column * self->step_us, 2 * self->step_us)
                                      : NULL;
  double width = time ? pul_captions_measure (&self->captions, time) : 0;
  double height = time ? row : 0;
  double values_width = 0;
  double labels_width = 0;
  gboolean good;

  for (guint i = 0; i < pul_chart_count (self); i++)
    if (is_read_out (pul_chart_curve (self, i)))
      {
        g_autofree char *text =
            pul_curve_describe_column (pul_chart_curve (self, i), column, &good);
        g_autofree char *label = pul_curve_get_label (pul_chart_curve (self, i));
        values_width =
            MAX (values_width, ceil (pul_captions_measure (&self->captions, text)) + SPACE);
        labels_width =
            MAX (labels_width, ceil (pul_captions_measure (&self->captions, label)) + SPACE);
        height += row;
      }
  if (height == 0)
    return;

  /* Names only where they leave most of the plot in sight. */
  if (pul_chart_count (self) == 1 || values_width + labels_width > plot.width / 3)
    labels_width = 0;
  width = MAX (width, SAMPLE_WIDTH + values_width + labels_width);

  PulBox box = { 0, 0, ceil (width) + 2 * SPACE, height + SPACE };
  double scale = MIN (1, MIN (plot.width / box.width, plot.height / box.height));
  double below_banner = plot.y + pul_chart_get_banner (self).height + (self->in_doubt ? 20 : 0);
  double x = at.x > plot.x + plot.width / 2 ? at.x - 10 - scale * box.width : at.x + 10;
  double y = !pul_chart_is_upright (self)      ? below_banner
             : at.y > plot.y + plot.height / 2 ? at.y - 10 - scale * box.height
                                               : at.y + 10;

  cairo_save (cr);
  cairo_translate (cr, floor (CLAMP (x, plot.x, plot.x + plot.width - scale * box.width)),
                   floor (CLAMP (y, plot.y, plot.y + plot.height - scale * box.height)));
  cairo_scale (cr, scale, scale);
  pul_draw_box (cr, box, 4, 0xFFFFFFE8, PUL_COLOR_LINE, 1);

  PulBox line = { SPACE, SPACE / 2.0, ceil (width), row };
  if (time)
    {
      pul_captions_draw (&self->captions, cr, time, line, PUL_ALIGN_START, PUL_COLOR_MUTED);
      line.y += row;
    }
  for (guint i = 0; i < pul_chart_count (self); i++)
    if (is_read_out (pul_chart_curve (self, i)))
      {
        g_autofree char *text =
            pul_curve_describe_column (pul_chart_curve (self, i), column, &good);
        draw_sample (pul_chart_curve (self, i), cr, (PulBox){ line.x, line.y, SAMPLE_WIDTH, row });
        pul_captions_draw (&self->captions, cr, text,
                           (PulBox){ line.x + SAMPLE_WIDTH + SPACE, line.y,
                                     line.width - SAMPLE_WIDTH - SPACE, row },
                           PUL_ALIGN_START, good ? PUL_COLOR_INK : PUL_COLOR_BAD);
        if (labels_width > 0)
          {
            g_autofree char *label = pul_curve_get_label (pul_chart_curve (self, i));
            pul_captions_draw (
                &self->captions, cr, label,
                (PulBox){ line.x + SAMPLE_WIDTH + values_width + SPACE, line.y, labels_width, row },
                PUL_ALIGN_START, PUL_COLOR_MUTED);
          }
        line.y += row;
      }
  cairo_restore (cr);
}

static void
draw_hair (const PulChart *self, cairo_t *cr, PulSpot from, PulSpot to, PulColor color)
{
  pul_draw_line (cr, pul_chart_to_point (self, from), pul_chart_to_point (self, to), color, 1);
}

/* The value that the cross points at, on the first axis: a place, not a measurement. */
static void
draw_level (PulChart *self, cairo_t *cr, double across, PulColor color)
{
  const PulCurve *curve = pul_chart_get_axis_curve (self, 0);
  if (!curve || !(self->axes & PUL_CHART_VALUE))
    return;

  PulBox plot = pul_chart_get_plot (self);
  PulRange range = pul_curve_get_shown_range (curve);
  double unit = pow (10, floor (log10 (fabs (range.to - range.from) / 30)));
  g_autofree char *text = pul_ticks_get_text (
      (PulTicks){ unit * round (pul_range_at (range, self->view.cursor_share) / unit), unit, 1 },
      0);
  PulXY at = pul_chart_to_point (self, (PulSpot){ 0, across });
  double height = ceil (1.3 * self->captions.style.size);
  double width = floor (self->axis_width) - 4;
  PulBox box = pul_chart_is_upright (self)
                   ? (PulBox){ floor (MIN (at.x - width / 2, plot.x + plot.width - width)),
                               plot.y + plot.height + 2, width, height }
                   : (PulBox){ plot.x - width - 1,
                               floor (CLAMP (at.y - height / 2, plot.y - 4,
                                             plot.y + plot.height + 4 - height)),
                               width, height };

  pul_draw_box (cr, box, 3, color, PUL_COLOR_NONE, 0);
  pul_captions_draw (&self->captions, cr, text, pul_box_inset (box, 2, 2), PUL_ALIGN_CENTER,
                     pul_color_contrasting (color));
}

void
pul_chart_draw_cursor (PulChart *self, cairo_t *cr)
{
  int column = pul_chart_get_read_column (self);
  if (column < 0)
    return;

  PulSpot size = pul_chart_get_size (self);
  gboolean placed = pul_chart_has_cursor (self);
  int shape = placed && pul_chart_get_axis_curve (self, 0) ? self->cursor_shape : PUL_CURSOR_LINE;
  PulSpot at = { floor (column * size.along / self->columns) + 0.5,
                 floor (pul_range_at (pul_chart_get_band (self, -1), self->view.cursor_share))
                     + 0.5 };
  PulColor color = !placed ? PUL_COLOR_LINE
                   : self->selected >= 0
                       ? pul_curve_get_color (pul_chart_curve (self, self->selected))
                       : pul_color_contrasting (self->background);
  double reach = shape == PUL_CURSOR_SMALL_CROSS ? CROSS_SIZE : INFINITY;

  draw_hair (self, cr, (PulSpot){ at.along, MAX (at.across - reach, 0) },
             (PulSpot){ at.along, MIN (at.across + reach, size.across) }, color);
  if (shape != PUL_CURSOR_LINE)
    {
      /* Dashed, or it would pass for a curve that is level. */
      cairo_set_dash (cr, (const double[]){ 2, 3 }, shape == PUL_CURSOR_CROSS ? 2 : 0, 0);
      draw_hair (self, cr, (PulSpot){ MAX (at.along - reach, 0), at.across },
                 (PulSpot){ MIN (at.along + reach, size.along), at.across }, color);
      cairo_set_dash (cr, NULL, 0, 0);
      draw_level (self, cr, at.across, color);
    }
  draw_read_out (self, cr, column, pul_chart_to_point (self, at));
}
