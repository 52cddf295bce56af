/* Operators' notes, each pinned to a place on a mask. They are records of the audit trail: one pins
 * a note, and another, which follows it, takes it off. */

#pragma once

#include "runtime/audit/trail.h"

#define PUL_MAX_NOTES 1000
#define PUL_MAX_NOTE_LENGTH 500 /* characters */

/* The texts are interned. */
typedef struct
{
  gint64 sequence;
  gint64 time;
  const char *user;
  const char *mask; /* its name, and any arguments after spaces */
  int x;
  int y;
  const char *text;
} PulNote;

/* Of PulNote: those that are pinned, oldest first. */
GArray *pul_notes_read (PulAudit *audit, GError **error);

/* Brings that list up to date with a @record that has been added. */
void pul_notes_follow (GArray *notes, gint64 sequence, gint64 time, const PulAuditRecord *record);

/* The record that pins @note; or takes it off, if it has a sequence. The texts are interned. */
PulAuditRecord pul_note_to_record (const PulNote *note, const PulActor *actor);
