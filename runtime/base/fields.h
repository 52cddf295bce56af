/* Files without a header, in which each line is a list of fields: alarm.def and its kind.
 *
 * Commas separate the fields, or semicolons or tabs as a spreadsheet saves them; a field that
 * holds the separator is quoted. Empty lines are skipped, and so are those that start with #, or
 * with ; where that is not the separator. */
#pragma once

#include "runtime/base/problems.h"

typedef struct
{
  PulLocation at;
  char separator;
  guint count; /* without the empty fields at the end */
  GPtrArray *texts;
  const char *line; /* as it was written */
} PulFields;

typedef gboolean (*PulFieldsFunc) (const PulFields *fields, gpointer data, GError **error);

/* An error from @func becomes a problem on that line. Returns whether the file could be read. */
gboolean pul_fields_read_file (const char *path, const char *encoding, PulFieldsFunc func,
                               gpointer data, PulProblems *problems);
/* The same for a file with another quotation mark. */
gboolean pul_fields_read_quoted (const char *path, const char *encoding, char quote,
                                 PulFieldsFunc func, gpointer data, PulProblems *problems);

/* Trimmed; "" past the last. */
const char *pul_field (const PulFields *self, guint index);
/* A copy with a decimal point, where the separator allows a decimal comma. */
char *pul_field_number (const PulFields *self, guint index);
gboolean pul_fields_check_count (const PulFields *self, guint max, GError **error);
