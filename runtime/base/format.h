/* Number formats in the manner of C: [%][flags][width][.precision][l|h]type, with any text around.
 * Users' formats are interpreted here and never reach printf. */
#pragma once

#include "runtime/base/value.h"

gboolean pul_format_check (const char *format, GError **error);

/* An empty or faulty @format gives a short plain form. No value gives "". */
char *pul_format_value (const char *format, const PulValue *value);

/* Fills the conversions in @text from @values in turn. A percent sign that starts no conversion,
 * as in "above 80 % full", stays as it is. */
char *pul_format_text (const char *text, const PulValue *values, gsize count);

/* 16 or 8 if @format shows that base, else 10. */
guint pul_format_base (const char *format);
