#include "runtime/station/gate.h"

#include "runtime/drivers/memory.h"
#include "runtime/station/admission.h"
#include "runtime/variables/restore.h"

struct PulGate
{
  PulStation *station;
  PulGateTargets targets;
  PulAccess *access;
};

PulControl *
pul_control_new (PulStation *station, const PulWrite *write, const PulActor *actor, GTask *task)
{
  PulControl *self = g_new0 (PulControl, 1);
  self->station = pul_station_ref (station);
  self->asked = *write;
  self->asked.value = pul_value_copy (&write->value);
  self->actor = *actor;
  self->task = task;
  return self;
}

PulGate *
pul_gate_new (PulAccess *access)
{
  return g_memdup2 (&(PulGate){ .access = access }, sizeof (PulGate));
}

void
pul_gate_retarget (PulGate *self, PulStation *station, const PulGateTargets *targets)
{
  self->station = station;
  self->targets = *targets;
}

void
pul_gate_free (PulGate *self)
{

  g_free (self);
}

static gboolean
write_in_engine (PulGate *self, const PulVariable *variable, const PulControl *control,
                 GError **error)
{
  const PulWrite *asked = &control->asked;
  g_auto (PulSample) sample = { .time = asked->stamped && asked->time ? asked->time : control->time,
                                .status = asked->stamped ? asked->status : PUL_STATUS_GOOD };

  if (!pul_write_apply (&control->raw, variable->point.type, &control->before, &sample.value, error)
      || (variable->archiving.restore
          && !pul_restore_save (self->targets.restored, variable, &sample, error)))
    return FALSE;

  pul_process_accept (self->targets.process, &variable->id, &sample, 1);
  self->targets.written_in_engine (variable->id, self->targets.data);
  if (self->targets.memory)
    pul_memory_devices_note_write (self->targets.memory, variable->id);
  return TRUE;
}

static gint64
record (PulGate *self, const PulVariable *variable, const PulControl *control,
        PulAuditResult result)
{
  g_autofree char *before =
      pul_sample_is_bad (&control->before) ? NULL : pul_value_to_string (&control->before.value);
  g_autofree char *asked = pul_write_describe (&control->asked);

  return pul_access_record (
      self->access,
      &(PulAuditRecord){ PUL_AUDIT_WRITE, result, control->actor, variable->name, before, asked,
                         control->error ? control->error->message : NULL, control->sequence });
}

void
pul_gate_submit (PulGate *self, PulControl *control)
{
  const PulVariable *variable =
      pul_variable_base_get (control->station->project->variables, control->asked.variable);

  control->time = pul_clock_wall (self->station->clock);
  pul_live_table_read (control->station->live, variable->id, &control->before);

  /* Its variable may have another address by now, or another scale. */
  if (control->station != self->station)
    pul_set_error (&control->error, _ ("the application has just been changed"));
  else if ((control->admitted = pul_write_admit (self->station->project, &control->asked,
                                                 &control->actor, &control->raw, &control->error)))
    {
      PulChannel *channel = self->targets.channels[variable->channel->index];
      if (!variable->in_device || self->station->simulated)
        write_in_engine (self, variable, control, &control->error);
      else if (!channel)
        pul_set_error (&control->error, _ ("the station is stopping"));
      else
        {
          /* Recorded before it is sent, as the station may die before the answer. */
          control->sequence = record (self, variable, control, PUL_AUDIT_SENT);
          pul_channel_write (channel, &control->raw, control);
          return;
        }
    }
  pul_gate_finish (self, control);
}

static void
free_control (PulControl *self)
{
  g_object_unref (self->task);
  pul_value_clear (&self->asked.value);
  pul_value_clear (&self->raw.value);
  pul_sample_clear (&self->before);
  pul_station_unref (self->station);
  g_free (self);
}

void
pul_control_drop (PulControl *self)
{
  g_task_return_boolean (self->task, FALSE);
  free_control (self);
}

void
pul_gate_finish (PulGate *self, PulControl *control)
{
  const PulVariable *variable =
      pul_variable_base_get (control->station->project->variables, control->asked.variable);
  record (self, variable, control,
          !control->error     ? PUL_AUDIT_DONE
          : control->admitted ? PUL_AUDIT_FAILED
                              : PUL_AUDIT_REFUSED);
  if (control->error)
    {
      g_prefix_error (&control->error, _ ("Write to %s failed: "), variable->name);
      pul_messages_post (self->station->messages, PUL_SEVERITY_ERROR, "%s",
                         control->error->message);
      g_task_return_error (control->task, control->error);
    }
  else
    {
      self->targets.succeeded (control, self->targets.data);
      g_task_return_boolean (control->task, TRUE);
    }
  free_control (control);
}
