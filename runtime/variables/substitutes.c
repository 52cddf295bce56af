#include "runtime/variables/substitutes.h"

#include "runtime/base/text.h"
#include "runtime/base/value-texts.h"
#include "runtime/variables/columns.h"

/* The others decide what is read, written or raised. */
static gboolean
is_wording (const char *heading)
{
  int column = pul_column_find (heading);
  return column < 0 || column == PUL_COLUMN_DESCRIPTION || column == PUL_COLUMN_UNIT;
}

const char *
pul_variable_get_substitute (const PulVariable *self, const char *column,
                             const PulLanguage *language)
{
  if (language->all->count < 2)
    return "";

  g_autofree char *heading = g_strconcat (column, "[", language->code, "]", NULL);
  return pul_variable_get_attribute (self, heading);
}

static const char *
translate (const PulVariable *self, const char *column, const PulLanguage *language)
{
  const char *substitute = pul_variable_get_substitute (self, column, language);
  return *substitute ? substitute
                     : pul_translate (language, PUL_TEXTS_VARIABLE,
                                      pul_variable_get_attribute (self, column));
}

const char *
pul_variable_translate (const PulVariable *self, const char *column, const PulLanguage *language)
{
  return is_wording (column) ? translate (self, column, language)
                             : pul_variable_get_attribute (self, column);
}

const char *
pul_variable_get_description (const PulVariable *self, const PulLanguage *language)
{
  return language == language->all->list ? self->description
                                         : translate (self, "Description", language);
}

const char *
pul_variable_get_unit (const PulVariable *self, const PulLanguage *language)
{
  return language == language->all->list ? self->unit : translate (self, "Unit", language);
}

const char *
pul_variable_get_label (const PulVariable *self, const PulLanguage *language)
{
  const char *description = pul_variable_get_description (self, language);
  return *description ? description : self->name;
}

const char *
pul_translate_format (const PulLanguage *language, const char *format)
{
  if (!pul_value_texts_recognise (format))
    return format;

  g_auto (GStrv) parts = g_strsplit (format, "\"", -1);
  for (char **part = parts; part[0] && part[1]; part += 2)
    {
      g_autofree char *written = part[1];

      part[1] = g_strdelimit (g_strdup (pul_translate (language, PUL_TEXTS_VARIABLE, written)),
                              "\"", '\'');
    }

  g_autofree char *whole = g_strjoinv ("\"", parts);
  return g_intern_string (whole);
}

const char *
pul_variable_get_format (const PulVariable *self, const PulLanguage *language)
{
  return language == language->all->list || !pul_value_texts_recognise (self->format)
             ? self->format
             : pul_translate_format (language, pul_variable_get_attribute (self, "Format"));
}

/* The heading that it stands in for, or NULL. */
static char *
find_original (const char *heading, const PulLanguages *languages)
{
  const char *bracket = strrchr (heading, '[');
  g_autofree char *code = bracket && g_str_has_suffix (bracket, "]")
                              ? g_strndup (bracket + 1, strlen (bracket) - 2)
                              : NULL;

  return code && pul_languages_find (languages, code, NULL)
             ? pul_trim (g_strndup (heading, bracket - heading))
             : NULL;
}

gboolean
pul_heading_is_substitute (const char *heading, const PulLanguages *languages)
{
  g_autofree char *original = find_original (heading, languages);
  return original != NULL;
}

/* Returns whether it has a column for the primary language. */
static gboolean
check_headings (const PulTable *table, const PulLanguages *languages, PulProblems *problems)
{
  PulLocation at = pul_location (table->path, table->header.line);
  g_autofree char *primary = g_strdup_printf ("[%s]", languages->list[0].code);
  gboolean found = FALSE;

  for (int i = 0; i < (int) table->header.count; i++)
    {
      const char *heading = pul_table_cell (table, &table->header, i);
      g_autofree char *original = find_original (heading, languages);

      if (original && !is_wording (original))
        pul_problems_error (
            problems, at,
            _ ("%s: only Description, Unit and columns of your own can have a substitute"),
            heading);
      else if (!original
               && g_ascii_strncasecmp (heading, "Description[", strlen ("Description[")) == 0)
        pul_problems_warning (problems, at, _ ("%s: application.xml declares no such language"),
                              heading);
      found |= original && pul_heading_equal (strrchr (heading, '['), primary);
    }
  return found;
}

void
pul_variable_base_settle_languages (PulVariableBase *self, const PulLanguages *languages,
                                    PulProblems *problems)
{
  gboolean has_primary = FALSE;

  for (guint i = 0; i < self->tables->len; i++)
    has_primary |= check_headings (self->tables->pdata[i], languages, problems);

  for (guint id = 0; id < self->variables->len; id++)
    {
      PulVariable *variable = self->variables->pdata[id];

      variable->format = pul_translate_format (languages->list, variable->format);
      if (has_primary || *variable->description == '[' || *variable->description == '\\')
        variable->description = translate (variable, "Description", languages->list);
      if (has_primary || *variable->unit == '[' || *variable->unit == '\\')
        variable->unit = translate (variable, "Unit", languages->list);
    }
}
