/* The tool that shows a text file or a picture. */

#include "executive/windows/printing/actions.h"
#include "executive/windows/printing/file-pages.h"
#include "executive/windows/printing/parts.h"

#include <math.h>

#define BYTES_AT_A_TIME 32768

typedef struct
{
  PulSession *session; /* NULL once it is closed */
  GtkWidget *tool;
  guint reading; /* requests that have not been answered */
  PulContent *content;
  const char *unshown; /* the rest of its text */
  guint filler;
  guint scroller;
  const char *match; /* in its folded text; or NULL */

  GtkWidget *search_bar;
  GtkEditable *search;
  GtkLabel *matches;
  GtkWidget *print;
  GtkStack *pages;
  GtkLabel *remark;
  GtkTextView *view;
  GtkWidget *preview;
} Viewer;

static void
scroll_to_match (gpointer data)
{
  Viewer *self = data;

  self->scroller = 0;
  gtk_text_view_scroll_to_mark (self->view,
                                gtk_text_buffer_get_insert (gtk_text_view_get_buffer (self->view)),
                                0.1, FALSE, 0, 0);
}

static void
show_match (Viewer *self)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->view);
  GtkTextIter start;
  GtkTextIter end;

  g_clear_handle_id (&self->scroller, g_source_remove);
  gtk_text_buffer_get_bounds (buffer, &start, &end);
  gtk_text_buffer_remove_tag_by_name (buffer, "match", &start, &end);
  if (!self->match || !self->content)
    return;
  gtk_text_iter_set_offset (&start,
                            (int) g_utf8_pointer_to_offset (self->content->folded, self->match));
  end = start;
  gtk_text_iter_forward_chars (&end,
                               (int) g_utf8_strlen (gtk_editable_get_text (self->search), -1));
  gtk_text_buffer_apply_tag_by_name (buffer, "match", &start, &end);
  gtk_text_buffer_place_cursor (buffer, &start);
  scroll_to_match (self);
  /* Again once the view has laid out every line: until then it only guesses their heights. */
  self->scroller = g_idle_add_once (scroll_to_match, self);
}

/* A @step of 0 stays where it is, if the text is there. */
static void
find (Viewer *self, int step)
{
  g_autofree char *wanted = pul_content_fold (gtk_editable_get_text (self->search));
  g_autoptr (GPtrArray) places = g_ptr_array_new ();
  gsize length = strlen (wanted);
  guint before = 0;

  for (const char *p = self->content && length ? self->content->folded : NULL; p && *p; p++)
    if (*p == *wanted && strncmp (p, wanted, length) == 0)
      {
        g_ptr_array_add (places, (gpointer) p);
        before += self->match && p < self->match;
        p += length - 1;
      }

  guint index = places->len ? (before + places->len + step) % places->len : 0;
  g_autofree char *count = g_strdup_printf (_ ("%u of %u"), index + 1, places->len);
  self->match = places->len ? places->pdata[index] : NULL;
  gtk_label_set_text (self->matches, self->match ? count : *wanted ? _ ("Not found") : "");
  show_match (self);
}

static void
find_afresh (Viewer *self)
{
  find (self, 0);
}

static void
find_next (Viewer *self)
{
  find (self, 1);
}

static void
find_previous (Viewer *self)
{
  find (self, -1);
}

/* A little at a time, since the masks go on meanwhile. */
static gboolean
fill (gpointer data)
{
  Viewer *self = data;
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->view);
  const char *end = self->unshown + strnlen (self->unshown, BYTES_AT_A_TIME);
  GtkTextIter iter;

  end += strcspn (end, "\n\f");

  g_autofree char *part = g_strndup (self->unshown, end - self->unshown);
  gtk_text_buffer_get_end_iter (buffer, &iter);
  gtk_text_buffer_insert (buffer, &iter, g_strdelimit (part, "\f", '\n'), -1);
  if (self->unshown == self->content->text)
    {
      gtk_text_buffer_get_start_iter (buffer, &iter);
      gtk_text_buffer_place_cursor (buffer, &iter);
    }
  self->unshown = end;
  if (*end)
    return G_SOURCE_CONTINUE;
  self->filler = 0;
  find (self, 0);
  return G_SOURCE_REMOVE;
}

static void
show_remark (Viewer *self, const char *text, gboolean is_problem)
{
  gtk_label_set_text (self->remark, text);
  pul_widget_set_css_class (self->remark, "problem", is_problem);
  gtk_stack_set_visible_child_name (self->pages, "remark");
}

static void
forget (Viewer *self)
{
  g_clear_handle_id (&self->filler, g_source_remove);
  g_clear_handle_id (&self->scroller, g_source_remove);
  g_clear_pointer (&self->content, pul_content_unref);
  self->match = NULL;
}

static void
on_read (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkWidget) tool = data;
  Viewer *self = pul_plain_tool_get (tool);
  g_autoptr (GError) error = NULL;
  g_autoptr (PulContent) content = g_task_propagate_pointer (G_TASK (result), &error);

  if (--self->reading || !self->session)
    return;
  if (!content)
    {
      g_autofree char *text = g_strdup_printf (_ ("The file cannot be shown: %s"), error->message);

      show_remark (self, text, TRUE);
      return;
    }

  self->content = pul_content_ref (content);
  pul_tool_set_title (tool, content->name);
  gtk_widget_set_sensitive (self->print, TRUE);
  gtk_widget_set_visible (self->search_bar, content->text != NULL);
  if (content->pdf)
    show_remark (self, _ ("A PDF file can be printed, but not shown."), FALSE);
  else
    gtk_stack_set_visible_child_name (self->pages, content->text ? "text" : "picture");
  if (content->image)
    pul_preview_show (self->preview, content->preview, pul_image_get_size (content->image));
  if (content->text)
    {
      GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (tool));

      /* For the keys that scroll; the search field would bring up the screen keyboard. */
      if (focus && gtk_widget_is_ancestor (tool, focus))
        gtk_widget_grab_focus (GTK_WIDGET (self->view));
      gtk_text_view_set_wrap_mode (
          self->view, content->widest > PUL_WIDEST_TABLE ? GTK_WRAP_WORD_CHAR : GTK_WRAP_NONE);
      self->unshown = content->text;
      /* Before the view's own idle, which lays out all that it has got. */
      self->filler = g_idle_add_full (GTK_TEXT_VIEW_PRIORITY_VALIDATE - 1, fill, self, NULL);
    }
}

static void
print (Viewer *self)
{
  pul_content_print (self->content, self->tool, self->session);
}

static gboolean
on_key (GtkWidget *tool, guint keyval, guint code, GdkModifierType state)
{
  return state & GDK_CONTROL_MASK && gdk_keyval_to_lower (keyval) == GDK_KEY_f
         && gtk_widget_grab_focus (GTK_WIDGET (((Viewer *) pul_plain_tool_get (tool))->search));
}

static void
add_bar (Viewer *self)
{
  GtkWidget *bar = pul_plain_tool_add_bar (self->tool);

  self->search_bar = pul_plain_tool_add_bar (bar);
  self->search =
      pul_box_add (self->search_bar, g_object_new (GTK_TYPE_ENTRY, "placeholder-text", _ ("Search"),
                                                   "width-chars", 22, NULL));
  pul_widget_set_accessible_name (self->search, _ ("Search"));
  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (find_afresh), self);
  g_signal_connect_swapped (self->search, "activate", G_CALLBACK (find_next), self);
  pul_box_add (self->search_bar, pul_icon_button_new ("go-up-symbolic", _ ("Find the previous"),
                                                      G_CALLBACK (find_previous), self));
  pul_box_add (self->search_bar, pul_icon_button_new ("go-down-symbolic", _ ("Find the next"),
                                                      G_CALLBACK (find_next), self));
  self->matches = pul_row_add_label (bar, 0, "status");
  self->print = pul_box_add (bar, pul_text_button_new (_ ("Print"), G_CALLBACK (print), self));
}

static GtkWidget *
build (PulSession *session)
{
  Viewer *self = g_new0 (Viewer, 1);

  self->session = session;
  self->tool = pul_plain_tool_new (self, g_free);
  add_bar (self);
  self->pages = pul_box_add (self->tool, g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, NULL));
  self->remark =
      g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
  self->view =
      g_object_new (GTK_TYPE_TEXT_VIEW, "editable", FALSE, "cursor-visible", FALSE, "left-margin",
                    10, "right-margin", 10, "top-margin", 8, "bottom-margin", 8, NULL);
  self->preview = pul_preview_new ();
  gtk_text_buffer_set_enable_undo (gtk_text_view_get_buffer (self->view), FALSE);
  gtk_text_buffer_create_tag (gtk_text_view_get_buffer (self->view), "match", "background",
                              "#1c71d8", "foreground", "#ffffff", NULL);
  gtk_stack_add_named (self->pages, GTK_WIDGET (self->remark), "remark");
  gtk_stack_add_named (self->pages,
                       g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view,
                                     "overlay-scrolling", FALSE, NULL),
                       "text");
  gtk_stack_add_named (self->pages, self->preview, "picture");
  pul_widget_control (self->tool, gtk_event_controller_key_new (), "key-pressed", on_key, NULL);
  return self->tool;
}

static void
stop (GtkWidget *tool)
{
  Viewer *self = pul_plain_tool_get (tool);

  forget (self);
  self->session = NULL;
}

static const PulToolClass viewer_tool = { N_ ("File"), { 860, 620 }, build, .stop = stop };

gboolean
pul_perform_display_file (PulExecutive *executive, const PulAction *action, GError **error)
{
  GtkWidget *tool = pul_executive_open_tool (executive, &viewer_tool, PUL_AT_THE_POINTER);
  Viewer *self = pul_plain_tool_get (tool);

  forget (self);
  gtk_editable_set_text (self->search, "");
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->view), "", 0);
  pul_preview_show (self->preview, NULL, (PulXY){ 0 });
  gtk_widget_hide (self->search_bar);
  gtk_widget_set_sensitive (self->print, FALSE);
  show_remark (self, _ ("Reading…"), FALSE);
  pul_tool_set_title (tool, action->arguments[0].text);

  self->reading++;
  pul_content_read (self->session, action->arguments[0].text, FALSE, on_read, g_object_ref (tool));
  return TRUE;
}

gboolean
pul_perform_file_print (PulExecutive *executive, const PulAction *action, GError **error)
{
  pul_print_file (NULL, pul_executive_get_session (executive), action->arguments[0].text, FALSE);
  return TRUE;
}
