/* The designer's widgets, on a virtual screen of their own. */
#include "tests/designer/window.h"
#include "designer/commands.h"
#include "designer/document/items.h"
#include "designer/mask/stage.h"
#include "designer/project/bitmap.h"
#include "designer/sheet/grid.h"
#include "tests/designer/drawing.h"

#include <sanitizer/asan_interface.h>
#include <sys/prctl.h>

/* Room is left for the header bar and the window's frame. */
#define WIDTH (1366 - 10)
#define HEIGHT (768 - 57)

typedef struct
{
  TestPlant *plant;
  PulDesigner *designer;
} Fixture;

/* NULL is the cross-reference. */
static const char *const files[] = { "masks/main.mask", "variables.csv",
                                     "application.xml", "alarm.def",
                                     "keys/k.keys",     "pictures/p.png",
                                     "tables/t.tbl",    NULL };

/* GTK keeps much until the process ends. */
const char *
__asan_default_options (void) /* NOLINT(bugprone-reserved-identifier) */
{
  return "detect_leaks=0";
}

static void
set_up (Fixture *f, gconstpointer unused)
{
  g_autoptr (GBytes) blank = pul_bitmap_make_blank (8, 8);

  f->plant = test_plant_new ("<number x='8' variable='LEVEL'/>\n<texts x='200' "
                             "variable='WORD'><state text='a'/><state text='b'/></texts>\n"
                             "<group><text y='80' text='c'/><bar x='200' "
                             "y='80'/></group>\n<instance x='300' y='100' template='t'/>\n");
  test_folder_write (f->plant->folder, "masks/t.mask",
                     "<mask format='1' width='40' height='40' parameters='V=LEVEL'/>");
  test_folder_write (f->plant->folder, "keys/k.keys", "Key,Action\nF2,NOTHING\n");
  test_folder_write (f->plant->folder, "tables/t.tbl", "[Rows]\n1=LEVEL\n3=WORD\n");
  g_assert_true (
      pul_save_bytes (test_folder_path (f->plant->folder, "pictures/p.png"), blank, NULL));
  f->designer = test_designer_show (f->plant->library, f->plant->sandbox->station,
                                    test_folder_path (f->plant->folder, "state"), WIDTH, HEIGHT);
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  test_designer_close (f->designer);
  test_plant_free (f->plant);
}

static PulPage *
show_file (Fixture *f, const char *name)
{
  PulPage *page =
      pul_designer_open (f->designer, name ? test_folder_path (f->plant->folder, name) : NULL);

  g_assert_nonnull (page);
  test_wait_for_frame (f->designer);
  return page;
}

static void
run (Fixture *f, const char *command)
{
  pul_page_run (pul_designer_get_page (f->designer), command);
  test_wait_for_frame (f->designer);
}

static void
list_menu_actions (GMenuModel *menu, GHashTable *actions)
{
  for (int i = 0; i < g_menu_model_get_n_items (menu); i++)
    {
      g_autoptr (GMenuLinkIter) links = g_menu_model_iterate_item_links (menu, i);
      char *action;

      if (g_menu_model_get_item_attribute (menu, i, "action", "s", &action))
        g_hash_table_add (actions, action);
      while (g_menu_link_iter_next (links))
        {
          g_autoptr (GMenuModel) inner = g_menu_link_iter_get_value (links);
          list_menu_actions (inner, actions);
        }
    }
}

static void
test_menus (Fixture *f, gconstpointer unused)
{
  const PulPageClass *classes[] = { &pul_mask_page_class, &pul_sheet_page_class,
                                    &pul_text_page_class, &pul_bitmap_page_class,
                                    &pul_table_page_class };
  g_autoptr (GHashTable) actions = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  list_menu_actions (pul_designer_get_menu (f->designer), actions);
  for (gsize i = 0; i < G_N_ELEMENTS (classes); i++)
    for (const PulPageCommand *command = classes[i]->commands; command->name; command++)
      {
        g_autofree char *action = g_strconcat ("designer.", command->name, NULL);
        g_assert_true (g_hash_table_contains (actions, action));
      }
  for (const PulDesignerCommand *command = pul_designer_commands; command->name; command++)
    {
      g_autofree char *action = g_strconcat ("designer.", command->name, NULL);
      g_auto (GStrv) triggers = g_strsplit (command->keys ? command->keys : "", "|", -1);

      g_assert_true (g_hash_table_contains (actions, action));
      for (char **each = triggers; *each; each++)
        {
          g_autoptr (GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string (*each);
          g_assert_true (g_hash_table_add (keys, gtk_shortcut_trigger_to_string (trigger)));
        }
    }
}

/* Returns how many icon buttons it has seen. */
static guint
check_buttons (GtkWidget *widget)
{
  GtkWidget *parent = gtk_widget_get_parent (widget);
  GtkWidget *face = GTK_IS_BUTTON (widget) ? gtk_widget_get_first_child (widget) : NULL;
  guint count = 0;

  if (GTK_IS_DROP_DOWN (widget) || GTK_IS_SPIN_BUTTON (widget)
      || strcmp (gtk_widget_get_css_name (widget), "arrow") == 0 || !gtk_widget_get_mapped (widget))
    return 0;
  if (face && (GTK_IS_IMAGE (face) || GTK_IS_MENU_BUTTON (parent)))
    {
      if (!gtk_widget_get_tooltip_text (GTK_IS_MENU_BUTTON (parent) ? parent : widget))
        g_error ("a button in a %s has no tooltip", G_OBJECT_TYPE_NAME (parent));
      g_assert_true (gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget),
                                                       GTK_ACCESSIBLE_PROPERTY_LABEL));
      count++;
    }
  if (GTK_IS_IMAGE (widget) && gtk_image_get_icon_name (GTK_IMAGE (widget))
      && !gtk_icon_theme_has_icon (gtk_icon_theme_get_for_display (gdk_display_get_default ()),
                                   gtk_image_get_icon_name (GTK_IMAGE (widget))))
    g_error ("there is no icon %s", gtk_image_get_icon_name (GTK_IMAGE (widget)));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    count += check_buttons (child);
  return count;
}

static void
check_window (Fixture *f)
{
  GtkRequisition least;

  test_wait_for_frame (f->designer);
  gtk_widget_get_preferred_size (GTK_WIDGET (f->designer), &least, NULL);
  g_assert_cmpint (least.width, <=, WIDTH);
  g_assert_cmpint (least.height, <=, HEIGHT);
  g_assert_cmpuint (check_buttons (GTK_WIDGET (f->designer)), >=, 2);
}

static void
test_every_page (Fixture *f, gconstpointer unused)
{
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      show_file (f, files[i]);
      check_window (f);
    }
  run (f, "channels");
  check_window (f);
  run (f, "archives");
  check_window (f);
}

/* Showing an object must not change it. */
static void
test_every_class (Fixture *f, gconstpointer unused)
{
  PulPage *page = show_file (f, "masks/main.mask");
  PulDocument *document = (PulDocument *) page->file;

  for (const PulObjectClass *const *class = pul_object_classes; *class; class ++)
    {
      g_autofree char *item = g_strconcat ("class:", (*class)->element.name, NULL);

      pul_tool_drop (&PUL_STAGE (page->focus)->tool, item, (PulXY){ 200, 200 });
      guint64 version = page->file->version;
      test_wait_for_frame (f->designer);
      pul_document_preview (document, pul_document_count_states (document) > 0);
      test_wait_for_frame (f->designer);
      check_window (f);
      g_assert_cmpuint (page->file->version, ==, version);
    }
  run (f, "select-all");
  check_window (f);
}

static GtkWidget *
find_entry (GtkWidget *widget, const char *label)
{
  g_autofree char *difference =
      GTK_IS_ENTRY (widget)
              && gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget),
                                                   GTK_ACCESSIBLE_PROPERTY_LABEL)
          ? gtk_test_accessible_check_property (GTK_ACCESSIBLE (widget),
                                                GTK_ACCESSIBLE_PROPERTY_LABEL, label)
          : g_strdup ("");
  GtkWidget *found = difference ? NULL : widget;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = find_entry (child, label);
  return found;
}

/* Its rows serve one object after another, and must not carry a text from one to the next. */
static void
test_inspector (Fixture *f, gconstpointer unused)
{
  PulPage *page = show_file (f, "masks/main.mask");

  run (f, "go-next");
  run (f, "duplicate");
  gtk_editable_set_text (GTK_EDITABLE (find_entry (page->box, "Variable")), "TARGET");
  run (f, "go-next");
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (find_entry (page->box, "Variable"))), ==,
                   "LEVEL");
  run (f, "select-class");
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (find_entry (page->box, "Variable"))), ==,
                   "");
  test_assert_has (page->file, "variable='LEVEL'");
  test_assert_has (page->file, "variable=\"TARGET\"");

  gtk_editable_set_text (GTK_EDITABLE (find_entry (page->box, "Left")), "40");
  test_assert_has (page->file, "<number x=\"40\" variable=\"LEVEL\"");
  test_assert_has (page->file, "<number x=\"40\" y=\"16\" variable=\"TARGET\"");
}

static void
test_filtered_grid (Fixture *f, gconstpointer unused)
{
  PulPage *page = show_file (f, "variables.csv");
  PulGrid *grid = PUL_GRID (page->focus);

  pul_grid_move (grid, (PulCell){ G_MAXINT, 0 }, FALSE);
  run (f, "find");
  gtk_editable_set_text (GTK_EDITABLE (gtk_root_get_focus (gtk_widget_get_root (page->box))),
                         "f32");
  g_assert_cmpuint (grid->shown->len, ==, 2);
  g_assert_cmpint (grid->cursor.line, ==, 0);
  pul_grid_move (grid, (PulCell){ 1, 3 }, FALSE);
  pul_grid_edit (grid, "HR6");
  pul_grid_move (grid, (PulCell){ 2, 0 }, FALSE);
  pul_grid_edit (grid, "FRESH");
  pul_grid_move (grid, (PulCell){ 0, 0 }, FALSE);
  test_assert_has (page->file, "\nWORD,PLC,HR2,,,,,\nTARGET,PLC,HR6,");
  g_assert_cmpuint (grid->shown->len, ==, 3);

  /* Only the rows that show are deleted. */
  run (f, "select-all");
  run (f, "delete-rows");
  test_assert_has (page->file, "Parameters\nWORD,PLC,HR2,,,,,\nNOTE,");
  g_assert_cmpuint (grid->shown->len, ==, 0);
}

static void
answer_dialogs (gboolean accepting)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *window = windows; accepting && window; window = window->next)
    if (PUL_IS_DIALOG (window->data))
      {
        if (pul_dialog_count_entries (window->data) && !*pul_dialog_get_text (window->data, 0))
          gtk_editable_set_text (pul_dialog_get_entry (window->data, 0), "answer");
        g_signal_emit_by_name (gtk_window_get_default_widget (window->data), "clicked");
        break;
      }
  pul_dialog_close_all ();
}

static void
answer (Fixture *f, const char *command, const char *text)
{
  run (f, command);

  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  for (const GList *window = windows; window; window = window->next)
    if (PUL_IS_DIALOG (window->data))
      gtk_editable_set_text (pul_dialog_get_entry (window->data, 0), text);
  answer_dialogs (TRUE);
  test_wait_for_frame (f->designer);
}

static gboolean
exists (Fixture *f, const char *name)
{
  return g_file_test (test_folder_path (f->plant->folder, name), G_FILE_TEST_EXISTS);
}

/* A mask that is given a bare name stays a mask. */
static void
test_file_names (Fixture *f, gconstpointer unused)
{
  show_file (f, "masks/t.mask");
  answer (f, "rename-file", "hall.2");
  g_assert_true (exists (f, "masks/hall.2.mask"));
  g_assert_false (exists (f, "masks/t.mask"));
  answer (f, "copy-file", "yard.mask");
  g_assert_true (exists (f, "masks/yard.mask"));
  g_assert_true (pul_designer_get_page (f->designer)->class == &pul_mask_page_class);
  answer (f, "copy-file", "notes/yard.txt");
  g_assert_true (exists (f, "notes/yard.txt") && exists (f, "masks/yard.mask"));
}

static void
test_conflict (Fixture *f, gconstpointer unused)
{
  show_file (f, "masks/main.mask");
  run (f, "select-all");
  run (f, "duplicate");
  test_write_mask (f->plant->folder, "main", "", "<bar name='pulled'/>");
  run (f, "save");
  g_assert_cmpstr (gtk_widget_get_name (gtk_widget_get_last_child (f->designer->banners)), ==,
                   "notice");
  run (f, "keep");
  g_assert_null (gtk_widget_get_first_child (f->designer->banners));
}

/* The handle between two panes must leave them their clicks. */
static void
test_handles (Fixture *f, gconstpointer unused)
{
  GtkWidget *panes[] = { GTK_WIDGET (f->designer->tools), show_file (f, "masks/main.mask")->focus };

  for (gsize i = 0; i < G_N_ELEMENTS (panes); i++)
    for (GtkWidget *widget = panes[i]; widget; widget = gtk_widget_get_parent (widget))
      g_assert_true (!GTK_IS_PANED (widget) || gtk_paned_get_wide_handle (GTK_PANED (widget)));

  GtkWidget *paned = gtk_widget_get_parent (panes[0]);
  PulXY tab;
  gtk_widget_translate_coordinates (panes[0], paned, 40, 6, &tab.x, &tab.y);
  g_assert_true (
      gtk_widget_is_ancestor (gtk_widget_pick (paned, tab.x, tab.y, GTK_PICK_DEFAULT), panes[0]));
}

/* Under the sanitizers, with every warning fatal. */
static void
test_random_commands (Fixture *f, gconstpointer unused)
{
  static const char *const left_out[] = { "import-picture", "document-pdf", "document-text",
                                          "delete-file",    "rename-file",  NULL };
  g_autoptr (GRand) random = g_rand_new_with_seed (6);
  g_autoptr (GHashTable) done = g_hash_table_new (NULL, NULL);
  int count = 0;

  while (pul_designer_commands[count].name)
    count++;
  for (int i = 0; i < 1500; i++)
    {
      const char *name = pul_designer_commands[g_rand_int_range (random, 0, count)].name;

      /* Many commands lead to another tab, where few of the others are possible. */
      if (i % 10 == 0 || !pul_designer_get_page (f->designer))
        show_file (f, files[i % 20 ? g_rand_int_range (random, 0, G_N_ELEMENTS (files)) : 0]);
      PulPage *page = pul_designer_get_page (f->designer);
      if (i % 5 == 0)
        pul_page_run (page, g_rand_boolean (random) ? "select-all" : "go-next");
      pul_designer_update_actions (f->designer);
      if (g_strv_contains (left_out, name)
          || !g_action_group_get_action_enabled (pul_designer_get_actions (f->designer), name))
        continue;
      pul_page_run (page, name);
      answer_dialogs (g_rand_boolean (random));
      if (g_hash_table_add (done, (gpointer) name) || i % 10 == 0)
        test_wait_for_frame (f->designer);
      if (!pul_designer_find_page (f->designer, NULL) && g_rand_boolean (random))
        show_file (f, files[0]);
    }
  /* The last dialog may have been answered before it was shown. */
  test_wait_for_frame (f->designer);
  g_assert_cmpuint (g_hash_table_size (done), >, count * 2 / 3);
}

static void
end_with_parent (gpointer unused)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

static void
start_screen (void)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);

  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
  GSubprocess *server =
      g_subprocess_launcher_spawn (launcher, NULL, "Xvfb", "-displayfd", "1", "-nolisten", "tcp",
                                   "-screen", "0", "1366x768x24", NULL);
  g_assert_nonnull (server);
  g_autofree char *number = g_data_input_stream_read_line (
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (server)), NULL, NULL, NULL);
  g_autofree char *display = g_strconcat (":", number, NULL);
  g_assert_nonnull (number);
  g_setenv ("DISPLAY", display, TRUE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  start_screen ();
  test_gtk_start ();
  g_test_add ("/window/menus", Fixture, NULL, set_up, test_menus, tear_down);
  g_test_add ("/window/every-page", Fixture, NULL, set_up, test_every_page, tear_down);
  g_test_add ("/window/every-class", Fixture, NULL, set_up, test_every_class, tear_down);
  g_test_add ("/window/inspector", Fixture, NULL, set_up, test_inspector, tear_down);
  g_test_add ("/window/filtered-grid", Fixture, NULL, set_up, test_filtered_grid, tear_down);
  g_test_add ("/window/file-names", Fixture, NULL, set_up, test_file_names, tear_down);
  g_test_add ("/window/conflict", Fixture, NULL, set_up, test_conflict, tear_down);
  g_test_add ("/window/handles", Fixture, NULL, set_up, test_handles, tear_down);
  g_test_add ("/window/random-commands", Fixture, NULL, set_up, test_random_commands, tear_down);
  return g_test_run ();
}
