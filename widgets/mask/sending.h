/* What objects that can be operated have in common. */
#pragma once

#include "widgets/mask/object.h"

typedef enum
{
  PUL_SEND_IMMEDIATE,
  PUL_SEND_CONFIRM
} PulSendMode;

typedef struct
{
  PulBinding control;
  int mode;
  int level;
} PulSending;

/* `send` and `level`; and for a class that writes a variable itself, `control`. */
extern const PulProperty pul_sending_properties[];
extern const PulProperty pul_control_properties[];
#define PUL_SENDING_GROUP(type, member)                                                            \
  {                                                                                                \
    N_ ("Control"), pul_sending_properties, offsetof (type, member)                                \
  }
#define PUL_CONTROL_GROUPS(type, member)                                                           \
  { N_ ("Control"), pul_control_properties, offsetof (type, member) },                             \
      PUL_SENDING_GROUP (type, member)

/* The operator has chosen: the object gets PUL_INPUT_CONFIRM now, or once it is confirmed. */
void pul_sending_offer (const PulSending *self, PulObject *object);

/* The field behind an object's text: white and framed if it can be operated, blue while pending. */
void pul_sending_draw_field (const PulSending *self, const PulObject *object, cairo_t *cr,
                             PulColor background);
