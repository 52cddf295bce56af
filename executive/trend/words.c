#include "executive/trend/words.h"

#include "executive/trend/reading.h"
#include "runtime/archive/samples.h"
#include "runtime/base/format.h"
#include "runtime/base/moment.h"
#include "runtime/variables/substitutes.h"

#include <math.h>

char *
pul_describe_length (gint64 length_us)
{
  gint64 grain_us = length_us >= 10 * G_TIME_SPAN_DAY    ? G_TIME_SPAN_HOUR
                    : length_us >= 10 * G_TIME_SPAN_HOUR ? G_TIME_SPAN_MINUTE
                    : length_us >= G_TIME_SPAN_MINUTE    ? G_TIME_SPAN_SECOND
                                                         : G_TIME_SPAN_MILLISECOND;
  return pul_duration_to_string (pul_floor_to (length_us + grain_us / 2, grain_us));
}

char *
pul_plot_describe_period (const PulPlot *self)
{
  gint64 length_us = pul_period_get_length (self->period);
  gint64 precision_us = length_us > G_TIME_SPAN_HOUR ? G_TIME_SPAN_MINUTE : G_TIME_SPAN_SECOND;
  g_autofree char *from =
      pul_time_to_display (self->project->zone, self->period.from, precision_us);
  g_autofree char *to = pul_time_to_display (self->project->zone, self->period.to, precision_us);
  gsize date = strlen ("2026-01-05 ");

  return g_strconcat (from, " – ", strncmp (from, to, date) == 0 ? to + date : to, NULL);
}

static PulTrace
as_listed (const PulPlot *plot, const PulTrace *trace, gboolean in_rows)
{
  PulTrace listed = *trace;

  if (in_rows && plot->view == PUL_PLOT_TABLE && plot->row_interval_us)
    {
      listed.aggregate = pul_trace_get_row_aggregate (trace);
      listed.interval_us = plot->row_interval_us;
    }
  return listed;
}

char *
pul_trace_get_label (const PulPlot *plot, const PulTrace *trace, gboolean in_rows)
{
  PulTrace listed = as_listed (plot, trace, in_rows);
  GString *label = g_string_new (trace->name);
  g_autofree char *interval = pul_duration_to_string (pul_plot_get_interval (plot, &listed));
  g_autofree char *offset = pul_duration_to_string (trace->offset_us);

  if (trace->bit >= 0)
    g_string_append_printf (label, ".%d", trace->bit);
  if (listed.aggregate >= 0)
    g_string_append_printf (label, " %s %s", pul_aggregate_get_name (listed.aggregate), interval);
  if (trace->offset_us)
    g_string_append_printf (label, " -%s", offset);
  if (trace->is_pattern)
    g_string_append_printf (label, " (%s)", _ ("pattern"));
  return g_string_free (label, FALSE);
}

const char *
pul_trace_show_unit (const PulPlot *plot, const PulTrace *trace)
{
  const char *unit = pul_trace_get_unit (trace);
  return trace->variable && strcmp (unit, trace->variable->unit) == 0
             ? pul_variable_get_unit (trace->variable, pul_plot_get_language (plot))
             : unit;
}

char *
pul_trace_get_heading (const PulPlot *plot, const PulTrace *trace, gboolean in_rows)
{
  g_autofree char *label = pul_trace_get_label (plot, trace, in_rows);
  const char *unit = pul_trace_show_unit (plot, trace);

  return *unit ? g_strdup_printf ("%s [%s]", label, unit) : g_steal_pointer (&label);
}

const char *
pul_trace_get_caution (const PulPlot *plot, const PulTrace *trace)
{
  if (!trace->variable)
    return _ ("No such variable");
  if (!pul_trace_get_entry (trace))
    return trace->is_pattern ? _ ("It has no pattern")
                             : _ ("Not archived: drawn since it was added");
  if (trace->draft_changed)
    return _ ("Changed, and not saved");
  if (trace->is_pattern && trace->anchor_time == PUL_NEVER)
    return _ ("Its anchor is not good");
  return pul_plot_allows_interval (plot, pul_plot_get_interval (plot, trace))
             ? NULL
             : _ ("Too many intervals for this period");
}

const char *
pul_trace_get_note (const PulPlot *plot, const PulTrace *trace)
{
  const char *caution = pul_trace_get_caution (plot, trace);
  return caution ? caution
                 : pul_variable_get_description (trace->variable, pul_plot_get_language (plot));
}

/* Of what is no value of the variable, such as a mean. Its format would take a negative number for
 * a large one if it is unsigned, and round a share of a bit away. */
static char *
write_derived (const PulTrace *trace, double number)
{
  const PulVariable *variable = trace->variable;
  gboolean suits = *variable->format && trace->bit < 0
                   && pul_format_get_kind (variable->format) == PUL_FORMAT_DECIMAL
                   && strchr (variable->format, '.')
                   && strcmp (pul_trace_get_unit (trace), variable->unit) == 0;
  const char *format = suits                                               ? variable->format
                       : number == floor (number) || fabs (number) >= 1000 ? "%.0f"
                                                                           : "%.4g";
  PulValue value = pul_value_real (number);

  return pul_format_bare (format, &value, NULL);
}

static char *
write_sample (const PulPlot *plot, const PulTrace *trace, const PulSample *sample,
              gboolean is_derived)
{
  /* Without its zeros, a hexadecimal word could pass for a decimal number. */
  char *(*write) (const char *, const PulValue *, GTimeZone *) =
      pul_format_get_kind (trace->variable->format) == PUL_FORMAT_BITS ? pul_format_value_in
                                                                       : pul_format_bare;
  double number = pul_value_to_double (&sample->value);

  if (pul_sample_is_bad (sample) || !isfinite (number))
    return g_strdup ("?");

  g_autofree char *text =
      is_derived || trace->aggregate >= 0 || trace->is_pattern || trace->bit >= 0
          ? write_derived (trace, number)
          : write (pul_variable_get_format (trace->variable, pul_plot_get_language (plot)),
                   &sample->value, plot->project->zone);
  return g_strconcat (text, pul_sample_is_good (sample) ? "" : "?", NULL);
}

gboolean
pul_legend_has_column (const PulPlot *plot, PulLegendColumn column)
{
  gboolean has_a = plot->view == PUL_PLOT_CHART && plot->cursors[0] != PUL_NEVER;
  gboolean has_b = plot->view == PUL_PLOT_CHART && plot->cursors[1] != PUL_NEVER;

  return column == PUL_LEGEND_A   ? has_a
         : column == PUL_LEGEND_B ? has_b
                                  : column != PUL_LEGEND_DIFFERENCE || (has_a && has_b);
}

char *
pul_legend_get_heading (const PulPlot *plot, PulLegendColumn column)
{
  static const char *const names[] = { N_ ("Now"),     "A",         "B",           "B − A",
                                       N_ ("Minimum"), N_ ("Mean"), N_ ("Maximum") };
  gboolean has_both = pul_legend_has_column (plot, PUL_LEGEND_DIFFERENCE);
  g_autofree char *length =
      has_both ? pul_describe_length (ABS (plot->cursors[1] - plot->cursors[0])) : NULL;

  if (has_both && column == PUL_LEGEND_DIFFERENCE)
    return g_strconcat (names[column], plot->cursors[1] < plot->cursors[0] ? "\n-" : "\n", length,
                        NULL);
  return g_strconcat (_ (names[column]), has_both && column >= PUL_LEGEND_MIN ? "\nA…B" : "", NULL);
}

static PulSample
subtract (const PulSample *a, const PulSample *b)
{
  return (PulSample){
    pul_value_real (pul_value_to_double (&b->value) - pul_value_to_double (&a->value)), 0,
    pul_status_quality (a->status) < pul_status_quality (b->status) ? a->status : b->status
  };
}

char *
pul_legend_get_cell (const PulPlot *plot, const PulTrace *trace, PulLegendColumn column)
{
  const PulFigures *figures = &trace->figures;
  PulSample present =
      trace->bit < 0
          ? trace->present
          : pul_preconvert (&(PulPreconversion){ PUL_PRECONVERT_BIT, trace->bit }, &trace->present);
  PulSample samples[] = { present,        figures->at[0],
                          figures->at[1], subtract (&figures->at[0], &figures->at[1]),
                          figures->min,   figures->mean,
                          figures->max };
  gboolean applies =
      column == PUL_LEGEND_PRESENT
          ? !trace->is_pattern && !trace->offset_us && trace->variable
                && (trace->aggregate < 0
                    || strcmp (pul_trace_get_unit (trace), trace->variable->unit) == 0)
          : figures->known && pul_plot_shows (plot, trace);

  if (!trace->variable || !applies)
    return g_strdup ("");
  if (trace->is_pattern && pul_sample_is_bad (&samples[column]))
    return g_strdup ("–");

  /* An extreme has lost its type on the way. */
  PulValue *value = &samples[column].value;

  if ((column == PUL_LEGEND_MIN || column == PUL_LEGEND_MAX) && value->kind == PUL_KIND_REAL
      && trace->variable->type == PUL_DATA_F32 && trace->aggregate < 0)
    value->kind = PUL_KIND_FLOAT;
  return write_sample (plot, trace, &samples[column],
                       column == PUL_LEGEND_DIFFERENCE || column == PUL_LEGEND_MEAN);
}

char *
pul_plot_get_row_text (const PulPlot *self, guint row, guint column)
{
  gint64 time = g_array_index (self->rows.times, gint64, row);

  if (!column)
    return pul_time_to_display (self->project->zone, time,
                                time % G_TIME_SPAN_SECOND ? 1 : G_TIME_SPAN_SECOND);
  for (guint i = 0, listed = 0; i < self->traces->len; i++)
    if (pul_plot_lists (self, pul_plot_get (self, i)) && ++listed == column
        && column <= self->rows.width)
      {
        PulTrace trace = as_listed (self, pul_plot_get (self, i), TRUE);
        const PulSample *cell =
            pul_samples_at (self->rows.cells, (gsize) row * self->rows.width + column - 1);

        /* What has not happened yet is no outage. */
        return (trace.is_pattern || time - trace.offset_us > self->now) && pul_sample_is_bad (cell)
                   ? g_strdup ("–")
                   : write_sample (self, &trace, cell, FALSE);
      }
  return g_strdup ("");
}
