#include "designer/commands.h"

#include "runtime/base/error.h"
#include "widgets/canvas/parts.h"

#define SECTION PUL_COMMAND_STARTS_SECTION
#define TOGGLE PUL_COMMAND_TOGGLES
#define CONTEXT PUL_COMMAND_IN_CONTEXT
#define FIRST PUL_COMMAND_FIRST

/* clang-format off */
#define NEW PUL_MENU_FILE, N_ ("New")
#define FILE_ PUL_MENU_FILE, NULL
#define EDIT PUL_MENU_EDIT, NULL
#define SELECT PUL_MENU_EDIT, N_ ("Select")
#define TABLE PUL_MENU_EDIT, N_ ("Table")
#define BITMAP PUL_MENU_EDIT, N_ ("Bitmap")
#define ARRANGE PUL_MENU_ARRANGE, NULL
#define ALIGN PUL_MENU_ARRANGE, N_ ("Align")
#define SPACE PUL_MENU_ARRANGE, N_ ("Space")
#define TURN PUL_MENU_ARRANGE, N_ ("Turn and Mirror")
#define VIEW PUL_MENU_VIEW, NULL
#define TOOLS PUL_MENU_TOOLS, NULL

const PulDesignerCommand pul_designer_commands[] = {
  { NEW, "new-mask", N_ ("Mask…"), "<Control>n" },
  { NEW, "new-channel", N_ ("Channel"), "<Control><Shift>n" },
  { NEW, "new-archive", N_ ("Archive") },
  { NEW, "new-language", N_ ("Language") },
  { NEW, "new-schedule", N_ ("Schedule") },
{ NEW, "new-trigger", N_ ("Trigger") },
  { NEW, "new-table", N_ ("Table of Variables…") },
{ NEW, "new-keys", N_ ("Key Set…") },
  { NEW, "new-menu", N_ ("Menu…") },
  { NEW, "new-action-set", N_ ("Action Set…") },
{ NEW, "new-exchange", N_ ("Exchange of Variables…") },
{ NEW, "new-bitmap", N_ ("Bitmap…") },
  { NEW, "new-file", N_ ("Text File…") },
  { FILE_, "import-picture", N_ ("Import a Picture…"), "<Control>i" },
  { FILE_, "save", N_ ("Save All"), "<Control>s", "document-save-symbolic", SECTION },
  { FILE_, "copy-file", N_ ("Copy This File…") },
  { FILE_, "rename-file", N_ ("Rename This File…") },
  { FILE_, "delete-file", N_ ("Delete This File…") },
  { FILE_, "revert", N_ ("Drop the Changes"), NULL, NULL, SECTION },
  { FILE_, "restore", N_ ("Open the Backup Copy") },
  { FILE_, "as-text", N_ ("Switch Between Editor and Text"), "<Control>u" },
  { FILE_, "document-pdf", N_ ("Document the Masks as PDF…"), NULL, NULL, SECTION },
  { FILE_, "document-text", N_ ("Document the Masks as Text…") },
  { FILE_, "close-tab", N_ ("Close the Tab"), "<Control>w", NULL, SECTION },
  { FILE_, "close-application", N_ ("Close the Application") },
  { FILE_, "quit", N_ ("Quit"), "<Control>q" },

  { EDIT, "undo", N_ ("Undo"), "<Control>z", "edit-undo-symbolic" },
  { EDIT, "redo", N_ ("Redo"), "<Control><Shift>z|<Control>y", "edit-redo-symbolic" },
  { EDIT, "cut", N_ ("Cut"), "<Control>x|<Shift>Delete", NULL, SECTION | CONTEXT },
  { EDIT, "copy", N_ ("Copy"), "<Control>c|<Control>Insert", NULL, CONTEXT },
  { EDIT, "paste", N_ ("Paste"), "<Control>v|<Shift>Insert", NULL, CONTEXT },
  { EDIT, "duplicate", N_ ("Duplicate"), "<Control>d", NULL, CONTEXT },
  { EDIT, "delete", N_ ("Delete"), "Delete|KP_Delete", "user-trash-symbolic", CONTEXT },
  { SELECT, "select-all", N_ ("All"), "<Control>a", NULL, SECTION },
  { SELECT, "select-none", N_ ("Nothing"), "<Control><Shift>a" },
  { SELECT, "select-class", N_ ("All of the Same Class"), "<Control><Alt>a", NULL, CONTEXT },
  { SELECT, "go-next", N_ ("The Next Object"), "<Alt>Right" },
  { SELECT, "go-previous", N_ ("The Previous Object"), "<Alt>Left" },
  { EDIT, "find", N_ ("Find"), "<Control>f" },
  { EDIT, "edit-text", N_ ("Edit the Text in Place"), "F2", NULL, SECTION | CONTEXT },
  { EDIT, "exchange", N_ ("Exchange Variables…"), "<Control>e", NULL, CONTEXT },
  { EDIT, "save-template", N_ ("Save as Template…"), "<Control>t", NULL, CONTEXT },
  { EDIT, "open-template", N_ ("Edit the Template"), NULL, NULL, CONTEXT },
  { TABLE, "insert-rows", N_ ("Insert Rows"), "<Control>Return", "pul-insert-row-symbolic", SECTION | CONTEXT },
  { TABLE, "delete-rows", N_ ("Delete Rows"), "<Control>Delete", "pul-delete-row-symbolic", CONTEXT },
  { TABLE, "fill-down", N_ ("Fill Down"), "<Control>j", "pul-fill-down-symbolic", CONTEXT },
  { TABLE, "fill-series", N_ ("Fill a Series"), "<Control><Shift>j", "pul-fill-series-symbolic", CONTEXT },
  { TABLE, "add-column", N_ ("Add a Column…") },
  { TABLE, "convert", N_ ("Convert to CSV") },
  { BITMAP, "resize-bitmap", N_ ("Change the Size…") },
  { BITMAP, "clear-bitmap", N_ ("Clear"), NULL, "edit-clear-all-symbolic" },

  { ARRANGE, "order-front", N_ ("Bring to Front"), "<Control>Home", "pul-front-symbolic", SECTION | CONTEXT },
  { ARRANGE, "order-forward", N_ ("Bring Forward"), "<Control>Up" },
  { ARRANGE, "order-backward", N_ ("Send Backward"), "<Control>Down" },
  { ARRANGE, "order-back", N_ ("Send to Back"), "<Control>End", "pul-back-symbolic", CONTEXT },
  { ARRANGE, "group", N_ ("Group Them"), "<Control>g", "pul-group-symbolic", SECTION | CONTEXT },
  { ARRANGE, "ungroup", N_ ("Ungroup"), "<Control><Shift>g", NULL, CONTEXT },
  { ARRANGE, "enter-group", N_ ("Edit Inside the Group"), NULL, NULL, CONTEXT },
  { ARRANGE, "leave-group", N_ ("Leave the Group"), NULL, NULL, CONTEXT },
  { ALIGN, "align-left", N_ ("Left Edges"), NULL, "pul-align-left-symbolic", SECTION },
  { ALIGN, "align-centre", N_ ("Middles, Across"), NULL, "pul-align-centre-symbolic" },
  { ALIGN, "align-right", N_ ("Right Edges"), NULL, "pul-align-right-symbolic" },
  { ALIGN, "align-top", N_ ("Top Edges"), NULL, "pul-align-top-symbolic" },
  { ALIGN, "align-middle", N_ ("Middles, Down"), NULL, "pul-align-middle-symbolic" },
  { ALIGN, "align-bottom", N_ ("Bottom Edges"), NULL, "pul-align-bottom-symbolic" },
  { ALIGN, "centre", N_ ("Centre on the Largest") },
  { SPACE, "distribute-across", N_ ("Evenly Across"), NULL, "pul-distribute-across-symbolic" },
  { SPACE, "distribute-down", N_ ("Evenly Down"), NULL, "pul-distribute-down-symbolic" },
  { SPACE, "abut-across", N_ ("Edge to Edge, Across") },
  { SPACE, "abut-down", N_ ("Edge to Edge, Down") },
  { TURN, "rotate-right", N_ ("Turn Right"), "<Control>r", "object-rotate-right-symbolic" },
  { TURN, "rotate-left", N_ ("Turn Left"), "<Control><Shift>r" },
  { TURN, "mirror-across", N_ ("Swap Left and Right"), "<Control>m", "object-flip-horizontal-symbolic" },
  { TURN, "mirror-down", N_ ("Swap Top and Bottom"), "<Control><Shift>m", "object-flip-vertical-symbolic" },
  { ARRANGE, "lock", N_ ("Lock"), "<Control>l", NULL, SECTION | CONTEXT },
  { ARRANGE, "unlock", N_ ("Unlock"), "<Control><Shift>l", NULL, CONTEXT },

  { VIEW, "zoom-in", N_ ("Zoom In"), "<Control>plus|<Control>equal|<Control>KP_Add", "zoom-in-symbolic" },
  { VIEW, "zoom-out", N_ ("Zoom Out"), "<Control>minus|<Control>KP_Subtract", "zoom-out-symbolic" },
  { VIEW, "zoom-to-fit", N_ ("Fit the Mask"), "<Control>0", "zoom-fit-best-symbolic" },
  { VIEW, "zoom-actual", N_ ("Actual Size"), "<Control>1" },
  { VIEW, "zoom-selection", N_ ("Fit the Selection"), "<Control>2" },
  { VIEW, "grid", N_ ("Grid"), "<Control>apostrophe", "pul-grid-symbolic", SECTION | TOGGLE },
  { VIEW, "guides", N_ ("Smart Guides"), "<Control>semicolon", NULL, TOGGLE },
  { VIEW, "grid-size", N_ ("Size of the Grid…") },
  { VIEW, "preview", N_ ("Preview the Animation"), "F7", "view-reveal-symbolic", SECTION | TOGGLE },
  { VIEW, "next-language", N_ ("Next Language"), "<Control>slash" },
  { VIEW, "next-state", N_ ("Show the Next State"), "<Control>period" },
  { VIEW, "previous-state", N_ ("Show the Previous State"), "<Control>comma" },
  { VIEW, "problems", N_ ("Problems"), "F9", NULL, SECTION | TOGGLE },
  { VIEW, "next-tab", N_ ("The Next Tab"), "<Control>Page_Down", NULL, FIRST },
  { VIEW, "previous-tab", N_ ("The Previous Tab"), "<Control>Page_Up", NULL, FIRST },
  { VIEW, "operate", N_ ("Operate"), "F5", NULL, SECTION },

  { TOOLS, "settings", N_ ("Settings of the Application") },
  { TOOLS, "channels", N_ ("Channels") },
  { TOOLS, "variables", N_ ("Variables"), "<Control>b" },
  { TOOLS, "archives", N_ ("Archives") },
  { TOOLS, "alarm-definitions", N_ ("Alarm Definitions"), NULL, NULL, SECTION },
  { TOOLS, "alarm-limits", N_ ("Alarm Limits") },
  { TOOLS, "alarm-groups", N_ ("Alarm Groups") },
  { TOOLS, "alarm-controls", N_ ("Control Log") },
  { TOOLS, "alarms", N_ ("Settings of Alarms") },
{ TOOLS, "notifications", N_ ("Notifications") },
{ TOOLS, "recipes", N_ ("Recipes") },
  { TOOLS, "printing", N_ ("Printing") },
{ TOOLS, "workstation", N_ ("Workstation") },
{ TOOLS, "security", N_ ("Security") },
  { TOOLS, "languages", N_ ("Languages"), NULL, NULL, SECTION },
  { TOOLS, "translations", N_ ("Translations") },
  { TOOLS, "built-in-texts", N_ ("Built-in Texts") },
  { TOOLS, "uses", N_ ("Cross-Reference"), "<Control><Shift>f", NULL, SECTION | CONTEXT },
  { TOOLS, "rename-variable", N_ ("Rename a Variable Everywhere…"), "<Shift>F2" },
  { TOOLS, "record", N_ ("Record a Macro"), "<Alt>F12", NULL, SECTION | TOGGLE },
  { 0 },
};

/* clang-format on */

static void
append_item (GMenu *menu, const PulDesignerCommand *command)
{
  g_autofree char *action = g_strconcat ("designer.", command->name, NULL);
  g_autofree char *key =
      command->keys ? g_strndup (command->keys, strcspn (command->keys, "|")) : NULL;
  g_autoptr (GMenuItem) item = g_menu_item_new (_ (command->label), action);

  if (key)
    g_menu_item_set_attribute (item, "accel", "s", key);
  g_menu_append_item (menu, item);
}

/* It is @parent's. */
static GMenu *
append_menu (GMenu *parent, const char *label)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  (label ? g_menu_append_submenu : g_menu_append_section) (parent, label, G_MENU_MODEL (menu));
  return menu;
}

GMenuModel *
pul_commands_make_menu (GMenuModel *macros)
{
  const char *titles[PUL_N_MENUS] = { _ ("_File"), _ ("_Edit"), _ ("_Arrange"), _ ("_View"),
                                      _ ("_Tools") };
  GMenu *bar = g_menu_new ();
  GMenu *menu = NULL;
  GMenu *section = NULL;
  GMenu *submenu = NULL;

  for (const PulDesignerCommand *command = pul_designer_commands; command->name; command++)
    {
      gboolean starts_menu = !menu || command->menu != command[-1].menu;
      if (starts_menu)
        menu = append_menu (bar, titles[command->menu]);
      if (starts_menu || command->flags & SECTION)
        section = append_menu (menu, NULL);
      if (command->submenu
          && (starts_menu || g_strcmp0 (command->submenu, command[-1].submenu) != 0))
        submenu = append_menu (section, _ (command->submenu));
      append_item (command->submenu ? submenu : section, command);
    }
  g_menu_append_section (menu, NULL, macros);
  return G_MENU_MODEL (bar);
}

GMenuModel *
pul_commands_make_context_menu (gboolean (*is_possible) (const char *, gpointer), gpointer data)
{
  GMenu *menu = g_menu_new ();
  GMenu *section = NULL;

  for (const PulDesignerCommand *command = pul_designer_commands; command->name; command++)
    {
      if (command->flags & SECTION)
        section = NULL;
      if (command->flags & CONTEXT && is_possible (command->name, data))
        append_item (section ? section : (section = append_menu (menu, NULL)), command);
    }
  return G_MENU_MODEL (menu);
}

GtkEventController *
pul_commands_make_shortcuts (gboolean first)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (controller),
                                     GTK_SHORTCUT_SCOPE_GLOBAL);
  gtk_event_controller_set_propagation_phase (controller,
                                              first ? GTK_PHASE_CAPTURE : GTK_PHASE_BUBBLE);
  for (const PulDesignerCommand *command = pul_designer_commands; command->name; command++)
    {
      g_autofree char *action = g_strconcat ("designer.", command->name, NULL);
      if (command->keys && first == ((command->flags & FIRST) != 0))
        gtk_shortcut_controller_add_shortcut (
            GTK_SHORTCUT_CONTROLLER (controller),
            gtk_shortcut_new (gtk_shortcut_trigger_parse_string (command->keys),
                              gtk_named_action_new (action)));
    }
  return controller;
}

GtkWidget *
pul_command_make_button (const char *name)
{
  const PulDesignerCommand *command = pul_designer_commands;
  while (strcmp (command->name, name) != 0)
    command++;

  g_autofree char *action = g_strconcat ("designer.", name, NULL);
  g_autofree char *key =
      command->keys ? g_strndup (command->keys, strcspn (command->keys, "|")) : NULL;
  g_autoptr (GtkShortcutTrigger) trigger = key ? gtk_shortcut_trigger_parse_string (key) : NULL;
  g_autofree char *key_label =
      trigger ? gtk_shortcut_trigger_to_label (trigger, gdk_display_get_default ()) : NULL;
  gboolean needs_menu = command->submenu && command->menu == PUL_MENU_ARRANGE;
  g_autofree char *label = g_strconcat (needs_menu ? _ (command->submenu) : "",
                                        needs_menu ? ": " : "", _ (command->label), NULL);
  g_autofree char *tooltip =
      key_label ? g_strdup_printf ("%s (%s)", label, key_label) : g_strdup (label);
  GtkWidget *button =
      g_object_new (command->flags & TOGGLE ? GTK_TYPE_TOGGLE_BUTTON : GTK_TYPE_BUTTON, "icon-name",
                    command->icon, "action-name", action, "has-frame", FALSE, "focus-on-click",
                    FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  pul_widget_set_tooltip (button, tooltip);

  pul_widget_set_accessible_name (button, label);
  return button;
}
