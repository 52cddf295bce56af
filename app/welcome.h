/* The page that shows when no application is open.
 *
 * Signal: "opened", with a PulHost that the handler takes, and whether to design it first. */
#pragma once

#include <gtk/gtk.h>

#define PUL_TYPE_WELCOME (pul_welcome_get_type ())
G_DECLARE_FINAL_TYPE (PulWelcome, pul_welcome, PUL, WELCOME, GtkBox)
