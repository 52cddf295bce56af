/* Opening, saving and deleting trends. What cannot be undone takes a second tap. */

#include "executive/trend/file.h"
#include "executive/windows/trend/window.h"
#include "runtime/base/text.h"

typedef struct
{
  GtkWidget *name;
  GtkWidget *title;
  GtkWidget *in_application; /* NULL where that is not allowed */
  const char *doomed;        /* the path of what the next tap replaces or deletes; interned */
  gboolean deletes;
} Form;

static gboolean
may_change_application (const PulTrendWindow *self)
{
  PulGuard guard = self->plot->project->security.designer;

  return !pul_session_is_kiosk (self->session)
         && (guard.kind == PUL_GUARD_USUAL || guard.kind == PUL_GUARD_OPEN
             || (guard.kind == PUL_GUARD_LEVEL
                 && pul_session_get_operator (self->session)->level >= guard.level));
}

static char *
add_folder (const PulTrendWindow *self, const char *name)
{
  return g_strconcat (self->folder, *self->folder ? "/" : "", name, NULL);
}

static gboolean
open_trend (PulTrendWindow *self, const char *name, GError **error)
{
  const PulStation *station = pul_trend_window_get_station (self);
  g_autofree char *whole = add_folder (self, name);
  PulPlot *plot = !pul_plot_may_go (self->plot, error) ? NULL
                  : *name                              ? pul_plot_load (station, whole, error)
                          : pul_plot_new (station->project, self->plot->now);

  if (!plot)
    return FALSE;
  pul_trend_window_set_plot (self, plot, name);
  if (!*name)
    pul_trend_window_show_page (self, &pul_variables_page);
  return TRUE;
}

static void
finish_storing (GAsyncResult *result, GtkWidget *widget, const char *news)
{
  PulTrendWindow *self = pul_trend_window_of (widget);
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  if (!self->feed || !pul_trend_window_heed (self, error))
    return;
  pul_trend_window_tell (self, news, FALSE);
  if (self->page == &pul_saved_page)
    pul_trend_window_show_page (self, &pul_saved_page);
}

static void
on_saved (GObject *unused, GAsyncResult *result, gpointer widget)
{
  finish_storing (result, widget, _ ("Saved"));
  g_object_unref (widget);
}

static void
on_deleted (GObject *unused, GAsyncResult *result, gpointer widget)
{
  finish_storing (result, widget, _ ("Deleted"));
  g_object_unref (widget);
}

static gboolean
is_confirmed (PulTrendWindow *self, const char *path, gboolean deletes)
{
  Form *form = self->form;
  gboolean again = form->doomed == g_intern_string (path) && form->deletes == deletes;

  form->doomed = g_intern_string (path);
  form->deletes = deletes;
  return again;
}

static gboolean
save_trend (PulTrendWindow *self, const char *unused, GError **error)
{
  const PulStation *station = pul_trend_window_get_station (self);
  const Form *form = self->form;
  const char *name = pul_pane_get_text (form->name);
  gboolean is_applications =
      form->in_application && gtk_check_button_get_active (GTK_CHECK_BUTTON (form->in_application))
      && may_change_application (self);
  g_autofree char *whole = add_folder (self, name);
  g_autofree char *path = pul_saved_trend_make_path (station, whole, is_applications, error);
  g_autofree char *operators =
      path ? pul_saved_trend_make_path (station, whole, FALSE, error) : NULL;

  if (!operators)
    return FALSE;
  if (is_applications && g_file_test (operators, G_FILE_TEST_EXISTS))
    return pul_fail (error, _ ("the operator's trend “%s” would hide it: delete that first"), name);
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !is_confirmed (self, path, FALSE))
    return pul_fail (error, _ ("There is a trend “%s” already. Save again to replace it."), name);

  self->plot->title = pul_pane_get_text (form->title);
  pul_trend_window_set_plot (self, self->plot, name);
  pul_saved_trend_store (path, self->plot, NULL, on_saved, g_object_ref (self->widget));
  return TRUE;
}

static gboolean
delete_trend (PulTrendWindow *self, const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_basename (path);

  if (!is_confirmed (self, path, TRUE))
    return pul_fail (error, _ ("Tap again to delete %s."), name);
  pul_saved_trend_store (path, NULL, NULL, on_deleted, g_object_ref (self->widget));
  return TRUE;
}

static void
add_saved (PulTrendWindow *self, GtkWidget *box, const PulSavedTrend *saved)
{
  const char *name =
      *self->folder ? g_utf8_offset_to_pointer (saved->name, g_utf8_strlen (self->folder, -1) + 1)
                    : saved->name;
  GtkWidget *row = pul_box_add (box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked"));
  GtkWidget *button = pul_pane_add_button (row, "", name, open_trend);
  GtkWidget *lines = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL);

  gtk_label_set_text (pul_row_add_label (lines, 0, NULL), name);
  gtk_widget_add_css_class (
      pul_box_add (lines, gtk_label_new (saved->is_applications ? _ ("application") : "")), "note");
  g_object_set (button, "child", lines, "hexpand", TRUE, NULL);
  if (!saved->is_applications || may_change_application (self))
    gtk_button_set_icon_name (
        GTK_BUTTON (pul_widget_describe (pul_pane_add_button (row, "", saved->path, delete_trend),
                                         _ ("Delete"))),
        "user-trash-symbolic");
}

static void
build (PulTrendWindow *self, GtkWidget *box)
{
  g_autoptr (GArray) list =
      pul_saved_trends_list (pul_trend_window_get_station (self), self->folder);
  Form *form = self->form = g_new0 (Form, 1);
  GtkWidget *rows = pul_box_new (GTK_ORIENTATION_VERTICAL, 4, NULL);

  gtk_widget_set_vexpand (pul_box_add (box, pul_scroller_new (rows)), TRUE);
  for (guint i = 0; i < list->len; i++)
    add_saved (self, rows, &g_array_index (list, PulSavedTrend, i));
  if (!list->len)
    pul_box_add_note (rows, _ ("No trend has been saved yet."), "note");

  form->name = pul_pane_add_entry (box, _ ("Name"), self->name, NULL, NULL);
  form->title = pul_pane_add_entry (box, _ ("Title"), self->plot->title, NULL, NULL);
  if (may_change_application (self))
    form->in_application = pul_pane_add_check (box, _ ("Save into the application"), FALSE, NULL);

  GtkWidget *line = pul_pane_add_line (box);

  pul_pane_add_button (line, _ ("New trend"), "", open_trend);

  GtkWidget *button = pul_pane_add_button (line, _ ("Save"), "", save_trend);

  pul_pane_set_default (form->name, button);
  pul_pane_set_default (form->title, button);
}

const PulTrendPage pul_saved_page = { N_ ("Saved trends"), build, .scrolls_itself = TRUE };
