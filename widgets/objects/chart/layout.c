/* Where the parts of a chart lie. The plot's place never depends on the values in it, so that it
 * stands still and charts above one another line up. */
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define LEGEND_COLUMN 20 /* these two in sizes of the font */
#define TIME_WIDTH 6.3
#define LANE_HEIGHT 18

static const char directions[][3] = { "EN", "ES", "WN", "WS", "NE", "NW", "SE", "SW" };

gboolean
pul_chart_is_upright (const PulChart *self)
{
  return strchr ("NS", directions[self->directions][0]) != NULL;
}

static PulBox
get_whole (const PulChart *self)
{
  PulBox box = self->parent.box;
  return (PulBox){ floor (box.x), floor (box.y), floor (box.width), floor (box.height) };
}

static double
get_row_height (const PulChart *self)
{
  return ceil (self->captions.style.size * 5 / 3);
}

PulBox
pul_chart_get_title_box (const PulChart *self)
{
  PulBox box = get_whole (self);
  box.height = *self->title ? MIN (get_row_height (self) + 6, box.height) : 0;
  return box;
}

PulBox
pul_chart_get_toolbar_box (const PulChart *self)
{
  PulBox title = pul_chart_get_title_box (self);
  return (PulBox){ title.x, title.y + title.height, title.width,
                   pul_chart_has_toolbar (self) ? PUL_CHART_BUTTON : 0 };
}

static guint
count_legend_columns (const PulChart *self)
{
  guint room = (guint) (self->parent.box.width / (LEGEND_COLUMN * self->captions.style.size));
  return CLAMP (room, 1, MAX (pul_chart_count (self), 1));
}

/* In a low chart the curves matter more than their names. */
static double
get_legend_height (const PulChart *self)
{
  guint rows =
      (pul_chart_count (self) + count_legend_columns (self) - 1) / count_legend_columns (self);
  double height = rows * get_row_height (self);
  return self->legend && height <= self->parent.box.height / 2 ? height : 0;
}

PulBox
pul_chart_get_legend_box (const PulChart *self, guint index)
{
  const double gutter = 16;
  PulBox whole = get_whole (self);
  double height = get_legend_height (self);
  double width = (whole.width - 2 * PUL_CHART_PADDING + gutter) / count_legend_columns (self);
  guint row = index / count_legend_columns (self);

  return (PulBox){ whole.x + PUL_CHART_PADDING
                       + floor (index % count_legend_columns (self) * width),
                   whole.y + whole.height - 4 - height + row * get_row_height (self),
                   width - gutter, height ? get_row_height (self) : 0 };
}

PulBox
pul_chart_get_plot (const PulChart *self)
{
  PulBox whole = get_whole (self);
  PulBox toolbar = pul_chart_get_toolbar_box (self);
  gboolean has_times = self->axes & PUL_CHART_TIME;
  gboolean has_values = self->axes & PUL_CHART_VALUE;
  gboolean has_second = has_values && pul_chart_count (self) > 1;
  gboolean upright = pul_chart_is_upright (self);
  double row = get_row_height (self) + 2;
  double left =
      upright      ? (has_times ? ceil (TIME_WIDTH * self->captions.style.size) : PUL_CHART_PADDING)
      : has_values ? floor (self->axis_width)
                   : PUL_CHART_PADDING;
  double right = !upright && has_second ? floor (self->axis_width)
                 : self->axes           ? 2 * PUL_CHART_PADDING
                                        : PUL_CHART_PADDING;
  double top = toolbar.y + toolbar.height
               + (upright && has_second                  ? row
                  : toolbar.y + toolbar.height > whole.y ? 6
                  : self->axes                           ? 14
                                                         : 6);
  double bottom = ((upright ? has_values : has_times) ? row : 0) + get_legend_height (self) + 6;

  return (PulBox){ whole.x + left, top, MAX (whole.width - left - right, 1),
                   MAX (whole.y + whole.height - bottom - top, 1) };
}

PulBox
pul_chart_get_handle (const PulChart *self)
{
  PulBox whole = get_whole (self);
  PulBox plot = pul_chart_get_plot (self);
  gboolean has_corner = self->axes == (PUL_CHART_TIME | PUL_CHART_VALUE);

  if (self->toolbar != PUL_CHART_ON_REQUEST || !self->operable || whole.width < 4 * PUL_CHART_BUTTON
      || whole.height < 3 * PUL_CHART_BUTTON)
    return (PulBox){ 0 };
  return has_corner ? (PulBox){ whole.x + 6, plot.y + plot.height + 6, 22, 16 }
                    : (PulBox){ plot.x + 4, plot.y + plot.height - 20, 22, 16 };
}

cairo_matrix_t
pul_chart_get_matrix (const PulChart *self)
{
  const char *letters = directions[self->directions];
  PulBox plot = pul_chart_get_plot (self);

  return (cairo_matrix_t){ (letters[0] == 'E') - (letters[0] == 'W'),
                           (letters[0] == 'S') - (letters[0] == 'N'),
                           (letters[1] == 'E') - (letters[1] == 'W'),
                           (letters[1] == 'S') - (letters[1] == 'N'),
                           plot.x + (strchr (letters, 'W') ? plot.width : 0),
                           plot.y + (strchr (letters, 'N') ? plot.height : 0) };
}

PulSpot
pul_chart_get_size (const PulChart *self)
{
  PulBox plot = pul_chart_get_plot (self);
  return pul_chart_is_upright (self) ? (PulSpot){ plot.height, plot.width }
                                     : (PulSpot){ plot.width, plot.height };
}

PulXY
pul_chart_to_point (const PulChart *self, PulSpot spot)
{
  cairo_matrix_t matrix = pul_chart_get_matrix (self);
  cairo_matrix_transform_point (&matrix, &spot.along, &spot.across);
  return (PulXY){ spot.along, spot.across };
}

PulSpot
pul_chart_to_spot (const PulChart *self, PulXY point)
{
  cairo_matrix_t matrix = pul_chart_get_matrix (self);
  cairo_matrix_invert (&matrix);
  cairo_matrix_transform_point (&matrix, &point.x, &point.y);
  return (PulSpot){ point.x, point.y };
}

double
pul_chart_time_to_along (const PulChart *self, gint64 time)
{
  return (double) (time - self->start) / (double) self->step_us * pul_chart_get_size (self).along
         / self->columns;
}

gint64
pul_chart_along_to_time (const PulChart *self, double along)
{
  return self->start
         + (gint64) (along * self->columns / pul_chart_get_size (self).along
                     * (double) self->step_us);
}

/* Lanes lie at the low edge, the first of them next to the other curves. */
PulRange
pul_chart_get_band (const PulChart *self, int lane)
{
  double across = pul_chart_get_size (self).across;
  double lanes = MAX (self->lanes, 1);
  double height = self->lanes == pul_chart_count (self)
                      ? across / lanes
                      : floor (MIN (LANE_HEIGHT, across / 2 / lanes));

  if (lane < 0)
    return (PulRange){ self->lanes * height + 1, across - 1 };
  return (PulRange){ floor ((lanes - 1 - lane) * height), floor ((lanes - lane) * height) };
}
