/* Tells from an alarm's wording whether any text made of it could fit a pattern, so that a search
 * need not read the texts. */
#pragma once

#include <glib.h>

/* Of the pattern's longest run without a wildcard, with a bit for each of its first bytes. */
typedef struct
{
  guint64 places[256]; /* where each byte stands */
  guint64 in_values;   /* those that a formatted value could hold */
  guint64 whole;       /* the bit after the last */
  char like[66]; /* for SQL, which knows letter case only in ASCII: it takes at least as much */
} PulSieve;

void pul_sieve_init (PulSieve *self, const char *pattern);
gboolean pul_sieve_passes (const PulSieve *self, const char *wording);
