#include "designer/document/steps.h"

void
pul_steps_init (PulSteps *self, GDestroyNotify free_step)
{
  *self = (PulSteps){ g_ptr_array_new_with_free_func (free_step) };
}

void
pul_steps_clear (PulSteps *self)
{
  g_clear_pointer (&self->list, g_ptr_array_unref);
}

gpointer
pul_steps_find_open (const PulSteps *self, gconstpointer key)
{
  return key && key == self->key ? self->list->pdata[self->done - 1] : NULL;
}

void
pul_steps_add (PulSteps *self, gpointer step, gconstpointer key)
{
  if (self->saved_at > (int) self->done)
    self->saved_at = -1;
  g_ptr_array_set_size (self->list, (int) self->done++);
  g_ptr_array_add (self->list, step);
  self->key = key;
}

gpointer
pul_steps_go (PulSteps *self, gboolean forward)
{
  if (!pul_steps_can_go (self, forward))
    return NULL;
  pul_steps_break (self);
  return self->list->pdata[forward ? self->done++ : --self->done];
}
