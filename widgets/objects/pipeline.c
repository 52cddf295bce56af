#include "widgets/objects/pipeline.h"

static const char *const speeds[] = { "slow", "normal", "fast", NULL };
static const char *const speed_labels[] = { N_ ("Slowly"), N_ ("Steadily"), N_ ("Quickly") };
static const gint64 frame_ms[] = { 400, 200, 100 };

static const PulProperty state_properties[] = {
  { "color", N_ ("Colour"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (PulPipeState, colors.body) },
  { "flow", N_ ("Flow"), N_ ("Dashes move along the pipe, from its first point to its last."),
    PUL_TYPE_BOOLEAN, offsetof (PulPipeState, flow), "false" },
  { "reverse", N_ ("Reversed"), N_ ("The dashes move the other way."), PUL_TYPE_BOOLEAN,
    offsetof (PulPipeState, reverse), "false" },
  { "speed", N_ ("Speed"), N_ ("How fast the dashes move."), PUL_TYPE_CHOICE,
    offsetof (PulPipeState, speed), "normal", .choices = speeds, .choice_labels = speed_labels },
  { "wall-color", N_ ("Wall"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (PulPipeState, colors.wall) },
  { "axis-color", N_ ("Highlight"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (PulPipeState, colors.axis) },
  { "flow-color", N_ ("Dashes"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (PulPipeState, colors.flow) },
  { 0 },
};

static const PulElementClass state_class = {
  .name = "state",
  .label = N_ ("State"),
  .size = sizeof (PulPipeState),
  .groups =
      (const PulPropertyGroup[]){ { N_ ("State"), state_properties, 0 }, PUL_STATE_GROUP, { 0 } },
};

static const char *const ends[] = { "open",    "closed",   "round",     "flange", "arrow",
                                    "pointed", "cut-left", "cut-right", NULL };
static const char *const end_labels[] = { N_ ("Open, or joined"), N_ ("Blanked off"),
                                          N_ ("Rounded"),         N_ ("Flange"),
                                          N_ ("Arrow"),           N_ ("Pointed"),
                                          N_ ("Cut on the left"), N_ ("Cut on the right") };

static const PulProperty path_properties[] = {
  { "points", N_ ("Points"), N_ ("The corners of its path, as x,y x,y."), PUL_TYPE_POINTS,
    offsetof (PulPipeline, points), "0,16 120,16", .flags = PUL_PROPERTY_GEOMETRY },
  { "orthogonal", N_ ("Right angles"), N_ ("Runs only across and down, never at a slant."),
    PUL_TYPE_BOOLEAN, offsetof (PulPipeline, orthogonal), "false" },
  { 0 },
};

static const PulProperty shape_properties[] = {
  { "thickness", N_ ("Thickness"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulPipeline, thickness), "10", 1, 200 },
  { "bend", N_ ("Elbows"), N_ ("How many pixels before a corner the pipe starts to bend."),
    PUL_TYPE_NUMBER, offsetof (PulPipeline, bend), "0", 0, 1000 },
  { "start", N_ ("First end"), N_ ("An open end that lies on another pipeline joins it."),
    PUL_TYPE_CHOICE, offsetof (PulPipeline, ends[0]), "open", .choices = ends,
    .choice_labels = end_labels },
  { "end", N_ ("Last end"), N_ ("An open end that lies on another pipeline joins it."),
    PUL_TYPE_CHOICE, offsetof (PulPipeline, ends[1]), "open", .choices = ends,
    .choice_labels = end_labels },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "color", N_ ("Colour"), N_ ("Empty: grey, and blue-grey where it flows."), PUL_TYPE_COLOR,
    offsetof (PulPipeline, colors.body) },
  { "wall-color", N_ ("Wall"), N_ ("Empty: a darker shade of its colour."), PUL_TYPE_COLOR,
    offsetof (PulPipeline, colors.wall) },
  { "axis-color", N_ ("Highlight"), N_ ("A colour along its middle, which makes it look round."),
    PUL_TYPE_COLOR, offsetof (PulPipeline, colors.axis) },
  { "flow-color", N_ ("Dashes"), N_ ("Empty: a shade that stands out from its colour."),
    PUL_TYPE_COLOR, offsetof (PulPipeline, colors.flow) },
  { "pattern", N_ ("Pattern"),
    N_ ("A 1 for each piece of line and a 0 for each gap, such as 11110100."), PUL_TYPE_CODE,
    offsetof (PulPipeline, pattern), "1111000000" },
  { 0 },
};

static void
pipeline_furnish (PulObject *object)
{
  pul_stateful_add (object, "flow", "false");
  pul_stateful_add (object, "flow", "true");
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
  const PulPipeline *self = (const PulPipeline *) object;
  gboolean plain = self->ends[0] == PUL_PIPE_OPEN && self->ends[1] == PUL_PIPE_OPEN;
  return MAX (plain ? self->thickness / 2 : 2 * self->thickness + 4, PUL_BADGE_RADIUS);
}

static gboolean
pipeline_contains (const PulObject *object, PulXY point, double tolerance)
{
  const PulPipeline *self = (const PulPipeline *) object;
  g_autoptr (GArray) route = pul_pipeline_new_route (self);
  return pul_points_distance (route, point, NULL) <= self->thickness / 2 + tolerance;
}

static gboolean
pipeline_update (PulObject *object)
{
  if (!pul_stateful_update (object))
    return FALSE;
  pul_object_wake (object);
  return TRUE;
}

static void
pipeline_stop (PulObject *object)
{
  g_clear_pointer (&((PulPipeline *) object)->joints, g_array_unref);
}

/* Nothing flows on the word of a doubtful value. */
static gint64
pipeline_tick (PulObject *object)
{
  PulPipeline *self = (PulPipeline *) object;
  const PulPipeState *state = pul_stateful_get_shown (object);
  if (!state || !state->flow || pul_scene_is_designing (object->scene))
    return 0;

  gint64 frame_us = frame_ms[state->speed] * G_TIME_SPAN_MILLISECOND;
  g_autoptr (GArray) route = pul_pipeline_new_route (self);
  self->frame = (int) (pul_clock_monotonic (object->scene->clock) / frame_us % PUL_FLOW_FRAMES);
  for (guint i = 1; i < route->len; i++)
    pul_object_invalidate_part (object,
                                pul_box_grow (pul_box_between (g_array_index (route, PulXY, i - 1),
                                                               g_array_index (route, PulXY, i)),
                                              (self->thickness + self->bend) / 2 + 1));
  return frame_us;
}

const PulObjectClass pul_pipeline_class = {
  .element.name = "pipeline",
  .element.label = N_ ("Pipeline"),
  .element.help = N_ ("A pipe with elbows, which can show that something flows."),
  .element.size = sizeof (PulPipeline),
  .element.groups = (const PulPropertyGroup[]){ PUL_NAME_GROUP,
                                                { N_ ("Object"), path_properties, 0 },
                                                PUL_ANIMATION_GROUPS,
                                                PUL_STATES_GROUP (PulStateful, states),
                                                { N_ ("Shape"), shape_properties, 0 },
                                                { N_ ("Look"), look_properties, 0 },
                                                { 0 } },
  .element.child_class = &state_class,
  .element.children_label = N_ ("States"),
  .furnish = pipeline_furnish,
  .check = pul_stateful_check,
  .get_box = pipeline_get_box,
  .set_box = pipeline_set_box,
  .contains = pipeline_contains,
  .get_margin = pipeline_get_margin,
  .update = pipeline_update,
  .stop = pipeline_stop,
  .tick = pipeline_tick,
  .draw = pul_pipeline_draw,
  .get_state = pul_stateful_get_state,
};
