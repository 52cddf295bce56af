/* What the pointer and the keyboard share. */
#pragma once

#include "widgets/mask/scene-input.h"

/* Back to front, which is also the order of Tab. */
GPtrArray *pul_scene_list_operable (PulScene *self);
void pul_scene_set_focus (PulScene *self, PulObject *object, gboolean shown);
/* @kind is PUL_INPUT_CLICK or PUL_INPUT_ABANDON. */
void pul_scene_end_press (PulScene *self, PulInputKind kind, PulXY point);

gboolean pul_object_may_be_operated (PulObject *self);
/* The same, and tells the operator why not. */
gboolean pul_object_admit (PulObject *self);
/* An input without a point. Returns whether it was taken. */
gboolean pul_object_deliver (PulObject *object, PulInputKind kind, const char *text);
/* Sends, or drops, what it has pending. */
void pul_object_settle (PulObject *self, gboolean confirmed);
