#include "runtime/base/clock.h"

struct PulClock
{
  gint64 wall_us;
  gint64 monotonic_us;
  GMainContext *context; /* NULL for the system's clock */
  GPtrArray *timers;
};

struct PulTimer
{
  GSource source;
  PulClock *clock;
  gint64 deadline_us;
  void (*callback) (gpointer);
  gpointer data;
};

PulClock *
pul_clock_system (void)
{
  static PulClock system_clock;
  return &system_clock;
}

gboolean
pul_clock_is_virtual (const PulClock *self)
{
  return self->context != NULL;
}

gint64
pul_clock_wall (PulClock *self)
{
  return self->context ? self->wall_us : g_get_real_time ();
}

gint64
pul_clock_monotonic (PulClock *self)
{
  return self->context ? self->monotonic_us : g_get_monotonic_time ();
}

gint64
pul_clock_next_multiple (PulClock *self, gint64 period_us)
{
  gint64 wall = pul_clock_wall (self);
  /* The clocks are read an instant apart: a little more keeps a timer from firing just short. */
  gint64 margin = self->context ? 0 : 200;
  return pul_clock_monotonic (self) + pul_floor_to (wall, period_us) + period_us - wall + margin;
}

PulClock *
pul_clock_new_virtual (gint64 wall_us)
{
  PulClock *self = g_new0 (PulClock, 1);
  self->wall_us = wall_us;
  self->monotonic_us = G_TIME_SPAN_DAY;
  self->context = g_main_context_ref_thread_default ();
  self->timers = g_ptr_array_new ();
  return self;
}

void
pul_clock_free (PulClock *self)
{
  g_warn_if_fail (self->timers->len == 0);
  g_ptr_array_unref (self->timers);
  g_main_context_unref (self->context);
  g_free (self);
}

void
pul_clock_settle (PulClock *self)
{
  while (g_main_context_iteration (self->context, FALSE))
    continue;
}

void
pul_clock_advance (PulClock *self, gint64 duration_us)
{
  gint64 end = self->monotonic_us + duration_us;

  pul_clock_settle (self);
  while (self->monotonic_us < end)
    {
      gint64 next = end;
      for (guint i = 0; i < self->timers->len; i++)
        next = MIN (next, ((PulTimer *) self->timers->pdata[i])->deadline_us);
      self->wall_us += next - self->monotonic_us;
      self->monotonic_us = next;
      pul_clock_settle (self);
    }
}

guint
pul_clock_count_timers (const PulClock *self)
{
  return self->timers->len;
}

void
pul_clock_set_wall (PulClock *self, gint64 wall_us)
{
  self->wall_us = wall_us;
}

static gboolean
virtual_timer_prepare (GSource *source, int *timeout_ms)
{
  PulTimer *self = (PulTimer *) source;
  *timeout_ms = -1;
  return self->deadline_us <= self->clock->monotonic_us;
}

static gboolean
timer_dispatch (GSource *source, GSourceFunc unused, gpointer unused_data)
{
  PulTimer *self = (PulTimer *) source;
  pul_timer_set (self, PUL_NEVER);
  self->callback (self->data);
  return G_SOURCE_CONTINUE;
}

PulTimer *
pul_timer_new (PulClock *clock, GMainContext *context, void (*callback) (gpointer), gpointer data)
{
  static GSourceFuncs real = { .dispatch = timer_dispatch };
  static GSourceFuncs simulated = { .prepare = virtual_timer_prepare, .dispatch = timer_dispatch };

  PulTimer *self =
      (PulTimer *) g_source_new (clock->context ? &simulated : &real, sizeof (PulTimer));
  self->clock = clock;
  self->deadline_us = PUL_NEVER;
  self->callback = callback;
  self->data = data;
  if (clock->context)
    g_ptr_array_add (clock->timers, self);
  g_source_attach (&self->source, context ? context : g_main_context_get_thread_default ());
  return self;
}

void
pul_timer_free (PulTimer *self)
{
  if (self->clock->context)
    g_ptr_array_remove_fast (self->clock->timers, self);
  g_source_destroy (&self->source);
  g_source_unref (&self->source);
}

void
pul_timer_set (PulTimer *self, gint64 deadline_us)
{
  self->deadline_us = deadline_us;
  if (!self->clock->context)
    g_source_set_ready_time (&self->source, deadline_us == PUL_NEVER ? -1 : MAX (deadline_us, 0));
}

void
pul_timer_hasten (PulTimer *self, gint64 deadline_us)
{
  if (deadline_us < self->deadline_us)
    pul_timer_set (self, deadline_us);
}
