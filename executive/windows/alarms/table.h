/* A list view of alarm records. Its model is only a count: a record is asked for when its row is in
 * sight, so that a flood costs no more than a screenful. */
#pragma once

#include "executive/windows/alarms/record.h"

#include <gtk/gtk.h>

#define PUL_TYPE_ALARM_TABLE (pul_alarm_table_get_type ())
G_DECLARE_FINAL_TYPE (PulAlarmTable, pul_alarm_table, PUL, ALARM_TABLE, GtkBox)

typedef struct
{
  PulAlarmRecord (*get) (gpointer data, guint row);
  void (*selected) (gpointer data);
  void (*scrolled) (gpointer data);
  void (*acknowledge) (gpointer data, guint row); /* its button was clicked */
  void (*activated) (gpointer data);              /* by Enter or a double click */
} PulAlarmTableOwner;

PulAlarmTable *pul_alarm_table_new (const char *name, gboolean selects_many,
                                    const PulAlarmTableOwner *owner, gpointer data);
/* Both must last while there are rows. */
void pul_alarm_table_set_columns (PulAlarmTable *self, const PulAlarmColumn *columns,
                                  GTimeZone *zone);

/* The records change only between these two. Those that were selected stay so, by their keys. */
void pul_alarm_table_begin_change (PulAlarmTable *self);
void pul_alarm_table_end_change (PulAlarmTable *self, guint count);

guint pul_alarm_table_count (PulAlarmTable *self);
GtkSelectionModel *pul_alarm_table_get_selection (PulAlarmTable *self);
/* The rows [*@first, *@end), of which nearly all of the height can be seen. */
void pul_alarm_table_get_in_sight (PulAlarmTable *self, guint *first, guint *end);
void pul_alarm_table_scroll_to (PulAlarmTable *self, guint row);
