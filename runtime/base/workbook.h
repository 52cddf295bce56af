/* The sheets of an xlsx file as rows of text. For one thread at a time. */
#pragma once

#include "runtime/base/error.h"

typedef struct PulWorkbook PulWorkbook;

PulWorkbook *pul_workbook_open (const char *path, GError **error);
void pul_workbook_free (PulWorkbook *self);

/* Both are FALSE without an error after the last. */
gboolean pul_workbook_next_sheet (PulWorkbook *self, GError **error);
/* Adds the row's cells to the empty @cells. They stay the workbook's, until the next call. */
gboolean pul_workbook_next_row (PulWorkbook *self, GPtrArray *cells, guint *number, GError **error);

/* The share of the sheet read so far. */
double pul_workbook_get_progress (const PulWorkbook *self);
