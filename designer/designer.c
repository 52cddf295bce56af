#include "designer/designer-private.h"

#include "designer/commands.h"
#include "designer/document/document.h"
#include "designer/document/tool.h"
#include "designer/parts/dialog.h"
#include "widgets/mask/template.h"

#define TICK_MS 500
#define TICKS_BETWEEN_POLLS 3

G_DEFINE_FINAL_TYPE (PulDesigner, pul_designer, GTK_TYPE_BOX)

static PulDocument *
current_document (PulDesigner *self)
{
  PulPage *page = pul_designer_get_page (self);
  return page && page->class == &pul_mask_page_class ? (PulDocument *) page->file : NULL;
}

static void
show_problem_count (PulDesigner *self)
{
  const PulProblems *problems = pul_workbench_get_problems (self->workbench);
  guint count = problems->list->len + problems->omitted;
  g_autofree char *label =
      count ? g_strdup_printf ("%s %s (%u)", problems->errors ? "■" : "▲", _ ("Problems"), count)
            : g_strdup (_ ("No problems"));

  gtk_button_set_label (self->problem_button, label);
  pul_widget_set_css_class (self->problem_button, "has-errors", problems->errors > 0);
}

static gboolean
refresh (gpointer data)
{
  PulDesigner *self = data;
  PulPage *page = pul_designer_get_page (self);

  self->refresher = 0;
  gtk_stack_set_visible_child_name (self->middle, page ? "tabs" : "empty");
  gtk_widget_set_visible (self->problem_place, pul_designer_is_on (self, "problems"));
  pul_designer_update_actions (self);
  pul_designer_label_tabs (self);
  pul_designer_update_banners (self);
  pul_tree_mark (self->tree, page && page->file ? page->file->path : NULL);
  pul_object_list_show (self->object_list, current_document (self));
  show_problem_count (self);
  g_signal_emit_by_name (self, "changed");
  return G_SOURCE_REMOVE;
}

/* Before input that waits, so that a key finds its command enabled. */
void
pul_designer_refresh_soon (PulDesigner *self)
{
  if (!self->refresher && self->workbench)
    self->refresher = g_idle_add_full (G_PRIORITY_HIGH, refresh, self, NULL);
}

static void
on_file_changed (PulFile *file, gpointer data)
{
  PulPage *page = pul_designer_find_page (data, file);
  if (page && page->class->refresh)
    page->class->refresh (page);
  pul_designer_refresh_soon (data);
}

static void
on_closing (PulFile *file, gboolean reopens, gpointer data)
{
  PulDesigner *self = data;
  PulPage *current = pul_designer_get_page (self);

  pul_object_list_show (self->object_list, NULL);
  self->reopening_current = current && current->file == file;
  self->reopening_at = pul_designer_remove_page (self, file);
}

static void
on_reopened (const char *path, PulFile *file, gpointer data)
{
  PulDesigner *self = data;
  if (!file || self->reopening_at < 0)
    return;
  pul_designer_add_page (self, pul_page_class_for (file), file, self->reopening_at);
  if (self->reopening_current)
    pul_designer_open (self, path);
}

static void
list_macros (PulDesigner *self)
{
  g_auto (GStrv) paths =
      pul_list_paths (pul_workbench_get_project (self->workbench), "macros", ".macro");

  g_menu_remove_all (self->macros);
  for (guint i = 0; paths[i]; i++)
    {
      g_autofree char *name = g_filename_display_basename (paths[i]);
      g_autoptr (GString) label = g_string_new_len (name, strrchr (name, '.') - name);
      g_autofree char *key = g_strdup_printf ("<Alt>%u", (i + 1) % 10);

      g_string_replace (label, "_", "__", 0);
      g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "designer.play", "u", i);
      if (i < 10)
        g_menu_item_set_attribute (item, "accel", "s", key);
      g_menu_append_item (self->macros, item);
    }
}

void
pul_designer_renew (PulDesigner *self)
{
  for (int i = 0; i < gtk_notebook_get_n_pages (self->tabs); i++)
    {
      PulPage *page = pul_page_of (gtk_notebook_get_nth_page (self->tabs, i));
      if (page->class->renew)
        page->class->renew (page);
    }
  pul_tree_fill (self->tree);
  pul_palette_fill (self->palette);
  pul_variable_list_fill (self->variable_list);
  list_macros (self);
  pul_designer_refresh_soon (self);
}

static void
on_disk_changed (gpointer data)
{
  PulDesigner *self = data;
  pul_library_refresh (pul_workbench_get_desk (self->workbench)->library,
                       pul_workbench_get_project (self->workbench), NULL);
  pul_designer_renew (self);
}

static void
on_checked (gpointer data)
{
  PulDesigner *self = data;
  PulPage *page = pul_designer_get_page (self);

  pul_problem_list_fill (self->problem_list);
  if (page && page->class->refresh)
    page->class->refresh (page);
  pul_designer_refresh_soon (self);
}

static gboolean
tick (gpointer data)
{
  PulDesigner *self = data;

  if (self->ticks++ % TICKS_BETWEEN_POLLS == 0 && !pul_dialog_is_any_open ())
    pul_workbench_poll (self->workbench);

  PulPage *page = pul_designer_get_page (self);
  if (page && page->class->tick)
    page->class->tick (page);
  pul_variable_list_tick (self->variable_list);
  return G_SOURCE_CONTINUE;
}

PulDesigner *
pul_designer_new (PulLibrary *library, PulStation *station, const char *state_folder,
                  void (*check_more) (const PulProject *, PulProblems *))
{
  PulDesigner *self = g_object_new (PUL_TYPE_DESIGNER, NULL);

  /* Whatever has changed on the disk while the station ran. */
  pul_library_refresh (library, pul_library_get_project (library), NULL);
  self->workbench =
      pul_workbench_new (library, station, state_folder,
                         &(PulWorkbenchFace){ on_file_changed, on_closing, on_reopened,
                                              on_disk_changed, on_checked, check_more },
                         self);
  self->tree = pul_tree_new (self->workbench, self->tree_place);
  self->palette = pul_palette_new (self->workbench, self->tools);
  self->variable_list = pul_variable_list_new (self->workbench, self->tools);
  self->object_list = pul_object_list_new (self->tools);
  self->problem_list = pul_problem_list_new (self->workbench, self->problem_place);
  if (pul_workbench_count_recoverable (self->workbench))
    pul_designer_show_banner (self, "recovery",
                              _ ("The designer was last ended with changes that were not saved."),
                              _ ("Recover Them"), "designer.recover(true)", _ ("Drop Them"),
                              "designer.recover(false)", NULL);
  pul_designer_renew (self);
  return self;
}

void
pul_designer_stop (PulDesigner *self)
{
  pul_dialog_close_all ();
  pul_designer_settle (self);
  pul_object_list_show (self->object_list, NULL);
  while (gtk_notebook_get_n_pages (self->tabs))
    pul_designer_remove_page (self, pul_page_of (gtk_notebook_get_nth_page (self->tabs, 0))->file);
  pul_widget_remove_children (self->tree_place);
  pul_widget_remove_children (self->problem_place);
  while (gtk_notebook_get_n_pages (self->tools))
    gtk_notebook_remove_page (self->tools, 0);

  g_clear_pointer (&self->workbench, pul_workbench_free);
  g_clear_handle_id (&self->ticker, g_source_remove);
  g_clear_handle_id (&self->refresher, g_source_remove);
}

void
pul_designer_set_station (PulDesigner *self, PulStation *station)
{
  pul_designer_settle (self);
  pul_workbench_note_applied (self->workbench, station);
  pul_designer_renew (self);
}

GActionGroup *
pul_designer_get_actions (PulDesigner *self)
{
  return G_ACTION_GROUP (self->actions);
}

GMenuModel *
pul_designer_get_menu (PulDesigner *self)
{
  return self->menu;
}

void
pul_designer_open_mask (PulDesigner *self, const char *name)
{
  const PulProject *project = pul_workbench_get_project (self->workbench);
  g_autofree char *within = name ? g_strconcat ("masks/", name, ".mask", NULL) : NULL;
  g_autofree char *path = within ? pul_file_resolve (project->folder, within, NULL) : NULL;

  if (path && g_file_test (path, G_FILE_TEST_EXISTS))
    pul_designer_open (self, path);
}

char *
pul_designer_get_mask_name (PulDesigner *self)
{
  const PulDocument *document = current_document (self);
  return document && !pul_mask_is_template (document->mask) ? pul_designer_get_title (self) : NULL;
}

gboolean
pul_designer_is_modified (PulDesigner *self)
{
  return pul_workbench_is_modified (self->workbench);
}

gboolean
pul_designer_apply (PulDesigner *self, GHashTable *renames, GError **error)
{
  g_signal_emit_by_name (self, "apply", renames, error);
  return *error == NULL;
}

void
pul_designer_show_problems (PulDesigner *self)
{
  pul_workbench_check_now (self->workbench);
  if (pul_workbench_get_problems (self->workbench)->list->len)
    g_action_group_change_action_state (G_ACTION_GROUP (self->actions), "problems",
                                        g_variant_new_boolean (TRUE));
}

gboolean
pul_designer_save (PulDesigner *self)
{
  g_autoptr (GError) error = NULL;

  pul_designer_settle (self);
  pul_designer_tell (self, NULL);
  if (!pul_workbench_save (self->workbench, &error))
    {
      g_prefix_error (&error, "%s: ", _ ("Not saved"));
      pul_designer_tell (self, error->message);
      return FALSE;
    }
  if (pul_workbench_needs_applying (self->workbench) && !pul_designer_apply (self, NULL, &error))
    {
      g_autofree char *cause = g_strndup (error->message, strcspn (error->message, "\n"));
      g_autofree char *text = g_strdup_printf (_ ("Saved, but %s"), cause);

      /* The list that it announces is that of the problems. */
      if (g_str_has_suffix (text, ":"))
        text[strlen (text) - 1] = '.';
      pul_designer_tell (self, text);
      pul_designer_show_problems (self);
    }
  return TRUE;
}

gboolean
pul_designer_prepare_to_operate (PulDesigner *self)
{
  pul_designer_settle (self);
  for (guint i = 0; i < pul_workbench_get_files (self->workbench)->len; i++)
    {
      const PulFile *file = pul_workbench_get_files (self->workbench)->pdata[i];
      if (pul_file_is_modified (file)
          && pul_workbench_file_needs_applying (self->workbench, file->path))
        return pul_designer_save (self) && !pul_workbench_needs_applying (self->workbench);
    }
  return TRUE;
}

static gboolean
leave_saving (PulDialog *dialog, gpointer data, GError **error)
{
  PulDesigner *self = data;
  if (!pul_workbench_save (self->workbench, error))
    return FALSE;
  self->go_on (self->go_on_data);
  return TRUE;
}

static gboolean
leave_discarding (PulDialog *dialog, gpointer data, GError **error)
{
  PulDesigner *self = data;
  pul_workbench_discard (self->workbench);
  self->go_on (self->go_on_data);
  return TRUE;
}

void
pul_designer_ask_to_leave (PulDesigner *self, void (*go_on) (gpointer), gpointer data)
{
  pul_designer_settle (self);
  if (!pul_designer_is_modified (self))
    {
      go_on (data);
      return;
    }
  if (pul_dialog_is_any_open ())
    return;

  PulDialog *dialog =
      pul_dialog_new (self, _ ("Save the changes?"), _ ("_Save"), leave_saving, self);
  const GPtrArray *files = pul_workbench_get_files (self->workbench);

  self->go_on = go_on;
  self->go_on_data = data;
  pul_dialog_add_choice (dialog, _ ("_Discard"), leave_discarding);
  pul_box_add_note (pul_dialog_get_body (dialog),
                    _ ("These files have changes that are not saved:"), NULL);
  for (guint i = 0; i < files->len; i++)
    if (pul_file_is_modified (files->pdata[i]))
      pul_box_add_note (pul_dialog_get_body (dialog),
                        pul_path_within (pul_workbench_get_project (self->workbench)->folder,
                                         ((PulFile *) files->pdata[i])->path),
                        "heading");
}

static void
on_switched (PulDesigner *self, GtkWidget *child)
{
  PulPage *page = pul_page_of (child);

  pul_designer_settle (self);
  gtk_inscription_set_text (self->status, "");
  if (page && page->class->renew)
    page->class->renew (page);
  if (self->workbench)
    pul_palette_fill (self->palette);
  pul_designer_refresh_soon (self);
}

static gboolean
designer_grab_focus (GtkWidget *widget)
{
  PulPage *page = pul_designer_get_page (PUL_DESIGNER (widget));
  return gtk_widget_grab_focus (
      page && page->focus ? page->focus : GTK_WIDGET (PUL_DESIGNER (widget)->problem_button));
}

static void
designer_map (GtkWidget *widget)
{
  PulDesigner *self = PUL_DESIGNER (widget);
  GTK_WIDGET_CLASS (pul_designer_parent_class)->map (widget);
  if (self->workbench)
    self->ticker = g_timeout_add (TICK_MS, tick, self);
}

static void
designer_unmap (GtkWidget *widget)
{
  pul_designer_settle (PUL_DESIGNER (widget));
  g_clear_handle_id (&PUL_DESIGNER (widget)->ticker, g_source_remove);
  GTK_WIDGET_CLASS (pul_designer_parent_class)->unmap (widget);
}

static void
designer_finalize (GObject *object)
{
  g_object_unref (PUL_DESIGNER (object)->actions);
  g_object_unref (PUL_DESIGNER (object)->menu);
  g_object_unref (PUL_DESIGNER (object)->macros);
  G_OBJECT_CLASS (pul_designer_parent_class)->finalize (object);
}

static void
pul_designer_class_init (PulDesignerClass *class)
{
  static const char *const signals[] = { "changed", "operate", "quit", "close" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = designer_finalize;
  widget_class->grab_focus = designer_grab_focus;
  widget_class->map = designer_map;
  widget_class->unmap = designer_unmap;
  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++)
    g_signal_new (signals[i], PUL_TYPE_DESIGNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, 0);
  g_signal_new ("apply", PUL_TYPE_DESIGNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                G_TYPE_POINTER, G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/designer.ui");
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, tree_place);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, tools);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, banners);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, middle);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, tabs);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, problem_place);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, problem_button);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, status);
  gtk_widget_class_bind_template_child (widget_class, PulDesigner, apply_button);
  gtk_widget_class_bind_template_callback (widget_class, on_switched);
}

static void
pul_designer_init (PulDesigner *self)
{
  self->macros = g_menu_new ();
  self->menu = pul_commands_make_menu (G_MENU_MODEL (self->macros));
  self->grid = PUL_GRID_STEP;
  pul_designer_add_actions (self);
  gtk_widget_init_template (GTK_WIDGET (self));
}
