#include "executive/windows/printing/parts.h"

#include <math.h>

typedef struct
{
  cairo_surface_t *surface;
  PulXY size;
} Shown;

GtkWidget *
pul_plain_tool_new (gpointer data, GDestroyNotify destroy)
{
  static GtkCssProvider *style;
  GtkWidget *tool = pul_box_new (GTK_ORIENTATION_VERTICAL, 8, "plain-tool");

  if (!style)
    {
      style = gtk_css_provider_new ();
      gtk_css_provider_load_from_resource (style, "/org/pulpit/Pulpit/printing.css");
      gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                                  GTK_STYLE_PROVIDER (style),
                                                  GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    }
  g_object_set_data_full (G_OBJECT (tool), "plain-tool", data, destroy);
  return tool;
}

gpointer
pul_plain_tool_get (GtkWidget *tool)
{
  return g_object_get_data (G_OBJECT (tool), "plain-tool");
}

GtkWidget *
pul_plain_tool_add_bar (GtkWidget *tool)
{
  return pul_box_add (tool, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL));
}

static void
draw_preview (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const Shown *self = data;
  double scale = fmin (fmin (width / self->size.x, height / self->size.y), 1);

  cairo_translate (cr, floor ((width - self->size.x * scale) / 2),
                   floor ((height - self->size.y * scale) / 2));
  cairo_scale (cr, scale, scale);
  cairo_rectangle (cr, 0, 0, self->size.x, self->size.y);
  cairo_clip (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  cairo_set_source_surface (cr, self->surface, 0, 0);
  cairo_paint (cr);
}

static void
free_shown (gpointer data)
{
  cairo_surface_destroy (((Shown *) data)->surface);
  g_free (data);
}

GtkWidget *
pul_preview_new (void)
{
  return g_object_new (GTK_TYPE_DRAWING_AREA, "vexpand", TRUE, "content-height", 120, "css-classes",
                       (const char *[]){ "preview", NULL }, NULL);
}

void
pul_preview_show (GtkWidget *preview, cairo_surface_t *surface, PulXY size)
{
  Shown shown = { cairo_surface_reference (surface), size };

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (preview), surface ? draw_preview : NULL,
                                  g_memdup2 (&shown, sizeof shown), free_shown);
}
