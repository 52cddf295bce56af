/* The keyboard on the screen, for entries on masks and for text fields alike. It holds no text of
 * its own, and shows only while something is being typed into: so it cannot outlast its field. */

#pragma once

#include "executive/windows/workspace.h"

#define PUL_TYPE_KEYBOARD (pul_keyboard_get_type ())
G_DECLARE_FINAL_TYPE (PulKeyboard, pul_keyboard, PUL, KEYBOARD, GtkBox)

PulKeyboard *pul_keyboard_new (PulSession *session, PulWorkspace *workspace, int monitor);
gboolean pul_keyboard_is_wanted (const PulSession *session);
/* An entry may have begun, changed or ended. */
void pul_keyboard_follow (PulKeyboard *self);
void pul_keyboard_stop (PulKeyboard *self);
