#include "designer/sidebar/sidebar.h"

#include "designer/project/alarm-sheets.h"
#include "runtime/base/text.h"

#define ROW_HEIGHT 26

typedef struct
{
  const char *label; /* interned */
  const char *icon;
  const char *path;    /* of a file; or NULL */
  const char *command; /* what a click runs instead of opening it; of a folder, what adds to it */
  gboolean is_folder;
} Node;

struct PulTree
{
  PulWorkbench *workbench;
  GtkListView *view;
  GArray *nodes;
  GHashTable *toggled; /* the labels of the folders that are not as they start */
  const char *current;
};

void
pul_widget_go_to (gpointer widget, PulLocation at)
{
  gtk_widget_activate_action (widget, "designer.go-to", "(^ayu)", at.file, at.line);
}

GtkWidget *
pul_sidebar_add_page (GtkNotebook *notebook, const char *title, gpointer owner,
                      GDestroyNotify destroy)
{
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 4, NULL);
  g_object_set_data_full (G_OBJECT (box), "owner", owner, destroy);
  gtk_notebook_append_page (notebook, box, gtk_label_new (title));
  g_object_set (gtk_notebook_get_page (notebook, box), "tab-expand", TRUE, NULL);
  return box;
}

static gboolean
is_open (const PulTree *self, const char *label)
{
  return g_hash_table_contains (self->toggled, label) != (strcmp (label, _ ("Masks")) == 0);
}

static void
run_command (PulTree *self, const char *command)
{
  g_autofree char *action = g_strconcat ("designer.", command, NULL);
  gtk_widget_activate_action (GTK_WIDGET (self->view), action, NULL);
}

static void
on_add (PulTree *self, GtkWidget *button)
{
  run_command (self,
               g_array_index (self->nodes, Node, pul_row_get_index (gtk_widget_get_parent (button)))
                   .command);
}

static GtkWidget *
build_row (gpointer self)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "node");
  pul_box_add (row, gtk_image_new ());
  pul_row_add_label (row, 0, NULL);
  pul_box_add (row,
               pul_icon_button_new ("list-add-symbolic", _ ("Add"), G_CALLBACK (on_add), self));
  return row;
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  PulTree *self = data;
  const Node *node = &g_array_index (self->nodes, Node, index);
  const PulFile *file = node->path ? pul_workbench_find (self->workbench, node->path) : NULL;
  g_autofree char *label =
      g_strconcat (node->label, file && pul_file_is_modified (file) ? " •" : "", NULL);
  const char *icon = !node->is_folder              ? node->icon
                     : is_open (self, node->label) ? "pan-down-symbolic"
                                                   : "pan-end-symbolic";

  if (g_strcmp0 (gtk_image_get_icon_name (GTK_IMAGE (pul_row_get_child (row, 0))), icon) != 0)
    gtk_image_set_from_icon_name (GTK_IMAGE (pul_row_get_child (row, 0)), icon);
  pul_label_show_text (GTK_LABEL (pul_row_get_child (row, 1)), label);
  gtk_widget_set_visible (pul_row_get_child (row, 2), node->is_folder && node->command);
  pul_widget_set_css_class (row, "folder", node->is_folder);
  pul_widget_set_css_class (row, "current", node->path && node->path == self->current);
}

static void
toggle_folder (PulTree *self, const char *label)
{
  if (!g_hash_table_remove (self->toggled, label))
    g_hash_table_add (self->toggled, (gpointer) label);
  pul_tree_fill (self);
}

static void
scroll_to (PulTree *self, guint index)
{
  gtk_widget_activate_action (GTK_WIDGET (self->view), "list.scroll-to-item", "u", index);
}

/* As much of the folder as fits. */
static void
reveal_contents (PulTree *self, guint folder)
{
  guint fitting = MAX (gtk_widget_get_height (GTK_WIDGET (self->view)) / ROW_HEIGHT, 1);
  guint last = folder;

  while (last + 1 < MIN (self->nodes->len, folder + fitting)
         && !g_array_index (self->nodes, Node, last + 1).is_folder
         && !g_array_index (self->nodes, Node, last + 1).icon)
    last++;
  scroll_to (self, last);
}

static void
activate_row (gpointer data, guint index)
{
  PulTree *self = data;
  Node node = g_array_index (self->nodes, Node, index);

  if (node.is_folder)
    {
      toggle_folder (self, node.label);
      reveal_contents (self, index);
    }
  else if (node.command)
    run_command (self, node.command);
  else
    pul_widget_go_to (self->view, (PulLocation){ node.path, 0 });
}

static void
add_node (PulTree *self, Node node)
{
  node.label = g_intern_string (node.label);
  g_array_append_val (self->nodes, node);
}

typedef struct
{
  const char *folder; /* on the disk; "" for the rest */
  const char *label;
  const char *command;
} Branch;

static const Branch branches[] = {
  { "alarms/", N_ ("Alarms") },
  { "masks/", N_ ("Masks"), "new-mask" },
  { "pictures/", N_ ("Pictures"), "import-picture" },
  { "tables/", N_ ("Tables"), "new-table" },
  { "keys/", N_ ("Key sets"), "new-keys" },
  { "menus/", N_ ("Menus"), "new-menu" },
  { "actions/", N_ ("Action sets"), "new-action-set" },

  { "", N_ ("Other files"), "new-file" },
};

static const Branch *
find_branch (const char *name)
{
  const Branch *branch = branches;
  while (g_ascii_strncasecmp (name, branch->folder, strlen (branch->folder)) != 0)
    branch++;
  return branch;
}

static gboolean
is_variable_table (const PulProject *project, const char *path)
{
  const PulSource *source = pul_find_source (project, path);
  return source && source->kind == PUL_SOURCE_VARIABLES;
}

/* A kind that has no file yet gets one when it is opened. */
static void
add_alarm_sheets (PulTree *self)
{
  const PulProject *project = pul_workbench_get_project (self->workbench);

  for (int kind = PUL_SHEET_ALARMS; kind < PUL_N_SHEET_KINDS; kind++)
    {
      const PulAlarmSheet *sheet = pul_alarm_sheet_get (kind);
      guint before = self->nodes->len;

      for (guint i = 0; i < project->sources->len; i++)
        {
          const PulSource *source = &g_array_index (project->sources, PulSource, i);
          g_autofree char *name =
              g_filename_display_name (pul_path_within (project->folder, source->path));
          if (source->kind == sheet->source)
            add_node (self, (Node){ self->nodes->len == before ? _ (sheet->label) : name, NULL,
                                    source->path });
        }
      if (self->nodes->len == before)
        add_node (self, (Node){ _ (sheet->label), .command = sheet->command });
    }
  add_node (self, (Node){ _ ("Sources and sound"), .command = "alarms" });
  add_node (self, (Node){ _ ("Notifications"), .command = "notifications" });
}

static gboolean
is_alarm_sheet (const PulProject *project, const char *path)
{
  return pul_find_source (project, path) && pul_alarm_sheet_kind_of (project, path) >= 0;
}

static void
add_branch (PulTree *self, const Branch *branch)
{
  const PulProject *project = pul_workbench_get_project (self->workbench);
  const GPtrArray *paths = pul_workbench_list_paths (self->workbench);

  add_node (self, (Node){ _ (branch->label), .command = branch->command, .is_folder = TRUE });
  if (!branch->command && is_open (self, g_intern_string (_ (branch->label))))
    add_alarm_sheets (self);
  for (guint i = 0; is_open (self, g_intern_string (_ (branch->label))) && i < paths->len; i++)
    {
      const char *name = pul_path_within (project->folder, paths->pdata[i]);
      if (find_branch (name) != branch || is_alarm_sheet (project, paths->pdata[i])
          || is_variable_table (project, paths->pdata[i])
          || strcmp (paths->pdata[i], project->path) == 0)
        continue;

      g_autofree char *label = g_filename_display_name (name + strlen (branch->folder));
      if (g_str_has_suffix (label, ".mask") || (*branch->folder && g_str_has_suffix (label, ".tbl"))
          || (*branch->folder && pul_action_list_kind_of (label) >= 0))
        *strrchr (label, '.') = '\0';
      add_node (self, (Node){ label, NULL, paths->pdata[i] });
    }
}

static void
add_variable_tables (PulTree *self)
{
  const PulProject *project = pul_workbench_get_project (self->workbench);
  guint count = 0;

  for (guint i = 0; i < project->sources->len; i++)
    count += g_array_index (project->sources, PulSource, i).kind == PUL_SOURCE_VARIABLES;
  if (count != 1)
    add_node (self, (Node){ _ ("Variables"), "pul-table-symbolic", NULL, count ? NULL : "variables",
                            count > 0 });
  for (guint i = 0; i < project->sources->len; i++)
    {
      const PulSource *source = &g_array_index (project->sources, PulSource, i);
      g_autofree char *name =
          g_filename_display_name (pul_path_within (project->folder, source->path));

      if (source->kind == PUL_SOURCE_VARIABLES && count == 1)
        add_node (self, (Node){ _ ("Variables"), "pul-table-symbolic", source->path });
      else if (source->kind == PUL_SOURCE_VARIABLES
               && is_open (self, g_intern_string (_ ("Variables"))))
        add_node (self, (Node){ name, NULL, source->path });
    }
}

void
pul_tree_fill (PulTree *self)
{
  g_array_set_size (self->nodes, 0);
  add_node (self, (Node){ _ ("Settings"), "emblem-system-symbolic", NULL, "settings" });
  add_node (self, (Node){ _ ("Channels"), "network-wired-symbolic", NULL, "channels" });
  add_variable_tables (self);
  add_node (self, (Node){ _ ("Archives"), "drive-harddisk-symbolic", NULL, "archives" });
  for (gsize i = 0; i < G_N_ELEMENTS (branches); i++)
    add_branch (self, &branches[i]);
  add_node (self, (Node){ _ ("Recipes"), "view-list-symbolic", NULL, "recipes" });
  pul_rows_set_count (self->view, self->nodes->len);
}

static int
find_node (const PulTree *self, const char *path)
{
  for (guint i = 0; i < self->nodes->len; i++)
    if (g_array_index (self->nodes, Node, i).path == path)
      return (int) i;
  return -1;
}

static void
reveal_file (PulTree *self, const char *path)
{
  const PulProject *project = pul_workbench_get_project (self->workbench);
  const char *folder =
      g_intern_string (is_variable_table (project, path) ? _ ("Variables")
                       : is_alarm_sheet (project, path)
                           ? _ ("Alarms")
                           : _ (find_branch (pul_path_within (project->folder, path))->label));

  if (strcmp (path, project->path) == 0)
    return;
  if (find_node (self, path) < 0 && !is_open (self, folder))
    toggle_folder (self, folder);
  if (find_node (self, path) >= 0)
    scroll_to (self, find_node (self, path));
}

void
pul_tree_mark (PulTree *self, const char *current)
{
  gboolean is_another = current && current != self->current;

  self->current = current;
  pul_rows_set_count (self->view, self->nodes->len);
  if (is_another && gtk_widget_get_mapped (GTK_WIDGET (self->view)))
    reveal_file (self, current);
}

static void
free_tree (gpointer data)
{
  PulTree *self = data;
  g_array_unref (self->nodes);
  g_hash_table_unref (self->toggled);
  g_free (self);
}

PulTree *
pul_tree_new (PulWorkbench *workbench, GtkWidget *box)
{
  static const PulRowsClass rows = { build_row, show_row, activate_row };
  PulTree *self = g_new0 (PulTree, 1);

  *self = (PulTree){ workbench, pul_rows_new (&rows, self),
                     g_array_new (FALSE, FALSE, sizeof (Node)), g_hash_table_new (NULL, NULL) };
  g_object_set_data_full (G_OBJECT (self->view), "owner", self, free_tree);
  pul_widget_set_accessible_name (self->view, _ ("Files of the application"));
  pul_box_add (box, pul_scroller_new (GTK_WIDGET (self->view)));
  return self;
}
