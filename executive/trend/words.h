/* What a plot says in words and numbers, on the screen and on paper alike. A number that is not
 * good ends in a question mark, and a bad one is nothing else. */
#pragma once

#include "executive/trend/plot.h"

typedef enum
{
  PUL_LEGEND_PRESENT,
  PUL_LEGEND_A,
  PUL_LEGEND_B,
  PUL_LEGEND_DIFFERENCE,
  PUL_LEGEND_MIN,
  PUL_LEGEND_MEAN,
  PUL_LEGEND_MAX,
  PUL_N_LEGEND_COLUMNS
} PulLegendColumn;

gboolean pul_legend_has_column (const PulPlot *plot, PulLegendColumn column);
/* It may have two lines. */
char *pul_legend_get_heading (const PulPlot *plot, PulLegendColumn column);
char *pul_legend_get_cell (const PulPlot *plot, const PulTrace *trace, PulLegendColumn column);

/* Such as "LEVEL Average 1h -1d". With @in_rows, as the table has it. */
char *pul_trace_get_label (const PulPlot *plot, const PulTrace *trace, gboolean in_rows);
/* The same with its unit in brackets. */
char *pul_trace_get_heading (const PulPlot *plot, const PulTrace *trace, gboolean in_rows);
/* What the operator must know of it; NULL if all is as usual. */
const char *pul_trace_get_caution (const PulPlot *plot, const PulTrace *trace);
/* That, or else its variable's description. */
const char *pul_trace_get_note (const PulPlot *plot, const PulTrace *trace);
/* In the plot's language. */
const char *pul_trace_show_unit (const PulPlot *plot, const PulTrace *trace);

/* A column of the table, from 0; the first is the time. */
char *pul_plot_get_row_text (const PulPlot *self, guint row, guint column);
char *pul_plot_describe_period (const PulPlot *self);
/* Without what is too small to matter. */
char *pul_describe_length (gint64 length_us);

static inline gboolean
pul_text_is_in_doubt (const char *text)
{
  return g_str_has_suffix (text, "?");
}
