#include "widgets/mask/phrases.h"

#include "runtime/actions/sets.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/base/value-texts.h"
#include "runtime/languages/multitext.h"
#include "runtime/project/named-files.h"
#include "runtime/variables/substitutes.h"
#include "widgets/table/definition.h"

/* Two letters in a row, apart from placeholders. */
static gboolean
has_words (const char *text)
{
  guint letters = 0;

  while (*text && letters < 2)
    {
      gsize placeholder = pul_placeholder_measure (text);

      letters = g_unichar_isalpha (g_utf8_get_char (text)) ? letters + 1 : 0;
      text = placeholder ? text + placeholder : g_utf8_next_char (text);
    }
  return letters >= 2;
}

static void
add_phrase (PulHarvest *self, PulPhrase phrase)
{
  const PulVariable *namesake =
      pul_variable_base_find (self->project->variables, phrase.text, NULL);

  if (has_words (phrase.text) && !(namesake && strcmp (namesake->name, phrase.text) == 0)
      && g_hash_table_add (self->seen,
                           g_strdup_printf ("%d %x %s", phrase.group, phrase.given, phrase.text)))
    {
      phrase.text = g_intern_string (phrase.text);
      g_array_append_val (self->phrases, phrase);
    }
}

static void
add_text (PulHarvest *self, PulPhrase phrase)
{
  if (pul_is_multitext (self->project->languages, phrase.text))
    {
      add_phrase (self, phrase);
      return;
    }

  g_auto (GStrv) lines = g_strsplit (phrase.text + g_str_has_prefix (phrase.text, "\\["), "\n", -1);
  for (char **line = lines; *line; line++)
    if (!pul_is_multitext (self->project->languages, pul_trim (*line)))
      add_phrase (self, (PulPhrase){ phrase.group, *line, phrase.at,
                                     phrase.given | (phrase.group != PUL_TEXTS_PROGRAM) });
}

void
pul_harvest_add (PulHarvest *self, PulTextGroup group, const char *text, PulLocation at)
{
  if (text)
    add_text (self, (PulPhrase){ group, text, at });
}

void
pul_harvest_format (PulHarvest *self, PulTextGroup group, const char *format, PulLocation at)
{
  g_auto (GStrv) parts = g_strsplit (pul_value_texts_recognise (format) ? format : "", "\"", -1);

  for (char **part = parts; part[0] && part[1]; part += 2)
    pul_harvest_add (self, group, part[1], at);
}

static void
add_list (PulHarvest *self, const GArray *items, PulTextGroup group)
{
  for (guint i = 0; items && i < items->len; i++)
    {
      const PulListItem *item = &g_array_index (items, PulListItem, i);

      if (group == PUL_TEXTS_MENU)
        pul_harvest_add (self, group, item->label, item->at);
      pul_harvest_action (self, group, item->action, item->at);
    }
}

static void
add_actions (PulHarvest *self)
{
  g_auto (GStrv) sets = pul_named_file_list_paths (PUL_FILE_ACTION_SET, self->project->folder);

  for (PulListKind kind = 0; kind < PUL_N_LIST_KINDS; kind++)
    {
      g_auto (GStrv) names = pul_library_list_lists (self->library, kind);

      for (char **name = names; *name; name++)
        add_list (self, pul_library_get_list (self->library, kind, *name, NULL),
                  kind == PUL_LIST_MENU ? PUL_TEXTS_MENU : PUL_TEXTS_TIMER);
    }
  for (char **path = sets; *path; path++)
    {
      g_autoptr (PulProblems) unused = pul_problems_new ();
      g_autoptr (GArray) items = pul_action_list_read_set (*path, unused);

      add_list (self, items, PUL_TEXTS_TIMER);
    }
  for (guint i = 0; i < self->project->agenda->len; i++)
    {
      const PulAgendaEntry *entry = &g_array_index (self->project->agenda, PulAgendaEntry, i);

      pul_harvest_action (self, PUL_TEXTS_TIMER, entry->action, entry->at);
    }
}

static void
add_trends (PulHarvest *self)
{
  static const char *const attributes[] = { "title", "header", "footer" };
  g_auto (GStrv) paths = pul_named_file_list_paths (PUL_FILE_TREND, self->project->folder);

  for (char **path = paths; *path; path++)
    {
      g_autoptr (PulProblems) unused = pul_problems_new ();
      g_autoptr (PulXml) root = pul_xml_read (*path, "trend", G_MAXINT, unused);

      for (gsize i = 0; root && i < G_N_ELEMENTS (attributes); i++)
        pul_harvest_add (self, PUL_TEXTS_TREND, pul_xml_get (root, attributes[i]), root->at);
    }
}

/* The first line is the title of the mask that it opens. */
static void
add_exchanges (PulHarvest *self)
{
  g_auto (GStrv) paths = pul_named_file_list_paths (PUL_FILE_EXCHANGE, self->project->folder);

  for (char **path = paths; *path; path++)
    {
      g_autofree char *text = pul_text_file_read (*path, NULL, NULL);
      g_autofree char *title = text ? g_strndup (text, strcspn (text, "\n")) : NULL;

      pul_harvest_add (self, PUL_TEXTS_MASK, title, pul_location (*path, 1));
    }
}

static void
add_tables (PulHarvest *self)
{
  g_auto (GStrv) paths = pul_table_list_paths (self->project->folder);

  for (char **path = paths; *path; path++)
    {
      g_autoptr (PulProblems) unused = pul_problems_new ();
      g_autofree char *text = pul_table_text_read (*path, NULL, unused);
      g_autoptr (PulTableDefinition) table =
          pul_table_definition_parse (text ? text : "", *path, NULL);
      const PulTableLine *title = &table->settings[PUL_SETTING_TITLE];
      const PulTableLine *on_error = &table->settings[PUL_SETTING_ERROR_FORMAT];

      pul_harvest_add (self, PUL_TEXTS_TABLE, title->text, pul_location (*path, title->line));
      pul_harvest_format (self, PUL_TEXTS_TABLE, table->format,
                          pul_location (*path, table->settings[PUL_SETTING_FORMAT].line));
      if (!strchr (on_error->text, '%'))
        pul_harvest_add (self, PUL_TEXTS_TABLE, on_error->text,
                         pul_location (*path, on_error->line));
      for (int cell = 0; cell < PUL_N_CELLS; cell++)
        pul_harvest_add (self, PUL_TEXTS_TABLE, table->headings[cell],
                         pul_location (*path, table->settings[PUL_SETTING_COLUMNS + cell].line));
    }
}

static void
add_alarms (PulHarvest *self)
{
  const PulAlarmBase *base = self->project->alarms;
  g_autoptr (GList) ids = g_list_sort (g_hash_table_get_keys (base->groups), (GCompareFunc) strcmp);

  for (guint i = 0; i < base->definitions->len; i++)
    {
      const PulAlarmDefinition *alarm = base->definitions->pdata[i];

      for (int end = 0; end < 2 && alarm->number <= PUL_MAX_USER_ALARM_NUMBER; end++)
        pul_harvest_add (self, PUL_TEXTS_ALARM, alarm->written[end], alarm->at);
    }
  for (const GList *id = ids; id; id = id->next)
    {
      const PulAlarmGroup *group = g_hash_table_lookup (base->groups, id->data);

      if (group->at.file)
        pul_harvest_add (self, PUL_TEXTS_ALARM, group->written, group->at);
    }
}

static void
add_variables (PulHarvest *self)
{
  const PulLanguages *languages = self->project->languages;

  for (PulVarId id = 0; id < pul_variable_base_count (self->project->variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (self->project->variables, id);
      PulPhrase phrase = { PUL_TEXTS_VARIABLE, pul_variable_get_attribute (variable, "Description"),
                           variable->at };

      for (guint i = 0; i < languages->count; i++)
        phrase.given |=
            (guint32) (*pul_variable_get_substitute (variable, "Description", &languages->list[i])
                       != '\0')
            << i;
      add_text (self, phrase);
      pul_harvest_format (self, PUL_TEXTS_VARIABLE, pul_variable_get_attribute (variable, "Format"),
                          variable->at);
    }
}

static void
add_recipes (PulHarvest *self, const PulRecipeTable *table)
{
  pul_harvest_add (self, PUL_TEXTS_RECIPE, table->title, table->at);
  for (guint i = 0; i < table->fields->len; i++)
    {
      const PulRecipeField *field = table->fields->pdata[i];

      pul_harvest_add (self, PUL_TEXTS_RECIPE, field->title, table->at);
      for (char **choice = field->choices; choice && *choice; choice++)
        pul_harvest_add (self, PUL_TEXTS_RECIPE, *choice, table->at);
    }
  for (guint i = 0; i < table->views->len; i++)
    pul_harvest_add (self, PUL_TEXTS_RECIPE, ((PulRecipeView *) table->views->pdata[i])->name,
                     table->at);
}

GArray *
pul_list_phrases (PulLibrary *library, PulBook book)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) shown =
      g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, NULL);
  const PulProject *project = pul_library_get_project (library);
  PulHarvest self = { library, project, g_array_new (FALSE, FALSE, sizeof (PulPhrase)), seen,
                      shown };
  const char *const settings[] = { project->written_name, project->printing.header,
                                   project->printing.footer };

  if (book == PUL_BOOK_PROGRAM)
    {
      pul_harvest_built_in (&self);
      return self.phrases;
    }

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    pul_harvest_add (&self, PUL_TEXTS_MASK, settings[i], pul_location (project->path, 1));
  pul_harvest_masks (&self);
  add_exchanges (&self);
  add_actions (&self);
  add_trends (&self);
  add_tables (&self);
  add_alarms (&self);
  add_variables (&self);
  for (guint i = 0; i < project->recipes->len; i++)
    add_recipes (&self, project->recipes->pdata[i]);
  return self.phrases;
}
