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
} PulTextStyle;

extern const PulProperty pul_text_style_properties[];
#define PUL_TEXT_STYLE_GROUP(type, member)                                                         \
  {                                                                                                \
    N_ ("Lettering"), pul_text_style_properties, offsetof (type, member)                           \
  }

/* Starts as zeros. Clear it when the style's font changes. */
typedef struct
{
  PangoLayout *layout;
  double width;
  double height;
} PulLabel;

void pul_label_set (PulLabel *self, const PulTextStyle *style, const char *text);
/* @suffix, such as a unit, follows in smaller and lighter letters. */
void pul_label_set_with_suffix (PulLabel *self, const PulTextStyle *style, const char *text,
                                const char *suffix);
/* Returns where the text went. */
PulBox pul_label_draw (const PulLabel *self, cairo_t *cr, const PulTextStyle *style, PulColor color,
                       PulBox box);
void pul_label_clear (PulLabel *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulLabel, pul_label_clear)
