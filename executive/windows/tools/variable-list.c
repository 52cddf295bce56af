#include "executive/windows/tools/variable-list.h"

#include "executive/windows/tools/variable-row.h"
#include "runtime/base/text.h"
#include "runtime/variables/search.h"
#include "widgets/canvas/parts.h"

G_DECLARE_FINAL_TYPE (PulLiveStrip, pul_live_strip, PUL, LIVE_STRIP, GtkWidget)

/* The list view keeps two hundred rows whatever its height, so a row paints itself, and only while
 * it is in sight. */
struct _PulLiveStrip
{
  GtkWidget parent;
  PulLiveList *list;
  gboolean painted;
};

struct _PulLiveList
{
  GtkBox parent;
  PulSession *session;
  PulStation *station; /* NULL once it is stopped */
  gboolean detailed;
  PulLiveFilter filter;
  PulVariableSearch *search;
  GArray *found; /* ids, before their quality is looked at */
  GArray *shown;
  char *chosen;

  GtkWidget *bar;
  GtkEditable *entry;
  GtkListView *view;
  GtkAdjustment *scroll;
  GtkLabel *note;
};

G_DEFINE_FINAL_TYPE (PulLiveStrip, pul_live_strip, GTK_TYPE_WIDGET)
G_DEFINE_FINAL_TYPE (PulLiveList, pul_live_list, GTK_TYPE_BOX)

guint
pul_live_list_count (PulLiveList *self)
{
  return self->station ? self->shown->len : 0;
}

const PulVariable *
pul_live_list_get (PulLiveList *self, guint index)
{
  return index < pul_live_list_count (self) ? pul_variable_base_get (
             self->station->project->variables, g_array_index (self->shown, PulVarId, index))
                                            : NULL;
}

static const PulVariable *
variable_of (GtkWidget *strip)
{
  return pul_live_list_get (PUL_LIVE_STRIP (strip)->list, pul_row_get_index (strip));
}

static gboolean
is_in_sight (GtkWidget *strip)
{
  GtkAdjustment *scroll = PUL_LIVE_STRIP (strip)->list->scroll;
  double top = (double) pul_row_get_index (strip) * PUL_VARIABLE_ROW_HEIGHT
               - gtk_adjustment_get_value (scroll);

  return top > -PUL_VARIABLE_ROW_HEIGHT && top < gtk_adjustment_get_page_size (scroll);
}

static void
strip_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PulLiveStrip *self = PUL_LIVE_STRIP (widget);
  const PulVariable *variable = variable_of (widget);

  self->painted = variable && is_in_sight (widget);
  if (self->painted)
    pul_variable_row_paint (
        widget, snapshot, self->list->station, pul_session_get_language (self->list->session),
        variable, self->list->detailed,
        self->list->chosen && pul_name_equal (self->list->chosen, variable->name));
}

static void
pul_live_strip_class_init (PulLiveStripClass *class)
{
  GTK_WIDGET_CLASS (class)->snapshot = strip_snapshot;
}

static void
pul_live_strip_init (PulLiveStrip *self)
{
}

static char *
get_dragged_name (GtkWidget *strip)
{
  return variable_of (strip) ? g_strdup (variable_of (strip)->name) : NULL;
}

static GtkWidget *
build_row (gpointer list)
{
  PulLiveStrip *strip =
      g_object_new (pul_live_strip_get_type (), "height-request", PUL_VARIABLE_ROW_HEIGHT, NULL);

  strip->list = list;
  pul_widget_offer_drag (GTK_WIDGET (strip), get_dragged_name);
  return GTK_WIDGET (strip);
}

static void
show_row (GtkWidget *strip, guint index, gpointer list)
{
  if (PUL_LIVE_STRIP (strip)->painted || is_in_sight (strip))
    gtk_widget_queue_draw (strip);
}

static void
on_scrolled (PulLiveList *self)
{
  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->view)); row;
       row = gtk_widget_get_next_sibling (row))
    {
      GtkWidget *strip = gtk_widget_get_first_child (row);

      if (PUL_IS_LIVE_STRIP (strip) && PUL_LIVE_STRIP (strip)->painted != is_in_sight (strip))
        gtk_widget_queue_draw (strip);
    }
}

void
pul_live_list_choose (PulLiveList *self, guint index)
{
  g_autofree char *name =
      index < pul_live_list_count (self) ? g_strdup (pul_live_list_get (self, index)->name) : NULL;

  if (!name)
    return;
  g_free (self->chosen);
  self->chosen = g_strdup (name);
  pul_rows_set_count (self->view, self->shown->len);
  g_signal_emit_by_name (self, "chosen", name);
}

/* A name that is typed in full is meant, though it be a part of others above it. */
static void
choose_typed (PulLiveList *self)
{
  g_autofree char *typed = pul_trim (g_strdup (gtk_editable_get_text (self->entry)));
  guint index = 0;

  while (index < pul_live_list_count (self)
         && !pul_name_equal (pul_live_list_get (self, index)->name, typed))
    index++;
  if (*typed)
    pul_live_list_choose (self, index < pul_live_list_count (self) ? index : 0);
}

static void
show_found (PulLiveList *self)
{
  g_auto (PulSample) sample = { 0 };

  g_array_set_size (self->shown, 0);
  if (!self->filter.not_good)
    g_array_append_vals (self->shown, self->found->data, self->found->len);
  for (guint i = 0; self->filter.not_good && i < self->found->len; i++)
    {
      pul_live_table_read (self->station->live, g_array_index (self->found, PulVarId, i), &sample);
      if (!pul_sample_is_good (&sample))
        g_array_append_val (self->shown, g_array_index (self->found, PulVarId, i));
    }

  pul_rows_set_count (self->view, self->shown->len);
  pul_label_show_text (self->note, self->shown->len ? NULL : _ ("Nothing found"));
}

static gboolean
passes (const PulLiveFilter *filter, const PulVariable *variable)
{
  return (!filter->numeric || pul_variable_is_number (variable))
         && (!filter->archived || variable->archiving.archive)
         && (!filter->channel
             || (variable->channel && pul_name_equal (variable->channel->name, filter->channel)))
         && (!filter->group
             || pul_name_equal (pul_variable_get_attribute (variable, "Group"), filter->group));
}

static void
find (PulLiveList *self)
{
  if (!self->station)
    return;

  g_autoptr (GArray) ids =
      pul_variable_search_run (self->search, gtk_editable_get_text (self->entry));
  g_array_set_size (self->found, 0);
  for (guint i = 0; i < ids->len; i++)
    if (passes (&self->filter, pul_variable_base_get (self->station->project->variables,
                                                      g_array_index (ids, PulVarId, i))))
      g_array_append_val (self->found, g_array_index (ids, PulVarId, i));
  show_found (self);
}

static void
find_from_top (PulLiveList *self)
{
  gtk_adjustment_set_value (self->scroll, 0);
  find (self);
}

void
pul_live_list_set_filter (PulLiveList *self, PulLiveFilter filter)
{
  self->filter = filter;
  find_from_top (self);
}

void
pul_live_list_tick (PulLiveList *self)
{
  if (self->station && self->filter.not_good)
    show_found (self);
  else if (self->station)
    pul_rows_set_count (self->view, self->shown->len);
}

void
pul_live_list_stop (PulLiveList *self)
{
  g_clear_pointer (&self->search, pul_variable_search_free);
  self->station = NULL;
}

void
pul_live_list_follow_station (PulLiveList *self)
{
  pul_live_list_stop (self);
  self->station = pul_session_get_station (self->session);
  self->search = pul_variable_search_new (self->station->project->variables);
  pul_variable_search_set_language (self->search, pul_session_get_language (self->session));
  g_array_set_size (self->shown, 0);
  find (self);
}

/* Typing among the rows searches. */
static gboolean
on_key (GtkWidget *view, guint keyval, guint code, GdkModifierType state)
{
  PulLiveList *self = PUL_LIVE_LIST (gtk_widget_get_ancestor (view, PUL_TYPE_LIVE_LIST));
  char typed[8] = "";

  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)
      || !g_unichar_isgraph (gdk_keyval_to_unicode (keyval)))
    return FALSE;
  g_unichar_to_utf8 (gdk_keyval_to_unicode (keyval), typed);
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
  gtk_editable_set_text (self->entry, typed);
  gtk_editable_set_position (self->entry, -1);
  return TRUE;
}

/* Not the entry, or a keyboard on the screen would cover the list unasked. */
static gboolean
list_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PUL_LIVE_LIST (widget)->view));
}

GtkWidget *
pul_live_list_get_bar (PulLiveList *self)
{
  return self->bar;
}

GtkEditable *
pul_live_list_get_entry (PulLiveList *self)
{
  return self->entry;
}

PulLiveList *
pul_live_list_new (PulSession *session, gboolean detailed)
{
  static const PulRowsClass rows = { build_row, show_row,
                                     (void (*) (gpointer, guint)) pul_live_list_choose };
  PulLiveList *self = g_object_new (PUL_TYPE_LIVE_LIST, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "width-request", 240, NULL);

  self->session = session;
  self->detailed = detailed;
  self->bar = pul_box_add (self, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "bar"));
  /* A search entry would keep Escape, which closes the tool, to itself. */
  self->entry = pul_box_add (self->bar, g_object_new (GTK_TYPE_ENTRY, "placeholder-text",
                                                      _ ("Search the variables"),
                                                      "primary-icon-name", "edit-find-symbolic",
                                                      "hexpand", TRUE, "width-chars", 8, NULL));
  self->note = pul_box_add_note (self, NULL, "note");
  self->view = pul_rows_new (&rows, self);
  self->scroll = g_object_ref (gtk_scrolled_window_get_vadjustment (pul_box_add (
      self, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "hscrollbar-policy",
                          GTK_POLICY_NEVER, "overlay-scrolling", FALSE, "vexpand", TRUE, NULL))));

  pul_widget_set_accessible_name (self->entry, _ ("Search the variables"));
  pul_widget_set_accessible_name (self->view, _ ("Variables"));
  pul_widget_control (self->view, gtk_event_controller_key_new (), "key-pressed", on_key, NULL);
  g_signal_connect_object (self->entry, "changed", G_CALLBACK (find_from_top), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->entry, "activate", G_CALLBACK (choose_typed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->scroll, "value-changed", G_CALLBACK (on_scrolled), self);
  g_signal_connect_swapped (self->scroll, "changed", G_CALLBACK (on_scrolled), self);
  pul_live_list_follow_station (self);
  return self;
}

static void
list_dispose (GObject *object)
{
  g_signal_handlers_disconnect_by_data (PUL_LIVE_LIST (object)->scroll, object);
  pul_live_list_stop (PUL_LIVE_LIST (object));
  G_OBJECT_CLASS (pul_live_list_parent_class)->dispose (object);
}

static void
list_finalize (GObject *object)
{
  PulLiveList *self = PUL_LIVE_LIST (object);

  g_object_unref (self->scroll);
  g_array_unref (self->found);
  g_array_unref (self->shown);
  g_free (self->chosen);
  G_OBJECT_CLASS (pul_live_list_parent_class)->finalize (object);
}

void
pul_variable_tools_load_style (void)
{
  static GtkCssProvider *style;

  if (style)
    return;
  style = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (style, "/org/pulpit/Pulpit/variables.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void
pul_live_list_class_init (PulLiveListClass *class)
{

  G_OBJECT_CLASS (class)->dispose = list_dispose;
  G_OBJECT_CLASS (class)->finalize = list_finalize;
  GTK_WIDGET_CLASS (class)->grab_focus = list_grab_focus;
  g_signal_new ("chosen", PUL_TYPE_LIVE_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                1, G_TYPE_STRING);
  pul_variable_tools_load_style ();
}

static void
pul_live_list_init (PulLiveList *self)
{
  self->found = g_array_new (FALSE, FALSE, sizeof (PulVarId));
  self->shown = g_array_new (FALSE, FALSE, sizeof (PulVarId));
  gtk_widget_add_css_class (GTK_WIDGET (self), "live-list");
}
