#include "runtime/alarms/sieve.h"

#include "runtime/base/format.h"
#include "runtime/base/text.h"

#define MAX_LENGTH 63

void
pul_sieve_init (PulSieve *self, const char *pattern)
{
  g_autofree char *folded = pul_name_fold (pattern);
  g_auto (GStrv) runs = g_strsplit_set (folded, "*?", -1);
  const char *longest = "";

  for (char **run = runs; *run; run++)
    longest = strlen (*run) > strlen (longest) ? *run : longest;
  *self = (PulSieve){ .whole = 1, .like = "%" };
  for (gsize i = 0; longest[i] && i < MAX_LENGTH; i++, self->whole <<= 1)
    {
      self->like[i + 1] = (char) (longest[i] & 0x80 ? '%' : longest[i]);
      self->like[i + 2] = '%';
      self->places[(guchar) longest[i]] |= self->whole;
      self->places[(guchar) g_ascii_toupper (longest[i])] |= self->whole;
      if (g_ascii_isxdigit (longest[i]) || strchr (" +-.", longest[i]))
        self->in_values |= self->whole;
    }
}

/* A bit of @state for each number of the run's bytes that may just have been seen. */
static guint64
advance (const PulSieve *self, guint64 state, const char *text, gsize length)
{
  for (gsize i = 0; i < length && !(state & self->whole); i++)
    state = (state & self->places[(guchar) text[i]]) << 1 | 1;
  return state;
}

gboolean
pul_sieve_passes (const PulSieve *self, const char *wording)
{
  g_autofree char *folded = g_str_is_ascii (wording) ? NULL : pul_name_fold (wording);
  /* Folding has turned %B into what is no conversion. */
  if (folded && strchr (wording, 'B') && strchr (wording, '%'))
    return TRUE;

  guint64 state = 1;

  for (const char *p = folded ? folded : wording; *p && !(state & self->whole);)
    {
      const char *end = pul_format_skip (p);
      guint64 with_value = end ? state : 0;

      for (guint64 before = 0; with_value != before;)
        {
          before = with_value;
          with_value |= (with_value & self->in_values) << 1;
        }
      gsize length = end ? (gsize) (end - p) : MAX (strcspn (p, "%"), 1);
      /* A conversion for which there is no value stays as it is written. */
      state = with_value | advance (self, state, p, length);
      p += length + g_str_has_prefix (p, "%%");
    }
  return (state & self->whole) != 0;
}
