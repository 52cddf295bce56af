#include "widgets/mask/points.h"
#include "widgets/mask/states.h"
#include "widgets/objects/objects.h"

#include <math.h>

#define FRAME_US (200 * G_TIME_SPAN_MILLISECOND)
#define FRAMES_PER_CYCLE 8

typedef struct
{
  PulState parent;
  PulColor color;
  gboolean flow;
  gboolean reverse;
} PipeState;

typedef struct
{
  PulObject parent;
  GArray *points;
  double thickness;
  PulColor color;
  PulStates states;
  int frame;
} PulPipeline;

static const PulProperty state_properties[] = {
  { "color", N_ ("Colour"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (PipeState, color) },
  { "flow", N_ ("Flow"), N_ ("Dashes move along the pipe, from its first point to its last."),
    PUL_TYPE_BOOLEAN, offsetof (PipeState, flow), "false" },
  { "reverse", N_ ("Reversed"), N_ ("The dashes move the other way."), PUL_TYPE_BOOLEAN,
    offsetof (PipeState, reverse), "false" },
  { 0 },
};

static const PulElementClass state_class = {
  .name = "state",
  .label = N_ ("State"),
  .size = sizeof (PipeState),
  .groups =
      (const PulPropertyGroup[]){ { N_ ("State"), state_properties, 0 }, PUL_STATE_GROUP, { 0 } },
};

static const PulProperty properties[] = {
  { "points", N_ ("Points"), N_ ("The corners of its path, as x,y x,y."), PUL_TYPE_POINTS,
    offsetof (PulPipeline, points), "0,16 120,16", .flags = PUL_PROPERTY_GEOMETRY },
  { "thickness", N_ ("Thickness"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulPipeline, thickness), "10", 1, 200 },
  { "color", N_ ("Colour"), N_ ("Empty: grey, and blue-grey where it flows."), PUL_TYPE_COLOR,
    offsetof (PulPipeline, color) },
  { 0 },
};

static void
pipeline_furnish (PulObject *object)
{
  for (int i = 0; i < 2; i++)
    g_ptr_array_add (object->element.children, pul_element_new (&state_class));
  pul_element_put (object->element.children->pdata[1], "flow", "true");
}

static void
pipeline_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  pul_states_check (&((const PulPipeline *) object)->states, object, at, problems);
}

static PulBox
pipeline_get_box (const PulObject *object)
{
  return pul_points_get_box (((const PulPipeline *) object)->points);
}

static void
pipeline_set_box (PulObject *object, PulBox box)
{
  pul_points_fit (object, ((PulPipeline *) object)->points, box);
}

static double
pipeline_get_margin (const PulObject *object)
{
  return MAX (((const PulPipeline *) object)->thickness / 2, 5);
}

static int
pipeline_get_state (const PulObject *object)
{
  return pul_states_decode (&((const PulPipeline *) object)->states, object);
}

static gboolean
pipeline_contains (const PulObject *object, PulXY point, double tolerance)
{
  const PulPipeline *self = (const PulPipeline *) object;
  return pul_points_distance (self->points, point, NULL) <= self->thickness / 2 + tolerance;
}

/* Nothing flows on the word of a doubtful value. */
static const PipeState *
trusted_state (const PulPipeline *self)
{
  return pul_states_in_doubt (&self->states, &self->parent)
             ? NULL
             : pul_states_get (&self->parent, pipeline_get_state (&self->parent));
}

static gboolean
pipeline_update (PulObject *object)
{
  pul_object_wake (object);
  return TRUE;
}

static gint64
pipeline_tick (PulObject *object)
{
  PulPipeline *self = (PulPipeline *) object;
  const PipeState *state = trusted_state (self);
  if (!state || !state->flow || pul_scene_is_designing (object->scene))
    return 0;

  self->frame = (int) (pul_clock_monotonic (object->scene->clock) / FRAME_US % FRAMES_PER_CYCLE);
  for (guint i = 1; i < self->points->len; i++)
    pul_object_invalidate_part (
        object, pul_box_grow (pul_box_between (g_array_index (self->points, PulXY, i - 1),
                                               g_array_index (self->points, PulXY, i)),
                              self->thickness / 2 + 1));
  return FRAME_US;
}

static void
stroke (cairo_t *cr, PulColor color, double width)
{
  pul_set_color (cr, color);
  cairo_set_line_width (cr, width);
  cairo_stroke_preserve (cr);
}

static void
pipeline_draw (PulObject *object, cairo_t *cr)
{
  PulPipeline *self = (PulPipeline *) object;
  const PipeState *state = trusted_state (self);
  gboolean in_doubt = pul_states_in_doubt (&self->states, object);
  gboolean flows = state && state->flow;
  PulColor color = pul_color_or (state ? state->color : PUL_COLOR_AUTO,
                                 pul_color_or (self->color, flows ? 0x6D89A4FFU : 0xC3C8CCFFU));

  pul_points_trace (self->points, cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  if (in_doubt)
    color = PUL_COLOR_PANEL;
  stroke (cr, in_doubt ? PUL_COLOR_BAD : pul_color_mix (color, PUL_COLOR_INK, 0.3),
          self->thickness);
  stroke (cr, color, MAX (self->thickness - 2, self->thickness / 2));
  if (flows)
    {
      double cycle = MAX (2.4 * self->thickness, 16);
      int frame = state->reverse ? self->frame : FRAMES_PER_CYCLE - self->frame;
      cairo_set_dash (cr, (const double[]){ 0.4 * cycle, 0.6 * cycle }, 2,
                      cycle * frame / FRAMES_PER_CYCLE);
      stroke (cr, pul_color_mix (color, PUL_COLOR_PAPER, 0.8), MAX (self->thickness / 5, 1));
    }
  cairo_new_path (cr);
  if (in_doubt)
    pul_draw_error_badge (cr, pul_points_get_middle (self->points));
}

const PulObjectClass pul_pipeline_class = {
  .element.name = "pipeline",
  .element.label = N_ ("Pipeline"),
  .element.help = N_ ("A pipe with elbows, which can show that something flows."),
  .element.size = sizeof (PulPipeline),
  .element.groups = (const PulPropertyGroup[]){ PUL_NAME_GROUP,
                                                PUL_ANIMATION_GROUPS,
                                                { N_ ("Object"), properties, 0 },
                                                PUL_STATES_GROUP (PulPipeline, states),
                                                { 0 } },
  .element.child_class = &state_class,
  .element.children_label = N_ ("States"),
  .furnish = pipeline_furnish,
  .check = pipeline_check,
  .get_box = pipeline_get_box,
  .set_box = pipeline_set_box,
  .contains = pipeline_contains,
  .get_margin = pipeline_get_margin,
  .update = pipeline_update,
  .tick = pipeline_tick,
  .draw = pipeline_draw,
  .get_state = pipeline_get_state,
};
