/* The commands that ask a station, or read what it has stored: get, set, alarms, ack. */
#include "app/command.h"
#include "runtime/alarms/log.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/station/engine.h"
#include "runtime/station/remote.h"
#include "runtime/station/requests.h"

static gboolean
ask (const PulCall *call, GError **error)
{
  g_autofree char *state = pul_call_get_state_folder (call);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  const char *time = pul_call_get_option (call, "time");
  const char *quality = pul_call_get_option (call, "quality");

  g_strv_builder_add (builder, call->command->name);
  g_strv_builder_addv (builder, (const char **) call->arguments + 1);
  if (time || quality)
    g_strv_builder_add_many (builder, time ? time : "", quality ? quality : "", NULL);
  g_auto (GStrv) words = g_strv_builder_end (builder);

  /* With only a simulation running, that is the station meant; but nobody may take it for the
   * plant. */
  g_autofree char *simulation = pul_state_folder_of (call->arguments[0], state, TRUE);
  gboolean simulated = !pul_engine_runs_on (state) && pul_engine_runs_on (simulation);
  if (simulated)
    pul_print_error ("pulpit: %s\n", _ ("this station is a simulation"));

  g_autofree char *output =
      pul_remote_ask (simulated ? simulation : state, (const char *const *) words, error);
  if (output)
    pul_print ("%s", output);
  return output != NULL;
}

static int
run_request (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  return ask (call, &error) ? PUL_EXIT_DONE : pul_report_error (error);
}

static int
run_ack (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  gint64 number;
  if (!pul_parse_integer (call->arguments[1], 0, PUL_MAX_ALARM_NUMBER, &number, &error))
    return pul_call_refuse (call, "%s", error->message);
  return run_request (call);
}

static void
print_event (const PulAlarmEvent *event, gpointer unused)
{
  g_autofree char *time = pul_time_to_iso (event->time);
  g_autoptr (GString) texts = g_string_new (NULL);
  pul_csv_append (texts, event->user, TRUE);
  g_string_append_c (texts, ',');
  pul_csv_append (texts, event->text, TRUE);
  pul_print ("%s,%u,%s,%s\n", time, event->number, event->event, texts->str);
}

static gboolean
print_stored_alarms (PulDatabase *log, const PulProject *project, GError **error)
{
  g_autoptr (GArray) alarms = pul_alarm_log_read_states (log, project->alarms, error);
  g_autofree char *table = alarms ? pul_alarms_to_csv (alarms) : NULL;
  if (table)
    pul_print ("%s", table);
  return table != NULL;
}

static int
run_alarms (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  gboolean journal = pul_call_get_option (call, "from") || pul_call_get_option (call, "to");

  if (!journal && ask (call, &error))
    return PUL_EXIT_DONE;
  if (error && !g_error_matches (error, PUL_ERROR, PUL_ERROR_NOT_RUNNING))
    return pul_report_error (error);
  g_clear_error (&error);

  g_autoptr (PulProject) project = pul_call_load_project (call);
  gint64 from = 0;
  gint64 to = 0;
  int status = !project  ? PUL_EXIT_FAILED
               : journal ? pul_call_read_range (call, project, &from, &to)
                         : PUL_EXIT_DONE;
  if (status != PUL_EXIT_DONE)
    return status;

  g_autofree char *state = pul_call_find_stored_state (call, &error);
  g_autoptr (PulDatabase) log =
      state ? pul_alarm_log_open (state, PUL_DATABASE_READ, &error) : NULL;
  if (log && journal)
    pul_print ("time,number,event,user,text\n");
  gboolean ok = log
                && (journal ? pul_alarm_log_read_events (log, from, to, print_event, NULL, &error)
                            : print_stored_alarms (log, project, &error));
  return ok ? PUL_EXIT_DONE : pul_report_error (error);
}

static const PulOption set_options[] = {
  { "time", "T", N_ ("The value's own time, on a channel that takes one") },
  { "quality", "Q", N_ ("Its quality: good, uncertain, bad, or a status such as 0x44") },
  { 0 },
};

const PulCommand pul_get_command = {
  "get", "APP VAR…", N_ ("Show variables of the running station"), 2, G_MAXUINT, NULL, run_request
};
const PulCommand pul_set_command = {
  "set",       "APP VAR VALUE", N_ ("Write a variable, and wait until the device confirms"), 3, 3,
  set_options, run_request
};
const PulCommand pul_alarms_command = {
  "alarms",
  "APP [--from T --to T]",
  N_ ("List the alarms that are not normal, or the journal of a period"),
  1,
  1,
  (const PulOption[]){ PUL_RANGE_OPTIONS, { 0 } },
  run_alarms
};
const PulCommand pul_ack_command = { "ack", "APP NUMBER", N_ ("Acknowledge an alarm"), 2, 2,
                                     NULL,  run_ack };
