/* Many objects that are dragged are lifted off the mask and moved as one picture, so that what lies
 * beneath them need not be painted again for each frame. */
#include "designer/mask/stage.h"

#include <math.h>

/* Fewer keep their place in the stacking order, and their live values, as they move. */
#define MIN_LIFTED 25
/* Of a larger picture so little is in sight that the objects themselves are quicker. */
#define MAX_PIXELS 8e6

static void
mark (PulStage *self, gboolean lifted)
{
  for (guint i = 0; i < self->lifted->len; i++)
    {
      PulObject *object = self->lifted->pdata[i];
      object->lifted = lifted;
      if (object->scene)
        pul_scene_moved (object->scene, object);
    }
}

void
pul_stage_put_down (PulStage *self)
{
  if (self->lifted)
    mark (self, FALSE);
  g_clear_pointer (&self->lifted, g_ptr_array_unref);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
}

static PulBox
locate_first (const PulStage *self)
{
  return pul_stage_from_mask (self, ((PulObject *) self->lifted->pdata[0])->bounds);
}

static GskRenderNode *
take_picture (PulStage *self, PulBox area, int density)
{
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, (int) area.width * density, (int) area.height * density);
  GskRenderNode *node =
      gsk_cairo_node_new (&GRAPHENE_RECT_INIT (area.x, area.y, area.width, area.height));

  cairo_surface_set_device_scale (surface, density, density);
  cairo_t *cr = cairo_create (surface);
  cairo_matrix_t matrix = {
    self->zoom, 0, 0, self->zoom, self->origin.x - area.x, self->origin.y - area.y
  };
  cairo_transform (cr, &matrix);
  pul_scene_draw_objects (self->tool.document->scene, cr, self->lifted);
  cairo_destroy (cr);

  cr = gsk_cairo_node_get_draw_context (node);
  cairo_set_source_surface (cr, surface, area.x, area.y);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return node;
}

static void
lift (PulStage *self)
{
  g_autoptr (GPtrArray) selection = pul_document_list_selection (self->tool.document);
  g_autoptr (GPtrArray) objects =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pul_element_unref);
  int density = gtk_widget_get_scale_factor (GTK_WIDGET (self));
  PulBox extent = { 0 };

  for (guint i = 0; i < selection->len; i++)
    {
      PulObject *object = selection->pdata[i];
      if (object->fixed)
        continue;
      extent = objects->len ? pul_box_union (extent, object->bounds) : object->bounds;
      g_ptr_array_add (objects, pul_element_ref (&object->element));
    }

  PulBox area = pul_box_grow (pul_stage_from_mask (self, extent), 2);
  if (objects->len < MIN_LIFTED || area.width * area.height * density * density > MAX_PIXELS)
    return;
  self->lifted = g_steal_pointer (&objects);
  self->picture = take_picture (self, area, density);
  self->lifted_from = locate_first (self);
  mark (self, TRUE);
}

void
pul_stage_drag_to (PulStage *self, PulXY point, guint flags)
{
  PulScene *scene = self->tool.document->scene;

  scene->muted = self->lifted != NULL;
  pul_tool_motion (&self->tool, point, flags);
  scene->muted = FALSE;
  if (!self->lifted && self->tool.drag == PUL_DRAG_MOVE && self->tool.moved)
    lift (self);
  pul_stage_refresh (self);
}

void
pul_stage_draw_lifted (PulStage *self, GtkSnapshot *snapshot)
{
  if (!self->lifted)
    return;

  PulBox now = locate_first (self);
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (
      snapshot, &GRAPHENE_POINT_INIT (now.x - self->lifted_from.x, now.y - self->lifted_from.y));
  gtk_snapshot_append_node (snapshot, self->picture);
  gtk_snapshot_restore (snapshot);
}
