/* Picks variables by one of their attributes. */
#pragma once

#include "runtime/variables/variable.h"

/* In @pattern, * is any text, # a digit and ? a letter. Letter case does not matter. */
gboolean pul_table_filter_fits (const char *pattern, const char *text);
/* Fails unless some variable has the @attribute. */
gboolean pul_table_filter_check (const PulVariableBase *variables, const char *attribute,
                                 GError **error);
