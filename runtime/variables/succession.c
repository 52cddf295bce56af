#include "runtime/variables/succession.h"

#include "runtime/base/text.h"

GHashTable *
pul_renames_new (void)
{
  return g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, g_free);
}

static gboolean
has_same_source (const PulVariable *a, const PulVariable *b)
{
  const PulScale *left = &a->conversion.scale;
  const PulScale *right = &b->conversion.scale;

  return a->channel->driver == b->channel->driver
         && (!a->in_device || a->channel->device == b->channel->device) && a->type == b->type
         && a->point.type == b->point.type && a->point.count == b->point.count
         && a->conversion.class == b->conversion.class
         && a->conversion.state_size == b->conversion.state_size && left->factor == right->factor
         && left->offset == right->offset && left->divisor == right->divisor
         && pul_name_equal (a->address, b->address)
         && pul_name_equal (a->parameters, b->parameters);
}

const PulVariable *
pul_variable_find_heir (const PulVariable *variable, const PulVariableBase *after,
                        GHashTable *renames)
{
  const char *renamed = renames ? g_hash_table_lookup (renames, variable->name) : NULL;
  const PulVariable *heir =
      pul_variable_base_find (after, renamed ? renamed : variable->name, NULL);
  return heir && has_same_source (variable, heir) ? heir : NULL;
}

PulVarId *
pul_variables_find_origins (const PulVariableBase *before, const PulVariableBase *after,
                            GHashTable *renames)
{
  PulVarId *origins = g_new (PulVarId, pul_variable_base_count (after));

  for (PulVarId id = 0; id < pul_variable_base_count (after); id++)
    origins[id] = PUL_NO_ORIGIN;
  for (PulVarId id = 0; id < pul_variable_base_count (before); id++)
    {
      const PulVariable *heir =
          pul_variable_find_heir (pul_variable_base_get (before, id), after, renames);
      if (heir)
        origins[heir->id] = id;
    }
  return origins;
}
