/* The executive in a window, on the display that the environment names. */
#pragma once

#include "executive/windows/alarms/page-private.h"
#include "executive/windows/executive.h"
#include "tests/designer/window.h"

static inline void
test_executive_start_gtk (void)
{
  test_gtk_start ();

  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (style, "/org/pulpit/Pulpit/style.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static inline PulExecutive *
test_executive_show (PulStation *station, PulLibrary *library, int width, int height)
{
  PulExecutive *executive = pul_executive_new (station, library, FALSE);

  gtk_window_present (g_object_new (GTK_TYPE_WINDOW, "child", executive, "default-width", width,
                                    "default-height", height, "decorated", FALSE, NULL));
  test_wait_for_frame (executive);
  return executive;
}

static inline void
test_executive_close (PulExecutive *executive)
{
  pul_executive_stop (executive);
  gtk_window_destroy (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (executive))));
}

/* The first that is on the screen and @fits; or NULL. */
static inline gpointer
test_find_widget (gpointer root, gboolean (*fits) (GtkWidget *, gconstpointer), gconstpointer data)
{
  gpointer found = NULL;

  if (!gtk_widget_get_mapped (root))
    return NULL;
  if (fits (root, data))
    return root;
  for (GtkWidget *child = gtk_widget_get_first_child (root); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = test_find_widget (child, fits, data);
  return found;
}

static inline gboolean
test_is_of_type (GtkWidget *widget, gconstpointer type)
{
  return G_TYPE_CHECK_INSTANCE_TYPE (widget, *(const GType *) type);
}

static inline PulAlarmPage *
test_find_alarm_page (PulExecutive *executive)
{
  return test_find_widget (executive, test_is_of_type, &(GType){ PUL_TYPE_ALARM_PAGE });
}
