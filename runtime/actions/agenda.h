/* The actions that application.xml holds: <schedule> by the clock, <trigger> by a variable, and the
 * <step> of a named set. */

#pragma once

#include "runtime/base/xml.h"
#include "runtime/variables/variable.h"

typedef enum
{
  PUL_AGENDA_SCHEDULE,
  PUL_AGENDA_TRIGGER,
  PUL_AGENDA_STEP
} PulAgendaKind;

/* The texts are interned. */
typedef struct
{
  PulAgendaKind kind;
  PulLocation at;
  const char *action;
  const char *key; /* the same for an entry that says the same, wherever it stands */
  const char *set; /* of a step */
  gboolean confirm;
  guint level;

  gint64 time_of_day_us;
  gint64 every_us; /* 0: once a day */
  guint days;      /* bit 0 is Monday */
  int day;         /* of the month; 0 is any, and 31 the last */

  const PulVariable *variable;
  int comparison;
  PulValue value; /* a number */
  gint64 interval_us;
} PulAgendaEntry;

/* Appends to @agenda, an array of PulAgendaEntry. Whether the action is understood is the caller's
 * to check. */
void pul_agenda_read (GArray *agenda, PulXml *element, const PulVariableBase *variables,
                      PulProblems *problems);

/* For another element with the attributes of a schedule, or those of a trigger's condition. */
void pul_agenda_read_times (PulAgendaEntry *self, PulXml *element, PulProblems *problems);
void pul_agenda_read_condition (PulAgendaEntry *self, PulXml *element,
                                const PulVariableBase *variables, PulProblems *problems);

/* The last moment of a schedule that is not after @time and less than a day before it, or 0. A
 * time of day that the zone skips stands for the moment after the gap, and one that it repeats for
 * the first of the two. */
gint64 pul_agenda_entry_find_moment (const PulAgendaEntry *self, GTimeZone *zone, gint64 time);
/* Whether a moment has come since @looked_at that is not yet among @moments, an array of gint64 to
 * which it is then added. */
gboolean pul_agenda_entry_is_due (const PulAgendaEntry *self, GTimeZone *zone, gint64 looked_at,
                                  gint64 now, GArray *moments);

/* For a trigger. */
gboolean pul_agenda_entry_holds (const PulAgendaEntry *self, const PulValue *value);
