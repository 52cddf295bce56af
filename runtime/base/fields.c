#include "runtime/base/fields.h"

#include "runtime/base/text-file.h"
#include "runtime/base/text.h"

#include <csv.h>

const char *
pul_field (const PulFields *self, guint index)
{
  return index < self->count ? self->texts->pdata[index] : "";
}

char *
pul_field_number (const PulFields *self, guint index)
{
  return g_strdelimit (g_strdup (pul_field (self, index)), self->separator == ',' ? "" : ",", '.');
}

gboolean
pul_fields_check_count (const PulFields *self, guint max, GError **error)
{
  if (self->count > max)
    return pul_fail (error,
                     _ ("the line has more than %u fields; a text that holds the separator needs "
                        "quotation marks"),
                     max);
  return TRUE;
}

/* The first separator that follows something, on a line that is not a comment. */
static char
find_separator (const char *text)
{
  while (*text)
    {
      text += strspn (text, " \t\n");
      const char *found = text + strcspn (text, ",;\t\n");
      if (*text != '#' && *text != ';' && *found && *found != '\n')
        {
          const char *after_tabs = found + strspn (found, " \t");
          return *(*found == '\t' && *after_tabs == ',' ? after_tabs : found);
        }
      text += strcspn (text, "\n");
    }
  return ',';
}

static void
on_field (void *text, size_t length, void *data)
{
  PulFields *fields = data;
  char *field = pul_trim (g_strndup (length ? text : "", length));
  g_ptr_array_add (fields->texts, field);
  if (*field)
    fields->count = fields->texts->len;
}

static gboolean
split (PulFields *fields, const char *line, char quote, GError **error)
{
  struct csv_parser parser;
  csv_init (&parser, CSV_STRICT_FINI);
  csv_set_delim (&parser, fields->separator);
  csv_set_quote (&parser, quote);
  g_ptr_array_set_size (fields->texts, 0);
  fields->count = 0;
  fields->line = line;

  csv_parse (&parser, line, strlen (line), on_field, NULL, fields);
  guint complete = fields->texts->len;
  csv_parse (&parser, &fields->separator, 1, on_field, NULL, fields);
  csv_free (&parser);
  return fields->texts->len > complete || pul_fail (error, _ ("a quotation mark is not closed"));
}

gboolean
pul_fields_read_file (const char *path, const char *encoding, PulFieldsFunc func, gpointer data,
                      PulProblems *problems)
{
  return pul_fields_read_quoted (path, encoding, '"', func, data, problems);
}

gboolean
pul_fields_read_quoted (const char *path, const char *encoding, char quote, PulFieldsFunc func,
                        gpointer data, PulProblems *problems)
{
  g_autofree char *text = pul_text_file_read (path, encoding, problems);
  if (!text)
    return FALSE;

  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  PulFields fields = { pul_location (path, 0), find_separator (text), 0, texts };
  for (char *rest = text, *line; (line = strsep (&rest, "\n"));)
    {
      GError *error = NULL;
      char first = line[strspn (line, " \t")];
      fields.at.line++;
      if (first == '#' || (first == ';' && fields.separator != ';')
          || g_str_has_prefix (line, "sep="))
        continue;
      if (!split (&fields, line, quote, &error) || (fields.count && !func (&fields, data, &error)))
        pul_problems_take (problems, fields.at, &error);
    }
  return TRUE;
}
