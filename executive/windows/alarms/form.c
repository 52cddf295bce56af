#include "executive/windows/alarms/form.h"

#define SURE_TO_FIT 20 /* characters of a label in a flow */

static GtkWidget *
add (GtkWidget *box, GtkWidget *child)
{
  if (GTK_IS_GRID (box))
    {
      int columns = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (box), "columns"));
      int index = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (box), "count"));

      gtk_grid_attach (GTK_GRID (box), child, index % columns, index / columns, 1, 1);
      g_object_set_data (G_OBJECT (box), "count", GINT_TO_POINTER (index + 1));
    }
  else
    gtk_box_append (GTK_BOX (box), child);
  return child;
}

GtkWidget *
pul_form_add_text (GtkWidget *box, const char *text)
{
  return add (box, g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0,
                                 "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                                 1, "hexpand", TRUE, NULL));
}

GtkWidget *
pul_form_add_heading (GtkWidget *box, const char *text)
{
  GtkWidget *label = pul_form_add_text (box, text);

  gtk_widget_add_css_class (label, "form-heading");
  return label;
}

GtkWidget *
pul_form_add_row (GtkWidget *box)
{
  return add (box, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4));
}

GtkWidget *
pul_form_add_flow (GtkWidget *box, int columns)
{
  GtkWidget *grid =
      g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "column-spacing", 4, NULL);

  g_object_set_data (G_OBJECT (grid), "columns", GINT_TO_POINTER (columns));
  return add (box, grid);
}

GtkWidget *
pul_form_add_entry (GtkWidget *box, const char *name, const char *hint, const char *text)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "placeholder-text", hint ? hint : name,
                                   "tooltip-text", name, "hexpand", TRUE, "width-chars", 6, NULL);

  if (text)
    gtk_editable_set_text (GTK_EDITABLE (entry), text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  return add (box, entry);
}

/* In a flow, a long label is cut short rather than widen the pane. */
static GtkWidget *
add_labelled (GtkWidget *box, GtkWidget *control, const char *label, const char *value)
{
  GtkWidget *text = gtk_widget_get_last_child (control);

  if (GTK_IS_GRID (box) && GTK_IS_LABEL (text))
    {
      g_object_set (text, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
      gtk_widget_set_tooltip_text (control, g_utf8_strlen (label, -1) > SURE_TO_FIT ? label : NULL);
    }
  g_object_set_data_full (G_OBJECT (control), "value", g_strdup (value), g_free);
  return add (box, control);
}

GtkWidget *
pul_form_add_button (GtkWidget *box, const char *label, const char *value, GCallback clicked,
                     gpointer data)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  g_signal_connect_swapped (button, "clicked", clicked, data);
  return add_labelled (box, button, label, value);
}

GtkWidget *
pul_form_add_check (GtkWidget *box, const char *label, const char *value, gboolean active,
                    GCallback toggled, gpointer data)
{
  GtkWidget *check =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "active", active != FALSE, NULL);

  g_signal_connect_swapped (check, "toggled", toggled, data);
  return add_labelled (box, check, label, value);
}

const char *
pul_form_get_value (gpointer control)
{
  return g_object_get_data (control, "value");
}

void
pul_form_keep (GtkWidget *form, const char *name, GtkWidget *control)
{
  g_object_set_data (G_OBJECT (form), name, control);
}

GtkEditable *
pul_form_find (GtkWidget *form, const char *name)
{
  return g_object_get_data (G_OBJECT (form), name);
}
