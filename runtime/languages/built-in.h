/* The program's own texts where they are part of an application, as on a mask. */
#pragma once

#include "runtime/languages/language.h"

/* From TextTable.Lng, or else from the program's translations; NULL if neither has it. */
const char *pul_language_find_built_in (const PulLanguage *self, const char *english);
/* The same, and the program's own language stands in. A format keeps its conversions. */
const char *pul_language_say (const PulLanguage *self, const char *english) G_GNUC_FORMAT (2);

/* As they stand in a date, in English: the twelve whole names, then the short ones. */
#define PUL_N_MONTH_NAMES 24
extern const char *const pul_month_names[PUL_N_MONTH_NAMES];
/* NULL where the locale's must do. */
const char *pul_language_name_month (const PulLanguage *self, guint index);
