/* The one interface through which sessions reach an engine. No call waits for a device or a disk:
 * results arrive in the caller's thread-default main context. Cancelling withdraws only the
 * interest in the result, never the write. */
#pragma once

#include "runtime/alarms/log.h"
#include "runtime/alarms/sets.h"
#include "runtime/archive/trend.h"
#include "runtime/audit/notes.h"
#include "runtime/drivers/counters.h"
#include "runtime/drivers/probe.h"
#include "runtime/drivers/write.h"
#include "runtime/project/project.h"
#include "runtime/security/accounts.h"
#include "runtime/variables/live-table.h"

typedef struct PulStation PulStation;
typedef struct PulRecipeOrder PulRecipeOrder; /* see runtime/recipes/orders.h */

/* Runs on the thread that searches the journal, and has @task return. */
typedef void (*PulJournalFunc) (PulDatabase *log, GTask *task);

/* Each takes its task, array and trend. */
typedef struct
{
  void (*write) (PulStation *self, const PulWrite *write, const PulActor *actor, GTask *task);
  void (*order_alarms) (PulStation *self, const PulAlarmOrder *order, GArray *occurrences,
                        const PulActor *actor, GTask *task);
  /* Without a @trend to fill, the task returns the history itself. */
  void (*read_history) (PulStation *self, PulVarId variable, const PulArchiving *entry,
                        PulTrend *trend, GTask *task);
  GArray *(*list_alarms) (PulStation *self, gboolean filtered);
  GArray *(*list_channels) (PulStation *self);
  void (*probe) (PulStation *self, GTask *task);
  void (*read_journal) (PulStation *self, PulJournalFunc read, GTask *task);
  int (*get_line_printer_failure) (PulStation *self);
  void (*skip_line_printer) (PulStation *self);
  void (*audit) (PulStation *self, const PulAuditRecord *record);
  void (*ask_accounts) (PulStation *self, const PulAccountRequest *request, GTask *task);
  void (*set_operator) (PulStation *self, const PulUser *user);
  GArray *(*list_notes) (PulStation *self);
  void (*check_files) (PulStation *self, const PulActor *actor);
  void (*order_recipes) (PulStation *self, const PulRecipeOrder *order, GTask *task);
} PulStationClass;

struct PulStation
{
  const PulStationClass *class;
  const PulProject *project;
  PulClock *clock;
  PulLiveTable *live;
  PulMessages *messages;
  gboolean simulated;       /* no device is read or written */
  const char *state_folder; /* interned */
  gboolean notifies;        /* what is put into its queue of notifications is sent */
};

/* A station stands for one state of the application. When that changes, the engine makes another;
 * the old one lasts while it has references, but refuses writes and gets no more values. */
PulStation *pul_station_ref (PulStation *self);
void pul_station_unref (PulStation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulStation, pul_station_unref)

/* Succeeds only once the device has confirmed. A failure also appears among the messages. The
 * callback may be NULL, here and in the next. */
void pul_station_write (PulStation *self, const PulWrite *write, const PulActor *actor,
                        GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);
/* It is carried out for as many as it can be; the first failure is reported. */
void pul_station_order_alarms (PulStation *self, const PulAlarmOrder *order,
                               const PulOccurrence *occurrences, gsize count, const PulActor *actor,
                               GCancellable *cancellable, GAsyncReadyCallback callback,
                               gpointer data);
gboolean pul_station_finish (GAsyncResult *result, GError **error);
/* Whether the control gate would let @write pass now; it is not recorded. */
gboolean pul_station_check_write (const PulStation *self, const PulWrite *write,
                                  const PulActor *actor, GError **error);

/* The part of that which concerns who asks. */
gboolean pul_security_check_actor (const PulSecurity *security, const PulVariable *variable,
                                   const PulActor *actor, GError **error);

/* Adds to the audit trail. All is copied. */
void pul_station_audit (PulStation *self, const PulAuditRecord *record);
/* Of PulNote: those that are pinned, oldest first. */
GArray *pul_station_list_notes (PulStation *self);

/* Has the application's files looked at now. What has changed is put down to @actor. */
void pul_station_check_files (PulStation *self, const PulActor *actor);

/* All of @request is copied. The result is as pul_accounts_serve says. */
void pul_station_ask_accounts (PulStation *self, const PulAccountRequest *request,
                               GCancellable *cancellable, GAsyncReadyCallback callback,
                               gpointer data);
GArray *pul_station_ask_accounts_finish (GAsyncResult *result, GError **error);
/* Who is at the station's own screen. */
void pul_station_set_operator (PulStation *self, const PulUser *user);

/* Fills a trend with the settings of @grid from the archive; it stays empty if the variable is not
 * archived. */
void pul_station_read_trend (PulStation *self, PulVarId variable, const PulTrend *grid,
                             GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer data);
/* NULL if it was cancelled. */
PulTrend *pul_station_read_trend_finish (GAsyncResult *result);

/* The history of one of the variable's entries as of now, for the caller to read on a thread of its
 * own. */
void pul_station_open_history (PulStation *self, PulVarId variable, const PulArchiving *entry,
                               GAsyncReadyCallback callback, gpointer data);
/* NULL if it cannot be opened; the messages then say why. */
PulHistory *pul_station_open_history_finish (GAsyncResult *result);

/* Replaces the variable's pattern by @points, an array of PulSample that is copied. Whoever may
 * write the variable may do so. Finished by pul_station_finish. */
void pul_station_save_pattern (PulStation *self, const PulVariable *variable, const GArray *points,
                               const PulActor *actor, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer data);

/* An array of PulAlarm: those not normal, newest first. */
GArray *pul_station_list_alarms (PulStation *self);
/* The same of those that have a filter. */
GArray *pul_station_list_filters (PulStation *self);

/* A page of the journal. @criteria may be NULL, and their times are not looked at. */
void pul_station_read_events (PulStation *self, const PulEventPage *page,
                              const PulCriteria *criteria, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer data);
/* Of PulAlarmEvent, newest first. Fails if it was cancelled. */
GPtrArray *pul_station_read_events_finish (GAsyncResult *result, GError **error);
/* For whatever else reads much of the journal. Takes @task. */
void pul_station_read_journal (PulStation *self, PulJournalFunc read, GTask *task);

static inline PulSetFolders
pul_station_get_set_folders (const PulStation *self)
{
  return (PulSetFolders){ self->project->folder, self->state_folder };
}

/* Of the printer of alarms; see runtime/alarms/printer.h. */
int pul_station_get_line_printer_failure (PulStation *self);
void pul_station_skip_line_printer (PulStation *self);

/* An array of PulChannelCounters, for each channel that reads a device. */
GArray *pul_station_list_channels (PulStation *self);

/* Takes @probe and runs it: over the station's own connection if a channel has the very same
 * settings, since a line cannot be opened twice. @self may be NULL. */
void pul_station_probe (PulStation *self, PulProbe *probe, GTimeZone *zone,
                        GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);
/* The result's own; NULL if it was cancelled. */
const PulProbe *pul_station_probe_finish (GAsyncResult *result);
