#include "widgets/mask/template.h"
#include "widgets/objects/objects.h"

#include <math.h>

/* Templates within templates multiply. */
#define MAX_OBJECTS 200000

typedef struct
{
  PulElement element;
  char *name;
  char *value;
} Parameter;

typedef struct
{
  PulObject parent;
  char *template;
  PulBox place;
  PulMask *copy;
} PulInstance;

static const PulProperty parameter_properties[] = {
  { "name", N_ ("Name"), N_ ("One of the template's parameters."), PUL_TYPE_NAME,
    offsetof (Parameter, name), .flags = PUL_PROPERTY_DECISIVE },
  { "value", N_ ("Value"), N_ ("What takes its place in the template."), PUL_TYPE_TEXT,
    offsetof (Parameter, value) },
  { 0 },
};

static const PulElementClass parameter_class = {
  .name = "parameter",
  .label = N_ ("Parameter"),
  .size = sizeof (Parameter),
  .groups = (const PulPropertyGroup[]){ { N_ ("Parameter"), parameter_properties, 0 }, { 0 } },
};

static const PulProperty place_properties[] = {
  { "x", N_ ("Left"), N_ ("Distance from the mask's left edge, in pixels."), PUL_TYPE_NUMBER,
    offsetof (PulInstance, place.x), "0", -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { "y", N_ ("Top"), N_ ("Distance from the mask's top edge, in pixels."), PUL_TYPE_NUMBER,
    offsetof (PulInstance, place.y), "0", -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { "width", N_ ("Width"), N_ ("In pixels. Empty: that of its contents."), PUL_TYPE_NUMBER,
    offsetof (PulInstance, place.width), NULL, 1, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { "height", N_ ("Height"), N_ ("In pixels. Empty: that of its contents."), PUL_TYPE_NUMBER,
    offsetof (PulInstance, place.height), NULL, 1, PUL_MAX_COORDINATE,
    .flags = PUL_PROPERTY_GEOMETRY },
  { 0 },
};

static const PulProperty properties[] = {
  { "template", N_ ("Template"), N_ ("A mask of the application, or a ready template."),
    PUL_TYPE_TEMPLATE, offsetof (PulInstance, template) },
  { 0 },
};

/* A parameter whose value is left empty takes the template's default. */
static PulMask *
instance_expand (const PulObject *object, PulLibrary *library, PulProblems *problems,
                 GError **error)
{
  const PulInstance *self = (const PulInstance *) object;
  const PulMask *template =
      *self->template ? pul_library_get_mask (library, self->template, error) : NULL;
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; i < object->element.children->len; i++)
    {
      const Parameter *parameter = object->element.children->pdata[i];
      g_autofree char *pair = g_strconcat (parameter->name, "=", parameter->value, NULL);
      if (*parameter->value)
        g_strv_builder_add (builder, pair);
    }
  g_auto (GStrv) given = g_strv_builder_end (builder);
  return template ? pul_template_expand (template, pul_library_get_project (library)->languages,
                                         (const char *const *) given, NULL, problems, error)
                  : NULL;
}

static void
instance_start (PulObject *object)
{
  PulInstance *self = (PulInstance *) object;
  PulLibrary *library = object->scene->library;
  const PulMask *template = pul_library_get_mask (library, self->template, NULL);
  guint depth = 0;

  for (const PulObject *outer = object->parent; outer; outer = outer->parent)
    depth += pul_object_class (outer)->expand != NULL;
  if (template && depth < PUL_MAX_TEMPLATE_DEPTH && object->scene->n_objects < MAX_OBJECTS)
    {
      self->copy = instance_expand (object, library, NULL, NULL);
      /* The designer shows it before its parameters are filled in. */
      if (!self->copy && pul_scene_is_designing (object->scene))
        self->copy = pul_mask_copy (template);
    }
  if (self->copy)
    {
      object->parts = g_ptr_array_ref (self->copy->element.children);
      object->source = self->copy;
    }
  else if (*self->template)
    object->faulty = TRUE;
}

static void
instance_stop (PulObject *object)
{
  object->source = NULL;
  g_clear_pointer (&((PulInstance *) object)->copy, pul_mask_unref);
}

static PulBox
instance_get_inner_box (const PulObject *object)
{
  const PulMask *copy = ((const PulInstance *) object)->copy;
  return (PulBox){ 0, 0, copy ? copy->width : 96, copy ? copy->height : 96 };
}

static PulBox
instance_get_box (const PulObject *object)
{
  PulBox place = ((const PulInstance *) object)->place;
  PulBox inner = instance_get_inner_box (object);
  return (PulBox){ place.x, place.y, isnan (place.width) ? inner.width : place.width,
                   isnan (place.height) ? inner.height : place.height };
}

static void
instance_set_box (PulObject *object, PulBox box)
{
  pul_object_put_box (object, box, instance_get_inner_box (object));
}

static void
instance_draw (PulObject *object, cairo_t *cr)
{
  if (!object->parts)
    pul_object_draw_stand_in (object, cr, "{ }");
}

const PulObjectClass pul_instance_class = {
  .element.name = "instance",
  .element.label = N_ ("Template"),
  .element.help = N_ ("Shows another mask with its parameters filled in, and follows its changes."),
  .element.size = sizeof (PulInstance),
  .element.groups = (const PulPropertyGroup[]){ PUL_NAME_GROUP,
                                                { N_ ("Object"), place_properties, 0 },
                                                { N_ ("Contents"), properties, 0 },
                                                PUL_ANIMATION_GROUPS,
                                                { 0 } },
  .element.child_class = &parameter_class,
  .element.children_label = N_ ("Parameters"),
  .get_box = instance_get_box,
  .set_box = instance_set_box,
  .get_inner_box = instance_get_inner_box,
  .expand = instance_expand,

  .start = instance_start,
  .stop = instance_stop,
  .draw = instance_draw,
};
