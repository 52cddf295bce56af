/* The codes of states. */
#pragma once

#include "widgets/canvas/parts.h"
#include "widgets/mask/states.h"

/* A button for each of sixteen bits, which goes from “does not matter” to 1 to 0. It reads the code
 * from @entry and writes it there. */
GtkWidget *pul_coder_new (GtkWidget *entry);

/* NULL for a class whose children are no coded states. */
const PulStates *pul_coder_find_states (const PulObject *object);
/* In words, what selects that state. */
char *pul_coder_describe (const PulObject *object, int state);
