/* The way a text file was saved, so that an editor can save it in the same way. */
#pragma once

#include "runtime/base/problems.h"

/* Zeros are UTF-8 with \n. The texts are static or interned. */
typedef struct
{
  const char *encoding;
  const char *line_end;
  gboolean has_mark; /* of byte order */
} PulTextForm;

/* As pul_text_file_read. The encoding that an XML file declares counts as named. */
char *pul_text_file_read_with_form (const char *path, const char *encoding, PulTextForm *form,
                                    PulProblems *problems);
/* What the form's encoding cannot hold is saved as UTF-8. */
GBytes *pul_text_encode (const char *text, const PulTextForm *form);
