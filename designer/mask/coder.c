#include "designer/mask/coder.h"

#include "runtime/base/text.h"

#define BITS 16

/* With dashes in front, up to a digit for each button. */
static GString *
read_code (GtkEditable *entry)
{
  g_autofree char *text = pul_trim (g_strdup (gtk_editable_get_text (entry)));
  GString *code = g_string_new (text[strspn (text, "01-")] ? "" : text);

  while (code->len < BITS)
    g_string_prepend_c (code, '-');
  return code;
}

static void
on_bit (GtkWidget *button, GtkEditable *entry)
{
  g_autoptr (GString) code = read_code (entry);
  char *digit =
      &code->str[code->len - 1 - GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "bit"))];

  *digit = *digit == '-' ? '1' : *digit == '1' ? '0' : '-';
  gtk_editable_set_text (entry, code->str + MIN (strspn (code->str, "-"), code->len - 1));
}

static void
show_code (GtkGrid *grid, GtkEditable *entry)
{
  g_autoptr (GString) code = read_code (entry);

  for (int i = 0; i < BITS; i++)
    {
      GtkWidget *button = gtk_grid_get_child_at (grid, i, 0);
      char digit = code->str[code->len - BITS + i];

      gtk_button_set_label (GTK_BUTTON (button), (char[]){ digit, '\0' });
      pul_widget_set_css_class (button, "suggested-action", digit == '1');
      pul_widget_set_css_class (button, "flat", digit == '-');
    }
}

GtkWidget *
pul_coder_new (GtkWidget *entry)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);

  gtk_widget_add_css_class (GTK_WIDGET (grid), "coder");
  for (int bit = BITS - 1; bit >= 0; bit--)
    {
      g_autofree char *name = g_strdup_printf (_ ("bit %d"), bit);
      g_autofree char *number = g_strdup_printf ("%d", bit);
      GtkWidget *button = pul_widget_describe (gtk_button_new (), name);

      g_object_set_data (G_OBJECT (button), "bit", GINT_TO_POINTER (bit));
      g_signal_connect (button, "clicked", G_CALLBACK (on_bit), entry);
      gtk_grid_attach (grid, button, BITS - 1 - bit, 0, 1, 1);
      gtk_grid_attach (grid, gtk_label_new (number), BITS - 1 - bit, 1, 1, 1);
    }
  g_signal_connect_object (entry, "changed", G_CALLBACK (show_code), grid, G_CONNECT_SWAPPED);
  show_code (grid, GTK_EDITABLE (entry));
  return GTK_WIDGET (grid);
}

const PulStates *
pul_coder_find_states (const PulObject *object)
{
  for (const PulPropertyGroup *group = object->element.class->groups; group->properties; group++)
    if (group->properties == pul_states_properties)
      return (const PulStates *) ((const char *) object + group->offset);
  return NULL;
}

char *
pul_coder_describe (const PulObject *object, int state)
{
  const PulStates *states = pul_coder_find_states (object);
  const PulElement *child = pul_states_get (object, state);
  PulWrite write = { 0 };

  if (!states || !child)
    return g_strdup ("");
  if (states->coding == PUL_CODING_USER)
    return g_strdup (pul_element_get (child, pul_element_class_find_field (child->class, "code")));
  if (states->coding == PUL_CODING_NATURAL)
    return state ? g_strdup_printf (_ ("bit %d"), states->first_bit + state - 1)
                 : g_strdup (_ ("no bit"));
  pul_states_encode (states, object, state, &write);
  return g_strdup_printf ("= %" G_GUINT64_FORMAT, write.bits);
}
