/* The clock that every part is given, and timers that run on it. Wall time stamps samples and may
 * jump; monotonic time measures delays. */
#pragma once

#include <glib.h>

#define PUL_NEVER G_MAXINT64

typedef struct PulClock PulClock;

PulClock *pul_clock_system (void);
gint64 pul_clock_wall (PulClock *self);
gint64 pul_clock_monotonic (PulClock *self);

/* A clock that moves only when told to. Whatever runs on it starts no thread: it works in the
 * main context that was the thread's default when the clock was made. */
PulClock *pul_clock_new_virtual (gint64 wall_us);
void pul_clock_free (PulClock *self);
gboolean pul_clock_is_virtual (const PulClock *self);
/* Runs all the work that is ready, without time passing. */
void pul_clock_settle (PulClock *self);
/* Lets time pass, stopping at every timer on the way. */
void pul_clock_advance (PulClock *self, gint64 duration_us);
guint pul_clock_count_timers (const PulClock *self);
/* Sets the date, as an administrator would. */
void pul_clock_set_wall (PulClock *self, gint64 wall_us);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulClock, pul_clock_free)

/* A one-shot timer, used only by the thread that runs its context. */
typedef struct PulTimer PulTimer;

/* A NULL @context is the thread's default. */
PulTimer *pul_timer_new (PulClock *clock, GMainContext *context, void (*callback) (gpointer),
                         gpointer data);
void pul_timer_free (PulTimer *self);
/* @deadline_us is monotonic, or PUL_NEVER. */
void pul_timer_set (PulTimer *self, gint64 deadline_us);
/* The same, unless the timer is already set to fire sooner. */
void pul_timer_hasten (PulTimer *self, gint64 deadline_us);

/* The monotonic time at which the wall clock next shows a multiple of @period_us. */
gint64 pul_clock_next_multiple (PulClock *self, gint64 period_us);

/* Rounds down to a multiple of @step, also below zero. */
static inline gint64
pul_floor_to (gint64 time, gint64 step)
{
  gint64 rest = time % step;
  return time - (rest < 0 ? rest + step : rest);
}
