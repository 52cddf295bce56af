#include "runtime/station/station.h"

void
pul_station_write (PulStation *self, const PulWrite *write, const PulActor *actor,
                   GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  self->class->write (self, write, actor, g_task_new (NULL, cancellable, callback, data));
}

void
pul_station_acknowledge (PulStation *self, const PulOccurrence *occurrences, gsize count,
                         const PulActor *actor, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer data)
{
  GArray *copy =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PulOccurrence)), occurrences, count);
  self->class->acknowledge (self, copy, actor, g_task_new (NULL, cancellable, callback, data));
}

gboolean
pul_station_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

void
pul_station_read_trend (PulStation *self, PulVarId variable, const PulTrend *grid,
                        GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  self->class->read_trend (self, variable, pul_trend_new_like (grid),
                           g_task_new (NULL, cancellable, callback, data));
}

PulTrend *
pul_station_read_trend_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}

GArray *
pul_station_list_channels (PulStation *self)
{
  return self->class->list_channels (self);
}

GArray *
pul_station_list_alarms (PulStation *self)
{
  return self->class->list_alarms (self);
}
