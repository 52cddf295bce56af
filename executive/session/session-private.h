#pragma once

#include "executive/session/recipes.h"
#include "executive/session/session.h"

/* Of the run that asks for a password after something was refused for want of one. */
#define PUL_SOURCE_OFFER G_MAXUINT64

typedef enum
{
  PUL_RUN_READY,
  PUL_RUN_WRITING,
  PUL_RUN_ASKING,
  PUL_RUN_VERIFYING, /* a password */
  PUL_RUN_PAUSED,
} PulRunState;

/* One action or write that was asked for, with all that comes of it: a set has many steps, and may
 * wait between them. */
typedef struct PulRun PulRun;

struct PulRun
{
  PulSession *session;
  PulActor actor;
  guint64 source; /* the object or schedule that asked; or 0 */
  gboolean scheduled;
  gboolean from_menu;
  gboolean while_held; /* by a button that has yet to be released */
  PulWrite *write;     /* instead of steps */
  GQueue steps;
  char *set;        /* the outermost one's name, or NULL */
  guint step_count; /* so far */
  PulRunState state;
  gint64 until; /* of a pause or an inquiry */
  PulInquiry inquiry;
  PulGuard guard;      /* what the inquiry is for */
  const char *guarded; /* the name of the action that has it */
  gboolean logs_on;    /* it is changing the user, and goes on */
  PulNote note;        /* that is being typed */
  gboolean abandoned;
  gboolean unlocked;        /* its lock has been passed */
  const char *awaited_load; /* the recipe for which a reason or a signature is being asked */
  /* Of the step that is being carried out. */
  char *text;
  GStrv parameters; /* of the template that it comes from */
  guint depth;
  /* The controls that PERFORM_INPUT sends are runs of their own, which it waits for. */
  gboolean adopts;
  guint children;
  PulRun *parent;
};

typedef struct
{
  PulBox area; /* on the desktop */
  PulXY room;  /* 0 until a face has laid it out */
  double title_height;
  GPtrArray *visits; /* for history.c */
  guint visit;
} PulMonitor;

typedef struct PulScheduler PulScheduler;
typedef struct PulReplay PulReplay;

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
  PulMonitor monitors[PUL_MAX_MONITORS + 1];
  int n_monitors;
  int pointer_monitor;
  gboolean started; /* the start masks have been opened */

  PulMaskWindow *secondary; /* where the secondary button went down */
  PulXY secondary_from;

  /* For logon.c. */
  PulUser user;
  gboolean logged_on;
  gboolean is_stored; /* it has given its password */
  gint64 logged_on_at;
  gint64 active_at;
  GArray *users; /* of PulUser; NULL until they are known */
  PulSecurityMode security_mode;
  PulTimer *access_timer;

  /* For languages.c. */
  const char *language; /* its interned code, or NULL */
  gboolean remembers_language;

  /* For menus.c. */
  const char *menu_opener; /* interned */
  PulXY menu_place;        /* of the last one */

  /* For orders.c and inquiries.c. */
  GQueue orders;   /* of PulRun */
  PulRun *running; /* or NULL */
  gboolean serving;
  PulTimer *order_timer;
  GMainContext *results; /* of writes; apart, so that the end can wait for them alone */
  GSource *results_source;
  guint writes_under_way;
  guint64 last_inquiry;
  gint64 next_password; /* after a wrong one, none is looked at until then */
  GCancellable *ending;
  PulScheduler *scheduler;

  /* For recipes.c. */
  PulLoadFunc loaded;
  gpointer loaded_data;

  /* For demos.c. */
  GString *recording;
  gint64 recorded_at;
  PulReplay *replay;
  PulPlacing cursor; /* on no monitor while it is not shown */

  PulSubscription *subscription;
  GArray *alarms;
  GArray *notes;
  guint64 last_message;

  /* For horn.c. */
  GHashTable *heard;      /* by number: the occurrences that wait to be acknowledged */
  GStrv signalled_groups; /* NULL: all */
  PulAlarmType horn;
};

static inline PulMaskWindow *
pul_session_window_at (const PulSession *self, guint index)
{
  return self->windows->pdata[index];
}

static inline const PulActor *
pul_session_get_actor (const PulSession *self)
{
  return self->running ? &self->running->actor : &self->actor;
}

static inline const char *const *
pul_session_get_inherited (const PulSession *self)
{
  return self->running ? (const char *const *) self->running->parameters : NULL;
}

void pul_session_changed (PulSession *self);
/* Tells the operator of @error, and clears it. */
void pul_session_report (PulSession *self, GError **error);

/* windows.c and opening.c */
/* Makes @window current, raising it if it floats. Temporary masks above it close. */
void pul_session_activate (PulSession *self, PulMaskWindow *window);
/* The same, unless a dialog is open, and it also comes above the others that do not float. */
void pul_session_bring_up (PulSession *self, PulMaskWindow *window);
/* Whether another mask lies over a part of @window. */
gboolean pul_session_is_covered (const PulSession *self, const PulMaskWindow *window);
PulMaskWindow *pul_session_find_on_monitor (const PulSession *self, const char *name, int monitor);
void pul_session_close_temporaries (PulSession *self, const PulMaskWindow *except);
/* @placing has been settled. */
PulMaskWindow *pul_session_add_window (PulSession *self, const char *name, PulMask *mask,
                                       PulOpenMode mode, gboolean floating, PulPlacing placing);
/* Opens a mask that the session has made, as a window. It takes the place of one of that name on
 * its monitor. NULL if there are too many. */
PulMaskWindow *pul_session_open_made (PulSession *self, const char *name, PulMask *mask,
                                      PulOpenMode mode, PulPlacing placing, GError **error);
/* The copy of a mask that runs. The variables that @given exchanges are exchanged; those of
 * @inherited only in a template. */
PulMask *pul_session_prepare_mask (PulSession *self, const char *name, const char *const *given,
                                   const char *const *inherited, GError **error);
/* The same with the `arguments` that it had before. */
PulMask *pul_session_prepare_again (PulSession *self, const char *name,
                                    const char *const *arguments, GError **error);
void pul_session_open_monitor (PulSession *self, int monitor);

/* views.c */
PulXY pul_session_get_room (const PulSession *self, int monitor);
/* Brings the window's size, place and scrolling within bounds. */
void pul_session_fit (const PulSession *self, PulMaskWindow *window);
/* What a rectangle drawn with the secondary button does. */
void pul_session_zoom_into (PulSession *self, PulMaskWindow *window, PulXY from, PulXY to);

/* history.c */
void pul_session_note_visit (PulSession *self, int monitor);

/* orders.c. What objects ask for waits, in order, until their input has returned. The first three
 * are for PulSceneHost. */
void pul_session_ask_action (const char *text, const char *const *parameters, guint64 source,
                             gpointer session);
void pul_session_ask_write (const PulWrite *write, gpointer session);
gboolean pul_session_is_writing (gpointer session);
PulRun *pul_session_add_run (PulSession *self, const char *text, const char *const *parameters,
                             guint64 source);
void pul_session_run_asked (PulSession *self);
/* For the run that is being carried out: its next step waits for the device's answer. */
void pul_session_write (PulSession *self, const PulWrite *write);
/* @text becomes its next step. */
void pul_run_push (PulRun *self, const char *text, guint depth);
/* After a wait. With a @reason, the steps that are left are dropped; an empty one is not told. */
void pul_run_resume (PulRun *self, const char *reason);
/* Ends every PAUSE that has no time. Returns whether there was one. */
gboolean pul_session_end_pauses (PulSession *self);
void pul_session_start_orders (PulSession *self);
/* Waits a few seconds at most for the writes that are under way. */
void pul_session_finish_orders (PulSession *self);

/* actions.c */
/* Has the face perform an action that needs @level. */
gboolean pul_session_perform_at (PulSession *self, guint level, const PulAction *action,
                                 const char *purpose, GError **error);
gboolean pul_session_carry_out (PulSession *self, const char *text, GError **error);

/* inquiries.c */
void pul_run_inquire (PulRun *self, PulInquiryKind kind, const char *text);
/* Whether the running action may go on now. If a password is needed it fails without an error, and
 * is run again once that has been given. */
gboolean pul_session_pass_guard (PulSession *self, PulGuard guard, const PulAction *action,
                                 const char *purpose, GError **error);
/* Whether the running actor has the @reason and the signature that are wanted for @what. If not,
 * the operator is asked, and the caller sees to it that its step is run again. */
gboolean pul_session_obtain (PulSession *self, gboolean reason, guint witness_level,
                             const char *what);
/* Answers No to all but those of schedules. */
void pul_session_drop_inquiries (PulSession *self);

/* logon.c */
void pul_session_take_user (PulSession *self, const PulUser *user, gboolean is_stored);
/* @why may be NULL. */
void pul_session_log_off (PulSession *self, const char *why);
/* For PulSceneHost: asks for a level's password, if the application has such. */
void pul_session_offer_password (guint level, gpointer session);
void pul_session_follow_security (PulSession *self);
void pul_session_end_access (PulSession *self);

/* scheduler.c */
void pul_scheduler_follow_station (PulScheduler *self);
void pul_scheduler_free (PulScheduler *self);

/* menus.c */
/* Whether the key set of @window, or the menu that it is, took the key. */
gboolean pul_session_take_key (PulSession *self, PulMaskWindow *window, const char *name);
gboolean pul_session_open_menu (PulSession *self, const char *name, PulXY place,
                                const char *const *parameters, GError **error);

/* Where a menu of the application would open. @items are of PulListItem. */
gboolean pul_session_offer_menu (PulSession *self, const char *name, const GArray *items,
                                 GError **error);
/* The mask that opened it is current again. */
void pul_session_close_menu (PulSession *self);

/* notes.c */
gboolean pul_session_run_pin_note (PulSession *self, const PulAction *action, GError **error);
void pul_run_pin_note (PulRun *self, const char *text);
/* Returns whether there is a pin at @point. */
gboolean pul_session_press_pin (PulSession *self, const PulMaskWindow *window, PulXY point);

/* languages.c */

gboolean pul_session_run_language (PulSession *self, const PulAction *action, GError **error);

/* recipes.c */
gboolean pul_session_run_recipes (PulSession *self, const PulAction *action, GError **error);
/* One that waited for a reason or a signature was an attempt all the same. */
void pul_run_drop_load (PulRun *self);

/* tables.c */

gboolean pul_session_run_table (PulSession *self, const PulAction *action, GError **error);

/* demos.c */
gboolean pul_session_start_recording (PulSession *self, GError **error);
gboolean pul_session_end_recording (PulSession *self, GError **error);
void pul_session_record (PulSession *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void pul_session_record_pointer (PulSession *self, const PulMaskWindow *window,
                                 PulPointerEvent event, PulXY point);
gboolean pul_session_replay (PulSession *self, const char *name, gboolean loops, GError **error);
/* Whether input that comes now is the operator's, while a demonstration plays. */
gboolean pul_session_is_interrupted (const PulSession *self);

/* horn.c */
void pul_session_update_horn (PulSession *self);
/* No groups are all. */
void pul_session_signal_groups (PulSession *self, const char *const *groups);
