/* A .tbl file being edited. Its text is what counts, so whatever is not understood stays. */
#pragma once

#include "designer/document/file.h"
#include "widgets/table/editing.h"

typedef struct
{
  PulFile file;
  char *text;
  PulTableDefinition *table; /* of the text */
  PulTextForm form;
  char *read_text;
  GBytes *read_bytes;
} PulTableFile;

extern const PulFileClass pul_table_file_class;

/* Takes @text, as one step. Changes with the same @key, unless that is NULL, make one together. */
void pul_table_file_change (PulTableFile *self, char *text, gconstpointer key);
