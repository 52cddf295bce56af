/* Loading a recipe: all is checked, then written in order, then read back. Before each write the
 * store says that this field's fate is not known, so whenever the station dies the record is true.
 */
#include "runtime/base/text.h"
#include "runtime/recipes/clerk-private.h"

#define LOOK_EVERY_US (20 * G_TIME_SPAN_MILLISECOND)
#define READ_BACK_US (5 * G_TIME_SPAN_SECOND)

typedef struct
{
  PulRecipeClerk *clerk;
  PulRecipeOrder *order;
  PulStation *station;
  PulRecipeRecord *record; /* it has a cell for each binding of the set */
  guint arrived;
  gboolean writing;
  PulTimer *timer;
  gint64 asked_at; /* by the wall clock: of the last write, or of the reading back */
  gint64 deadline; /* 0 until that has been asked for */
} Load;

typedef struct
{
  PulRecipeClerk *clerk;
  PulStation *station;
  guint channel;
} Refresh;

static gboolean
are_equal (const PulValue *a, const PulValue *b)
{
  return pul_value_is_number (a) && pul_value_is_number (b) ? pul_value_compare (a, b) == 0
                                                            : pul_value_identical (a, b);
}

gboolean
pul_recipe_value_matches (const PulVariable *variable, const PulValue *value, const PulValue *found)
{
  const PulConversion *conversion = &variable->conversion;
  g_auto (PulSample) written = { .status = PUL_STATUS_GOOD };
  g_auto (PulValue) raw = { 0 };

  if (!pul_value_is_number (value) || !pul_value_is_number (found)
      || !pul_conversion_write (conversion, value, variable->point.type, &written.value, NULL))
    return pul_value_identical (value, found);
  if (conversion->state_size || conversion->n_inputs)
    return pul_conversion_write (conversion, found, variable->point.type, &raw, NULL)
           && are_equal (&raw, &written.value);
  pul_conversion_read (conversion, &written, &(PulConversionContext){ 0 });
  return are_equal (&written.value, found);
}

static const PulVariable *
variable_at (const Load *self, guint index)
{
  return pul_recipe_set_get (self->order->set, index)->variable;
}

static PulValue
encode (const Load *self, guint index)
{
  const PulRecipeBinding *binding = pul_recipe_set_get (self->order->set, index);

  return pul_recipe_field_encode (binding->field,
                                  &pul_recipe_record_get_cell (self->record, index)->sample.value,
                                  binding->variable);
}

static void
set_outcome (Load *self, guint index, PulFieldOutcome outcome, const GError *error)
{
  PulRecipeCell *cell = pul_recipe_record_get_cell (self->record, index);

  cell->outcome = outcome;
  cell->sample.status = outcome == PUL_FIELD_VERIFIED  ? PUL_STATUS_GOOD
                        : outcome >= PUL_FIELD_UNKNOWN ? PUL_STATUS_UNCERTAIN
                                                       : PUL_STATUS_BAD;
  g_free (cell->detail);
  cell->detail = error ? g_strdup (error->message) : NULL;
}

static void
tell (PulStation *station, const PulRecipeRecord *load, const char *subject, PulActor actor)
{
  g_autofree char *account = pul_recipe_load_describe (load);
  g_autofree char *version = g_strdup_printf ("%s %" G_GINT64_FORMAT, _ ("version"), load->version);
  gboolean is_plain = load->status == PUL_LOAD_DONE || load->status == PUL_LOAD_REFUSED;
  g_autofree char *brief = g_strjoin (": ", _ (pul_recipe_status_labels[load->status]),
                                      load->status == PUL_LOAD_REFUSED ? load->note : NULL, NULL);

  pul_station_audit (station,
                     &(PulAuditRecord){ PUL_AUDIT_RECIPE,
                                        load->status == PUL_LOAD_DONE      ? PUL_AUDIT_DONE
                                        : load->status == PUL_LOAD_REFUSED ? PUL_AUDIT_REFUSED
                                                                           : PUL_AUDIT_FAILED,
                                        actor, subject, .after = load->version ? version : NULL,
                                        .detail = account });
  pul_messages_post (
      station->messages, load->status == PUL_LOAD_DONE ? PUL_SEVERITY_INFO : PUL_SEVERITY_ERROR,
      _ ("Recipe “%s” into %s: %s"), load->name, load->target, is_plain ? brief : account);
}

static PulRecipeStatus
judge (const Load *self)
{
  PulFieldOutcome worst = PUL_FIELD_VERIFIED;
  const PulRecipeCell *cell;

  for (guint i = 0; (cell = pul_recipe_record_get_cell (self->record, i)); i++)
    worst = MIN (worst, cell->outcome);
  if (worst >= PUL_FIELD_UNREAD)
    return worst == PUL_FIELD_VERIFIED ? PUL_LOAD_DONE : PUL_LOAD_UNVERIFIED;
  return pul_recipe_record_get_cell (self->record, 0)->outcome >= PUL_FIELD_UNKNOWN
             ? PUL_LOAD_PARTIAL
             : PUL_LOAD_FAILED;
}

static void
finish (Load *self)
{
  PulRecipeOrder *order = self->order;
  PulRecipeRecord *record = self->record;
  g_autofree char *subject =
      g_strjoin ("\\", order->table->name, record->target, record->name, NULL);
  g_autoptr (GError) error = NULL;

  if (record->status != PUL_LOAD_REFUSED)
    record->status = judge (self);
  record->changed = pul_clock_wall (self->station->clock);
  if (record->id
      && !pul_recipe_store_update_load (self->clerk->store, record, 0, G_MAXUINT, &error))
    pul_messages_post (self->station->messages, PUL_SEVERITY_ERROR, "%s", error->message);
  tell (self->station, record, subject, order->actor);
  pul_live_table_announce (self->clerk->present->live, PUL_NEWS_RECIPES);

  g_ptr_array_remove (self->clerk->loads, self);
  g_ptr_array_add (order->records = pul_recipe_records_new (), record);
  pul_timer_free (self->timer);
  g_free (self);
  pul_recipe_order_finish (order, NULL);
}

/* Returns whether there is no more to wait for. A sample that is not good changes nothing: the
 * field may have been read back before the link was lost. */
static gboolean
read_back (Load *self, guint index)
{
  const PulRecipeBinding *binding = pul_recipe_set_get (self->order->set, index);
  PulRecipeCell *cell = pul_recipe_record_get_cell (self->record, index);
  g_auto (PulValue) value = encode (self, index);
  g_auto (PulSample) sample = { 0 };

  pul_live_table_read (self->station->live, binding->variable->id, &sample);
  if (!pul_sample_is_good (&sample))
    return TRUE;
  if (sample.time < self->asked_at && binding->variable->in_device && !self->station->simulated)
    return FALSE;

  set_outcome (self, index,
               pul_recipe_value_matches (binding->variable, &value, &sample.value)
                   ? PUL_FIELD_VERIFIED
                   : PUL_FIELD_DIFFERS,
               NULL);
  pul_value_clear (&cell->read_back);
  if (!pul_recipe_field_convert (binding->field, &sample.value, &cell->read_back, NULL))
    cell->read_back = pul_value_copy (&sample.value);
  return TRUE;
}

static void
refresh_job (gpointer engine, gpointer data)
{
  g_autofree Refresh *self = data;
  g_autoptr (PulStation) station = self->station;

  if (station == self->clerk->station && self->clerk->channels[self->channel])
    pul_channel_refresh (self->clerk->channels[self->channel]);
}

static void
ask_to_read (Load *self)
{
  g_autoptr (GHashTable) asked = g_hash_table_new (NULL, NULL);

  self->asked_at = pul_clock_wall (self->station->clock);
  self->deadline = pul_clock_monotonic (self->station->clock) + READ_BACK_US;
  for (guint i = 0; i < self->arrived; i++)
    if (g_hash_table_add (asked, (gpointer) variable_at (self, i)->channel))
      pul_worker_post (self->clerk->engine, refresh_job,
                       g_memdup2 (&(Refresh){ self->clerk, pul_station_ref (self->station),
                                              variable_at (self, i)->channel->index },
                                  sizeof (Refresh)));
}

/* All are read once more at the end, as a later field may have made the device change an earlier.
 */
static void
on_timer (gpointer data)
{
  Load *self = data;
  gint64 now = pul_clock_monotonic (self->station->clock);
  gboolean complete = TRUE;

  if (!self->deadline)
    ask_to_read (self);
  for (guint i = 0; i < self->arrived; i++)
    complete &= read_back (self, i);
  if (complete || now >= self->deadline)
    finish (self);
  else
    pul_timer_set (self->timer, now + LOOK_EVERY_US);
}

static void
end_writing (Load *self)
{
  if (self->clerk->stopping || !self->arrived)
    finish (self);
  else
    {
      pul_recipe_store_update_load (self->clerk->store, self->record, self->arrived - 1,
                                    self->arrived + 1, NULL);
      pul_timer_set (self->timer, pul_clock_monotonic (self->station->clock)
                                      + self->order->table->read_back_after_us);
    }
}

static void write_next (Load *self);

/* A channel reads a variable again before it reports the write. */
static void
on_written (GObject *unused, GAsyncResult *result, gpointer data)
{
  Load *self = data;
  g_autoptr (GError) error = NULL;

  self->writing = FALSE;
  if (pul_station_finish (result, &error))
    {
      set_outcome (self, self->arrived, PUL_FIELD_UNREAD, NULL);
      if (!self->order->table->read_back_after_us)
        read_back (self, self->arrived);
      self->arrived++;
      write_next (self);
      return;
    }
  set_outcome (self, self->arrived,
               g_error_matches (error, PUL_ERROR, PUL_ERROR_UNCONFIRMED) ? PUL_FIELD_UNKNOWN
               : g_error_matches (error, PUL_ERROR, PUL_ERROR_REFUSED)   ? PUL_FIELD_REFUSED
                                                                         : PUL_FIELD_NOT_SENT,
               error);
  end_writing (self);
}

static void
write_next (Load *self)
{
  guint index = self->arrived;
  g_autoptr (GError) error = NULL;

  if (index == self->record->cells->len)
    {
      end_writing (self);
      return;
    }

  set_outcome (self, index, PUL_FIELD_UNKNOWN, NULL);
  if (self->clerk->stopping)
    pul_set_error (&error, _ ("the station is stopping"));
  if (error
      || !pul_recipe_store_update_load (self->clerk->store, self->record, index - (index > 0),
                                        index + 1, &error))
    {
      set_outcome (self, index, PUL_FIELD_NOT_SENT, error);
      end_writing (self);
      return;
    }

  g_auto (PulValue) value = encode (self, index);
  self->writing = TRUE;
  self->asked_at = pul_clock_wall (self->station->clock);
  pul_station_write (self->station, &(PulWrite){ variable_at (self, index)->id, .value = value },
                     &self->order->actor, NULL, on_written, self);
}

/* Every field is looked at, so that the report names all that are wrong; @error is the first. */
static gboolean
check_fields (Load *self, const PulRecipeRecord *recipe, GError **error)
{
  const PulRecipeBinding *binding;

  for (guint i = 0; (binding = pul_recipe_set_get (self->order->set, i)); i++)
    {
      g_auto (PulSample) stored = pul_recipe_record_get (recipe, binding->field);
      PulRecipeCell *cell = pul_recipe_record_add (
          self->record, binding->field->key, &(PulSample){ stored.value, self->record->time });
      g_autoptr (GError) refusal = NULL;
      PulValue accepted = { 0 };

      cell->variable = g_intern_string (binding->variable->name);
      if (pul_recipe_field_accept (binding->field, &stored.value, &accepted, &refusal))
        {
          pul_value_take (&cell->sample.value, accepted);
          g_auto (PulValue) value = encode (self, i);
          pul_station_check_write (self->station,
                                   &(PulWrite){ binding->variable->id, .value = value },
                                   &self->order->actor, &refusal);
        }
      if (refusal)
        set_outcome (self, i, PUL_FIELD_REFUSED, refusal);
      if (refusal && !*error)
        pul_set_error (error, "%s: %s", binding->field->title, refusal->message);
    }
  return !*error;
}

/* By name, as the other may belong to the application as it was. */
static gboolean
shares_variable (const Load *self, const Load *other)
{
  for (guint i = 0; i < self->order->set->bindings->len; i++)
    for (guint j = 0; j < other->order->set->bindings->len; j++)
      if (pul_name_equal (variable_at (self, i)->name, variable_at (other, j)->name))
        return TRUE;
  return FALSE;
}

static gboolean
check (Load *self, GError **error)
{
  const PulRecipeOrder *order = self->order;
  g_autoptr (PulRecipeRecord) recipe =
      pul_recipe_store_find (self->clerk->store, order->table, 0, order->name, error);

  if (!recipe)
    return !*error && pul_fail (error, _ ("there is no recipe “%s”"), order->name);

  g_free (self->record->name);
  self->record->name = g_strdup (recipe->name);
  self->record->version = recipe->version;
  if (order->actor.level < order->table->load_level)
    pul_set_error (error, _ ("it needs a user of level %u"), order->table->load_level);
  else if (order->version && order->version != recipe->version)
    pul_set_error (error, _ ("it has been changed in the meantime"));
  else if (self->station != self->clerk->present)
    pul_set_error (error, _ ("the application has just been changed"));
  /* It does not wait for its turn: a write is never delivered late. */
  for (guint i = 0; !*error && i < self->clerk->loads->len; i++)
    if (shares_variable (self, self->clerk->loads->pdata[i]))
      pul_set_error (error, _ ("another load into these variables is under way"));
  return check_fields (self, recipe, error);
}

static void
refuse (Load *self, const GError *error)
{
  self->record->status = PUL_LOAD_REFUSED;
  g_free (self->record->note);
  self->record->note = g_strdup (error->message);
}

void
pul_recipe_load_start (PulRecipeOrder *order)
{
  PulRecipeClerk *clerk = order->clerk;
  PulRecipeRecord *record = pul_recipe_record_new (PUL_RECORDS_LOADS, order->name,
                                                   order->actor.reason ? order->actor.reason : "");
  Load *self = g_memdup2 (&(Load){ clerk, order, order->station, record }, sizeof (Load));
  g_autoptr (GError) refusal = NULL;
  g_autoptr (GError) failure = NULL;

  self->timer =
      pul_timer_new (self->station->clock, pul_worker_get_context (clerk->writer), on_timer, self);
  record->status = PUL_LOAD_UNFINISHED;
  record->time = pul_clock_wall (self->station->clock);
  record->user = order->actor.user;
  record->source = order->actor.origin;
  record->target = order->set->name;
  if (!check (self, &refusal))
    refuse (self, refusal);
  if (!pul_database_begin (clerk->store, &failure)
      || !pul_database_finish (clerk->store,
                               pul_recipe_store_add (clerk->store, order->table, record, &failure),
                               &failure))
    {
      record->id = 0;
      refuse (self, refusal ? refusal : failure);
    }

  g_ptr_array_add (clerk->loads, self);
  if (record->status == PUL_LOAD_REFUSED)
    finish (self);
  else
    write_next (self);
}

/* The channels have stopped, so the answer to a write is at hand. */
void
pul_recipe_loads_stop (PulRecipeClerk *self)
{
  self->stopping = TRUE;
  while (self->loads->len)
    if (((Load *) self->loads->pdata[0])->writing)
      g_main_context_iteration (pul_worker_get_context (self->writer), TRUE);
    else
      finish (self->loads->pdata[0]);
}

gboolean
pul_recipe_loads_recover (PulRecipeClerk *self, GError **error)
{
  for (;;)
    {
      g_autoptr (PulRecipeRecord) load = pul_recipe_store_find_open_load (self->store, error);

      if (!load)
        return !*error;
      load->changed = MAX (pul_clock_wall (self->present->clock), 1);
      if (!pul_recipe_store_update_load (self->store, load, 0, 0, error))
        return FALSE;

      g_autofree char *subject = g_strjoin ("\\", load->target, load->name, NULL);
      tell (self->present, load, subject, (PulActor){ load->user, load->source });
    }
}
