#include "runtime/recipes/command.h"

#include "runtime/base/text.h"

const char *const pul_recipe_operation_names[] = { "start", "show",   "load",   "navigate", "print",
                                                   "add",   "delete", "update", "record",   NULL };

static const char *
get_part (const PulRecipeCommand *self, guint index)
{
  return index < g_strv_length (self->parts) && *self->parts[index] ? self->parts[index] : NULL;
}

static gboolean
choose_first (PulRecipeCommand *self, const GPtrArray *book, GError **error)
{
  self->table = book->len ? book->pdata[0] : NULL;
  self->kind = self->table ? self->table->kind : 0;
  return self->table || pul_fail (error, _ ("the application has no recipes and no registrations"));
}

/* The file and the other switches were for a program of its own, and mean nothing here. */
static gboolean
parse_start (PulRecipeCommand *self, const char *text, const GPtrArray *book, GError **error)
{
  self->minimised = strcasestr (text, "/minimize") != NULL;
  return strcasestr (text, "/password") ? pul_fail (
             error, _ ("a password must not stand in a file; leave out /password, and use LOGON"))
                                        : choose_first (self, book, error);
}

static gboolean
parse_table (PulRecipeCommand *self, const GPtrArray *book, GError **error)
{
  const char *choice = get_part (self, 2);
  int kind;

  if (!pul_parse_choice (self->parts[0], pul_record_kind_names, &kind, error)
      || !(self->table = pul_recipe_book_find_with (book, self->parts[1], kind, error)))
    return FALSE;
  self->kind = kind;
  if (choice && self->operation == PUL_ASBASE_SHOW
      && !pul_recipe_table_find_view (self->table, choice, kind, NULL))
    self->set = pul_recipe_table_find_set (self->table, choice, FALSE, NULL);
  return !choice || self->set
         || (self->view = pul_recipe_table_find_view (self->table, choice, kind, error));
}

static gboolean
parse_load (PulRecipeCommand *self, const GPtrArray *book, GError **error)
{
  const char *name = get_part (self, 2);

  if (name && *name == '@')
    self->connection = name + 1;
  else
    self->recipe = name;
  return (self->table =
              pul_recipe_book_find_with (book, self->parts[0], PUL_RECORDS_RECIPES, error))
         && (self->set = pul_recipe_table_find_set (self->table, get_part (self, 1), FALSE, error))
         && (!get_part (self, 3)
             || pul_parse_integer (self->parts[3], 1, G_MAXINT32, &self->version, error));
}

static gboolean
parse_step (PulRecipeCommand *self, const PulProject *project, GError **error)
{
  static const char *const steps[] = { "FIRST",  "NEXT",  "PREVIOUS", "LAST",
                                       "FILTER", "COUNT", "LOAD",     NULL };
  int step;

  /* The manuals of asix have both spellings. */
  if (!pul_parse_choice (pul_name_equal (self->parts[1], "PREVIUS") ? "PREVIOUS" : self->parts[1],
                         steps, &step, error))
    return FALSE;
  self->step = step;
  self->rest = get_part (self, 2) ? self->parts[2] : "";
  if (step != PUL_STEP_FILTER)
    return (step == PUL_STEP_LOAD) == (*self->rest != '\0')
           || pul_fail (error, _ ("expected %s"),
                        step == PUL_STEP_LOAD ? "connection\\LOAD\\recipe" : "connection\\command");

  g_autoptr (PulRecipeFilter) filter = pul_recipe_filter_new (
      self->rest, &(PulFilterSetting){ project->variables, NULL, project->zone }, error);
  return filter != NULL;
}

gboolean
pul_recipe_command_parse (PulRecipeCommand *self, PulRecipeOperation operation, const char *text,
                          const PulProject *project, GError **error)
{
  static const struct
  {
    guint least;
    guint most;
    const char *usage;
  } forms[] = { { 0, G_MAXUINT },
                { 2, 3, "RCP|RLD|ARC\\name[\\set|view]" },
                { 1, 4, "group\\set[\\recipe]" },
                { 2, 3, "connection\\command[\\filter]" },
                { 2, 3, "RCP|RLD|ARC\\name[\\view]" },
                { 1, 1, "connection" },
                { 1, 1, "connection" },
                { 1, 1, "connection" },
                { 1, 1, "registration" } };

  const GPtrArray *book = project->recipes;

  self->operation = operation;
  self->parts = g_strsplit (text ? text : "", "\\", operation == PUL_ASBASE_NAVIGATE ? 3 : -1);
  for (char **part = self->parts; *part; part++)
    g_strstrip (*part);
  if (operation == PUL_ASBASE_SHOW && !*self->parts)
    return choose_first (self, book, error);
  if (g_strv_length (self->parts) < forms[operation].least
      || g_strv_length (self->parts) > forms[operation].most)
    return pul_fail (error, _ ("expected %s"), forms[operation].usage);

  switch (operation)
    {
    case PUL_ASBASE_START:
      return parse_start (self, text ? text : "", book, error);
    case PUL_ASBASE_SHOW:
    case PUL_ASBASE_PRINT:
      return parse_table (self, book, error);
    case PUL_ASBASE_LOAD:
      return parse_load (self, book, error);
    case PUL_ASBASE_RECORD:
      return (self->table = pul_recipe_book_find_with (book, self->parts[0],
                                                       PUL_RECORDS_REGISTRATIONS, error))
             != NULL;
    default:
      self->connection = self->parts[0];
      return operation != PUL_ASBASE_NAVIGATE || parse_step (self, project, error);
    }
}

void
pul_recipe_command_clear (PulRecipeCommand *self)
{
  g_strfreev (self->parts);
}
