#pragma once

#include "executive/session/session.h"

struct PulSession
{
  PulStation *station;
  PulLibrary *library;
  PulSessionFace face;
  gpointer data;
  PulActor actor;

  GPtrArray *windows;
  PulMaskWindow *current; /* takes the keyboard */
  GQueue asked_actions;   /* by objects; run once their input has returned. Each is a GStrv: the
                             action, then parameters. */
  gboolean running_actions;
  const char *const *inherited; /* the parameters of the template whose action is running */

  PulSubscription *subscription;
  GArray *alarms;
  guint64 last_message;
};

void pul_session_changed (PulSession *self);
/* Makes @window current, raising it if it floats. Temporary masks above it close. */
void pul_session_activate (PulSession *self, PulMaskWindow *window);
void pul_session_ask_action (const char *text, const char *const *parameters, gpointer session);
void pul_session_run_asked (PulSession *self);
/* Tells the operator of @error, and clears it. */
void pul_session_report (PulSession *self, GError **error);
