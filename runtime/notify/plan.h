/* Who is told of which alarms, and how: <notifications> in application.xml. Immutable once
 * loaded. */
#pragma once

#include "runtime/alarms/criteria.h"
#include "runtime/notify/duty.h"
#include "runtime/notify/route.h"

/* One way to reach one person; or a webhook, which is its own recipient. */
typedef struct
{
  const char *name;
  const PulRoute *route;
  const char *address;
} PulContact;

typedef enum
{
  PUL_RECIPIENT_PERSON, /* or a webhook */
  PUL_RECIPIENT_GROUP,
  PUL_RECIPIENT_SCHEDULE
} PulRecipientKind;

typedef struct
{
  PulDutyTimes times;
  GPtrArray *who; /* of PulRecipient; empty if nobody is meant to be on duty */
} PulDuty;

typedef struct
{
  PulRecipientKind kind;
  const char *name;
  GPtrArray *contacts; /* of a person: PulContact */
  GPtrArray *members;  /* of a group: PulRecipient */
  GArray *duties;      /* of a schedule: PulDuty */
} PulRecipient;

typedef struct
{
  PulCriteria criteria;
  guint events;    /* a bit for each PulEventKind */
  gint64 after_us; /* if not 0, the alarm must have been unacknowledged for so long */
  GPtrArray *to;   /* of PulRecipient */
} PulNotifyRule;

typedef struct
{
  GPtrArray *routes;
  GPtrArray *recipients;
  GPtrArray *rules;
  gint64 gather_us;
  gint64 pause_us;
  gint64 retry_us;
  gint64 give_up_us;
} PulNotifyPlan;

PulNotifyPlan *pul_notify_plan_new (void);
void pul_notify_plan_free (PulNotifyPlan *self);
void pul_notify_plan_read (PulNotifyPlan *self, PulXml *element, const char *folder,
                           const PulAlarmBase *alarms, PulProblems *problems);

/* Reads <notifications>, or one of its children, by itself, so that its questions are noted. Only
 * the mistakes of a route can be found that way. */
void pul_notify_element_question (PulXml *element, const char *folder, const PulAlarmBase *alarms,
                                  PulProblems *problems);

const PulRecipient *pul_notify_plan_find (const PulNotifyPlan *self, const char *name,
                                          GError **error);
const PulContact *pul_notify_plan_find_contact (const PulNotifyPlan *self, const char *name,
                                                const char *route);

/* Adds the PulContact that @self stands for at @time, unless they are there. FALSE for a schedule
 * that has a gap then. */
gboolean pul_recipient_resolve (const PulRecipient *self, GTimeZone *zone, gint64 time,
                                GPtrArray *contacts);
/* Their names, with commas between; NULL in a gap. */
char *pul_recipient_list_names (const PulRecipient *self, GTimeZone *zone, gint64 time);
