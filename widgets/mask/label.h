/* Text on a mask. It is laid out once for each change, and shrinks to fit its box: a clipped
 * number would be a wrong one. */
#pragma once

#include "widgets/mask/draw.h"

#include <pango/pangocairo.h>

typedef enum
{
  PUL_ALIGN_START,
  PUL_ALIGN_CENTER,
  PUL_ALIGN_END
} PulAlign;

typedef struct
{
  char *font; /* NULL or "" for the default */
  double size;
  gboolean bold;
  PulColor color;
  int align; /* PulAlign */
  int valign;

  /* Those of pul_text_layout_properties; all may be left 0. */
  gboolean italic;
  gboolean vertical;
  gboolean wrap;
  double line_spacing;
  PulColor shadow;
} PulTextStyle;

extern const PulProperty pul_text_style_properties[];
#define PUL_TEXT_STYLE_GROUP(type, member)                                                         \
  {                                                                                                \
    N_ ("Lettering"), pul_text_style_properties, offsetof (type, member)                           \
  }
/* With what a caption needs beyond a number or a button. */
extern const PulProperty pul_text_layout_properties[];
#define PUL_TEXT_LAYOUT_GROUPS(type, member)                                                       \
  PUL_TEXT_STYLE_GROUP (type, member),                                                             \
  {                                                                                                \
    N_ ("Lettering"), pul_text_layout_properties, offsetof (type, member)                          \
  }

/* Starts as zeros. Clear it when the style's font changes. */
typedef struct
{
  PangoLayout *layout;
  double left;
  double width;
  double height;
} PulLabel;

void pul_label_set (PulLabel *self, const PulTextStyle *style, const char *text);
/* @suffix, such as a unit, follows in smaller and lighter letters. */
void pul_label_set_with_suffix (PulLabel *self, const PulTextStyle *style, const char *text,
                                const char *suffix);
/* For a style that may be vertical or wrap: lays the text out for a box of this size. Wrapped text
 * that is still too long ends in an ellipsis. */
void pul_label_set_within (PulLabel *self, const PulTextStyle *style, const char *text, PulBox box);
/* Returns where the text went. */
PulBox pul_label_draw (const PulLabel *self, cairo_t *cr, const PulTextStyle *style, PulColor color,
                       PulBox box);
void pul_label_clear (PulLabel *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulLabel, pul_label_clear)
