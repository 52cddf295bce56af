/* The journal, read a page at a time as the operator scrolls. At the top it follows new events. */
#include "executive/windows/alarms/page-private.h"

#define PAGE_LENGTH 200
#define READ_AHEAD 50

typedef struct
{
  GPtrArray *events;
  GCancellable *reading; /* the one request that is under way, or NULL */
  PulEventPage request;
  gint64 last_sequence; /* of the journal, before the first page was read; -1 to read it anyway */
} Rows;

static void
open_rows (PulAlarmPage *page)
{
  static const PulAlarmColumn columns[] = { PUL_RECORD_TYPE, PUL_RECORD_TIME,  PUL_RECORD_NUMBER,
                                            PUL_RECORD_TEXT, PUL_RECORD_GROUP, PUL_RECORD_STATUS,
                                            PUL_RECORD_USER, PUL_RECORD_NOTE,  PUL_RECORD_END };
  Rows *self = page->rows = g_new0 (Rows, 1);

  self->events = g_ptr_array_new_with_free_func (g_free);
  page->columns = columns;
}

static void
stop_reading (Rows *self)
{
  g_cancellable_cancel (self->reading);
  g_clear_object (&self->reading);
}

static void
close_rows (PulAlarmPage *page)
{
  g_autofree Rows *self = g_steal_pointer (&page->rows);

  stop_reading (self);
  g_ptr_array_unref (self->events);
}

static gboolean
is_at_top (PulAlarmPage *page)
{
  guint first;
  guint end;

  pul_alarm_table_get_in_sight (page->table, &first, &end);
  return first == 0;
}

/* A failure is said once; each tick tries again. */
static void
fail (PulAlarmPage *page, const GError *error)
{
  gboolean is_known = page->failure != NULL;

  g_free (page->failure);
  page->failure = g_strdup_printf (_ ("The journal cannot be read: %s"), error->message);
  page->is_searching = FALSE;
  ((Rows *) page->rows)->last_sequence = -1;
  if (!is_known)
    pul_messages_post (page->station->messages, PUL_SEVERITY_ERROR, "%s", page->failure);
  pul_alarm_page_show_status (page);
}

/* Whether the request has an answer to use. After a cancelled one the page may be gone. */
static gboolean
end_request (PulAlarmPage *page, const GError *error)
{
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return FALSE;
  g_clear_object (&((Rows *) page->rows)->reading);
  if (error)
    fail (page, error);
  return !error;
}

static void
on_page_read (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulAlarmPage *page = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) events = pul_station_read_events_finish (result, &error);

  if (!end_request (page, error))
    return;

  Rows *self = page->rows;
  gboolean is_first = !self->request.before_sequence;
  if (is_first && !is_at_top (page))
    {
      self->last_sequence = -1;
      return;
    }

  g_clear_pointer (&page->failure, g_free);
  page->is_searching = FALSE;
  page->is_partial = events->len == PAGE_LENGTH;
  pul_alarm_table_begin_change (page->table);
  if (is_first)
    g_ptr_array_set_size (self->events, 0);
  for (guint i = 0; i < events->len; i++)
    g_ptr_array_add (self->events, g_steal_pointer (&events->pdata[i]));
  pul_alarm_table_end_change (page->table, self->events->len);
}

static void
read_page (PulAlarmPage *page, const PulAlarmEvent *after)
{
  Rows *self = page->rows;

  if (!after)
    pul_criteria_get_period (&page->criteria, page->station->project->zone,
                             pul_clock_wall (page->station->clock), &self->request.from,
                             &self->request.to);
  self->request.before_time = after ? after->time : 0;
  self->request.before_sequence = after ? after->sequence : 0;
  self->request.count = PAGE_LENGTH;
  self->reading = g_cancellable_new ();
  pul_station_read_events (page->station, &self->request, &page->criteria, self->reading,
                           on_page_read, page);
}

static void
read_last_sequence (PulDatabase *log, GTask *task)
{
  g_task_return_pointer (
      task, g_memdup2 (&(gint64){ pul_alarm_log_get_last_sequence (log) }, sizeof (gint64)),
      g_free);
}

static void
on_last_sequence (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulAlarmPage *page = data;
  g_autoptr (GError) error = NULL;
  g_autofree gint64 *last = g_task_propagate_pointer (G_TASK (result), &error);

  if (!end_request (page, error) || *last == ((Rows *) page->rows)->last_sequence)
    return;
  ((Rows *) page->rows)->last_sequence = *last;
  read_page (page, NULL);
}

static void
read_on (PulAlarmPage *page)
{
  Rows *self = page->rows;
  guint first;
  guint end;

  pul_alarm_table_get_in_sight (page->table, &first, &end);
  if (!self->reading && page->is_partial && end + READ_AHEAD >= self->events->len)
    read_page (page, self->events->pdata[self->events->len - 1]);
}

/* A search can be long, so it is repeated only if something has been written since. */
static void
follow (PulAlarmPage *page)
{
  Rows *self = page->rows;

  read_on (page);
  if (self->reading || !is_at_top (page))
    return;
  self->reading = g_cancellable_new ();
  pul_station_read_journal (page->station, read_last_sequence,
                            g_task_new (NULL, self->reading, on_last_sequence, page));
}

static void
update_rows (PulAlarmPage *page, gboolean afresh)
{
  Rows *self = page->rows;

  if (afresh)
    {
      stop_reading (self);
      self->last_sequence = -1;
      page->is_searching = TRUE;
      page->is_partial = FALSE;
      pul_alarm_table_begin_change (page->table);
      g_ptr_array_set_size (self->events, 0);
      pul_alarm_table_end_change (page->table, 0);
    }
  follow (page);
}

static PulAlarmRecord
get_row (PulAlarmPage *page, guint row)
{
  return pul_alarm_record_of_event (((Rows *) page->rows)->events->pdata[row]);
}

const PulAlarmSource pul_alarm_history = {
  .title = N_ ("Alarm history"),
  .file_name = "alarm-history",
  .nothing = N_ ("The journal is empty"),
  .open = open_rows,
  .close = close_rows,
  .update = update_rows,
  .get = get_row,
  .tick = follow,
  .scrolled = read_on,
};
