/* Templates: masks with parameters. {NAME} in any attribute stands for the value that an instance,
 * or the action that opens the mask, gives to the parameter NAME. */
#pragma once

#include "runtime/languages/language.h"
#include "widgets/mask/mask.h"

#define PUL_MAX_TEMPLATE_DEPTH 8

static inline gboolean
pul_mask_is_template (const PulMask *self)
{
  return *self->parameters != '\0';
}

/* Parameters are NULL-terminated lists of NAME=VALUE; NULL is an empty one. The last of a name
 * counts. NULL if there is none. */
const char *pul_parameters_get (const char *const *parameters, const char *name);
/* @text with each {NAME} that @parameters has filled in. */
char *pul_template_fill_in (const char *text, const char *const *parameters);

/* The same for what the operator reads: @text and the values are translated first, and the result
 * holds all languages. */
char *pul_template_word (const PulLanguages *languages, PulTextGroup group, const char *text,
                         const char *const *parameters);
/* For an action. A question is worded so; a value that is handed on as NAME={NAME} keeps all its
 * languages; any other is put in in the primary one. */
char *pul_template_fill_in_action (const PulLanguages *languages, const char *text,
                                   const char *const *parameters);

/* What the mask declares: each NAME, or NAME=DEFAULT. */
GStrv pul_template_list_parameters (const PulMask *self, GError **error);

/* A copy with every parameter filled in, and those values in `arguments`. Each of @given must be
 * declared; @inherited serve where they are. Fails if one without a default has no value. Mistakes
 * that show only with the values go to @problems. */
PulMask *pul_template_expand (const PulMask *self, const PulLanguages *languages,
                              const char *const *given, const char *const *inherited,
                              PulProblems *problems, GError **error);
