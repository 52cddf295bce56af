/* Objects that move, show and hide others. */
#include "widgets/mask/placement.h"
#include "widgets/objects/objects.h"

typedef struct
{
  PulController parent;
  PulMapping across;
  PulMapping down;
} PulMoveController;

typedef struct
{
  PulController parent;
  PulBinding condition;
  int effect;
  int level;
  gboolean on_hover;
  gboolean hovered;
} PulObjectsController;

enum
{
  SHOW,
  HIDE
};

static const PulProperty target_properties[] = {
  { "objects", N_ ("Objects"), N_ ("Their names, with * and ? as wildcards."), PUL_TYPE_TEXT,
    offsetof (PulController, objects) },
  { 0 },
};

static const PulProperty move_properties[] = {
  { "horizontal", N_ ("Across"),
    N_ ("A variable, then pairs of its value and pixels: X 0:0 100:240."), PUL_TYPE_MAPPING,
    offsetof (PulMoveController, across) },
  { "vertical", N_ ("Down"), N_ ("A variable, then pairs of its value and pixels: X 0:0 100:240."),
    PUL_TYPE_MAPPING, offsetof (PulMoveController, down) },
  { 0 },
};

static const PulProperty sight_properties[] = {
  { "condition", N_ ("Condition"), N_ ("A variable that is not 0, or bits as NAME&5."),
    PUL_TYPE_OPERAND, offsetof (PulObjectsController, condition) },
  { "effect", N_ ("While it holds"), N_ ("What the condition does to the objects."),
    PUL_TYPE_CHOICE, offsetof (PulObjectsController, effect), "show",
    .choices = (const char *const[]){ "show", "hide", NULL },
    .choice_labels = (const char *const[]){ N_ ("Show"), N_ ("Hide") },
    .flags = PUL_PROPERTY_DECISIVE },
  { "level", N_ ("Level"), N_ ("The level that a user needs to see them; 0 lets anyone."),
    PUL_TYPE_INTEGER, offsetof (PulObjectsController, level), "0", 0, PUL_MAX_LEVEL,
    .flags = PUL_PROPERTY_DECISIVE },
  { "on-hover", N_ ("Under the pointer"),
    N_ ("Shows them only while the pointer is over the controller."), PUL_TYPE_BOOLEAN,
    offsetof (PulObjectsController, on_hover), "false" },
  { 0 },
};

static gboolean
controller_update (PulObject *object)
{
  pul_controller_apply (object);
  return FALSE;
}

static void
move_influence (const PulObject *object, PulInfluence *influence)
{
  const PulMoveController *self = (const PulMoveController *) object;
  influence->shift.x += pul_mapping_get (&self->across, 0);
  influence->shift.y += pul_mapping_get (&self->down, 0);
  influence->in_doubt |= object->faulty || pul_binding_is_in_doubt (&self->across.binding)
                         || pul_binding_is_in_doubt (&self->down.binding);
}

static void
sight_influence (const PulObject *object, PulInfluence *influence)
{
  const PulObjectsController *self = (const PulObjectsController *) object;
  gboolean in_doubt = object->faulty || pul_binding_is_in_doubt (&self->condition);

  influence->locked |= in_doubt;
  influence->hidden |=
      (object->scene->host.actor && (int) object->scene->host.actor->level < self->level)
      || (self->on_hover && !self->hovered)
      || (pul_binding_is_set (&self->condition) && !in_doubt
          && pul_binding_holds (&self->condition) == (self->effect == HIDE));
}

static void
sight_hover (PulObject *object, PulXY point)
{
  PulObjectsController *self = (PulObjectsController *) object;
  if (self->on_hover && self->hovered != pul_object_covers (object, point, 0))
    {
      self->hovered = !self->hovered;
      pul_controller_apply (object);
    }
}

static void
move_draw (PulObject *object, cairo_t *cr)
{
  pul_object_draw_stand_in (object, cr, "↔ ↕");
}

static void
sight_draw (PulObject *object, cairo_t *cr)
{
  pul_object_draw_stand_in (object, cr, "● ○");
}

#define CONTROLLER_GROUPS                                                                          \
  PUL_NAME_GROUP, { N_ ("Object"), pul_box_properties, 0 }, { N_ ("Process"), target_properties, 0 }

const PulObjectClass pul_move_controller_class = {
  .element.name = "move-controller",
  .element.label = N_ ("Move controller"),
  .element.help = N_ ("Moves other objects as variables say. The operator does not see it."),
  .element.size = sizeof (PulMoveController),
  .element.groups = (const PulPropertyGroup[]){ CONTROLLER_GROUPS,
                                                { N_ ("Process"), move_properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "56", NULL },
  .unseen = TRUE,
  .update = controller_update,
  .influence = move_influence,
  .draw = move_draw,
};

const PulObjectClass pul_objects_controller_class = {
  .element.name = "objects-controller",
  .element.label = N_ ("Objects controller"),
  .element.help = N_ ("Shows and hides other objects. The operator does not see it."),
  .element.size = sizeof (PulObjectsController),
  .element.groups = (const PulPropertyGroup[]){ CONTROLLER_GROUPS,
                                                { N_ ("Process"), sight_properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "56", NULL },
  .follows_session = TRUE,
  .unseen = TRUE,
  .update = controller_update,
  .influence = sight_influence,
  .hover = sight_hover,
  .draw = sight_draw,
};
