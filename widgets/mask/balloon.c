#include "widgets/mask/balloon.h"

#include <math.h>

#define PADDING 7
#define BELOW_POINTER 22

void
pul_balloon_show (PulBalloon *self, PulScene *scene, const char *text, PulXY point,
                  const PulTextStyle *style)
{
  const PulMask *mask = scene->mask;
  PulBox before = self->box;
  gboolean same_text = g_strcmp0 (self->text, text) == 0;

  pul_label_set (&self->label, style ? style : &(PulTextStyle){ .size = 13 }, text);

  PulBox box = { 0, 0, fmin (ceil (self->label.width) + 2 * PADDING, mask->width),
                 fmin (ceil (self->label.height) + 2 * PADDING, mask->height) };
  gboolean fits_below = point.y + BELOW_POINTER + box.height <= mask->height;
  box.x = floor (CLAMP (point.x, 0, mask->width - box.width));
  box.y = floor (fits_below ? point.y + BELOW_POINTER : fmax (point.y - 8 - box.height, 0));
  if (same_text && box.x == before.x && box.y == before.y)
    return;

  if (self->text)
    pul_scene_invalidate (scene, pul_box_grow (before, 1));
  g_free (self->text);
  self->text = g_strdup (text);
  self->box = box;
  pul_scene_invalidate (scene, pul_box_grow (box, 1));
}

void
pul_balloon_hide (PulBalloon *self, PulScene *scene)
{
  if (self->text)
    pul_scene_invalidate (scene, pul_box_grow (self->box, 1));
  g_clear_pointer (&self->text, g_free);
  pul_label_clear (&self->label);
}

void
pul_balloon_draw (const PulBalloon *self, cairo_t *cr, PulColor background, PulColor frame)
{
  if (!self->text)
    return;

  pul_draw_box (cr, self->box, 4, background, frame, 1);
  pul_label_draw (&self->label, cr, &(PulTextStyle){ .valign = PUL_ALIGN_CENTER },
                  pul_color_contrasting (background), pul_box_grow (self->box, -PADDING));
}
