#include "widgets/canvas/clicks.h"

#define BUTTONS (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK)

/* The buttons that are down once @event has happened. */
static guint
buttons_after (GdkEvent *event)
{
  GdkEventType type = gdk_event_get_event_type (event);
  guint before = gdk_event_get_modifier_state (event) & BUTTONS;
  guint button = type == GDK_MOTION_NOTIFY ? 0 : gdk_button_event_get_button (event);
  guint own = button >= 1 && button <= 3 ? (guint) GDK_BUTTON1_MASK << (button - 1) : 0;

  return type == GDK_BUTTON_RELEASE ? before & ~own : before | own;
}

/* A hook cannot end an emission, so it blocks the window's handler until the next. */
static gboolean
on_event (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer unused)
{
  static guint buttons;
  GObject *surface = g_value_get_object (&values[0]);
  GdkEvent *event = g_value_get_pointer (&values[1]);
  GdkEventType type = gdk_event_get_event_type (event);
  gulong handler = GPOINTER_TO_SIZE (g_object_steal_data (surface, "blocked-handler"));

  if (handler && g_signal_handler_is_connected (surface, handler))
    g_signal_handler_unblock (surface, handler);
  if (type != GDK_MOTION_NOTIFY && type != GDK_BUTTON_PRESS && type != GDK_BUTTON_RELEASE)
    return TRUE;
  if (gdk_event_get_time (event) != GDK_CURRENT_TIME)
    buttons = buttons_after (event);
  else if (type == GDK_MOTION_NOTIFY && buttons_after (event) != buttons
           && (handler = g_signal_handler_find (
                   surface, G_SIGNAL_MATCH_ID | G_SIGNAL_MATCH_DATA, hint->signal_id, 0, NULL, NULL,
                   gtk_native_get_for_surface (GDK_SURFACE (surface)))))
    {
      g_signal_handler_block (surface, handler);
      g_object_set_data (surface, "blocked-handler", GSIZE_TO_POINTER (handler));
    }
  return TRUE;
}

void
pul_clicks_guard (void)
{
  g_signal_add_emission_hook (
      g_signal_lookup ("event", G_TYPE_FROM_CLASS (g_type_class_ref (GDK_TYPE_SURFACE))), 0,
      on_event, NULL, NULL);
}
