#include "widgets/objects/objects.h"
#include "widgets/objects/stateful.h"

#define BADGE_SIZE 18

typedef struct
{
  PulState parent;
  char *file;
  PulColor fill;
  char *letter;
} SymbolState;

typedef struct
{
  PulStateful parent;
  char *file;
  PulColor fill;
  gboolean mirror;
  gboolean stretch;
  PulLabel label;
} PulSymbol;

static const PulProperty state_properties[] = {
  { "fill", N_ ("Fill"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (SymbolState, fill) },
  { "letter", N_ ("Letter"), N_ ("A sign at its corner, so that colour is not the only cue."),
    PUL_TYPE_TEXT, offsetof (SymbolState, letter) },
  { "symbol", N_ ("Symbol"), N_ ("Empty: the object's own."), PUL_TYPE_PICTURE,
    offsetof (SymbolState, file) },
  { 0 },
};

static const PulElementClass state_class = {
  .name = "state",
  .label = N_ ("State"),
  .size = sizeof (SymbolState),
  .groups =
      (const PulPropertyGroup[]){ { N_ ("State"), state_properties, 0 }, PUL_STATE_GROUP, { 0 } },
};

static const PulProperty properties[] = {
  { "symbol", N_ ("Symbol"),
    N_ ("A ready symbol, or an SVG file whose body is filled with currentColor."), PUL_TYPE_PICTURE,
    offsetof (PulSymbol, file), "pump-centrifugal" },
  { "fill", N_ ("Fill"), N_ ("The colour inside."), PUL_TYPE_COLOR, offsetof (PulSymbol, fill),
    "#e9ebec" },
  { "mirror", N_ ("Mirrored"), N_ ("Swaps left and right."), PUL_TYPE_BOOLEAN,
    offsetof (PulSymbol, mirror), "false" },
  { "stretch", N_ ("Stretch"), N_ ("Fills the box instead of keeping the picture's proportions."),
    PUL_TYPE_BOOLEAN, offsetof (PulSymbol, stretch), "false" },
  { 0 },
};

static void
symbol_furnish (PulObject *object)
{
  pul_stateful_add (object, "fill", "$stopped");
  pul_stateful_add (object, "fill", "$running");
}

static void
symbol_stop (PulObject *object)
{
  pul_label_clear (&((PulSymbol *) object)->label);
}

static void
draw_letter (PulSymbol *self, cairo_t *cr, const char *letter, PulColor fill)
{
  static const PulTextStyle style = {
    .size = 12, .bold = TRUE, .align = PUL_ALIGN_CENTER, .valign = PUL_ALIGN_CENTER
  };
  PulBox place = self->parent.parent.box;
  PulBox box = { place.x - BADGE_SIZE / 3.0, place.y - BADGE_SIZE / 3.0, BADGE_SIZE, BADGE_SIZE };

  pul_draw_box (cr, box, 3, fill, PUL_COLOR_INK, 1);
  pul_label_set (&self->label, &style, letter);
  pul_label_draw (&self->label, cr, &style, pul_color_contrasting (fill), box);
}

static void
symbol_draw (PulObject *object, cairo_t *cr)
{
  PulSymbol *self = (PulSymbol *) object;
  const SymbolState *state =
      pul_binding_is_set (&self->parent.states.variable) ? pul_stateful_get_shown (object) : NULL;
  PulImage *image = pul_library_get_picture (
      object->scene->library, state && *state->file ? state->file : self->file, NULL);
  PulColor fill = pul_stateful_shows_error (object)
                      ? pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.7)
                      : pul_color_or (state ? state->fill : PUL_COLOR_AUTO, self->fill);

  cairo_save (cr);
  if (self->mirror)
    cairo_transform (cr,
                     &(cairo_matrix_t){ -1, 0, 0, 1, 2 * object->box.x + object->box.width, 0 });
  if (image)
    pul_image_draw_in (image, cr, object->box, self->stretch, pul_color_now (cr, fill));
  cairo_restore (cr);

  if (state && *state->letter)
    draw_letter (self, cr, state->letter, fill);
  if (!image)
    {
      pul_draw_error_frame (cr, object->box);
      pul_draw_error_badge (cr, (PulXY){ object->box.x + object->box.width, object->box.y });
    }
  pul_stateful_draw_marks (object, cr);
}

const PulObjectClass pul_symbol_class = {
  .element.name = "symbol",
  .element.label = N_ ("Symbol"),
  .element.help = N_ ("A pump, a valve or another device, in the colour of its state."),
  .element.size = sizeof (PulSymbol),
  .element.groups =
      (const PulPropertyGroup[]){
          PUL_OBJECT_GROUPS, { N_ ("Contents"), properties, 0 }, PUL_STATEFUL_GROUPS, { 0 } },
  .element.initials = (const char *const[]){ "width", "64", "height", "64", NULL },
  .element.child_class = &state_class,
  PUL_STATEFUL_METHODS,
  .furnish = symbol_furnish,
  .check = pul_stateful_check,
  .get_margin = pul_stateful_get_margin,
  .start = pul_stateful_start,
  .stop = symbol_stop,
  .draw = symbol_draw,
};
