/* Runs the application's schedules and triggers. */

#include "executive/session/session-private.h"

/* Apart from the serial numbers of objects. */
#define FIRST_SOURCE ((guint64) 1 << 62)

/* Of one entry; it outlasts a change of the application that leaves the entry as it is. */
typedef struct
{
  guint64 source;
  GArray *moments; /* for which a schedule has fired */
  gboolean spent;  /* a trigger has fired, and its condition has held ever since */
  gint64 rests_until;
} Memory;

struct PulScheduler
{
  PulSession *session;
  GHashTable *memories; /* by an entry's key */
  guint64 last_source;
  PulSubscription *subscription;
  PulTimer *clock_timer;
  PulTimer *rest_timer;
  gint64 tick_us;
  gint64 looked_at; /* by the wall clock */
};

static void
free_memory (gpointer data)
{
  g_array_unref (((Memory *) data)->moments);
  g_free (data);
}

static const PulAgendaEntry *
entry_at (const PulScheduler *self, guint index)
{
  const GArray *agenda = self->session->station->project->agenda;
  return index < agenda->len ? &g_array_index (agenda, PulAgendaEntry, index) : NULL;
}

static void
fire (PulScheduler *self, const PulAgendaEntry *entry, const Memory *memory)
{
  PulSession *session = self->session;

  for (const GList *link = session->orders.head; link; link = link->next)
    if (((PulRun *) link->data)->source == memory->source && ((PulRun *) link->data)->steps.length)
      {
        pul_messages_post (session->station->messages, PUL_SEVERITY_WARNING,
                           _ ("The scheduled action “%s” is left out, as it is still running"),
                           entry->action);
        return;
      }

  PulRun *run = pul_session_add_run (session, entry->action, NULL, memory->source);
  run->actor = (PulActor){ "", "schedule", entry->level, .reason = "schedule" };
  run->scheduled = TRUE;
  if (entry->confirm)
    pul_run_inquire (run, PUL_INQUIRY_SCHEDULE, entry->action);
}

static void
look_at_clock (gpointer data)
{
  PulScheduler *self = data;
  PulStation *station = self->session->station;
  gint64 now = pul_clock_wall (station->clock);
  const PulAgendaEntry *entry;

  for (guint i = 0; (entry = entry_at (self, i)); i++)
    {
      Memory *memory = g_hash_table_lookup (self->memories, entry->key);

      if (entry->kind == PUL_AGENDA_SCHEDULE
          && pul_agenda_entry_is_due (entry, station->project->zone, self->looked_at, now,
                                      memory->moments))
        fire (self, entry, memory);
    }
  self->looked_at = now;
  pul_timer_set (self->clock_timer, self->tick_us
                                        ? pul_clock_next_multiple (station->clock, self->tick_us)
                                        : PUL_NEVER);
}

/* A value that is not good neither fires a trigger nor makes it ready again. */
static void
look_at_values (gpointer data)
{
  PulScheduler *self = data;
  PulStation *station = self->session->station;
  gint64 now = pul_clock_monotonic (station->clock);
  const PulAgendaEntry *entry;

  for (guint i = 0; (entry = entry_at (self, i)); i++)
    {
      Memory *memory = g_hash_table_lookup (self->memories, entry->key);
      g_auto (PulSample) sample = { 0 };

      if (entry->variable)
        pul_live_table_read (station->live, entry->variable->id, &sample);
      if (!entry->variable || !pul_sample_is_good (&sample))
        continue;

      if (!pul_agenda_entry_holds (entry, &sample.value))
        memory->spent = FALSE;
      else if (!memory->spent && now < memory->rests_until)
        pul_timer_hasten (self->rest_timer, memory->rests_until);
      else if (!memory->spent)
        {
          memory->spent = TRUE;
          memory->rests_until = now + entry->interval_us;
          fire (self, entry, memory);
        }
    }
}

static void
on_changed (const PulVarId *ids, gsize count, guint news, gpointer self)
{
  look_at_values (self);
}

void
pul_scheduler_follow_station (PulScheduler *self)
{
  g_autoptr (GHashTable) before = self->memories;
  const PulAgendaEntry *entry;

  g_clear_pointer (&self->subscription, pul_subscription_free);
  self->subscription = pul_live_table_subscribe (self->session->station->live, 0, on_changed, self);
  self->memories = g_hash_table_new_full (NULL, NULL, NULL, free_memory);
  if (!self->tick_us)
    self->looked_at = pul_clock_wall (self->session->station->clock);
  self->tick_us = 0;

  for (guint i = 0; (entry = entry_at (self, i)); i++)
    {
      gpointer memory = NULL;

      if (!before || !g_hash_table_steal_extended (before, entry->key, NULL, &memory))
        memory = g_memdup2 (
            &(Memory){ ++self->last_source, g_array_new (FALSE, FALSE, sizeof (gint64)) },
            sizeof (Memory));
      g_hash_table_insert (self->memories, (gpointer) entry->key, memory);
      if (entry->variable)
        pul_subscription_watch (self->subscription, entry->variable->id);
      if (entry->kind == PUL_AGENDA_SCHEDULE)
        self->tick_us = G_TIME_SPAN_SECOND;
    }
  pul_timer_set (self->clock_timer, 0);
  pul_timer_set (self->rest_timer, 0);
}

void
pul_session_start_scheduler (PulSession *self)
{
  PulScheduler *scheduler = self->scheduler = g_new0 (PulScheduler, 1);

  *scheduler = (PulScheduler){
    self, .last_source = FIRST_SOURCE,
    .clock_timer = pul_timer_new (self->station->clock, NULL, look_at_clock, scheduler),
    .rest_timer = pul_timer_new (self->station->clock, NULL, look_at_values, scheduler)
  };
  pul_scheduler_follow_station (scheduler);
}

void
pul_scheduler_free (PulScheduler *self)
{
  pul_subscription_free (self->subscription);
  pul_timer_free (self->clock_timer);
  pul_timer_free (self->rest_timer);
  g_hash_table_unref (self->memories);
  g_free (self);
}
