/* A variable's sample together with its own limits, for what shows variables without binding them.
 */
#pragma once

#include "runtime/station/station.h"
#include "widgets/mask/limits.h"

typedef struct
{
  const PulVariable *variable;
  PulSample sample;
  PulLimits limits;
  PulExcess excess;   /* 0 unless the sample is good */
  gboolean is_unsure; /* one of its limits is a variable that is not good */
} PulGauging;

void pul_gauging_init (PulGauging *self, const PulVariable *variable,
                       const PulVariableBase *variables);
void pul_gauging_watch (const PulGauging *self, PulSubscription *subscription);
void pul_gauging_read (PulGauging *self, PulStation *station);
void pul_gauging_clear (PulGauging *self);
/* One or two triangles as text, or "". */
const char *pul_gauging_get_sign (const PulGauging *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulGauging, pul_gauging_clear)
