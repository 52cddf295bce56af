/* The rows of a CSV, TSV or xlsx file of any size, one at a time in bounded memory. The kind of
 * file is told by its contents. For one thread at a time; the list of problems must outlive it.
 *
 * Numbers in text files come as they were written: see numerals.h. A workbook gives numbers with a
 * decimal point, booleans as 1 and 0, and dates as ISO 8601 without a zone. */
#pragma once

#include "runtime/base/problems.h"

#define PUL_MAX_COLUMNS 16384

typedef struct
{
  guint line;   /* where the row starts; in a workbook, its number */
  guint count;  /* without the empty cells at its end */
  char **cells; /* trimmed UTF-8 */
} PulCells;

typedef struct
{
  const char *path; /* interned */
  PulCells header;
  char separator;  /* 0 in a workbook */
  gboolean failed; /* a problem was added, and no more rows come */
} PulTableStream;

typedef gboolean (*PulHeaderFunc) (const PulCells *row, gpointer data);

/* Offers the first rows to @is_header, split at each separator or from each sheet in turn, until it
 * accepts one. Returns NULL after adding a problem; that of a missing header names the @columns
 * looked for, and is left to the caller if they are NULL. @encoding may be NULL. */
PulTableStream *pul_table_stream_open (const char *path, const char *encoding,
                                       PulHeaderFunc is_header, gpointer data, const char *columns,
                                       PulProblems *problems);
void pul_table_stream_free (PulTableStream *stream);

/* The next row that is not empty, valid until the next call. NULL at the end, and on failure. */
const PulCells *pul_table_stream_next (PulTableStream *stream);
/* The share of the file read so far, from 0 to 1. */
double pul_table_stream_get_progress (const PulTableStream *stream);

/* "" where the row has no such cell. */
static inline const char *
pul_cells_get (const PulCells *row, int column)
{
  return column >= 0 && (guint) column < row->count ? row->cells[column] : "";
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulTableStream, pul_table_stream_free)
