/* The four limits against which an object shows its value. */
#pragma once

#include "widgets/mask/draw.h"

typedef struct
{
  PulBinding bindings[PUL_N_LIMITS];
  PulColor warning_color;
  PulColor alarm_color;
  PulColor low_warning_color;
  PulColor low_alarm_color;
} PulLimits;

extern const PulProperty pul_limits_properties[];
#define PUL_LIMITS_GROUP(type, member)                                                             \
  {                                                                                                \
    N_ ("Limits"), pul_limits_properties, offsetof (type, member)                                  \
  }

/* -2 and -1 below the low limits, 1 and 2 above the high ones. */
typedef int PulExcess;

/* Gives each empty limit that of @variable, which may be NULL. */
void pul_limits_inherit (PulLimits *self, const PulVariable *variable);
/* A limit that is itself bad is passed over. */
PulExcess pul_limits_judge (const PulLimits *self, const PulSample *sample);
/* NaN unless the limit is a known number. */
double pul_limits_get (const PulLimits *self, PulLimitKind kind);
PulColor pul_limits_get_color (const PulLimits *self, PulExcess excess);

/* One or two triangles that point the way of the excess. */
void pul_draw_excess (cairo_t *cr, PulXY centre, PulExcess excess, PulColor color);
