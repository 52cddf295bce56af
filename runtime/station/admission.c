#include "runtime/station/admission.h"

#include "runtime/base/text.h"

#include <math.h>

/* Whether @value lies past @limit on that @side (-1 or 1), as asked or once it is rounded for an
 * integer variable. */
static gboolean
exceeds (const PulVariable *variable, const PulValue *value, double limit, int side)
{
  PulValue bound = pul_value_real (limit);
  PulValue whole = *value;
  if (isnan (limit) || !pul_value_is_number (value))
    return FALSE;
  if (pul_data_type_is_integer (variable->type))
    whole = pul_value_real (round (pul_value_to_double (value)));
  return pul_value_compare (value, &bound) * side > 0
         || pul_value_compare (&whole, &bound) * side > 0;
}

static gboolean
check_range (const PulVariable *variable, const PulValue *value, GError **error)
{
  char limit[PUL_NUMBER_TEXT_SIZE];

  for (gsize i = 0; value->kind == PUL_KIND_ARRAY && i < value->array->count; i++)
    if (!check_range (variable, &value->array->items[i], error))
      return FALSE;
  if (exceeds (variable, value, variable->write_min, -1))
    return pul_fail (error, _ ("the lowest value allowed is %s"),
                     pul_number_to_text (variable->write_min, FALSE, limit));
  if (exceeds (variable, value, variable->write_max, 1))
    return pul_fail (error, _ ("the highest value allowed is %s"),
                     pul_number_to_text (variable->write_max, FALSE, limit));
  return TRUE;
}

static gboolean
check_shape (const PulVariable *variable, const PulValue *value, GError **error)
{
  if (variable->type == PUL_DATA_TEXT)
    {
      gsize room = variable->point.type == PUL_DATA_TEXT && variable->point.length
                       ? variable->point.count
                       : PUL_MAX_ELEMENTS;
      if (value->kind != PUL_KIND_TEXT || !g_utf8_validate (value->text, -1, NULL))
        return pul_fail (error, _ ("it takes text"));
      return strlen (value->text) <= room
             || pul_fail (error, _ ("it holds at most %u bytes of text"), (guint) room);
    }
  guint count =
      value->kind == PUL_KIND_ARRAY ? value->array->count : (gsize) pul_value_is_number (value);
  return count == pul_variable_count (variable)
         || pul_fail (error, _ ("expected %u numbers, found %u"), pul_variable_count (variable),
                      count);
}

gboolean
pul_security_check_actor (const PulSecurity *security, const PulVariable *variable,
                          const PulActor *actor, GError **error)
{
  guint level = MAX (variable->write_level, security->control.level);

  if (actor->level == PUL_OWNER)
    return TRUE;
  if (security->control.kind == PUL_GUARD_SHUT)
    return pul_fail (error, _ ("all controls are locked"));
  if (actor->level < level)
    return pul_fail (error, _ ("it needs a user of level %u"), level);
  if (variable->needs_reason && pul_is_empty (actor->reason))
    return pul_fail (error, _ ("it needs a reason"));
  if (variable->witness_level
      && (!actor->level || !actor->witness || actor->witness_level < variable->witness_level
          || pul_name_equal (actor->witness, actor->user)))
    return pul_fail (error, _ ("it needs a user, and the signature of another of level %u"),
                     variable->witness_level);
  return TRUE;
}

gboolean
pul_write_admit (const PulProject *project, const PulWrite *asked, const PulActor *actor,
                 PulWrite *raw, GError **error)
{
  const PulVariable *variable = pul_variable_base_get (project->variables, asked->variable);
  g_auto (PulValue) value = { 0 };

  if (!pul_variable_check_writable (variable, error))
    return FALSE;
  if (variable->channel->write_lock)
    return pul_fail (error, _ ("the channel %s is locked against writing"),
                     variable->channel->name);
  if (asked->stamped && !variable->channel->time_and_status)
    return pul_fail (error, _ ("its channel takes no time or status"));
  if (!pul_security_check_actor (&project->security, variable, actor, error))
    return FALSE;

  if (pul_write_reads_first (asked))
    {
      /* The result depends on a word that is read later, on the channel's thread. */
      if (!pul_variable_is_number (variable)
          || !(variable->conversion.class->flags & PUL_CONVERSION_IDENTITY))
        return pul_fail (error, _ ("bits can be changed only in a plain word, without scaling"));
      if (!isnan (variable->write_min) || !isnan (variable->write_max))
        return pul_fail (error,
                         _ ("bits cannot be changed in a variable that has WriteMin or WriteMax"));
      *raw = (PulWrite){
        .variable = asked->variable, .mode = asked->mode, .bits = asked->bits, .mask = asked->mask
      };
      return TRUE;
    }

  *raw = (PulWrite){ .variable = asked->variable };
  return pul_write_apply (asked, variable->type, NULL, &value, error)
         && check_shape (variable, &value, error) && check_range (variable, &value, error)
         && pul_conversion_write (&variable->conversion, &value, variable->point.type, &raw->value,
                                  error);
}

gboolean
pul_station_check_write (const PulStation *self, const PulWrite *write, const PulActor *actor,
                         GError **error)
{
  PulWrite raw = { 0 };
  gboolean admitted = pul_write_admit (self->project, write, actor, &raw, error);

  pul_value_clear (&raw.value);
  return admitted;
}
