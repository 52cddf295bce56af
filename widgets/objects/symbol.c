#include "widgets/mask/states.h"
#include "widgets/objects/objects.h"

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
  PulObject parent;
  PulStates states;
  char *file;
  PulColor fill;
  gboolean mirror;
  gboolean stretch;
  int shown;
  gboolean in_doubt;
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
  static const char *const fills[] = { "$stopped", "$running" };
  for (gsize i = 0; i < G_N_ELEMENTS (fills); i++)
    {
      g_ptr_array_add (object->element.children, pul_element_new (&state_class));
      pul_element_put (object->element.children->pdata[i], "fill", fills[i]);
    }
}

static void
symbol_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  pul_states_check (&((const PulSymbol *) object)->states, object, at, problems);
}

static int
symbol_get_state (const PulObject *object)
{
  return pul_states_decode (&((const PulSymbol *) object)->states, object);
}

static gboolean
symbol_update (PulObject *object)
{
  PulSymbol *self = (PulSymbol *) object;
  int shown = self->shown;
  gboolean in_doubt = self->in_doubt;

  self->shown = symbol_get_state (object);
  self->in_doubt = pul_states_in_doubt (&self->states, object);
  return shown != self->shown || in_doubt != self->in_doubt;
}

static void
symbol_stop (PulObject *object)
{
  pul_label_clear (&((PulSymbol *) object)->label);
}

static double
symbol_get_margin (const PulObject *object)
{
  return BADGE_SIZE / 2.0;
}

static void
draw_letter (PulSymbol *self, cairo_t *cr, const char *letter, PulColor fill)
{
  static const PulTextStyle style = {
    .size = 12, .bold = TRUE, .align = PUL_ALIGN_CENTER, .valign = PUL_ALIGN_CENTER
  };
  PulBox box = { self->parent.box.x - BADGE_SIZE / 3.0, self->parent.box.y - BADGE_SIZE / 3.0,
                 BADGE_SIZE, BADGE_SIZE };

  pul_draw_box (cr, box, 3, fill, PUL_COLOR_INK, 1);
  pul_label_set (&self->label, &style, letter);
  pul_label_draw (&self->label, cr, &style, pul_color_contrasting (fill), box);
}

/* A state that is in doubt is not shown at all. */
static void
symbol_draw (PulObject *object, cairo_t *cr)
{
  PulSymbol *self = (PulSymbol *) object;
  const SymbolState *state = self->in_doubt || !pul_binding_is_set (&self->states.variable)
                                 ? NULL
                                 : pul_states_get (object, self->shown);
  PulImage *image = pul_library_get_picture (
      object->scene->library, state && *state->file ? state->file : self->file, NULL);
  PulColor fill = self->in_doubt ? pul_color_mix (PUL_COLOR_BAD, PUL_COLOR_PAPER, 0.7)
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
  if (self->in_doubt || !image)
    {
      pul_draw_error_frame (cr, object->box);
      pul_draw_error_badge (cr, (PulXY){ object->box.x + object->box.width, object->box.y });
    }
}

const PulObjectClass pul_symbol_class = {
  .element.name = "symbol",
  .element.label = N_ ("Symbol"),
  .element.help = N_ ("A pump, a valve or another device, in the colour of its state."),
  .element.size = sizeof (PulSymbol),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Contents"), properties, 0 },
                                                PUL_STATES_GROUP (PulSymbol, states),
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "64", "height", "64", NULL },
  .element.child_class = &state_class,
  .element.children_label = N_ ("States"),
  .furnish = symbol_furnish,
  .check = symbol_check,
  .get_margin = symbol_get_margin,
  .update = symbol_update,
  .stop = symbol_stop,
  .draw = symbol_draw,
  .get_state = symbol_get_state,
};
