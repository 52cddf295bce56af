#include "executive/windows/alarms/trend.h"

#include "executive/windows/alarms/record.h"
#include "widgets/canvas/canvas.h"
#include "widgets/canvas/helpers.h"
#include "widgets/canvas/keys.h"
#include "widgets/mask/scene-input.h"

#define MARGIN 8

struct _PulAlarmTrend
{
  GtkWidget parent;
  PulStation *station;
  PulLibrary *library;
  const char *language; /* its interned code */
  guint number;
  gint64 time;
  GtkWidget *canvas;
  PulScene *scene;
  PulXY pointer;
};

G_DEFINE_FINAL_TYPE (PulAlarmTrend, pul_alarm_trend, GTK_TYPE_WIDGET)

static void
drop_scene (PulAlarmTrend *self)
{
  pul_canvas_set_scene (PUL_CANVAS (self->canvas), NULL);
  g_clear_pointer (&self->scene, pul_scene_free);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

/* Whole hours, or for what has just happened a quarter of one. */
static gint64
choose_horizon_s (const PulAlarmTrend *self)
{
  gint64 age =
      self->time ? pul_clock_wall (self->station->clock) - self->time : G_TIME_SPAN_HOUR / 2;

  return age < 10 * G_TIME_SPAN_MINUTE ? 900
                                       : MIN (age * 5 / 4 / G_TIME_SPAN_HOUR + 1, 3660 * 24) * 3600;
}

static char *
write_curves (const PulAlarmLimit *limit)
{
  g_autofree char *own =
      g_markup_printf_escaped ("<curve variable='%s' limit-lines='true'/>", limit->variable->name);
  g_autofree char *other = limit->other ? g_markup_printf_escaped (
                               "<curve variable='%s' line-style='dashed'/>", limit->other->name)
                                        : NULL;

  return g_strconcat (own, other, NULL);
}

/* A chart of plain curves neither acts nor writes. */
static void
ignore_action (const char *text, const char *const *parameters, guint64 source, gpointer data)
{
}

static void
ignore_pending (gpointer data)
{
}

static void
make_scene (PulAlarmTrend *self, int width, int height)
{
  static const PulActor onlooker = { "", "workspace", 0 };
  const PulAlarmBase *base = self->station->project->alarms;
  const PulAlarmDefinition *alarm = pul_alarm_base_find (base, self->number, NULL);
  if (!alarm || alarm->limit < 0)
    return;

  const PulAlarmLimit *limit = &g_array_index (base->limits, PulAlarmLimit, alarm->limit);
  g_autofree char *curves = write_curves (limit);
  g_autofree char *condition = pul_alarm_limit_describe (limit);
  g_autofree char *title = g_markup_printf_escaped (_ ("Alarm %u: %s"), alarm->number, condition);
  g_autofree char *text = g_strdup_printf (
      "<mask format='1' width='%d' height='%d'><chart name='chart' x='%d' y='%d' width='%d' "
      "height='%d' horizon='%" G_GINT64_FORMAT "s' toolbar='always' title=\"%s\">%s</chart></mask>",
      width, height, MARGIN, MARGIN, width - 2 * MARGIN, height - 2 * MARGIN,
      choose_horizon_s (self), title, curves);
  g_autoptr (PulMask) mask = pul_mask_parse (text, self->station->project->path, NULL);

  self->scene = pul_scene_new (
      mask, self->library, self->station,
      &(PulSceneHost){ &onlooker, ignore_action, ignore_pending, .language = self->language });
  pul_canvas_set_scene (PUL_CANVAS (self->canvas), self->scene);
}

static void
trend_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PulAlarmTrend *self = PUL_ALARM_TREND (widget);

  if (self->scene && (self->scene->mask->width != width || self->scene->mask->height != height))
    {
      pul_canvas_set_scene (PUL_CANVAS (self->canvas), NULL);
      g_clear_pointer (&self->scene, pul_scene_free);
    }
  if (!self->scene && self->station && gtk_widget_get_mapped (widget)
      && MIN (width, height) > 4 * MARGIN)
    make_scene (self, width, height);
  gtk_widget_measure (self->canvas, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_allocate (self->canvas, width, height, -1, NULL);
}

void
pul_alarm_trend_set_station (PulAlarmTrend *self, PulStation *station, PulLibrary *library,
                             const char *language)
{
  if (station != self->station || language != self->language)
    drop_scene (self);
  self->language = language;
  self->station = station;
  self->library = library;
}

void
pul_alarm_trend_show (PulAlarmTrend *self, guint number, gint64 time)
{
  self->number = number;
  self->time = time;
  drop_scene (self);
}

PulScene *
pul_alarm_trend_get_scene (PulAlarmTrend *self)
{
  return self->scene;
}

static void
on_drag_begin (PulAlarmTrend *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (self->scene)
    pul_scene_press (self->scene, (PulXY){ x, y });
}

static void
on_motion (PulAlarmTrend *self, double x, double y)
{
  self->pointer = (PulXY){ x, y };
  if (self->scene)
    pul_scene_move_pointer (self->scene, self->pointer);
}

static void
on_leave (PulAlarmTrend *self)
{
  if (self->scene && !self->scene->pressed)
    on_motion (self, -1, -1);
}

static PulXY
get_dragged_point (GtkGestureDrag *gesture, double dx, double dy)
{
  PulXY start = { 0, 0 };

  gtk_gesture_drag_get_start_point (gesture, &start.x, &start.y);
  return (PulXY){ start.x + dx, start.y + dy };
}

static void
on_drag_update (PulAlarmTrend *self, double dx, double dy, GtkGestureDrag *gesture)
{
  if (self->scene)
    pul_scene_move_pointer (self->scene, get_dragged_point (gesture, dx, dy));
}

static void
on_drag_end (PulAlarmTrend *self, double dx, double dy, GtkGestureDrag *gesture)
{
  if (self->scene)
    pul_scene_release (self->scene, get_dragged_point (gesture, dx, dy));
}

static gboolean
on_scroll (PulAlarmTrend *self, double dx, double dy)
{
  return self->scene && pul_scene_zoom (self->scene, PUL_INPUT_SCROLL, self->pointer, dy);
}

static gboolean
on_key_pressed (PulAlarmTrend *self, guint keyval, guint keycode, GdkModifierType modifiers)
{
  g_autofree char *name = pul_key_name (keyval, modifiers);
  g_autofree char *text = pul_key_text (keyval, modifiers);

  /* Tab must be able to leave. */
  return self->scene && keyval != GDK_KEY_Tab && keyval != GDK_KEY_ISO_Left_Tab
         && ((text && pul_scene_type (self->scene, text))
             || (name && pul_scene_key (self->scene, name)));
}

static void
trend_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pul_alarm_trend_parent_class)->map (widget);
  gtk_widget_queue_allocate (widget);
}

static void
trend_unmap (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pul_alarm_trend_parent_class)->unmap (widget);
  drop_scene (PUL_ALARM_TREND (widget));
}

static void
trend_dispose (GObject *object)
{
  g_clear_pointer (&PUL_ALARM_TREND (object)->canvas, gtk_widget_unparent);
  G_OBJECT_CLASS (pul_alarm_trend_parent_class)->dispose (object);
}

static void
pul_alarm_trend_class_init (PulAlarmTrendClass *class)
{
  G_OBJECT_CLASS (class)->dispose = trend_dispose;
  GTK_WIDGET_CLASS (class)->size_allocate = trend_size_allocate;
  GTK_WIDGET_CLASS (class)->map = trend_map;
  GTK_WIDGET_CLASS (class)->unmap = trend_unmap;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
pul_alarm_trend_init (PulAlarmTrend *self)
{
  gtk_widget_set_parent (self->canvas = pul_canvas_new (), GTK_WIDGET (self));
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Trend"),
                                  -1);
  pul_widget_control (self, gtk_gesture_drag_new (), "drag-begin", on_drag_begin, "drag-update",
                      on_drag_update, "drag-end", on_drag_end, NULL);
  pul_widget_control (self, gtk_event_controller_motion_new (), "motion", on_motion, "leave",
                      on_leave, NULL);
  pul_widget_control (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                      "scroll", on_scroll, NULL);
  pul_widget_control (self, gtk_event_controller_key_new (), "key-pressed", on_key_pressed, NULL);
}
