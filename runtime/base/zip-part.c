#include "runtime/base/zip-part.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gstdio.h>
#include <libxml/xmlreader.h>

/* Real sheets pack to a tenth or a fiftieth; a zip bomb packs to a thousandth. */
#define MAX_RATIO 200
#define ALLOWANCE ((gint64) 16 << 20)
#define MAX_TEXT_SIZE ((gsize) 1 << 20)

struct PulZipPart
{
  struct archive *archive;
  xmlTextReader *reader;
  char *name;
  gint64 size;
  gint64 done;
  gint64 limit;
  gboolean damaged;
  gboolean too_large;
};

static int
on_read (void *data, char *buffer, int length)
{
  PulZipPart *self = data;
  la_ssize_t got = archive_read_data (self->archive, buffer, length);
  self->done += MAX (got, 0);
  self->damaged |= got < 0;
  self->too_large |= self->done > self->limit;
  return self->damaged || self->too_large ? 0 : (int) got;
}

static void
on_error (void *data, const char *message, xmlParserSeverities severity,
          xmlTextReaderLocatorPtr locator)
{
  ((PulZipPart *) data)->damaged |= severity == XML_PARSER_SEVERITY_ERROR;
}

PulZipPart *
pul_zip_part_open (const char *path, const char *name)
{
  GStatBuf info;
  struct archive_entry *entry;
  PulZipPart *self = g_new0 (PulZipPart, 1);
  self->name = g_strdup (name);
  self->limit = ALLOWANCE + (g_stat (path, &info) == 0 ? info.st_size * MAX_RATIO : 0);
  self->archive = archive_read_new ();
  archive_read_support_format_zip_seekable (self->archive);

  gboolean opened = archive_read_open_filename (self->archive, path, 1 << 16) == ARCHIVE_OK;
  for (int status; opened
                   && (status = archive_read_next_header (self->archive, &entry),
                      status == ARCHIVE_OK || status == ARCHIVE_WARN);)
    if (archive_entry_pathname (entry)
        && g_ascii_strcasecmp (archive_entry_pathname (entry), name) == 0)
      {
        self->size = archive_entry_size (entry);
        self->too_large = self->size > self->limit;
        self->reader = xmlReaderForIO (on_read, NULL, self, NULL, NULL, XML_PARSE_NONET);
        break;
      }
  if (self->reader)
    xmlTextReaderSetErrorHandler (self->reader, on_error, self);
  else
    self->damaged = TRUE;
  return self;
}

void
pul_zip_part_free (PulZipPart *self)
{
  xmlFreeTextReader (self->reader);
  archive_read_free (self->archive);
  g_free (self->name);
  g_free (self);
}

/* The type of the next node inside the element at @depth, or 0. */
static int
advance (PulZipPart *self, int depth)
{
  if (self->damaged || self->too_large
      || (xmlTextReaderDepth (self->reader) == depth
          && xmlTextReaderIsEmptyElement (self->reader) == 1))
    return 0;
  int status = xmlTextReaderRead (self->reader);
  int type = status == 1 ? xmlTextReaderNodeType (self->reader) : 0;
  /* No workbook has a document type, whose entities could expand without bound. */
  self->damaged |= status < 0 || type == XML_READER_TYPE_DOCUMENT_TYPE;
  return !self->damaged && xmlTextReaderDepth (self->reader) > depth ? type : 0;
}

gboolean
pul_zip_part_next (PulZipPart *self, int depth)
{
  for (int type; (type = advance (self, depth));)
    if (type == XML_READER_TYPE_ELEMENT)
      return TRUE;
  return FALSE;
}

int
pul_zip_part_get_depth (PulZipPart *self)
{
  return xmlTextReaderDepth (self->reader);
}

gboolean
pul_zip_part_is (PulZipPart *self, const char *element)
{
  return strcmp ((const char *) xmlTextReaderCurrentNode (self->reader)->name, element) == 0;
}

const char *
pul_zip_part_get (PulZipPart *self, const char *attribute)
{
  for (const xmlAttr *each = xmlTextReaderCurrentNode (self->reader)->properties; each;
       each = each->next)
    if (strcmp ((const char *) each->name, attribute) == 0 && each->children
        && each->children->content)
      return (const char *) each->children->content;
  return "";
}

void
pul_zip_part_read_text (PulZipPart *self, GString *text)
{
  for (int depth = pul_zip_part_get_depth (self), type; (type = advance (self, depth));)
    {
      const xmlChar *value = xmlTextReaderConstValue (self->reader);
      if (value && type != XML_READER_TYPE_COMMENT)
        g_string_append (text, (const char *) value);
      self->too_large |= text->len > MAX_TEXT_SIZE;
    }
}

gboolean
pul_zip_part_check (const PulZipPart *self, GError **error)
{
  if (self->too_large)
    return pul_fail (error, _ ("the workbook's part %s unpacks to more than is plausible"),
                     self->name);
  if (self->damaged)
    return pul_fail (error,
                     _ ("this is not a sound xlsx workbook: its part %s is missing or damaged"),
                     self->name);
  return TRUE;
}

double
pul_zip_part_get_progress (const PulZipPart *self)
{
  return self->done < self->size ? (double) self->done / (double) self->size : 1;
}
