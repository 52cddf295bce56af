/* Moving among records, and showing one in variables. */
#include "runtime/base/text.h"
#include "runtime/recipes/clerk-private.h"
#include "runtime/station/admission.h"

typedef struct
{
  PulRecipeOrder *order;
  PulRecipeRecord *record; /* or NULL */
  gint64 count;
  GError *error;
} Showing;

PulRecipeCursor *
pul_recipe_cursor_new (const PulRecipeTable *table, PulRecordKind kind, const PulRecipeSet *set)
{
  PulRecipeCursor *self = g_atomic_rc_box_new0 (PulRecipeCursor);

  *self = (PulRecipeCursor){ table, kind, set };
  g_mutex_init (&self->lock);
  return self;
}

static void
clear_cursor (gpointer data)
{
  PulRecipeCursor *self = data;

  g_clear_pointer (&self->record, pul_recipe_record_unref);
  g_clear_pointer (&self->place, pul_recipe_record_unref);
  g_clear_pointer (&self->filter, pul_recipe_filter_unref);
  g_mutex_clear (&self->lock);
}

void
pul_recipe_cursor_unref (PulRecipeCursor *self)
{
  g_atomic_rc_box_release_full (self, clear_cursor);
}

PulRecipeRecord *
pul_recipe_cursor_get_record (PulRecipeCursor *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  return self->record ? pul_recipe_record_ref (self->record) : NULL;
}

/* What the variable of @binding has while @record is shown; bad if it cannot hold that. */
static PulSample
make_sample (const PulRecipeBinding *binding, const PulRecipeRecord *record)
{
  g_auto (PulSample) stored =
      record ? pul_recipe_record_get (record, binding->field) : (PulSample){ 0 };
  g_auto (PulValue) value = { 0 };

  if (!pul_recipe_field_convert (binding->field, &stored.value, &value, NULL))
    return (PulSample){ 0 };
  return (PulSample){ pul_recipe_field_encode (binding->field, &value, binding->variable),
                      .status = stored.status };
}

static void
deliver (PulRecipeClerk *clerk, const PulVariable *variable, const PulSample *sample)
{
  PulWrite raw = { 0 };
  gboolean fits = !pul_sample_is_bad (sample)
                  && pul_write_admit (clerk->station->project,
                                      &(PulWrite){ variable->id, .value = sample->value },
                                      &(PulActor){ .level = PUL_OWNER }, &raw, NULL);
  /* The variable's type may have rounded it. */
  gboolean is_rounded =
      pul_data_type_is_integer (variable->point.type) && sample->value.kind == PUL_KIND_REAL;

  pul_process_deliver (clerk->process, variable->id,
                       fits ? raw.value : pul_process_get_zero (variable),
                       !fits        ? PUL_STATUS_BAD
                       : is_rounded ? PUL_STATUS_UNCERTAIN
                                    : sample->status);
}

/* Another connection that has used these variables shows nothing from now on, or it would take them
 * for changes to its own record. Returns whether they were the cursor's already. */
static gboolean
claim_variables (PulRecipeClerk *clerk, PulRecipeCursor *cursor)
{
  PulRecipeCursor *other = g_hash_table_lookup (clerk->cursors, cursor->set);

  if (other == cursor)
    return TRUE;
  if (other)
    {
      g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&other->lock);

      g_clear_pointer (&other->record, pul_recipe_record_unref);
    }
  g_hash_table_insert (clerk->cursors, (gpointer) cursor->set, g_atomic_rc_box_acquire (cursor));
  return FALSE;
}

static void
show (PulRecipeClerk *clerk, PulRecipeCursor *cursor, const Showing *self)
{
  /* Counting leaves alone what the operator has typed. */
  gboolean only_counts =
      claim_variables (clerk, cursor) && self->order->step == PUL_STEP_COUNT && !self->error;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&cursor->lock);
  const PulRecipeBinding *binding;

  g_clear_pointer (&cursor->record, pul_recipe_record_unref);
  cursor->record = self->record ? pul_recipe_record_ref (self->record) : NULL;
  for (guint i = 0; (binding = pul_recipe_set_get (cursor->set, i)); i++)
    {
      gboolean counts = binding->field->constant == PUL_CONSTANT_COUNT;
      g_auto (PulSample) sample =
          counts ? (PulSample){ pul_value_int (self->count),
                                .status = self->error ? PUL_STATUS_BAD : PUL_STATUS_GOOD }
                 : make_sample (binding, self->record);

      if (counts || !only_counts)
        deliver (clerk, binding->variable, &sample);
    }
}

static void
show_job (gpointer engine, gpointer data)
{
  g_autofree Showing *self = data;
  PulRecipeClerk *clerk = self->order->clerk;

  if (self->order->station == clerk->station)
    show (clerk, self->order->cursor, self);
  g_clear_pointer (&self->record, pul_recipe_record_unref);
  pul_recipe_order_finish (self->order, self->error);
}

/* The nearest above or below @item; from the end, if that is 0. */
static PulRecipeRecord *
find_beside (PulDatabase *store, const PulRecipeCursor *self, gint64 item, gboolean below,
             GError **error)
{
  PulRecipeSearch search = { self->table,
                             self->kind,
                             self->filter,
                             .descending = below,
                             .above = below ? 0 : item,
                             .below = below ? item : 0,
                             .limit = 1 };
  g_autoptr (GPtrArray) found = *error ? NULL : pul_recipe_search_records (store, &search, error);

  return found && found->len ? pul_recipe_record_ref (found->pdata[0]) : NULL;
}

/* At either end it stays where it is. */
static PulRecipeRecord *
find_record (PulDatabase *store, const PulRecipeOrder *order, GError **error)
{
  const PulRecipeCursor *self = order->cursor;
  const PulRecipeRecord *edited = order->step == PUL_STEP_EDITED ? order->records->pdata[0] : NULL;
  gboolean below = order->step != PUL_STEP_FIRST && order->step != PUL_STEP_NEXT && !edited;
  gboolean is_relative = order->step == PUL_STEP_NEXT || order->step == PUL_STEP_PREVIOUS;

  if (edited && edited->status != PUL_RECIPE_DELETED)
    return pul_recipe_record_ref (edited);
  if (order->step == PUL_STEP_LOAD && !*error)
    {
      PulRecipeRecord *named = pul_recipe_store_find (store, self->table, 0, order->name, error);

      if (!named && !*error)
        pul_set_error (error, _ ("there is no recipe “%s”"), order->name);
      return named;
    }
  if (order->step == PUL_STEP_COUNT)
    return self->place && !*error ? pul_recipe_record_ref (self->place) : NULL;

  gint64 from = edited ? edited->item : is_relative && self->place ? self->place->item : 0;
  PulRecipeRecord *found = find_beside (store, self, from, below, error);
  return found || !from ? found : find_beside (store, self, 0, !below, error);
}

void
pul_recipe_cursor_move (PulRecipeOrder *order)
{
  PulRecipeClerk *clerk = order->clerk;
  PulRecipeCursor *self = order->cursor;
  Showing showing = { order };

  if (order->step == PUL_STEP_FILTER)
    {
      g_clear_pointer (&self->filter, pul_recipe_filter_unref);
      self->filter = g_steal_pointer (&order->search.filter);
    }
  if (order->step >= PUL_STEP_FILTER)
    {
      g_autoptr (GArray) ids = pul_recipe_search (
          clerk->searched, &(PulRecipeSearch){ self->table, self->kind, self->filter },
          &showing.error);

      self->count = ids ? ids->len : 0;
    }
  showing.record = find_record (clerk->searched, order, &showing.error);
  showing.count = self->count;

  g_clear_pointer (&self->place, pul_recipe_record_unref);
  self->place = showing.record ? pul_recipe_record_ref (showing.record) : NULL;
  pul_worker_post (clerk->engine, show_job, g_memdup2 (&showing, sizeof showing));
}

static gboolean
is_untouched (const PulRecipeBinding *binding, const PulRecipeRecord *shown,
              const PulSample *sample)
{
  g_auto (PulSample) given = make_sample (binding, shown);

  /* What the operator types is good, so anything else is still what was shown. */
  return !pul_sample_is_good (sample)
         || (pul_sample_is_good (&given)
             && pul_recipe_value_matches (binding->variable, &given.value, &sample->value));
}

PulRecipeRecord *
pul_recipe_cursor_make_draft (PulRecipeCursor *self, PulStation *station,
                              const PulRecipeRecord *shown, GError **error)
{
  g_autoptr (PulRecipeRecord) draft =
      shown ? pul_recipe_record_new_after (shown) : pul_recipe_record_new (self->kind, "", "");
  const PulRecipeBinding *binding;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  if (shown && shown != self->record)
    {
      pul_set_error (error, _ ("it has been changed in the meantime"));
      return NULL;
    }

  for (guint i = 0; (binding = pul_recipe_set_get (self->set, i)); i++)
    {
      PulRecipeConstant constant = binding->field->constant;
      char **text = constant == PUL_CONSTANT_NAME   ? &draft->name
                    : constant == PUL_CONSTANT_NOTE ? &draft->note
                                                    : NULL;
      g_auto (PulSample) sample = { 0 };

      pul_live_table_read (station->live, binding->variable->id, &sample);
      if ((constant && (!text || !pul_sample_is_good (&sample)))
          || (shown && is_untouched (binding, shown, &sample)))
        continue;
      if (text)
        {
          g_autofree char *typed = pul_value_to_string (&sample.value);

          g_free (*text);
          *text = g_strdup (pul_trim (typed));
        }
      else if (pul_sample_is_good (&sample))
        pul_recipe_record_add (draft, binding->field->key, &sample);
      else if (self->kind == PUL_RECORDS_RECIPES)
        {
          pul_set_error (error, _ ("“%s” has no good value"), binding->variable->name);
          return NULL;
        }
    }
  return g_steal_pointer (&draft);
}
