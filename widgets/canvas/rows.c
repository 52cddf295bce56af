/* Lists whose model is only a count, so that 100,000 rows cost no more than ten. */
#include "widgets/canvas/parts.h"

#define PUL_TYPE_COUNT (pul_count_get_type ())
G_DECLARE_FINAL_TYPE (PulCount, pul_count, PUL, COUNT, GObject)

struct _PulCount
{
  GObject parent;
  guint count;
  const PulRowsClass *class;
  gpointer data;
  GHashTable *shown; /* the rows that are bound */
};

static GType
count_get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
count_get_n_items (GListModel *model)
{
  return PUL_COUNT (model)->count;
}

static gpointer
count_get_item (GListModel *model, guint position)
{
  return position < PUL_COUNT (model)->count ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
count_init_model (GListModelInterface *interface)
{
  interface->get_item_type = count_get_item_type;
  interface->get_n_items = count_get_n_items;
  interface->get_item = count_get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (PulCount, pul_count, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, count_init_model))

static void
count_finalize (GObject *object)
{
  g_hash_table_unref (PUL_COUNT (object)->shown);
  G_OBJECT_CLASS (pul_count_parent_class)->finalize (object);
}

static void
pul_count_class_init (PulCountClass *class)
{
  G_OBJECT_CLASS (class)->finalize = count_finalize;
}

static void
pul_count_init (PulCount *self)
{
  self->shown = g_hash_table_new (NULL, NULL);
}

static void
on_setup (PulCount *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, self->class->build (self->data));
  gtk_list_item_set_activatable (item, self->class->activate != NULL);
}

guint
pul_row_get_index (GtkWidget *row)
{
  return GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (row), "index"));
}

static void
show_row (gpointer row, gpointer unused, gpointer data)
{
  PulCount *self = data;
  if (pul_row_get_index (row) < self->count)
    self->class->show (row, pul_row_get_index (row), self->data);
}

static void
on_bind (PulCount *self, GtkListItem *item)
{
  GtkWidget *row = gtk_list_item_get_child (item);
  g_object_set_data (G_OBJECT (row), "index", GUINT_TO_POINTER (gtk_list_item_get_position (item)));
  g_hash_table_add (self->shown, row);
  show_row (row, NULL, self);
}

static void
on_unbind (PulCount *self, GtkListItem *item)
{
  g_hash_table_remove (self->shown, gtk_list_item_get_child (item));
}

GtkListView *
pul_rows_new (const PulRowsClass *class, gpointer data)
{
  PulCount *self = g_object_new (PUL_TYPE_COUNT, NULL);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  GListModel *model = g_object_ref (G_LIST_MODEL (self));

  self->class = class;
  self->data = data;
  g_object_set_data_full (G_OBJECT (factory), "count", self, g_object_unref);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), self);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), self);

  GtkListView *view = GTK_LIST_VIEW (
      gtk_list_view_new (class->selectable ? GTK_SELECTION_MODEL (gtk_multi_selection_new (model))
                                           : GTK_SELECTION_MODEL (gtk_no_selection_new (model)),
                         factory));
  gtk_list_view_set_single_click_activate (view, !class->selectable);
  if (class->activate)
    g_signal_connect_swapped (view, "activate", G_CALLBACK (class->activate), data);
  return view;
}

/* Rows come and go at the end, so the list stays scrolled to where it is. */
void
pul_rows_set_count (GtkListView *view, guint count)
{
  PulCount *self = g_object_get_data (G_OBJECT (gtk_list_view_get_factory (view)), "count");
  guint before = self->count;

  self->count = count;
  g_hash_table_foreach (self->shown, show_row, self);
  if (count != before)
    g_list_model_items_changed (G_LIST_MODEL (self), MIN (before, count),
                                before > count ? before - count : 0,
                                count > before ? count - before : 0);
}
