/* The commands for alarms: alarms, ack, shelve and exclude. */
#include "app/command.h"

#include "runtime/alarms/log.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/station/requests.h"

static int
send_order (const PulCall *call, const char *order, const char *subject, const char *duration)
{
  const char *note = pul_call_get_option (call, "note");
  g_autoptr (GError) error = NULL;

  return pul_call_ask (
             call, (const char *[]){ "order", order, subject, duration, note ? note : "", NULL },
             &error)
             ? PUL_EXIT_DONE
             : pul_report_error (error);
}

static gboolean
is_number (const char *text, GError **error)
{
  gint64 number;
  return pul_parse_integer (text, 0, PUL_MAX_ALARM_NUMBER, &number, error);
}

static int
run_ack (const PulCall *call)
{
  g_autoptr (GError) error = NULL;

  return is_number (call->arguments[1], &error)
             ? send_order (call, "acknowledge", call->arguments[1], "0")
             : pul_call_refuse (call, "%s", error->message);
}

static int
run_shelve (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  gint64 duration;

  if (!is_number (call->arguments[1], &error)
      || !pul_parse_duration (call->arguments[2], &duration, &error))
    return pul_call_refuse (call, "%s", error->message);
  return send_order (call, duration ? "shelve" : "unshelve", call->arguments[1],
                     call->arguments[2]);
}

static int
run_exclude (const PulCall *call)
{
  return send_order (call, pul_call_get_option (call, "end") ? "include" : "exclude",
                     call->arguments[1], "0");
}

static gboolean
print_event (const PulAlarmEvent *event, gpointer with_notes)
{
  g_autofree char *time = pul_time_to_iso (event->time);
  g_autoptr (GString) texts = g_string_new (NULL);
  const char *cells[] = { event->user, event->text, pul_alarm_type_names[event->type], event->group,
                          event->note };

  for (guint i = 0; i < (with_notes ? G_N_ELEMENTS (cells) : 2); i++)
    pul_csv_append (g_string_append_c (texts, ','), cells[i], TRUE);
  pul_print ("%s,%u,%s%s\n", time, event->number, pul_event_names[event->kind], texts->str);
  return TRUE;
}

static gboolean
print_stored_alarms (PulDatabase *log, const PulProject *project, const PulCriteria *criteria,
                     GError **error)
{
  g_autoptr (GArray) alarms = pul_alarm_log_read_states (log, project->alarms, error);
  g_autofree char *table = alarms ? pul_alarms_to_csv (alarms, criteria) : NULL;

  if (table)
    pul_print ("%s", table);
  return table != NULL;
}

int
pul_call_read_criteria (const PulCall *self, PulCriteria *criteria)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = pul_project_folder_of (self->arguments[0]);
  g_autofree char *state = pul_call_get_state_folder (self);
  const char *saved = pul_call_get_option (self, "selection");

  if (saved && !pul_criteria_load ((PulSetFolders){ folder, state }, saved, criteria, &error))
    return pul_report_error (error);
  for (PulCriterion i = PUL_CRITERION_TEXT; i < PUL_N_CRITERIA; i++)
    {
      const char *text = pul_call_get_option (self, pul_criterion_names[i]);
      if (text && !pul_criteria_set (criteria, i, text, &error))
        return pul_call_refuse (self, "--%s: %s", pul_criterion_names[i], error->message);
    }
  return PUL_EXIT_DONE;
}

static int
run_alarms (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  g_auto (PulCriteria) criteria = { 0 };
  gboolean journal = pul_call_get_option (call, "from") || pul_call_get_option (call, "to");
  gboolean details = pul_call_get_option (call, "details") != NULL;
  int status = pul_call_read_criteria (call, &criteria);
  g_autofree char *wanted = pul_criteria_to_string (&criteria);
  const char *code = pul_call_get_option (call, "language");
  g_autoptr (PulProject) project =
      code && status == PUL_EXIT_DONE ? pul_call_load_project (call) : NULL;
  const PulLanguage *language =
      project ? pul_languages_find (project->languages, code, &error) : NULL;

  if (code && status == PUL_EXIT_DONE && !language)
    return error ? pul_report_error (error) : PUL_EXIT_FAILED;
  criteria.language = language ? language->code : NULL;

  if (status != PUL_EXIT_DONE
      || (!journal
          && pul_call_ask (call, (const char *[]){ "alarms", wanted, criteria.language, NULL },
                           &error)))
    return status;
  if (error && !g_error_matches (error, PUL_ERROR, PUL_ERROR_NOT_RUNNING))
    return pul_report_error (error);
  g_clear_error (&error);
  if (!project)
    project = pul_call_load_project (call);

  gint64 from = 0;
  gint64 to = 0;
  status = !project  ? PUL_EXIT_FAILED
           : journal ? pul_call_read_range (call, project, &from, &to)
                     : PUL_EXIT_DONE;
  if (status != PUL_EXIT_DONE)
    return status;

  g_autofree char *state = pul_call_find_stored_state (call, &error);
  g_autoptr (PulDatabase) log =
      state ? pul_alarm_log_open (state, PUL_DATABASE_READ, &error) : NULL;
  if (log && journal)
    pul_print ("time,number,event,user,text%s\n", details ? ",type,group,note" : "");
  gboolean ok = log
                && (journal ? pul_alarm_log_read_events (log, from, to, &criteria, print_event,
                                                         GINT_TO_POINTER (details), &error)
                            : print_stored_alarms (log, project, &criteria, &error));
  return ok ? PUL_EXIT_DONE : pul_report_error (error);
}

static const PulOption alarms_options[] = {
  PUL_RANGE_OPTIONS,
  PUL_CRITERIA_OPTIONS,
  PUL_LANGUAGE_OPTION,
  { "details", NULL, N_ ("In the journal: add the type, the group and the note") },
  { 0 },
};

/* All but the first are those of the other orders too. */
static const PulOption order_options[] = {
  { "end", NULL, N_ ("Take them back into service") },
  { "note", "TEXT", N_ ("A note for the journal") },
  PUL_CREDENTIAL_OPTIONS,
  { 0 },
};

const PulCommand pul_alarms_command = {
  "alarms",
  "APP [--from T --to T]",
  N_ ("List the alarms that are not normal, or the journal of a period"),
  1,
  1,
  alarms_options,
  run_alarms
};
const PulCommand pul_ack_command = {
  "ack", "APP NUMBER", N_ ("Acknowledge an alarm"), 2, 2, order_options + 1, run_ack
};
const PulCommand pul_shelve_command = { "shelve",
                                        "APP NUMBER DURATION",
                                        N_ ("Put an alarm aside for a time; 0 brings it back"),
                                        3,
                                        3,
                                        order_options + 1,
                                        run_shelve };
const PulCommand pul_exclude_command = { "exclude",
                                         "APP {NUMBER | SET} [--end]",
                                         N_ ("Take an alarm, or a set of them, out of service"),
                                         2,
                                         2,
                                         order_options,
                                         run_exclude };
