#include "designer/document/items.h"

#include "runtime/base/text.h"

#include <math.h>

#define MAX_PICTURE_SIZE 480

static const char *
after (const char *item, const char *kind)
{
  return g_str_has_prefix (item, kind) ? item + strlen (kind) : NULL;
}

static PulObject *
new_with (const char *class, const char *name, const char *text)
{
  PulObject *object = pul_object_new (pul_object_class_find (class));
  pul_element_set (&object->element, pul_element_class_find_field (object->element.class, name),
                   text, NULL);
  return object;
}

static PulObject *
new_picture (PulLibrary *library, const char *class, const char *attribute, const char *name)
{
  const PulImage *image = pul_library_get_picture (library, name, NULL);
  if (!image)
    return NULL;

  PulObject *object = new_with (class, attribute, name);
  PulXY size = pul_image_get_size (image);
  double scale = MIN (1, MAX_PICTURE_SIZE / MAX (size.x, size.y));
  pul_object_set_box (
      object, (PulBox){ 0, 0, MAX (round (size.x * scale), 1), MAX (round (size.y * scale), 1) });
  return object;
}

PulObject *
pul_item_make_object (PulLibrary *library, const char *item)
{
  const char *name;

  if ((name = after (item, "class:")))
    return pul_object_class_find (name) ? pul_object_new (pul_object_class_find (name)) : NULL;
  if ((name = after (item, "symbol:")))
    return new_picture (library, "symbol", "symbol", name);
  if ((name = after (item, "picture:")))
    return new_picture (library, "picture", "file", name);
  if ((name = after (item, "template:")) && pul_library_get_mask (library, name, NULL))
    return new_with ("instance", "template", name);

  name = after (item, "variable:");
  const PulVariable *variable =
      name ? pul_variable_base_find (pul_library_get_project (library)->variables, name, NULL)
           : NULL;
  return variable ? new_with (variable->type == PUL_DATA_BIT    ? "texts"
                              : variable->type == PUL_DATA_TEXT ? "string"
                                                                : "number",
                              "variable", variable->name)
                  : NULL;
}

/* A chart gets another curve, unless its last has no variable yet. */
static gboolean
give_to_child (PulDocument *document, PulObject *object, const char *name)
{
  const PulElementClass *class = object->element.class->child_class;
  const PulField *field = class ? pul_element_class_find_field (class, "variable") : NULL;
  g_autoptr (GPtrArray) children = pul_elements_borrow (object->element.children);

  if (!field)
    return FALSE;
  g_autoptr (PulElement) child = pul_element_new (class);
  if (!children->len || *pul_element_get (children->pdata[children->len - 1], field))
    {
      g_ptr_array_add (children, child);
      pul_document_set_children (document, object, children);
    }
  return pul_document_set (document, object, children->pdata[children->len - 1], field, name, NULL);
}

gboolean
pul_item_give_to (PulDocument *document, PulObject *object, const char *item)
{
  const char *name = after (item, "variable:");
  return name && !object->fixed
         && (pul_document_put (document, object, "variable", name)
             || give_to_child (document, object, name));
}
