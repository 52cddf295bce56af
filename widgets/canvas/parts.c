#include "widgets/canvas/parts.h"

void
pul_widget_set_accessible_name (gpointer widget, const char *text)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
  /* A menu button passes the focus to a button within it. */
  if (GTK_IS_MENU_BUTTON (widget))
    pul_widget_set_accessible_name (gtk_widget_get_first_child (widget), text);
}

/* For a visible widget, GTK asks the X server where the pointer is, which takes longer than making
 * the widget. */
void
pul_widget_set_tooltip (gpointer widget, const char *text)
{
  gboolean visible = gtk_widget_get_visible (widget);

  if (g_strcmp0 (text, gtk_widget_get_tooltip_text (widget)) == 0)
    return;
  gtk_widget_set_visible (widget, FALSE);
  gtk_widget_set_tooltip_text (widget, text);
  gtk_widget_set_visible (widget, visible);
}

GtkWidget *
pul_widget_describe (gpointer widget, const char *text)
{
  pul_widget_set_tooltip (widget, text);
  pul_widget_set_accessible_name (widget, text);
  return widget;
}

GtkWidget *
pul_icon_button_new (const char *icon, const char *text, GCallback clicked, gpointer data)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "has-frame", FALSE,
                                    "focus-on-click", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  if (clicked)
    g_signal_connect_swapped (button, "clicked", clicked, data);
  return pul_widget_describe (button, text);
}

GtkWidget *
pul_text_button_new (const char *label, GCallback clicked, gpointer data)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped (button, "clicked", clicked, data);
  return button;
}

gpointer
pul_box_add (gpointer box, gpointer child)
{
  gtk_box_append (box, child);
  return child;
}

GtkLabel *
pul_box_add_note (gpointer box, const char *text, const char *css_class)
{
  GtkLabel *label = pul_row_add_label (box, 0, css_class);
  g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "wrap-mode",
                PANGO_WRAP_WORD_CHAR, "max-width-chars", 20, NULL);
  pul_label_show_text (label, text);
  return label;
}

void
pul_label_show_text (GtkLabel *label, const char *text)
{
  if (strcmp (gtk_label_get_text (label), text ? text : "") != 0)
    gtk_label_set_text (label, text ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text && *text);
}

void
pul_editable_show_text (gpointer editable, const char *text)
{
  if (strcmp (gtk_editable_get_text (editable), text) != 0)
    gtk_editable_set_text (editable, text);
}

void
pul_widget_set_css_class (gpointer widget, const char *css_class, gboolean wanted)
{
  (wanted ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, css_class);
}

GtkWidget *
pul_scroller_new (GtkWidget *child)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", child, "hscrollbar-policy",
                       GTK_POLICY_NEVER, "vexpand", TRUE, NULL);
}

GtkWidget *
pul_box_new (GtkOrientation orientation, int spacing, const char *css_class)
{
  GtkWidget *box = gtk_box_new (orientation, spacing);
  if (css_class)
    gtk_widget_add_css_class (box, css_class);
  return box;
}

static void
measure_column (GtkWidget *column, GtkOrientation orientation, int for_size, int *minimum,
                int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_get_size_request (column, minimum, NULL);
  *natural = *minimum;
  if (orientation == GTK_ORIENTATION_VERTICAL)
    gtk_widget_measure (gtk_widget_get_first_child (column), orientation, *natural, minimum,
                        natural, NULL, NULL);
}

static void
allocate_column (GtkWidget *column, int width, int height, int baseline)
{
  gtk_widget_allocate (gtk_widget_get_first_child (column), width, height, -1, NULL);
}

/* Left to itself, a box would widen a long label instead of wrapping it. */
static GtkWidget *
new_label_column (const char *text, int width)
{
  GtkWidget *column = g_object_new (GTK_TYPE_BOX, "width-request", width, "hexpand", FALSE, NULL);

  pul_box_add_note (column, text, NULL);
  gtk_widget_set_layout_manager (column,
                                 gtk_custom_layout_new (NULL, measure_column, allocate_column));
  return column;
}

GtkWidget *
pul_box_add_row (gpointer box, const char *label, int width, GtkWidget *control)
{
  GtkWidget *row = pul_box_add (box, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));

  pul_box_add (row, new_label_column (label, width));
  g_object_set (pul_box_add (row, control), "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  pul_widget_set_accessible_name (control, label);
  return row;
}

static GdkContentProvider *
prepare_drag (GtkDragSource *source, double x, double y, gpointer get)
{
  GtkWidget *widget = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (source));
  g_autofree char *text = ((char *(*) (GtkWidget *) ) get) (widget);
  g_autoptr (GdkPaintable) live = gtk_widget_paintable_new (widget);
  g_autoptr (GdkPaintable) icon = gdk_paintable_get_current_image (live);

  gtk_drag_source_set_icon (source, icon, (int) x, (int) y);
  return text ? gdk_content_provider_new_typed (G_TYPE_STRING, text) : NULL;
}

void
pul_widget_offer_drag (GtkWidget *widget, char *(*get) (GtkWidget *) )
{
  GtkDragSource *source = gtk_drag_source_new ();
  g_signal_connect (source, "prepare", G_CALLBACK (prepare_drag), (gpointer) get);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (source), GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (source));
}

GtkWidget *
pul_two_lines_new (gpointer unused)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "two-lines");
  pul_row_add_label (row, 0, NULL);
  pul_row_add_label (row, 0, "detail");
  return row;
}

void
pul_two_lines_show (GtkWidget *row, const char *title, const char *detail)
{
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 0)), title);
  pul_label_show_text (GTK_LABEL (pul_row_get_child (row, 1)), detail);
}

GtkWidget *
pul_narrow_entry_new (void)
{
  return g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 4, "max-width-chars", 4,
                       "enable-undo", FALSE, NULL);
}

static void
set_up_choice (GtkListItemFactory *factory, GtkListItem *item, gpointer in_button)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                   in_button ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE,
                                   "max-width-chars", in_button ? 4 : -1, "hexpand", TRUE, NULL);

  gtk_list_item_set_child (item, label);
}

static void
bind_choice (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

GtkWidget *
pul_drop_down_new (GtkStringList *labels)
{
  GtkWidget *drop_down = gtk_drop_down_new (G_LIST_MODEL (labels), NULL);

  for (int in_button = 0; in_button < 2; in_button++)
    {
      g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
      g_signal_connect (factory, "setup", G_CALLBACK (set_up_choice), GINT_TO_POINTER (in_button));
      g_signal_connect (factory, "bind", G_CALLBACK (bind_choice), NULL);
      g_object_set (drop_down, in_button ? "factory" : "list-factory", factory, NULL);
    }
  return drop_down;
}

char *
pul_text_buffer_get_all (GtkTextBuffer *buffer)
{
  GtkTextIter start;
  GtkTextIter end;

  gtk_text_buffer_get_bounds (buffer, &start, &end);
  return gtk_text_buffer_get_text (buffer, &start, &end, TRUE);
}

static gboolean
holds_focus (GtkWidget *widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL;

  return focus && (focus == widget || gtk_widget_is_ancestor (focus, widget));
}

static gboolean
check_focus (gpointer widget)
{
  if (gtk_widget_get_root (widget) && !holds_focus (widget))
    ((void (*) (GtkWidget *)) g_object_get_data (widget, "left")) (widget);
  return G_SOURCE_REMOVE;
}

/* It also leaves when another window or a popup becomes active, and is on its way at this moment.
 */
static void
on_focus_left (GtkWidget *widget)
{
  g_idle_add_full (G_PRIORITY_HIGH, check_focus, g_object_ref (widget), g_object_unref);
}

void
pul_widget_on_focus_moved_away (GtkWidget *widget, void (*left) (GtkWidget *))
{
  g_object_set_data (G_OBJECT (widget), "left", (gpointer) left);
  pul_widget_control (widget, gtk_event_controller_focus_new (), "leave", on_focus_left, NULL);
}

void
pul_widget_retire (GtkWidget *editor)
{
  if (holds_focus (editor))
    gtk_widget_grab_focus (gtk_widget_get_parent (editor));
  g_idle_add_once (g_object_unref, g_object_ref (editor));
  gtk_widget_unparent (editor);
}
