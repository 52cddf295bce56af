#include "executive/windows/screen.h"

#include "executive/windows/inquiry-card.h"
#include "executive/windows/keyboard.h"
#include "executive/windows/navigator.h"
#include "widgets/canvas/parts.h"

#define DOUBLE_CLICK_US (400 * G_TIME_SPAN_MILLISECOND)

struct _PulScreen
{
  GtkWidget parent;
  PulSession *session;
  int monitor;
  gint64 pending_since;
  PulToolLayer *tools;
  GtkWidget *cards[2]; /* of questions, and of schedules */
  PulKeyboard *keyboard;
  GtkWidget *navigator;

  GtkOverlay *overlay;
  PulWorkspace *workspace;
  GtkWidget *no_masks;
  GtkWidget *bars;
  GtkWidget *pending_bar;
  GtkWidget *demo_bar;
  GtkLabel *demo_label;
};

G_DEFINE_FINAL_TYPE (PulScreen, pul_screen, GTK_TYPE_WIDGET)

static gint64
now (PulScreen *self)
{
  return pul_clock_monotonic (pul_session_get_station (self->session)->clock);
}

/* The button may have come up under the second half of a double click. */
static void
on_send (PulScreen *self)
{
  if (now (self) - self->pending_since <= DOUBLE_CLICK_US)
    return;
  pul_workspace_hold_off (self->workspace);
  pul_session_confirm (self->session, TRUE);
}

static void
on_cancel (PulScreen *self)
{
  pul_workspace_hold_off (self->workspace);
  pul_session_discard (self->session);
}

static void
on_stop_demo (PulScreen *self)
{
  pul_session_ask (self->session, "DEMO stop");
}

static void
on_input (PulScreen *self)
{
  if (self->session)
    pul_keyboard_follow (self->keyboard);
}

static void
on_pointer_entered (PulScreen *self)
{
  if (self->session)
    pul_session_set_pointer_monitor (self->session, self->monitor);
}

/* Any press in the window ends a demonstration, and does nothing else. */
static gboolean
on_window_event (GtkEventController *controller, GdkEvent *unused, PulScreen *self)
{
  GdkEventType type =
      gdk_event_get_event_type (gtk_event_controller_get_current_event (controller));

  if (!self->session
      || (type != GDK_BUTTON_PRESS && type != GDK_TOUCH_BEGIN && type != GDK_KEY_PRESS))
    return FALSE;
  pul_session_note_activity (self->session);
  if (type != GDK_KEY_PRESS)
    pul_session_set_pointer_monitor (self->session, self->monitor);
  return pul_session_stop_replay (self->session);
}

void
pul_screen_follow (PulScreen *self)
{
  const GPtrArray *windows = pul_session_get_windows (self->session);
  PulDemoState demo = pul_session_get_demo_state (self->session);
  gboolean empty = TRUE;

  for (guint i = 0; i < windows->len; i++)
    empty &= ((PulMaskWindow *) windows->pdata[i])->monitor != self->monitor;
  pul_workspace_restack (self->workspace);
  if (!gtk_widget_get_visible (self->pending_bar))
    self->pending_since = now (self);
  gtk_widget_set_visible (self->pending_bar, pul_session_count_pending (self->session) > 0);
  gtk_widget_set_visible (self->no_masks, empty);
  gtk_widget_set_visible (self->demo_bar, demo != PUL_DEMO_IDLE);
  gtk_label_set_text (self->demo_label,
                      demo == PUL_DEMO_PLAYING
                          ? _ ("A demonstration is playing. Any key or click ends it.")
                          : _ ("A demonstration is being recorded."));
  for (gsize i = 0; i < G_N_ELEMENTS (self->cards); i++)
    pul_inquiry_card_follow (self->cards[i]);
  if (self->navigator)
    pul_navigator_follow (self->navigator);
  pul_keyboard_follow (self->keyboard);
}

void
pul_screen_tick (PulScreen *self)
{
  pul_inquiry_card_follow (self->cards[1]);
  pul_tool_layer_tick (self->tools);
}

GtkWidget *
pul_screen_make_navigator (PulScreen *self)
{
  return self->navigator = pul_navigator_new (self->session, self->monitor);
}

void
pul_screen_add_overlay (PulScreen *self, GtkWidget *widget)
{
  gtk_overlay_add_overlay (self->overlay, widget);
  gtk_widget_insert_before (widget, GTK_WIDGET (self->overlay), self->bars);
}

PulWorkspace *
pul_screen_get_workspace (PulScreen *self)
{
  return self->workspace;
}

PulToolLayer *
pul_screen_get_tools (PulScreen *self)
{
  return self->tools;
}

PulScreen *
pul_screen_new (PulSession *session, int monitor)
{
  PulScreen *self = g_object_new (PUL_TYPE_SCREEN, NULL);

  self->session = session;
  self->monitor = monitor;
  pul_workspace_set_session (self->workspace, session, monitor);
  pul_screen_add_overlay (self,
                          GTK_WIDGET (self->tools = pul_tool_layer_new (session, self->workspace)));
  gtk_overlay_add_overlay (self->overlay,
                           self->cards[0] = pul_inquiry_card_new (session, self->workspace, FALSE));
  pul_box_add (self->bars, self->cards[1] = pul_inquiry_card_new (session, self->workspace, TRUE));
  gtk_overlay_add_overlay (self->overlay, GTK_WIDGET (self->keyboard = pul_keyboard_new (
                                                          session, self->workspace, monitor)));
  return self;
}

void
pul_screen_stop (PulScreen *self)
{
  pul_tool_layer_close_all (self->tools);
  pul_keyboard_stop (self->keyboard);
  pul_workspace_set_session (self->workspace, NULL, self->monitor);
  self->session = NULL;
}

/* On the widget that holds both it and the alarm line. */
static void
screen_root (GtkWidget *widget)
{
  GtkEventController *controller = gtk_event_controller_legacy_new ();

  GTK_WIDGET_CLASS (pul_screen_parent_class)->root (widget);
  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  g_signal_connect_object (controller, "event", G_CALLBACK (on_window_event), widget, 0);
  gtk_widget_add_controller (gtk_widget_get_parent (widget), controller);
}

static gboolean
screen_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PUL_SCREEN (widget)->workspace));
}

static void
screen_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), PUL_TYPE_SCREEN);
  G_OBJECT_CLASS (pul_screen_parent_class)->dispose (object);
}

static void
pul_screen_class_init (PulScreenClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = screen_dispose;
  widget_class->root = screen_root;
  widget_class->grab_focus = screen_grab_focus;
  g_type_ensure (PUL_TYPE_WORKSPACE);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/screen.ui");
  gtk_widget_class_bind_template_child (widget_class, PulScreen, overlay);
  gtk_widget_class_bind_template_child (widget_class, PulScreen, workspace);
  gtk_widget_class_bind_template_child (widget_class, PulScreen, no_masks);
  gtk_widget_class_bind_template_child (widget_class, PulScreen, bars);
  gtk_widget_class_bind_template_child (widget_class, PulScreen, pending_bar);
  gtk_widget_class_bind_template_child (widget_class, PulScreen, demo_bar);
  gtk_widget_class_bind_template_child (widget_class, PulScreen, demo_label);
  gtk_widget_class_bind_template_callback (widget_class, on_send);
  gtk_widget_class_bind_template_callback (widget_class, on_cancel);
  gtk_widget_class_bind_template_callback (widget_class, on_stop_demo);
  gtk_widget_class_bind_template_callback (widget_class, on_input);
}

static void
pul_screen_init (PulScreen *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pul_widget_control (self, gtk_event_controller_motion_new (), "enter", on_pointer_entered, NULL);
}
