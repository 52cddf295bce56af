/* Walks a compiled expression. */
#include "runtime/astel/tree.h"
#include "runtime/base/text.h"

#include <math.h>

static PulAstelResult evaluate (const PulNode *node, PulAstelContext *context);

static void
free_history (gpointer history)
{
  if (history)
    pul_history_free (history);
}

PulAstelContext *
pul_astel_context_new (const PulAstelSource *source, const PulAstelTimes *times)
{
  return g_memdup2 (
      &(PulAstelContext){ *source, *times, 1,
                          g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, g_free),
                          g_hash_table_new_full (NULL, NULL, NULL, free_history) },
      sizeof (PulAstelContext));
}

void
pul_astel_context_free (PulAstelContext *self)
{
  g_hash_table_unref (self->values);
  g_hash_table_unref (self->histories);
  g_free (self);
}

/* Each returns the faults of the argument. */
static guint32
take_number (const PulNode *node, PulAstelContext *context, double *number)
{
  PulAstelResult result = evaluate (node, context);

  *number = result.value;
  return result.status;
}

static guint32
take_moment (const PulNode *node, PulEvaluation *call, gint64 *time)
{
  const PulAstelTimes *times = &call->context->times;
  double number;

  if (node->kind == PUL_NODE_DURATION)
    call->is_duration = TRUE;
  else if (node->kind == PUL_NODE_MOMENT)
    *time = pul_astel_moment_resolve (&node->moment, times, *time);
  else
    {
      guint32 status = take_number (node, call->context, &number);
      return status
             | (isnan (number) || pul_astel_time_from_number (number, times->zone, time)
                    ? 0
                    : PUL_ASTEL_BAD_ARGUMENT);
    }
  return 0;
}

/* avg(POWER,d) */
static gboolean
is_early_type (const PulNode *call, guint index, const PulAstelContext *context)
{
  const PulNode *node = call->children[index];

  return index == 1 && !call->children[2] && call->evaluator->parameters[1] == 'B'
         && node->kind == PUL_NODE_NAME && pul_astel_is_type (node->name)
         && !g_hash_table_contains (context->values, node->name);
}

G_GNUC_NO_INLINE static PulAstelResult
call_evaluator (const PulNode *node, PulAstelContext *context)
{
  const PulEvaluator *evaluator = node->evaluator;
  PulEvaluation call = { context,
                         evaluator->variant,
                         .begin = context->times.begin,
                         .end = context->times.end,
                         .low = -INFINITY,
                         .high = INFINITY,
                         .number = NAN };
  guint32 status = 0;

  for (guint i = 0; evaluator->parameters[i]; i++)
    {
      const PulNode *argument = node->children[i];
      char parameter = evaluator->parameters[i];

      if (!argument)
        continue;
      if (parameter == 'V')
        call.variable = argument->variable;
      else if (strchr ("WT", parameter) || is_early_type (node, i, context))
        call.word = argument->name;
      else if (strchr ("BEM", parameter))
        status |= take_moment (argument, &call, parameter == 'E' ? &call.end : &call.begin);
      else
        status |= take_number (argument, context,
                               parameter == 'L'   ? &call.low
                               : parameter == 'H' ? &call.high
                                                  : &call.number);
    }
  if (pul_astel_result_get_mark ((PulAstelResult){ 0, status }))
    return pul_astel_failure (status);

  PulAstelResult result = call.low <= call.high ? evaluator->evaluate (&call)
                                                : pul_astel_failure (PUL_ASTEL_BAD_ARGUMENT);
  result.status |= status | (call.variable && context->source.simulated ? PUL_ASTEL_SIMULATED : 0);
  return result;
}

/* A variable keeps the faults of its value, so nothing that is made of it comes out clean. */
static PulAstelResult
evaluate (const PulNode *node, PulAstelContext *context)
{
  const PulAstelResult *kept;
  PulAstelResult first;

  switch (node->kind)
    {
    case PUL_NODE_NAME:
      kept = g_hash_table_lookup (context->values, node->name);
      return kept ? *kept : pul_astel_failure (PUL_ASTEL_UNDEFINED);
    case PUL_NODE_ASSIGNMENT:
      first = evaluate (node->children[1], context);
      g_hash_table_insert (context->values, g_strdup (node->children[0]->name),
                           g_memdup2 (&first, sizeof first));
      return first;
    case PUL_NODE_OPERATION:
      first = evaluate (node->children[0], context);
      return pul_operator_apply (node->operation, first,
                                 node->children[1] ? evaluate (node->children[1], context)
                                                   : (PulAstelResult){ 0 });
    case PUL_NODE_CALL:
      return call_evaluator (node, context);
    default:
      return (PulAstelResult){ node->number };
    }
}

PulAstelResult
pul_astel_evaluate (const PulAstel *self, PulAstelContext *context)
{
  return evaluate (self->root, context);
}
