#include "designer/editor.h"

#include "designer/chooser.h"
#include "widgets/canvas/canvas.h"
#include "widgets/canvas/helpers.h"
#include "widgets/mask/check.h"

#define LABEL_WIDTH 124

struct PulEditor
{
  PulDocument *document; /* NULL once retired */
  PulObject *object;
  PulElement *element;
  const PulField *field;

  GtkWidget *widget;
  GtkWidget *control;
  GtkWidget *swatch;
  GtkLabel *problem;
  gboolean busy; /* it is changing the document, or its own widgets */
};

static PulPropertyType
type_of (const PulEditor *self)
{
  return self->field->property->type;
}

static gpointer
value_of (const PulEditor *self)
{
  return pul_element_field (self->element, self->field);
}

static PulLibrary *
library_of (const PulEditor *self)
{
  return pul_document_get_scene (self->document)->library;
}

static void
show_problem (PulEditor *self, const GError *error)
{
  gtk_label_set_text (self->problem, error ? error->message : "");
  gtk_widget_set_visible (GTK_WIDGET (self->problem), error != NULL);
  (error ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->control, "error");
}

/* A line break is typed as \n, since an entry has only one line. */
static char *
swap_line_breaks (const PulEditor *self, const char *text, gboolean for_entry)
{
  GString *swapped = g_string_new (text);
  if (self->field->property->flags & PUL_PROPERTY_MULTILINE)
    g_string_replace (swapped, for_entry ? "\n" : "\\n", for_entry ? "\\n" : "\n", 0);
  return g_string_free (swapped, FALSE);
}

static void
show_swatch (PulEditor *self)
{
  if (!self->swatch)
    return;
  GdkRGBA rgba = pul_color_to_rgba (*(PulColor *) value_of (self));
  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (self->swatch), &rgba);
}

static void
apply (PulEditor *self, const char *text, gboolean typed)
{
  g_autoptr (GError) error = NULL;
  if (self->busy || !self->document)
    return;

  self->busy = TRUE;
  pul_document_begin (self->document, typed ? self : NULL);
  if (pul_document_set (self->document, self->object, self->element, self->field, text, &error))
    pul_check_field (library_of (self), self->element, self->field, &error);
  pul_document_commit (self->document);
  show_problem (self, error);
  show_swatch (self);
  self->busy = FALSE;
}

void
pul_editor_refresh (PulEditor *self)
{
  g_autoptr (GError) error = NULL;
  if (self->busy || !self->document)
    return;

  self->busy = TRUE;
  if (type_of (self) == PUL_TYPE_BOOLEAN)
    gtk_switch_set_active (GTK_SWITCH (self->control), *(gboolean *) value_of (self));
  else if (type_of (self) == PUL_TYPE_CHOICE)
    gtk_drop_down_set_selected (GTK_DROP_DOWN (self->control), *(int *) value_of (self));
  else
    {
      g_autofree char *text =
          swap_line_breaks (self, pul_element_get (self->element, self->field), TRUE);
      if (strcmp (text, gtk_editable_get_text (GTK_EDITABLE (self->control))) != 0)
        gtk_editable_set_text (GTK_EDITABLE (self->control), text);
    }
  if (pul_property_check (self->field->property, pul_element_get (self->element, self->field),
                          &error))
    pul_check_field (library_of (self), self->element, self->field, &error);
  show_problem (self, error);
  show_swatch (self);
  self->busy = FALSE;
}

static void
on_typed (PulEditor *self)
{
  g_autofree char *text =
      swap_line_breaks (self, gtk_editable_get_text (GTK_EDITABLE (self->control)), FALSE);
  apply (self, text, TRUE);
}

static void
on_typing_done (PulEditor *self)
{
  if (self->document)
    pul_document_break (self->document);
  pul_editor_refresh (self);
}

static void
on_switched (PulEditor *self)
{
  apply (self, gtk_switch_get_active (GTK_SWITCH (self->control)) ? "true" : "false", FALSE);
}

static void
on_selected (PulEditor *self)
{
  apply (self,
         self->field->property->choices[gtk_drop_down_get_selected (GTK_DROP_DOWN (self->control))],
         FALSE);
}

static void
on_color_set (PulEditor *self)
{
  GdkRGBA rgba;
  gtk_color_chooser_get_rgba (GTK_COLOR_CHOOSER (self->swatch), &rgba);
  g_autofree char *text = pul_color_to_string (pul_color_from_rgba (&rgba));
  apply (self, text, FALSE);
  pul_editor_refresh (self);
}

static GtkWidget *
build_drop_down (PulEditor *self)
{
  const PulProperty *property = self->field->property;
  GtkStringList *labels = gtk_string_list_new (NULL);
  for (int i = 0; property->choices[i]; i++)
    gtk_string_list_append (labels, _ (property->choice_labels[i]));

  self->control = gtk_drop_down_new (G_LIST_MODEL (labels), NULL);
  g_signal_connect_swapped (self->control, "notify::selected", G_CALLBACK (on_selected), self);
  return self->control;
}

static GtkWidget *
build_entry (PulEditor *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->control = g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 6,
                                "max-width-chars", 6, "enable-undo", FALSE, NULL);
  g_signal_connect_swapped (self->control, "changed", G_CALLBACK (on_typed), self);
  g_signal_connect_swapped (self->control, "activate", G_CALLBACK (on_typing_done), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_typing_done), self);
  gtk_widget_add_controller (self->control, focus);
  gtk_widget_add_css_class (box, "linked");
  gtk_box_append (GTK_BOX (box), self->control);

  if (type_of (self) == PUL_TYPE_OPERAND || type_of (self) == PUL_TYPE_COLOR
      || type_of (self) == PUL_TYPE_FORMAT
      || (type_of (self) == PUL_TYPE_NUMBER && !*self->field->initial))
    gtk_entry_set_placeholder_text (GTK_ENTRY (self->control), _ ("automatic"));

  GtkWidget *helper =
      pul_chooser_new (self->field->property, library_of (self), GTK_EDITABLE (self->control));
  if (type_of (self) == PUL_TYPE_COLOR)
    {
      helper = self->swatch = g_object_new (GTK_TYPE_COLOR_BUTTON, "use-alpha", TRUE, "modal", TRUE,
                                            "tooltip-text", _ ("Choose a colour"), NULL);
      g_signal_connect_swapped (self->swatch, "color-set", G_CALLBACK (on_color_set), self);
    }
  if (helper)
    gtk_box_append (GTK_BOX (box), helper);
  return box;
}

static GtkWidget *
build_control (PulEditor *self)
{
  if (type_of (self) == PUL_TYPE_CHOICE)
    return build_drop_down (self);
  if (type_of (self) != PUL_TYPE_BOOLEAN)
    return build_entry (self);

  self->control =
      g_object_new (GTK_TYPE_SWITCH, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped (self->control, "notify::active", G_CALLBACK (on_switched), self);
  return self->control;
}

PulEditor *
pul_editor_new (PulDocument *document, PulObject *object, PulElement *element,
                const PulField *field)
{
  PulEditor *self = g_new0 (PulEditor, 1);
  *self =
      (PulEditor){ document, object, element, field, gtk_box_new (GTK_ORIENTATION_VERTICAL, 2) };
  g_object_set_data_full (G_OBJECT (self->widget), "editor", self, g_free);

  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkLabel *label = pul_row_add_label (row, LABEL_WIDTH, NULL);
  GtkWidget *control = build_control (self);
  g_object_set (label, "label", _ (field->property->label), "wrap", TRUE, "max-width-chars", 10,
                NULL);
  gtk_widget_set_hexpand (control, TRUE);
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  gtk_widget_set_tooltip_text (row, _ (field->property->help));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->control), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (field->property->label), -1);
  gtk_box_append (GTK_BOX (row), control);
  gtk_box_append (GTK_BOX (self->widget), row);

  self->problem = pul_row_add_label (self->widget, 1, "problem");
  g_object_set (self->problem, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                20, NULL);
  pul_editor_refresh (self);
  return self;
}

GtkWidget *
pul_editor_get_widget (PulEditor *self)
{
  return self->widget;
}

void
pul_editor_retire (PulEditor *self)
{
  self->document = NULL;
}
