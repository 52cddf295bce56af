#include "runtime/station/gate.h"

#include "runtime/base/database.h"
#include "runtime/base/text.h"
#include "runtime/drivers/memory.h"
#include "runtime/variables/restore.h"

#include <math.h>

/* A row is written before its write is sent. `succeeded` stays NULL if the station died first. */
static const PulSchema schema = {
  .steps =
      (const char *const[]){
          "CREATE TABLE controls (sequence INTEGER PRIMARY KEY AUTOINCREMENT, station TEXT NOT "
          "NULL,"
          " time INTEGER NOT NULL, user TEXT NOT NULL, origin TEXT NOT NULL, variable TEXT NOT "
          "NULL,"
          " before TEXT NOT NULL, asked TEXT NOT NULL, succeeded INTEGER,"
          " reason TEXT NOT NULL);",
          NULL },
};

struct PulGate
{
  PulStation *station;
  PulGateTargets targets;
  PulDatabase *log;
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
pul_gate_new (const char *state_folder, PulClock *clock, GError **error)
{
  g_autofree char *path = g_build_filename (state_folder, "controls.db", NULL);
  PulGate gate = { .log = pul_database_open (path, &schema, pul_database_mode_for (clock), error) };
  return gate.log ? g_memdup2 (&gate, sizeof gate) : NULL;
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
  pul_database_close (self->log);
  g_free (self);
}

/* Whether @value lies past @limit on that @side (-1 or 1), as asked or once it is rounded for an
 * integer variable. */
static gboolean
exceeds (const PulVariable *variable, const PulValue *value, double limit, int side)
{
  PulValue bound = pul_value_real (limit);
  PulValue whole = *value;
  if (isnan (limit) || !pul_value_is_number (value))
    return FALSE;
  if (pul_data_type_is_integer (variable->type))
    whole = pul_value_real (round (pul_value_to_double (value)));
  return pul_value_compare (value, &bound) * side > 0
         || pul_value_compare (&whole, &bound) * side > 0;
}

static gboolean
check_range (const PulVariable *variable, const PulValue *value, GError **error)
{
  char limit[PUL_NUMBER_TEXT_SIZE];

  for (gsize i = 0; value->kind == PUL_KIND_ARRAY && i < value->array->count; i++)
    if (!check_range (variable, &value->array->items[i], error))
      return FALSE;
  if (exceeds (variable, value, variable->write_min, -1))
    return pul_fail (error, _ ("the lowest value allowed is %s"),
                     pul_number_to_text (variable->write_min, FALSE, limit));
  if (exceeds (variable, value, variable->write_max, 1))
    return pul_fail (error, _ ("the highest value allowed is %s"),
                     pul_number_to_text (variable->write_max, FALSE, limit));
  return TRUE;
}

static gboolean
check_shape (const PulVariable *variable, const PulValue *value, GError **error)
{
  if (variable->type == PUL_DATA_TEXT)
    {
      gsize room = variable->point.type == PUL_DATA_TEXT && variable->point.length
                       ? variable->point.count
                       : PUL_MAX_ELEMENTS;
      if (value->kind != PUL_KIND_TEXT || !g_utf8_validate (value->text, -1, NULL))
        return pul_fail (error, _ ("it takes text"));
      return strlen (value->text) <= room
             || pul_fail (error, _ ("it holds at most %u bytes of text"), (guint) room);
    }
  guint count =
      value->kind == PUL_KIND_ARRAY ? value->array->count : (gsize) pul_value_is_number (value);
  return count == pul_variable_count (variable)
         || pul_fail (error, _ ("expected %u numbers, found %u"), pul_variable_count (variable),
                      count);
}

/* Fills in control->raw. */
static gboolean
admit (const PulVariable *variable, PulControl *control, GError **error)
{
  const PulWrite *asked = &control->asked;
  g_auto (PulValue) value = { 0 };

  if (!pul_variable_check_writable (variable, error))
    return FALSE;
  if (variable->channel->write_lock)
    return pul_fail (error, _ ("the channel %s is locked against writing"),
                     variable->channel->name);
  if (asked->stamped && !variable->channel->time_and_status)
    return pul_fail (error, _ ("its channel takes no time or status"));
  if (control->actor.level < variable->write_level)
    return pul_fail (error, _ ("it needs a user of level %u"), variable->write_level);

  if (pul_write_reads_first (asked))
    {
      /* The result depends on a word that is read later, on the channel's thread. */
      if (!pul_variable_is_number (variable)
          || !(variable->conversion.class->flags & PUL_CONVERSION_IDENTITY))
        return pul_fail (error, _ ("bits can be changed only in a plain word, without scaling"));
      if (!isnan (variable->write_min) || !isnan (variable->write_max))
        return pul_fail (error,
                         _ ("bits cannot be changed in a variable that has WriteMin or WriteMax"));
      control->raw = (PulWrite){
        .variable = asked->variable, .mode = asked->mode, .bits = asked->bits, .mask = asked->mask
      };
      return TRUE;
    }

  control->raw = (PulWrite){ .variable = asked->variable };
  return pul_write_apply (asked, variable->type, NULL, &value, error)
         && check_shape (variable, &value, error) && check_range (variable, &value, error)
         && pul_conversion_write (&variable->conversion, &value, variable->point.type,
                                  &control->raw.value, error);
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

/* The plant must stay operable with a full disk, so a write goes ahead without its record. */
static void
report_unrecorded (PulGate *self, const PulVariable *variable, const GError *error)
{
  pul_messages_post (self->station->messages, PUL_SEVERITY_ERROR,
                     _ ("The write to %s could not be recorded: %s"), variable->name,
                     error->message);
}

static void
record_attempt (PulGate *self, const PulVariable *variable, PulControl *control)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *before = pul_sample_is_bad (&control->before)
                                ? g_strdup ("")
                                : pul_value_to_string (&control->before.value);
  g_autofree char *asked = pul_write_describe (&control->asked);

  if (pul_database_run (self->log, &error,
                        "INSERT INTO controls VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, NULL, '')",
                        "sisssss", g_get_host_name (), control->time, control->actor.user,
                        control->actor.origin, variable->name, before, asked))
    control->sequence = pul_database_get_last_row (self->log);
  else
    report_unrecorded (self, variable, error);
}

void
pul_gate_submit (PulGate *self, PulControl *control)
{
  const PulVariable *variable =
      pul_variable_base_get (control->station->project->variables, control->asked.variable);

  control->time = pul_clock_wall (self->station->clock);
  pul_live_table_read (control->station->live, variable->id, &control->before);
  record_attempt (self, variable, control);
  /* Its variable may have another address by now, or another scale. */
  if (control->station != self->station)
    pul_set_error (&control->error, _ ("the application has just been changed"));
  else if (admit (variable, control, &control->error))
    {
      PulChannel *channel = self->targets.channels[variable->channel->index];
      if (!variable->in_device || self->station->simulated)
        write_in_engine (self, variable, control, &control->error);
      else if (!channel)
        pul_set_error (&control->error, _ ("the station is stopping"));
      else
        {
          pul_channel_write (channel, &control->raw, control);
          return;
        }
    }
  pul_gate_finish (self, control);
}

static void
record (PulGate *self, const PulVariable *variable, const PulControl *control)
{
  g_autoptr (GError) error = NULL;
  if (control->sequence
      && !pul_database_run (self->log, &error,
                            "UPDATE controls SET succeeded = ?, reason = ? WHERE sequence = ?",
                            "isi", (gint64) !control->error,
                            control->error ? control->error->message : "", control->sequence))
    report_unrecorded (self, variable, error);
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
  record (self, variable, control);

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
