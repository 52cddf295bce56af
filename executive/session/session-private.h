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
  GHashTable *keys_down;  /* by code: whether it was taken as it went down */

  /* For menus.c. */
  const char *menu_opener; /* interned */
  PulXY menu_place;        /* of the last one */
  gboolean from_menu;      /* the action that is running was chosen in one */

  /* For orders.c. */
  GQueue orders;
  PulTimer *order_timer;
  gboolean carrying_out;
  GMainContext *results; /* of writes; apart, so that the end can wait for them alone */
  guint writes_under_way;
  const PulActor *acting;       /* who gave the order that is being carried out; else `actor` */
  const char *const *inherited; /* the parameters of the template whose action is running */

  GCancellable *ending;
  PulSubscription *subscription;
  GArray *alarms;
  guint64 last_message;

  /* For horn.c. */
  GHashTable *heard;      /* by number: the occurrences that wait to be acknowledged */
  GStrv signalled_groups; /* NULL: all */
  PulAlarmType horn;
};

void pul_session_changed (PulSession *self);
/* Makes @window current, raising it if it floats. Temporary masks above it close. */
void pul_session_activate (PulSession *self, PulMaskWindow *window);
/* Whether another mask lies over a part of @window. */
gboolean pul_session_is_covered (const PulSession *self, const PulMaskWindow *window);

/* What objects ask for waits, in order, until their input has returned. The first three are for
 * PulSceneHost. */
void pul_session_ask_action (const char *text, const char *const *parameters, gpointer session);
void pul_session_ask_write (const PulWrite *write, gpointer session);
gboolean pul_session_is_writing (gpointer session);
void pul_session_run_asked (PulSession *self);
void pul_session_write (PulSession *self, const PulWrite *write);
void pul_session_start_orders (PulSession *self);
/* Waits a few seconds at most for the writes that are under way. */
void pul_session_finish_orders (PulSession *self);

/* Tells the operator of @error, and clears it. */
void pul_session_report (PulSession *self, GError **error);

/* Whether the key set of @window, or the menu that it is, took the key. */
gboolean pul_session_take_key (PulSession *self, PulMaskWindow *window, const char *name);
gboolean pul_session_open_menu (PulSession *self, const char *name, PulXY place, GError **error);
void pul_session_add_menu (PulSession *self, const char *name, PulMask *mask, PulXY place);
/* The mask that opened it is current again. */
void pul_session_close_menu (PulSession *self);

void pul_session_update_horn (PulSession *self);
/* No groups are all. */
void pul_session_signal_groups (PulSession *self, const char *const *groups);
