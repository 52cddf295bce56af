/* A station in a sandbox, for the tests of alarms. */
#pragma once

#include "runtime/alarms/log.h"
#include "runtime/station/sandbox.h"
#include "tests/support/support.h"

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulSandbox *sandbox;
} Plant;

/* @setup goes on from the attributes of <alarms>: more of them, a >, and its children. */
static inline void
plant_set_up (TestFolder *folder, const char *setup)
{
  g_autofree char *text = g_strconcat (
      "<application format='1' name='Test'><channel name='PLC' driver='MODBUS_TCPIP' "
      "host='127.0.0.1'/><channel name='LOCAL' driver='NONE'/><variables file='variables.csv'/>"
      "<alarms definitions='alarm.def' groups='group.def' limits='limits.def'\n",
      setup, "</alarms></application>", NULL);
  test_folder_write (folder, "application.xml", text);
}

static inline TestFolder *
plant_folder_new (const char *setup, const char *definitions, const char *limits)
{
  TestFolder *folder = test_folder_new (
      "variables.csv",
      "Name,Channel,Address,ElementsCount\nX,PLC,HR0:f64\nMAX,PLC,HR4:f64\nSINGLE,PLC,HR8:f32\n"
      "WIDE,PLC,HR10:u64\nWORD,PLC,HR14\nSIGNED,PLC,HR15:i16\nSYNC,PLC,HR16\nASK,PLC,HR17\n"
      "MODE,PLC,HR18\nWORDS,PLC,HR20,3\nBUFFER,PLC,HR30,10\n__AGR_WELL__,LOCAL\n",
      "group.def", "WELL,Wet well\nPUMPS,Pumps\n", "alarm.def", definitions, "limits.def", limits,
      NULL);
  plant_set_up (folder, setup);
  return folder;
}

/* Takes @folder. */
static inline Plant
plant_start (TestFolder *folder)
{
  Plant self = { folder, test_project_load (folder) };
  self.sandbox = pul_sandbox_new (self.project, PUL_SANDBOX_START_TIME, NULL);
  g_assert_nonnull (self.sandbox);
  return self;
}

static inline void
plant_clear (Plant *self)
{
  pul_sandbox_free (self->sandbox);
  pul_project_free (self->project);
  test_folder_free (self->folder);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Plant, plant_clear)

/* Restarts with the files as they are now. */
static inline void
restart (Plant *self)
{
  g_autoptr (PulProject) old = self->project;
  self->sandbox->project = self->project = test_project_load (self->folder);
  g_assert_true (pul_sandbox_restart (self->sandbox, NULL));
}

/* NULL is a communication failure. */
static inline void
set (Plant *self, const char *name, const char *value)
{
  const PulVariable *variable = pul_variable_base_find (self->project->variables, name, NULL);
  if (value)
    g_assert_true (pul_sandbox_set (self->sandbox, variable, value, NULL));
  else
    pul_sandbox_fail (self->sandbox, variable);
}

static inline void
wait_ms (Plant *self, int milliseconds)
{
  pul_clock_advance (self->sandbox->clock, milliseconds * G_TIME_SPAN_MILLISECOND);
}

static inline PulAlarm
listed (Plant *self)
{
  g_autoptr (GArray) alarms = pul_station_list_alarms (self->sandbox->station);
  return alarms->len ? g_array_index (alarms, PulAlarm, 0) : (PulAlarm){ 0 };
}

#define assert_state(plant, expected)                                                              \
  g_assert_cmpstr (pul_alarm_state_names[listed (plant).state], ==, expected)

static inline const char *
state_of (Plant *self, guint number)
{
  g_autoptr (GArray) alarms = pul_station_list_alarms (self->sandbox->station);
  for (guint i = 0; i < alarms->len; i++)
    if (g_array_index (alarms, PulAlarm, i).definition->number == number)
      return pul_alarm_state_names[g_array_index (alarms, PulAlarm, i).state];
  return "normal";
}

static inline void
on_answered (GObject *source, GAsyncResult *result, gpointer accepted)
{
  *(int *) accepted = pul_station_finish (result, NULL);
}

static inline gboolean
order_for (Plant *self, PulAlarmOrder order, const PulOccurrence *occurrences, gsize count)
{
  int accepted = -1;
  pul_station_order_alarms (self->sandbox->station, &order, occurrences, count,
                            &(PulActor){ "anna", "test", 1 }, NULL, on_answered, &accepted);
  pul_clock_settle (self->sandbox->clock);
  g_assert_cmpint (accepted, !=, -1);
  return accepted;
}

static inline gboolean
order (Plant *self, PulOrderKind kind, guint number, int seconds)
{
  return order_for (self, (PulAlarmOrder){ kind, seconds * G_TIME_SPAN_SECOND },
                    &(PulOccurrence){ number }, 1);
}

static inline gboolean
acknowledge (Plant *self, guint number, gint64 start)
{
  return order_for (self, (PulAlarmOrder){ PUL_ORDER_ACKNOWLEDGE },
                    &(PulOccurrence){ number, start }, 1);
}

static inline gboolean
describe (const PulAlarmEvent *event, gpointer text)
{
  if (event->kind != PUL_EVENT_SYSTEM)
    g_string_append_printf (text, "%d|%s|%s|%s\n",
                            (int) ((event->time - PUL_SANDBOX_START_TIME) / 1000),
                            pul_event_names[event->kind], event->user, event->text);
  return TRUE;
}

static inline void
assert_journal (Plant *self, const char *expected)
{
  g_autoptr (PulDatabase) log =
      pul_alarm_log_open (self->sandbox->state_folder, PUL_DATABASE_READ, NULL);
  g_autoptr (GString) text = g_string_new (NULL);
  g_assert_true (pul_alarm_log_read_events (log, 0, G_MAXINT64, NULL, describe, text, NULL));
  g_assert_cmpstr (text->str, ==, expected);
}
