#include "designer/document/selection.h"

#include "designer/document/edits.h"
#include "runtime/base/text.h"
#include "widgets/mask/check.h"

typedef struct
{
  PulObject *object;
  PulElement *element; /* NULL if it has no such thing */
  const PulField *field;
} Target;

const PulField *
pul_class_find_like (const PulElementClass *class, const PulProperty *property)
{
  const PulField *field = pul_element_class_find_field (class, property->name);

  return field && field->property->type == property->type
                 && (!property->choices
                     || g_strv_equal (property->choices, field->property->choices))
             ? field
             : NULL;
}

static guint
count_targets (const PulDocument *document)
{
  return MAX (document->selection->len, 1);
}

static PulElement *
find_parameter (const PulObject *object, const char *name)
{
  for (guint i = object && pul_object_class (object)->expand ? object->element.children->len : 0;
       i-- > 0;)
    {
      PulElement *child = object->element.children->pdata[i];
      if (pul_name_equal (
              pul_element_get (child, pul_element_class_find_field (child->class, "name")), name))
        return child;
    }
  return NULL;
}

static Target
find_target (const PulDocument *document, const PulSetting *setting, guint index)
{
  PulObject *object = document->selection->len ? document->selection->pdata[index] : NULL;
  PulElement *element = object ? &object->element : &document->mask->element;

  if (!setting->property)
    element = find_parameter (object, setting->parameter);
  else if (setting->child >= 0)
    element = element->class->child_class && (guint) setting->child < element->children->len
                  ? element->children->pdata[setting->child]
                  : NULL;

  const PulField *field = !element ? NULL
                          : setting->property
                              ? pul_class_find_like (element->class, setting->property)
                              : pul_element_class_find_field (element->class, "value");
  return (Target){ object, field ? element : NULL, field };
}

const char *
pul_selection_get (const PulDocument *document, const PulSetting *setting)
{
  const char *common = NULL;

  for (guint i = 0; i < count_targets (document); i++)
    {
      Target target = find_target (document, setting, i);
      const char *text = target.element ? pul_element_get (target.element, target.field) : "";

      if (common && strcmp (common, text) != 0)
        return NULL;
      common = text;
    }
  return common;
}

static void
set_parameter (PulDocument *document, Target target, const char *name, const char *text)
{
  if (!target.object || !pul_object_class (target.object)->expand || (!target.element && !*text))
    return;

  g_autoptr (GPtrArray) children = pul_elements_borrow (target.object->element.children);
  g_autoptr (PulElement) fresh = pul_element_new (target.object->element.class->child_class);
  guint place = children->len;

  pul_element_set (fresh, pul_element_class_find_field (fresh->class, "name"), name, NULL);
  pul_element_set (fresh, pul_element_class_find_field (fresh->class, "value"), text, NULL);
  if (g_ptr_array_find (children, target.element, &place))
    g_ptr_array_remove_index (children, place);
  if (*text)
    g_ptr_array_insert (children, (int) MIN (place, children->len), fresh);
  pul_document_set_children (document, target.object, children);
}

static gboolean
would_take (const Target *target, const char *text, GError **error)
{
  g_autoptr (PulElement) trial = pul_element_new (target->element->class);
  return pul_element_set (trial, target->field, text, error);
}

gboolean
pul_selection_set (PulDocument *document, const PulSetting *setting, const char *text,
                   gconstpointer key, GError **error)
{
  g_autoptr (GHashTable) tried = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < count_targets (document); i++)
    {
      Target target = find_target (document, setting, i);
      if (target.element && g_hash_table_add (tried, (gpointer) target.field)
          && !would_take (&target, text, error))
        return FALSE;
    }

  pul_document_begin (document, key);
  for (guint i = 0; i < count_targets (document); i++)
    {
      Target target = find_target (document, setting, i);
      if (!setting->property)
        set_parameter (document, target, setting->parameter, text);
      else if (target.element)
        pul_document_set (document, target.object, target.element, target.field, text, NULL);
    }
  if (setting->property && setting->child < 0 && document->selection->len)
    pul_edit_record_setting (document, setting->property->name, text);
  pul_document_commit (document);
  return TRUE;
}

gboolean
pul_selection_check (const PulDocument *document, const PulSetting *setting, GError **error)
{
  Target target = find_target (document, setting, 0);
  const char *text = target.element ? pul_element_get (target.element, target.field) : NULL;

  return !text || pul_text_has_placeholder (text)
         || ((pul_property_refers (target.field->property, text)
              || pul_property_check (target.field->property, text, error))
             && pul_check_field (document->scene->library, target.element, target.field, error));
}

static PulElement *
make_child (const PulObject *object)
{
  static const char *const distinct[] = { "code", "text", "variable", "value" };
  const GPtrArray *children = object->element.children;
  PulElement *child = children->len && pul_object_class (object)->get_state
                          ? pul_element_copy (children->pdata[children->len - 1])
                          : pul_element_new (object->element.class->child_class);

  for (gsize i = 0; i < G_N_ELEMENTS (distinct); i++)
    {
      const PulField *field = pul_element_class_find_field (child->class, distinct[i]);
      if (field)
        pul_element_set (child, field, field->initial, NULL);
    }
  return child;
}

/* Without @from, a new one goes to the end; without @to, it goes nowhere. */
static void
rearrange_children (PulDocument *document, int from, int to)
{
  pul_document_begin (document, NULL);
  for (guint i = 0; i < document->selection->len; i++)
    {
      PulObject *object = document->selection->pdata[i];
      g_autoptr (GPtrArray) children = pul_elements_borrow (object->element.children);

      if (!object->element.class->child_class || MAX (from, to) >= (int) children->len)
        continue;

      g_autoptr (PulElement) child =
          from < 0 ? make_child (object)
                   : pul_element_ref (g_ptr_array_remove_index (children, from));
      if (from < 0 || to >= 0)
        g_ptr_array_insert (children, to, child);
      pul_document_set_children (document, object, children);
    }
  pul_document_commit (document);
}

void
pul_selection_add_child (PulDocument *document)
{
  rearrange_children (document, -1, -1);
}

void
pul_selection_remove_child (PulDocument *document, guint index)
{
  rearrange_children (document, (int) index, -1);
}

void
pul_selection_move_child (PulDocument *document, guint index, int way)
{
  if ((int) index + way >= 0)
    rearrange_children (document, (int) index, (int) index + way);
}
