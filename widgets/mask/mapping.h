/* How a variable drives a place, a size, an angle or a colour: "LEVEL 0:200 100:0" names the
 * variable, then pairs of its value and the result. Between two pairs the result moves evenly, and
 * beyond the ends it stays. Without pairs, the value is the result. */
#pragma once

#include "widgets/mask/property.h"

typedef struct
{
  PulBinding binding; /* first, so that the field is a binding too */
  GArray *stops;      /* or NULL */
} PulMapping;

gboolean pul_mapping_parse (PulMapping *self, const char *text, gboolean to_color, GError **error);
void pul_mapping_clear (PulMapping *self);

/* @fallback while the variable has never had a value. */
double pul_mapping_get (const PulMapping *self, double fallback);
/* PUL_COLOR_AUTO then. */
PulColor pul_mapping_get_color (const PulMapping *self);
