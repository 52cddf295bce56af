/* Which points are read together. */
#pragma once

#include "runtime/drivers/driver.h"

/* No block has more points than this. */
#define PUL_MAX_BLOCK_POINTS 2048

typedef struct
{
  guint first; /* index into the sorted points */
  guint count;
} PulSpan;

/* Sorts @points and returns the spans that become requests. */
GArray *pul_plan_blocks (GArray *points, const PulDriverClass *driver,
                         const PulChannelConfig *config);

/* How many points go into the first half of a block that the device refused: the cut is at the
 * hole nearest the middle, since a hole is the likeliest cause. */
guint pul_plan_split (const PulPoint *points, guint count);
