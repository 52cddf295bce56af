/* Reading and setting one thing on all the selected objects at once; with none selected, on the
 * mask. */
#pragma once

#include "designer/document/document.h"

typedef struct
{
  const PulProperty *property; /* NULL for a parameter of a template */
  int child;                   /* the place of a state or a curve; -1 for the object itself */
  const char *parameter;
} PulSetting;

/* NULL unless @class has a property of that name which takes the same texts. */
const PulField *pul_class_find_like (const PulElementClass *class, const PulProperty *property);

/* NULL where they differ. */
const char *pul_selection_get (const PulDocument *document, const PulSetting *setting);
/* A step, with @key as pul_steps_find_open says. If one of them refuses @text, none takes it. */
gboolean pul_selection_set (PulDocument *document, const PulSetting *setting, const char *text,
                            gconstpointer key, GError **error);
/* Whether the first one's text is sound, and names things that exist. */
gboolean pul_selection_check (const PulDocument *document, const PulSetting *setting,
                              GError **error);

/* Each is a step on every selected object. A new child is like the last but for what tells it from
 * that. @way is 1 or -1. */
void pul_selection_add_child (PulDocument *document);
void pul_selection_remove_child (PulDocument *document, guint index);
void pul_selection_move_child (PulDocument *document, guint index, int way);
