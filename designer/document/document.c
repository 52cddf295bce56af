#include "designer/document/document.h"

#include "runtime/base/text-file.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/points.h"

#include <math.h>

/* An element as it is on the other side of a step. */
typedef struct
{
  PulObject *root; /* the object of the mask that it is or belongs to; NULL for the mask */
  PulElement *element;
  GStrv attributes;
  GPtrArray *children;
} Change;

typedef struct
{
  GArray *changes;
  GHashTable *noted; /* the elements among them */
  GPtrArray *selection;
  GPtrArray *entered;
} Step;

/* How an entered group lay when the step began. */
typedef struct
{
  PulBox inner;
  PulBox outer;
  cairo_matrix_t matrix;
} Frame;

struct PulEdit
{
  Step *step;
  gconstpointer key;
  gboolean continues;
  guint depth;
  GArray *frames;
};

static GPtrArray *
hold (const GPtrArray *elements)
{
  GPtrArray *held = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_element_unref);
  for (guint i = 0; elements && i < elements->len; i++)
    g_ptr_array_add (held, pul_element_ref (elements->pdata[i]));
  return held;
}

GPtrArray *
pul_elements_borrow (const GPtrArray *elements)
{
  GPtrArray *list = g_ptr_array_new ();
  if (elements)
    g_ptr_array_extend (list, (GPtrArray *) elements, NULL, NULL);
  return list;
}

static GHashTable *
set_of (const GPtrArray *elements)
{
  GHashTable *set = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < elements->len; i++)
    g_hash_table_add (set, elements->pdata[i]);
  return set;
}

static void
clear_change (gpointer data)
{
  Change *change = data;
  if (change->root)
    pul_element_unref (&change->root->element);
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
  g_ptr_array_unref (step->entered);
  g_free (step);
}

static void
take_selection (PulDocument *self, GPtrArray *selection)
{
  g_clear_pointer (&self->selection, g_ptr_array_unref);
  g_clear_pointer (&self->selected, g_hash_table_unref);
  self->selection = selection;
  self->selected = set_of (selection);
  self->selections++;
}

static void
invalidate_all (PulDocument *self)
{
  pul_scene_invalidate (self->scene, (PulBox){ 0, 0, self->mask->width, self->mask->height });
}

PulObject *
pul_document_get_group (const PulDocument *self)
{
  return self->entered->len ? self->entered->pdata[self->entered->len - 1] : NULL;
}

static PulElement *
get_holder (const PulDocument *self)
{
  return self->entered->len ? &pul_document_get_group (self)->element : &self->mask->element;
}

const GPtrArray *
pul_document_get_objects (const PulDocument *self)
{
  return get_holder (self)->children;
}

/* The scene takes up and lets go of whole objects of the mask. */
static PulObject *
root_of (const PulDocument *self, PulObject *object)
{
  return object && self->entered->len ? self->entered->pdata[0] : object;
}

static void
note (PulDocument *self, PulObject *object, PulElement *element)
{
  g_assert (self->open && element);
  if (!g_hash_table_add (self->open->step->noted, element))
    return;

  Change change = { object ? (PulObject *) pul_element_ref (&root_of (self, object)->element)
                           : NULL,
                    pul_element_ref (element), g_strdupv (element->attributes),
                    hold (element->children) };
  g_array_append_val (self->open->step->changes, change);
}

void
pul_document_begin (PulDocument *self, gconstpointer key)
{
  if (self->open)
    {
      self->open->depth++;
      return;
    }

  Step step = { g_array_new (FALSE, FALSE, sizeof (Change)), g_hash_table_new (NULL, NULL),
                hold (self->selection), hold (self->entered) };
  struct PulEdit edit = { g_memdup2 (&step, sizeof step), key,
                          pul_steps_find_open (&self->file.steps, key) != NULL, 1,
                          g_array_new (FALSE, FALSE, sizeof (Frame)) };

  g_array_set_clear_func (step.changes, clear_change);
  for (guint i = 0; i < self->entered->len; i++)
    {
      PulObject *group = self->entered->pdata[i];
      Frame frame = { pul_object_class (group)->get_inner_box (group), pul_object_get_box (group),
                      pul_object_get_inner_matrix (group) };
      g_array_append_val (edit.frames, frame);
    }
  self->open = g_memdup2 (&edit, sizeof edit);
  self->file.busy = TRUE;
}

static gboolean
is_same_list (const GPtrArray *a, const GPtrArray *b)
{
  return a->len == b->len
         && (!a->len || memcmp (a->pdata, b->pdata, a->len * sizeof (gpointer)) == 0);
}

static gboolean
makes_a_difference (const Step *step)
{
  for (guint i = 0; i < step->changes->len; i++)
    {
      const Change *change = &g_array_index (step->changes, Change, i);
      if (!g_strv_equal ((const char *const *) change->attributes,
                         (const char *const *) change->element->attributes)
          || !is_same_list (change->children, change->element->children))
        return TRUE;
    }
  return FALSE;
}

static void
restart_root (PulDocument *self)
{
  pul_scene_detach (self->scene, self->entered->pdata[0]);
  pul_scene_attach (self->scene, self->entered->pdata[0]);
}

/* A group is as large as its objects, and turns about its middle. Its place and size are set anew
 * so that those which were not touched stay where they were. */
static void
keep_groups_in_place (PulDocument *self)
{
  for (guint i = self->entered->len; i-- > 0;)
    {
      const Frame *frame = &g_array_index (self->open->frames, Frame, i);
      PulObject *group = self->entered->pdata[i];

      restart_root (self);
      PulBox inner = pul_object_class (group)->get_inner_box (group);
      PulXY scale = { frame->inner.width > 0 ? frame->outer.width / frame->inner.width : 1,
                      frame->inner.height > 0 ? frame->outer.height / frame->inner.height : 1 };
      pul_document_set_box (self, group,
                            (PulBox){ frame->outer.x + (inner.x - frame->inner.x) * scale.x,
                                      frame->outer.y + (inner.y - frame->inner.y) * scale.y,
                                      inner.width * scale.x, inner.height * scale.y });
    }
  for (guint i = 0; i < self->entered->len; i++)
    {
      PulObject *group = self->entered->pdata[i];
      cairo_matrix_t wanted = g_array_index (self->open->frames, Frame, i).matrix;
      cairo_matrix_t found = pul_object_get_inner_matrix (group);
      if (group->rotation != 0)
        pul_document_move (self, group,
                           pul_object_way_from_mask (
                               group, (PulXY){ wanted.x0 - found.x0, wanted.y0 - found.y0 }));
    }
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

static Step *
end_edit (PulDocument *self)
{
  g_autofree struct PulEdit *edit = g_steal_pointer (&self->open);
  g_array_unref (edit->frames);
  self->file.busy = FALSE;
  return edit->step;
}

void
pul_document_commit (PulDocument *self)
{
  if (--self->open->depth)
    return;

  gboolean changed = makes_a_difference (self->open->step);
  gboolean continues = self->open->continues;
  gconstpointer key = self->open->key;
  if (changed)
    keep_groups_in_place (self);

  Step *step = end_edit (self);
  if (!changed)
    free_step (step);
  else if (continues)
    absorb (self->file.steps.list->pdata[self->file.steps.done - 1], step);
  else
    pul_steps_add (&self->file.steps, step, key);
  self->file.version += changed;
  pul_file_notify (&self->file);
}

static void
detach_leavers (PulDocument *self, const GPtrArray *staying)
{
  g_autoptr (GHashTable) kept = set_of (staying);
  for (guint i = 0; i < pul_mask_count (self->mask); i++)
    if (!g_hash_table_contains (kept, pul_mask_object (self->mask, i)))
      pul_scene_detach (self->scene, pul_mask_object (self->mask, i));
}

static void
attach_newcomers (PulDocument *self)
{
  for (guint i = 0; i < pul_mask_count (self->mask); i++)
    if (!pul_mask_object (self->mask, i)->scene)
      pul_scene_attach (self->scene, pul_mask_object (self->mask, i));
}

static void
document_swap (PulFile *file, gpointer data)
{
  PulDocument *self = (PulDocument *) file;
  Step *step = data;

  pul_document_end_preview (self);
  invalidate_all (self);
  for (guint i = 0; i < step->changes->len; i++)
    if (g_array_index (step->changes, Change, i).root)
      pul_scene_detach (self->scene, g_array_index (step->changes, Change, i).root);
    else
      detach_leavers (self, g_array_index (step->changes, Change, i).children);

  for (guint i = 0; i < step->changes->len; i++)
    {
      Change *change = &g_array_index (step->changes, Change, i);
      PUL_SWAP (GStrv, change->attributes, change->element->attributes);
      PUL_SWAP (GPtrArray *, change->children, change->element->children);
      pul_element_derive (change->element, NULL, NULL);
    }
  attach_newcomers (self);

  /* What is selected now may not exist on this side of the step, but did on the other. */
  GPtrArray *selection = step->selection;
  step->selection = g_steal_pointer (&self->selection);
  take_selection (self, selection);
  PUL_SWAP (GPtrArray *, step->entered, self->entered);
}

void
pul_document_cancel (PulDocument *self)
{
  Step *step = end_edit (self);
  document_swap (&self->file, step);
  free_step (step);
  pul_steps_break (&self->file.steps);
  pul_file_notify (&self->file);
}

gboolean
pul_document_set (PulDocument *self, PulObject *object, PulElement *element, const PulField *field,
                  const char *text, GError **error)
{
  note (self, object, element);
  if (!object)
    {
      invalidate_all (self);
      return pul_element_set (element, field, text, error);
    }

  pul_scene_detach (self->scene, root_of (self, object));
  gboolean accepted = pul_element_set (element, field, text, error);
  if (element == &object->element && accepted && pul_object_class (object)->complete)
    pul_object_class (object)->complete (object, self->scene->library);
  pul_scene_attach (self->scene, root_of (self, object));
  return accepted;
}

gboolean
pul_document_put (PulDocument *self, PulObject *object, const char *name, const char *text)
{
  const PulField *field = pul_element_class_find_field (object->element.class, name);
  return field && pul_document_set (self, object, &object->element, field, text, NULL);
}

void
pul_document_set_box (PulDocument *self, PulObject *object, PulBox box)
{
  note (self, object, &object->element);
  pul_object_set_box (object, box);
  pul_scene_moved (self->scene, object);
}

void
pul_document_move (PulDocument *self, PulObject *object, PulXY by)
{
  PulBox box = pul_object_get_box (object);
  if (fabs (by.x) >= 0.005 || fabs (by.y) >= 0.005)
    pul_document_set_box (self, object,
                          (PulBox){ box.x + by.x, box.y + by.y, box.width, box.height });
}

void
pul_document_set_points (PulDocument *self, PulObject *object, const GArray *points)
{
  note (self, object, &object->element);
  pul_object_set_points (object, points);
  pul_scene_moved (self->scene, object);
}

void
pul_document_set_rotation (PulDocument *self, PulObject *object, double degrees)
{
  double within = degrees - 360 * ceil ((degrees - 180) / 360);
  g_autofree char *text = pul_coordinate_to_string (fabs (within) < 0.005 ? 0 : within);

  if (!pul_element_class_find_field (object->element.class, "rotation"))
    return;
  note (self, object, &object->element);
  pul_element_put (&object->element, "rotation", text);
  pul_scene_moved (self->scene, object);
}

void
pul_document_set_children (PulDocument *self, PulObject *object, const GPtrArray *children)
{
  g_autoptr (GPtrArray) list = hold (children);

  note (self, object, &object->element);
  pul_scene_detach (self->scene, root_of (self, object));
  PUL_SWAP (GPtrArray *, list, object->element.children);
  pul_scene_attach (self->scene, root_of (self, object));
}

void
pul_document_set_objects (PulDocument *self, const GPtrArray *objects)
{
  g_autoptr (GHashTable) staying = set_of (objects);
  GPtrArray *selection = hold (NULL);

  pul_document_end_preview (self);
  for (guint i = 0; i < self->selection->len; i++)
    if (g_hash_table_contains (staying, self->selection->pdata[i]))
      g_ptr_array_add (selection, pul_element_ref (self->selection->pdata[i]));
  take_selection (self, selection);
  if (self->entered->len)
    {
      pul_document_set_children (self, pul_document_get_group (self), objects);
      return;
    }

  g_autoptr (GPtrArray) list = hold (objects);
  note (self, NULL, &self->mask->element);
  detach_leavers (self, objects);
  PUL_SWAP (GPtrArray *, list, self->mask->element.children);
  attach_newcomers (self);
  invalidate_all (self);
}

void
pul_document_add (PulDocument *self, PulObject *const *objects, guint count)
{
  g_autoptr (GPtrArray) all = pul_elements_borrow (pul_document_get_objects (self));
  for (guint i = 0; i < count; i++)
    g_ptr_array_add (all, objects[i]);
  pul_document_set_objects (self, all);
  pul_document_select (self, objects, count);
}

gboolean
pul_document_is_selected (const PulDocument *self, const PulObject *object)
{
  return g_hash_table_contains (self->selected, object);
}

void
pul_document_select (PulDocument *self, PulObject *const *objects, guint count)
{
  GPtrArray *selection = hold (NULL);

  pul_document_end_preview (self);
  for (guint i = 0; i < count; i++)
    if (!pul_object_is_foreign (objects[i]))
      g_ptr_array_add (selection, pul_element_ref (&objects[i]->element));

  take_selection (self, selection);
  pul_steps_break (&self->file.steps);
  pul_file_notify (&self->file);
}

void
pul_document_enter (PulDocument *self, PulObject *group)
{
  g_return_if_fail (!self->open && group->element.class->holds_objects);
  g_ptr_array_add (self->entered, pul_element_ref (&group->element));
  pul_document_select (self, NULL, 0);
}

void
pul_document_leave (PulDocument *self)
{
  PulObject *group = pul_document_get_group (self);
  g_return_if_fail (!self->open && group);
  g_ptr_array_set_size (self->entered, (int) self->entered->len - 1);
  pul_document_select (self, &group, 1);
}

static GBytes *
document_serialise (PulFile *file)
{
  g_autofree char *text = pul_mask_to_xml (((PulDocument *) file)->mask);
  return pul_spelling_apply (&((PulDocument *) file)->spelling, text);
}

void
pul_document_select_line (PulDocument *self, guint line)
{
  g_autoptr (GBytes) bytes = document_serialise (&self->file);
  g_autofree char *text =
      pul_text_decode (bytes, self->file.path, self->spelling.form.encoding, NULL);
  g_autoptr (PulMask) saved = text ? pul_mask_parse (text, self->file.path, NULL) : NULL;
  PulObject *found = NULL;

  g_ptr_array_set_size (self->entered, 0);
  for (const PulElement *twin = saved ? &saved->element : NULL; twin && twin->class->holds_objects;)
    {
      const GPtrArray *objects = twin->children;
      guint index = objects->len;
      while (index > 0
             && (pul_object_is_foreign (objects->pdata[index - 1])
                 || ((PulElement *) objects->pdata[index - 1])->line > line))
        index--;
      if (!index)
        break;
      if (found)
        g_ptr_array_add (self->entered, pul_element_ref (&found->element));
      found = pul_document_get_objects (self)->pdata[index - 1];
      twin = objects->pdata[index - 1];
    }
  pul_document_select (self, &found, found != NULL);
}

void
pul_document_record (PulDocument *self, const char *format, ...)
{
  GString *recording = self->file.desk->recording;
  va_list arguments;

  if (!recording)
    return;
  va_start (arguments, format);
  g_string_append_vprintf (recording, format, arguments);
  g_string_append_c (recording, '\n');
  va_end (arguments);
}

void
pul_document_restart (PulDocument *self, gboolean previewing)
{
  pul_document_end_preview (self);
  g_clear_pointer (&self->scene, pul_scene_free);
  self->scene = pul_scene_new (self->mask, self->file.desk->library, self->file.desk->station,
                               &(PulSceneHost){ .previews = previewing });
}

static gboolean
document_read (PulFile *file, PulProblems *problems)
{
  PulDocument *self = (PulDocument *) file;

  if (!pul_spelling_read (&self->spelling, file->path, problems)
      || !(self->mask = pul_mask_parse (self->spelling.written, file->path, problems)))
    return FALSE;

  self->spelling.plain = pul_mask_to_xml (self->mask);
  self->entered = hold (NULL);
  take_selection (self, hold (NULL));
  pul_library_lend_mask (file->desk->library, self->mask);
  pul_document_restart (self, FALSE);
  return TRUE;
}

static void
document_clear (PulFile *file)
{
  PulDocument *self = (PulDocument *) file;

  pul_spelling_clear (&self->spelling);
  if (!self->mask)
    return;
  if (self->open)
    free_step (end_edit (self));
  pul_scene_free (self->scene);
  pul_library_return_mask (file->desk->library, self->mask);
  g_hash_table_unref (self->selected);
  g_ptr_array_unref (self->selection);
  g_ptr_array_unref (self->entered);
  pul_mask_unref (self->mask);
}

const PulFileClass pul_document_class = { sizeof (PulDocument), free_step,     document_read,
                                          document_serialise,   document_swap, document_clear };
