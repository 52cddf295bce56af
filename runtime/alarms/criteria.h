/* A selection of alarms or of the journal's events, by time, text, type, status, group and number.
 * All that is given must hold. */
#pragma once

#include "runtime/alarms/alarm.h"

typedef enum
{
  PUL_CRITERION_FROM, /* times count only in the journal */
  PUL_CRITERION_TO,
  PUL_CRITERION_TEXT,   /* how it starts, with * and ? */
  PUL_CRITERION_TYPES,  /* as alarm.def names them */
  PUL_CRITERION_STATUS, /* names of states for alarms, and of events for the journal */
  PUL_CRITERION_GROUPS,
  PUL_CRITERION_NUMBERS, /* 2,4,5-89; or after a !, all others */
  PUL_N_CRITERIA
} PulCriterion;

/* NULL-terminated. */
extern const char *const pul_criterion_names[];

/* Starts as zeros, which select everything. Read-only outside of criteria.c. */
typedef struct
{
  char *texts[PUL_N_CRITERIA]; /* as given; NULL if not */
  char *pattern;
  guint types; /* a bit for each; 0 is all */
  guint states;
  guint events;
  GStrv groups;
  GArray *ranges; /* of guint: the first and the last of each */
  gboolean other_numbers;
  /* The interned code of the language that texts are searched and read in, or NULL for the primary
   * one. Its owner may set it; it is not saved. */
  const char *language;
} PulCriteria;

/* An empty @text takes it away. Nothing changes if it is refused. */
gboolean pul_criteria_set (PulCriteria *self, PulCriterion criterion, const char *text,
                           GError **error);
/* Sets each NAME=VALUE of @text, which has semicolons or line breaks between them. */
gboolean pul_criteria_parse (PulCriteria *self, const char *text, GError **error);
/* As pul_criteria_parse reads it. */
char *pul_criteria_to_string (const PulCriteria *self);
void pul_criteria_copy (PulCriteria *self, const PulCriteria *from);
void pul_criteria_clear (PulCriteria *self);

/* By type, group and number. */
gboolean pul_criteria_take_kind (const PulCriteria *self, guint number, PulAlarmType type,
                                 const char *group);
gboolean pul_criteria_take_group (const PulCriteria *self, const char *group);
gboolean pul_criteria_take_text (const PulCriteria *self, const char *text);
/* Unless the status names states, those that are put aside are left out. */
gboolean pul_criteria_take_alarm (const PulCriteria *self, const PulAlarm *alarm);
void pul_criteria_get_period (const PulCriteria *self, GTimeZone *zone, gint64 now, gint64 *from,
                              gint64 *to);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulCriteria, pul_criteria_clear)
