#include "runtime/base/format.h"
#include "runtime/base/text.h"
#include "widgets/mask/limits.h"
#include "widgets/mask/sending.h"
#include "widgets/objects/objects.h"

#include <math.h>

#define MAX_ENTRY_LENGTH 32

typedef struct
{
  PulObject parent;
  PulBinding variable;
  char *format;
  gboolean show_unit;
  PulColor background;
  double input_min;
  double input_max;
  PulSending sending;
  PulLimits limits;
  PulTextStyle style;

  PulLabel label;
  char *shown;
  PulExcess excess;
  gboolean good;
  GString *entry; /* NULL unless the operator is typing */
  gboolean entry_refused;
  PulValue entered;
} PulNumber;

static const PulProperty properties[] = {
  { "variable", N_ ("Variable"), N_ ("The value to show."), PUL_TYPE_VARIABLE,
    offsetof (PulNumber, variable) },
  { "format", N_ ("Format"), N_ ("As in C, such as %.1f. Empty: the variable's own."),
    PUL_TYPE_FORMAT, offsetof (PulNumber, format) },
  { "show-unit", N_ ("Unit"), N_ ("Shows the variable's unit after the value."), PUL_TYPE_BOOLEAN,
    offsetof (PulNumber, show_unit), "true" },
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulNumber, background) },
  { 0 },
};

static const PulProperty input_properties[] = {
  { "input-min", N_ ("Lowest entry"), N_ ("Empty: the start of the written variable's range."),
    PUL_TYPE_NUMBER, offsetof (PulNumber, input_min), .flags = PUL_PROPERTY_DECISIVE },
  { "input-max", N_ ("Highest entry"), N_ ("Empty: the end of the written variable's range."),
    PUL_TYPE_NUMBER, offsetof (PulNumber, input_max), .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

/* One that only writes shows what it writes to. */
static const PulBinding *
source_of (const PulNumber *self)
{
  return pul_binding_is_set (&self->variable) ? &self->variable : &self->sending.control;
}

static const char *
format_of (const PulNumber *self)
{
  return *self->format || !source_of (self)->variable ? self->format
                                                      : source_of (self)->variable->format;
}

static void
number_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulNumber *self = (const PulNumber *) object;
  if (self->input_min > self->input_max)
    pul_problems_error (problems, at, _ ("input-min lies above input-max"));
}

static void
number_start (PulObject *object)
{
  PulNumber *self = (PulNumber *) object;
  const PulVariable *control = self->sending.control.variable;

  pul_limits_inherit (&self->limits, source_of (self)->variable);
  if (control && isnan (self->input_min))
    self->input_min =
        control->range_to < control->range_from ? control->range_to : control->range_from;
  if (control && isnan (self->input_max))
    self->input_max =
        control->range_to < control->range_from ? control->range_from : control->range_to;
}

static void
end_entry (PulNumber *self)
{
  if (self->entry)
    g_string_free (g_steal_pointer (&self->entry), TRUE);
  self->entry_refused = FALSE;
}

static void
number_stop (PulObject *object)
{
  PulNumber *self = (PulNumber *) object;
  end_entry (self);
  pul_label_clear (&self->label);
  g_clear_pointer (&self->shown, g_free);
}

static gboolean
number_update (PulObject *object)
{
  PulNumber *self = (PulNumber *) object;
  g_autofree char *before = self->shown;
  PulExcess excess_before = self->excess;
  gboolean good_before = self->good;

  self->good = pul_sample_is_good (&source_of (self)->sample);
  self->excess = pul_limits_judge (&self->limits, &source_of (self)->sample);
  self->shown = pul_object_shows_example (object, source_of (self))
                    ? pul_format_value (format_of (self), &(PulValue){ PUL_KIND_REAL, .d = 12.3 })
                    : pul_sample_to_display (&source_of (self)->sample, format_of (self));
  return self->good != good_before || self->excess != excess_before
         || g_strcmp0 (before, self->shown) != 0;
}

static char *
number_get_text (const PulObject *object)
{
  const PulNumber *self = (const PulNumber *) object;
  if (self->entry)
    return g_strdup (self->entry->str);
  if (!pul_object_is_pending (object))
    return g_strdup (self->shown);

  /* What waits to be sent is never shown rounded. */
  char *formatted = pul_format_value (format_of (self), &self->entered);
  double read_back = g_ascii_strtod (formatted, NULL);
  if (pul_format_base (format_of (self)) != 10 || read_back == pul_value_to_double (&self->entered))
    return formatted;
  g_free (formatted);
  return pul_value_to_string (&self->entered);
}

static void
number_draw (PulObject *object, cairo_t *cr)
{
  PulNumber *self = (PulNumber *) object;
  const PulBinding *source = source_of (self);
  gboolean live = !self->entry && !pul_object_is_pending (object);
  gboolean in_doubt =
      live && !pul_sample_is_good (&source->sample) && !pul_object_shows_example (object, source);
  PulColor ink = in_doubt ? PUL_COLOR_BAD : self->style.color;
  PulBox inside = pul_box_inset (object->box, 8, 8);

  if (self->entry)
    pul_draw_box (cr, object->box, 4, PUL_COLOR_PAPER,
                  self->entry_refused ? PUL_COLOR_ALARM : PUL_COLOR_FOCUS, 2);
  else if (live && self->excess && !in_doubt)
    {
      PulColor fill = pul_limits_get_color (&self->limits, self->excess);
      ink = pul_color_contrasting (fill);
      pul_sending_draw_field (&self->sending, object, cr, fill);
      if (object->box.width >= 32 && object->box.height >= 12)
        {
          pul_draw_excess (cr,
                           (PulXY){ object->box.x + 11, object->box.y + object->box.height / 2 },
                           self->excess, ink);
          inside = pul_box_inset (object->box, 20, 8);
        }
    }
  else
    pul_sending_draw_field (&self->sending, object, cr, self->background);

  g_autofree char *text = number_get_text (object);
  g_autofree char *with_caret = self->entry ? g_strconcat (text, "|", NULL) : NULL;
  pul_label_set_with_suffix (&self->label, &self->style, with_caret ? with_caret : text,
                             self->show_unit && source->variable ? source->variable->unit : "");
  pul_label_draw (&self->label, cr, &self->style, ink, inside);
  if (in_doubt)
    pul_draw_error_frame (cr, object->box);
}

static int
number_get_level (const PulObject *object)
{
  const PulNumber *self = (const PulNumber *) object;
  return self->sending.control.variable ? self->sending.level : -1;
}

/* An entry is read in the base in which the number is shown. */
static gboolean
read_entry (PulNumber *self, GError **error)
{
  g_autofree char *text = g_strdelimit (pul_trim (g_strdup (self->entry->str)), ",", '.');
  guint base = pul_format_base (format_of (self));
  guint64 whole;
  char limit[PUL_NUMBER_TEXT_SIZE];

  if (base == 10)
    {
      if (!pul_value_parse_number (text, &self->entered, error))
        return FALSE;
    }
  else if (g_ascii_string_to_unsigned (text, base, 0, G_MAXUINT64, &whole, NULL))
    self->entered = pul_value_uint (whole);
  else
    return pul_fail (error, _ ("expected a number, found “%s”"), text);

  double number = pul_value_to_double (&self->entered);
  if (number < self->input_min)
    return pul_fail (error, _ ("the lowest value allowed is %s"),
                     pul_number_to_text (self->input_min, FALSE, limit));
  if (number > self->input_max)
    return pul_fail (error, _ ("the highest value allowed is %s"),
                     pul_number_to_text (self->input_max, FALSE, limit));
  return TRUE;
}

static void
finish_entry (PulNumber *self)
{
  g_autoptr (GError) error = NULL;

  if (self->entry->len == 0)
    end_entry (self);
  else if (read_entry (self, &error))
    {
      end_entry (self);
      pul_sending_offer (&self->sending, &self->parent);
    }
  else
    {
      self->entry_refused = TRUE;
      pul_object_refuse (&self->parent, "%s: %s", self->sending.control.variable->name,
                         error->message);
    }
}

/* Whatever is typed is kept and judged as a whole: dropping a stray letter would turn 1O0 into 10.
 */
static void
take_text (PulNumber *self, const char *text)
{
  if (self->entry_refused)
    g_string_truncate (self->entry, 0);
  self->entry_refused = FALSE;
  if (self->entry->len + strlen (text) <= MAX_ENTRY_LENGTH)
    g_string_append (self->entry, text);
  else if (!g_str_has_suffix (self->entry->str, "…"))
    g_string_append (self->entry, "…");
}

static gboolean
take_key (PulNumber *self, const char *name)
{
  if (pul_name_equal (name, "Enter"))
    finish_entry (self);
  else if (pul_name_equal (name, "Escape"))
    end_entry (self);
  else if (pul_name_equal (name, "BackSpace"))
    {
      const char *last =
          g_utf8_find_prev_char (self->entry->str, self->entry->str + self->entry->len);
      g_string_truncate (self->entry, last ? last - self->entry->str : 0);
      self->entry_refused = FALSE;
    }
  else if (pul_name_equal (name, "Space"))
    take_text (self, " ");
  else
    return FALSE;
  return TRUE;
}

static gboolean
number_input (PulObject *object, const PulInput *input)
{
  PulNumber *self = (PulNumber *) object;

  switch (input->kind)
    {
    case PUL_INPUT_CLICK:
      pul_object_set_pending (object, FALSE);
      end_entry (self);
      self->entry = g_string_new (NULL);
      return TRUE;
    case PUL_INPUT_KEY:
      return self->entry && take_key (self, input->text);
    case PUL_INPUT_TEXT:
      if (self->entry)
        take_text (self, input->text);
      return self->entry != NULL;
    case PUL_INPUT_BLUR:
      end_entry (self);
      return TRUE;
    case PUL_INPUT_CONFIRM:
      pul_object_write (object, &(PulWrite){ .variable = self->sending.control.variable->id,
                                             .value = self->entered });
      return TRUE;
    default:
      return TRUE;
    }
}

const PulObjectClass pul_number_class = {
  .element.name = "number",
  .element.label = N_ ("Number"),
  .element.help = N_ ("Shows a value, and lets the operator type a new one."),
  .element.size = sizeof (PulNumber),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), properties, 0 },
                                                PUL_CONTROL_GROUPS (PulNumber, sending),
                                                { N_ ("Control"), input_properties, 0 },
                                                PUL_LIMITS_GROUP (PulNumber, limits),
                                                PUL_TEXT_STYLE_GROUP (PulNumber, style),
                                                { 0 } },
  .element.initials = (const char *const[]){ "align", "right", "font-size", "18", "bold", "true",
                                             "color", "#1b3f66", NULL },
  .check = number_check,
  .start = number_start,
  .stop = number_stop,
  .update = number_update,
  .draw = number_draw,
  .get_level = number_get_level,
  .input = number_input,
  .get_text = number_get_text,
};
