#include "widgets/canvas/helpers.h"

typedef struct
{
  GtkWidget *(*build) (gpointer);
  void (*show) (GtkWidget *, gpointer, gpointer);
  gpointer user_data;
} Factory;

GObject *
pul_item_new (gpointer data, GDestroyNotify destroy)
{
  GObject *item = g_object_new (G_TYPE_OBJECT, NULL);
  g_object_set_data_full (item, "data", data, destroy);
  return item;
}

gpointer
pul_item_get (gpointer item)
{
  return g_object_get_data (item, "data");
}

static void
on_setup (GtkListItemFactory *unused, GtkListItem *item, Factory *factory)
{
  gtk_list_item_set_child (item, factory->build (factory->user_data));
}

static void
on_bind (GtkListItemFactory *unused, GtkListItem *item, Factory *factory)
{
  factory->show (gtk_list_item_get_child (item), pul_item_get (gtk_list_item_get_item (item)),
                 factory->user_data);
}

GListStore *
pul_list_view_set_up (GtkListView *view, GtkWidget *(*build) (gpointer),
                      void (*show) (GtkWidget *, gpointer, gpointer), gpointer user_data)
{
  GListStore *store = g_list_store_new (G_TYPE_OBJECT);
  g_autoptr (GtkNoSelection) model = gtk_no_selection_new (G_LIST_MODEL (store));
  g_autoptr (GtkListItemFactory) self = gtk_signal_list_item_factory_new ();
  Factory *factory = g_memdup2 (&(Factory){ build, show, user_data }, sizeof (Factory));
  g_object_set_data_full (G_OBJECT (self), "factory", factory, g_free);
  g_signal_connect (self, "setup", G_CALLBACK (on_setup), factory);
  g_signal_connect (self, "bind", G_CALLBACK (on_bind), factory);
  gtk_list_view_set_factory (view, self);
  gtk_list_view_set_model (view, GTK_SELECTION_MODEL (model));
  return store;
}

void
pul_widget_control (gpointer widget, gpointer controller, ...)
{
  va_list args;
  va_start (args, controller);
  for (const char *signal; (signal = va_arg (args, const char *));)
    g_signal_connect_swapped (controller, signal, va_arg (args, GCallback), widget);
  va_end (args);
  gtk_widget_add_controller (widget, controller);
}

GtkLabel *
pul_row_add_label (GtkWidget *box, int width, const char *css_class)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", width == 0, "width-request", width,
                    "ellipsize", width ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, NULL);
  if (css_class)
    gtk_widget_add_css_class (label, css_class);
  gtk_box_append (GTK_BOX (box), label);
  return GTK_LABEL (label);
}

GtkWidget *
pul_row_get_child (GtkWidget *box, guint index)
{
  GtkWidget *child = gtk_widget_get_first_child (box);
  for (; index > 0; index--)
    child = gtk_widget_get_next_sibling (child);
  return child;
}

void
pul_widget_remove_children (GtkWidget *box)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (box));)
    gtk_widget_unparent (child);
}
