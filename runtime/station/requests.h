/* What a running station does for the commands get, set, alarms and ack. */
#pragma once

#include "runtime/station/station.h"

typedef void (*PulAnswerFunc) (const char *output, const GError *error, gpointer data);

/* @words is the command and its arguments. @answer is called once, perhaps before this returns. */
void pul_request_serve (PulStation *station, char **words, PulAnswerFunc answer, gpointer data);

/* An array of PulAlarm as the CSV of `pulpit alarms`. */
char *pul_alarms_to_csv (const GArray *alarms, const PulCriteria *criteria);
