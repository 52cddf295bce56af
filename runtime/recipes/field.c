#include "runtime/recipes/field.h"

#include "runtime/base/dates.h"
#include "runtime/base/format.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <math.h>

static const char *const types[] = {
  "number", "integer", "boolean", "text", "choice", "time", NULL
};

static const char *
read_text (PulXml *element, const char *attribute, const char *fallback)
{
  const char *text = pul_xml_get (element, attribute);

  return g_intern_string (text ? text : fallback);
}

static double
read_bound (PulXml *element, const char *attribute, PulProblems *problems)
{
  const char *text = pul_xml_get (element, attribute);
  g_autoptr (GError) error = NULL;
  double bound = NAN;

  if (text && !pul_parse_number (text, &bound, &error))
    pul_problems_error (problems, element->at, "%s: %s", attribute, error->message);
  return bound;
}

/* "slow, fast=5": one without a number has that after the one before it. */
static void
read_choices (PulRecipeField *self, PulXml *element, PulProblems *problems)
{
  const char *list = pul_xml_require (element, "choices", problems);

  self->choices = g_strsplit (list ? list : "", ",", -1);
  self->codes = g_new0 (gint64, g_strv_length (self->choices));
  for (guint i = 0; self->choices[i]; i++)
    {
      char *equals = strrchr (self->choices[i], '=');
      g_autoptr (GError) error = NULL;

      self->codes[i] = i ? self->codes[i - 1] + 1 : 0;
      if (equals)
        {
          *equals = '\0';
          pul_parse_integer (pul_trim (equals + 1), G_MININT32, G_MAXUINT32, &self->codes[i],
                             &error);
        }
      char *label = g_strdup (pul_trim (self->choices[i]));
      g_free (self->choices[i]);
      self->choices[i] = label;

      gboolean is_distinct = *label != '\0';
      for (guint j = 0; j < i; j++)
        is_distinct &=
            !pul_name_equal (self->choices[j], label) && self->codes[j] != self->codes[i];
      if (error || !is_distinct)
        pul_problems_error (problems, element->at, "choices: %s",
                            error ? error->message
                                  : _ ("each needs a text and a number of its own"));
    }
}

static void
read_limits (PulRecipeField *self, PulXml *element, const PulVariable *variable,
             PulProblems *problems)
{
  g_autoptr (GError) error = NULL;

  if (self->type == PUL_RECIPE_TEXT)
    self->length = (guint) pul_xml_get_integer (element, "length", 1, PUL_MAX_RECIPE_TEXT,
                                                PUL_MAX_RECIPE_TEXT, problems);
  if (self->type == PUL_RECIPE_CHOICE)
    read_choices (self, element, problems);
  if (self->type > PUL_RECIPE_INTEGER)
    return;

  self->min = read_bound (element, "min", problems);
  self->max = read_bound (element, "max", problems);
  self->unit = read_text (element, "unit", variable ? variable->unit : "");
  self->format = read_text (element, "format", variable ? variable->format : "");
  if (self->min > self->max)
    pul_problems_error (problems, element->at, _ ("“min” is above “max”"));
  if (pul_xml_get (element, "format") && !pul_format_check (self->format, &error))
    pul_problems_error (problems, element->at, "format: %s", error->message);
}

PulRecipeField *
pul_recipe_field_read (PulXml *element, const PulVariable *variable, GTimeZone *zone,
                       PulProblems *problems)
{
  const char *name = pul_xml_require (element, "name", problems);
  g_autofree char *key = pul_name_fold (name ? name : "");
  PulRecipeField *self = g_new0 (PulRecipeField, 1);
  g_autoptr (GError) error = NULL;

  *self = (PulRecipeField){ g_intern_string (name ? name : ""),
                            .key = g_intern_string (key),
                            .unit = "",
                            .format = "",
                            .min = NAN,
                            .max = NAN,
                            .zone = zone };
  if (name && !g_regex_match_simple ("^[\\p{L}0-9_]{1,100}$", name, 0, 0))
    pul_problems_error (problems, element->at,
                        _ ("a field's name is made of letters, digits and underscores"));
  self->title = read_text (element, "title",
                           variable && *variable->description ? variable->description : self->name);
  self->type = pul_xml_get_choice (
      element, "type", types,
      variable && variable->type == PUL_DATA_TEXT ? PUL_RECIPE_TEXT : PUL_RECIPE_NUMBER, problems);
  read_limits (self, element, variable, problems);

  const char *initial = pul_xml_get (element, "default");
  g_auto (PulValue) text = pul_value_text (initial ? initial : "");
  if (initial && !pul_recipe_field_accept (self, &text, &self->initial, &error))
    pul_problems_error (problems, element->at, "default: %s", error->message);
  return self;
}

PulRecipeField *
pul_recipe_field_new_constant (PulRecipeConstant constant, GTimeZone *zone)
{
  static const PulRecipeField constants[PUL_N_CONSTANTS] = {
    [PUL_CONSTANT_ID] = { "@ID", N_ ("Record number"), PUL_RECIPE_INTEGER },
    { "@NAME", N_ ("Name"), PUL_RECIPE_TEXT },
    { "@VERSION", N_ ("Version"), PUL_RECIPE_INTEGER },
    { "@LOCALTIME", N_ ("Time"), PUL_RECIPE_TIME },
    { "@UTCTIME", "UTC", PUL_RECIPE_TIME },
    { "@STATUS", N_ ("Status"), PUL_RECIPE_TEXT },
    { "@SOURCE", N_ ("Source"), PUL_RECIPE_TEXT },
    { "@LOADBY", N_ ("User"), PUL_RECIPE_TEXT },
    { "@TARGET", N_ ("Variable set"), PUL_RECIPE_TEXT },
    { "@CREATEDBY", N_ ("User"), PUL_RECIPE_TEXT },
    { "@NOTE", N_ ("Note"), PUL_RECIPE_TEXT },
    { "@COUNT", N_ ("Count"), PUL_RECIPE_INTEGER },
  };
  /* GLib keeps this zone for ever. */
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  const PulRecipeField *row = &constants[constant];

  return g_memdup2 (&(PulRecipeField){ row->name, row->title, row->type, constant, "", "", "",
                                       .min = NAN, .max = NAN, .length = PUL_MAX_RECIPE_TEXT,
                                       .zone = constant == PUL_CONSTANT_UTCTIME ? utc : zone },
                    sizeof (PulRecipeField));
}

void
pul_recipe_field_free (PulRecipeField *self)
{
  g_strfreev (self->choices);
  g_free (self->codes);
  pul_value_clear (&self->initial);
  g_free (self);
}

static gboolean
parse_time (const PulRecipeField *self, const char *text, PulValue *out, GError **error)
{
  PulWrittenDate date;
  gint64 moments[2];

  if (!pul_date_read (text, pul_date_guess_order (text), &date, error))
    return FALSE;
  if (date.is_local && !pul_zone_find_moments (self->zone, date.time, moments))
    return pul_fail (error, _ ("the clocks skip the time “%s”"), text);
  *out = pul_value_int ((date.is_local ? moments[0] : date.time) / G_USEC_PER_SEC);
  return TRUE;
}

static gboolean
convert_text (const PulRecipeField *self, const char *text, PulValue *out, GError **error)
{
  PulValue number = { 0 };
  int index = 0;

  if (!*text)
    return pul_fail (error, _ ("it has no value"));
  if (self->type == PUL_RECIPE_TIME)
    return parse_time (self, text, out, error);
  if (self->type <= PUL_RECIPE_INTEGER)
    return pul_value_parse_number (text, &number, error)
           && pul_recipe_field_convert (self, &number, out, error);

  while (self->choices && self->choices[index] && !pul_name_equal (self->choices[index], text))
    index++;
  if (self->choices
          ? !self->choices[index]
                && !pul_parse_choice (text, (const char *const *) self->choices, &index, error)
          : !pul_parse_boolean (text, &index, error))
    return FALSE;
  *out = self->choices ? pul_value_text (self->choices[index]) : pul_value_int (index);
  return TRUE;
}

static gboolean
convert_whole (const PulRecipeField *self, gint64 whole, PulValue *out)
{
  for (guint i = 0; self->choices && self->choices[i]; i++)
    if (self->codes[i] == whole)
      {
        *out = pul_value_text (self->choices[i]);
        return TRUE;
      }
  if (self->choices || (self->type == PUL_RECIPE_BOOLEAN && whole != 0 && whole != 1)
      || (self->type == PUL_RECIPE_TIME
          && (whole < PUL_EARLIEST_TIME / G_USEC_PER_SEC
              || whole > PUL_LATEST_TIME / G_USEC_PER_SEC)))
    return FALSE;
  *out = pul_value_int (whole);
  return TRUE;
}

gboolean
pul_recipe_field_convert (const PulRecipeField *self, const PulValue *value, PulValue *out,
                          GError **error)
{
  g_autofree char *text = pul_value_to_string (value);
  double number = pul_value_to_double (value);

  if (value->kind == PUL_KIND_NONE)
    return pul_fail (error, _ ("it has no value"));
  if (self->type == PUL_RECIPE_TEXT)
    *out = pul_value_text (text);
  /* By way of its text, the float 0.1 does not become 0.10000000149. */
  else if (value->kind == PUL_KIND_TEXT
           || (value->kind == PUL_KIND_FLOAT && self->type == PUL_RECIPE_NUMBER))
    return convert_text (self, text, out, error);
  else if (value->kind == PUL_KIND_INT ? convert_whole (self, value->i, out)
                                       : number == floor (number) && fabs (number) < 0x1p63
                                             && convert_whole (self, (gint64) number, out))
    return TRUE;
  else if (self->type == PUL_RECIPE_NUMBER && isfinite (number))
    *out = pul_value_real (number);
  else
    return pul_fail (error, _ ("%s is no value of this field, whose type is %s"), text,
                     types[self->type]);
  return TRUE;
}

gboolean
pul_recipe_field_accept (const PulRecipeField *self, const PulValue *value, PulValue *out,
                         GError **error)
{
  g_auto (PulValue) converted = { 0 };
  char limit[PUL_NUMBER_TEXT_SIZE];

  if (!pul_recipe_field_convert (self, value, &converted, error))
    return FALSE;
  if (pul_value_to_double (&converted) < self->min)
    return pul_fail (error, _ ("the lowest value allowed is %s"),
                     pul_number_to_text (self->min, FALSE, limit));
  if (pul_value_to_double (&converted) > self->max)
    return pul_fail (error, _ ("the highest value allowed is %s"),
                     pul_number_to_text (self->max, FALSE, limit));
  if (self->type == PUL_RECIPE_TEXT && g_utf8_strlen (converted.text, -1) > self->length)
    return pul_fail (error, _ ("it holds at most %u characters"), self->length);
  *out = pul_value_copy (&converted);
  return TRUE;
}

gboolean
pul_recipe_field_suits (const PulRecipeField *self, const PulVariable *variable)
{
  return variable->type == PUL_DATA_TEXT
             ? self->type >= PUL_RECIPE_TEXT
             : pul_variable_is_number (variable) && self->type != PUL_RECIPE_TEXT;
}

PulValue
pul_recipe_field_encode (const PulRecipeField *self, const PulValue *value,
                         const PulVariable *variable)
{
  g_autofree char *text = pul_recipe_field_spell (self, value);

  if (variable->type == PUL_DATA_TEXT)
    return pul_value_text (text);
  for (guint i = 0; self->choices && self->choices[i]; i++)
    if (strcmp (self->choices[i], text) == 0)
      return pul_value_int (self->codes[i]);
  return pul_value_copy (value);
}

char *
pul_recipe_field_spell (const PulRecipeField *self, const PulValue *value)
{
  g_auto (PulValue) converted = { 0 };

  if (!pul_recipe_field_convert (self, value, &converted, NULL))
    return pul_value_to_string (value);
  return self->type == PUL_RECIPE_TIME
             ? pul_time_format (converted.i * G_USEC_PER_SEC, self->zone, "%Y-%m-%d %H:%M:%S")
             : pul_value_to_string (&converted);
}

char *
pul_recipe_field_show (const PulRecipeField *self, const PulSample *sample, gboolean exact)
{
  g_auto (PulValue) value = { 0 };
  gboolean fits = (exact ? pul_recipe_field_accept
                         : pul_recipe_field_convert) (self, &sample->value, &value, NULL);

  if (pul_sample_is_bad (sample) || !sample->value.kind)
    return g_strconcat ("? ", _ ("no value"), NULL);

  g_autofree char *text = fits && self->type == PUL_RECIPE_BOOLEAN
                              ? g_strdup (value.i ? _ ("Yes") : _ ("No"))
                          : fits && !exact && *self->format
                              ? g_strstrip (pul_format_value_in (self->format, &value, self->zone))
                              : pul_recipe_field_spell (self, &sample->value);
  return g_strconcat (!pul_sample_is_good (sample) ? "? "
                      : exact && !fits             ? "✗ "
                                                   : "",
                      text, sample->status == PUL_STATUS_BY_HAND ? " ✎" : "", NULL);
}

char *
pul_recipe_field_get_heading (const PulRecipeField *self)
{
  return *self->unit ? g_strdup_printf ("%s [%s]", self->title, self->unit)
                     : g_strdup (self->constant ? _ (self->title) : self->title);
}
