#include "app/welcome.h"

#include "app/bundle.h"
#include "app/host.h"
#include "app/recent.h"
#include "designer/parts/dialog.h"

struct _PulWelcome
{
  GtkBox parent;
  GtkWidget *layouts;
  GtkWidget *recent;
  GtkLabel *problem;
};

G_DEFINE_FINAL_TYPE (PulWelcome, pul_welcome, GTK_TYPE_BOX)

static void
conclude (PulWelcome *self, PulHost *host, gboolean design, const PulProblems *problems,
          const GError *error)
{
  g_autofree char *text =
      error ? g_strdup (error->message) : g_strchomp (pul_problems_to_string (problems));

  gtk_label_set_text (self->problem, host ? "" : text);
  if (host)
    g_signal_emit_by_name (self, "opened", host, design);
}

static void
on_demo (PulWelcome *self)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (GError) error = NULL;
  PulHost *host = pul_host_open_demo (NULL, problems, &error);

  conclude (self, host, FALSE, problems, error);
}

static void
open_folder (gpointer self, const char *path)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  conclude (self, pul_host_open (path, NULL, problems), TRUE, problems, NULL);
}

static void
on_open (PulWelcome *self)
{
  pul_choose_file (self, _ ("Choose an application's folder"), NULL, TRUE, open_folder);
}

static void
on_recent (PulWelcome *self, GObject *button)
{
  g_autofree char *path = g_strdup (g_object_get_data (button, "path"));
  open_folder (self, path);
}

static gboolean
create (PulDialog *dialog, gpointer self, GError **error)
{
  const char *name = pul_dialog_get_text (dialog, 0);
  g_autofree char *path = g_build_filename (pul_dialog_get_text (dialog, 1), name, NULL);

  if (!*name || strchr (name, '/'))
    return pul_fail (error, _ ("the application needs a name, without a slash"));
  if (!pul_bundle_create_application (path, g_object_get_data (G_OBJECT (dialog), "layout"), error))
    return FALSE;
  open_folder (self, path);
  return TRUE;
}

static void
take_place (gpointer entry, const char *path)
{
  if (g_utf8_validate (path, -1, NULL))
    gtk_editable_set_text (entry, path);
}

static void
choose_place (GtkWidget *entry)
{
  pul_choose_file (entry, _ ("Choose a folder"), NULL, TRUE, take_place);
}

static void
on_layout (PulWelcome *self, GObject *button)
{
  PulDialog *dialog = pul_dialog_new (self, _ ("New Application"), _ ("_Create"), create, self);
  g_autofree char *home = g_filename_display_name (g_get_home_dir ());

  g_object_set_data (G_OBJECT (dialog), "layout", g_object_get_data (button, "layout"));
  pul_dialog_add_entry (dialog, _ ("Name"), _ ("my-plant"));

  GtkWidget *place = pul_dialog_add_entry (dialog, _ ("In the folder"), home);
  pul_box_add (gtk_widget_get_parent (place),
               pul_icon_button_new ("folder-open-symbolic", _ ("Choose a folder"),
                                    G_CALLBACK (choose_place), place));
}

static GtkWidget *
add_card (PulWelcome *self, GtkWidget *box, const char *icon, const char *title, const char *detail,
          GCallback clicked)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  GtkWidget *button =
      pul_box_add (box, g_object_new (GTK_TYPE_BUTTON, "child", row, "tooltip-text", detail, NULL));

  pul_box_add (row, g_object_new (GTK_TYPE_IMAGE, "icon-name", icon, "pixel-size",
                                  box == self->layouts ? 32 : 16, NULL));
  pul_two_lines_show (pul_box_add (row, pul_two_lines_new (NULL)), title, detail);
  pul_widget_set_accessible_name (button, title);
  g_signal_connect_swapped (button, "clicked", clicked, self);
  return button;
}

static void
welcome_map (GtkWidget *widget)
{
  PulWelcome *self = PUL_WELCOME (widget);
  g_auto (GStrv) paths = pul_recent_list ();

  pul_widget_remove_children (self->recent);
  if (!*paths)
    pul_box_add_note (self->recent, _ ("The applications that you open will be listed here."),
                      "dim-label");
  for (guint i = 0; paths[i] && i < 5; i++)
    {
      g_autofree char *name = g_filename_display_basename (paths[i]);
      g_autofree char *shown = g_filename_display_name (paths[i]);
      GtkWidget *button =
          add_card (self, self->recent, "folder-symbolic", name, shown, G_CALLBACK (on_recent));

      gtk_button_set_has_frame (GTK_BUTTON (button), FALSE);
      g_object_set_data_full (G_OBJECT (button), "path", g_strdup (paths[i]), g_free);
    }
  GTK_WIDGET_CLASS (pul_welcome_parent_class)->map (widget);
}

static void
pul_welcome_class_init (PulWelcomeClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->map = welcome_map;
  g_signal_new ("opened", PUL_TYPE_WELCOME, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_POINTER, G_TYPE_BOOLEAN);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/welcome.ui");
  gtk_widget_class_bind_template_child (widget_class, PulWelcome, layouts);
  gtk_widget_class_bind_template_child (widget_class, PulWelcome, recent);
  gtk_widget_class_bind_template_child (widget_class, PulWelcome, problem);
  gtk_widget_class_bind_template_callback (widget_class, on_demo);
  gtk_widget_class_bind_template_callback (widget_class, on_open);
}

static void
pul_welcome_init (PulWelcome *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (const PulLayout *layout = pul_layouts; layout->name; layout++)
    {
      g_autofree char *icon = g_strconcat ("pul-layout-", layout->name, "-symbolic", NULL);
      g_object_set_data (G_OBJECT (add_card (self, self->layouts, icon, _ (layout->label),
                                             _ (layout->help), G_CALLBACK (on_layout))),
                         "layout", (gpointer) layout->name);
    }
}
