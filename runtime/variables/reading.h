/* A variable's sample in words, as lists and tables show it. */
#pragma once

#include "runtime/languages/language.h"
#include "runtime/variables/variable.h"

/* On one line, without padding or unit, and with ? after it unless it is good. A long text or array
 * ends in an ellipsis. */
char *pul_reading_write (const PulSample *sample, const char *format, GTimeZone *zone);
/* "" where the @format shows a time, which has none. */
const char *pul_reading_get_unit (const PulVariable *variable, const char *format,
                                  const PulLanguage *language);
/* The quality, and its reason if the status has one. Translated. */
const char *pul_status_describe (guint32 status);
/* "" for a sample that has no time. */
char *pul_reading_write_time (const PulSample *sample, GTimeZone *zone);
