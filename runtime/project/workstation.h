/* The elements <workstation> and <monitor>: how the operator's place behaves. */

#pragma once

#include "runtime/base/xml.h"

#define PUL_MAX_MONITORS 16

typedef enum
{
  PUL_KEYBOARD_IN_KIOSK,
  PUL_KEYBOARD_ALWAYS,
  PUL_KEYBOARD_NEVER
} PulKeyboardUse;

typedef enum
{
  PUL_DEMO_OFF,
  PUL_DEMO_ON,
  PUL_DEMO_AUTO
} PulDemoUse;

typedef struct
{
  gboolean unscaled;
  PulKeyboardUse keyboard;
  gboolean keys_by_monitor;
  gboolean notes; /* the menu of a right click offers to pin one */
  PulDemoUse demo;
  gint64 start_delay_us;
  gint64 time_change_limit_us; /* 0: none */
  /* By a monitor's number, from 2: its start masks, or NULL. */
  GStrv start_masks[PUL_MAX_MONITORS + 1];
  PulLocation start_masks_at[PUL_MAX_MONITORS + 1];
} PulWorkstation;

void pul_workstation_read (PulWorkstation *self, PulXml *element, PulProblems *problems);
void pul_workstation_read_monitor (PulWorkstation *self, PulXml *element, PulProblems *problems);
void pul_workstation_clear (PulWorkstation *self);
