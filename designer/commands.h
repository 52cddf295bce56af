/* Every command of the designer. Its menus, shortcuts and toolbars are all made from one table, so
 * none can lack a menu entry. */
#pragma once

#include <gtk/gtk.h>

typedef enum
{
  PUL_MENU_FILE,
  PUL_MENU_EDIT,
  PUL_MENU_ARRANGE,
  PUL_MENU_VIEW,
  PUL_MENU_TOOLS,
  PUL_N_MENUS
} PulMenuId;

enum
{
  PUL_COMMAND_STARTS_SECTION = 1 << 0,
  PUL_COMMAND_TOGGLES = 1 << 1,
  PUL_COMMAND_IN_CONTEXT = 1 << 2, /* also in the menu of a right click */
  PUL_COMMAND_FIRST = 1 << 3,      /* its key is not offered to the widget with the focus */
};

typedef struct
{
  PulMenuId menu;
  const char *submenu; /* or NULL */
  const char *name;
  const char *label;
  const char *keys; /* as GTK reads triggers, the usual one first; or NULL */
  const char *icon;
  guint flags;
} PulDesignerCommand;

/* Ends with one that has no name. Each is the action "designer.NAME". */
extern const PulDesignerCommand pul_designer_commands[];

/* @macros is added to the tools. */
GMenuModel *pul_commands_make_menu (GMenuModel *macros);
/* Those for a right click that are possible now. */
GMenuModel *pul_commands_make_context_menu (gboolean (*is_possible) (const char *name,
                                                                     gpointer data),
                                            gpointer data);
/* They work wherever the focus is: those that come @first, or the rest, unless the widget there
 * takes the key. */
GtkEventController *pul_commands_make_shortcuts (gboolean first);
GtkWidget *pul_command_make_button (const char *name);
