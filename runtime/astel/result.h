/* What an ASTEL expression comes to: a number, and all that went wrong on the way to it. */

#pragma once

#include "runtime/base/value.h"

/* The status word. Controllers read it, so the bits are fixed; those left out are never set. */
#define PUL_ASTEL_INVALID (1U << 0)
#define PUL_ASTEL_DIVISION_BY_ZERO (1U << 2)
#define PUL_ASTEL_OVERFLOW (1U << 3)
#define PUL_ASTEL_BAD_ROUNDING (1U << 7)
#define PUL_ASTEL_NEGATIVE_ROOT (1U << 8)
#define PUL_ASTEL_BAD_LOGARITHM (1U << 9)
#define PUL_ASTEL_BAD_ARC (1U << 10)
#define PUL_ASTEL_NOT_WHOLE (1U << 12)
#define PUL_ASTEL_NO_ARCHIVE (1U << 13)
#define PUL_ASTEL_FUTURE (1U << 15)
#define PUL_ASTEL_NO_DATA (1U << 16)
#define PUL_ASTEL_GAP (1U << 18)
#define PUL_ASTEL_NO_SAMPLE (1U << 19)
#define PUL_ASTEL_STALE (1U << 20)
#define PUL_ASTEL_UNRELIABLE (1U << 21)
#define PUL_ASTEL_NO_VALUE (1U << 23)
#define PUL_ASTEL_BAD_ALIAS (1U << 25)
#define PUL_ASTEL_NO_ALIAS (1U << 26)
#define PUL_ASTEL_UNDEFINED (1U << 28)
#define PUL_ASTEL_SIMULATED (1U << 30)
#define PUL_ASTEL_BAD_ARGUMENT (1U << 31)

typedef struct
{
  double value;
  guint32 status;
} PulAstelResult;

static inline PulAstelResult
pul_astel_failure (guint32 status)
{
  return (PulAstelResult){ __builtin_nan (""), status };
}

/* Such as "?ARC", to stand in place of the number; NULL if there is a number. */
const char *pul_astel_result_get_mark (PulAstelResult self);

/* The mark; or the number, with a ? after it unless all went well. */
char *pul_astel_result_to_string (PulAstelResult self);

/* A line for each bit. */
GStrv pul_astel_status_explain (guint32 status);
