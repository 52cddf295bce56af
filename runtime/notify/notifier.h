/* Tells people of alarms. On a thread of its own, it follows the journal into the queue and has the
 * courier empty that. While the application has no route, it has no file and no timer. */
#pragma once

#include "runtime/base/messages.h"
#include "runtime/notify/courier.h"

typedef struct PulNotifier PulNotifier;

typedef struct
{
  const char *state_folder; /* must outlive it */
  PulClock *clock;
  PulMessages *messages;
  PulSendFunc send;
  /* Called on the notifier's thread: at first, and then whenever it changes. */
  void (*set_failing) (gboolean failing, gpointer data);
  gpointer data;
} PulNotifierContext;

PulNotifier *pul_notifier_new (const PulNotifierContext *context);
void pul_notifier_free (PulNotifier *self);
/* At first, and after each change, before the application can raise alarms. */
void pul_notifier_set_project (PulNotifier *self, const PulProject *project);
