/* Saved trends: NAME.trend in the folder "trends" of the application or of its state. */
#pragma once

#include "executive/trend/plot.h"
#include "runtime/station/station.h"

#define PUL_TREND_FORMAT 1

/* NULL after any mistake but a variable that is missing, whose trace stays empty. */
PulPlot *pul_plot_read (const char *path, const PulProject *project, gint64 now,
                        PulProblems *problems);
char *pul_plot_to_xml (const PulPlot *self);
void pul_check_trends (const PulProject *project, PulProblems *problems);

/* @name may start with a folder. The operator's comes before the application's. */
PulPlot *pul_plot_load (const PulStation *station, const char *name, GError **error);

typedef struct
{
  const char *name; /* both interned; the name has no suffix, and starts with its folder */
  const char *path;
  gboolean is_applications;
} PulSavedTrend;

/* Of PulSavedTrend, sorted by name: those within @folder, or with "" all. */
GArray *pul_saved_trends_list (const PulStation *station, const char *folder);
/* Where a trend of this name is saved. */
char *pul_saved_trend_make_path (const PulStation *station, const char *name,
                                 gboolean is_applications, GError **error);
/* Writes @plot, or without one deletes the file, on another thread. The task returns a boolean. */
void pul_saved_trend_store (const char *path, const PulPlot *plot, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer data);
