/* How the table of alarms paints a row. */
#pragma once

#include "executive/windows/alarms/record.h"

#include <gtk/gtk.h>

#define PUL_ALARM_ROW_HEIGHT 44
#define PUL_ALARM_HEADER_HEIGHT 28
#define PUL_ALARM_TICK_WIDTH 44

typedef struct
{
  const PulAlarmColumn *columns;
  double widths[PUL_N_ALARM_COLUMNS];
  GTimeZone *zone;
  gboolean has_ticks; /* a box before each row, so that a finger can select several */
} PulAlarmCells;

void pul_alarm_cells_lay_out (PulAlarmCells *self, int width);
/* PUL_RECORD_END is the tick box. */
PulAlarmColumn pul_alarm_cells_pick (const PulAlarmCells *self, double x);
void pul_alarm_cells_paint_titles (const PulAlarmCells *self, GtkWidget *widget,
                                   GtkSnapshot *snapshot);
void pul_alarm_cells_paint (const PulAlarmCells *self, GtkWidget *widget, GtkSnapshot *snapshot,
                            const PulAlarmRecord *record, gboolean selected);
/* The whole text of a cell that cannot show all of it; otherwise NULL. */
char *pul_alarm_cells_get_cut_text (const PulAlarmCells *self, GtkWidget *widget,
                                    const PulAlarmRecord *record, PulAlarmColumn column);
/* All that the row says, for a screen reader. */
char *pul_alarm_cells_describe (const PulAlarmCells *self, const PulAlarmRecord *record);
