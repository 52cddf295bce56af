/* Attributes that stand for something else: #_SUFFIX for a variable named after the object's own,
 * @Column for what the variable base says of that variable, and $name for a colour or a font. */
#pragma once

#include "widgets/mask/library.h"

/* Fills in the fields of such attributes, also of the element's states and curves. Those without a
 * variable of their own use @variable, which may be NULL. Failures are reported at @file. */
void pul_element_resolve (PulElement *self, PulLibrary *library, const char *variable,
                          const char *file, PulProblems *problems);

/* The name that its suffixes and columns refer to. */
const char *pul_element_find_own_variable (const PulElement *self, const char *fallback);
