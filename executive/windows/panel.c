#include "executive/windows/panel.h"

#include "executive/analysis/view.h"
#include "executive/windows/alarms/page.h"
#include "executive/windows/alarms/trend.h"
#include "executive/windows/channel-list.h"
#include "runtime/base/moment.h"
#include "widgets/canvas/helpers.h"

#define ALARM_PAGE_HEIGHT 352

struct _PulPanel
{
  GtkBox parent;
  PulSession *session;
  PulLibrary *library;
  GPtrArray *lists; /* the pages that are a PulAlarmPage */
  GListStore *messages;
  guint active;
  guint put_aside;
  GtkButton *active_tab; /* the pages of alarms are made when first needed */
  GtkButton *put_aside_tab;
  PulAlarmTrend *trend;
  GtkWidget *analysis;

  GtkLabel *title;
  GtkWidget *tabs;
  GtkToggleButton *enlarge;
  GtkStack *pages;
  GtkListView *message_list;
  GtkScrolledWindow *channel_page;
  GtkWidget *channel_list;
};

G_DEFINE_FINAL_TYPE (PulPanel, pul_panel, GTK_TYPE_BOX)

static GtkWidget *
build_message_row (gpointer self)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  pul_row_add_label (row, 1, "numeric");
  pul_row_add_label (row, 96, "severity");
  g_object_set (pul_row_add_label (row, 0, NULL), "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                "ellipsize", PANGO_ELLIPSIZE_NONE, NULL);
  return row;
}

static void
show_message_row (GtkWidget *row, gpointer data, gpointer self)
{
  static const char *const labels[] = { N_ ("Information"), N_ ("Warning"), N_ ("Error") };
  static const char *const css_classes[] = { "note", "caution", "failure" };
  const PulMessage *message = data;
  g_autofree char *time = pul_time_format (
      message->time, pul_session_get_station (PUL_PANEL (self)->session)->project->zone,
      "%Y-%m-%d %H:%M:%S");

  gtk_widget_set_css_classes (
      row, (const char *[]){ "horizontal", "message-row", css_classes[message->severity], NULL });
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 0)), time);
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 1)), _ (labels[message->severity]));
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 2)), message->text);
}

static gboolean
shows_page (PulPanel *self, const char *page)
{
  return gtk_widget_get_visible (GTK_WIDGET (self))
         && g_strcmp0 (gtk_stack_get_visible_child_name (self->pages), page) == 0;
}

static void
pass_on_station (PulPanel *self)
{
  PulStation *station = self->session ? pul_session_get_station (self->session) : NULL;

  if (!self->trend)
    return;
  const char *language = station ? pul_session_get_language (self->session)->code : NULL;
  pul_alarm_trend_set_station (self->trend, station, self->library, language);
  pul_analysis_view_set_station (self->analysis, station, language);
}

static void
label_tab (GtkButton *tab, const char *label, guint count)
{
  g_autofree char *text = g_strdup_printf ("%s (%u)", label, count);
  gtk_button_set_label (tab, text);
}

void
pul_panel_update_alarms (PulPanel *self, guint active, guint put_aside)
{
  self->active = active;
  self->put_aside = put_aside;
  if (!self->trend)
    return;

  pass_on_station (self);
  label_tab (self->active_tab, _ ("Active alarms"), active);
  label_tab (self->put_aside_tab, _ ("Put aside"), put_aside);
  for (guint i = 0; i < self->lists->len; i++)
    pul_alarm_page_update (self->lists->pdata[i]);
}

static void
update_channels (PulPanel *self)
{
  if (!shows_page (self, "channels"))
    return;

  PulStation *station = pul_session_get_station (self->session);
  g_autoptr (GArray) channels = pul_station_list_channels (station);
  pul_channel_list_show (self->channel_list, channels, station->simulated);
}

void
pul_panel_tick (PulPanel *self)
{
  update_channels (self);
  for (guint i = 0; i < self->lists->len; i++)
    pul_alarm_page_tick (self->lists->pdata[i]);
}

void
pul_panel_add_message (PulPanel *self, const PulMessage *message)
{
  g_autoptr (GObject) item =
      pul_item_new (g_memdup2 (message, sizeof *message + strlen (message->text) + 1), g_free);
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->message_list));
  gboolean at_top = gtk_adjustment_get_value (scroll) == 0;

  g_list_store_insert (self->messages, 0, item);
  if (g_list_model_get_n_items (G_LIST_MODEL (self->messages)) > PUL_MAX_MESSAGES)
    g_list_store_remove (self->messages, PUL_MAX_MESSAGES);
  if (at_top)
    gtk_widget_activate_action (GTK_WIDGET (self->message_list), "list.scroll-to-item", "u", 0);
}

static void add_alarm_pages (PulPanel *self);

GtkWidget *
pul_panel_get_page (PulPanel *self, const char *page)
{
  if (*page && !self->trend && !gtk_stack_get_child_by_name (self->pages, page))
    add_alarm_pages (self);
  return gtk_stack_get_child_by_name (self->pages, page);
}

void
pul_panel_show_page (PulPanel *self, const char *page)
{
  if (!*page)
    {
      gtk_widget_hide (GTK_WIDGET (self));
      gtk_toggle_button_set_active (self->enlarge, FALSE);
      return;
    }

  GtkWidget *child = pul_panel_get_page (self, page);
  /* The pages about alarms have tabs instead. */
  const char *title = gtk_stack_page_get_title (gtk_stack_get_page (self->pages, child));

  gtk_stack_set_visible_child (self->pages, child);
  gtk_label_set_text (self->title, title);
  gtk_widget_set_visible (self->tabs, !title);
  gtk_widget_show (GTK_WIDGET (self));
  update_channels (self);
}

void
pul_panel_set_session (PulPanel *self, PulSession *session, PulLibrary *library)
{
  self->session = session;
  self->library = library;
  pass_on_station (self);
  for (guint i = 0; i < self->lists->len; i++)
    pul_alarm_page_set_session (self->lists->pdata[i], session);
  g_list_store_remove_all (self->messages);
}

static void
on_enlarge_toggled (PulPanel *self)
{
  gboolean large = gtk_toggle_button_get_active (self->enlarge);

  gtk_widget_set_valign (GTK_WIDGET (self), large ? GTK_ALIGN_FILL : GTK_ALIGN_END);
  gtk_button_set_icon_name (GTK_BUTTON (self->enlarge),
                            large ? "view-restore-symbolic" : "view-fullscreen-symbolic");
}

static void
make_room (PulPanel *self)
{
  gtk_toggle_button_set_active (self->enlarge, TRUE);
}

static void
show_trend (PulPanel *self, guint number, gint64 time)
{
  pul_alarm_trend_show (self->trend, number, time);
  gtk_widget_activate_action (GTK_WIDGET (self), "executive.page", "s", "trend");
}

/* With a tab, unless @label is NULL. */
static GtkButton *
add_alarm_page (PulPanel *self, const char *name, const char *label, GtkWidget *page)
{
  gtk_widget_set_size_request (page, -1, ALARM_PAGE_HEIGHT);
  gtk_stack_add_named (self->pages, page, name);
  if (PUL_IS_ALARM_PAGE (page))
    {
      g_ptr_array_add (self->lists, page);
      g_object_connect (page, "swapped-signal::trend", show_trend, self,
                        "swapped-signal::needs-room", make_room, self, NULL);
    }
  if (!label)
    return NULL;

  GtkWidget *tab = g_object_new (
      GTK_TYPE_TOGGLE_BUTTON, "label", label, "has-frame", FALSE, "focus-on-click", FALSE,
      "action-target", g_variant_new_string (name), "action-name", "executive.page", NULL);
  gtk_box_append (GTK_BOX (self->tabs), tab);
  return GTK_BUTTON (tab);
}

static void
add_alarm_pages (PulPanel *self)
{

  self->trend = g_object_new (PUL_TYPE_ALARM_TREND, NULL);
  self->active_tab =
      add_alarm_page (self, "alarms", _ ("Active alarms"), pul_alarm_page_new (&pul_active_alarms));
  self->put_aside_tab = add_alarm_page (self, "put-aside", _ ("Put aside"),
                                        pul_alarm_page_new (&pul_put_aside_alarms));
  add_alarm_page (self, "history", _ ("History"), pul_alarm_page_new (&pul_alarm_history));
  add_alarm_page (self, "all-alarms", _ ("All alarms"), pul_alarm_page_new (&pul_defined_alarms));
  add_alarm_page (self, "analysis", _ ("Analysis"), self->analysis = pul_analysis_view_new ());
  add_alarm_page (self, "trend", NULL, GTK_WIDGET (self->trend));
  for (guint i = 0; i < self->lists->len; i++)
    pul_alarm_page_set_session (self->lists->pdata[i], self->session);
  pul_panel_update_alarms (self, self->active, self->put_aside);
}

static void
panel_finalize (GObject *object)
{
  g_ptr_array_unref (PUL_PANEL (object)->lists);
  G_OBJECT_CLASS (pul_panel_parent_class)->finalize (object);
}

static void
pul_panel_class_init (PulPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  G_OBJECT_CLASS (class)->finalize = panel_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/panel.ui");
  gtk_widget_class_bind_template_child (widget_class, PulPanel, title);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, tabs);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, pages);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, enlarge);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, message_list);
  gtk_widget_class_bind_template_child (widget_class, PulPanel, channel_page);
  gtk_widget_class_bind_template_callback (widget_class, on_enlarge_toggled);
}

static void
pul_panel_init (PulPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->lists = g_ptr_array_new ();
  self->messages =
      pul_list_view_set_up (self->message_list, build_message_row, show_message_row, self);
  self->channel_list = pul_channel_list_new ();
  gtk_scrolled_window_set_child (self->channel_page, self->channel_list);
}
