#include "widgets/mask/check.h"

#include "runtime/actions/action.h"
#include "runtime/base/text.h"

typedef struct
{
  PulLibrary *library;
  const PulMask *mask;
  PulProblems *problems;
} Check;

/* One that exists but is broken has been reported where it is broken. */
static gboolean
check_mask_name (PulLibrary *library, const char *name, GError **error)
{
  return pul_library_find_name (library, name) || pul_library_get_mask (library, name, error);
}

static gboolean
check_binding (const PulProject *project, const PulProperty *property, const PulBinding *binding,
               GError **error)
{
  if (!binding->operand.name || project->variables->incomplete)
    return TRUE;

  const PulVariable *variable =
      pul_variable_base_find (project->variables, binding->operand.name, error);
  if (!variable)
    return FALSE;
  if ((property->type == PUL_TYPE_OPERAND || property->flags & PUL_PROPERTY_NUMERIC)
      && !pul_variable_is_number (variable))
    return pul_fail (error, _ ("“%s” is not a single number"), variable->name);
  if (!(property->flags & PUL_PROPERTY_WRITTEN) || pul_variable_check_writable (variable, error))
    return TRUE;

  g_prefix_error (error, "%s: ", variable->name);
  return FALSE;
}

static gboolean
check_action (PulLibrary *library, const char *text, GError **error)
{
  const PulProject *project = pul_library_get_project (library);
  if (!*text || project->variables->incomplete || project->alarms->incomplete)
    return TRUE;

  g_autoptr (PulAction) action = pul_action_parse (text, project, error);
  for (int i = 0; action && i < PUL_MAX_ACTION_PARAMETERS; i++)
    if (pul_action_classes[action->id].parameters[i].type == PUL_PARAMETER_MASK
        && !check_mask_name (library, action->arguments[i].text, error))
      return FALSE;
  return action != NULL;
}

gboolean
pul_check_field (PulLibrary *library, const PulElement *element, const PulField *field,
                 GError **error)
{
  gconstpointer value = pul_element_field (element, field);

  switch (field->property->type)
    {
    case PUL_TYPE_VARIABLE:
    case PUL_TYPE_OPERAND:
      /* A running object may have filled in the variable's own limit, which is checked there. */
      return !*pul_element_get (element, field)
             || check_binding (pul_library_get_project (library), field->property, value, error);
    case PUL_TYPE_ACTION:
      return check_action (library, *(char *const *) value, error);
    case PUL_TYPE_PICTURE:
      return !**(char *const *) value
             || pul_library_get_picture (library, *(char *const *) value, error);
    default:
      return TRUE;
    }
}

static void
report_field (PulElement *element, const PulField *field, gpointer data)
{
  Check *check = data;
  g_autoptr (GError) error = NULL;
  if (!pul_check_field (check->library, element, field, &error))
    pul_problems_error (check->problems, (PulLocation){ check->mask->path, element->line },
                        "%s: %s", field->property->name, error->message);
}

static void
check_mask (PulLibrary *library, const PulMask *mask, PulProblems *problems)
{
  g_autoptr (GHashTable) names = g_hash_table_new (pul_name_hash, pul_name_equal);

  for (guint i = 0; i < pul_mask_count (mask); i++)
    {
      PulObject *object = pul_mask_object (mask, i);
      PulLocation at = { mask->path, object->element.line };
      if (!pul_is_empty (object->name) && !g_hash_table_add (names, object->name))
        pul_problems_error (problems, at, _ ("another object is already named “%s”"), object->name);
      pul_element_walk (&object->element, report_field, &(Check){ library, mask, problems });
      if (pul_object_class (object)->check)
        pul_object_class (object)->check (object, at, problems);
    }
}

void
pul_check_mask_files (const char *folder, PulProblems *problems)
{
  pul_library_free (pul_library_new (&(PulProject){ .folder = (char *) folder }, problems));
}

void
pul_check_masks (PulLibrary *library, PulProblems *problems)
{
  const PulProject *project = pul_library_get_project (library);
  g_auto (GStrv) names = pul_library_list_masks (library);
  GError *error = NULL;

  for (char **name = project->start_masks; *name; name++)
    if (!check_mask_name (library, *name, &error))
      pul_problems_take (problems, project->start_masks_at, &error);
  for (guint i = 0; i < project->alarms->definitions->len; i++)
    {
      const PulAlarmDefinition *alarm = project->alarms->definitions->pdata[i];
      if (*alarm->mask && !check_mask_name (library, alarm->mask, &error))
        pul_problems_take (problems, alarm->at, &error);
    }
  for (char **name = names; *name; name++)
    {
      const PulMask *mask = pul_library_get_mask (library, *name, NULL);
      if (mask)
        check_mask (library, mask, problems);
    }
}
