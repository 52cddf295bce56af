/* A file that is open for editing: a mask, a table, the settings, a text or a bitmap. No GTK. */
#pragma once

#include "designer/document/steps.h"
#include "runtime/base/files.h"
#include "runtime/station/station.h"
#include "widgets/mask/library.h"

typedef struct PulFile PulFile;

/* What the open files share. It outlives them. */
typedef struct
{
  PulLibrary *library;
  PulStation *station; /* or NULL */
  /* Each may be NULL. `changed` is also called within a step, and when only a selection changes. */
  void (*changed) (PulFile *file, gpointer data);
  gpointer data;
  GString *recording; /* of a macro, while one is recorded */
} PulDesk;

typedef struct
{
  gsize size;
  GDestroyNotify free_step;
  /* Adds a problem if it fails. */
  gboolean (*read) (PulFile *self, PulProblems *problems);
  /* In the form in which it was read, so that what was not changed keeps its bytes. */
  GBytes *(*serialise) (PulFile *self);
  void (*swap) (PulFile *self, gpointer step);
  /* Also after a read that failed. */
  void (*clear) (PulFile *self);
} PulFileClass;

struct PulFile
{
  const PulFileClass *class;
  PulDesk *desk;
  const char *path; /* interned */
  PulSteps steps;
  guint64 version; /* rises whenever the contents change */
  gboolean busy;   /* a step is under way */

  /* The workbench's own. */
  PulStamp stamp;
  guint64 noted_version;
  guint64 drafted_version; /* plus 1 */
  gboolean overtaken;      /* it has changes, and the disk has others */
};

PulFile *pul_file_open (const PulFileClass *class, const char *path, PulDesk *desk,
                        PulProblems *problems);
void pul_file_close (PulFile *self);

static inline gboolean
pul_file_is_modified (const PulFile *self)
{
  return self->steps.saved_at != (int) self->steps.done;
}

/* Forward is redo. */
static inline gboolean
pul_file_can_go (const PulFile *self, gboolean forward)
{
  return !self->busy && pul_steps_can_go (&self->steps, forward);
}

void pul_file_go (PulFile *self, gboolean forward);

/* For the classes. */
void pul_file_notify (PulFile *self);
void pul_file_note_change (PulFile *self);

/* Atomically, and with the folders that it needs. */
gboolean pul_save_bytes (const char *path, GBytes *bytes, GError **error);
/* What follows the application's @folder in @path. */
const char *pul_path_within (const char *folder, const char *path);
/* A name typed for a file beside @model takes from it the folder and the suffix that it lacks. */
char *pul_path_complete (const char *typed, const char *model);
/* NULL unless application.xml names @path. */
const PulSource *pul_find_source (const PulProject *project, const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulFile, pul_file_close)
