/* Samples out of the archive and into it: history, import-history. */
#include "app/command.h"
#include "runtime/archive/listing.h"
#include "runtime/base/moment.h"
#include "runtime/base/table-writer.h"
#include "runtime/base/text.h"
#include "runtime/station/table-import.h"

#include <math.h>
#include <unistd.h>

#define BAR_WIDTH 40

typedef struct
{
  const PulProject *project;
  GPtrArray *variables;
  GPtrArray *histories;
  gboolean with_status;
  gint64 origin;        /* where a pattern starts */
  PulTableWriter *file; /* NULL for standard output */
  GString *line;
  guint64 rows;
} Listing;

static void
put_text (Listing *self, const char *text)
{
  if (self->file)
    pul_table_writer_add_text (self->file, text);
  else
    pul_csv_append (self->line, text, TRUE);
  g_string_append_c (self->line, ',');
}

static void
put_value (Listing *self, const PulSample *sample)
{
  g_autofree char *text =
      pul_sample_is_bad (sample) ? g_strdup ("") : pul_value_to_string (&sample->value);
  gboolean is_whole = sample->value.kind == PUL_KIND_INT || sample->value.kind == PUL_KIND_UINT;
  double number = *text ? g_ascii_strtod (text, NULL) : NAN;

  /* A spreadsheet would round a number of more than 15 digits. */
  if (self->file && is_whole && fabs (number) >= 1e15)
    pul_table_writer_add_verbatim (self->file, text);
  else if (self->file)
    pul_table_writer_add_number (self->file, number);
  g_string_append_c (g_string_append (self->line, text), ',');
}

static void
end_row (Listing *self)
{
  if (self->file)
    pul_table_writer_end_row (self->file);
  else
    pul_print ("%.*s\n", (int) self->line->len - 1, self->line->str);
  g_string_truncate (self->line, 0);
}

static void
put_header (Listing *self)
{
  static const char *const words[] = { "value", "quality", "status" };

  put_text (self, "time");
  for (guint i = 0; i < self->variables->len; i++)
    for (guint j = 0; j < 2 + (guint) self->with_status; j++)
      {
        const PulVariable *variable = self->variables->pdata[i];
        g_autofree char *heading = g_strconcat (variable->name, j ? " " : NULL, words[j], NULL);
        put_text (self, self->variables->len == 1 ? words[j] : heading);
      }
  end_row (self);
}

static void
put_row (gint64 time, const PulSample *cells, gpointer data)
{
  Listing *self = data;
  g_autofree char *stamp = pul_time_to_iso (time + self->origin);

  if (self->file)
    pul_table_writer_add_time (self->file, time + self->origin, self->project->zone);
  g_string_append_c (g_string_append (self->line, stamp), ',');
  for (guint i = 0; i < self->variables->len; i++)
    {
      char status[16];
      put_value (self, &cells[i]);
      put_text (self, pul_quality_names[pul_status_quality (cells[i].status)]);
      if (self->with_status && g_snprintf (status, sizeof status, "0x%02X", cells[i].status))
        put_text (self, status);
    }
  end_row (self);
  self->rows++;
}

static gboolean
open_histories (Listing *self, const PulCall *call, gint64 from, GError **error)
{
  g_autofree char *state = pul_call_find_stored_state (call, error);
  guint patterns = 0;
  if (!state)
    return FALSE;

  for (char **name = call->arguments + 1; *name; name++)
    {
      const PulVariable *variable = pul_variable_base_find (self->project->variables, *name, error);
      const PulArchiving *entry =
          variable ? pul_variable_find_entry (variable, pul_call_get_option (call, "entry"), error)
                   : NULL;
      PulHistory *history = entry ? pul_history_open (state, variable->name, entry, error) : NULL;
      if (!history)
        return FALSE;
      g_ptr_array_add (self->variables, (gpointer) variable);
      g_ptr_array_add (self->histories, history);
      patterns += entry->type == 'P';
    }
  self->origin = patterns ? from : 0;
  return !patterns || patterns == self->histories->len
         || pul_fail (error, _ ("patterns need a file of their own"));
}

static gboolean
read_aggregation (const PulCall *call, PulAggregation *out, GError **error)
{
  const char *name = pul_call_get_option (call, "aggregate");
  const char *interval = pul_call_get_option (call, "interval");
  const char *align = pul_call_get_option (call, "align");

  if (!name)
    return (!interval && !align) || pul_fail (error, _ ("expected %s"), "--aggregate NAME");
  if (pul_call_get_option (call, "bounds"))
    return pul_fail (error, _ ("--bounds is for raw samples"));

  out->interval_us = MAX (out->to - out->from, 1);
  if (!(out->aggregate = pul_aggregate_find (name, error))
      || (align
          && !pul_parse_choice (align, (const char *const[]){ "opc", "askom", NULL }, &out->askom,
                                error))
      || (interval
          && !pul_parse_duration_between (interval, G_TIME_SPAN_MILLISECOND,
                                          36600 * G_TIME_SPAN_DAY, &out->interval_us, error)))
    return FALSE;
  return (out->to - out->from) / out->interval_us
             <= PUL_MAX_INTERVALS / (g_strv_length (call->arguments) - 1)
         || pul_fail (error, _ ("that makes more than %d results: choose a longer interval"),
                      PUL_MAX_INTERVALS);
}

/* An empty table must not pass for a variable without a value. */
static void
mention_held_value (const PulVariable *variable, PulHistory *history, gint64 from)
{
  PulSample held;
  if (!pul_history_find_before (history, from, &held) || pul_sample_is_bad (&held)
      || from >= pul_history_get_end (history))
    return;

  g_autofree char *time = pul_time_to_iso (held.time);
  g_autofree char *value = pul_value_to_string (&held.value);
  pul_print_error (_ ("%s did not change in this time: it has been %s since %s.\n"), variable->name,
                   value, time);
}

static int
report_remarks (const Listing *self, gint64 from)
{
  int status = PUL_EXIT_DONE;
  for (guint i = 0; i < self->histories->len; i++)
    {
      const PulVariable *variable = self->variables->pdata[i];
      GPtrArray *damage = pul_history_get_damage (self->histories->pdata[i]);
      if (!self->rows)
        mention_held_value (variable, self->histories->pdata[i], from);
      for (guint j = 0; j < damage->len; j++, status = PUL_EXIT_FAILED)
        pul_print_error ("pulpit: %s: %s\n", variable->name, (char *) damage->pdata[j]);
    }
  return status;
}

static int
run_history (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PulProject) project = pul_call_load_project (call);
  PulAggregation range = { .zone = project ? project->zone : NULL, .now = g_get_real_time () };
  int status =
      project ? pul_call_read_range (call, project, &range.from, &range.to) : PUL_EXIT_FAILED;
  if (status != PUL_EXIT_DONE)
    return status;
  if (!read_aggregation (call, &range, &error))
    return pul_call_refuse (call, "%s", error->message);

  const char *path = pul_call_get_option (call, "output");
  g_autoptr (GPtrArray) variables = g_ptr_array_new ();
  g_autoptr (GPtrArray) histories =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pul_history_free);
  g_autoptr (GString) line = g_string_new (NULL);
  g_autoptr (PulTableWriter) file = NULL;
  Listing listing = { project, variables, histories, pul_call_get_option (call, "status") != NULL,
                      .line = line };
  if (!open_histories (&listing, call, range.from, &error)
      || (path && !(listing.file = file = pul_table_writer_new (path, &error))))
    return pul_report_error (error);

  range.from -= listing.origin;
  range.to -= listing.origin;
  if (listing.origin)
    range.zone = NULL;
  put_header (&listing);
  if (range.aggregate)
    pul_list_aggregates (histories, &range, put_row, &listing);
  else
    pul_list_samples (histories, range.from, range.to, pul_call_get_option (call, "bounds") != NULL,
                      put_row, &listing);
  return !file || pul_table_writer_finish (file, &error) ? report_remarks (&listing, range.from)
                                                         : pul_report_error (error);
}

static void
draw_progress (double share, gpointer data)
{
  int *drawn = data;
  int percent = (int) (100 * share);
  if (percent == *drawn)
    return;

  g_autofree char *bar = g_strnfill (BAR_WIDTH, '.');
  memset (bar, '#', CLAMP (percent, 0, 100) * BAR_WIDTH / 100);
  pul_print_error ("\r[%s] %3d%%", bar, *drawn = percent);
}

static int
run_import (const PulCall *call)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PulProblems) problems = pul_problems_new ();
  const char *order = pul_call_get_option (call, "date-order");
  const char *zone_name = pul_call_get_option (call, "timezone");
  g_autoptr (GTimeZone) zone = zone_name ? g_time_zone_new_identifier (zone_name) : NULL;
  int order_index = -1;
  int drawn = -1;

  if (order
      && !pul_parse_choice (order, (const char *const[]){ "dmy", "mdy", "ymd", NULL }, &order_index,
                            &error))
    return pul_call_refuse (call, "%s", error->message);
  if (zone_name && !zone)
    return pul_call_refuse (
        call, _ ("expected a time zone such as Europe/Warsaw, UTC or +01:00, found “%s”"),
        zone_name);

  g_autoptr (PulProject) project = pul_call_load_project (call);
  g_autofree char *state = pul_call_get_state_folder (call);
  const char *variable = pul_call_get_option (call, "variable");
  if (!project)
    return PUL_EXIT_FAILED;
  if (variable && !pul_variable_base_find (project->variables, variable, &error))
    return pul_report_error (error);

  PulTableImport import = { .path = call->arguments[1],
                            .state_folder = state,
                            .variable = variable,
                            .entry = pul_call_get_option (call, "entry"),
                            .encoding = pul_call_get_option (call, "encoding"),
                            .zone = zone ? zone : project->zone,
                            .date_order = order_index + 1,
                            .progress = isatty (STDERR_FILENO) ? draw_progress : NULL,
                            .data = &drawn };
  gboolean done = pul_import_table (project, &import, problems);
  if (drawn >= 0)
    pul_print_error ("\r%*s\r", BAR_WIDTH + 7, "");
  if (!done)
    return pul_report_problems (problems);

  g_autofree char *first = pul_time_to_iso (import.first);
  g_autofree char *last = pul_time_to_iso (import.last);
  pul_print_error (_ ("Imported from %s to %s. Rows: %lu, variables: %u.\n"), first, last,
                   (gulong) import.rows, import.variables);
  return pul_report_problems (problems);
}

#define ENTRY_OPTION                                                                               \
  {                                                                                                \
    "entry", "E", N_ ("The archiving entry: 1, 2, or its type")                                    \
  }

static const PulOption history_options[] = {
  PUL_RANGE_OPTIONS,
  { "aggregate", "NAME", N_ ("Average, Min, Max, Total, Delta… instead of the samples") },
  { "interval", "D", N_ ("What each result covers, such as 1h or 1d; by default the whole time") },
  { "align", "opc|askom", N_ ("Whether a result covers the interval after its time, or before") },
  { "bounds", NULL, N_ ("Add the sample before the period and the one after it") },
  { "status", NULL, N_ ("Add the OPC status word") },
  ENTRY_OPTION,
  { "output", "FILE", N_ ("Save as CSV or xlsx"), 'o' },
  { 0 },
};

static const PulOption import_options[] = {
  { "date-order", "ORDER", N_ ("dmy, mdy or ymd, where the dates do not show it") },
  { "timezone", "ZONE", N_ ("Of times that name none, instead of the application's") },
  { "encoding", "NAME", N_ ("The file's encoding, if it is not recognised") },
  { "variable", "VAR", N_ ("The variable that a column headed “value” belongs to") },
  ENTRY_OPTION,
  { 0 },
};

const PulCommand pul_history_command = {
  "history",
  "APP VAR… --from T --to T",
  N_ ("Show or export archived samples, or their aggregates"),
  2,
  1001,
  history_options,
  run_history
};
const PulCommand pul_import_history_command = {
  "import-history", "APP FILE", N_ ("Add a table of times and values to the archive"), 2, 2,
  import_options,   run_import
};
