/* Lists of small integers in few bytes, and checksums around stored data. */
#pragma once

#include "runtime/archive/bytes.h"

/* Appends the shorter of two codings: Rice codes, which suit noise, or zstd, which suits
 * repetition. */
void pul_pack_integers (PulBytes *out, const guint64 *numbers, gsize count);
void pul_unpack_integers (PulCursor *in, guint64 *numbers, gsize count);

/* Appends @data with zstd, after its lengths. */
void pul_pack_bytes (PulBytes *out, const guint8 *data, gsize length);
/* Replaces @out; fails the cursor rather than exceed @max_length. */
void pul_unpack_bytes (PulCursor *in, PulBytes *out, gsize max_length);

/* Appends a CRC-32 of @bytes. It starts from @owner, so data filed under another owner fails. */
void pul_checksum_append (PulBytes *bytes, guint32 owner);
/* A cursor over the data without its checksum; failed if that does not match. */
PulCursor pul_checksum_open (gconstpointer data, gsize length, guint32 owner);
