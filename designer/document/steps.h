/* An undo history of any length. A step holds what is on its other side, and swaps that with what
 * is in effect. */
#pragma once

#include <glib.h>

#define PUL_SWAP(type, a, b)                                                                       \
  G_STMT_START                                                                                     \
  {                                                                                                \
    type swapped = (a);                                                                            \
    (a) = (b);                                                                                     \
    (b) = swapped;                                                                                 \
  }                                                                                                \
  G_STMT_END

typedef struct
{
  GPtrArray *list;
  guint done;   /* how many are in effect */
  int saved_at; /* the value of `done` that the file has; -1 if none */
  gconstpointer key;
} PulSteps;

void pul_steps_init (PulSteps *self, GDestroyNotify free_step);
void pul_steps_clear (PulSteps *self);

/* The last step, if a change with this @key goes on with it: the letters of one word, or presses of
 * an arrow key. A NULL key never does. */
gpointer pul_steps_find_open (const PulSteps *self, gconstpointer key);
/* Takes @step, which is in effect. */
void pul_steps_add (PulSteps *self, gpointer step, gconstpointer key);
/* The step to swap; NULL if there is none. */
gpointer pul_steps_go (PulSteps *self, gboolean forward);

/* The next step stands alone, whatever its key. */
static inline void
pul_steps_break (PulSteps *self)
{
  self->key = NULL;
}

static inline gboolean
pul_steps_can_go (const PulSteps *self, gboolean forward)
{
  return forward ? self->done < self->list->len : self->done > 0;
}
