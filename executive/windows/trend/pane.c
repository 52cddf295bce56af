/* The pane at the side, what its forms are made of, and its two simplest pages. */

#include "executive/trend/pattern.h"
#include "executive/windows/trend/window.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <math.h>

#define PANE_WIDTH 320
#define LABEL_WIDTH 84
#define TEXT_KEY "pul-text"

const char *
pul_pane_get_text (gpointer entry)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (entry));
  return g_intern_string (pul_trim (text));
}

gboolean
pul_pane_read_number (const char *text, double *number, GError **error)
{
  g_autofree char *plain = g_strdelimit (g_strdup (text), ",", '.');

  *number = NAN;
  return !*text || pul_parse_number (plain, number, error);
}

gboolean
pul_pane_read_length (const char *text, gint64 *length_us, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  gint64 length = 0;

  if (*text
      && !pul_parse_duration_between (lower, PUL_MIN_PERIOD_US, PUL_MAX_PERIOD_US, &length, error))
    return FALSE;
  *length_us = length;
  return TRUE;
}

/* @widget may be gone when this returns. */
static gboolean
apply (GtkWidget *widget, const char *text, PulTrendSetter set)
{
  PulTrendWindow *self = pul_trend_window_of (widget);
  g_autoptr (GError) error = NULL;

  if (!self || !self->feed || self->is_showing)
    return TRUE;
  pul_trend_window_tell (self, "", FALSE);
  set (self, text, &error);
  pul_trend_window_update (self);
  return pul_trend_window_heed (self, error);
}

static void
on_typed (GtkWidget *entry, PulTrendSetter set)
{
  pul_widget_set_css_class (entry, "error", !apply (entry, pul_pane_get_text (entry), set));
}

static void
on_clicked (GtkWidget *button, PulTrendSetter set)
{
  apply (button, g_object_get_data (G_OBJECT (button), TEXT_KEY), set);
}

static void
on_toggled (GtkWidget *check, PulTrendSetter set)
{
  apply (check, gtk_check_button_get_active (GTK_CHECK_BUTTON (check)) ? "true" : "", set);
}

GtkWidget *
pul_pane_add_entry (gpointer box, const char *label, const char *text, const char *example,
                    PulTrendSetter set)
{
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "text", text, "placeholder-text", example, "hexpand", TRUE,
                    "width-chars", 4, "max-width-chars", 4, "max-length", 200, NULL);

  if (label)
    pul_box_add_row (box, label, LABEL_WIDTH, entry);
  else
    pul_box_add (box, entry);
  pul_widget_set_accessible_name (entry, label ? label : example);
  if (set)
    g_signal_connect (entry, "changed", G_CALLBACK (on_typed), set);
  return entry;
}

GtkWidget *
pul_pane_add_button (gpointer box, const char *label, const char *text, PulTrendSetter set)
{
  GtkWidget *button = pul_box_add (box, gtk_button_new_with_label (label));

  g_object_set (gtk_button_get_child (GTK_BUTTON (button)), "wrap", TRUE, "justify",
                GTK_JUSTIFY_CENTER, NULL);
  g_object_set_data (G_OBJECT (button), TEXT_KEY, (gpointer) g_intern_string (text));
  g_signal_connect (button, "clicked", G_CALLBACK (on_clicked), set);
  return button;
}

GtkWidget *
pul_pane_add_check (gpointer box, const char *label, gboolean active, PulTrendSetter set)
{
  GtkWidget *check = pul_box_add (
      box, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "active", active, NULL));

  if (set)
    g_signal_connect (check, "toggled", G_CALLBACK (on_toggled), set);
  return check;
}

GtkWidget *
pul_pane_add_line (gpointer box)
{
  return pul_box_add (box, g_object_new (GTK_TYPE_BOX, "spacing", 4, "homogeneous", TRUE, NULL));
}

void
pul_pane_add_heading (gpointer box, const char *text)
{
  pul_box_add_note (box, text, "form-heading");
}

static void
press (GtkWidget *button)
{
  g_signal_emit_by_name (button, "clicked");
}

void
pul_pane_set_default (GtkWidget *entry, GtkWidget *button)
{
  g_signal_connect_object (entry, "activate", G_CALLBACK (press), button, G_CONNECT_SWAPPED);
}

static void
leave_page (PulTrendWindow *self)
{
  PulTrace *selected = self->plot->selected;

  if (self->variables)
    pul_live_list_stop (g_steal_pointer (&self->variables));
  if (selected && selected->draft && !selected->draft_changed)
    pul_pattern_end (selected);
  if (self->page)
    gtk_widget_grab_focus (self->widget);
  self->page = NULL;
  pul_widget_remove_children (self->pane_body);
  g_clear_pointer (&self->form, g_free);
}

void
pul_trend_window_show_page (PulTrendWindow *self, const PulTrendPage *page)
{
  leave_page (self);
  if (page != &pul_trace_page && page != &pul_pattern_page)
    self->plot->selected = NULL;
  gtk_widget_set_visible (self->pane, page != NULL);
  if (!page)
    return;

  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 4, "trend-form");

  self->page = page;
  gtk_label_set_text (self->pane_title, _ (page->title));
  gtk_widget_set_vexpand (
      pul_box_add (self->pane_body, page->scrolls_itself ? box : pul_scroller_new (box)), TRUE);
  page->build (self, box);
}

static void
shut (PulTrendWindow *self)
{
  pul_trend_window_show_page (self, NULL);
  pul_trend_window_update (self);
}

GtkWidget *
pul_trend_pane_new (PulTrendWindow *self)
{
  self->pane = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "trend-pane");
  g_object_set (self->pane, "width-request", PANE_WIDTH, "hexpand", FALSE, "visible", FALSE, NULL);

  GtkWidget *head =
      pul_box_add (self->pane, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "pane-head"));

  self->pane_title = pul_row_add_label (head, 0, NULL);
  gtk_button_set_has_frame (
      pul_box_add (head, pul_icon_button_new ("window-close-symbolic", _ ("Close"),
                                              G_CALLBACK (shut), self)),
      FALSE);
  self->pane_body = pul_box_add (self->pane, pul_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL));
  return self->pane;
}

static void
build_variables (PulTrendWindow *self, GtkWidget *box)
{
  self->variables = pul_box_add (box, pul_live_list_new (self->session, FALSE));
  pul_live_list_set_filter (self->variables, (PulLiveFilter){ .numeric = TRUE });
  gtk_widget_set_vexpand (GTK_WIDGET (self->variables), TRUE);
  g_signal_connect_swapped (self->variables, "chosen", G_CALLBACK (pul_trend_window_add), self);
  gtk_widget_grab_focus (GTK_WIDGET (pul_live_list_get_entry (self->variables)));
}

const PulTrendPage pul_variables_page = { N_ ("Add variables"), build_variables,
                                          .scrolls_itself = TRUE };

typedef struct
{
  GtkWidget *from;
  GtkWidget *to;
} PeriodForm;

static gboolean
set_period (PulTrendWindow *self, const char *from, const char *to, GError **error)
{
  if (!pul_plot_type_period (self->plot, from, to, error))
    return FALSE;
  pul_trend_window_show_page (self, NULL);
  return TRUE;
}

/* @text is a length, or two times with a space between them. */
static gboolean
choose_preset (PulTrendWindow *self, const char *text, GError **error)
{
  g_auto (GStrv) ends = g_strsplit (text, " ", 2);
  return set_period (self, ends[0], ends[1] ? ends[1] : "", error);
}

static gboolean
take_typed_period (PulTrendWindow *self, const char *unused, GError **error)
{
  const PeriodForm *form = self->form;
  return set_period (self, pul_pane_get_text (form->from), pul_pane_get_text (form->to), error);
}

static gboolean
show_measured (PulTrendWindow *self, const char *unused, GError **error)
{
  pul_plot_set_period (self->plot, pul_plot_get_measured (self->plot));
  return TRUE;
}

static gboolean
reread (PulTrendWindow *self, const char *unused, GError **error)
{
  pul_feed_reread (self->feed);
  return TRUE;
}

static void
build_period (PulTrendWindow *self, GtkWidget *box)
{
  static const char *const lengths[] = { "1m", "10m", "30m", "1h",  "4h",
                                         "8h", "1d",  "7d",  "30d", "365d" };
  static const char *const calendar[][2] = {
    { N_ ("Today"), "DAY DAY+1D" },           { N_ ("This week"), "WEEK WEEK+1W" },
    { N_ ("This month"), "MONTH MONTH+1MO" }, { N_ ("Yesterday"), "DAY-1D DAY" },
    { N_ ("Last week"), "WEEK-1W WEEK" },     { N_ ("Last month"), "MONTH-1MO MONTH" },
  };
  PeriodForm *form = self->form = g_new0 (PeriodForm, 1);
  GtkWidget *line = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (lengths); i++)
    pul_pane_add_button (line = i % 5 ? line : pul_pane_add_line (box), lengths[i], lengths[i],
                         choose_preset);
  for (gsize i = 0; i < G_N_ELEMENTS (calendar); i++)
    pul_pane_add_button (line = i % 3 ? line : pul_pane_add_line (box), _ (calendar[i][0]),
                         calendar[i][1], choose_preset);

  pul_pane_add_heading (box, _ ("Two times, or a time and a length"));
  form->from =
      pul_pane_add_entry (box, _ ("From"), self->plot->from_text, "2026-01-05 06:00", NULL);
  form->to = pul_pane_add_entry (box, _ ("To"), self->plot->to_text, "14:00, NOW, 8h", NULL);

  GtkWidget *button = pul_pane_add_button (box, _ ("Show"), "", take_typed_period);

  pul_pane_set_default (form->from, button);
  pul_pane_set_default (form->to, button);
  line = pul_pane_add_line (box);
  pul_pane_add_button (line, _ ("Read again"), "", reread);
  if (self->plot->cursors[1] != PUL_NEVER && self->plot->view == PUL_PLOT_CHART)
    pul_pane_add_button (line, _ ("Between the cursors"), "", show_measured);
  gtk_widget_grab_focus (button);
}

const PulTrendPage pul_period_page = { N_ ("Period"), build_period };
