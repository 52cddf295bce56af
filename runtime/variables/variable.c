#include "runtime/variables/variable.h"

#include "runtime/base/text.h"

const char *
pul_variable_get_attribute (const PulVariable *self, const char *column)
{
  return pul_table_cell (self->table, self->row, pul_table_find_column (self->table, column));
}

gboolean
pul_variable_has_attribute (const PulVariable *self, const char *column)
{
  return pul_table_find_column (self->table, column) >= 0;
}

gboolean
pul_variable_parse_value (const PulVariable *self, const char *text, PulValue *out, GError **error)
{
  return pul_value_parse (text, self->type, pul_variable_count (self), out, error);
}

gboolean
pul_variable_parse_raw (const PulVariable *self, const char *text, PulValue *out, GError **error)
{
  g_auto (PulValue) written = { 0 };
  return pul_value_parse (text, self->point.type, pul_variable_count (self), &written, error)
         && pul_value_fit (&written, self->point.type, out, error);
}

const PulArchiving *
pul_variable_find_entry (const PulVariable *self, const char *which, GError **error)
{
  const PulArchiving *entries[] = { &self->archiving, self->archiving.second };
  for (int i = 0; self->archiving.archive && i < (self->archiving.second ? 2 : 1); i++)
    if (!which
        || ((*which == '1' + i || g_ascii_toupper (*which) == entries[i]->type) && !which[1]))
      return entries[i];

  if (self->archiving.archive)
    pul_set_error (error, _ ("%s has no archiving entry %s"), self->name, which);
  else
    pul_set_error (error, _ ("%s is not archived: it has no ArchivingParameters"), self->name);
  return NULL;
}

gboolean
pul_variable_check_writable (const PulVariable *self, GError **error)
{
  if (self->point.read_only)
    return pul_fail (error, _ ("its address can only be read"));
  if (!self->conversion.class->write)
    return pul_fail (error, _ ("%s can only be read"), self->conversion.class->name);
  return TRUE;
}

static void
free_variable (gpointer data)
{
  PulVariable *variable = data;
  pul_conversion_clear (&variable->conversion);
  pul_archiving_clear (&variable->archiving);
  g_free (variable->point.data);
  g_free (variable);
}

PulVariableBase *
pul_variable_base_new (const char *folder)
{
  PulVariableBase *self = g_new0 (PulVariableBase, 1);
  self->folder = folder;
  self->variables = g_ptr_array_new_with_free_func (free_variable);
  self->by_name = g_hash_table_new (pul_name_hash, pul_name_equal);
  self->tables = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_table_free);
  self->order = g_array_new (FALSE, FALSE, sizeof (PulVarId));
  self->strings = g_string_chunk_new (4096);
  return self;
}

void
pul_variable_base_free (PulVariableBase *self)
{
  g_hash_table_unref (self->by_name);
  g_ptr_array_unref (self->variables);
  g_array_unref (self->order);
  g_ptr_array_unref (self->tables);
  g_string_chunk_free (self->strings);
  g_free (self);
}

const PulVariable *
pul_variable_base_find (const PulVariableBase *self, const char *name, GError **error)
{
  const PulVariable *variable = g_hash_table_lookup (self->by_name, name);
  if (!variable)
    pul_set_error (error, _ ("unknown variable “%s”"), name);
  return variable;
}

const PulVariable *
pul_variable_base_resolve (const PulVariableBase *self, const char *name, PulLocation at,
                           PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  const PulVariable *variable = pul_variable_base_find (self, name, &error);
  if (!variable && !self->incomplete)
    pul_problems_take (problems, at, &error);
  return variable;
}
