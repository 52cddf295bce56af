#include "widgets/objects/objects.h"

typedef struct
{
  PulObject parent;
  char *file;
  gboolean stretch;
  PulImage *image; /* the library's */
} PulPicture;

static const PulProperty properties[] = {
  { "file", N_ ("File"), N_ ("An SVG, PNG or JPEG file in the application's folder “pictures”."),
    PUL_TYPE_PICTURE, offsetof (PulPicture, file) },
  { "stretch", N_ ("Stretch"), N_ ("Fills the box instead of keeping the picture's proportions."),
    PUL_TYPE_BOOLEAN, offsetof (PulPicture, stretch), "false" },
  { 0 },
};

static void
picture_start (PulObject *object)
{
  PulPicture *self = (PulPicture *) object;
  self->image =
      *self->file ? pul_library_get_picture (object->scene->library, self->file, NULL) : NULL;
}

static void
draw_placeholder (cairo_t *cr, PulBox box)
{
  pul_draw_box (cr, box, 4, PUL_COLOR_PANEL, PUL_COLOR_LINE, 1);

  double size = 0.6 * MIN (box.width, box.height);
  cairo_translate (cr, box.x + (box.width - size) / 2, box.y + (box.height - size) / 2);
  cairo_scale (cr, size, size);
  cairo_move_to (cr, 0, 0.9);
  cairo_line_to (cr, 0.35, 0.35);
  cairo_line_to (cr, 0.6, 0.7);
  cairo_line_to (cr, 0.75, 0.55);
  cairo_line_to (cr, 1, 0.9);
  cairo_new_sub_path (cr);
  cairo_arc (cr, 0.78, 0.22, 0.12, 0, 2 * G_PI);
  pul_set_color (cr, PUL_COLOR_LINE);
  cairo_fill (cr);
}

static void
picture_draw (PulObject *object, cairo_t *cr)
{
  PulPicture *self = (PulPicture *) object;
  if (self->image)
    pul_image_draw (self->image, cr, object->box, self->stretch);
  else
    draw_placeholder (cr, object->box);
}

const PulObjectClass pul_picture_class = {
  .element.name = "picture",
  .element.label = N_ ("Picture"),
  .element.help = N_ ("A drawing or a photograph from a file."),
  .element.size = sizeof (PulPicture),
  .element.groups =
      (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS, { N_ ("Contents"), properties, 0 }, { 0 } },
  .element.initials = (const char *const[]){ "width", "96", "height", "96", NULL },
  .start = picture_start,
  .draw = picture_draw,
};
