/* Writes a table cell by cell, in bounded memory: as xlsx if the file's name ends so, otherwise as
 * UTF-8 CSV (with tabs for .tsv). The file is replaced only by a finish that succeeds, atomically;
 * a failure on the way is kept until then. For one thread at a time. */
#pragma once

#include "runtime/base/error.h"

typedef struct PulTableWriter PulTableWriter;

PulTableWriter *pul_table_writer_new (const char *path, GError **error);
/* Discards what was not finished. */
void pul_table_writer_free (PulTableWriter *self);

/* Stays text in a spreadsheet: in CSV, what would be a formula gets a leading apostrophe. "" is an
 * empty cell. */
void pul_table_writer_add_text (PulTableWriter *self, const char *text);
/* The same without the apostrophe, for a file that must read back exactly. */
void pul_table_writer_add_verbatim (PulTableWriter *self, const char *text);
/* NaN and infinity leave the cell empty. */
void pul_table_writer_add_number (PulTableWriter *self, double number);
/* ISO 8601 UTC in CSV. A workbook knows no zones, and gets a date cell with the time in @zone. */
void pul_table_writer_add_time (PulTableWriter *self, gint64 time, GTimeZone *zone);
void pul_table_writer_end_row (PulTableWriter *self);

/* Call once. */
gboolean pul_table_writer_finish (PulTableWriter *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulTableWriter, pul_table_writer_free)
