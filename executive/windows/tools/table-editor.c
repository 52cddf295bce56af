/* The operator's editor of a table's rows. It saves into the state folder, so the application's
 * own file stays as it is. */

#include "executive/session/tables.h"
#include "executive/windows/tools/variable-list.h"
#include "executive/windows/tools/variable-tools.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"
#include "runtime/variables/substitutes.h"
#include "widgets/canvas/parts.h"
#include "widgets/table/editing.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <math.h>

typedef struct
{
  PulSession *session;
  GtkWidget *tool;
  char *name;  /* NULL until a table is loaded */
  char *own;   /* the application's text; NULL if it has no such table */
  char *saved; /* the text that is in use */
  char *text;
  PulTextForm form;
  PulTableDefinition *table;
  guint current; /* a row, unless there are none */
  char *chosen;
  GCancellable *saving;

  GtkListView *rows;
  PulLiveList *list;
  GtkLabel *problem;
  GtkWidget *add, *replace, *up, *down, *remove, *restore, *save;
} Editor;

typedef struct
{
  char *path;
  GBytes *contents; /* NULL: the file goes */
} Saving;

static Editor *
editor_of (GtkWidget *tool)
{
  return g_object_get_data (G_OBJECT (tool), "editor");
}

static gboolean
is_modified (const Editor *self)
{
  return g_strcmp0 (self->text, self->saved) != 0;
}

static void
refresh (Editor *self)
{
  guint count = self->table->rows->len;

  pul_rows_set_count (self->rows, count);
  gtk_widget_set_sensitive (self->add, self->chosen != NULL);
  gtk_widget_set_sensitive (self->replace, self->chosen && count);
  gtk_widget_set_sensitive (self->up, self->current > 0);
  gtk_widget_set_sensitive (self->down, self->current + 1 < count);
  gtk_widget_set_sensitive (self->remove, count > 0);
  gtk_widget_set_sensitive (self->restore, self->own && strcmp (self->own, self->text) != 0);
  gtk_widget_set_sensitive (self->save, is_modified (self));
}

static void
reveal_current (Editor *self)
{
  if (self->table->rows->len && gtk_widget_get_height (GTK_WIDGET (self->rows)))
    gtk_widget_activate_action (GTK_WIDGET (self->rows), "list.scroll-to-item", "u", self->current);
}

static gboolean
reveal_when_laid_out (GtkWidget *rows, GdkFrameClock *clock, gpointer self)
{
  reveal_current (self);
  return gtk_widget_get_height (rows) == 0;
}

/* Takes @text. */
static void
show_text (Editor *self, char *text, guint current)
{
  g_free (self->text);
  g_clear_pointer (&self->table, pul_table_definition_free);
  self->text = text;
  self->table = pul_table_definition_parse (text, "", NULL);
  self->current = MIN (current, MAX (self->table->rows->len, 1) - 1);
  pul_label_show_text (self->problem, NULL);
  refresh (self);
  reveal_current (self);
}

static void
splice (Editor *self, guint index, guint count, const char *const *names)
{
  g_autoptr (GError) error = NULL;
  char *text = pul_table_text_splice (self->text, index, count, names, &error);

  if (text)
    show_text (self, text, index + (names && *names ? g_strv_length ((char **) names) - 1 : 0));
  else
    pul_label_show_text (self->problem, error->message);
}

static void
on_add (Editor *self, GtkWidget *button)
{
  splice (self, self->current + 1, 0,
          (const char *[]){ button == self->add ? self->chosen : "", NULL });
}

static void
on_replace (Editor *self)
{
  splice (self, self->current, 1, (const char *[]){ self->chosen, NULL });
}

static void
on_remove (Editor *self)
{
  splice (self, self->current, 1, NULL);
}

static void
on_move (Editor *self, GtkWidget *button)
{
  int way = button == self->up ? -1 : 1;
  show_text (self, pul_table_text_move (self->text, self->current, 1, way), self->current + way);
}

static void
on_restore (Editor *self)
{
  show_text (self, g_strdup (self->own), 0);
}

static void
on_chosen (Editor *self, const char *name)
{
  g_free (self->chosen);
  self->chosen = g_strdup (name);
  refresh (self);
}

/* Beneath the row that they are dropped on, or else at the end. */
static gboolean
on_drop (GtkDropTarget *target, const GValue *value, double x, double y, Editor *self)
{
  GtkWidget *widget = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (target));
  g_auto (GStrv) names = pul_table_split_names (g_value_get_string (value), NULL);

  if (names && *names)
    splice (self,
            widget == GTK_WIDGET (self->rows) ? self->table->rows->len
                                              : pul_row_get_index (widget) + 1,
            0, (const char *const *) names);
  return names != NULL;
}

static GtkWidget *
accept_drops (Editor *self, GtkWidget *widget)
{
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_STRING, GDK_ACTION_COPY);

  g_signal_connect (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (target));
  return widget;
}

static void
free_saving (gpointer data)
{
  Saving *saving = data;

  g_clear_pointer (&saving->contents, g_bytes_unref);
  g_free (saving->path);
  g_free (saving);
}

static void
save_on_thread (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  const Saving *saving = data;
  g_autofree char *folder = g_path_get_dirname (saving->path);
  GError *error = NULL;

  if (!saving->contents && g_unlink (saving->path) != 0 && errno != ENOENT)
    pul_set_error (&error, "%s: %s", saving->path, g_strerror (errno));
  else if (saving->contents && pul_folder_make (folder, &error))
    pul_file_save (saving->path, g_bytes_get_data (saving->contents, NULL),
                   (gssize) g_bytes_get_size (saving->contents), &error);
  if (error)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
on_saved (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  Editor *self = data;

  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;
  g_clear_object (&self->saving);
  gtk_widget_set_sensitive (self->tool, TRUE);
  if (!g_task_propagate_boolean (G_TASK (result), &error))
    {
      pul_label_show_text (self->problem, error->message);
      return;
    }

  pul_messages_post (pul_session_get_station (self->session)->messages, PUL_SEVERITY_INFO,
                     _ ("The table %s has been changed"), self->name);
  pul_station_audit (pul_session_get_station (self->session),
                     &(PulAuditRecord){ PUL_AUDIT_ACTION, PUL_AUDIT_DONE,
                                        *pul_session_get_operator (self->session), "TABLE edit",
                                        .after = self->name });
  pul_session_reload_tables (self->session);
  pul_tool_close (self->tool);
}

/* A copy that is the same as the application's would hide that one's later changes. */
static void
on_save (Editor *self)
{
  const PulFilePlace *place = &pul_file_places[PUL_FILE_TABLE];
  g_autofree char *within = g_strconcat (place->folder, "/", self->name, place->suffix, NULL);
  g_autoptr (GError) error = NULL;
  Saving saving = { pul_file_resolve (pul_session_get_station (self->session)->state_folder, within,
                                      &error) };

  if (!saving.path || !pul_session_may_edit (self->session, &error))
    {
      g_free (saving.path);
      pul_label_show_text (self->problem, error->message);
      return;
    }

  g_autoptr (GTask) task = g_task_new (NULL, self->saving = g_cancellable_new (), on_saved, self);
  saving.contents =
      g_strcmp0 (self->text, self->own) != 0 ? pul_text_encode (self->text, &self->form) : NULL;
  g_task_set_task_data (task, g_memdup2 (&saving, sizeof saving), free_saving);
  g_task_run_in_thread (task, save_on_thread);
  gtk_widget_set_sensitive (self->tool, FALSE);
}

static GtkWidget *
build_row (gpointer self)
{
  return accept_drops (self, pul_two_lines_new (NULL));
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  Editor *self = data;
  const char *name = pul_table_definition_get_row (self->table, index);
  const PulVariable *variable = pul_variable_base_find (
      pul_session_get_station (self->session)->project->variables, name, NULL);

  pul_two_lines_show (
      row, name,
      variable ? pul_variable_get_description (variable, pul_session_get_language (self->session))
      : *name  ? _ ("Unknown variable")
               : _ ("Empty row"));
  pul_widget_set_css_class (row, "current", index == self->current);
  pul_widget_set_css_class (row, "not-good", *name && !variable);
}

static void
choose_row (gpointer data, guint index)
{
  ((Editor *) data)->current = index;
  refresh (data);
}

static GtkWidget *
add_button (Editor *self, GtkWidget *box, const char *label, GCallback clicked)
{
  return pul_box_add (box, pul_text_button_new (label, clicked, self));
}

static void
build_commands (Editor *self, GtkWidget *box)
{
  self->add = add_button (self, box, _ ("Add below"), G_CALLBACK (on_add));
  self->replace = add_button (self, box, _ ("Replace"), G_CALLBACK (on_replace));
  gtk_widget_set_margin_top (add_button (self, box, _ ("Empty row"), G_CALLBACK (on_add)), 12);
  self->up = add_button (self, box, _ ("Move up"), G_CALLBACK (on_move));
  self->down = add_button (self, box, _ ("Move down"), G_CALLBACK (on_move));
  self->remove = add_button (self, box, _ ("Remove"), G_CALLBACK (on_remove));
}

static void
free_editor (gpointer data)
{
  Editor *self = data;

  g_clear_pointer (&self->table, pul_table_definition_free);
  g_free (self->name);
  g_free (self->own);
  g_free (self->saved);
  g_free (self->text);
  g_free (self->chosen);
  g_free (self);
}

static GtkWidget *
build (PulSession *session)
{
  static const PulRowsClass rows = { build_row, show_row, choose_row };
  Editor *self =
      g_memdup2 (&(Editor){ session, pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "table-editor") },
                 sizeof (Editor));
  GtkWidget *middle = pul_box_add (self->tool, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, NULL));
  GtkWidget *left = pul_box_add (middle, pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "table-rows"));

  g_object_set_data_full (G_OBJECT (self->tool), "editor", self, free_editor);
  self->rows = pul_rows_new (&rows, self);
  gtk_widget_set_size_request (left, 260, -1);
  pul_widget_set_accessible_name (self->rows, _ ("Rows"));
  pul_row_add_label (left, 0, "heading");
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (left, 0)), _ ("Rows"));
  pul_box_add (left, pul_scroller_new (accept_drops (self, GTK_WIDGET (self->rows))));
  build_commands (self,
                  pul_box_add (middle, pul_box_new (GTK_ORIENTATION_VERTICAL, 6, "commands")));
  self->list = pul_box_add (middle, pul_live_list_new (session, FALSE));
  g_signal_connect_swapped (self->list, "chosen", G_CALLBACK (on_chosen), self);

  self->problem = pul_box_add_note (self->tool, NULL, "problem");
  GtkWidget *buttons =
      pul_box_add (self->tool, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "buttons"));
  self->restore =
      add_button (self, buttons, _ ("Back to the application's table"), G_CALLBACK (on_restore));
  g_object_set (self->restore, "hexpand", TRUE, "halign", GTK_ALIGN_START, NULL);
  pul_box_add (buttons,
               pul_text_button_new (_ ("Cancel"), G_CALLBACK (pul_tool_close), self->tool));
  self->save = add_button (self, buttons, _ ("Save"), G_CALLBACK (on_save));
  gtk_widget_add_css_class (self->save, "suggested-action");
  show_text (self, g_strdup (""), 0);
  self->saved = g_strdup ("");
  return self->tool;
}

/* Changes that are not saved stay. */
static void
read_files (Editor *self)
{
  const PulStation *station = pul_session_get_station (self->session);
  char *text = is_modified (self) ? NULL
                                  : pul_table_text_find (station->project, station->state_folder,
                                                         self->name, &self->form, NULL);

  g_free (self->own);
  self->own = pul_table_text_find (station->project, NULL, self->name, NULL, NULL);
  if (text)
    {
      g_free (self->saved);
      self->saved = text;
      show_text (self, g_strdup (text), self->current);
    }
  refresh (self);
}

static void
follow_station (GtkWidget *tool)
{
  Editor *self = editor_of (tool);

  pul_live_list_follow_station (self->list);
  read_files (self);
}

static void
tick (GtkWidget *tool)
{
  pul_live_list_tick (editor_of (tool)->list);
}

static void
stop (GtkWidget *tool)
{
  Editor *self = editor_of (tool);

  g_cancellable_cancel (self->saving);
  g_clear_object (&self->saving);
  pul_live_list_stop (self->list);
  pul_rows_set_count (self->rows, 0);
}

static guint
find_row (const Editor *self, const char *name)
{
  for (guint i = 0; name && i < self->table->rows->len; i++)
    if (pul_name_equal (pul_table_definition_get_row (self->table, i), name))
      return i;
  return 0;
}

gboolean
pul_perform_table (PulExecutive *executive, const PulAction *action, GError **error)
{
  static const PulToolClass class = { N_ ("Edit the table"), { 860, 560 }, build,
                                      follow_station,        tick,         stop,
                                      follow_station };
  const PulStation *station = pul_session_get_station (pul_executive_get_session (executive));
  g_autofree char *name = pul_table_get_bare_name (action->arguments[0].text);
  g_autofree char *text =
      pul_table_text_find (station->project, station->state_folder, name, NULL, error);

  if (!text)
    return FALSE;

  Editor *self =
      editor_of (pul_executive_open_tool (executive, &class, pul_action_get_placing (action, 2)));
  if (is_modified (self))
    return pul_name_equal (name, self->name)
           || pul_fail (error, _ ("the changes to the table %s must first be saved or cancelled"),
                        self->name);

  g_autofree char *title = g_strconcat (_ (class.title), ": ", name, NULL);
  pul_tool_set_title (self->tool, title);
  g_free (self->name);
  self->name = g_steal_pointer (&name);
  read_files (self);
  choose_row (self, find_row (self, action->arguments[6].text));
  gtk_widget_add_tick_callback (GTK_WIDGET (self->rows), reveal_when_laid_out, self, NULL);
  return TRUE;
}
