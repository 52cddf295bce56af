/* The designer's actions: each command goes to the designer itself, or else to the current page. */
#include "designer/commands.h"
#include "designer/designer-private.h"
#include "designer/document/edits.h"
#include "designer/parts/dialog.h"
#include "designer/parts/offers.h"
#include "designer/project/alarm-sheets.h"
#include "designer/project/rename.h"
#include "designer/project/settings.h"
#include "runtime/base/text.h"
#include "runtime/variables/succession.h"

static GSimpleAction *
find_action (PulDesigner *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

gboolean
pul_designer_is_on (PulDesigner *self, const char *toggle)
{
  g_autoptr (GVariant) state = g_action_get_state (G_ACTION (find_action (self, toggle)));
  return g_variant_get_boolean (state);
}

static const PulProject *
project_of (PulDesigner *self)
{
  return pul_workbench_get_project (self->workbench);
}

static void
emit (PulDesigner *self, const char *name)
{
  g_signal_emit_by_name (self, strcmp (name, "close-application") == 0 ? "close" : name);
}

static PulFile *
current_file (PulDesigner *self)
{
  return pul_designer_get_page (self) ? pul_designer_get_page (self)->file : NULL;
}

static void
undo_or_redo (PulDesigner *self, const char *name)
{
  pul_designer_settle (self);
  pul_file_go (current_file (self), strcmp (name, "redo") == 0);
}

static gboolean
can_undo (PulDesigner *self)
{
  return current_file (self) && pul_file_can_go (current_file (self), FALSE);
}

static gboolean
can_redo (PulDesigner *self)
{
  return current_file (self) && pul_file_can_go (current_file (self), TRUE);
}

static void
find_in_palette (PulDesigner *self, const char *name)
{
  gtk_notebook_set_current_page (self->tools, 0);
  pul_palette_search (self->palette);
}

static void
switch_tab (PulDesigner *self, const char *name)
{
  int count = MAX (gtk_notebook_get_n_pages (self->tabs), 1);
  gtk_notebook_set_current_page (
      self->tabs,
      (gtk_notebook_get_current_page (self->tabs) + (*name == 'n' ? 1 : count - 1)) % count);
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
open_settings (PulDesigner *self, const char *name)
{
  PulPage *page = pul_designer_open (self, project_of (self)->path);
  if (page && page->class == &pul_settings_page_class)
    pul_settings_page_show (page, g_str_equal (name, "channels")    ? "channel"
                                  : g_str_equal (name, "archives")  ? "archive"
                                  : g_str_equal (name, "languages") ? "language"
                                  : g_str_equal (name, "settings")  ? "application"
                                                                    : g_intern_string (name));
}

static void
add_to_settings (PulDesigner *self, const char *name)
{
  PulPage *page = pul_designer_open (self, project_of (self)->path);

  if (page && page->class == &pul_settings_page_class)
    pul_settings_page_add (page, g_intern_string (name + strlen ("new-")));
}

/* An application without such a file gets one, which @attribute of @element then names. */
static PulPage *
open_source (PulDesigner *self, PulSourceKind kind, const char *element, const char *attribute,
             const char *file, const char *header)
{
  const GArray *sources = project_of (self)->sources;
  for (guint i = 0; i < sources->len; i++)
    if (g_array_index (sources, PulSource, i).kind == kind)
      return pul_designer_open (self, g_array_index (sources, PulSource, i).path);

  g_autoptr (GBytes) contents = g_bytes_new (header, strlen (header));
  g_autofree char *path = pul_file_resolve (project_of (self)->folder, file, NULL);
  pul_workbench_create (self->workbench, file, contents, NULL);

  PulPage *page = pul_designer_open (self, project_of (self)->path);
  if (page && page->class == &pul_settings_page_class)
    pul_settings_set ((PulSettings *) page->file, element, 0, attribute, file, NULL);
  return pul_designer_open (self, path);
}

static PulPage *
open_variable_table (PulDesigner *self)
{
  return open_source (self, PUL_SOURCE_VARIABLES, "variables", "file", "variables.csv",
                      "Name,Description,Channel,Address\n");
}

static void
open_variables (PulDesigner *self, const char *name)
{
  open_variable_table (self);
}

static void
open_alarm_sheet (PulDesigner *self, const char *name)
{
  const PulAlarmSheet *sheet = pul_alarm_sheet_get (PUL_SHEET_ALARMS);
  while (strcmp (sheet->command, name) != 0)
    sheet++;

  g_autofree char *columns = g_strjoinv (", ", (char **) sheet->columns);
  g_autofree char *comment = g_strconcat ("# ", columns, "\n", NULL);
  open_source (self, sheet->source, "alarms", sheet->attribute, sheet->file, comment);
}

static char *
find_variable_at_hand (PulDesigner *self)
{
  PulPage *page = pul_designer_get_page (self);
  char *name = page && page->class->get_variable ? page->class->get_variable (page) : NULL;
  return name ? name : g_strdup ("");
}

static void
open_uses (PulDesigner *self, const char *name)
{
  g_autofree char *variable = find_variable_at_hand (self);
  pul_uses_page_show (pul_designer_open (self, NULL), variable);
}

static gboolean
rename_variable (PulDialog *dialog, gpointer data, GError **error)
{
  PulDesigner *self = data;
  g_autoptr (GHashTable) renames = pul_renames_new ();
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autofree char *app = g_strdup (project_of (self)->path);
  const char *state = pul_workbench_get_state_folder (self->workbench);
  gboolean running = pul_workbench_get_desk (self->workbench)->station != NULL;

  if (!pul_name_check (pul_dialog_get_text (dialog, 0), error)
      || !pul_name_check (pul_dialog_get_text (dialog, 1), error))
    return FALSE;
  /* The station must know the old names, for their history to follow. */
  if (!pul_workbench_save (self->workbench, error)
      || (pul_workbench_needs_applying (self->workbench)
          && !pul_designer_apply (self, NULL, error)))
    return FALSE;

  g_hash_table_insert (renames, g_strdup (pul_dialog_get_text (dialog, 0)),
                       g_strdup (pul_dialog_get_text (dialog, 1)));
  g_auto (GStrv) changed = pul_rename_variables (app, state, renames, NULL, problems);
  g_autofree char *cause = g_strchomp (pul_problems_to_string (problems));
  if (!changed)
    {
      /* What is wrong with the names themselves has no line. */
      const PulProblem *first = &g_array_index (problems->list, PulProblem, 0);
      return pul_fail (error, "%s",
                       !first->at.line && strcmp (first->at.file, app) == 0 ? first->text : cause);
    }

  g_autoptr (GError) failure = NULL;
  pul_workbench_poll (self->workbench);
  if (running || pul_rename_in_state (app, state, renames, &failure))
    pul_designer_apply (self, renames, &failure);

  g_autofree char *done =
      g_strdup_printf (_ ("Renamed. Files changed: %u"), g_strv_length (changed));
  pul_designer_tell (self, failure ? failure->message : done);
  return TRUE;
}

static void
ask_to_rename (PulDesigner *self, const char *name)
{
  g_autofree char *variable = find_variable_at_hand (self);
  PulDialog *dialog =
      pul_dialog_new (self, _ ("Rename a Variable"), _ ("_Rename"), rename_variable, self);

  pul_box_add_note (pul_dialog_get_body (dialog),
                    _ ("All files are saved, and each that uses the variable is changed. Its "
                       "history follows it."),
                    "dim-label");
  pul_entry_complete (pul_dialog_add_entry (dialog, _ ("Variable"), variable), PUL_OFFER_VARIABLES,
                      pul_workbench_get_desk (self->workbench));
  pul_dialog_add_entry (dialog, _ ("New name"), variable);
  pul_dialog_set_first_entry (dialog, *variable != '\0');
}

static gboolean
set_grid (PulDialog *dialog, gpointer data, GError **error)
{
  PulDesigner *self = data;
  gint64 size;
  if (!pul_parse_integer (pul_dialog_get_text (dialog, 0), 2, 200, &size, error))
    return FALSE;
  self->grid = (double) size;
  g_action_change_state (G_ACTION (find_action (self, "grid")), g_variant_new_boolean (TRUE));
  return TRUE;
}

static void
ask_for_grid (PulDesigner *self, const char *name)
{
  g_autofree char *size = g_strdup_printf ("%.0f", self->grid);
  pul_dialog_add_entry (pul_dialog_new (self, _ ("Grid"), _ ("_OK"), set_grid, self), _ ("Pixels"),
                        size);
}

static const PulOwnCommand own_commands[] = {
  { "operate", emit },
  { "quit", emit },
  { "close-application", emit },
  { "undo", undo_or_redo, can_undo },
  { "redo", undo_or_redo, can_redo },
  { "find", find_in_palette },
  { "next-tab", switch_tab },
  { "previous-tab", switch_tab },
  { "settings", open_settings },
  { "channels", open_settings },
  { "archives", open_settings },
  { "new-channel", add_to_settings },
  { "new-archive", add_to_settings },
  { "new-schedule", add_to_settings },
  { "new-trigger", add_to_settings },
  { "variables", open_variables },
  { "alarm-definitions", open_alarm_sheet },
  { "alarm-limits", open_alarm_sheet },
  { "alarm-groups", open_alarm_sheet },
  { "alarm-controls", open_alarm_sheet },
  { "alarms", open_settings },
  { "notifications", open_settings },
  { "recipes", open_settings },
  { "workstation", open_settings },
  { "security", open_settings },
  { "printing", open_settings },
  { "languages", open_settings },
  { "translations", pul_designer_open_translations },
  { "built-in-texts", pul_designer_open_translations },
  { "next-language", pul_designer_show_next_language },
  { "new-language", add_to_settings },
  { "uses", open_uses },
  { "rename-variable", ask_to_rename },
  { "grid-size", ask_for_grid },
  { 0 },
};

static const PulPageCommand *
find_page_command (PulDesigner *self, const char *name)
{
  PulPage *page = pul_designer_get_page (self);
  for (const PulPageCommand *command = page ? page->class->commands : NULL;
       command && command->name; command++)
    if (strcmp (command->name, name) == 0)
      return command;
  return NULL;
}

static const PulOwnCommand *
find_own_command (const char *name)
{
  const PulOwnCommand *tables[] = { own_commands, pul_file_commands };
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const PulOwnCommand *command = tables[i]; command->name; command++)
      if (strcmp (command->name, name) == 0)
        return command;
  return NULL;
}

static gboolean
is_possible (PulDesigner *self, const char *name)
{
  const PulPageCommand *of_page = find_page_command (self, name);
  const PulOwnCommand *own = find_own_command (name);

  if (of_page)
    return !of_page->is_possible || of_page->is_possible (pul_designer_get_page (self));
  return own && (!own->is_possible || own->is_possible (self));
}

static void
on_activated (GSimpleAction *action, GVariant *unused, gpointer data)
{
  PulDesigner *self = data;
  const char *name = g_action_get_name (G_ACTION (action));

  if (self->workbench)
    pul_designer_settle (self);
  if (!self->workbench || !is_possible (self, name))
    return;
  pul_designer_refresh_soon (self);
  if (find_page_command (self, name))
    find_page_command (self, name)->run (pul_designer_get_page (self), name);
  else
    find_own_command (name)->run (self, name);
}

static gboolean
save_macro (PulDialog *dialog, gpointer data, GError **error)
{
  const char *text = g_object_get_data (G_OBJECT (dialog), "macro");
  g_autofree char *name = g_strconcat ("macros/", pul_dialog_get_text (dialog, 0), ".macro", NULL);
  g_autoptr (GBytes) contents = g_bytes_new (text, strlen (text));
  return pul_name_check (pul_dialog_get_text (dialog, 0), error)
         && pul_workbench_create (PUL_DESIGNER (data)->workbench, name, contents, error);
}

static void
set_recording (PulDesigner *self, gboolean wanted)
{
  PulDesk *desk = pul_workbench_get_desk (self->workbench);
  g_autoptr (GString) recorded = desk->recording;

  desk->recording = wanted ? g_string_new (NULL) : NULL;
  if (!recorded || !recorded->len)
    return;

  PulDialog *dialog = pul_dialog_new (self, _ ("Save the Macro"), _ ("_Save"), save_macro, self);
  g_object_set_data_full (G_OBJECT (dialog), "macro", g_strdup (recorded->str), g_free);
  pul_dialog_add_entry (dialog, _ ("Name"), "");
  pul_box_add_note (pul_dialog_get_body (dialog), recorded->str, "monospace");
}

static void
on_toggled (GSimpleAction *action, GVariant *state, gpointer data)
{
  PulDesigner *self = data;
  const char *name = g_action_get_name (G_ACTION (action));
  if (!self->workbench)
    return;

  PulPage *page = pul_designer_get_page (self);
  pul_designer_settle (self);
  g_simple_action_set_state (action, state);
  if (strcmp (name, "record") == 0)
    set_recording (self, g_variant_get_boolean (state));
  else if (page && page->class == &pul_mask_page_class && strcmp (name, "problems") != 0)
    page->class->renew (page);
  pul_designer_refresh_soon (self);
}

void
pul_designer_update_actions (PulDesigner *self)
{
  PulPage *page = pul_designer_get_page (self);
  for (const PulDesignerCommand *command = pul_designer_commands; command->name; command++)
    if (!(command->flags & PUL_COMMAND_TOGGLES))
      g_simple_action_set_enabled (find_action (self, command->name),
                                   is_possible (self, command->name));
  g_simple_action_set_enabled (find_action (self, "play"),
                               page && page->class == &pul_mask_page_class);
}

static void
on_tell (GSimpleAction *action, GVariant *text, gpointer self)
{
  pul_designer_tell (self, g_variant_get_string (text, NULL));
}

static void
on_go_to (GSimpleAction *action, GVariant *place, gpointer self)
{
  PulLocation at;
  g_variant_get (place, "(^&ayu)", &at.file, &at.line);
  pul_designer_go_to (self, at);
}

static void
on_place (GSimpleAction *action, GVariant *item, gpointer self)
{
  PulPage *page = pul_designer_get_page (self);
  if (page && page->class == &pul_mask_page_class)
    pul_mask_page_place (page, g_variant_get_string (item, NULL));
  else
    pul_designer_tell (self, _ ("Open a mask to place this on."));
}

static void
on_add_variable (GSimpleAction *action, GVariant *cells, gpointer self)
{
  g_autofree const char **pairs = g_variant_get_strv (cells, NULL);
  PulPage *page = open_variable_table (self);
  if (page && page->class == &pul_sheet_page_class)
    pul_sheet_page_append (page, pairs);
}

static void
on_play (GSimpleAction *action, GVariant *number, gpointer data)
{
  PulDesigner *self = data;
  g_auto (GStrv) paths = pul_list_paths (project_of (self), "macros", ".macro");
  g_autoptr (PulProblems) problems = pul_problems_new ();

  pul_designer_settle (self);
  if (g_variant_get_uint32 (number) < g_strv_length (paths))
    pul_edit_play ((PulDocument *) current_file (self), paths[g_variant_get_uint32 (number)],
                   problems);

  g_autofree char *text = g_strchomp (pul_problems_to_string (problems));
  pul_designer_tell (self, text);
}

static void
on_keep (GSimpleAction *action, GVariant *unused, gpointer self)
{
  if (current_file (self))
    pul_workbench_keep (PUL_DESIGNER (self)->workbench, current_file (self));
}

static void
on_recover (GSimpleAction *action, GVariant *wanted, gpointer data)
{
  PulDesigner *self = data;
  const GPtrArray *files = pul_workbench_get_files (self->workbench);

  pul_designer_show_banner (self, "recovery", NULL, NULL);
  pul_workbench_recover (self->workbench, g_variant_get_boolean (wanted));
  for (guint i = 0; i < files->len; i++)
    if (pul_file_is_modified (files->pdata[i]))
      pul_designer_open (self, ((PulFile *) files->pdata[i])->path);
}

void
pul_designer_add_actions (PulDesigner *self)
{
  /* What widgets ask for; these are no commands. */
  static const GActionEntry entries[] = {
    { "tell", on_tell, "s" },       { "go-to", on_go_to, "(ayu)" },
    { "place", on_place, "s" },     { "add-variable", on_add_variable, "as" },
    { "play", on_play, "u" },       { "keep", on_keep },
    { "recover", on_recover, "b" },
  };
  GtkEventController *shortcuts = pul_commands_make_shortcuts (FALSE);

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  for (const PulDesignerCommand *command = pul_designer_commands; command->name; command++)
    {
      gboolean starts_on =
          strcmp (command->name, "grid") == 0 || strcmp (command->name, "guides") == 0;
      GActionEntry entry = command->flags & PUL_COMMAND_TOGGLES
                               ? (GActionEntry){ command->name, NULL, NULL,
                                                 starts_on ? "true" : "false", on_toggled }
                               : (GActionEntry){ command->name, on_activated };
      g_action_map_add_action_entries (G_ACTION_MAP (self->actions), &entry, 1, self);
    }
  for (guint i = 0; i < 10; i++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (shortcuts),
        gtk_shortcut_new_with_arguments (
            gtk_keyval_trigger_new (GDK_KEY_0 + (i + 1) % 10, GDK_ALT_MASK),
            gtk_named_action_new ("designer.play"), "u", i));
  gtk_widget_add_controller (GTK_WIDGET (self), shortcuts);
  gtk_widget_add_controller (GTK_WIDGET (self), pul_commands_make_shortcuts (TRUE));
}
