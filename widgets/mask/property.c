#include "widgets/mask/property.h"

#include "runtime/base/format.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "widgets/mask/mapping.h"

#include <math.h>
#include <pango/pango.h>

#define MAX_POINTS 10000

static gboolean
parse_steady_color (const char *text, PulColor *out, GError **error)
{
  PangoColor color;
  guint16 alpha;

  if (!*text)
    *out = PUL_COLOR_AUTO;
  else if (pul_name_equal (text, "none") || pul_name_equal (text, "transparent"))
    *out = PUL_COLOR_NONE;
  else if (pango_color_parse_with_alpha (&color, &alpha, text))
    *out = alpha >> 8 ? (PulColor) (color.red >> 8) << 24 | (color.green >> 8) << 16
                            | (color.blue >> 8) << 8 | alpha >> 8
                      : PUL_COLOR_NONE;
  else
    return pul_fail (error, _ ("expected a colour such as #4a7fb5, white or none, found “%s”"),
                     text);
  return TRUE;
}

/* "red/white" blinks between the two, and "red/" between red and its opposite. */
gboolean
pul_color_parse (const char *text, PulColor *out, GError **error)
{
  const char *slash = strchr (text, '/');
  g_autofree char *first = slash ? g_strndup (text, slash - text) : NULL;
  PulColor colors[2];

  if (!slash || slash == text)
    return parse_steady_color (text, out, error);
  if (!parse_steady_color (first, &colors[0], error)
      || !parse_steady_color (slash + 1, &colors[1], error))
    return FALSE;
  if (!slash[1])
    colors[1] = colors[0] ^ 0xFFFFFF00;
  /* An upper half of 0 would not blink, so "none" is transparent white there. */
  *out = colors[0] | (colors[1] ? colors[1] : 0xFFFFFF00) << 32;
  return TRUE;
}

char *
pul_color_to_string (PulColor color)
{
  if (!(color & 0xFF))
    return g_strdup (color == PUL_COLOR_AUTO ? "" : "none");
  return (color & 0xFF) == 0xFF ? g_strdup_printf ("#%06x", (guint32) color >> 8)
                                : g_strdup_printf ("#%08x", (guint32) color);
}

char *
pul_coordinate_to_string (double number)
{
  char buffer[PUL_NUMBER_TEXT_SIZE];
  return g_strdup (pul_number_to_text (round (number * 100) / 100 + 0.0, FALSE, buffer));
}

char *
pul_points_to_string (const GArray *points)
{
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < points->len; i++)
    {
      g_autofree char *x = pul_coordinate_to_string (g_array_index (points, PulXY, i).x);
      g_autofree char *y = pul_coordinate_to_string (g_array_index (points, PulXY, i).y);
      g_string_append_printf (text, "%s%s,%s", i ? " " : "", x, y);
    }
  return g_string_free (text, FALSE);
}

static gboolean
parse_points (const char *text, GArray **field, GError **error)
{
  g_auto (GStrv) words = pul_split_words (text, " ,\t\n", NULL);
  guint count = words ? g_strv_length (words) : 0;
  if (count < 4 || count % 2 || count > 2 * MAX_POINTS)
    return pul_fail (error, _ ("expected 2 to %d points, written as x,y x,y"), MAX_POINTS);

  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PulXY));
  for (guint i = 0; i < count; i += 2)
    {
      PulXY point;
      if (!pul_parse_number (words[i], &point.x, error)
          || !pul_parse_number (words[i + 1], &point.y, error))
        return FALSE;
      if (fabs (point.x) > PUL_MAX_COORDINATE || fabs (point.y) > PUL_MAX_COORDINATE)
        return pul_fail (error, _ ("a point may lie at most %d pixels from the corner"),
                         PUL_MAX_COORDINATE);
      g_array_append_val (points, point);
    }
  g_clear_pointer (field, g_array_unref);
  *field = g_steal_pointer (&points);
  return TRUE;
}

static gboolean
parse_code (const char *text, PulCode *field, GError **error)
{
  PulCode code = { .given = *text != '\0' };
  if (text[strspn (text, "01-")] || strlen (text) > 64)
    return pul_fail (error, _ ("expected up to 64 bits, each 0, 1 or -, found “%s”"), text);

  for (const char *p = text; *p; p++)
    {
      code.mask = code.mask << 1 | (*p != '-');
      code.bits = code.bits << 1 | (*p == '1');
    }
  *field = code;
  return TRUE;
}

void
pul_binding_clear (PulBinding *self)
{
  pul_operand_clear (&self->operand);
  pul_sample_clear (&self->sample);
  *self = (PulBinding){ 0 };
}

gboolean
pul_binding_parse (PulBinding *self, const char *text, GError **error)
{
  PulOperand operand;
  if (!pul_operand_parse (text, &operand, error))
    return FALSE;

  pul_binding_clear (self);
  self->operand = operand;
  if (operand.constant.kind != PUL_KIND_NONE)
    self->sample = (PulSample){ operand.constant, 0, PUL_STATUS_GOOD };
  return TRUE;
}

gboolean
pul_binding_holds (const PulBinding *self)
{
  if (self->operand.condition)
    return pul_operand_condition_holds (&self->operand, &self->sample.value);
  return pul_value_is_number (&self->sample.value)
         && pul_value_to_double (&self->sample.value) != 0;
}

gboolean
pul_property_is_decisive (const PulProperty *self)
{
  return self->flags & PUL_PROPERTY_DECISIVE || pul_property_is_binding (self)
         || self->type == PUL_TYPE_FORMAT;
}

gboolean
pul_property_is_wording (const PulProperty *self)
{
  static const char *const names[] = { "text", "title", "label", "letter", "legend-format", NULL };

  return self->type == PUL_TYPE_TEXT
         && (g_strv_contains (names, self->name) || g_str_has_suffix (self->name, "-text")
             || g_str_has_suffix (self->name, "-mark"));
}

gboolean
pul_property_refers (const PulProperty *self, const char *text)
{
  if (*text == '@')
    return text[1] != '\0';
  if (self->type == PUL_TYPE_COLOR || self->type == PUL_TYPE_TINT
      || strcmp (self->name, "font") == 0)
    return strchr (text, '$') || (self->type == PUL_TYPE_TINT && *text == '#');
  return *text == '#' && pul_property_is_binding (self);
}

gsize
pul_placeholder_measure (const char *text)
{
  gsize length = 1;
  if (*text != '{' || g_ascii_isdigit (text[1]))
    return 0;
  while (g_ascii_isalnum (text[length]) || text[length] == '_' || (guchar) text[length] >= 0x80)
    length++;
  return length > 1 && text[length] == '}' ? length + 1 : 0;
}

gboolean
pul_text_has_placeholder (const char *text)
{
  for (const char *brace = text; (brace = strchr (brace, '{')); brace++)
    if (pul_placeholder_measure (brace))
      return TRUE;
  return FALSE;
}

static gboolean
parse_variable (const char *text, PulBinding *field, GError **error)
{
  if (*text && !pul_name_check (text, error))
    return FALSE;
  pul_binding_clear (field);
  field->operand.name = *text ? g_strdup (text) : NULL;
  return TRUE;
}

static gboolean
parse_number (const PulProperty *self, const char *text, double *field, GError **error)
{
  double number = NAN;
  if ((*text || self->initial) && !pul_parse_number (text, &number, error))
    return FALSE;
  if (self->min < self->max && (number < self->min || number > self->max))
    return pul_fail (error, _ ("expected a number from %g to %g, found “%s”"), self->min, self->max,
                     text);
  *field = number;
  return TRUE;
}

static gboolean
replace_text (char **field, const char *text)
{
  char *copy = g_strdup (text);
  g_free (*field);
  *field = copy;
  return TRUE;
}

static gboolean
parse_trimmed (const PulProperty *self, const char *text, gpointer field, GError **error)
{
  gint64 integer;

  switch (self->type)
    {
    case PUL_TYPE_NAME:
      return (!*text || pul_name_check (text, error)) && replace_text (field, text);
    case PUL_TYPE_NUMBER:
      return parse_number (self, text, field, error);
    case PUL_TYPE_INTEGER:
      if (!pul_parse_integer (text, (gint64) self->min, (gint64) self->max, &integer, error))
        return FALSE;
      *(int *) field = (int) integer;
      return TRUE;
    case PUL_TYPE_BOOLEAN:
      return pul_parse_boolean (text, field, error);
    case PUL_TYPE_CHOICE:
      return pul_parse_choice (text, self->choices, field, error);
    case PUL_TYPE_DURATION:
      return pul_parse_duration_between (text, (gint64) (self->min * G_USEC_PER_SEC),
                                         (gint64) (self->max * G_USEC_PER_SEC), field, error);
    case PUL_TYPE_COLOR:
      return pul_color_parse (text, field, error);
    case PUL_TYPE_VARIABLE:
      return parse_variable (text, field, error);
    case PUL_TYPE_OPERAND:
      return pul_binding_parse (field, text, error);
    case PUL_TYPE_MAPPING:
    case PUL_TYPE_TINT:
      return pul_mapping_parse (field, text, self->type == PUL_TYPE_TINT, error);
    case PUL_TYPE_POINTS:
      return parse_points (text, field, error);
    case PUL_TYPE_CODE:
      return parse_code (text, field, error);
    default:
      return replace_text (field, text);
    }
}

gboolean
pul_property_parse (const PulProperty *self, const char *text, gpointer field, GError **error)
{
  gsize length = strlen (text);
  if (length > PUL_MAX_TEXT_LENGTH && self->type != PUL_TYPE_POINTS)
    return pul_fail (error, _ ("a text may be at most %d bytes long"), PUL_MAX_TEXT_LENGTH);
  if (self->type == PUL_TYPE_TEXT)
    return replace_text (field, text);
  if (self->type == PUL_TYPE_FORMAT)
    return pul_format_check (text, error) && replace_text (field, text);

  g_autofree char *trimmed = pul_trim (g_strdup (text));
  return parse_trimmed (self, trimmed, field, error);
}

gboolean
pul_property_check (const PulProperty *self, const char *text, GError **error)
{
  PulMapping largest_field = { 0 };
  gboolean accepted = pul_property_parse (self, text, &largest_field, error);
  pul_property_clear (self, &largest_field);
  return accepted;
}

void
pul_property_clear (const PulProperty *self, gpointer field)
{
  if (self->type <= PUL_TYPE_PICTURE)
    g_clear_pointer ((char **) field, g_free);
  else if (self->type == PUL_TYPE_VARIABLE || self->type == PUL_TYPE_OPERAND)
    pul_binding_clear (field);
  else if (pul_property_is_binding (self))
    pul_mapping_clear (field);
  else if (self->type == PUL_TYPE_POINTS)
    g_clear_pointer ((GArray **) field, g_array_unref);
}
