/* Small helpers for building GTK widgets, shared by the executive and the designer. */
#pragma once

#include <gtk/gtk.h>

/* An item for a GListStore of G_TYPE_OBJECT, which owns @data. */
GObject *pul_item_new (gpointer data, GDestroyNotify destroy);
gpointer pul_item_get (gpointer item);

/* Returns the store that @view now shows and owns. @build makes an empty row, and @show fills it
 * in from an item's data. */
GListStore *pul_list_view_set_up (GtkListView *view, GtkWidget *(*build) (gpointer user_data),
                                  void (*show) (GtkWidget *row, gpointer data, gpointer user_data),
                                  gpointer user_data);

/* Appends a label that starts at the left. With a @width of 0 it takes the room that is left, and
 * ends in an ellipsis if that is too little. */
GtkLabel *pul_row_add_label (GtkWidget *box, int width, const char *css_class);
GtkWidget *pul_row_get_child (GtkWidget *box, guint index);
void pul_widget_remove_children (GtkWidget *box);

/* Adds @controller to @widget, and connects each following pair of signal name and handler, up to
 * a NULL. Handlers get @widget as their first argument. */
void pul_widget_control (gpointer widget, gpointer controller, ...) G_GNUC_NULL_TERMINATED;
