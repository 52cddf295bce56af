/* The tabs, their pages, and the banners above them. */
#include "designer/commands.h"
#include "designer/designer-private.h"
#include "designer/document/document.h"
#include "designer/project/bitmap.h"
#include "designer/project/settings.h"
#include "designer/project/sheet.h"
#include "designer/project/table-file.h"

PulPage *
pul_page_of (gpointer widget)
{
  for (; widget; widget = gtk_widget_get_parent (widget))
    {
      PulPage *page = g_object_get_data (widget, "page");
      if (page)
        return page->workbench ? page : NULL;
    }
  return NULL;
}

static PulDesigner *
designer_of (PulPage *page)
{
  return PUL_DESIGNER (gtk_widget_get_ancestor (page->box, PUL_TYPE_DESIGNER));
}

void
pul_page_tell (PulPage *self, const char *text)
{
  pul_designer_tell (designer_of (self), text);
}

void
pul_page_go_to (PulPage *self, PulLocation at)
{
  pul_designer_go_to (designer_of (self), at);
}

void
pul_page_run (PulPage *self, const char *command)
{
  PulDesigner *designer = designer_of (self);

  pul_designer_update_actions (designer);
  g_action_group_activate_action (G_ACTION_GROUP (designer->actions), command, NULL);
}

PulDialog *
pul_page_ask (PulPage *self, const char *title, const char *accept_label, PulAcceptFunc accept)
{
  PulDialog *dialog = pul_dialog_new (self->box, title, accept_label, accept, self);

  g_signal_connect_object (self->closing, "cancelled", G_CALLBACK (gtk_window_destroy), dialog,
                           G_CONNECT_SWAPPED);
  return dialog;
}

typedef struct
{
  GtkWidget *box;
  void (*take) (PulPage *self, const char *text);
} Reading;

static void
on_clipboard_read (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autofree Reading *reading = data;
  g_autoptr (GtkWidget) box = reading->box;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  PulPage *page = pul_page_of (box);

  if (page && page->class->settle)
    page->class->settle (page);
  if (page)
    reading->take (page, text ? text : "");
}

void
pul_page_read_clipboard (PulPage *self, void (*take) (PulPage *, const char *))
{
  gdk_clipboard_read_text_async (
      gtk_widget_get_clipboard (self->box), self->closing, on_clipboard_read,
      g_memdup2 (&(Reading){ g_object_ref (self->box), take }, sizeof (Reading)));
}

void
pul_page_update_commands (PulPage *self)
{
  if (self->workbench)
    pul_designer_refresh_soon (designer_of (self));
}

void
pul_page_show_status (PulPage *self, const char *text)
{
  if (self->workbench && pul_designer_get_page (designer_of (self)) == self)
    gtk_inscription_set_text (designer_of (self)->status, text);
}

PulView
pul_page_get_view (PulPage *self)
{
  PulDesigner *designer = designer_of (self);
  return (PulView){ pul_designer_is_on (designer, "grid") ? designer->grid : 0,
                    pul_designer_is_on (designer, "guides"),
                    pul_designer_is_on (designer, "preview"), designer->language };
}

static gboolean
is_enabled (const char *name, gpointer actions)
{
  return g_action_group_get_action_enabled (actions, name);
}

static void
unparent_later (gpointer popover)
{
  if (gtk_widget_get_parent (popover))
    gtk_widget_unparent (popover);
  g_object_unref (popover);
}

/* Its action is activated after it has closed. */
static void
on_menu_closed (GtkWidget *popover)
{
  g_idle_add_once (unparent_later, g_object_ref (popover));
}

void
pul_page_show_context_menu (PulPage *self, GtkWidget *widget, double x, double y)
{
  PulDesigner *designer = designer_of (self);

  pul_designer_update_actions (designer);
  g_autoptr (GMenuModel) model = pul_commands_make_context_menu (is_enabled, designer->actions);
  GtkWidget *popover = gtk_popover_menu_new_from_model (model);

  gtk_widget_translate_coordinates (widget, GTK_WIDGET (designer), x, y, &x, &y);
  g_object_set (popover, "has-arrow", FALSE, "halign", GTK_ALIGN_START, "pointing-to",
                &(GdkRectangle){ (int) x, (int) y, 1, 1 }, NULL);
  gtk_widget_set_parent (popover, GTK_WIDGET (designer));
  g_signal_connect (popover, "closed", G_CALLBACK (on_menu_closed), NULL);
  gtk_popover_popup (GTK_POPOVER (popover));
}

GtkWidget *
pul_page_add_toolbar (gpointer box, const char *const *commands)
{
  GtkWidget *bar = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, NULL);

  /* A narrow window scrolls it. */
  gtk_widget_add_css_class (
      pul_box_add (box,
                   g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", bar, "hscrollbar-policy",
                                 GTK_POLICY_EXTERNAL, "vscrollbar-policy", GTK_POLICY_NEVER, NULL)),
      "tools");
  for (; *commands; commands++)
    pul_box_add (bar, **commands == '|' ? gtk_separator_new (GTK_ORIENTATION_VERTICAL)
                                        : pul_command_make_button (*commands));
  return bar;
}

const PulPageClass *
pul_page_class_for (const PulFile *file)
{
  if (file->class == &pul_document_class)
    return &pul_mask_page_class;
  if (file->class == &pul_sheet_class)
    return &pul_sheet_page_class;
  if (file->class == &pul_table_file_class)
    return &pul_table_page_class;
  if (file->class == &pul_settings_class)
    return &pul_settings_page_class;
  return file->class == &pul_bitmap_class ? &pul_bitmap_page_class : &pul_text_page_class;
}

static PulPage *
page_at (PulDesigner *self, int index)
{
  return index >= 0 ? pul_page_of (gtk_notebook_get_nth_page (self->tabs, index)) : NULL;
}

PulPage *
pul_designer_get_page (PulDesigner *self)
{
  return page_at (self, gtk_notebook_get_current_page (self->tabs));
}

PulPage *
pul_designer_find_page (PulDesigner *self, const PulFile *file)
{
  for (int i = 0; i < gtk_notebook_get_n_pages (self->tabs); i++)
    if (page_at (self, i) && page_at (self, i)->file == file)
      return page_at (self, i);
  return NULL;
}

static char *
title_of (const PulPage *page)
{
  char *name = page->file ? g_filename_display_basename (page->file->path)
                          : g_strdup (_ ("Cross-Reference"));
  if (page->class == &pul_mask_page_class)
    *strrchr (name, '.') = '\0';
  return name;
}

char *
pul_designer_get_title (PulDesigner *self)
{
  return pul_designer_get_page (self) ? title_of (pul_designer_get_page (self)) : NULL;
}

void
pul_designer_label_tabs (PulDesigner *self)
{
  for (int i = 0; i < gtk_notebook_get_n_pages (self->tabs); i++)
    {
      PulPage *page = page_at (self, i);
      g_autofree char *title = title_of (page);
      g_autofree char *label =
          g_strconcat (page->file && pul_file_is_modified (page->file) ? "• " : "", title, NULL);
      pul_label_show_text (
          GTK_LABEL (pul_row_get_child (gtk_notebook_get_tab_label (self->tabs, page->box), 0)),
          label);
    }
}

static void
on_close_clicked (PulPage *page)
{
  pul_designer_close_page (designer_of (page), page);
}

static void
free_page (gpointer data)
{
  g_object_unref (((PulPage *) data)->closing);
  g_free (data);
}

PulPage *
pul_designer_add_page (PulDesigner *self, const PulPageClass *class, PulFile *file, int place)
{
  PulPage *page = g_malloc0 (class->size);
  GtkWidget *tab = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 4, NULL);

  *page = (PulPage){ class,
                     self->workbench,
                     pul_workbench_get_desk (self->workbench),
                     file,
                     gtk_box_new (GTK_ORIENTATION_VERTICAL, 0),
                     NULL,
                     g_cancellable_new () };
  pul_box_add (tab, gtk_label_new (""));
  pul_box_add (tab, pul_icon_button_new ("window-close-symbolic", _ ("Close the Tab"),
                                         G_CALLBACK (on_close_clicked), page));

  /* The page is in the window before it is built, and is known only then. */
  gtk_notebook_insert_page (self->tabs, page->box, tab, place);
  gtk_notebook_set_tab_reorderable (self->tabs, page->box, TRUE);
  class->build (page);
  g_object_set_data_full (G_OBJECT (page->box), "page", page, free_page);
  if (class->renew)
    class->renew (page);
  if (class->refresh)
    class->refresh (page);
  pul_designer_refresh_soon (self);
  return page;
}

int
pul_designer_remove_page (PulDesigner *self, const PulFile *file)
{
  PulPage *page = pul_designer_find_page (self, file);
  int place = page ? gtk_notebook_page_num (self->tabs, page->box) : -1;
  if (!page)
    return -1;

  GtkRoot *root = gtk_widget_get_root (page->box);
  if (root && gtk_root_get_focus (root)
      && gtk_widget_is_ancestor (gtk_root_get_focus (root), page->box))
    gtk_root_set_focus (root, NULL);
  g_cancellable_cancel (page->closing);
  if (page->class->close)
    page->class->close (page);
  page->workbench = NULL;
  page->file = NULL;
  gtk_notebook_remove_page (self->tabs, place);
  pul_designer_refresh_soon (self);
  return place;
}

PulPage *
pul_designer_open (PulDesigner *self, const char *path)
{
  g_autoptr (GError) error = NULL;
  PulFile *file = path ? pul_workbench_open (self->workbench, path, &error) : NULL;
  PulPage *page = error ? NULL : pul_designer_find_page (self, file);

  if (error)
    {
      pul_designer_tell (self, error->message);
      return NULL;
    }
  if (!page)
    page = pul_designer_add_page (self, file ? pul_page_class_for (file) : &pul_uses_page_class,
                                  file, -1);
  gtk_stack_set_visible_child_name (self->middle, "tabs");
  gtk_notebook_set_current_page (self->tabs, gtk_notebook_page_num (self->tabs, page->box));
  gtk_widget_grab_focus (GTK_WIDGET (self));
  return page;
}

void
pul_designer_go_to (PulDesigner *self, PulLocation at)
{
  PulPage *page = pul_designer_open (self, at.file);
  if (page && at.line && page->class->go_to_line)
    page->class->go_to_line (page, at.line);
}

void
pul_designer_settle (PulDesigner *self)
{
  for (int i = 0; i < gtk_notebook_get_n_pages (self->tabs); i++)
    if (page_at (self, i) && page_at (self, i)->class->settle)
      page_at (self, i)->class->settle (page_at (self, i));
}

static GtkWidget *
find_banner (PulDesigner *self, const char *name)
{
  GtkWidget *banner = gtk_widget_get_first_child (self->banners);
  while (banner && strcmp (gtk_widget_get_name (banner), name) != 0)
    banner = gtk_widget_get_next_sibling (banner);
  return banner;
}

void
pul_designer_show_banner (PulDesigner *self, const char *name, const char *text, ...)
{
  GtkWidget *banner = find_banner (self, name);
  va_list arguments;

  if (banner && text
      && strcmp (text, gtk_label_get_text (GTK_LABEL (pul_row_get_child (banner, 0)))) == 0)
    return;
  if (banner)
    gtk_box_remove (GTK_BOX (self->banners), banner);
  if (!text)
    return;

  banner = pul_box_add (self->banners, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "banner"));
  gtk_widget_set_name (banner, name);
  /* A question's buttons must not slide under a pointer that is closing a notice. */
  if (strcmp (name, "notice") != 0)
    gtk_box_reorder_child_after (GTK_BOX (self->banners), banner, NULL);
  g_object_set (pul_box_add_note (banner, text, NULL), "lines", 4, "ellipsize", PANGO_ELLIPSIZE_END,
                NULL);
  va_start (arguments, text);
  for (const char *label; (label = va_arg (arguments, const char *));)
    {
      GtkActionable *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "valign",
                                            GTK_ALIGN_CENTER, "focus-on-click", FALSE, NULL);
      gtk_actionable_set_detailed_action_name (button, va_arg (arguments, const char *));
      pul_box_add (banner, button);
    }
  va_end (arguments);
}

void
pul_designer_tell (PulDesigner *self, const char *text)
{
  pul_designer_show_banner (self, "notice", text && *text ? text : NULL, _ ("Close"),
                            "designer.tell('')", NULL);
}

static gboolean
has_conflicts (PulDesigner *self)
{
  const GPtrArray *files = pul_workbench_get_files (self->workbench);

  for (guint i = 0; i < files->len; i++)
    if (((PulFile *) files->pdata[i])->overtaken)
      return TRUE;
  return FALSE;
}

void
pul_designer_update_banners (PulDesigner *self)
{
  PulPage *page = pul_designer_get_page (self);
  gboolean overtaken = page && page->file && page->file->overtaken;

  /* What was said about the conflict is over with it. */
  if (!overtaken && find_banner (self, "overtaken") && !has_conflicts (self))
    pul_designer_tell (self, NULL);
  pul_designer_show_banner (
      self, "overtaken",
      overtaken ? _ ("This file has been changed on the disk, and here too.") : NULL,
      _ ("Take That on the Disk"), "designer.revert", _ ("Keep This One"), "designer.keep", NULL);
  pul_designer_show_banner (
      self, "recording",
      pul_designer_is_on (self, "record")
          ? _ ("A macro is being recorded: what you do to the selection can be played again.")
          : NULL,
      _ ("Stop"), "designer.record", NULL);
  gtk_widget_set_visible (self->apply_button, pul_workbench_needs_applying (self->workbench));
}
