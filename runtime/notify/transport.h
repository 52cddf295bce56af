/* Delivers a letter, with libcurl. */
#pragma once

#include "runtime/notify/letter.h"

/* Blocks for up to the route's time-out; cancelling ends it within a second. The error never holds
 * the password. */
gboolean pul_letter_send (const PulLetter *letter, const char *state_folder,
                          GCancellable *cancellable, GError **error);
