#pragma once

#include "runtime/alarms/keeper.h"
#include "runtime/base/database.h"

typedef struct
{
  PulAlarm alarm;
  gboolean suppressed;

  /* What it was last told, and when. */
  gboolean told;
  gint64 time;
  PulValue values[2];
  gint64 held_until; /* by its filter; monotonic, or 0 */
} PulAlarmSlot;

struct PulAlarmKeeper
{
  const PulAlarmBase *base;
  PulClock *clock;
  PulMessages *messages;
  void (*changed) (gpointer);
  gpointer data;

  PulAlarmSlot *slots; /* by index */
  GHashTable *timed;   /* the slots that are shelved, or held by a filter */
  PulTimer *timer;

  /* For commit.c. */
  PulDatabase *log;
  GArray *changes; /* not on the disk yet */
  guint n_shown;   /* how many of those the list has */
  GHashTable *marks;
  gboolean failing;
  PulTimer *retry;
  GMutex list_lock;
  GHashTable *list; /* definition to a copy of its PulAlarm */
};

/* For a change that the operator is shown, but that is no event. */
#define PUL_NO_EVENT PUL_N_EVENT_KINDS

typedef struct
{
  PulEventKind kind;
  gint64 time;
  const char *wording;
  const PulValue *values;
  const char *user; /* these two may be NULL */
  const char *note;
} PulAlarmNews;

void pul_commits_start (PulAlarmKeeper *self);
void pul_commits_stop (PulAlarmKeeper *self);
/* @alarm is as the news left it. */
void pul_commits_add (PulAlarmKeeper *self, const PulAlarm *alarm, const PulAlarmNews *news);
/* Replaces the operator's list with the slots, in one step. */
void pul_commits_show_all (PulAlarmKeeper *self);
