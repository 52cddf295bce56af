/* A pipe is its wall with its bore drawn over it. Where two meet, the one in front mends the joint
 * by drawing a piece of the other's bore again, so the order of the two makes no difference. */
#include "widgets/objects/pipeline.h"

#include <math.h>

#define MAX_SHADES 8

/* In the order in which they are mended. */
typedef enum
{
  JOINT_CORNER, /* both end here */
  JOINT_BRANCH, /* the other ends on this one */
  JOINT_MAIN,   /* this one ends on the other */
} JointKind;

typedef struct
{
  const PulPipeline *other;
  PulXY place;
  JointKind kind;
} Joint;

static double
get_bore (double thickness)
{
  return MAX (thickness - 2, thickness / 2);
}

static PulXY
get_end (const PulPipeline *self, int last)
{
  return g_array_index (self->points, PulXY, last ? self->points->len - 1 : 0);
}

static PulPipeColors
get_colors (const PulPipeline *self)
{
  const PulObject *object = (const PulObject *) self;
  const PulPipeState *state = pul_stateful_get_shown (object);
  PulPipeColors colors = self->colors;

  if (pul_stateful_shows_error (object))
    return (PulPipeColors){ PUL_COLOR_PANEL, PUL_COLOR_BAD, PUL_COLOR_AUTO, PUL_COLOR_NONE };
  if (state)
    colors = (PulPipeColors){ pul_color_or (state->colors.body, colors.body),
                              pul_color_or (state->colors.wall, colors.wall),
                              pul_color_or (state->colors.axis, colors.axis),
                              pul_color_or (state->colors.flow, colors.flow) };
  colors.body = pul_color_or (colors.body, state && state->flow ? 0x6D89A4FFU : 0xC3C8CCFFU);
  colors.wall = pul_color_or (colors.wall, pul_color_mix (colors.body, PUL_COLOR_INK, 0.3));
  PulColor middle = colors.axis & 0xFF ? colors.axis : colors.body;
  colors.flow =
      pul_color_or (colors.flow, pul_color_mix (middle, pul_color_contrasting (middle), 0.8));
  return colors;
}

/* How much of the pipe's length its end takes. */
static double
measure_end (const PulPipeline *self, int last)
{
  switch ((PulPipeEnd) self->ends[last])
    {
    case PUL_PIPE_OPEN:
      return 0;
    case PUL_PIPE_CLOSED:
      return 1;
    case PUL_PIPE_FLANGE:
      return MAX (round (self->thickness / 3), 3);
    case PUL_PIPE_ARROW:
      return 1.2 * self->thickness + 4;
    case PUL_PIPE_ROUND:
    case PUL_PIPE_POINTED:
      return self->thickness / 2;
    default:
      return self->thickness;
    }
}

static void
trace (const PulPipeline *self, cairo_t *cr)
{
  g_autoptr (GArray) route = pul_pipeline_new_route (self);
  for (int last = 0; last < 2; last++)
    pul_points_shorten (route, last, measure_end (self, last));
  pul_points_trace_bent (route, self->bend, cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
}

/* Along the path, in ever narrower and lighter strokes if it has a highlight. */
static void
stroke_bore (cairo_t *cr, const PulPipeColors *colors, double bore)
{
  int shades = colors->axis & 0xFF ? CLAMP ((int) (bore / 2), 2, MAX_SHADES) : 1;
  pul_draw_stroke (cr, colors->body, bore);
  for (int i = 1; i < shades; i++)
    pul_draw_stroke (cr, pul_color_mix (colors->body, colors->axis, i / (shades - 1.0)),
                     bore * (shades - i) / shades);
}

static void
draw_bore (const PulPipeline *self, cairo_t *cr)
{
  const PulPipeState *state = pul_stateful_get_shown ((const PulObject *) self);
  PulPipeColors colors = get_colors (self);

  trace (self, cr);
  stroke_bore (cr, &colors, get_bore (self->thickness));
  if (state && state->flow)
    {
      int frame = state->reverse ? self->frame : PUL_FLOW_FRAMES - self->frame;
      pul_set_dashes (cr, self->pattern, MAX (0.24 * self->thickness, 1.6),
                      (double) frame / PUL_FLOW_FRAMES);
      pul_draw_stroke (cr, colors.flow, MAX (self->thickness / 5, 1));
      cairo_set_dash (cr, NULL, 0, 0);
    }
  cairo_new_path (cr);
}

/* The middle of the wall, from one side of the pipe to the other. The tip is at 0, 0. */
static void
trace_end (cairo_t *cr, PulPipeEnd end, double half, double length)
{
  double wide = end == PUL_PIPE_ARROW    ? 2 * half + 3
                : end == PUL_PIPE_FLANGE ? half + length
                                         : half;
  double base = wide > half ? 0.5 - length : -length;

  cairo_move_to (cr, -length - 0.5, -half);
  cairo_line_to (cr, base, -half);
  cairo_line_to (cr, base, -wide);
  if (end == PUL_PIPE_ROUND)
    cairo_arc (cr, -length, 0, half, -G_PI_2, G_PI_2);
  if (end == PUL_PIPE_ARROW || end == PUL_PIPE_POINTED)
    cairo_line_to (cr, -0.5, 0);
  if (end == PUL_PIPE_CLOSED || end == PUL_PIPE_FLANGE || end == PUL_PIPE_CUT_RIGHT)
    cairo_line_to (cr, -0.5, -wide);
  if (end == PUL_PIPE_CLOSED || end == PUL_PIPE_FLANGE || end == PUL_PIPE_CUT_LEFT)
    cairo_line_to (cr, -0.5, wide);
  cairo_line_to (cr, base, wide);
  cairo_line_to (cr, base, half);
  cairo_line_to (cr, -length - 0.5, half);
}

static void
draw_end (const PulPipeline *self, cairo_t *cr, const GArray *route, int last)
{
  PulPipeColors colors = get_colors (self);
  double wall = (self->thickness - get_bore (self->thickness)) / 2;
  double half = (self->thickness - wall) / 2;

  cairo_save (cr);
  pul_points_enter_end (route, last, cr);
  trace_end (cr, self->ends[last], half, measure_end (self, last));
  if (colors.axis & 0xFF)
    pul_set_shading (cr, (PulXY){ 0, -half }, (PulXY){ 0, half }, colors.body, colors.axis);
  else
    pul_set_color (cr, colors.body);
  cairo_fill_preserve (cr);
  pul_draw_stroke (cr, colors.wall, wall);
  cairo_new_path (cr);
  cairo_restore (cr);
}

static gboolean
ends_on (const PulPipeline *self, int last, const PulPipeline *other)
{
  PulXY end = get_end (self, last);
  double reach = get_bore (other->thickness) / 2;
  if (self->ends[last] != PUL_PIPE_OPEN
      || !pul_box_contains (pul_box_grow (pul_points_get_box (other->points), reach + 1), end.x,
                            end.y))
    return FALSE;

  g_autoptr (GArray) route = pul_pipeline_new_route (other);
  return pul_points_distance (route, end, NULL) <= reach;
}

/* Whether it has an end at @place, as nearly as one draws by hand. */
static gboolean
ends_at (const PulPipeline *self, PulXY place, int *last)
{
  for (*last = 0; *last < 2; ++*last)
    if (hypot (get_end (self, *last).x - place.x, get_end (self, *last).y - place.y) <= 1.5)
      return TRUE;
  return FALSE;
}

/* Stops the walk at the pipeline whose joints are sought. */
static gboolean
add_joints (PulObject *object, gpointer data)
{
  PulPipeline *self = data;
  const PulPipeline *other = (const PulPipeline *) object;
  if (other == self || pul_object_class (object) != &pul_pipeline_class)
    return other == self;

  for (int last = 0, met; last < 2; last++)
    {
      Joint own = { other, get_end (self, last), JOINT_MAIN };
      Joint branch = { other, get_end (other, last), JOINT_BRANCH };
      if (ends_at (other, own.place, &met))
        own.kind = JOINT_CORNER;
      if (ends_on (self, last, other)
          && (own.kind == JOINT_MAIN || other->ends[met] == PUL_PIPE_OPEN))
        g_array_append_val (self->joints, own);
      if (ends_on (other, last, self) && !ends_at (self, branch.place, &met))
        g_array_append_val (self->joints, branch);
    }
  return FALSE;
}

static int
compare_joints (gconstpointer a, gconstpointer b)
{
  return (int) ((const Joint *) a)->kind - (int) ((const Joint *) b)->kind;
}

static gboolean
is_joined (const PulPipeline *self, const Joint *joint)
{
  const PulObject *other = (const PulObject *) joint->other;
  const cairo_matrix_t *a = &self->parent.parent.matrix;
  const cairo_matrix_t *b = &other->matrix;
  return !other->hidden && !(other->marks & PUL_MARK_BLINK) && a->x0 == b->x0 && a->y0 == b->y0
         && a->xx == b->xx && a->xy == b->xy && a->yx == b->yx && a->yy == b->yy;
}

static double
get_elbow_size (const PulPipeline *self, const Joint *joint)
{
  return MIN (self->thickness, joint->other->thickness);
}

/* Adds a band of @width along those straight runs of the pipe that pass @place. */
static void
trace_band (const PulPipeline *self, cairo_t *cr, PulXY place, double width)
{
  g_autoptr (GArray) route = pul_pipeline_new_route (self);
  for (guint i = 1; i < route->len; i++)
    {
      PulXY from = g_array_index (route, PulXY, i - 1);
      PulXY to = g_array_index (route, PulXY, i);
      if (pul_segment_distance (from, to, place) > self->thickness)
        continue;
      cairo_save (cr);
      cairo_translate (cr, from.x, from.y);
      cairo_rotate (cr, atan2 (to.y - from.y, to.x - from.x));
      cairo_rectangle (cr, 0, -width / 2, hypot (to.x - from.x, to.y - from.y), width);
      cairo_restore (cr);
    }
}

static void
mend (const PulPipeline *self, cairo_t *cr, const Joint *joint)
{
  cairo_save (cr);
  trace_band (self, cr, joint->place, self->thickness + 2);
  cairo_new_sub_path (cr);
  cairo_arc (cr, joint->place.x, joint->place.y, get_elbow_size (self, joint) / 2 + 1, 0, 2 * G_PI);
  cairo_clip (cr);

  cairo_save (cr);
  trace_band (joint->other, cr, joint->place, get_bore (joint->other->thickness));
  cairo_clip (cr);
  draw_bore (joint->other, cr);
  if (joint->kind == JOINT_BRANCH)
    draw_bore (self, cr);
  cairo_restore (cr);

  /* A branch often sits at the very middle, where the other has its badge. */
  if (joint->other->parent.in_doubt)
    {
      g_autoptr (GArray) route = pul_pipeline_new_route (joint->other);
      pul_draw_error_badge (cr, pul_points_get_middle (route));
    }
  cairo_restore (cr);
}

/* The outside of the corner, which neither pipe reaches. */
static void
draw_elbow (const PulPipeline *self, cairo_t *cr, const Joint *joint)
{
  PulPipeColors colors = get_colors (self);

  cairo_save (cr);
  cairo_move_to (cr, joint->place.x, joint->place.y);
  cairo_close_path (cr);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  pul_draw_stroke (cr, colors.wall, get_elbow_size (self, joint));
  stroke_bore (cr, &colors, get_bore (get_elbow_size (self, joint)));
  cairo_new_path (cr);
  cairo_restore (cr);
}

void
pul_pipeline_draw (PulObject *object, cairo_t *cr)
{
  PulPipeline *self = (PulPipeline *) object;
  g_autoptr (GArray) route = pul_pipeline_new_route (self);

  if (!self->joints)
    {
      self->joints = g_array_new (FALSE, FALSE, sizeof (Joint));
      pul_objects_find (object->scene->mask->element.children, add_joints, self);
      g_array_sort (self->joints, compare_joints);
    }
  const Joint *joints = (const Joint *) self->joints->data;

  for (guint i = 0; i < self->joints->len; i++)
    if (joints[i].kind == JOINT_CORNER && is_joined (self, &joints[i]))
      draw_elbow (self, cr, &joints[i]);
  trace (self, cr);
  pul_draw_stroke (cr, get_colors (self).wall, self->thickness);
  cairo_new_path (cr);
  draw_bore (self, cr);
  for (int last = 0; last < 2; last++)
    if (self->ends[last] != PUL_PIPE_OPEN)
      draw_end (self, cr, route, last);
  for (guint i = 0; i < self->joints->len; i++)
    if (is_joined (self, &joints[i]))
      mend (self, cr, &joints[i]);
  pul_stateful_draw_badge (object, cr, pul_points_get_middle (route));

  /* In the designer, any of the others may have moved or gone by the next time. */
  if (pul_scene_is_designing (object->scene))
    g_clear_pointer (&self->joints, g_array_unref);
}
