/* Conditional archiving of one series: once in each period it evaluates the condition, and hands
 * the recorder the samples from before, during and after it. The rest of the time is a gap. */
#pragma once

#include "runtime/archive/condition.h"
#include "runtime/archive/recorder.h"

typedef struct PulTrigger PulTrigger;

PulTrigger *pul_trigger_new (PulRecorder *recorder, PulVarId variable);
void pul_trigger_free (PulTrigger *self);
/* After its recorder has taken over. @before is NULL if the series had no condition. */
void pul_trigger_take_over (PulTrigger *self, const PulTrigger *before);

/* Does nothing until its next period. Returns the wall time at which that is due. */
gint64 pul_trigger_poll (PulTrigger *self, const PulSample *live, gint64 now, GArray *records);
