#include "runtime/recipes/exchange.h"

#include "runtime/base/moment.h"
#include "runtime/base/table-writer.h"
#include "runtime/base/text.h"

#include <math.h>

#define EXPORT_PATIENCE_S 120

/* Without the apostrophe that an export puts before what would be a formula. */
static const char *
get_text (const PulTable *file, const PulRow *row, int column)
{
  const char *cell = pul_table_cell (file, row, column);

  return cell + (file->separator && *cell == '\'' && cell[1] && strchr ("=+-@", cell[1]));
}

static gboolean
read_cell (PulRecipeRecord *draft, const PulRecipeField *field, const PulTable *file,
           const char *cell, GError **error)
{
  g_autofree char *plain = field->type <= PUL_RECIPE_INTEGER
                               ? pul_table_normalise_number (file, cell, error)
                               : g_strdup (cell);
  g_auto (PulValue) text = pul_value_text (plain ? plain : "");
  g_auto (PulSample) sample = { .status = PUL_STATUS_GOOD };

  return plain && pul_recipe_field_accept (field, &text, &sample.value, error)
         && pul_recipe_record_add (draft, field->key, &sample);
}

static PulRecipeRecord *
read_row (const PulRecipeTable *table, const PulTable *file, const PulRow *row, const int *places,
          PulProblems *problems)
{
  PulRecipeRecord *draft = pul_recipe_record_new (
      PUL_RECORDS_RECIPES, get_text (file, row, pul_table_find_column (file, "Name")),
      get_text (file, row, pul_table_find_column (file, "Note")));
  PulLocation at = { file->path, row->line };
  GError *error = NULL;

  draft->status = PUL_RECIPE_IMPORTED;
  if (!pul_recipe_check_name (draft->name, &error))
    pul_problems_take (problems, at, &error);
  /* As after a decimal comma in a file that is separated by commas. */
  if (row->count > file->header.count)
    pul_problems_error (problems, at, _ ("the row has more cells than the header"));
  for (guint i = 0; i < table->fields->len; i++)
    {
      const PulRecipeField *field = table->fields->pdata[i];
      const char *cell = get_text (file, row, places[i]);

      if (places[i] >= 0 && (*cell || !field->initial.kind || field->type == PUL_RECIPE_TEXT)
          && !read_cell (draft, field, file, cell, &error))
        {
          g_prefix_error (&error, "%s: ", field->name);
          pul_problems_take (problems, at, &error);
        }
    }
  return draft;
}

/* A heading that is misspelt must not leave its field to the default. */
static void
place_columns (const PulRecipeTable *table, PulTable *file, int *places, PulProblems *problems)
{
  g_autofree int *numeric = g_new (int, table->fields->len);
  g_autofree gboolean *known = g_new0 (gboolean, file->header.count);
  PulLocation at = { file->path, file->header.line };

  for (guint i = 0; i < table->fields->len; i++)
    {
      const PulRecipeField *field = table->fields->pdata[i];

      places[i] = pul_table_find_column (file, field->name);
      numeric[i] = field->type <= PUL_RECIPE_INTEGER ? places[i] : -1;
      if (places[i] >= 0)
        known[places[i]] = TRUE;
      else if (!field->initial.kind)
        pul_problems_error (problems, at, _ ("the column “%s” is missing"), field->name);
    }
  for (int i = 0; i < (int) file->header.count; i++)
    {
      const char *heading = pul_table_cell (file, &file->header, i);

      if (*heading && pul_table_find_column (file, heading) != i)
        pul_problems_error (problems, at, _ ("“%s” is defined twice"), heading);
      else if (*heading && !known[i] && !pul_heading_equal (heading, "Name")
               && !pul_heading_equal (heading, "Note"))
        pul_problems_error (problems, at, _ ("“%s” has no field “%s”"), table->name, heading);
    }
  pul_table_learn_decimal (file, numeric, table->fields->len);
}

GPtrArray *
pul_recipe_import (const PulRecipeTable *table, const char *path, PulProblems *problems)
{
  guint errors_before = problems->errors;
  g_autoptr (PulTable) file =
      pul_table_read (path, NULL, (const char *const[]){ "Name", NULL }, problems);
  g_autoptr (GPtrArray) drafts = pul_recipe_records_new ();
  g_autoptr (GHashTable) names = g_hash_table_new (pul_name_hash, pul_name_equal);
  g_autofree int *places = g_new (int, table->fields->len);

  if (file && file->rows->len > PUL_MAX_IMPORTED_RECIPES)
    pul_problems_error (problems, pul_location (path, 0), _ ("a file may have at most %d recipes"),
                        PUL_MAX_IMPORTED_RECIPES);
  if (!file || problems->errors > errors_before)
    return NULL;

  place_columns (table, file, places, problems);
  for (guint i = 0; i < file->rows->len; i++)
    {
      const PulRow *row = &g_array_index (file->rows, PulRow, i);
      PulRecipeRecord *draft = read_row (table, file, row, places, problems);

      g_ptr_array_add (drafts, draft);
      if (*draft->name && !g_hash_table_add (names, draft->name))
        pul_problems_error (problems, pul_location (path, row->line), _ ("“%s” is defined twice"),
                            draft->name);
    }
  return problems->errors > errors_before ? NULL : g_steal_pointer (&drafts);
}

typedef struct
{
  PulTableWriter *writer; /* NULL while it prints */
  void (*print) (const char *line);
  GString *line;
} Output;

static void
put_text (Output *self, const char *text)
{
  if (self->writer)
    pul_table_writer_add_text (self->writer, text);
  else
    {
      pul_csv_append (self->line, text, TRUE);
      g_string_append_c (self->line, ',');
    }
}

static void
put_time (Output *self, gint64 time, GTimeZone *zone)
{
  g_autofree char *text = time ? pul_time_to_iso (time) : g_strdup ("");

  if (self->writer && time)
    pul_table_writer_add_time (self->writer, time, zone);
  else
    put_text (self, text);
}

static void
put_value (Output *self, const PulRecipeField *field, const PulValue *stored)
{
  g_auto (PulValue) converted = { 0 };
  const PulValue *value =
      pul_recipe_field_convert (field, stored, &converted, NULL) ? &converted : stored;
  g_autofree char *text = pul_value_to_string (value);

  if (converted.kind && field->type == PUL_RECIPE_TIME && value->i)
    put_time (self, value->i * G_USEC_PER_SEC, field->zone);
  else if (converted.kind && field->type == PUL_RECIPE_TIME)
    put_text (self, "1970-01-01T00:00:00.000Z");
  else if (!pul_value_is_number (value))
    put_text (self, text);
  else if (!self->writer)
    g_string_append_printf (self->line, "%s,", text);
  else if (value->kind == PUL_KIND_INT && fabs ((double) value->i) >= 0x1p53)
    pul_table_writer_add_verbatim (self->writer, text);
  else
    pul_table_writer_add_number (self->writer, pul_value_to_double (value));
}

static void
end_row (Output *self)
{
  if (self->writer)
    pul_table_writer_end_row (self->writer);
  else
    {
      self->line->str[self->line->len - 1] = '\n';
      self->print (self->line->str);
      g_string_truncate (self->line, 0);
    }
}

static void
put_header (Output *self, const GPtrArray *columns, PulRecordKind kind)
{
  static const char *const companions[][3] = { { NULL }, { "outcome" }, { "quality", "time" } };

  for (guint i = 0; i < columns->len; i++)
    {
      const PulRecipeField *column = columns->pdata[i];
      g_autofree char *name =
          column->constant ? g_ascii_strdown (column->name + 1, -1) : g_strdup (column->name);

      put_text (self, name);
      for (const char *const *each = companions[kind]; !column->constant && *each; each++)
        {
          g_autofree char *heading = g_strconcat (name, " ", *each, NULL);

          put_text (self, heading);
        }
    }
  end_row (self);
}

static void
put_record (Output *self, const GPtrArray *columns, const PulRecipeRecord *record)
{
  for (guint i = 0; i < columns->len; i++)
    {
      const PulRecipeField *column = columns->pdata[i];
      const PulRecipeCell *cell = pul_recipe_record_find_cell (record, column->key);
      g_auto (PulSample) sample = pul_recipe_record_get (record, column);

      put_value (self, column, &sample.value);
      if (!column->constant && record->kind == PUL_RECORDS_LOADS)
        put_text (self, cell ? pul_field_outcome_names[cell->outcome] : "");
      else if (!column->constant && record->kind == PUL_RECORDS_REGISTRATIONS)
        {
          put_text (self, sample.status == PUL_STATUS_BY_HAND
                              ? "by-hand"
                              : pul_quality_names[pul_status_quality (sample.status)]);
          put_time (self, cell ? sample.time : 0, column->zone);
        }
    }
  end_row (self);
}

gssize
pul_recipe_export (PulDatabase *store, const PulRecipeSearch *search, const GPtrArray *columns,
                   const char *path, void (*print) (const char *line), GError **error)
{
  PulRecipeSearch patient = *search;
  gssize count = 0;

  patient.patience_s = EXPORT_PATIENCE_S;
  g_autoptr (GArray) ids = pul_recipe_search (store, &patient, error);
  g_autoptr (PulTableWriter) writer = ids && path ? pul_table_writer_new (path, error) : NULL;
  g_autoptr (GString) line = g_string_new (NULL);
  Output self = { writer, print, line };

  if (!ids || (path && !writer))
    return -1;
  put_header (&self, columns, search->kind);
  for (guint i = 0; i < ids->len; i++)
    {
      GError *failure = NULL;
      g_autoptr (PulRecipeRecord) record =
          pul_recipe_store_get (store, g_array_index (ids, gint64, i), &failure);

      if (failure)
        {
          g_propagate_error (error, failure);
          return -1;
        }
      if (record)
        put_record (&self, columns, record);
      count += record != NULL;
    }
  return !writer || pul_table_writer_finish (writer, error) ? count : -1;
}
