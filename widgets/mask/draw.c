#include "widgets/mask/draw.h"

#include <math.h>

static const cairo_user_data_key_t blinker_key;

static PulColor
other_of (PulColor color)
{
  return color >> 32 ? color >> 32 : color;
}

PulColor
pul_color_mix (PulColor from, PulColor to, double share)
{
  PulColor mixed =
      (from | to) >> 32 ? pul_color_mix (other_of (from), other_of (to), share) << 32 : 0;
  for (int shift = 0; shift < 32; shift += 8)
    mixed |= (PulColor) lround ((double) (from >> shift & 0xFF) * (1 - share)
                                + (double) (to >> shift & 0xFF) * share)
             << shift;
  return mixed;
}

PulColor
pul_color_contrasting (PulColor background)
{
  guint32 first = (guint32) background;
  double brightness =
      0.3 * (first >> 24) + 0.59 * (first >> 16 & 0xFF) + 0.11 * (first >> 8 & 0xFF);
  return (brightness < 140 && (first & 0xFF) > 0x80 ? PUL_COLOR_PAPER : PUL_COLOR_INK)
         | (background >> 32 ? pul_color_contrasting (background >> 32) << 32 : 0);
}

void
pul_draw_set_blinker (cairo_t *cr, PulBlinker *blinker)
{
  cairo_set_user_data (cr, &blinker_key, blinker, NULL);
}

gboolean
pul_draw_is_blinked (cairo_t *cr)
{
  PulBlinker *blinker = cairo_get_user_data (cr, &blinker_key);
  if (blinker)
    blinker->asked = TRUE;
  return blinker && blinker->blinked;
}

PulColor
pul_color_now (cairo_t *cr, PulColor color)
{
  return color >> 32 && pul_draw_is_blinked (cr) ? color >> 32 : (guint32) color;
}

void
pul_set_color (cairo_t *cr, PulColor color)
{
  guint32 now = (guint32) pul_color_now (cr, color);
  cairo_set_source_rgba (cr, (now >> 24) / 255.0, (now >> 16 & 0xFF) / 255.0,
                         (now >> 8 & 0xFF) / 255.0, (now & 0xFF) / 255.0);
}

void
pul_set_shading (cairo_t *cr, PulXY from, PulXY to, PulColor edge, PulColor middle)
{
  cairo_pattern_t *shading = cairo_pattern_create_linear (from.x, from.y, to.x, to.y);
  for (int i = 0; i < 3; i++)
    {
      guint32 now = (guint32) pul_color_now (cr, i == 1 ? middle : edge);
      cairo_pattern_add_color_stop_rgba (shading, i / 2.0, (now >> 24) / 255.0,
                                         (now >> 16 & 0xFF) / 255.0, (now >> 8 & 0xFF) / 255.0,
                                         (now & 0xFF) / 255.0);
    }
  cairo_set_source (cr, shading);
  cairo_pattern_destroy (shading);
}

void
pul_set_dashes (cairo_t *cr, PulCode pattern, double unit, double phase)
{
  int length = (int) g_bit_storage (pattern.mask);
  int digits = (int) g_bit_storage (pattern.bits);
  double caps = cairo_get_line_cap (cr) == CAIRO_LINE_CAP_BUTT ? 0 : unit;
  double dashes[66] = { 0 };
  int last = 0;

  /* Dashes have even places and gaps odd ones, so a gap at the start moves to the end. */
  for (int i = digits; i-- > 0;)
    {
      last += (int) (pattern.bits >> i & 1) == last % 2;
      dashes[last] += unit;
    }
  last |= 1;
  dashes[last] += unit * (length - digits);
  gboolean has_gaps = pattern.bits && dashes[1] > 0;

  for (int i = 0; i <= last; i++)
    dashes[i] = i % 2 == 0 ? MAX (dashes[i] - caps, 0) : dashes[i] + caps;
  cairo_set_dash (cr, dashes, has_gaps ? last + 1 : 0,
                  (phase * length + (length > digits ? digits : 0)) * unit);
}

cairo_rectangle_int_t
pul_box_to_pixels (PulBox box, double scale)
{
  int x = (int) floor (box.x * scale);
  int y = (int) floor (box.y * scale);
  return (cairo_rectangle_int_t){ x, y, (int) ceil ((box.x + box.width) * scale) - x,
                                  (int) ceil ((box.y + box.height) * scale) - y };
}

void
pul_trace_box (cairo_t *cr, PulBox box, double radius)
{
  radius = MIN (radius, MIN (box.width, box.height) / 2);
  if (radius <= 0)
    {
      cairo_rectangle (cr, box.x, box.y, box.width, box.height);
      return;
    }
  PulBox centres = pul_box_grow (box, -radius);
  cairo_new_sub_path (cr);
  cairo_arc (cr, centres.x + centres.width, centres.y, radius, -G_PI_2, 0);
  cairo_arc (cr, centres.x + centres.width, centres.y + centres.height, radius, 0, G_PI_2);
  cairo_arc (cr, centres.x, centres.y + centres.height, radius, G_PI_2, G_PI);
  cairo_arc (cr, centres.x, centres.y, radius, G_PI, G_PI + G_PI_2);
  cairo_close_path (cr);
}

void
pul_draw_box (cairo_t *cr, PulBox box, double radius, PulColor fill, PulColor line,
              double line_width)
{
  fill = pul_color_now (cr, fill);
  line = pul_color_now (cr, line);
  if (fill & 0xFF)
    {
      pul_trace_box (cr, box, radius);
      pul_set_color (cr, fill);
      cairo_fill (cr);
    }
  line_width = MIN (line_width, MIN (box.width, box.height) / 2);
  if (line & 0xFF && line_width > 0)
    {
      pul_trace_box (cr, pul_box_grow (box, -line_width / 2), radius - line_width / 2);
      pul_set_color (cr, line);
      cairo_set_line_width (cr, line_width);
      cairo_stroke (cr);
    }
}

void
pul_draw_line (cairo_t *cr, PulXY from, PulXY to, PulColor color, double width)
{
  cairo_move_to (cr, from.x, from.y);
  cairo_line_to (cr, to.x, to.y);
  pul_set_color (cr, color);
  cairo_set_line_width (cr, width);
  cairo_stroke (cr);
}

void
pul_draw_stroke (cairo_t *cr, PulColor color, double width)
{
  if (!(pul_color_now (cr, color) & 0xFF) || width <= 0)
    return;
  pul_set_color (cr, color);
  cairo_set_line_width (cr, width);
  cairo_stroke_preserve (cr);
}

void
pul_draw_focus (cairo_t *cr, PulBox box)
{
  pul_draw_box (cr, pul_box_grow (box, 3), 6, PUL_COLOR_NONE, PUL_COLOR_FOCUS, 2);
}

void
pul_draw_error_frame (cairo_t *cr, PulBox box)
{
  cairo_set_dash (cr, (const double[]){ 5, 3 }, 2, 0);
  pul_draw_box (cr, box, 0, PUL_COLOR_NONE, PUL_COLOR_BAD, 2);
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
draw_badge (cairo_t *cr, PulXY centre, PulColor color)
{
  pul_draw_box (cr, pul_box_grow ((PulBox){ centre.x, centre.y, 0, 0 }, PUL_BADGE_RADIUS),
                PUL_BADGE_RADIUS, color, PUL_COLOR_PAPER, 1);
}

void
pul_draw_error_badge (cairo_t *cr, PulXY centre)
{
  draw_badge (cr, centre, PUL_COLOR_BAD);

  cairo_save (cr);
  cairo_translate (cr, centre.x, centre.y);
  cairo_arc (cr, 0, -2.2, 2.6, G_PI, 2.33 * G_PI);
  cairo_curve_to (cr, 0.4, 0.5, 0, 0.9, 0, 1.7);
  cairo_move_to (cr, 0, 4.7);
  cairo_line_to (cr, 0, 4.8);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width (cr, 1.8);
  pul_set_color (cr, PUL_COLOR_PAPER);
  cairo_stroke (cr);
  cairo_restore (cr);
}

void
pul_draw_hatching (cairo_t *cr, PulBox box, PulColor color)
{
  const double spacing = 10;

  cairo_save (cr);
  pul_trace_box (cr, box, 0);
  cairo_clip (cr);
  for (int i = 0; i * spacing < box.width + box.height; i++)
    {
      cairo_move_to (cr, box.x + i * spacing, box.y - 1);
      cairo_rel_line_to (cr, -box.height - 2, box.height + 2);
    }
  pul_set_color (cr, color);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  cairo_restore (cr);
}

void
pul_draw_fault_badge (cairo_t *cr, PulXY centre)
{
  cairo_save (cr);
  cairo_translate (cr, centre.x, centre.y);
  cairo_move_to (cr, 0, -9);
  cairo_line_to (cr, 9, 0);
  cairo_line_to (cr, 0, 9);
  cairo_line_to (cr, -9, 0);
  cairo_close_path (cr);
  pul_set_color (cr, PUL_COLOR_BAD);
  cairo_fill (cr);
  cairo_rectangle (cr, -1, -5, 2, 6);
  cairo_rectangle (cr, -1, 3, 2, 2);
  pul_set_color (cr, PUL_COLOR_PAPER);
  cairo_fill (cr);
  cairo_restore (cr);
}

void
pul_draw_pending_badge (cairo_t *cr, PulXY centre)
{
  draw_badge (cr, centre, PUL_COLOR_FOCUS);
  for (int i = -1; i <= 1; i++)
    {
      cairo_new_sub_path (cr);
      cairo_arc (cr, centre.x + 4 * i, centre.y, 1.4, 0, 2 * G_PI);
    }
  pul_set_color (cr, PUL_COLOR_PAPER);
  cairo_fill (cr);
}
