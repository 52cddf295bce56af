#include "runtime/recipes/clerk-private.h"

static void
audit (const PulAuditRecord *record, gpointer station)
{
  pul_station_audit (station, record);
}

static PulRecipeEditor
make_editor (PulStation *station, PulActor actor)
{
  return (PulRecipeEditor){ actor, pul_clock_wall (station->clock), audit, station };
}

GPtrArray *
pul_station_order_recipes_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

void
pul_recipe_order_finish (PulRecipeOrder *order, GError *error)
{
  if (order->task && error)
    g_task_return_error (order->task, error);
  else if (order->task)
    g_task_return_pointer (
        order->task, order->records ? g_steal_pointer (&order->records) : pul_recipe_records_new (),
        (GDestroyNotify) g_ptr_array_unref);
  else
    g_clear_error (&error);
  g_clear_object (&order->task);
  g_clear_pointer (&order->records, g_ptr_array_unref);
  g_clear_pointer (&order->search.filter, pul_recipe_filter_unref);
  g_clear_pointer (&order->cursor, pul_recipe_cursor_unref);
  pul_station_unref (order->station);
  g_free ((char *) order->name);
  g_free (order);
}

static void
search_job (gpointer owner, gpointer data)
{
  PulRecipeClerk *self = owner;
  PulRecipeOrder *order = data;
  GError *error = NULL;

  if (!self->searched)
    self->searched =
        pul_recipe_store_open (order->station->state_folder, PUL_DATABASE_READ, &error);
  if (self->searched && order->cursor)
    {
      pul_recipe_cursor_move (order);
      return;
    }
  if (self->searched && !g_cancellable_is_cancelled (g_task_get_cancellable (order->task)))
    order->records = pul_recipe_search_records (self->searched, &order->search, &error);
  pul_recipe_order_finish (order, error);
}

static void
report (PulRecipeClerk *self, GError **error)
{
  pul_messages_post (self->present->messages, PUL_SEVERITY_ERROR, "%s", (*error)->message);
  g_clear_error (error);
}

static void
take_starting (PulRecipeClerk *self)
{
  const GPtrArray *book = self->present->project->recipes;
  PulRecipeEditor editor = make_editor (self->present, (PulActor){ 0 });
  GError *error = NULL;

  for (guint i = 0; i < book->len; i++)
    if (!pul_recipe_take_starting (self->store, book->pdata[i], &editor, &error))
      report (self, &error);
  pul_live_table_announce (self->present->live, PUL_NEWS_RECIPES);
}

/* After a failure it is tried again for each order. */
static gboolean
open_store (PulRecipeClerk *self, GError **error)
{
  GError *failure = NULL;

  if (self->store)
    return TRUE;
  if (!(self->store = pul_recipe_store_open (self->present->state_folder,
                                             pul_database_mode_for (self->present->clock), error)))
    return FALSE;
  if (!pul_recipe_loads_recover (self, &failure))
    report (self, &failure);
  take_starting (self);
  return TRUE;
}

static gboolean
add_registrations (PulRecipeClerk *self, const PulRecipeOrder *order, GError **error)
{
  for (guint i = 0; i < order->records->len; i++)
    {
      PulRecipeRecord *record = order->records->pdata[i];

      if (!pul_recipe_store_add (self->store, order->table, record, error)
          || (order->table->keep_us
              && !pul_recipe_store_expire (self->store, order->table,
                                           record->time - order->table->keep_us, error)))
        return FALSE;
    }
  return TRUE;
}

/* One that nobody has asked for has no task. */
static void
record (PulRecipeClerk *self, PulRecipeOrder *order, GError **error)
{
  if (order->actor.level < order->table->edit_level)
    pul_set_error (error, _ ("it needs a user of level %u"), order->table->edit_level);
  else if (!order->records->len)
    pul_set_error (error, _ ("“%s” has no variables to record"), order->table->name);
  else if (open_store (self, error) && pul_database_begin (self->store, error))
    pul_database_finish (self->store, add_registrations (self, order, error), error);

  if (order->task)
    audit (&(PulAuditRecord){ PUL_AUDIT_RECIPE, *error ? PUL_AUDIT_REFUSED : PUL_AUDIT_DONE,
                              order->actor, order->table->name,
                              .detail = *error ? (*error)->message : _ ("Recorded") },
           order->station);
  else if (*error && !self->failing)
    pul_messages_post (order->station->messages, PUL_SEVERITY_ERROR,
                       _ ("Registrations are being lost: %s"), (*error)->message);
  if (!order->task)
    self->failing = *error != NULL;
}

/* Searches pass through here too, so that each finds all that was stored before it was asked for.
 */
static void
order_job (gpointer owner, gpointer data)
{
  PulRecipeClerk *self = owner;
  PulRecipeOrder *order = data;
  PulRecipeEditor editor = make_editor (order->station, order->actor);
  GError *error = NULL;

  if (order->kind == PUL_RECIPE_ORDER_RECORD)
    record (self, order, &error);
  else if (open_store (self, &error) && order->kind == PUL_RECIPE_ORDER_EDIT)
    {
      if (order->station != self->present)
        pul_set_error (&error, _ ("the application has just been changed"));
      else
        pul_recipe_edit (self->store, order->table, order->records, &editor, &error);
    }

  if (order->kind == PUL_RECIPE_ORDER_LOAD && !error)
    {
      pul_recipe_load_start (order);
      return;
    }
  if (order->kind == PUL_RECIPE_ORDER_LOAD)
    audit (&(PulAuditRecord){ PUL_AUDIT_RECIPE, PUL_AUDIT_REFUSED, order->actor, order->table->name,
                              .after = order->name, .detail = error->message },
           order->station);
  if (order->kind >= PUL_RECIPE_ORDER_EDIT && !error)
    pul_live_table_announce (self->present->live, order->table->kind == PUL_RECORDS_RECIPES
                                                      ? PUL_NEWS_RECIPES
                                                      : PUL_NEWS_REGISTRATIONS);
  if (!error && (order->cursor || order->kind == PUL_RECIPE_ORDER_SEARCH))
    pul_worker_post (self->reader, search_job, order);
  else
    pul_recipe_order_finish (order, error);
}

void
pul_recipe_clerk_post (PulRecipeClerk *self, PulStation *station, const PulRecipeOrder *order,
                       GTask *task)
{
  PulRecipeOrder *copy = g_memdup2 (order, sizeof *order);

  copy->station = pul_station_ref (station);
  copy->task = task;
  copy->clerk = self;
  copy->name = g_strdup (order->name);
  if (order->kind == PUL_RECIPE_ORDER_RECORD)
    copy->records = pul_registrar_take_records (order->table, station, &order->actor);
  else if (order->records)
    g_ptr_array_ref (order->records);
  if (order->search.filter)
    pul_recipe_filter_ref (order->search.filter);
  if (order->cursor)
    g_atomic_rc_box_acquire (order->cursor);
  pul_worker_post (self->writer, order_job, copy);
}

static void
follow_job (gpointer owner, gpointer station)
{
  PulRecipeClerk *self = owner;
  GError *error = NULL;

  g_clear_pointer (&self->present, pul_station_unref);
  self->present = station;
  if (self->store)
    take_starting (self);
  else if (!open_store (self, &error))
    report (self, &error);
}

PulRecipeClerk *
pul_recipe_clerk_new (PulWorker *engine)
{
  return g_memdup2 (
      &(PulRecipeClerk){ engine,
                         .cursors = g_hash_table_new_full (
                             NULL, NULL, NULL, (GDestroyNotify) pul_recipe_cursor_unref),
                         .loads = g_ptr_array_new () },
      sizeof (PulRecipeClerk));
}

void
pul_recipe_clerk_retarget (PulRecipeClerk *self, PulStation *station, PulProcess *process,
                           PulChannel *const *channels)
{
  if (!self->writer && !station->project->recipes->len)
    return;
  if (!self->writer)
    {
      self->writer = pul_worker_new ("recipes", station->clock, self);
      self->reader = pul_worker_new ("recipe-search", station->clock, self);
    }
  pul_worker_post (self->writer, follow_job, pul_station_ref (station));
  g_clear_pointer (&self->station, pul_station_unref);
  self->station = pul_station_ref (station);
  self->process = process;
  self->channels = channels;
  g_hash_table_remove_all (self->cursors);
  pul_registrar_follow_station (self);
}

static void
detach_job (gpointer engine, gpointer data)
{
  PulRecipeClerk *self = data;

  g_clear_pointer (&self->timer, pul_timer_free);
  g_clear_pointer (&self->watches, g_ptr_array_unref);
  g_clear_pointer (&self->station, pul_station_unref);
}

static void
stop_job (gpointer self, gpointer unused)
{
  pul_recipe_loads_stop (self);
}

void
pul_recipe_clerk_stop (PulRecipeClerk *self)
{
  if (!self->writer)
    return;
  pul_worker_call (self->engine, detach_job, self);
  pul_worker_call (self->writer, stop_job, NULL);
  g_clear_pointer (&self->writer, pul_worker_free);
  g_clear_pointer (&self->reader, pul_worker_free);
}

void
pul_recipe_clerk_free (PulRecipeClerk *self)
{
  g_clear_pointer (&self->searched, pul_database_close);
  g_clear_pointer (&self->store, pul_database_close);
  g_clear_pointer (&self->present, pul_station_unref);
  g_ptr_array_unref (self->loads);
  g_hash_table_unref (self->cursors);
  g_free (self);
}
