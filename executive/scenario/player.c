#include "executive/scenario/player.h"

#include "executive/scenario/steps.h"
#include "runtime/base/files.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"

const PulVariable *
pul_player_find_variable (PulPlayer *self, const char *name, GError **error)
{
  return pul_variable_base_find (self->sandbox->project->variables, name, error);
}

static char *
drop_monitor (const char *name, int *monitor)
{
  const char *at = strrchr (name, '@');
  gint64 number = 0;

  if (at && !pul_parse_integer (at + 1, 1, PUL_MAX_MONITORS, &number, NULL))
    at = NULL;
  *monitor = (int) number;
  return at ? g_strndup (name, at - name) : g_strdup (name);
}

gboolean
pul_player_check_mask (PulPlayer *self, const char *name, GError **error)
{
  g_autofree char *bare = drop_monitor (name, &(int){ 0 });
  g_autofree char *table = NULL;

  if (g_str_has_suffix (bare, pul_file_places[PUL_FILE_TABLE].suffix))
    return (table = pul_named_file_find (PUL_FILE_TABLE, self->sandbox->project->folder,
                                         self->sandbox->station->state_folder, bare, error))
           != NULL;
  if (g_str_has_suffix (bare, pul_list_formats[PUL_LIST_MENU].suffix))
    return pul_name_equal (bare, "value.menu")
           || pul_library_get_list (self->library, PUL_LIST_MENU, bare, error);
  return pul_library_get_mask (self->library, bare, error) != NULL;
}

PulMaskWindow *
pul_player_look_for_window (PulPlayer *self, const char *name)
{
  const GPtrArray *windows = pul_session_get_windows (self->session);
  int monitor;
  g_autofree char *bare = drop_monitor (name, &monitor);

  for (guint i = 0; monitor && i < windows->len; i++)
    if (((PulMaskWindow *) windows->pdata[i])->monitor == monitor
        && pul_name_equal (((PulMaskWindow *) windows->pdata[i])->name, bare))
      return windows->pdata[i];
  return monitor ? NULL : pul_session_find_window (self->session, bare);
}

PulMaskWindow *
pul_player_find_window (PulPlayer *self, const char *name, GError **error)
{
  PulMaskWindow *window = pul_player_look_for_window (self, name);

  if (!window && pul_player_check_mask (self, name, error))
    pul_set_error (error, _ ("expected the mask “%s” to be open, found it closed"), name);
  return window;
}

PulObject *
pul_player_find_object (PulPlayer *self, const char *path, PulMaskWindow **window, GError **error)
{
  const char *slash = strchr (path, '/');
  if (!slash)
    {
      pul_set_error (error, _ ("expected MASK/OBJECT, found “%s”"), path);
      return NULL;
    }

  g_autofree char *mask = g_strndup (path, slash - path);
  if (!(*window = pul_player_find_window (self, mask, error)))
    return NULL;
  PulObject *object = pul_mask_find ((*window)->scene->mask, slash + 1);
  if (!object)
    pul_set_error (error, _ ("the mask “%s” has no object “%s”"), mask, slash + 1);
  return object;
}

/* Nothing is printed, played or started: it is only noted. */
static gboolean
perform (const PulAction *action, gpointer data, GError **error)
{
  PulPlayer *self = data;

  self->exited |= action->id == PUL_ACTION_EXIT;
  self->performed = pul_action_classes[action->id].name;
  return TRUE;
}

void
pul_player_set_monitors (PulPlayer *self, int count)
{
  PulBox areas[PUL_MAX_MONITORS];

  for (int i = 0; i < count; i++)
    areas[i] = (PulBox){ 1920.0 * i, 0, 1920, 1080 };
  pul_session_set_monitors (self->session, areas, self->monitors = count);
}

void
pul_player_start_session (PulPlayer *self)
{
  self->exited = FALSE;
  self->session =
      pul_session_new (self->sandbox->station, self->library, "scenario",
                       &(PulSessionFace){ .perform = perform, .kiosk = self->kiosk }, self);
  pul_player_set_monitors (self, MAX (self->monitors, 1));
  /* A scenario plays alike whatever the program's language is. */
  pul_session_recall_language (self->session, (const char *[]){ NULL });
  pul_session_start_access (self->session);
  pul_clock_settle (self->sandbox->clock);
  pul_session_open_start_masks (self->session);
  pul_session_start_scheduler (self->session);
  pul_clock_settle (self->sandbox->clock);
}

static void
refuse_step (const PulStep *steps, const char *name, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);
  for (const PulStep *step = steps; step->name; step++)
    g_string_append_printf (known, "%s%s", known->len ? ", " : "", step->name);
  pul_set_error (error, _ ("expected one of %s, found “%s”"), known->str, name);
}

/* Sets @words, and @rest to the same as written. */
static const PulStep *
parse_step (const PulStep *steps, const char *line, GStrv *words, const char **rest, GError **error)
{
  g_autofree char *name = g_strndup (line, strcspn (line, " \t"));
  const PulStep *step = steps;
  while (step->name && !pul_name_equal (step->name, name))
    step++;

  *rest = line + strlen (name) + strspn (line + strlen (name), " \t");
  if (!step->name)
    refuse_step (steps, name, error);
  else if (!step->play)
    return parse_step (pul_expectations, *rest, words, rest, error);
  else if ((*words = pul_split_words (*rest, " \t", error)))
    {
      if (g_strv_length (*words) >= step->min_words && g_strv_length (*words) <= step->max_words)
        return step;
      pul_set_error (error, _ ("expected “%s %s”, found “%s”"), step->name, step->usage, line);
    }
  return NULL;
}

static gboolean
play_line (PulPlayer *self, const char *line, GError **error)
{
  g_auto (GStrv) words = NULL;
  const char *rest;
  const PulStep *step = parse_step (pul_steps, line, &words, &rest, error);
  return step && step->play (self, &(PulStepArguments){ words, rest }, error);
}

void
pul_scenario_check (const char *path, PulProblems *problems)
{
  g_autofree char *text = pul_text_file_read (path, NULL, problems);
  PulLocation at = pul_location (path, 0);

  for (char *cursor = text, *line; (line = pul_text_next_line (&cursor, "#", &at));)
    {
      g_auto (GStrv) words = NULL;
      GError *error = NULL;
      const char *rest;
      if (!parse_step (pul_steps, line, &words, &rest, &error))
        pul_problems_take (problems, at, &error);
    }
}

GStrv
pul_scenario_list (const PulProject *project)
{
  g_autofree char *folder = pul_file_resolve (project->folder, "tests", NULL);
  GStrv paths = pul_folder_list (folder, ".scenario");
  for (char **path = paths; *path; path++)
    {
      g_autofree char *name = *path;
      *path = g_build_filename (folder, name, NULL);
    }
  return paths;
}

static gboolean
play_lines (PulPlayer *self, char *text, PulLocation *at, GError **error)
{
  self->at_start = TRUE;
  pul_player_start_session (self);
  for (char *line; (line = pul_text_next_line (&text, "#", at)); self->at_start = FALSE)
    {
      if (self->exited && !pul_name_equal (line, "restart")
          && g_ascii_strncasecmp (line, "expect", strlen ("expect")) != 0)
        return pul_fail (error, _ ("the station has been stopped by EXIT"));
      if (!play_line (self, line, error))
        return FALSE;
      pul_clock_settle (self->sandbox->clock);
    }
  at->line = 1;
  return !self->at_start || pul_fail (error, _ ("the scenario has no steps"));
}

gboolean
pul_scenario_play (const char *path, PulLibrary *library, PulProblems *problems)
{
  g_autofree char *text = pul_text_file_read (path, NULL, problems);
  PulLocation at = pul_location (path, 0);
  GError *error = NULL;

  if (!text)
    return FALSE;

  PulPlayer player = { .library = library,
                       .sandbox = pul_sandbox_new (pul_library_get_project (library),
                                                   PUL_SANDBOX_START_TIME, &error) };
  gboolean passed = player.sandbox && play_lines (&player, text, &at, &error);
  if (!passed)
    pul_problems_take (problems, at, &error);

  g_clear_pointer (&player.session, pul_session_free);
  g_clear_pointer (&player.sandbox, pul_sandbox_free);
  return passed;
}
