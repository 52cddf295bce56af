/* What the objects have in common that show one value on a scale. */
#pragma once

#include "widgets/mask/captions.h"
#include "widgets/mask/limits.h"
#include "widgets/mask/ticks.h"
#include "widgets/objects/objects.h"

/* A value and the range that it is shown on. */
typedef struct
{
  PulBinding variable;
  PulBinding from;
  PulBinding to;
} PulMeasure;

/* `variable`, `from` and `to`. */
extern const PulProperty pul_measure_properties[];

void pul_measure_check (const PulMeasure *self, PulLocation at, PulProblems *problems);
/* An empty end becomes the variable's: the column @prefix + From or To, else its range. */
void pul_measure_start (PulMeasure *self, const char *prefix);
PulRange pul_measure_get_range (const PulMeasure *self);
/* Whether value and range are good, and the sensor reports no fault. */
gboolean pul_measure_is_sound (const PulMeasure *self, const PulObject *object);
/* The number in a column of @variable, which may be NULL, or else @fallback. */
double pul_variable_get_number (const PulVariable *variable, const char *column, double fallback);

typedef enum
{
  PUL_SCALE_NONE,
  PUL_SCALE_TICKS,
  PUL_SCALE_NUMBERS
} PulScaleLook;

/* All that a gauge draws from. Places are shares of the range, and NaN if unknown. */
typedef struct
{
  PulRange range;
  double share; /* a little beyond 0 or 1 when off the scale */
  double markers[PUL_N_LIMITS];
  PulExcess excess;
  gboolean sound;
} PulReading;

typedef struct
{
  PulObject parent;
  PulMeasure measure;
  PulColor color;
  PulColor background;
  PulColor warning_background;
  PulColor alarm_background;
  PulColor error_color;
  PulColor frame;
  double frame_width;
  gboolean markers;
  int marked;
  PulColor marker_color;
  int scale; /* PulScaleLook */
  int divisions;
  PulColor scale_color;
  double tick_width;
  PulLimits limits;

  PulReading reading;
  PulCaptions captions;
} PulGauge;

extern const PulProperty pul_gauge_look_properties[];
extern const PulProperty pul_gauge_scale_properties[];
#define PUL_GAUGE_GROUPS(process, look)                                                            \
  PUL_OBJECT_GROUPS, { N_ ("Process"), pul_measure_properties, offsetof (PulGauge, measure) },     \
      { N_ ("Process"), process, 0 }, { N_ ("Look"), look, 0 },                                    \
      { N_ ("Look"), pul_gauge_look_properties, 0 },                                               \
      { N_ ("Scale"), pul_gauge_scale_properties, 0 }, PUL_LIMITS_GROUP (PulGauge, limits)

/* For the class's hooks of the same names. */
void pul_gauge_check (const PulObject *object, PulLocation at, PulProblems *problems);
void pul_gauge_start (PulObject *object);
void pul_gauge_stop (PulObject *object);
gboolean pul_gauge_update (PulObject *object);
char *pul_gauge_get_text (const PulObject *object);

PulColor pul_gauge_get_color (const PulGauge *self);
PulColor pul_gauge_get_background (const PulGauge *self);
/* For a scale with @room for that many intervals. */
PulTicks pul_gauge_get_ticks (const PulGauge *self, double room);
/* The badge of an excess or of a value that is not good, if there is one. */
void pul_gauge_draw_badge (const PulGauge *self, cairo_t *cr, PulXY centre);
