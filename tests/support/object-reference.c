/* Prints docs/objects.md from the property tables. */
#include "widgets/mask/mask.h"

#include <stdio.h>

static void
print_type (const PulProperty *property)
{
  static const char *const names[] = {
    [PUL_TYPE_TEXT] = "text",
    [PUL_TYPE_NAME] = "name",
    [PUL_TYPE_FORMAT] = "format",
    [PUL_TYPE_ACTION] = "action",
    [PUL_TYPE_PICTURE] = "file",
    [PUL_TYPE_NUMBER] = "number",
    [PUL_TYPE_INTEGER] = "integer",
    [PUL_TYPE_BOOLEAN] = "`true`, `false`",
    [PUL_TYPE_CHOICE] = "",
    [PUL_TYPE_DURATION] = "duration",
    [PUL_TYPE_COLOR] = "colour",
    [PUL_TYPE_VARIABLE] = "variable",
    [PUL_TYPE_OPERAND] = "number or variable",
    [PUL_TYPE_TEMPLATE] = "template",
    [PUL_TYPE_KEYS] = "key set",
    [PUL_TYPE_MASK] = "mask",
    [PUL_TYPE_MAPPING] = "mapping",
    [PUL_TYPE_TINT] = "mapping",
    [PUL_TYPE_POINTS] = "points",
    [PUL_TYPE_CODE] = "bits",
  };
  printf ("%s", names[property->type]);
  for (int i = 0; property->choices && property->choices[i]; i++)
    printf ("%s`%s`", i ? ", " : "", property->choices[i]);
  if (property->min < property->max && property->type != PUL_TYPE_DURATION
      && !(property->flags & PUL_PROPERTY_GEOMETRY))
    printf (", %g to %g", property->min, property->max);
}

/* The size of an object is listed with it, since the default is its own. */
static gboolean
is_shared (const PulField *field)
{
  const PulProperty *tables[] = { pul_name_properties, pul_rotation_properties,
                                  pul_animation_properties };
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const PulProperty *property = tables[i]; property->name; property++)
      if (property == field->property)
        return TRUE;
  return field->property == &pul_box_properties[0] || field->property == &pul_box_properties[1];
}

static void
print_fields (const PulElementClass *class, gboolean skips_shared)
{
  printf ("\n| Attribute | Value | Default | Meaning |\n|---|---|---|---|\n");
  for (const PulField *field = pul_element_class_get_fields (class); field->property; field++)
    {
      if (skips_shared && is_shared (field))
        continue;
      g_autoptr (GString) initial = g_string_new (field->initial);
      g_string_replace (initial, "\n", "&#10;", 0);
      const char *quote = *field->initial ? "`" : "";
      printf ("| `%s` | ", field->property->name);
      print_type (field->property);
      printf (" | %s%s%s | %s |\n", quote, initial->str, quote, field->property->help);
    }
}

static void
print_class (const PulElementClass *class)
{
  printf ("\n## `<%s>`\n\n%s\n", class->name, class->help);
  if (class != &pul_mask_class)
    printf ("\n![%s](images/objects/%s.png)\n", class->label, class->name);
  print_fields (class, TRUE);
  if (class->child_class)
    {
      printf ("\nEach `<%s>` inside it:\n", class->child_class->name);
      print_fields (class->child_class, TRUE);
    }
}

int
main (void)
{
  printf ("# Objects\n\nThe attributes of a mask and of each class of object. [Masks](masks.md) "
          "explains what they share.\n"
          "`./dev docs` writes this page from the property tables.\n");
  print_class (&pul_mask_class);
  printf (
      "\n## Any object\n\nAny with a size also has `x` and `y`, its top left corner in pixels.\n");
  print_fields (
      &(PulElementClass){
          .groups = (const PulPropertyGroup[]){ PUL_NAME_GROUP, PUL_ANIMATION_GROUPS, { 0 } } },
      FALSE);
  for (const PulObjectClass *const *class = pul_object_classes; *class; class ++)
    print_class (&(*class)->element);
  return 0;
}
