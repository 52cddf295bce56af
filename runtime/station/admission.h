/* What the control gate asks of a write. */

#pragma once

#include "runtime/station/station.h"

/* Sets @raw, whose value is the caller's to clear, to what would go to the device. */
gboolean pul_write_admit (const PulProject *project, const PulWrite *asked, const PulActor *actor,
                          PulWrite *raw, GError **error);
