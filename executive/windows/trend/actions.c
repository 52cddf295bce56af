#include "executive/windows/trend/actions.h"

#include "executive/trend/file.h"
#include "executive/windows/trend/window.h"
#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"

#include <math.h>

/* The parameters of ASTREND. */
enum
{
  NAME,
  X,
  FOLDER = 4,
  START = 6,
  MODE,
  TITLE,
  HEADER,
  FOOTER
};

static const char *
get_text (const PulAction *action, int index, const char *fallback)
{
  return pul_is_empty (action->arguments[index].text)
             ? fallback
             : g_intern_string (action->arguments[index].text);
}

static gboolean
read_start (PulStation *station, const PulPlot *plot, const char *text, gint64 *time,
            GError **error)
{
  const PulVariable *variable = pul_variable_base_find (station->project->variables, text, NULL);
  g_auto (PulSample) sample = { 0 };

  if (!variable)
    return pul_plot_parse_time (plot, text, time, error);
  pul_live_table_read (station->live, variable->id, &sample);
  if (pul_sample_is_good (&sample) && sample.value.kind == PUL_KIND_TEXT)
    return pul_plot_parse_time (plot, sample.value.text, time, error);

  double start = pul_value_to_double (&sample.value) * G_USEC_PER_SEC;

  if (!pul_sample_is_good (&sample) || !(start >= 0 && start < (double) PUL_LATEST_TIME))
    return pul_fail (error, _ ("%s holds no good time"), variable->name);
  *time = llround (start);
  return TRUE;
}

/* A pattern without an anchor starts with the period. */
static void
start_at (PulPlot *plot, gint64 time)
{
  pul_plot_set_period (plot, (PulPeriod){ time, time + pul_period_get_length (plot->period) });
  for (guint i = 0; i < plot->traces->len; i++)
    if (pul_plot_get (plot, i)->is_pattern && !*pul_plot_get (plot, i)->anchor)
      pul_plot_set_anchor (plot, pul_plot_get (plot, i), "", NULL);
}

/* A window that has just been built gets the plot that was last shut if @as_it_was, or if that has
 * changes to a pattern. */
static PulTrendWindow *
open_window (PulExecutive *executive, PulPlacing placing, gboolean as_it_was)
{
  PulTrendWindow *window =
      pul_trend_window_of (pul_executive_open_tool (executive, &pul_trend_tool_class, placing));
  PulTrendMemory *memory = pul_executive_get_trend_memory (executive);
  gboolean is_new = !window->executive;

  window->executive = executive;
  memory->open = window;
  if (is_new && memory->plot && (as_it_was || !pul_plot_may_go (memory->plot, NULL)))
    {
      window->folder = memory->folder;
      pul_trend_window_set_plot (window, g_steal_pointer (&memory->plot), memory->name);
    }
  return window;
}

static gboolean
draw_trend (PulExecutive *executive, const PulAction *action, GError **error)
{
  PulTrendWindow *window = open_window (executive, (PulPlacing){ { NAN, NAN }, PUL_USUAL_MONITOR },
                                        !*action->parameters);
  gboolean ok = pul_plot_add_all (window->plot, (const char *const *) action->parameters, error);

  if (!window->plot->traces->len)
    pul_trend_window_show_page (window, &pul_variables_page);
  pul_trend_window_update (window);
  return ok;
}

/* What the action names; NULL with no error if that is the window as it was. */
static PulPlot *
make_plot (PulStation *station, const PulAction *action, const char *folder, const char *name,
           GError **error)
{
  g_autofree char *whole = g_strconcat (folder, *folder ? "/" : "", name, NULL);
  g_autoptr (PulPlot) plot = *name ? pul_plot_load (station, whole, error)
                             : *action->parameters
                                 ? pul_plot_new (station->project, pul_clock_wall (station->clock))
                                 : NULL;

  return plot && pul_plot_add_all (plot, (const char *const *) action->parameters, error)
             ? g_steal_pointer (&plot)
             : NULL;
}

static gboolean
adjust (PulStation *station, PulPlot *plot, const PulAction *action, GError **error)
{
  const char *start = get_text (action, START, NULL);
  gint64 time;

  if (start && !read_start (station, plot, start, &time, error))
    return FALSE;
  if (start)
    start_at (plot, time);
  plot->title = get_text (action, TITLE, plot->title);
  plot->header = get_text (action, HEADER, plot->header);
  plot->footer = get_text (action, FOOTER, plot->footer);
  return TRUE;
}

/* Takes @named, which may be NULL. */
static gboolean
print (PulExecutive *executive, PulPlot *named, const char *name, const PulAction *action,
       GError **error)
{
  PulStation *station = pul_session_get_station (pul_executive_get_session (executive));
  const PulTrendMemory *memory = pul_executive_get_trend_memory (executive);
  const PulPlot *last = memory->open ? memory->open->plot : memory->plot;
  g_autoptr (PulPlot) plot = named ? named : last ? pul_plot_copy (last) : NULL;

  if (!plot || !plot->traces->len)
    return pul_fail (error, _ ("there is no trend to print"));
  pul_plot_set_project (plot, station->project);
  pul_plot_set_now (plot, pul_clock_wall (station->clock));
  if (!adjust (station, plot, action, error))
    return FALSE;
  pul_executive_print_plot (executive, NULL, g_steal_pointer (&plot), name, NULL);
  return TRUE;
}

/* Takes @named, which may be NULL. */
static gboolean
show (PulExecutive *executive, PulPlot *named, const char *folder, const char *name,
      const PulAction *action, GError **error)
{
  PulStation *station = pul_session_get_station (pul_executive_get_session (executive));
  g_autoptr (PulPlot) plot = named;

  if (plot && !adjust (station, plot, action, error))
    return FALSE;

  PulTrendWindow *window = open_window (executive, pul_action_get_placing (action, X), !plot);
  gboolean ok =
      plot ? pul_plot_may_go (window->plot, error) : adjust (station, window->plot, action, error);
  gboolean asks = strcmp (get_text (action, NAME, ""), "?") == 0;

  if (ok && (plot || asks || *folder))
    window->folder = g_intern_string (folder);
  if (ok && plot)
    pul_trend_window_set_plot (window, g_steal_pointer (&plot), name);
  if (asks || !window->plot->traces->len)
    pul_trend_window_show_page (window, asks ? &pul_saved_page : &pul_variables_page);
  pul_trend_window_set_plot (window, window->plot, window->name);
  return ok;
}

gboolean
pul_executive_perform_trend (PulExecutive *self, const PulAction *action, GError **error)
{
  if (action->id == PUL_ACTION_DRAW_TREND)
    return draw_trend (self, action, error);

  PulStation *station = pul_session_get_station (pul_executive_get_session (self));
  const char *suffix = pul_file_places[PUL_FILE_TREND].suffix;
  gboolean asks = strcmp (get_text (action, NAME, ""), "?") == 0;
  g_autofree char *name = g_strdup (asks ? "" : get_text (action, NAME, ""));
  g_autofree char *folder = g_strdelimit (g_strdup (get_text (action, FOLDER, "")), "\\", '/');
  GError *failure = NULL;

  if (strrchr (name, '.') && g_ascii_strcasecmp (strrchr (name, '.'), suffix) == 0)
    *strrchr (name, '.') = '\0';
  if (g_str_has_suffix (folder, "/"))
    *strrchr (folder, '/') = '\0';

  PulPlot *plot = make_plot (station, action, folder, name, &failure);

  if (failure)
    {
      g_propagate_error (error, failure);
      return FALSE;
    }
  return action->arguments[MODE].text && action->arguments[MODE].value.i && !asks
             ? print (self, plot, name, action, error)
             : show (self, plot, folder, name, action, error);
}
