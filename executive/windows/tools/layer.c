#include "executive/windows/tools/layer.h"

#include "widgets/canvas/parts.h"

#include <math.h>

#define FRAME_KEY "pul-frame"

typedef struct
{
  PulToolLayer *layer;
  const PulToolClass *class;
  GtkWidget *widget;
  GtkWidget *tool;
  GtkLabel *title;
  GtkButton *maximize;
  GtkWidget *grip;
  PulBox wanted; /* a NaN is the middle */
  PulBox box;
  gboolean maximized;
  PulBox before; /* a drag */
  PulXY grabbed;
} Frame;

struct _PulToolLayer
{
  GtkWidget parent;
  PulSession *session;
  PulWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE (PulToolLayer, pul_tool_layer, GTK_TYPE_WIDGET)

static Frame *
frame_of (GtkWidget *widget)
{
  while (widget && !g_object_get_data (G_OBJECT (widget), FRAME_KEY))
    widget = gtk_widget_get_parent (widget);
  return widget ? g_object_get_data (G_OBJECT (widget), FRAME_KEY) : NULL;
}

static Frame *
first_frame (PulToolLayer *self)
{
  return frame_of (gtk_widget_get_first_child (GTK_WIDGET (self)));
}

static Frame *
next_frame (const Frame *frame)
{
  return frame_of (gtk_widget_get_next_sibling (frame->widget));
}

static void
fit_axis (int least, int room, gboolean fills, double *place, double *size)
{
  *size = MAX (fills ? room : MIN (*size, room), least);
  *place = MAX (MIN (isnan (*place) ? floor ((room - *size) / 2) : *place, room - *size), 0);
}

static void
layer_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  for (Frame *frame = first_frame (PUL_TOOL_LAYER (widget)); frame; frame = next_frame (frame))
    {
      PulBox *box = &frame->box;
      int least;

      *box = frame->wanted;
      gtk_widget_measure (frame->widget, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
      fit_axis (least, width, frame->maximized, &box->x, &box->width);
      gtk_widget_measure (frame->widget, GTK_ORIENTATION_VERTICAL, (int) box->width, &least, NULL,
                          NULL, NULL);
      fit_axis (least, height, frame->maximized, &box->y, &box->height);
      gtk_widget_size_allocate (
          frame->widget,
          &(GtkAllocation){ (int) box->x, (int) box->y, (int) box->width, (int) box->height }, -1);
    }
}

/* Between the windows, the pointer reaches the masks. */
static gboolean
layer_contains (GtkWidget *widget, double x, double y)
{
  return FALSE;
}

static void
raise_frame (Frame *frame)
{
  if (next_frame (frame))
    gtk_widget_insert_before (frame->widget, GTK_WIDGET (frame->layer), NULL);
}

static void
close_frame (Frame *frame)
{
  PulToolLayer *self = frame->layer;

  pul_workspace_hold_off (self->workspace);
  gtk_widget_grab_focus (GTK_WIDGET (self->workspace));
  if (frame->class->stop)
    frame->class->stop (frame->tool);
  gtk_widget_unparent (frame->widget);
}

static void
toggle_maximized (Frame *frame)
{
  frame->maximized = !frame->maximized;
  gtk_button_set_icon_name (frame->maximize, frame->maximized ? "view-restore-symbolic"
                                                              : "view-fullscreen-symbolic");
  gtk_widget_set_visible (frame->grip, !frame->maximized);
  pul_workspace_hold_off (frame->layer->workspace);
  gtk_widget_queue_allocate (GTK_WIDGET (frame->layer));
}

/* On the surface, as the widget that is dragged moves itself. */
static PulXY
find_pointer (GtkEventController *gesture)
{
  GdkEvent *event = gtk_event_controller_get_current_event (gesture);
  PulXY point = { NAN, NAN };

  if (event)
    gdk_event_get_position (event, &point.x, &point.y);
  return point;
}

static void
on_drag_begin (GtkWidget *handle, double x, double y, GtkEventController *gesture)
{
  frame_of (handle)->before = frame_of (handle)->box;
  frame_of (handle)->grabbed = find_pointer (gesture);
}

static void
on_drag_update (GtkWidget *handle, double unused_x, double unused_y, GtkEventController *gesture)
{
  Frame *frame = frame_of (handle);
  PulXY way = { round (find_pointer (gesture).x - frame->grabbed.x),
                round (find_pointer (gesture).y - frame->grabbed.y) };
  PulBox box = frame->before;

  if (frame->maximized || isnan (way.x))
    return;
  if (handle == frame->grip)
    frame->wanted =
        (PulBox){ box.x, box.y,
                  MIN (box.width + way.x, gtk_widget_get_width (GTK_WIDGET (frame->layer)) - box.x),
                  MIN (box.height + way.y,
                       gtk_widget_get_height (GTK_WIDGET (frame->layer)) - box.y) };
  else
    frame->wanted = (PulBox){ box.x + way.x, box.y + way.y, box.width, box.height };
  gtk_widget_queue_allocate (GTK_WIDGET (frame->layer));
}

static gboolean
on_event (GtkWidget *widget, GdkEvent *unused, GtkEventController *controller)
{
  GdkEvent *event = gtk_event_controller_get_current_event (controller);

  if (gdk_event_get_event_type (event) == GDK_BUTTON_PRESS
      || gdk_event_get_event_type (event) == GDK_TOUCH_BEGIN)
    {
      raise_frame (frame_of (widget));
      /* Or the keys would go on working the masks beneath it. */
      if (!(gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_FOCUS_WITHIN))
        gtk_widget_grab_focus (widget);
    }
  return FALSE;
}

static gboolean
on_key (GtkWidget *widget, guint keyval)
{
  if (keyval == GDK_KEY_Escape)
    close_frame (frame_of (widget));
  return keyval == GDK_KEY_Escape;
}

static GtkWidget *
add_title_button (Frame *frame, GtkWidget *bar, const char *icon, const char *text,
                  GCallback clicked)
{
  GtkWidget *button = pul_box_add (bar, pul_icon_button_new (icon, text, clicked, frame));

  g_object_set (button, "has-frame", FALSE, "focusable", FALSE, NULL);
  return button;
}

static Frame *
add_frame (PulToolLayer *self, const PulToolClass *class, PulXY corner)
{
  Frame *frame = g_new0 (Frame, 1);
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL);
  GtkWidget *bar = pul_box_add (box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "window-title"));
  GtkEventController *presses = gtk_event_controller_legacy_new ();

  *frame = (Frame){ self, class,
                    g_object_new (GTK_TYPE_OVERLAY, "child", box, "focusable", TRUE, "css-classes",
                                  (const char *[]){ "tool", NULL }, NULL),
                    .title = pul_row_add_label (bar, 0, NULL),
                    .wanted = { corner.x, corner.y, class->size.x, class->size.y } };
  g_object_set_data_full (G_OBJECT (frame->widget), FRAME_KEY, frame, g_free);
  gtk_label_set_text (frame->title, _ (class->title));
  frame->maximize =
      GTK_BUTTON (add_title_button (frame, bar, "view-fullscreen-symbolic", _ ("Fill the window"),
                                    G_CALLBACK (toggle_maximized)));
  add_title_button (frame, bar, "window-close-symbolic", _ ("Close"), G_CALLBACK (close_frame));
  frame->grip = g_object_new (GTK_TYPE_BOX, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_END,
                              "css-classes", (const char *[]){ "grip", NULL }, NULL);
  gtk_widget_set_cursor_from_name (frame->grip, "se-resize");
  gtk_overlay_add_overlay (GTK_OVERLAY (frame->widget), frame->grip);

  pul_widget_control (frame->title, gtk_gesture_drag_new (), "drag-begin", on_drag_begin,
                      "drag-update", on_drag_update, NULL);
  pul_widget_control (frame->grip, gtk_gesture_drag_new (), "drag-begin", on_drag_begin,
                      "drag-update", on_drag_update, NULL);
  gtk_event_controller_set_propagation_phase (presses, GTK_PHASE_CAPTURE);
  pul_widget_control (frame->widget, presses, "event", on_event, NULL);
  pul_widget_control (frame->widget, gtk_event_controller_key_new (), "key-pressed", on_key, NULL);

  frame->tool = pul_box_add (box, class->build (self->session));
  gtk_widget_set_vexpand (frame->tool, TRUE);
  gtk_widget_set_parent (frame->widget, GTK_WIDGET (self));
  return frame;
}

GtkWidget *
pul_tool_layer_find (PulToolLayer *self, const PulToolClass *class)
{
  for (Frame *frame = first_frame (self); frame; frame = next_frame (frame))
    if (frame->class == class)
      return frame->tool;
  return NULL;
}

GtkWidget *
pul_tool_layer_open (PulToolLayer *self, const PulToolClass *class, PulXY place)
{
  Frame *frame = frame_of (pul_tool_layer_find (self, class));

  if (!frame)
    frame = add_frame (self, class, pul_workspace_to_pixels (self->workspace, place));
  raise_frame (frame);
  if (!gtk_widget_grab_focus (frame->tool))
    gtk_widget_grab_focus (frame->widget);
  return frame->tool;
}

void
pul_tool_layer_follow_station (PulToolLayer *self)
{
  for (Frame *frame = first_frame (self), *next; frame; frame = next)
    {
      next = next_frame (frame);
      if (frame->class->follow_station)
        frame->class->follow_station (frame->tool);
    }
}

void
pul_tool_layer_follow_language (PulToolLayer *self)
{
  for (Frame *frame = first_frame (self); frame; frame = next_frame (frame))
    if (frame->class->follow_language)
      frame->class->follow_language (frame->tool);
}

void
pul_tool_layer_tick (PulToolLayer *self)
{
  for (Frame *frame = first_frame (self), *next; frame; frame = next)
    {
      next = next_frame (frame);
      if (frame->class->tick)
        frame->class->tick (frame->tool);
    }
}

void
pul_tool_layer_close_all (PulToolLayer *self)
{
  while (first_frame (self))
    close_frame (first_frame (self));
}

void
pul_tool_set_title (GtkWidget *tool, const char *title)
{
  if (frame_of (tool))
    gtk_label_set_text (frame_of (tool)->title, title);
}

void
pul_tool_close (GtkWidget *tool)
{
  if (frame_of (tool))
    close_frame (frame_of (tool));
}

PulToolLayer *
pul_tool_layer_new (PulSession *session, PulWorkspace *workspace)
{
  PulToolLayer *self = g_object_new (PUL_TYPE_TOOL_LAYER, "overflow", GTK_OVERFLOW_HIDDEN, NULL);

  self->session = session;
  self->workspace = workspace;
  return self;
}

static void
pul_tool_layer_class_init (PulToolLayerClass *class)
{
  GTK_WIDGET_CLASS (class)->size_allocate = layer_size_allocate;
  GTK_WIDGET_CLASS (class)->contains = layer_contains;
}

static void
pul_tool_layer_init (PulToolLayer *self)
{
}
