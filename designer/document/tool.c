#include "designer/document/tool.h"

#include "designer/document/edits.h"
#include "designer/document/items.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/points.h"

#include <math.h>

#define TURN_STEP 15

static PulObject *
only_selected (const PulTool *self)
{
  return self->document->selection->len == 1 ? self->document->selection->pdata[0] : NULL;
}

/* In the space of the objects at hand. */
static PulXY
to_local (const PulTool *self, PulXY point)
{
  cairo_matrix_t matrix = pul_document_get_matrix (self->document);
  return pul_matrix_undo (&matrix, point);
}

static PulXY
find_snap (PulTool *self, PulBox box, guint flags)
{
  if (!(flags & PUL_TOOL_FREE))
    return pul_snapper_snap (&self->snapper, box);
  self->snapper.guides[PUL_ACROSS].shown = self->snapper.guides[PUL_DOWN].shown = FALSE;
  return (PulXY){ round (box.x) - box.x, round (box.y) - box.y };
}

/* From the mask into that space. */
static PulXY
snap_point (PulTool *self, PulXY point, guint flags)
{
  PulXY local = to_local (self, point);
  PulXY by = find_snap (self, pul_box_between (local, local), flags);
  return (PulXY){ local.x + by.x, local.y + by.y };
}

void
pul_tool_set_placing (PulTool *self, const char *item)
{
  g_autofree char *before = self->placing;
  self->placing = g_strdup (item);
}

gboolean
pul_tool_pick_handle (const PulTool *self, PulXY point, PulHandle *handle)
{
  g_autoptr (GArray) handles = pul_handles_list (self->document, self->reach);
  for (guint i = handles->len; i-- > 0;)
    {
      *handle = g_array_index (handles, PulHandle, i);
      if (fabs (handle->place.x - point.x) <= self->reach
          && fabs (handle->place.y - point.y) <= self->reach)
        return TRUE;
    }
  return FALSE;
}

/* A group is hit only on its objects, so what lies behind its empty parts can be reached. */
static gboolean
is_hit (const PulTool *self, const PulObject *object, PulXY point)
{
  if (!object->scene || !object->element.class->holds_objects || !object->parts->len)
    return pul_object_covers (object, point, self->reach / 3);
  for (guint i = 0; i < object->parts->len; i++)
    if (is_hit (self, object->parts->pdata[i], point))
      return TRUE;
  return pul_document_is_selected (self->document, object) && pul_object_covers (object, point, 0);
}

PulObject *
pul_tool_pick_object (const PulTool *self, PulXY point)
{
  const GPtrArray *objects = pul_document_get_objects (self->document);
  for (guint i = objects->len; i-- > 0;)
    if (is_hit (self, objects->pdata[i], point))
      return objects->pdata[i];
  return NULL;
}

static void
toggle_selected (PulTool *self, PulObject *object)
{
  g_autoptr (GPtrArray) objects = pul_elements_borrow (self->document->selection);
  if (!g_ptr_array_remove (objects, object))
    g_ptr_array_add (objects, object);
  pul_document_select (self->document, (PulObject **) objects->pdata, objects->len);
}

static void
begin_drag (PulTool *self, PulDrag drag)
{
  self->drag = drag;
  self->snapper.grid = self->grid;
  self->snapper.reach = self->reach * 2 / 3;
  self->extent = pul_objects_get_extent (self->document->selection);
  pul_snapper_start (&self->snapper, self->document, self->uses_guides);
  pul_grasp_take (&self->grasp, self->document);
}

static void
begin_placing (PulTool *self, PulXY point, guint flags)
{
  g_autoptr (PulElement) made =
      (PulElement *) pul_item_make_object (self->document->scene->library, self->placing);
  PulObject *object = (PulObject *) made;
  if (!object)
    {
      pul_tool_set_placing (self, NULL);
      return;
    }

  pul_document_begin (self->document, NULL);
  pul_document_add (self->document, &object, 1);
  begin_drag (self, PUL_DRAG_PLACE);

  PulXY centre = to_local (self, point);
  PulBox box = { centre.x - self->extent.width / 2, centre.y - self->extent.height / 2,
                 self->extent.width, self->extent.height };
  PulXY by = find_snap (self, box, flags);
  pul_document_set_box (self->document, object,
                        (PulBox){ box.x + by.x, box.y + by.y, box.width, box.height });
}

static gboolean
is_straight_line (const PulObject *object)
{
  return pul_element_class_find_field (object->element.class, "points")->property->max == 2;
}

/* Pipes are rarely drawn at a slant: across and then down, or down first after a level stretch. */
static GArray *
extend_path (PulTool *self, PulXY to, guint flags)
{
  GArray *points = g_array_copy (self->drawn);
  PulXY last = g_array_index (points, PulXY, points->len - 1);
  gboolean square = (strcmp (only_selected (self)->element.class->name, "pipeline") == 0)
                    != ((flags & PUL_TOOL_SHIFT) != 0);
  gboolean came_level =
      points->len > 1 && g_array_index (points, PulXY, points->len - 2).y == last.y;
  PulXY corner = came_level ? (PulXY){ last.x, to.y } : (PulXY){ to.x, last.y };

  if (square && last.x != to.x && last.y != to.y && !is_straight_line (only_selected (self)))
    g_array_append_val (points, corner);
  return g_array_append_val (points, to);
}

static void
add_point (PulTool *self, PulXY point, guint flags)
{
  PulXY to = snap_point (self, point, flags);
  PulXY last = g_array_index (self->drawn, PulXY, self->drawn->len - 1);

  /* The second click of a double one lands on the last point. */
  if (hypot (to.x - last.x, to.y - last.y) > self->reach)
    {
      g_autoptr (GArray) before = self->drawn;
      self->drawn = extend_path (self, to, flags);
      if (!is_straight_line (only_selected (self)))
        return;
    }
  pul_tool_finish (self);
}

/* A press outside of the entered group leaves it. */
static PulObject *
pick_or_leave (PulTool *self, PulXY point)
{
  PulObject *object;
  while (!(object = pul_tool_pick_object (self, point)) && pul_document_get_group (self->document)
         && !pul_object_covers (pul_document_get_group (self->document), point, 3 * self->reach))
    pul_document_leave (self->document);
  return object;
}

void
pul_tool_press (PulTool *self, PulXY point, guint flags)
{
  PulDocument *document = self->document;
  if (self->drag == PUL_DRAG_DRAW)
    {
      add_point (self, point, flags);
      return;
    }

  if (self->drag != PUL_DRAG_NONE)
    pul_tool_cancel (self);
  self->start = self->end = point;
  self->moved = FALSE;
  if (self->placing)
    {
      begin_placing (self, point, flags);
      return;
    }

  gboolean on_handle = pul_tool_pick_handle (self, point, &self->handle);
  PulObject *object = on_handle ? NULL : pick_or_leave (self, point);
  /* A locked background does not keep a band from being drawn over it. */
  if (!on_handle && (!object || object->fixed))
    self->drag = PUL_DRAG_BAND;
  else if (object && flags & PUL_TOOL_SHIFT && !pul_document_is_selected (document, object))
    toggle_selected (self, object);
  else
    {
      if (object && !pul_document_is_selected (document, object))
        pul_document_select (document, &object, 1);
      pul_document_begin (document, NULL);
      begin_drag (self, on_handle ? PUL_DRAG_HANDLE : PUL_DRAG_MOVE);
    }
}

static void
move_selection (PulTool *self, guint flags)
{
  PulXY from = to_local (self, self->start);
  PulXY to = to_local (self, self->end);
  PulXY way = { to.x - from.x, to.y - from.y };
  PulXY by = find_snap (self,
                        (PulBox){ self->extent.x + way.x, self->extent.y + way.y,
                                  self->extent.width, self->extent.height },
                        flags);
  gboolean stays[] = {
    fabs (way.x) < self->reach / 2 || (flags & PUL_TOOL_SHIFT && fabs (way.x) < fabs (way.y)),
    fabs (way.y) < self->reach / 2 || (flags & PUL_TOOL_SHIFT && fabs (way.y) <= fabs (way.x))
  };

  for (int axis = 0; axis < 2; axis++)
    self->snapper.guides[axis].shown &= !stays[axis];
  pul_grasp_move (
      &self->grasp, self->document,
      (PulXY){ stays[PUL_ACROSS] ? 0 : way.x + by.x, stays[PUL_DOWN] ? 0 : way.y + by.y });
}

static void
move_handle (PulTool *self, guint flags)
{
  if (self->handle.kind == PUL_HANDLE_TURN)
    {
      self->turned = pul_grasp_turn (&self->grasp, self->document, self->start, self->end,
                                     flags & PUL_TOOL_FREE ? 1 : TURN_STEP);
      return;
    }

  cairo_matrix_t matrix = pul_document_get_matrix (self->document);
  PulXY to = pul_matrix_apply (&matrix, snap_point (self, self->end, flags));
  if (self->handle.kind == PUL_HANDLE_POINT)
    {
      pul_grasp_move_point (&self->grasp, self->document, self->handle.point, to);
      return;
    }
  self->snapper.guides[PUL_ACROSS].shown &= self->handle.side_x != 0;
  self->snapper.guides[PUL_DOWN].shown &= self->handle.side_y != 0;
  pul_grasp_resize (&self->grasp, self->document, &self->handle, to, (flags & PUL_TOOL_SHIFT) != 0);
}

static void
start_path (PulTool *self, guint flags)
{
  PulXY first = snap_point (self, self->start, flags);
  if (!self->drawn)
    self->drawn = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (PulXY)), first);
}

static void
show_path (PulTool *self, guint flags)
{
  g_autoptr (GArray) points = extend_path (self, snap_point (self, self->end, flags), flags);
  pul_document_set_points (self->document, only_selected (self), points);
}

static gboolean
is_closed_shape (const PulObject *object)
{
  return g_str_has_prefix (object->element.class->name, "polygon");
}

static void
stretch_new_object (PulTool *self, guint flags)
{
  PulObject *object = only_selected (self);
  if (pul_object_get_points (object) && !is_closed_shape (object))
    {
      start_path (self, flags);
      show_path (self, flags);
      return;
    }

  PulXY from = snap_point (self, self->start, flags);
  PulBox box = pul_box_between (from, snap_point (self, self->end, flags));
  pul_document_set_box (
      self->document, object,
      (PulBox){ box.x, box.y, MAX (box.width, PUL_GRID_STEP), MAX (box.height, PUL_GRID_STEP) });
}

void
pul_tool_motion (PulTool *self, PulXY point, guint flags)
{
  self->end = point;
  self->moved |= hypot (point.x - self->start.x, point.y - self->start.y)
                 > self->reach * (self->drag == PUL_DRAG_PLACE ? 2 : 0.6);
  if (self->drag == PUL_DRAG_DRAW)
    show_path (self, flags);
  else if (self->moved && self->drag == PUL_DRAG_MOVE)
    move_selection (self, flags);
  else if (self->moved && self->drag == PUL_DRAG_HANDLE)
    move_handle (self, flags);
  else if (self->moved && self->drag == PUL_DRAG_PLACE)
    stretch_new_object (self, flags);
}

/* Drawn to the right it takes what lies inside it, and to the left whatever it touches. */
static void
select_in_band (PulTool *self, guint flags)
{
  const GPtrArray *all = pul_document_get_objects (self->document);
  PulBox band = pul_box_between (self->start, self->end);
  g_autoptr (GPtrArray) objects = g_ptr_array_new ();

  for (guint i = 0; i < all->len; i++)
    {
      PulObject *object = all->pdata[i];
      PulBox box = pul_object_to_mask (object, pul_object_get_box (object));
      gboolean taken = self->end.x < self->start.x
                           ? !object->fixed && pul_box_overlaps (band, pul_box_grow (box, 0.5))
                           : pul_box_contains (band, box.x, box.y)
                                 && pul_box_contains (band, box.x + box.width, box.y + box.height);
      if ((self->moved && taken)
          || (flags & PUL_TOOL_SHIFT && pul_document_is_selected (self->document, object)))
        g_ptr_array_add (objects, object);
    }
  pul_document_select (self->document, (PulObject **) objects->pdata, objects->len);
}

static PulDrag
end_drag (PulTool *self)
{
  PulDrag drag = self->drag;
  self->drag = PUL_DRAG_NONE;
  pul_grasp_release (&self->grasp);
  pul_snapper_stop (&self->snapper);
  g_clear_pointer (&self->drawn, g_array_unref);
  pul_tool_set_placing (self, NULL);
  return drag;
}

static void
record_gesture (PulTool *self)
{
  PulDocument *document = self->document;
  PulBox before = self->extent;
  PulBox after = pul_objects_get_extent (document->selection);
  const GArray *points = only_selected (self) ? pul_object_get_points (only_selected (self)) : NULL;
  g_autofree char *place = self->placing ? g_strdup_printf ("place \"%s\"", self->placing) : NULL;
  g_autofree char *shape =
      points && self->drag != PUL_DRAG_MOVE ? pul_points_to_string (points) : NULL;

  if (place)
    pul_edit_record_numbers (document, place,
                             (double[]){ after.x, after.y, after.width, after.height }, 4);
  if (self->drag == PUL_DRAG_HANDLE && self->handle.kind == PUL_HANDLE_TURN)
    pul_edit_record_numbers (document, "rotate", &self->turned, 1);
  else if (shape)
    pul_edit_record_setting (document, "points", shape);
  else if (!place)
    pul_edit_record_numbers (document, self->drag == PUL_DRAG_MOVE ? "move" : "resize",
                             (double[]){ after.x - before.x, after.y - before.y,
                                         after.width - before.width, after.height - before.height },
                             self->drag == PUL_DRAG_MOVE ? 2 : 4);
}

static void
conclude (PulTool *self)
{
  if (self->moved || self->placing)
    record_gesture (self);
  end_drag (self);
  pul_document_commit (self->document);
}

void
pul_tool_release (PulTool *self, guint flags)
{
  PulDrag drag = self->drag;
  PulObject *clicked = !self->moved && (drag == PUL_DRAG_MOVE || drag == PUL_DRAG_BAND)
                           ? pul_tool_pick_object (self, self->start)
                           : NULL;

  if (drag == PUL_DRAG_PLACE && !self->moved && pul_object_get_points (only_selected (self)))
    {
      self->drag = PUL_DRAG_DRAW;
      start_path (self, flags);
      show_path (self, flags);
    }
  else if (drag == PUL_DRAG_BAND)
    end_drag (self);
  else if (drag != PUL_DRAG_NONE && drag != PUL_DRAG_DRAW)
    conclude (self);

  if (clicked && flags & PUL_TOOL_SHIFT)
    toggle_selected (self, clicked);
  else if (clicked && clicked != only_selected (self))
    pul_document_select (self->document, &clicked, 1);
  else if (!clicked && drag == PUL_DRAG_BAND)
    select_in_band (self, flags);
}

void
pul_tool_finish (PulTool *self)
{
  if (self->drag != PUL_DRAG_DRAW)
    return;

  /* A single click leaves the object as the palette shows it. */
  PulXY first = g_array_index (self->drawn, PulXY, 0);
  PulBox box = self->grasp.frame;
  pul_document_set_points (self->document, only_selected (self),
                           self->drawn->len > 1 ? self->drawn : self->grasp.points);
  if (self->drawn->len == 1)
    pul_document_set_box (self->document, only_selected (self),
                          (PulBox){ first.x, first.y, box.width, box.height });
  conclude (self);
}

void
pul_tool_cancel (PulTool *self)
{
  if (end_drag (self) > PUL_DRAG_BAND)
    pul_document_cancel (self->document);
}

void
pul_tool_drop (PulTool *self, const char *item, PulXY centre)
{
  pul_tool_cancel (self);
  PulObject *object = pul_tool_pick_object (self, centre);

  pul_document_begin (self->document, NULL);
  gboolean given = object && pul_item_give_to (self->document, object, item);
  pul_document_commit (self->document);
  if (given)
    {
      pul_document_select (self->document, &object, 1);
      return;
    }

  pul_tool_set_placing (self, item);
  begin_placing (self, centre, 0);
  if (self->drag != PUL_DRAG_NONE)
    conclude (self);
}

/* A new point must not put a kink into the line. */
static PulXY
find_nearest_between (PulXY from, PulXY to, PulXY point)
{
  PulXY way = { to.x - from.x, to.y - from.y };
  double share = ((point.x - from.x) * way.x + (point.y - from.y) * way.y)
                 / MAX (way.x * way.x + way.y * way.y, 1e-9);

  share = CLAMP (share, 0, 1);
  return (PulXY){ from.x + round (share * way.x), from.y + round (share * way.y) };
}

gboolean
pul_tool_toggle_point (PulTool *self, PulXY point)
{
  pul_tool_cancel (self);
  PulObject *object = only_selected (self);
  PulHandle handle;
  gboolean on_point =
      pul_tool_pick_handle (self, point, &handle) && handle.kind == PUL_HANDLE_POINT;

  if (!object || object->fixed || !pul_object_get_points (object) || is_straight_line (object)
      || !(on_point || pul_object_covers (object, point, self->reach)))
    return FALSE;

  g_autoptr (GArray) points = g_array_copy ((GArray *) pul_object_get_points (object));
  g_autoptr (GArray) outline = g_array_copy (points);
  PulXY added = pul_object_from_mask (object, point);
  guint segment = 0;

  if (is_closed_shape (object))
    g_array_append_vals (outline, points->data, 1);
  pul_points_distance (outline, added, &segment);
  added = find_nearest_between (g_array_index (outline, PulXY, segment),
                                g_array_index (outline, PulXY, MIN (segment + 1, outline->len - 1)),
                                added);
  if (!on_point)
    g_array_insert_val (points, segment + 1, added);
  else if (points->len > (is_closed_shape (object) ? 3 : 2))
    g_array_remove_index (points, handle.point);

  pul_document_begin (self->document, NULL);
  pul_selection_set_points (self->document, points);
  pul_document_commit (self->document);
  return TRUE;
}
