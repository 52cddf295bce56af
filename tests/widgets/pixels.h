/* What a scene looks like, pixel by pixel. */
#pragma once

#include "tests/widgets/plant.h"

#define TEST_BACKGROUND 0xDFE1E3

typedef struct
{
  cairo_surface_t *surface;
} TestShot;

static inline TestShot
test_shoot (PulScene *scene)
{
  TestShot self = { cairo_image_surface_create (CAIRO_FORMAT_RGB24, scene->mask->width,
                                                scene->mask->height) };
  cairo_t *cr = cairo_create (self.surface);
  pul_scene_draw (scene, cr, NULL, 1);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (self.surface);
  return self;
}

static inline void
test_shot_clear (TestShot *self)
{
  cairo_surface_destroy (self->surface);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TestShot, test_shot_clear)

/* 0xRRGGBB */
static inline guint32
test_shot_get (TestShot self, int x, int y)
{
  const guint8 *row = cairo_image_surface_get_data (self.surface)
                      + y * cairo_image_surface_get_stride (self.surface);
  return ((const guint32 *) row)[x] & 0xFFFFFF;
}

/* The box around the pixels that have @color or, unless @equal, any other. Empty if none does. */
static inline PulBox
test_shot_find (TestShot self, guint32 color, gboolean equal)
{
  PulBox found = { 0 };
  int width = cairo_image_surface_get_width (self.surface);
  for (int y = 0; y < cairo_image_surface_get_height (self.surface); y++)
    for (int x = 0; x < width; x++)
      if ((test_shot_get (self, x, y) == color) == equal)
        found =
            found.width ? pul_box_union (found, (PulBox){ x, y, 1, 1 }) : (PulBox){ x, y, 1, 1 };
  return found;
}

static inline guint32
test_pixel (PulScene *scene, int x, int y)
{
  g_auto (TestShot) shot = test_shoot (scene);
  return test_shot_get (shot, x, y);
}

static inline gboolean
test_shows (PulScene *scene, guint32 color)
{
  g_auto (TestShot) shot = test_shoot (scene);
  return test_shot_find (shot, color, TRUE).width > 0;
}

#define test_assert_box(found, left, top, across, down, within)                                    \
  G_STMT_START                                                                                     \
  {                                                                                                \
    PulBox box_ = (found);                                                                         \
    g_assert_cmpfloat_with_epsilon (box_.x, left, within);                                         \
    g_assert_cmpfloat_with_epsilon (box_.y, top, within);                                          \
    g_assert_cmpfloat_with_epsilon (box_.width, across, within);                                   \
    g_assert_cmpfloat_with_epsilon (box_.height, down, within);                                    \
  }                                                                                                \
  G_STMT_END
