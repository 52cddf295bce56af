/* Changes to the text of a .tbl file. Each returns the new text, in which the lines that it does
 * not concern, comments and unknown settings among them, are as they were. */
#pragma once

#include "widgets/table/definition.h"

/* An empty @value is the default. */
char *pul_table_text_set (const char *text, int setting, const char *value);
/* Puts the rows @names, which may be NULL, in the place of @count rows from @index. */
char *pul_table_text_splice (const char *text, guint index, guint count, const char *const *names,
                             GError **error);
/* Moves @count rows from @index up (-1) or down (1), if there is a row to change places with. */
char *pul_table_text_move (const char *text, guint index, guint count, int way);
/* @renames leads from old names to new ones. */
char *pul_table_text_rename (const char *text, GHashTable *renames);

/* The names in a text that was typed, pasted or dropped. Of a spreadsheet's rows the first cell
 * counts, and an empty line is an empty row. */
GStrv pul_table_split_names (const char *text, GError **error);
