/* One operator's session, free of any toolkit: the open masks, the current one, the user, and
 * the controls that wait. The workspace and the scenario player feed it the same input. */
#pragma once

#include "runtime/actions/action.h"
#include "widgets/mask/scene.h"

#define PUL_MAX_OPEN_MASKS 64

typedef struct PulSession PulSession;

typedef struct
{
  char *name;
  PulScene *scene;
  PulOpenMode mode;
  gboolean floating; /* a window above the others, which the operator may move and close */
  PulXY place;
  gboolean is_menu;
} PulMaskWindow;

/* What shows the session. Any of these may be NULL. */
typedef struct
{
  void (*opened) (PulMaskWindow *window, gpointer data);
  void (*closing) (PulMaskWindow *window, gpointer data);
  /* The stacking, the places, or what is pending. */
  void (*changed) (gpointer data);
  void (*alarms_changed) (gpointer data);
  void (*message) (const PulMessage *message, gpointer data);
  void (*exit) (gpointer data);
  /* The sound to repeat has changed, or a @fresh alarm has come. Either may be PUL_ALARM_IGNORED,
   * for none. */
  void (*horn) (PulAlarmType loudest, PulAlarmType fresh, gpointer data);
  /* For the action SHOW_ALARMS. */
  void (*show_alarms) (PulAlarmView view, const PulCriteria *criteria, gpointer data);
} PulSessionFace;

/* @origin says in the control log where its writes came from. */
PulSession *pul_session_new (PulStation *station, PulLibrary *library, const char *origin,
                             const PulSessionFace *face, gpointer data);
/* Releases what is held, and waits a few seconds at most until its writes have arrived. */
void pul_session_free (PulSession *self);

PulStation *pul_session_get_station (const PulSession *self);
/* An empty @user is nobody. Entries and pending controls are dropped. */
void pul_session_set_user (PulSession *self, const char *user, guint level);

/* Of PulMaskWindow, bottom to top. */
const GPtrArray *pul_session_get_windows (const PulSession *self);
PulMaskWindow *pul_session_find_window (const PulSession *self, const char *name);
/* The area that the masks which do not float take up. */
PulXY pul_session_get_size (const PulSession *self);
/* Whether a dialog keeps the operator from @window. */
gboolean pul_session_is_blocked (const PulSession *self, const PulMaskWindow *window);

void pul_session_open_start_masks (PulSession *self);
/* A negative @mode is the mask's own; a NaN in @place likewise. @parameters are for a template, or
 * NULL. */
gboolean pul_session_open (PulSession *self, const char *name, int mode, PulXY place,
                           const char *const *parameters, GError **error);
/* Shows the mask as a menu does: beside the others if it is a window, else instead of them. */
void pul_session_go_to (PulSession *self, const char *name);
void pul_session_close (PulSession *self, PulMaskWindow *window);
void pul_session_move (PulSession *self, PulMaskWindow *window, PulXY place);
/* Starts every open mask afresh from the library, after the designer has changed it. */
void pul_session_reload (PulSession *self);
/* The same on the station that has taken the place of its own. Discard first, so that what is held
 * is released on the old one. */
void pul_session_set_station (PulSession *self, PulStation *station);

typedef enum
{
  PUL_POINTER_MOVE, /* to (-1, -1) as it leaves */
  PUL_POINTER_PRESS,
  PUL_POINTER_CTRL_PRESS,
  PUL_POINTER_RELEASE,
  PUL_POINTER_CANCEL, /* also any button but the first two */
  PUL_POINTER_SECONDARY
} PulPointerEvent;

/* @point is in the mask's pixels. @window may be gone when this returns. */
void pul_session_pointer (PulSession *self, PulMaskWindow *window, PulPointerEvent event,
                          PulXY point);
/* The wheel, or two fingers. Returns whether an object took it. */
gboolean pul_session_zoom (PulSession *self, PulMaskWindow *window, PulInputKind kind, PulXY point,
                           double amount);
/* @code, which is not 0, tells one key from another: one that is down already is repeating. @name
 * is as key-name.h says and @text is what the key types; either may be NULL. Returns whether the
 * key was taken. */
gboolean pul_session_key_down (PulSession *self, guint code, const char *name, const char *text);
void pul_session_key_up (PulSession *self, guint code);
/* Pointer and keyboard have gone elsewhere, so no release will come: ends every press. */
void pul_session_let_go (PulSession *self);
/* Returns whether an entry took it. */
gboolean pul_session_type (PulSession *self, const char *text);

guint pul_session_count_pending (const PulSession *self);
/* Sends the pending controls of the current mask, or of all. */
void pul_session_confirm (PulSession *self, gboolean all);
/* Drops every press, entry and pending control. */
void pul_session_discard (PulSession *self);

/* Of PulAlarm: those that the operator has been shown, newest first. */
const GArray *pul_session_get_alarms (const PulSession *self);
/* Exactly these occurrences, and none that began after they were shown. */
void pul_session_acknowledge (PulSession *self, const PulAlarm *alarms, gsize count);
/* In the name of the user. A failure appears among the messages. */
void pul_session_order_alarms (PulSession *self, const PulAlarmOrder *order,
                               const PulOccurrence *occurrences, gsize count);

/* The type whose sound should be heard now; PUL_ALARM_IGNORED for none. */
PulAlarmType pul_session_get_horn (const PulSession *self);
void pul_session_silence (PulSession *self);

/* Fails if the action is not understood or cannot begin. What fails later, as a write may,
 * appears among the messages. */
gboolean pul_session_run (PulSession *self, const char *text, GError **error);

/* Paints the masks in their places. */
void pul_session_draw (PulSession *self, cairo_t *cr);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulSession, pul_session_free)
