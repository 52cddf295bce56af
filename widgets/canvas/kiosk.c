#include "widgets/canvas/kiosk.h"

#include <unistd.h>

static int
compare_monitors (gconstpointer a, gconstpointer b)
{
  GdkRectangle first;
  GdkRectangle second;

  gdk_monitor_get_geometry (*(GdkMonitor *const *) a, &first);
  gdk_monitor_get_geometry (*(GdkMonitor *const *) b, &second);
  return first.x != second.x ? first.x - second.x : first.y - second.y;
}

/* Cage lays each window over all its monitors, so that a second one would hide the first. */
static gboolean
is_under_cage (void)
{
  g_autofree char *path = g_strdup_printf ("/proc/%d/comm", (int) getppid ());
  g_autofree char *name = NULL;

  return g_file_get_contents (path, &name, NULL, NULL) && strcmp (name, "cage\n") == 0;
}

GPtrArray *
pul_display_list_monitors (GdkDisplay *display)
{
  GListModel *model = gdk_display_get_monitors (display);
  GPtrArray *monitors = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < g_list_model_get_n_items (model); i++)
    g_ptr_array_add (monitors, g_list_model_get_item (model, i));
  g_ptr_array_sort (monitors, compare_monitors);

  /* One that mirrors another does not count. */
  for (guint i = monitors->len; i-- > 1;)
    if (compare_monitors (&monitors->pdata[i - 1], &monitors->pdata[i]) == 0)
      g_ptr_array_remove_index (monitors, i);
  if (monitors->len > 1 && is_under_cage ())
    g_ptr_array_set_size (monitors, 1);
  return monitors;
}

void
pul_window_fill_monitor (GtkWindow *window, GdkMonitor *monitor)
{
  GdkRectangle area;

  if (!monitor)
    {
      gtk_window_fullscreen (window);
      return;
    }

  /* The size is for a bare X server, where nobody would answer the request for full screen. */
  gdk_monitor_get_geometry (monitor, &area);
  gtk_window_set_default_size (window, area.width, area.height);
  gtk_window_fullscreen_on_monitor (window, monitor);
}

static gboolean
refuse_debugging (GtkWindow *window, gboolean toggle)
{
  g_signal_stop_emission_by_name (window, "enable-debugging");
  return TRUE;
}

static void
take_system_keys (GtkWindow *window)
{
  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (window));

  if (surface && g_object_get_data (G_OBJECT (window), "let-out"))
    gdk_toplevel_restore_system_shortcuts (GDK_TOPLEVEL (surface));
  else if (surface && gtk_window_is_active (window))
    gdk_toplevel_inhibit_system_shortcuts (GDK_TOPLEVEL (surface), NULL);
}

static void
stay_full (GtkWindow *window)
{
  if (!gtk_window_is_fullscreen (window) && gtk_widget_get_mapped (GTK_WIDGET (window)))
    gtk_window_fullscreen (window);
}

/* GTK's chooser, which a key or a field's menu opens, would cover the alarm line. */
static void
refuse_emoji (GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (window);

  if (GTK_IS_TEXT (focus) || GTK_IS_TEXT_VIEW (focus))
    {
      GtkInputHints hints;

      g_object_get (focus, "input-hints", &hints, NULL);
      g_object_set (focus, "input-hints", hints | GTK_INPUT_HINT_NO_EMOJI, NULL);
    }
}

void
pul_window_shut_in (GtkWindow *window)
{
  gtk_window_set_decorated (window, FALSE);
  gtk_widget_add_css_class (GTK_WIDGET (window), "kiosk");
  g_signal_connect (window, "enable-debugging", G_CALLBACK (refuse_debugging), NULL);
  g_signal_connect (window, "notify::focus-widget", G_CALLBACK (refuse_emoji), NULL);
  g_signal_connect (window, "notify::is-active", G_CALLBACK (take_system_keys), NULL);
  g_signal_connect (window, "notify::fullscreened", G_CALLBACK (stay_full), NULL);
}

void
pul_window_let_out (GtkWindow *window, gboolean out)
{
  g_object_set_data (G_OBJECT (window), "let-out", GINT_TO_POINTER (out));
  take_system_keys (window);
}
