/* Number formats in the manner of C: [%][flags][width][.precision][l|h]type, with any text around;
 * or a date or duration, as time-pattern.h says; or texts, as value-texts.h says. Users' formats
 * are interpreted here and never reach printf. */
#pragma once

#include "runtime/base/value.h"

gboolean pul_format_check (const char *format, GError **error);

/* An empty or faulty @format gives a short plain form. No value gives "". */
char *pul_format_value_in (const char *format, const PulValue *value, GTimeZone *zone);
/* The same where no zone is at hand: a date is then in UTC, and says so. */
char *pul_format_value (const char *format, const PulValue *value);

/* Fills the conversions in @text from @values in turn. A percent sign that starts no conversion,
 * as in "above 80 % full", stays as it is. */
char *pul_format_text (const char *text, const PulValue *values, gsize count);

typedef enum
{
  PUL_FORMAT_DECIMAL,
  PUL_FORMAT_BITS, /* octal, hexadecimal or BCD */
  PUL_FORMAT_TIME,
} PulFormatKind;

PulFormatKind pul_format_get_kind (const char *format);
/* Without padding and the text around: as it would be typed. */
char *pul_format_bare (const char *format, const PulValue *value, GTimeZone *zone);
/* The number that an operator means by @text where values are shown in @format. */
gboolean pul_format_read (const char *format, const char *text, GTimeZone *zone, PulValue *out,
                          GError **error);

/* The end of the conversion that starts @text; NULL if none does. */
const char *pul_format_skip (const char *text);
