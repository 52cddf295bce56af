/* The tab of the cross-reference. */
#include "designer/page.h"
#include "designer/parts/offers.h"

typedef enum
{
  OF_ONE,
  UNUSED,
  UNDEFINED,
  N_LISTS
} List;

typedef struct
{
  PulPage page;
  PulUses *uses; /* NULL while they are out of date */
  GPtrArray *found;
  GtkToggleButton *lists[N_LISTS];
  GtkListView *view;
  GtkLabel *count;
} UsesPage;

static const PulUse *
use_at (gpointer self, guint index)
{
  return ((UsesPage *) self)->found->pdata[index];
}

static void
forget (PulPage *page)
{
  UsesPage *self = (UsesPage *) page;

  pul_rows_set_count (self->view, 0);
  g_clear_pointer (&self->found, g_ptr_array_unref);
  g_clear_pointer (&self->uses, pul_uses_free);
}

static char *
get_variable (PulPage *page)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (page->focus))));
}

static void
fill (UsesPage *self)
{
  if (!self->page.workbench || !gtk_widget_get_mapped (self->page.box))
    return;

  g_autofree char *name = get_variable (&self->page);
  g_autoptr (GPtrArray) before = self->found;
  if (!self->uses)
    self->uses = pul_workbench_collect_uses (self->page.workbench);
  self->found =
      !self->uses                                             ? g_ptr_array_new ()
      : gtk_toggle_button_get_active (self->lists[UNUSED])    ? pul_uses_list_unused (self->uses)
      : gtk_toggle_button_get_active (self->lists[UNDEFINED]) ? pul_uses_list_undefined (self->uses)
                                                              : pul_uses_find (self->uses, name);

  g_autofree char *count = g_strdup_printf (_ ("Found: %u"), self->found->len);
  pul_rows_set_count (self->view, self->found->len);
  gtk_label_set_text (self->count, *name || !gtk_toggle_button_get_active (self->lists[OF_ONE])
                                       ? count
                                       : _ ("Choose a variable"));
}

static void
on_typed (UsesPage *self)
{
  gtk_toggle_button_set_active (self->lists[OF_ONE], TRUE);
  fill (self);
}

static void
renew (PulPage *page)
{
  forget (page);
  fill ((UsesPage *) page);
}

void
pul_uses_page_show (PulPage *page, const char *variable)
{
  if (*variable)
    gtk_editable_set_text (GTK_EDITABLE (page->focus), variable);
  gtk_editable_select_region (GTK_EDITABLE (page->focus), 0, -1);
}

static GtkWidget *
build_row (gpointer unused)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 12, "node");

  for (int i = 0; i < 3; i++)
    g_object_set (pul_row_add_label (row, i == 1 ? 110 : 250, NULL), "ellipsize",
                  PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, NULL);
  pul_row_add_label (row, 0, "detail");
  return row;
}

static void
show_row (GtkWidget *row, guint index, gpointer self)
{
  const char *kinds[] = { _ ("is defined"), _ ("is read"), _ ("is written"), _ ("is tested") };
  const PulUse *use = use_at (self, index);
  g_autofree char *file = g_filename_display_name (pul_path_within (
      pul_workbench_get_project (((PulPage *) self)->workbench)->folder, use->at.file));
  g_autofree char *place = g_strdup_printf ("%s:%u", file, use->at.line);
  const char *texts[] = { use->name, kinds[use->kind], place, use->detail };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, i)), texts[i]);
}

static void
jump (gpointer self, guint index)
{
  pul_page_go_to (self, use_at (self, index)->at);
}

static void
build (PulPage *page)
{
  static const PulRowsClass rows = { build_row, show_row, jump };
  const char *titles[N_LISTS] = { _ ("Uses"), _ ("Unused variables"), _ ("Undefined variables") };
  UsesPage *self = (UsesPage *) page;
  GtkWidget *bar =
      pul_box_add (page->box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 12, "form-header"));
  GtkWidget *name = pul_box_add (bar, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked"));
  GtkWidget *lists = pul_box_add (bar, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked"));

  page->focus = pul_box_add (name, g_object_new (GTK_TYPE_ENTRY, "placeholder-text", _ ("Variable"),
                                                 "width-request", 220, NULL));
  pul_widget_set_accessible_name (page->focus, _ ("Variable"));
  pul_entry_complete (page->focus, PUL_OFFER_VARIABLES, page->desk);
  pul_box_add (name, pul_chooser_new (page->focus, PUL_OFFER_VARIABLES, page->desk));
  for (int i = 0; i < N_LISTS; i++)
    {
      self->lists[i] =
          pul_box_add (lists, g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", titles[i], "active",
                                            i == 0, "group", i ? self->lists[0] : NULL, NULL));
      g_signal_connect_data (self->lists[i], "clicked", G_CALLBACK (fill), self, NULL,
                             G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    }
  self->count = pul_row_add_label (bar, 0, "dim-label");
  pul_box_add (bar, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Rename…"), "action-name",
                                  "designer.rename-variable", NULL));
  self->view = pul_rows_new (&rows, self);
  pul_box_add (page->box, pul_scroller_new (GTK_WIDGET (self->view)));
  g_signal_connect_swapped (page->focus, "changed", G_CALLBACK (on_typed), self);
  g_signal_connect_data (page->box, "map", G_CALLBACK (fill), self, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped (page->box, "unmap", G_CALLBACK (forget), self);
}

const PulPageClass pul_uses_page_class = { sizeof (UsesPage), build, .renew = renew,
                                           .get_variable = get_variable, .close = forget };
