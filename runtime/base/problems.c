#include "runtime/base/problems.h"

PulLocation
pul_location (const char *file, guint line)
{
  return (PulLocation){ g_intern_string (file), line };
}

static void
clear_problem (gpointer problem)
{
  g_free (((PulProblem *) problem)->text);
}

PulProblems *
pul_problems_new (void)
{
  PulProblems *self = g_new0 (PulProblems, 1);
  self->list = g_array_new (FALSE, FALSE, sizeof (PulProblem));
  g_array_set_clear_func (self->list, clear_problem);
  return self;
}

void
pul_problems_free (PulProblems *self)
{
  g_array_unref (self->list);
  g_free (self);
}

G_GNUC_PRINTF (4, 0)

static void
add (PulProblems *self, PulLocation at, gboolean is_error, const char *format, va_list args)
{
  if (!self)
    return;

  self->errors += is_error;
  if (self->list->len >= PUL_MAX_PROBLEMS)
    {
      self->omitted++;
      return;
    }
  PulProblem problem = { at, is_error, g_strdup_vprintf (format, args) };
  g_strdelimit (problem.text, "\r\n", ' ');
  g_array_append_val (self->list, problem);
}

void
pul_problems_error (PulProblems *self, PulLocation at, const char *format, ...)
{
  va_list args;
  va_start (args, format);
  add (self, at, TRUE, format, args);
  va_end (args);
}

void
pul_problems_warning (PulProblems *self, PulLocation at, const char *format, ...)
{
  va_list args;
  va_start (args, format);
  add (self, at, FALSE, format, args);
  va_end (args);
}

void
pul_problems_take (PulProblems *self, PulLocation at, GError **error)
{
  pul_problems_error (self, at, "%s", (*error)->message);
  g_clear_error (error);
}

char *
pul_problem_to_string (const PulProblem *problem)
{
  const char *prefix = problem->is_error ? "" : _ ("warning: ");
  if (problem->at.line == 0)
    return g_strdup_printf ("%s: %s%s", problem->at.file, prefix, problem->text);
  return g_strdup_printf ("%s:%u: %s%s", problem->at.file, problem->at.line, prefix, problem->text);
}

char *
pul_problems_to_string (const PulProblems *self)
{
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < self->list->len; i++)
    {
      g_autofree char *line = pul_problem_to_string (&g_array_index (self->list, PulProblem, i));
      g_string_append_printf (text, "%s\n", line);
    }
  if (self->omitted)
    {
      g_string_append_printf (text, _ ("Further problems, not listed: %u"), self->omitted);
      g_string_append_c (text, '\n');
    }
  return g_string_free (text, FALSE);
}

void
pul_problems_add_all (PulProblems *self, const PulProblems *others)
{
  for (guint i = 0; i < others->list->len; i++)
    {
      const PulProblem *problem = &g_array_index (others->list, PulProblem, i);

      (problem->is_error ? pul_problems_error : pul_problems_warning) (self, problem->at, "%s",
                                                                       problem->text);
    }
}
