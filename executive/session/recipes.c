/* The action ASBASE, as far as it needs no window. */
#include "executive/session/recipes.h"

#include "executive/session/session-private.h"
#include "widgets/objects/asbase.h"

static void
on_done (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulRun *run = data;
  PulSession *self = run->session;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) records = pul_station_order_recipes_finish (result, &error);
  const PulRecipeRecord *load =
      records && records->len && ((PulRecipeRecord *) records->pdata[0])->kind == PUL_RECORDS_LOADS
          ? records->pdata[0]
          : NULL;

  self->writes_under_way--;
  run->state = PUL_RUN_READY;
  if (error && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    pul_messages_post (self->station->messages, PUL_SEVERITY_ERROR, "%s: %s", run->text,
                       error->message);
  if (load && self->loaded && !run->scheduled)
    self->loaded (load, self->loaded_data);
  pul_run_resume (run, error || (load && load->status != PUL_LOAD_DONE)
                           ? _ ("the step before it failed")
                           : NULL);
}

void
pul_session_offer_level (PulSession *self, guint level)
{
  if (pul_session_get_actor (self)->level < level)
    pul_session_offer_password (level, self);
}

/* The run's next step waits for it. */
static gboolean
send_order (PulSession *self, PulRecipeOrder order, guint level)
{
  PulRun *run = self->running;

  order.actor = run->actor;
  self->writes_under_way++;
  run->state = PUL_RUN_WRITING;
  g_main_context_push_thread_default (self->results);
  pul_station_order_recipes (self->station, &order, NULL, on_done, run);
  g_main_context_pop_thread_default (self->results);
  if (!run->scheduled)
    pul_session_offer_level (self, level);
  return TRUE;
}

void
pul_run_drop_load (PulRun *self)
{
  if (self->awaited_load)
    pul_station_audit (self->session->station,
                       &(PulAuditRecord){ PUL_AUDIT_RECIPE, PUL_AUDIT_REFUSED, self->actor,
                                          self->awaited_load, .detail = _ ("it was given up") });
  self->awaited_load = NULL;
}

/* A reason and a signature are asked for once, and not if the load would be refused anyway. The
 * step that is run again names the very recipe that was asked about. */
static gboolean
load (PulSession *self, const PulRecipeTable *table, const PulRecipeSet *set, const char *name,
      gint64 version)
{
  PulRun *run = self->running;
  const PulGuard *control = &self->station->project->security.control;
  guint level = MAX (table->load_level, control->level);
  guint witness_level = 0;
  gboolean needs_reason = FALSE;
  const PulRecipeBinding *binding;

  for (guint i = 0; (binding = pul_recipe_set_get (set, i)); i++)
    {
      level = MAX (level, binding->variable->write_level);
      witness_level = MAX (witness_level, binding->variable->witness_level);
      needs_reason |= binding->variable->needs_reason;
    }

  g_autofree char *what = g_strdup_printf (_ ("Recipe “%s” into %s"), name, set->name);
  g_autofree char *subject = g_strjoin ("\\", table->name, set->name, name, NULL);
  gboolean asks = run->actor.level >= MAX (level, witness_level > 0)
                  && control->kind != PUL_GUARD_SHUT && !run->scheduled && !run->actor.demonstrates
                  && !run->while_held;
  run->awaited_load = NULL;
  if (asks && !pul_session_obtain (self, needs_reason, witness_level, what))
    {
      g_autofree char *again =
          version ? g_strdup_printf ("ASBASE LOAD %s\\%" G_GINT64_FORMAT, subject, version)
                  : g_strconcat ("ASBASE LOAD ", subject, NULL);

      pul_run_push (run, again, run->depth);
      run->awaited_load = g_intern_string (subject);
      return TRUE;
    }

  send_order (self,
              (PulRecipeOrder){ PUL_RECIPE_ORDER_LOAD, table, .set = set, .name = name,
                                .version = version },
              level);
  if (!run->scheduled)
    run->actor.reason = run->actor.witness = NULL;
  return TRUE;
}

/* What the operator sees must be what is loaded. */
static gboolean
load_shown (PulSession *self, PulRecipeCursor *cursor, const PulRecipeRecord *shown,
            const PulRecipeCommand *command, GError **error)
{
  if (cursor->kind != PUL_RECORDS_RECIPES || cursor->table != command->table)
    return pul_fail (error, _ ("the connection “%s” shows no recipe of “%s”"), command->connection,
                     command->table->name);

  g_autoptr (PulRecipeRecord) draft =
      pul_recipe_cursor_make_draft (cursor, self->station, shown, error);
  if (draft && (draft->cells->len || strcmp (draft->name, shown->name) != 0))
    return pul_fail (error, _ ("Nothing was sent: %s"),
                     _ ("the recipe has changes that are not saved"));
  return draft && load (self, cursor->table, command->set, shown->name, shown->version);
}

static gboolean
move (PulSession *self, PulRecipeCursor *cursor, const PulRecipeCommand *command, GError **error)
{
  PulFilterSetting setting = pul_station_get_filter_setting (self->station);
  g_autoptr (PulRecipeFilter) filter = pul_recipe_filter_new (
      command->step == PUL_STEP_FILTER ? command->rest : "", &setting, error);

  return filter
         && send_order (self,
                        (PulRecipeOrder){ PUL_RECIPE_ORDER_MOVE, cursor->table,
                                          .search.filter = filter, .cursor = cursor,
                                          .step = command->step, .name = command->rest },
                        0);
}

static gboolean
edit (PulSession *self, PulRecipeCursor *cursor, const PulRecipeRecord *shown,
      PulRecipeOperation operation, GError **error)
{
  if (cursor->kind == PUL_RECORDS_LOADS)
    return pul_fail (error, _ ("the history of loads cannot be changed"));

  g_autoptr (GPtrArray) drafts = pul_recipe_records_new ();
  PulRecipeRecord *draft =
      operation == PUL_ASBASE_DELETE
          ? pul_recipe_record_new_after (shown)
          : pul_recipe_cursor_make_draft (cursor, self->station,
                                          operation == PUL_ASBASE_ADD ? NULL : shown, error);
  if (!draft)
    return FALSE;
  if (operation == PUL_ASBASE_DELETE)
    draft->status = PUL_RECIPE_DELETED;
  g_ptr_array_add (drafts, draft);
  return send_order (self,
                     (PulRecipeOrder){ PUL_RECIPE_ORDER_EDIT, cursor->table, .cursor = cursor,
                                       .step = PUL_STEP_EDITED, .records = drafts },
                     cursor->table->edit_level);
}

/* The current mask's connection comes first, and then the topmost. */
static gboolean
use_connection (PulSession *self, const PulRecipeCommand *command, GError **error)
{
  PulRecipeCursor *cursor =
      self->current ? pul_asbase_find_cursor (self->current->scene, command->connection) : NULL;

  for (guint i = self->windows->len; !cursor && i-- > 0;)
    cursor = pul_asbase_find_cursor (pul_session_window_at (self, i)->scene, command->connection);
  if (!cursor)
    return pul_fail (error, _ ("no open mask has the connection “%s”"), command->connection);
  if (command->step == PUL_STEP_LOAD && cursor->kind != PUL_RECORDS_RECIPES)
    return pul_fail (error, _ ("the connection “%s” shows no recipe of “%s”"), command->connection,
                     cursor->table->name);
  if (command->operation == PUL_ASBASE_NAVIGATE)
    return move (self, cursor, command, error);

  g_autoptr (PulRecipeRecord) shown = pul_recipe_cursor_get_record (cursor);
  if (!shown && command->operation != PUL_ASBASE_ADD)
    return pul_fail (error, _ ("the connection “%s” shows no record"), command->connection);
  return command->operation == PUL_ASBASE_LOAD
             ? load_shown (self, cursor, shown, command, error)
             : edit (self, cursor, shown, command->operation, error);
}

gboolean
pul_session_run_recipes (PulSession *self, const PulAction *action, GError **error)
{
  g_auto (PulRecipeCommand) command = { 0 };

  if (!pul_recipe_command_parse (&command, action->arguments[0].value.i, action->arguments[1].text,
                                 self->station->project, error))
    return FALSE;
  if (command.connection)
    return use_connection (self, &command, error);
  if (command.recipe)
    return load (self, command.table, command.set, command.recipe, command.version);
  if (command.operation == PUL_ASBASE_RECORD)
    return send_order (self, (PulRecipeOrder){ PUL_RECIPE_ORDER_RECORD, command.table },
                       command.table->edit_level);
  if (command.minimised
      || (command.operation == PUL_ASBASE_PRINT && self->running->actor.demonstrates))
    return TRUE;
  return self->face.perform
             ? self->face.perform (action, self->data, error)
             : pul_fail (error, _ ("%s needs a window"), pul_action_classes[action->id].name);
}

void
pul_session_load_recipe (PulSession *self, const PulRecipeTable *table, const PulRecipeSet *set,
                         const PulRecipeRecord *recipe, PulLoadFunc loaded, gpointer data)
{
  g_autofree char *action = g_strdup_printf ("ASBASE LOAD %s\\%s\\%s\\%" G_GINT64_FORMAT,
                                             table->name, set->name, recipe->name, recipe->version);

  self->loaded = loaded;
  self->loaded_data = data;
  pul_session_ask (self, action);
}

void
pul_session_forget_load (PulSession *self, gpointer data)
{
  if (self->loaded_data == data)
    self->loaded = NULL;
}

void
pul_session_search_records (PulSession *self, const PulRecipeSearch *search,
                            GAsyncReadyCallback callback, gpointer data)
{
  pul_station_order_recipes (
      self->station, &(PulRecipeOrder){ PUL_RECIPE_ORDER_SEARCH, search->table, .search = *search },
      self->ending, callback, data);
}
