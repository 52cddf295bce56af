#include "runtime/alarms/events.h"

#include "runtime/base/text.h"

#define MAX_TERMS 16

typedef enum
{
  MERGE,
  OR,
  AND
} Operation;

typedef struct
{
  gboolean given;
  guint number;
  gboolean unacknowledged_only;
} Event;

typedef struct
{
  Operation operation;
  guint count;
  Event events[MAX_TERMS][2]; /* each value, and its status */
} Formula;

struct PulAlarmEvents
{
  const PulAlarmBase *alarms;
  PulAlarmKeeper *keeper;
  PulProcess *process;
  GPtrArray *variables;
  GArray *results; /* the last of each; -1 for bad, -2 for none yet */
  PulTimer *timer;
  GPtrArray *groups; /* those that have a variable */
};

static gboolean
parse_event (char *text, Event *event, GError **error)
{
  gsize length = strlen (pul_trim (text));
  gint64 number;

  event->given = TRUE;
  event->unacknowledged_only = length > 0 && g_ascii_toupper (text[length - 1]) == 'N';
  text[length - event->unacknowledged_only] = '\0';
  if (!pul_parse_integer (pul_trim (text), 0, PUL_MAX_ALARM_NUMBER, &number, error))
    return FALSE;
  event->number = (guint) number;
  return TRUE;
}

static gboolean
parse_formula (const char *address, Formula *formula, GError **error)
{
  static const char *const names[] = {
    "MERGE", "OR", "AND", "Złożenie", "SumaLogiczna", "IloczynLogiczny", "Zlozenie", NULL
  };
  g_auto (GStrv) halves = g_strsplit (address, ":", 2);
  int index;

  if (!halves[0] || !halves[1])
    return pul_fail (error, _ ("expected %s"), "MERGE: 11; 12N; 13/130");
  if (!pul_parse_choice (pul_trim (halves[0]), names, &index, error))
    return FALSE;
  formula->operation = index % 3;

  g_auto (GStrv) terms = g_strsplit (halves[1], ";", -1);
  for (guint i = 0; terms[i]; i++)
    {
      char *status = pul_trim (terms[i]);
      if (!*status)
        continue;
      if (i >= MAX_TERMS)
        return pul_fail (error, _ ("a word has only 16 bits"));

      char *value = strsep (&status, "/");
      if (!parse_event (value, &formula->events[i][0], error)
          || (status && !parse_event (status, &formula->events[i][1], error)))
        return FALSE;
      formula->count = i + 1;
    }
  return formula->count > 0 || pul_fail (error, _ ("expected %s"), "MERGE: 11; 12N; 13/130");
}

static gboolean
events_parse_address (const PulChannelConfig *config, const char *address, PulPoint *point,
                      GError **error)
{
  point->data = g_new0 (Formula, 1);
  point->type = PUL_DATA_U16;
  point->read_only = TRUE;
  if (point->count > 1)
    return pul_fail (error, _ ("%s cannot make an array"), config->driver->name);
  if (parse_formula (address, point->data, error))
    return TRUE;

  g_prefix_error (error, _ ("bad address “%s”: "), address);
  return FALSE;
}

const PulDriverClass pul_alarm_events_class = { .name = "ALARM_EVENTS",
                                                .alias = "ZdarzenieZmienna",
                                                .parse_address = events_parse_address };

static const Formula *
formula_of (const PulVariable *variable)
{
  return variable->channel && variable->channel->driver == &pul_alarm_events_class
                 && !variable->conversion.derived
             ? variable->point.data
             : NULL;
}

/* Values and statuses alike; NULL past the last. */
static const Event *
event_at (const Formula *formula, guint index)
{
  return formula && index < 2 * formula->count ? &formula->events[index / 2][index % 2] : NULL;
}

void
pul_alarm_events_check (const PulAlarmBase *alarms, const PulVariableBase *variables,
                        PulProblems *problems)
{
  for (PulVarId id = 0; id < pul_variable_base_count (variables) && !alarms->incomplete; id++)
    {
      const PulVariable *variable = pul_variable_base_get (variables, id);
      const Event *event;
      for (guint i = 0; (event = event_at (formula_of (variable), i)); i++)
        {
          GError *error = NULL;
          if (event->given && !pul_alarm_base_find (alarms, event->number, &error))
            pul_problems_take (problems, variable->at, &error);
        }
    }
}

void
pul_alarm_events_list_dependencies (const PulVariable *variable, GArray *ids, gpointer alarms)
{
  const Event *event;
  for (guint i = 0; (event = event_at (formula_of (variable), i)); i++)
    {
      const PulAlarmDefinition *alarm =
          event->given ? pul_alarm_base_find (alarms, event->number, NULL) : NULL;
      if (!alarm || alarm->limit < 0)
        continue;

      const PulAlarmLimit *limit =
          &g_array_index (((PulAlarmBase *) alarms)->limits, PulAlarmLimit, alarm->limit);
      g_array_append_val (ids, limit->variable->id);
      if (limit->other)
        g_array_append_val (ids, limit->other->id);
    }
}

static gboolean
holds (PulAlarmEvents *self, const Event *event)
{
  if (!event->given)
    return FALSE;
  const PulAlarm *alarm =
      pul_alarm_keeper_get (self->keeper, pul_alarm_base_find (self->alarms, event->number, NULL));
  return event->unacknowledged_only ? alarm->state == PUL_ALARM_UNACKNOWLEDGED
                                    : pul_alarm_is_active (alarm);
}

/* -1 if a status says that the value cannot be trusted. */
static int
evaluate (PulAlarmEvents *self, const Formula *formula)
{
  int bits = 0;
  int given = 0;
  for (guint i = 0; i < formula->count; i++)
    {
      if (holds (self, &formula->events[i][1]))
        return -1;
      bits |= holds (self, &formula->events[i][0]) << i;
      given |= formula->events[i][0].given << i;
    }
  return formula->operation == MERGE ? bits : formula->operation == OR ? bits != 0 : bits == given;
}

/* 1 for a group with an active alarm, and 2 if one waits to be acknowledged. */
static void
follow_groups (PulAlarmEvents *self)
{
  g_autoptr (GArray) alarms = pul_alarm_keeper_list (self->keeper, FALSE);
  g_autoptr (GHashTable) levels = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < alarms->len; i++)
    {
      const PulAlarm *alarm = &g_array_index (alarms, PulAlarm, i);
      gpointer group = g_hash_table_lookup (self->alarms->groups, alarm->definition->group);
      int level = pul_alarm_needs_acknowledgement (alarm) ? 2 : pul_alarm_is_active (alarm);
      g_hash_table_insert (
          levels, group,
          GINT_TO_POINTER (MAX (level, GPOINTER_TO_INT (g_hash_table_lookup (levels, group)))));
    }
  for (guint i = 0; i < self->groups->len; i++)
    pul_process_deliver (
        self->process, ((PulAlarmGroup *) self->groups->pdata[i])->variable->id,
        pul_value_int (GPOINTER_TO_INT (g_hash_table_lookup (levels, self->groups->pdata[i]))),
        PUL_STATUS_GOOD);
}

static void
follow (gpointer data)
{
  PulAlarmEvents *self = data;

  if (self->groups->len)
    follow_groups (self);
  for (guint i = 0; i < self->variables->len; i++)
    {
      const PulVariable *variable = self->variables->pdata[i];
      int result = evaluate (self, formula_of (variable));
      if (result == g_array_index (self->results, int, i))
        continue;

      g_array_index (self->results, int, i) = result;
      pul_process_deliver (self->process, variable->id, pul_value_int (MAX (result, 0)),
                           result < 0 ? PUL_STATUS_SENSOR_FAILURE : PUL_STATUS_GOOD);
    }
}

void
pul_alarm_events_schedule (PulAlarmEvents *self)
{
  if (self->variables->len || self->groups->len)
    pul_timer_set (self->timer, 0);
}

PulAlarmEvents *
pul_alarm_events_new (const PulAlarmBase *alarms, const PulVariableBase *variables,
                      PulAlarmKeeper *keeper, PulProcess *process, PulClock *clock)
{
  PulAlarmEvents *self = g_new0 (PulAlarmEvents, 1);
  *self = (PulAlarmEvents){ alarms,
                            keeper,
                            process,
                            g_ptr_array_new (),
                            g_array_new (FALSE, FALSE, sizeof (int)),
                            pul_timer_new (clock, NULL, follow, self),
                            g_ptr_array_new () };

  g_autoptr (GList) groups = g_hash_table_get_values (alarms->groups);
  for (const GList *group = groups; group; group = group->next)
    if (((PulAlarmGroup *) group->data)->variable)
      g_ptr_array_add (self->groups, group->data);

  for (PulVarId id = 0; id < pul_variable_base_count (variables); id++)
    if (formula_of (pul_variable_base_get (variables, id)))
      {
        g_ptr_array_add (self->variables, (gpointer) pul_variable_base_get (variables, id));
        g_array_append_vals (self->results, &(int){ -2 }, 1);
      }
  pul_alarm_events_schedule (self);
  return self;
}

void
pul_alarm_events_free (PulAlarmEvents *self)
{
  pul_timer_free (self->timer);
  g_ptr_array_unref (self->variables);
  g_ptr_array_unref (self->groups);
  g_array_unref (self->results);
  g_free (self);
}
