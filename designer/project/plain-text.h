/* Any text file. Its editor keeps the undo history. */
#pragma once

#include "designer/document/file.h"
#include "runtime/base/text-form.h"

typedef struct
{
  PulFile file;
  char *text;
  PulTextForm form;
} PulPlainText;

extern const PulFileClass pul_plain_text_class;

/* Takes @text. */
void pul_plain_text_set (PulPlainText *self, char *text, gboolean is_as_saved);
