/* The built-in sounds of alarms. They differ in rhythm as well as in pitch, and the more urgent one
 * is faster, higher and louder. */
#pragma once

#include "runtime/alarms/definitions.h"

/* A WAV file. */
GBytes *pul_tone_make (PulAlarmType type);
