/* notifications.db: what is to be told to whom, what became of it, and how far the journal has been
 * followed. The station writes it; a command may add a test. */
#pragma once

#include "runtime/alarms/log.h"
#include "runtime/notify/plan.h"

/* The file stores these numbers: append only. */
typedef enum
{
  PUL_NOTICE_WAITING,
  PUL_NOTICE_SENT,
  PUL_NOTICE_FAILED,
  PUL_NOTICE_WITHDRAWN, /* the alarm was dealt with before it could go out */
} PulNoticeState;

/* NULL-terminated. The labels are still to be translated. */
extern const char *const pul_notice_state_names[];
extern const char *const pul_notice_state_labels[];

/* One event for one contact. No text is NULL. */
typedef struct
{
  gint64 id;
  gint64 queued;
  const char *recipient;
  const char *route; /* "" while it is held for a schedule that has nobody on duty */
  gboolean is_test;
  gint64 waited_us; /* of an escalation: how long the alarm has been unacknowledged */
  PulAlarmEvent event;
  PulNoticeState state;
  guint attempts;
  gint64 finished;
  const char *reason; /* of the last failure */
} PulNotice;

typedef void (*PulNoticeFunc) (const PulNotice *notice, gpointer data);

/* The waiting notices of one contact up to an id, which go out as one message. A test goes alone.
 */
typedef struct
{
  const char *recipient; /* interned, as is the next */
  const char *route;
  gboolean is_test;
  gint64 first_id;
  gint64 last_id;
  guint count;
  gint64 left; /* when it went on its way */
} PulBundle;

/* That of its event, or "escalation", or "test". */
const char *pul_notice_get_event_name (const PulNotice *self);

PulDatabase *pul_queue_open (const char *state_folder, PulDatabaseMode mode, GError **error);
gboolean pul_queue_exists (const char *state_folder);

/* Of @notice, all from `state` on and its id are ignored. */
gboolean pul_queue_add (PulDatabase *queue, const PulNotice *notice, GError **error);
/* Up to @limit that wait and as many others, each newest first. A negative @limit is none. */
gboolean pul_queue_read (PulDatabase *queue, gboolean only_waiting, gint64 limit,
                         PulNoticeFunc func, gpointer data, GError **error);
gboolean pul_queue_read_one (PulDatabase *queue, gint64 id, PulNoticeFunc func, gpointer data,
                             GError **error);
guint pul_queue_count_waiting (PulDatabase *queue);

/* An array of PulBundle: all that waits. */
GArray *pul_queue_list_bundles (PulDatabase *queue, GError **error);
/* Leaves only the oldest @most in @bundle. */
void pul_queue_shorten (PulDatabase *queue, PulBundle *bundle, guint most);
/* The @most urgent, in that order; or, if not @by_urgency, the oldest. */
gboolean pul_queue_read_bundle (PulDatabase *queue, const PulBundle *bundle, gboolean by_urgency,
                                guint most, PulNoticeFunc func, gpointer data, GError **error);
/* Notes an attempt that left them in @state. */
gboolean pul_queue_settle (PulDatabase *queue, const PulBundle *bundle, PulNoticeState state,
                           gint64 now, const char *reason, GError **error);
/* Passes what was held for a schedule to each of @contacts. */
gboolean pul_queue_hand_over (PulDatabase *queue, const PulBundle *held, const GPtrArray *contacts,
                              GError **error);
/* Gives up on what has failed for too long, and forgets what was finished long ago. */
gboolean pul_queue_tidy (PulDatabase *queue, gint64 now, gint64 give_up_us, GError **error);

/* A contact is failing from one failure to its next success. NULL is a success. */
gboolean pul_queue_set_failure (PulDatabase *queue, const char *recipient, const char *route,
                                const char *reason, GError **error);
/* Adds a text for each contact of @plan that is failing, and for each schedule that a rule names
 * and that has nobody on duty. */
gboolean pul_queue_list_troubles (PulDatabase *queue, const PulNotifyPlan *plan, GTimeZone *zone,
                                  gint64 now, GPtrArray *texts, GError **error);
