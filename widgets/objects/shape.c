#include "widgets/objects/shape.h"

#define CHECK_SIZE 4
#define PENDING_HALO 4

enum
{
  FILL_SOLID,
  FILL_CHECKED,
  FILL_SHADED_ACROSS,
  FILL_SHADED_DOWN
};

enum
{
  LINE_SOLID,
  LINE_DASHED,
  LINE_DOTTED,
  LINE_DASH_DOT,
  LINE_PATTERN
};

/* Its styles count from 1, as 0 keeps the object's. */
typedef struct
{
  PulState parent;
  PulShapeStyle style;
} ShapeState;

static const char *const fill_styles[] = { "same",          "solid",       "checked",
                                           "shaded-across", "shaded-down", NULL };
static const char *const fill_style_labels[] = { N_ ("As the object"), N_ ("One colour"),
                                                 N_ ("Chequered"), N_ ("Shaded from side to side"),
                                                 N_ ("Shaded from top to bottom") };
static const char *const line_styles[] = { "same",     "solid",   "dashed", "dotted",
                                           "dash-dot", "pattern", NULL };
static const char *const line_style_labels[] = { N_ ("As the object"),   N_ ("Unbroken"),
                                                 N_ ("Dashed"),          N_ ("Dotted"),
                                                 N_ ("Dashes and dots"), N_ ("Its own pattern") };

const PulProperty pul_fill_properties[] = {
  { "fill", N_ ("Fill"), N_ ("The colour inside."), PUL_TYPE_COLOR, offsetof (PulShapeStyle, fill),
    "#e9ebec" },
  { "fill-style", N_ ("Fill style"), N_ ("How the two fill colours share the inside."),
    PUL_TYPE_CHOICE, offsetof (PulShapeStyle, fill_style), "solid", .choices = fill_styles + 1,
    .choice_labels = fill_style_labels + 1 },
  { "second-fill", N_ ("Second fill"), N_ ("Empty: a darker shade of the fill."), PUL_TYPE_COLOR,
    offsetof (PulShapeStyle, second_fill) },
  { 0 },
};

const PulProperty pul_line_properties[] = {
  { "color", N_ ("Line"), N_ ("The colour of the line."), PUL_TYPE_COLOR,
    offsetof (PulShapeStyle, color), "#5f676e" },
  { "line-width", N_ ("Line width"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulShapeStyle, line_width), "1", 0, 1000 },
  { "line-style", N_ ("Line style"), N_ ("Whether the line has gaps, and which."), PUL_TYPE_CHOICE,
    offsetof (PulShapeStyle, line_style), "solid", .choices = line_styles + 1,
    .choice_labels = line_style_labels + 1 },
  { "pattern", N_ ("Pattern"),
    N_ ("A 1 for each piece of line and a 0 for each gap, such as 11110100."), PUL_TYPE_CODE,
    offsetof (PulShapeStyle, pattern) },
  { "gap-color", N_ ("Gaps"), N_ ("The colour between the dashes."), PUL_TYPE_COLOR,
    offsetof (PulShapeStyle, gap_color), "none" },
  { "round", N_ ("Rounded line"), N_ ("Rounds the line's ends, bends and dashes."),
    PUL_TYPE_BOOLEAN, offsetof (PulShapeStyle, round), "false" },
  { 0 },
};

static const PulProperty fill_state_properties[] = {
  { "fill", N_ ("Fill"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (ShapeState, style.fill) },
  { "fill-style", N_ ("Fill style"), N_ ("How the two fill colours share the inside."),
    PUL_TYPE_CHOICE, offsetof (ShapeState, style.fill_style), "same", .choices = fill_styles,
    .choice_labels = fill_style_labels },
  { "second-fill", N_ ("Second fill"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (ShapeState, style.second_fill) },
  { 0 },
};

static const PulProperty line_state_properties[] = {
  { "color", N_ ("Line"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (ShapeState, style.color) },
  { "line-style", N_ ("Line style"), N_ ("Whether the line has gaps, and which."), PUL_TYPE_CHOICE,
    offsetof (ShapeState, style.line_style), "same", .choices = line_styles,
    .choice_labels = line_style_labels },
  { "gap-color", N_ ("Gaps"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (ShapeState, style.gap_color) },
  { 0 },
};

const PulElementClass pul_area_state_class = {
  .name = "state",
  .label = N_ ("State"),
  .size = sizeof (ShapeState),
  .groups = (const PulPropertyGroup[]){ { N_ ("State"), fill_state_properties, 0 },
                                        { N_ ("State"), line_state_properties, 0 },
                                        PUL_STATE_GROUP,
                                        { 0 } },
};

const PulElementClass pul_line_state_class = {
  .name = "state",
  .label = N_ ("State"),
  .size = sizeof (ShapeState),
  .groups = (const PulPropertyGroup[]){ { N_ ("State"), line_state_properties, 0 },
                                        PUL_STATE_GROUP,
                                        { 0 } },
};

void
pul_shape_furnish (PulObject *object)
{
  if (object->element.class->child_class == &pul_area_state_class)
    {
      pul_stateful_add (object, "fill", "$stopped");
      pul_stateful_add (object, "fill", "$running");
      return;
    }
  pul_element_put (pul_stateful_add (object, "color", "$line"), "line-style", "dashed");
  pul_stateful_add (object, "color", "$ink");
}

PulBox
pul_box_to_square (PulBox box)
{
  double side = MIN (box.width, box.height);
  return (PulBox){ box.x + (box.width - side) / 2, box.y + (box.height - side) / 2, side, side };
}

PulShapeStyle
pul_shape_get_style (const PulObject *object)
{
  PulShapeStyle style = ((const PulShape *) object)->style;
  const ShapeState *state = pul_stateful_get_shown (object);

  if (pul_stateful_shows_error (object))
    return (PulShapeStyle){ .fill = pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.85),
                            .color = PUL_COLOR_BAD,
                            .gap_color = PUL_COLOR_PAPER,
                            .line_style = LINE_DASHED,
                            .line_width = MAX (style.line_width, 2) };
  if (!state)
    return style;

  style.fill = pul_color_or (state->style.fill, style.fill);
  style.second_fill = pul_color_or (state->style.second_fill, style.second_fill);
  style.color = pul_color_or (state->style.color, style.color);
  style.gap_color = pul_color_or (state->style.gap_color, style.gap_color);
  if (state->style.fill_style)
    style.fill_style = state->style.fill_style - 1;
  if (state->style.line_style)
    style.line_style = state->style.line_style - 1;
  return style;
}

static cairo_pattern_t *
new_checks (cairo_t *cr, PulBox box, PulColor first, PulColor second)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 2 * CHECK_SIZE, 2 * CHECK_SIZE);
  cairo_t *cells = cairo_create (surface);
  for (int i = 0; i < 4; i++)
    {
      pul_set_color (cells, pul_color_now (cr, i == 0 || i == 3 ? first : second));
      cairo_rectangle (cells, (i & 1) * CHECK_SIZE, (i >> 1) * CHECK_SIZE, CHECK_SIZE, CHECK_SIZE);
      cairo_fill (cells);
    }
  cairo_destroy (cells);

  cairo_pattern_t *pattern = cairo_pattern_create_for_surface (surface);
  cairo_surface_destroy (surface);
  cairo_pattern_set_extend (pattern, CAIRO_EXTEND_REPEAT);
  cairo_pattern_set_matrix (pattern, &(cairo_matrix_t){ 1, 0, 0, 1, -box.x, -box.y });
  return pattern;
}

static void
set_fill (const PulObject *object, cairo_t *cr, const PulShapeStyle *style)
{
  if (style->fill_style == FILL_SOLID)
    {
      pul_set_color (cr, style->fill);
      return;
    }

  PulBox box = pul_object_get_box (object);
  PulColor second =
      pul_color_or (style->second_fill, pul_color_mix (style->fill, PUL_COLOR_INK, 0.3));
  if (style->fill_style == FILL_CHECKED)
    {
      cairo_pattern_t *checks = new_checks (cr, box, style->fill, second);
      cairo_set_source (cr, checks);
      cairo_pattern_destroy (checks);
    }
  else
    pul_set_shading (cr, (PulXY){ box.x, box.y },
                     style->fill_style == FILL_SHADED_ACROSS ? (PulXY){ box.x + box.width, box.y }
                                                             : (PulXY){ box.x, box.y + box.height },
                     second, style->fill);
}

void
pul_shape_fill (const PulObject *object, cairo_t *cr, const PulShapeStyle *style,
                PulTraceFunc trace)
{
  if (style->fill_style == FILL_SOLID && !(pul_color_now (cr, style->fill) & 0xFF))
    return;

  trace (object, cr, 0);
  set_fill (object, cr, style);
  cairo_fill (cr);
  if (pul_stateful_shows_error (object))
    {
      cairo_save (cr);
      trace (object, cr, 0);
      cairo_clip (cr);
      pul_draw_hatching (cr, pul_object_get_box (object), PUL_COLOR_BAD);
      cairo_restore (cr);
    }
}

static PulCode
get_pattern (const PulShapeStyle *style)
{
  static const PulCode patterns[] = {
    [LINE_DASHED] = { 0x3F, 0x3C, TRUE },
    [LINE_DOTTED] = { 0x7, 0x4, TRUE },
    [LINE_DASH_DOT] = { 0x3FF, 0x3E4, TRUE },
  };
  return style->line_style == LINE_PATTERN ? style->pattern : patterns[style->line_style];
}

void
pul_shape_stroke (const PulObject *object, cairo_t *cr, const PulShapeStyle *style,
                  PulTraceFunc trace)
{
  double width = style->line_width;

  trace (object, cr, width / 2);
  cairo_set_miter_limit (cr, 2);
  cairo_set_line_join (cr, style->round ? CAIRO_LINE_JOIN_ROUND : CAIRO_LINE_JOIN_MITER);
  cairo_set_line_cap (cr, style->round ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
  if (pul_object_is_pending (object))
    {
      pul_draw_stroke (cr, PUL_COLOR_FOCUS, width + 2 * PENDING_HALO);
      pul_draw_stroke (cr, PUL_COLOR_PENDING, width + PENDING_HALO);
    }
  if (style->line_style != LINE_SOLID)
    {
      pul_draw_stroke (cr, style->gap_color, width);
      pul_set_dashes (cr, get_pattern (style), MAX (width, 1), 0);
    }
  pul_draw_stroke (cr, style->color, width);
  cairo_new_path (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}
