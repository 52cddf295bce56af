#include "runtime/slave/map.h"

/* All addresses on one line, with room between the areas so that no range joins two. */
static guint32
start_of (const PulPoint *point)
{
  return (guint32) point->unit << 20 | (guint32) point->area << 18 | point->offset;
}

static guint32
end_of (const PulPoint *point)
{
  return start_of (point) + point->length;
}

static const PulPoint *
point_at (const GPtrArray *map, guint index)
{
  return &((const PulVariable *) map->pdata[index])->point;
}

static int
compare_variables (gconstpointer a, gconstpointer b)
{
  const PulPoint *left = &(*(const PulVariable *const *) a)->point;
  const PulPoint *right = &(*(const PulVariable *const *) b)->point;
  if (start_of (left) != start_of (right))
    return start_of (left) < start_of (right) ? -1 : 1;
  return left->bit - right->bit;
}

GPtrArray *
pul_slave_map_new (const PulVariableBase *variables, const PulChannelConfig *channel)
{
  GPtrArray *map = g_ptr_array_new ();
  for (PulVarId id = 0; id < pul_variable_base_count (variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (variables, id);
      if (variable->channel == channel && variable->point.length)
        g_ptr_array_add (map, (gpointer) variable);
    }
  g_ptr_array_sort (map, compare_variables);
  return map;
}

static void
check_overlaps (const GPtrArray *map, PulProblems *problems)
{
  const PulVariable *furthest = NULL;
  for (guint i = 0; i < map->len; i++)
    {
      const PulVariable *variable = map->pdata[i];
      const PulPoint *point = &variable->point;
      if (furthest && start_of (point) < end_of (&furthest->point)
          && (furthest->point.bit < 0 || furthest->point.bit == point->bit))
        pul_problems_error (problems, variable->at,
                            _ ("the address of %s overlaps that of %s, at %s:%u"), variable->name,
                            furthest->name, furthest->at.file, furthest->at.line);
      if (!furthest || furthest->point.bit >= 0 || end_of (point) > end_of (&furthest->point))
        furthest = variable;
    }
}

void
pul_slave_map_check (const PulVariableBase *variables, const GPtrArray *channels,
                     PulProblems *problems)
{
  for (guint i = 0; i < channels->len; i++)
    {
      const PulChannelConfig *channel = channels->pdata[i];
      if (channel->driver && channel->driver->serves)
        {
          g_autoptr (GPtrArray) map = pul_slave_map_new (variables, channel);
          check_overlaps (map, problems);
        }
    }
}

static guint
first_ending_after (const GPtrArray *map, guint32 address)
{
  guint low = 0;
  for (guint high = map->len; low < high;)
    {
      guint middle = (low + high) / 2;
      if (end_of (point_at (map, middle)) > address)
        high = middle;
      else
        low = middle + 1;
    }
  return low;
}

gboolean
pul_slave_map_has_unit (const GPtrArray *map, guint unit)
{
  guint index = first_ending_after (map, start_of (&(PulPoint){ .unit = unit }));
  return index < map->len && point_at (map, index)->unit == unit;
}

gboolean
pul_slave_map_find (const GPtrArray *map, const PulPoint *range, guint *first, guint *end)
{
  guint32 covered = start_of (range);
  *first = first_ending_after (map, covered);
  for (*end = *first; *end < map->len && start_of (point_at (map, *end)) < end_of (range); ++*end)
    {
      if (start_of (point_at (map, *end)) > covered)
        return FALSE;
      covered = end_of (point_at (map, *end));
    }
  return covered >= end_of (range);
}
