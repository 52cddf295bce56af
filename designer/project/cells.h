/* What a spreadsheet does with a block of cells. Each change is a step. */
#pragma once

#include "designer/project/sheet.h"

typedef struct
{
  GArray *rows; /* of guint, rising; they may lie beyond the sheet's last */
  guint first_column;
  guint n_columns;
} PulBlock;

/* With tabs between cells. */
char *pul_cells_copy (const PulSheet *sheet, const PulBlock *block);
/* From the block's corner, into @further, which are the rows that are shown from there on, and then
 * into new ones. One cell fills the block. A first row of headings says which column is which.
 * Returns how many rows it took. */
guint pul_cells_paste (PulSheet *sheet, const PulBlock *block, const GArray *further,
                       const char *text);
void pul_cells_clear (PulSheet *sheet, const PulBlock *block);
/* Copies the first row into the others. As a @series, numbers go on as from the first row to the
 * second; without a second, those of a name and a description count up, and an address goes to the
 * next one that is free. */
void pul_cells_fill (PulSheet *sheet, const PulBlock *block, gboolean series);
