#include "designer/palette.h"

#include "widgets/mask/scene.h"

#define COLUMNS 2
#define PREVIEW_WIDTH 72
#define PREVIEW_HEIGHT 40
#define PREVIEW_DENSITY 2

static GdkTexture *
draw_preview (const PulObjectClass *class, PulLibrary *library)
{
  g_autoptr (PulMask) mask = pul_mask_new ("");
  PulObject *object = pul_object_new (class);
  g_ptr_array_add (mask->element.children, object);

  /* Small objects are narrowed to the preview, and large ones scaled down. */
  PulBox box = pul_object_get_box (object);
  if (box.height <= 44)
    pul_object_set_box (object, box = (PulBox){ 0, 0, PREVIEW_WIDTH - 4, MIN (box.height, 30) });
  double scale = MIN ((PREVIEW_WIDTH - 4) / box.width, (PREVIEW_HEIGHT - 4) / MAX (box.height, 1));

  g_autoptr (PulScene) scene = pul_scene_new (mask, library, NULL, NULL);
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, PREVIEW_DENSITY * PREVIEW_WIDTH, PREVIEW_DENSITY * PREVIEW_HEIGHT);
  cairo_t *cr = cairo_create (surface);
  cairo_scale (cr, PREVIEW_DENSITY, PREVIEW_DENSITY);
  cairo_translate (cr, PREVIEW_WIDTH / 2.0, PREVIEW_HEIGHT / 2.0);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, -box.x - box.width / 2, -box.y - box.height / 2);
  (class->draw_sample ? class->draw_sample : class->draw) (object, cr);
  cairo_destroy (cr);

  gsize stride = cairo_image_surface_get_stride (surface);
  g_autoptr (GBytes) pixels = g_bytes_new_with_free_func (
      cairo_image_surface_get_data (surface), stride * PREVIEW_DENSITY * PREVIEW_HEIGHT,
      (GDestroyNotify) cairo_surface_destroy, surface);
  return gdk_memory_texture_new (PREVIEW_DENSITY * PREVIEW_WIDTH, PREVIEW_DENSITY * PREVIEW_HEIGHT,
                                 GDK_MEMORY_DEFAULT, pixels, stride);
}

static void
paint_preview (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer texture)
{
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, gdk_texture_get_width (texture), gdk_texture_get_height (texture));
  gdk_texture_download (texture, cairo_image_surface_get_data (surface),
                        cairo_image_surface_get_stride (surface));
  cairo_surface_mark_dirty (surface);
  cairo_scale (cr, 1.0 / PREVIEW_DENSITY, 1.0 / PREVIEW_DENSITY);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
  cairo_surface_destroy (surface);
}

static GtkWidget *
build_item (const PulObjectClass *class, PulLibrary *library)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "has-frame", FALSE, "hexpand", TRUE, "tooltip-text",
                    _ (class->element.help), "action-name", "designer.place", "action-target",
                    g_variant_new_string (class->element.name), NULL);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *preview =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", PREVIEW_WIDTH, "content-height",
                    PREVIEW_HEIGHT, "halign", GTK_ALIGN_CENTER, NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (preview), paint_preview,
                                  draw_preview (class, library), g_object_unref);
  gtk_box_append (GTK_BOX (box), preview);
  gtk_box_append (GTK_BOX (box), gtk_label_new (_ (class->element.label)));
  gtk_button_set_child (GTK_BUTTON (button), box);

  g_autoptr (GdkContentProvider) content =
      gdk_content_provider_new_typed (G_TYPE_STRING, class->element.name);
  g_autoptr (GdkPaintable) icon = gtk_widget_paintable_new (preview);
  GtkDragSource *source = gtk_drag_source_new ();
  gtk_drag_source_set_content (source, content);
  gtk_drag_source_set_icon (source, icon, PREVIEW_WIDTH / 2, PREVIEW_HEIGHT / 2);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (source), GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (button, GTK_EVENT_CONTROLLER (source));
  return button;
}

void
pul_palette_fill (GtkGrid *grid, PulLibrary *library)
{
  int count = 0;
  /* A group is made of a selection. */
  for (const PulObjectClass *const *each = pul_object_classes; *each; each++)
    if (!(*each)->element.holds_objects)
      {
        gtk_grid_attach (grid, build_item (*each, library), count % COLUMNS, count / COLUMNS, 1, 1);
        count++;
      }
}
