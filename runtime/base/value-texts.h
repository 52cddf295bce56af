/* The format that gives values texts: %@ 0="OFF" ; 1="ON". */
#pragma once

#include "runtime/base/value.h"

gboolean pul_value_texts_recognise (const char *format);
gboolean pul_value_texts_check (const char *format, GError **error);
/* NULL if @value has none, or the format is faulty. */
char *pul_value_texts_find (const char *format, const PulValue *value);
