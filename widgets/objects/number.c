#include "runtime/base/format.h"
#include "runtime/variables/reading.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/readout.h"

#include <math.h>

#define MAX_ENTRY_LENGTH 32

typedef struct
{
  PulReadout parent;
  char *format;
  double round_to;
  gboolean show_unit;
  double input_min;
  double input_max;
  PulLimits limits;
  const char *shown_format; /* with its texts in the scene's language */
} PulNumber;

static const PulProperty properties[] = {
  { "variable", N_ ("Variable"), N_ ("The value to show."), PUL_TYPE_VARIABLE,
    offsetof (PulReadout, variable) },
  { "format", N_ ("Format"), N_ ("Such as %.1f, y-m-dD or h:n:sT. Empty: the variable's own."),
    PUL_TYPE_FORMAT, offsetof (PulNumber, format) },
  { "round-to", N_ ("Rounds to"), N_ ("Shows the nearest multiple of this; 0 does not round."),
    PUL_TYPE_NUMBER, offsetof (PulNumber, round_to), "0", 0, 1e15 },
  { "show-unit", N_ ("Unit"), N_ ("Shows the variable's unit after the value."), PUL_TYPE_BOOLEAN,
    offsetof (PulNumber, show_unit), "true" },
  { 0 },
};

static const PulProperty input_properties[] = {
  { "input-min", N_ ("Lowest entry"), N_ ("Empty: the start of the written variable's range."),
    PUL_TYPE_NUMBER, offsetof (PulNumber, input_min), .flags = PUL_PROPERTY_DECISIVE },
  { "input-max", N_ ("Highest entry"), N_ ("Empty: the end of the written variable's range."),
    PUL_TYPE_NUMBER, offsetof (PulNumber, input_max), .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static const char *
format_of (const PulReadout *readout)
{
  const char *own = ((const PulNumber *) readout)->format;
  const PulVariable *variable = pul_readout_get_source (readout)->variable;
  return *own || !variable ? own : variable->format;
}

static GTimeZone *
zone_of (const PulReadout *readout)
{
  return pul_library_get_project (readout->parent.scene->library)->zone;
}

static char *
show_number (const PulReadout *readout, const PulValue *value)
{
  double step = ((const PulNumber *) readout)->round_to;
  PulValue rounded =
      pul_value_real (step > 0 ? round (pul_value_to_double (value) / step) * step : NAN);
  return pul_format_value_in (((const PulNumber *) readout)->shown_format,
                              isfinite (rounded.d) ? &rounded : value, zone_of (readout));
}

static char *
spell_number (const PulReadout *readout, const PulValue *value)
{
  char *bare = pul_format_bare (format_of (readout), value, zone_of (readout));
  PulValue again;

  if (pul_format_get_kind (format_of (readout)) != PUL_FORMAT_DECIMAL
      || (pul_value_is_number (value) && pul_value_parse_number (bare, &again, NULL)
          && pul_value_compare (&again, value) == 0))
    return bare;
  g_free (bare);
  return pul_value_to_string (value);
}

static gboolean
read_number (const PulReadout *readout, const char *text, PulValue *out, GError **error)
{
  const PulNumber *self = (const PulNumber *) readout;
  PulDataType type = readout->sending.control.variable->type;

  if (!pul_format_read (format_of (readout), text, zone_of (readout), out, error))
    return FALSE;

  /* FFFF is how a signed word of -1 is shown. */
  if (pul_format_get_kind (format_of (readout)) == PUL_FORMAT_BITS
      && pul_data_type_is_integer (type) && g_bit_storage (out->u) <= pul_data_type_bits (type))
    *out = pul_value_from_bits (out->u, type);

  double number = pul_value_to_double (out);
  gboolean too_low = number < self->input_min;
  if (!too_low && !(number > self->input_max))
    return TRUE;

  PulValue limit = pul_value_real (too_low ? self->input_min : self->input_max);
  g_autofree char *limit_text = spell_number (readout, &limit);
  return pul_fail (
      error, too_low ? _ ("the lowest value allowed is %s") : _ ("the highest value allowed is %s"),
      limit_text);
}

static void
number_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulNumber *self = (const PulNumber *) object;
  if (self->input_min > self->input_max)
    pul_problems_error (problems, at, _ ("input-min lies above input-max"));
}

static void
choose_words (PulObject *object)
{
  PulNumber *self = (PulNumber *) object;
  const PulVariable *shown = pul_readout_get_source (&self->parent)->variable;

  self->shown_format = *self->format || !shown
                           ? pul_translate_format (pul_object_get_language (object), self->format)
                           : pul_variable_get_format (shown, pul_object_get_language (object));
  self->parent.unit = self->show_unit && shown ? pul_reading_get_unit (
                          shown, format_of (&self->parent), pul_object_get_language (object))
                                               : "";
}

static void
number_follow_language (PulObject *object)
{
  choose_words (object);
  pul_readout_update (object);
}

static void
number_start (PulObject *object)
{
  static const PulReadoutSyntax syntax = { show_number, spell_number, read_number };
  PulNumber *self = (PulNumber *) object;
  PulReadout *readout = &self->parent;
  const PulVariable *shown = pul_readout_get_source (readout)->variable;
  const PulVariable *control = readout->sending.control.variable;
  PulFormatKind kind = pul_format_get_kind (format_of (readout));

  readout->syntax = &syntax;
  readout->example = kind == PUL_FORMAT_TIME ? pul_value_int (5415000) : pul_value_real (12.3);
  choose_words (object);
  readout->limits = &self->limits;
  readout->room = MAX_ENTRY_LENGTH;
  readout->takes_empty = kind == PUL_FORMAT_TIME;

  pul_limits_inherit (&self->limits, shown);
  if (control && isnan (self->input_min))
    self->input_min =
        control->range_to < control->range_from ? control->range_to : control->range_from;
  if (control && isnan (self->input_max))
    self->input_max =
        control->range_to < control->range_from ? control->range_from : control->range_to;
}

const PulObjectClass pul_number_class = {
  .element.name = "number",
  .element.label = N_ ("Number"),
  .element.help = N_ ("Shows a value, and lets the operator type a new one."),
  .element.size = sizeof (PulNumber),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), properties, 0 },
                                                { N_ ("Process"), pul_readout_properties, 0 },
                                                PUL_CONTROL_GROUPS (PulReadout, sending),
                                                { N_ ("Control"), input_properties, 0 },
                                                { N_ ("Control"), pul_readout_entry_properties, 0 },
                                                PUL_LIMITS_GROUP (PulNumber, limits),
                                                PUL_TEXT_STYLE_GROUP (PulReadout, style),
                                                { 0 } },
  .element.initials = (const char *const[]){ "align", "right", "font-size", "18", "bold", "true",
                                             "color", "#1b3f66", NULL },
  .element.child_class = &pul_readout_look_class,
  .element.children_label = N_ ("Looks"),
  .check = number_check,
  .start = number_start,
  .follow_language = number_follow_language,
  .stop = pul_readout_stop,
  .update = pul_readout_update,
  .draw = pul_readout_draw,
  .get_level = pul_readout_get_level,
  .input = pul_readout_input,
  .get_text = pul_readout_get_text,
  .get_typing = pul_readout_get_typing,
};
