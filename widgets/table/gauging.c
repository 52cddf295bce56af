#include "widgets/table/gauging.h"

void
pul_gauging_init (PulGauging *self, const PulVariable *variable, const PulVariableBase *variables)
{
  *self = (PulGauging){ variable };
  pul_limits_inherit (&self->limits, variable);
  for (PulBinding *limit = self->limits.bindings; limit < self->limits.bindings + PUL_N_LIMITS;
       limit++)
    if (limit->operand.name)
      limit->variable = pul_variable_base_find (variables, limit->operand.name, NULL);
}

void
pul_gauging_watch (const PulGauging *self, PulSubscription *subscription)
{
  pul_subscription_watch (subscription, self->variable->id);
  for (int i = 0; i < PUL_N_LIMITS; i++)
    if (self->limits.bindings[i].variable)
      pul_subscription_watch (subscription, self->limits.bindings[i].variable->id);
}

void
pul_gauging_read (PulGauging *self, PulStation *station)
{
  self->is_unsure = FALSE;
  pul_live_table_read (station->live, self->variable->id, &self->sample);
  for (PulBinding *limit = self->limits.bindings; limit < self->limits.bindings + PUL_N_LIMITS;
       limit++)
    {
      if (limit->variable)
        pul_live_table_read (station->live, limit->variable->id, &limit->sample);
      self->is_unsure |= pul_binding_is_in_doubt (limit);
    }
  self->excess =
      pul_sample_is_good (&self->sample) ? pul_limits_judge (&self->limits, &self->sample) : 0;
}

void
pul_gauging_clear (PulGauging *self)
{
  pul_sample_clear (&self->sample);
  for (int i = 0; i < PUL_N_LIMITS; i++)
    pul_binding_clear (&self->limits.bindings[i]);
  *self = (PulGauging){ 0 };
}

const char *
pul_gauging_get_sign (const PulGauging *self)
{
  static const char *const signs[] = { "▼▼", "▼", "", "▲", "▲▲" };
  return signs[self->excess + 2];
}
