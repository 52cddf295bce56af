#include "designer/sidebar/sidebar.h"

#include "designer/parts/offers.h"

struct PulVariableList
{
  PulWorkbench *workbench;
  GtkEditable *search;
  GtkListView *view;
  GtkLabel *note;
  GPtrArray *offers;
};

/* More than this is found by searching, not by scrolling. */
#define MAX_LISTED 2000

static char *
get_item (GtkWidget *row)
{
  return g_strconcat (
      "variable:",
      gtk_label_get_text (GTK_LABEL (pul_row_get_child (pul_row_get_child (row, 0), 0))), NULL);
}

static GtkWidget *
build_row (gpointer unused)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 4, "variable");
  gtk_widget_set_hexpand (pul_box_add (row, pul_two_lines_new (NULL)), TRUE);
  g_object_set (pul_row_add_label (row, 0, "numeric"), "hexpand", FALSE, "max-width-chars", 12,
                NULL);
  pul_widget_offer_drag (row, get_item);
  return row;
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  PulVariableList *self = data;
  const char *name = self->offers->pdata[(gsize) 2 * index];
  const PulVariable *variable =
      pul_variable_base_find (pul_workbench_get_project (self->workbench)->variables, name, NULL);
  g_autofree char *value =
      variable ? pul_describe_value (pul_workbench_get_desk (self->workbench), variable) : NULL;

  pul_two_lines_show (pul_row_get_child (row, 0), name, self->offers->pdata[2 * index + 1]);
  pul_label_show_text (GTK_LABEL (pul_row_get_child (row, 1)), value);
}

static void
place (gpointer data, guint index)
{
  PulVariableList *self = data;
  g_autofree char *item = g_strconcat ("variable:", self->offers->pdata[(gsize) 2 * index], NULL);
  gtk_widget_activate_action (GTK_WIDGET (self->view), "designer.place", "s", item);
}

void
pul_variable_list_fill (PulVariableList *self)
{
  g_autoptr (GPtrArray) before = self->offers;

  self->offers = pul_offers_list (PUL_OFFER_VARIABLES, pul_workbench_get_desk (self->workbench),
                                  gtk_editable_get_text (self->search), MAX_LISTED);
  pul_rows_set_count (self->view,
                      gtk_widget_get_mapped (GTK_WIDGET (self->view)) ? self->offers->len / 2 : 0);
  pul_label_show_text (self->note, !self->offers->len ? _ ("Nothing found")
                                   : self->offers->len / 2 == MAX_LISTED
                                       ? _ ("There are more: search to narrow the list.")
                                       : NULL);
}

void
pul_variable_list_tick (PulVariableList *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self->view)))
    pul_rows_set_count (self->view, self->offers->len / 2);
}

static void
free_list (gpointer self)
{
  g_ptr_array_unref (((PulVariableList *) self)->offers);
  g_free (self);
}

PulVariableList *
pul_variable_list_new (PulWorkbench *workbench, GtkNotebook *notebook)
{
  static const PulRowsClass rows = { build_row, show_row, place };
  PulVariableList *self = g_new0 (PulVariableList, 1);
  GtkWidget *page = pul_sidebar_add_page (notebook, _ ("Variables"), self, free_list);

  *self =
      (PulVariableList){ workbench,
                         pul_box_add (page, g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text",
                                                          _ ("Search the variables"), NULL)),
                         pul_rows_new (&rows, self), .offers = g_ptr_array_new () };
  self->note = pul_box_add_note (page, NULL, "dim-label");
  pul_box_add (page, pul_scroller_new (GTK_WIDGET (self->view)));
  pul_widget_set_accessible_name (self->search, _ ("Search the variables"));
  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (pul_variable_list_fill), self);
  g_signal_connect_data (self->view, "map", G_CALLBACK (pul_variable_list_tick), self, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return self;
}
