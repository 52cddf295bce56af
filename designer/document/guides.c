#include "designer/document/guides.h"

#include <math.h>

static void
add_targets (PulSnapper *self, PulBox box)
{
  for (int i = 0; i < 3; i++)
    {
      g_array_append_vals (
          self->targets[PUL_ACROSS],
          &(PulGuide){ TRUE, box.x + i * box.width / 2, box.y, box.y + box.height }, 1);
      g_array_append_vals (
          self->targets[PUL_DOWN],
          &(PulGuide){ TRUE, box.y + i * box.height / 2, box.x, box.x + box.width }, 1);
    }
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  double left = ((const PulGuide *) a)->place;
  double right = ((const PulGuide *) b)->place;
  return (left > right) - (left < right);
}

void
pul_snapper_start (PulSnapper *self, const PulDocument *document, gboolean to_objects)
{
  const GPtrArray *objects = pul_document_get_objects (document);

  pul_snapper_stop (self);
  if (!to_objects)
    return;
  for (int axis = 0; axis < 2; axis++)
    self->targets[axis] = g_array_new (FALSE, FALSE, sizeof (PulGuide));
  if (!pul_document_get_group (document))
    add_targets (self, (PulBox){ 0, 0, document->mask->width, document->mask->height });
  for (guint i = 0; i < objects->len; i++)
    if (!pul_object_is_foreign (objects->pdata[i])
        && !pul_document_is_selected (document, objects->pdata[i]))
      add_targets (self, pul_object_get_extent (objects->pdata[i]));
  for (int axis = 0; axis < 2; axis++)
    g_array_sort (self->targets[axis], compare_places);
}

void
pul_snapper_stop (PulSnapper *self)
{
  for (int axis = 0; axis < 2; axis++)
    {
      g_clear_pointer (&self->targets[axis], g_array_unref);
      self->guides[axis].shown = FALSE;
    }
}

static guint
find_first_from (const GArray *targets, double place)
{
  guint low = 0;
  for (guint high = targets->len; low < high;)
    if (g_array_index (targets, PulGuide, (low + high) / 2).place < place)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

/* @span is the box along the other axis. Of targets that are equally near, the closest neighbour
 * draws the guide. */
static double
snap_axis (PulSnapper *self, PulAxis axis, double start, double length, PulGuide span)
{
  const GArray *targets = self->targets[axis];
  double way =
      self->grid > 0 ? round (start / self->grid) * self->grid - start : round (start) - start;
  double best = INFINITY;

  self->guides[axis].shown = FALSE;
  for (int part = 0; targets && part < 3; part++)
    {
      double place = start + part * length / 2;
      for (guint i = find_first_from (targets, place - self->reach); i < targets->len; i++)
        {
          const PulGuide *target = &g_array_index (targets, PulGuide, i);
          double cost = fabs (target->place - place)
                        + MAX (MAX (target->from - span.to, span.from - target->to), 0) / 1000;
          if (target->place > place + self->reach)
            break;
          if (cost >= best)
            continue;
          best = cost;
          /* A turned neighbour's edge lies between two pixels, where lines would blur. */
          way = round (start + target->place - place) - start;
          self->guides[axis] = (PulGuide){ TRUE, target->place, MIN (target->from, span.from),
                                           MAX (target->to, span.to) };
        }
    }
  return way;
}

PulXY
pul_snapper_snap (PulSnapper *self, PulBox box)
{
  return (PulXY){ snap_axis (self, PUL_ACROSS, box.x, box.width,
                             (PulGuide){ .from = box.y, .to = box.y + box.height }),
                  snap_axis (self, PUL_DOWN, box.y, box.height,
                             (PulGuide){ .from = box.x, .to = box.x + box.width }) };
}
