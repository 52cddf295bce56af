/* PICTURE and PICTURES. */
#include "widgets/objects/objects.h"
#include "widgets/objects/stateful.h"

typedef struct
{
  char *name;
  PulImage *image; /* the library's; NULL if the name is empty or the file cannot be read */
} File;

typedef struct
{
  PulState parent;
  File file;
  gboolean blink;
} PictureState;

typedef struct
{
  PulStateful parent;
  File file;
  File error_file;
  gboolean stretch;
  gboolean own_size;
  gboolean mirror;
} PulPicture;

static const PulProperty state_properties[] = {
  { "file", N_ ("File"), N_ ("Empty: the object's own."), PUL_TYPE_PICTURE,
    offsetof (PictureState, file.name) },
  { "blink", N_ ("Blinks"), N_ ("The picture fades and returns."), PUL_TYPE_BOOLEAN,
    offsetof (PictureState, blink), "false" },
  { 0 },
};

static const PulElementClass state_class = {
  .name = "state",
  .label = N_ ("State"),
  .size = sizeof (PictureState),
  .groups =
      (const PulPropertyGroup[]){ { N_ ("State"), state_properties, 0 }, PUL_STATE_GROUP, { 0 } },
};

static const PulProperty properties[] = {
  { "file", N_ ("File"), N_ ("An SVG, PNG or JPEG file in the application's folder “pictures”."),
    PUL_TYPE_PICTURE, offsetof (PulPicture, file.name) },
  { "stretch", N_ ("Stretch"), N_ ("Fills the box instead of keeping the picture's proportions."),
    PUL_TYPE_BOOLEAN, offsetof (PulPicture, stretch), "false" },
  { "own-size", N_ ("Own size"), N_ ("Never draws the picture larger than its file says."),
    PUL_TYPE_BOOLEAN, offsetof (PulPicture, own_size), "false" },
  { "mirror", N_ ("Mirrored"), N_ ("Swaps left and right."), PUL_TYPE_BOOLEAN,
    offsetof (PulPicture, mirror), "false" },
  { 0 },
};

static const PulProperty error_properties[] = {
  { "error-file", N_ ("When not known"),
    N_ ("The picture for a value that is not good. Empty: hatching."), PUL_TYPE_PICTURE,
    offsetof (PulPicture, error_file.name) },
  { 0 },
};

static void
pictures_furnish (PulObject *object)
{
  pul_stateful_add (object, "file", "breaker-open");
  pul_stateful_add (object, "file", "breaker-closed");
}

static void
load (const PulObject *object, File *file)
{
  file->image = pul_is_empty (file->name)
                    ? NULL
                    : pul_library_get_picture (object->scene->library, file->name, NULL);
}

static void
picture_start (PulObject *object)
{
  PulPicture *self = (PulPicture *) object;
  pul_stateful_start (object);
  load (object, &self->file);
  load (object, &self->error_file);
  for (int i = 0; pul_states_get (object, i); i++)
    load (object, &((PictureState *) pul_states_get (object, i))->file);
}

static void
draw_placeholder (cairo_t *cr, PulBox box)
{
  pul_draw_box (cr, box, 4, PUL_COLOR_PANEL, PUL_COLOR_LINE, 1);

  double size = 0.6 * MIN (box.width, box.height);
  cairo_save (cr);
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
  cairo_restore (cr);
}

static void
draw_image (const PulPicture *self, cairo_t *cr, PulImage *image, gboolean faded)
{
  PulBox box = self->parent.parent.box;
  PulXY size = pul_image_get_size (image);

  if (self->own_size)
    {
      size = (PulXY){ MIN (size.x, box.width), MIN (size.y, box.height) };
      box = (PulBox){ box.x + (box.width - size.x) / 2, box.y + (box.height - size.y) / 2, size.x,
                      size.y };
    }
  cairo_save (cr);
  if (self->mirror)
    cairo_transform (cr, &(cairo_matrix_t){ -1, 0, 0, 1, 2 * box.x + box.width, 0 });
  if (faded)
    cairo_push_group (cr);
  pul_image_draw (image, cr, box, self->stretch);
  if (faded)
    {
      cairo_pop_group_to_source (cr);
      cairo_paint_with_alpha (cr, 0.3);
    }
  cairo_restore (cr);
}

static void
picture_draw (PulObject *object, cairo_t *cr)
{
  PulPicture *self = (PulPicture *) object;
  if (self->file.image)
    draw_image (self, cr, self->file.image, FALSE);
  else
    draw_placeholder (cr, object->box);
}

static void
pictures_draw (PulObject *object, cairo_t *cr)
{
  PulPicture *self = (PulPicture *) object;
  const PictureState *state = pul_stateful_get_shown (object);
  gboolean error = pul_stateful_shows_error (object);
  const File *file = error                        ? &self->error_file
                     : state && *state->file.name ? &state->file
                                                  : &self->file;

  if (file->image)
    draw_image (self, cr, file->image, state && state->blink && pul_draw_is_blinked (cr));
  else if (error)
    pul_draw_hatching (cr, object->box, PUL_COLOR_BAD);
  else if (*file->name)
    {
      /* One missing picture looks like another, so the state cannot be told. */
      draw_placeholder (cr, object->box);
      pul_draw_error_frame (cr, object->box);
    }
  else if (!state)
    draw_placeholder (cr, object->box);
  else
    pul_object_draw_stand_in (object, cr, "");
  pul_stateful_draw_marks (object, cr);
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

const PulObjectClass pul_pictures_class = {
  .element.name = "pictures",
  .element.label = N_ ("Pictures"),
  .element.help =
      N_ ("Shows one of several pictures, as a variable selects; a click can send the next."),
  .element.size = sizeof (PulPicture),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                PUL_STATEFUL_GROUPS,
                                                { N_ ("Contents"), properties, 0 },
                                                { N_ ("Contents"), error_properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "64", "height", "64", NULL },
  .element.child_class = &state_class,
  PUL_STATEFUL_METHODS,
  .furnish = pictures_furnish,
  .check = pul_stateful_check,
  .get_margin = pul_stateful_get_margin,
  .start = picture_start,
  .draw = pictures_draw,
};
