/* Keys by name: Ctrl+, Alt+ and Shift+ in that order, then a capital letter, a sign, F1 to F24, or
 * a word such as Enter, PageUp or KP_Add. */
#pragma once

#include "runtime/base/error.h"

/* The name of the key that a user means by @text, in any case and order; NULL if there is none. */
char *pul_key_name_parse (const char *text, GError **error);
const char *pul_key_name_skip_modifiers (const char *name);
