#include "widgets/objects/cap.h"

#include <math.h>

enum
{
  PICTURE_LEFT,
  PICTURE_TOP,
  PICTURE_BEHIND
};

static const char *const places[] = { "left", "top", "behind", NULL };
static const char *const place_labels[] = { N_ ("To the left"), N_ ("At the top"),
                                            N_ ("Behind the text") };

const PulProperty pul_cap_properties[] = {
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulCapStyle, background), "#f6f7f7" },
  { "pressed-background", N_ ("Background when down"), N_ ("Empty: a darker one."), PUL_TYPE_COLOR,
    offsetof (PulCapStyle, pressed_background) },
  { "pressed-color", N_ ("Colour when down"), N_ ("Empty: one that reads well there."),
    PUL_TYPE_COLOR, offsetof (PulCapStyle, pressed_color) },
  { "frame", N_ ("Frame"), N_ ("The colour of the outline."), PUL_TYPE_COLOR,
    offsetof (PulCapStyle, frame), "#8a9198" },
  { "radius", N_ ("Corner radius"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulCapStyle, radius), "6", 0, 10000 },
  { "shadow", N_ ("Shadow"), N_ ("The colour of the shadow that makes it stand out, or none."),
    PUL_TYPE_COLOR, offsetof (PulCapStyle, shadow), "#00000028" },
  { "text-shadow", N_ ("Shadow of the text"), N_ ("A colour, or none."), PUL_TYPE_COLOR,
    offsetof (PulCapStyle, text_shadow), "none" },
  { "picture-place", N_ ("Place of the picture"), N_ ("Where a picture stands beside a text."),
    PUL_TYPE_CHOICE, offsetof (PulCapStyle, picture_place), "left", .choices = places,
    .choice_labels = place_labels },
  { "flat", N_ ("Flat"), N_ ("Stands out only under the pointer, or when Tab reaches it."),
    PUL_TYPE_BOOLEAN, offsetof (PulCapStyle, flat), "false" },
  { "flat-background", N_ ("Background when flat"), N_ ("A colour, or none."), PUL_TYPE_COLOR,
    offsetof (PulCapStyle, flat_background), "none" },
  { "flat-color", N_ ("Colour when flat"), N_ ("Empty: the usual one."), PUL_TYPE_COLOR,
    offsetof (PulCapStyle, flat_color) },
  { "transparent", N_ ("Transparent"),
    N_ ("Shows only while it is pressed, so that what is under it can be clicked."),
    PUL_TYPE_BOOLEAN, offsetof (PulCapStyle, transparent), "false" },
  { "surround", N_ ("Reach"), N_ ("How far beyond its edge it can be pressed, in pixels."),
    PUL_TYPE_NUMBER, offsetof (PulCapStyle, surround), "0", 0, 200 },
  { 0 },
};

static gboolean
has_ring (const PulObject *object)
{
  return object->scene->focus == object && object->scene->focus_shown;
}

static gboolean
is_down (const PulCap *cap)
{
  return (cap->flags & (PUL_CAP_PRESSED | PUL_CAP_LATCHED | PUL_CAP_PENDING)) != 0;
}

static gboolean
is_flat (const PulCapped *self, const PulCap *cap)
{
  return self->cap.flat && !is_down (cap) && self->parent.scene->hovered != &self->parent
         && !has_ring (&self->parent);
}

static const char *
choose (const PulCapped *self, const PulCap *cap, const char *usual, const char *down,
        const char *flat)
{
  const char *special = is_down (cap) ? down : is_flat (self, cap) ? flat : NULL;
  return !pul_is_empty (special) ? special : usual ? usual : "";
}

const char *
pul_cap_get_text (const PulCapped *object, const PulCap *cap)
{
  return choose (object, cap, cap->caption->text, cap->caption->pressed_text,
                 cap->caption->flat_text);
}

static PulColor
draw_down (const PulCapped *self, cairo_t *cr, const PulCap *cap, const PulCapColors *colors)
{
  PulColor fill = cap->flags & PUL_CAP_LATCHED
                      ? PUL_COLOR_LATCHED
                      : pul_color_mix (colors->background, PUL_COLOR_INK, 0.2);

  fill = pul_color_or (colors->pressed_background, fill);
  pul_draw_box (cr, cap->box, self->cap.radius, fill,
                pul_color_mix (self->cap.frame, self->cap.frame & 0xFF, 0.35), 1);
  gboolean own_fill = cap->flags & PUL_CAP_LATCHED || colors->pressed_background != PUL_COLOR_AUTO;
  return pul_color_or (colors->pressed_color,
                       own_fill ? pul_color_contrasting (fill) : colors->color);
}

/* Returns the colour of the letters. */
static PulColor
draw_body (const PulCapped *self, cairo_t *cr, const PulCap *cap, const PulCapColors *colors)
{
  const PulCapStyle *style = &self->cap;
  PulBox box = cap->box;

  if (cap->flags & PUL_CAP_PENDING)
    {
      pul_draw_box (cr, box, style->radius,
                    style->transparent ? (PUL_COLOR_FOCUS & ~0xFFU) | 0x30 : PUL_COLOR_PENDING,
                    PUL_COLOR_FOCUS, 2);
      return PUL_COLOR_INK;
    }
  if (style->transparent && cap->flags & PUL_CAP_PRESSED)
    pul_draw_box (cr, box, style->radius, 0x00000020, PUL_COLOR_NONE, 0);
  else if (style->transparent && !self->parent.parent
           && pul_scene_is_designing (self->parent.scene))
    {
      cairo_set_dash (cr, (const double[]){ 4, 3 }, 2, 0);
      pul_draw_box (cr, box, 4, 0xFFFFFF60, PUL_COLOR_MUTED, 1);
      cairo_set_dash (cr, NULL, 0, 0);
    }
  if (style->transparent)
    return colors->color;

  if (is_down (cap))
    return draw_down (self, cr, cap, colors);
  if (is_flat (self, cap))
    {
      pul_draw_box (cr, box, style->radius, style->flat_background, PUL_COLOR_NONE, 0);
      return pul_color_or (style->flat_color, colors->color);
    }
  if (colors->background & 0xFF && !(cap->flags & PUL_CAP_DISABLED))
    pul_draw_box (cr, (PulBox){ box.x, box.y + 1.5, box.width, box.height }, style->radius,
                  style->shadow, PUL_COLOR_NONE, 0);
  pul_draw_box (cr, box, style->radius, colors->background, style->frame, 1);
  return colors->color;
}

/* Returns the room that is left for the text. */
static PulBox
draw_picture (const PulCapped *self, cairo_t *cr, const PulCap *cap, PulBox room,
              const PulLabel *label)
{
  const PulCaption *caption = cap->caption;
  const char *name =
      choose (self, cap, caption->picture, caption->pressed_picture, caption->flat_picture);
  PulImage *image =
      *name ? pul_library_get_picture (self->parent.scene->library, name, NULL) : NULL;
  PulBox place = pul_box_grow (cap->box, -MIN (5, MIN (cap->box.width, cap->box.height) / 8));

  if (!image)
    return room;
  if (label->width > 0 && self->cap.picture_place == PICTURE_LEFT)
    {
      place = (PulBox){ room.x, place.y, MIN (place.height, room.width / 2), place.height };
      room = pul_box_inset (room, place.width + 4, 0);
    }
  else if (label->width > 0 && self->cap.picture_place == PICTURE_TOP)
    {
      room.height = MIN (label->height, place.height / 2);
      place.height -= room.height;
      room.y = place.y + place.height;
    }
  pul_image_draw (image, cr, place, FALSE);
  return room;
}

void
pul_cap_draw_cursor (cairo_t *cr, PulBox box, double radius, PulColor ink)
{
  cairo_set_dash (cr, (const double[]){ 2, 2 }, 2, 0);
  pul_draw_box (cr, pul_box_grow (box, -MIN (3, MIN (box.width, box.height) / 4)), radius - 3,
                PUL_COLOR_NONE, ink, 1);
  cairo_set_dash (cr, NULL, 0, 0);
}

PulColor
pul_cap_draw (const PulCapped *object, cairo_t *cr, const PulCap *cap, PulLabel *label)
{
  PulCapColors colors = { object->style.color, object->cap.background, object->cap.pressed_color,
                          object->cap.pressed_background };

  if (cap->colors)
    colors =
        (PulCapColors){ pul_color_or (cap->colors->color, colors.color),
                        pul_color_or (cap->colors->background, colors.background),
                        pul_color_or (cap->colors->pressed_color, colors.pressed_color),
                        pul_color_or (cap->colors->pressed_background, colors.pressed_background) };
  if (cap->flags & PUL_CAP_DISABLED)
    {
      colors.color = PUL_COLOR_MUTED;
      colors.background = PUL_COLOR_FAINT;
    }

  PulColor ink = draw_body (object, cr, cap, &colors);
  pul_label_set (label, &object->style, pul_cap_get_text (object, cap));
  double padding = MIN (8, floor (cap->box.width / 8));
  PulBox room = draw_picture (object, cr, cap,
                              pul_box_inset (cap->box, padding + cap->indent, padding), label);
  if (object->cap.text_shadow & 0xFF)
    pul_label_draw (label, cr, &object->style, object->cap.text_shadow,
                    (PulBox){ room.x + 1, room.y + 1, room.width, room.height });
  pul_label_draw (label, cr, &object->style, ink, room);

  if (cap->flags & PUL_CAP_CURSOR)
    pul_cap_draw_cursor (cr, cap->box, object->cap.radius, ink);
  return ink;
}

gboolean
pul_capped_contains (const PulObject *object, PulXY point, double tolerance)
{
  if (object->scene && !pul_scene_is_designing (object->scene))
    tolerance += ((const PulCapped *) object)->cap.surround;
  return pul_box_contains (pul_box_grow (object->box, tolerance), point.x, point.y);
}

void
pul_capped_draw_doubt (const PulObject *object, cairo_t *cr)
{
  PulBox box = object->box;
  pul_draw_error_frame (cr, box);
  if (MIN (box.width, box.height) >= 10)
    pul_draw_error_badge (cr, (PulXY){ box.x + box.width - 5, box.y + 5 });
}

gboolean
pul_capped_demand_ctrl (PulObject *object)
{
  if (!object->scene->with_ctrl)
    pul_object_refuse (object, _ ("it is protected: hold Ctrl as you press it"));
  return object->scene->with_ctrl;
}

static int
place_of (const PulCapRow *self, int index)
{
  return self->reversed ? self->count - 1 - index : index;
}

PulBox
pul_cap_row_get_box (const PulCapRow *self, const PulObject *object, int index)
{
  PulBox box = object->box;
  double length = self->vertical ? box.height : box.width;
  double gap = MIN (self->gap, length / self->count / 2);
  double pitch = (length + gap) / self->count;

  /* On whole pixels where there is room, so that every frame is sharp. */
  double start = place_of (self, index) * pitch;
  double end = start + pitch - gap;
  if (pitch >= 8)
    {
      start = round (start);
      end = MIN (round (end), length);
    }
  return self->vertical ? (PulBox){ box.x, box.y + start, box.width, end - start }
                        : (PulBox){ box.x + start, box.y, end - start, box.height };
}

guint
pul_cap_row_get_flags (const PulCapRow *self, const PulObject *object, int index)
{
  return (object->scene->pressed == object && self->pressed == index ? PUL_CAP_PRESSED : 0)
         | (has_ring (object) && self->cursor == index && self->count > 1 ? PUL_CAP_CURSOR : 0);
}

/* A gap, and the reach around, belong to the nearest cap. */
static int
find_cap (const PulCapRow *self, const PulObject *object, PulXY point)
{
  PulBox box = object->box;
  double length = self->vertical ? box.height : box.width;
  double gap = MIN (self->gap, length / self->count / 2);
  double along = self->vertical ? point.y - box.y : point.x - box.x;

  if (isnan (along))
    return self->cursor;
  return place_of (
      self, (int) CLAMP ((along + gap / 2) / (length + gap) * self->count, 0, self->count - 1));
}

static gboolean
move_cursor (PulCapRow *self, PulObject *object, const char *key)
{
  int step = pul_name_equal (key, "Right") || pul_name_equal (key, "Down") ? 1
             : pul_name_equal (key, "Left") || pul_name_equal (key, "Up")  ? -1
                                                                           : 0;

  if (!step || self->count < 2 || !has_ring (object))
    return FALSE;
  self->cursor = place_of (self, CLAMP (place_of (self, self->cursor) + step, 0, self->count - 1));
  return TRUE;
}

gboolean
pul_cap_row_input (PulCapRow *self, PulObject *object, const PulInput *input, int *clicked)
{
  *clicked = -1;
  switch (input->kind)
    {
    case PUL_INPUT_PRESS:
      self->cursor = self->pressed = find_cap (self, object, input->point);
      return TRUE;
    case PUL_INPUT_DRAG:
      if (object->scene->grip == PUL_GRIP_HOLD
          && find_cap (self, object, input->point) != self->pressed)
        pul_scene_let_go (object->scene);
      return FALSE;
    case PUL_INPUT_CLICK:
      if (find_cap (self, object, input->point) == self->pressed)
        *clicked = self->pressed;
      return TRUE;
    case PUL_INPUT_KEY:
      return move_cursor (self, object, input->text);
    default:
      return pul_input_is_for_controls (input);
    }
}
