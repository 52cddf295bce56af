/* The look that objects share, after ISA-101: calm greys, colour only for what is abnormal, and
 * never colour alone. */
#pragma once

#include "widgets/mask/object.h"

#define PUL_COLOR_INK 0x22272BFFU
#define PUL_COLOR_MUTED 0x5F676EFFU
#define PUL_COLOR_LINE 0x8A9198FFU
#define PUL_COLOR_FAINT 0xD3D7DAFFU
#define PUL_COLOR_PANEL 0xF1F2F3FFU
#define PUL_COLOR_PAPER 0xFFFFFFFFU
#define PUL_COLOR_FOCUS 0x1C71D8FFU
#define PUL_COLOR_PENDING 0xD5E6FAFFU
#define PUL_COLOR_WARNING 0xF5C211FFU
#define PUL_COLOR_ALARM 0xD62828FFU
#define PUL_COLOR_BAD 0xA61E91FFU

#define PUL_BADGE_RADIUS 9

static inline PulColor
pul_color_or (PulColor color, PulColor fallback)
{
  return color == PUL_COLOR_AUTO ? fallback : color;
}

/* @share of the way from @from to @to. */
PulColor pul_color_mix (PulColor from, PulColor to, double share);
/* Ink or paper, whichever reads better on @background. */
PulColor pul_color_contrasting (PulColor background);
void pul_set_color (cairo_t *cr, PulColor color);
/* As a cylinder is lit: @edge at @from and at @to, and @middle between them. */
void pul_set_shading (cairo_t *cr, PulXY from, PulXY to, PulColor edge, PulColor middle);
/* Each 1 of @pattern is @unit of line and any other digit as much gap, with the present caps.
 * @phase is the share of the pattern that is skipped at the start. */
void pul_set_dashes (cairo_t *cr, PulCode pattern, double unit, double phase);

/* Tells drawing code the phase of blinking, and learns whether that mattered. */
typedef struct
{
  gboolean blinked;
  gboolean asked;
} PulBlinker;

void pul_draw_set_blinker (cairo_t *cr, PulBlinker *blinker);
/* Whether it is the second phase. An object that asks is drawn again when the phase changes; a
 * blinking colour asks by itself. */
gboolean pul_draw_is_blinked (cairo_t *cr);
/* The colour that shows in this phase. */
PulColor pul_color_now (cairo_t *cr, PulColor color);

/* The whole pixels that @box touches at @scale. */
cairo_rectangle_int_t pul_box_to_pixels (PulBox box, double scale);

/* Adds the outline to the path. */
void pul_trace_box (cairo_t *cr, PulBox box, double radius);
/* The line lies inside @box. Either colour may be PUL_COLOR_NONE. */
void pul_draw_box (cairo_t *cr, PulBox box, double radius, PulColor fill, PulColor line,
                   double line_width);
void pul_draw_line (cairo_t *cr, PulXY from, PulXY to, PulColor color, double width);
/* Along the path, which is kept. */
void pul_draw_stroke (cairo_t *cr, PulColor color, double width);
void pul_draw_focus (cairo_t *cr, PulBox box);

/* The marks of a value that is not good: a dashed frame; a round question mark; and, where the
 * value would be drawn, hatching. */
void pul_draw_error_frame (cairo_t *cr, PulBox box);
void pul_draw_error_badge (cairo_t *cr, PulXY centre);
void pul_draw_hatching (cairo_t *cr, PulBox box, PulColor color);

/* The mark of a measurement that its sensor calls faulty. */
void pul_draw_fault_badge (cairo_t *cr, PulXY centre);
/* The mark of a choice that is not sent yet. */
void pul_draw_pending_badge (cairo_t *cr, PulXY centre);
