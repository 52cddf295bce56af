#include "executive/trend/file.h"

#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <math.h>

#define MAX_NAME_LENGTH 100

static const char *const view_names[] = { "chart", "xy", "table", NULL };
static const char *const type_names[] = { "archive", "pattern", NULL };
static const char *const axis_names[] = { "shared", "own", NULL };

static const char *
get_text (PulXml *element, const char *name)
{
  const char *text = pul_xml_get (element, name);
  return text ? g_intern_string (text) : "";
}

static void
take_error (PulXml *element, const char *name, GError **error, PulProblems *problems)
{
  g_prefix_error (error, "%s: ", name);
  pul_problems_take (problems, element->at, error);
}

static double
get_number (PulXml *element, const char *name, PulProblems *problems)
{
  const char *text = get_text (element, name);
  GError *error = NULL;
  double number = NAN;

  if (*text && !pul_parse_number (text, &number, &error))
    take_error (element, name, &error, problems);
  return number;
}

static int
get_aggregate (PulXml *element, PulProblems *problems)
{
  const char *text = get_text (element, "aggregate");
  GError *error = NULL;
  const PulAggregate *aggregate = *text ? pul_aggregate_find (text, &error) : NULL;

  if (error)
    take_error (element, "aggregate", &error, problems);
  for (int i = 0; aggregate; i++)
    if (pul_aggregate_find (pul_aggregate_get_name (i), NULL) == aggregate)
      return i;
  return -1;
}

static void
check_trace (const PulTrace *trace, PulLocation at, PulProblems *problems)
{
  if (trace->is_pattern && (trace->offset_us || trace->bit >= 0 || trace->aggregate >= 0))
    pul_problems_error (problems, at, _ ("a pattern has no offset, bit or aggregate"));
  if (!trace->is_pattern && *trace->anchor)
    pul_problems_error (problems, at, _ ("only a pattern has an anchor"));
  if (trace->bit >= 0 && trace->aggregate >= 0)
    pul_problems_error (problems, at, _ ("a single bit has no aggregate"));
  if (trace->range.from >= trace->range.to)
    pul_problems_error (problems, at, _ ("the top of the scale must be above its bottom"));
}

/* Returns how many of its errors are only that the application lacks something. */
static guint
check_variable (const PulPlot *self, const PulTrace *trace, PulLocation at, PulProblems *problems)
{
  guint before = problems->errors;
  const PulVariable *variable =
      pul_variable_base_resolve (self->project->variables, trace->name, at, problems);
  GError *error = NULL;

  if (variable && !trace->variable)
    pul_problems_error (problems, at, _ ("“%s” is not a single number"), variable->name);
  else if (variable && trace->is_pattern && !pul_variable_find_entry (variable, "P", &error))
    pul_problems_take (problems, at, &error);
  return problems->errors - before;
}

static guint
read_trace (PulPlot *self, PulXml *element, PulProblems *problems)
{
  const char *name = pul_xml_require (element, "variable", problems);
  const char *color = get_text (element, "color");
  GError *error = NULL;
  PulTrace *trace = name ? pul_plot_append (self, name, &error) : NULL;

  if (error)
    pul_problems_take (problems, element->at, &error);
  if (!trace)
    return 0;

  trace->is_pattern = pul_xml_get_choice (element, "type", type_names, 0, problems);
  trace->offset_us = pul_xml_get_duration (element, "offset", 0, PUL_MAX_PERIOD_US, 0, problems);
  trace->bit = (int) pul_xml_get_integer (element, "bit", 0, 63, -1, problems);
  trace->aggregate = get_aggregate (element, problems);
  trace->interval_us =
      pul_xml_get_duration (element, "interval", PUL_MIN_PERIOD_US, PUL_MAX_PERIOD_US, 0, problems);
  trace->digital = pul_xml_get_boolean (element, "digital", FALSE, problems);
  trace->own_axis = pul_xml_get_choice (element, "axis", axis_names, 0, problems);
  trace->range.from = get_number (element, "from", problems);
  trace->range.to = get_number (element, "to", problems);
  trace->is_x = pul_xml_get_boolean (element, "x", FALSE, problems);
  trace->hidden = pul_xml_get_boolean (element, "hidden", FALSE, problems);
  if (*color && !pul_color_parse (color, &trace->color, &error))
    take_error (element, "color", &error, problems);
  trace->color = (guint32) trace->color | 0xFF;
  if (!pul_plot_set_anchor (self, trace, get_text (element, "anchor"), &error))
    take_error (element, "anchor", &error, problems);
  pul_xml_report_unasked (element, problems);
  for (guint i = 0; i < element->children->len; i++)
    pul_xml_report_unknown (element->children->pdata[i], problems);
  check_trace (trace, element->at, problems);
  return check_variable (self, trace, element->at, problems);
}

PulPlot *
pul_plot_read (const char *path, const PulProject *project, gint64 now, PulProblems *problems)
{
  guint excused = problems->errors;
  g_autoptr (PulXml) root = pul_xml_read (path, "trend", PUL_TREND_FORMAT, problems);
  g_autoptr (PulPlot) self = pul_plot_new (project, now);
  GError *error = NULL;

  if (!root)
    return NULL;

  GString *comments = g_string_new (NULL);

  self->title = get_text (root, "title");
  self->header = get_text (root, "header");
  self->footer = get_text (root, "footer");
  self->view = pul_xml_get_choice (root, "view", view_names, PUL_PLOT_CHART, problems);
  self->row_interval_us =
      pul_xml_get_duration (root, "interval", PUL_MIN_PERIOD_US, PUL_MAX_PERIOD_US, 0, problems);
  pul_plot_go_live (self, pul_xml_get_duration (root, "period", PUL_MIN_PERIOD_US,
                                                PUL_MAX_PERIOD_US, G_TIME_SPAN_HOUR, problems));
  if (!pul_plot_type_period (self, get_text (root, "from"), get_text (root, "to"), &error))
    pul_problems_take (problems, root->at, &error);
  pul_xml_report_unasked (root, problems);

  if (!pul_is_empty (root->prolog))
    g_string_append_printf (comments, "  %s\n", pul_trim (root->prolog));
  for (guint i = 0; i < root->children->len; i++)
    {
      PulXml *child = root->children->pdata[i];

      if (pul_xml_is (child, "curve"))
        excused += read_trace (self, child, problems);
      else if (child->name)
        pul_xml_report_unknown (child, problems);
      else
        pul_xml_append (comments, child, 1);
    }
  if (!pul_is_empty (root->epilog))
    g_string_append_printf (comments, "  %s\n", pul_trim (root->epilog));
  self->comments = g_string_free (comments, FALSE);
  return problems->errors == excused ? g_steal_pointer (&self) : NULL;
}

static void
put (GString *out, const char *name, const char *text)
{
  if (!pul_is_empty (text))
    pul_xml_append_attribute (out, name, text);
}

static void
put_duration (GString *out, const char *name, gint64 duration_us)
{
  g_autofree char *text = duration_us ? pul_duration_to_string (duration_us) : NULL;
  put (out, name, text);
}

static void
put_number (GString *out, const char *name, double number)
{
  char text[PUL_NUMBER_TEXT_SIZE];
  put (out, name, isnan (number) ? NULL : pul_number_to_text (number, FALSE, text));
}

static void
put_trace (GString *out, const PulTrace *trace)
{
  g_autofree char *color = pul_color_to_string (trace->color);

  g_string_append (out, "  <curve");
  put (out, "variable", trace->name);
  put (out, "type", trace->is_pattern ? type_names[1] : NULL);
  put (out, "anchor", trace->anchor);
  put_duration (out, "offset", trace->offset_us);
  put_number (out, "bit", trace->bit < 0 ? NAN : (double) trace->bit);
  put (out, "aggregate", trace->aggregate < 0 ? NULL : pul_aggregate_get_name (trace->aggregate));
  put_duration (out, "interval", trace->interval_us);
  put (out, "digital", trace->digital ? "true" : NULL);
  put (out, "axis", trace->own_axis ? axis_names[1] : NULL);
  put_number (out, "from", trace->range.from);
  put_number (out, "to", trace->range.to);
  put (out, "x", trace->is_x ? "true" : NULL);
  put (out, "hidden", trace->hidden ? "true" : NULL);
  put (out, "color", color);
  g_string_append (out, "/>\n");
}

char *
pul_plot_to_xml (const PulPlot *self)
{
  GString *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<trend");
  g_autofree char *from = self->live || *self->to_text ? NULL : pul_time_to_iso (self->period.from);

  put (out, "format", G_STRINGIFY (PUL_TREND_FORMAT));
  put (out, "title", self->title);
  put (out, "view", self->view == PUL_PLOT_CHART ? NULL : view_names[self->view]);
  if (!*self->from_text || !*self->to_text)
    put_duration (out, "period",
                  pul_floor_to (pul_period_get_length (self->period), G_TIME_SPAN_MILLISECOND));
  put (out, "from", *self->from_text ? self->from_text : from);
  put (out, "to", self->to_text);
  put_duration (out, "interval", self->row_interval_us);
  put (out, "header", self->header);
  put (out, "footer", self->footer);
  g_string_append_printf (out, ">\n%s", self->comments ? self->comments : "");
  for (guint i = 0; i < self->traces->len; i++)
    put_trace (out, pul_plot_get (self, i));
  return g_string_free (g_string_append (out, "</trend>\n"), FALSE);
}

void
pul_check_trends (const PulProject *project, PulProblems *problems)
{
  g_auto (GStrv) paths = pul_named_file_list_all_paths (PUL_FILE_TREND, project->folder);

  for (char **path = paths; *path; path++)
    {
      PulPlot *plot = pul_plot_read (*path, project, g_get_real_time (), problems);
      g_clear_pointer (&plot, pul_plot_free);
    }
}

PulPlot *
pul_plot_load (const PulStation *station, const char *name, GError **error)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autofree char *path = pul_named_file_find (PUL_FILE_TREND, station->project->folder,
                                               station->state_folder, name, error);
  PulPlot *self =
      path ? pul_plot_read (path, station->project, pul_clock_wall (station->clock), problems)
           : NULL;
  g_autofree char *text = pul_problems_to_string (problems);

  if (path && !self)
    pul_set_error (error, "%s", pul_trim (text));
  return self;
}

static int
compare_saved (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (((const PulSavedTrend *) a)->name, ((const PulSavedTrend *) b)->name);
}

static void
list_saved (GArray *list, const char *root, const char *folder, gboolean is_applications)
{
  g_auto (GStrv) paths = pul_named_file_list_all_paths (PUL_FILE_TREND, root);
  g_autofree char *pattern = g_strconcat (folder, *folder ? "/*" : "*", NULL);
  guint earlier = list->len;

  for (char **path = paths; *path; path++)
    {
      const char *within = strchr (*path + strlen (root) + 1, '/') + 1;
      g_autofree char *name = g_utf8_make_valid (within, strrchr (within, '.') - within);
      gboolean wanted = pul_name_matches (pattern, name);

      for (guint i = 0; wanted && i < earlier; i++)
        wanted = !pul_name_equal (name, g_array_index (list, PulSavedTrend, i).name);
      if (wanted)
        g_array_append_vals (
            list,
            &(PulSavedTrend){ g_intern_string (name), g_intern_string (*path), is_applications },
            1);
    }
}

GArray *
pul_saved_trends_list (const PulStation *station, const char *folder)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (PulSavedTrend));

  list_saved (list, station->state_folder, folder, FALSE);
  list_saved (list, station->project->folder, folder, TRUE);
  g_array_sort (list, compare_saved);
  return list;
}

char *
pul_saved_trend_make_path (const PulStation *station, const char *name, gboolean is_applications,
                           GError **error)
{
  const PulFilePlace *place = &pul_file_places[PUL_FILE_TREND];
  const char *last = strrchr (name, '/') ? strrchr (name, '/') + 1 : name;

  /* It must be usable in an action. */
  if (!*last || *name == '/' || *name == '.' || strstr (name, "/.")
      || strpbrk (name, "#?*\"\\,\n\t") || strlen (name) > MAX_NAME_LENGTH)
    {
      pul_set_error (
          error, _ ("a trend's name has 1 to %d characters, no dot at its start, and none of %s"),
          MAX_NAME_LENGTH, "# ? * \" \\ ,");
      return NULL;
    }

  g_autofree char *within = g_strconcat (place->folder, "/", name, place->suffix, NULL);
  return pul_file_resolve (is_applications ? station->project->folder : station->state_folder,
                           within, error);
}

/* @data has the path, and the contents if there are any. */
static void
store (GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  char **texts = data;
  g_autofree char *folder = g_path_get_dirname (texts[0]);
  GError *error = NULL;

  if (texts[1]
          ? pul_folder_make (folder, &error) && pul_file_save (texts[0], texts[1], -1, &error)
          : g_unlink (texts[0]) == 0 || pul_fail (&error, "%s: %s", texts[0], g_strerror (errno)))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
pul_saved_trend_store (const char *path, const PulPlot *plot, GCancellable *cancellable,
                       GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);
  g_autofree char *text = plot ? pul_plot_to_xml (plot) : NULL;

  g_task_set_task_data (task, g_strdupv ((char *[]){ (char *) path, text, NULL }),
                        (GDestroyNotify) g_strfreev);
  g_task_run_in_thread (task, store);
}
