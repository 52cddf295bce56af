/* Editing the points of a trace's pattern: its `draft`, in order of time. Each change chooses the
 * point that it concerns. */
#pragma once

#include "executive/trend/plot.h"

#define PUL_MAX_PATTERN_POINTS 10000

/* Takes @points. */
gboolean pul_pattern_begin (PulTrace *self, GArray *points, GError **error);
/* From now on it shows what is stored. */
void pul_pattern_end (PulTrace *self);

/* A @value of NaN opens a gap. With an @index of -1 it adds a point; otherwise it moves that one.
 */
gboolean pul_pattern_put (PulTrace *self, int index, gint64 offset_us, double value,
                          GError **error);
/* Moves the chosen point, but not past its neighbours. */
void pul_pattern_drag (PulTrace *self, gint64 offset_us, double value);
void pul_pattern_remove_chosen (PulTrace *self);
