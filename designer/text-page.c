/* The tab of any text file. */
#include "designer/page.h"
#include "designer/parts/action-builder.h"
#include "designer/project/plain-text.h"
#include "runtime/base/text.h"

#include <gtksourceview/gtksource.h>

#define PROBLEM "problem"

typedef struct
{
  PulPage page;
  GtkTextBuffer *buffer;
  GtkSourceSearchContext *search;
  GtkWidget *search_bar;
  GtkEditable *search_entry;
  char *saved; /* NULL while that is not known */
  guint64 version;
} TextPage;

static GtkTextBuffer *
buffer_of (PulPage *page)
{
  return ((TextPage *) page)->buffer;
}

static void
on_changed (PulPage *page)
{
  char *text = pul_text_buffer_get_all (buffer_of (page));
  pul_plain_text_set ((PulPlainText *) page->file, text,
                      g_strcmp0 (text, ((TextPage *) page)->saved) == 0);
}

static void
mark_problems (PulPage *page)
{
  const GArray *problems = pul_workbench_get_problems (page->workbench)->list;
  GtkTextIter start;
  GtkTextIter end;

  gtk_text_buffer_get_bounds (buffer_of (page), &start, &end);
  gtk_source_buffer_remove_source_marks (GTK_SOURCE_BUFFER (buffer_of (page)), &start, &end,
                                         PROBLEM);
  for (guint i = 0; i < problems->len; i++)
    {
      const PulProblem *problem = &g_array_index (problems, PulProblem, i);
      if (problem->at.file == page->file->path && problem->at.line
          && gtk_text_buffer_get_iter_at_line (buffer_of (page), &start,
                                               (int) problem->at.line - 1))
        g_object_set_data_full (G_OBJECT (gtk_source_buffer_create_source_mark (
                                    GTK_SOURCE_BUFFER (buffer_of (page)), NULL, PROBLEM, &start)),
                                PROBLEM, g_strdup (problem->text), g_free);
    }
}

static char *
explain_mark (GtkSourceMarkAttributes *attributes, GObject *mark)
{
  return g_strdup (g_object_get_data (mark, PROBLEM));
}

static GtkTextIter
find_cursor (PulPage *page)
{
  GtkTextIter cursor;

  gtk_text_buffer_get_iter_at_mark (buffer_of (page), &cursor,
                                    gtk_text_buffer_get_insert (buffer_of (page)));
  return cursor;
}

static void
show_place (PulPage *page)
{
  GtkTextIter cursor = find_cursor (page);
  int line = gtk_text_iter_get_line (&cursor);
  g_autoptr (GSList) marks = gtk_source_buffer_get_source_marks_at_line (
      GTK_SOURCE_BUFFER (buffer_of (page)), line, PROBLEM);
  g_autofree char *text =
      g_strdup_printf ("%d:%d    %s", line + 1, gtk_text_iter_get_line_offset (&cursor) + 1,
                       marks ? (char *) g_object_get_data (marks->data, PROBLEM) : "");

  pul_page_show_status (page, text);
  pul_page_update_commands (page);
}

static void
refresh (PulPage *page)
{
  TextPage *self = (TextPage *) page;

  if (!pul_file_is_modified (page->file))
    {
      g_free (self->saved);
      self->saved = g_strdup (((PulPlainText *) page->file)->text);
    }
  if (self->version == page->file->version)
    mark_problems (page);
  self->version = page->file->version;
  show_place (page);
}

static void
reveal_cursor (PulPage *page)
{
  gtk_text_view_scroll_to_mark (GTK_TEXT_VIEW (page->focus),
                                gtk_text_buffer_get_insert (buffer_of (page)), 0.2, FALSE, 0, 0);
}

/* While it is typed the match grows where it is, and Enter goes to the next. */
static void
search_from (TextPage *self, gboolean next)
{
  GtkTextIter bounds[2];
  GtkTextIter start;
  GtkTextIter end;

  gtk_source_search_settings_set_search_text (gtk_source_search_context_get_settings (self->search),
                                              gtk_editable_get_text (self->search_entry));
  gtk_text_buffer_get_selection_bounds (self->buffer, &bounds[0], &bounds[1]);
  gboolean found =
      gtk_source_search_context_forward (self->search, &bounds[next], &start, &end, NULL);
  gtk_text_buffer_select_range (self->buffer, found ? &start : &bounds[0],
                                found ? &end : &bounds[0]);
  pul_widget_set_css_class (self->search_entry, "error",
                            !found && *gtk_editable_get_text (self->search_entry));
  reveal_cursor (&self->page);
}

static void
on_search_changed (TextPage *self)
{
  search_from (self, FALSE);
}

static void
on_search_next (TextPage *self)
{
  search_from (self, TRUE);
}

static void
on_search_stopped (TextPage *self)
{
  gtk_widget_grab_focus (self->page.focus);
  gtk_widget_hide (self->search_bar);
  gtk_source_search_context_set_highlight (self->search, FALSE);
}

static void
find (PulPage *page, const char *name)
{
  TextPage *self = (TextPage *) page;

  gtk_widget_show (self->search_bar);
  gtk_source_search_context_set_highlight (self->search, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->search_entry));
  gtk_editable_select_region (self->search_entry, 0, -1);
}

static void
pass_to_view (PulPage *page, const char *name)
{
  const char *group = strstr ("undo redo", name)        ? "text."
                      : strstr ("cut copy paste", name) ? "clipboard."
                                                        : "selection.";
  g_autofree char *action = g_strconcat (group, name, NULL);

  gtk_widget_activate_action (page->focus, action, NULL);
}

static gboolean
can_undo (PulPage *page)
{
  return gtk_text_buffer_get_can_undo (buffer_of (page));
}

static gboolean
can_redo (PulPage *page)
{
  return gtk_text_buffer_get_can_redo (buffer_of (page));
}

static const PulPageCommand commands[] = {
  { "undo", pass_to_view, can_undo },
  { "redo", pass_to_view, can_redo },
  { "cut", pass_to_view },
  { "copy", pass_to_view },
  { "paste", pass_to_view },
  { "delete", pass_to_view },
  { "select-all", pass_to_view },
  { "find", find },
  { 0 },
};

/* Definitions, scenarios and macros all have comments and quoted texts as a shell has. */
static GtkSourceLanguage *
choose_language (const char *path)
{
  static const char *const languages[] = { ".trend", "xml",       ".mask",  "xml",    ".def",
                                           "pulpit", ".scenario", "pulpit", ".macro", "pulpit",
                                           ".msg",   "pulpit",    NULL };
  GtkSourceLanguageManager *manager = gtk_source_language_manager_get_default ();

  for (const char *const *each = languages; *each; each += 2)
    if (g_str_has_suffix (path, each[0]))
      return gtk_source_language_manager_get_language (manager, each[1]);
  return gtk_source_language_manager_guess_language (manager, path, NULL);
}

static void
start_library (void)
{
  static gboolean started;

  if (started)
    return;
  started = TRUE;
  gtk_source_init ();
  gtk_source_language_manager_append_search_path (gtk_source_language_manager_get_default (),
                                                  "resource:///org/pulpit/Pulpit/languages/");
}

static GtkWidget *
build_view (TextPage *self)
{
  g_autoptr (GtkSourceMarkAttributes) attributes = gtk_source_mark_attributes_new ();
  GtkWidget *view =
      g_object_new (GTK_SOURCE_TYPE_VIEW, "buffer", self->buffer, "monospace", TRUE,
                    "show-line-numbers", TRUE, "show-line-marks", TRUE, "auto-indent", TRUE,
                    "tab-width", 4, "left-margin", 6, "top-margin", 6, "vexpand", TRUE, NULL);

  gtk_source_mark_attributes_set_background (attributes, &(GdkRGBA){ 0.84F, 0.16F, 0.16F, 0.14F });
  gtk_source_mark_attributes_set_icon_name (attributes, "dialog-error-symbolic");
  g_signal_connect (attributes, "query-tooltip-text", G_CALLBACK (explain_mark), NULL);
  gtk_source_view_set_mark_attributes (GTK_SOURCE_VIEW (view), PROBLEM, attributes, 0);
  pul_widget_set_accessible_name (view, _ ("Text"));
  return view;
}

/* Beneath the line of the cursor. */
static void
insert_action (GtkEditable *entry, PulPage *page)
{
  GtkTextIter place = find_cursor (page);
  const char *text = gtk_editable_get_text (entry);
  if (!*text)
    return;

  if (!gtk_text_iter_ends_line (&place))
    gtk_text_iter_forward_to_line_end (&place);

  g_autofree char *line = g_strconcat (gtk_text_iter_starts_line (&place) ? "" : "\n", text, NULL);
  gtk_text_buffer_insert (buffer_of (page), &place, line, -1);
  gtk_text_buffer_place_cursor (buffer_of (page), &place);
  gtk_editable_set_text (entry, "");
}

static void
on_insert_clicked (GtkWidget *entry)
{
  g_signal_emit_by_name (entry, "activate");
}

static void
add_action_bar (PulPage *page)
{
  const PulDesk *desk = pul_workbench_get_desk (page->workbench);
  GtkWidget *bar = pul_box_add (page->box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "tools"));
  GtkWidget *entry = pul_box_add (
      bar, g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, "placeholder-text", _ ("Action"), NULL));

  pul_widget_set_accessible_name (entry, _ ("Action"));
  pul_entry_complete (entry, PUL_OFFER_ACTIONS, desk);
  pul_box_add (bar, pul_action_builder_new (entry, desk));
  pul_box_add (bar, pul_text_button_new (_ ("Add"), G_CALLBACK (on_insert_clicked), entry));
  g_signal_connect (entry, "activate", G_CALLBACK (insert_action), page);
}

static void
build (PulPage *page)
{
  TextPage *self = (TextPage *) page;
  GtkTextIter start;

  start_library ();
  self->buffer =
      g_object_new (GTK_SOURCE_TYPE_BUFFER, "language", choose_language (page->file->path),
                    "implicit-trailing-newline", FALSE, "style-scheme",
                    gtk_source_style_scheme_manager_get_scheme (
                        gtk_source_style_scheme_manager_get_default (), "Adwaita"),
                    NULL);
  gtk_text_buffer_set_max_undo_levels (self->buffer, 0);
  gtk_text_buffer_set_text (self->buffer, ((PulPlainText *) page->file)->text, -1);
  gtk_text_buffer_get_start_iter (self->buffer, &start);
  gtk_text_buffer_place_cursor (self->buffer, &start);
  self->search = gtk_source_search_context_new (GTK_SOURCE_BUFFER (self->buffer), NULL);
  gtk_source_search_settings_set_wrap_around (gtk_source_search_context_get_settings (self->search),
                                              TRUE);

  self->search_bar = pul_box_add (page->box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "tools"));
  self->search_entry = pul_box_add (
      self->search_bar, g_object_new (GTK_TYPE_SEARCH_ENTRY, "width-request", 300, NULL));
  pul_widget_set_accessible_name (self->search_entry, _ ("Search"));
  gtk_widget_hide (self->search_bar);
  if (pul_name_matches ("*.act", page->file->path))
    add_action_bar (page);
  page->focus = build_view (self);
  pul_box_add (page->box, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", page->focus, NULL));

  g_signal_connect_swapped (self->search_entry, "changed", G_CALLBACK (on_search_changed), self);
  g_signal_connect_swapped (self->search_entry, "activate", G_CALLBACK (on_search_next), self);
  g_signal_connect_swapped (self->search_entry, "stop-search", G_CALLBACK (on_search_stopped),
                            self);
  g_signal_connect_swapped (self->buffer, "changed", G_CALLBACK (on_changed), page);
  g_signal_connect_swapped (self->buffer, "cursor-moved", G_CALLBACK (show_place), page);
}

static void
go_to_line (PulPage *page, guint line)
{
  GtkTextIter place;

  gtk_text_buffer_get_iter_at_line (buffer_of (page), &place, (int) line - 1);
  gtk_text_buffer_place_cursor (buffer_of (page), &place);
  reveal_cursor (page);
}

static char *
get_variable (PulPage *page)
{
  GtkTextIter start;
  GtkTextIter end;

  return gtk_text_buffer_get_selection_bounds (buffer_of (page), &start, &end)
             ? gtk_text_iter_get_text (&start, &end)
             : NULL;
}

static void
close_page (PulPage *page)
{
  TextPage *self = (TextPage *) page;

  g_signal_handlers_disconnect_by_data (self->buffer, page);
  g_signal_handlers_disconnect_by_data (self->search_entry, page);
  g_clear_object (&self->search);
  g_clear_object (&self->buffer);
  g_clear_pointer (&self->saved, g_free);
}

const PulPageClass pul_text_page_class = { sizeof (TextPage),
                                           build,
                                           refresh,
                                           .go_to_line = go_to_line,
                                           .get_variable = get_variable,
                                           .close = close_page,
                                           .commands = commands };
