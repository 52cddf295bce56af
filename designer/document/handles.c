#include "designer/document/handles.h"

#include "widgets/mask/placement.h"
#include "widgets/mask/points.h"

#include <math.h>

PulXY
pul_matrix_apply (const cairo_matrix_t *matrix, PulXY point)
{
  cairo_matrix_transform_point (matrix, &point.x, &point.y);
  return point;
}

PulXY
pul_matrix_undo (const cairo_matrix_t *matrix, PulXY point)
{
  cairo_matrix_t inverse = *matrix;
  return cairo_matrix_invert (&inverse) == CAIRO_STATUS_SUCCESS ? pul_matrix_apply (&inverse, point)
                                                                : point;
}

cairo_matrix_t
pul_document_get_matrix (const PulDocument *document)
{
  const PulObject *group = pul_document_get_group (document);
  return group ? pul_object_get_inner_matrix (group) : (cairo_matrix_t){ 1, 0, 0, 1, 0, 0 };
}

static PulObject *
only_selected (const PulDocument *document)
{
  return document->selection->len == 1 ? document->selection->pdata[0] : NULL;
}

cairo_matrix_t
pul_selection_get_frame (const PulDocument *document, PulBox *box)
{
  const PulObject *object = only_selected (document);
  *box = object ? pul_object_get_box (object) : pul_objects_get_extent (document->selection);
  return object ? object->matrix : pul_document_get_matrix (document);
}

static gboolean
all_are_fixed (const PulDocument *document)
{
  for (guint i = 0; i < document->selection->len; i++)
    if (!((PulObject *) document->selection->pdata[i])->fixed)
      return FALSE;
  return TRUE;
}

static void
add_handle (GArray *handles, const cairo_matrix_t *matrix, PulHandle handle)
{
  handle.place = pul_matrix_apply (matrix, handle.place);
  g_array_append_val (handles, handle);
}

GArray *
pul_handles_list (const PulDocument *document, double reach)
{
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (PulHandle));
  if (all_are_fixed (document))
    return handles;

  PulBox box;
  cairo_matrix_t matrix = pul_selection_get_frame (document, &box);
  const PulObject *object = only_selected (document);
  const GArray *points = object ? pul_object_get_points (object) : NULL;
  double unit = reach / MAX (hypot (matrix.xy, matrix.yy), 1e-6);

  for (int i = 0; !points && i < 9; i++)
    {
      PulHandle handle = { PUL_HANDLE_SIDE, .side_x = i % 3 - 1, .side_y = i / 3 - 1 };
      handle.place = (PulXY){ box.x + box.width * (handle.side_x + 1) / 2,
                              box.y + box.height * (handle.side_y + 1) / 2 };
      /* On a short side the middle handle would cover the object. */
      if ((handle.side_x || box.width > 5 * unit) && (handle.side_y || box.height > 5 * unit)
          && i != 4)
        add_handle (handles, &matrix, handle);
    }
  if (!object || pul_element_class_find_field (object->element.class, "rotation"))
    add_handle (handles, &matrix,
                (PulHandle){ PUL_HANDLE_TURN, { box.x + box.width / 2, box.y - 4 * unit } });
  for (guint i = 0; points && i < points->len; i++)
    add_handle (handles, &matrix,
                (PulHandle){ PUL_HANDLE_POINT, g_array_index (points, PulXY, i), .point = i });
  return handles;
}

void
pul_grasp_take (PulGrasp *self, const PulDocument *document)
{
  const GArray *points =
      only_selected (document) ? pul_object_get_points (only_selected (document)) : NULL;

  pul_grasp_release (self);
  self->boxes = g_array_new (FALSE, FALSE, sizeof (PulBox));
  self->rotations = g_array_new (FALSE, FALSE, sizeof (double));
  self->points = points ? g_array_copy ((GArray *) points) : NULL;
  self->matrix = pul_selection_get_frame (document, &self->frame);
  for (guint i = 0; i < document->selection->len; i++)
    {
      const PulObject *object = document->selection->pdata[i];
      PulBox box = pul_object_get_box (object);
      g_array_append_val (self->boxes, box);
      g_array_append_val (self->rotations, object->rotation);
    }
}

void
pul_grasp_release (PulGrasp *self)
{
  g_clear_pointer (&self->boxes, g_array_unref);
  g_clear_pointer (&self->rotations, g_array_unref);
  g_clear_pointer (&self->points, g_array_unref);
}

void
pul_grasp_move (const PulGrasp *self, PulDocument *document, PulXY by)
{
  for (guint i = 0; i < self->boxes->len; i++)
    {
      PulObject *object = document->selection->pdata[i];
      PulBox box = g_array_index (self->boxes, PulBox, i);
      if (object->fixed)
        continue;
      if (object->rotation != g_array_index (self->rotations, double, i))
        pul_document_set_rotation (document, object, g_array_index (self->rotations, double, i));
      pul_document_set_box (document, object,
                            (PulBox){ box.x + by.x, box.y + by.y, box.width, box.height });
    }
}

/* A turned object turns about its pivot, which moves with its size. */
static void
keep_in_place (PulDocument *document, PulObject *object, const cairo_matrix_t *before)
{
  pul_document_move (document, object,
                     pul_object_way_from_mask (object, (PulXY){ before->x0 - object->matrix.x0,
                                                                before->y0 - object->matrix.y0 }));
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

static PulBox
keep_proportion (PulBox box, PulBox before, const PulHandle *handle)
{
  double scale = MAX (handle->side_x ? box.width / before.width : 0,
                      handle->side_y ? box.height / before.height : 0);
  PulXY size = { before.width * scale, before.height * scale };
  return (PulBox){ before.x + (before.width - size.x) * (1 - handle->side_x) / 2,
                   before.y + (before.height - size.y) * (1 - handle->side_y) / 2, size.x, size.y };
}

void
pul_grasp_resize (const PulGrasp *self, PulDocument *document, const PulHandle *handle, PulXY to,
                  gboolean in_proportion)
{
  PulObject *object = document->selection->pdata[0];
  PulXY within = pul_matrix_undo (&self->matrix, to);
  PulBox box = self->frame;

  move_edge (&box.x, &box.width, handle->side_x, within.x);
  move_edge (&box.y, &box.height, handle->side_y, within.y);
  if (in_proportion && self->frame.width > 0 && self->frame.height > 0)
    box = keep_proportion (box, self->frame, handle);

  if (self->boxes->len == 1)
    {
      pul_document_set_box (document, object, box);
      keep_in_place (document, object, &self->matrix);
      return;
    }
  pul_grasp_move (self, document, (PulXY){ 0, 0 });
  pul_arrange_stretch (document, self->frame, box);
}

void
pul_grasp_move_point (const PulGrasp *self, PulDocument *document, guint point, PulXY to)
{
  g_autoptr (GArray) points = g_array_copy (self->points);
  g_array_index (points, PulXY, point) = pul_matrix_undo (&self->matrix, to);
  pul_document_set_points (document, only_selected (document), points);
  keep_in_place (document, only_selected (document), &self->matrix);
}

void
pul_selection_set_points (PulDocument *document, const GArray *points)
{
  cairo_matrix_t before = only_selected (document)->matrix;
  pul_document_set_points (document, only_selected (document), points);
  keep_in_place (document, only_selected (document), &before);
}

double
pul_grasp_turn (const PulGrasp *self, PulDocument *document, PulXY from, PulXY to, double step)
{
  PulXY centre =
      pul_matrix_apply (&self->matrix, (PulXY){ self->frame.x + self->frame.width / 2,
                                                self->frame.y + self->frame.height / 2 });
  double start = self->rotations->len == 1 ? g_array_index (self->rotations, double, 0) : 0;
  double turned =
      (atan2 (to.y - centre.y, to.x - centre.x) - atan2 (from.y - centre.y, from.x - centre.x))
      * 180 / G_PI;
  double degrees = round ((start + turned) / step) * step - start;

  pul_grasp_move (self, document, (PulXY){ 0, 0 });
  pul_arrange_rotate (document, degrees);
  return degrees;
}
