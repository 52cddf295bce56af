#include "runtime/astel/archive.h"
#include "runtime/base/text.h"

#include <math.h>

double
pul_astel_widen (double number, gboolean single)
{
  char text[PUL_NUMBER_TEXT_SIZE];

  return single && fabs (number) <= G_MAXFLOAT && (double) (float) number == number
             ? g_ascii_strtod (pul_number_to_text (number, TRUE, text), NULL)
             : number;
}

/* A capital letter demands its type, and a small one prefers it. A pattern is not history. */
static const PulArchiving *
choose_entry (const PulEvaluation *call)
{
  const PulArchiving *entry =
      pul_variable_find_entry (call->variable, call->word ? call->word : "m", NULL);

  if (entry || (call->word && g_ascii_isupper (*call->word) && *call->word != 'V'))
    return entry;
  entry = pul_variable_find_entry (call->variable, NULL, NULL);
  return entry && entry->type == 'P' ? entry->second : entry;
}

guint32
pul_stretch_open (PulStretch *self, const PulEvaluation *call)
{
  PulAstelContext *context = call->context;
  const PulArchiving *entry = choose_entry (call);
  gint64 end = call->variant == PUL_SCAN_VAL ? call->begin : call->end;

  if (end < call->begin)
    return PUL_ASTEL_BAD_ARGUMENT;
  if (entry && !g_hash_table_contains (context->histories, entry))
    g_hash_table_insert (
        context->histories, (gpointer) entry,
        context->source.open_history (call->variable, entry, context->source.data));

  /* A period without length is its moment. */
  *self = (PulStretch){ call, g_hash_table_lookup (context->histories, entry), entry, call->begin,
                        MAX (end, call->begin + 1) };
  if (!self->history)
    return PUL_ASTEL_NO_ARCHIVE;
  self->known_to = MIN (pul_history_get_end (self->history), context->times.now + 1);
  return 0;
}

PulSample
pul_stretch_screen (PulStretch *self, const PulSample *sample)
{
  PulSample screened = *sample;
  gboolean single = sample->value.kind == PUL_KIND_FLOAT;
  double value = pul_value_to_double (&sample->value);

  if (pul_sample_is_bad (sample))
    return screened;
  self->single = single;
  if (!pul_value_is_number (&sample->value)
      || (value < self->call->low && pul_astel_widen (value, single) < self->call->low)
      || (value > self->call->high && pul_astel_widen (value, single) > self->call->high))
    screened.status = PUL_STATUS_BAD;
  return screened;
}

gboolean
pul_stretch_holds (const PulStretch *self, const PulSummary *summary)
{
  return !summary->known || (summary->min >= self->call->low && summary->max <= self->call->high);
}

PulAstelResult
pul_stretch_conclude (const PulStretch *self, double value, gint64 known, gint64 whole,
                      gboolean uncertain)
{
  guint32 future = self->to > self->call->context->times.now + 1 ? PUL_ASTEL_FUTURE : 0;

  if (!known)
    return pul_astel_failure (
        future | (self->call->variant == PUL_SCAN_VAL ? PUL_ASTEL_NO_SAMPLE : PUL_ASTEL_NO_DATA));
  return (PulAstelResult){ value, future | (known < whole ? PUL_ASTEL_GAP : 0)
                                      | (uncertain ? PUL_ASTEL_UNRELIABLE : 0)
                                      | (isfinite (value) ? 0 : PUL_ASTEL_OVERFLOW) };
}
