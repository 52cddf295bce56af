#include "widgets/objects/stateful.h"
#include "widgets/objects/text.h"

#include <math.h>

/* Its choices count from 1, as 0 keeps the object's. */
typedef struct
{
  PulState parent;
  char *text;
  PulColor background;
  PulTextStyle style;
} TextState;

typedef struct
{
  PulStateful parent;
  char *text;
  gboolean alias;
  PulColor background;
  PulTextStyle style;

  PulLabel label;
  const TextState *lettered; /* the one whose font the label has */
} PulTexts;

static const char *const weights[] = { "same", "false", "true", NULL };
static const char *const weight_labels[] = { N_ ("As the object"), N_ ("Not bold"), N_ ("Bold") };
static const char *const aligns[] = { "same", "left", "center", "right", NULL };
static const char *const align_labels[] = { N_ ("As the object"), N_ ("To the left"),
                                            N_ ("In the middle"), N_ ("To the right") };
static const char *const valigns[] = { "same", "top", "middle", "bottom", NULL };
static const char *const valign_labels[] = { N_ ("As the object"), N_ ("At the top"),
                                             N_ ("In the middle"), N_ ("At the bottom") };

static const PulProperty state_properties[] = {
  { "text", N_ ("Text"), N_ ("Empty: the object's own."), PUL_TYPE_TEXT,
    offsetof (TextState, text) },
  { "color", N_ ("Colour"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (TextState, style.color) },
  { "background", N_ ("Background"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (TextState, background) },
  { 0 },
};

static const PulProperty state_lettering_properties[] = {
  { "font", N_ ("Font"), N_ ("Empty: the object's own."), PUL_TYPE_TEXT,
    offsetof (TextState, style.font) },
  { "font-size", N_ ("Size"), N_ ("Empty: the object's own."), PUL_TYPE_NUMBER,
    offsetof (TextState, style.size), NULL, 4, 1000 },
  { "bold", N_ ("Bold"), N_ ("Heavier letters."), PUL_TYPE_CHOICE, offsetof (TextState, style.bold),
    "same", .choices = weights, .choice_labels = weight_labels },
  { "align", N_ ("Across"), N_ ("Where the text stands between the left and right edge."),
    PUL_TYPE_CHOICE, offsetof (TextState, style.align), "same", .choices = aligns,
    .choice_labels = align_labels },
  { "valign", N_ ("Down"), N_ ("Where the text stands between the top and bottom edge."),
    PUL_TYPE_CHOICE, offsetof (TextState, style.valign), "same", .choices = valigns,
    .choice_labels = valign_labels },
  { "shadow", N_ ("Shadow"), N_ ("Empty: the object's own."), PUL_TYPE_COLOR,
    offsetof (TextState, style.shadow) },
  { 0 },
};

static const PulElementClass state_class = {
  .name = "state",
  .label = N_ ("State"),
  .size = sizeof (TextState),
  .groups = (const PulPropertyGroup[]){ { N_ ("State"), state_properties, 0 },
                                        PUL_STATE_GROUP,
                                        { N_ ("Lettering"), state_lettering_properties, 0 },
                                        { 0 } },
};

static const PulProperty properties[] = {
  { "text", N_ ("Text"), N_ ("What it says in the states that have no text."), PUL_TYPE_TEXT,
    offsetof (PulTexts, text) },
  PUL_ALIAS_PROPERTY (PulTexts),
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulTexts, background) },
  { 0 },
};

static void
texts_furnish (PulObject *object)
{
  pul_stateful_add (object, "text", _ ("Off"));
  pul_stateful_add (object, "text", _ ("On"));
}

/* Whether nobody has worked on its states yet. */
static gboolean
is_as_furnished (const PulObject *object)
{
  const GPtrArray *states = object->element.children;
  for (guint i = 0; i < states->len; i++)
    if (states->len != 2
        || !g_strv_equal ((const char *const *) ((PulElement *) states->pdata[i])->attributes,
                          (const char *const[]){ "text", i ? _ ("On") : _ ("Off"), NULL }))
      return FALSE;
  return TRUE;
}

/* Takes the states from the rows whose StateSet is what the variable has as its StateNames. */
static void
texts_complete (PulObject *object, PulLibrary *library)
{
  const PulVariableBase *base = pul_library_get_project (library)->variables;
  const char *name = ((PulStateful *) object)->states.variable.operand.name;
  const PulVariable *variable =
      name && is_as_furnished (object) ? pul_variable_base_find (base, name, NULL) : NULL;
  const char *set = variable ? pul_variable_get_attribute (variable, "StateNames") : "";
  guint furnished = object->element.children->len;

  for (PulVarId id = 0; *set && id < pul_variable_base_count (base); id++)
    {
      const PulVariable *row = pul_variable_base_get (base, id);
      char code[33] = "";
      gint64 value;
      if (!pul_name_equal (pul_variable_get_attribute (row, "StateSet"), set)
          || !pul_parse_integer (pul_variable_get_attribute (row, "StateValue"), 0, G_MAXUINT32,
                                 &value, NULL))
        continue;

      /* As wide as the word, so that a greater value matches no state. */
      int width =
          value <= G_MAXUINT16 && (variable->type == PUL_DATA_U16 || variable->type == PUL_DATA_I16)
              ? 16
              : 32;
      for (int i = 0; i < width; i++)
        code[i] = value >> (width - 1 - i) & 1 ? '1' : '0';
      pul_element_put (pul_stateful_add (object, "text", row->description), "code", code);
    }
  if (object->element.children->len == furnished)
    return;
  g_ptr_array_remove_range (object->element.children, 0, furnished);
  pul_element_put (&object->element, "coding", "user");
}

static void
texts_check_references (const PulObject *object, PulLibrary *library, GHashTable *seen,
                        PulLocation at, PulProblems *problems)
{
  const PulTexts *self = (const PulTexts *) object;
  if (!self->alias)
    return;

  pul_text_check_name (library, self->text, at, problems);
  for (int i = 0; pul_states_get (object, i); i++)
    {
      const TextState *state = pul_states_get (object, i);
      pul_text_check_name (library, state->text,
                           (PulLocation){ at.file, state->parent.element.line }, problems);
    }
}

static void
texts_stop (PulObject *object)
{
  pul_label_clear (&((PulTexts *) object)->label);
}

static char *
texts_get_text (const PulObject *object)
{
  const PulTexts *self = (const PulTexts *) object;
  const TextState *state = pul_states_get (object, pul_stateful_get_state (object));
  const char *text = state && *state->text ? state->text : self->text;

  return g_strconcat (text, pul_stateful_shows_error (object) ? "?" : "", NULL);
}

static PulTextStyle
get_style (const PulTexts *self, const TextState *state)
{
  PulTextStyle style = self->style;
  if (!state)
    return style;

  const PulTextStyle *own = &state->style;
  style.font = *own->font ? own->font : style.font;
  style.size = isnan (own->size) ? style.size : own->size;
  style.bold = own->bold ? own->bold - 1 : style.bold;
  style.align = own->align ? own->align - 1 : style.align;
  style.valign = own->valign ? own->valign - 1 : style.valign;
  style.color = pul_color_or (own->color, style.color);
  style.shadow = pul_color_or (own->shadow, style.shadow);
  return style;
}

static void
texts_draw (PulObject *object, cairo_t *cr)
{
  PulTexts *self = (PulTexts *) object;
  const TextState *state = pul_stateful_get_shown (object);
  PulTextStyle style = get_style (self, state);
  g_autofree char *text = texts_get_text (object);
  double padding = style.vertical ? 2 : 8;
  PulBox inside = pul_box_inset (object->box, padding, padding);

  if (pul_object_is_pending (object))
    style.color = PUL_COLOR_INK;
  else if (self->parent.in_doubt)
    style.color = PUL_COLOR_BAD;
  if (state != self->lettered)
    pul_label_clear (&self->label);
  self->lettered = state;

  pul_sending_draw_field (&self->parent.sending, object, cr,
                          state ? pul_color_or (state->background, self->background)
                                : self->background);
  pul_label_set_within (&self->label, &style, text, inside);
  pul_label_draw (&self->label, cr, &style, style.color, inside);
  if (self->parent.in_doubt)
    pul_draw_error_frame (cr, object->box);
}

const PulObjectClass pul_texts_class = {
  .element.name = "texts",
  .element.label = N_ ("Texts"),
  .element.help =
      N_ ("Shows one of several texts, as a variable selects; a click can send the next."),
  .element.size = sizeof (PulTexts),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                PUL_STATEFUL_GROUPS,
                                                { N_ ("Contents"), properties, 0 },
                                                PUL_TEXT_LAYOUT_GROUPS (PulTexts, style),
                                                { 0 } },
  .element.initials = (const char *const[]){ "align", "center", NULL },
  .element.child_class = &state_class,
  PUL_STATEFUL_METHODS,
  .furnish = texts_furnish,
  .complete = texts_complete,
  .check = pul_stateful_check,
  .check_references = texts_check_references,
  .start = pul_stateful_start,
  .stop = texts_stop,
  .draw = texts_draw,
  .get_text = texts_get_text,
};
