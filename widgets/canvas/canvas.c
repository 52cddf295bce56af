#include "widgets/canvas/canvas.h"

#include "widgets/mask/painter.h"

#include <math.h>

struct _PulCanvas
{
  GtkWidget parent;
  PulScene *scene;
  PulPainter *painter; /* only while the widget is on the screen */
  double zoom;
  PulBox visible; /* empty: all */
};

G_DEFINE_FINAL_TYPE (PulCanvas, pul_canvas, GTK_TYPE_WIDGET)

/* A cairo node, not a texture: the cairo renderer would convert a texture anew for every frame. */
static GskRenderNode *
wrap_tile (const PulTile *tile, int density)
{
  float unit = 1.0F / (float) density;
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (tile->area.x * unit, tile->area.y * unit,
                                               tile->area.width * unit, tile->area.height * unit);
  GskRenderNode *node = gsk_cairo_node_new (&bounds);
  cairo_t *cr = gsk_cairo_node_get_draw_context (node);

  cairo_scale (cr, unit, unit);
  cairo_set_source_surface (cr, tile->surface, tile->area.x, tile->area.y);
  cairo_paint (cr);
  cairo_destroy (cr);
  return node;
}

static void
canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PulCanvas *self = PUL_CANVAS (widget);
  int density = gtk_widget_get_scale_factor (widget);
  if (!self->scene)
    return;

  if (self->painter && !pul_painter_fits (self->painter, self->zoom * density))
    g_clear_pointer (&self->painter, pul_painter_free);
  if (!self->painter)
    self->painter = pul_painter_new (self->scene, self->zoom * density,
                                     (void (*) (gpointer)) gtk_widget_queue_draw,
                                     (GDestroyNotify) gsk_render_node_unref, self);

  /* GSK sees that an unchanged tile is the very same node, and leaves its part of the screen alone.
   */
  for (guint i = 0; i < pul_painter_count_tiles (self->painter); i++)
    {
      PulTile *tile = pul_painter_get_tile (self->painter, i);
      PulBox area = { (double) tile->area.x / density, (double) tile->area.y / density,
                      (double) tile->area.width / density, (double) tile->area.height / density };
      if (self->visible.width > 0 && !pul_box_overlaps (area, self->visible))
        {
          pul_painter_drop (self->painter, tile);
          continue;
        }
      pul_painter_paint (self->painter, tile);
      if (!tile->view)
        tile->view = wrap_tile (tile, density);
      gtk_snapshot_append_node (snapshot, tile->view);
    }
}

static void
canvas_unmap (GtkWidget *widget)
{
  g_clear_pointer (&PUL_CANVAS (widget)->painter, pul_painter_free);
  GTK_WIDGET_CLASS (pul_canvas_parent_class)->unmap (widget);
}

static void
pul_canvas_class_init (PulCanvasClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->snapshot = canvas_snapshot;
  widget_class->unmap = canvas_unmap;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
pul_canvas_init (PulCanvas *self)
{
  self->zoom = 1;
}

GtkWidget *
pul_canvas_new (void)
{
  return g_object_new (PUL_TYPE_CANVAS, NULL);
}

void
pul_canvas_set_scene (PulCanvas *self, PulScene *scene)
{
  g_clear_pointer (&self->painter, pul_painter_free);
  self->scene = scene;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pul_canvas_set_zoom (PulCanvas *self, double zoom)
{
  if (zoom == self->zoom)
    return;
  self->zoom = zoom;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pul_canvas_set_visible_area (PulCanvas *self, PulBox area)
{
  if (area.x != self->visible.x || area.y != self->visible.y || area.width != self->visible.width
      || area.height != self->visible.height)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->visible = area;
}

GdkRGBA
pul_color_to_rgba (PulColor color)
{
  return (GdkRGBA){ (float) (color >> 24 & 0xFF) / 255, (float) (color >> 16 & 0xFF) / 255,
                    (float) (color >> 8 & 0xFF) / 255, (float) (color & 0xFF) / 255 };
}

PulColor
pul_color_from_rgba (const GdkRGBA *rgba)
{
  return (PulColor) (lroundf (255 * rgba->red) << 24 | lroundf (255 * rgba->green) << 16
                     | lroundf (255 * rgba->blue) << 8 | lroundf (255 * rgba->alpha));
}

void
pul_snapshot_fill (GtkSnapshot *snapshot, PulBox box, PulColor color)
{
  GdkRGBA rgba = pul_color_to_rgba (color);
  gtk_snapshot_append_color (
      snapshot, &rgba,
      &GRAPHENE_RECT_INIT ((float) box.x, (float) box.y, (float) box.width, (float) box.height));
}

PulXY
pul_canvas_to_mask (PulCanvas *self, double x, double y)
{
  return (PulXY){ x / self->zoom, y / self->zoom };
}
