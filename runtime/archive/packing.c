#include "runtime/archive/packing.h"

#include <zlib.h>
#include <zstd.h>

/* The first number of a packed list is its method: up to MAX_SHIFT, Rice codes with that many
 * plain bits. */
#define MAX_SHIFT 40
#define METHOD_VARINTS 64
#define METHOD_ZSTD 65
/* A quotient this large is followed by the number in full. */
#define ESCAPE 16

static void
free_compressor (gpointer context)
{
  ZSTD_freeCCtx (context);
}

static void
free_decompressor (gpointer context)
{
  ZSTD_freeDCtx (context);
}

void
pul_pack_bytes (PulBytes *out, const guint8 *data, gsize length)
{
  static GPrivate context = G_PRIVATE_INIT (free_compressor);
  if (!g_private_get (&context))
    g_private_set (&context, ZSTD_createCCtx ());

  gsize bound = ZSTD_compressBound (length);
  g_autofree guint8 *packed = g_malloc (bound);
  gsize size = ZSTD_compressCCtx (g_private_get (&context), packed, bound, data, length, 1);
  if (ZSTD_isError (size))
    g_error ("zstd: %s", ZSTD_getErrorName (size));

  pul_bytes_put (out, length);
  pul_bytes_put (out, size);
  pul_bytes_append (out, packed, size);
}

void
pul_unpack_bytes (PulCursor *in, PulBytes *out, gsize max_length)
{
  static GPrivate context = G_PRIVATE_INIT (free_decompressor);
  if (!g_private_get (&context))
    g_private_set (&context, ZSTD_createDCtx ());

  guint64 length = pul_cursor_get (in);
  guint64 size = pul_cursor_get (in);
  out->length = 0;
  in->failed = in->failed || length > max_length || size > (gsize) (in->end - in->next)
               || ZSTD_decompressDCtx (g_private_get (&context), pul_bytes_reserve (out, length),
                                       length, in->next, size)
                      != length;
  if (in->failed)
    return;
  out->length = length;
  in->next += size;
}

static guint64
rice_size (const guint64 *numbers, gsize count, guint shift)
{
  guint64 bits = 0;
  for (gsize i = 0; i < count; i++)
    bits += numbers[i] >> shift < ESCAPE ? (numbers[i] >> shift) + 1 + shift : ESCAPE + 64;
  return bits;
}

static guint
choose_shift (const guint64 *numbers, gsize count, guint64 *bits)
{
  /* Lengths are averaged, not values, so that a few spikes do not decide. */
  guint64 lengths = 0;
  for (gsize i = 0; i < count; i++)
    lengths += 63 - __builtin_clzll (numbers[i] | 1);

  guint guess = MIN (lengths / MAX (count, 1), MAX_SHIFT - 2);
  guint best = guess;
  *bits = G_MAXUINT64;
  for (guint shift = guess; shift <= guess + 2; shift++)
    {
      guint64 size = rice_size (numbers, count, shift);
      if (size < *bits)
        {
          *bits = size;
          best = shift;
        }
    }
  return best;
}

typedef struct
{
  guint8 *next;
  guint64 pending;
  guint count;
} BitWriter;

static inline void
put_bits (BitWriter *self, guint64 bits, guint count)
{
  self->pending |= bits << self->count;
  for (self->count += count; self->count >= 8; self->count -= 8)
    {
      *self->next++ = (guint8) self->pending;
      self->pending >>= 8;
    }
}

static void
put_rice (PulBytes *out, const guint64 *numbers, gsize count, guint shift, gsize size)
{
  pul_bytes_put (out, shift);
  BitWriter writer = { pul_bytes_reserve (out, size), 0, 0 };
  for (gsize i = 0; i < count; i++)
    {
      guint64 quotient = numbers[i] >> shift;
      if (quotient < ESCAPE)
        {
          guint64 rest = numbers[i] & ((G_GUINT64_CONSTANT (1) << shift) - 1);
          put_bits (&writer, (rest << 1 | 1) << quotient, quotient + 1 + shift);
        }
      else
        {
          put_bits (&writer, (numbers[i] & G_MAXUINT32) << ESCAPE, ESCAPE + 32);
          put_bits (&writer, numbers[i] >> 32, 32);
        }
    }
  put_bits (&writer, 0, 7);
  out->length += size;
}

/* At least 57 bits from @position on; zeros past the end. */
static inline guint64
peek_bits (const PulCursor *in, guint64 position)
{
  guint64 word = 0;
  gsize length = in->end - in->next;
  gsize byte = position / 8;
  if (G_LIKELY (byte + 8 <= length))
    memcpy (&word, in->next + byte, 8);
  else if (byte < length)
    memcpy (&word, in->next + byte, length - byte);
  return GUINT64_FROM_LE (word) >> position % 8;
}

static void
get_rice (PulCursor *in, guint64 *numbers, gsize count, guint shift)
{
  guint64 position = 0;
  for (gsize i = 0; i < count; i++)
    {
      guint64 bits = peek_bits (in, position);
      guint quotient = __builtin_ctzll (bits | 1U << ESCAPE);
      if (G_LIKELY (quotient < ESCAPE))
        {
          numbers[i] = (guint64) quotient << shift
                       | (bits >> (quotient + 1) & ((G_GUINT64_CONSTANT (1) << shift) - 1));
          position += quotient + 1 + shift;
        }
      else
        {
          numbers[i] =
              (bits >> ESCAPE & G_MAXUINT32) | peek_bits (in, position + ESCAPE + 32) << 32;
          position += ESCAPE + 64;
        }
    }
  in->failed |= (position + 7) / 8 > (gsize) (in->end - in->next);
  if (!in->failed)
    in->next += (position + 7) / 8;
}

void
pul_pack_integers (PulBytes *out, const guint64 *numbers, gsize count)
{
  g_auto (PulBytes) plain = { 0 };
  g_auto (PulBytes) packed = { 0 };
  pul_bytes_reserve (&plain, 3 * count);
  for (gsize i = 0; i < count; i++)
    pul_bytes_put (&plain, numbers[i]);
  if (plain.length > 32)
    pul_pack_bytes (&packed, plain.data, plain.length);

  const PulBytes *shorter = packed.length && packed.length < plain.length ? &packed : &plain;
  guint64 bits;
  guint shift = choose_shift (numbers, count, &bits);
  if ((bits + 7) / 8 < shorter->length)
    put_rice (out, numbers, count, shift, (bits + 7) / 8);
  else
    {
      pul_bytes_put (out, shorter == &packed ? METHOD_ZSTD : METHOD_VARINTS);
      pul_bytes_append (out, shorter->data, shorter->length);
    }
}

static void
get_varints (PulCursor *in, guint64 *numbers, gsize count)
{
  for (gsize i = 0; i < count; i++)
    numbers[i] = pul_cursor_get (in);
}

void
pul_unpack_integers (PulCursor *in, guint64 *numbers, gsize count)
{
  guint64 method = pul_cursor_get (in);

  if (method <= MAX_SHIFT)
    get_rice (in, numbers, count, method);
  else if (method == METHOD_VARINTS)
    get_varints (in, numbers, count);
  else
    {
      g_auto (PulBytes) plain = { 0 };
      pul_unpack_bytes (in, &plain, 10 * count);
      PulCursor cursor = pul_cursor (plain.data, plain.length);
      get_varints (&cursor, numbers, count);
      in->failed |= cursor.failed || method != METHOD_ZSTD;
    }
}

static guint32
checksum (gconstpointer data, gsize length, guint32 owner)
{
  return GUINT32_TO_LE (crc32_z (owner, data, length));
}

void
pul_checksum_append (PulBytes *bytes, guint32 owner)
{
  guint32 sum = checksum (bytes->data, bytes->length, owner);
  pul_bytes_append (bytes, &sum, sizeof sum);
}

PulCursor
pul_checksum_open (gconstpointer data, gsize length, guint32 owner)
{
  if (length > sizeof (guint32))
    {
      PulCursor cursor = pul_cursor (data, length - sizeof (guint32));
      guint32 sum = checksum (data, length - sizeof sum, owner);
      if (memcmp (cursor.end, &sum, sizeof sum) == 0)
        return cursor;
    }
  return (PulCursor){ .failed = TRUE };
}
