/* A line of text that the operator is typing. */
#pragma once

#include "widgets/mask/label.h"

typedef struct
{
  GString *text;
  gsize caret;       /* in bytes */
  gsize room;        /* in bytes; what goes beyond is lost, and so the entry cannot be sent */
  gboolean selected; /* the next character replaces it all */
  gboolean touched;
  gboolean overflowed;
  gboolean refused;
} PulEntry;

PulEntry *pul_entry_new (const char *text, gsize room);
void pul_entry_free (PulEntry *self);
void pul_entry_type (PulEntry *self, const char *text);
/* Returns whether the key is one for editing. */
gboolean pul_entry_take_key (PulEntry *self, const char *name);
/* The caret or the selection, on the text of @label that was drawn in @used. */
void pul_entry_draw_caret (const PulEntry *self, cairo_t *cr, const PulLabel *label, PulBox used);
