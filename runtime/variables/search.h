/* Finds variables by what an operator remembers of them. */
#pragma once

#include "runtime/languages/language.h"
#include "runtime/variables/variable.h"

typedef struct PulVariableSearch PulVariableSearch;

/* @base must outlive it. */
PulVariableSearch *pul_variable_search_new (const PulVariableBase *base);
void pul_variable_search_free (PulVariableSearch *self);
/* Descriptions are searched in @language from now on. */
void pul_variable_search_set_language (PulVariableSearch *self, const PulLanguage *language);

/* The ids of those that every word of @text fits, in any letter case. A word fits if it is part of
 * the name, the description or the group; one with * or ? must be the whole of one of them. */
GArray *pul_variable_search_run (PulVariableSearch *self, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulVariableSearch, pul_variable_search_free)
