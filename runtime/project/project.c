#include "runtime/project/project.h"

#include "runtime/alarms/events.h"
#include "runtime/alarms/setup.h"
#include "runtime/alarms/wordings.h"
#include "runtime/base/files.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/drivers/counters.h"
#include "runtime/drivers/modbus/serial.h"
#include "runtime/languages/phrasebook.h"
#include "runtime/simulation/elements.h"
#include "runtime/slave/map.h"
#include "runtime/variables/loader.h"
#include "runtime/variables/order.h"
#include "runtime/variables/substitutes.h"

static const char *
read_encoding (PulXml *element, PulProblems *problems)
{
  const char *name = pul_xml_get (element, "encoding");
  g_autofree char *sample = name ? g_convert ("ab", 2, "UTF-8", name, NULL, NULL, NULL) : NULL;
  if (name && !sample)
    pul_problems_error (problems, element->at, _ ("unknown encoding “%s”"), name);
  return sample ? name : NULL;
}

static gboolean
is_draft (const PulProject *self, const char *path)
{
  return self->draft && *self->draft && strcmp ((*self->draft)->path, path) == 0;
}

/* The paths of the files that an attribute lists, or of @fallback if it is absent and that file
 * exists. Sets *@incomplete if a listed one is missing. */
static GStrv
find_files (PulProject *self, PulSourceKind kind, PulXml *element, const char *attribute,
            const char *fallback, gboolean *incomplete, PulProblems *problems)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  const char *list = pul_xml_get (element, attribute);
  g_auto (GStrv) names = g_strsplit_set (list ? list : fallback, ",;", -1);

  for (char **name = names; *name; name++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *path = pul_file_resolve (self->folder, pul_trim (*name), &error);
      if (path && (is_draft (self, path) || g_file_test (path, G_FILE_TEST_EXISTS)))
        {
          PulSource source = { kind, g_intern_string (path),
                               kind <= PUL_SOURCE_LIMITS
                                   ? g_intern_string (read_encoding (element, NULL))
                                   : NULL };
          g_array_append_val (self->sources, source);
          g_strv_builder_add (paths, path);
        }
      else if (list)
        {
          *incomplete = TRUE;
          if (error)
            pul_problems_take (problems, element->at, &error);
          else
            pul_problems_error (problems, element->at, _ ("the file “%s” does not exist"), *name);
        }
    }
  return g_strv_builder_end (paths);
}

static void
read_channel (PulProject *self, PulXml *element, PulProblems *problems)
{
  PulChannelConfig *channel = pul_channel_config_read (element, problems);
  for (guint i = 0; *channel->name && i < self->channels->len; i++)
    if (pul_name_equal (((PulChannelConfig *) self->channels->pdata[i])->name, channel->name))
      pul_problems_error (problems, element->at, _ ("the channel “%s” is defined twice"),
                          channel->name);
  pul_serial_check_claims (channel, self->channels, problems);
  channel->index = self->channels->len;
  g_ptr_array_add (self->channels, channel);
}

static void
read_archive (PulProject *self, PulXml *element, PulProblems *problems)
{

  PulArchiveConfig *archive = pul_archive_config_read (element, problems);
  for (guint i = 0; *archive->name && i < self->archives->len; i++)
    if (pul_name_equal (((PulArchiveConfig *) self->archives->pdata[i])->name, archive->name))
      pul_problems_error (problems, element->at, _ ("the archive “%s” is defined twice"),
                          archive->name);
  archive->index = self->archives->len;
  g_ptr_array_add (self->archives, archive);
}

static void
read_variables (PulProject *self, PulXml *element, PulProblems *problems)
{
  const char *encoding = read_encoding (element, problems);
  g_auto (GStrv) paths = find_files (self, PUL_SOURCE_VARIABLES, element, "file", "variables.csv",
                                     &self->variables->incomplete, problems);
  pul_xml_report_unasked (element, problems);

  if (self->archives->len == 0)
    g_ptr_array_add (self->archives, pul_archive_config_new ("MAIN"));
  for (char **path = paths; *path; path++)
    {
      PulTable *table = is_draft (self, *path)
                            ? g_steal_pointer (self->draft)
                            : pul_variable_table_read (*path, encoding, problems);
      if (table)
        pul_variable_base_add_table (self->variables, table, self->channels, self->archives,
                                     problems);
      else
        self->variables->incomplete = TRUE;
    }
}

static void
read_alarms (PulProject *self, PulXml *element, PulProblems *problems)
{
  const char *encoding = read_encoding (element, problems);
  gboolean unused;
  g_auto (GStrv) groups =
      find_files (self, PUL_SOURCE_GROUPS, element, "groups", "group.def", &unused, problems);
  g_auto (GStrv) definitions = find_files (self, PUL_SOURCE_ALARMS, element, "definitions",
                                           "alarm.def", &self->alarms->incomplete, problems);
  g_auto (GStrv) limits =
      find_files (self, PUL_SOURCE_LIMITS, element, "limits", "limits.def", &unused, problems);
  g_auto (GStrv) controls = find_files (self, PUL_SOURCE_CONTROLS, element, "controls",
                                        "controls.def", &unused, problems);

  for (char **path = groups; *path; path++)
    pul_alarm_base_load_groups (self->alarms, *path, encoding, problems);
  for (char **path = definitions; *path; path++)
    pul_alarm_base_load_definitions (self->alarms, *path, encoding, problems);
  for (char **path = limits; *path; path++)
    pul_alarm_base_load_limits (self->alarms, *path, encoding, self->variables, problems);
  for (char **path = controls; *path; path++)
    pul_alarm_base_load_controls (self->alarms, *path, encoding, self->variables, problems);
  pul_alarm_base_set_up (self->alarms, element, self->folder, self->variables, problems);
  pul_xml_report_unasked (element, problems);
}

static void
read_notifications (PulProject *self, PulXml *element, PulProblems *problems)
{
  pul_notify_plan_read (self->notifications, element, self->folder, self->alarms, problems);
}

static void
read_conditions (PulProject *self, PulXml *element, PulProblems *problems)
{
  gboolean unused;
  g_auto (GStrv) paths =
      find_files (self, PUL_SOURCE_CONDITIONS, element, "conditions", "", &unused, problems);
  for (char **path = paths; *path; path++)
    pul_condition_book_load (self->conditions, *path, self->variables, problems);
}

static void
read_simulation (PulProject *self, PulXml *element, PulProblems *problems)
{
  gboolean unused;
  g_auto (GStrv) paths = find_files (self, PUL_SOURCE_SIMULATION, element, "file", "simulation.def",
                                     &unused, problems);
  pul_xml_report_unasked (element, problems);
  for (char **path = paths; *path; path++)
    pul_simulation_load (self->simulation, *path, self->variables, problems);
}

static void
read_masks (PulProject *self, PulXml *element, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  const char *start = pul_xml_get (element, "start");
  GStrv names = pul_split_words (start ? start : "", " ,;", &error);
  pul_xml_report_unasked (element, problems);

  if (!names)
    pul_problems_take (problems, element->at, &error);
  else
    {
      g_strfreev (self->start_masks);
      self->start_masks = names;
      self->start_masks_at = element->at;
    }
}

static void
read_agenda (PulProject *self, PulXml *element, PulProblems *problems)
{
  pul_agenda_read (self->agenda, element, self->variables, problems);
}

static void
read_workstation (PulProject *self, PulXml *element, PulProblems *problems)
{
  pul_workstation_read (&self->workstation, element, problems);
}

static void
read_monitor (PulProject *self, PulXml *element, PulProblems *problems)
{
  pul_workstation_read_monitor (&self->workstation, element, problems);
}

static void
read_printing (PulProject *self, PulXml *element, PulProblems *problems)
{
  pul_printing_read (&self->printing, element, problems);
}

static void
read_security (PulProject *self, PulXml *element, PulProblems *problems)
{
  pul_security_read (&self->security, element, problems);
}

static void
read_language (PulProject *self, PulXml *element, PulProblems *problems)
{
  pul_languages_declare (self->languages, element, problems);
}

static void
read_recipes (PulProject *self, PulXml *element, PulProblems *problems)
{
  pul_recipe_book_read (self->recipes, element, self->folder, self->zone, self->variables,
                        problems);
}

/* In the order in which they depend on each other, whatever their order in the file. */
static const struct
{
  const char *name;
  void (*read) (PulProject *, PulXml *, PulProblems *);
  gboolean reads_children;
} sections[] = {
  { "channel", read_channel },       { "archive", read_archive },
  { "variables", read_variables },   { "alarms", read_alarms, TRUE },
  { "archive", read_conditions },    { "simulation", read_simulation },
  { "masks", read_masks },           { "notifications", read_notifications, TRUE },
  { "schedule", read_agenda },       { "trigger", read_agenda },
  { "step", read_agenda },           { "workstation", read_workstation },
  { "monitor", read_monitor },       { "security", read_security },
  { "printing", read_printing },     { "language", read_language },
  { "recipes", read_recipes, TRUE },
};

static void
read_sections (PulProject *self, PulXml *root, PulProblems *problems)
{
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);

  self->printing = PUL_USUAL_PRINTING;

  for (gsize s = 0; s < G_N_ELEMENTS (sections); s++)
    for (guint i = 0; i < root->children->len; i++)
      {
        PulXml *child = root->children->pdata[i];
        if (!pul_xml_is (child, sections[s].name))
          continue;
        sections[s].read (self, child, problems);
        if (!g_hash_table_add (known, child) || sections[s].reads_children)
          continue;
        for (guint j = 0; j < child->children->len; j++)
          pul_xml_report_unknown (child->children->pdata[j], problems);
      }

  for (guint i = 0; i < root->children->len; i++)
    if (!g_hash_table_contains (known, root->children->pdata[i]))
      pul_xml_report_unknown (root->children->pdata[i], problems);
}

static void
settle_languages (PulProject *self, PulProblems *problems)
{
  for (PulBook book = 0; book < PUL_N_BOOKS; book++)
    {
      g_autofree char *path = pul_file_resolve (self->folder, pul_book_names[book], NULL);

      if (!path || !g_file_test (path, G_FILE_TEST_EXISTS))
        continue;

      g_autofree char *text = pul_text_file_read (path, NULL, self->languages->problems);
      g_array_append_vals (self->sources,
                           &(PulSource){ PUL_SOURCE_TRANSLATIONS, g_intern_string (path) }, 1);
      if (text)
        pul_languages_take_book (self->languages, book, text, path);
    }

  self->name = g_strdup (pul_project_get_name (self, self->languages->list));
  pul_variable_base_settle_languages (self->variables, self->languages, problems);
  pul_alarm_base_settle_languages (self->alarms, self->languages);
}

/* What can be checked only when every file has been read. */
static void
link_parts (PulProject *self, PulProblems *problems)
{
  for (guint i = 0; i < self->channels->len; i++)
    {
      const PulChannelConfig *channel = self->channels->pdata[i];
      if (channel->link_alarm >= 0)
        pul_alarm_base_claim (self->alarms, channel->link_alarm, channel->at, problems);
    }
  for (PulVarId id = 0; id < pul_variable_base_count (self->variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (self->variables, id);
      GError *error = NULL;
      if (variable->point.data && variable->channel->driver == &pul_diagnostics_class
          && !pul_diagnostics_find_channel (&variable->point, self->channels, &error))
        pul_problems_take (problems, variable->at, &error);
    }
  pul_variable_base_link (self->variables, problems);
  pul_security_link (&self->security, self->variables, problems);
  pul_slave_map_check (self->variables, self->channels, problems);
  pul_condition_book_link (self->conditions, self->variables, problems);
  pul_alarm_base_link (self->alarms, self->variables, problems);
  pul_alarm_events_check (self->alarms, self->variables, problems);
  pul_variable_base_order (self->variables, pul_alarm_events_list_dependencies, self->alarms,
                           problems);
}

static GTimeZone *
read_zone (PulXml *root, PulProblems *problems)
{
  const char *name = pul_xml_get (root, "timezone");
  /* GLib would also take a path, or any word with digits as a rule. */
  gboolean plausible = name && *name != '/' && !strstr (name, "..");
  GTimeZone *zone = plausible ? g_time_zone_new_identifier (name) : NULL;
  if (name && !zone)
    pul_problems_error (problems, root->at,
                        _ ("unknown time zone “%s”; write one such as Europe/Warsaw"), name);
  return zone ? zone : g_time_zone_new_local ();
}

char *
pul_project_folder_of (const char *app)
{
  gboolean is_file = g_file_test (app, G_FILE_TEST_IS_REGULAR)
                     || (g_str_has_suffix (app, ".xml") && !g_file_test (app, G_FILE_TEST_IS_DIR));
  return is_file ? g_path_get_dirname (app) : g_strdup (app);
}

char *
pul_state_folder_of (const char *app, const char *chosen, gboolean simulation)
{
  g_autofree char *folder = pul_project_folder_of (app);
  g_autofree char *state = chosen ? g_strdup (chosen) : g_build_filename (folder, "state", NULL);
  return g_build_filename (state, simulation ? "simulation" : NULL, NULL);
}

PulProject *
pul_project_load (const char *app, PulProblems *problems)
{
  return pul_project_load_draft (app, NULL, problems);
}

PulProject *
pul_project_load_draft (const char *app, PulTable **draft, PulProblems *problems)
{
  guint errors_before = problems->errors;
  g_autofree char *folder = pul_project_folder_of (app);
  g_autofree char *path = strcmp (folder, app) == 0
                              ? pul_file_resolve (folder, "application.xml", NULL)
                              : g_strdup (app);
  g_autoptr (PulXml) root = pul_xml_read (path, "application", PUL_APPLICATION_FORMAT, problems);
  if (!root)
    return NULL;

  PulProject *self = g_atomic_rc_box_new0 (PulProject);
  g_autofree char *absolute = g_canonicalize_filename (folder, NULL);
  const char *name = pul_xml_get (root, "name");
  g_autofree char *folder_name = g_filename_display_basename (absolute);
  self->written_name = g_intern_string (name ? name : folder_name);
  self->languages = pul_languages_new ();
  self->folder = g_steal_pointer (&folder);
  self->path = g_steal_pointer (&path);
  self->zone = read_zone (root, problems);
  self->channels = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_channel_config_unref);
  self->archives = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_archive_config_free);
  self->variables = pul_variable_base_new (self->folder);
  self->simulation = g_array_new (FALSE, FALSE, sizeof (PulSimElement));
  self->sources = g_array_new (FALSE, FALSE, sizeof (PulSource));
  self->alarms = pul_alarm_base_new ();
  self->notifications = pul_notify_plan_new ();
  self->conditions = pul_condition_book_new ();
  self->start_masks = g_new0 (char *, 1);
  self->security = PUL_SECURITY_DEFAULTS;
  self->recipes = pul_recipe_book_new ();
  self->agenda = g_array_new (FALSE, FALSE, sizeof (PulAgendaEntry));
  pul_xml_report_unasked (root, problems);

  self->draft = draft;
  read_sections (self, root, problems);
  self->draft = NULL;
  settle_languages (self, problems);
  link_parts (self, problems);
  self->runnable = problems->errors == errors_before;
  return self;
}

static void
clear_project (gpointer data)
{
  PulProject *self = data;
  g_array_unref (self->simulation);
  g_array_unref (self->sources);
  g_array_unref (self->agenda);
  g_ptr_array_unref (self->recipes);
  pul_workstation_clear (&self->workstation);
  pul_condition_book_free (self->conditions);
  pul_notify_plan_free (self->notifications);
  pul_alarm_base_free (self->alarms);
  pul_variable_base_free (self->variables);
  g_ptr_array_unref (self->archives);
  g_ptr_array_unref (self->channels);
  g_strfreev (self->start_masks);
  g_time_zone_unref (self->zone);
  g_free (self->name);
  pul_languages_free (self->languages);
  g_free (self->path);
  g_free (self->folder);
}

PulProject *
pul_project_ref (const PulProject *self)
{
  return g_atomic_rc_box_acquire ((PulProject *) self);
}

void
pul_project_free (PulProject *self)
{
  g_atomic_rc_box_release_full (self, clear_project);
}
