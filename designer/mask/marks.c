/* What is drawn over the mask: selection, handles, guides and the rubber band.
 *
 * GSK redraws all that a node covers when it changes, and the whole window when many do. So the
 * selection is one node, no larger than it must be, and kept for as long as it is true. */
#include "designer/mask/stage.h"

#include "widgets/canvas/canvas.h"
#include "widgets/mask/draw.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/points.h"

#include <math.h>

#define GUIDE_COLOR 0xE0218AFFU
#define HANDLE_SIZE 4

static void
outline (GtkSnapshot *snapshot, PulBox box, PulColor color)
{
  pul_snapshot_fill (snapshot, (PulBox){ box.x - 1, box.y - 1, box.width + 2, 1 }, color);
  pul_snapshot_fill (snapshot, (PulBox){ box.x - 1, box.y + box.height, box.width + 2, 1 }, color);
  pul_snapshot_fill (snapshot, (PulBox){ box.x - 1, box.y, 1, box.height }, color);
  pul_snapshot_fill (snapshot, (PulBox){ box.x + box.width, box.y, 1, box.height }, color);
}

/* To the middle of a pixel. */
static PulXY
to_widget (const PulStage *self, PulXY point)
{
  PulBox spot = pul_stage_from_mask (self, pul_box_between (point, point));
  return (PulXY){ spot.x - 0.5, spot.y - 0.5 };
}

static void
trace_frame (const PulStage *self, cairo_t *cr, const cairo_matrix_t *matrix, PulBox box)
{
  cairo_new_sub_path (cr);
  for (int i = 0; i < 4; i++)
    {
      PulXY corner = to_widget (
          self, pul_matrix_apply (matrix, (PulXY){ box.x + (i == 1 || i == 2) * box.width,
                                                   box.y + (i >= 2) * box.height }));
      cairo_line_to (cr, corner.x, corner.y);
    }
  cairo_close_path (cr);
}

static void
outline_object (const PulStage *self, cairo_t *cr, const PulObject *object, gboolean dashed)
{
  trace_frame (self, cr, &object->matrix, pul_object_get_box (object));
  cairo_set_dash (cr, (double[]){ 4, 3 }, dashed ? 2 : 0, 0);
  cairo_stroke (cr);
}

static void
draw_handles (const PulStage *self, cairo_t *cr)
{
  g_autoptr (GArray) handles = pul_handles_list (self->tool.document, self->tool.reach);

  for (guint i = 0; i < handles->len; i++)
    {
      const PulHandle *handle = &g_array_index (handles, PulHandle, i);
      PulXY place = to_widget (self, handle->place);

      if (handle->kind == PUL_HANDLE_TURN && self->tool.drag == PUL_DRAG_DRAW)
        continue;
      if (handle->kind == PUL_HANDLE_SIDE)
        cairo_rectangle (cr, place.x - HANDLE_SIZE, place.y - HANDLE_SIZE, 2 * HANDLE_SIZE,
                         2 * HANDLE_SIZE);
      else
        cairo_arc (cr, place.x, place.y, HANDLE_SIZE + 0.5, 0, 2 * G_PI);
      pul_set_color (cr, handle->kind == PUL_HANDLE_TURN ? PUL_COLOR_FOCUS : PUL_COLOR_PAPER);
      cairo_fill_preserve (cr);
      pul_set_color (cr, PUL_COLOR_FOCUS);
      cairo_stroke (cr);
    }
}

static PulBox
find_marked_area (PulStage *self)
{
  const GPtrArray *selection = self->tool.document->selection;
  const PulObject *group = pul_document_get_group (self->tool.document);
  PulBox area = group ? pul_object_to_mask (group, pul_object_get_box (group)) : (PulBox){ 0 };

  for (guint i = 0; i < selection->len; i++)
    {
      PulBox own =
          pul_object_to_mask (selection->pdata[i], pul_object_get_box (selection->pdata[i]));
      area = i || group ? pul_box_union (area, own) : own;
    }
  /* With room for the handle that turns it. */
  return pul_box_grow (pul_stage_from_mask (self, area), 32);
}

static GskRenderNode *
make_marks (PulStage *self)
{
  const PulDocument *document = self->tool.document;
  const GPtrArray *selection = document->selection;
  gboolean dragging = self->tool.drag > PUL_DRAG_BAND && self->tool.moved;
  gboolean shows_points = selection->len == 1 && pul_object_get_points (selection->pdata[0])
                          && !((PulObject *) selection->pdata[0])->fixed;
  PulBox area = find_marked_area (self);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (area.x, area.y, area.width, area.height);

  graphene_rect_intersection (&bounds,
                              &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (GTK_WIDGET (self)),
                                                   gtk_widget_get_height (GTK_WIDGET (self))),
                              &bounds);
  GskRenderNode *node = gsk_cairo_node_new (&bounds);
  cairo_t *cr = gsk_cairo_node_get_draw_context (node);

  cairo_set_line_width (cr, 1);
  pul_set_color (cr, PUL_COLOR_MUTED);
  if (pul_document_get_group (document))
    outline_object (self, cr, pul_document_get_group (document), TRUE);
  pul_set_color (cr, PUL_COLOR_FOCUS);
  for (guint i = 0; i < selection->len && !self->lifted && !shows_points; i++)
    outline_object (self, cr, selection->pdata[i], ((PulObject *) selection->pdata[i])->fixed);
  cairo_set_dash (cr, NULL, 0, 0);
  if (selection->len > 1)
    {
      PulBox frame;
      cairo_matrix_t matrix = pul_selection_get_frame (document, &frame);
      trace_frame (self, cr, &matrix, frame);
      cairo_stroke (cr);
    }
  if (selection->len && !(dragging && self->tool.drag == PUL_DRAG_MOVE))
    draw_handles (self, cr);
  cairo_destroy (cr);
  return node;
}

static void
draw_guides (const PulStage *self, GtkSnapshot *snapshot)
{
  cairo_matrix_t matrix = pul_document_get_matrix (self->tool.document);

  for (int axis = PUL_ACROSS; axis <= PUL_DOWN; axis++)
    {
      const PulGuide *guide = &self->tool.snapper.guides[axis];
      PulXY from = axis == PUL_ACROSS ? (PulXY){ guide->place, guide->from }
                                      : (PulXY){ guide->from, guide->place };
      PulXY to = axis == PUL_ACROSS ? (PulXY){ guide->place, guide->to }
                                    : (PulXY){ guide->to, guide->place };
      PulBox line = pul_stage_from_mask (
          self, pul_box_between (pul_matrix_apply (&matrix, from), pul_matrix_apply (&matrix, to)));

      /* In a turned group they would slant. */
      if (guide->shown && (line.width == 0 || line.height == 0))
        pul_snapshot_fill (snapshot,
                           (PulBox){ line.x - 1, line.y - 1, line.width + 1, line.height + 1 },
                           GUIDE_COLOR);
    }
}

/* What was dragged off the mask can still be found. */
static void
outline_strays (const PulStage *self, GtkSnapshot *snapshot)
{
  const PulMask *mask = self->tool.document->mask;
  PulBox sheet = { 0, 0, mask->width, mask->height };

  outline (snapshot, pul_stage_from_mask (self, sheet), PUL_COLOR_LINE);
  for (guint i = 0; i < pul_mask_count (mask); i++)
    {
      const PulObject *object = pul_mask_object (mask, i);
      if (!pul_box_overlaps (object->bounds, sheet) && !pul_object_is_foreign (object))
        outline (
            snapshot,
            pul_stage_from_mask (self, pul_object_to_mask (object, pul_object_get_box (object))),
            PUL_COLOR_MUTED);
    }
}

void
pul_stage_draw_marks (PulStage *self, GtkSnapshot *snapshot)
{
  const PulDocument *document = self->tool.document;

  outline_strays (self, snapshot);
  if (!self->marks && (document->selection->len || document->entered->len))
    self->marks = make_marks (self);
  if (self->marks)
    gtk_snapshot_append_node (snapshot, self->marks);
  if (self->hovered.width > 0)
    outline (snapshot, self->hovered, (PUL_COLOR_FOCUS & ~0xFFU) | 0x90);
  if (self->tool.drag > PUL_DRAG_BAND && (self->tool.moved || self->tool.drag == PUL_DRAG_DRAW))
    draw_guides (self, snapshot);
  if (self->tool.drag == PUL_DRAG_BAND && self->tool.moved)
    {
      PulBox band = pul_stage_from_mask (self, pul_box_between (self->tool.start, self->tool.end));
      pul_snapshot_fill (snapshot, band, (PUL_COLOR_FOCUS & ~0xFFU) | 0x20);
      outline (snapshot, band, PUL_COLOR_FOCUS);
    }
}

void
pul_stage_redraw_marks (PulStage *self)
{
  g_clear_pointer (&self->marks, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
