/* Putting other variables in the place of those that objects name. */
#pragma once

#include "designer/document/document.h"

/* The names that @objects spell out, each once and in their order. A template's parameter counts if
 * it is a variable's name or the start of one. */
GStrv pul_exchange_list_names (const GPtrArray *objects, const PulProject *project);

/* For an element that is in no scene, and all within it. @renames is from old names to new ones.
 *
 * Names that are made from another, as #_SET or {TAG}_SET, follow it. With a @library they do not:
 * each stays the variable that it was, and is spelt out if need be. */
void pul_exchange_in_element (PulElement *element, GHashTable *renames, PulLibrary *library);
/* The same for the text of an action. */
char *pul_exchange_in_action (const char *text, GHashTable *renames, PulLibrary *library);

/* Within a step. */
void pul_exchange_in_selection (PulDocument *document, GHashTable *renames);

/* A template of the selection. Each key of @parameters is a name in it, and its value the parameter
 * that takes its place. Sets *@instance to an object that shows the same as the selection. */
PulMask *pul_exchange_make_template (PulDocument *document, const char *name,
                                     GHashTable *parameters, PulObject **instance, GError **error);
/* A parameter for each of @names. */
GStrv pul_exchange_suggest_parameters (GStrv names);
