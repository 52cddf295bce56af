/* Showing a state that the variables do not select. */
#include "designer/document/document.h"

static const GPtrArray *
list_previewed (const PulDocument *self)
{
  return self->selection->len ? self->selection : self->mask->element.children;
}

static gboolean
count_states (PulObject *object, gpointer most)
{
  if (pul_object_class (object)->get_state)
    *(guint *) most = MAX (*(guint *) most, object->element.children->len);
  return FALSE;
}

guint
pul_document_count_states (const PulDocument *self)
{
  guint most = 0;
  pul_objects_find (list_previewed (self), count_states, &most);
  return most;
}

static gboolean
show_state (PulObject *object, gpointer state)
{
  const PulObjectClass *class = pul_object_class (object);

  if (!class->get_state || object->previewed == GPOINTER_TO_INT (state))
    return FALSE;
  object->previewed = GPOINTER_TO_INT (state);
  if (object->scene && class->update)
    class->update (object);
  if (object->scene)
    pul_scene_moved (object->scene, object);
  return FALSE;
}

void
pul_document_end_preview (PulDocument *self)
{
  if (self->previewed)
    pul_objects_find (self->mask->element.children, show_state, NULL);
  self->previewed = 0;
}

void
pul_document_preview (PulDocument *self, int state)
{
  pul_document_end_preview (self);
  self->previewed = state;
  pul_objects_find (list_previewed (self), show_state, GINT_TO_POINTER (state));
  pul_file_notify (&self->file);
}
