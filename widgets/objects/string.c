#include "widgets/objects/readout.h"

#define MAX_ENTRY_LENGTH 4096

typedef struct
{
  PulReadout parent;
  int length;
} PulString;

static const PulProperty properties[] = {
  { "variable", N_ ("Variable"), N_ ("The text to show."), PUL_TYPE_VARIABLE,
    offsetof (PulReadout, variable) },
  { 0 },
};

static const PulProperty control_properties[] = {
  { "control", N_ ("Writes to"),
    N_ ("The variable that the operator sets here. Empty: the object only shows."),
    PUL_TYPE_VARIABLE, offsetof (PulReadout, sending.control), .flags = PUL_PROPERTY_WRITTEN },
  { "length", N_ ("Longest entry"), N_ ("In characters; 0 allows all that the variable holds."),
    PUL_TYPE_INTEGER, offsetof (PulString, length), "0", 0, PUL_MAX_ELEMENTS,
    .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

/* On one line, whatever the device holds. */
static char *
show_text (const PulReadout *readout, const PulValue *value)
{
  g_autofree char *text = pul_value_to_string (value);
  return g_strdelimit (g_utf8_make_valid (text, -1), "\t\r\n", ' ');
}

static gboolean
read_text (const PulReadout *readout, const char *text, PulValue *out, GError **error)
{
  int length = ((const PulString *) readout)->length;
  const PulVariable *control = readout->sending.control.variable;

  if (control->type != PUL_DATA_TEXT)
    return pul_fail (error, _ ("it takes no text"));
  if (length && g_utf8_strlen (text, -1) > length)
    return pul_fail (error, _ ("the text may be at most %d characters long"), length);
  if (control->point.type == PUL_DATA_TEXT && control->point.length
      && strlen (text) > control->point.count)
    return pul_fail (error, _ ("it holds at most %u bytes of text"), (guint) control->point.count);
  *out = pul_value_text (text);
  return TRUE;
}

static void
string_start (PulObject *object)
{
  static const PulReadoutSyntax syntax = { show_text, show_text, read_text };
  PulReadout *readout = (PulReadout *) object;

  readout->syntax = &syntax;
  readout->example = pul_value_text (_ ("Text"));
  readout->unit = "";
  readout->room = MAX_ENTRY_LENGTH;
  readout->takes_empty = TRUE;
}

const PulObjectClass pul_string_class = {
  .element.name = "string",
  .element.label = N_ ("String"),
  .element.help = N_ ("Shows a variable's text, and lets the operator type a new one."),
  .element.size = sizeof (PulString),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), properties, 0 },
                                                { N_ ("Process"), pul_readout_properties, 0 },
                                                { N_ ("Control"), control_properties, 0 },
                                                PUL_SENDING_GROUP (PulReadout, sending),
                                                { N_ ("Control"), pul_readout_entry_properties, 0 },
                                                PUL_TEXT_STYLE_GROUP (PulReadout, style),
                                                { 0 } },
  .element.initials =
      (const char *const[]){ "width", "180", "font-size", "16", "color", "#1b3f66", NULL },
  .element.child_class = &pul_readout_look_class,
  .element.children_label = N_ ("Looks"),
  .start = string_start,
  .stop = pul_readout_stop,
  .update = pul_readout_update,
  .draw = pul_readout_draw,
  .get_level = pul_readout_get_level,
  .input = pul_readout_input,
  .get_text = pul_readout_get_text,
  .get_typing = pul_readout_get_typing,
};
