#include "widgets/mask/check-actions.h"

#include "runtime/actions/sets.h"
#include "runtime/alarms/sets.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"
#include "widgets/mask/key-name.h"
#include "widgets/mask/replacements.h"
#include "widgets/table/filter.h"

#define MAX_CHECKED_STEPS 10000

gboolean
pul_check_mask_name (PulLibrary *library, const char *name, GError **error)
{
  return pul_library_find_name (library, name) || pul_library_get_mask (library, name, error);
}

static gboolean
check_file (const PulProject *project, PulFileKind kind, const char *name, GError **error)
{
  g_autofree char *path = pul_named_file_find (kind, project->folder, NULL, name, error);
  return path != NULL;
}

static gboolean
check_table (const PulProject *project, const char *name, const PulAction *action, GError **error)
{
  const char *attribute = action->arguments[5].text;

  return (strcmp (name, "*") == 0 || check_file (project, PUL_FILE_TABLE, name, error))
         && (!attribute || pul_table_filter_check (project->variables, attribute, error));
}

static gboolean
check_path (const PulProject *project, const char *name, GError **error)
{
  g_autofree char *path = pul_file_resolve (project->folder, name, error);
  return path != NULL;
}

static gboolean
check_alarm_set (const PulProject *project, const char *name, GError **error)
{
  g_autoptr (GArray) set =
      pul_alarm_set_find ((PulSetFolders){ project->folder }, name, project->alarms, error);
  return set != NULL;
}

static gboolean
check_trend (const PulProject *project, const char *name, const PulAction *action, GError **error)
{
  const char *folder = action->arguments[4].text;
  g_autofree char *whole = g_build_filename (folder ? folder : "", name, NULL);

  for (char **variable = action->parameters; *variable; variable++)
    if (!pul_variable_base_find (project->variables, *variable, error))
      return FALSE;
  return !*name || strcmp (name, "?") == 0 || check_file (project, PUL_FILE_TREND, whole, error);
}

static gboolean
check_argument (PulLibrary *library, const PulAction *action, int index, GError **error)
{
  const PulProject *project = pul_library_get_project (library);
  const char *text = action->arguments[index].text;

  switch (pul_action_classes[action->id].parameters[index].type)
    {
    case PUL_PARAMETER_ALARM_SET:
      return check_alarm_set (project, text, error);
    case PUL_PARAMETER_SELECTION:
      return pul_criteria_check (project->folder, project->alarms, text, error);
    case PUL_PARAMETER_MASK:
      return pul_check_mask_name (library, text, error);
    case PUL_PARAMETER_MENU:
      return pul_library_get_list (library, PUL_LIST_MENU, text, error) != NULL;
    case PUL_PARAMETER_TABLE:
      return check_table (project, text, action, error);
    case PUL_PARAMETER_TREND:
      return check_trend (project, text, action, error);
    case PUL_PARAMETER_DEMO:
      return check_file (project, PUL_FILE_DEMO, text, error);
    case PUL_PARAMETER_SOUND:
      return check_file (project, PUL_FILE_SOUND, text, error);
    case PUL_PARAMETER_FILE:
      return check_path (project, text, error);
    default:
      return TRUE;
    }
}

static gboolean check_action (PulLibrary *library, const char *text, guint depth, guint *budget,
                              GError **error);

static gboolean
check_set (PulLibrary *library, const PulAction *action, guint depth, guint *budget, GError **error)
{
  g_autoptr (GArray) steps =
      pul_action_set_read (pul_library_get_project (library), action->arguments[0].text,
                           action->arguments[1].text, error);

  if (steps && depth >= PUL_MAX_SET_DEPTH)
    return pul_fail (error, _ ("sets of actions may lie %d deep, and none may run itself"),
                     PUL_MAX_SET_DEPTH);
  for (guint i = 0; steps && i < steps->len && *budget; i++)
    {
      const PulListItem *step = &g_array_index (steps, PulListItem, i);
      g_autofree char *file = g_path_get_basename (step->at.file);

      --*budget;
      if (pul_text_has_placeholder (step->action)
          || check_action (library, step->action, depth + 1, budget, error))
        continue;
      if (!depth)
        g_prefix_error (error, "%s:%u: ", file, step->at.line);
      return FALSE;
    }
  return steps != NULL;
}

static gboolean
check_action (PulLibrary *library, const char *text, guint depth, guint *budget, GError **error)
{
  const PulProject *project = pul_library_get_project (library);
  if (!*text || project->variables->incomplete || project->alarms->incomplete)
    return TRUE;

  g_autoptr (PulAction) action = pul_action_parse (text, project, error);
  for (int i = 0; action && i < PUL_MAX_ACTION_PARAMETERS; i++)
    if (action->arguments[i].text && !check_argument (library, action, i, error))
      return FALSE;

  g_auto (GStrv) exchange =
      action ? pul_replacements_add (NULL, action->exchange, NULL, project, error) : NULL;
  return exchange
         && (action->id != PUL_ACTION_ACTION_SET
             || check_set (library, action, depth, budget, error));
}

gboolean
pul_check_action (PulLibrary *library, const char *text, GError **error)
{
  return check_action (library, text, 0, &(guint){ MAX_CHECKED_STEPS }, error);
}

/* An action with a placeholder gets its value only from the mask that uses it. */
static void
check_list (PulLibrary *library, PulListKind kind, const char *name, PulProblems *problems)
{
  g_autofree char *within =
      g_strconcat (pul_list_formats[kind].folder, "/", name, pul_list_formats[kind].suffix, NULL);
  g_autofree char *path =
      pul_file_resolve (pul_library_get_project (library)->folder, within, NULL);
  g_autoptr (GArray) items = path ? pul_action_list_read (path, kind, problems) : NULL;
  g_autoptr (GHashTable) keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; items && i < items->len; i++)
    {
      const PulListItem *item = &g_array_index (items, PulListItem, i);
      GError *error = NULL;
      char *key = kind == PUL_LIST_KEYS ? pul_key_name_parse (item->label, &error) : NULL;

      if (key && !g_hash_table_add (keys, key))
        pul_set_error (&error, _ ("the key %s has an action already"), item->label);
      else if (!error && !*item->action && strcmp (item->label, "-") != 0)
        pul_set_error (&error, _ ("the action is missing"));
      else if (!error && !pul_text_has_placeholder (item->action))
        pul_check_action (library, item->action, &error);
      if (error)
        pul_problems_take (problems, item->at, &error);
    }
}

/* A step with %s is checked where its set is run. */
static void
check_step (PulLibrary *library, const char *text, PulLocation at, gboolean in_set,
            PulProblems *problems)
{
  GError *error = NULL;

  if (!(in_set && (strstr (text, "%s") || pul_text_has_placeholder (text)))
      && !pul_check_action (library, text, &error))
    pul_problems_take (problems, at, &error);
}

void
pul_check_action_files (PulLibrary *library, PulProblems *problems)
{
  const PulProject *project = pul_library_get_project (library);
  g_auto (GStrv) sets = pul_named_file_list_paths (PUL_FILE_ACTION_SET, project->folder);
  g_auto (GStrv) exchanges = pul_named_file_list_paths (PUL_FILE_EXCHANGE, project->folder);

  for (PulListKind kind = 0; kind < PUL_N_LIST_KINDS; kind++)
    {
      g_auto (GStrv) lists = pul_library_list_lists (library, kind);
      for (char **name = lists; *name; name++)
        check_list (library, kind, *name, problems);
    }
  for (guint i = 0; i < project->agenda->len; i++)
    {
      const PulAgendaEntry *entry = &g_array_index (project->agenda, PulAgendaEntry, i);
      check_step (library, entry->action, entry->at, entry->set != NULL, problems);
    }
  for (char **path = sets; *path; path++)
    {
      g_autoptr (GArray) steps = pul_action_list_read_set (*path, problems);

      for (guint i = 0; steps && i < steps->len; i++)
        check_step (library, g_array_index (steps, PulListItem, i).action,
                    g_array_index (steps, PulListItem, i).at, TRUE, problems);
    }
  for (char **path = exchanges; *path; path++)
    pul_replacements_check_file (*path, project, problems);
}
