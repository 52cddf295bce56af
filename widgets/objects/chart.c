#include "widgets/objects/chart.h"

#define MAX_COLUMNS 4096
#define MIN_FRAME_US (250 * G_TIME_SPAN_MILLISECOND)
#define MAX_FRAME_US (10 * G_TIME_SPAN_SECOND)

static const PulProperty curve_properties[] = {
  { "variable", N_ ("Variable"), N_ ("The value to show."), PUL_TYPE_VARIABLE,
    offsetof (PulCurve, variable), .flags = PUL_PROPERTY_NUMERIC },
  { "label", N_ ("Label"), N_ ("Its name in the legend. Empty: the variable's description."),
    PUL_TYPE_TEXT, offsetof (PulCurve, label) },
  { "color", N_ ("Colour"), N_ ("Empty: the next of a set that is easy to tell apart."),
    PUL_TYPE_COLOR, offsetof (PulCurve, color) },
  { "from", N_ ("From"),
    N_ ("The value at the bottom. Empty: from the variable's range, or to fit."), PUL_TYPE_NUMBER,
    offsetof (PulCurve, from) },
  { "to", N_ ("To"), N_ ("The value at the top. Empty: from the variable's range, or to fit."),
    PUL_TYPE_NUMBER, offsetof (PulCurve, to) },
  { "line-width", N_ ("Line width"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulCurve, line_width), "1.5", 0.5, 10 },
  { 0 },
};

static const PulElementClass curve_class = {
  .name = "curve",
  .label = N_ ("Curve"),
  .size = sizeof (PulCurve),
  .groups = (const PulPropertyGroup[]){ { N_ ("Curve"), curve_properties, 0 }, { 0 } },
};

static const PulProperty properties[] = {
  { "horizon", N_ ("Horizon"), N_ ("How much time it shows, such as 10m or 8h."), PUL_TYPE_DURATION,
    offsetof (PulChart, horizon_us), "10m", 1, 3660.0 * 86400 },
  { "legend", N_ ("Legend"), N_ ("Names each curve, with its present value."), PUL_TYPE_BOOLEAN,
    offsetof (PulChart, legend), "true" },
  { "background", N_ ("Background"), N_ ("The colour behind everything."), PUL_TYPE_COLOR,
    offsetof (PulChart, background), "#f1f2f3" },
  { 0 },
};

static void
chart_furnish (PulObject *object)
{
  g_ptr_array_add (object->element.children, pul_element_new (&curve_class));
}

static void
chart_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  for (guint i = 0; i < object->element.children->len; i++)
    {
      const PulCurve *curve = object->element.children->pdata[i];
      if (curve->from == curve->to)
        pul_problems_error (problems, (PulLocation){ at.file, curve->element.line },
                            _ ("the two ends of a range must differ"));
    }
}

static void
stop_curve (PulCurve *curve)
{
  g_cancellable_cancel (curve->asking);
  g_clear_object (&curve->asking);
  g_clear_pointer (&curve->trend, g_free);
}

typedef struct
{
  PulObject *chart;
  PulCurve *curve;
} Question;

static void
on_history (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autofree Question *question = data;
  g_autofree PulTrend *past = pul_station_read_trend_finish (result);
  if (!past)
    return; /* cancelled: the chart may be gone */

  pul_trend_prepend (question->curve->trend, past);
  pul_object_invalidate (question->chart);
}

static gint64
window_start (const PulChart *self, gint64 now)
{
  return pul_floor_to (now, self->step_us) - (self->columns - 1) * self->step_us;
}

static guint
columns_for_size (const PulChart *self)
{
  double width = pul_chart_get_plot (self).width;
  return (guint) CLAMP (width, 2, MAX_COLUMNS);
}

/* A column for each pixel: the archive fills in the past, and live samples the rest. */
static void
restart_curves (PulChart *self, gint64 now)
{
  PulObject *object = &self->parent;
  self->columns = columns_for_size (self);
  self->step_us = self->horizon_us / self->columns;
  self->from = window_start (self, now);

  for (guint i = 0; i < object->element.children->len; i++)
    {
      PulCurve *curve = object->element.children->pdata[i];
      stop_curve (curve);
      if (!curve->variable.variable || !object->scene->station)
        continue;

      curve->trend = pul_trend_new (self->from, self->step_us, self->columns);
      curve->asking = g_cancellable_new ();
      pul_station_read_trend (object->scene->station, curve->variable.variable->id, curve->trend,
                              curve->asking, on_history,
                              g_memdup2 (&(Question){ object, curve }, sizeof (Question)));
    }
}

/* Returns whether the window moved. */
static gboolean
follow (PulChart *self)
{
  gint64 now = pul_clock_wall (self->parent.scene->clock);
  gint64 before = self->from;

  if (self->columns != columns_for_size (self) || window_start (self, now) < self->from)
    restart_curves (self, now);
  self->from = window_start (self, now);

  for (guint i = 0; i < self->parent.element.children->len; i++)
    {
      PulCurve *curve = self->parent.element.children->pdata[i];
      const PulSample *live = &curve->variable.sample;
      if (!curve->trend)
        continue;

      pul_trend_slide (curve->trend, self->from);
      /* Before its first sample a variable is not bad, merely unknown. */
      if (live->time)
        pul_trend_add (
            curve->trend,
            &(PulSample){ pul_value_real (pul_value_to_double (&live->value)), now, live->status });
    }
  return self->from != before;
}

static void
free_label (gpointer label)
{
  pul_label_clear (label);
  g_free (label);
}

static void
chart_start (PulObject *object)
{
  PulChart *self = (PulChart *) object;
  self->columns = 0;
  self->labels = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_label);
}

static void
chart_stop (PulObject *object)
{
  for (guint i = 0; i < object->element.children->len; i++)
    stop_curve (object->element.children->pdata[i]);
  g_clear_pointer (&((PulChart *) object)->labels, g_hash_table_unref);
}

static gboolean
chart_update (PulObject *object)
{
  follow ((PulChart *) object);
  return TRUE;
}

static gint64
chart_tick (PulObject *object)
{
  PulChart *self = (PulChart *) object;
  if (follow (self))
    pul_object_invalidate (object);
  return CLAMP (self->step_us, MIN_FRAME_US, MAX_FRAME_US);
}

static void
chart_draw_sample (PulObject *object, cairo_t *cr)
{
  static const double heights[] = { 0.75, 0.45, 0.6, 0.25, 0.4 };
  PulBox box = object->box;

  pul_draw_box (cr, box, 0, PUL_COLOR_PAPER, PUL_COLOR_LINE, box.height / 36);
  for (int i = 0; i < 5; i++)
    cairo_line_to (cr, box.x + box.width * (0.1 + 0.2 * i), box.y + box.height * heights[i]);
  pul_set_color (cr, 0x1F5A96FF);
  cairo_set_line_width (cr, box.height / 18);
  cairo_stroke (cr);
}

const PulObjectClass pul_chart_class = {
  .element.name = "chart",
  .element.label = N_ ("Chart"),
  .element.help = N_ ("Curves of values over time, live and from the archive."),
  .element.size = sizeof (PulChart),
  .element.groups =
      (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS, { N_ ("Look"), properties, 0 }, { 0 } },
  .element.initials = (const char *const[]){ "width", "400", "height", "240", NULL },
  .element.child_class = &curve_class,
  .element.children_label = N_ ("Curves"),
  .furnish = chart_furnish,
  .check = chart_check,
  .start = chart_start,
  .stop = chart_stop,
  .update = chart_update,
  .tick = chart_tick,
  .draw = pul_chart_draw,
  .draw_sample = chart_draw_sample,
};
