#include "app/window.h"

#include "app/awake.h"
#include "app/recent.h"
#include "app/welcome.h"
#include "designer/designer.h"
#include "executive/scenario/player.h"
#include "executive/trend/file.h"
#include "executive/windows/executive.h"
#include "widgets/canvas/kiosk.h"

#include <math.h>

#define DESIGNER_SIZE ((PulXY){ 1500, 860 })
#define SMALLEST_SIZE ((PulXY){ 960, 540 })

struct _PulWindow
{
  GtkApplicationWindow parent;
  PulHost *host;
  PulMode mode; /* designing or operating */
  gboolean kiosk;
  PulDesigner *designer; /* made when first needed */
  PulExecutive *executive;
  guint closer;

  GtkHeaderBar *header;
  GtkStack *pages;
  GtkWidget *welcome;
  GtkPopoverMenuBar *menu_bar;
  GtkWidget *designer_end;
  GtkWidget *design_button;
  GtkButton *alarm_notice;
  GtkWidget *silence_button;
};

G_DEFINE_FINAL_TYPE (PulWindow, pul_window, GTK_TYPE_APPLICATION_WINDOW)

static void
update_title (PulWindow *self)
{
  g_autofree char *mask = self->mode == PUL_MODE_DESIGN && self->designer
                              ? pul_designer_get_title (self->designer)
                              : NULL;
  gboolean modified = self->designer && pul_designer_is_modified (self->designer);
  const PulProject *project = self->host->project;
  PulSession *session = self->executive ? pul_executive_get_session (self->executive) : NULL;
  const char *name = pul_project_get_name (
      project, pul_languages_get (project->languages,
                                  session ? pul_session_get_language (session)->code : NULL));
  g_autofree char *title = g_strdup_printf ("%s%s%s%s – Pulpit", modified ? "• " : "",
                                            mask ? mask : "", mask ? " – " : "", name);
  gtk_window_set_title (GTK_WINDOW (self), title);
}

/* The plant runs on while its masks are drawn, so alarms must show there too. */
static void
update_alarm_notice (PulWindow *self)
{
  const GArray *alarms = pul_session_get_alarms (pul_executive_get_session (self->executive));
  guint waiting = 0;
  for (guint i = 0; i < alarms->len; i++)
    waiting += pul_alarm_needs_acknowledgement (&g_array_index (alarms, PulAlarm, i));

  g_autofree char *label = g_strdup_printf ("■ %s (%u)", _ ("Alarms"), waiting);
  gtk_button_set_label (self->alarm_notice, label);
  gtk_widget_set_visible (GTK_WIDGET (self->alarm_notice), waiting > 0);
  gtk_widget_set_visible (self->silence_button,
                          pul_session_get_horn (pul_executive_get_session (self->executive))
                              != PUL_ALARM_IGNORED);
}

static void
on_silence (PulWindow *self)
{
  if (self->executive)
    pul_session_silence (pul_executive_get_session (self->executive));
}

static PulXY
screen_size (PulWindow *self)
{
  g_autoptr (GdkMonitor) monitor = g_list_model_get_item (
      gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (self))), 0);
  GdkRectangle area = { 0, 0, 1920, 1080 };
  if (monitor)
    gdk_monitor_get_geometry (monitor, &area);
  return (PulXY){ area.width, area.height };
}

static void
grow_to (PulWindow *self, PulXY size)
{
  PulXY screen = screen_size (self);
  int width = 0;
  int height = 0;
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), MAX (width, (int) fmin (size.x, screen.x)),
                               MAX (height, (int) fmin (size.y, screen.y)));
}

static void
show_page (PulWindow *self, PulMode mode, gpointer page)
{
  self->mode = mode;
  gtk_stack_set_visible_child (self->pages, page);
  gtk_widget_set_visible (GTK_WIDGET (self->menu_bar), mode == PUL_MODE_DESIGN);
  gtk_widget_set_visible (self->designer_end, mode == PUL_MODE_DESIGN);
  /* While operating, F10 is the masks' own. */
  gtk_window_set_handle_menubar_accel (GTK_WINDOW (self), mode == PUL_MODE_DESIGN);
  gtk_widget_set_visible (self->design_button, mode == PUL_MODE_OPERATE);
  /* A window that fills the screen has no title bar, so a kiosk's designer has it within. */
  if (self->kiosk)
    {
      gtk_widget_set_visible (GTK_WIDGET (self->header), mode == PUL_MODE_DESIGN);
      pul_window_let_out (GTK_WINDOW (self), mode == PUL_MODE_DESIGN);
    }
  gtk_widget_grab_focus (page);
  update_title (self);
}

/* The topmost mask that is neither a window nor a navigation bar, if there is one. */
static char *
mask_to_design (PulWindow *self)
{
  const GPtrArray *windows =
      self->executive ? pul_session_get_windows (pul_executive_get_session (self->executive))
                      : NULL;
  for (guint i = windows ? windows->len : 0; i-- > 0;)
    {
      const PulMaskWindow *window = windows->pdata[i];
      if (i == 0 || !window->scene->mask->locked)
        return g_strdup (window->name);
    }
  g_auto (GStrv) names = pul_library_list_start_masks (self->host->library);
  return g_strdup (*names ? names[g_strv_length (names) - 1] : NULL);
}

static void
finish (gpointer self)
{
  g_signal_emit_by_name (self, "finished");
}

static void
leave (PulWindow *self, void (*go_on) (gpointer))
{
  if (self->designer)
    pul_designer_ask_to_leave (self->designer, go_on, self);
  else
    go_on (self);
}

static void
ask_to_finish (PulWindow *self)
{
  leave (self, finish);
}

static void
return_to_welcome (gpointer data)
{
  PulWindow *self = data;

  self->closer = 0;
  pul_window_close_application (self);
  gtk_widget_hide (GTK_WIDGET (self->menu_bar));
  gtk_widget_hide (self->designer_end);
  gtk_widget_hide (GTK_WIDGET (self->alarm_notice));
  gtk_widget_hide (self->silence_button);
  gtk_window_set_title (GTK_WINDOW (self), "Pulpit");
}

/* The designer, which asks for it, must have returned first. */
static void
close_soon (gpointer data)
{
  PulWindow *self = data;

  if (!self->closer)
    self->closer = g_idle_add_once (return_to_welcome, self);
}

static void
ask_to_close (PulWindow *self)
{
  leave (self, self->kiosk ? finish : close_soon);
}

static void
check_scenarios (const PulProject *project, PulProblems *problems)
{
  g_auto (GStrv) paths = pul_scenario_list (project);

  for (char **path = paths; *path; path++)
    pul_scenario_check (*path, problems);
  pul_check_demos (project, problems);
  pul_check_trends (project, problems);
}

static void
discard_input (gpointer data)
{
  if (PUL_WINDOW (data)->executive)
    pul_session_discard (pul_executive_get_session (PUL_WINDOW (data)->executive));
}

static void
reread_charts (gpointer data)
{
  if (PUL_WINDOW (data)->executive)
    pul_session_reread_charts (pul_executive_get_session (PUL_WINDOW (data)->executive));
}

static void
follow_host (gpointer data)
{
  PulWindow *self = data;

  if (self->executive)
    pul_executive_set_station (self->executive, self->host->station);
  if (self->designer)
    pul_designer_set_station (self->designer, self->host->station);
  update_title (self);
}

static gboolean start_executive (PulWindow *self);

/* A station that could not run is started once its files are mended. */
static void
apply (PulWindow *self, GHashTable *renames, GError **error)
{
  PulActor actor = self->executive
                       ? *pul_session_get_operator (pul_executive_get_session (self->executive))
                       : (PulActor){ "" };

  actor.origin = "designer";
  if (pul_host_reload (self->host, renames, &actor, error) && self->host->project->runnable)
    start_executive (self);
}

static void
operate (PulWindow *self)
{
  if (!pul_designer_prepare_to_operate (self->designer) || !start_executive (self))
    return;

  g_autofree char *mask = pul_designer_get_mask_name (self->designer);
  pul_executive_resume (self->executive, mask);
  show_page (self, PUL_MODE_OPERATE, self->executive);
}

static void
start_designer (PulWindow *self)
{
  self->designer = pul_designer_new (self->host->library, self->host->station,
                                     self->host->state_folder, check_scenarios);
  gtk_stack_add_child (self->pages, GTK_WIDGET (self->designer));
  gtk_widget_insert_action_group (GTK_WIDGET (self), "designer",
                                  pul_designer_get_actions (self->designer));
  gtk_popover_menu_bar_set_menu_model (self->menu_bar, pul_designer_get_menu (self->designer));
  g_object_connect (self->designer, "swapped-signal::changed", update_title, self,
                    "swapped-signal::apply", apply, self, "swapped-signal::operate", operate, self,
                    "swapped-signal::quit", ask_to_finish, self, "swapped-signal::close",
                    ask_to_close, self, NULL);
  grow_to (self, DESIGNER_SIZE);
  if (!self->host->plant)
    pul_recent_add (self->host->project->folder);
}

static void
design (PulWindow *self)
{
  discard_input (self);
  if (!self->designer)
    start_designer (self);

  /* Back to what was being edited, unless that is a mask which the operator has left. */
  g_autofree char *title = pul_designer_get_title (self->designer);
  g_autofree char *last = pul_designer_get_mask_name (self->designer);
  g_autofree char *name = mask_to_design (self);
  if (!title
      || (last && self->executive
          && !pul_session_find_window (pul_executive_get_session (self->executive), last)))
    pul_designer_open_mask (self->designer, name);
  show_page (self, PUL_MODE_DESIGN, self->designer);
}

static gboolean
start_executive (PulWindow *self)
{
  g_autoptr (GError) error = NULL;
  if (self->executive)
    return TRUE;

  if (!self->host->station && !pul_host_start (self->host, &error))
    {
      g_autofree char *reason = g_strdup_printf (_ ("The station cannot run: %s"), error->message);
      design (self);
      pul_designer_tell (self->designer, reason);
      pul_designer_show_problems (self->designer);
      return FALSE;
    }
  if (self->designer)
    pul_designer_set_station (self->designer, self->host->station);
  self->executive = pul_executive_new (self->host->station, self->host->library, self->kiosk);
  gtk_stack_add_child (self->pages, GTK_WIDGET (self->executive));
  g_signal_connect_swapped (self->executive, "exit", G_CALLBACK (ask_to_finish), self);
  g_signal_connect_swapped (self->executive, "design", G_CALLBACK (design), self);
  g_signal_connect_swapped (self->executive, "language-changed", G_CALLBACK (update_title), self);
  g_signal_connect_swapped (self->executive, "alarms-changed", G_CALLBACK (update_alarm_notice),
                            self);
  update_title (self);
  pul_host_announce (self->host);
  return TRUE;
}

static void
switch_mode (GtkWidget *widget, const char *action, GVariant *unused)
{
  PulWindow *self = PUL_WINDOW (widget);
  if (self->host && self->mode == PUL_MODE_DESIGN)
    operate (self);
  else if (self->host && !self->kiosk)
    pul_session_ask (pul_executive_get_session (self->executive), "DESIGNER");
}

static void
become_kiosk (PulWindow *self)
{
  g_autoptr (GPtrArray) monitors =
      pul_display_list_monitors (gtk_widget_get_display (GTK_WIDGET (self)));
  g_autoptr (GtkWidget) header = g_object_ref (GTK_WIDGET (self->header));

  self->kiosk = TRUE;
  gtk_window_set_titlebar (GTK_WINDOW (self), NULL);
  gtk_header_bar_set_show_title_buttons (self->header, FALSE);
  gtk_box_prepend (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (self->pages))), header);
  pul_window_shut_in (GTK_WINDOW (self));
  pul_window_fill_monitor (GTK_WINDOW (self), monitors->len ? monitors->pdata[0] : NULL);
  pul_window_keep_awake (GTK_WINDOW (self));
}

/* With room for the header bar, and for the border that GTK draws where there is no compositor. */
static PulXY
size_for_masks (PulWindow *self)
{
  PulXY size = pul_executive_get_natural_size (self->executive);
  int border = gdk_display_is_composited (gtk_widget_get_display (GTK_WIDGET (self))) ? 0 : 10;
  int header;
  gtk_widget_measure (GTK_WIDGET (self->header), GTK_ORIENTATION_VERTICAL, -1, NULL, &header, NULL,
                      NULL);
  return (PulXY){ MAX (size.x + border, SMALLEST_SIZE.x),
                  MAX (size.y + header + border, SMALLEST_SIZE.y) };
}

void
pul_window_open (PulWindow *self, PulHost *host, PulMode mode)
{
  self->host = host;
  host->changing = discard_input;
  host->changed = follow_host;
  host->history_filled = reread_charts;
  host->data = self;
  if (mode == PUL_MODE_KIOSK)
    become_kiosk (self);
  if (!start_executive (self))
    return;

  if (mode == PUL_MODE_DESIGN)
    design (self);
  else
    show_page (self, PUL_MODE_OPERATE, self->executive);
  if (mode == PUL_MODE_OPERATE)
    grow_to (self, size_for_masks (self));
}

void
pul_window_close_application (PulWindow *self)
{
  GtkWidget *pages[] = { (GtkWidget *) self->designer, (GtkWidget *) self->executive };

  g_clear_handle_id (&self->closer, g_source_remove);
  gtk_stack_set_visible_child (self->pages, self->welcome);

  gtk_widget_insert_action_group (GTK_WIDGET (self), "designer", NULL);
  g_clear_pointer (&self->designer, pul_designer_stop);
  g_clear_pointer (&self->executive, pul_executive_stop);
  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    if (pages[i])
      gtk_stack_remove (self->pages, pages[i]);
  g_clear_pointer (&self->host, pul_host_free);
}

static gboolean
window_close_request (GtkWindow *window)
{
  PulWindow *self = PUL_WINDOW (window);

  if (!self->executive || self->mode == PUL_MODE_DESIGN)
    ask_to_finish (self);
  else if (!self->kiosk)
    pul_session_ask (pul_executive_get_session (self->executive), "EXIT");
  return TRUE;
}

static void
on_opened (PulWindow *self, PulHost *host, gboolean design_first)
{
  pul_window_open (self, host, design_first ? PUL_MODE_DESIGN : PUL_MODE_OPERATE);
}

PulWindow *
pul_window_new (GtkApplication *application)
{
  return g_object_new (PUL_TYPE_WINDOW, "application", application, NULL);
}

static void
pul_window_class_init (PulWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  GTK_WINDOW_CLASS (class)->close_request = window_close_request;

  g_signal_new ("finished", PUL_TYPE_WINDOW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                0);

  gtk_widget_class_install_action (widget_class, "win.switch-mode", NULL, switch_mode);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F5, 0, "win.switch-mode", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_q, GDK_CONTROL_MASK, "window.close",
                                       NULL);

  g_type_ensure (PUL_TYPE_WELCOME);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pulpit/Pulpit/ui/window.ui");
  gtk_widget_class_bind_template_child (widget_class, PulWindow, header);
  gtk_widget_class_bind_template_child (widget_class, PulWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, PulWindow, welcome);
  gtk_widget_class_bind_template_child (widget_class, PulWindow, menu_bar);
  gtk_widget_class_bind_template_child (widget_class, PulWindow, designer_end);
  gtk_widget_class_bind_template_child (widget_class, PulWindow, design_button);
  gtk_widget_class_bind_template_child (widget_class, PulWindow, alarm_notice);
  gtk_widget_class_bind_template_child (widget_class, PulWindow, silence_button);
  gtk_widget_class_bind_template_callback (widget_class, on_silence);
  gtk_widget_class_bind_template_callback (widget_class, on_opened);
}

static void
pul_window_init (PulWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
