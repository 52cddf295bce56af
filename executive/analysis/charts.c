#include "executive/analysis/charts.h"

#include "executive/analysis/rate-chart.h"

#include <math.h>

#define TOP 25
#define MAX_BARS 200
#define MIN_ROW_HEIGHT 23
#define MAX_ROW_HEIGHT 40
#define LABEL_SHARE 0.4
#define VALUE_WIDTH 0.24

typedef struct
{
  char *label;
  char *value;
  char *details;
  double length;
  double guide; /* NaN for none */
} Bar;

struct PulAnalysisChart
{
  const PulAnalysis *analysis;
  PulAnalysisTable table;
  GTimeZone *zone;
  GArray *bars;
  guint omitted;
  double longest;
};

/* The columns that make a bar. A label of -1 stands for the alarm's shape, number and text. */
static const struct
{
  int label;
  int length;
  int remark;
} recipes[PUL_N_ANALYSIS_TABLES] = {
  [PUL_ANALYSIS_FLOODS] = { 0, 2, 1 },     [PUL_ANALYSIS_FREQUENT] = { -1, 2, 3 },
  [PUL_ANALYSIS_LONGEST] = { -1, 2, 4 },   [PUL_ANALYSIS_CHATTERING] = { -1, 2, -1 },
  [PUL_ANALYSIS_STALE] = { -1, 2, 4 },     [PUL_ANALYSIS_RESPONSE] = { 0, 1, 2 },
  [PUL_ANALYSIS_PRIORITIES] = { 0, 2, 1 },
};

static void
clear_bar (gpointer data)
{
  Bar *bar = data;

  g_free (bar->label);
  g_free (bar->value);
  g_free (bar->details);
}

static const char *
shape_of (const char *type_name)
{
  PulAlarmType type = PUL_ALARM_IGNORED;

  pul_alarm_type_parse (type_name, &type, NULL);
  return pul_alarm_type_shapes[type];
}

static void
add_bar (const PulAnalysisCell *cells, gpointer data)
{
  PulAnalysisChart *self = data;
  const PulAnalysisColumn *columns = pul_analysis_layouts[self->table].columns;
  g_autoptr (GPtrArray) formatted = g_ptr_array_new_with_free_func (g_free);

  if (self->bars->len == MAX_BARS)
    {
      self->omitted++;
      return;
    }

  GString *details = g_string_new (NULL);
  for (guint i = 0; columns[i].name; i++)
    {
      char *text = pul_analysis_cell_format (&cells[i], columns[i].kind, self->zone);
      if (*text)
        g_string_append_printf (details, "%s%s: %s", i ? "\n" : "", _ (columns[i].label), text);
      g_ptr_array_add (formatted, text);
    }

  char **texts = (char **) formatted->pdata;
  int length = recipes[self->table].length;
  int remark = recipes[self->table].remark;
  gboolean is_priority = self->table == PUL_ANALYSIS_PRIORITIES;
  Bar bar = { .value = remark < 0 ? g_strdup (texts[length])
                                  : g_strdup_printf ("%s  (%s)", texts[length], texts[remark]),
              .details = g_string_free (details, FALSE),
              .length = cells[length].number,
              .guide = is_priority ? cells[3].number : NAN };

  if (recipes[self->table].label < 0)
    bar.label = g_strdup_printf ("%s %s  %s", shape_of (cells[1].text), texts[0],
                                 texts[formatted->len - 1]);
  else
    bar.label = is_priority ? g_strdup_printf ("%s %s", shape_of (cells[0].text), texts[0])
                            : g_strdup (texts[0]);
  if (!isnan (bar.guide))
    {
      g_autofree char *value = bar.value;
      bar.value = g_strdup_printf ("%s    ▼ %s", value, texts[3]);
    }
  self->longest = fmax (self->longest, fmax (bar.length, bar.guide));
  g_array_append_val (self->bars, bar);
}

PulAnalysisChart *
pul_analysis_chart_new (const PulAnalysis *analysis, PulAnalysisTable table, GTimeZone *zone)
{
  PulAnalysisChart *self = g_new0 (PulAnalysisChart, 1);

  *self = (PulAnalysisChart){ analysis, table, zone, g_array_new (FALSE, FALSE, sizeof (Bar)) };
  g_array_set_clear_func (self->bars, clear_bar);
  if (table != PUL_ANALYSIS_RATE)
    pul_analysis_read_table (analysis, table, TOP, add_bar, self);
  return self;
}

void
pul_analysis_chart_free (PulAnalysisChart *self)
{
  g_array_unref (self->bars);
  g_free (self);
}

int
pul_analysis_chart_get_min_height (const PulAnalysisChart *self)
{
  return PUL_CHART_HEADING + ((int) self->bars->len + (self->omitted > 0)) * MIN_ROW_HEIGHT
         + PUL_CHART_MARGIN / 2;
}

static double
get_row_height (const PulAnalysisChart *self, int height)
{
  double room = height - PUL_CHART_HEADING - PUL_CHART_MARGIN;
  return CLAMP (floor (room / (self->bars->len + (self->omitted > 0))), MIN_ROW_HEIGHT,
                MAX_ROW_HEIGHT);
}

static char *
get_remark (const PulAnalysisChart *self)
{
  switch (self->table)
    {
    case PUL_ANALYSIS_RESPONSE:
      return pul_analysis_describe_response (self->analysis);
    case PUL_ANALYSIS_PRIORITIES:
      return g_strdup (_ ("▼ marks the share that ISA-18.2 suggests"));
    case PUL_ANALYSIS_CHATTERING:
      return g_strdup (_ ("Starts that were the third within a minute"));
    case PUL_ANALYSIS_FLOODS:
      return g_strdup (_ ("The alarms in each, and how long it lasted"));
    default:
      return g_strdup ("");
    }
}

static void
draw_guide (cairo_t *cr, double x, PulBox row)
{
  pul_draw_line (cr, (PulXY){ x, row.y + 4 }, (PulXY){ x, row.y + row.height - 4 }, PUL_COLOR_INK,
                 1);
  cairo_move_to (cr, x - 5, row.y + 1);
  cairo_rel_line_to (cr, 10, 0);
  cairo_rel_line_to (cr, -5, 8);
  pul_set_color (cr, PUL_COLOR_INK);
  cairo_fill (cr);
}

static void
draw_bars (const PulAnalysisChart *self, cairo_t *cr, PangoLayout *layout, int width, int height)
{
  PulBox row = { PUL_CHART_MARGIN, PUL_CHART_HEADING, width - 2 * PUL_CHART_MARGIN,
                 get_row_height (self, height) };
  double label_width =
      floor (row.width * (recipes[self->table].label < 0 ? LABEL_SHARE : LABEL_SHARE / 2));
  double left = row.x + label_width + PUL_CHART_MARGIN;
  double scale =
      (row.width * (1 - VALUE_WIDTH) - label_width - PUL_CHART_MARGIN) / fmax (self->longest, 1e-6);
  /* These tables list nothing but faults. */
  gboolean is_abnormal = self->table == PUL_ANALYSIS_FLOODS
                         || self->table == PUL_ANALYSIS_CHATTERING
                         || self->table == PUL_ANALYSIS_STALE;

  for (guint i = 0; i < self->bars->len; i++)
    {
      const Bar *bar = &g_array_index (self->bars, Bar, i);
      double length = bar->length > 0 ? fmax (round (bar->length * scale), 2) : 0;
      double end = left + fmax (length, bar->guide * scale) + 10;
      double inset = round (row.height * 0.2);

      pul_chart_write (cr, layout, bar->label, (PulBox){ row.x, row.y, label_width, row.height },
                       PANGO_ALIGN_LEFT, PUL_COLOR_INK);
      cairo_rectangle (cr, left, row.y + inset, length, row.height - 2 * inset);
      pul_set_color (cr, is_abnormal ? PUL_COLOR_EXCESS : PUL_COLOR_LINE);
      cairo_fill (cr);
      if (!isnan (bar->guide))
        draw_guide (cr, left + round (bar->guide * scale) + 0.5, row);
      pul_chart_write (cr, layout, bar->value, (PulBox){ end, row.y, width - end, row.height },
                       PANGO_ALIGN_LEFT, PUL_COLOR_INK);
      row.y += row.height;
    }
  pul_draw_line (cr, (PulXY){ left - 0.5, PUL_CHART_HEADING }, (PulXY){ left - 0.5, row.y },
                 PUL_COLOR_LINE, 1);

  g_autofree char *more =
      g_strdup_printf (_ ("The exported report has the other %u."), self->omitted);
  if (self->omitted)
    pul_chart_write (cr, layout, more, row, PANGO_ALIGN_LEFT, PUL_COLOR_MUTED);
}

static const char *
explain_emptiness (const PulAnalysisChart *self)
{
  if (self->analysis->watched_us <= 0)
    return _ ("The station did not run in this period");
  return self->table == PUL_ANALYSIS_RATE || self->bars->len
             ? NULL
             : _ (pul_analysis_layouts[self->table].if_empty);
}

void
pul_analysis_chart_draw (const PulAnalysisChart *self, cairo_t *cr, PangoLayout *layout, int width,
                         int height)
{
  PulBox heading = { PUL_CHART_MARGIN, 0, width - 2 * PUL_CHART_MARGIN, PUL_CHART_HEADING };
  g_autoptr (PangoAttrList) bold = pango_attr_list_new ();
  g_autofree char *remark = get_remark (self);
  const char *emptiness = explain_emptiness (self);

  pango_attr_list_insert (bold, pango_attr_weight_new (PANGO_WEIGHT_SEMIBOLD));
  pango_layout_set_attributes (layout, bold);
  double taken = pul_chart_write (cr, layout, _ (pul_analysis_layouts[self->table].title), heading,
                                  PANGO_ALIGN_LEFT, PUL_COLOR_INK)
                 + PUL_CHART_MARGIN;
  pango_layout_set_attributes (layout, NULL);

  if (emptiness)
    pul_chart_write (cr, layout, emptiness, (PulBox){ 0, 0, width, height }, PANGO_ALIGN_CENTER,
                     PUL_COLOR_MUTED);
  else if (self->table == PUL_ANALYSIS_RATE)
    pul_rate_chart_draw (self->analysis, self->zone, cr, layout, width, height);
  else
    {
      pul_chart_write (cr, layout, remark,
                       (PulBox){ heading.x + taken, 0, heading.width - taken, heading.height },
                       PANGO_ALIGN_RIGHT, PUL_COLOR_MUTED);
      draw_bars (self, cr, layout, width, height);
    }
}

char *
pul_analysis_chart_explain (const PulAnalysisChart *self, double x, double y, int width, int height)
{
  if (explain_emptiness (self) || y < PUL_CHART_HEADING)
    return NULL;
  if (self->table == PUL_ANALYSIS_RATE)
    return pul_rate_chart_explain (self->analysis, self->zone, x, width);

  guint index = (guint) ((y - PUL_CHART_HEADING) / get_row_height (self, height));
  return index < self->bars->len ? g_strdup (g_array_index (self->bars, Bar, index).details) : NULL;
}

char *
pul_analysis_chart_describe (const PulAnalysisChart *self)
{
  GString *text = g_string_new (explain_emptiness (self));

  for (guint i = 0; i < self->bars->len; i++)
    g_string_append_printf (text, "%s: %s\n", g_array_index (self->bars, Bar, i).label,
                            g_array_index (self->bars, Bar, i).value);
  return g_string_free (text, FALSE);
}
