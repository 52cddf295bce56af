/* ASTEL, the language of expressions. An expression is compiled once, is immutable after that, and
 * is evaluated in a context, which belongs to one thread at a time. */

#pragma once

#include "runtime/archive/history.h"
#include "runtime/astel/moments.h"
#include "runtime/astel/result.h"
#include "runtime/variables/variable.h"

#define PUL_ASTEL_MAX_LENGTH 4000 /* bytes */
#define PUL_ASTEL_MAX_DEPTH 100

typedef struct PulAstel PulAstel;

/* @variables must outlive it. After a failure *@column, from 1 and in characters, is the place. */
PulAstel *pul_astel_compile (const char *text, const PulVariableBase *variables, guint *column,
                             GError **error);
void pul_astel_free (PulAstel *self);

/* Where a comparison and logic meet without brackets, which seldom means what it seems to; or 0. */
guint pul_astel_find_doubt (const PulAstel *self);

/* Where values come from. */
typedef struct
{
  /* Fills in the empty @sample, or leaves it so. */
  void (*read) (const PulVariable *variable, PulSample *sample, gpointer data);
  /* The context frees it. NULL if it cannot be read. */
  PulHistory *(*open_history) (const PulVariable *variable, const PulArchiving *entry,
                               gpointer data);
  /* NULL if there is none. */
  const char *(*find_alias) (const char *name, gpointer data);
  gpointer data;
  gboolean simulated;
} PulAstelSource;

typedef struct
{
  PulAstelSource source;
  PulAstelTimes times; /* some evaluators move its begin and end */
  int sampling;        /* as stype sets it */
  GHashTable *values;  /* the expressions' own variables */
  GHashTable *histories;
} PulAstelContext;

PulAstelContext *pul_astel_context_new (const PulAstelSource *source, const PulAstelTimes *times);
void pul_astel_context_free (PulAstelContext *self);

/* It may read the archive: not for the interface's thread, nor for the engine's. */
PulAstelResult pul_astel_evaluate (const PulAstel *self, PulAstelContext *context);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulAstel, pul_astel_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulAstelContext, pul_astel_context_free)
