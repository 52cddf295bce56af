/* Keeps GTK 4.8 from losing clicks. After each layout GDK makes up a motion event from where the
 * pointer and its buttons are at present, ahead of the events still on their way. If the button
 * is up by then, every gesture takes the press as abandoned, and a quick tap on a busy screen does
 * nothing: on a keypad, that is a digit missing from a setpoint. */
#pragma once

#include <gtk/gtk.h>

/* For all windows; call once. */
void pul_clicks_guard (void);
