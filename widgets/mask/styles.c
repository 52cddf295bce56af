#include "widgets/mask/styles.h"

#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "runtime/base/xml.h"

#define STYLES_FORMAT 1

static const char standard[] =
    "<styles format='1'>"
    "<color name='ink' value='#22272b'/><color name='muted' value='#5f676e'/>"
    "<color name='line' value='#8a9198'/><color name='panel' value='#f1f2f3'/>"
    "<color name='background' value='#dfe1e3'/><color name='running' value='#ffffff'/>"
    "<color name='stopped' value='#9aa1a7'/><color name='warning' value='#f5c211'/>"
    "<color name='alarm' value='#d62828'/><color name='water' value='#6f9cc4'/>"
    "<font name='title' size='22' bold='true'/><font name='heading' size='16' bold='true'/>"
    "<font name='caption' size='12'/><font name='value' size='18' bold='true'/>"
    "</styles>";

static void
free_font (gpointer data)
{
  PulNamedFont *font = data;
  g_free (font->family);
  g_free (font->size);
  g_free (font->bold);
  g_free (font);
}

static void
read_color (PulStyles *self, const char *name, PulXml *element, PulProblems *problems)
{
  const char *value = pul_xml_require (element, "value", problems);
  GError *error = NULL;
  PulColor color;

  if (value && pul_color_parse (value, &color, &error))
    g_hash_table_insert (self->colors, g_strdup (name), g_strdup (value));
  else if (error)
    pul_problems_take (problems, element->at, &error);
}

static void
read_font (PulStyles *self, const char *name, PulXml *element, PulProblems *problems)
{
  const char *family = pul_xml_get (element, "family");
  gint64 size = pul_xml_get_integer (element, "size", 4, 1000, 0, problems);
  PulNamedFont font = { g_strdup (family ? family : ""),
                        size ? g_strdup_printf ("%d", (int) size) : NULL,
                        pul_xml_get_boolean (element, "bold", FALSE, problems) ? g_strdup ("true")
                                                                               : NULL };
  g_hash_table_insert (self->fonts, g_strdup (name), g_memdup2 (&font, sizeof font));
}

static void
read_text (PulStyles *self, const char *name, PulXml *element, PulProblems *problems)
{
  const char *value = pul_xml_require (element, "value", problems);
  if (value)
    g_hash_table_insert (self->texts, g_strdup (name), g_strdup (value));
}

static void
read_styles (PulStyles *self, PulXml *taken, PulProblems *problems)
{
  g_autoptr (PulXml) root = taken;
  if (!root)
    return;

  self->blink_us =
      pul_xml_get_duration (root, "blink", 200 * G_TIME_SPAN_MILLISECOND, 10 * G_TIME_SPAN_SECOND,
                            500 * G_TIME_SPAN_MILLISECOND, problems);
  pul_xml_report_unasked (root, problems);
  for (guint i = 0; i < root->children->len; i++)
    {
      PulXml *element = root->children->pdata[i];
      gboolean is_color = pul_xml_is (element, "color");
      gboolean is_text = pul_xml_is (element, "text");
      if (!is_color && !is_text && !pul_xml_is (element, "font"))
        {
          pul_xml_report_unknown (element, problems);
          continue;
        }

      const char *name = pul_xml_require (element, "name", problems);
      if (name)
        (is_color ? read_color : is_text ? read_text : read_font) (self, name, element, problems);
      if (name)
        pul_xml_report_unasked (element, problems);
    }
}

PulStyles *
pul_styles_load (const char *folder, PulProblems *problems)
{
  g_autofree char *path = pul_file_resolve (folder, "styles.xml", NULL);
  PulStyles *self = g_new0 (PulStyles, 1);

  self->colors = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, g_free);
  self->fonts = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, free_font);
  self->texts = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, g_free);
  read_styles (self, pul_xml_parse (standard, "", "styles", STYLES_FORMAT, problems), problems);
  if (g_file_test (path, G_FILE_TEST_EXISTS))
    read_styles (self, pul_xml_read (path, "styles", STYLES_FORMAT, problems), problems);
  return self;
}

void
pul_styles_free (PulStyles *self)
{
  g_hash_table_unref (self->colors);
  g_hash_table_unref (self->fonts);
  g_hash_table_unref (self->texts);
  g_free (self);
}
