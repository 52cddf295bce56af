/* Texts in several languages at once: [en]Pump[pl]Pompa. */
#pragma once

#include "runtime/languages/language.h"

/* Code, text, code, text…, with the codes in lower case and each \[ made a bracket. NULL for a
 * plain text, such as "[kW] total". */
GPtrArray *pul_multitext_parse (const PulLanguages *languages, const char *text);

gboolean pul_is_multitext (const PulLanguages *languages, const char *text);

void pul_multitext_append (GString *out, const char *code, const char *text);

/* NULL if there is none for @code, or only a blank one. */
const char *pul_versions_find (const GPtrArray *versions, const char *code);
/* The same, but the first that is not blank stands in. */
const char *pul_versions_choose (const GPtrArray *versions, const char *code);
