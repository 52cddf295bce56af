/* The chart as an object: its life, and when it is painted again. */
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define MIN_TICK_US (250 * G_TIME_SPAN_MILLISECOND)
#define MAX_TICK_US G_TIME_SPAN_SECOND
#define STALL_US (1500 * G_TIME_SPAN_MILLISECOND)

static void
chart_furnish (PulObject *object)
{
  g_ptr_array_add (object->element.children, pul_element_new (&pul_curve_class));
}

static void
chart_start (PulObject *object)
{
  PulChart *self = (PulChart *) object;

  pul_chart_reset_view (self);
  self->selected = -1;
  self->columns = 0;
  self->opened_at = 0;
  self->tick_due = PUL_NEVER;
  self->clicked_at = G_MININT64;
  self->hover = (PulXY){ NAN, NAN };
  self->marks = g_array_new (FALSE, FALSE, sizeof (gint64));
  self->typed = g_string_new (NULL);
  self->icons = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) pul_image_free);
  for (guint i = 0; i < pul_chart_count (self); i++)
    pul_curve_start (pul_chart_curve (self, i), self);
}

static void
chart_stop (PulObject *object)
{
  PulChart *self = (PulChart *) object;

  for (guint i = 0; i < pul_chart_count (self); i++)
    pul_curve_stop (pul_chart_curve (self, i));
  pul_balloon_hide (&self->balloon, object->scene);
  pul_captions_clear (&self->captions);
  g_clear_pointer (&self->subscription, pul_subscription_free);
  g_clear_pointer (&self->marks, g_array_unref);
  g_clear_pointer (&self->icons, g_hash_table_unref);
  g_clear_pointer (&self->complaint, g_free);
  g_string_free (g_steal_pointer (&self->typed), TRUE);
}

/* Between two columns, only the newest end of the curves and the legend can change. Returns whether
 * that is not so. */
static gboolean
invalidate_newest (PulChart *self)
{
  PulSpot size = pul_chart_get_size (self);

  if (pul_chart_get_read_column (self) >= self->now_column - 1 || strstr (self->title, "{"))
    return TRUE;

  for (guint i = 0; i < pul_chart_count (self); i++)
    {
      const PulCurve *curve = pul_chart_curve (self, i);
      for (PulLimitKind kind = 0; kind < PUL_N_LIMITS; kind++)
        if (curve->limits.bindings[kind].variable)
          return TRUE;

      PulRange fresh = pul_curve_get_fresh_stretch (curve);
      if (self->now_column < (int) self->columns)
        pul_object_invalidate_part (
            &self->parent,
            pul_box_between (
                pul_chart_to_point (self, (PulSpot){ fresh.from - 1, -1 }),
                pul_chart_to_point (self, (PulSpot){ fresh.to + 1, size.across + 1 })));
      if (pul_chart_get_legend_box (self, i).height)
        pul_object_invalidate_part (&self->parent,
                                    pul_box_grow (pul_chart_get_legend_box (self, i), 6));
    }
  return FALSE;
}

static gboolean
chart_update (PulObject *object)
{
  PulChart *self = (PulChart *) object;
  if (object->hidden)
    pul_balloon_hide (&self->balloon, object->scene);
  return pul_chart_follow (self) || invalidate_newest (self);
}

void
pul_chart_refresh (PulChart *self)
{
  if (chart_update (&self->parent))
    pul_object_invalidate (&self->parent);
}

static void
on_chosen_changed (const PulVarId *ids, gsize count, guint news, gpointer self)
{
  pul_chart_refresh (self);
}

void
pul_chart_watch (PulChart *self, const PulVariable *variable)
{
  if (!self->subscription)
    self->subscription =
        pul_live_table_subscribe (self->parent.scene->station->live, 0, on_chosen_changed, self);
  pul_subscription_watch (self->subscription, variable->id);
}

static gboolean
has_any (const PulChart *self, gboolean (*test) (const PulCurve *))
{
  for (guint i = 0; i < pul_chart_count (self); i++)
    if (test (pul_chart_curve (self, i)))
      return TRUE;
  return FALSE;
}

static gboolean
is_asking (const PulCurve *curve)
{
  return curve->asking != NULL;
}

/* Its value moves on without a new sample. */
static gboolean
is_drifting (const PulCurve *curve)
{
  return curve->trend && pul_preconversion_looks_back (&curve->preconversion)
         && curve->trend->lookback.steady <= curve->trend->lookback.count + 2;
}

static gint64
chart_tick (PulObject *object)
{
  PulChart *self = (PulChart *) object;
  gint64 now = pul_clock_monotonic (object->scene->clock);
  gboolean is_away = self->view.end != PUL_NEVER || self->view.horizon_us || self->view.has_cursor
                     || self->view.zoom.from != 0 || self->view.zoom.to != 1;
  gboolean waits = self->return_us && is_away;
  gboolean was_drifting = has_any (self, is_drifting);

  if (waits && now - self->touched_at >= self->return_us && !self->grip && !self->prompt)
    {
      pul_chart_reset_view (self);
      pul_chart_share_view (self);
    }

  gboolean changed = pul_chart_follow (self);

  /* A window that was frozen has missed samples, perhaps a whole outage, which the archive has. */
  if (object->scene->damaged && now - STALL_US > self->tick_due)
    {
      for (guint i = 0; i < pul_chart_count (self); i++)
        pul_curve_reread (pul_chart_curve (self, i));
      changed = TRUE;
    }
  if (changed || (was_drifting && invalidate_newest (self)))
    pul_object_invalidate (object);

  gint64 delay = self->now_column < (int) self->columns || has_any (self, is_asking)
                     ? CLAMP (self->step_us, MIN_TICK_US, MAX_TICK_US)
                 : waits ? MAX_TICK_US
                         : 0;
  self->tick_due = delay && object->scene->damaged ? now + delay : PUL_NEVER;
  return delay;
}

static void
chart_draw_overlay (PulObject *object, cairo_t *cr)
{
  pul_balloon_draw (&((PulChart *) object)->balloon, cr, PUL_COLOR_PAPER, PUL_COLOR_MUTED);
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

static int
chart_get_level (const PulObject *object)
{
  return ((const PulChart *) object)->operable ? 0 : -1;
}

static PulTyping
chart_get_typing (const PulObject *object)
{
  const PulChart *self = (const PulChart *) object;
  return (PulTyping){ self->prompt ? self->typed->str : NULL, .refused = self->complaint != NULL };
}

static void
chart_add_offers (PulObject *object, PulXY point, GPtrArray *variables, GArray *items)
{
  for (guint i = 0; i < pul_chart_count ((PulChart *) object); i++)
    if (pul_chart_curve ((PulChart *) object, i)->variable)
      g_ptr_array_add (variables, (gpointer) pul_chart_curve ((PulChart *) object, i)->variable);
}

gboolean
pul_chart_open_toolbar (PulObject *chart)
{
  PulChart *self = (PulChart *) chart;

  self->toolbar_open = TRUE;
  pul_chart_follow (self);
  pul_object_invalidate (chart);
  return pul_chart_has_toolbar (self);
}

void
pul_chart_start_at (PulObject *chart, gint64 time)
{
  PulChart *self = (PulChart *) chart;

  pul_chart_show_time (self, pul_chart_get_horizon (self), time, 0);
  pul_chart_share_view (self);
}

const PulObjectClass pul_chart_class = {
  .element.name = "chart",
  .element.label = N_ ("Chart"),
  .element.help = N_ ("Curves of values over time, live and from the archive."),
  .element.size = sizeof (PulChart),
  .element.groups = pul_chart_groups,
  .element.initials = (const char *const[]){ "width", "400", "height", "240", NULL },
  .element.child_class = &pul_curve_class,
  .element.children_label = N_ ("Curves"),
  .furnish = chart_furnish,
  .check = pul_chart_check,
  .start = chart_start,
  .stop = chart_stop,
  .update = chart_update,
  .tick = chart_tick,
  .draw = pul_chart_draw,
  .hover = pul_chart_hover,
  .draw_overlay = chart_draw_overlay,
  .draw_sample = chart_draw_sample,
  .get_level = chart_get_level,
  .input = pul_chart_input,
  .get_text = pul_chart_get_text,
  .get_typing = chart_get_typing,
  .add_offers = chart_add_offers,
};
