/* Reading <recipes>. */
#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "runtime/recipes/exchange.h"

typedef struct
{
  GPtrArray *book; /* NULL while one element is read alone */
  const char *folder;
  GTimeZone *zone;
  const PulVariableBase *variables;
  PulProblems *problems;
} Reader;

static void
free_set (gpointer set)
{
  g_array_unref (((PulRecipeSet *) set)->bindings);
  g_free (set);
}

static void
free_view (gpointer view)
{
  g_ptr_array_unref (((PulRecipeView *) view)->columns);
  g_free (view);
}

static void
free_table (gpointer data)
{
  g_autofree PulRecipeTable *self = data;

  for (int i = PUL_CONSTANT_ID; i < PUL_N_CONSTANTS; i++)
    pul_recipe_field_free (self->constants[i]);
  g_ptr_array_unref (self->fields);
  g_ptr_array_unref (self->sets);
  g_ptr_array_unref (self->views);
  g_clear_pointer (&self->starting, g_ptr_array_unref);
}

GPtrArray *
pul_recipe_book_new (void)
{
  return g_ptr_array_new_with_free_func (free_table);
}

static const char *
read_name (const Reader *self, PulXml *element, const char *attribute)
{
  const char *name = pul_xml_require (element, attribute, self->problems);
  GError *error = NULL;

  if (name && strchr (name, '\\'))
    pul_problems_error (self->problems, element->at, _ ("a name may have neither \\ nor \""));
  else if (name && !pul_name_check (name, &error))
    pul_problems_take (self->problems, element->at, &error);
  return g_intern_string (name ? name : "");
}

static guint
read_level (const Reader *self, PulXml *element, const char *attribute)
{
  return (guint) pul_xml_get_integer (element, attribute, 0, PUL_MAX_LEVEL, 0, self->problems);
}

static const PulVariable *
find_variable (const Reader *self, const PulXml *element, const char *name)
{
  return name ? pul_variable_base_resolve (self->variables, name, element->at, self->problems)
              : NULL;
}

static void
report_twice (const Reader *self, const PulXml *element, const char *name)
{
  pul_problems_error (self->problems, element->at, _ ("“%s” is defined twice"), name);
}

/* dough.pl.csv stands in for dough.csv where the program speaks Polish. Takes @path. */
static char *
localise (char *path)
{
  const char *suffix = path ? strrchr (path, '.') : NULL;

  for (const char *const *code = g_get_language_names (); suffix && *code; code++)
    {
      g_autofree char *own =
          g_strdup_printf ("%.*s.%s%s", (int) (suffix - path), path, *code, suffix);

      if (g_file_test (own, G_FILE_TEST_EXISTS))
        {
          g_free (path);
          return g_steal_pointer (&own);
        }
    }
  return path;
}

static void
read_group (const Reader *self, PulRecipeTable *table, PulXml *element)
{
  const char *start = pul_xml_get (element, "start");
  GError *error = NULL;
  g_autofree char *path = start ? localise (pul_file_resolve (self->folder, start, &error)) : NULL;

  table->load_level = read_level (self, element, "load-level");
  table->read_back_after_us =
      pul_xml_get_duration (element, "read-back-after", 0, G_TIME_SPAN_MINUTE, 0, self->problems);
  if (path && !g_file_test (path, G_FILE_TEST_EXISTS))
    pul_set_error (&error, _ ("the file “%s” does not exist"), start);
  if (error)
    pul_problems_take (self->problems, element->at, &error);
  else
    table->start_path = g_intern_string (path);
}

static void
read_registration (const Reader *self, PulRecipeTable *table, PulXml *element)
{
  gboolean has_condition = pul_xml_get (element, "value") || pul_xml_get (element, "condition");

  table->scheduled = pul_xml_get (element, "at") || pul_xml_get (element, "every")
                     || pul_xml_get (element, "days") || pul_xml_get (element, "day");
  pul_agenda_read_times (&table->when, element, table->scheduled ? self->problems : NULL);
  pul_agenda_read_condition (&table->when, element, self->variables,
                             has_condition ? self->problems : NULL);
  if (!has_condition)
    find_variable (self, element, pul_xml_get (element, "variable"));
  table->keep_us = pul_xml_get_duration (element, "keep", G_TIME_SPAN_HOUR, 36500 * G_TIME_SPAN_DAY,
                                         0, self->problems);
}

static void
read_table (const Reader *self, PulXml *element)
{
  const char *name = read_name (self, element, "name");
  const char *title = pul_xml_get (element, "title");
  g_autofree char *key = pul_name_fold (name);
  PulRecipeTable *table = g_new0 (PulRecipeTable, 1);

  *table =
      (PulRecipeTable){ name,
                        g_intern_string (key),
                        title ? g_intern_string (title) : name,
                        pul_xml_is (element, "registration") ? PUL_RECORDS_REGISTRATIONS
                                                             : PUL_RECORDS_RECIPES,
                        element->at,
                        self->zone,
                        g_ptr_array_new_with_free_func ((GDestroyNotify) pul_recipe_field_free),
                        .sets = g_ptr_array_new_with_free_func (free_set),
                        .views = g_ptr_array_new_with_free_func (free_view),
                        .edit_level = read_level (self, element, "edit-level") };
  for (int i = PUL_CONSTANT_ID; i < PUL_N_CONSTANTS; i++)
    table->constants[i] = pul_recipe_field_new_constant (i, self->zone);
  (table->kind == PUL_RECORDS_RECIPES ? read_group : read_registration) (self, table, element);

  if (self->book && pul_recipe_book_find (self->book, name, NULL))
    report_twice (self, element, name);
  if (self->book)
    g_ptr_array_add (self->book, table);
  else
    free_table (table);
}

static PulRecipeTable *
read_owner (const Reader *self, PulXml *element)
{
  const char *name = pul_xml_require (element, "of", self->problems);
  GError *error = NULL;
  const PulRecipeTable *table =
      name && self->book ? pul_recipe_book_find (self->book, name, &error) : NULL;

  if (error)
    pul_problems_take (self->problems, element->at, &error);
  return (PulRecipeTable *) table;
}

static int
compare_bindings (gconstpointer a, gconstpointer b)
{
  return (int) ((const PulRecipeBinding *) a)->field->index
         - (int) ((const PulRecipeBinding *) b)->field->index;
}

static void
bind (const Reader *self, PulRecipeTable *table, const char *name, PulRecipeBinding added)
{
  PulRecipeSet *set = NULL;
  const PulRecipeBinding *other;

  for (guint i = 0; i < table->sets->len; i++)
    if (pul_name_equal (((PulRecipeSet *) table->sets->pdata[i])->name, name))
      set = table->sets->pdata[i];
  if (!set)
    g_ptr_array_add (
        table->sets,
        set = g_memdup2 (&(PulRecipeSet){ name, g_array_new (FALSE, FALSE, sizeof added) },
                         sizeof *set));

  for (guint i = 0; (other = pul_recipe_set_get (set, i)); i++)
    if (other->field == added.field || other->variable == added.variable)
      {
        pul_problems_error (self->problems, added.at, _ ("“%s” is in the variable set “%s” twice"),
                            other->field == added.field ? added.field->name : added.variable->name,
                            name);
        return;
      }
  if (!pul_recipe_field_suits (added.field, added.variable))
    pul_problems_error (self->problems, added.at, _ ("“%s” and “%s” differ in size or in kind"),
                        added.field->name, added.variable->name);
  set->shows |= added.field->constant != PUL_CONSTANT_NONE;
  g_array_sort (g_array_append_val (set->bindings, added), compare_bindings);
}

/* Names are told apart as the headings of an imported table are. */
static gboolean
is_taken (const PulRecipeTable *table, const char *name)
{
  gboolean taken = table->kind == PUL_RECORDS_RECIPES
                   && (pul_heading_equal (name, "Name") || pul_heading_equal (name, "Note"));

  for (guint i = 0; i < table->fields->len; i++)
    taken |= pul_heading_equal (((PulRecipeField *) table->fields->pdata[i])->name, name)
             || pul_name_equal (((PulRecipeField *) table->fields->pdata[i])->name, name);
  return taken;
}

static void
read_field (const Reader *self, PulXml *element)
{
  PulRecipeTable *table = read_owner (self, element);
  const PulVariable *variable = find_variable (self, element, pul_xml_get (element, "variable"));
  PulRecipeField *field = pul_recipe_field_read (element, variable, self->zone, self->problems);

  if (table && is_taken (table, field->name))
    pul_problems_error (self->problems, element->at, _ ("the name “%s” is taken"), field->name);
  else if (table && table->fields->len == PUL_MAX_RECIPE_FIELDS)
    pul_problems_error (self->problems, element->at, _ ("there may be at most %d fields"),
                        PUL_MAX_RECIPE_FIELDS);
  else if (table)
    {
      field->index = table->fields->len;
      g_ptr_array_add (table->fields, field);
      if (variable)
        bind (self, table, g_intern_static_string ("main"),
              (PulRecipeBinding){ field, variable, element->at });
      return;
    }
  pul_recipe_field_free (field);
}

static const PulRecipeField *
find_field (const Reader *self, const PulRecipeTable *table, const PulXml *element,
            const char *name)
{
  GError *error = NULL;
  const PulRecipeField *field =
      table && name ? pul_recipe_table_find_field (table, name, &error) : NULL;

  if (error)
    pul_problems_take (self->problems, element->at, &error);
  return field;
}

static void
read_map (const Reader *self, PulXml *element)
{
  PulRecipeTable *table = read_owner (self, element);
  const char *set = read_name (self, element, "set");
  const PulRecipeField *field =
      find_field (self, table, element, pul_xml_require (element, "field", self->problems));
  const PulVariable *variable =
      find_variable (self, element, pul_xml_require (element, "variable", self->problems));

  if (field && variable)
    bind (self, table, set, (PulRecipeBinding){ field, variable, element->at });
}

static const PulRecipeField *
find_column (const Reader *self, const PulRecipeTable *table, const PulXml *element,
             const char *name)
{
  const PulRecipeField *field = find_field (self, table, element, name);

  if (field && field->constant == PUL_CONSTANT_COUNT)
    pul_problems_error (self->problems, element->at, _ ("“%s” has no field “%s”"), table->name,
                        name);
  return field;
}

static void
read_view (const Reader *self, PulXml *element)
{
  PulRecipeTable *table = read_owner (self, element);
  const char *columns = pul_xml_get (element, "columns");
  const char *filter = pul_xml_get (element, "filter");
  g_auto (GStrv) names = g_strsplit_set (columns ? columns : "", " ,;", -1);
  gboolean of_loads = pul_xml_get_boolean (element, "loads", FALSE, self->problems);
  PulRecipeView view = { read_name (self, element, "name"),
                         .filter = g_intern_string (filter ? filter : ""),
                         .sort = find_column (self, table, element, pul_xml_get (element, "sort")),
                         .descending =
                             pul_xml_get_boolean (element, "descending", FALSE, self->problems) };
  g_autoptr (GError) error = NULL;

  if (!table)
    return;
  view.kind = of_loads ? PUL_RECORDS_LOADS : table->kind;
  view.columns = g_ptr_array_new ();
  for (char **name = names; *name; name++)
    {
      const PulRecipeField *column = **name ? find_column (self, table, element, *name) : NULL;

      if (column)
        g_ptr_array_add (view.columns, (gpointer) column);
    }
  if (pul_recipe_table_find_view (table, view.name, view.kind, NULL))
    report_twice (self, element, view.name);
  if (!pul_recipe_book_find_with (self->book, table->name, view.kind, &error)
      || !pul_recipe_check_filter (table, view.filter, self->variables, &error))
    pul_problems_take (self->problems, element->at, &error);
  g_ptr_array_add (table->views, g_memdup2 (&view, sizeof view));
}

static gboolean
is_loaded (const GPtrArray *book, const PulVariable *variable)
{
  const PulRecipeBinding *binding;

  for (guint t = 0; t < book->len; t++)
    {
      const PulRecipeTable *table = book->pdata[t];

      for (guint s = 0; table->kind == PUL_RECORDS_RECIPES && s < table->sets->len; s++)
        for (guint i = 0; !((PulRecipeSet *) table->sets->pdata[s])->shows
                          && (binding = pul_recipe_set_get (table->sets->pdata[s], i));
             i++)
          if (binding->variable == variable)
            return TRUE;
    }
  return FALSE;
}

/* A record that is shown passes no gate, as it is nobody's control. So it must not reach a device,
 * nor anything that is guarded. */
static gboolean
check_showing (const GPtrArray *book, const PulVariable *variable, GError **error)
{
  if (strcmp (variable->channel->driver->name, "NONE") != 0)
    return pul_fail (error, _ ("records are shown only in variables of a NONE channel"));
  if (variable->write_level || variable->needs_reason || variable->witness_level
      || variable->channel->write_lock || is_loaded (book, variable))
    return pul_fail (
        error,
        _ ("records are not shown in a variable that is guarded, or that recipes are loaded into"));
  return TRUE;
}

static void
finish_table (const Reader *self, PulRecipeTable *table)
{
  const PulRecipeBinding *binding;

  for (guint s = 0; s < table->sets->len; s++)
    {
      const PulRecipeSet *set = table->sets->pdata[s];

      for (guint i = 0; (set->shows || table->kind == PUL_RECORDS_RECIPES)
                        && (binding = pul_recipe_set_get (set, i));
           i++)
        {
          const PulVariable *variable = binding->variable;
          g_autoptr (GError) error = NULL;

          if (variable->channel && variable->channel->driver
              && (!pul_variable_check_writable (variable, &error)
                  || (set->shows && !check_showing (self->book, variable, &error))))
            pul_problems_error (self->problems, binding->at, "%s: %s", variable->name,
                                error->message);
        }
    }
  if (!table->fields->len)
    pul_problems_warning (self->problems, table->at, _ ("“%s” has no fields"), table->name);
  if (table->start_path)
    table->starting = pul_recipe_import (table, table->start_path, self->problems);
}

/* In the order in which they depend on each other. */
static const struct
{
  const char *name;
  void (*read) (const Reader *, PulXml *);
} readers[] = { { "recipe-group", read_table },
                { "registration", read_table },
                { "field", read_field },
                { "map", read_map },
                { "view", read_view } };

void
pul_recipe_book_read (GPtrArray *book, PulXml *element, const char *folder, GTimeZone *zone,
                      const PulVariableBase *variables, PulProblems *problems)
{
  Reader self = { book, folder, zone, variables, problems };
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);

  if (book->len)
    {
      report_twice (&self, element, "<recipes>");
      return;
    }
  pul_xml_report_unasked (element, problems);
  for (gsize r = 0; r < G_N_ELEMENTS (readers); r++)
    for (guint i = 0; i < element->children->len; i++)
      {
        PulXml *child = element->children->pdata[i];

        if (!pul_xml_is (child, readers[r].name))
          continue;
        readers[r].read (&self, child);
        pul_xml_report_unasked (child, problems);
        for (guint j = 0; j < child->children->len; j++)
          pul_xml_report_unknown (child->children->pdata[j], problems);
        g_hash_table_add (known, child);
      }
  for (guint i = 0; i < element->children->len; i++)
    if (!g_hash_table_contains (known, element->children->pdata[i]))
      pul_xml_report_unknown (element->children->pdata[i], problems);
  for (guint i = 0; i < book->len; i++)
    finish_table (&self, book->pdata[i]);
}

void
pul_recipe_book_question (PulXml *child, const char *folder, GTimeZone *zone,
                          const PulVariableBase *variables, PulProblems *problems)
{
  for (gsize r = 0; r < G_N_ELEMENTS (readers); r++)
    if (pul_xml_is (child, readers[r].name))
      readers[r].read (&(Reader){ NULL, folder, zone, variables, problems }, child);
}
