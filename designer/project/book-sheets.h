/* TranslateTable.Lng and TextTable.Lng as sheets: a column for each language, the one that texts
 * are found by first. A comment, a group's heading or a faulty line is a row of one cell. */
#pragma once

#include "designer/project/alarm-sheets.h"
#include "runtime/languages/phrasebook.h"

/* A sheet's list_kind is this plus its PulBook. */
#define PUL_SHEET_BOOKS PUL_N_SHEET_KINDS

static inline gboolean
pul_sheet_is_book (const PulSheet *self)
{
  return self->list_kind >= PUL_SHEET_BOOKS;
}

/* Whether the row is an entry, and has nothing in this column. */
gboolean pul_book_sheet_lacks (const PulSheet *self, guint row, guint column);
/* Leaves in @rows, an array of guint, those that lack a translation. */
void pul_book_sheet_keep_lacking (const PulSheet *self, GArray *rows);

/* As one step, adds the texts of the application that it has not. Returns how many rows it adds. */
guint pul_book_sheet_complete (PulSheet *self);

/* For sheet.c. */

/* Appends the rows of @text. The header gains the languages that it lacks. */
void pul_book_sheet_take_text (PulSheet *self, const char *text);
void pul_book_sheet_append_row (const PulSheet *self, GString *out, const PulSheetRow *row);
/* And from it. */
PulSheetRow *pul_sheet_new_row (PulSheet *self, const PulSheetRow *model, guint count);
void pul_sheet_extend_header (PulSheet *self, const char *heading);
