/* Objects that show one of several states, and how a value selects it. The states are the
 * object's children. */
#pragma once

#include "runtime/drivers/write.h"
#include "widgets/mask/object.h"

#define PUL_INVALID_STATE (-1)

typedef enum
{
  PUL_CODING_BINARY,
  PUL_CODING_NATURAL,
  PUL_CODING_USER
} PulCoding;

typedef struct
{
  PulBinding variable;
  int coding;
  int first_bit;
} PulStates;

/* The start of every class of state. */
typedef struct
{
  PulElement element;
  PulCode code;
} PulState;

extern const PulProperty pul_states_properties[];
extern const PulProperty pul_state_properties[];
#define PUL_STATES_GROUP(type, member)                                                             \
  {                                                                                                \
    N_ ("Process"), pul_states_properties, offsetof (type, member)                                 \
  }
#define PUL_STATE_GROUP                                                                            \
  {                                                                                                \
    N_ ("State"), pul_state_properties, 0                                                          \
  }

/* The state that the variable's last value selects, whatever its quality; 0 without a variable. */
int pul_states_decode (const PulStates *self, const PulObject *object);
/* Whether the object must carry an error mark. */
gboolean pul_states_in_doubt (const PulStates *self, const PulObject *object);
/* Sets the bits and mask of @write to the code of @state. */
void pul_states_encode (const PulStates *self, const PulObject *object, int state, PulWrite *write);
/* NULL for an invalid state, and for an object without states. */
gpointer pul_states_get (const PulObject *object, int state);
void pul_states_check (const PulStates *self, const PulObject *object, PulLocation at,
                       PulProblems *problems);
