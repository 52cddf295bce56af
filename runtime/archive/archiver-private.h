#pragma once

#include "runtime/archive/archiver.h"
#include "runtime/archive/schedule.h"
#include "runtime/archive/trigger.h"
#include "runtime/archive/writer.h"
#include "runtime/base/worker.h"

typedef struct
{
  char *folder;
  PulWriter *writer;
  GArray *records;
  gboolean paused; /* nothing more can wait for the disk */
} Archive;

/* One archiving entry of one variable. */
typedef struct
{
  PulRecorder recorder;
  PulVarId variable;
  Archive *archive;
  PulTrigger *trigger; /* if it has a condition */
} Entry;

struct PulArchiver
{
  const PulProject *project;
  PulArchiverContext context;
  Archive *archives;
  Entry *entries;
  guint *first_entry; /* by variable id; its entries end where the next variable's start */
  guint n_entries;
  GPtrArray *conditional; /* of Entry */
  PulTimer *ticker;
  PulTimer *trigger_timer;
  PulWorker *writing;
  PulWorker *reading;
  PulBackupSchedule *backups;
};

static inline gboolean
pul_entry_follows_samples (const Entry *entry)
{
  return !entry->trigger && !entry->archive->paused;
}

/* Sets the timers going; makes them if there are none. */
void pul_archiver_start_timers (PulArchiver *self);
/* Lets @prompt, unless it is NULL, add what is due, and hands all records to the writer. */
void pul_archiver_commit (PulArchiver *self, void (*prompt) (PulRecorder *, gint64, GArray *));
