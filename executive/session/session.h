/* One operator's session, free of any toolkit: the open masks, the current one, the user, and
 * the controls that wait. The workspace and the scenario player feed it the same input. */
#pragma once

#include "runtime/actions/action.h"
#include "widgets/mask/scene.h"

#define PUL_MAX_OPEN_MASKS 64

typedef struct PulSession PulSession;

#define PUL_USUAL_MONITOR (-1) /* the mask's own, or else the current mask's */
#define PUL_POINTER_MONITOR 0

typedef struct
{
  PulXY place; /* a NaN is the usual */
  int monitor; /* from 1, or one of the two above */
} PulPlacing;

/* Places and sizes are in the units of its monitor's workspace, which a face scales as a whole. */
typedef struct PulMaskWindow PulMaskWindow;

struct PulMaskWindow
{
  char *name;
  PulScene *scene;
  PulOpenMode mode;
  gboolean floating; /* a window above the others, which the operator may move and close */
  int monitor;
  PulXY place;
  PulXY size;
  PulXY scroll; /* the point of the mask in its corner */
  double zoom;  /* the operator's, from 1 */
  gboolean maximized;
  gboolean is_menu;
  gboolean is_made; /* by the session: there is no such file */
  gboolean is_detail;
  PulXY wanted_place; /* before it is fitted into the room there is */
  PulXY wanted_size;
  /* For a made mask that takes whatever `size` it is given; or NULL. */
  void (*stretch) (PulMaskWindow *self);
};

static inline gboolean
pul_mask_window_has_title (const PulMaskWindow *self)
{
  return self->floating && !self->is_menu && self->scene->mask->titled;
}

static inline gboolean
pul_mask_window_is_resizable (const PulMaskWindow *self)
{
  return self->floating && self->scene->mask->resizable;
}

/* Units of the workspace for each pixel of the mask. */
double pul_mask_window_get_scale (const PulMaskWindow *self);
/* The part of the mask that there is room for. */
PulBox pul_mask_window_get_view (const PulMaskWindow *self);
/* Whether a rectangle drawn with the secondary button does anything. */
gboolean pul_mask_window_can_zoom (const PulMaskWindow *self);
/* Of PulVariable: those of the topmost object at @point that has any. @items may be NULL; see
 * add_offers of PulObjectClass. */
GPtrArray *pul_mask_window_list_offers (const PulMaskWindow *self, PulXY point, GArray *items);

static inline PulXY
pul_mask_window_to_workspace (const PulMaskWindow *self, PulXY point)
{
  double scale = pul_mask_window_get_scale (self);
  return (PulXY){ self->place.x + (point.x - self->scroll.x) * scale,
                  self->place.y + (point.y - self->scroll.y) * scale };
}

/* What shows the session. Any of these may be NULL. */
typedef struct
{
  void (*opened) (PulMaskWindow *window, gpointer data);
  void (*closing) (PulMaskWindow *window, gpointer data);
  /* The stacking, the places, what is pending, or an inquiry. */
  void (*changed) (gpointer data);
  void (*alarms_changed) (gpointer data);
  void (*message) (const PulMessage *message, gpointer data);
  /* An action that only a face can carry out, such as EXIT or ASTREND. Its lock has been passed. */
  gboolean (*perform) (const PulAction *action, gpointer data, GError **error);
  /* The sound to repeat has changed, or a @fresh alarm has come. Either may be PUL_ALARM_IGNORED,
   * for none. */
  void (*horn) (PulAlarmType loudest, PulAlarmType fresh, gpointer data);
  /* For the action SHOW_ALARMS. */
  void (*show_alarms) (PulAlarmView view, const PulCriteria *criteria, gpointer data);
  gboolean kiosk; /* a lock that the application does not mention is shut */
  void (*language_changed) (gpointer data);
} PulSessionFace;

/* @origin says in the control log where its writes came from. */
PulSession *pul_session_new (PulStation *station, PulLibrary *library, const char *origin,
                             const PulSessionFace *face, gpointer data);
/* Releases what is held, and waits a few seconds at most until its writes have arrived. */
void pul_session_free (PulSession *self);

PulStation *pul_session_get_station (const PulSession *self);
PulLibrary *pul_session_get_library (const PulSession *self);
gboolean pul_session_is_kiosk (const PulSession *self);
/* From now on it runs the application's schedules and triggers; one session of a station should. */
void pul_session_start_scheduler (PulSession *self);
/* From now on it has the default user, logs users off in time, and is the one that __USERID__
 * shows. */
void pul_session_start_access (PulSession *self);
/* Without a password. An empty @user of level 0 logs off. Entries and pending controls are dropped.
 */
void pul_session_set_user (PulSession *self, const char *user, guint level);
/* With an empty id if it is nobody, or whoever has given a level's password. */
const PulUser *pul_session_get_user (const PulSession *self);
const PulActor *pul_session_get_operator (const PulSession *self);
/* For a window that stays open while users come and go: whether the present one has `edit-level`.
 */
gboolean pul_session_may_edit (const PulSession *self, GError **error);
/* The default user is not. */
gboolean pul_session_is_logged_on (const PulSession *self);
/* The operator is there, so is not logged off yet. */
void pul_session_note_activity (PulSession *self);
/* @users, of PulUser, are the accounts as they are now. */
void pul_session_follow_users (PulSession *self, GArray *users);

/* The primary one to begin with. It lasts as long as the station. */
const PulLanguage *pul_session_get_language (const PulSession *self);
/* Entries, pending controls and questions stay. */
gboolean pul_session_set_language (PulSession *self, const char *code, GError **error);
/* For the station's own session, before a mask opens: it takes the language last chosen there, or
 * else the first that is declared of @locales; and it keeps each choice for the next start. */
void pul_session_recall_language (PulSession *self, const char *const *locales);

/* Of PulMaskWindow, bottom to top. */
const GPtrArray *pul_session_get_windows (const PulSession *self);
/* NULL if none is open. */
PulMaskWindow *pul_session_get_current (const PulSession *self);
/* The one on the pointer's monitor, if it is open on several. */
PulMaskWindow *pul_session_find_window (const PulSession *self, const char *name);
/* Whether a dialog or a question keeps the operator from @window. */
gboolean pul_session_is_blocked (const PulSession *self, const PulMaskWindow *window);

/* Where they are on the desktop. Until this is called there is one. */
void pul_session_set_monitors (PulSession *self, const PulBox *areas, int count);
void pul_session_set_pointer_monitor (PulSession *self, int monitor);
/* The same place, on a monitor that exists. */
PulPlacing pul_session_settle_placing (const PulSession *self, PulPlacing placing);
/* From the parameters x, y and monitor, the first of which is at @index. */
PulPlacing pul_action_get_placing (const PulAction *action, int index);
/* The area that the masks take up as they were drawn. */
PulXY pul_session_get_size (const PulSession *self, int monitor);
/* Fits the workspace into so many @pixels, and returns where it lies in them. */
PulBox pul_session_lay_out (PulSession *self, int monitor, PulXY pixels, double title_height,
                            double *zoom);

void pul_session_open_start_masks (PulSession *self);
/* A negative @mode is the mask's own. @parameters are for a template or an exchange of variables,
 * or NULL. */
gboolean pul_session_open (PulSession *self, const char *name, int mode, PulPlacing placing,
                           const char *const *parameters, GError **error);
/* Shows the mask as a menu does: beside the others if it is a window, else instead of them. */
void pul_session_go_to (PulSession *self, const char *name, int monitor);
/* A @step of -1 is back, and 1 is forward. */
gboolean pul_session_can_return (const PulSession *self, int monitor, int step);
void pul_session_return (PulSession *self, int monitor, int step);
void pul_session_close (PulSession *self, PulMaskWindow *window);
/* By the button in its title. */
void pul_session_close_by_hand (PulSession *self, PulMaskWindow *window);
/* Each does nothing unless the mask allows it. */
void pul_session_move (PulSession *self, PulMaskWindow *window, PulXY place);
void pul_session_resize (PulSession *self, PulMaskWindow *window, PulXY size);
void pul_session_toggle_maximized (PulSession *self, PulMaskWindow *window);
void pul_session_scroll (PulSession *self, PulMaskWindow *window, PulXY corner);
void pul_session_magnify (PulSession *self, PulMaskWindow *window, double factor, PulXY fixed);
/* Starts every open mask afresh from the library, after the designer has changed it. */
void pul_session_reload (PulSession *self);
/* After something other than the engine has written to the archive. */
void pul_session_reread_charts (PulSession *self);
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
  PUL_POINTER_SECONDARY,
  PUL_POINTER_SECONDARY_RELEASE
} PulPointerEvent;

/* @point is in the mask's pixels. @window may be gone when this returns. */
void pul_session_pointer (PulSession *self, PulMaskWindow *window, PulPointerEvent event,
                          PulXY point);
/* What a right click opens, if anything at @point has a variable. */
void pul_session_open_value_menu (PulSession *self, PulMaskWindow *window, PulXY point);
/* The wheel, or two fingers. Returns whether an object or the mask took it. */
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

PulTyping pul_session_get_typing (const PulSession *self);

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

/* The same, but a failure to begin appears there too. */
void pul_session_ask (PulSession *self, const char *text);
/* The same, once the operator has answered @question with a yes. */
void pul_session_ask_if_sure (PulSession *self, const char *question, const char *text);
/* For a face that performs RUN. */
gboolean pul_session_run_program (PulSession *self, const PulAction *action, GError **error);

typedef enum
{
  PUL_INQUIRY_QUESTION,
  PUL_INQUIRY_PASSWORD,
  PUL_INQUIRY_SCHEDULE, /* it blocks nothing, and no answer is a yes */
  PUL_INQUIRY_LOG_ON,
  PUL_INQUIRY_REASON,
  PUL_INQUIRY_SIGNATURE,
  PUL_INQUIRY_NOTE,
} PulInquiryKind;

typedef struct
{
  guint64 serial;
  PulInquiryKind kind;
  char *text;
  gint64 until;          /* monotonic */
  gboolean scheduled;    /* it came unasked, so no key answers yes */
  const char *complaint; /* about the last answer; or NULL */
} PulInquiry;

static inline gboolean
pul_inquiry_takes_text (const PulInquiry *self)
{
  return self->kind >= PUL_INQUIRY_LOG_ON;
}

static inline gboolean
pul_inquiry_takes_password (const PulInquiry *self)
{
  return self->kind == PUL_INQUIRY_PASSWORD || self->kind == PUL_INQUIRY_LOG_ON
         || self->kind == PUL_INQUIRY_SIGNATURE;
}

/* The oldest that waits, among those of the kind PUL_INQUIRY_SCHEDULE or among the others; or NULL.
 */
const PulInquiry *pul_session_get_inquiry (const PulSession *self, gboolean of_schedule);
/* @text is a name, a reason or a note. */
void pul_session_answer (PulSession *self, guint64 serial, gboolean yes, const char *text,
                         const char *password);

typedef enum
{
  PUL_DEMO_IDLE,
  PUL_DEMO_RECORDING,
  PUL_DEMO_PLAYING
} PulDemoState;

PulDemoState pul_session_get_demo_state (const PulSession *self);
/* Returns whether one was playing. */
gboolean pul_session_stop_replay (PulSession *self);
/* A pointer that a presentation moves; there is none on monitor 0. */
PulPlacing pul_session_get_cursor (const PulSession *self);
void pul_session_show_cursor (PulSession *self, PulPlacing cursor);
void pul_check_demos (const PulProject *project, PulProblems *problems);

/* Of PulNote, oldest first. */
const GArray *pul_session_get_notes (const PulSession *self);
/* Of PulBox, in the mask's pixels. */
GArray *pul_session_list_pins (const PulSession *self, const PulMaskWindow *window);
void pul_pin_draw (PulBox box, cairo_t *cr);
/* Opens its mask. */
void pul_session_show_note (PulSession *self, const PulNote *note);
void pul_session_take_note_off (PulSession *self, const PulNote *note);

/* Paints the masks in their places; or what shows of one, from its corner. */
void pul_session_draw (PulSession *self, int monitor, cairo_t *cr);
void pul_session_draw_window (const PulSession *self, const PulMaskWindow *window, cairo_t *cr);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulSession, pul_session_free)
