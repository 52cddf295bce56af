/* The program's own texts that masks and printed alarms show, for TextTable.Lng. */

#include "widgets/mask/phrases.h"

#include "runtime/alarms/alarm.h"
#include "runtime/languages/built-in.h"

#include "widgets/table/definition.h"

/* clang-format off */
static const char *const captions[] = {
  /* Switches, selectors and drives */
  "On", "Off", "Switch on", "Switch off", "Change", "Place", "Mode", "Drive", "Fault", "REM", "LOC",
  "AUT", "MAN", "OVR", "OFF", "ON", "ON+", "ON−", "CLS", "OPN", "ELEC", "TRIP",
  /* Tables and hints */
  "Unknown variable", "No variables", "bad", "uncertain", "good",
  /* Charts */
  "No variable", "pattern", "not archived", "bit %d", "mean of %s", "change in %s", "now %s",
  "History: %s up to %s", "Horizon %s", "Values zoomed", "Reading the archive…",
  "archive %c, every %s",
  /* Lists of alarms, on masks and on paper */
  "No events", "No active alarms", "No alarms in this selection",
  "%u–%u of %u; unacknowledged out of sight: %u", "Active alarms", "Alarm history", "All alarms",
  "Type", "Time", "No.", "Text", "Group", "State", "User", "Remark", "Until", "Filter", "Signals",
  "Bell", "Buzzer", "Bell and buzzer", PUL_SYSTEM_GROUP_NAME,
};

/* clang-format on */

static void
add_all (PulHarvest *self, const char *const *texts, gsize count)
{
  for (gsize i = 0; i < count && texts[i]; i++)
    pul_harvest_add (self, PUL_TEXTS_PROGRAM, texts[i], pul_location ("pulpit", 0));
}

static void
add_word (gpointer self, const char *english)
{
  add_all (self, &english, 1);
}

void
pul_harvest_built_in (PulHarvest *self)
{
  const GPtrArray *alarms = self->project->alarms->definitions;

  add_all (self, pul_month_names, PUL_N_MONTH_NAMES);
  add_all (self, captions, G_N_ELEMENTS (captions));
  add_all (self, pul_table_headings, PUL_N_CELLS);
  add_all (self, pul_alarm_type_labels, PUL_ALARM_IMPORTANT + 1);
  add_all (self, pul_alarm_state_labels, PUL_N_ALARM_STATES);
  add_all (self, pul_event_labels, PUL_N_EVENT_KINDS);
  for (guint i = 0; i < alarms->len; i++)
    if (((PulAlarmDefinition *) alarms->pdata[i])->number > PUL_MAX_USER_ALARM_NUMBER)
      add_all (self, ((PulAlarmDefinition *) alarms->pdata[i])->written, 2);
  pul_library_list_ready_words (self->library, add_word, self);
}
