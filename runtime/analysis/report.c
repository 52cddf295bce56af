#include "runtime/analysis/report.h"

#include "runtime/base/escape.h"
#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/table-writer.h"
#include "runtime/base/text.h"

#include <math.h>

const char *const pul_report_form_names[] = { "text", "csv", "json", NULL };

typedef struct
{
  const PulAlarmReport *report;
  const PulAnalysisColumn *columns;
  GString *out;
  GPtrArray *texts;
  PulTableWriter *sheet;
} Writer;

static gboolean
includes (const PulAlarmReport *self, PulAnalysisTable table)
{
  return self->table == PUL_ALL_ANALYSIS_TABLES || self->table == (int) table;
}

static void
write_rows (Writer *writer, PulAnalysisTable table, PulAnalysisRowFunc func)
{
  writer->columns = pul_analysis_layouts[table].columns;
  pul_analysis_read_table (writer->report->analysis, table, writer->report->top, func, writer);
}

char *
pul_analysis_describe (const PulAnalysis *self, GTimeZone *zone)
{
  g_autofree char *from = pul_time_format (self->from, zone, "%Y-%m-%d %H:%M");
  g_autofree char *to = pul_time_format (self->to, zone, "%Y-%m-%d %H:%M");

  if (self->watched_us <= 0)
    return g_strdup (_ ("The station did not run in this period"));
  return g_strdup_printf (_ ("%s – %s, alarms: %u"), from, to, self->starts);
}

static void
gather_row (const PulAnalysisCell *cells, gpointer data)
{
  Writer *writer = data;

  for (guint i = 0; writer->columns[i].name; i++)
    g_ptr_array_add (writer->texts, pul_analysis_cell_format (&cells[i], writer->columns[i].kind,
                                                              writer->report->zone));
}

static void
write_text_table (Writer *writer, PulAnalysisTable table)
{
  const PulAnalysisLayout *layout = &pul_analysis_layouts[table];
  g_autoptr (GPtrArray) texts = writer->texts = g_ptr_array_new_with_free_func (g_free);
  int widths[PUL_MAX_ANALYSIS_COLUMNS] = { 0 };
  guint count = 0;

  do
    g_ptr_array_add (texts, g_strdup (_ (layout->columns[count].label)));
  while (layout->columns[++count].name);
  write_rows (writer, table, gather_row);
  g_string_append_printf (writer->out, "\n%s\n", _ (layout->title));
  if (texts->len == count)
    {
      g_string_append_printf (writer->out, "  %s\n", _ (layout->if_empty));
      return;
    }

  for (guint i = 0; i < texts->len; i++)
    widths[i % count] = MAX (widths[i % count], g_utf8_strlen (texts->pdata[i], -1));
  for (guint i = 0; i < texts->len; i++)
    {
      const char *text = texts->pdata[i];
      int room = widths[i % count] - (int) g_utf8_strlen (text, -1);
      gboolean is_left = layout->columns[i % count].kind == PUL_COLUMN_TEXT
                         || layout->columns[i % count].kind == PUL_COLUMN_TIME;
      gboolean is_last = (i + 1) % count == 0;

      g_string_append_printf (writer->out, "  %*s%s%*s%s", is_left ? 0 : room, "", text,
                              is_left && !is_last ? room : 0, "", is_last ? "\n" : "");
    }
  if (table == PUL_ANALYSIS_RESPONSE)
    {
      g_autofree char *sentence = pul_analysis_describe_response (writer->report->analysis);
      g_string_append_printf (writer->out, "  %s\n", sentence);
    }
}

static void
write_text (Writer *writer)
{
  const PulAlarmReport *report = writer->report;
  const PulAnalysis *analysis = report->analysis;
  g_autofree char *period = pul_analysis_describe (analysis, report->zone);
  g_autofree char *stopped = pul_analysis_format_duration (
      (double) (analysis->to - analysis->from - analysis->watched_us) / G_USEC_PER_SEC);

  g_string_append_printf (writer->out, "%s\n%s\n", report->station, period);
  if (analysis->watched_us <= 0)
    return;
  if (analysis->watched_us < analysis->to - analysis->from)
    {
      g_string_append_printf (writer->out, _ ("The station was stopped for %s of this time"),
                              stopped);
      g_string_append_c (writer->out, '\n');
    }
  /* The rate is too long to read, unless it is asked for. */
  for (PulAnalysisTable table = 0; table < PUL_N_ANALYSIS_TABLES; table++)
    if (table == PUL_ANALYSIS_RATE ? report->table == PUL_ANALYSIS_RATE : includes (report, table))
      write_text_table (writer, table);
}

static double
round_number (double number)
{
  return round (number * 1000) / 1000;
}

static void
append_number (GString *out, double number, const char *if_none)
{
  char buffer[PUL_NUMBER_TEXT_SIZE];
  g_string_append (
      out, isfinite (number) ? pul_number_to_text (round_number (number), FALSE, buffer) : if_none);
}

static void
append_cell (GString *out, const PulAnalysisCell *cell, PulColumnKind kind, PulReportForm form)
{
  g_autofree char *time = kind == PUL_COLUMN_TIME ? pul_time_to_iso (cell->time) : NULL;

  if (!time && kind != PUL_COLUMN_TEXT)
    append_number (out, cell->number, form == PUL_REPORT_JSON ? "null" : "");
  else if (form == PUL_REPORT_JSON)
    pul_json_append_text (out, time ? time : cell->text);
  else
    pul_csv_append (out, time ? time : cell->text, TRUE);
}

static void
write_csv_row (const PulAnalysisCell *cells, gpointer data)
{
  Writer *writer = data;

  for (guint i = 0; writer->columns[i].name; i++)
    {
      append_cell (writer->out, &cells[i], writer->columns[i].kind, PUL_REPORT_CSV);
      g_string_append_c (writer->out, writer->columns[i + 1].name ? ',' : '\n');
    }
}

static void
write_csv (Writer *writer)
{
  PulAnalysisTable table = MAX (writer->report->table, PUL_ANALYSIS_MARKS);

  for (const PulAnalysisColumn *column = pul_analysis_layouts[table].columns; column->name;
       column++)
    g_string_append_printf (writer->out, "%s%c", column->name, column[1].name ? ',' : '\n');
  write_rows (writer, table, write_csv_row);
}

static void
write_json_row (const PulAnalysisCell *cells, gpointer data)
{
  Writer *writer = data;

  g_string_append (writer->out,
                   writer->out->str[writer->out->len - 1] == '[' ? "\n    {" : ",\n    {");
  for (guint i = 0; writer->columns[i].name; i++)
    {
      g_string_append_printf (writer->out, "%s\"%s\": ", i ? ", " : "", writer->columns[i].name);
      append_cell (writer->out, &cells[i], writer->columns[i].kind, PUL_REPORT_JSON);
    }
  g_string_append_c (writer->out, '}');
}

static void
write_json (Writer *writer)
{
  const PulAnalysis *analysis = writer->report->analysis;
  g_autofree char *from = pul_time_to_iso (analysis->from);
  g_autofree char *to = pul_time_to_iso (analysis->to);
  GString *out = writer->out;
  double per_second = analysis->acknowledged ? 1.0 / G_USEC_PER_SEC : NAN;

  pul_json_append_text (g_string_append (out, "{\n  \"station\": "), writer->report->station);
  g_string_append_printf (out, ",\n  \"from\": \"%s\",\n  \"to\": \"%s\",\n  \"alarms\": %u", from,
                          to, analysis->starts);
  append_number (g_string_append (out, ",\n  \"watched_s\": "),
                 (double) analysis->watched_us / G_USEC_PER_SEC, "null");
  append_number (g_string_append (out, ",\n  \"mean_acknowledgement_s\": "),
                 analysis->response_sum_us * per_second / MAX (analysis->acknowledged, 1), "null");
  append_number (g_string_append (out, ",\n  \"longest_acknowledgement_s\": "),
                 (double) analysis->slowest_response_us * per_second, "null");
  for (PulAnalysisTable table = 0; table < PUL_N_ANALYSIS_TABLES; table++)
    if (includes (writer->report, table))
      {
        g_string_append_printf (out, ",\n  \"%s\": [", pul_analysis_table_names[table]);
        write_rows (writer, table, write_json_row);
        g_string_append_c (out, ']');
      }
  g_string_append (out, "\n}\n");
}

char *
pul_alarm_report_write (const PulAlarmReport *self, PulReportForm form)
{
  static void (*const writers[]) (Writer *) = { write_text, write_csv, write_json };
  Writer writer = { self, .out = g_string_new (NULL) };

  writers[form](&writer);
  return g_string_free (writer.out, FALSE);
}

static void
write_sheet_row (const PulAnalysisCell *cells, gpointer data)
{
  Writer *writer = data;

  for (guint i = 0; writer->columns[i].name; i++)
    if (writer->columns[i].kind == PUL_COLUMN_TEXT)
      pul_table_writer_add_text (writer->sheet,
                                 cells[i].wording ? cells[i].wording : cells[i].text);
    else if (writer->columns[i].kind == PUL_COLUMN_TIME)
      pul_table_writer_add_time (writer->sheet, cells[i].time, writer->report->zone);
    else
      pul_table_writer_add_number (writer->sheet, round_number (cells[i].number));
  pul_table_writer_end_row (writer->sheet);
}

static void
write_sheet_table (Writer *writer, PulAnalysisTable table)
{
  static const char *const units[PUL_COLUMN_TIME + 1] = {
    [PUL_COLUMN_PERCENT] = " [%]", [PUL_COLUMN_SECONDS] = " [s]"
  };

  pul_table_writer_end_row (writer->sheet);
  pul_table_writer_add_text (writer->sheet, _ (pul_analysis_layouts[table].title));
  pul_table_writer_end_row (writer->sheet);
  for (const PulAnalysisColumn *column = pul_analysis_layouts[table].columns; column->name;
       column++)
    {
      g_autofree char *label = g_strconcat (_ (column->label), units[column->kind], NULL);
      pul_table_writer_add_text (writer->sheet, label);
    }
  pul_table_writer_end_row (writer->sheet);
  write_rows (writer, table, write_sheet_row);
}

gboolean
pul_alarm_report_save (const PulAlarmReport *self, const char *path, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);
  gboolean is_json = g_str_has_suffix (lower, ".json");

  if (is_json || g_str_has_suffix (lower, ".txt"))
    {
      g_autofree char *text =
          pul_alarm_report_write (self, is_json ? PUL_REPORT_JSON : PUL_REPORT_TEXT);
      return pul_file_save (path, text, -1, error);
    }

  g_autoptr (PulTableWriter) sheet = pul_table_writer_new (path, error);
  g_autofree char *period = pul_analysis_describe (self->analysis, self->zone);
  Writer writer = { self, .sheet = sheet };
  if (!sheet)
    return FALSE;

  pul_table_writer_add_text (sheet, self->station);
  pul_table_writer_add_text (sheet, period);
  pul_table_writer_end_row (sheet);
  for (PulAnalysisTable table = 0; table < PUL_N_ANALYSIS_TABLES; table++)
    if (table != PUL_ANALYSIS_RATE && includes (self, table))
      write_sheet_table (&writer, table);
  /* Last, since it is by far the longest. */
  if (includes (self, PUL_ANALYSIS_RATE))
    write_sheet_table (&writer, PUL_ANALYSIS_RATE);
  return pul_table_writer_finish (sheet, error);
}
