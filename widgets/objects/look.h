/* Colours and lettering that a child element puts in place of its object's own. */
#pragma once

#include "widgets/mask/label.h"

typedef struct
{
  PulColor color;
  PulColor background;
  char *font;
  double size; /* NaN: the object's */
  int bold;    /* these two: 0 for the object's, else 1 more than the value */
  int align;
} PulLook;

extern const PulProperty pul_look_properties[];

#define PUL_LOOK_GROUP(type, member)                                                               \
  {                                                                                                \
    N_ ("Lettering"), pul_look_properties, offsetof (type, member)                                 \
  }

/* Clears the label whenever the look changes. Starts as zeros. */
typedef struct
{
  PulLabel label;
  const PulLook *look;
} PulLookLabel;

/* The style in which to set and draw the label. @look may be NULL; the colour is left alone. */
PulTextStyle pul_look_label_prepare (PulLookLabel *self, const PulLook *look,
                                     const PulTextStyle *own);
