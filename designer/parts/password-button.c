#include "designer/parts/password-button.h"

#include "runtime/security/password.h"
#include "widgets/canvas/parts.h"

typedef struct
{
  GtkWidget *entry;
  GtkMenuButton *button;
  GtkEditable *fields[2];
  GtkLabel *problem;
} Asker;

static void
on_set (Asker *self)
{
  const char *password = gtk_editable_get_text (self->fields[0]);
  g_autoptr (GError) error = NULL;
  g_autofree char *hash = NULL;

  if (strcmp (password, gtk_editable_get_text (self->fields[1])) != 0)
    pul_set_error (&error, _ ("the two passwords differ"));
  else
    hash = pul_password_hash (password, &error);
  pul_label_show_text (self->problem, error ? error->message : NULL);
  if (!hash)
    return;
  gtk_menu_button_popdown (self->button);
  pul_editable_show_text (self->entry, hash);
}

static void
forget (Asker *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->fields); i++)
    gtk_editable_set_text (self->fields[i], "");
}

static void
build (GtkMenuButton *button, gpointer data)
{
  Asker *self = data;
  if (self->problem)
    return;

  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 6, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (self->fields); i++)
    {
      const char *label = i ? _ ("The same again") : _ ("Password");

      self->fields[i] = pul_box_add (
          box, g_object_new (GTK_TYPE_PASSWORD_ENTRY, "placeholder-text", label, NULL));
      pul_widget_set_accessible_name (self->fields[i], label);
    }
  self->problem = pul_box_add_note (box, NULL, "problem");
  pul_box_add (box, pul_text_button_new (_ ("Done"), G_CALLBACK (on_set), self));
  g_signal_connect_swapped (self->fields[1], "activate", G_CALLBACK (on_set), self);
  gtk_menu_button_set_popover (
      button, g_object_new (GTK_TYPE_POPOVER, "child", box, "has-arrow", FALSE, NULL));
  g_signal_connect_swapped (gtk_menu_button_get_popover (button), "closed", G_CALLBACK (forget),
                            self);
}

GtkWidget *
pul_password_button_new (GtkWidget *entry)
{
  GtkMenuButton *button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", "dialog-password-symbolic", NULL);

  gtk_menu_button_set_create_popup_func (
      button, build, g_memdup2 (&(Asker){ entry, button }, sizeof (Asker)), g_free);
  return pul_widget_describe (button, _ ("Set a password"));
}
