/* The commands for notifications: notifications and notify-test. */
#include "app/command.h"

#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/notify/trial.h"
#include "runtime/station/engine.h"

#include <signal.h>

/* Beyond the route's time-out, since another message may be ahead of the test. */
#define PATIENCE_US (10 * G_TIME_SPAN_SECOND)

static void
print_cells (const char *const *cells)
{
  g_autoptr (GString) line = g_string_new (NULL);

  for (const char *const *cell = cells; *cell; cell++)
    pul_csv_append (cell == cells ? line : g_string_append_c (line, ','), *cell, TRUE);
  pul_print ("%s\n", line->str);
}

static void
print_notice (const PulNotice *notice, gpointer unused)
{
  g_autofree char *queued = pul_time_to_iso (notice->queued);
  g_autofree char *finished = notice->finished ? pul_time_to_iso (notice->finished) : g_strdup ("");
  g_autofree char *attempts = g_strdup_printf ("%u", notice->attempts);
  g_autofree char *number = g_strdup_printf ("%u", notice->event.number);

  print_cells ((const char *[]){ queued, notice->recipient, notice->route,
                                 pul_notice_state_names[notice->state], attempts, finished,
                                 notice->is_test ? "" : number, pul_notice_get_event_name (notice),
                                 notice->event.text, notice->reason, NULL });
}

static int
print_duty (const PulCall *call, const PulProject *project)
{
  const char *at = pul_call_get_option (call, "at");
  g_autoptr (GError) error = NULL;
  gint64 time = g_get_real_time ();

  if (at && !pul_parse_time (at, project->zone, time, &time, &error))
    return pul_call_refuse (call, "%s", error->message);
  pul_print ("schedule,covered,who\n");
  for (guint i = 0; i < project->notifications->recipients->len; i++)
    {
      const PulRecipient *schedule = project->notifications->recipients->pdata[i];
      g_autofree char *names = pul_recipient_list_names (schedule, project->zone, time);
      if (schedule->kind == PUL_RECIPIENT_SCHEDULE)
        print_cells (
            (const char *[]){ schedule->name, names ? "true" : "false", names ? names : "", NULL });
    }
  return PUL_EXIT_DONE;
}

static int
run_notifications (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PulProject) project = pul_call_load_project (call);

  if (!project)
    return PUL_EXIT_FAILED;
  if (pul_call_get_option (call, "duty") || pul_call_get_option (call, "at"))
    return print_duty (call, project);

  g_autofree char *state = pul_call_find_stored_state (call, &error);
  g_autoptr (PulDatabase) queue = state ? pul_queue_open (state, PUL_DATABASE_READ, &error) : NULL;
  if (queue)
    pul_print ("queued,recipient,route,state,attempts,finished,number,event,text,reason\n");
  return queue
                 && pul_queue_read (queue, pul_call_get_option (call, "waiting") != NULL, -1,
                                    print_notice, NULL, &error)
             ? PUL_EXIT_DONE
             : pul_report_error (error);
}

typedef struct
{
  PulNoticeState state;
  GError **error;
} Outcome;

static void
note_outcome (const PulNotice *notice, gpointer data)
{
  Outcome *outcome = data;

  outcome->state = notice->state;
  if (notice->state > PUL_NOTICE_SENT)
    pul_set_error (outcome->error, "%s",
                   *notice->reason ? notice->reason : _ (pul_notice_state_labels[notice->state]));
}

static gboolean
wait_for_station (const char *state, gint64 id, const PulRoute *route, GError **error)
{
  g_autoptr (PulDatabase) queue = pul_queue_open (state, PUL_DATABASE_READ, error);
  gint64 deadline = g_get_monotonic_time () + 2 * route->timeout_us + PATIENCE_US;
  Outcome outcome = { PUL_NOTICE_WAITING, error };

  while (queue && pul_queue_read_one (queue, id, note_outcome, &outcome, error)
         && outcome.state == PUL_NOTICE_WAITING)
    {
      if (g_get_monotonic_time () > deadline || !pul_engine_runs_on (state))
        return pul_fail (error, _ ("the test is still waiting in the station's queue"));
      g_usleep (50 * G_TIME_SPAN_MILLISECOND);
    }
  return outcome.state == PUL_NOTICE_SENT;
}

/* A running station sends it itself: it is that one's settings and passwords which are to be tried.
 */
static int
run_test (const PulCall *call)
{
  if (pul_call_get_option (call, "simulate"))
    return pul_call_refuse (call, "%s", _ ("A simulation sends nothing"));

  g_autoptr (GError) error = NULL;
  g_autoptr (PulProject) project = pul_call_load_project (call);
  gint64 now = g_get_real_time ();
  int status = PUL_EXIT_DONE;
  if (!project)
    return PUL_EXIT_FAILED;

  g_autofree char *state = pul_call_find_stored_state (call, &error);
  g_autoptr (GPtrArray) contacts =
      state ? pul_trial_find_contacts (project, call->arguments[1], now, &error) : NULL;
  g_autoptr (GArray) ids = contacts && pul_engine_runs_on (state) && pul_queue_exists (state)
                               ? pul_trial_queue (state, contacts, now, &error)
                               : NULL;
  if (error || !contacts)
    return pul_report_error (error);

  signal (SIGPIPE, SIG_IGN);
  pul_print ("recipient,route,state,reason\n");
  for (guint i = 0; i < contacts->len; i++)
    {
      const PulContact *contact = contacts->pdata[i];
      g_autoptr (GError) failure = NULL;
      gboolean sent =
          ids ? wait_for_station (state, g_array_index (ids, gint64, i), contact->route, &failure)
              : pul_trial_send (project, state, contact, now, &failure);

      print_cells (
          (const char *[]){ contact->name, contact->route->name,
                            pul_notice_state_names[sent ? PUL_NOTICE_SENT : PUL_NOTICE_FAILED],
                            failure ? failure->message : "", NULL });
      status = sent ? status : PUL_EXIT_FAILED;
    }
  return status;
}

static const PulOption options[] = {
  { "waiting", NULL, N_ ("Only what has not gone out yet") },
  { "duty", NULL, N_ ("Who is on duty, instead") },
  { "at", "T", N_ ("Who is on duty at that time") },
  { 0 },
};

const PulCommand pul_notifications_command = {
  "notifications",
  "APP [--waiting | --duty]",
  N_ ("List the notifications that wait, and those that were sent"),
  1,
  1,
  options,
  run_notifications
};
const PulCommand pul_notify_test_command = {
  "notify-test",
  "APP NAME",
  N_ ("Send a test message to a person, group, schedule or webhook"),
  2,
  2,
  NULL,
  run_test
};
