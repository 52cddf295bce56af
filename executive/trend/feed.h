/* Keeps a plot supplied from a station, without ever waiting for it. Columns are read a screen
 * ahead on either side, so that panning finds them there. */
#pragma once

#include "executive/trend/plot.h"
#include "runtime/station/station.h"

/* So many changes are kept of a variable that is not archived. */
#define PUL_MAX_LOGGED_SAMPLES 100000

typedef struct PulFeed PulFeed;

/* Borrows both. @changed is called when something has been read. */
PulFeed *pul_feed_new (PulStation *station, PulPlot *plot, void (*changed) (gpointer),
                       gpointer data);
void pul_feed_free (PulFeed *self);

/* Must follow any change to the plot. */
void pul_feed_update (PulFeed *self);
/* Moves on to the present; about once a second. */
void pul_feed_tick (PulFeed *self);
/* As after an import. */
void pul_feed_reread (PulFeed *self);

gboolean pul_feed_is_busy (const PulFeed *self);
/* Whether the figures, dots and rows are not yet those of the plot as it is now set. */
gboolean pul_feed_is_behind (const PulFeed *self);
/* Why the last reading failed, or what it found damaged; or NULL. */
const char *pul_feed_get_trouble (const PulFeed *self);

/* Takes the present values, and the anchors that variables give. */
void pul_plot_follow (PulPlot *self, PulStation *station);
