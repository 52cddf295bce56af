#include "designer/designer-private.h"

#include "designer/palette.h"
#include "runtime/base/text.h"
#include "widgets/canvas/helpers.h"

G_DEFINE_FINAL_TYPE (PulDesigner, pul_designer, GTK_TYPE_BOX)

static const char *
name_of_row (gpointer row)
{
  return g_object_get_data (row, "name");
}

static void
mark_rows (PulDesigner *self)
{
  GtkListBoxRow *row;
  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->mask_list, i)); i++)
    {
      PulDocument *document = g_hash_table_lookup (self->documents, name_of_row (row));
      gtk_widget_set_visible (pul_row_get_child (gtk_list_box_row_get_child (row), 1),
                              document && pul_document_is_modified (document));
      if (name_of_row (row) == self->mask_name)
        gtk_list_box_select_row (self->mask_list, row);
    }
}

static void
refresh (gpointer data)
{
  PulDesigner *self = data;
  pul_stage_refresh (self->stage);
  pul_inspector_show (self->inspector, self->document);
  pul_designer_update_actions (self);
  mark_rows (self);
  g_signal_emit_by_name (self, "changed");
}

static void
list_masks (PulDesigner *self)
{
  g_auto (GStrv) names = pul_library_list_masks (self->library);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->mask_list, 0));)
    gtk_list_box_remove (self->mask_list, GTK_WIDGET (row));

  for (char **name = names; *name; name++)
    {
      GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
      GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
      gtk_label_set_text (pul_row_add_label (box, 0, NULL), *name);
      g_object_set (pul_row_add_label (box, 1, NULL), "label", "•", "tooltip-text", _ ("Not saved"),
                    NULL);
      g_object_set_data (G_OBJECT (row), "name",
                         (gpointer) pul_library_find_name (self->library, *name));
      gtk_list_box_append (self->mask_list, row);
    }
}

static void
open_document (PulDesigner *self, const char *name, gboolean saved)
{
  g_autoptr (GError) error = NULL;
  PulMask *mask = name ? pul_library_get_mask (self->library, name, &error) : NULL;

  pul_stage_set_document (self->stage, NULL);
  self->mask_name = name ? pul_library_find_name (self->library, name) : NULL;
  self->document = mask ? g_hash_table_lookup (self->documents, self->mask_name) : NULL;
  if (mask && !self->document)
    {
      self->document = pul_document_new (mask, saved, self->library, self->station, refresh, self);
      g_hash_table_insert (self->documents, (gpointer) self->mask_name, self->document);
    }
  if (self->document)
    pul_scene_relink (pul_document_get_scene (self->document));
  pul_stage_set_document (self->stage, self->document);
  pul_designer_set_placing (self, NULL);
  gtk_label_set_text (self->placeholder,
                      error ? error->message
                            : _ ("There are no masks yet. Add one with the + button."));
  gtk_widget_set_visible (GTK_WIDGET (self->placeholder), !mask);
  refresh (self);
}

void
pul_designer_open (PulDesigner *self, const char *mask)
{
  open_document (self, mask, TRUE);
}

static void
on_mask_activated (PulDesigner *self, GtkListBoxRow *row)
{
  pul_designer_open (self, name_of_row (row));
  gtk_widget_grab_focus (GTK_WIDGET (self->stage));
}

static void
on_create_mask (PulDesigner *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *name = pul_trim (g_strdup (gtk_editable_get_text (self->new_mask_name)));
  PulMask *mask = pul_library_add_mask (self->library, name, &error);

  gtk_widget_set_visible (GTK_WIDGET (self->new_mask_problem), !mask);
  if (!mask)
    {
      gtk_label_set_text (self->new_mask_problem, error->message);
      return;
    }
  gtk_menu_button_popdown (self->new_mask_button);
  gtk_editable_set_text (self->new_mask_name, "");
  list_masks (self);
  open_document (self, name, FALSE);
}

static void
on_edited (PulDesigner *self)
{
  pul_inspector_show (self->inspector, self->document);
}

static void
on_placed (PulDesigner *self)
{
  pul_designer_set_placing (self, NULL);
}

static void
on_zoomed (PulDesigner *self)
{
  g_autofree char *percent = g_strdup_printf ("%.0f%%", 100 * pul_stage_get_zoom (self->stage));
  gtk_button_set_label (self->zoom_button, percent);
}

const char *
pul_designer_get_mask_name (PulDesigner *self)
{
  return self->document ? self->mask_name : NULL;
}

GActionGroup *
pul_designer_get_actions (PulDesigner *self)
{
  return G_ACTION_GROUP (self->actions);
}

static gboolean
is_modified (gpointer name, gpointer document, gpointer unused)
{
  return pul_document_is_modified (document);
}

gboolean
pul_designer_is_modified (PulDesigner *self)
{
  return g_hash_table_find (self->documents, is_modified, NULL) != NULL;
}

void
pul_designer_show_notice (PulDesigner *self, const char *text)
{
  gtk_label_set_text (self->notice, text ? text : "");
  gtk_widget_set_visible (self->banner, text != NULL);
}

gboolean
pul_designer_save (PulDesigner *self)
{
  pul_stage_cancel_drag (self->stage);
  for (PulDocument *document; (document = g_hash_table_find (self->documents, is_modified, NULL));)
    {
      g_autoptr (GError) error = NULL;
      if (!pul_document_save (document, &error))
        {
          g_prefix_error (&error, "%s: ", _ ("Not saved"));
          pul_designer_show_notice (self, error->message);
          return FALSE;
        }
    }
  if (g_str_has_prefix (gtk_label_get_text (self->notice), _ ("Not saved")))
    pul_designer_show_notice (self, NULL);
  return TRUE;
}

static void
give_station (gpointer name, gpointer document, gpointer station)
{
  pul_document_set_station (document, station);
}

void
pul_designer_set_station (PulDesigner *self, PulStation *station)
{
  self->station = station;
  pul_stage_set_document (self->stage, NULL);
  g_hash_table_foreach (self->documents, give_station, station);
  pul_stage_set_document (self->stage, self->document);
}

PulDesigner *
pul_designer_new (PulLibrary *library, PulStation *station)
{
  PulDesigner *self = g_object_new (PUL_TYPE_DESIGNER, NULL);
  self->library = library;
  self->station = station;
  pul_palette_fill (self->palette, library);
  list_masks (self);
  return self;
}

void
pul_designer_stop (PulDesigner *self)
{
  pul_stage_set_document (self->stage, self->document = NULL);
  pul_inspector_show (self->inspector, NULL);
  g_hash_table_remove_all (self->documents);
}

static void
designer_finalize (GObject *object)
{
  g_hash_table_unref (PUL_DESIGNER (object)->documents);
  g_object_unref (PUL_DESIGNER (object)->actions);
  G_OBJECT_CLASS (pul_designer_parent_class)->finalize (object);
}

static gboolean
designer_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PUL_DESIGNER (widget)->stage));
}

static void
designer_unmap (GtkWidget *widget)
{
  pul_stage_cancel_drag (PUL_DESIGNER (widget)->stage);
  GTK_WIDGET_CLASS (pul_designer_parent_class)->unmap (widget);
}

static void
pul_designer_class_init (PulDesignerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  G_OBJECT_CLASS (class)->finalize = designer_finalize;
  widget_class->grab_focus = designer_grab_focus;
  widget_class->unmap = designer_unmap;
  g_signal_new ("changed", PUL_TYPE_DESIGNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);

  g_type_ensure (PUL_TYPE_STAGE);
  g_type_ensure (PUL_TYPE_INSPECTOR);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/designer.ui");
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, mask_list);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, new_mask_button);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, new_mask_name);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, new_mask_problem);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, palette);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, banner);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, notice);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, stage);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, placeholder);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, hint);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, zoom_button);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, inspector);
  gtk_widget_class_bind_template_callback (widget_class, on_mask_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_create_mask);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_placed);
  gtk_widget_class_bind_template_callback (widget_class, on_zoomed);
}

static void
pul_designer_init (PulDesigner *self)
{
  self->documents = g_hash_table_new_full (pul_name_hash, pul_name_equal, NULL,
                                           (GDestroyNotify) pul_document_free);
  pul_designer_add_actions (self);
  gtk_widget_init_template (GTK_WIDGET (self));
}
