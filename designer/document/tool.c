#include "designer/document/tool.h"

#include "widgets/mask/placement.h"
#include "widgets/mask/points.h"

#include <math.h>

static const GPtrArray *
selection_of (const PulTool *self)
{
  return pul_document_get_selection (self->document);
}

static PulObject *
only_selected (const PulTool *self)
{
  return selection_of (self)->len == 1 ? selection_of (self)->pdata[0] : NULL;
}

static double
snap (double coordinate, guint flags)
{
  return flags & PUL_TOOL_NO_GRID ? round (coordinate) : round (coordinate / PUL_GRID) * PUL_GRID;
}

static PulXY
snap_point (PulXY point, guint flags)
{
  return (PulXY){ snap (point.x, flags), snap (point.y, flags) };
}

GArray *
pul_tool_list_handles (const PulTool *self)
{
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (PulHandle));
  PulObject *object = only_selected (self);
  const GArray *points = object ? pul_object_get_points (object) : NULL;

  for (guint i = 0; points && i < points->len; i++)
    {
      PulHandle handle = { g_array_index (points, PulXY, i), 0, 0, (int) i };
      g_array_append_val (handles, handle);
    }
  for (int i = 0; object && !points && i < 9; i++)
    {
      PulBox box = pul_object_get_box (object);
      PulHandle handle = { .side_x = i % 3 - 1, .side_y = i / 3 - 1, .point = -1 };
      handle.place = (PulXY){ box.x + box.width * (handle.side_x + 1) / 2,
                              box.y + box.height * (handle.side_y + 1) / 2 };
      /* On a short side the middle handle would cover the object. */
      if ((handle.side_x || box.width > 5 * self->reach)
          && (handle.side_y || box.height > 5 * self->reach) && i != 4)
        g_array_append_val (handles, handle);
    }
  return handles;
}

gboolean
pul_tool_pick_handle (const PulTool *self, PulXY point, PulHandle *handle)
{
  g_autoptr (GArray) handles = pul_tool_list_handles (self);
  for (guint i = handles->len; i-- > 0;)
    {
      *handle = g_array_index (handles, PulHandle, i);
      if (fabs (handle->place.x - point.x) <= self->reach
          && fabs (handle->place.y - point.y) <= self->reach)
        return TRUE;
    }
  return FALSE;
}

PulObject *
pul_tool_pick_object (const PulTool *self, PulXY point)
{
  const PulMask *mask = pul_document_get_mask (self->document);
  for (guint i = pul_mask_count (mask); i-- > 0;)
    if (pul_object_covers (pul_mask_object (mask, i), point, self->reach / 3))
      return pul_mask_object (mask, i);
  return NULL;
}

static void
toggle_selected (PulTool *self, PulObject *object)
{
  g_autoptr (GPtrArray) objects = g_ptr_array_new ();
  g_ptr_array_extend (objects, (GPtrArray *) selection_of (self), NULL, NULL);
  if (!g_ptr_array_remove (objects, object))
    g_ptr_array_add (objects, object);
  pul_document_select (self->document, (PulObject **) objects->pdata, objects->len);
}

static void
centre_on (PulTool *self, PulObject *object, PulXY centre, guint flags)
{
  PulBox box = pul_object_get_box (object);
  pul_document_set_box (self->document, object,
                        (PulBox){ snap (centre.x - box.width / 2, flags),
                                  snap (centre.y - box.height / 2, flags), box.width, box.height });
}

void
pul_tool_press (PulTool *self, PulXY point, guint flags)
{
  PulObject *object = pul_tool_pick_object (self, point);
  pul_tool_cancel (self);
  self->start = self->end = point;
  self->moved = FALSE;

  if (self->placing)
    self->drag = PUL_DRAG_PLACE;
  else if (pul_tool_pick_handle (self, point, &self->handle))
    self->drag = PUL_DRAG_HANDLE;
  else if (!object)
    {
      self->drag = PUL_DRAG_BAND;
      return;
    }
  else if (flags & PUL_TOOL_EXTEND)
    {
      toggle_selected (self, object);
      return;
    }
  else
    {
      if (!pul_document_is_selected (self->document, object))
        pul_document_select (self->document, &object, 1);
      self->drag = PUL_DRAG_MOVE;
    }

  pul_document_begin (self->document, NULL);
  if (self->placing)
    centre_on (self, pul_document_add (self->document, g_steal_pointer (&self->placing)), point,
               flags);
  self->boxes = g_array_new (FALSE, FALSE, sizeof (PulBox));
  for (guint i = 0; i < selection_of (self)->len; i++)
    {
      PulBox box = pul_object_get_box (selection_of (self)->pdata[i]);
      g_array_append_val (self->boxes, box);
    }
}

/* The first object lands on the grid, and the others keep their distance from it. */
static void
move_selection (PulTool *self, guint flags)
{
  PulBox first = g_array_index (self->boxes, PulBox, 0);
  PulXY way = { self->end.x - self->start.x, self->end.y - self->start.y };
  PulXY by = { fabs (way.x) < self->reach / 2 ? 0 : snap (first.x + way.x, flags) - first.x,
               fabs (way.y) < self->reach / 2 ? 0 : snap (first.y + way.y, flags) - first.y };

  for (guint i = 0; i < self->boxes->len; i++)
    {
      PulBox box = g_array_index (self->boxes, PulBox, i);
      pul_document_set_box (self->document, selection_of (self)->pdata[i],
                            (PulBox){ box.x + by.x, box.y + by.y, box.width, box.height });
    }
}

static void
move_edge (double *start, double *length, int side, double to)
{
  double end = *start + *length;
  if (side < 0)
    *start = MIN (to, end - 1);
  else if (side > 0)
    end = MAX (to, *start + 1);
  *length = end - *start;
}

static void
move_handle (PulTool *self, PulObject *object, PulXY to)
{
  if (self->handle.point >= 0)
    {
      g_autoptr (GArray) points = g_array_copy ((GArray *) pul_object_get_points (object));
      g_array_index (points, PulXY, self->handle.point) = to;
      pul_document_set_points (self->document, object, points);
      return;
    }
  PulBox box = g_array_index (self->boxes, PulBox, 0);
  move_edge (&box.x, &box.width, self->handle.side_x, to.x);
  move_edge (&box.y, &box.height, self->handle.side_y, to.y);
  pul_document_set_box (self->document, object, box);
}

static void
stretch_new_object (PulTool *self, PulObject *object, PulXY from, PulXY to)
{
  if (pul_object_get_points (object))
    {
      /* Across, then down: pipes are rarely drawn at a slant. */
      PulXY corners[] = { from, { to.x, from.y }, to };
      gboolean straight = from.x == to.x || from.y == to.y;
      g_autoptr (GArray) points = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PulXY)),
                                                       corners, G_N_ELEMENTS (corners));
      pul_document_set_points (self->document, object,
                               straight ? g_array_remove_index (points, 1) : points);
      return;
    }
  PulBox box = pul_box_between (from, to);
  pul_document_set_box (
      self->document, object,
      (PulBox){ box.x, box.y, MAX (box.width, PUL_GRID), MAX (box.height, PUL_GRID) });
}

void
pul_tool_motion (PulTool *self, PulXY point, guint flags)
{
  self->end = point;
  self->moved |= hypot (point.x - self->start.x, point.y - self->start.y)
                 > self->reach * (self->drag == PUL_DRAG_PLACE ? 2 : 0.6);
  if (!self->moved)
    return;

  if (self->drag == PUL_DRAG_MOVE)
    move_selection (self, flags);
  else if (self->drag == PUL_DRAG_HANDLE)
    move_handle (self, only_selected (self), snap_point (point, flags));
  else if (self->drag == PUL_DRAG_PLACE)
    stretch_new_object (self, only_selected (self), snap_point (self->start, flags),
                        snap_point (point, flags));
}

static void
select_in_band (PulTool *self, guint flags)
{
  const PulMask *mask = pul_document_get_mask (self->document);
  PulBox band = pul_box_between (self->start, self->end);
  g_autoptr (GPtrArray) objects = g_ptr_array_new ();

  for (guint i = 0; i < pul_mask_count (mask); i++)
    {
      PulObject *object = pul_mask_object (mask, i);
      PulBox box = pul_object_get_box (object);
      gboolean inside = pul_box_contains (band, box.x, box.y)
                        && pul_box_contains (band, box.x + box.width, box.y + box.height);
      if (inside || (flags & PUL_TOOL_EXTEND && pul_document_is_selected (self->document, object)))
        g_ptr_array_add (objects, object);
    }
  pul_document_select (self->document, (PulObject **) objects->pdata, objects->len);
}

static PulDrag
end_drag (PulTool *self)
{
  PulDrag drag = self->drag;
  self->drag = PUL_DRAG_NONE;
  g_clear_pointer (&self->boxes, g_array_unref);
  return drag;
}

void
pul_tool_release (PulTool *self, guint flags)
{
  PulDrag drag = end_drag (self);
  if (drag == PUL_DRAG_BAND)
    select_in_band (self, flags);
  else if (drag != PUL_DRAG_NONE)
    pul_document_commit (self->document);

  PulObject *clicked =
      drag == PUL_DRAG_MOVE && !self->moved ? pul_tool_pick_object (self, self->start) : NULL;
  if (clicked && !only_selected (self))
    pul_document_select (self->document, &clicked, 1);
}

void
pul_tool_cancel (PulTool *self)
{
  if (end_drag (self) > PUL_DRAG_BAND)
    pul_document_cancel (self->document);
}

void
pul_tool_place (PulTool *self, const PulObjectClass *class, PulXY centre)
{
  pul_tool_cancel (self);
  self->placing = class;
  pul_tool_press (self, centre, 0);
  pul_tool_release (self, 0);
}

void
pul_tool_nudge (PulTool *self, PulXY by)
{
  if (self->drag != PUL_DRAG_NONE)
    return;

  pul_document_begin (self->document, self);
  for (guint i = 0; i < selection_of (self)->len; i++)
    {
      PulBox box = pul_object_get_box (selection_of (self)->pdata[i]);
      pul_document_set_box (self->document, selection_of (self)->pdata[i],
                            (PulBox){ box.x + by.x, box.y + by.y, box.width, box.height });
    }
  pul_document_commit (self->document);
}

void
pul_tool_toggle_point (PulTool *self, PulXY point)
{
  pul_tool_cancel (self);
  PulObject *object = only_selected (self);
  if (!object || !pul_object_get_points (object)
      || !pul_object_contains (object, point, self->reach))
    return;

  g_autoptr (GArray) points = g_array_copy ((GArray *) pul_object_get_points (object));
  PulHandle handle;
  PulXY added = snap_point (point, 0);
  guint segment = 0;
  pul_points_distance (points, point, &segment);
  if (!pul_tool_pick_handle (self, point, &handle))
    g_array_insert_val (points, segment + 1, added);
  else if (points->len > 2)
    g_array_remove_index (points, handle.point);

  pul_document_begin (self->document, NULL);
  pul_document_set_points (self->document, object, points);
  pul_document_commit (self->document);
}
