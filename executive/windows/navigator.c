#include "executive/windows/navigator.h"

#include "runtime/project/named-files.h"
#include "widgets/canvas/parts.h"
#include "widgets/mask/wording.h"
#include "widgets/table/definition.h"

/* So many items fit on the smallest screen. */
#define SHORT_MENU 12

typedef struct
{
  PulSession *session;
  int monitor;
  GtkWidget *widget;
  GtkWidget *back;
  GtkWidget *forward;
  GtkMenuButton *user;
  GtkLabel *user_label;
} Navigator;

static void
run (GSimpleAction *action, GVariant *text, gpointer data)
{
  Navigator *self = data;

  pul_session_set_pointer_monitor (self->session, self->monitor);
  pul_session_ask (self->session, g_variant_get_string (text, NULL));
}

/* A slip in the menu must not end the alarms and the archive. */
static void
stop_station (GSimpleAction *action, GVariant *unused, gpointer data)
{
  pul_session_ask_if_sure (((Navigator *) data)->session, _ ("Stop the station?"), "EXIT");
}

static void
open_mask (GSimpleAction *action, GVariant *name, gpointer data)
{
  Navigator *self = data;

  pul_session_go_to (self->session, g_variant_get_string (name, NULL), self->monitor);
  gtk_widget_activate_action (self->widget, "executive.close-panel", NULL);
}

static void
add_item (GMenu *menu, const char *text, const char *action, const char *target)
{
  g_autoptr (GString) label = g_string_new (text);

  g_string_replace (label, "_", "__", 0);

  g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target (item, action, "s", target);
  g_menu_append_item (menu, item);
}

static void
add_action (GMenu *menu, const char *text, const char *action)
{
  add_item (menu, text, "navigator.run", action);
}

static GMenu *
add_section (GMenu *menu)
{
  g_autoptr (GMenu) section = g_menu_new ();

  g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
  return section;
}

static void
give_focus_back (GtkWidget *before)
{
  if (gtk_widget_get_mapped (before))
    gtk_widget_grab_focus (before);
}

static void
show_menu (GtkMenuButton *button, GMenu *menu)
{
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));

  GtkPopover *popover = gtk_menu_button_get_popover (button);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (button)));

  /* Left on the button, it would keep the keys from the masks. */
  if (focus)
    g_signal_connect_object (popover, "closed", G_CALLBACK (give_focus_back), focus,
                             G_CONNECT_SWAPPED);
  gtk_popover_set_has_arrow (popover, FALSE);
  /* Nothing else would say that a menu is longer than the screen. */
  if (g_menu_model_get_n_items (G_MENU_MODEL (menu)) > SHORT_MENU
      && GTK_IS_SCROLLED_WINDOW (gtk_popover_get_child (popover)))
    g_object_set (gtk_popover_get_child (popover), "overlay-scrolling", FALSE, "vscrollbar-policy",
                  GTK_POLICY_ALWAYS, NULL);
}

static void
fill_masks_menu (GtkMenuButton *button, gpointer data)
{
  Navigator *self = data;
  PulLibrary *library = pul_session_get_library (self->session);
  g_autoptr (GMenu) menu = g_menu_new ();
  g_auto (GStrv) names = pul_library_list_screens (library);

  for (char **name = names; *name; name++)
    {
      const PulMask *mask = pul_library_get_mask (library, *name, NULL);
      const PulMaskWindow *open = pul_session_find_window (self->session, *name);

      if (!mask || !mask->locked || !open || open->monitor != self->monitor)
        add_item (menu,
                  mask && *mask->title
                      ? pul_mask_get_title (mask, pul_session_get_language (self->session))
                      : *name,
                  "navigator.open-mask", *name);
    }
  show_menu (button, menu);
}

static void
add_tables (Navigator *self, GMenu *menu)
{
  const PulStation *station = pul_session_get_station (self->session);
  g_auto (GStrv) names =
      pul_named_file_list (PUL_FILE_TABLE, station->project->folder, station->state_folder);
  g_autoptr (GMenu) tables = g_menu_new ();

  for (char **name = names; *name; name++)
    {
      g_autofree char *action = g_strdup_printf ("TABLE \"%s\",,,,0", *name);
      g_autofree char *text =
          pul_table_text_find (station->project, station->state_folder, *name, NULL, NULL);
      g_autoptr (PulTableDefinition) table =
          pul_table_definition_parse (text ? text : "", "", NULL);
      const char *title = pul_translate (pul_session_get_language (self->session), PUL_TEXTS_TABLE,
                                         table->settings[PUL_SETTING_TITLE].text);

      add_action (tables, *title ? title : *name, action);
    }
  if (*names)
    g_menu_append_submenu (menu, _ ("Tables"), G_MENU_MODEL (tables));
}

static void
add_languages (Navigator *self, GMenu *menu)
{
  const PulLanguage *present = pul_session_get_language (self->session);
  g_autoptr (GMenu) languages = g_menu_new ();

  for (guint i = 0; i < present->all->count; i++)
    {
      const PulLanguage *language = &present->all->list[i];
      g_autofree char *label = g_strconcat (language->name, language == present ? "  ✓" : "", NULL);
      g_autofree char *action = g_strconcat ("LANGUAGE ", language->code, NULL);

      add_action (languages, label, action);
    }
  if (present->all->count > 1)
    g_menu_append_submenu (menu, _ ("Language"), G_MENU_MODEL (languages));
}

static gboolean
may_be_passed (Navigator *self, PulGuard guard)
{
  return guard.kind != PUL_GUARD_SHUT
         && (guard.kind != PUL_GUARD_USUAL || !pul_session_is_kiosk (self->session)
             || pul_session_get_user (self->session)->level >= PUL_ADMINISTRATOR);
}

static void
fill_user_menu (GtkMenuButton *button, gpointer data)
{
  Navigator *self = data;
  g_autoptr (GMenu) menu = g_menu_new ();

  add_action (menu, _ ("Log on"), "LOGON");
  if (pul_session_is_logged_on (self->session))
    add_action (menu, _ ("Log off"), "LOGOFF");
  add_action (menu, _ ("Users and passwords"), "PASSWORDS");
  show_menu (button, menu);
}

static void
show_user (Navigator *self)
{
  const PulUser *user = pul_session_get_user (self->session);
  g_autofree char *level = g_strdup_printf (_ ("Level %u"), user->level);
  g_autofree char *whole = g_strjoin (" · ", level,
                                      *user->name ? user->name
                                      : *user->id ? user->id
                                                  : NULL,
                                      NULL);

  gtk_widget_set_visible (GTK_WIDGET (self->user),
                          pul_session_get_station (self->session)->project->security.mode
                              != PUL_SECURITY_NONE);
  gtk_label_set_text (self->user_label, *user->id ? user->id : user->level ? level : _ ("Log on"));
  pul_widget_set_tooltip (self->user, whole);
  pul_widget_set_css_class (self->user, "logged-on", pul_session_is_logged_on (self->session));
}

static void
add_recipes (GMenu *section, const PulProject *project, PulRecordKind kind, const char *label)
{
  const PulRecipeTable *table = pul_recipe_book_get_first (project->recipes, kind);
  g_autofree char *action =
      table ? g_strdup_printf ("ASBASE SHOW %s\\%s", pul_record_kind_names[kind], table->name)
            : NULL;

  if (action)
    add_action (section, label, action);
}

static void
fill_tools_menu (GtkMenuButton *button, gpointer data)
{
  Navigator *self = data;
  const PulProject *project = pul_session_get_station (self->session)->project;
  g_autoptr (GMenu) menu = g_menu_new ();
  GMenu *section = add_section (menu);

  add_action (section, _ ("Trend"), "ASTREND ,,,,0");
  add_action (section, _ ("Variables"), "PANEL variables");
  add_recipes (section, project, PUL_RECORDS_RECIPES, _ ("Recipes"));
  add_recipes (section, project, PUL_RECORDS_REGISTRATIONS, _ ("Registrations"));
  add_tables (self, section);

  if (project->workstation.notes || pul_session_get_notes (self->session)->len)
    add_action (section, _ ("Notes"), "ASAUDIT console");
  add_action (section, _ ("Audit trail"), "ASAUDIT");
  section = add_section (menu);
  add_languages (self, section);
  add_action (section, _ ("Print the screen"), "SCREEN_PRINT");
  add_action (section, _ ("Printouts"), "PANEL printouts");
  /* In a kiosk, only where the application has said by how much. */
  if (!pul_session_is_kiosk (self->session) || project->workstation.time_change_limit_us)
    add_action (section, _ ("Set the time"), "NEW_TIME");
  if (project->workstation.demo != PUL_DEMO_OFF)
    {
      g_autofree char *recorded = pul_named_file_find (
          PUL_FILE_DEMO, project->folder, pul_session_get_station (self->session)->state_folder,
          "replay", NULL);

      add_action (section, _ ("Record a demonstration"), "DEMO record");
      if (recorded)
        add_action (section, _ ("Play the demonstration"), "DEMO replay");
    }

  section = add_section (menu);
  if (may_be_passed (self, project->security.designer))
    add_action (section, _ ("Design"), "DESIGNER");
  if (may_be_passed (self, project->security.exit))
    g_menu_append (section, _ ("Stop the station"), "navigator.stop");
  show_menu (button, menu);
}

static void
on_arrow (Navigator *self, GtkWidget *button)
{
  pul_session_set_pointer_monitor (self->session, self->monitor);
  pul_session_ask (self->session, button == self->back ? "BACK" : "FORWARD");
}

static GtkWidget *
add_arrow (Navigator *self, const char *icon, const char *text)
{
  GtkWidget *button = pul_icon_button_new (icon, text, G_CALLBACK (on_arrow), self);

  gtk_widget_set_focus_on_click (button, FALSE);
  return pul_box_add (self->widget, button);
}

static GtkMenuButton *
add_menu (Navigator *self, const char *label, GtkMenuButtonCreatePopupFunc fill)
{
  GtkMenuButton *button =
      pul_box_add (self->widget, g_object_new (GTK_TYPE_MENU_BUTTON, "label", label, "direction",
                                               GTK_ARROW_UP, "focus-on-click", FALSE, NULL));

  gtk_menu_button_set_create_popup_func (button, fill, self, NULL);
  return button;
}

void
pul_navigator_follow (GtkWidget *navigator)
{
  Navigator *self = g_object_get_data (G_OBJECT (navigator), "navigator");

  gtk_widget_set_sensitive (self->back, pul_session_can_return (self->session, self->monitor, -1));
  gtk_widget_set_sensitive (self->forward,
                            pul_session_can_return (self->session, self->monitor, 1));
  show_user (self);
}

GtkWidget *
pul_navigator_new (PulSession *session, int monitor)
{
  static const GActionEntry entries[] = { { "run", run, "s" },
                                          { "open-mask", open_mask, "s" },
                                          { "stop", stop_station } };
  Navigator *self = g_memdup2 (
      &(Navigator){ session, monitor, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked") },
      sizeof (Navigator));
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();

  g_object_set_data_full (G_OBJECT (self->widget), "navigator", self, g_free);
  g_action_map_add_action_entries (G_ACTION_MAP (actions), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_insert_action_group (self->widget, "navigator", G_ACTION_GROUP (actions));
  self->back = add_arrow (self, "go-previous-symbolic", _ ("Back (Alt+Left)"));
  self->forward = add_arrow (self, "go-next-symbolic", _ ("Forward (Alt+Right)"));
  add_menu (self, _ ("Masks"), fill_masks_menu);
  add_menu (self, _ ("Tools"), fill_tools_menu);
  self->user = add_menu (self, NULL, fill_user_menu);

  GtkWidget *both = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 4, NULL);
  pul_box_add (both, gtk_image_new_from_icon_name ("avatar-default-symbolic"));
  self->user_label =
      pul_box_add (both, g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END,
                                       "max-width-chars", 10, NULL));
  gtk_menu_button_set_child (self->user, both);
  return self->widget;
}
