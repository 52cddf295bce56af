/* A sealed block: consecutive samples of one variable, stored column by column. Every sample
 * comes back bit for bit. */
#pragma once

#include "runtime/archive/bytes.h"
#include "runtime/base/scale.h"
#include "runtime/base/value.h"

#define PUL_BLOCK_SAMPLES 1024

/* Replaces @out with 1 to PUL_BLOCK_SAMPLES samples, each holding a number or nothing. @hint is
 * the scale that probably made the values. */
void pul_block_encode (PulBytes *out, guint32 series, const PulSample *samples, gsize count,
                       const PulScale *hint);
/* Appends to @samples; FALSE, with nothing appended, if the block is damaged. */
gboolean pul_block_decode (gconstpointer data, gsize length, guint32 series, GArray *samples);
