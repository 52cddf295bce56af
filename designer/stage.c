#include "designer/stage.h"

#include "widgets/canvas/canvas.h"
#include "widgets/canvas/helpers.h"
#include "widgets/mask/draw.h"

#include <math.h>

#define MARGIN 24
#define REACH 6
/* Every tile of a zoomed mask is kept in memory. */
#define MAX_ZOOMED_PIXELS 40e6

struct _PulStage
{
  GtkWidget parent;
  GtkWidget *canvas;
  PulTool tool;
  double wanted_zoom;
  double zoom;
  PulBox sheet;    /* the mask, in the widget */
  PulXY mask_size; /* as last measured */
  guint zoom_notice;
};

G_DEFINE_FINAL_TYPE (PulStage, pul_stage, GTK_TYPE_WIDGET)

static PulXY
to_mask (PulStage *self, double x, double y)
{
  return (PulXY){ (x - self->sheet.x) / self->zoom, (y - self->sheet.y) / self->zoom };
}

static PulBox
to_widget (PulStage *self, PulBox box)
{
  return (PulBox){ round (self->sheet.x + box.x * self->zoom),
                   round (self->sheet.y + box.y * self->zoom), round (box.width * self->zoom),
                   round (box.height * self->zoom) };
}

static void
stage_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
               int *natural, int *minimum_baseline, int *natural_baseline)
{
  PulStage *self = PUL_STAGE (widget);
  *minimum = *natural =
      2 * MARGIN
      + (int) ceil (
          self->wanted_zoom
          * (orientation == GTK_ORIENTATION_HORIZONTAL ? self->mask_size.x : self->mask_size.y));
}

static void
tell_zoom (gpointer self)
{
  PUL_STAGE (self)->zoom_notice = 0;
  g_signal_emit_by_name (self, "zoomed");
}

static void
stage_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PulStage *self = PUL_STAGE (widget);
  double fitting =
      MIN ((width - 2 * MARGIN) / self->mask_size.x, (height - 2 * MARGIN) / self->mask_size.y);

  self->zoom = self->wanted_zoom > 0 ? self->wanted_zoom : CLAMP (fitting, 0.02, 1);
  self->tool.reach = REACH / self->zoom;
  self->sheet = (PulBox){ 0, 0, ceil (self->mask_size.x * self->zoom),
                          ceil (self->mask_size.y * self->zoom) };
  self->sheet.x = floor ((width - self->sheet.width) / 2);
  self->sheet.y = floor ((height - self->sheet.height) / 2);
  pul_canvas_set_zoom (PUL_CANVAS (self->canvas), self->zoom);
  gtk_widget_size_allocate (self->canvas,
                            &(GtkAllocation){ (int) self->sheet.x, (int) self->sheet.y,
                                              (int) self->sheet.width, (int) self->sheet.height },
                            -1);

  /* Labels must not change while GTK lays widgets out. */
  if (!self->zoom_notice)
    self->zoom_notice = g_idle_add_once (tell_zoom, self);
}

static void
outline (GtkSnapshot *snapshot, PulBox box, PulColor color)
{
  pul_snapshot_fill (snapshot, (PulBox){ box.x - 1, box.y - 1, box.width + 2, 1 }, color);
  pul_snapshot_fill (snapshot, (PulBox){ box.x - 1, box.y + box.height, box.width + 2, 1 }, color);
  pul_snapshot_fill (snapshot, (PulBox){ box.x - 1, box.y, 1, box.height }, color);
  pul_snapshot_fill (snapshot, (PulBox){ box.x + box.width, box.y, 1, box.height }, color);
}

static void
stage_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PulStage *self = PUL_STAGE (widget);
  if (!self->tool.document)
    return;

  const PulMask *mask = pul_document_get_mask (self->tool.document);
  const GPtrArray *selection = pul_document_get_selection (self->tool.document);
  g_autoptr (GArray) handles = pul_tool_list_handles (&self->tool);

  outline (snapshot, self->sheet, PUL_COLOR_LINE);
  gtk_widget_snapshot_child (widget, self->canvas, snapshot);
  /* What was dragged off the mask can still be found. */
  for (guint i = 0; i < pul_mask_count (mask); i++)
    {
      PulBox box = to_widget (self, pul_object_get_box (pul_mask_object (mask, i)));
      if (!pul_box_overlaps (pul_box_grow (box, 1), self->sheet))
        outline (snapshot, box, PUL_COLOR_MUTED);
    }

  for (guint i = 0; i < selection->len; i++)
    outline (snapshot, to_widget (self, pul_object_get_box (selection->pdata[i])), PUL_COLOR_FOCUS);
  for (guint i = 0; i < handles->len; i++)
    {
      PulXY place = g_array_index (handles, PulHandle, i).place;
      PulBox spot = to_widget (self, pul_box_between (place, place));
      pul_snapshot_fill (snapshot, pul_box_grow (spot, 4), PUL_COLOR_FOCUS);
      pul_snapshot_fill (snapshot, pul_box_grow (spot, 3), PUL_COLOR_PAPER);
    }
  if (self->tool.drag == PUL_DRAG_BAND && self->tool.moved)
    {
      PulBox band = to_widget (self, pul_box_between (self->tool.start, self->tool.end));
      pul_snapshot_fill (snapshot, band, (PUL_COLOR_FOCUS & ~0xFFU) | 0x20);
      outline (snapshot, band, PUL_COLOR_FOCUS);
    }
}

static guint
flags_of (gpointer controller)
{
  GdkModifierType state = gtk_event_controller_get_current_event_state (controller);
  return (state & GDK_SHIFT_MASK ? PUL_TOOL_EXTEND : 0)
         | (state & GDK_CONTROL_MASK ? PUL_TOOL_NO_GRID : 0);
}

static void
on_motion (PulStage *self, double x, double y)
{
  static const char *const resizers[] = { "nwse-resize", "ns-resize", "nesw-resize",
                                          "ew-resize",   "move",      "ew-resize",
                                          "nesw-resize", "ns-resize", "nwse-resize" };
  const char *name = "default";
  PulHandle handle;

  if (!self->tool.document || self->tool.drag != PUL_DRAG_NONE)
    return;
  if (self->tool.placing)
    name = "crosshair";
  else if (pul_tool_pick_handle (&self->tool, to_mask (self, x, y), &handle))
    name = resizers[3 * (handle.side_y + 1) + handle.side_x + 1];

  GdkCursor *cursor = gtk_widget_get_cursor (GTK_WIDGET (self));
  if (!cursor || strcmp (gdk_cursor_get_name (cursor), name) != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), name);
}

static void
on_drag_begin (PulStage *self, double x, double y, GtkGesture *gesture)
{
  if (!self->tool.document)
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  pul_tool_press (&self->tool, to_mask (self, x, y), flags_of (gesture));
  g_signal_emit_by_name (self, "placed");
}

static void
on_drag_update (PulStage *self, double dx, double dy, GtkGesture *gesture)
{
  if (self->tool.drag == PUL_DRAG_NONE)
    return;
  pul_tool_motion (
      &self->tool,
      (PulXY){ self->tool.start.x + dx / self->zoom, self->tool.start.y + dy / self->zoom },
      flags_of (gesture));
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "edited");
}

static void
on_drag_end (PulStage *self, double dx, double dy, GtkGesture *gesture)
{
  on_drag_update (self, dx, dy, gesture);
  pul_tool_release (&self->tool, flags_of (gesture));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_click (PulStage *self, int n_press, double x, double y)
{
  if (n_press == 2 && self->tool.document && !self->tool.moved)
    pul_tool_toggle_point (&self->tool, to_mask (self, x, y));
}

void
pul_stage_cancel_drag (PulStage *self)
{
  pul_tool_cancel (&self->tool);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
escape (PulStage *self)
{
  if (self->tool.drag != PUL_DRAG_NONE)
    pul_stage_cancel_drag (self);
  else if (!g_steal_pointer (&self->tool.placing))
    pul_document_select (self->tool.document, NULL, 0);
  g_signal_emit_by_name (self, "placed");
}

static gboolean
on_key_pressed (PulStage *self, guint keyval, guint keycode, GdkModifierType modifiers)
{
  double step = modifiers & GDK_SHIFT_MASK ? PUL_GRID : 1;
  if (!self->tool.document)
    return FALSE;

  if (keyval == GDK_KEY_Left || keyval == GDK_KEY_Right)
    pul_tool_nudge (&self->tool, (PulXY){ keyval == GDK_KEY_Left ? -step : step, 0 });
  else if (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down)
    pul_tool_nudge (&self->tool, (PulXY){ 0, keyval == GDK_KEY_Up ? -step : step });
  else if (keyval == GDK_KEY_Escape)
    escape (self);
  else if (keyval == GDK_KEY_Delete || keyval == GDK_KEY_KP_Delete || keyval == GDK_KEY_BackSpace)
    gtk_widget_activate_action (GTK_WIDGET (self), "designer.delete", NULL);
  else if (keyval == GDK_KEY_a && modifiers & GDK_CONTROL_MASK)
    gtk_widget_activate_action (GTK_WIDGET (self), "designer.select-all", NULL);
  else
    return FALSE;
  return TRUE;
}

static gboolean
on_scroll (PulStage *self, double dx, double dy, GtkEventController *controller)
{
  if (!(gtk_event_controller_get_current_event_state (controller) & GDK_CONTROL_MASK) || dy == 0)
    return FALSE;
  pul_stage_zoom_by (self, dy < 0 ? 1 : -1);
  return TRUE;
}

/* The palette drags a class by its name. */
static gboolean
on_drop (PulStage *self, const GValue *value, double x, double y)
{
  const PulObjectClass *class = pul_object_class_find (g_value_get_string (value));
  if (!class || !self->tool.document)
    return FALSE;

  pul_tool_place (&self->tool, class, to_mask (self, x, y));
  gtk_widget_grab_focus (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "placed");
  return TRUE;
}

void
pul_stage_refresh (PulStage *self)
{
  const PulMask *mask = self->tool.document ? pul_document_get_mask (self->tool.document) : NULL;
  if (mask && (mask->width != self->mask_size.x || mask->height != self->mask_size.y))
    {
      self->mask_size = (PulXY){ mask->width, mask->height };
      pul_stage_set_zoom (self, self->wanted_zoom);
      gtk_widget_queue_draw (self->canvas);
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pul_stage_set_document (PulStage *self, PulDocument *document)
{
  pul_tool_cancel (&self->tool);
  self->tool.document = document;
  pul_canvas_set_scene (PUL_CANVAS (self->canvas),
                        document ? pul_document_get_scene (document) : NULL);
  pul_stage_refresh (self);
}

void
pul_stage_set_placing (PulStage *self, const PulObjectClass *class)
{
  self->tool.placing = class;
}

double
pul_stage_get_zoom (PulStage *self)
{
  return self->zoom;
}

void
pul_stage_set_zoom (PulStage *self, double zoom)
{
  self->wanted_zoom =
      MIN (zoom, sqrt (MAX_ZOOMED_PIXELS / (self->mask_size.x * self->mask_size.y)));
  if (zoom > 0)
    self->zoom = self->wanted_zoom;
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
pul_stage_zoom_by (PulStage *self, int steps)
{
  static const double zooms[] = { 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4 };
  int last = G_N_ELEMENTS (zooms) - 1;
  int index = steps > 0 ? 0 : last;

  while (steps > 0 ? index < last && zooms[index] <= self->zoom
                   : index > 0 && zooms[index] >= self->zoom)
    index += steps > 0 ? 1 : -1;
  pul_stage_set_zoom (self, zooms[index]);
}

static void
stage_dispose (GObject *object)
{
  g_clear_handle_id (&PUL_STAGE (object)->zoom_notice, g_source_remove);
  g_clear_pointer (&PUL_STAGE (object)->canvas, gtk_widget_unparent);
  G_OBJECT_CLASS (pul_stage_parent_class)->dispose (object);
}

static void
pul_stage_class_init (PulStageClass *class)
{
  G_OBJECT_CLASS (class)->dispose = stage_dispose;
  GTK_WIDGET_CLASS (class)->measure = stage_measure;
  GTK_WIDGET_CLASS (class)->size_allocate = stage_size_allocate;
  GTK_WIDGET_CLASS (class)->snapshot = stage_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "stage");
  g_signal_new ("edited", PUL_TYPE_STAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("placed", PUL_TYPE_STAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("zoomed", PUL_TYPE_STAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
pul_stage_init (PulStage *self)
{
  self->zoom = 1;
  self->mask_size = (PulXY){ 1, 1 };
  self->canvas = pul_canvas_new ();
  gtk_widget_set_parent (self->canvas, GTK_WIDGET (self));
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);

  pul_widget_control (self, gtk_gesture_click_new (), "released", on_click, NULL);
  pul_widget_control (self, gtk_gesture_drag_new (), "drag-begin", on_drag_begin, "drag-update",
                      on_drag_update, "drag-end", on_drag_end, "cancel", pul_stage_cancel_drag,
                      NULL);
  pul_widget_control (self, gtk_event_controller_motion_new (), "motion", on_motion, NULL);
  pul_widget_control (self, gtk_event_controller_key_new (), "key-pressed", on_key_pressed, NULL);
  pul_widget_control (self,
                      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL
                                                       | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE),
                      "scroll", on_scroll, NULL);
  pul_widget_control (self, gtk_drop_target_new (G_TYPE_STRING, GDK_ACTION_COPY), "drop", on_drop,
                      NULL);
}
