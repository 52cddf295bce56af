#include "designer/project/table-file.h"

typedef struct
{
  char *text;
} Step;

static void
free_step (gpointer step)
{
  g_free (((Step *) step)->text);
  g_free (step);
}

static void
parse (PulTableFile *self)
{
  g_clear_pointer (&self->table, pul_table_definition_free);
  self->table = pul_table_definition_parse (self->text, self->file.path, NULL);
}

static gboolean
table_read (PulFile *file, PulProblems *problems)
{
  PulTableFile *self = (PulTableFile *) file;

  if (!(self->text = pul_table_text_read (file->path, &self->form, problems)))
    return FALSE;
  self->read_text = g_strdup (self->text);
  self->read_bytes = pul_file_read (file->path, G_MAXSIZE, NULL);
  parse (self);
  return TRUE;
}

static GBytes *
table_serialise (PulFile *file)
{
  PulTableFile *self = (PulTableFile *) file;
  return self->read_bytes && strcmp (self->text, self->read_text) == 0
             ? g_bytes_ref (self->read_bytes)
             : pul_text_encode (self->text, &self->form);
}

static void
table_swap (PulFile *file, gpointer step)
{
  PUL_SWAP (char *, ((PulTableFile *) file)->text, ((Step *) step)->text);
  parse ((PulTableFile *) file);
}

static void
table_clear (PulFile *file)
{
  PulTableFile *self = (PulTableFile *) file;

  g_clear_pointer (&self->table, pul_table_definition_free);
  g_clear_pointer (&self->read_bytes, g_bytes_unref);
  g_free (self->read_text);
  g_free (self->text);
}

void
pul_table_file_change (PulTableFile *self, char *text, gconstpointer key)
{
  PulSteps *steps = &self->file.steps;

  if (strcmp (text, self->text) == 0)
    {
      g_free (text);
      return;
    }

  if (pul_file_is_modified (&self->file) && pul_steps_find_open (steps, key))
    g_free (self->text);
  else
    pul_steps_add (steps, g_memdup2 (&(Step){ self->text }, sizeof (Step)), key);
  self->text = text;
  parse (self);
  pul_file_note_change (&self->file);
}

const PulFileClass pul_table_file_class = { sizeof (PulTableFile), free_step,  table_read,
                                            table_serialise,       table_swap, table_clear };
