/* Tables as people save them: any separator, encoding and line end, a title above the header,
 * empty rows, headers in any letter case or spacing. */
#pragma once

#include "runtime/base/table-stream.h"

typedef struct
{
  guint line;
  guint first; /* index into the table's cells */
  guint count; /* without the empty cells at its end */
} PulRow;

typedef struct
{
  const char *path; /* interned */
  PulRow header;
  GArray *rows; /* of PulRow: those below the header that are not empty */
  GPtrArray *cells;
  GStringChunk *strings;
  gsize size;     /* of the cells, in bytes */
  char separator; /* 0 in a workbook */
  char decimal;   /* as pul_numeral_normalise() takes it */
} PulTable;

/* The header is the first row that has all of the NULL-terminated @columns. Returns NULL after
 * adding a problem. */
PulTable *pul_table_read (const char *path, const char *encoding, const char *const *columns,
                          PulProblems *problems);
/* The same from a stream that the caller has opened. */
PulTable *pul_table_collect (PulTableStream *stream, PulProblems *problems);
/* A table made in memory, with decimal points. Cells are copied; adding moves the rows. */
PulTable *pul_table_new (const char *path, const PulCells *header);
void pul_table_add_row (PulTable *self, const PulCells *cells);
void pul_table_free (PulTable *self);

/* Whether two headings are the same but for letter case, spaces, hyphens and underscores. */
gboolean pul_heading_equal (const char *a, const char *b);
/* -1 if there is no such column. */
int pul_table_find_column (const PulTable *self, const char *heading);
/* Trimmed, and "" where the row has no such cell. */
const char *pul_table_cell (const PulTable *self, const PulRow *row, int column);

/* Settles the decimal mark from the cells of the @columns that hold numbers; -1 is skipped. */
void pul_table_learn_decimal (PulTable *self, const int *columns, guint count);
/* @cell with a decimal point and no digit grouping, whichever way it was written; NULL if it can
 * be read in two ways, as "1,500" can. Text that is no number is left for the caller to refuse. */
char *pul_table_normalise_number (const PulTable *self, const char *cell, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulTable, pul_table_free)
