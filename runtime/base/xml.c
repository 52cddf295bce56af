#include "runtime/base/xml.h"

#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"

#include <libxml/parser.h>

#define MAX_DEPTH 64

typedef struct
{
  xmlParserCtxt *parser;
  const char *path;
  PulProblems *problems;
  gboolean failed;
  PulXml *root;
  GPtrArray *open;
  GString *stray;   /* text since the last tag */
  GString *outside; /* comments before or after the root */
} Reader;

static void
clear_attribute (gpointer data)
{
  PulAttribute *attribute = data;
  g_free (attribute->name);
  g_free (attribute->value);
}

void
pul_xml_free (PulXml *self)
{
  g_free (self->name);
  g_free (self->text);
  g_free (self->prolog);
  g_free (self->epilog);
  g_array_unref (self->attributes);
  g_clear_pointer (&self->questions, g_array_unref);
  g_ptr_array_unref (self->children);
  g_free (self);
}

static void
refuse (Reader *reader, int line, const char *message)
{
  if (!reader->failed)
    pul_problems_error (reader->problems, (PulLocation){ reader->path, MAX (line, 1) }, "%s",
                        message);
  reader->failed = TRUE;
}

PulXml *
pul_xml_new (const char *name)
{
  PulXml *self = g_new0 (PulXml, 1);
  self->name = g_strdup (name);
  self->attributes = g_array_new (FALSE, FALSE, sizeof (PulAttribute));
  g_array_set_clear_func (self->attributes, clear_attribute);
  self->children = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_xml_free);
  return self;
}

static PulXml *
add_node (Reader *reader)
{
  PulXml *node = pul_xml_new (NULL);
  node->at = (PulLocation){ reader->path, reader->parser->input->line };
  if (reader->open->len)
    g_ptr_array_add (((PulXml *) reader->open->pdata[reader->open->len - 1])->children, node);
  return node;
}

static void
flush_stray_text (Reader *reader)
{
  if (*g_strstrip (reader->stray->str))
    add_node (reader)->text = g_markup_escape_text (reader->stray->str, -1);
  g_string_truncate (reader->stray, 0);
}

static void
on_start (void *data, const xmlChar *name, const xmlChar **attributes)
{
  Reader *reader = data;
  if (reader->open->len >= MAX_DEPTH)
    {
      refuse (reader, reader->parser->input->line, _ ("elements are nested too deeply"));
      xmlStopParser (reader->parser);
      return;
    }

  flush_stray_text (reader);
  PulXml *node = add_node (reader);
  node->name = g_strdup ((const char *) name);
  for (; attributes && attributes[0]; attributes += 2)
    {
      PulAttribute attribute = { g_strdup ((const char *) attributes[0]),
                                 g_strdup ((const char *) attributes[1]), FALSE };
      g_array_append_val (node->attributes, attribute);
    }
  if (!reader->root)
    {
      reader->root = node;
      node->prolog = g_strdup (reader->outside->str);
      g_string_truncate (reader->outside, 0);
    }
  g_ptr_array_add (reader->open, node);
}

static void
on_end (void *data, const xmlChar *name)
{
  Reader *reader = data;
  flush_stray_text (reader);
  if (reader->open->len)
    g_ptr_array_set_size (reader->open, (int) reader->open->len - 1);
}

static void
on_text (void *data, const xmlChar *text, int length)
{
  g_string_append_len (((Reader *) data)->stray, (const char *) text, length);
}

static void
on_comment (void *data, const xmlChar *text)
{
  Reader *reader = data;
  flush_stray_text (reader);
  if (reader->open->len)
    add_node (reader)->text = g_strdup_printf ("<!--%s-->", text);
  else
    g_string_append_printf (reader->outside, "<!--%s-->\n", text);
}

/* Without a document type there are no entities to expand and no other files to load. */
static void
on_doctype (void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
  Reader *reader = data;
  refuse (reader, reader->parser->input->line, _ ("a document type declaration is not allowed"));
  xmlStopParser (reader->parser);
}

G_GNUC_PRINTF (2, 3) static void on_error (void *data, const char *format, ...)
{
  Reader *reader = data;
  const xmlError *error = &reader->parser->lastError;
  g_autofree char *cause = g_utf8_make_valid (error->message ? error->message : "", -1);
  g_autofree char *message = g_strdup_printf (_ ("broken XML: %s"), g_strstrip (cause));
  refuse (reader, error->line, message);
}

static gboolean
check_root (PulXml *self, const char *root, int format, PulProblems *problems)
{
  if (!pul_xml_is (self, root))
    {
      pul_problems_error (problems, self->at, _ ("expected <%s>, found <%s>"), root, self->name);
      return FALSE;
    }
  if (!pul_xml_require (self, "format", problems))
    return FALSE;

  gint64 found = pul_xml_get_integer (self, "format", 1, G_MAXINT, 0, problems);
  if (found > format)
    pul_problems_error (
        problems, self->at,
        _ ("format %d was written by a newer Pulpit; this one reads up to format %d"), (int) found,
        format);
  return found >= 1 && found <= format;
}

PulXml *
pul_xml_parse (const char *text, const char *path, const char *root, int format,
               PulProblems *problems)
{
  g_autoptr (GPtrArray) open = g_ptr_array_new ();
  g_autoptr (GString) stray = g_string_new (NULL);
  g_autoptr (GString) outside = g_string_new (NULL);
  Reader reader = {
    xmlNewParserCtxt (), g_intern_string (path), problems, FALSE, NULL, open, stray, outside
  };

  /* XML allows nothing before its declaration, but editors leave empty lines there. Blanking the
   * declaration keeps the line numbers, and the text is UTF-8 whatever it says. */
  g_autofree char *source = g_strconcat (text, "\n", NULL);
  char *start = source + strspn (source, " \t\n");
  const char *end = g_str_has_prefix (start, "<?xml") ? strstr (start, "?>") : NULL;
  for (char *p = start; end && p < end + 2; p++)
    if (*p != '\n')
      *p = ' ';

  *reader.parser->sax = (xmlSAXHandler){
    .startElement = on_start,
    .endElement = on_end,
    .characters = on_text,
    .comment = on_comment,
    .internalSubset = on_doctype,
    .error = on_error,
    .initialized = 1,
  };
  reader.parser->userData = &reader;
  xmlFreeDoc (xmlCtxtReadDoc (reader.parser, (const xmlChar *) source, NULL, "UTF-8",
                              XML_PARSE_NONET | XML_PARSE_NOENT));
  if (!reader.root || !reader.parser->wellFormed)
    refuse (&reader, 1, _ ("this is not an XML file"));
  xmlFreeParserCtxt (reader.parser);

  g_autoptr (PulXml) self = reader.root;
  if (reader.failed || !self || !check_root (self, root, format, problems))
    return NULL;
  self->epilog = g_strdup (outside->str);
  return g_steal_pointer (&self);
}

char *
pul_xml_find_declared_encoding (GBytes *bytes)
{
  g_autofree char *head =
      g_strndup (g_bytes_get_data (bytes, NULL), MIN (g_bytes_get_size (bytes), 100));
  const char *found = head && g_str_has_prefix (head, "<?xml") ? strstr (head, "encoding=") : NULL;
  if (!found || !found[strlen ("encoding=")])
    return NULL;

  found += strlen ("encoding=") + 1;
  /* An editor that saves in a code page leaves "UTF-8" standing. */
  return g_ascii_strncasecmp (found, "utf", 3) == 0 ? NULL
                                                    : g_strndup (found, strcspn (found, "\"'"));
}

PulXml *
pul_xml_read (const char *path, const char *root, int format, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = pul_file_read (path, PUL_MAX_XML_FILE_SIZE, &error);
  if (!bytes)
    {
      pul_problems_take (problems, pul_location (path, 0), &error);
      return NULL;
    }
  g_autofree char *encoding = pul_xml_find_declared_encoding (bytes);
  g_autofree char *text = pul_text_decode (bytes, path, encoding, problems);
  return text ? pul_xml_parse (text, path, root, format, problems) : NULL;
}

gboolean
pul_xml_is (const PulXml *self, const char *name)
{
  return self->name && g_ascii_strcasecmp (self->name, name) == 0;
}

static void
clear_question (gpointer data)
{
  g_free (((PulQuestion *) data)->fallback);
  g_strfreev (((PulQuestion *) data)->choices);
}

void
pul_xml_note_questions (PulXml *self)
{
  g_clear_pointer (&self->questions, g_array_unref);
  self->questions = g_array_new (FALSE, FALSE, sizeof (PulQuestion));
  g_array_set_clear_func (self->questions, clear_question);
  for (guint i = 0; i < self->attributes->len; i++)
    g_array_index (self->attributes, PulAttribute, i).asked = FALSE;
}

/* Takes what @question holds. The first of a name counts. */
static void
note (PulXml *self, PulQuestion question)
{
  for (guint i = 0; i < self->questions->len; i++)
    if (strcmp (g_array_index (self->questions, PulQuestion, i).name, question.name) == 0)
      {
        clear_question (&question);
        return;
      }
  question.name = g_intern_string (question.name);
  g_array_append_val (self->questions, question);
}

void
pul_xml_set (PulXml *self, const char *name, const char *value)
{
  guint i = 0;
  while (i < self->attributes->len
         && g_ascii_strcasecmp (g_array_index (self->attributes, PulAttribute, i).name, name) != 0)
    i++;

  PulAttribute attribute = { g_strdup (name), g_strdup (value), FALSE };
  if (i < self->attributes->len)
    g_array_remove_index (self->attributes, i);
  if (*attribute.value)
    g_array_insert_val (self->attributes, i, attribute);
  else
    clear_attribute (&attribute);
}

const char *
pul_xml_get (PulXml *self, const char *name)
{
  if (self->questions)
    note (self, (PulQuestion){ name });
  for (guint i = 0; i < self->attributes->len; i++)
    {
      PulAttribute *attribute = &g_array_index (self->attributes, PulAttribute, i);
      if (g_ascii_strcasecmp (attribute->name, name) == 0)
        {
          attribute->asked = TRUE;
          return *pul_trim (attribute->value) ? attribute->value : NULL;
        }
    }
  return NULL;
}

const char *
pul_xml_require (PulXml *self, const char *name, PulProblems *problems)
{
  const char *value = pul_xml_get (self, name);
  if (!value)
    pul_problems_error (problems, self->at, _ ("<%s> needs the attribute “%s”"), self->name, name);
  return value;
}

static void
report_attribute (PulXml *self, const char *name, GError *error, PulProblems *problems)
{
  pul_problems_error (problems, self->at, "%s: %s", name, error->message);
  g_error_free (error);
}

gint64
pul_xml_get_integer (PulXml *self, const char *name, gint64 min, gint64 max, gint64 fallback,
                     PulProblems *problems)
{
  if (self->questions && fallback >= min)
    note (self, (PulQuestion){ name, g_strdup_printf ("%" G_GINT64_FORMAT, fallback) });

  const char *text = pul_xml_get (self, name);
  GError *error = NULL;
  if (text && !pul_parse_integer (text, min, max, &fallback, &error))
    report_attribute (self, name, error, problems);
  return fallback;
}

gint64
pul_xml_get_duration (PulXml *self, const char *name, gint64 min_us, gint64 max_us, gint64 fallback,
                      PulProblems *problems)
{
  if (self->questions && fallback > 0)
    note (self, (PulQuestion){ name, pul_duration_to_string (fallback) });

  const char *text = pul_xml_get (self, name);
  GError *error = NULL;
  if (text && !pul_parse_duration_between (text, min_us, max_us, &fallback, &error))
    report_attribute (self, name, error, problems);
  return fallback;
}

gboolean
pul_xml_get_boolean (PulXml *self, const char *name, gboolean fallback, PulProblems *problems)
{
  if (self->questions)
    note (self, (PulQuestion){ name, g_strdup (fallback ? "true" : "false"), NULL, TRUE });

  const char *text = pul_xml_get (self, name);
  GError *error = NULL;
  if (text && !pul_parse_boolean (text, &fallback, &error))
    report_attribute (self, name, error, problems);
  return fallback;
}

int
pul_xml_get_choice (PulXml *self, const char *name, const char *const *choices, int fallback,
                    PulProblems *problems)
{
  if (self->questions)
    note (self, (PulQuestion){ name, g_strdup (choices[fallback]), g_strdupv ((char **) choices) });

  const char *text = pul_xml_get (self, name);
  GError *error = NULL;
  if (text && !pul_parse_choice (text, choices, &fallback, &error))
    report_attribute (self, name, error, problems);
  return fallback;
}

void
pul_xml_report_unasked (const PulXml *self, PulProblems *problems)
{
  for (guint i = 0; i < self->attributes->len; i++)
    {
      const PulAttribute *attribute = &g_array_index (self->attributes, PulAttribute, i);
      if (!attribute->asked)
        pul_problems_error (problems, self->at, _ ("unknown attribute “%s” of <%s>"),
                            attribute->name, self->name);
    }
}

void
pul_xml_report_unknown (const PulXml *self, PulProblems *problems)
{
  if (self->name)
    pul_problems_error (problems, self->at, _ ("unknown element <%s>"), self->name);
  else if (!g_str_has_prefix (self->text, "<!--"))
    pul_problems_error (problems, self->at, _ ("stray text “%s”"), self->text);
}

void
pul_xml_append_attribute (GString *out, const char *name, const char *value)
{
  g_string_append_printf (out, " %s=\"", name);
  for (const char *p = value; *p; p++)
    {
      if (*p == '&')
        g_string_append (out, "&amp;");
      else if (*p == '<')
        g_string_append (out, "&lt;");
      else if (*p == '"')
        g_string_append (out, "&quot;");
      else if (*p == '\n' || *p == '\t' || *p == '\r')
        g_string_append_printf (out, "&#%d;", *p);
      /* XML has no way to write the other control characters. */
      else if ((guchar) *p >= ' ')
        g_string_append_c (out, *p);
    }
  g_string_append_c (out, '"');
}

void
pul_xml_append (GString *out, const PulXml *self, int depth)
{
  g_string_append_printf (out, "%*s", 2 * depth, "");
  if (!self->name)
    {
      g_string_append_printf (out, "%s\n", self->text);
      return;
    }

  g_string_append_printf (out, "<%s", self->name);
  for (guint i = 0; i < self->attributes->len; i++)
    {
      const PulAttribute *attribute = &g_array_index (self->attributes, PulAttribute, i);
      pul_xml_append_attribute (out, attribute->name, attribute->value);
    }
  g_string_append (out, self->children->len ? ">\n" : "/>\n");
  for (guint i = 0; i < self->children->len; i++)
    pul_xml_append (out, self->children->pdata[i], depth + 1);
  if (self->children->len)
    g_string_append_printf (out, "%*s</%s>\n", 2 * depth, "", self->name);
}

char *
pul_xml_to_string (const PulXml *self)
{
  GString *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  g_string_append (out, self->prolog);
  pul_xml_append (out, self, 0);
  g_string_append (out, self->epilog);
  return g_string_free (out, FALSE);
}
