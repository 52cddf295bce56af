/* The tool that lists operators' notes. */
#include "executive/windows/audit/actions.h"
#include "executive/windows/printing/actions.h"
#include "executive/windows/printing/parts.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

typedef struct
{
  PulSession *session;
  GtkWidget *tool;
  const char *mask; /* interned; NULL for all */
  GArray *listed;   /* of PulNote, newest first */
  gint64 armed;     /* the note whose button has been clicked once */
  GtkListView *list;
  GtkLabel *status;
  GtkWidget *all;
} Notes;

static const PulNote *
note_of (const Notes *self, GtkWidget *button)
{
  guint index = pul_row_get_index (gtk_widget_get_parent (button));
  return index < self->listed->len ? &g_array_index (self->listed, PulNote, index) : NULL;
}

static void
on_show (GtkWidget *button, Notes *self)
{
  if (!note_of (self, button))
    return;
  pul_session_show_note (self->session, note_of (self, button));
  pul_tool_close (self->tool);
}

static void
on_take_off (GtkWidget *button, Notes *self)
{
  const PulNote *note = note_of (self, button);
  gboolean sure = note && note->sequence == self->armed;

  self->armed = note && !sure ? note->sequence : 0;
  if (sure)
    pul_session_take_note_off (self->session, note);
  pul_rows_set_count (self->list, self->listed->len);
}

static GtkWidget *
build_row (gpointer self)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL);
  GtkWidget *texts =
      pul_box_add (row, g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                      "valign", GTK_ALIGN_CENTER, "hexpand", TRUE, NULL));
  GCallback handlers[] = { G_CALLBACK (on_show), G_CALLBACK (on_take_off) };

  pul_box_add_note (texts, " ", "job-title");
  pul_box_add_note (texts, " ", "status");
  for (gsize i = 0; i < G_N_ELEMENTS (handlers); i++)
    g_signal_connect (pul_box_add (row, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Show the mask"),
                                                      "valign", GTK_ALIGN_CENTER, NULL)),
                      "clicked", handlers[i], self);
  return row;
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  const Notes *self = data;
  if (index >= self->listed->len)
    return;

  const PulNote *note = &g_array_index (self->listed, PulNote, index);
  g_autofree char *time = pul_time_format (
      note->time, pul_session_get_station (self->session)->project->zone, "%Y-%m-%d %H:%M");
  g_autofree char *detail =
      g_strjoin (" · ", time, note->mask, *note->user ? note->user : NULL, NULL);

  gtk_label_set_text (GTK_LABEL (pul_row_get_child (pul_row_get_child (row, 0), 0)), note->text);
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (pul_row_get_child (row, 0), 1)), detail);
  gtk_widget_set_visible (pul_row_get_child (row, 1), !self->mask);
  gtk_button_set_label (GTK_BUTTON (pul_row_get_child (row, 2)),
                        note->sequence == self->armed ? _ ("Really remove") : _ ("Remove"));
}

static gboolean
are_same (const GArray *a, const GArray *b)
{
  for (guint i = 0; a->len == b->len && i < a->len; i++)
    if (g_array_index (a, PulNote, i).sequence != g_array_index (b, PulNote, i).sequence)
      return FALSE;
  return a->len == b->len;
}

static void
follow (GtkWidget *tool)
{
  Notes *self = pul_plain_tool_get (tool);
  const GArray *notes = pul_session_get_notes (self->session);
  g_autoptr (GArray) listed = g_array_new (FALSE, FALSE, sizeof (PulNote));

  for (guint i = notes->len; i-- > 0;)
    if (!self->mask || pul_name_equal (g_array_index (notes, PulNote, i).mask, self->mask))
      g_array_append_val (listed, g_array_index (notes, PulNote, i));
  gtk_widget_set_visible (self->all, listed->len < notes->len);
  gtk_label_set_text (
      self->status,
      pul_session_get_station (self->session)->project->workstation.notes
          ? _ ("To pin a note, click on a mask with the right button, or rest a finger on it.")
      : listed->len ? ""
                    : _ ("There are no notes."));
  if (are_same (listed, self->listed))
    return;
  g_array_unref (self->listed);
  self->listed = g_steal_pointer (&listed);
  pul_rows_set_count (self->list, self->listed->len);
}

static void
choose_mask (Notes *self, const char *mask)
{
  self->mask = g_intern_string (mask);
  follow (self->tool);
  pul_rows_set_count (self->list, self->listed->len);
}

static void
show_all (Notes *self)
{
  choose_mask (self, NULL);
}

static void
free_notes (gpointer self)
{
  g_array_unref (((Notes *) self)->listed);
  g_free (self);
}

static GtkWidget *
build (PulSession *session)
{
  static const PulRowsClass rows = { build_row, show_row };
  Notes *self = g_new0 (Notes, 1);

  *self = (Notes){ session, pul_plain_tool_new (self, free_notes),
                   .listed = g_array_new (FALSE, FALSE, sizeof (PulNote)),
                   .list = pul_rows_new (&rows, self) };
  gtk_widget_add_css_class (GTK_WIDGET (self->list), "jobs");
  gtk_widget_set_vexpand (pul_box_add (self->tool, pul_scroller_new (GTK_WIDGET (self->list))),
                          TRUE);

  GtkWidget *bar = pul_plain_tool_add_bar (self->tool);
  self->status = pul_box_add_note (bar, " ", "status");
  self->all = pul_box_add (bar, pul_text_button_new (_ ("All notes"), G_CALLBACK (show_all), self));
  return self->tool;
}

static void
stop (GtkWidget *tool)
{
  g_array_set_size (((Notes *) pul_plain_tool_get (tool))->listed, 0);
}

void
pul_open_notes (PulExecutive *executive, const char *mask)
{
  static const PulToolClass class = {
    N_ ("Notes"), { 680, 320 }, build, .tick = follow, .stop = stop
  };

  choose_mask (pul_plain_tool_get (pul_executive_open_tool (executive, &class, PUL_AT_THE_POINTER)),
               mask);
}
