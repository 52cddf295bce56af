/* Saves an XML file as its author wrote it: each tag that has not changed keeps its quotation
 * marks, spaces and line breaks, and the file keeps its encoding. */
#pragma once

#include "runtime/base/text-form.h"

typedef struct
{
  char *written;
  char *plain; /* the same as Pulpit would write it; the caller's to set */
  PulTextForm form;
} PulSpelling;

gboolean pul_spelling_read (PulSpelling *self, const char *path, PulProblems *problems);
/* @plain is the file's new contents as Pulpit writes them. */
GBytes *pul_spelling_apply (const PulSpelling *self, const char *plain);
void pul_spelling_clear (PulSpelling *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulSpelling, pul_spelling_clear)
