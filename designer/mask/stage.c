#include "designer/mask/stage.h"

#include "widgets/canvas/canvas.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/wording.h"

#include <math.h>

#define MARGIN 28
#define REACH 6
#define MIN_ZOOM 0.02
#define MAX_ZOOM 16
/* Cairo's coordinates end soon after this. */
#define MAX_ZOOMED_SIZE 32000

G_DEFINE_FINAL_TYPE (PulStage, pul_stage, PUL_TYPE_VIEWPORT)

PulXY
pul_stage_to_mask (const PulStage *self, double x, double y)
{
  return (PulXY){ (x - self->origin.x) / self->zoom, (y - self->origin.y) / self->zoom };
}

PulBox
pul_stage_from_mask (const PulStage *self, PulBox box)
{
  return (PulBox){ round (self->origin.x + box.x * self->zoom),
                   round (self->origin.y + box.y * self->zoom), round (box.width * self->zoom),
                   round (box.height * self->zoom) };
}

static PulXY
size_of (PulStage *self)
{
  return (PulXY){ gtk_widget_get_width (GTK_WIDGET (self)),
                  gtk_widget_get_height (GTK_WIDGET (self)) };
}

PulXY
pul_stage_find_focus (PulStage *self, gboolean at_pointer)
{
  return at_pointer && !isnan (self->pointer.x)
             ? self->pointer
             : (PulXY){ size_of (self).x / 2, size_of (self).y / 2 };
}

static void
tell_zoom (gpointer data)
{
  PulStage *self = data;
  g_autofree char *text = g_strdup_printf ("%.0f%%", 100 * self->zoom);
  GtkPolicyType bars = self->fits ? GTK_POLICY_EXTERNAL : GTK_POLICY_ALWAYS;

  self->zoom_notice = 0;
  pul_label_show_text (self->zoom_label, text);
  gtk_scrolled_window_set_policy (GTK_SCROLLED_WINDOW (gtk_widget_get_parent (data)), bars, bars);
}

static void
set_zoom (PulStage *self, double zoom)
{
  self->zoom = CLAMP (zoom, MIN_ZOOM,
                      MIN (MAX_ZOOM, MAX_ZOOMED_SIZE / MAX (self->mask_size.x, self->mask_size.y)));
  self->tool.reach = REACH / self->zoom;
  /* Labels must not change while GTK lays widgets out. */
  if (!self->zoom_notice && self->tool.document)
    self->zoom_notice = g_idle_add_once (tell_zoom, self);
}

static double
zoom_to_hold (PulStage *self, PulXY size)
{
  return MIN ((size_of (self).x - 2 * MARGIN) / MAX (size.x, 1),
              (size_of (self).y - 2 * MARGIN) / MAX (size.y, 1));
}

void
pul_stage_pan (PulStage *self, PulXY origin)
{
  self->origin = (PulXY){ round (origin.x), round (origin.y) };
  self->moves = TRUE;
  self->fits = FALSE;
  set_zoom (self, self->zoom);
  pul_viewport_update (self);
}

void
pul_stage_zoom (PulStage *self, double zoom, PulXY about)
{
  PulXY point = pul_stage_to_mask (self, about.x, about.y);

  pul_stage_end_text (self, TRUE);
  pul_stage_put_down (self);
  set_zoom (self, zoom);
  pul_stage_pan (self, (PulXY){ about.x - point.x * self->zoom, about.y - point.y * self->zoom });
}

void
pul_stage_zoom_by (PulStage *self, int way, PulXY about)
{
  static const double zooms[] = { 0.05, 0.1, 0.25, 0.35, 0.5, 0.75, 1,       1.5,
                                  2,    3,   4,    6,    8,   12,   MAX_ZOOM };
  int last = G_N_ELEMENTS (zooms) - 1;
  int index = way > 0 ? 0 : last;

  while (way > 0 ? index < last && zooms[index] <= self->zoom
                 : index > 0 && zooms[index] >= self->zoom)
    index += way > 0 ? 1 : -1;
  pul_stage_zoom (self, zooms[index], about);
}

void
pul_stage_fit (PulStage *self)
{
  self->fits = TRUE;
  pul_viewport_update (self);
}

void
pul_stage_reveal (PulStage *self, gboolean filling)
{
  const GPtrArray *selection = self->tool.document->selection;
  PulBox box = { 0 };

  for (guint i = 0; i < selection->len; i++)
    {
      PulBox own =
          pul_object_to_mask (selection->pdata[i], pul_object_get_box (selection->pdata[i]));
      box = i ? pul_box_union (box, own) : own;
    }

  PulXY size = size_of (self);
  PulBox shown = pul_stage_from_mask (self, box);
  if (!selection->len || !size.x
      || (!filling && pul_box_overlaps (pul_box_grow (shown, 1), (PulBox){ 0, 0, size.x, size.y })))
    return;
  if (filling)
    set_zoom (self, MIN (zoom_to_hold (self, (PulXY){ box.width, box.height }), 8));
  pul_stage_pan (self, (PulXY){ size.x / 2 - (box.x + box.width / 2) * self->zoom,
                                size.y / 2 - (box.y + box.height / 2) * self->zoom });
}

static void
stage_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PulStage *self = PUL_STAGE (widget);

  /* A small mask, as a template is, may be shown larger than life. */
  if (self->fits)
    {
      double fitting = zoom_to_hold (self, self->mask_size);
      set_zoom (self, fitting < 1 ? fitting : fitting < 3 ? 1 : 2);
    }

  PulXY sheet = { ceil (self->mask_size.x * self->zoom), ceil (self->mask_size.y * self->zoom) };
  PulXY centred = { floor ((width - sheet.x) / 2), floor ((height - sheet.y) / 2) };
  /* Once it is zoomed by hand, any corner can be brought to the middle. */
  PulXY margin = self->fits ? centred
                            : (PulXY){ MAX (centred.x, floor (width / 2.0)),
                                       MAX (centred.y, floor (height / 2.0)) };
  PulXY offset = pul_viewport_configure (
      self, (PulBox){ -margin.x, -margin.y, sheet.x + 2 * margin.x, sheet.y + 2 * margin.y },
      self->moves ? (PulXY){ -self->origin.x, -self->origin.y } : pul_viewport_get_offset (self));

  self->moves = FALSE;
  self->origin = (PulXY){ -offset.x, -offset.y };
  self->hovered.width = 0;
  g_clear_pointer (&self->marks, gsk_render_node_unref);
  pul_canvas_set_zoom (PUL_CANVAS (self->canvas), self->zoom);
  pul_canvas_set_visible_area (PUL_CANVAS (self->canvas),
                               (PulBox){ offset.x, offset.y, width, height });
  pul_viewport_place (self->canvas, (PulBox){ self->origin.x, self->origin.y, sheet.x, sheet.y });
  if (self->text_view && self->tool.document->selection->len)
    {
      PulObject *object = self->tool.document->selection->pdata[0];
      PulBox box =
          pul_stage_from_mask (self, pul_object_to_mask (object, pul_object_get_box (object)));
      pul_viewport_place (self->text_view,
                          (PulBox){ box.x, box.y, MAX (box.width, 160), MAX (box.height, 28) });
    }
}

static void
stage_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PulStage *self = PUL_STAGE (widget);

  if (!self->tool.document)
    return;
  gtk_widget_snapshot_child (widget, self->canvas, snapshot);
  pul_stage_draw_lifted (self, snapshot);
  pul_stage_draw_marks (self, snapshot);
  if (self->text_view)
    gtk_widget_snapshot_child (widget, self->text_view, snapshot);
}

void
pul_stage_refresh (PulStage *self)
{
  const PulMask *mask = self->tool.document->mask;

  if (mask->width != self->mask_size.x || mask->height != self->mask_size.y)
    {
      self->mask_size = (PulXY){ mask->width, mask->height };
      set_zoom (self, self->zoom);
      pul_viewport_update (self);
      gtk_widget_queue_draw (self->canvas);
    }
  if (self->tool.drag != PUL_DRAG_MOVE)
    pul_stage_put_down (self);
  self->hovered.width = 0;
  pul_stage_redraw_marks (self);
  pul_stage_show_hints (self);
}

void
pul_stage_settle (PulStage *self)
{
  pul_stage_end_text (self, TRUE);
  if (self->tool.drag == PUL_DRAG_NONE && !self->tool.placing)
    return;
  pul_tool_finish (&self->tool);
  pul_tool_cancel (&self->tool);
  pul_stage_refresh (self);
}

void
pul_stage_renew (PulStage *self)
{
  PulView view = pul_page_get_view (self->page);

  if (self->tool.drag != PUL_DRAG_NONE)
    pul_stage_settle (self);
  self->tool.grid = view.grid;
  self->tool.uses_guides = view.guides;
  pul_canvas_set_scene (PUL_CANVAS (self->canvas), NULL);
  pul_document_restart (self->tool.document, view.preview);
  pul_scene_set_language (self->tool.document->scene, view.language);
  self->tool.document->scene->grid = view.preview ? 0 : view.grid;
  pul_canvas_set_scene (PUL_CANVAS (self->canvas), self->tool.document->scene);
  pul_stage_refresh (self);
}

void
pul_stage_close (PulStage *self)
{
  pul_stage_end_text (self, FALSE);
  pul_stage_put_down (self);
  pul_tool_cancel (&self->tool);
  pul_canvas_set_scene (PUL_CANVAS (self->canvas), NULL);
  g_clear_pointer (&self->marks, gsk_render_node_unref);
  g_clear_handle_id (&self->zoom_notice, g_source_remove);
  self->tool.document = NULL;
}

PulStage *
pul_stage_new (PulPage *page, GtkLabel *zoom_label)
{
  PulStage *self = g_object_new (PUL_TYPE_STAGE, NULL);

  self->page = page;
  self->tool.document = (PulDocument *) page->file;
  self->zoom_label = zoom_label;
  return self;
}

static void
pul_stage_class_init (PulStageClass *class)
{
  GTK_WIDGET_CLASS (class)->size_allocate = stage_size_allocate;
  GTK_WIDGET_CLASS (class)->snapshot = stage_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "stage");
}

static void
pul_stage_init (PulStage *self)
{
  self->zoom = 1;
  self->fits = TRUE;
  self->mask_size = (PulXY){ 1, 1 };
  self->pointer.x = self->menu_place.x = NAN;
  self->canvas = pul_canvas_new ();
  gtk_widget_set_parent (self->canvas, GTK_WIDGET (self));
  pul_widget_set_accessible_name (self, _ ("Mask"));
  pul_stage_add_input (self);
}
