/* Takes registrations by the clock and on conditions. It runs on the engine's thread, so that no
 * short pulse is missed, and the values are those of that very moment. */
#include "runtime/base/text.h"
#include "runtime/recipes/clerk-private.h"

typedef struct
{
  const PulRecipeTable *table;
  const char *key;      /* these two outlast the project */
  const char *variable; /* interned; or NULL */
  GArray *moments;
  PulValue last; /* the variable's last good value */
} Watch;

GPtrArray *
pul_registrar_take_records (const PulRecipeTable *table, PulStation *station, const PulActor *actor)
{
  GPtrArray *records = pul_recipe_records_new ();
  const PulRecipeBinding *binding;

  for (guint s = 0; s < table->sets->len; s++)
    {
      const PulRecipeSet *set = table->sets->pdata[s];

      if (set->shows)
        continue;

      PulRecipeRecord *record = pul_recipe_record_new (PUL_RECORDS_REGISTRATIONS, "", "");
      g_ptr_array_add (records, record);
      record->status = PUL_RECIPE_RECORDED;
      record->version = 1;
      record->time = record->changed = pul_clock_wall (station->clock);
      record->user = actor->user;
      record->source = actor->origin;
      record->target = set->name;
      for (guint i = 0; (binding = pul_recipe_set_get (set, i)); i++)
        {
          g_auto (PulSample) sample = { 0 };
          PulValue typed = { 0 };

          pul_live_table_read (station->live, binding->variable->id, &sample);
          /* A bad sample's value is an old one. One that does not suit its field stays as it is. */
          if (pul_sample_is_bad (&sample)
              || pul_recipe_field_convert (binding->field, &sample.value, &typed, NULL))
            pul_value_take (&sample.value, typed);
          pul_recipe_record_add (record, binding->field->key, &sample);
        }
    }
  return records;
}

static void
take (PulRecipeClerk *self, const Watch *watch, const char *cause)
{
  pul_recipe_clerk_post (
      self, self->station,
      &(PulRecipeOrder){ PUL_RECIPE_ORDER_RECORD, watch->table, { "", cause, PUL_OWNER } }, NULL);
}

static void
look_at_clock (gpointer data)
{
  PulRecipeClerk *self = data;
  gint64 now = pul_clock_wall (self->station->clock);

  for (guint i = 0; i < self->watches->len; i++)
    {
      Watch *watch = self->watches->pdata[i];

      if (!watch->table->scheduled)
        continue;
      if (pul_agenda_entry_is_due (&watch->table->when, watch->table->zone, self->looked_at, now,
                                   watch->moments))
        take (self, watch, "schedule");
      pul_timer_set (self->timer,
                     pul_clock_next_multiple (self->station->clock, G_TIME_SPAN_SECOND));
    }
  self->looked_at = now;
}

/* A condition that holds from the start has had no edge, or a restart would record a batch twice.
 */
void
pul_recipe_clerk_look (PulRecipeClerk *self)
{
  for (guint i = 0; self->station && i < self->watches->len; i++)
    {
      Watch *watch = self->watches->pdata[i];
      const PulAgendaEntry *when = &watch->table->when;
      const PulSample *sample =
          when->variable ? &pul_live_table_peek (self->station->live)[when->variable->id] : NULL;

      if (!sample || !pul_sample_is_good (sample)
          || pul_value_identical (&watch->last, &sample->value))
        continue;
      if (watch->last.kind
          && (!when->value.kind
              || (pul_agenda_entry_holds (when, &sample->value)
                  && !pul_agenda_entry_holds (when, &watch->last))))
        take (self, watch, "condition");
      pul_value_take (&watch->last, pul_value_copy (&sample->value));
    }
}

static void
free_watch (gpointer data)
{
  g_autofree Watch *watch = data;

  g_array_unref (watch->moments);
  pul_value_clear (&watch->last);
}

static void
inherit (Watch *heir, const GPtrArray *watches)
{
  for (guint i = 0; watches && i < watches->len; i++)
    {
      const Watch *old = watches->pdata[i];

      if (old->key == heir->key)
        g_array_append_vals (heir->moments, old->moments->data, old->moments->len);
      if (old->key == heir->key && old->variable == heir->variable && old->last.kind
          && pul_value_is_number (&old->last) && heir->table->when.value.kind)
        heir->last = old->last;
    }
}

void
pul_registrar_follow_station (PulRecipeClerk *self)
{
  const GPtrArray *book = self->station->project->recipes;
  g_autoptr (GPtrArray) before = self->watches;
  gint64 now = pul_clock_wall (self->station->clock);

  self->watches = g_ptr_array_new_with_free_func (free_watch);
  for (guint i = 0; i < book->len; i++)
    {
      const PulRecipeTable *table = book->pdata[i];

      if (!table->scheduled && !table->when.variable)
        continue;

      Watch watch = { table, table->key,
                      table->when.variable ? g_intern_string (table->when.variable->name) : NULL,
                      g_array_new (FALSE, FALSE, sizeof (gint64)) };
      inherit (&watch, before);
      g_ptr_array_add (self->watches, g_memdup2 (&watch, sizeof watch));
    }
  if (!self->timer)
    self->timer = pul_timer_new (self->station->clock, NULL, look_at_clock, self);
  /* Unless the clock was being watched until just now. */
  if (now - self->looked_at > 2 * G_TIME_SPAN_SECOND)
    self->looked_at = now;
  pul_timer_set (self->timer, 0);
  pul_recipe_clerk_look (self);
}
