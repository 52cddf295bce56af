/* Tables of texts, on the screen and on paper. A table is an array with a GStrv for each row; the
 * first has the titles. */
#pragma once

#include "executive/windows/printing/document.h"
#include "runtime/recipes/record.h"
#include "widgets/canvas/parts.h"

/* A field's heading, and the @text of one of its values, which is taken, in the application's
 * @language. */
char *pul_recipe_say_heading (const PulLanguage *language, const PulRecipeField *field);
char *pul_recipe_say_value (const PulLanguage *language, const PulRecipeField *field, char *text);

GPtrArray *pul_cells_table_new (void);
/* Copies texts up to a NULL. */
void pul_cells_table_add (GPtrArray *table, const char *first, ...) G_GNUC_NULL_TERMINATED;
/* @columns are of PulRecipeField. */
GPtrArray *pul_cells_table_of_records (const PulLanguage *language, const GPtrArray *columns,
                                       const GPtrArray *records);

GtkWidget *pul_cells_view_new (void);
/* Takes @table, and stays scrolled to where it is. */
void pul_cells_view_show (GtkWidget *view, GPtrArray *table);
/* It stands out if the text starts with ?, ✗ or ≠. */
void pul_label_show_marked (GtkLabel *label, const char *text);

/* Takes @table. Columns that do not fit go on to further pages, each of which repeats the first. */
PulPrintout pul_cells_printout_new (const char *title, const char *subtitle, GPtrArray *table);
