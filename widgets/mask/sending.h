/* What objects that can be operated have in common. */
#pragma once

#include "widgets/mask/object.h"

typedef enum
{
  PUL_SEND_IMMEDIATE,
  PUL_SEND_CONFIRM,
  PUL_SEND_REPEAT, /* only for a class that offers it */
} PulSendMode;

typedef struct
{
  PulBinding control;
  int mode;
  int level;
} PulSending;

/* `send`; `level`; and for a class that writes a variable itself, `control`. */
extern const PulProperty pul_sending_properties[];
extern const PulProperty pul_level_properties[];
extern const PulProperty pul_control_properties[];
#define PUL_LEVEL_GROUP(type, member)                                                              \
  {                                                                                                \
    N_ ("Control"), pul_level_properties, offsetof (type, member)                                  \
  }
#define PUL_SENDING_GROUP(type, member)                                                            \
  { N_ ("Control"), pul_sending_properties, offsetof (type, member) },                             \
      PUL_LEVEL_GROUP (type, member)
#define PUL_CONTROL_GROUPS(type, member)                                                           \
  { N_ ("Control"), pul_control_properties, offsetof (type, member) },                             \
      PUL_SENDING_GROUP (type, member)

/* The operator has chosen: the object gets PUL_INPUT_CONFIRM now, or once it is confirmed. */
void pul_sending_offer (const PulSending *self, PulObject *object);

/* The field behind an object's text: white and framed if it can be operated, blue while pending. */
void pul_sending_draw_field (const PulSending *self, const PulObject *object, cairo_t *cr,
                             PulColor background);

/* A control that acts for as long as it is held. Starts as zeros. */
typedef struct
{
  PulObject *object; /* NULL unless it is held */
  PulTimer *timer;
  gint64 period_us;
} PulHold;

/* During PUL_INPUT_PRESS. The object gets PUL_INPUT_CONFIRM now and, unless @period_us is 0, again
 * at that pace. It is refused if @release_action, which may be empty, could not be carried out. */
void pul_hold_begin (PulHold *self, PulObject *object, gint64 period_us,
                     const char *release_action);
/* Returns whether it was held, and so owes its release. */
gboolean pul_hold_end (PulHold *self);
