#include "designer/project/elements.h"

#include "runtime/base/error.h"

const PulSettingKind pul_setting_kinds[] = {
  { "channel", NULL, N_ ("Channels"), "name", "name PLC driver MODBUS_TCPIP" },
  { "archive", NULL, N_ ("Archives"), "name", "name MAIN" },
  { "alarms", NULL, N_ ("Alarms") },
  { "bitmap", "alarms", N_ ("Alarm bits"), "variable" },
  { "buffer", "alarms", N_ ("Event buffer"), "variable" },
  { "suppress", "alarms", N_ ("Suppression"), "when" },
  { "exclusion-map", "alarms", N_ ("Exclusion map"), "variable" },
  { "signal-map", "alarms", N_ ("Signal map"), "variable" },
  { "sound", "alarms", N_ ("Sound"), "type", "type ALARM" },
  { "print", "alarms", N_ ("Printed log"), "file", "file alarms.txt" },
  { "notifications", NULL, N_ ("Notifications") },
  { "mail", "notifications", N_ ("Mail server"), "name", "name mail" },
  { "sms", "notifications", N_ ("SMS gateway"), "name", "name sms" },
  { "webhook", "notifications", N_ ("Webhook"), "name", "name webhook" },
  { "person", "notifications", N_ ("Person"), "name", "name Person" },
  { "group", "notifications", N_ ("Group of people"), "name", "name Group" },
  { "duty", "notifications", N_ ("Duty"), "schedule", "schedule on-call" },
  { "rule", "notifications", N_ ("Rule"), "to" },
  { "language", NULL, N_ ("Languages"), "code", "code en" },
  { "printing", NULL, N_ ("Printing") },
  { "schedule", NULL, N_ ("Schedules"), "action", "at 06:00 action NOTHING" },
  { "trigger", NULL, N_ ("Triggers"), "action", "value 1 action NOTHING" },
  { "step", NULL, N_ ("Steps of action sets"), "action", "set start action NOTHING" },
  { "workstation", NULL, N_ ("Workstation") },
  { "monitor", NULL, N_ ("Further monitors"), "number", "number 2" },
  { "security", NULL, N_ ("Security") },
  { "recipes", NULL, N_ ("Recipes and registrations") },
  { "recipe-group", "recipes", N_ ("Recipe group"), "name", "name group" },
  { "registration", "recipes", N_ ("Registration set"), "name", "name log" },
  { "field", "recipes", N_ ("Field"), "name", "name field" },
  { "map", "recipes", N_ ("Variable of a set"), "variable" },
  { "view", "recipes", N_ ("View"), "name", "name view" },
  { 0 },
};

const PulSettingKind *
pul_setting_kind_find (const char *name)
{
  for (const PulSettingKind *kind = pul_setting_kinds; name && kind->name; kind++)
    if (g_ascii_strcasecmp (kind->name, name) == 0)
      return kind;
  return NULL;
}
