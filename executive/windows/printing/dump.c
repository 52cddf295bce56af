/* Screen dumps, and the tool that asks what becomes of one. */

#include "executive/windows/executive-private.h"
#include "executive/windows/printing/actions.h"
#include "executive/windows/printing/parts.h"
#include "executive/windows/printing/queue.h"
#include "runtime/base/text.h"
#include "widgets/mask/wording.h"

#include <math.h>

#define N_AREAS 2

/* Each area is a job from the moment that it is taken, so it bears that time. */
typedef struct
{
  PulPrintJob *job;         /* NULL if there is nothing to take */
  cairo_surface_t *surface; /* the job's */
} Dump;

typedef struct
{
  PulSession *session;
  GtkWidget *tool;
  Dump dumps[N_AREAS];
  GtkToggleButton *areas[N_AREAS];
  GtkWidget *preview;
} Asker;

static Dump
make_dump (PulSession *session, const char *stem, const char *title, cairo_surface_t *surface,
           PulXY size, double density)
{
  const PulStation *station = pul_session_get_station (session);
  PulPrintout document = pul_printout_of_surface (title, NULL, surface, size);
  PulPrintJob *job = pul_print_job_new (session, &document);

  g_free (job->stem);
  job->stem = g_strdup (stem);
  job->kept = station->project->printing.kept_dumps;
  job->size = size;
  job->density = density;
  return (Dump){ job, surface };
}

/* The focus may be on a bar of buttons, which nobody means. */
static const PulMaskWindow *
find_mask (PulSession *session)
{
  const PulMaskWindow *current = pul_session_get_current (session);
  const GPtrArray *windows = pul_session_get_windows (session);

  for (guint i = windows->len;
       current && (current->scene->mask->locked || current->is_menu) && i-- > 0;)
    {
      const PulMaskWindow *window = windows->pdata[i];

      if (window->monitor == current->monitor && !window->scene->mask->locked && !window->is_menu)
        return window;
    }
  return current;
}

static Dump
take_window (PulExecutive *executive)
{
  const PulMaskWindow *window = find_mask (executive->session);

  if (!window)
    return (Dump){ 0 };

  cairo_surface_t *surface = cairo_recording_surface_create (
      CAIRO_CONTENT_COLOR_ALPHA,
      &(cairo_rectangle_t){ 0, 0, ceil (window->size.x), ceil (window->size.y) });
  cairo_t *cr = cairo_create (surface);
  const char *title =
      pul_mask_get_title (window->scene->mask, pul_scene_get_language (window->scene));

  pul_session_draw_window (executive->session, window, cr);
  cairo_destroy (cr);
  return make_dump (executive->session, "window", pul_is_empty (title) ? window->name : title,
                    surface, window->size, gtk_widget_get_scale_factor (GTK_WIDGET (executive)));
}

/* What an action just before has opened has no place yet, and GTK draws nothing without one. */
static GskRenderNode *
render_now (GtkWidget *widget)
{
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  GtkAllocation place;

  gtk_widget_get_allocation (widget, &place);
  gtk_widget_measure (widget, GTK_ORIENTATION_VERTICAL, place.width, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate (widget, &place, -1);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT ((float) -place.x, (float) -place.y));
  gtk_widget_snapshot_child (gtk_widget_get_parent (widget), widget, snapshot);
  return gtk_snapshot_free_to_node (snapshot);
}

/* The widgets are drawn afresh, since Wayland lets no program read the screen. */
static Dump
take_screen (PulExecutive *executive)
{
  int monitor = pul_session_settle_placing (executive->session, PUL_AT_THE_POINTER).monitor;
  PulScreen *screen = executive->seats[monitor].screen;
  GtkWidget *widget = screen ? gtk_widget_get_parent (GTK_WIDGET (screen)) : NULL;
  gboolean shown = widget && gtk_widget_get_mapped (widget) && gtk_widget_get_width (widget) > 0;
  PulXY size = shown ? (PulXY){ gtk_widget_get_allocated_width (widget),
                                gtk_widget_get_allocated_height (widget) }
                     : pul_session_get_size (executive->session, monitor);
  int density = shown ? gtk_widget_get_scale_factor (widget) : 1;
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) size.x * density,
                                                         (int) size.y * density);

  cairo_surface_set_device_scale (surface, density, density);

  cairo_t *cr = cairo_create (surface);
  g_autoptr (GskRenderNode) node = shown ? render_now (widget) : NULL;
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  /* While the designer is in front, the masks alone. */
  if (node)
    gsk_render_node_draw (node, cr);
  else
    pul_session_draw (executive->session, monitor, cr);
  cairo_destroy (cr);
  return make_dump (executive->session, "screen", _ ("Screen dump"), surface, size, density);
}

static void
send_dump (PulSession *session, PulPrintJob *job, PulDumpTarget target, GtkWidget *asker)
{
  if (target != PUL_DUMP_TO_PRINTER)
    job->target = target == PUL_DUMP_TO_PNG ? PUL_TO_PNG : PUL_TO_PDF;
  pul_print_queue_add (pul_print_queue_of (session), job,
                       target == PUL_DUMP_TO_PRINTER ? asker : NULL);
}

static Dump *
get_chosen (Asker *self)
{
  return &self->dumps[gtk_toggle_button_get_active (self->areas[PUL_DUMP_WINDOW])
                          ? PUL_DUMP_WINDOW
                          : PUL_DUMP_SCREEN];
}

static void
show_chosen (Asker *self)
{
  const Dump *dump = get_chosen (self);

  if (dump->job)
    pul_preview_show (self->preview, dump->surface, dump->job->size);
}

static void
on_target (GtkWidget *button, Asker *self)
{
  PulSession *session = self->session;
  PulPrintJob *job = g_steal_pointer (&get_chosen (self)->job);
  PulDumpTarget target = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), "target"));
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (button));

  /* First, so that no preview shares the surface with the queue's thread. */
  pul_tool_close (self->tool);
  send_dump (session, job, target, window);
}

static GtkWidget *
build (PulSession *session)
{
  static const char *const areas[] = { N_ ("Current mask"), N_ ("Whole screen") };
  static const char *const targets[] = { [PUL_DUMP_TO_PRINTER] = N_ ("Print"),
                                         N_ ("Save as PDF"),
                                         N_ ("Save as PNG") };
  Asker *self = g_new0 (Asker, 1);

  self->session = session;
  self->tool = pul_plain_tool_new (self, g_free);

  GtkWidget *choice =
      pul_box_add (self->tool, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked"));
  gtk_box_set_homogeneous (GTK_BOX (choice), TRUE);
  for (int i = 0; i < N_AREAS; i++)
    self->areas[i] =
        pul_box_add (choice, g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (areas[i]), "group",
                                           i ? self->areas[0] : NULL, NULL));
  g_signal_connect_swapped (self->areas[PUL_DUMP_WINDOW], "toggled", G_CALLBACK (show_chosen),
                            self);
  self->preview = pul_box_add (self->tool, pul_preview_new ());

  GtkWidget *bar = pul_plain_tool_add_bar (self->tool);
  gtk_box_set_homogeneous (GTK_BOX (bar), TRUE);
  for (int i = PUL_DUMP_TO_PRINTER; i <= PUL_DUMP_TO_PNG; i++)
    {
      GtkWidget *button = pul_box_add (bar, gtk_button_new_with_label (_ (targets[i])));

      g_object_set_data (G_OBJECT (button), "target", GINT_TO_POINTER (i));
      g_signal_connect (button, "clicked", G_CALLBACK (on_target), self);
    }
  return self->tool;
}

static void
stop (GtkWidget *tool)
{
  Asker *self = pul_plain_tool_get (tool);

  pul_preview_show (self->preview, NULL, (PulXY){ 0 });
  for (int i = 0; i < N_AREAS; i++)
    g_clear_pointer (&self->dumps[i].job, pul_print_job_unref);
}

static const PulToolClass dump_tool = {
  N_ ("Print the screen"), { 540, 470 }, build, .stop = stop
};

static void
ask (PulExecutive *executive, PulDumpArea area)
{
  Dump window = take_window (executive);
  Dump screen = take_screen (executive);
  Asker *self =
      pul_plain_tool_get (pul_executive_open_tool (executive, &dump_tool, PUL_AT_THE_POINTER));

  self->dumps[PUL_DUMP_WINDOW] = window;
  self->dumps[PUL_DUMP_SCREEN] = screen;
  gtk_widget_set_sensitive (GTK_WIDGET (self->areas[PUL_DUMP_WINDOW]), window.job != NULL);
  gtk_toggle_button_set_active (self->areas[window.job ? area : PUL_DUMP_SCREEN], TRUE);
  show_chosen (self);
}

gboolean
pul_perform_screen_print (PulExecutive *executive, const PulAction *action, GError **error)
{
  const PulPrintSetup *setup = &pul_session_get_station (executive->session)->project->printing;
  gboolean has_area = !pul_is_empty (action->arguments[0].text);
  const char *printer = action->arguments[1].text;
  PulDumpArea area = has_area ? (PulDumpArea) action->arguments[0].value.i : setup->dump_area;
  PulDumpTarget target = pul_is_empty (printer)
                             ? has_area ? PUL_DUMP_TO_PRINTER : setup->dump_target
                         : pul_name_equal (printer, PUL_PNG_PRINTER) ? PUL_DUMP_TO_PNG
                                                                     : PUL_DUMP_TO_PRINTER;

  if (target == PUL_DUMP_ASK)
    {
      for (int i = 1; i <= PUL_MAX_MONITORS; i++)
        if (executive->seats[i].screen)
          pul_tool_close (
              pul_tool_layer_find (pul_screen_get_tools (executive->seats[i].screen), &dump_tool));
      ask (executive, area);
      return TRUE;
    }

  Dump dump = area == PUL_DUMP_WINDOW ? take_window (executive) : take_screen (executive);
  if (!dump.job)
    return pul_fail (error, _ ("no mask is open"));
  if (target == PUL_DUMP_TO_PRINTER)
    pul_print_job_set_printer (dump.job, printer);
  send_dump (executive->session, dump.job, target, NULL);
  return TRUE;
}
