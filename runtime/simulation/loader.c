#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/simulation/elements.h"

static char
kind_at (const PulSimElementClass *class, guint position)
{
  return class->parameters[position + (position >= strcspn (class->parameters, "|"))];
}

gboolean
pul_sim_element_sets (const PulSimElement *self, guint position)
{
  return position < self->count && kind_at (self->class, position) == 'o';
}

static gboolean
read_parameter (PulSimElement *element, guint position, const char *text,
                const PulVariableBase *variables, GError **error)
{
  char kind = kind_at (element->class, position);

  if (kind == 'n' || kind == 'p')
    {
      if (!pul_parse_number (text, &element->numbers[position], error))
        return FALSE;
      return kind == 'n' || element->numbers[position] > 0
             || pul_fail (error, _ ("expected a number above 0, found “%s”"), text);
    }

  const PulVariable *variable = element->variables[position] =
      pul_variable_base_find (variables, text, error);
  if (!variable)
    return FALSE;
  if (!pul_variable_is_number (variable))
    return pul_fail (error, _ ("“%s” is not a single number"), variable->name);
  if (kind == 'o' && !variable->in_device && !pul_variable_check_writable (variable, NULL))
    return pul_fail (error, _ ("%s can only be read"), variable->name);
  element->sets_devices |= kind == 'o' && variable->in_device;
  return TRUE;
}

static gboolean
read_element (PulSimElement *element, char *line, const PulVariableBase *variables, GError **error)
{
  const char *name = pul_trim (strsep (&line, "="));
  const PulSimElementClass *class = pul_sim_element_classes;
  while (class->name && !pul_name_equal (class->name, name))
    class ++;
  if (!class->name)
    return pul_fail (error, _ ("unknown element of a simulation “%s”"), name);

  g_auto (GStrv) words = g_strsplit (line ? line : "", ",", -1);
  gsize required = strcspn (class->parameters, "|");
  *element = (PulSimElement){ .class = class, .count = g_strv_length (words) };
  if (element->count != required
      && !(class->parameters[required] && element->count == strlen (class->parameters) - 1))
    return pul_fail (error, _ ("expected %s=%s"), class->name, class->usage);

  for (guint i = 0; i < element->count; i++)
    if (!read_parameter (element, i, pul_trim (words[i]), variables, error))
      return FALSE;
  return TRUE;
}

void
pul_simulation_load (GArray *elements, const char *path, const PulVariableBase *variables,
                     PulProblems *problems)
{
  g_autofree char *text = variables->incomplete ? NULL : pul_text_file_read (path, NULL, problems);
  PulLocation at = pul_location (path, 0);

  for (char *cursor = text, *line; (line = pul_text_next_line (&cursor, "#;", &at));)
    {
      PulSimElement element;
      GError *error = NULL;
      if (pul_name_equal (line, "[SIMULATION]"))
        continue;
      if (read_element (&element, line, variables, &error))
        g_array_append_val (elements, element);
      else
        pul_problems_take (problems, at, &error);
    }
}
