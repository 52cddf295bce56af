/* The command eval. */
#include "app/command.h"
#include "runtime/astel/astel.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/station/engine.h"
#include "widgets/mask/styles.h"

/* What a running station has measured is on the disk after this. */
#define SETTLING_US (3 * G_TIME_SPAN_SECOND)

typedef struct
{
  const PulCall *call;
  const char *state;
  const PulStyles *styles;
} Sources;

static void
read_present (const PulVariable *variable, PulSample *sample, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *table = pul_call_fetch (((Sources *) data)->call,
                                           (const char *[]){ "get", variable->name, NULL }, &error);
  g_auto (GStrv) cells =
      g_strsplit (table && strchr (table, '\n') ? strchr (table, '\n') : "", ",", -1);
  g_auto (PulValue) value = { 0 };

  if (error)
    pul_report_error (error);
  else if (g_strv_length (cells) == 5 && pul_value_parse_number (cells[1], &value, NULL))
    *sample = (PulSample){ variable->type == PUL_DATA_F32
                               ? pul_value_float ((float) pul_value_to_double (&value))
                               : value,
                           .status = (guint32) g_ascii_strtoull (cells[3], NULL, 16) };
}

static PulHistory *
open_history (const PulVariable *variable, const PulArchiving *entry, gpointer data)
{
  g_autoptr (GError) error = NULL;
  PulHistory *history = pul_history_open (((Sources *) data)->state, variable->name, entry, &error);

  if (error)
    pul_report_error (error);
  return history;
}

static const char *
find_alias (const char *name, gpointer data)
{
  return g_hash_table_lookup (((Sources *) data)->styles->texts, name);
}

static void
point_at (const char *text, guint column, const char *message)
{
  g_autofree char *valid = g_utf8_make_valid (text, (gssize) strnlen (text, PUL_ASTEL_MAX_LENGTH));

  pul_print_error ("pulpit: %s\n  %s\n  %*s\n", message, g_strdelimit (valid, "\t\n\r", ' '),
                   (int) column, "^");
}

/* NULL if any has a mistake; all of those are shown. */
static GPtrArray *
compile_all (char **texts, const PulProject *project)
{
  g_autoptr (GPtrArray) expressions =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pul_astel_free);

  for (char **text = texts; *text; text++)
    {
      g_autoptr (GError) error = NULL;
      guint column;
      PulAstel *expression = pul_astel_compile (*text, project->variables, &column, &error);

      if (!expression)
        {
          point_at (*text, column, error->message);
          continue;
        }
      if (pul_astel_find_doubt (expression))
        point_at (*text, pul_astel_find_doubt (expression),
                  _ ("warning: && and || are worked out before a comparison; add brackets"));
      g_ptr_array_add (expressions, expression);
    }
  return expressions->len == g_strv_length (texts) ? g_steal_pointer (&expressions) : NULL;
}

static int
read_times (const PulCall *call, const PulProject *project, const char *state, PulAstelTimes *times)
{
  const char *at = pul_call_get_option (call, "at");
  gint64 now = g_get_real_time ();
  g_autoptr (GError) error = NULL;

  times->zone = project->zone;
  times->now =
      pul_floor_to (now - (pul_engine_runs_on (state) ? SETTLING_US : 0), G_TIME_SPAN_SECOND);
  if (at && !pul_parse_time (at, project->zone, now, &times->now, &error))
    return pul_call_refuse (call, "--at: %s", error->message);
  times->date = times->end = times->now;
  times->begin = times->end - G_TIME_SPAN_HOUR;
  return pul_call_get_option (call, "from") || pul_call_get_option (call, "to")
             ? pul_call_read_range (call, project, &times->begin, &times->end)
             : PUL_EXIT_DONE;
}

static int
print_results (const GPtrArray *expressions, PulAstelContext *context)
{
  int status = PUL_EXIT_DONE;

  for (guint i = 0; i < expressions->len; i++)
    {
      PulAstelResult result = pul_astel_evaluate (expressions->pdata[i], context);
      g_autofree char *text = pul_astel_result_to_string (result);
      g_auto (GStrv) faults = pul_astel_status_explain (result.status);

      pul_print ("%s\n", text);
      for (char **fault = faults; *fault; fault++)
        pul_print_error ("pulpit: %s: %s\n", text, *fault);
      if (pul_astel_result_get_mark (result))
        status = PUL_EXIT_FAILED;
    }
  return status;
}

static int
run_eval (const PulCall *call)
{
  g_autoptr (PulProject) project = pul_call_load_project (call);
  g_autoptr (GPtrArray) expressions = project ? compile_all (call->arguments + 1, project) : NULL;
  if (!expressions)
    return PUL_EXIT_FAILED;

  g_autoptr (GError) error = NULL;
  g_autofree char *state = pul_call_find_stored_state (call, &error);
  PulAstelTimes times;
  int status = state ? read_times (call, project, state, &times) : pul_report_error (error);
  if (!state || status != PUL_EXIT_DONE)
    return status;

  g_autoptr (PulProblems) problems = pul_problems_new ();
  PulStyles *styles = pul_styles_load (project->folder, problems);
  Sources sources = { call, state, styles };
  g_autoptr (PulAstelContext) context =
      pul_astel_context_new (&(PulAstelSource){ read_present, open_history, find_alias, &sources,
                                                pul_call_get_option (call, "simulate") != NULL },
                             &times);

  pul_report_problems (problems);
  status = print_results (expressions, context);
  pul_styles_free (styles);
  return status;
}

static const PulOption options[] = {
  { "at", "T", N_ ("As if it were this moment; the usual period is the hour before it") },
  PUL_RANGE_OPTIONS,
  { 0 },
};

const PulCommand pul_eval_command = {
  "eval",  "APP EXPRESSION…", N_ ("Print the values of ASTEL expressions"), 2, G_MAXUINT,
  options, run_eval
};
