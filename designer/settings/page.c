/* The tab of application.xml: its own settings, and the elements that can be added. */
#include "designer/project/elements.h"
#include "designer/settings/browser.h"
#include "designer/settings/form.h"

typedef struct
{
  const char *element;
  int index; /* -1 for a heading that only adds one */
} Entry;

typedef struct
{
  PulPage page;
  Entry current;
  GtkListView *list;
  GtkLabel *title;
  GtkWidget *remove;
  GtkWidget *kinds;  /* what can be added within a heading */
  GtkWidget *adders; /* the same for recipes, whose heading has no settings to show */
  guint frames;      /* until the list is scrolled to the current entry */
  GtkNotebook *views;
  PulForm *form;
  PulBrowser *browser;
  guint refresher;
} SettingsPage;

static PulSettings *
settings_of (const SettingsPage *self)
{
  return (PulSettings *) self->page.file;
}

static int
count (const SettingsPage *self, const char *element)
{
  return (int) pul_settings_count (settings_of (self), element);
}

static gboolean
is_channel (Entry entry)
{
  return strcmp (entry.element, "channel") == 0;
}

static gboolean
is_application (Entry entry)
{
  return strcmp (entry.element, "application") == 0;
}

/* Each kind of the root's has a heading, and then all that there are of it or within it. */
static GArray *
list_entries (const SettingsPage *self)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  g_array_append_vals (entries, &(Entry){ "application", 0 }, 1);
  for (const PulSettingKind *kind = pul_setting_kinds; kind->name; kind++)
    for (int i = kind->naming && !kind->parent ? -1 : 0;
         i < (kind->naming ? count (self, kind->name) : 1); i++)
      g_array_append_vals (entries, &(Entry){ kind->name, i }, 1);
  return entries;
}

static Entry
entry_at (const SettingsPage *self, int row)
{
  g_autoptr (GArray) entries = list_entries (self);
  return g_array_index (entries, Entry, MIN ((guint) row, entries->len - 1));
}

static gboolean
is_heading (Entry entry)
{
  return !is_application (entry)
         && (entry.index < 0 || !pul_setting_kind_find (entry.element)->naming);
}

static gboolean
can_add (Entry entry)
{
  gboolean has_kinds = FALSE;

  for (const PulSettingKind *kind = pul_setting_kinds; kind->name; kind++)
    has_kinds |= g_strcmp0 (kind->parent, entry.element) == 0;
  return entry.index < 0 || has_kinds;
}

static char *
name_of (const SettingsPage *self, Entry entry)
{
  const PulSettingKind *kind = pul_setting_kind_find (entry.element);

  if (!kind || is_heading (entry))
    return g_strdup (kind ? _ (kind->label) : _ ("Application"));

  const char *name =
      pul_settings_get_text (settings_of (self), entry.element, entry.index, kind->naming);
  if (strcmp (entry.element, "step") == 0)
    return g_strconcat (
        pul_settings_get_text (settings_of (self), entry.element, entry.index, "set"), ": ", name,
        NULL);
  const char *owner = pul_settings_get_text (settings_of (self), entry.element, entry.index, "of");
  if (*owner)
    return g_strconcat (strcmp (entry.element, "map") == 0 ? pul_settings_get_text (
                            settings_of (self), entry.element, entry.index, "set")
                                                           : _ (kind->label),
                        ": ", name, " (", owner, ")", NULL);
  return kind->parent ? g_strconcat (_ (kind->label), *name ? ": " : "", name, NULL)
                      : g_strdup (name);
}

static void on_kind_chosen (SettingsPage *self, GtkWidget *button);

static GtkWidget *
list_kinds (SettingsPage *self, const char *parent, gboolean framed)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, framed ? 6 : 0);

  for (const PulSettingKind *kind = pul_setting_kinds; kind->name; kind++)
    if (g_strcmp0 (kind->parent, parent) == 0)
      {
        g_autofree char *label = g_strconcat (framed ? "+ " : "", _ (kind->label), NULL);

        g_signal_connect_swapped (
            pul_box_add (
                box,
                g_object_new (GTK_TYPE_BUTTON, "name", kind->name, "has-frame", framed, "child",
                              g_object_new (GTK_TYPE_LABEL, "label", label, "xalign", 0.0F, NULL),
                              NULL)),
            "clicked", G_CALLBACK (on_kind_chosen), self);
      }
  return box;
}

static void
show_all (SettingsPage *self)
{
  g_clear_handle_id (&self->refresher, g_source_remove);
  if (!is_application (self->current) && !is_heading (self->current))
    self->current.index = MIN (self->current.index, count (self, self->current.element) - 1);
  if (self->current.index < 0)
    self->current = (Entry){ "application", 0 };

  gboolean has_registers =
      pul_browser_show (self->browser, is_channel (self->current) ? self->current.index : -1);
  g_autoptr (GArray) entries = list_entries (self);
  g_autofree char *name = name_of (self, self->current);
  pul_rows_set_count (self->list, entries->len);
  gtk_label_set_text (self->title, name);
  gtk_widget_set_visible (self->remove,
                          !is_application (self->current) && !is_heading (self->current));
  gtk_notebook_set_show_tabs (self->views, has_registers);
  if (!has_registers)
    gtk_notebook_set_current_page (self->views, 0);
  pul_form_show (self->form, self->current.element, self->current.index);
  gtk_widget_set_visible (self->adders, strcmp (self->current.element, "recipes") == 0);
}

/* New rows have no place before they have been laid out. */
static gboolean
scroll_to_current (GtkWidget *list, GdkFrameClock *clock, gpointer data)
{
  SettingsPage *self = data;

  if (--self->frames)
    return G_SOURCE_CONTINUE;

  g_autoptr (GArray) entries = self->page.file ? list_entries (self) : NULL;
  for (guint i = 0; entries && i < entries->len; i++)
    if (strcmp (g_array_index (entries, Entry, i).element, self->current.element) == 0
        && g_array_index (entries, Entry, i).index == self->current.index)
      gtk_widget_activate_action (list, "list.scroll-to-item", "u", i);
  return G_SOURCE_REMOVE;
}

static void
choose (SettingsPage *self, Entry entry)
{
  pul_steps_break (&self->page.file->steps);
  self->current = entry;
  gtk_notebook_set_current_page (self->views, 0);
  show_all (self);
  if (!self->frames)
    gtk_widget_add_tick_callback (GTK_WIDGET (self->list), scroll_to_current, self, NULL);
  self->frames = 2;
}

static void
activate_row (gpointer self, guint row)
{
  Entry entry = entry_at (self, (int) row);

  if (entry.index >= 0)
    choose (self, entry);
}

void
pul_settings_page_add (PulPage *page, const char *element)
{
  SettingsPage *self = (SettingsPage *) page;

  choose (self, (Entry){ element, (int) pul_settings_add (settings_of (self), element) });
  gtk_widget_child_focus (gtk_notebook_get_nth_page (self->views, 0), GTK_DIR_TAB_FORWARD);
}

static void
on_kind_chosen (SettingsPage *self, GtkWidget *button)
{
  gtk_popover_popdown (GTK_POPOVER (self->kinds));
  pul_settings_page_add (&self->page, pul_setting_kind_find (gtk_widget_get_name (button))->name);
}

static void
on_add (SettingsPage *self, GtkWidget *button)
{
  Entry entry = entry_at (self, (int) pul_row_get_index (gtk_widget_get_parent (button)));
  graphene_rect_t place;

  if (entry.index < 0)
    {
      pul_settings_page_add (&self->page, entry.element);
      return;
    }

  gtk_popover_set_child (GTK_POPOVER (self->kinds), list_kinds (self, entry.element, FALSE));
  if (gtk_widget_compute_bounds (button, gtk_widget_get_parent (self->kinds), &place))
    gtk_popover_set_pointing_to (GTK_POPOVER (self->kinds),
                                 &(GdkRectangle){ (int) place.origin.x, (int) place.origin.y,
                                                  (int) place.size.width,
                                                  (int) place.size.height });
  gtk_popover_popup (GTK_POPOVER (self->kinds));
}

static void
on_remove (SettingsPage *self)
{
  pul_settings_remove (settings_of (self), self->current.element, self->current.index);
  show_all (self);
}

static GtkWidget *
build_row (gpointer self)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "node");

  pul_row_add_label (row, 0, NULL);
  pul_box_add (row,
               pul_icon_button_new ("list-add-symbolic", _ ("Add"), G_CALLBACK (on_add), self));
  return row;
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  SettingsPage *self = data;
  if (!self->page.file)
    return;

  Entry entry = entry_at (self, (int) index);
  g_autofree char *name = name_of (self, entry);

  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 0)), name);
  gtk_widget_set_visible (pul_row_get_child (row, 1), can_add (entry));
  pul_widget_describe (pul_row_get_child (row, 1), is_channel (entry) ? _ ("Add a channel")
                                                   : strcmp (entry.element, "archive") == 0
                                                       ? _ ("Add an archive")
                                                       : _ ("Add"));
  pul_widget_set_css_class (row, "folder", is_heading (entry));
  pul_widget_set_css_class (row, "current",
                            strcmp (entry.element, self->current.element) == 0
                                && entry.index == self->current.index);
}

void
pul_settings_page_show (PulPage *page, const char *element)
{
  SettingsPage *self = (SettingsPage *) page;

  if (strcmp (self->current.element, element) != 0)
    choose (self, (Entry){ element, 0 });
}

static void
build (PulPage *page)
{
  static const PulRowsClass rows = { build_row, show_row, activate_row };
  SettingsPage *self = (SettingsPage *) page;
  GtkWidget *both = pul_box_add (page->box, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  GtkWidget *form = pul_box_new (GTK_ORIENTATION_VERTICAL, 6, "form");
  GtkWidget *sheet = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *registers = pul_box_new (GTK_ORIENTATION_VERTICAL, 8, "form");

  self->current = (Entry){ "application", 0 };
  self->list = pul_rows_new (&rows, self);
  page->focus = GTK_WIDGET (self->list);
  g_object_set (pul_box_add (both, pul_scroller_new (page->focus)), "width-request", 230, "hexpand",
                FALSE, NULL);
  self->kinds = pul_box_add (
      both, g_object_new (GTK_TYPE_POPOVER, "position", GTK_POS_RIGHT, "has-arrow", FALSE, NULL));
  pul_box_add (both, gtk_separator_new (GTK_ORIENTATION_VERTICAL));

  GtkWidget *right =
      pul_box_add (both, g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                       "hexpand", TRUE, NULL));
  GtkWidget *header =
      pul_box_add (right, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 12, "form-header"));
  self->title = pul_box_add (header, g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END,
                                                   "max-width-chars", 24, NULL));
  gtk_widget_add_css_class (GTK_WIDGET (self->title), "title-3");
  self->remove = pul_box_add (header, pul_icon_button_new ("user-trash-symbolic", _ ("Remove"),
                                                           G_CALLBACK (on_remove), self));
  self->views = pul_box_add (
      right, g_object_new (GTK_TYPE_NOTEBOOK, "show-border", FALSE, "vexpand", TRUE, NULL));
  gtk_notebook_append_page (self->views, gtk_scrolled_window_new (),
                            gtk_label_new (_ ("Settings")));
  pul_box_add (sheet, form);
  self->adders = pul_box_add (sheet, list_kinds (self, "recipes", TRUE));
  gtk_widget_add_css_class (self->adders, "form");
  gtk_widget_set_halign (self->adders, GTK_ALIGN_START);
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (gtk_notebook_get_nth_page (self->views, 0)),
                                 sheet);
  gtk_notebook_append_page (self->views, registers, gtk_label_new (_ ("Registers")));
  self->form = pul_form_new (settings_of (self), form);
  self->browser = pul_browser_new (page, header, registers);
}

static void
show_later (gpointer self)
{
  ((SettingsPage *) self)->refresher = 0;
  show_all (self);
}

static void
refresh (PulPage *page)
{
  if (!((SettingsPage *) page)->refresher)
    ((SettingsPage *) page)->refresher = g_idle_add_once (show_later, page);
}

static void
tick (PulPage *page)
{
  pul_browser_tick (((SettingsPage *) page)->browser);
}

static void
go_to_line (PulPage *page, guint line)
{
  guint index;
  const char *element = pul_settings_find_line ((PulSettings *) page->file, line, &index);
  choose ((SettingsPage *) page, (Entry){ element, (int) index });
}

static void
close_page (PulPage *page)
{
  SettingsPage *self = (SettingsPage *) page;

  g_clear_handle_id (&self->refresher, g_source_remove);
  pul_browser_show (self->browser, -1);
  pul_form_show (self->form, NULL, 0);
}

const PulPageClass pul_settings_page_class = {
  sizeof (SettingsPage), build, refresh, tick, .go_to_line = go_to_line, .close = close_page
};
