/* A variable in words, for legends and hints. */
#pragma once

#include "runtime/languages/language.h"
#include "widgets/objects/objects.h"

/* Replaces each {Name} in @format by what @own has for it, which is pairs of name and text up to a
 * NULL, or else by that column of @variable, which may be NULL. */
char *pul_describe (const char *format, const PulVariable *variable, const PulLanguage *language,
                    const char *const *own);
/* The value, its error mark and its unit. */
char *pul_describe_sample (const PulSample *sample, const char *format, const char *unit);
/* Reports a brace that is never closed in @format, the property @name. */
void pul_description_check (const char *name, const char *format, PulLocation at,
                            PulProblems *problems);
