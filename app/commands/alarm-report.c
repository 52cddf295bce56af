/* The command alarm-report. */
#include "app/command.h"

#include "runtime/analysis/report.h"
#include "runtime/base/text.h"

static int
read_options (const PulCall *call, PulAlarmReport *report, int *form)
{
  const char *table = pul_call_get_option (call, "table");
  const char *format = pul_call_get_option (call, "format");
  const char *top = pul_call_get_option (call, "top");
  g_autoptr (GError) error = NULL;
  gint64 count = 10;

  if ((table && !pul_parse_choice (table, pul_analysis_table_names, &report->table, &error))
      || (format && !pul_parse_choice (format, pul_report_form_names, form, &error))
      || (top && !pul_parse_integer (top, 1, PUL_MAX_ALARM_NUMBER, &count, &error)))
    return pul_call_refuse (call, "%s", error->message);
  if (pul_call_get_option (call, "status"))
    return pul_call_refuse (
        call, _ ("the analysis needs every event of an alarm, and takes no --status"));
  if (format && pul_call_get_option (call, "output"))
    return pul_call_refuse (call, _ ("the name of the file tells its format"));
  report->top = count;
  return PUL_EXIT_DONE;
}

static int
run_report (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  g_auto (PulCriteria) criteria = { 0 };
  PulAlarmReport report = { .table = PUL_ALL_ANALYSIS_TABLES };
  PulAnalysisRequest request = { .now = g_get_real_time (), .criteria = &criteria };
  int form = PUL_REPORT_TEXT;
  int status = read_options (call, &report, &form);

  if (status != PUL_EXIT_DONE
      || (status = pul_call_read_criteria (call, &criteria)) != PUL_EXIT_DONE)
    return status;

  g_autoptr (PulProject) project = pul_call_load_project (call);
  status =
      project ? pul_call_read_range (call, project, &request.from, &request.to) : PUL_EXIT_FAILED;
  if (status != PUL_EXIT_DONE)
    return status;

  request.base = project->alarms;
  g_autofree char *state = pul_call_find_stored_state (call, &error);
  g_autoptr (PulDatabase) log =
      state ? pul_alarm_log_open (state, PUL_DATABASE_SNAPSHOT, &error) : NULL;
  g_autoptr (PulAnalysis) analysis = log ? pul_analysis_run (log, &request, NULL, &error) : NULL;
  if (!analysis)
    return pul_report_error (error);

  const char *output = pul_call_get_option (call, "output");
  report.analysis = analysis;
  report.station = project->name;
  report.zone = project->zone;
  if (output)
    return pul_alarm_report_save (&report, output, &error) ? PUL_EXIT_DONE
                                                           : pul_report_error (error);

  g_autofree char *text = pul_alarm_report_write (&report, form);
  pul_print ("%s", text);
  return PUL_EXIT_DONE;
}

static const PulOption options[] = {
  PUL_RANGE_OPTIONS,
  PUL_CRITERIA_OPTIONS,
  { "table", "NAME", N_ ("Only this table") },
  { "format", "FORMAT", N_ ("text, csv (one table) or json") },
  { "top", "N", N_ ("How many of the most frequent and the longest; 10 unless given") },
  { "output", "FILE", N_ ("Write a .txt, .json, .csv or .xlsx file instead"), 'o' },
  { 0 },
};

const PulCommand pul_alarm_report_command = {
  "alarm-report",
  "APP --from T --to T",
  N_ ("Judge the alarms of a period by the marks of ISA-18.2"),
  1,
  1,
  options,
  run_report,
  N_ ("Tables: marks, rate, floods, frequent, longest, chattering, stale, acknowledgement, "
      "priorities.\n")
};
