/* The commands that print the variable base and add to it. */
#include "app/command.h"
#include "runtime/base/text.h"
#include "runtime/project/import.h"

static void
append_cell (GString *line, const char *cell)
{
  pul_csv_append (line, cell, !pul_columns_is_numeric (cell));
  g_string_append_c (line, ',');
}

static void
print_line (GString *line)
{
  pul_print ("%s\n", g_string_truncate (line, line->len - 1)->str);
  g_string_truncate (line, 0);
}

/* The known columns, then the user attributes of all tables. */
static GPtrArray *
list_headings (const PulVariableBase *base)
{
  GPtrArray *headings = g_ptr_array_new ();
  for (int i = 0; i < PUL_N_COLUMNS; i++)
    g_ptr_array_add (headings, (gpointer) pul_column_headings[i]);
  for (guint t = 0; t < base->tables->len; t++)
    {
      const PulTable *table = base->tables->pdata[t];
      for (int i = 0; i < (int) table->header.count; i++)
        {
          const char *heading = pul_table_cell (table, &table->header, i);
          if (*heading
              && !g_ptr_array_find_with_equal_func (headings, heading,
                                                    (GEqualFunc) pul_heading_equal, NULL))
            g_ptr_array_add (headings, (gpointer) heading);
        }
    }
  return headings;
}

static void
append_variable (GString *line, const PulVariable *variable, const int *places, guint count)
{
  const char *function =
      pul_table_cell (variable->table, variable->row, places[PUL_COLUMN_FUNCTION]);
  for (int i = 0; i < (int) count; i++)
    {
      const char *cell = pul_table_cell (variable->table, variable->row, places[i]);
      g_autofree char *clean =
          *cell ? pul_columns_clean_cell (variable->table, i, cell, function, NULL) : NULL;
      append_cell (line, clean ? clean : cell);
    }
}

static int
run_variables (const PulCall *call)
{
  g_autoptr (PulProject) project = pul_call_load_project (call);
  if (!project)
    return PUL_EXIT_FAILED;

  g_autoptr (GPtrArray) headings = list_headings (project->variables);
  g_autoptr (GString) line = g_string_new (NULL);
  g_autofree int *places = g_new0 (int, MAX (headings->len, PUL_N_COLUMNS));
  const PulTable *table = NULL;

  for (guint i = 0; i < headings->len; i++)
    append_cell (line, headings->pdata[i]);
  print_line (line);
  for (PulVarId id = 0; id < pul_variable_base_count (project->variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (project->variables, id);
      for (guint i = 0; variable->table != table && i < headings->len; i++)
        places[i] = pul_table_find_column (variable->table, headings->pdata[i]);
      table = variable->table;
      append_variable (line, variable, places, headings->len);
      print_line (line);
    }
  return PUL_EXIT_DONE;
}

/* NULL if one of the option's values is not FIELD=…. */
static GStrv
collect_assignments (const PulCall *call, const char *option)
{
  g_autoptr (GStrvBuilder) list = g_strv_builder_new ();
  for (guint i = 0; i < call->options->len; i += 2)
    {
      const char *value = call->options->pdata[i + 1];
      if (strcmp (call->options->pdata[i], option) != 0)
        continue;
      if (*value == '=' || !strchr (value, '=') || !g_utf8_validate (value, -1, NULL))
        return NULL;
      g_strv_builder_add (list, value);
    }
  return g_strv_builder_end (list);
}

static void
print_row (const PulTable *table, const PulRow *row)
{
  g_autoptr (GString) line = g_string_new (NULL);
  for (int i = 0; i < (int) table->header.count; i++)
    append_cell (line, pul_table_cell (table, row, i));
  print_line (line);
}

static int
run_import (const PulCall *call)
{
  g_auto (GStrv) mapping = collect_assignments (call, "map");
  g_auto (GStrv) constants = collect_assignments (call, "set");
  const char *prefix = pul_call_get_option (call, "prefix");
  g_autoptr (GError) error = NULL;
  if (!mapping || !constants)
    return pul_call_refuse (call, _ ("expected %s"),
                            mapping ? "--set FIELD=VALUE" : "--map FIELD=HEADING");
  if (!pul_is_empty (prefix) && !pul_name_check (prefix, &error))
    return pul_call_refuse (call, "%s", error->message);

  PulImportOptions options = { { call->arguments[1], pul_call_get_option (call, "encoding"),
                                 prefix ? prefix : "", mapping, constants },
                               pul_call_get_option (call, "into"),
                               pul_call_get_option (call, "dry-run") != NULL };
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulTable) report = pul_import_variables (call->arguments[0], &options, problems);
  pul_report_problems (problems);
  if (report)
    print_row (report, &report->header);
  for (guint i = 0; report && i < report->rows->len; i++)
    print_row (report, &g_array_index (report->rows, PulRow, i));
  if (!report || options.dry_run)
    pul_print_error ("%s\n", _ ("Nothing was changed."));
  return report ? PUL_EXIT_DONE : PUL_EXIT_FAILED;
}

static const PulOption import_options[] = {
  { "map", "FIELD=HEADING", N_ ("Take a field from that column of the file; may be repeated") },
  { "set", "FIELD=VALUE", N_ ("Give a field one value in every row; may be repeated") },
  { "prefix", "TEXT", N_ ("Put this before every name") },
  { "into", "TABLE", N_ ("The variable table to change, if there are several") },
  { "encoding", "NAME", N_ ("The file's code page, such as Windows-1252") },
  { "dry-run", NULL, N_ ("Show what would change, and change nothing") },
  { 0 },
};

const PulCommand pul_variables_command = {
  "variables", "APP", N_ ("Print the variable base as it was read"), 1, 1, NULL, run_variables
};
const PulCommand pul_import_variables_command = {
  "import-variables", "APP FILE", N_ ("Merge a register map into the variable table"), 2, 2,
  import_options,     run_import
};
