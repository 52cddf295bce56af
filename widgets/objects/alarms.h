/* The object `alarms`: what alarms.c keeps and alarms-draw.c shows. */
#pragma once

#include "widgets/objects/objects.h"

typedef enum
{
  PUL_LIST_ACTIVE,
  PUL_LIST_HISTORY,
  PUL_LIST_BANNER
} PulAlarmListView;

typedef struct
{
  PulObject parent;
  int view; /* PulAlarmListView */
  char *selection;
  int level;
  double row_height;
  double font_size;

  PulCriteria criteria;
  GArray *alarms;    /* of PulAlarm */
  GPtrArray *events; /* of PulAlarmEvent; NULL until the journal has answered */
  char *trouble;     /* why there is nothing to show, or NULL */
  guint top;         /* the first row in sight */
  guint current;     /* the keyboard's row */

  PulSubscription *subscription;
  GCancellable *reading;
  gboolean is_outdated; /* what is being read */
  PulTimer *hold;
  gboolean is_held;
  gint64 moved_at; /* when rows last moved under the pointer; monotonic */
  PulOccurrence pressed;

  GArray *cells; /* alarms-draw.c's; NULL once they are outdated */
  PulXY cells_size;
} PulAlarmList;

typedef enum
{
  PUL_PART_NOTHING,
  PUL_PART_ROW,
  PUL_PART_BUTTON, /* that acknowledges the row */
  PUL_PART_UP,
  PUL_PART_DOWN,
} PulAlarmListPart;

guint pul_alarm_list_count (const PulAlarmList *self);
/* How many rows there is room for; at least 1. */
guint pul_alarm_list_measure (const PulAlarmList *self);
PulAlarmListPart pul_alarm_list_find_part (const PulAlarmList *self, PulXY point, guint *row);
char *pul_alarm_list_get_text (const PulObject *object);
void pul_alarm_list_draw (PulObject *object, cairo_t *cr);
void pul_alarm_list_draw_sample (PulObject *object, cairo_t *cr);
