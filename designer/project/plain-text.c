#include "designer/project/plain-text.h"

static gboolean
text_read (PulFile *file, PulProblems *problems)
{
  PulPlainText *self = (PulPlainText *) file;
  const PulSource *source =
      pul_find_source (pul_library_get_project (file->desk->library), file->path);

  self->text = pul_text_file_read_with_form (file->path, source ? source->encoding : NULL,
                                             &self->form, problems);
  return self->text != NULL;
}

static GBytes *
text_serialise (PulFile *file)
{
  return pul_text_encode (((PulPlainText *) file)->text, &((PulPlainText *) file)->form);
}

static void
text_clear (PulFile *file)
{
  g_free (((PulPlainText *) file)->text);
}

void
pul_plain_text_set (PulPlainText *self, char *text, gboolean is_as_saved)
{
  g_free (self->text);
  self->text = text;
  self->file.steps.saved_at = is_as_saved ? 0 : -1;
  pul_file_note_change (&self->file);
}

const PulFileClass pul_plain_text_class = { sizeof (PulPlainText), NULL, text_read,
                                            text_serialise,        NULL, text_clear };
