/* A table being edited: variables, alarms, a key set or a menu. A row that is not changed is saved
 * as it was written. */
#pragma once

#include "designer/document/file.h"
#include "runtime/base/text-form.h"

/* Never changed, and kept as long as the sheet. */
typedef struct
{
  const char *written; /* with the empty lines after it; NULL if it was made here */
  guint length;
  guint line; /* where it was read; 0 if it was made here */
  guint count;
  const char *cells[];
} PulSheetRow;

typedef struct
{
  PulFile file;
  int list_kind;       /* PulListKind, one of alarm-sheets.h, or -1 for variables */
  gboolean read_only;  /* a workbook, or text declarations */
  GPtrArray *rows;     /* of PulSheetRow */
  GPtrArray *headings; /* of the columns shown: all that its kind can have, then the user's own */

  /* Private. */
  const PulSheetRow *header;
  GArray *places; /* of each column shown among the header's, or -1 */
  PulTable *table;
  char *text;
  gsize title_length;
  PulTextForm form;
  GStringChunk *strings;
  GPtrArray *all_rows;
  struct PulSheetStep *open;
} PulSheet;

extern const PulFileClass pul_sheet_class;

/* -1 if there is no such column. */
int pul_sheet_find_column (const PulSheet *self, const char *heading);
/* "" beyond the last row. */
const char *pul_sheet_get (const PulSheet *self, guint row, guint column);
/* An array of guint: the line of each row in the file as it would be saved now. */
GArray *pul_sheet_list_lines (PulSheet *self);
/* An array of guint: the rows that have each word of @filter in some cell, or with COLUMN:TEXT in
 * that one. */
GArray *pul_sheet_filter (const PulSheet *self, const char *filter);
/* As plain CSV. */
GBytes *pul_sheet_to_csv (PulSheet *self);

/* The changes between begin and commit are one step. */
void pul_sheet_begin (PulSheet *self);
void pul_sheet_commit (PulSheet *self);
/* Beyond the last row, it adds rows. */
void pul_sheet_set (PulSheet *self, guint row, guint column, const char *text);
void pul_sheet_insert_rows (PulSheet *self, guint before, guint count);
/* @rows is an array of guint, rising. */
void pul_sheet_remove_rows (PulSheet *self, const GArray *rows);
gboolean pul_sheet_add_column (PulSheet *self, const char *heading, GError **error);
