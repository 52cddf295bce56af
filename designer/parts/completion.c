/* Completions under an entry, and the button with the whole list. */
#include "designer/document/clipboard.h"
#include "designer/parts/dialog.h"
#include "designer/parts/offers.h"
#include "runtime/base/text.h"

#define MAX_COMPLETIONS 8
/* More than this is found by searching, not by scrolling. */
#define MAX_LISTED 500
#define THUMBNAIL 32

typedef struct
{
  GtkWidget *entry;
  PulOfferKind kind;
  const PulDesk *desk;
  GPtrArray *offers;
  GtkPopover *popover;

  /* Of completions. */
  GtkListBox *box;
  gboolean typed;

  /* Of the list. */
  GtkEditable *search;
  GtkListView *list;
  GtkLabel *note;
} Offering;

static Offering *
new_offering (gpointer owner, GtkWidget *entry, PulOfferKind kind, const PulDesk *desk,
              GDestroyNotify destroy)
{
  Offering *self =
      g_memdup2 (&(Offering){ entry, kind, desk, g_ptr_array_new () }, sizeof (Offering));
  g_object_set_data_full (owner, "offering", self, destroy);
  return self;
}

static void
free_offering (gpointer data)
{
  g_ptr_array_unref (((Offering *) data)->offers);
  g_free (data);
}

static void
search_offers (Offering *self, const char *wanted, guint limit)
{
  g_ptr_array_unref (self->offers);
  self->offers = pul_offers_list (self->kind, self->desk, wanted, limit);
}

static gboolean
offers_variables (const Offering *self)
{
  return self->kind == PUL_OFFER_VARIABLES || self->kind == PUL_OFFER_WRITABLE_VARIABLES;
}

/* After a variable's name may come bits or a mapping, which stay. */
static void
put_text (Offering *self, const char *name)
{
  const char *before = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  g_autofree char *text =
      g_strconcat (name, offers_variables (self) ? before + strcspn (before, " &|") : "", NULL);

  if (self->popover)
    gtk_popover_popdown (self->popover);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
  if (!gtk_widget_get_focus_child (self->entry))
    gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
  gtk_editable_set_position (GTK_EDITABLE (self->entry), -1);
}

static void
take_offer (gpointer data, guint index)
{
  Offering *self = data;
  if (2 * index < self->offers->len)
    put_text (self, self->offers->pdata[(gsize) 2 * index]);
}

static void
show_offer (GtkWidget *row, const Offering *self, guint index)
{
  const char *name = self->offers->pdata[(gsize) 2 * index];
  const PulVariable *variable =
      offers_variables (self) ? pul_variable_base_find (
          pul_library_get_project (self->desk->library)->variables, name, NULL)
                              : NULL;
  g_autofree char *value = variable ? pul_describe_value (self->desk, variable) : NULL;
  const char *about = self->offers->pdata[2 * index + 1];
  g_autofree char *detail =
      g_strconcat (about, *about && !pul_is_empty (value) ? " · " : "", value, NULL);

  pul_two_lines_show (row, name, detail);
}

static void
on_row_activated (Offering *self, GtkListBoxRow *row)
{
  take_offer (self, gtk_list_box_row_get_index (row));
}

static void
drop_popover (Offering *self)
{
  self->box = NULL;
  if (self->popover)
    gtk_widget_unparent (GTK_WIDGET (g_steal_pointer (&self->popover)));
}

static void
make_popover (Offering *self)
{
  self->box = g_object_new (GTK_TYPE_LIST_BOX, "can-focus", FALSE, "width-request", 260, NULL);
  self->popover =
      g_object_new (GTK_TYPE_POPOVER, "child", self->box, "autohide", FALSE, "has-arrow", FALSE,
                    "can-focus", FALSE, "halign", GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->popover), "offers");
  gtk_widget_set_parent (GTK_WIDGET (self->popover), self->entry);
  g_signal_connect_swapped (self->box, "row-activated", G_CALLBACK (on_row_activated), self);
}

static void
hide_completions (Offering *self)
{
  if (self->popover)
    gtk_popover_popdown (self->popover);
}

static void
on_entry_changed (Offering *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  gboolean typed =
      self->typed && *text && (self->kind == PUL_OFFER_FONTS || !strpbrk (text, " &|"));

  if (typed)
    search_offers (self, text, MAX_COMPLETIONS);
  if (!typed || !self->offers->len || pul_name_equal (self->offers->pdata[0], text))
    {
      hide_completions (self);
      return;
    }

  if (!self->popover)
    make_popover (self);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->box, 0));)
    gtk_list_box_remove (self->box, GTK_WIDGET (row));
  for (guint i = 0; i < self->offers->len / 2; i++)
    {
      GtkWidget *row = pul_two_lines_new (NULL);
      show_offer (row, self, i);
      gtk_list_box_append (self->box, row);
    }
  gtk_popover_popup (self->popover);
  gtk_popover_present (self->popover);
}

/* Nothing is chosen until an arrow is pressed, so a new name can be typed that is part of another.
 */
static gboolean
on_entry_key (Offering *self, guint keyval)
{
  gboolean shown = self->popover && gtk_widget_get_visible (GTK_WIDGET (self->popover));
  GtkListBoxRow *row = shown ? gtk_list_box_get_selected_row (self->box) : NULL;
  int index = row ? gtk_list_box_row_get_index (row) : -1;
  int count = (int) self->offers->len / 2;

  self->typed = keyval != GDK_KEY_Return && keyval != GDK_KEY_KP_Enter && keyval != GDK_KEY_Tab
                && keyval != GDK_KEY_Escape;
  if (shown && (keyval == GDK_KEY_Down || keyval == GDK_KEY_Up))
    gtk_list_box_select_row (
        self->box,
        gtk_list_box_get_row_at_index (
            self->box, (keyval == GDK_KEY_Down ? index + 1 : MAX (index, 0) + count - 1) % count));
  else if (shown && keyval == GDK_KEY_Escape)
    hide_completions (self);
  else
    {
      if (row && !self->typed)
        take_offer (self, index);
      if (!self->typed)
        hide_completions (self);
      return FALSE;
    }
  return TRUE;
}

static void
on_entry_left (Offering *self)
{
  self->typed = FALSE;
  hide_completions (self);
}

void
pul_entry_complete (GtkWidget *entry, PulOfferKind kind, const PulDesk *desk)
{
  Offering *self = g_object_get_data (G_OBJECT (entry), "offering");
  if (self)
    {
      self->kind = kind;
      return;
    }

  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();
  self = new_offering (entry, entry, kind, desk, free_offering);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_entry_key), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_entry_left), self);
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (on_entry_changed), self);
  g_signal_connect_swapped (entry, "unmap", G_CALLBACK (drop_popover), self);
  gtk_widget_add_controller (entry, keys);
  gtk_widget_add_controller (entry, focus);
}

static void
draw_thumbnail (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const Offering *self = data;
  guint index = pul_row_get_index (gtk_widget_get_parent (GTK_WIDGET (area)));
  PulImage *image = 2 * index < self->offers->len ? pul_library_get_picture (
                        self->desk->library, self->offers->pdata[(gsize) 2 * index], NULL)
                                                  : NULL;
  if (image)
    pul_image_draw (image, cr, (PulBox){ 1, 1, width - 2, height - 2 }, FALSE);
}

static GtkWidget *
build_row (gpointer data)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 4, NULL);
  GtkDrawingArea *thumbnail =
      pul_box_add (row, g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", THUMBNAIL,
                                      "content-height", THUMBNAIL, "visible",
                                      ((Offering *) data)->kind == PUL_OFFER_PICTURES, NULL));
  gtk_drawing_area_set_draw_func (thumbnail, draw_thumbnail, data, NULL);
  gtk_widget_set_valign (pul_box_add (row, pul_two_lines_new (NULL)), GTK_ALIGN_CENTER);
  return row;
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  const Offering *self = data;
  GtkWidget *lines = pul_row_get_child (row, 1);

  show_offer (lines, self, index);
  gtk_widget_queue_draw (pul_row_get_child (row, 0));
  if (self->kind != PUL_OFFER_FONTS)
    return;

  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  pango_attr_list_insert (attributes,
                          pango_attr_family_new (self->offers->pdata[(gsize) 2 * index]));
  gtk_label_set_attributes (GTK_LABEL (pul_row_get_child (lines, 0)), attributes);
}

static void
fill_list (Offering *self)
{
  search_offers (self, gtk_editable_get_text (self->search), MAX_LISTED);
  pul_rows_set_count (self->list, self->offers->len / 2);
  pul_label_show_text (self->note, !self->offers->len ? _ ("Nothing found")
                                   : self->offers->len / 2 == MAX_LISTED
                                       ? _ ("There are more: search to narrow the list.")
                                       : NULL);
}

static void
take_first (Offering *self)
{
  take_offer (self, 0);
}

static void
import_picture (gpointer button, const char *path)
{
  Offering *self = g_object_get_data (button, "offering");
  g_autoptr (GError) error = NULL;
  g_autofree char *name = pul_import_picture_file (self->desk->library, path, &error);

  if (name)
    put_text (self, name);
  else
    gtk_widget_activate_action (button, "designer.tell", "s", error->message);
}

static void
on_import (Offering *self)
{
  gtk_popover_popdown (self->popover);
  pul_choose_file (gtk_widget_get_parent (GTK_WIDGET (self->popover)), _ ("Import a picture"), NULL,
                   FALSE, import_picture);
}

static void
open_list (GtkMenuButton *button, gpointer data)
{
  static const PulRowsClass rows = { build_row, show_row, take_offer };
  Offering *self = data;

  if (!self->popover)
    {
      GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 6, NULL);
      self->search = pul_box_add (box, gtk_search_entry_new ());
      self->note = pul_box_add_note (box, NULL, "dim-label");
      self->list = pul_rows_new (&rows, self);
      gtk_widget_set_size_request (pul_box_add (box, pul_scroller_new (GTK_WIDGET (self->list))),
                                   300, 280);
      if (self->kind == PUL_OFFER_PICTURES)
        pul_box_add (box, pul_text_button_new (_ ("Import a file…"), G_CALLBACK (on_import), self));

      self->popover = g_object_new (GTK_TYPE_POPOVER, "child", box, "has-arrow", FALSE, "halign",
                                    GTK_ALIGN_END, NULL);
      pul_widget_set_accessible_name (self->search, _ ("Search"));
      g_signal_connect_swapped (self->search, "changed", G_CALLBACK (fill_list), self);
      g_signal_connect_swapped (self->search, "activate", G_CALLBACK (take_first), self);
      g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (gtk_popover_popdown),
                                self->popover);
      gtk_menu_button_set_popover (button, GTK_WIDGET (self->popover));
    }
  gtk_editable_set_text (self->search, "");
  fill_list (self);
}

GtkWidget *
pul_chooser_new (GtkWidget *entry, PulOfferKind kind, const PulDesk *desk)
{
  GtkWidget *button = pul_widget_describe (gtk_menu_button_new (), _ ("Choose from a list"));
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (button), open_list,
                                         new_offering (button, entry, kind, desk, free_offering),
                                         NULL);
  return button;
}
