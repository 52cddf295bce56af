/* Which variable a Modbus slave has at which address. Immutable once made. */
#pragma once

#include "runtime/variables/variable.h"

/* The variables of @channel, sorted by unit, area and address. */
GPtrArray *pul_slave_map_new (const PulVariableBase *variables, const PulChannelConfig *channel);
/* Reports the overlapping addresses of every slave among @channels. */
void pul_slave_map_check (const PulVariableBase *variables, const GPtrArray *channels,
                          PulProblems *problems);

gboolean pul_slave_map_has_unit (const GPtrArray *map, guint unit);
/* Finds the variables, from *@first to before *@end, in the unit, area, offset and length of
 * @range. FALSE if one of those addresses has none. */
gboolean pul_slave_map_find (const GPtrArray *map, const PulPoint *range, guint *first, guint *end);
