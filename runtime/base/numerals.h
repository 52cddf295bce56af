/* Numbers as spreadsheets save them: with a decimal comma, grouped digits, a typographic minus. */
#pragma once

#include "runtime/base/error.h"

/* Which decimal marks a file has shown beyond doubt. Starts as zeros. */
typedef struct
{
  gboolean point;
  gboolean comma;
} PulNumeralHabits;

void pul_numeral_observe (PulNumeralHabits *habits, const char *cell);
/* '.', ',', or 0 if the file uses both. Without evidence, semicolons between cells stand for
 * decimal commas. @separator is 0 for a workbook, whose numbers have points. */
char pul_numeral_decimal (const PulNumeralHabits *habits, char separator);

/* A copy of @cell with a decimal point and no grouping. A mark before exactly three digits (1,500
 * or 1.500) must be the file's @decimal, and is otherwise an error that says so. Text that is no
 * number is left for the caller to refuse. */
char *pul_numeral_normalise (const char *cell, char decimal, GError **error);
