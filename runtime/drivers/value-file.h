/* A text file with a value on each line: name, value, and perhaps quality and time. */
#pragma once

#include "runtime/base/value.h"

typedef struct PulValueFile PulValueFile;

typedef struct
{
  guint number;
  guint repeated_on; /* a later line with the same name, or 0 */
  gboolean cut;      /* no line end follows it */
  char separator;
  const char *rest; /* what follows the name */
} PulValueLine;

/* Takes @text, as pul_text_decode gives it. A line is judged only when it is parsed. */
PulValueFile *pul_value_file_new (char *text);
void pul_value_file_free (PulValueFile *self);

/* NULL if there is none. */
const PulValueLine *pul_value_file_find (const PulValueFile *self, const char *name);
/* Whether it has lost a name or the last line end since @before, as when it is half written. */
gboolean pul_value_file_falls_short (const PulValueFile *self, const PulValueFile *before);

/* Fills in what the line gives of @sample, which arrives good and without a time. */
gboolean pul_value_line_parse (const PulValueLine *self, PulDataType type, guint count,
                               GTimeZone *zone, PulSample *sample, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulValueFile, pul_value_file_free)
