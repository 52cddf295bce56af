/* The files of alarms as sheets: their columns are fixed, and they have no header. */
#pragma once

#include "designer/project/sheet.h"
#include "runtime/actions/action-list.h"

/* A sheet's list_kind goes on with these. */
enum
{
  PUL_SHEET_ALARMS = PUL_N_LIST_KINDS,
  PUL_SHEET_LIMITS,
  PUL_SHEET_GROUPS,
  PUL_SHEET_CONTROLS,
  PUL_N_SHEET_KINDS
};

typedef struct
{
  PulSourceKind source;
  const char *command; /* that opens it */
  const char *label;
  const char *attribute; /* of <alarms> */
  const char *file;      /* its usual name */
  const char *columns[8];
} PulAlarmSheet;

const PulAlarmSheet *pul_alarm_sheet_get (int kind);
/* -1 if it is no such file. */
int pul_alarm_sheet_kind_of (const PulProject *project, const char *path);

static inline gboolean
pul_sheet_is_of_alarms (const PulSheet *self)
{
  return self->list_kind >= PUL_SHEET_ALARMS && self->list_kind < PUL_N_SHEET_KINDS;
}

/* A row for each line that is not empty; a comment, or what cannot be split, is one cell. */
PulTable *pul_alarm_sheet_read (const char *path, const char *encoding, int kind, const char *text);

/* What belongs to the row's alarm from the other files: what raises it, or else its text. */
char *pul_alarm_sheet_annotate (const PulSheet *self, guint row);
