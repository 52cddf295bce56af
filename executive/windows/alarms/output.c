/* Printing and exporting what a page of alarms selects. */
#include "executive/windows/alarms/page-private.h"

#include "executive/windows/alarms/printout.h"
#include "executive/windows/printing/output.h"
#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/table-writer.h"
#include "runtime/languages/built-in.h"

#define MAX_PRINTED 2000

/* All that the thread which writes needs: the page and its station may go meanwhile. */
typedef struct
{
  PulProject *project;
  const char *state_folder;
  char *path;
  const PulAlarmColumn *columns;
  GArray *records; /* NULL for the journal */
  PulCriteria criteria;
  gint64 from;
  gint64 to;
  GCancellable *cancellable;
  PulTableWriter *writer;
  guint count;
} Export;

typedef struct
{
  PulAlarmPage *page;
  char *path;
} Printing;

static void
tell (PulAlarmPage *self, PulSeverity severity, char *text)
{
  if (self->session)
    pul_messages_post (pul_session_get_station (self->session)->messages, severity, "%s", text);
  if (severity == PUL_SEVERITY_INFO)
    pul_alarm_page_remark (self, text);
  g_free (text);
}

static GArray *
list_records (PulAlarmPage *self, guint most)
{
  GArray *records = g_array_new (FALSE, FALSE, sizeof (PulAlarmRecord));

  for (guint row = 0; row < MIN (pul_alarm_table_count (self->table), most); row++)
    {
      PulAlarmRecord record = self->source->get (self, row);
      g_array_append_val (records, record);
    }
  return records;
}

static void
get_period (PulAlarmPage *self, gint64 *from, gint64 *to)
{
  pul_criteria_get_period (&self->criteria, self->station->project->zone,
                           pul_clock_wall (self->station->clock), from, to);
}

/* More than MAX_PRINTED @records mean that the list is longer than what is printed. */
static void
print_records (PulAlarmPage *self, GArray *records, const char *path)
{
  const PulProject *project = self->station->project;
  g_autofree char *title = g_strdup_printf (
      "%s – %s", pul_project_get_name (project, pul_session_get_language (self->session)),
      pul_language_say (pul_session_get_language (self->session), self->source->title));
  g_autofree char *now = pul_time_format (pul_clock_wall (self->station->clock), project->zone,
                                          "%Y-%m-%d %H:%M:%S %Z");
  g_autofree char *selection = pul_alarm_page_describe_criteria (self);
  g_autoptr (GString) subtitle = g_string_new (now);

  if (selection)
    g_string_append_printf (subtitle, " · %s", selection);
  if (records->len > MAX_PRINTED)
    {
      g_string_append_printf (g_string_append (subtitle, " · "),
                              _ ("The list is longer than these %d rows; export it to have all"),
                              MAX_PRINTED);
      g_array_set_size (records, MAX_PRINTED);
    }

  PulPrintout document =
      pul_alarm_printout_new (title, subtitle->str, self->columns, records, project->zone,
                              pul_session_get_language (self->session));
  if (path)
    pul_output_save_pdf (self->session, &document, path);
  else
    pul_output_print (GTK_WIDGET (self), self->session, &document);
}

static void
on_events_read (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autofree Printing *printing = data;
  g_autoptr (PulAlarmPage) self = printing->page;
  g_autofree char *path = printing->path;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) events = pul_station_read_events_finish (result, &error);
  g_autoptr (GArray) records = g_array_new (FALSE, FALSE, sizeof (PulAlarmRecord));

  for (guint i = 0; events && i < events->len; i++)
    {
      PulAlarmRecord record = pul_alarm_record_of_event (events->pdata[i]);
      g_array_append_val (records, record);
    }
  if (error)
    tell (self, PUL_SEVERITY_ERROR,
          g_strdup_printf (_ ("The list of alarms cannot be printed: %s"), error->message));
  else if (self->station)
    print_records (self, records, path);
}

void
pul_alarm_page_print (PulAlarmPage *self, const char *path)
{
  if (pul_alarm_page_is_journal (self))
    {
      PulEventPage page = { .count = MAX_PRINTED + 1 };

      get_period (self, &page.from, &page.to);
      pul_station_read_events (
          self->station, &page, &self->criteria, self->ending, on_events_read,
          g_memdup2 (&(Printing){ g_object_ref (self), g_strdup (path) }, sizeof (Printing)));
      return;
    }

  g_autoptr (GArray) records = list_records (self, MAX_PRINTED + 1);
  print_records (self, records, path);
}

static void
free_export (gpointer data)
{
  g_autofree Export *self = data;

  pul_project_free (self->project);
  g_free (self->path);
  g_clear_pointer (&self->records, g_array_unref);
  pul_criteria_clear (&self->criteria);
}

/* A NULL @record writes the titles. */
static void
write_row (Export *self, const PulAlarmRecord *record)
{
  for (const PulAlarmColumn *column = self->columns; *column && *column != PUL_RECORD_ACKNOWLEDGE;
       column++)
    if (!record)
      pul_table_writer_add_text (self->writer, pul_alarm_column_get_title (*column));
    else if (*column == PUL_RECORD_TIME && record->time)
      pul_table_writer_add_time (self->writer, record->time, self->project->zone);
    else if (*column == PUL_RECORD_UNTIL && record->until)
      pul_table_writer_add_time (self->writer, record->until, self->project->zone);
    else if (*column == PUL_RECORD_NUMBER)
      pul_table_writer_add_number (self->writer, record->number);
    else if (*column == PUL_RECORD_TYPE)
      pul_table_writer_add_text (self->writer, _ (pul_alarm_type_labels[record->type]));
    else
      {
        g_autofree char *text = pul_alarm_record_format (record, *column, self->project->zone);
        pul_table_writer_add_text (self->writer, text);
      }
  pul_table_writer_end_row (self->writer);
  self->count += record != NULL;
}

static gboolean
write_event (const PulAlarmEvent *event, gpointer data)
{
  PulAlarmRecord record = pul_alarm_record_of_event (event);

  write_row (data, &record);
  return !g_cancellable_is_cancelled (((Export *) data)->cancellable);
}

/* @log is NULL for a list that is in memory. */
static void
write_file (PulDatabase *log, GTask *task)
{
  Export *self = g_task_get_task_data (task);
  g_autofree char *folder = g_path_get_dirname (self->path);
  GError *error = NULL;
  g_autoptr (PulTableWriter) writer = self->writer =
      pul_folder_make (folder, &error) ? pul_table_writer_new (self->path, &error) : NULL;

  if (writer)
    write_row (self, NULL);
  for (guint i = 0; writer && !log && i < self->records->len; i++)
    write_row (self, &g_array_index (self->records, PulAlarmRecord, i));
  if (writer
      && (!log
          || pul_alarm_log_read_events (log, self->from, self->to, &self->criteria, write_event,
                                        self, &error))
      && !g_cancellable_set_error_if_cancelled (self->cancellable, &error)
      && pul_table_writer_finish (writer, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

/* On a connection of its own: the station's reader would keep every list waiting meanwhile. */
static void
write_in_thread (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  const Export *self = data;
  GError *error = NULL;
  g_autoptr (PulDatabase) log =
      self->records ? NULL : pul_alarm_log_open (self->state_folder, PUL_DATABASE_READ, &error);

  if (error)
    g_task_return_error (task, error);
  else
    write_file (log, task);
}

static void
on_exported (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (PulAlarmPage) self = data;
  const Export *export = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;

  self->jobs--;
  pul_alarm_page_enable_commands (self);
  if (g_task_propagate_boolean (G_TASK (result), &error))
    tell (self, PUL_SEVERITY_INFO,
          g_strdup_printf (_ ("Exported to %s; rows: %u"), export->path, export->count));
  else
    tell (self, PUL_SEVERITY_ERROR,
          g_strdup_printf (_ ("The list of alarms cannot be exported: %s"), error->message));
}

void
pul_alarm_page_export (PulAlarmPage *self, const char *path)
{
  g_autoptr (GTask) task = g_task_new (NULL, self->ending, on_exported, g_object_ref (self));
  Export *export = g_new0 (Export, 1);

  export->project = pul_project_ref (self->station->project);
  export->state_folder = self->station->state_folder;
  export->path = g_strdup (path);
  export->columns = self->columns;
  export->records = pul_alarm_page_is_journal (self) ? NULL : list_records (self, G_MAXUINT);
  export->cancellable = self->ending;
  pul_criteria_copy (&export->criteria, &self->criteria);
  get_period (self, &export->from, &export->to);
  g_task_set_task_data (task, export, free_export);
  g_task_run_in_thread (task, write_in_thread);

  self->jobs++;
  pul_alarm_page_enable_commands (self);
  pul_alarm_page_remark (self, _ ("Exporting…"));
}

static void
on_file_chosen (GtkWidget *page, const char *path)
{
  if (PUL_ALARM_PAGE (page)->station)
    pul_alarm_page_export (PUL_ALARM_PAGE (page), path);
}

void
pul_alarm_page_ask_to_export (PulAlarmPage *self)
{
  pul_output_choose_file (GTK_WIDGET (self), self->session, self->source->file_name, ".csv",
                          on_file_chosen);
}
