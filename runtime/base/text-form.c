#include "runtime/base/text-form.h"

#include "runtime/base/files.h"
#include "runtime/base/text-file.h"
#include "runtime/base/xml.h"

static gboolean
starts_with (const char *data, gsize length, const char *start)
{
  return length >= strlen (start) && memcmp (data, start, strlen (start)) == 0;
}

/* By the first one. In UTF-16 a zero byte lies between the two signs. */
static const char *
find_line_end (const char *data, gsize length)
{
  for (gsize i = 0; i < length && data[i] != '\n'; i++)
    if (data[i] == '\r')
      return memchr (data + i, '\n', MIN (length - i, 3)) ? "\r\n" : "\r";
  return NULL;
}

char *
pul_text_file_read_with_form (const char *path, const char *encoding, PulTextForm *form,
                              PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = pul_file_read (path, PUL_MAX_TEXT_FILE_SIZE, &error);
  gsize length = 0;
  const char *data = bytes ? g_bytes_get_data (bytes, &length) : NULL;

  *form = (PulTextForm){ 0 };
  if (!bytes)
    pul_problems_take (problems, pul_location (path, 0), &error);
  if (!length)
    return bytes ? g_strdup ("") : NULL;

  g_autofree char *declared = pul_xml_find_declared_encoding (bytes);
  PulDecoding decoding = { g_intern_string (declared ? declared : encoding),
                           pul_text_detect_utf16 ((const guint8 *) data, length) };
  char *text = pul_text_decode_part (&decoding, data, length, pul_location (path, 1), problems);
  *form =
      (PulTextForm){ decoding.found, find_line_end (data, length),
                     starts_with (data, length, "\uFEFF") || starts_with (data, length, "\xFF\xFE")
                         || starts_with (data, length, "\xFE\xFF") };
  return text;
}

GBytes *
pul_text_encode (const char *text, const PulTextForm *form)
{
  GString *plain = g_string_new (form->has_mark ? "\uFEFF" : "");
  gsize length = 0;

  for (const char *p = text; *p;)
    {
      gsize run = strcspn (p, "\n");
      g_string_append_len (plain, p, (gssize) run);
      if (p[run])
        g_string_append (plain, form->line_end ? form->line_end : "\n");
      p += run + (p[run] != '\0');
    }

  char *encoded = form->encoding ? g_convert (plain->str, (gssize) plain->len, form->encoding,
                                              "UTF-8", NULL, &length, NULL)
                                 : NULL;
  if (!encoded)
    return g_string_free_to_bytes (plain);
  g_string_free (plain, TRUE);
  return g_bytes_new_take (encoded, length);
}
