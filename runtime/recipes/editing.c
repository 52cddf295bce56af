/* New versions of recipes and registrations. */
#include "runtime/base/text.h"
#include "runtime/recipes/store.h"

#define MAX_NAME_LENGTH 100

typedef struct
{
  PulDatabase *store;
  const PulRecipeTable *table;
  const PulRecipeEditor *editor;
  GPtrArray *entries; /* for the audit trail: subject, before, after and detail of each */
} Edit;

gboolean
pul_recipe_check_name (const char *name, GError **error)
{
  if (!*name)
    return pul_fail (error, _ ("the name is missing"));
  if (g_utf8_strlen (name, -1) > MAX_NAME_LENGTH)
    return pul_fail (error, _ ("a name has at most %d characters"), MAX_NAME_LENGTH);
  /* These could not be written in an action. */
  if (*name == '@')
    return pul_fail (error, _ ("“%c” is out of place"), '@');
  return !strpbrk (name, "\\\"\n\r\t") || pul_fail (error, _ ("a name may have neither \\ nor \""));
}

static char *
name_subject (const PulRecipeTable *table, const PulRecipeRecord *record)
{
  return table->kind == PUL_RECORDS_RECIPES
             ? g_strconcat (table->name, "\\", record->name, NULL)
             : g_strdup_printf ("%s\\%" G_GINT64_FORMAT, table->name, record->item);
}

/* A registration's field may have nothing; and what is not touched stays as it was measured. */
static gboolean
fill_field (PulRecipeRecord *next, const PulRecipeRecord *draft, const PulRecipeRecord *before,
            const PulRecipeField *field, GError **error)
{
  const PulRecipeCell *given = pul_recipe_record_find_cell (draft, field->key);
  gboolean is_recipe = next->kind == PUL_RECORDS_RECIPES;
  g_auto (PulSample) old = pul_recipe_record_get (before ? before : draft, field);
  g_auto (PulSample) sample = { .time = next->changed,
                                .status = is_recipe ? PUL_STATUS_GOOD : PUL_STATUS_BY_HAND };

  if (next->status == PUL_RECIPE_DELETED || (!is_recipe && !given))
    pul_sample_set (&sample, &old);
  else if (!pul_recipe_field_accept (field, given ? &given->sample.value : &old.value,
                                     &sample.value, error))
    {
      g_prefix_error (error, "%s: ", field->title);
      return FALSE;
    }
  pul_recipe_record_add (next, field->key, &sample);
  return TRUE;
}

static void
note_difference (GString *before, GString *after, const PulRecipeRecord *old,
                 const PulRecipeRecord *next, const PulRecipeField *field)
{
  g_auto (PulSample) was = old ? pul_recipe_record_get (old, field) : (PulSample){ 0 };
  g_auto (PulSample) is = pul_recipe_record_get (next, field);
  g_autofree char *was_text = pul_recipe_field_spell (field, &was.value);
  g_autofree char *is_text = pul_recipe_field_spell (field, &is.value);

  if (strcmp (was_text, is_text) == 0
      && (!old || field->constant
          || (was.status == is.status && pul_recipe_record_find_cell (old, field->key))))
    return;
  if (old)
    g_string_append_printf (before, "%s%s=%s", before->len ? "; " : "", field->name, was_text);
  g_string_append_printf (after, "%s%s=%s", after->len ? "; " : "", field->name, is_text);
}

/* Sets *@before to the version that @draft follows, if there is one. */
static gboolean
find_predecessor (Edit *self, const PulRecipeRecord *draft, PulRecipeRecord **before,
                  GError **error)
{
  gboolean needs_name = draft->kind == PUL_RECORDS_RECIPES && draft->status != PUL_RECIPE_DELETED;
  GError *failure = NULL;
  g_autoptr (PulRecipeRecord) namesake =
      needs_name && pul_recipe_check_name (draft->name, &failure)
          ? pul_recipe_store_find (self->store, self->table, 0, draft->name, &failure)
          : NULL;

  if (draft->item && !failure)
    *before = pul_recipe_store_find (self->store, self->table, draft->item, NULL, &failure);
  if (failure)
    {
      g_propagate_error (error, failure);
      return FALSE;
    }
  if (draft->item && (!*before || (*before)->version != draft->version))
    return pul_fail (error, _ ("it has been changed in the meantime"));
  if (g_utf8_strlen (draft->note, -1) > PUL_MAX_RECIPE_TEXT)
    return pul_fail (error, _ ("it holds at most %u characters"), PUL_MAX_RECIPE_TEXT);
  if (namesake && draft->status == PUL_RECIPE_IMPORTED)
    *before = g_steal_pointer (&namesake);
  return !namesake || namesake->item == draft->item
         || pul_fail (error, _ ("the name “%s” is taken"), draft->name);
}

static PulRecipeRecord *
make_version (Edit *self, const PulRecipeRecord *draft, const PulRecipeRecord *before,
              GError **error)
{
  gboolean amends = before && draft->kind == PUL_RECORDS_REGISTRATIONS;
  g_autoptr (PulRecipeRecord) next = pul_recipe_record_new (
      draft->kind, draft->name,
      before && draft->status == PUL_RECIPE_IMPORTED && !*draft->note ? before->note : draft->note);
  const PulRecipeCell *cell;

  next->status = draft->status;
  next->item = before ? before->item : 0;
  next->version = before ? before->version + 1 : 1;
  next->changed = self->editor->now;
  next->time = amends ? before->time : next->changed;
  next->user = self->editor->actor.user;
  next->source = self->editor->actor.origin;
  next->target = amends ? before->target : draft->target;
  for (guint i = 0; i < self->table->fields->len; i++)
    if (!fill_field (next, draft, before, self->table->fields->pdata[i], error))
      return NULL;
  /* A field that has left the definition may come back. */
  for (guint i = 0; before && (cell = pul_recipe_record_get_cell (before, i)); i++)
    if (!pul_recipe_record_find_cell (next, cell->key))
      pul_recipe_record_add (next, cell->key, &cell->sample);
  return g_steal_pointer (&next);
}

static PulRecipeRecord *
store_draft (Edit *self, const PulRecipeRecord *draft, GError **error)
{
  const PulRecipeTable *table = self->table;
  g_autoptr (PulRecipeRecord) before = NULL;
  g_autoptr (PulRecipeRecord) next = find_predecessor (self, draft, &before, error)
                                         ? make_version (self, draft, before, error)
                                         : NULL;
  g_autoptr (GString) was = g_string_new (NULL);
  g_autoptr (GString) is = g_string_new (NULL);

  if (!next)
    return NULL;
  note_difference (was, is, before, next, table->constants[PUL_CONSTANT_NAME]);
  for (guint i = 0; i < table->fields->len; i++)
    note_difference (was, is, before, next, table->fields->pdata[i]);
  note_difference (was, is, before, next, table->constants[PUL_CONSTANT_NOTE]);
  if (before && !is->len
      && (before->status == PUL_RECIPE_DELETED) == (next->status == PUL_RECIPE_DELETED))
    return g_steal_pointer (&before);
  if (!pul_recipe_store_add (self->store, table, next, error))
    return NULL;

  g_ptr_array_add (self->entries, name_subject (table, next));
  g_ptr_array_add (self->entries, g_strdup (was->str));
  g_ptr_array_add (self->entries, g_strdup (is->str));
  g_ptr_array_add (self->entries, g_strdup_printf ("%s, %s %" G_GINT64_FORMAT,
                                                   _ (pul_recipe_status_labels[next->status]),
                                                   _ ("version"), next->version));
  return g_steal_pointer (&next);
}

static void
audit_entries (const Edit *self)
{
  for (guint i = 0; i < self->entries->len; i += 4)
    {
      char **entry = (char **) self->entries->pdata + i;

      self->editor->audit (&(PulAuditRecord){ PUL_AUDIT_RECIPE, PUL_AUDIT_DONE, self->editor->actor,
                                              entry[0], entry[1], entry[2], entry[3] },
                           self->editor->data);
    }
}

static gboolean
store_drafts (Edit *self, GPtrArray *drafts, GError **error)
{
  for (guint i = 0; i < drafts->len; i++)
    {
      PulRecipeRecord *stored = store_draft (self, drafts->pdata[i], error);

      if (!stored && drafts->len > 1)
        g_prefix_error (error, "%s: ", ((PulRecipeRecord *) drafts->pdata[i])->name);
      if (!stored)
        return FALSE;
      pul_recipe_record_unref (drafts->pdata[i]);
      drafts->pdata[i] = stored;
    }
  return TRUE;
}

gboolean
pul_recipe_edit (PulDatabase *store, const PulRecipeTable *table, GPtrArray *drafts,
                 const PulRecipeEditor *editor, GError **error)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (g_free);
  Edit self = { store, table, editor, entries };
  GError *failure = NULL;

  if (editor->actor.level < table->edit_level)
    pul_set_error (&failure, _ ("it needs a user of level %u"), table->edit_level);
  else if (pul_database_begin (store, &failure)
           && pul_database_finish (store, store_drafts (&self, drafts, &failure), &failure))
    {
      audit_entries (&self);
      return TRUE;
    }

  g_autofree char *subject =
      drafts->len == 1 ? name_subject (table, drafts->pdata[0]) : g_strdup (table->name);
  editor->audit (&(PulAuditRecord){ PUL_AUDIT_RECIPE, PUL_AUDIT_REFUSED, editor->actor, subject,
                                    .detail = failure ? failure->message : NULL },
                 editor->data);
  g_propagate_error (error, failure);
  return FALSE;
}

/* A recipe that the plant has already is left as it is. */
static gboolean
store_starting (Edit *self, GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (self->store, "INSERT OR IGNORE INTO started VALUES (?) RETURNING book",
                          "s", self->table->key);
  gboolean is_first = FALSE;

  while (pul_query_next (query))
    is_first = TRUE;
  if (!pul_query_succeeded (query, error))
    return FALSE;
  for (guint i = 0; is_first && i < self->table->starting->len; i++)
    {
      const PulRecipeRecord *draft = self->table->starting->pdata[i];
      g_autoptr (PulRecipeRecord) record =
          pul_recipe_store_find (self->store, self->table, 0, draft->name, NULL);

      if (!record && !(record = store_draft (self, draft, error)))
        {
          g_prefix_error (error, "%s: %s: ", self->table->start_path, draft->name);
          return FALSE;
        }
    }
  return TRUE;
}

gboolean
pul_recipe_take_starting (PulDatabase *store, const PulRecipeTable *table,
                          const PulRecipeEditor *editor, GError **error)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (g_free);
  PulRecipeEditor application = {
    { "", "application", PUL_OWNER }, editor->now, editor->audit, editor->data
  };
  Edit self = { store, table, &application, entries };

  if (table->starting
      && (!pul_database_begin (store, error)
          || !pul_database_finish (store, store_starting (&self, error), error)))
    return FALSE;
  audit_entries (&self);
  return TRUE;
}
