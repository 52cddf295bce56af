/* A text that floats above a mask, for a class's draw_overlay. */
#pragma once

#include "widgets/mask/label.h"
#include "widgets/mask/scene.h"

/* Starts as zeros. */
typedef struct
{
  char *text; /* NULL while it is not shown */
  PulLabel label;
  PulBox box;
} PulBalloon;

/* Below @point of the mask, or wherever it fits. @style may be NULL. */
void pul_balloon_show (PulBalloon *self, PulScene *scene, const char *text, PulXY point,
                       const PulTextStyle *style);
/* Also frees what it holds. */
void pul_balloon_hide (PulBalloon *self, PulScene *scene);
void pul_balloon_draw (const PulBalloon *self, cairo_t *cr, PulColor background, PulColor frame);
