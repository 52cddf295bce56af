/* Small widgets that the designer's pages share. */
#pragma once

#include "widgets/canvas/helpers.h"

/* For a widget that shows no text of its own: its tooltip and its accessible name. Returns it. */
GtkWidget *pul_widget_describe (gpointer widget, const char *text);
void pul_widget_set_tooltip (gpointer widget, const char *text);
void pul_widget_set_accessible_name (gpointer widget, const char *text);
/* @clicked gets @data first. */
GtkWidget *pul_icon_button_new (const char *icon, const char *text, GCallback clicked,
                                gpointer data);
GtkWidget *pul_text_button_new (const char *label, GCallback clicked, gpointer data);
/* A label that wraps instead of widening its parent. */
GtkLabel *pul_box_add_note (gpointer box, const char *text, const char *css_class);
/* Hidden while there is no text. */
void pul_label_show_text (GtkLabel *label, const char *text);
/* Leaves the cursor alone if the text is the same. */
void pul_editable_show_text (gpointer editable, const char *text);
void pul_widget_set_css_class (gpointer widget, const char *css_class, gboolean wanted);
/* Narrow, and without an undo of its own. */
GtkWidget *pul_narrow_entry_new (void);
/* Takes @labels. A long one does not widen it. */
GtkWidget *pul_drop_down_new (GtkStringList *labels);
char *pul_text_buffer_get_all (GtkTextBuffer *buffer);

/* Calls @left once the focus is in another widget of the same window. */
void pul_widget_on_focus_moved_away (GtkWidget *widget, void (*left) (GtkWidget *widget));
/* Takes an editor away from the widget that it lies on, which gets the focus if the editor had it.
 * It may be called from the editor's own handlers. */
void pul_widget_retire (GtkWidget *editor);

/* Scrolls only up and down. */
GtkWidget *pul_scroller_new (GtkWidget *child);
GtkWidget *pul_box_new (GtkOrientation orientation, int spacing, const char *css_class);
/* Returns @child. */
gpointer pul_box_add (gpointer box, gpointer child);
/* A label of this width, and @control filling the rest. Returns the row. */
GtkWidget *pul_box_add_row (gpointer box, const char *label, int width, GtkWidget *control);
/* Lets @widget be dragged as the text that @get returns, newly allocated; NULL refuses. */
void pul_widget_offer_drag (GtkWidget *widget, char *(*get) (GtkWidget *widget));

/* A list of any length whose rows are known by their index. */
typedef struct
{
  GtkWidget *(*build) (gpointer data);
  void (*show) (GtkWidget *row, guint index, gpointer data);
  void (*activate) (gpointer data, guint index); /* by a single click; may be NULL */
  gboolean selectable;                           /* several rows can be selected instead */
} PulRowsClass;

GtkListView *pul_rows_new (const PulRowsClass *class, gpointer data);
/* Shows every row afresh. */
void pul_rows_set_count (GtkListView *view, guint count);
guint pul_row_get_index (GtkWidget *row);
/* For `build` and `show`: a title above a dimmer line, which is left out if it is empty. */
GtkWidget *pul_two_lines_new (gpointer unused);
void pul_two_lines_show (GtkWidget *row, const char *title, const char *detail);
