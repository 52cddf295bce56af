#include "widgets/objects/readout.h"

#include "widgets/mask/placement.h"

#include <math.h>

typedef enum
{
  VERY_LOW,
  LOW,
  NORMAL,
  HIGH,
  VERY_HIGH,
  BAD,
  FAULT,
  EDITING,
  PENDING
} Condition;

enum
{
  START_EMPTY,
  START_LAST,
  START_CURRENT
};

typedef struct
{
  PulElement element;
  int when;
  PulLook look;
} ConditionLook;

static const char *const conditions[] = { "lolo", "lo",    "normal",  "hi",      "hihi",
                                          "bad",  "fault", "editing", "pending", NULL };
static const char *const condition_labels[] = { N_ ("Very low"),          N_ ("Low"),
                                                N_ ("Within its limits"), N_ ("High"),
                                                N_ ("Very high"),         N_ ("Not good"),
                                                N_ ("Sensor faulty"),     N_ ("Being typed"),
                                                N_ ("Waiting to be sent") };

static const PulProperty when_properties[] = {
  { "when", N_ ("When"), N_ ("The condition in which the value has this look."), PUL_TYPE_CHOICE,
    offsetof (ConditionLook, when), "hihi", .choices = conditions,
    .choice_labels = condition_labels },
  { 0 },
};

const PulElementClass pul_readout_look_class = {
  .name = "look",
  .label = N_ ("Look"),
  .size = sizeof (ConditionLook),
  .groups = (const PulPropertyGroup[]){ { N_ ("Look"), when_properties, 0 },
                                        PUL_LOOK_GROUP (ConditionLook, look),
                                        { 0 } },
};

const PulProperty pul_readout_properties[] = {
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulReadout, background) },
  { "error-mark", N_ ("Error mark"),
    N_ ("Follows a value that is not good; doubled, as ??, it replaces the value."), PUL_TYPE_TEXT,
    offsetof (PulReadout, error_mark), "?" },
  { "fault-mark", N_ ("Fault mark"), N_ ("The same for a value whose sensor is faulty."),
    PUL_TYPE_TEXT, offsetof (PulReadout, fault_mark), "!" },
  { 0 },
};

static const char *const starts[] = { "empty", "last", "current", NULL };
static const char *const start_labels[] = { N_ ("Nothing"), N_ ("The last value sent"),
                                            N_ ("The present value") };

const PulProperty pul_readout_entry_properties[] = {
  { "auto-edit", N_ ("Opens at a click"),
    N_ ("Otherwise a click selects it, and Enter or a second click starts the entry."),
    PUL_TYPE_BOOLEAN, offsetof (PulReadout, auto_edit), "true" },
  { "entry-start", N_ ("Entry starts with"), N_ ("What the field holds before the operator types."),
    PUL_TYPE_CHOICE, offsetof (PulReadout, entry_start), "empty", .choices = starts,
    .choice_labels = start_labels },
  { 0 },
};

void
pul_readout_stop (PulObject *object)
{
  PulReadout *self = (PulReadout *) object;
  g_clear_pointer (&self->entry, pul_entry_free);
  g_clear_pointer (&self->shown, g_free);
  pul_label_clear (&self->label.label);
  pul_value_clear (&self->example);
  pul_value_clear (&self->entered);
  pul_value_clear (&self->last_sent);
}

/* No setting takes the mark away. */
static void
add_mark (GString *text, const char *given, const char *usual)
{
  const char *mark = given[strspn (given, " ")] ? given : usual;
  gunichar sign = g_utf8_get_char (mark);

  if (g_utf8_strlen (mark, -1) != 2 || g_utf8_get_char (g_utf8_next_char (mark)) != sign)
    {
      g_string_append (text, mark);
      return;
    }
  glong length = MAX (g_utf8_strlen (text->str, -1), 2);
  for (g_string_truncate (text, 0); length > 0; length--)
    g_string_append_unichar (text, sign);
}

gboolean
pul_readout_update (PulObject *object)
{
  PulReadout *self = (PulReadout *) object;
  const PulBinding *source = pul_readout_get_source (self);
  gboolean example = pul_object_shows_example (object, source);
  gboolean bad = !example && !pul_sample_is_good (&source->sample);
  gboolean fault = !pul_scene_is_designing (object->scene) && pul_object_has_fault (object);
  g_autofree char *shown_before = self->shown;
  int condition_before = self->condition;

  g_autofree char *value =
      self->syntax->show (self, example ? &self->example : &source->sample.value);
  GString *text = g_string_new (value);
  if (fault)
    add_mark (text, self->fault_mark, "!");
  if (bad)
    add_mark (text, self->error_mark, "?");

  self->shown = g_string_free (text, FALSE);
  self->excess =
      self->limits && !bad && !fault ? pul_limits_judge (self->limits, &source->sample) : 0;
  self->condition = bad ? BAD : fault ? FAULT : NORMAL + self->excess;
  return self->condition != condition_before || g_strcmp0 (shown_before, self->shown) != 0;
}

char *
pul_readout_get_text (const PulObject *object)
{
  const PulReadout *self = (const PulReadout *) object;
  if (self->entry)
    return g_strconcat (self->entry->text->str, self->entry->overflowed ? "…" : "", NULL);
  /* What waits to be sent is never shown rounded. */
  return pul_object_is_pending (object) ? self->syntax->spell (self, &self->entered)
                                        : g_strdup (self->shown);
}

PulTyping
pul_readout_get_typing (const PulObject *object)
{
  const PulReadout *self = (const PulReadout *) object;

  return self->entry ? (PulTyping){ self->entry->text->str,
                                    object->element.class == &pul_number_class.element,
                                    self->entry->refused, self->sending.control.variable }
                     : (PulTyping){ 0 };
}

static const PulLook *
find_look (const PulObject *object, Condition condition)
{
  for (guint i = 0; i < object->element.children->len; i++)
    {
      const ConditionLook *child = object->element.children->pdata[i];
      if (child->when == (int) condition)
        return &child->look;
    }
  return NULL;
}

/* Returns the colour of the letters that suits it. */
static PulColor
draw_field (const PulReadout *self, cairo_t *cr, Condition condition, PulColor fill)
{
  const PulObject *object = &self->parent;

  if (fill == PUL_COLOR_AUTO && condition < BAD && self->excess)
    fill = pul_limits_get_color (self->limits, self->excess);
  if (self->entry)
    pul_draw_box (cr, object->box, 4, pul_color_or (fill, PUL_COLOR_PAPER),
                  self->entry->refused ? PUL_COLOR_ALARM : PUL_COLOR_FOCUS, 2);
  else if (condition == PENDING)
    pul_draw_box (cr, object->box, 4, pul_color_or (fill, PUL_COLOR_PENDING), PUL_COLOR_FOCUS, 2);
  else
    pul_sending_draw_field (&self->sending, object, cr, pul_color_or (fill, self->background));

  if (fill != PUL_COLOR_AUTO)
    return pul_color_contrasting (fill);
  if (condition >= EDITING)
    return PUL_COLOR_INK;
  return condition >= BAD ? PUL_COLOR_BAD : self->style.color;
}

void
pul_readout_draw (PulObject *object, cairo_t *cr)
{
  PulReadout *self = (PulReadout *) object;
  Condition condition = self->entry                      ? EDITING
                        : pul_object_is_pending (object) ? PENDING
                                                         : (Condition) self->condition;
  const PulLook *look = find_look (object, condition);
  PulTextStyle style = pul_look_label_prepare (&self->label, look, &self->style);
  PulBox inside = pul_box_inset (object->box, 8, 8);

  PulColor ink = draw_field (self, cr, condition, look ? look->background : PUL_COLOR_AUTO);
  if (look)
    ink = pul_color_or (look->color, ink);
  if (condition < BAD && self->excess && object->box.width >= 32 && object->box.height >= 12)
    {
      pul_draw_excess (cr, (PulXY){ object->box.x + 11, object->box.y + object->box.height / 2 },
                       self->excess, ink);
      inside = pul_box_inset (object->box, 20, 8);
    }

  g_autofree char *text = pul_readout_get_text (object);
  pul_label_set_with_suffix (&self->label.label, &style, text, self->unit);
  PulBox used = pul_label_draw (&self->label.label, cr, &style, ink, inside);
  if (self->entry)
    pul_entry_draw_caret (self->entry, cr, &self->label.label, used);
  if (condition == BAD)
    pul_draw_error_frame (cr, object->box);
}

int
pul_readout_get_level (const PulObject *object)
{
  const PulReadout *self = (const PulReadout *) object;
  return self->sending.control.variable ? self->sending.level : -1;
}

static void
begin_entry (PulReadout *self)
{
  const PulValue *value = NULL;

  if (self->entry_start != START_EMPTY && pul_object_is_pending (&self->parent))
    value = &self->entered;
  else if (self->entry_start == START_LAST)
    value = &self->last_sent;
  else if (self->entry_start == START_CURRENT && self->condition < BAD)
    value = &pul_readout_get_source (self)->sample.value;

  g_autofree char *text = value && value->kind ? self->syntax->spell (self, value) : g_strdup ("");
  pul_object_set_pending (&self->parent, FALSE);
  g_clear_pointer (&self->entry, pul_entry_free);
  self->entry = pul_entry_new (text, self->room);
}

static void
finish_entry (PulReadout *self)
{
  g_autoptr (GError) error = NULL;
  PulEntry *entry = self->entry;
  PulValue value = { 0 };

  if (entry->overflowed)
    pul_set_error (&error, _ ("the entry is too long"));
  else if (entry->text->len == 0 && !(entry->touched && self->takes_empty))
    g_clear_pointer (&self->entry, pul_entry_free);
  else if (self->syntax->read (self, entry->text->str, &value, &error))
    {
      pul_value_take (&self->entered, value);
      g_clear_pointer (&self->entry, pul_entry_free);
      pul_sending_offer (&self->sending, &self->parent);
    }

  if (error)
    {
      entry->refused = entry->selected = TRUE;
      pul_object_refuse (&self->parent, "%s: %s", self->sending.control.variable->name,
                         error->message);
    }
}

static gboolean
take_key (PulReadout *self, const char *name)
{
  if (pul_name_equal (name, "Enter"))
    finish_entry (self);
  else if (pul_name_equal (name, "Escape"))
    g_clear_pointer (&self->entry, pul_entry_free);
  else
    return pul_entry_take_key (self->entry, name);
  return TRUE;
}

gboolean
pul_readout_input (PulObject *object, const PulInput *input)
{
  PulReadout *self = (PulReadout *) object;

  switch (input->kind)
    {
    case PUL_INPUT_CLICK:
      if (self->auto_edit || self->selected || isnan (input->point.x))
        begin_entry (self);
      else
        pul_object_show_focus (object);
      self->selected = TRUE;
      return TRUE;
    case PUL_INPUT_KEY:
      return self->entry && take_key (self, input->text);
    case PUL_INPUT_TEXT:
      if (self->entry)
        pul_entry_type (self->entry, input->text);
      return self->entry != NULL;
    case PUL_INPUT_BLUR:
      g_clear_pointer (&self->entry, pul_entry_free);
      self->selected = FALSE;
      return TRUE;
    case PUL_INPUT_CONFIRM:
      pul_value_take (&self->last_sent, pul_value_copy (&self->entered));
      pul_object_write (object, &(PulWrite){ .variable = self->sending.control.variable->id,
                                             .value = self->entered });
      return TRUE;
    default:
      return pul_input_is_for_controls (input);
    }
}
