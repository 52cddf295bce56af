/* The points of the selected pattern, as a list. On the plot they are added by a tap, and dragged.
 */

#include "executive/trend/pattern.h"
#include "executive/windows/trend/window.h"
#include "runtime/archive/samples.h"
#include "runtime/base/dates.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <math.h>

typedef struct
{
  GtkListView *list;
  GtkWidget *offset;
  GtkWidget *value;
  GtkWidget *change;
  GtkWidget *add;
  GtkWidget *remove;
  GtkWidget *save;
  guint shown_serial; /* what the list and the entries have been filled from */
  int shown_point;
} Form;

/* For a result that comes later, when the trace may have changed or gone. */
typedef struct
{
  GtkWidget *widget;
  PulExecutive *executive;
  guint serial;
  const char *name;
  guint count; /* of its points */
  PulActor actor;
  GArray *points;
} Errand;

static Errand *
new_errand (PulTrendWindow *self)
{
  const PulTrace *trace = self->plot->selected;
  Errand errand = { g_object_ref (self->widget),
                    g_object_ref (self->executive),
                    trace->serial,
                    trace->name,
                    trace->draft ? trace->draft->len : 0,
                    *pul_session_get_operator (self->session) };

  return g_memdup2 (&errand, sizeof errand);
}

static void
free_errand (Errand *errand)
{
  g_clear_pointer (&errand->points, g_array_unref);
  g_object_unref (errand->widget);
  g_object_unref (errand->executive);
  g_free (errand);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Errand, free_errand)

static char *
write_value (const PulSample *point)
{
  return pul_sample_is_bad (point) ? g_strdup ("") : pul_value_to_string (&point->value);
}

static GtkWidget *
build_row (gpointer unused)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "point");

  gtk_box_set_homogeneous (GTK_BOX (row), TRUE);
  pul_row_add_label (row, 0, NULL);
  pul_row_add_label (row, 0, NULL);
  return row;
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  const PulTrace *trace = ((PulTrendWindow *) data)->plot->selected;

  if (!trace || !trace->draft || index >= trace->draft->len)
    return;

  g_autofree char *offset = pul_duration_to_string (pul_samples_at (trace->draft, index)->time);
  g_autofree char *value = write_value (pul_samples_at (trace->draft, index));

  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 0)), offset);
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 1)), *value ? value : _ ("a gap"));
  pul_widget_set_css_class (row, "chosen", (int) index == trace->chosen_point);
}

static void
choose_row (gpointer data, guint index)
{
  PulTrendWindow *self = data;

  self->plot->selected->chosen_point = (int) index;
  pul_trend_window_update (self);
}

/* With a @text, changes the chosen point; otherwise adds one. */
static gboolean
put_point (PulTrendWindow *self, const char *text, GError **error)
{
  const Form *form = self->form;
  PulTrace *trace = self->plot->selected;
  g_autofree char *offset = g_ascii_strdown (pul_pane_get_text (form->offset), -1);
  gint64 offset_us;
  double value;

  return trace->draft
         && (pul_date_read_offset (offset, &offset_us)
             || pul_parse_duration (offset, &offset_us, error))
         && pul_pane_read_number (pul_pane_get_text (form->value), &value, error)
         && pul_pattern_put (trace, *text ? trace->chosen_point : -1, offset_us, value, error);
}

static gboolean
remove_point (PulTrendWindow *self, const char *unused, GError **error)
{
  pul_pattern_remove_chosen (self->plot->selected);
  return TRUE;
}

static gboolean
discard (PulTrendWindow *self, const char *unused, GError **error)
{
  pul_pattern_end (self->plot->selected);
  pul_trend_window_show_page (self, &pul_trace_page);
  return TRUE;
}

static void
record (const Errand *errand, const GError *error)
{
  PulSession *session = pul_executive_get_session (errand->executive);
  g_autofree char *points = g_strdup_printf (_ ("a pattern; points: %u"), errand->count);

  if (!session)
    return;
  pul_station_audit (
      pul_session_get_station (session),
      &(PulAuditRecord){
          PUL_AUDIT_WRITE,
          !error                                                              ? PUL_AUDIT_DONE
          : g_error_matches (error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED) ? PUL_AUDIT_REFUSED
                                                                              : PUL_AUDIT_FAILED,
          errand->actor, errand->name, .after = points, .detail = error ? error->message : NULL });
  if (error)
    return;
  pul_messages_post (pul_session_get_station (session)->messages, PUL_SEVERITY_INFO,
                     _ ("The pattern of %s has been changed"), errand->name);
  pul_session_reread_charts (session);
}

static void
on_saved (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autoptr (Errand) errand = data;
  PulTrendWindow *self = pul_trend_window_of (errand->widget);
  g_autoptr (GError) error = NULL;

  pul_station_finish (result, &error);
  record (errand, error);
  if (!self->feed || !pul_trend_window_heed (self, error))
    return;
  for (guint i = 0; i < self->plot->traces->len; i++)
    {
      PulTrace *trace = pul_plot_get (self->plot, i);

      if (trace->serial != errand->serial)
        continue;
      trace->draft_changed = FALSE;
      if (trace != self->plot->selected)
        pul_pattern_end (trace);
    }
  pul_trend_window_tell (self, _ ("Saved"), FALSE);
  pul_feed_reread (self->feed);
  pul_trend_window_update (self);
}

static gboolean
save (PulTrendWindow *self, const char *unused, GError **error)
{
  const PulTrace *trace = self->plot->selected;

  pul_station_save_pattern (pul_trend_window_get_station (self), trace->variable, trace->draft,
                            pul_session_get_operator (self->session), NULL, on_saved,
                            new_errand (self));
  return TRUE;
}

static void
read_points (PulReading *reading)
{
  for (guint i = 0; i < reading->plot->traces->len; i++)
    if (!pul_plot_get (reading->plot, i)->hidden)
      ((Errand *) reading->data)->points = pul_reading_get_points (reading, i);
}

/* Holds the plot still, with all of the pattern in sight. */
static void
bring_into_sight (PulPlot *plot, const PulTrace *trace)
{
  PulPeriod period = plot->period;
  gint64 length_us =
      trace->draft->len ? pul_samples_at (trace->draft, trace->draft->len - 1)->time : 0;
  gboolean fits = trace->anchor_time >= period.from && trace->anchor_time + length_us < period.to;

  length_us = length_us ? length_us : pul_period_get_length (period);
  pul_plot_set_period (plot, fits ? period
                                  : (PulPeriod){ trace->anchor_time - length_us / 10,
                                                 trace->anchor_time + length_us + length_us / 5 });
}

static void
on_points_read (PulReading *reading)
{
  g_autoptr (Errand) errand = reading->data;
  PulTrendWindow *self = pul_trend_window_of (errand->widget);
  PulTrace *trace = self->plot->selected;

  if (!self->feed || self->page != &pul_pattern_page || trace->draft)
    return;

  /* Saving what was read only in part would lose the rest. */
  if (reading->damage && !reading->error)
    pul_set_error (&reading->error, "%s", reading->damage);
  if (!reading->error && trace->serial == errand->serial
      && pul_pattern_begin (trace, g_steal_pointer (&errand->points), &reading->error))
    bring_into_sight (self->plot, trace);
  else
    pul_trend_window_show_page (self, &pul_trace_page);
  pul_trend_window_heed (self, reading->error);
  pul_trend_window_update (self);
}

static void
ask_for_points (PulTrendWindow *self)
{
  PulPlot *copy = pul_plot_copy (self->plot);

  for (guint i = 0; i < copy->traces->len; i++)
    pul_plot_get (copy, i)->hidden = pul_plot_get (self->plot, i) != self->plot->selected;
  pul_reading_start (pul_trend_window_get_station (self), copy, read_points, on_points_read,
                     new_errand (self));
}

static void
build (PulTrendWindow *self, GtkWidget *box)
{
  static const PulRowsClass rows_class = { build_row, show_row, choose_row };
  Form *form = self->form = g_new0 (Form, 1);

  pul_box_add_note (box, _ ("Tap the plot to add a point, or drag one."), "note");
  form->list = pul_rows_new (&rows_class, self);
  gtk_widget_set_vexpand (pul_box_add (box, pul_scroller_new (GTK_WIDGET (form->list))), TRUE);

  GtkWidget *line = pul_pane_add_line (box);

  form->offset = pul_pane_add_entry (line, NULL, "", _ ("Time, as 1h30m"), NULL);
  form->value = pul_pane_add_entry (line, NULL, "", _ ("Value"), NULL);
  gtk_entry_set_input_purpose (GTK_ENTRY (form->value), GTK_INPUT_PURPOSE_NUMBER);
  line = pul_pane_add_line (box);
  form->add = pul_pane_add_button (line, _ ("Add"), "", put_point);
  form->change = pul_pane_add_button (line, _ ("Change"), "chosen", put_point);
  form->remove = pul_pane_add_button (line, _ ("Remove"), "", remove_point);
  pul_pane_set_default (form->offset, form->change);
  pul_pane_set_default (form->value, form->change);
  line = pul_pane_add_line (box);
  pul_pane_add_button (line, _ ("Discard"), "", discard);
  form->save = pul_pane_add_button (line, _ ("Save"), "", save);
  if (!self->plot->selected->draft)
    ask_for_points (self);
}

static void
follow (PulTrendWindow *self)
{
  const PulTrace *trace = self->plot->selected;
  Form *form = self->form;
  gboolean has_point = trace->draft && trace->chosen_point >= 0;

  gtk_widget_set_sensitive (form->add, trace->draft != NULL);
  gtk_widget_set_sensitive (form->change, has_point);
  gtk_widget_set_sensitive (form->remove, has_point);
  gtk_widget_set_sensitive (form->save, trace->draft_changed);
  if (form->shown_serial == trace->serial && form->shown_point == trace->chosen_point)
    return;
  form->shown_serial = trace->serial;
  form->shown_point = trace->chosen_point;
  pul_rows_set_count (form->list, trace->draft ? trace->draft->len : 0);
  if (!has_point)
    return;

  g_autofree char *offset =
      pul_duration_to_string (pul_samples_at (trace->draft, trace->chosen_point)->time);
  g_autofree char *value = write_value (pul_samples_at (trace->draft, trace->chosen_point));

  pul_editable_show_text (form->offset, offset);
  pul_editable_show_text (form->value, value);
  gtk_widget_activate_action (GTK_WIDGET (form->list), "list.scroll-to-item", "u",
                              trace->chosen_point);
}

const PulTrendPage pul_pattern_page = { N_ ("Pattern curve"), build, follow,
                                        .scrolls_itself = TRUE };
