#pragma once

#include "designer/project/workbench.h"
#include "runtime/base/lock.h"

struct PulWorkbench
{
  PulDesk desk;
  PulWorkbenchFace face;
  gpointer data;
  char *state_folder;
  GPtrArray *files;

  GPtrArray *paths;   /* interned */
  GHashTable *stamps; /* path to PulStamp */
  gboolean unapplied; /* a file of the engine has changed on the disk */

  /* For drafts.c. */
  PulLock *lock;
  char *drafts_folder;
  char *recovery_folder; /* NULL while another designer has the application */
  PulTimer *timer;
  guint64 changes;    /* counts them */
  guint64 checked_at; /* the count when the last check began */
  GCancellable *checking;
  PulProblems *problems;
};

/* Adds the files under @folder to @paths, interned; hidden ones and @except, if not NULL, left out.
 */
void pul_list_files (const char *folder, const char *except, GPtrArray *paths);
PulFile *pul_workbench_open_from (PulWorkbench *self, const PulFileClass *class, const char *path,
                                  const char *from, GError **error);

void pul_drafts_start (PulWorkbench *self);
void pul_drafts_stop (PulWorkbench *self);
/* Something has changed: drafts and a check will follow. */
void pul_drafts_note_change (PulWorkbench *self);
/* The path of the draft of @file, brought up to date; NULL if it cannot be written. */
char *pul_drafts_write (PulWorkbench *self, PulFile *file);
void pul_drafts_remove (PulWorkbench *self, const char *path);
