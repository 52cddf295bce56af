/* What the ways of raising alarms have to work with. They run on the engine's thread. */
#pragma once

#include "runtime/alarms/keeper.h"
#include "runtime/drivers/write.h"

typedef struct
{
  const PulAlarmBase *base;
  const PulSample *live; /* the live table, by id */
  PulAlarmKeeper *keeper;
  PulClock *clock;
  PulMessages *messages;
  /* Through the control gate, in the station's own name, once the present job is done. */
  void (*write) (const PulWrite *write, gpointer data);
  gpointer data;
} PulStrategyContext;
