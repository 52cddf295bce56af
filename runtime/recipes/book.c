/* Finding things among the definitions. */
#include "runtime/recipes/book.h"

#include "runtime/base/text.h"

const char *const pul_record_kind_names[] = { "RCP", "RLD", "ARC", NULL };

/* Each kind of definition starts with its name. */
static gpointer
find_named (const GPtrArray *list, const char *name)
{
  for (guint i = 0; i < list->len; i++)
    if (pul_name_equal (*(const char **) list->pdata[i], name))
      return list->pdata[i];
  return NULL;
}

static gboolean
has_records (const PulRecipeTable *self, PulRecordKind kind)
{
  return (self->kind == PUL_RECORDS_REGISTRATIONS) == (kind == PUL_RECORDS_REGISTRATIONS);
}

const PulRecipeTable *
pul_recipe_book_find (const GPtrArray *book, const char *name, GError **error)
{
  const PulRecipeTable *table = find_named (book, name);

  if (!table)
    pul_set_error (error, _ ("there is no recipe group or registration set “%s”"), name);
  return table;
}

const PulRecipeTable *
pul_recipe_book_find_with (const GPtrArray *book, const char *name, PulRecordKind kind,
                           GError **error)
{
  const PulRecipeTable *table = find_named (book, name);

  if (table && has_records (table, kind))
    return table;
  pul_set_error (error,
                 kind == PUL_RECORDS_REGISTRATIONS ? _ ("there is no registration set “%s”")
                                                   : _ ("there is no recipe group “%s”"),
                 name);
  return NULL;
}

const PulRecipeTable *
pul_recipe_book_get_first (const GPtrArray *book, PulRecordKind kind)
{
  for (guint i = 0; i < book->len; i++)
    if (has_records (book->pdata[i], kind))
      return book->pdata[i];
  return NULL;
}

const PulRecipeField *
pul_recipe_table_find_field (const PulRecipeTable *self, const char *name, GError **error)
{
  const PulRecipeField *field = find_named (self->fields, name);

  for (int i = PUL_CONSTANT_ID; !field && i < PUL_N_CONSTANTS; i++)
    if (pul_name_equal (self->constants[i]->name, name))
      field = self->constants[i];
  if (!field)
    pul_set_error (error, _ ("“%s” has no field “%s”"), self->name, name);
  return field;
}

const PulRecipeSet *
pul_recipe_table_find_set (const PulRecipeTable *self, const char *name, gboolean shows,
                           GError **error)
{
  const PulRecipeSet *set = pul_is_empty (name) ? NULL : find_named (self->sets, name);
  guint count = 0;

  for (guint i = 0; pul_is_empty (name) && i < self->sets->len; i++)
    if (((PulRecipeSet *) self->sets->pdata[i])->shows == shows)
      set = count++ ? NULL : self->sets->pdata[i];

  if (set && set->shows == shows)
    return set;
  if (set)
    pul_set_error (
        error,
        shows ? _ (
            "records cannot be shown in the variable set “%s”: it needs a constant such as @ID")
              : _ ("the variable set “%s” only shows records"),
        name);
  else if (pul_is_empty (name))
    pul_set_error (error, _ ("a variable set of “%s” must be named"), self->name);
  else
    pul_set_error (error, _ ("“%s” has no variable set “%s”"), self->name, name);
  return NULL;
}

const PulRecipeView *
pul_recipe_table_find_view (const PulRecipeTable *self, const char *name, PulRecordKind kind,
                            GError **error)
{
  for (guint i = 0; i < self->views->len; i++)
    {
      const PulRecipeView *view = self->views->pdata[i];

      if (view->kind == kind && pul_name_equal (view->name, name))
        return view;
    }
  pul_set_error (error, _ ("“%s” has no view “%s”"), self->name, name);
  return NULL;
}

GPtrArray *
pul_recipe_table_list_columns (const PulRecipeTable *self, PulRecordKind kind,
                               const PulRecipeView *view)
{
  static const PulRecipeConstant leading[][7] = {
    { PUL_CONSTANT_NAME },
    { PUL_CONSTANT_LOCALTIME, PUL_CONSTANT_NAME, PUL_CONSTANT_VERSION, PUL_CONSTANT_TARGET,
      PUL_CONSTANT_LOADBY, PUL_CONSTANT_STATUS },
    { PUL_CONSTANT_LOCALTIME, PUL_CONSTANT_SOURCE },
  };
  GPtrArray *columns = g_ptr_array_new ();
  gboolean is_usual = !view || !view->columns->len;

  for (const PulRecipeConstant *each = leading[kind]; is_usual && *each; each++)
    g_ptr_array_add (columns, self->constants[*each]);
  if (is_usual && kind == PUL_RECORDS_REGISTRATIONS
      && !pul_recipe_table_find_set (self, NULL, FALSE, NULL))
    g_ptr_array_add (columns, self->constants[PUL_CONSTANT_TARGET]);
  g_ptr_array_extend (columns, is_usual ? self->fields : view->columns, NULL, NULL);
  if (is_usual && kind == PUL_RECORDS_RECIPES)
    g_ptr_array_add (columns, self->constants[PUL_CONSTANT_NOTE]);
  return columns;
}

const PulVariable *
pul_recipe_set_find_variable (const PulRecipeSet *self, const PulRecipeField *field)
{
  const PulRecipeBinding *binding;

  for (guint i = 0; (binding = pul_recipe_set_get (self, i)); i++)
    if (binding->field == field)
      return binding->variable;
  return NULL;
}
