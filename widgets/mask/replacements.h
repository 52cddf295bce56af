/* The exchange of variables as a mask or a menu opens. It travels among a template's parameters, as
 * #OLD=NEW for each variable and #=TITLE, so that it reaches whatever those reach. */

#pragma once

#include "runtime/project/project.h"
#include "widgets/mask/element.h"

/* @parameters, which may be NULL, followed by what @text stands for: OLD;NEW#OLD;NEW, or the name
 * of a .vrt file. Each NEW must exist. The exchange in @outer, that of the mask which asks, applies
 * to what a file gives. */
GStrv pul_replacements_add (const char *const *parameters, const char *text,
                            const char *const *outer, const PulProject *project, GError **error);
/* Reports the mistakes in a .vrt file. */
void pul_replacements_check_file (const char *path, const PulProject *project,
                                  PulProblems *problems);

/* @first, then only the exchange of @second, which so prevails. Either may be NULL. */
GStrv pul_replacements_append (const char *const *first, const char *const *second);
/* From OLD to NEW, pointing into @parameters; NULL if there is nothing to exchange. */
GHashTable *pul_replacements_index (const char *const *parameters);
/* In the element, and in its children unless they are objects. */
void pul_replacements_apply (GHashTable *index, PulElement *element);
/* An action from a file, with the parameters filled in and the variables exchanged. */
char *pul_replacements_prepare_action (const PulLanguages *languages, const char *text,
                                       const char *const *parameters);
