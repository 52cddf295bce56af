#include "widgets/mask/mapping.h"

#include "runtime/base/text.h"
#include "widgets/mask/draw.h"

#include <math.h>

typedef struct
{
  double value;
  double result;
  PulColor color;
} Stop;

void
pul_mapping_clear (PulMapping *self)
{
  pul_binding_clear (&self->binding);
  g_clear_pointer (&self->stops, g_array_unref);
}

static gboolean
add_stop (GArray *stops, char *word, gboolean to_color, GError **error)
{
  char *colon = strchr (word, ':');
  Stop stop = { 0 };
  if (!colon)
    return pul_fail (error, _ ("expected a value and its result, such as %s, found “%s”"),
                     to_color ? "80:#d62828" : "100:240", word);

  *colon = '\0';
  if (!pul_parse_number (word, &stop.value, error)
      || !(to_color ? pul_color_parse (colon + 1, &stop.color, error)
                    : pul_parse_number (colon + 1, &stop.result, error)))
    return FALSE;
  if (stops->len && stop.value < g_array_index (stops, Stop, stops->len - 1).value)
    return pul_fail (error, _ ("the values must rise"));
  g_array_append_val (stops, stop);
  return TRUE;
}

gboolean
pul_mapping_parse (PulMapping *self, const char *text, gboolean to_color, GError **error)
{
  if (!*text)
    {
      pul_mapping_clear (self);
      return TRUE;
    }

  g_auto (GStrv) words = pul_split_words (text, " \t\n", error);
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  if (!words || !pul_name_check (words[0] ? words[0] : "", error))
    return FALSE;
  for (char **word = words + 1; *word; word++)
    if (!add_stop (stops, *word, to_color, error))
      return FALSE;
  if (stops->len == 1 || (to_color && stops->len == 0))
    return pul_fail (error, _ ("expected at least two pairs of a value and its result"));

  pul_mapping_clear (self);
  self->binding.operand.name = g_strdup (words[0]);
  self->stops = stops->len ? g_steal_pointer (&stops) : NULL;
  return TRUE;
}

/* The stop at or below @value, and in @share how far it is to the next. Never the last. */
static const Stop *
locate (const GArray *stops, double value, double *share)
{
  const Stop *stop = &g_array_index (stops, Stop, 0);
  while (stop + 2 < &g_array_index (stops, Stop, stops->len) && value >= stop[1].value)
    stop++;
  *share = value >= stop[1].value ? 1
           : value <= stop->value ? 0
                                  : (value - stop->value) / (stop[1].value - stop->value);
  return stop;
}

double
pul_mapping_get (const PulMapping *self, double fallback)
{
  double value = pul_value_to_double (&self->binding.sample.value);
  double share;
  if (!isfinite (value))
    return fallback;
  if (self->stops)
    {
      const Stop *stop = locate (self->stops, value, &share);
      value = stop->result * (1 - share) + stop[1].result * share;
    }
  return CLAMP (value, -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE);
}

PulColor
pul_mapping_get_color (const PulMapping *self)
{
  double value = pul_value_to_double (&self->binding.sample.value);
  double share;
  if (!isfinite (value) || !self->stops)
    return PUL_COLOR_AUTO;

  const Stop *stop = locate (self->stops, value, &share);
  return pul_color_mix (stop->color, stop[1].color, share);
}
