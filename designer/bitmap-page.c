/* The tab of a small PNG picture, drawn pixel by pixel. */
#include "designer/page.h"
#include "designer/parts/color-picker.h"
#include "designer/project/bitmap.h"
#include "runtime/base/text.h"
#include "widgets/mask/draw.h"

#include <math.h>

#define MAX_ZOOM 32
#define ERASER (-1)

typedef struct
{
  PulPage page;
  int pen; /* PulPenKind, or ERASER */
  GtkEditable *color;
  GtkSpinButton *size;
  int zoom; /* 0: it fits */
} BitmapPage;

static PulBitmap *
bitmap_of (PulPage *page)
{
  return (PulBitmap *) page->file;
}

/* Its width and height are those of one pixel. */
static PulBox
locate (PulPage *page)
{
  PulPixel size = pul_bitmap_get_size (bitmap_of (page));
  PulPixel room = { gtk_widget_get_width (page->focus), gtk_widget_get_height (page->focus) };
  int zoom = ((BitmapPage *) page)->zoom;

  if (!zoom)
    zoom = CLAMP (MIN ((room.x - 32) / size.x, (room.y - 32) / size.y), 1, MAX_ZOOM);
  return (PulBox){ floor ((room.x - zoom * size.x) / 2.0), floor ((room.y - zoom * size.y) / 2.0),
                   zoom, zoom };
}

static PulPixel
pick (PulPage *page, double x, double y)
{
  PulBox first = locate (page);
  return (PulPixel){ (int) floor ((x - first.x) / first.width),
                     (int) floor ((y - first.y) / first.height) };
}

static void
paint_chequers (cairo_t *cr)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 2, 2);
  guint32 *pixels = (guint32 *) cairo_image_surface_get_data (surface);

  pixels[0] = pixels[3] = 0xFFFFFF;
  pixels[1] = pixels[2] = 0xDFE1E3;
  cairo_surface_mark_dirty (surface);
  cairo_surface_set_device_scale (surface, 1 / 6.0, 1 / 6.0);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_REPEAT);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_paint (cr);
  cairo_surface_destroy (surface);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PulPage *page = data;
  if (!page->file)
    return;

  PulPixel size = pul_bitmap_get_size (bitmap_of (page));
  PulBox first = locate (page);

  cairo_translate (cr, first.x, first.y);
  cairo_rectangle (cr, 0, 0, size.x * first.width, size.y * first.height);
  cairo_clip (cr);
  paint_chequers (cr);
  cairo_scale (cr, first.width, first.height);
  cairo_set_source_surface (cr, bitmap_of (page)->surface, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_paint (cr);
  for (int i = 1; first.width >= 8 && i < MAX (size.x, size.y); i++)
    {
      cairo_rectangle (cr, i, 0, 1 / first.width, size.y);
      cairo_rectangle (cr, 0, i, size.x, 1 / first.height);
    }
  pul_set_color (cr, 0x80808060);
  cairo_fill (cr);
}

static gboolean
read_color (BitmapPage *self, PulColor *color, GError **error)
{
  const char *text = gtk_editable_get_text (self->color);
  const char *named = *text == '$' ? g_hash_table_lookup (
                          pul_library_get_styles (self->page.desk->library)->colors, text + 1)
                                   : NULL;

  return pul_color_parse (named ? named : *text ? text : "#000000", color, error);
}

/* The secondary button picks up the colour that is there. */
static void
on_begin (PulPage *page, double x, double y, GtkGestureSingle *gesture)
{
  BitmapPage *self = (BitmapPage *) page;
  g_autoptr (GError) error = NULL;
  g_autofree char *found =
      pul_color_to_string (pul_bitmap_get (bitmap_of (page), pick (page, x, y)));
  PulColor color = PUL_COLOR_NONE;

  gtk_widget_grab_focus (page->focus);
  if (gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY)
    gtk_editable_set_text (self->color, found);
  else if (self->pen != ERASER && !read_color (self, &color, &error))
    pul_page_tell (page, error->message);
  else
    pul_bitmap_press (bitmap_of (page),
                      &(PulPen){ MAX (self->pen, PUL_PEN_PENCIL), (guint32) color,
                                 gtk_spin_button_get_value_as_int (self->size) },
                      pick (page, x, y));
}

static void
on_update (PulPage *page, double dx, double dy, GtkGestureDrag *gesture)
{
  PulXY start;

  if (page->file && page->file->busy
      && gtk_gesture_drag_get_start_point (gesture, &start.x, &start.y))
    pul_bitmap_drag (bitmap_of (page), pick (page, start.x + dx, start.y + dy));
}

static void
settle (PulPage *page)
{
  if (page->file && page->file->busy)
    pul_bitmap_release (bitmap_of (page));
}

static void
refresh (PulPage *page)
{
  PulPixel size = pul_bitmap_get_size (bitmap_of (page));
  int zoom = MAX (((BitmapPage *) page)->zoom, 1);
  g_autofree char *text =
      g_strdup_printf ("%d × %d    %s", size.x, size.y, _ ("A right click picks up a colour."));

  gtk_drawing_area_set_content_width (GTK_DRAWING_AREA (page->focus), zoom * size.x + 32);
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (page->focus), zoom * size.y + 32);
  gtk_widget_queue_draw (page->focus);
  pul_page_show_status (page, text);
}

static void
change (PulPage *page, const char *name)
{
  pul_bitmap_change (bitmap_of (page), strcmp (name, "clear-bitmap") == 0   ? PUL_BITMAP_CLEAR
                                       : strcmp (name, "rotate-right") == 0 ? PUL_BITMAP_TURN
                                       : strcmp (name, "mirror-across") == 0
                                           ? PUL_BITMAP_MIRROR_ACROSS
                                           : PUL_BITMAP_MIRROR_DOWN);
}

static void
zoom (PulPage *page, const char *name)
{
  int now = (int) locate (page).width;

  ((BitmapPage *) page)->zoom = strcmp (name, "zoom-in") == 0 ? MIN (2 * now, MAX_ZOOM - 1)
                                : strcmp (name, "zoom-out") == 0
                                    ? MAX (now / 2, 1)
                                    : strcmp (name, "zoom-actual") == 0;
  refresh (page);
}

static gboolean
resize (PulDialog *dialog, gpointer page, GError **error)
{
  gint64 size[2];

  for (guint i = 0; i < 2; i++)
    if (!pul_parse_integer (pul_dialog_get_text (dialog, i), 1, PUL_MAX_BITMAP_SIZE, &size[i],
                            error))
      return FALSE;
  pul_bitmap_resize (bitmap_of (page), (PulPixel){ (int) size[0], (int) size[1] });
  return TRUE;
}

static void
ask_for_size (PulPage *page, const char *name)
{
  PulDialog *dialog = pul_page_ask (page, _ ("Change the Size"), _ ("_OK"), resize);
  g_autofree char *width = g_strdup_printf ("%d", pul_bitmap_get_size (bitmap_of (page)).x);
  g_autofree char *height = g_strdup_printf ("%d", pul_bitmap_get_size (bitmap_of (page)).y);

  pul_dialog_add_entry (dialog, _ ("Width"), width);
  pul_dialog_add_entry (dialog, _ ("Height"), height);
}

static const PulPageCommand commands[] = {
  { "clear-bitmap", change },
  { "rotate-right", change },
  { "mirror-across", change },
  { "mirror-down", change },
  { "resize-bitmap", ask_for_size },
  { "zoom-in", zoom },
  { "zoom-out", zoom },
  { "zoom-to-fit", zoom },
  { "zoom-actual", zoom },
  { 0 },
};

static void
on_pen (BitmapPage *self, GObject *button)
{
  self->pen = GPOINTER_TO_INT (g_object_get_data (button, "pen"));
}

static void
add_pens (BitmapPage *self, GtkWidget *bar)
{
  static const struct
  {
    int kind;
    const char *icon;
    const char *label;
  } pens[] = {
    { PUL_PEN_PENCIL, "document-edit-symbolic", N_ ("Pencil") },
    { ERASER, "pul-eraser-symbolic", N_ ("Eraser") },
    { PUL_PEN_LINE, "pul-line-symbolic", N_ ("Line") },
    { PUL_PEN_RECTANGLE, "pul-rectangle-symbolic", N_ ("Rectangle") },
    { PUL_PEN_FILLED_RECTANGLE, "pul-filled-rectangle-symbolic", N_ ("Filled rectangle") },
    { PUL_PEN_ELLIPSE, "pul-ellipse-symbolic", N_ ("Ellipse") },
    { PUL_PEN_FILLED_ELLIPSE, "pul-filled-ellipse-symbolic", N_ ("Filled ellipse") },
    { PUL_PEN_FLOOD, "pul-flood-symbolic", N_ ("Fill an area") },
  };

  GtkWidget *before = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (pens); i++)
    {
      before = pul_box_add (bar, g_object_new (GTK_TYPE_TOGGLE_BUTTON, "icon-name", pens[i].icon,
                                               "has-frame", FALSE, "focus-on-click", FALSE,
                                               "active", i == 0, "group", before, NULL));
      g_object_set_data (G_OBJECT (pul_widget_describe (before, _ (pens[i].label))), "pen",
                         GINT_TO_POINTER (pens[i].kind));
      g_signal_connect_swapped (before, "clicked", G_CALLBACK (on_pen), self);
    }
}

static void
build (PulPage *page)
{
  static const char *const tools[] = { "undo",
                                       "redo",
                                       "|",
                                       "rotate-right",
                                       "mirror-across",
                                       "mirror-down",
                                       "clear-bitmap",
                                       "|",
                                       "zoom-out",
                                       "zoom-in",
                                       "|",
                                       NULL };
  BitmapPage *self = (BitmapPage *) page;
  GtkWidget *bar = pul_page_add_toolbar (page->box, tools);
  GtkGesture *drag = g_object_new (GTK_TYPE_GESTURE_DRAG, "button", 0, NULL);

  add_pens (self, bar);
  pul_box_add (bar, gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  self->size = pul_box_add (
      bar, pul_widget_describe (gtk_spin_button_new_with_range (1, 16, 1), _ ("Thickness")));
  pul_box_add (bar, gtk_separator_new (GTK_ORIENTATION_VERTICAL));

  GtkWidget *color = pul_box_add (bar, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked"));
  self->color = pul_box_add (
      color, pul_widget_describe (g_object_new (GTK_TYPE_ENTRY, "text", "#22272b", "width-chars", 9,
                                                "max-width-chars", 9, NULL),
                                  _ ("Colour")));
  pul_box_add (color, pul_color_picker_new (GTK_WIDGET (self->color), page->desk));

  page->focus = g_object_new (GTK_TYPE_DRAWING_AREA, "focusable", TRUE, "vexpand", TRUE, NULL);
  gtk_widget_add_css_class (page->focus, "easel");
  gtk_widget_set_cursor_from_name (page->focus, "crosshair");
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (page->focus), draw, page, NULL);
  pul_box_add (page->box, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", page->focus, NULL));
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_begin), page);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_update), page);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (settle), page);
  gtk_widget_add_controller (page->focus, GTK_EVENT_CONTROLLER (drag));
}

const PulPageClass pul_bitmap_page_class = {
  sizeof (BitmapPage), build, refresh, .renew = refresh, .settle = settle, .commands = commands
};
