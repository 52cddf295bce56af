/* Printing, exporting and importing. The window may close meanwhile, and its station be replaced.
 */
#include "executive/windows/printing/output.h"

#include "executive/windows/printing/parts.h"
#include "executive/windows/recipes/window-private.h"
#include "runtime/base/files.h"
#include "runtime/recipes/exchange.h"

#define MAX_PRINTED 2000
#define MAX_PRINTED_CELLS 40000

typedef struct
{
  PulSession *session;
  PulStation *station; /* which owns the definitions */
  GtkWidget *tool;     /* or NULL */
  PulRecipeSearch search;
  GPtrArray *columns;
  char *text; /* a path; or what a printout selects */
  gssize count;
} Job;

/* Takes the filter of @search. */
static Job *
new_job (PulSession *session, GtkWidget *tool, PulRecipeSearch search, const PulRecipeView *view,
         const char *text)
{
  return g_memdup2 (&(Job){ session, pul_station_ref (pul_session_get_station (session)),
                            tool ? g_object_ref (tool) : NULL, search,
                            pul_recipe_table_list_columns (search.table, search.kind, view),
                            g_strdup (text) },
                    sizeof (Job));
}

static void
free_job (Job *self)
{
  g_clear_pointer (&self->search.filter, pul_recipe_filter_unref);
  g_ptr_array_unref (self->columns);
  g_clear_object (&self->tool);
  pul_station_unref (self->station);
  g_free (self->text);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Job, free_job)

/* NULL if it has closed. */
static PulRecipeWindow *
get_window (GtkWidget *tool)
{
  PulRecipeWindow *window = tool ? pul_plain_tool_get (tool) : NULL;

  return window && window->session ? window : NULL;
}

static void
on_found (GObject *unused, GAsyncResult *result, gpointer data)
{
  static const char *const kinds[] = { N_ ("Recipes"), N_ ("Loads"), N_ ("Registrations") };
  g_autoptr (Job) self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) records = pul_station_order_recipes_finish (result, &error);

  if (error && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    pul_messages_post (self->station->messages, PUL_SEVERITY_ERROR, "%s: %s", _ ("Print"),
                       error->message);
  if (!records)
    return;

  const PulLanguage *language = pul_session_get_language (self->session);
  g_autofree char *title =
      g_strdup_printf ("%s: %s", _ (kinds[self->search.kind]),
                       pul_translate (language, PUL_TEXTS_RECIPE, self->search.table->title));
  g_autoptr (GString) subtitle = g_string_new (self->text);
  if (records->len == self->search.limit)
    {
      g_ptr_array_set_size (records, (int) records->len - 1);
      g_string_append_printf (g_string_append (subtitle, subtitle->len ? " · " : ""),
                              _ ("The list is longer than these %d rows; export it to have all"),
                              (int) records->len);
    }

  PulPrintout document =
      pul_cells_printout_new (title, subtitle->len ? subtitle->str : NULL,
                              pul_cells_table_of_records (language, self->columns, records));
  pul_output_print (get_window (self->tool) ? self->tool : NULL, self->session, &document);
}

void
pul_recipe_print (PulSession *session, GtkWidget *asker, PulRecipeSearch search,
                  const PulRecipeView *view, const char *period)
{
  g_autofree char *selection = g_strconcat (
      view ? pul_translate (pul_session_get_language (session), PUL_TEXTS_RECIPE, view->name) : "",
      view && *period ? " · " : "", period, NULL);
  Job *self = new_job (session, asker, search, view, selection);

  self->search.limit = MIN (MAX_PRINTED, MAX_PRINTED_CELLS / self->columns->len) + 1;
  pul_session_search_records (session, &self->search, on_found, self);
}

void
pul_recipe_window_print (PulRecipeWindow *self)
{
  PulRecipeSearch search;

  if (pul_recipe_window_make_search (self, &search))
    pul_recipe_print (self->session, self->tool, search, self->view,
                      pul_recipe_window_name_period (self));
}

static void
start_thread (Job *job, GTaskThreadFunc work, GAsyncReadyCallback done)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, done, job);

  g_task_set_task_data (task, job, NULL);
  g_task_run_in_thread (task, work);
}

static void
write_file (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  Job *self = data;
  g_autofree char *folder = g_path_get_dirname (self->text);
  GError *error = NULL;
  g_autoptr (PulDatabase) store =
      pul_folder_make (folder, &error)
          ? pul_recipe_store_open (self->station->state_folder, PUL_DATABASE_SNAPSHOT, &error)
          : NULL;

  if (store
      && (self->count =
              pul_recipe_export (store, &self->search, self->columns, self->text, NULL, &error))
             >= 0)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_exported (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (Job) self = data;
  g_autoptr (GError) error = NULL;
  g_autofree char *text =
      g_task_propagate_boolean (G_TASK (result), &error)
          ? g_strdup_printf (_ ("Exported to %s; rows: %u"), self->text, (guint) self->count)
          : g_strdup (error->message);

  if (get_window (self->tool))
    pul_recipe_window_tell (get_window (self->tool), text, error != NULL);
}

static void
export_to (GtkWidget *tool, const char *path)
{
  PulRecipeWindow *window = get_window (tool);
  PulRecipeSearch search;

  if (!window || !pul_recipe_window_make_search (window, &search))
    return;
  pul_recipe_window_tell (window, _ ("Exporting…"), FALSE);
  start_thread (new_job (window->session, tool, search, window->view, path), write_file,
                on_exported);
}

void
pul_recipe_window_export (PulRecipeWindow *self)
{
  g_autofree char *stem = g_strdelimit (
      g_strconcat (self->table->name, self->kind == PUL_RECORDS_LOADS ? "-loads" : "", NULL), "/",
      '-');

  pul_output_choose_file (self->tool, self->session, stem, ".csv", export_to);
}

static void
read_file (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  const Job *self = data;
  g_autoptr (PulProblems) problems = pul_problems_new ();
  GPtrArray *drafts = pul_recipe_import (self->search.table, self->text, problems);
  g_autofree char *mistakes = g_strchomp (pul_problems_to_string (problems));

  if (drafts)
    g_task_return_pointer (task, drafts, (GDestroyNotify) g_ptr_array_unref);
  else
    g_task_return_new_error (task, PUL_ERROR, PUL_ERROR_FAILED, "%s: %s",
                             _ ("Nothing was imported"), mistakes);
}

static void
on_imported (GObject *unused, GAsyncResult *result, gpointer window)
{
  g_autoptr (GPtrArray) records = pul_recipe_window_take_result (window, result);
  g_autofree char *text =
      records ? g_strdup_printf (_ ("Recipes imported: %u"), records->len) : NULL;

  if (text)
    pul_recipe_window_tell (window, text, FALSE);
}

static void
on_file_read (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (Job) self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) drafts = g_task_propagate_pointer (G_TASK (result), &error);
  PulRecipeWindow *window = get_window (self->tool);

  if (!window)
    return;

  const PulActor *actor = pul_session_get_operator (window->session);
  if (drafts)
    {
      pul_station_order_recipes (
          self->station,
          &(PulRecipeOrder){ PUL_RECIPE_ORDER_EDIT, self->search.table, *actor, .records = drafts },
          window->page_ending, on_imported, window);
      pul_session_offer_level (window->session, self->search.table->edit_level);
      return;
    }

  /* The window has room for the first mistake, and the control panel for all. */
  g_autofree char *first = g_strndup (error->message, strcspn (error->message, "\n"));
  pul_recipe_window_tell (window, first, TRUE);
  pul_messages_post (window->station->messages, PUL_SEVERITY_ERROR, "%s", error->message);
  pul_station_audit (window->station,
                     &(PulAuditRecord){ PUL_AUDIT_RECIPE, PUL_AUDIT_REFUSED, *actor,
                                        self->search.table->name, .detail = first });
}

static void
on_file_chosen (GtkFileChooser *chooser, int response, gpointer data)
{
  g_autoptr (GtkWidget) tool = data;
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;
  PulRecipeWindow *window = get_window (tool);

  if (window && file && g_file_peek_path (file))
    start_thread (new_job (window->session, tool, (PulRecipeSearch){ window->table }, NULL,
                           g_file_peek_path (file)),
                  read_file, on_file_read);
  g_object_unref (chooser);
}

void
pul_recipe_window_import (PulRecipeWindow *self)
{
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new (_ ("Import"), GTK_WINDOW (gtk_widget_get_root (self->tool)),
                                   GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  g_signal_connect (chooser, "response", G_CALLBACK (on_file_chosen), g_object_ref (self->tool));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
