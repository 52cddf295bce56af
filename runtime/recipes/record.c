#include "runtime/recipes/record.h"

#include "runtime/base/text.h"

const char *const pul_field_outcome_names[] = { "not-sent", "refused",  "unknown", "unread",
                                                "differs",  "verified", NULL };
const char *const pul_field_outcome_labels[] = { N_ ("not sent"),
                                                 N_ ("refused"),
                                                 N_ ("not known: sent, but no answer came"),
                                                 N_ ("arrived, but was not read back"),
                                                 N_ ("arrived, but reads back differently"),
                                                 N_ ("arrived and verified") };
const char *const pul_recipe_status_names[] = { "created", "changed",  "imported",   "restored",
                                                "deleted", "recorded", "unfinished", "refused",
                                                "failed",  "partial",  "unverified", "loaded",
                                                NULL };
const char *const pul_recipe_status_labels[] = { N_ ("Created"),
                                                 N_ ("Changed"),
                                                 N_ ("Imported"),
                                                 N_ ("Restored"),
                                                 N_ ("Deleted"),
                                                 N_ ("Recorded"),
                                                 N_ ("Unfinished"),
                                                 N_ ("Refused; nothing was sent"),
                                                 N_ ("Failed; nothing arrived"),
                                                 N_ ("Loaded only in part"),
                                                 N_ ("Loaded, but not verified"),
                                                 N_ ("Loaded and verified") };

static void
clear_cell (gpointer data)
{
  PulRecipeCell *cell = data;

  pul_sample_clear (&cell->sample);
  pul_value_clear (&cell->read_back);
  g_free (cell->detail);
}

PulRecipeRecord *
pul_recipe_record_new (PulRecordKind kind, const char *name, const char *note)
{
  PulRecipeRecord *self = g_atomic_rc_box_new0 (PulRecipeRecord);

  *self = (PulRecipeRecord){ kind,
                             .name = g_strdup (name),
                             .note = g_strdup (note),
                             .user = "",
                             .source = "",
                             .target = "",
                             .cells = g_array_new (FALSE, FALSE, sizeof (PulRecipeCell)) };
  g_array_set_clear_func (self->cells, clear_cell);
  return self;
}

PulRecipeRecord *
pul_recipe_record_new_after (const PulRecipeRecord *self)
{
  PulRecipeRecord *next = pul_recipe_record_new (self->kind, self->name, self->note);

  next->status = PUL_RECIPE_CHANGED;
  next->item = self->item;
  next->version = self->version;
  return next;
}

PulRecipeRecord *
pul_recipe_record_ref (const PulRecipeRecord *self)
{
  return g_atomic_rc_box_acquire ((PulRecipeRecord *) self);
}

static void
clear_record (gpointer data)
{
  PulRecipeRecord *self = data;

  g_free (self->name);
  g_free (self->note);
  g_array_unref (self->cells);
}

void
pul_recipe_record_unref (PulRecipeRecord *self)
{
  g_atomic_rc_box_release_full (self, clear_record);
}

GPtrArray *
pul_recipe_records_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) pul_recipe_record_unref);
}

PulRecipeCell *
pul_recipe_record_add (PulRecipeRecord *self, const char *key, const PulSample *sample)
{
  PulRecipeCell cell = { key, .variable = "" };

  pul_sample_set (&cell.sample, sample);
  return pul_recipe_record_get_cell (self, g_array_append_val (self->cells, cell)->len - 1);
}

PulRecipeCell *
pul_recipe_record_get_cell (const PulRecipeRecord *self, guint index)
{
  return index < self->cells->len ? &g_array_index (self->cells, PulRecipeCell, index) : NULL;
}

PulRecipeCell *
pul_recipe_record_find_cell (const PulRecipeRecord *self, const char *key)
{
  PulRecipeCell *cell;

  for (guint i = 0; (cell = pul_recipe_record_get_cell (self, i)) && cell->key != key; i++)
    continue;
  return cell;
}

static PulValue
get_constant (const PulRecipeRecord *self, PulRecipeConstant constant)
{
  switch (constant)
    {
    case PUL_CONSTANT_ID:
      return pul_value_int (self->item);
    case PUL_CONSTANT_NAME:
      return pul_value_text (self->name);
    case PUL_CONSTANT_VERSION:
      return pul_value_int (self->version);
    case PUL_CONSTANT_LOCALTIME:
    case PUL_CONSTANT_UTCTIME:
      return pul_value_int (self->time / G_USEC_PER_SEC);
    case PUL_CONSTANT_STATUS:
      return pul_value_text (pul_recipe_status_names[self->status]);
    case PUL_CONSTANT_SOURCE:
      return pul_value_text (self->source);
    case PUL_CONSTANT_TARGET:
      return pul_value_text (self->target);
    case PUL_CONSTANT_NOTE:
      return pul_value_text (self->note);
    default:
      return pul_value_text (self->user);
    }
}

PulSample
pul_recipe_record_get (const PulRecipeRecord *self, const PulRecipeField *column)
{
  const PulRecipeCell *cell = pul_recipe_record_find_cell (self, column->key);
  PulSample sample = { .time = self->time };

  if (column->constant)
    return (PulSample){ get_constant (self, column->constant), self->time, PUL_STATUS_GOOD };
  if (!cell && self->kind == PUL_RECORDS_RECIPES && column->initial.kind)
    return (PulSample){ pul_value_copy (&column->initial), self->time, PUL_STATUS_GOOD };
  if (cell)
    pul_sample_set (&sample, &cell->sample);
  return sample;
}

static char *
show_source (const PulRecipeRecord *self)
{
  if (*self->user)
    return g_strdup (self->user);
  return g_strdup (strcmp (self->source, "schedule") == 0    ? _ ("Schedule")
                   : strcmp (self->source, "condition") == 0 ? _ ("Condition")
                                                             : _ ("By hand"));
}

char *
pul_recipe_record_show (const PulRecipeRecord *self, const PulRecipeField *column)
{
  g_auto (PulSample) sample = pul_recipe_record_get (self, column);
  const PulRecipeCell *cell = pul_recipe_record_find_cell (self, column->key);

  if (column->constant == PUL_CONSTANT_STATUS)
    return g_strconcat (self->kind == PUL_RECORDS_LOADS && self->status != PUL_LOAD_DONE ? "✗ "
                                                                                         : "",
                        _ (pul_recipe_status_labels[self->status]), NULL);
  if (column->constant == PUL_CONSTANT_SOURCE && self->kind == PUL_RECORDS_REGISTRATIONS)
    return show_source (self);
  if (column->constant || self->kind != PUL_RECORDS_LOADS)
    return pul_recipe_field_show (column, &sample, self->kind == PUL_RECORDS_RECIPES);
  if (!cell)
    return g_strdup ("");

  g_autofree char *value = pul_recipe_field_spell (column, &sample.value);
  return cell->outcome == PUL_FIELD_VERIFIED
             ? g_steal_pointer (&value)
             : g_strdup_printf ("✗ %s (%s)", value, _ (pul_field_outcome_labels[cell->outcome]));
}

char *
pul_recipe_load_describe (const PulRecipeRecord *self)
{
  GString *text = g_string_new (_ (pul_recipe_status_labels[self->status]));
  const PulRecipeCell *cell;

  if (self->status == PUL_LOAD_REFUSED)
    g_string_append_printf (text, ": %s", self->note);
  for (guint i = 0; (cell = pul_recipe_record_get_cell (self, i)); i++)
    {
      g_autofree char *value = pul_value_to_string (&cell->sample.value);
      g_autofree char *found = pul_value_to_string (&cell->read_back);

      g_string_append_printf (text, "%s %s=%s: %s", i ? ";" : ".", cell->key, value,
                              _ (pul_field_outcome_labels[cell->outcome]));
      if (cell->outcome == PUL_FIELD_DIFFERS || cell->detail)
        g_string_append_printf (text, " (%s)", cell->detail ? cell->detail : found);
    }
  return g_string_free (text, FALSE);
}

static void
append_value (GString *out, const PulRecipeField *field, const PulValue *value)
{
  g_autofree char *text =
      field ? pul_recipe_field_spell (field, value) : pul_value_to_string (value);

  pul_csv_append (out, text, value->kind == PUL_KIND_TEXT);
}

void
pul_recipe_load_append_rows (const PulRecipeRecord *self, const PulRecipeTable *table,
                             const char *prefix, GString *out)
{
  const PulRecipeCell *cell;

  for (guint i = 0; (cell = pul_recipe_record_get_cell (self, i)); i++)
    {
      const PulRecipeField *field = pul_recipe_table_find_field (table, cell->key, NULL);

      g_string_append_printf (out, "%s%s,", prefix, field ? field->name : cell->key);
      pul_csv_append (out, cell->variable, TRUE);
      append_value (g_string_append_c (out, ','), field, &cell->sample.value);
      g_string_append_printf (out, ",%s,", pul_field_outcome_names[cell->outcome]);
      append_value (out, field, &cell->read_back);
      pul_csv_append (g_string_append_c (out, ','), cell->detail ? cell->detail : "", TRUE);
      g_string_append_c (out, '\n');
    }
}
