#include "runtime/station/access.h"

#include "runtime/security/password.h"
#include "runtime/station/integrity.h"

struct PulAccess
{
  PulWorker *engine;
  PulWorker *checker;
  PulAudit *audit;
  PulStation *station;
  PulProcess *process;
  PulAlarmKeeper *keeper;
  PulUser operator;
  PulIntegrity *integrity; /* NULL on a virtual clock */
  gboolean files_differ;   /* for its thread to write, and atomic */
  GArray *notes;
  GMutex notes_lock;
};

typedef struct
{
  PulAccess *access;
  PulAuditRecord record; /* owns its texts */
} PostedRecord;

typedef struct
{
  PulStation *station;
  PulAccountRequest request; /* owns its passwords and its user's texts */
  GTask *task;
} PostedRequest;

typedef struct
{
  PulAccess *access;
  PulUser user;
} PostedOperator;

static void
note_in_journal (PulAccess *self, const PulAuditRecord *record)
{
  gboolean is_log_on = record->kind == PUL_AUDIT_LOG_ON && record->result == PUL_AUDIT_DONE;
  PulSystemAlarm event = record->alarming ? PUL_SYSTEM_EVENT_WRONG_PASSWORDS
                         : is_log_on      ? PUL_SYSTEM_EVENT_LOGGED_ON
                                          : PUL_SYSTEM_EVENT_LOGGED_OFF;

  if (!record->alarming && !is_log_on && record->kind != PUL_AUDIT_LOG_OFF)
    return;
  pul_alarm_keeper_note (self->keeper,
                         pul_alarm_base_find (self->station->project->alarms, event, NULL),
                         PUL_EVENT_SYSTEM, g_intern_string (record->subject), NULL);
  pul_alarm_keeper_commit (self->keeper);
}

/* The plant must stay operable with a full disk, so all goes on without its record. */
gint64
pul_access_record (PulAccess *self, const PulAuditRecord *record)
{
  g_autoptr (GError) error = NULL;
  gint64 sequence =
      pul_audit_add (self->audit, pul_clock_wall (self->station->clock), record, &error);

  if (!sequence)
    pul_messages_post (self->station->messages, PUL_SEVERITY_ERROR,
                       _ ("The audit trail could not record “%s %s”: %s"),
                       pul_audit_kind_names[record->kind], record->subject ? record->subject : "",
                       error->message);
  if (sequence && record->kind == PUL_AUDIT_NOTE)
    {
      g_mutex_lock (&self->notes_lock);
      pul_notes_follow (self->notes, sequence, pul_clock_wall (self->station->clock), record);
      g_mutex_unlock (&self->notes_lock);
      pul_live_table_announce (self->station->live, PUL_NEWS_NOTES);
    }
  note_in_journal (self, record);
  return sequence;
}

static void
record_job (gpointer unused, gpointer data)
{
  g_autofree PostedRecord *posted = data;

  pul_access_record (posted->access, &posted->record);
  g_free ((char *) posted->record.subject);
  g_free ((char *) posted->record.before);
  g_free ((char *) posted->record.after);
  g_free ((char *) posted->record.detail);
}

void
pul_access_post_record (PulAccess *self, const PulAuditRecord *record)
{
  PostedRecord posted = { self, *record };

  posted.record.subject = g_strdup (record->subject);
  posted.record.before = g_strdup (record->before);
  posted.record.after = g_strdup (record->after);
  posted.record.detail = g_strdup (record->detail);
  pul_worker_post (self->engine, record_job, g_memdup2 (&posted, sizeof posted));
}

static void
pass_record_on (const PulAuditRecord *record, gpointer self)
{
  pul_access_post_record (self, record);
}

GArray *
pul_access_list_notes (PulAccess *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->notes_lock);
  return g_array_copy (self->notes);
}

static void
files_job (gpointer unused, gpointer data)
{
  PulAccess *self = data;

  pul_alarm_keeper_set (
      self->keeper,
      pul_alarm_base_find (self->station->project->alarms, PUL_SYSTEM_ALARM_FILES_DIFFER, NULL),
      g_atomic_int_get (&self->files_differ), pul_clock_wall (self->station->clock), NULL);
  pul_alarm_keeper_commit (self->keeper);
}

static void
on_files_checked (gboolean differ, gpointer data)
{
  PulAccess *self = data;

  g_atomic_int_set (&self->files_differ, differ);
  pul_worker_post (self->engine, files_job, self);
}

void
pul_access_check_files (PulAccess *self, const PulProject *project, const PulActor *actor)
{
  if (self->integrity)
    pul_integrity_check (self->integrity, project, actor);
}

static void
record_station (PulAccess *self, const char *what)
{
  pul_access_record (
      self, &(PulAuditRecord){
                PUL_AUDIT_STATION, PUL_AUDIT_DONE, { g_get_user_name (), "command line" }, what });
}

static void
request_job (gpointer self, gpointer data)
{
  g_autofree PostedRequest *posted = data;
  g_autoptr (PulStation) station = posted->station;
  g_autoptr (GTask) task = posted->task;
  GError *error = NULL;
  GArray *users =
      pul_accounts_serve (&(PulAccounts){ station->state_folder, station->clock,
                                          &station->project->security, pass_record_on, self },
                          &posted->request, &error);

  pul_password_free ((char *) posted->request.password);
  pul_password_free ((char *) posted->request.new_password);
  pul_password_free ((char *) posted->request.user.id);
  g_free ((char *) posted->request.user.name);
  if (users)
    g_task_return_pointer (task, users, (GDestroyNotify) g_array_unref);
  else
    g_task_return_error (task, error);
}

void
pul_access_post_request (PulAccess *self, PulStation *station, const PulAccountRequest *request,
                         GTask *task)
{
  PostedRequest posted = { pul_station_ref (station), *request, task };

  posted.request.password = g_strdup (request->password);
  posted.request.new_password = g_strdup (request->new_password);
  posted.request.user.id = g_strdup (request->user.id);
  posted.request.user.name = g_strdup (request->user.name);
  pul_worker_post (self->checker, request_job, g_memdup2 (&posted, sizeof posted));
}

static void
show_operator (PulAccess *self)
{
  const char *texts[] = { self->operator.id, self->operator.name };

  for (int i = 0; i < PUL_N_USER_VARIABLES; i++)
    {
      const PulVariable *variable = pul_variable_base_find (self->station->project->variables,
                                                            pul_user_variable_names[i], NULL);

      if (variable)
        pul_process_deliver (self->process, variable->id,
                             i == PUL_USER_LEVEL ? pul_value_int (self->operator.level)
                                                 : pul_value_text (texts[i]),
                             PUL_STATUS_GOOD);
    }
}

static void
operator_job (gpointer unused, gpointer data)
{
  g_autofree PostedOperator *posted = data;

  posted->access->operator= posted->user;
  show_operator (posted->access);
}

void
pul_access_post_operator (PulAccess *self, const PulUser *user)
{
  pul_worker_post (self->engine, operator_job,
                   g_memdup2 (&(PostedOperator){ self, *user }, sizeof (PostedOperator)));
}

void
pul_access_retarget (PulAccess *self, PulStation *station, PulProcess *process,
                     PulAlarmKeeper *keeper)
{
  gboolean starts = !self->station;

  self->station = station;
  self->process = process;
  self->keeper = keeper;
  if (starts && !pul_clock_is_virtual (station->clock))
    {
      record_station (self, "started");
      self->integrity = pul_integrity_new (
          station, &(PulIntegrityOwner){ pass_record_on, on_files_checked, self });
    }
  show_operator (self);
}

PulAccess *
pul_access_new (const PulStation *station, PulWorker *engine, GError **error)
{
  g_autoptr (PulAudit) audit =
      pul_audit_open (station->state_folder, pul_database_mode_for (station->clock), error);
  GArray *notes = audit ? pul_notes_read (audit, error) : NULL;
  if (!notes)
    return NULL;

  PulAccess *self = g_new0 (PulAccess, 1);
  *self = (PulAccess){ engine, pul_worker_new ("passwords", station->clock, self),
                       g_steal_pointer (&audit), .operator= { "", "" }, .notes = notes };
  g_mutex_init (&self->notes_lock);
  return self;
}

void
pul_access_stop (PulAccess *self)
{
  g_clear_pointer (&self->checker, pul_worker_free);
  g_clear_pointer (&self->integrity, pul_integrity_free);
}

void
pul_access_free (PulAccess *self)
{
  pul_access_stop (self);
  if (self->station && !pul_clock_is_virtual (self->station->clock))
    record_station (self, "stopped");
  pul_audit_close (self->audit);
  g_array_unref (self->notes);
  g_mutex_clear (&self->notes_lock);
  g_free (self);
}
