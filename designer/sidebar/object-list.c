#include "designer/sidebar/sidebar.h"

#include "designer/document/edits.h"
#include "runtime/base/text.h"

struct PulObjectList
{
  PulDocument *document;
  GPtrArray *objects; /* front to back; it keeps them */
  GtkListView *view;
  GtkWidget *leave;
  gboolean showing;
};

static void
toggle_lock (PulObjectList *self, GtkWidget *button)
{
  PulObject *object = self->objects->pdata[pul_row_get_index (gtk_widget_get_parent (button))];
  if (self->document->file.busy)
    return;
  pul_document_begin (self->document, NULL);
  pul_document_put (self->document, object, "fixed", object->fixed ? "false" : "true");
  pul_document_commit (self->document);
}

static GtkWidget *
build_row (gpointer self)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "node");
  pul_row_add_label (row, 1, NULL);
  pul_row_add_label (row, 0, "detail");
  pul_box_add (row, pul_icon_button_new ("changes-allow-symbolic", _ ("Lock or unlock"),
                                         G_CALLBACK (toggle_lock), self));
  return row;
}

/* The first thing that tells it from others of its class. */
static const char *
describe (const PulObject *object)
{
  static const char *const names[] = { "name",     "variable", "control", "text",
                                       "template", "symbol",   "file" };
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      const PulField *field = pul_element_class_find_field (object->element.class, names[i]);
      if (field && *pul_element_get (&object->element, field))
        return pul_element_get (&object->element, field);
    }
  return "";
}

static void
show_row (GtkWidget *row, guint index, gpointer self)
{
  const PulObject *object = ((PulObjectList *) self)->objects->pdata[index];
  g_autofree char *detail = g_strdelimit (g_strdup (describe (object)), "\n", ' ');

  pul_label_show_text (GTK_LABEL (pul_row_get_child (row, 0)), _ (object->element.class->label));
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 1)), detail);
  gtk_button_set_icon_name (GTK_BUTTON (pul_row_get_child (row, 2)),
                            object->fixed ? "changes-prevent-symbolic" : "changes-allow-symbolic");
  pul_widget_set_css_class (pul_row_get_child (row, 2), "faint", !object->fixed);
}

static void
on_selected (PulObjectList *self)
{
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();
  if (self->showing || !self->document || self->document->file.busy)
    return;

  for (guint i = 0; i < self->objects->len; i++)
    if (gtk_selection_model_is_selected (gtk_list_view_get_model (self->view), i))
      g_ptr_array_add (chosen, self->objects->pdata[i]);
  pul_document_select (self->document, (PulObject **) chosen->pdata, chosen->len);
}

static void
enter_group (gpointer data, guint index)
{
  gtk_widget_activate_action (GTK_WIDGET (((PulObjectList *) data)->view), "designer.enter-group",
                              NULL);
}

void
pul_object_list_show (PulObjectList *self, PulDocument *document)
{
  const GPtrArray *objects = document && gtk_widget_get_mapped (GTK_WIDGET (self->view))
                                 ? pul_document_get_objects (document)
                                 : NULL;
  g_autoptr (GtkBitset) selected = gtk_bitset_new_empty ();

  self->document = document;
  g_ptr_array_set_size (self->objects, 0);
  for (guint i = objects ? objects->len : 0; i-- > 0;)
    {
      if (pul_document_is_selected (document, objects->pdata[i]))
        gtk_bitset_add (selected, self->objects->len);
      if (!pul_object_is_foreign (objects->pdata[i]))
        g_ptr_array_add (self->objects, pul_element_ref (objects->pdata[i]));
    }

  g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, self->objects->len);
  g_autoptr (GtkBitset) before =
      gtk_selection_model_get_selection (gtk_list_view_get_model (self->view));
  gboolean changed = !gtk_bitset_equals (before, selected);

  self->showing = TRUE;
  pul_rows_set_count (self->view, self->objects->len);
  gtk_selection_model_set_selection (gtk_list_view_get_model (self->view), selected, all);
  self->showing = FALSE;
  gtk_widget_set_visible (self->leave, document && pul_document_get_group (document));
  if (changed && !gtk_bitset_is_empty (selected))
    gtk_widget_activate_action (GTK_WIDGET (self->view), "list.scroll-to-item", "u",
                                gtk_bitset_get_minimum (selected));
}

static void
on_mapped (PulObjectList *self)
{
  pul_object_list_show (self, self->document);
}

static void
free_list (gpointer self)
{
  g_ptr_array_unref (((PulObjectList *) self)->objects);
  g_free (self);
}

PulObjectList *
pul_object_list_new (GtkNotebook *notebook)
{
  static const PulRowsClass rows = { build_row, show_row, enter_group, TRUE };
  PulObjectList *self = g_new0 (PulObjectList, 1);
  GtkWidget *page = pul_sidebar_add_page (notebook, _ ("On the mask"), self, free_list);

  self->objects = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_element_unref);
  self->view = pul_rows_new (&rows, self);
  self->leave = pul_box_add (page, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Leave the Group"),
                                                 "action-name", "designer.leave-group", "visible",
                                                 FALSE, NULL));
  pul_box_add (page, pul_scroller_new (GTK_WIDGET (self->view)));
  g_signal_connect_swapped (gtk_list_view_get_model (self->view), "selection-changed",
                            G_CALLBACK (on_selected), self);
  g_signal_connect_data (self->view, "map", G_CALLBACK (on_mapped), self, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return self;
}
