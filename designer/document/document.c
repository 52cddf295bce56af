#include "designer/document/document.h"

#include "runtime/base/files.h"
#include "widgets/mask/points.h"

/* An element as it is on the other side of a step. */
typedef struct
{
  PulObject *object; /* the one that it is or belongs to; NULL for the mask */
  PulElement *element;
  GStrv attributes;
  GPtrArray *children;
} Change;

typedef struct
{
  GArray *changes;
  GHashTable *noted; /* the elements among them */
  GPtrArray *selection;
} Step;

struct PulDocument
{
  PulScene *scene;
  PulMask *mask;
  GPtrArray *selection;
  void (*changed) (gpointer);
  gpointer data;

  GPtrArray *steps;
  guint done;   /* how many of them are in effect */
  int saved_at; /* the value of `done` that the file has; -1 if none */
  Step *open;
  gconstpointer key;
  gboolean continues;
};

static gpointer
copy_reference (gconstpointer element, gpointer unused)
{
  return pul_element_ref ((PulElement *) element);
}

static GPtrArray *
copy_elements (GPtrArray *elements)
{
  return g_ptr_array_copy (elements, copy_reference, NULL);
}

static void
clear_change (gpointer data)
{
  Change *change = data;
  if (change->object)
    pul_element_unref (&change->object->element);
  pul_element_unref (change->element);
  g_strfreev (change->attributes);
  g_ptr_array_unref (change->children);
}

static void
free_step (gpointer data)
{
  Step *step = data;
  g_array_unref (step->changes);
  g_hash_table_unref (step->noted);
  g_ptr_array_unref (step->selection);
  g_free (step);
}

PulDocument *
pul_document_new (PulMask *mask, gboolean saved, PulLibrary *library, PulStation *station,
                  void (*changed) (gpointer), gpointer data)
{
  PulDocument *self = g_new0 (PulDocument, 1);
  *self = (PulDocument){ pul_scene_new (mask, library, station, NULL),
                         mask,
                         g_ptr_array_new_with_free_func ((GDestroyNotify) pul_element_unref),
                         changed,
                         data,
                         g_ptr_array_new_with_free_func (free_step),
                         .saved_at = saved ? 0 : -1 };
  return self;
}

void
pul_document_free (PulDocument *self)
{
  pul_scene_free (self->scene);
  g_clear_pointer (&self->open, free_step);
  g_ptr_array_unref (self->steps);
  g_ptr_array_unref (self->selection);
  g_free (self);
}

PulMask *
pul_document_get_mask (const PulDocument *self)
{
  return self->mask;
}

PulScene *
pul_document_get_scene (const PulDocument *self)
{
  return self->scene;
}

void
pul_document_set_station (PulDocument *self, PulStation *station)
{
  PulLibrary *library = self->scene->library;
  g_autoptr (PulElement) kept = pul_element_ref (&self->mask->element);
  pul_scene_free (self->scene);
  self->scene = pul_scene_new (self->mask, library, station, NULL);
}

static void
notify (PulDocument *self)
{
  if (self->changed)
    self->changed (self->data);
}

gboolean
pul_document_is_modified (const PulDocument *self)
{
  return self->saved_at != (int) self->done;
}

gboolean
pul_document_save (PulDocument *self, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (self->mask->path);
  g_autofree char *text = pul_mask_to_xml (self->mask);
  if (!pul_folder_make (folder, error) || !pul_file_save (self->mask->path, text, -1, error))
    return FALSE;

  /* No place in the history has the state in the middle of a step. */
  self->saved_at = self->open && self->open->changes->len ? -1 : (int) self->done;
  pul_document_break (self);
  notify (self);
  return TRUE;
}

void
pul_document_break (PulDocument *self)
{
  self->key = NULL;
}

void
pul_document_begin (PulDocument *self, gconstpointer key)
{
  g_return_if_fail (!self->open);

  self->continues = key && key == self->key;
  self->key = key;
  self->open = g_new0 (Step, 1);
  *self->open = (Step){ g_array_new (FALSE, FALSE, sizeof (Change)), g_hash_table_new (NULL, NULL),
                        copy_elements (self->selection) };
  g_array_set_clear_func (self->open->changes, clear_change);
}

static void
note (PulDocument *self, PulObject *object, PulElement *element)
{
  g_assert (self->open && element);
  if (!g_hash_table_add (self->open->noted, element))
    return;
  Change change = { object ? (PulObject *) pul_element_ref (&object->element) : NULL,
                    pul_element_ref (element), g_strdupv (element->attributes),
                    copy_elements (element->children) };
  g_array_append_val (self->open->changes, change);
}

static gboolean
makes_a_difference (const Step *step)
{
  for (guint i = 0; i < step->changes->len; i++)
    {
      const Change *change = &g_array_index (step->changes, Change, i);
      const GPtrArray *children = change->element->children;
      if (!g_strv_equal ((const char *const *) change->attributes,
                         (const char *const *) change->element->attributes)
          || children->len != change->children->len
          || (children->len
              && memcmp (children->pdata, change->children->pdata,
                         children->len * sizeof (gpointer))
                     != 0))
        return TRUE;
    }
  return FALSE;
}

/* @earlier already holds the older state of any element that both have. */
static void
absorb (Step *earlier, Step *later)
{
  for (guint i = 0; i < later->changes->len; i++)
    {
      Change *change = &g_array_index (later->changes, Change, i);
      if (g_hash_table_add (earlier->noted, change->element))
        g_array_append_val (earlier->changes, *change);
      else
        clear_change (change);
    }
  g_array_set_clear_func (later->changes, NULL);
  free_step (later);
}

void
pul_document_commit (PulDocument *self)
{
  Step *step = g_steal_pointer (&self->open);

  if (!makes_a_difference (step))
    {
      if (!self->continues)
        pul_document_break (self);
      free_step (step);
    }
  else if (self->continues)
    absorb (self->steps->pdata[self->done - 1], step);
  else
    {
      if (self->saved_at > (int) self->done)
        self->saved_at = -1;
      g_ptr_array_set_size (self->steps, (int) self->done++);
      g_ptr_array_add (self->steps, step);
    }
  notify (self);
}

#define SWAP(type, a, b)                                                                           \
  G_STMT_START                                                                                     \
  {                                                                                                \
    type swapped = (a);                                                                            \
    (a) = (b);                                                                                     \
    (b) = swapped;                                                                                 \
  }                                                                                                \
  G_STMT_END

/* The scene lets go of whatever changes or leaves, and takes up whatever is on the mask after. */
static void
swap_step (PulDocument *self, Step *step)
{
  pul_scene_invalidate (self->scene, (PulBox){ 0, 0, self->mask->width, self->mask->height });
  for (guint i = 0; i < step->changes->len; i++)
    {
      Change *change = &g_array_index (step->changes, Change, i);
      if (change->object)
        pul_scene_detach (self->scene, change->object);
      for (guint j = 0; !change->object && j < pul_mask_count (self->mask); j++)
        if (!g_ptr_array_find (change->children, pul_mask_object (self->mask, j), NULL))
          pul_scene_detach (self->scene, pul_mask_object (self->mask, j));

      SWAP (GStrv, change->attributes, change->element->attributes);
      SWAP (GPtrArray *, change->children, change->element->children);
      pul_element_derive (change->element, NULL, NULL);
    }
  for (guint i = 0; i < pul_mask_count (self->mask); i++)
    if (!pul_mask_object (self->mask, i)->scene)
      pul_scene_attach (self->scene, pul_mask_object (self->mask, i));

  SWAP (GPtrArray *, step->selection, self->selection);
  pul_document_break (self);
}

void
pul_document_cancel (PulDocument *self)
{
  Step *step = g_steal_pointer (&self->open);
  swap_step (self, step);
  free_step (step);
  notify (self);
}

gboolean
pul_document_can_undo (const PulDocument *self)
{
  return !self->open && self->done > 0;
}

gboolean
pul_document_can_redo (const PulDocument *self)
{
  return !self->open && self->done < self->steps->len;
}

void
pul_document_undo (PulDocument *self)
{
  if (pul_document_can_undo (self))
    swap_step (self, self->steps->pdata[--self->done]);
  notify (self);
}

void
pul_document_redo (PulDocument *self)
{
  if (pul_document_can_redo (self))
    swap_step (self, self->steps->pdata[self->done++]);
  notify (self);
}

gboolean
pul_document_set (PulDocument *self, PulObject *object, PulElement *element, const PulField *field,
                  const char *text, GError **error)
{
  note (self, object, element);
  if (object)
    pul_scene_detach (self->scene, object);
  gboolean accepted = pul_element_set (element, field, text, error);
  if (object && element == &object->element && accepted && pul_object_class (object)->complete)
    pul_object_class (object)->complete (object, self->scene->library);
  if (object)
    pul_scene_attach (self->scene, object);
  else
    pul_scene_invalidate (self->scene, (PulBox){ 0, 0, self->mask->width, self->mask->height });
  notify (self);
  return accepted;
}

void
pul_document_set_box (PulDocument *self, PulObject *object, PulBox box)
{
  note (self, object, &object->element);
  pul_object_set_box (object, box);
  pul_scene_moved (self->scene, object);
}

void
pul_document_set_points (PulDocument *self, PulObject *object, const GArray *points)
{
  note (self, object, &object->element);
  pul_object_set_points (object, points);
  pul_scene_moved (self->scene, object);
}

PulObject *
pul_document_add (PulDocument *self, const PulObjectClass *class)
{
  PulObject *object = pul_object_new (class);
  note (self, NULL, &self->mask->element);
  g_ptr_array_add (self->mask->element.children, object);
  pul_scene_attach (self->scene, object);
  pul_document_select (self, &object, 1);
  return object;
}

void
pul_document_remove_selection (PulDocument *self)
{
  note (self, NULL, &self->mask->element);
  for (guint i = 0; i < self->selection->len; i++)
    {
      pul_scene_detach (self->scene, self->selection->pdata[i]);
      g_ptr_array_remove (self->mask->element.children, self->selection->pdata[i]);
    }
  pul_document_select (self, NULL, 0);
}

void
pul_document_group_selection (PulDocument *self)
{
  GPtrArray *objects = self->mask->element.children;
  guint place = 0;
  if (self->selection->len < 2)
    return;

  PulObject *group = pul_object_new (pul_object_class_find ("group"));
  note (self, NULL, &self->mask->element);
  for (guint i = 0; i < objects->len; i++)
    if (pul_document_is_selected (self, objects->pdata[i]))
      {
        pul_scene_detach (self->scene, objects->pdata[i]);
        g_ptr_array_add (group->element.children, g_ptr_array_steal_index (objects, i));
        place = i--;
      }
  g_ptr_array_insert (objects, (int) place, group);
  pul_scene_attach (self->scene, group);
  pul_document_select (self, &group, 1);
}

/* Each object stays where the group's place and size had put it. */
static void
ungroup (PulDocument *self, PulObject *group, GPtrArray *freed)
{
  GPtrArray *objects = self->mask->element.children;
  PulBox inner = pul_object_class (group)->get_inner_box (group);
  PulBox outer = pul_object_get_box (group);
  PulXY scale = { inner.width > 0 ? outer.width / inner.width : 1,
                  inner.height > 0 ? outer.height / inner.height : 1 };
  guint place = 0;

  note (self, NULL, &self->mask->element);
  pul_scene_detach (self->scene, group);
  g_ptr_array_find (objects, group, &place);
  g_ptr_array_remove_index (objects, place);
  for (guint i = 0; i < group->element.children->len; i++)
    {
      PulObject *part = group->element.children->pdata[i];
      g_ptr_array_insert (objects, (int) (place + i), pul_element_ref (&part->element));
      if (pul_object_is_foreign (part))
        continue;

      pul_scene_attach (self->scene, part);
      PulBox box = pul_object_get_box (part);
      pul_document_set_box (self, part,
                            (PulBox){ outer.x + (box.x - inner.x) * scale.x,
                                      outer.y + (box.y - inner.y) * scale.y, box.width * scale.x,
                                      box.height * scale.y });
      g_ptr_array_add (freed, part);
    }
}

void
pul_document_ungroup_selection (PulDocument *self)
{
  g_autoptr (GPtrArray) freed = g_ptr_array_new ();
  for (guint i = 0; i < self->selection->len; i++)
    if (((PulElement *) self->selection->pdata[i])->class->holds_objects)
      ungroup (self, self->selection->pdata[i], freed);
    else
      g_ptr_array_add (freed, self->selection->pdata[i]);
  pul_document_select (self, (PulObject **) freed->pdata, freed->len);
}

void
pul_document_add_child (PulDocument *self, PulObject *object)
{
  note (self, object, &object->element);
  pul_scene_detach (self->scene, object);
  g_ptr_array_add (object->element.children, pul_element_new (object->element.class->child_class));
  pul_scene_attach (self->scene, object);
}

void
pul_document_remove_child (PulDocument *self, PulObject *object, guint index)
{
  note (self, object, &object->element);
  pul_scene_detach (self->scene, object);
  g_ptr_array_remove_index (object->element.children, index);
  pul_scene_attach (self->scene, object);
}

const GPtrArray *
pul_document_get_selection (const PulDocument *self)
{
  return self->selection;
}

gboolean
pul_document_is_selected (const PulDocument *self, const PulObject *object)
{
  return g_ptr_array_find (self->selection, object, NULL);
}

void
pul_document_select (PulDocument *self, PulObject *const *objects, guint count)
{
  g_autoptr (GPtrArray) before = self->selection;
  self->selection = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_element_unref);
  for (guint i = 0; i < count; i++)
    if (!pul_object_is_foreign (objects[i]))
      g_ptr_array_add (self->selection, pul_element_ref (&objects[i]->element));
  pul_document_break (self);
  notify (self);
}
