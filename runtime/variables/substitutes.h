/* A variable's attributes in a language: a column such as Description[pl] stands in for
 * Description. */
#pragma once

#include "runtime/languages/language.h"
#include "runtime/variables/variable.h"

/* "" if there is no such column. One that can have no substitute comes as it is written. */
const char *pul_variable_translate (const PulVariable *self, const char *column,
                                    const PulLanguage *language);
/* The cell of the substitute column alone; "" if there is none. */
const char *pul_variable_get_substitute (const PulVariable *self, const char *column,
                                         const PulLanguage *language);

const char *pul_variable_get_description (const PulVariable *self, const PulLanguage *language);
const char *pul_variable_get_unit (const PulVariable *self, const PulLanguage *language);
/* The description, or else the name. */
const char *pul_variable_get_label (const PulVariable *self, const PulLanguage *language);

/* Only the texts of a format such as %@ 0="Off" ; 1="On" change. */
const char *pul_translate_format (const PulLanguage *language, const char *format);
const char *pul_variable_get_format (const PulVariable *self, const PulLanguage *language);

gboolean pul_heading_is_substitute (const char *heading, const PulLanguages *languages);

/* Checks the substitute columns, and leaves the primary language in each `description` and `unit`.
 */
void pul_variable_base_settle_languages (PulVariableBase *self, const PulLanguages *languages,
                                         PulProblems *problems);
