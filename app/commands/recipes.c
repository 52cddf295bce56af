/* The command recipe. */
#include "app/command.h"
#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/recipes/exchange.h"

typedef struct
{
  const PulCall *call; /* its arguments start with the application */
  const PulProject *project;
  const PulRecipeTable *table; /* NULL if none is named */
  gint64 now;
  PulAudit *audit;
  GError *audit_failure;
} Job;

static void
print_line (const char *line)
{
  pul_print ("%s", line);
}

static PulDatabase *
open_stored (const Job *self, GError **error)
{
  g_autofree char *state = pul_call_find_stored_state (self->call, error);

  return state ? pul_recipe_store_open (state, PUL_DATABASE_READ, error) : NULL;
}

/* Oldest first, unless a view has an order. */
static gboolean
prepare_search (const Job *self, PulRecordKind kind, PulRecipeSearch *search,
                const PulRecipeView **view, GError **error)
{
  const char *name = pul_call_get_option (self->call, "view");

  if (!pul_recipe_book_find_with (self->project->recipes, self->table->name, kind, error)
      || (name && !(*view = pul_recipe_table_find_view (self->table, name, kind, error)))
      || !pul_recipe_search_init (
          search, self->table, kind, *view, pul_call_get_option (self->call, "filter"),
          &(PulFilterSetting){ .zone = self->project->zone, .now = self->now }, error))
    return FALSE;
  search->descending &= search->sort != NULL;
  return TRUE;
}

/* Without a file, to standard output. */
static gboolean export(Job *self, GError **error)
{
  PulRecordKind kind =
      pul_call_get_option (self->call, "loads") ? PUL_RECORDS_LOADS : self->table->kind;
  const PulRecipeView *view = NULL;
  PulRecipeSearch search;

  if (!prepare_search (self, kind, &search, &view, error))
    return FALSE;

  g_autoptr (PulRecipeFilter) filter = search.filter;
  g_autoptr (PulDatabase) store = open_stored (self, error);
  g_autoptr (GPtrArray) columns = pul_recipe_table_list_columns (self->table, kind, view);
  return filter && store
         && pul_recipe_export (store, &search, columns, self->call->arguments[2], print_line, error)
                >= 0;
}

static gboolean
list (Job *self, GError **error)
{
  g_autoptr (GString) text = g_string_new ("name,kind,title,fields,sets\n");

  if (self->table)
    return export(self, error);
  for (guint i = 0; i < self->project->recipes->len; i++)
    {
      const PulRecipeTable *table = self->project->recipes->pdata[i];
      g_autoptr (GString) sets = g_string_new (NULL);

      for (guint s = 0; s < table->sets->len; s++)
        g_string_append_printf (sets, "%s%s", s ? " " : "",
                                ((PulRecipeSet *) table->sets->pdata[s])->name);
      pul_csv_append (text, table->name, TRUE);
      g_string_append (text, table->kind == PUL_RECORDS_RECIPES ? ",recipes," : ",registrations,");
      pul_csv_append (text, table->title, TRUE);
      g_string_append_printf (text, ",%u,", table->fields->len);
      pul_csv_append (text, sets->str, TRUE);
      g_string_append_c (text, '\n');
    }
  print_line (text->str);
  return TRUE;
}

static void
audit (const PulAuditRecord *record, gpointer data)
{
  Job *self = data;

  pul_audit_add (self->audit, self->now, record, self->audit_failure ? NULL : &self->audit_failure);
}

/* Whoever can write the state folder needs no level. */
static gboolean
import (Job *self, GError **error)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autofree char *state = pul_call_get_state_folder (self->call);
  PulRecipeEditor editor = {
    { g_get_user_name (), "command line", PUL_OWNER }, self->now, audit, self
  };

  if (!pul_recipe_book_find_with (self->project->recipes, self->table->name, PUL_RECORDS_RECIPES,
                                  error)
      || !pul_folder_make (state, error))
    return FALSE;

  g_autoptr (PulAudit) trail = self->audit = pul_audit_open (state, PUL_DATABASE_WRITE, error);
  g_autoptr (GPtrArray) drafts =
      trail ? pul_recipe_import (self->table, self->call->arguments[2], problems) : NULL;
  pul_report_problems (problems);
  if (trail && !drafts)
    {
      pul_set_error (error, _ ("Nothing was imported"));
      audit (&(PulAuditRecord){ PUL_AUDIT_RECIPE, PUL_AUDIT_REFUSED, editor.actor,
                                self->table->name, .detail = (*error)->message },
             self);
    }

  g_autoptr (PulDatabase) store =
      drafts ? pul_recipe_store_open (state, PUL_DATABASE_WRITE, error) : NULL;
  if (!store || !pul_recipe_take_starting (store, self->table, &editor, error)
      || !pul_recipe_edit (store, self->table, drafts, &editor, error))
    return FALSE;
  if (self->audit_failure)
    g_propagate_error (error, g_steal_pointer (&self->audit_failure));
  return !*error;
}

/* The first line of the answer is empty, or says why the load was not whole. The table follows. */
static gboolean
load (Job *self, GError **error)
{
  char **arguments = self->call->arguments;
  g_autofree char *answer = pul_call_fetch (
      self->call, (const char *[]){ "recipe", arguments[1], arguments[2], arguments[3], NULL },
      error);
  char *table = answer ? strchr (answer, '\n') : NULL;

  if (!table)
    return !answer ? FALSE : pul_fail (error, "%s", answer);
  *table++ = '\0';
  print_line (table);
  return !*answer || pul_fail (error, "%s", answer);
}

static gboolean
list_versions (const Job *self, PulDatabase *store, const char *name, GError **error)
{
  const PulRecipeTable *table = self->table;
  g_autoptr (GPtrArray) all = pul_recipe_search_records (
      store, &(PulRecipeSearch){ table, PUL_RECORDS_RECIPES, .deleted = TRUE }, error);
  g_autoptr (GPtrArray) columns = pul_recipe_table_list_columns (table, PUL_RECORDS_RECIPES, NULL);
  const PulRecipeRecord *found = NULL;

  for (guint i = 0; all && i < all->len; i++)
    if (pul_name_equal (((PulRecipeRecord *) all->pdata[i])->name, name)
        && (!found || found->status == PUL_RECIPE_DELETED))
      found = all->pdata[i];
  if (!found)
    return all && pul_fail (error, _ ("there is no recipe “%s”"), name);

  static const PulRecipeConstant leading[] = { PUL_CONSTANT_VERSION, PUL_CONSTANT_LOCALTIME,
                                               PUL_CONSTANT_CREATEDBY, PUL_CONSTANT_STATUS };
  for (guint i = 0; i < G_N_ELEMENTS (leading); i++)
    g_ptr_array_insert (columns, (int) i, table->constants[leading[i]]);
  return pul_recipe_export (store,
                            &(PulRecipeSearch){ table, PUL_RECORDS_RECIPES,
                                                .above = found->item - 1, .below = found->item + 1,
                                                .deleted = TRUE, .versions = TRUE },
                            columns, NULL, print_line, error)
         >= 0;
}

static void
print_load (const PulRecipeTable *table, const PulRecipeRecord *record)
{
  g_autofree char *time = pul_time_to_iso (record->time);
  g_autoptr (GString) prefix = g_string_new (NULL);
  g_autoptr (GString) rows = g_string_new (NULL);

  g_string_printf (prefix, "%" G_GINT64_FORMAT ",%s,%s,%" G_GINT64_FORMAT ",", record->id, time,
                   pul_recipe_status_names[record->status], record->version);
  for (const char *const *text =
           (const char *const[]){ record->name, record->target, record->user, record->note, NULL };
       *text; text++)
    {
      pul_csv_append (prefix, *text, TRUE);
      g_string_append_c (prefix, ',');
    }
  pul_recipe_load_append_rows (record, table, prefix->str, rows);
  print_line (rows->len ? rows->str : g_string_append (prefix, ",,,,,\n")->str);
}

static gboolean
history (Job *self, GError **error)
{
  const PulRecipeView *view = NULL;
  PulRecipeSearch search;

  if (!prepare_search (self, PUL_RECORDS_LOADS, &search, &view, error))
    return FALSE;

  g_autoptr (PulRecipeFilter) filter = search.filter;
  g_autoptr (PulDatabase) store = open_stored (self, error);
  if (store && self->call->arguments[2])
    return list_versions (self, store, self->call->arguments[2], error);

  g_autoptr (GPtrArray) loads =
      filter && store ? pul_recipe_search_records (store, &search, error) : NULL;
  if (loads)
    print_line ("load,time,status,version,recipe,set,user,note," PUL_LOAD_HEADER "\n");
  for (guint i = 0; loads && i < loads->len; i++)
    print_load (self->table, loads->pdata[i]);
  return loads != NULL;
}

static int
run_recipe (const PulCall *call)
{
  static const char *const verbs[] = { "list", "export", "import", "load", "history", NULL };

  static const struct
  {
    gboolean (*run) (Job *, GError **);
    guint least;
    guint most;
    const char *usage;
  } forms[] = { { list, 1, 2, "APP [TABLE]" },
                { export, 3, 3, "APP TABLE FILE" },
                { import, 3, 3, "APP GROUP FILE" },
                { load, 4, 4, "APP GROUP SET RECIPE" },
                { history, 2, 3, "APP GROUP [RECIPE]" } };

  g_autoptr (GError) error = NULL;
  PulCall inner = *call;
  guint count = g_strv_length (++inner.arguments);
  int verb;

  if (!pul_parse_choice (call->arguments[0], verbs, &verb, &error))
    return pul_call_refuse (call, "%s", error->message);
  if (count < forms[verb].least || count > forms[verb].most)
    return pul_call_refuse (call, _ ("expected %s"), forms[verb].usage);

  /* A load is the running station's business, whatever the files say by now. */
  g_autoptr (PulProject) project = forms[verb].run == load ? NULL : pul_call_load_project (&inner);
  if (!project && forms[verb].run != load)
    return PUL_EXIT_FAILED;

  Job job = { &inner, project,
              project && count > 1
                  ? pul_recipe_book_find (project->recipes, inner.arguments[1], &error)
                  : NULL,
              g_get_real_time () };
  gboolean done = !error && forms[verb].run (&job, &error);
  g_clear_error (&job.audit_failure);
  return done ? PUL_EXIT_DONE : pul_report_error (error);
}

static const PulOption options[] = {
  { "loads", NULL, N_ ("The group's loads instead of its recipes") },
  { "view", "NAME", N_ ("With the columns, the filter and the order of this view") },
  { "filter", "SQL", N_ ("Only the records that meet this condition") },
  PUL_CREDENTIAL_OPTIONS,
  PUL_SIGNATURE_OPTIONS,
  { 0 },
};

const PulCommand pul_recipe_command = {
  "recipe",
  "list|export|import|load|history APP …",
  N_ ("Work with recipes and registrations"),
  2,
  5,
  options,
  run_recipe,
  N_ ("list APP [TABLE]           the groups and registration sets, or the records of one\n"
      "export APP TABLE FILE      those records as CSV or xlsx\n"
      "import APP GROUP FILE      recipes; all, or none if there is a mistake\n"
      "load APP GROUP SET RECIPE  through the running station, with a report on each field\n"
      "history APP GROUP [RECIPE] the loads, or the versions of one recipe\n")
};
