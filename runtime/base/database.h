/* SQLite files of the state folder. Each carries the version of its schema. A connection is used
 * by one thread at a time. */
#pragma once

#include "runtime/base/clock.h"
#include "runtime/base/error.h"

#include <gio/gio.h>
#include <sqlite3.h>

typedef struct
{
  /* NULL-terminated. Step n takes a file from version n to n + 1; a new file runs them all. A
   * released step never changes. */
  const char *const *steps;
  int patience_ms; /* while opening for writing; 0 for the usual */
  guint page_size; /* for a new file; 0 leaves it to SQLite */
} PulSchema;

typedef enum
{
  PUL_DATABASE_READ,
  PUL_DATABASE_SNAPSHOT, /* the same, with all as it was when it was opened */
  PUL_DATABASE_WRITE,    /* a commit is on the disk when it returns */
  PUL_DATABASE_SCRATCH,  /* for state that is thrown away: never waits for the disk */
} PulDatabaseMode;

/* What is stored on a virtual clock is thrown away. */
static inline PulDatabaseMode
pul_database_mode_for (const PulClock *clock)
{
  return pul_clock_is_virtual (clock) ? PUL_DATABASE_SCRATCH : PUL_DATABASE_WRITE;
}

typedef struct PulDatabase PulDatabase;

/* Reading a file that does not exist yet gives an empty database. */
PulDatabase *pul_database_open (const char *path, const PulSchema *schema, PulDatabaseMode mode,
                                GError **error);
void pul_database_close (PulDatabase *self);

/* Runs one statement. @sql must be a literal: its address keys the cache of prepared statements.
 * Each letter of @types binds one argument: i gint64, d double, s text or NULL, b a pointer and a
 * gsize. Arguments must outlive the stepping. */
gboolean pul_database_run (PulDatabase *self, GError **error, const char *sql, const char *types,
                           ...);

/* The same for a statement that has rows. The query ends when the g_autoptr goes out of scope. */
typedef struct PulQuery PulQuery;
PulQuery *pul_database_query (PulDatabase *self, const char *sql, const char *types, ...);
/* The statement positioned on its next row, or NULL at the end or on failure. */
sqlite3_stmt *pul_query_next (PulQuery *self);
/* Whether the rows ran out without a failure. */
gboolean pul_query_succeeded (PulQuery *self, GError **error);
void pul_query_end (PulQuery *self);

/* How long a statement waits for another program's lock; at first ten seconds. */
void pul_database_set_patience (PulDatabase *self, int timeout_ms);
/* For a file that will mostly be read from now on: it then opens several times faster. Nothing
 * happens while others have it open, and the next writer undoes it. */
void pul_database_retire (PulDatabase *self);
/* A consistent copy, while others go on writing. */
gboolean pul_database_copy (PulDatabase *self, const char *path, GCancellable *cancellable,
                            GError **error);
/* SQLite's own check of the file's structure. */
gboolean pul_database_check (PulDatabase *self, GError **error);
/* Removes a database with its companion files. */
void pul_database_remove (const char *path);

/* For a statement that is not a literal. */
sqlite3 *pul_database_get_handle (PulDatabase *self);

/* The rowid of the last insertion. */
gint64 pul_database_get_last_row (PulDatabase *self);

gboolean pul_database_begin (PulDatabase *self, GError **error);
/* Commits if @ok, else rolls back. Returns whether the transaction took effect. */
gboolean pul_database_finish (PulDatabase *self, gboolean ok, GError **error);

/* "" for NULL. */
const char *pul_row_text (sqlite3_stmt *row, int column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulDatabase, pul_database_close)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulQuery, pul_query_end)
