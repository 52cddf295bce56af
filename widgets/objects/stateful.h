/* What the classes with states share: showing one, doubting it, and choosing one to send. */
#pragma once

#include "widgets/mask/sending.h"
#include "widgets/mask/states.h"

/* The start of such a class. One that leaves out the groups below has no state and no doubt, so a
 * fixed shape and its twin with states can be drawn by the same code. */
typedef struct
{
  PulObject parent;
  PulStates states;
  PulSending sending;
  gboolean read_first;

  int chosen; /* the state that waits to be sent */
  int decoded;
  gboolean in_doubt; /* the variable is not good, or matches no state */
} PulStateful;

extern const PulProperty pul_stateful_properties[];
#define PUL_STATEFUL_GROUPS                                                                        \
  PUL_STATES_GROUP (PulStateful, states), PUL_CONTROL_GROUPS (PulStateful, sending),               \
  {                                                                                                \
    N_ ("Control"), pul_stateful_properties, 0                                                     \
  }

/* For PulObjectClass. A class with a check or a start of its own calls these from there. */
void pul_stateful_check (const PulObject *object, PulLocation at, PulProblems *problems);
void pul_stateful_start (PulObject *object);
gboolean pul_stateful_update (PulObject *object);
int pul_stateful_get_state (const PulObject *object);
int pul_stateful_get_level (const PulObject *object);
gboolean pul_stateful_input (PulObject *object, const PulInput *input);
/* Room for the badge. */
double pul_stateful_get_margin (const PulObject *object);

#define PUL_STATEFUL_METHODS                                                                       \
  .element.children_label = N_ ("States"), .update = pul_stateful_update,                          \
  .get_state = pul_stateful_get_state, .get_level = pul_stateful_get_level,                        \
  .input = pul_stateful_input

/* For furnish. Returns the new state. */
PulElement *pul_stateful_add (PulObject *object, const char *attribute, const char *text);

/* The state to draw: the one that waits to be sent, or else the variable's. NULL in doubt, as
 * such a state is not shown at all, and for an object without states. */
gconstpointer pul_stateful_get_shown (const PulObject *object);
/* Whether the look of an error stands in for that of a state. */
gboolean pul_stateful_shows_error (const PulObject *object);

/* Marks a doubtful value, or else a choice that is not sent yet. */
void pul_stateful_draw_badge (const PulObject *object, cairo_t *cr, PulXY centre);
/* The same for an object that fills its box, with a frame around that. */
void pul_stateful_draw_marks (const PulObject *object, cairo_t *cr);
