/* What the operator can have a chart do, by key or from its toolbar. */
#include "widgets/objects/chart/chart.h"

#include <math.h>

static gint64
get_cursor_time (const PulChart *self)
{
  return self->start + pul_chart_column_at (self, self->view.cursor_time) * self->step_us
         + self->step_us / 2;
}

static void
turn_page (PulChart *self, int pages)
{
  gint64 end = pul_chart_is_live (self) ? pul_chart_get_end (self) : self->view.end;
  if (self->view.cursor_time != PUL_NEVER)
    self->view.cursor_time = get_cursor_time (self) + pages * pul_chart_get_horizon (self);
  pul_chart_set_end (self, end + pages * pul_chart_get_horizon (self));
}

static void
go_to_present (PulChart *self, int unused)
{
  self->view.end = PUL_NEVER;
  self->view.cursor_time = PUL_NEVER;
}

/* About the cursor, or else the middle; but a chart that follows the present goes on doing so. */
static void
zoom_time (PulChart *self, int inwards)
{
  gint64 horizon_us = pul_chart_get_horizon (self);
  gint64 time = pul_chart_has_cursor (self) && self->view.cursor_time != PUL_NEVER
                    ? get_cursor_time (self)
                : pul_chart_is_live (self) ? PUL_NEVER
                                           : self->view.end - horizon_us / 2;
  pul_chart_show_time (self, inwards ? horizon_us / 2 : horizon_us * 2, time, 0.5);
}

static void
zoom_values (PulChart *self, int inwards)
{
  double fixed = pul_chart_has_cursor (self) ? self->view.cursor_share : 0.5;
  double pointed = pul_range_at (self->view.zoom, fixed);

  pul_chart_zoom_values (self, inwards ? 2 : 0.5, fixed, 0.5);
  self->view.cursor_share = CLAMP (pul_range_share (self->view.zoom, pointed), 0, 1);
}

static void
reset (PulChart *self, int unused)
{
  pul_chart_reset_view (self);
  self->selected = -1;
}

static gboolean
has_optional_cursor (const PulChart *self)
{
  return self->cursor == PUL_CHART_ON_REQUEST;
}

static void
toggle_cursor (PulChart *self, int unused)
{
  self->view.has_cursor = !self->view.has_cursor;
  self->view.cursor_time =
      self->view.has_cursor ? self->start + pul_chart_get_horizon (self) / 2 : PUL_NEVER;
}

static void
move_cursor (PulChart *self, int columns)
{
  self->view.cursor_time = get_cursor_time (self) + columns * self->step_us;
  self->view.cursor_time = get_cursor_time (self);
}

/* An arrow moves the cursor the way that it points, however the chart is turned. */
static void
nudge_cursor (PulChart *self, int arrow)
{
  static const PulXY ways[] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };
  PulSpot origin = pul_chart_to_spot (self, (PulXY){ 0, 0 });
  PulSpot moved = pul_chart_to_spot (self, ways[arrow]);
  double share =
      self->view.cursor_share + (moved.across - origin.across) / pul_chart_get_size (self).across;

  move_cursor (self, (int) lround (moved.along - origin.along));
  self->view.cursor_share = CLAMP (share, 0, 1);
}

/* At the mark of the axis before the cursor, or after it. */
static void
align_with_cursor (PulChart *self, int at_end)
{
  gint64 time = get_cursor_time (self);
  gint64 mark = pul_time_mark_next (
      pul_chart_get_zone (self), at_end ? time : time - self->mark_step_us + 1, self->mark_step_us);
  pul_chart_set_end (self, at_end ? mark : MIN (mark, time) + self->step_us * self->columns);
}

static gboolean
has_several_curves (const PulChart *self)
{
  return pul_chart_count (self) > 1;
}

static void
select_next (PulChart *self, int unused)
{
  self->selected = self->selected + 1 < (int) pul_chart_count (self) ? self->selected + 1 : -1;
}

static gboolean
has_selection (const PulChart *self)
{
  return self->selected >= 0;
}

static void
toggle_curve (PulChart *self, int unused)
{
  pul_chart_curve (self, self->selected)->shown ^= TRUE;
}

static gboolean
is_redefinable (const PulChart *self)
{
  return self->redefinable && pul_chart_count (self);
}

static void
reread (PulChart *self, int unused)
{
  pul_chart_follow (self);
  for (guint i = 0; i < pul_chart_count (self); i++)
    pul_curve_reread (pul_chart_curve (self, i));
}

static gboolean
shows_archive (const PulChart *self)
{
  return !self->view.hides_archive;
}

static void
toggle_archive (PulChart *self, int unused)
{
  self->view.hides_archive = !self->view.hides_archive;
}

static void
shift_by_page (PulChart *self, int pages)
{
  pul_chart_shift_curves (self, pages * pul_chart_get_horizon (self));
}

static void
shift_by_step (PulChart *self, int steps)
{
  pul_chart_shift_curves (self,
                          steps * (self->view.steps_by_mark ? self->mark_step_us : self->step_us));
}

static gboolean
steps_by_mark (const PulChart *self)
{
  return self->view.steps_by_mark;
}

static void
toggle_step (PulChart *self, int unused)
{
  self->view.steps_by_mark = !self->view.steps_by_mark;
}

static gboolean
is_linked (const PulChart *self)
{
  return self->linked;
}

static gboolean
link_chart (PulObject *object, gpointer source)
{
  if (object->element.class == ((PulObject *) source)->element.class)
    {
      ((PulChart *) object)->linked = ((PulChart *) source)->linked;
      pul_object_invalidate (object);
    }
  return FALSE;
}

static void
toggle_link (PulChart *self, int all)
{
  self->linked = !self->linked;
  if (all)
    pul_objects_find (self->parent.scene->mask->element.children, link_chart, self);
}

static gboolean
has_handle (const PulChart *self)
{
  return pul_chart_get_handle (self).width > 0;
}

static void
toggle_toolbar (PulChart *self, int unused)
{
  self->toolbar_open = !self->toolbar_open;
}

static void
tell_of_curves (PulChart *self, int unused)
{
  g_autofree char *text = pul_chart_describe_curves (self);
  pul_chart_tell (self, text);
}

static void
tell_of_keys (PulChart *self, int unused)
{
  g_autoptr (GString) text = g_string_new (_ ("Drag to scroll; turn the wheel or pinch to zoom."));

  for (const PulChartCommand *command = pul_chart_commands; command->label; command++)
    if (pul_chart_can_run (self, command))
      {
        g_autofree char *line = pul_chart_describe_command (command);
        g_string_append_printf (text, "\n%s", line);
      }
  pul_chart_tell (self, text->str);
}

#define LENS "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5l5 5M7.5 10.5h6"
#define RING "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0"
#define WAVE "M3 10l4-6 5 6 5-6 4 4"
#define SHIFTED pul_chart_has_shifted_curves

/* In the order of the toolbar. */
const PulChartCommand pul_chart_commands[] = {
  { N_ ("A horizon back"), "PageDown", "M15 5l-7 7 7 7", turn_page, -1 },
  { N_ ("A horizon on"), "PageUp", "M9 5l7 7-7 7", turn_page, 1 },
  { N_ ("Back to the present"), "Ctrl+Home", "M6 5l7 7-7 7M18 5v14", go_to_present,
    .is_on = pul_chart_is_live },
  { N_ ("Less time"), "Ctrl+Right", LENS "M10.5 7.5v6", zoom_time, TRUE },
  { N_ ("More time"), "Ctrl+Left", LENS, zoom_time, FALSE },
  { N_ ("Stretch the values"), "Ctrl+Up", "M12 3v18M8 7l4-4 4 4M8 17l4 4 4-4", zoom_values, TRUE },
  { N_ ("Squeeze the values"), "Ctrl+Down", "M12 2v7M8 5l4 4 4-4M12 22v-7M8 19l4-4 4 4M6 12h12",
    zoom_values, FALSE },
  { N_ ("As designed"), "Ctrl+0 Ctrl+KP_5 Ctrl+KP_Begin", "M5 9a8 8 0 1 1-1 4M4 4v5h5", reset },
  { N_ ("Cursor"), "Insert", "M12 3v6M12 15v6M3 12h6M15 12h6", toggle_cursor, 0,
    has_optional_cursor, pul_chart_has_cursor },
  { N_ ("Horizon…"), "Ctrl+H", "M3 6v12M21 6v12M6 12h12M9 9l-3 3 3 3M15 9l3 3-3 3",
    pul_chart_open_prompt, PUL_PROMPT_HORIZON },
  { N_ ("Go to a time…"), "Ctrl+G", "M4 6h16v14H4zM4 11h16M8 3v5M16 3v5", pul_chart_open_prompt,
    PUL_PROMPT_START },
  { N_ ("Next curve"), "Space KP_5 KP_Begin", "M3 11l6-6 6 5 6-6M3 20l6-5 6 4 6-6", select_next, 0,
    has_several_curves },
  { N_ ("Another variable…"), "Ctrl+D", "M4 20l1-5L16 4l4 4L9 19zM14 6l4 4", pul_chart_open_prompt,
    PUL_PROMPT_VARIABLE, is_redefinable },
  { N_ ("Earlier courses and patterns"), "Ctrl+Insert", RING "M12 7v5l3 3", toggle_archive, 0,
    SHIFTED, shows_archive },
  { N_ ("Shift them a step earlier"), "Ctrl+- Ctrl+minus Ctrl+KP_Subtract", WAVE "M14 14l-4 4 4 4",
    shift_by_step, -1, SHIFTED },
  { N_ ("Shift them a step later"), "Ctrl++ Ctrl+plus Ctrl+Shift+plus Ctrl+equal Ctrl+KP_Add",
    WAVE "M10 14l4 4-4 4", shift_by_step, 1, SHIFTED },
  { N_ ("Shift them a horizon earlier"), "Ctrl+PageDown", WAVE "M11 14l-4 4 4 4M17 14l-4 4 4 4",
    shift_by_page, -1, SHIFTED },
  { N_ ("Shift them a horizon later"), "Ctrl+PageUp", WAVE "M7 14l4 4-4 4M13 14l4 4-4 4",
    shift_by_page, 1, SHIFTED },
  { N_ ("Step by a mark, not a pixel"), "Enter", "M3 18h18M4 18V7M12 18v-5M20 18V7", toggle_step, 0,
    SHIFTED, steps_by_mark },
  { N_ ("Start them at a time…"), "Ctrl+A", "M5 21V4M5 4h13l-3 4 3 4H5", pul_chart_open_prompt,
    PUL_PROMPT_ARCHIVE, SHIFTED },
  { N_ ("Work with other linked charts"), "Ctrl+M",
    "M10 7H7a5 5 0 0 0 0 10h3M14 7h3a5 5 0 0 1 0 10h-3M8 12h8", toggle_link, FALSE, NULL,
    is_linked },
  { N_ ("Link all charts, or none"), "Ctrl+Shift+M", NULL, toggle_link, TRUE },
  { N_ ("Read the archive again"), "Ctrl+Enter", "M12 3v12M7 10l5 5 5-5M4 20h16", reread },
  { N_ ("About the curves"), "Ctrl+L", RING "M12 11v6M12 7.5v.01", tell_of_curves },
  { N_ ("Keys"), "Ctrl+F1", RING "M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3q-1 .5-1 1.7M12 17v.01",
    tell_of_keys },
  { N_ ("Begin at the cursor"), "Ctrl+P", "M5 4v16M9 12h11M13 8l-4 4 4 4", align_with_cursor, FALSE,
    pul_chart_has_cursor },
  { N_ ("End at the cursor"), "Ctrl+K", "M19 4v16M4 12h11M11 8l4 4-4 4", align_with_cursor, TRUE,
    pul_chart_has_cursor },
  { N_ ("Cursor to the left"), "Left", "M16 4v16M10 8l-4 4 4 4", nudge_cursor, 0,
    pul_chart_has_cursor },
  { N_ ("Cursor to the right"), "Right", "M8 4v16M14 8l4 4-4 4", nudge_cursor, 1,
    pul_chart_has_cursor },
  { N_ ("Cursor up"), "Up", NULL, nudge_cursor, 2, pul_chart_has_cursor },
  { N_ ("Cursor down"), "Down", NULL, nudge_cursor, 3, pul_chart_has_cursor },
  { N_ ("Cursor to the oldest edge"), "Home", NULL, move_cursor, -100000, pul_chart_has_cursor },
  { N_ ("Cursor to the newest edge"), "End", NULL, move_cursor, 100000, pul_chart_has_cursor },
  { N_ ("Hide or show the selected curve"), "Delete", NULL, toggle_curve, 0, has_selection },
  { N_ ("Toolbar"), "Ctrl+T", NULL, toggle_toolbar, 0, has_handle },
  { 0 },
};

void
pul_chart_run (PulChart *self, const PulChartCommand *command)
{
  command->run (self, command->amount);
  pul_chart_share_view (self);
}
