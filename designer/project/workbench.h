/* The files of an application that are open in the designer: saving them, keeping drafts from which
 * they can be recovered, checking them, and noticing what changes on the disk. No GTK. */
#pragma once

#include "designer/document/file.h"
#include "designer/project/uses.h"

typedef struct PulWorkbench PulWorkbench;

/* What shows the workbench. Any of these may be NULL. */
typedef struct
{
  void (*changed) (PulFile *file, gpointer data);
  /* @file is about to be closed. If it is then opened afresh, `reopened` follows with the new one,
   * or with NULL if that cannot be read. */
  void (*closing) (PulFile *file, gboolean reopens, gpointer data);
  void (*reopened) (const char *path, PulFile *file, gpointer data);
  /* Files have been saved, or have come, gone or changed on the disk. */
  void (*disk_changed) (gpointer data);
  void (*checked) (gpointer data);
  /* On another thread, for what only the caller can check. */
  void (*check_more) (const PulProject *project, PulProblems *problems);
} PulWorkbenchFace;

PulWorkbench *pul_workbench_new (PulLibrary *library, PulStation *station, const char *state_folder,
                                 const PulWorkbenchFace *face, gpointer data);
/* The drafts of what is not saved stay, unless they have been discarded. */
void pul_workbench_free (PulWorkbench *self);

PulDesk *pul_workbench_get_desk (PulWorkbench *self);
const char *pul_workbench_get_state_folder (const PulWorkbench *self);
const PulProject *pul_workbench_get_project (const PulWorkbench *self);
/* The paths of the application's files, sorted. */
const GPtrArray *pul_workbench_list_paths (const PulWorkbench *self);
/* Of PulFile. */
const GPtrArray *pul_workbench_get_files (const PulWorkbench *self);

/* NULL for a file that no editor takes. */
const PulFileClass *pul_workbench_choose_class (const PulWorkbench *self, const char *path);
PulFile *pul_workbench_find (const PulWorkbench *self, const char *path);
/* Returns the file if it is open already. One that its own editor cannot read opens as text. */
PulFile *pul_workbench_open (PulWorkbench *self, const char *path, GError **error);
/* Drops its changes. */
void pul_workbench_close (PulWorkbench *self, PulFile *file);
/* Opens it again as it is on the disk; or, as a change that is not saved, as it is in the file
 * @from. A NULL @class is its own. */
void pul_workbench_reopen (PulWorkbench *self, PulFile *file, const PulFileClass *class,
                           const char *from);
/* The same with what it holds now, in another editor. */
void pul_workbench_change_editor (PulWorkbench *self, PulFile *file, const PulFileClass *class);

/* @name is within the application's folder. Returns its path, interned. */
const char *pul_workbench_create (PulWorkbench *self, const char *name, GBytes *contents,
                                  GError **error);
/* A backup copy stays. */
gboolean pul_workbench_delete (PulWorkbench *self, const char *path, GError **error);

gboolean pul_workbench_is_modified (const PulWorkbench *self);
gboolean pul_workbench_file_needs_applying (const PulWorkbench *self, const char *path);
/* Whether the engine's files, as they are open or on the disk, are not those that it was given. */
gboolean pul_workbench_needs_applying (const PulWorkbench *self);
/* The library has its project from the files as they are now. */
void pul_workbench_note_applied (PulWorkbench *self, PulStation *station);

/* Refuses a file that has been overtaken on the disk, until it is reopened or kept. */
gboolean pul_workbench_save_file (PulWorkbench *self, PulFile *file, GError **error);
gboolean pul_workbench_save (PulWorkbench *self, GError **error);
void pul_workbench_keep (PulWorkbench *self, PulFile *file);
void pul_workbench_discard (PulWorkbench *self);

/* Looks at the disk. An open file without changes follows it. */
void pul_workbench_poll (PulWorkbench *self);

/* How many files an earlier run left unsaved. */
guint pul_workbench_count_recoverable (const PulWorkbench *self);
/* Opens them with their changes, or else forgets those. */
void pul_workbench_recover (PulWorkbench *self, gboolean wanted);

/* Of the application with its changes, as last checked. That happens on a thread of its own, a
 * moment after each change. */
const PulProblems *pul_workbench_get_problems (const PulWorkbench *self);
void pul_workbench_check_now (PulWorkbench *self);
/* NULL if application.xml cannot be read. */
PulUses *pul_workbench_collect_uses (PulWorkbench *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulWorkbench, pul_workbench_free)
