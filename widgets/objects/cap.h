/* A cap is one thing to press. BUTTON is a cap; SWITCH, SWITCH SET, SELECTOR and MOTOR are made of
 * them. */
#pragma once

#include "widgets/mask/sending.h"
#include "widgets/objects/objects.h"

#define PUL_COLOR_LATCHED 0x4A535BFFU

typedef struct
{
  PulColor background;
  PulColor pressed_background;
  PulColor pressed_color;
  PulColor flat_background;
  PulColor flat_color;
  PulColor frame;
  PulColor shadow;
  PulColor text_shadow;
  double radius;
  gboolean flat;
  gboolean transparent;
  double surround;
  int picture_place;
} PulCapStyle;

/* The start of a class that is made of caps. */
typedef struct
{
  PulObject parent;
  PulSending sending;
  PulCapStyle cap;
  PulTextStyle style;
} PulCapped;

extern const PulProperty pul_cap_properties[];

#define PUL_CAP_GROUPS                                                                             \
  { N_ ("Look"), pul_cap_properties, offsetof (PulCapped, cap) },                                  \
      PUL_TEXT_STYLE_GROUP (PulCapped, style)

/* What one cap says. Any text may be NULL or empty, and then the usual one stands in. */
typedef struct
{
  char *text;
  char *pressed_text;
  char *flat_text;
  char *picture;
  char *pressed_picture;
  char *flat_picture;
} PulCaption;

/* Colours of one cap; PUL_COLOR_AUTO is the object's. */
typedef struct
{
  PulColor color;
  PulColor background;
  PulColor pressed_color;
  PulColor pressed_background;
} PulCapColors;

/* The tables of the two, with @prefix before each name. */
#define PUL_CAPTION_PROPERTIES(prefix, base)                                                       \
  { prefix "text",                                                                                 \
    N_ ("Text"),                                                                                   \
    N_ ("What it says."),                                                                          \
    PUL_TYPE_TEXT,                                                                                 \
    (base) + offsetof (PulCaption, text),                                                          \
    .flags = PUL_PROPERTY_MULTILINE },                                                             \
      { prefix "pressed-text", N_ ("Text when down"), N_ ("Empty: the usual one."), PUL_TYPE_TEXT, \
        (base) + offsetof (PulCaption, pressed_text) },                                            \
      { prefix "flat-text", N_ ("Text when flat"), N_ ("Empty: the usual one."), PUL_TYPE_TEXT,    \
        (base) + offsetof (PulCaption, flat_text) },                                               \
      { prefix "picture", N_ ("Picture"),                                                          \
        N_ ("A symbol, or a file in the application's folder “pictures”."), PUL_TYPE_PICTURE,      \
        (base) + offsetof (PulCaption, picture) },                                                 \
      { prefix "pressed-picture", N_ ("Picture when down"), N_ ("Empty: the usual one."),          \
        PUL_TYPE_PICTURE, (base) + offsetof (PulCaption, pressed_picture) },                       \
  {                                                                                                \
    prefix "flat-picture", N_ ("Picture when flat"), N_ ("Empty: the usual one."),                 \
        PUL_TYPE_PICTURE, (base) + offsetof (PulCaption, flat_picture)                             \
  }

#define PUL_CAP_COLOR_PROPERTIES(prefix, base)                                                     \
  { prefix "color", N_ ("Colour"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,                \
    (base) + offsetof (PulCapColors, color) },                                                     \
      { prefix "background", N_ ("Background"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,   \
        (base) + offsetof (PulCapColors, background) },                                            \
      { prefix "pressed-color", N_ ("Colour when down"), N_ ("Empty: the object's own."),          \
        PUL_TYPE_COLOR, (base) + offsetof (PulCapColors, pressed_color) },                         \
  {                                                                                                \
    prefix "pressed-background", N_ ("Background when down"), N_ ("Empty: the object's own."),     \
        PUL_TYPE_COLOR, (base) + offsetof (PulCapColors, pressed_background)                       \
  }

typedef enum
{
  PUL_CAP_PRESSED = 1 << 0, /* by the operator, just now */
  PUL_CAP_LATCHED = 1 << 1, /* it stands for the present state */
  PUL_CAP_PENDING = 1 << 2,
  PUL_CAP_DISABLED = 1 << 3,
  PUL_CAP_CURSOR = 1 << 4, /* Enter would press it */
} PulCapFlags;

typedef struct
{
  PulBox box;
  guint flags;
  const PulCaption *caption;
  const PulCapColors *colors; /* or NULL */
  double indent;              /* of the caption, on the left */
} PulCap;

/* Returns the colour of its letters. */
PulColor pul_cap_draw (const PulCapped *object, cairo_t *cr, const PulCap *cap, PulLabel *label);
void pul_cap_draw_cursor (cairo_t *cr, PulBox box, double radius, PulColor ink);
const char *pul_cap_get_text (const PulCapped *object, const PulCap *cap);
/* For PulObjectClass. */
gboolean pul_capped_contains (const PulObject *object, PulXY point, double tolerance);
/* The marks of a state that is not known, for the whole object. */
void pul_capped_draw_doubt (const PulObject *object, cairo_t *cr);
/* Refuses, saying why, unless the press was made with Ctrl. */
gboolean pul_capped_demand_ctrl (PulObject *object);

/* Equal caps side by side, and the operator's hand on them. */
typedef struct
{
  int count;
  gboolean vertical;
  gboolean reversed;
  double gap;

  int pressed; /* means something only while the object is pressed */
  int cursor;
} PulCapRow;

PulBox pul_cap_row_get_box (const PulCapRow *self, const PulObject *object, int index);
/* PUL_CAP_PRESSED and PUL_CAP_CURSOR, as they apply. */
guint pul_cap_row_get_flags (const PulCapRow *self, const PulObject *object, int index);
/* Follows presses and arrow keys. Returns whether the input was taken, and sets @clicked to the cap
 * that was clicked, or -1. */
gboolean pul_cap_row_input (PulCapRow *self, PulObject *object, const PulInput *input,
                            int *clicked);
