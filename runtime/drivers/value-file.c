#include "runtime/drivers/value-file.h"

#include "runtime/base/moment.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"

struct PulValueFile
{
  char *text;
  GHashTable *lines; /* by name */
  gboolean cut;
};

/* Leaves *@cursor at the separator or the end. NULL if quotation marks do not enclose the field. */
static char *
take_field (const char **cursor, const char *separators)
{
  const char *p = *cursor + strspn (*cursor, " ");
  if (*p != '"')
    {
      *cursor = p + strcspn (p, separators);
      return pul_trim (g_strndup (p, *cursor - p));
    }

  g_autoptr (GString) field = g_string_new (NULL);
  for (p++; *p && (*p != '"' || p[1] == '"'); p++)
    {
      p += *p == '"';
      g_string_append_c (field, *p);
    }
  if (!*p)
    return NULL;
  *cursor = p + 1 + strspn (p + 1, " ");
  return !**cursor || strchr (separators, **cursor) ? g_strdup (field->str) : NULL;
}

static void
add_line (PulValueFile *self, const char *text, guint number, gboolean cut)
{
  g_autofree char *name = take_field (&text, "=,;\t");
  if (!name)
    return;

  /* Tabs before an equals sign only align it. */
  if (text[strspn (text, " \t")] == '=')
    text += strspn (text, " \t");
  PulValueLine line = { number, 0, cut, *text, text + (*text != '\0') };
  if (line.separator == '=')
    line.rest += strspn (line.rest, " \t");

  PulValueLine *first = g_hash_table_lookup (self->lines, name);
  if (first)
    first->repeated_on = number;
  else
    g_hash_table_insert (self->lines, g_steal_pointer (&name), g_memdup2 (&line, sizeof line));
}

PulValueFile *
pul_value_file_new (char *text)
{
  PulValueFile *self = g_new0 (PulValueFile, 1);
  PulLocation at = { 0 };

  self->text = text;
  self->lines = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, g_free);
  for (char *rest = text, *line; (line = pul_text_next_line (&rest, "#;", &at));)
    {
      self->cut = rest == NULL;
      add_line (self, line, at.line, self->cut);
    }
  return self;
}

void
pul_value_file_free (PulValueFile *self)
{
  g_hash_table_unref (self->lines);
  g_free (self->text);
  g_free (self);
}

const PulValueLine *
pul_value_file_find (const PulValueFile *self, const char *name)
{
  return g_hash_table_lookup (self->lines, name);
}

static gboolean
is_missing_from (gpointer name, gpointer line, gpointer lines)
{
  return !g_hash_table_contains (lines, name);
}

gboolean
pul_value_file_falls_short (const PulValueFile *self, const PulValueFile *before)
{
  return (self->cut && !before->cut)
         || g_hash_table_find (before->lines, is_missing_from, self->lines);
}

/* Semicolons are the mark of a country with decimal commas; elsewhere 1,234 may be a thousand. */
static gboolean
may_group_thousands (const char *text, char separator)
{
  return separator != ';' && strchr (text, ',')
         && g_regex_match_simple ("(^|[ +-])[1-9][0-9]{0,2},[0-9]{3}( |$)", text, 0, 0);
}

static gboolean
is_whole (const PulValue *value)
{
  guint64 unused;
  if (value->kind != PUL_KIND_ARRAY)
    return pul_value_to_bits (value, &unused);
  for (gsize i = 0; i < value->array->count; i++)
    if (!is_whole (&value->array->items[i]))
      return FALSE;
  return TRUE;
}

static gboolean
parse_numbers (char *text, char separator, PulDataType type, guint count, PulValue *out,
               GError **error)
{
  static const char *const truths[] = { "false", "true", NULL };
  g_auto (PulValue) written = { 0 };
  int truth;

  if (may_group_thousands (text, separator))
    return pul_fail (
        error, _ ("the comma in “%s” may mark decimals or thousands; write a decimal point"), text);
  if (separator != ',')
    g_strdelimit (text, ",", '.');

  if (count == 1 && pul_parse_choice (text, truths, &truth, NULL))
    written = pul_value_int (truth);
  else if (!pul_value_parse (text, type, count, &written, error))
    return FALSE;
  if (pul_data_type_is_integer (type) && !is_whole (&written))
    return pul_fail (error, _ ("%s does not fit the type %s"), text, pul_data_type_name (type));
  return pul_value_fit (&written, type, out, error);
}

/* A decimal status is not taken, since it could be the decimals of a value that a comma split. */
static gboolean
parse_quality (const char *text, guint32 *status, GError **error)
{
  static const guint32 statuses[] = { PUL_STATUS_BAD, PUL_STATUS_UNCERTAIN, PUL_STATUS_GOOD };
  int quality = PUL_QUALITY_GOOD;
  guint64 word;

  if (!*text || pul_parse_choice (text, pul_quality_names, &quality, NULL))
    *status = statuses[quality];
  else if (g_ascii_strncasecmp (text, "0x", 2) == 0 && pul_parse_hex (text, &word, NULL)
           && word <= G_MAXUINT16)
    *status = word;
  else
    return pul_fail (
        error, _ ("expected good, uncertain, bad or a status such as 0xC0, found “%s”"), text);
  return TRUE;
}

static gboolean
looks_like_date (const char *text)
{
  return strspn (text, "0123456789") == 4 && text[4] == '-';
}

static gboolean
parse_time (const char *text, GTimeZone *zone, gint64 *time, GError **error)
{
  return !*text || (looks_like_date (text) && pul_parse_time (text, zone, 0, time, NULL))
         || pul_fail (error, _ ("expected a time such as 2026-01-05T08:00:00, found “%s”"), text);
}

static gboolean
split_rest (const PulValueLine *self, GPtrArray *fields, GError **error)
{
  const char *separators = self->separator == '=' ? ";" : (const char[]){ self->separator, '\0' };
  for (const char *p = self->rest; *p || fields->len < 3; p += *p != '\0')
    {
      char *field = take_field (&p, separators);
      if (!field)
        return pul_fail (error, _ ("a quotation mark is not closed"));
      g_ptr_array_add (fields, field);
      if (fields->len > 3 && *field)
        return pul_fail (error, _ ("the line has more than a name, a value, a quality and a time"));
    }
  return TRUE;
}

gboolean
pul_value_line_parse (const PulValueLine *self, PulDataType type, guint count, GTimeZone *zone,
                      PulSample *sample, GError **error)
{
  g_autoptr (GPtrArray) fields = g_ptr_array_new_with_free_func (g_free);
  if (self->repeated_on)
    return pul_fail (error, _ ("the name comes again on line %u"), self->repeated_on);
  if (!split_rest (self, fields, error))
    return FALSE;

  char **texts = (char **) fields->pdata;
  gboolean time_first = looks_like_date (texts[1]);
  if (!parse_quality (texts[time_first ? 2 : 1], &sample->status, error)
      || !parse_time (texts[time_first ? 1 : 2], zone, &sample->time, error))
    return FALSE;

  if (pul_sample_is_bad (sample))
    return TRUE;
  if (type != PUL_DATA_TEXT)
    return parse_numbers (texts[0], self->separator, type, count, &sample->value, error);
  sample->value = pul_value_text (texts[0]);
  return TRUE;
}
