/* Names and numbers as users write them. Nothing here depends on the locale. */
#pragma once

#include "runtime/base/error.h"

#define PUL_MAX_NAME_LENGTH 255

static inline gboolean
pul_is_empty (const char *text)
{
  return !text || !*text;
}

/* Names of variables, channels, masks and objects ignore letter case, in any alphabet. */
gboolean pul_name_equal (gconstpointer a, gconstpointer b);
guint pul_name_hash (gconstpointer name);
/* A copy that is the same for all equal names. */
char *pul_name_fold (const char *name);
/* Refuses what could not be typed in an action or a scenario: spaces, commas, brackets… */
gboolean pul_name_check (const char *name, GError **error);
/* Whether @name fits @pattern, with * and ? as wildcards. */
gboolean pul_name_matches (const char *pattern, const char *name);

/* Removes surrounding white space in place, no-break spaces included. */
char *pul_trim (char *text);

gboolean pul_parse_number (const char *text, double *out, GError **error);
gboolean pul_parse_integer (const char *text, gint64 min, gint64 max, gint64 *out, GError **error);
gboolean pul_parse_hex (const char *text, guint64 *out, GError **error);
gboolean pul_parse_boolean (const char *text, gboolean *out, GError **error);
/* The index of @text in the NULL-terminated @choices. */
gboolean pul_parse_choice (const char *text, const char *const *choices, int *out, GError **error);

#define PUL_NUMBER_TEXT_SIZE 40
/* The shortest text that reads back as the same double (or float, with @single). */
const char *pul_number_to_text (double number, gboolean single, char buffer[PUL_NUMBER_TEXT_SIZE]);

/* Splits at any of @separators. Double quotes keep a word together; "" inside them is a quote. */
GStrv pul_split_words (const char *text, const char *separators, GError **error);

/* Appends one CSV cell. With @is_text, a cell that a spreadsheet would take for a formula gets a
 * leading apostrophe. */
void pul_csv_append (GString *line, const char *cell, gboolean is_text);
