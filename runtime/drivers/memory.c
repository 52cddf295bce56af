#include "runtime/drivers/memory.h"

typedef struct
{
  PulValue raw;
  PulValue converted;
  gboolean failed;
  guint writes;
} Cell;

struct PulMemoryDevices
{
  guint count;
  Cell cells[];
};

PulMemoryDevices *
pul_memory_devices_new (guint n_variables)
{
  PulMemoryDevices *self = g_malloc0 (sizeof *self + n_variables * sizeof (Cell));
  self->count = n_variables;
  return self;
}

void
pul_memory_devices_free (PulMemoryDevices *self)
{
  for (guint i = 0; i < self->count; i++)
    {
      pul_value_clear (&self->cells[i].raw);
      pul_value_clear (&self->cells[i].converted);
    }
  g_free (self);
}

void
pul_memory_devices_set (PulMemoryDevices *self, PulVarId variable, const PulValue *raw,
                        const PulValue *converted)
{
  Cell *cell = &self->cells[variable];
  pul_value_take (&cell->raw, pul_value_copy (raw));
  pul_value_take (&cell->converted, converted ? pul_value_copy (converted) : (PulValue){ 0 });
  cell->failed = FALSE;
}

void
pul_memory_devices_fail (PulMemoryDevices *self, PulVarId variable)
{
  self->cells[variable].failed = TRUE;
}

void
pul_memory_devices_note_write (PulMemoryDevices *self, PulVarId variable)
{
  self->cells[variable].writes++;
}

const PulValue *
pul_memory_devices_get_raw (PulMemoryDevices *self, PulVarId variable)
{
  return &self->cells[variable].raw;
}

guint
pul_memory_devices_count_writes (PulMemoryDevices *self, PulVarId variable)
{
  return self->cells[variable].writes;
}

static PulOutcome
memory_read (PulDriver *self, const PulPoint *points, gsize count, PulSample *samples,
             GError **error)
{
  for (gsize i = 0; i < count; i++)
    {
      const Cell *cell = &self->context.memory->cells[points[i].variable];
      if (cell->failed)
        samples[i].status = PUL_STATUS_COMM_FAILURE;
      else if (cell->converted.kind != PUL_KIND_NONE)
        {
          samples[i].value = pul_value_copy (&cell->converted);
          samples[i].status |= PUL_STATUS_CONVERTED;
        }
      else if (cell->raw.kind != PUL_KIND_NONE)
        samples[i].value = pul_value_copy (&cell->raw);
      else
        samples[i].status = PUL_STATUS_NOT_CONNECTED;
    }
  return PUL_OUTCOME_DONE;
}

static PulOutcome
memory_write (PulDriver *self, const PulPoint *point, const PulValue *value, GError **error)
{
  PulMemoryDevices *memory = self->context.memory;
  if (memory->cells[point->variable].failed)
    {
      pul_set_error (error, _ ("the device is out of reach"));
      return PUL_OUTCOME_FAILED;
    }
  pul_memory_devices_set (memory, point->variable, value, NULL);
  pul_memory_devices_note_write (memory, point->variable);
  return PUL_OUTCOME_DONE;
}

const PulDriverClass pul_memory_driver_class = {
  .name = "MEMORY",
  .size = sizeof (PulDriver),
  .read = memory_read,
  .write = memory_write,
};
