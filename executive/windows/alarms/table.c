#include "executive/windows/alarms/table.h"

#include "executive/windows/alarms/cells.h"
#include "widgets/canvas/helpers.h"

#include <math.h>

#define SIGHT_SLACK 6 /* pixels of a row's margin that may be cut off */

G_DECLARE_FINAL_TYPE (PulCountModel, pul_count_model, PUL, COUNT_MODEL, GObject)
G_DECLARE_FINAL_TYPE (PulAlarmStrip, pul_alarm_strip, PUL, ALARM_STRIP, GtkWidget)

struct _PulCountModel
{
  GObject parent;
  guint count;
};

/* A row, or the titles. The list view keeps two hundred whatever its height, and with a widget for
 * each cell those would take several frames to fill. */
struct _PulAlarmStrip
{
  GtkWidget parent;
  PulAlarmTable *table;
  guint row; /* GTK_INVALID_LIST_POSITION while it has none */
  gboolean painted;
  guint64 pressed_key;
};

struct _PulAlarmTable
{
  GtkBox parent;
  PulAlarmTableOwner owner;
  gpointer data;
  PulAlarmCells cells;
  PulCountModel *model;
  GtkSelectionModel *selection;
  GtkWidget *titles;
  GtkWidget *list;
  GtkAdjustment *scroll;
  GArray *keys; /* of the selected records, sorted; only during a change */
};

static GType
model_get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
model_get_n_items (GListModel *model)
{
  return PUL_COUNT_MODEL (model)->count;
}

static gpointer
model_get_item (GListModel *model, guint position)
{
  return position < PUL_COUNT_MODEL (model)->count ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
model_interface_init (GListModelInterface *interface)
{
  interface->get_item_type = model_get_item_type;
  interface->get_n_items = model_get_n_items;
  interface->get_item = model_get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (PulCountModel, pul_count_model, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, model_interface_init))
G_DEFINE_FINAL_TYPE (PulAlarmStrip, pul_alarm_strip, GTK_TYPE_WIDGET)
G_DEFINE_FINAL_TYPE (PulAlarmTable, pul_alarm_table, GTK_TYPE_BOX)

static void
pul_count_model_class_init (PulCountModelClass *class)
{
}

static void
pul_count_model_init (PulCountModel *self)
{
}

static gboolean
has_record (const PulAlarmStrip *self)
{
  return self->row < self->table->model->count;
}

static PulAlarmRecord
record_at (PulAlarmTable *self, guint row)
{
  return self->owner.get (self->data, row);
}

static gboolean
is_in_view (const PulAlarmStrip *self)
{
  double top =
      (double) self->row * PUL_ALARM_ROW_HEIGHT - gtk_adjustment_get_value (self->table->scroll);

  return has_record (self) && top > -PUL_ALARM_ROW_HEIGHT
         && top < gtk_adjustment_get_page_size (self->table->scroll);
}

static void
strip_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PulAlarmStrip *self = PUL_ALARM_STRIP (widget);
  PulAlarmTable *table = self->table;

  if (!table->cells.columns || (widget != table->titles && !(self->painted = is_in_view (self))))
    return;
  pul_alarm_cells_lay_out (&table->cells, gtk_widget_get_width (table->list));
  if (widget == table->titles)
    {
      pul_alarm_cells_paint_titles (&table->cells, widget, snapshot);
      return;
    }

  PulAlarmRecord record = record_at (table, self->row);
  g_autofree char *name = pul_alarm_cells_describe (&table->cells, &record);

  pul_alarm_cells_paint (&table->cells, widget, snapshot, &record,
                         gtk_selection_model_is_selected (table->selection, self->row));
  gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_parent (widget)),
                                  GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static gboolean
strip_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  PulAlarmStrip *self = PUL_ALARM_STRIP (widget);

  if (!has_record (self))
    return FALSE;

  /* Only where it is needed, since it hides other alarms. */
  const PulAlarmCells *cells = &self->table->cells;
  PulAlarmRecord record = record_at (self->table, self->row);
  g_autofree char *text =
      pul_alarm_cells_get_cut_text (cells, widget, &record, pul_alarm_cells_pick (cells, x));

  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
pul_alarm_strip_class_init (PulAlarmStripClass *class)
{
  GTK_WIDGET_CLASS (class)->snapshot = strip_snapshot;
  GTK_WIDGET_CLASS (class)->query_tooltip = strip_query_tooltip;
}

static void
pul_alarm_strip_init (PulAlarmStrip *self)
{
  self->row = GTK_INVALID_LIST_POSITION;
}

static GtkWidget *
new_strip (PulAlarmTable *table, int height)
{
  PulAlarmStrip *self = g_object_new (pul_alarm_strip_get_type (), "height-request", height, NULL);

  self->table = table;
  return GTK_WIDGET (self);
}

static void
on_strip_pressed (PulAlarmStrip *self)
{
  if (has_record (self))
    self->pressed_key = record_at (self->table, self->row).key;
}

/* Claimed only now, so that a finger can still scroll from here. */
static void
on_strip_released (PulAlarmStrip *self, int n_press, double x, double y, GtkGesture *gesture)
{
  PulAlarmTable *table = self->table;

  if (!has_record (self) || !gtk_widget_contains (GTK_WIDGET (self), x, y))
    return;

  PulAlarmColumn column = pul_alarm_cells_pick (&table->cells, x);
  if (column != PUL_RECORD_END && column != PUL_RECORD_ACKNOWLEDGE)
    return;
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  if (record_at (table, self->row).key != self->pressed_key)
    return;
  if (column == PUL_RECORD_ACKNOWLEDGE)
    table->owner.acknowledge (table->data, self->row);
  else if (gtk_selection_model_is_selected (table->selection, self->row))
    gtk_selection_model_unselect_item (table->selection, self->row);
  else
    gtk_selection_model_select_item (table->selection, self->row, FALSE);
}

static void
on_setup (PulAlarmTable *self, GtkListItem *item)
{
  GtkWidget *strip = new_strip (self, PUL_ALARM_ROW_HEIGHT);

  gtk_widget_set_has_tooltip (strip, TRUE);
  pul_widget_control (strip, gtk_gesture_click_new (), "pressed", on_strip_pressed, "released",
                      on_strip_released, NULL);
  gtk_list_item_set_child (item, strip);
}

static void
on_bind (PulAlarmTable *self, GtkListItem *item)
{
  PUL_ALARM_STRIP (gtk_list_item_get_child (item))->row = gtk_list_item_get_position (item);
  gtk_widget_queue_draw (gtk_list_item_get_child (item));
}

static void
repaint (PulAlarmTable *self, gboolean all)
{
  for (GtkWidget *child = gtk_widget_get_first_child (self->list); child;
       child = gtk_widget_get_next_sibling (child))
    {
      GtkWidget *strip = gtk_widget_get_first_child (child);

      if (PUL_IS_ALARM_STRIP (strip)
          && (PUL_ALARM_STRIP (strip)->painted ? all : is_in_view (PUL_ALARM_STRIP (strip))))
        gtk_widget_queue_draw (strip);
    }
}

static void
on_scrolled (PulAlarmTable *self)
{
  repaint (self, FALSE);
  if (!self->keys)
    self->owner.scrolled (self->data);
}

static void
on_selection_changed (PulAlarmTable *self)
{
  if (self->keys)
    return;
  repaint (self, TRUE);
  self->owner.selected (self->data);
}

static int
compare_keys (gconstpointer a, gconstpointer b)
{
  return (*(const guint64 *) a > *(const guint64 *) b)
         - (*(const guint64 *) a < *(const guint64 *) b);
}

void
pul_alarm_table_begin_change (PulAlarmTable *self)
{
  g_autoptr (GtkBitset) rows = gtk_selection_model_get_selection (self->selection);
  GtkBitsetIter each;
  guint row;

  self->keys = g_array_new (FALSE, FALSE, sizeof (guint64));
  for (gboolean more = gtk_bitset_iter_init_first (&each, rows, &row); more;
       more = gtk_bitset_iter_next (&each, &row))
    g_array_append_vals (self->keys, &(guint64){ record_at (self, row).key }, 1);
  g_array_sort (self->keys, compare_keys);
}

void
pul_alarm_table_end_change (PulAlarmTable *self, guint count)
{
  g_autoptr (GtkBitset) wanted = gtk_bitset_new_empty ();
  guint before = self->model->count;

  for (guint row = 0; self->keys->len && row < count; row++)
    if (g_array_binary_search (self->keys, &(guint64){ record_at (self, row).key }, compare_keys,
                               NULL))
      gtk_bitset_add (wanted, row);

  /* Else the selection would look through the model for each item that is removed. */
  if (count < before)
    gtk_selection_model_unselect_range (self->selection, count, before - count);
  self->model->count = count;
  if (count != before)
    g_list_model_items_changed (G_LIST_MODEL (self->model), MIN (before, count),
                                before - MIN (before, count), count - MIN (before, count));
  if (self->keys->len && count)
    {
      g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, count);
      gtk_selection_model_set_selection (self->selection, wanted, all);
    }
  g_clear_pointer (&self->keys, g_array_unref);
  on_selection_changed (self);
}

void
pul_alarm_table_set_columns (PulAlarmTable *self, const PulAlarmColumn *columns, GTimeZone *zone)
{
  self->cells.columns = columns;
  self->cells.zone = zone;
  gtk_widget_queue_draw (self->titles);
}

guint
pul_alarm_table_count (PulAlarmTable *self)
{
  return self->model->count;
}

GtkSelectionModel *
pul_alarm_table_get_selection (PulAlarmTable *self)
{
  return self->selection;
}

void
pul_alarm_table_get_in_sight (PulAlarmTable *self, guint *first, guint *end)
{
  double top = gtk_adjustment_get_value (self->scroll);
  double bottom = top + gtk_adjustment_get_page_size (self->scroll);

  *end = MIN ((guint) ((bottom + SIGHT_SLACK) / PUL_ALARM_ROW_HEIGHT), self->model->count);
  *first = MIN ((guint) ceil (MAX (top - SIGHT_SLACK, 0) / PUL_ALARM_ROW_HEIGHT), *end);
}

void
pul_alarm_table_scroll_to (PulAlarmTable *self, guint row)
{
  gtk_adjustment_set_value (self->scroll, (double) row * PUL_ALARM_ROW_HEIGHT);
}

PulAlarmTable *
pul_alarm_table_new (const char *name, gboolean selects_many, const PulAlarmTableOwner *owner,
                     gpointer data)
{
  PulAlarmTable *self =
      g_object_new (PUL_TYPE_ALARM_TABLE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  self->owner = *owner;
  self->data = data;
  self->cells.has_ticks = selects_many;
  self->model = g_object_new (pul_count_model_get_type (), NULL);
  self->selection = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (self->model)));
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), self);
  self->list = gtk_list_view_new (self->selection, factory);
  self->titles = new_strip (self, PUL_ALARM_HEADER_HEIGHT);
  gtk_widget_add_css_class (self->titles, "column-titles");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->list), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                  -1);

  GtkWidget *scrolled = g_object_new (
      GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "vscrollbar-policy",
      GTK_POLICY_ALWAYS, "overlay-scrolling", FALSE, "vexpand", TRUE, "child", self->list, NULL);
  self->scroll = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scrolled));
  gtk_box_append (GTK_BOX (self), self->titles);
  gtk_box_append (GTK_BOX (self), scrolled);

  g_signal_connect_swapped (self->scroll, "value-changed", G_CALLBACK (on_scrolled), self);
  g_signal_connect_swapped (self->scroll, "changed", G_CALLBACK (on_scrolled), self);
  g_signal_connect_swapped (self->selection, "selection-changed", G_CALLBACK (on_selection_changed),
                            self);
  g_signal_connect_swapped (self->list, "activate", G_CALLBACK (owner->activated), data);
  return self;
}

static gboolean
table_grab_focus (GtkWidget *widget)
{
  GtkWidget *list = PUL_ALARM_TABLE (widget)->list;

  return gtk_widget_child_focus (list, GTK_DIR_TAB_FORWARD) || gtk_widget_grab_focus (list);
}

static void
table_dispose (GObject *object)
{
  PulAlarmTable *self = PUL_ALARM_TABLE (object);

  if (self->scroll)
    g_signal_handlers_disconnect_by_data (g_steal_pointer (&self->scroll), self);
  G_OBJECT_CLASS (pul_alarm_table_parent_class)->dispose (object);
}

static void
pul_alarm_table_class_init (PulAlarmTableClass *class)
{
  G_OBJECT_CLASS (class)->dispose = table_dispose;
  GTK_WIDGET_CLASS (class)->grab_focus = table_grab_focus;
}

static void
pul_alarm_table_init (PulAlarmTable *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "alarm-table");
}
