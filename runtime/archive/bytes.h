/* Variable-length integers, the stuff of every archive format. */
#pragma once

#include <glib.h>

typedef struct
{
  guint8 *data;
  gsize length;
  gsize capacity;
} PulBytes;

static inline void
pul_bytes_clear (PulBytes *self)
{
  g_free (self->data);
  *self = (PulBytes){ 0 };
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulBytes, pul_bytes_clear)

/* Grows by a quarter, not by doubling: there is one of these for every archived variable. */
static inline guint8 *
pul_bytes_reserve (PulBytes *self, gsize room)
{
  if (G_UNLIKELY (!self->data || self->length + room > self->capacity))
    {
      self->capacity = self->length + room + self->length / 4 + 32;
      self->data = g_realloc (self->data, self->capacity);
    }
  return self->data + self->length;
}

static inline void
pul_bytes_append (PulBytes *self, gconstpointer data, gsize length)
{
  if (length)
    memcpy (pul_bytes_reserve (self, length), data, length);
  self->length += length;
}

static inline void
pul_bytes_put (PulBytes *self, guint64 number)
{
  guint8 *p = pul_bytes_reserve (self, 10);
  for (; number >= 0x80; number >>= 7)
    *p++ = (guint8) number | 0x80;
  *p++ = (guint8) number;
  self->length = p - self->data;
}

/* Differences wrap around, so they are exact for any two 64-bit numbers. */
static inline guint64
pul_zigzag (guint64 difference)
{
  return difference << 1 ^ (0 - (difference >> 63));
}

static inline guint64
pul_unzigzag (guint64 code)
{
  return code >> 1 ^ (0 - (code & 1));
}

typedef union
{
  double number;
  guint64 bits;
} PulDoubleBits;

/* Byte-reversed, so that a round number is short. */
static inline void
pul_bytes_put_double (PulBytes *self, double number)
{
  pul_bytes_put (self, GUINT64_SWAP_LE_BE ((PulDoubleBits){ number }.bits));
}

/* Reading past the end gives zeros and sets `failed`. */
typedef struct
{
  const guint8 *next;
  const guint8 *end;
  gboolean failed;
} PulCursor;

static inline PulCursor
pul_cursor (gconstpointer data, gsize length)
{
  return (PulCursor){ data, length ? (const guint8 *) data + length : data, FALSE };
}

static inline guint64
pul_cursor_get (PulCursor *self)
{
  guint64 number = 0;
  for (guint shift = 0; self->next < self->end && shift < 64; shift += 7)
    {
      guint8 byte = *self->next++;
      number |= (guint64) (byte & 0x7F) << shift;
      if (byte < 0x80)
        return number;
    }
  self->failed = TRUE;
  return 0;
}

static inline double
pul_cursor_get_double (PulCursor *self)
{
  guint64 reversed = pul_cursor_get (self);
  return (PulDoubleBits){ .bits = GUINT64_SWAP_LE_BE (reversed) }.number;
}
