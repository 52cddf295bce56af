#include "widgets/mask/check.h"

#include "runtime/actions/action.h"
#include "runtime/alarms/sets.h"
#include "runtime/base/text.h"
#include "widgets/mask/check-actions.h"
#include "widgets/mask/resolve.h"
#include "widgets/mask/template.h"
#include "widgets/table/definition.h"

#define MAX_EXPANSIONS 100000

typedef struct
{
  PulLibrary *library;
  const PulMask *mask;
  PulProblems *problems;
  GHashTable *seen; /* files, and templates with their values, so that each is checked once */
  guint depth;      /* of instances */
} Check;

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
  if ((property->type != PUL_TYPE_VARIABLE || property->flags & PUL_PROPERTY_NUMERIC)
      && !pul_variable_is_number (variable))
    return pul_fail (error, _ ("“%s” is not a single number"), variable->name);
  if (!(property->flags & PUL_PROPERTY_WRITTEN) || pul_variable_check_writable (variable, error))
    return TRUE;

  g_prefix_error (error, "%s: ", variable->name);
  return FALSE;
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
    case PUL_TYPE_MAPPING:
    case PUL_TYPE_TINT:
      /* A running object may have filled in the variable's own limit, which is checked there. */
      return !*pul_element_get (element, field)
             || check_binding (pul_library_get_project (library), field->property, value, error);
    case PUL_TYPE_ACTION:
      return pul_check_action (library, *(char *const *) value, error);
    case PUL_TYPE_MASK:
    case PUL_TYPE_TEMPLATE:
      return !**(char *const *) value
             || pul_check_mask_name (library, *(char *const *) value, error);
    case PUL_TYPE_KEYS:
      return !**(char *const *) value
             || pul_library_get_list (library, PUL_LIST_KEYS, *(char *const *) value, error);
    case PUL_TYPE_PICTURE:
      return !**(char *const *) value
             || pul_library_get_picture (library, *(char *const *) value, error);
    default:
      return TRUE;
    }
}

static void check_objects (const Check *check, const GPtrArray *objects, GHashTable *names);

static void
check_mask (const Check *check)
{
  g_autoptr (GHashTable) names =
      g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, NULL);
  check_objects (check, check->mask->element.children, names);
}

/* Takes @taken. What is wrong within it is reported where it is used. */
static void
check_expansion (const Check *outer, guint line, PulMask *taken, guint depth, PulProblems *within,
                 GError **error)
{
  g_autoptr (PulMask) copy = taken;
  PulLocation at = { outer->mask->path, line };
  g_autofree char *values = copy ? g_strjoinv ("\n", copy->arguments) : NULL;
  char *key = copy ? g_strdup_printf ("%u %s\n%s", depth, copy->path, values) : NULL;

  if (copy && depth > PUL_MAX_TEMPLATE_DEPTH)
    pul_set_error (error, _ ("templates may lie %d deep, and none may hold itself"),
                   PUL_MAX_TEMPLATE_DEPTH);
  if (key && g_hash_table_add (outer->seen, key) && !*error
      && g_hash_table_size (outer->seen) < MAX_EXPANSIONS)
    check_mask (&(Check){ outer->library, copy, within, outer->seen, depth });

  for (guint i = 0; i < within->list->len; i++)
    {
      const PulProblem *problem = &g_array_index (within->list, PulProblem, i);
      g_autofree char *file = g_path_get_basename (problem->at.file);
      if (problem->is_error)
        pul_problems_error (outer->problems, at, "%s:%u: %s", file, problem->at.line,
                            problem->text);
      else if (!g_str_has_suffix (file, ".mask"))
        pul_problems_warning (outer->problems, problem->at, "%s", problem->text);
    }
  if (*error)
    pul_problems_take (outer->problems, at, error);
}

static gboolean
is_unexpanded (const Check *check)
{
  return pul_mask_is_template (check->mask) && !check->mask->arguments;
}

static void
check_opened_template (const Check *check, guint line, const char *text)
{
  g_autoptr (PulAction) action =
      *text && !is_unexpanded (check)
          ? pul_action_parse (text, pul_library_get_project (check->library), NULL)
          : NULL;
  const PulMask *mask = action && action->id == PUL_ACTION_OPEN_MASK
                            ? pul_library_get_mask (check->library, action->arguments[0].text, NULL)
                            : NULL;
  if (!mask || (!pul_mask_is_template (mask) && !*action->parameters))
    return;

  g_autoptr (PulProblems) within = pul_problems_new ();
  GError *error = NULL;
  check_expansion (check, line,
                   pul_template_expand (mask, pul_library_get_project (check->library)->languages,
                                        (const char *const *) action->parameters,
                                        (const char *const *) check->mask->arguments, within,
                                        &error),
                   0, within, &error);
}

/* In a text, braces may be meant as they are. */
static gboolean
check_placeholders (const Check *check, const PulProperty *property, const char *text,
                    GError **error)
{
  g_auto (GStrv) declared = is_unexpanded (check) && strchr (text, '{')
                                ? pul_template_list_parameters (check->mask, NULL)
                                : NULL;
  for (char **name = declared; name && *name; name++)
    (*name)[strcspn (*name, "=")] = '\0';

  for (const char *p = text; property->type != PUL_TYPE_TEXT && (p = strchr (p, '{')); p++)
    {
      g_autofree char *name = g_strndup (p + 1, MAX (pul_placeholder_measure (p), 2) - 2);
      int index;
      if (*name
          && !(declared && pul_parse_choice (name, (const char *const *) declared, &index, NULL)))
        return pul_fail (error, _ ("there is no parameter “%s”"), name);
    }
  return TRUE;
}

static void
report_field (PulElement *element, const PulField *field, gpointer data)
{
  const Check *check = data;
  g_autoptr (GError) error = NULL;
  if (!check_placeholders (check, field->property, pul_element_get (element, field), &error)
      || !pul_check_field (check->library, element, field, &error))
    pul_problems_error (check->problems, (PulLocation){ check->mask->path, element->line },
                        "%s: %s", field->property->name, error->message);
  else if (field->property->type == PUL_TYPE_ACTION)
    check_opened_template (check, element->line, *(char **) pul_element_field (element, field));
}

static void
check_object (const Check *check, const PulObject *written)
{
  const PulObjectClass *class = pul_object_class (written);
  PulLocation at = { check->mask->path, written->element.line };
  g_autoptr (PulElement) copy = pul_element_copy (&written->element);
  guint errors = check->problems->errors;

  if (!pul_library_get_project (check->library)->variables->incomplete)
    pul_element_resolve (copy, check->library, NULL, at.file, check->problems);
  pul_element_walk (copy, report_field, (gpointer) check);
  if (class->check && !copy->unfilled)
    class->check ((PulObject *) copy, at, check->problems);
  if (class->check_references && !copy->unfilled)
    class->check_references ((PulObject *) copy, check->library, check->seen, at, check->problems);
  if (class->expand && !is_unexpanded (check) && check->problems->errors == errors)
    {
      g_autoptr (PulProblems) within = pul_problems_new ();
      GError *error = NULL;
      check_expansion (check, at.line,
                       class->expand ((PulObject *) copy, check->library, within, &error),
                       check->depth + 1, within, &error);
    }
}

static void
check_objects (const Check *check, const GPtrArray *objects, GHashTable *names)
{
  for (guint i = 0; i < objects->len; i++)
    {
      const PulObject *object = objects->pdata[i];
      if (!pul_is_empty (object->name) && !pul_object_is_redirection (object)
          && !g_hash_table_add (names, g_strdup (object->name)))
        pul_problems_error (check->problems,
                            (PulLocation){ check->mask->path, object->element.line },
                            _ ("another object is already named “%s”"), object->name);
      check_object (check, object);
      if (object->element.class->holds_objects)
        check_objects (check, object->element.children, names);
    }
}

void
pul_check_mask_files (const char *folder, PulProblems *problems)
{
  g_autoptr (PulLanguages) languages = pul_languages_new ();

  pul_library_free (pul_library_new (
      &(PulProject){ .folder = (char *) folder, .languages = languages }, problems));
}

void
pul_check_masks (PulLibrary *library, PulProblems *problems)
{
  const PulProject *project = pul_library_get_project (library);
  g_auto (GStrv) names = pul_library_list_masks (library);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GError *error = NULL;

  for (char **name = project->start_masks; *name; name++)
    if (!pul_check_mask_name (library, *name, &error))
      pul_problems_take (problems, project->start_masks_at, &error);
  pul_alarm_sets_check (project->folder, project->alarms, problems);
  for (guint i = 0; i < project->alarms->definitions->len; i++)
    {
      const PulAlarmDefinition *alarm = project->alarms->definitions->pdata[i];
      if (*alarm->mask && !pul_check_mask_name (library, alarm->mask, &error))
        pul_problems_take (problems, alarm->at, &error);
    }
  for (int i = 0; i <= PUL_MAX_MONITORS; i++)
    for (char **name = project->workstation.start_masks[i]; name && *name; name++)
      if (!pul_check_mask_name (library, *name, &error))
        pul_problems_take (problems, project->workstation.start_masks_at[i], &error);
  pul_problems_add_all (problems, project->languages->problems);
  pul_check_action_files (library, problems);
  pul_check_tables (project, problems);
  for (char **name = names; *name; name++)
    {
      PulMask *mask = pul_library_get_mask (library, *name, NULL);
      if (!mask)
        continue;
      pul_element_resolve (&mask->element, library, NULL, mask->path, problems);
      for (const PulField *field = pul_element_class_get_fields (&pul_mask_class); field->property;
           field++)
        if (!pul_check_field (library, &mask->element, field, &error))
          pul_problems_take (problems, (PulLocation){ mask->path, mask->element.line }, &error);
      check_mask (&(Check){ library, mask, problems, seen, 0 });
    }
}
