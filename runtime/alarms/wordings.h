/* Alarms' texts in the application's languages. A NULL @code is the primary one. */
#pragma once

#include "runtime/alarms/alarm.h"
#include "runtime/languages/language.h"

/* Leaves the primary language in each `start_text`, `end_text` and `description`, and the others
 * beside them. */
void pul_alarm_base_settle_languages (PulAlarmBase *self, const PulLanguages *languages);

/* Before values are put in. */
const char *pul_alarm_get_wording (const PulAlarmDefinition *self, gboolean of_end,
                                   const char *code);
char *pul_alarm_translate (const PulAlarm *self, const char *code);
const char *pul_alarm_group_get_description (const PulAlarmGroup *self,
                                             const PulLanguage *language);

/* The journal keeps an event's text in every language, so that it needs no definition to be read.
 * @wording is one of the definition's two; without @values, it stays as it is. */
char *pul_alarm_pack_text (const PulAlarmDefinition *self, const char *wording,
                           const PulValue *values);
/* NULL if @packed is in one language only, and so is the text itself. */
char *pul_alarm_unpack_text (const char *packed, const char *code);
