/* application.xml being edited. Its elements are known by their name and their place among those of
 * that name; the root is "application". */
#pragma once

#include "designer/document/file.h"
#include "designer/document/spelling.h"

typedef struct
{
  PulFile file;
  PulXml *root; /* replaced by undo */
  PulSpelling spelling;
} PulSettings;

extern const PulFileClass pul_settings_class;

guint pul_settings_count (const PulSettings *self, const char *element);
/* NULL if there is none. */
PulXml *pul_settings_get (const PulSettings *self, const char *element, guint index);
/* As written; "" if it is absent. */
const char *pul_settings_get_text (const PulSettings *self, const char *element, guint index,
                                   const char *attribute);
/* The element on that line of the file as it would be saved now. */
const char *pul_settings_find_line (PulSettings *self, guint line, guint *index);

/* Each is a step; @key is as pul_steps_find_open says. An element that is absent is added. A
 * channel that gets another driver loses the attributes which that does not know. */
void pul_settings_set (PulSettings *self, const char *element, guint index, const char *attribute,
                       const char *text, gconstpointer key);
/* One of pul_setting_kinds, with a name of its own. Returns its place. */
guint pul_settings_add (PulSettings *self, const char *element);
void pul_settings_remove (PulSettings *self, const char *element, guint index);

/* An array of PulQuestion: what the element can have, given what it has. */
GArray *pul_settings_list_questions (const PulSettings *self, const char *element, guint index,
                                     PulProblems *problems);
/* NULL, with an error, if it has a mistake. */
PulChannelConfig *pul_settings_read_channel (const PulSettings *self, guint index, GError **error);
/* Among the tables of variables. */
void pul_settings_replace_table (PulSettings *self, const char *before, const char *after);
