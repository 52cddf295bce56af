/* A full-screen window for each monitor but the first. */

#include "executive/windows/alarm-row.h"
#include "executive/windows/executive-private.h"
#include "widgets/canvas/kiosk.h"
#include "widgets/canvas/parts.h"

static GListModel *
list_monitors (PulExecutive *self)
{
  return gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (self)));
}

static void
close_seat (PulSeat *seat)
{
  if (!seat->window)
    return;
  pul_screen_stop (g_steal_pointer (&seat->screen));
  gtk_window_destroy (g_steal_pointer (&seat->window));
  seat->alarm_row = NULL;
}

/* Its masks close with it; any that opens there later brings it back. */
static gboolean
on_close_request (GtkWindow *window, PulExecutive *self)
{
  for (int i = 2; i <= PUL_MAX_MONITORS && !pul_session_is_kiosk (self->session); i++)
    {
      const GPtrArray *windows = pul_session_get_windows (self->session);

      if (self->seats[i].window != window)
        continue;
      for (guint j = windows->len; j-- > 0;)
        if (((PulMaskWindow *) windows->pdata[j])->monitor == i)
          pul_session_close (self->session, windows->pdata[j]);
      close_seat (&self->seats[i]);
    }
  return TRUE;
}

static void
open_seat (PulExecutive *self, int number)
{
  PulSeat *seat = &self->seats[number];
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "executive");
  g_autofree char *title =
      g_strdup_printf ("%s – %d",
                       pul_project_get_name (pul_session_get_station (self->session)->project,
                                             pul_session_get_language (self->session)),
                       number);

  seat->screen = pul_box_add (box, pul_screen_new (self->session, number));

  GtkWidget *line = pul_box_add (box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "alarm-line"));
  seat->alarm_row = pul_box_add (line, pul_alarm_row_new (self->session));
  pul_box_add (line, pul_screen_make_navigator (seat->screen));
  gtk_widget_insert_action_group (box, "executive", G_ACTION_GROUP (self->actions));
  gtk_widget_add_controller (box, pul_executive_make_shortcuts ());

  seat->window = g_object_new (GTK_TYPE_WINDOW, "title", title, "child", box,
                               "handle-menubar-accel", FALSE, NULL);
  g_signal_connect (seat->window, "close-request", G_CALLBACK (on_close_request), self);
  if (pul_session_is_kiosk (self->session))
    pul_window_shut_in (seat->window);
  pul_window_fill_monitor (seat->window, seat->monitor);
  gtk_widget_grab_focus (GTK_WIDGET (seat->screen));
  pul_executive_update_alarms (self);
  gtk_widget_show (GTK_WIDGET (seat->window));
}

PulScreen *
pul_executive_get_screen (PulExecutive *self, int monitor)
{
  if (!self->seats[monitor].screen)
    {
      open_seat (self, monitor);
      pul_screen_follow (self->seats[monitor].screen);
    }
  return self->seats[monitor].screen;
}

static void
follow_monitors (PulExecutive *self)
{
  g_autoptr (GPtrArray) monitors =
      pul_display_list_monitors (gtk_widget_get_display (GTK_WIDGET (self)));
  int count = (int) MIN (monitors->len, PUL_MAX_MONITORS);
  PulBox areas[PUL_MAX_MONITORS];

  /* While every monitor is switched off, all stays as it is. */
  if (!count)
    return;
  for (int i = 1; i <= count; i++)
    {
      GdkRectangle area;

      gdk_monitor_get_geometry (monitors->pdata[i - 1], &area);
      areas[i - 1] = (PulBox){ area.x, area.y, area.width, area.height };
      if (g_set_object (&self->seats[i].monitor, monitors->pdata[i - 1]) && self->seats[i].window)
        pul_window_fill_monitor (self->seats[i].window, self->seats[i].monitor);
    }
  pul_session_set_monitors (self->session, areas, count);
  for (int i = 2; i <= PUL_MAX_MONITORS; i++)
    if (i > count)
      close_seat (&self->seats[i]);
    else if (pul_session_is_kiosk (self->session))
      pul_executive_get_screen (self, i);
}

/* A monitor that has just been added does not know its place yet. */
static void
follow_later (gpointer data)
{
  PulExecutive *self = data;

  self->monitor_follower = 0;
  follow_monitors (self);
}

static void
on_monitors_changed (PulExecutive *self)
{
  if (!self->monitor_follower)
    self->monitor_follower = g_timeout_add_once (300, follow_later, self);
}

void
pul_executive_watch_monitors (PulExecutive *self)
{
  g_signal_connect_swapped (list_monitors (self), "items-changed", G_CALLBACK (on_monitors_changed),
                            self);
  follow_monitors (self);
}

void
pul_executive_close_monitors (PulExecutive *self)
{
  g_signal_handlers_disconnect_by_data (list_monitors (self), self);
  g_clear_handle_id (&self->monitor_follower, g_source_remove);
  for (int i = 1; i <= PUL_MAX_MONITORS; i++)
    {
      close_seat (&self->seats[i]);
      g_clear_object (&self->seats[i].monitor);
    }
}
