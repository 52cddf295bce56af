#include "runtime/station/station.h"

#include "runtime/recipes/orders.h"

#include "runtime/archive/import.h"
#include "runtime/archive/samples.h"

PulStation *
pul_station_ref (PulStation *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_station (gpointer data)
{
  PulStation *self = data;
  pul_live_table_free (self->live);
  pul_project_free ((PulProject *) self->project);
}

void
pul_station_unref (PulStation *self)
{
  g_atomic_rc_box_release_full (self, clear_station);
}

static gboolean
refuses (PulStation *self, const PulActor *actor, GTask *task)
{
  const char *reason = _ ("A demonstration changes nothing, except in a simulation");

  if (!actor->demonstrates || self->simulated)
    return FALSE;
  pul_messages_post (self->messages, PUL_SEVERITY_INFO, "%s", reason);
  g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_CANCELLED, "%s", reason);
  g_object_unref (task);
  return TRUE;
}

void
pul_station_write (PulStation *self, const PulWrite *write, const PulActor *actor,
                   GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  GTask *task = g_task_new (NULL, cancellable, callback, data);

  if (!refuses (self, actor, task))
    self->class->write (self, write, actor, task);
}

void
pul_station_order_alarms (PulStation *self, const PulAlarmOrder *order,
                          const PulOccurrence *occurrences, gsize count, const PulActor *actor,
                          GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  GTask *task = g_task_new (NULL, cancellable, callback, data);

  if (!refuses (self, actor, task))
    self->class->order_alarms (
        self, order,
        g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PulOccurrence)), occurrences,
                             count),
        actor, task);
}

void
pul_station_order_recipes (PulStation *self, const PulRecipeOrder *order, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer data)
{
  GTask *task = g_task_new (NULL, cancellable, callback, data);

  if (order->kind < PUL_RECIPE_ORDER_EDIT || !refuses (self, &order->actor, task))
    self->class->order_recipes (self, order, task);
}

gboolean
pul_station_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

void
pul_station_audit (PulStation *self, const PulAuditRecord *record)
{
  self->class->audit (self, record);
}

GArray *
pul_station_list_notes (PulStation *self)
{
  return self->class->list_notes (self);
}

void
pul_station_check_files (PulStation *self, const PulActor *actor)
{
  self->class->check_files (self, actor);
}

void
pul_station_ask_accounts (PulStation *self, const PulAccountRequest *request,
                          GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  self->class->ask_accounts (self, request, g_task_new (NULL, cancellable, callback, data));
}

GArray *
pul_station_ask_accounts_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

void
pul_station_set_operator (PulStation *self, const PulUser *user)
{
  self->class->set_operator (self, user);
}

void
pul_station_read_trend (PulStation *self, PulVarId variable, const PulTrend *grid,
                        GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  self->class->read_history (self, variable, grid->entry, pul_trend_new_like (grid),
                             g_task_new (NULL, cancellable, callback, data));
}

PulTrend *
pul_station_read_trend_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}

int
pul_station_get_line_printer_failure (PulStation *self)
{
  return self->class->get_line_printer_failure (self);
}

void
pul_station_skip_line_printer (PulStation *self)
{
  self->class->skip_line_printer (self);
}

void
pul_station_open_history (PulStation *self, PulVarId variable, const PulArchiving *entry,
                          GAsyncReadyCallback callback, gpointer data)
{
  self->class->read_history (self, variable, entry, NULL, g_task_new (NULL, NULL, callback, data));
}

PulHistory *
pul_station_open_history_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}

typedef struct
{
  PulStation *station;
  const PulVariable *variable;
  const PulArchiving *entry;
  GArray *points;
} PatternRequest;

static void
free_pattern_request (gpointer data)
{
  g_autofree PatternRequest *request = data;

  pul_station_unref (request->station);
  g_array_unref (request->points);
}

static void
import_pattern (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  const PatternRequest *request = data;
  PulImport *import = pul_import_new (request->station->state_folder);
  GError *error = NULL;
  int series = pul_import_add_series (import, request->variable, request->entry, &error);
  gboolean ok = series >= 0;

  for (guint i = 0; ok && i < request->points->len; i++)
    ok = pul_import_add (import, series, pul_samples_at (request->points, i), &error);
  ok = ok && pul_import_commit (import, &error);
  pul_import_free (import);
  if (ok)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
pul_station_save_pattern (PulStation *self, const PulVariable *variable, const GArray *points,
                          const PulActor *actor, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer data)
{
  GTask *task = g_task_new (NULL, cancellable, callback, data);
  GError *error = NULL;

  if (refuses (self, actor, task))
    return;

  PatternRequest request = { pul_station_ref (self), variable,
                             pul_variable_find_entry (variable, "P", &error),
                             g_array_copy ((GArray *) points) };

  g_task_set_task_data (task, g_memdup2 (&request, sizeof request), free_pattern_request);
  if (!error && !pul_security_check_actor (&self->project->security, variable, actor, &error))
    {
      error->domain = G_IO_ERROR;
      error->code = G_IO_ERROR_PERMISSION_DENIED;
    }
  if (!error && !points->len)
    pul_set_error (&error, _ ("a pattern needs at least one point"));
  if (error)
    g_task_return_error (task, error);
  else
    g_task_run_in_thread (task, import_pattern);
  g_object_unref (task);
}

GArray *
pul_station_list_channels (PulStation *self)
{
  return self->class->list_channels (self);
}

GArray *
pul_station_list_alarms (PulStation *self)
{
  return self->class->list_alarms (self, FALSE);
}

GArray *
pul_station_list_filters (PulStation *self)
{
  return self->class->list_alarms (self, TRUE);
}

void
pul_station_read_journal (PulStation *self, PulJournalFunc read, GTask *task)
{
  self->class->read_journal (self, read, task);
}

typedef struct
{
  PulEventPage page;
  PulCriteria criteria;
} PageRequest;

static void
free_page_request (gpointer request)
{
  pul_criteria_clear (&((PageRequest *) request)->criteria);
  g_free (request);
}

static void
read_page (PulDatabase *log, GTask *task)
{
  const PageRequest *request = g_task_get_task_data (task);
  GError *error = NULL;
  GPtrArray *events = pul_alarm_log_read_page (log, &request->page, &request->criteria, &error);

  if (events)
    g_task_return_pointer (task, events, (GDestroyNotify) g_ptr_array_unref);
  else
    g_task_return_error (task, error);
}

void
pul_station_read_events (PulStation *self, const PulEventPage *page, const PulCriteria *criteria,
                         GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  GTask *task = g_task_new (NULL, cancellable, callback, data);
  PageRequest *request = g_memdup2 (&(PageRequest){ *page }, sizeof (PageRequest));

  if (criteria)
    pul_criteria_copy (&request->criteria, criteria);
  g_task_set_task_data (task, request, free_page_request);
  pul_station_read_journal (self, read_page, task);
}

GPtrArray *
pul_station_read_events_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

void
pul_station_probe (PulStation *self, PulProbe *probe, GTimeZone *zone, GCancellable *cancellable,
                   GAsyncReadyCallback callback, gpointer data)
{
  GTask *task = g_task_new (NULL, cancellable, callback, data);
  g_task_set_task_data (task, probe, (GDestroyNotify) pul_probe_free);
  if (self)
    self->class->probe (self, task);
  else
    pul_probe_run_alone (task, zone);
}

const PulProbe *
pul_station_probe_finish (GAsyncResult *result)
{
  return g_task_propagate_boolean (G_TASK (result), NULL) ? g_task_get_task_data (G_TASK (result))
                                                          : NULL;
}
