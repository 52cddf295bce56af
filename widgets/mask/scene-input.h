/* The operator's hand on a scene: pointer, keyboard, focus, and controls that wait to be
 * confirmed. Only the primary button reaches this far. */
#pragma once

#include "widgets/mask/scene.h"

/* The topmost object at @point that can be operated. */
PulObject *pul_scene_pick (PulScene *self, PulXY point);

void pul_scene_press (PulScene *self, PulXY point);
void pul_scene_press_with_ctrl (PulScene *self, PulXY point);
/* A click, if it is on the object that was pressed. */
void pul_scene_release (PulScene *self, PulXY point);
/* Pressed or not; (-1, -1) when it leaves the mask. */
void pul_scene_move_pointer (PulScene *self, PulXY point);
/* PUL_INPUT_SCROLL or PUL_INPUT_PINCH; returns whether it was taken. */
gboolean pul_scene_zoom (PulScene *self, PulInputKind kind, PulXY point, double amount);
/* Ends a press without a click. What acts while it is held sends its release. */
void pul_scene_let_go (PulScene *self);
/* The same, and ends an entry without sending it. */
void pul_scene_blur (PulScene *self);

/* Keys are named as key-name.h says. @code, which is not 0, tells which key comes up again. Those
 * that return anything return whether the input was taken. */
gboolean pul_scene_key_down (PulScene *self, const char *name, guint code);
/* The keyboard's own repetition: it moves and edits, but never clicks or sends. */
gboolean pul_scene_key_repeat (PulScene *self, const char *name);
void pul_scene_key_up (PulScene *self, guint code);
/* Down, and up again. */
gboolean pul_scene_key (PulScene *self, const char *name);
gboolean pul_scene_type (PulScene *self, const char *text);
/* The topmost object that this key clicks wherever the focus is. */
PulObject *pul_scene_find_keyed (PulScene *self, const char *name);

/* Sends, or drops, every pending control. */
void pul_scene_confirm (PulScene *self);
void pul_scene_discard (PulScene *self);
/* Those of all masks have just been sent. */
void pul_scene_note_all_sent (PulScene *self);
/* Drops those that have waited too long. */
void pul_scene_expire (PulScene *self);

/* For objects. */
typedef enum
{
  PUL_GRIP_CLICK, /* a click, if it is released on the object; a key clicks as it goes down */
  PUL_GRIP_HOLD,  /* ends when the pointer leaves the object, or the key comes up */
  PUL_GRIP_DRAG,  /* a click, wherever it is released */
} PulGrip;

/* During PUL_INPUT_PRESS: how this press goes on. Every press ends with exactly one
 * PUL_INPUT_CLICK or PUL_INPUT_ABANDON. */
void pul_object_grip (PulObject *self, PulGrip grip);
/* Puts the ring around it, so that Enter operates it. */
void pul_object_show_focus (PulObject *self);

/* Ends its press and entry, and drops what it has pending. */
void pul_object_withdraw (PulObject *self);
void pul_object_set_pending (PulObject *self, gboolean pending);
gboolean pul_object_is_pending (const PulObject *self);
void pul_object_write (PulObject *self, const PulWrite *write);
void pul_object_run_action (PulObject *self, const char *text);
/* Tells the operator why nothing was sent. */
void pul_object_refuse (PulObject *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
