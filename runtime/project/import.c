#include "runtime/project/import.h"

#include "runtime/base/files.h"
#include "runtime/base/table-writer.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/project/project.h"

#include <glib/gstdio.h>

/* In the merged table, a row that the map touched has its line in the map plus this. */
#define MAP_LINES (1U << 30)

typedef struct
{
  guint line;
  GPtrArray *cells;
} Row;

typedef struct
{
  const PulProject *project;
  const PulRegisterMap *map;
  const PulTable *former;
  PulProblems *problems;
  GPtrArray *headings;
  GPtrArray *rows;     /* of Row */
  GHashTable *by_name; /* of the same */
  int *places;         /* of the map's targets among the headings; -1 until one is needed */
  PulTable *report;
  gboolean changed;
} Merge;

static void
free_row (gpointer data)
{
  g_ptr_array_unref (((Row *) data)->cells);
  g_free (data);
}

static void
clear_merge (Merge *self)
{
  g_hash_table_unref (self->by_name);
  g_ptr_array_unref (self->rows);
  g_ptr_array_unref (self->headings);
  g_clear_pointer (&self->report, pul_table_free);
  g_free (self->places);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Merge, clear_merge)

static Row *
add_row (Merge *self, const char *name, guint line)
{
  Row *row = g_new (Row, 1);
  *row = (Row){ line, g_ptr_array_new_with_free_func (g_free) };
  g_ptr_array_add (self->rows, row);
  g_hash_table_insert (self->by_name, g_strdup (name), row);
  return row;
}

static const char *
get_cell (const Row *row, int place)
{
  return place >= 0 && (guint) place < row->cells->len ? row->cells->pdata[place] : "";
}

static void
copy_former (Merge *self)
{
  const PulTable *table = self->former;
  g_autofree int *columns = g_new0 (int, table->header.count);
  for (int i = 0; i < (int) table->header.count; i++)
    {
      g_ptr_array_add (self->headings, (gpointer) pul_table_cell (table, &table->header, i));
      columns[i] = pul_column_find (self->headings->pdata[i]);
    }

  for (guint r = 0; r < table->rows->len; r++)
    {
      const PulRow *old = &g_array_index (table->rows, PulRow, r);
      const char *name = pul_table_cell (table, old, self->places[PUL_COLUMN_NAME]);
      const char *function = pul_table_cell (table, old, self->places[PUL_COLUMN_FUNCTION]);
      Row *row = add_row (self, name, old->line);
      GError *error = NULL;
      gboolean sound = *name == '#' || pul_columns_check_row (table, old, &error);

      for (int i = 0; sound && i < (int) old->count; i++)
        {
          char *cell = pul_columns_clean_cell (table, *name == '#' ? -1 : columns[i],
                                               pul_table_cell (table, old, i), function, &error);
          sound = cell != NULL;
          g_ptr_array_add (row->cells, cell);
        }
      if (!sound)
        pul_problems_take (self->problems, pul_location (table->path, old->line), &error);
    }
}

/* Returns whether that changed it. */
static gboolean
set_cell (Merge *self, Row *row, guint target, const char *text)
{
  int *place = &self->places[target];
  if (strcmp (get_cell (row, *place), text) == 0)
    return FALSE;
  if (*place < 0)
    {
      *place = (int) self->headings->len;
      g_ptr_array_add (self->headings, pul_register_map_get_targets (self->map)->pdata[target]);
    }
  while (row->cells->len <= (guint) *place)
    g_ptr_array_add (row->cells, g_strdup (""));
  g_free (row->cells->pdata[*place]);
  row->cells->pdata[*place] = g_strdup (text);
  return TRUE;
}

/* "" unless exactly one channel leads to a device. */
static const char *
find_only_channel (const PulProject *project)
{
  const char *name = "";
  guint count = 0;
  for (guint i = 0; i < project->channels->len; i++)
    {
      const PulChannelConfig *channel = project->channels->pdata[i];
      if (pul_channel_config_has_device (channel))
        {
          name = channel->name;
          count++;
        }
    }
  return count == 1 ? name : "";
}

static gboolean
check_name (const Merge *self, const char *name, const Row *row, GError **error)
{
  const PulVariable *known = pul_variable_base_find (self->project->variables, name, NULL);
  if (!pul_name_check (name, error))
    return FALSE;
  if (row && row->line > MAP_LINES)
    return pul_fail (error, _ ("“%s” is already defined at %s:%u"), name,
                     pul_register_map_get_table (self->map)->path, row->line - MAP_LINES);
  if (known && !row)
    return pul_fail (error, _ ("“%s” is already defined at %s:%u"), name, known->at.file,
                     known->at.line);
  return TRUE;
}

static void
merge_row (Merge *self, const PulRow *given, const char *name)
{
  guint count = pul_register_map_get_targets (self->map)->len;
  Row *row = g_hash_table_lookup (self->by_name, name);
  gboolean added = !row;
  GError *error = NULL;
  if (!check_name (self, name, row, &error))
    {
      pul_problems_take (self->problems,
                         pul_location (pul_register_map_get_table (self->map)->path, given->line),
                         &error);
      return;
    }
  if (added)
    {
      row = add_row (self, name, 0);
      set_cell (self, row, PUL_COLUMN_NAME, name);
      set_cell (self, row, PUL_COLUMN_CHANNEL, find_only_channel (self->project));
    }
  row->line = MAP_LINES + given->line;

  g_auto (GStrv) cells = g_new0 (char *, count + 1);
  gboolean changed = added;
  for (guint i = 0; i < count; i++)
    cells[i] = g_strdup (get_cell (row, self->places[i]));
  pul_register_map_apply (self->map, given, cells, self->problems);
  for (guint i = 0; i < count; i++)
    changed |= set_cell (self, row, i, cells[i]);
  self->changed |= changed;

  char *line[] = { cells[PUL_COLUMN_NAME],     added ? "added" : changed ? "updated" : "unchanged",
                   cells[PUL_COLUMN_CHANNEL],  cells[PUL_COLUMN_ADDRESS],
                   cells[PUL_COLUMN_FUNCTION], cells[PUL_COLUMN_PARAMETERS] };
  pul_table_add_row (self->report, &(PulCells){ given->line, G_N_ELEMENTS (line), line });
}

static void
merge_map (Merge *self)
{
  const PulTable *table = pul_register_map_get_table (self->map);
  for (guint i = 0; i < table->rows->len; i++)
    {
      const PulRow *row = &g_array_index (table->rows, PulRow, i);
      g_autofree char *name = pul_register_map_make_name (self->map, row, self->problems);
      if (name)
        merge_row (self, row, name);
    }
}

static void
pass_on (const PulProblem *problem, PulLocation at, PulProblems *problems)
{
  if (problem->is_error)
    pul_problems_error (problems, at, "%s", problem->text);
  else
    pul_problems_warning (problems, at, "%s", problem->text);
}

static gboolean
validate (Merge *self, const char *app)
{
  PulTable *draft = pul_table_new (self->former->path,
                                   &(PulCells){ self->former->header.line, self->headings->len,
                                                (char **) self->headings->pdata });
  for (guint i = 0; i < self->rows->len; i++)
    {
      const Row *row = self->rows->pdata[i];
      pul_table_add_row (draft,
                         &(PulCells){ row->line, row->cells->len, (char **) row->cells->pdata });
    }

  g_autoptr (PulProblems) found = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load_draft (app, &draft, found);
  for (guint i = 0; i < found->list->len; i++)
    {
      const PulProblem *problem = &g_array_index (found->list, PulProblem, i);
      pass_on (problem,
               problem->at.line > MAP_LINES ? pul_location (
                   pul_register_map_get_table (self->map)->path, problem->at.line - MAP_LINES)
                                            : problem->at,
               self->problems);
    }
  if (draft)
    pul_problems_error (self->problems, pul_location (self->project->path, 0),
                        _ ("no <variables> element names the file %s"), draft->path);
  g_clear_pointer (&draft, pul_table_free);
  return project && project->runnable;
}

/* A title, other sheets, formulas and the like do not survive a save. */
static gboolean
keep_original (Merge *self, GError **error)
{
  const PulTable *table = self->former;
  if (table->header.line == 1 && table->separator == ',' && table->decimal == '.')
    return TRUE;

  g_autoptr (GBytes) bytes = pul_file_read (table->path, PUL_MAX_TEXT_FILE_SIZE, error);
  g_autofree char *copy = g_strconcat (table->path, ".bak", NULL);
  for (guint n = 2; g_file_test (copy, G_FILE_TEST_EXISTS); n++)
    {
      g_free (copy);
      copy = g_strdup_printf ("%s.%u.bak", table->path, n);
    }
  if (!bytes
      || !pul_file_save (copy, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                         error))
    return FALSE;
  pul_problems_warning (self->problems, pul_location (table->path, 0),
                        _ ("the file is saved as a plain table; the original is kept as %s"), copy);
  return TRUE;
}

static void
write_cell (PulTableWriter *writer, const char *cell, gboolean holds_numbers)
{
  double number;
  /* A workbook's numbers have 15 digits. */
  if (holds_numbers && strlen (cell) <= 15 && pul_parse_number (cell, &number, NULL))
    pul_table_writer_add_number (writer, number);
  else if (pul_columns_is_numeric (cell))
    pul_table_writer_add_verbatim (writer, cell);
  else
    pul_table_writer_add_text (writer, cell);
}

static gboolean
save (Merge *self, GError **error)
{
  g_autoptr (PulTableWriter) writer = pul_table_writer_new (self->former->path, error);
  g_autofree gboolean *numeric = g_new (gboolean, self->headings->len);
  if (!writer)
    return FALSE;

  for (guint i = 0; i < self->headings->len; i++)
    {
      numeric[i] = pul_column_holds_numbers (pul_column_find (self->headings->pdata[i]));
      pul_table_writer_add_text (writer, self->headings->pdata[i]);
    }
  for (guint r = 0; r < self->rows->len; r++)
    {
      const Row *row = self->rows->pdata[r];
      pul_table_writer_end_row (writer);
      for (guint i = 0; i < MAX (row->cells->len, self->headings->len); i++)
        write_cell (writer, get_cell (row, (int) i), i < self->headings->len && numeric[i]);
    }
  return keep_original (self, error) && pul_table_writer_finish (writer, error);
}

static PulTable *
merge_into (const PulTable *former, const PulRegisterMap *map, const PulProject *project,
            const char *app, gboolean dry_run, PulProblems *problems)
{
  static char *titles[] = { "name", "change", "channel", "address", "function", "parameters" };
  const GPtrArray *targets = pul_register_map_get_targets (map);
  guint errors = problems->errors;
  GError *error = NULL;
  g_auto (Merge) merge = {
    .project = project,
    .map = map,
    .former = former,
    .problems = problems,
    .headings = g_ptr_array_new (),
    .rows = g_ptr_array_new_with_free_func (free_row),
    .by_name = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, NULL),
    .places = g_new0 (int, MAX (targets->len, PUL_N_COLUMNS)),
    .report = pul_table_new ("", &(PulCells){ 1, G_N_ELEMENTS (titles), titles })
  };

  for (guint i = 0; i < targets->len; i++)
    merge.places[i] = pul_table_find_column (former, targets->pdata[i]);
  copy_former (&merge);
  if (problems->errors == errors)
    merge_map (&merge);
  if (problems->errors > errors || !validate (&merge, app) || problems->errors > errors)
    return NULL;
  if (dry_run || !merge.changed || save (&merge, &error))
    return g_steal_pointer (&merge.report);
  pul_problems_take (problems, pul_location (former->path, 0), &error);
  return NULL;
}

/* That of the first variable which the map names, or else the application's first. */
static const char *
choose_table (const PulVariableBase *base, const PulRegisterMap *map)
{
  const PulTable *table = pul_register_map_get_table (map);
  for (guint i = 0; base->tables->len > 1 && i < table->rows->len; i++)
    {
      g_autofree char *name =
          pul_register_map_make_name (map, &g_array_index (table->rows, PulRow, i), NULL);
      const PulVariable *known = name ? pul_variable_base_find (base, name, NULL) : NULL;
      if (known)
        return known->table->path;
    }
  return base->tables->len ? ((PulTable *) base->tables->pdata[0])->path : NULL;
}

static const PulTable *
find_table (const PulVariableBase *base, const char *path)
{
  for (guint i = 0; i < base->tables->len; i++)
    if (g_strcmp0 (((PulTable *) base->tables->pdata[i])->path, path) == 0)
      return base->tables->pdata[i];
  return NULL;
}

PulTable *
pul_import_variables (const char *app, const PulImportOptions *options, PulProblems *problems)
{
  static char *required[] = { "Name", "Channel" };
  /* Mistakes count only after the merge, which may mend them. */
  g_autoptr (PulProblems) before = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (app, before);
  g_autoptr (PulRegisterMap) map = pul_register_map_read (&options->map, problems);
  if (!map)
    return NULL;

  GError *error = NULL;
  GStatBuf info;
  const char *chosen = project && !options->into ? choose_table (project->variables, map) : NULL;
  g_autofree char *path =
      chosen || !project
          ? g_strdup (chosen)
          : pul_file_resolve (project->folder, options->into ? options->into : "variables.csv",
                              &error);
  if (project && path)
    {
      g_autoptr (PulTable) empty = pul_table_new (path, &(PulCells){ 1, 2, required });
      const PulTable *former = find_table (project->variables, path);
      if (former || g_stat (path, &info) != 0 || info.st_size == 0)
        return merge_into (former ? former : empty, map, project, app, options->dry_run, problems);
      pul_set_error (&error, _ ("%s is not a variable table that the application has read"), path);
    }

  for (guint i = 0; i < before->list->len; i++)
    pass_on (&g_array_index (before->list, PulProblem, i),
             g_array_index (before->list, PulProblem, i).at, problems);
  if (project)
    pul_problems_take (problems, pul_location (project->path, 0), &error);
  return NULL;
}
