#include "executive/trend/plot.h"

#include "executive/trend/pattern.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "widgets/mask/pen.h"

#include <math.h>

/* About so many make a period, where no interval is given. */
#define USUAL_INTERVALS 100

static void
free_trace (gpointer data)
{
  PulTrace *self = data;

  g_clear_pointer (&self->draft, g_array_unref);
  g_clear_pointer (&self->log, g_array_unref);
  g_clear_pointer (&self->dots, g_array_unref);
  g_free (self->columns);
  g_free (self);
}

PulPlot *
pul_plot_new (const PulProject *project, gint64 now)
{
  PulPlot plot = { "",
                   "",
                   "",
                   "",
                   "",
                   .traces = g_ptr_array_new_with_free_func (free_trace),
                   .project = pul_project_ref (project),
                   .now = now,
                   .period = { now - G_TIME_SPAN_HOUR, now },
                   .live = TRUE,
                   .cursors = { PUL_NEVER, PUL_NEVER },
                   .width = 800 };
  return g_memdup2 (&plot, sizeof plot);
}

PulPlot *
pul_plot_copy (const PulPlot *self)
{
  PulPlot *copy = g_memdup2 (self, sizeof *self);

  copy->comments = g_strdup (self->comments);
  copy->traces = g_ptr_array_new_with_free_func (free_trace);
  copy->project = pul_project_ref (self->project);
  copy->selected = NULL;
  copy->rows = (PulPlotRows){ 0 };
  for (guint i = 0; i < self->traces->len; i++)
    {
      PulTrace *trace = g_memdup2 (pul_plot_get (self, i), sizeof *trace);

      trace->draft = trace->draft ? g_array_copy (trace->draft) : NULL;
      trace->log = trace->log ? g_array_copy (trace->log) : NULL;
      trace->columns = NULL;
      trace->read = (PulPeriod){ 0 };
      trace->figures = (PulFigures){ 0 };
      trace->dots = NULL;
      g_ptr_array_add (copy->traces, trace);
    }
  return copy;
}

void
pul_plot_rows_clear (PulPlotRows *self)
{
  g_clear_pointer (&self->times, g_array_unref);
  g_clear_pointer (&self->cells, g_array_unref);
  *self = (PulPlotRows){ 0 };
}

void
pul_plot_free (PulPlot *self)
{
  pul_plot_rows_clear (&self->rows);
  g_ptr_array_unref (self->traces);
  pul_project_free (self->project);
  g_free (self->comments);
  g_free (self);
}

void
pul_trace_outdate (PulTrace *self)
{
  static guint serial;

  self->serial = g_atomic_int_add (&serial, 1) + 1;
  self->read = (PulPeriod){ 0 };
}

void
pul_trace_forget (PulTrace *self)
{
  pul_trace_outdate (self);
  g_clear_pointer (&self->columns, g_free);
  g_clear_pointer (&self->dots, g_array_unref);
  self->figures = (PulFigures){ 0 };
}

static const PulVariable *
find_number (const PulProject *project, const char *name, GError **error)
{
  const PulVariable *variable = pul_variable_base_find (project->variables, name, error);

  if (!variable || pul_variable_is_number (variable))
    return variable;
  pul_set_error (error, _ ("“%s” is not a single number"), variable->name);
  return NULL;
}

void
pul_plot_set_project (PulPlot *self, const PulProject *project)
{
  g_autoptr (PulProject) before = self->project;

  self->project = pul_project_ref (project);
  for (guint i = 0; i < self->traces->len; i++)
    {
      PulTrace *trace = pul_plot_get (self, i);

      trace->variable = find_number (project, trace->name, NULL);
      trace->present = (PulSample){ 0 };
      if (trace->draft && !pul_trace_get_entry (trace))
        pul_pattern_end (trace);
      pul_trace_forget (trace);
    }
}

/* The one that fewest traces have. */
static PulColor
choose_color (const PulPlot *self)
{
  guint uses[PUL_N_PEN_COLORS] = { 0 };
  guint best = 0;

  for (guint i = 0; i < PUL_N_PEN_COLORS; i++)
    {
      for (guint j = 0; j < self->traces->len; j++)
        uses[i] += pul_plot_get (self, j)->color == pul_pen_get_usual_color (i);
      if (uses[i] < uses[best])
        best = i;
    }
  return pul_pen_get_usual_color (best);
}

PulTrace *
pul_plot_append (PulPlot *self, const char *name, GError **error)
{
  const PulVariable *variable = find_number (self->project, name, NULL);

  if (self->traces->len == PUL_MAX_TRACES)
    {
      pul_set_error (error, _ ("a trend can have at most %d curves"), PUL_MAX_TRACES);
      return NULL;
    }

  PulTrace *trace = g_new0 (PulTrace, 1);

  *trace = (PulTrace){ g_intern_string (variable ? variable->name : name),
                       .anchor = "",
                       .bit = -1,
                       .aggregate = -1,
                       .range = { NAN, NAN },
                       .color = choose_color (self),
                       .variable = variable,
                       .anchor_time = self->period.from };
  pul_trace_outdate (trace);
  g_ptr_array_add (self->traces, trace);
  return trace;
}

PulTrace *
pul_plot_add (PulPlot *self, const char *name, GError **error)
{
  const PulVariable *variable = find_number (self->project, name, error);

  for (guint i = 0; variable && i < self->traces->len; i++)
    {
      PulTrace *trace = pul_plot_get (self, i);

      if (trace->variable == variable && !trace->is_pattern && !trace->offset_us && trace->bit < 0
          && trace->aggregate < 0)
        {
          trace->hidden = FALSE;
          return trace;
        }
    }
  return variable ? pul_plot_append (self, name, error) : NULL;
}

gboolean
pul_plot_add_all (PulPlot *self, const char *const *names, GError **error)
{
  gboolean ok = TRUE;

  for (; *names; names++)
    ok &= pul_plot_add (self, *names, ok ? error : NULL) != NULL;
  return ok;
}

PulTrace *
pul_plot_lay_over (PulPlot *self, const PulTrace *model, gint64 offset_us, GError **error)
{
  PulTrace *trace = pul_plot_append (self, model->name, error);

  if (!trace)
    return NULL;
  trace->is_pattern = !offset_us;
  trace->offset_us = offset_us;
  trace->digital = model->digital;
  trace->own_axis = model->own_axis;
  if (offset_us)
    {
      trace->bit = model->bit;
      trace->aggregate = model->aggregate;
      trace->interval_us = model->interval_us;
      trace->log = model->log ? g_array_copy (model->log) : NULL;
    }
  return trace;
}

void
pul_plot_remove (PulPlot *self, PulTrace *trace)
{
  if (self->selected == trace)
    self->selected = NULL;
  g_ptr_array_remove (self->traces, trace);
}

const PulArchiving *
pul_trace_get_entry (const PulTrace *self)
{
  if (!self->variable)
    return NULL;

  const char *which = self->is_pattern ? "P" : self->variable->archiving.type == 'P' ? "2" : "1";
  const PulArchiving *entry = pul_variable_find_entry (self->variable, which, NULL);
  return entry && self->is_pattern == (entry->type == 'P') ? entry : NULL;
}

gint64
pul_trace_get_shift (const PulTrace *self)
{
  return self->is_pattern ? self->anchor_time : self->offset_us;
}

gboolean
pul_trace_has_lane (const PulTrace *self)
{
  return self->aggregate < 0
         && (self->digital || self->bit >= 0
             || (self->variable && self->variable->type == PUL_DATA_BIT));
}

const char *
pul_trace_get_unit (const PulTrace *self)
{
  const char *aggregate = self->aggregate < 0 ? "" : pul_aggregate_get_name (self->aggregate);
  const char *unit = self->variable && self->bit < 0 ? self->variable->unit : "";

  if (g_str_has_prefix (aggregate, "Quality"))
    return g_intern_static_string (g_str_has_suffix (aggregate, "Duration") ? "s" : "%");

  g_autofree char *whole = g_strconcat (unit,
                                        !g_str_has_prefix (aggregate, "Total") ? ""
                                        : *unit                                ? "·s"
                                                                               : "s",
                                        NULL);
  return g_intern_string (whole);
}

void
pul_trace_move_anchor (PulTrace *self, gint64 time)
{
  if (time == self->anchor_time)
    return;
  if (time == PUL_NEVER || self->anchor_time == PUL_NEVER)
    pul_trace_forget (self);
  else if (self->columns)
    self->columns->from += time - self->anchor_time;
  self->anchor_time = time;
  pul_trace_outdate (self);
}

gboolean
pul_plot_set_anchor (PulPlot *self, PulTrace *trace, const char *anchor, GError **error)
{
  gint64 time = self->period.from;

  if (find_number (self->project, anchor, NULL))
    time = PUL_NEVER;
  else if (*anchor && !pul_plot_parse_time (self, anchor, &time, NULL))
    return pul_fail (error, _ ("expected a time or a variable, found “%s”"), anchor);
  trace->anchor = g_intern_string (anchor);
  pul_trace_move_anchor (trace, time);
  return TRUE;
}

gint64
pul_plot_get_interval (const PulPlot *self, const PulTrace *trace)
{
  gint64 least_us =
      MAX (pul_period_get_length (self->period) / USUAL_INTERVALS, G_TIME_SPAN_SECOND);

  return trace->aggregate < 0 ? 0
         : trace->interval_us ? trace->interval_us
                              : pul_time_step_choose (least_us);
}

gboolean
pul_plot_allows_interval (const PulPlot *self, gint64 interval_us)
{
  return !interval_us
         || pul_period_get_length (self->period) / interval_us <= PUL_MAX_PLOT_INTERVALS;
}

static gboolean
has_signal (const PulTrace *trace)
{
  return !trace->hidden && trace->variable
         && (!trace->is_pattern
             || (pul_trace_get_entry (trace) && trace->anchor_time != PUL_NEVER));
}

gboolean
pul_plot_shows (const PulPlot *self, const PulTrace *trace)
{
  return has_signal (trace) && pul_plot_allows_interval (self, pul_plot_get_interval (self, trace));
}

gboolean
pul_plot_lists (const PulPlot *self, const PulTrace *trace)
{
  return self->view == PUL_PLOT_TABLE && self->row_interval_us ? has_signal (trace)
                                                               : pul_plot_shows (self, trace);
}

PulTrace *
pul_plot_get_x (const PulPlot *self)
{
  PulTrace *found = NULL;

  for (guint i = 0; i < self->traces->len; i++)
    if (pul_plot_shows (self, pul_plot_get (self, i))
        && (!found || (pul_plot_get (self, i)->is_x && !found->is_x)))
      found = pul_plot_get (self, i);
  return found;
}
