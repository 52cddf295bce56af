#include "designer/parts/dialog.h"

#include "runtime/base/text.h"

#define LABEL_WIDTH 150

struct _PulDialog
{
  GtkWindow parent;
  GtkWidget *body;
  GtkWidget *buttons;
  GtkLabel *problem;
  GPtrArray *entries;
  guint first_entry;
  gpointer data;
};

G_DEFINE_FINAL_TYPE (PulDialog, pul_dialog, GTK_TYPE_WINDOW)

static void
on_answer (PulDialog *self, GObject *button)
{
  PulAcceptFunc accept = (PulAcceptFunc) g_object_get_data (button, "accept");
  g_autoptr (PulDialog) kept = g_object_ref (self);
  g_autoptr (GError) error = NULL;

  if (accept (self, self->data, &error))
    gtk_window_destroy (GTK_WINDOW (self));
  else
    pul_label_show_text (self->problem, error->message);
}

static GtkWidget *
new_answer (PulDialog *self, const char *label, PulAcceptFunc accept)
{
  GtkWidget *button = pul_text_button_new (label, G_CALLBACK (on_answer), self);
  gtk_button_set_use_underline (GTK_BUTTON (button), TRUE);
  g_object_set_data (G_OBJECT (button), "accept", (gpointer) accept);
  return button;
}

void
pul_dialog_add_choice (PulDialog *self, const char *label, PulAcceptFunc accept)
{
  gtk_box_insert_child_after (GTK_BOX (self->buttons), new_answer (self, label, accept),
                              gtk_widget_get_first_child (self->buttons));
}

static gboolean
present (gpointer data)
{
  PulDialog *self = data;
  if (!g_list_store_find (G_LIST_STORE (gtk_window_get_toplevels ()), self, NULL))
    return G_SOURCE_REMOVE;
  /* Its height is measured for the width that its notes ask for. */
  for (GtkWidget *child = gtk_widget_get_first_child (self->body); child;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_LABEL (child))
      gtk_label_set_max_width_chars (GTK_LABEL (child), 50);
  gtk_widget_grab_focus (self->entries->len ? self->entries->pdata[self->first_entry]
                                            : gtk_window_get_default_widget (GTK_WINDOW (self)));
  gtk_window_present (GTK_WINDOW (self));
  return G_SOURCE_REMOVE;
}

PulDialog *
pul_dialog_new (gpointer over, const char *title, const char *accept_label, PulAcceptFunc accept,
                gpointer data)
{
  PulDialog *self =
      g_object_new (PUL_TYPE_DIALOG, "title", title, "modal", TRUE, "resizable", FALSE,
                    "destroy-with-parent", TRUE, "transient-for", gtk_widget_get_root (over), NULL);
  GtkWidget *button = pul_box_add (self->buttons, new_answer (self, accept_label, accept));

  self->data = data;
  gtk_widget_add_css_class (button, "suggested-action");
  gtk_window_set_default_widget (GTK_WINDOW (self), button);
  g_idle_add_full (G_PRIORITY_HIGH, present, g_object_ref (self), g_object_unref);
  return self;
}

GtkWidget *
pul_dialog_get_body (PulDialog *self)
{
  return self->body;
}

GtkWidget *
pul_dialog_add_entry (PulDialog *self, const char *label, const char *text)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "text", text, "activates-default", TRUE, NULL);
  g_object_set_data_full (G_OBJECT (entry), "label", g_strdup (label), g_free);
  pul_box_add_row (self->body, label, LABEL_WIDTH, entry);
  g_ptr_array_add (self->entries, entry);
  return entry;
}

void
pul_dialog_set_first_entry (PulDialog *self, guint entry)
{
  self->first_entry = entry;
}

GtkEditable *
pul_dialog_get_entry (PulDialog *self, guint entry)
{
  return self->entries->pdata[entry];
}

const char *
pul_dialog_get_text (PulDialog *self, guint entry)
{
  char *text = pul_trim (g_strdup (gtk_editable_get_text (self->entries->pdata[entry])));
  g_object_set_data_full (self->entries->pdata[entry], "trimmed", text, g_free);
  return text;
}

const char *
pul_dialog_get_label (PulDialog *self, guint entry)
{
  return g_object_get_data (self->entries->pdata[entry], "label");
}

guint
pul_dialog_count_entries (PulDialog *self)
{
  return self->entries->len;
}

static gpointer
find_any (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  for (const GList *window = windows; window; window = window->next)
    if (PUL_IS_DIALOG (window->data))
      return window->data;
  return NULL;
}

gboolean
pul_dialog_is_any_open (void)
{
  return find_any () != NULL;
}

void
pul_dialog_close_all (void)
{
  for (gpointer dialog; (dialog = find_any ());)
    {
      /* One that waits to be presented outlives this, and perhaps the window beneath it. */
      gtk_window_set_transient_for (dialog, NULL);
      gtk_window_destroy (dialog);
    }
}

static void
dialog_finalize (GObject *object)
{
  g_ptr_array_unref (PUL_DIALOG (object)->entries);
  G_OBJECT_CLASS (pul_dialog_parent_class)->finalize (object);
}

static void
pul_dialog_class_init (PulDialogClass *class)
{
  G_OBJECT_CLASS (class)->finalize = dialog_finalize;
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (class), GDK_KEY_Escape, 0, "window.close",
                                       NULL);
}

static void
pul_dialog_init (PulDialog *self)
{
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 12, "question");

  self->entries = g_ptr_array_new ();
  self->body = pul_box_new (GTK_ORIENTATION_VERTICAL, 6, NULL);
  g_object_set (pul_box_add (box, pul_scroller_new (self->body)), "propagate-natural-height", TRUE,
                "max-content-height", 480, "width-request", 440, NULL);
  self->problem = pul_box_add_note (box, NULL, "problem");
  g_object_set (self->problem, "lines", 8, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 50,
                "max-width-chars", 50, NULL);
  self->buttons = pul_box_add (box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL));
  gtk_widget_set_halign (self->buttons, GTK_ALIGN_END);
  gtk_button_set_use_underline (
      pul_box_add (self->buttons,
                   pul_text_button_new (_ ("_Cancel"), G_CALLBACK (gtk_window_destroy), self)),
      TRUE);
  gtk_window_set_titlebar (GTK_WINDOW (self), gtk_header_bar_new ());
  gtk_window_set_child (GTK_WINDOW (self), box);
}

static void
on_file_chosen (GtkFileChooser *chooser, int response, gpointer chosen)
{
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;
  g_autoptr (GtkWidget) over = g_object_steal_data (G_OBJECT (chooser), "over");

  gtk_native_dialog_destroy (GTK_NATIVE_DIALOG (chooser));
  g_object_unref (chooser);
  if (file && g_file_peek_path (file) && gtk_widget_get_root (over))
    ((void (*) (gpointer, const char *)) chosen) (over, g_file_peek_path (file));
}

void
pul_choose_file (gpointer over, const char *title, const char *name, gboolean folder,
                 void (*chosen) (gpointer, const char *))
{
  GtkFileChooserAction action = name     ? GTK_FILE_CHOOSER_ACTION_SAVE
                                : folder ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                         : GTK_FILE_CHOOSER_ACTION_OPEN;
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
      title, GTK_WINDOW (gtk_widget_get_root (over)), action, NULL, NULL);

  if (name)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), name);
  g_object_set_data (G_OBJECT (chooser), "over", g_object_ref (over));
  g_signal_connect (chooser, "response", G_CALLBACK (on_file_chosen), (gpointer) chosen);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
