/* The columns of a variable table, and their cells apart from the way the file was saved. */
#pragma once

#include "runtime/base/table.h"
#include "runtime/variables/conversion.h"

typedef enum
{
  PUL_COLUMN_NAME,
  PUL_COLUMN_DESCRIPTION,
  PUL_COLUMN_CHANNEL,
  PUL_COLUMN_ADDRESS,
  PUL_COLUMN_ELEMENTS_COUNT,
  PUL_COLUMN_SAMPLE_RATE,
  PUL_COLUMN_FUNCTION,
  PUL_COLUMN_PARAMETERS,
  PUL_COLUMN_FUNCTION_FROM,
  PUL_COLUMN_FUNCTION_TO,
  PUL_COLUMN_RANGE_FROM,
  PUL_COLUMN_RANGE_TO,
  PUL_COLUMN_UNIT,
  PUL_COLUMN_FORMAT,
  PUL_COLUMN_LIMIT_LO_LO,
  PUL_COLUMN_LIMIT_LO,
  PUL_COLUMN_LIMIT_HI,
  PUL_COLUMN_LIMIT_HI_HI,
  PUL_COLUMN_ARCHIVE,
  PUL_COLUMN_ARCHIVING,
  PUL_COLUMN_GROUP,
  PUL_COLUMN_EXPRESSION,
  PUL_COLUMN_WRITE_LEVEL,
  PUL_COLUMN_WRITE_MIN,
  PUL_COLUMN_WRITE_MAX,
  PUL_COLUMN_WRITE_REASON,
  PUL_COLUMN_WRITE_WITNESS,
  PUL_N_COLUMNS
} PulVariableColumn;

extern const char *const pul_column_headings[PUL_N_COLUMNS];

/* -1 for a user attribute. */
int pul_column_find (const char *heading);
gboolean pul_column_holds_numbers (int column);
/* Where each column is in @table, or -1. */
void pul_columns_locate (const PulTable *table, int places[PUL_N_COLUMNS]);
/* Settles the table's decimal mark from the columns that hold numbers. */
void pul_columns_learn_decimal (PulTable *table);
/* Warns of each user attribute that looks like a column which the table lacks. */
void pul_columns_check_spelling (const PulTable *table, PulProblems *problems);
/* Fails for a row that is longer than the header. */
gboolean pul_columns_check_row (const PulTable *table, const PulRow *row, GError **error);

/* The words of a ConversionParameters cell, with decimal points. Commas separate them, unless
 * semicolons do. In a file with decimal commas, 0,5 is read in the one way that @class accepts;
 * NULL if it accepts both. */
GStrv pul_columns_split_parameters (const PulTable *table, const char *cell,
                                    const PulConversionClass *class, GError **error);

/* @cell, of a @column or of a user attribute, as a clean file would have it. @function is the row's
 * ConversionFunction. NULL if it is ambiguous. */
char *pul_columns_clean_cell (const PulTable *table, int column, const char *cell,
                              const char *function, GError **error);
/* Whether a cell is numbers alone, which no spreadsheet can take for a harmful formula. */
gboolean pul_columns_is_numeric (const char *cell);
