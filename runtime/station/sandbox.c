#include "runtime/station/sandbox.h"

#include "runtime/base/files.h"

gboolean
pul_sandbox_restart (PulSandbox *self, GError **error)
{
  g_clear_pointer (&self->engine, pul_engine_stop);
  self->engine = pul_engine_start (self->project,
                                   &(PulEngineOptions){ .state_folder = self->state_folder,
                                                        .clock = self->clock,
                                                        .memory = self->memory },
                                   error);
  self->station = self->engine ? pul_engine_get_station (self->engine) : NULL;
  pul_clock_settle (self->clock);
  return self->engine != NULL;
}

PulSandbox *
pul_sandbox_new (const PulProject *project, gint64 time, GError **error)
{
  g_autoptr (PulSandbox) self = g_new0 (PulSandbox, 1);
  self->project = project;
  self->clock = pul_clock_new_virtual (time);
  self->memory = pul_memory_devices_new (pul_variable_base_count (project->variables));
  self->state_folder = g_dir_make_tmp ("pulpit-XXXXXX", error);
  return self->state_folder && pul_sandbox_restart (self, error) ? g_steal_pointer (&self) : NULL;
}

void
pul_sandbox_free (PulSandbox *self)
{
  g_clear_pointer (&self->engine, pul_engine_stop);
  pul_clock_settle (self->clock);
  pul_clock_free (self->clock);
  pul_memory_devices_free (self->memory);
  if (self->state_folder)
    pul_folder_remove (self->state_folder);
  g_free (self->state_folder);
  g_free (self);
}

static void
deliver (PulSandbox *self, const PulVariable *variable, const PulValue *value, guint32 status)
{
  g_auto (PulSample) sample = { pul_value_copy (value), pul_clock_wall (self->clock), status };
  pul_engine_refresh (self->engine, variable, &sample);
  pul_clock_settle (self->clock);
}

gboolean
pul_sandbox_set (PulSandbox *self, const PulVariable *variable, const char *text, GError **error)
{
  g_auto (PulValue) written = { 0 };
  g_auto (PulValue) value = { 0 };
  g_auto (PulValue) raw = { 0 };
  if (!pul_variable_parse_value (variable, text, &written, error)
      || !pul_value_fit (&written, variable->type, &value, error))
    return FALSE;

  /* The value arrives as given, even if no raw value would give exactly that. */
  pul_conversion_write (&variable->conversion, &value, variable->point.type, &raw, NULL);
  pul_memory_devices_set (self->memory, variable->id, &raw, &value);
  deliver (self, variable, &value, PUL_STATUS_GOOD | PUL_STATUS_CONVERTED);
  return TRUE;
}

gboolean
pul_sandbox_set_raw (PulSandbox *self, const PulVariable *variable, const char *text,
                     GError **error)
{
  g_auto (PulValue) raw = { 0 };
  if (variable->conversion.derived)
    return pul_fail (error, _ ("%s has no raw value"), variable->name);
  if (!pul_variable_parse_raw (variable, text, &raw, error))
    return FALSE;

  pul_memory_devices_set (self->memory, variable->id, &raw, NULL);
  deliver (self, variable, &raw, PUL_STATUS_GOOD);
  return TRUE;
}

void
pul_sandbox_fail (PulSandbox *self, const PulVariable *variable)
{
  pul_memory_devices_fail (self->memory, variable->id);
  deliver (self, variable, &(PulValue){ 0 }, PUL_STATUS_COMM_FAILURE);
}
