/* Which sound the operator should hear. An occurrence sounds from when it is first seen until it is
 * acknowledged, put aside or silenced; its end never starts a sound. */
#include "executive/session/session-private.h"

#include "runtime/base/text.h"

typedef struct
{
  gint64 start;
  gboolean sounds;
} Heard;

static gboolean
is_signalled (const PulSession *self, const PulAlarmDefinition *alarm)
{
  gboolean in_group = !self->signalled_groups;

  for (char **group = self->signalled_groups; !in_group && *group; group++)
    in_group = pul_name_equal (*group, alarm->group);
  return in_group && self->station->project->alarms->sounds[alarm->type];
}

void
pul_session_update_horn (PulSession *self)
{
  g_autoptr (GHashTable) before = self->heard;
  PulAlarmType loudest = PUL_ALARM_IGNORED;
  PulAlarmType fresh = PUL_ALARM_IGNORED;

  self->heard = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  for (guint i = 0; i < self->alarms->len; i++)
    {
      const PulAlarm *alarm = &g_array_index (self->alarms, PulAlarm, i);
      gpointer number = GUINT_TO_POINTER (alarm->definition->number);
      const Heard *known = before ? g_hash_table_lookup (before, number) : NULL;
      gboolean is_new = !known || known->start != alarm->start;
      Heard heard = { alarm->start,
                      (is_new || known->sounds) && is_signalled (self, alarm->definition) };

      if (!pul_alarm_needs_acknowledgement (alarm))
        continue;
      g_hash_table_insert (self->heard, number, g_memdup2 (&heard, sizeof heard));
      if (heard.sounds)
        loudest = MAX (loudest, alarm->definition->type);
      if (heard.sounds && is_new)
        fresh = MAX (fresh, alarm->definition->type);
    }

  gboolean changed = loudest != self->horn;
  self->horn = loudest;
  if ((changed || fresh) && self->face.horn)
    self->face.horn (loudest, fresh, self->data);
}

PulAlarmType
pul_session_get_horn (const PulSession *self)
{
  return self->horn;
}

static void
silence (gpointer number, gpointer heard, gpointer unused)
{
  ((Heard *) heard)->sounds = FALSE;
}

void
pul_session_silence (PulSession *self)
{
  if (self->heard)
    g_hash_table_foreach (self->heard, silence, NULL);
  pul_session_update_horn (self);
}

void
pul_session_signal_groups (PulSession *self, const char *const *groups)
{
  g_strfreev (self->signalled_groups);
  self->signalled_groups = groups && *groups ? g_strdupv ((char **) groups) : NULL;
  pul_session_update_horn (self);
}
