/* The many short texts of a scale or a legend, each laid out once for all tiles and frames. */
#pragma once

#include "widgets/mask/label.h"

/* Starts as zeros and a style. Clear it when the style changes. */
typedef struct
{
  PulTextStyle style; /* its font is borrowed */
  GHashTable *labels;
} PulCaptions;

double pul_captions_measure (PulCaptions *self, const char *text);
/* Returns where the text went. */
PulBox pul_captions_draw (PulCaptions *self, cairo_t *cr, const char *text, PulBox box,
                          PulAlign align, PulColor color);
void pul_captions_clear (PulCaptions *self);
