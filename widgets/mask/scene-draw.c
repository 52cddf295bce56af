/* Painting a scene: each object in its place, with the marks that any object can have. */
#include "widgets/mask/draw.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/resolve.h"

#include <math.h>

typedef struct
{
  PulScene *scene;
  cairo_t *cr;
  const cairo_region_t *region;
  double scale;
  PulBox reach;
  PulBlinker blinker;
} Pass;

static gboolean
is_reached (const Pass *pass, const PulObject *object)
{
  if (!pass->region)
    return TRUE;
  if (!pul_box_overlaps (object->bounds, pass->reach))
    return FALSE;

  cairo_rectangle_int_t pixels = pul_box_to_pixels (object->bounds, pass->scale);
  return cairo_region_contains_rectangle (pass->region, &pixels) != CAIRO_REGION_OVERLAP_OUT;
}

/* An object that blinks as a whole fades, so that it can still be read. */
static void
draw_object (Pass *pass, PulObject *object)
{
  cairo_t *cr = pass->cr;
  gboolean faded = object->marks & PUL_MARK_BLINK && pul_draw_is_blinked (cr);

  cairo_save (cr);
  if (faded)
    cairo_push_group (cr);
  if (object->transformed)
    cairo_transform (cr, &object->matrix);
  pul_object_class (object)->draw (object, cr);
  if (faded)
    {
      cairo_pop_group_to_source (cr);
      cairo_paint_with_alpha (cr, 0.3);
    }
  cairo_restore (cr);
}

static void
draw_marks (Pass *pass, const PulObject *object)
{
  gboolean focused = object == pass->scene->focus && pass->scene->focus_shown;
  if (!object->faulty && !object->marks && !focused)
    return;

  PulBox box = pul_object_to_mask (object, pul_object_get_box (object));
  if (object->faulty)
    pul_draw_hatching (pass->cr, pul_box_grow (box, 2),
                       pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.5));
  if (object->faulty || object->marks & PUL_MARK_DOUBT)
    pul_draw_error_frame (pass->cr, pul_box_grow (box, 2));
  if (object->marks & PUL_MARK_DOUBT)
    pul_draw_error_badge (pass->cr, (PulXY){ box.x + box.width, box.y });
  if (object->marks & PUL_MARK_FAULT)
    pul_draw_fault_badge (pass->cr, (PulXY){ box.x, box.y });
  if (focused)
    pul_draw_focus (pass->cr, box);
}

static void
draw_objects (Pass *pass, const GPtrArray *objects)
{
  for (guint i = 0; i < objects->len; i++)
    {
      PulObject *object = objects->pdata[i];
      if (!object->scene || object->hidden || object->lifted)
        continue;

      gboolean reached = is_reached (pass, object);
      if (reached)
        {
          pass->blinker.asked = FALSE;
          draw_object (pass, object);
          pul_object_set_blinking (object, pass->blinker.asked);
        }
      if (object->parts)
        draw_objects (pass, object->parts);
      if (reached)
        draw_marks (pass, object);
    }
}

/* Every second dot is left out until they are far enough apart. */
static void
draw_grid (const Pass *pass)
{
  double step = pass->scene->grid;
  double pixel = 1 / pass->scale;

  while (step * pass->scale < 10)
    step *= 2;
  for (int row = (int) floor (pass->reach.y / step);
       row * step <= pass->reach.y + pass->reach.height; row++)
    for (int column = (int) floor (pass->reach.x / step);
         column * step <= pass->reach.x + pass->reach.width; column++)
      cairo_rectangle (pass->cr, round (column * step * pass->scale) * pixel,
                       round (row * step * pass->scale) * pixel, pixel, pixel);
  pul_set_color (pass->cr,
                 pul_color_mix (pass->scene->mask->background,
                                pul_color_contrasting (pass->scene->mask->background), 0.3));
  cairo_fill (pass->cr);
}

void
pul_scene_draw (PulScene *self, cairo_t *cr, const cairo_region_t *region, double scale)
{
  cairo_rectangle_int_t extents = { 0 };
  if (region)
    cairo_region_get_extents (region, &extents);
  Pass pass = { self,
                cr,
                region,
                scale,
                { extents.x / scale, extents.y / scale, extents.width / scale,
                  extents.height / scale },
                { self->blinked, FALSE } };

  pul_element_resolve (&self->mask->element, self->library, NULL, NULL, NULL);
  /* White beneath, since a window cannot be seen through. */
  if ((self->mask->background & 0xFF) != 0xFF)
    {
      pul_set_color (cr, PUL_COLOR_PAPER);
      cairo_paint (cr);
    }
  pul_set_color (cr, self->mask->background);
  cairo_paint (cr);

  if (region && self->grid > 0)
    draw_grid (&pass);
  pul_draw_set_blinker (cr, &pass.blinker);
  draw_objects (&pass, self->mask->element.children);
  for (guint i = 0; i < self->hovering->len; i++)
    {
      PulObject *object = self->hovering->pdata[i];
      cairo_save (cr);
      if (!object->hidden && pul_object_class (object)->draw_overlay)
        pul_object_class (object)->draw_overlay (object, cr);
      cairo_restore (cr);
    }
  pul_draw_set_blinker (cr, NULL);
}

void
pul_scene_draw_objects (PulScene *self, cairo_t *cr, const GPtrArray *objects)
{
  Pass pass = { self, cr, .scale = 1, .blinker.blinked = self->blinked };

  pul_draw_set_blinker (cr, &pass.blinker);
  draw_objects (&pass, objects);
  pul_draw_set_blinker (cr, NULL);
}
