/* Which known word somebody meant. Letter case, spaces, hyphens and underscores do not count. */
#pragma once

#include <glib.h>

/* How many letters must be added, dropped, changed or swapped with their neighbour. */
guint pul_count_typos (const char *word, const char *known);
gboolean pul_is_misspelling (const char *word, const char *known);
