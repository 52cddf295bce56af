#include "runtime/variables/order.h"

enum
{
  UNSEEN,
  ON_PATH,
  DONE
};

typedef struct
{
  const PulVariable *variable;
  guint first_edge; /* its edges that are still to follow lie from here to the end */
} Frame;

/* A depth-first walk with a stack of its own: a chain may be as long as the base. */
typedef struct
{
  PulVariableBase *base;
  PulDependencyFunc more;
  gpointer data;
  PulProblems *problems;
  guint8 *marks;
  GArray *path;
  GArray *edges;
} Walk;

static void
resolve_inputs (PulVariableBase *self, PulVariable *variable, PulProblems *problems)
{
  PulConversion *conversion = &variable->conversion;
  guint found = 0;

  conversion->inputs = g_new0 (PulVarId, conversion->n_inputs);
  for (guint i = 0; i < conversion->n_inputs; i++)
    {
      const char *name = conversion->input_names[i];
      const PulVariable *input =
          *name ? pul_variable_base_resolve (self, name, variable->at, problems) : NULL;
      if (!input)
        continue;
      conversion->inputs[found++] = input->id;
      if (!pul_variable_is_number (input) && !(conversion->class->flags & PUL_CONVERSION_ANY_INPUT))
        pul_problems_error (problems, variable->at, _ ("“%s” is not a single number"), input->name);
    }
  conversion->n_inputs = found;
}

static void
enter (Walk *walk, const PulVariable *variable)
{
  Frame frame = { variable, walk->edges->len };
  walk->marks[variable->id] = ON_PATH;
  g_array_append_val (walk->path, frame);
  g_array_append_vals (walk->edges, variable->conversion.inputs, variable->conversion.n_inputs);
  walk->more (variable, walk->edges, walk->data);
}

static void
report_cycle (Walk *walk, const PulVariable *start)
{
  guint first = walk->path->len - 1;
  g_autoptr (GString) names = g_string_new (NULL);

  if (walk->problems->list->len >= PUL_MAX_PROBLEMS)
    return;
  while (g_array_index (walk->path, Frame, first).variable != start)
    first--;
  for (guint i = first; i < walk->path->len; i++)
    g_string_append_printf (names, "%s → ", g_array_index (walk->path, Frame, i).variable->name);
  pul_problems_error (walk->problems, start->at,
                      _ ("a cycle: these variables depend on each other: %s%s"), names->str,
                      start->name);
}

static void
visit (Walk *walk, const PulVariable *root)
{
  enter (walk, root);
  while (walk->path->len)
    {
      const Frame *top = &g_array_index (walk->path, Frame, walk->path->len - 1);
      if (walk->edges->len == top->first_edge)
        {
          walk->marks[top->variable->id] = DONE;
          if (top->variable->conversion.n_inputs)
            g_array_append_val (walk->base->order, top->variable->id);
          g_array_set_size (walk->path, walk->path->len - 1);
          continue;
        }

      const PulVariable *next = pul_variable_base_get (
          walk->base, g_array_index (walk->edges, PulVarId, walk->edges->len - 1));
      g_array_set_size (walk->edges, walk->edges->len - 1);
      if (walk->marks[next->id] == UNSEEN)
        enter (walk, next);
      else if (walk->marks[next->id] == ON_PATH)
        report_cycle (walk, next);
    }
}

void
pul_variable_base_order (PulVariableBase *self, PulDependencyFunc more, gpointer data,
                         PulProblems *problems)
{
  guint count = pul_variable_base_count (self);
  g_autofree guint8 *marks = g_malloc0 (count);
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (Frame));
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (PulVarId));
  Walk walk = { self, more, data, problems, marks, path, edges };

  for (PulVarId id = 0; id < count; id++)
    resolve_inputs (self, self->variables->pdata[id], problems);
  for (PulVarId id = 0; id < count; id++)
    if (marks[id] == UNSEEN)
      visit (&walk, pul_variable_base_get (self, id));
}
