/* Texts in several languages, the translation tables, and what they do to variables and alarms. */
#include "runtime/alarms/log.h"
#include "runtime/alarms/wordings.h"
#include "runtime/base/text.h"
#include "runtime/languages/built-in.h"
#include "runtime/languages/multitext.h"
#include "runtime/languages/phrasebook.h"
#include "runtime/variables/search.h"
#include "runtime/variables/substitutes.h"
#include "tests/support/support.h"

#define APPLICATION(more)                                                                          \
  "application.xml", "<application format='1' name='[en]Works[pl]Zakład'><channel name='L' "      \
                     "driver='NONE'/><language code='en'/><language code='PL' "                    \
                     "name='Polski'/><language code='de'/>\n" more "</application>"

static PulLanguages *
declare (void)
{
  PulLanguages *languages = pul_languages_new ();

  for (const char *const *code = (const char *const[]){ "en", "pl", "de", NULL }; *code; code++)
    {
      g_autoptr (PulXml) element = pul_xml_new ("language");

      pul_xml_set (element, "code", *code);
      pul_languages_declare (languages, element, NULL);
    }
  return languages;
}

static void
test_choice (void)
{
  static const char *const cases[][3] = {
    { "[en]Pump[pl]Pompa", "Pump", "Pompa" },
    { "[PL]Pompa[EN]Pump", "Pump", "Pompa" },
    { "[de]Pumpe[en]Pump", "Pump", "Pumpe" },
    { "[en]Pump[pl]", "Pump", "Pump" },
    { "[fr]Pompe[pl]Pompa", "Pompe", "Pompa" },
    { "[en]a \\[pl] b[pl]\\[en]", "a [pl] b", "[en]" },
    { "[en]Level [mm][pl]Poziom [mm]", "Level [mm]", "Poziom [mm]" },
    { "\\[en] is a tag", "[en] is a tag", "[en] is a tag" },
  };
  static const char *const plain[] = { "",           "[",       "[bar]",   "[kW] total",
                                       "[ms] delay", "[it] is", "a [en]b", "[en" };
  g_autoptr (PulLanguages) languages = declare ();
  g_autoptr (PulLanguages) none = pul_languages_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    for (int j = 0; j < 2; j++)
      g_assert_cmpstr (pul_translate (&languages->list[j], PUL_TEXTS_OBJECT, cases[i][0]), ==,
                       cases[i][1 + j]);
  for (gsize i = 0; i < G_N_ELEMENTS (plain); i++)
    g_assert_cmpstr (pul_translate (&languages->list[1], PUL_TEXTS_OBJECT, plain[i]), ==, plain[i]);
  g_assert_cmpstr (pul_translate (none->list, PUL_TEXTS_OBJECT, cases[0][0]), ==, "Pump");

  g_assert_cmpstr (
      pul_languages_match (languages, (const char *[]){ "pl_PL", "pl", "C", NULL })->code, ==,
      "pl");
  g_assert_cmpstr (pul_languages_match (languages, (const char *[]){ "fr", "C", NULL })->code, ==,
                   "en");
}

static void
test_tables (void)
{
  g_autoptr (TestFolder) folder = test_folder_new (
      APPLICATION (""), "TRANSLATETABLE.lng",
      "; Notes\r\n#OBJECT\r\n[en]Open[pl]Otwarty\r\n [en] Pump [pl] Pompa \r\n\r\n# "
      "menu\r\n[en]Open[pl]Otwórz\r\n"
      "[en]Open[pl]Inaczej\r\n#NONSENSE\r\nplain\r\n[pl]Sam\r\n[en]a[pl]b[pl]c\r\n",
      "texttable.LNG", "[en]Off[de]Aus\n[en]March[de]März\n[en]bit %d[de]Bit %s\n", NULL);
  g_autoptr (PulProject) project = test_project_load (folder);
  const PulLanguage *polish = pul_languages_get (project->languages, "pl");
  const PulLanguage *german = pul_languages_get (project->languages, "de");

  g_assert_true (project->runnable);
  g_assert_cmpstr (project->name, ==, "Works");
  g_assert_cmpstr (pul_project_get_name (project, polish), ==, "Zakład");
  g_assert_cmpstr (pul_translate (polish, PUL_TEXTS_OBJECT, "  Pump\n\nOpen \nNew"), ==,
                   "  Pompa\n\nOtwarty \nNew");
  g_assert_cmpstr (pul_translate (polish, PUL_TEXTS_MENU, "Open"), ==, "Otwórz");
  g_assert_cmpstr (pul_translate (polish, PUL_TEXTS_TREND, "Pump"), ==, "Pompa");
  g_assert_cmpstr (pul_translate (german, PUL_TEXTS_OBJECT, "Off"), ==, "Off");
  g_assert_cmpstr (pul_language_say (german, "Off"), ==, "Aus");
  g_assert_cmpstr (pul_language_say (german, "bit %d"), ==, "bit %d");
  g_assert_cmpstr (pul_language_name_month (german, 2), ==, "März");
  g_assert_cmpstr (pul_language_name_month (polish, 2), ==, "marca");
  g_assert_cmpstr (pul_language_name_month (project->languages->list, 16), ==, "May");

  static const char *const problems[] = { "lng:8: ",
                                          "lng:9: ",
                                          "lng:10: expected",
                                          "lng:11: expected",
                                          "lng:12: [pl] stands twice",
                                          "LNG:3: [de] must have the formats" };
  for (gsize i = 0; i < G_N_ELEMENTS (problems); i++)
    test_assert_problem (project->languages->problems, problems[i]);
  g_assert_cmpuint (project->languages->problems->list->len, ==, G_N_ELEMENTS (problems));
}

static void
test_mistakes (void)
{
  g_autoptr (TestFolder) folder = test_folder_new (
      APPLICATION ("<language code='pl'/>\n<language code='polish!'/><variables/>"),
      "variables.csv", "Name,Channel,Address[pl],Description[cz]\nA,L\n", NULL);
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (folder->path, problems);

  g_assert_false (project->runnable);
  test_assert_problem (problems, "application.xml:2: the language “pl” is declared twice");
  test_assert_problem (problems, "application.xml:3: expected a language's code");
  test_assert_problem (problems, "variables.csv:1: Address[pl]: only");
  test_assert_problem (problems, "Description[cz]: application.xml declares no such");
}

static void
test_substitutes (void)
{
  g_autoptr (TestFolder) folder = test_folder_new (
      APPLICATION ("<variables/>"), "variables.csv",
      "Name,Channel,Description,description [PL],Unit,Unit[pl],Place,Place[pl]\n"
      "A,L,Speed,Prędkość,rpm,obr/min,Hall,Hala\nB,L,[en]Level[pl]Poziom,,m\nC,L,Flow\n",
      "TranslateTable.Lng", "#VARIABLE\n[en]Flow[pl]Przepływ\n[en]Speed[pl]Szybkość\n", NULL);
  g_autoptr (PulProject) project = test_project_load (folder);
  g_autoptr (PulVariableSearch) search = pul_variable_search_new (project->variables);
  const PulLanguage *polish = pul_languages_get (project->languages, "pl");
  static const char *const expected[][4] = { { "Speed", "Prędkość", "obr/min", "Hala" },
                                             { "Level", "Poziom", "m", "" },
                                             { "Flow", "Przepływ", "", "" } };

  for (PulVarId id = 0; id < G_N_ELEMENTS (expected); id++)
    {
      const PulVariable *variable = pul_variable_base_get (project->variables, id);

      g_assert_cmpstr (variable->description, ==, expected[id][0]);
      g_assert_cmpstr (pul_variable_get_description (variable, polish), ==, expected[id][1]);
      g_assert_cmpstr (pul_variable_get_unit (variable, polish), ==, expected[id][2]);
      g_assert_cmpstr (pul_variable_translate (variable, "Place", polish), ==, expected[id][3]);
    }

  g_autoptr (GArray) before = pul_variable_search_run (search, "PRĘD");
  pul_variable_search_set_language (search, polish);
  g_autoptr (GArray) after = pul_variable_search_run (search, "PRĘD");
  g_assert_cmpuint (before->len, ==, 0);
  g_assert_cmpuint (after->len, ==, 1);
}

/* Of the events that fit, the newest first. */
static char *
read_journal (PulDatabase *log, const char *code, const char *pattern)
{
  g_auto (PulCriteria) criteria = { .language = code };
  GString *texts = g_string_new (NULL);

  g_assert_true (pul_criteria_set (&criteria, PUL_CRITERION_TEXT, pattern, NULL));
  g_autoptr (GPtrArray) events =
      pul_alarm_log_read_page (log, &(PulEventPage){ 0, 10, .count = 10 }, &criteria, NULL);
  for (guint i = 0; i < events->len; i++)
    g_string_append_printf (texts, "%s;", ((PulAlarmEvent *) events->pdata[i])->text);
  return g_string_free (texts, FALSE);
}

static void
test_journal (void)
{
  g_autoptr (TestFolder) folder = test_folder_new (
      APPLICATION ("<alarms/>"), "alarm.def", "1,ALARM,[en]High: %.1f[pl]%.0f za dużo,Normal\n",
      "TranslateTable.Lng", "#ALARM\n[en]Normal[pl]W normie\n", NULL);
  g_autoptr (PulProject) project = test_project_load (folder);
  g_autoptr (PulDatabase) log = pul_alarm_log_open (folder->path, PUL_DATABASE_WRITE, NULL);
  const PulAlarmDefinition *alarm = pul_alarm_base_find (project->alarms, 1, NULL);
  static const char *const cases[][3] = { { NULL, "", "Normal;High: 91.0;" },
                                          { "pl", "", "W normie;91 za dużo;" },
                                          { "de", "High", "High: 91.0;" },
                                          { "pl", "*DUŻO", "91 za dużo;" },
                                          { "pl", "High", "" },
                                          { NULL, "*dużo", "" } };

  for (int end = 0; end < 2; end++)
    {
      const char *wording = pul_alarm_get_wording (alarm, end, NULL);
      g_autofree char *text =
          pul_alarm_pack_text (alarm, wording, (PulValue[]){ pul_value_real (91), { 0 } });
      g_autofree char *kind = pul_alarm_pack_text (alarm, wording, NULL);

      g_assert_true (pul_alarm_log_append (
          log, &(PulAlarmEvent){ 0, end + 1, 1, PUL_ALARM_ALARM, end, 0, "", "", text, "" }, kind,
          NULL));
    }
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *found = read_journal (log, cases[i][0], cases[i][1]);
      g_assert_cmpstr (found, ==, cases[i][2]);
    }
}

/* Equal texts get one address. */
static const char *
keep (const char *text)
{
  static GStringChunk *texts;

  if (!texts)
    texts = g_string_chunk_new (4096);
  return g_string_chunk_insert_const (texts, text);
}

/* Trimmed, not empty, and full of what the syntax uses. */
static const char *
invent_text (GRand *random)
{
  static const char *const pieces[] = { "[", "]", "[en]", "[pl]", "[fr]", "\\", "\\[",
                                        "#", ";", " ",    "ż",    "a",    "%s", "MASK" };
  g_autoptr (GString) text = g_string_new (NULL);

  while (!*pul_trim (text->str) || g_rand_int_range (random, 0, 4))
    {
      g_string_truncate (text, strlen (text->str));
      for (int i = 0; i < 2; i++)
        g_string_append (text, pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);
    }
  return keep (text->str);
}

static void
note_entry (const PulBookLine *line, gpointer originals)
{
  if (line->versions)
    g_hash_table_add (originals, (gpointer) keep (pul_versions_find (line->versions, "en")));
}

static void
play_round_trip (GRand *random)
{
  g_autoptr (PulLanguages) languages = declare ();
  g_autoptr (GHashTable) translated = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) originals = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) phrases = g_array_new (FALSE, FALSE, sizeof (PulPhrase));
  g_autoptr (GString) before = g_string_new (NULL);

  for (int i = g_rand_int_range (random, 0, 20); i > 0; i--)
    {
      PulPhrase phrase = { g_rand_int_range (random, 0, PUL_TEXTS_PROGRAM), invent_text (random),
                           .given = 1 };
      const char *polish = invent_text (random);
      int kind = g_rand_int_range (random, 0, 5);

      if (kind < 2 && !pul_is_multitext (languages, phrase.text))
        g_array_append_val (phrases, phrase);
      if (kind == 2)
        g_string_append_printf (before, "#%s\n\n; %s\n", pul_text_group_names[phrase.group],
                                polish);
      else if (kind && !g_hash_table_contains (translated, phrase.text))
        {
          g_hash_table_insert (translated, (gpointer) phrase.text, (gpointer) polish);
          pul_multitext_append (before, "en", phrase.text);
          pul_multitext_append (before, "pl", polish);
          g_string_append_c (before, '\n');
        }
    }

  g_autofree char *after =
      pul_book_complete (PUL_BOOK_APPLICATION, languages, before->str, phrases);
  g_autofree char *again = pul_book_complete (PUL_BOOK_APPLICATION, languages, after, phrases);
  g_auto (GStrv) lines = g_strsplit (before->str, "\n", -1);
  const char *rest = after;

  g_assert_cmpstr (again, ==, after);
  for (char **line = lines; *line; line++)
    {
      g_assert_nonnull (rest = strstr (rest, *line));
      rest += strlen (*line);
    }

  pul_languages_take_book (languages, PUL_BOOK_APPLICATION, after, "t");
  pul_book_walk (PUL_BOOK_APPLICATION, languages, after, "t", note_entry, originals, NULL);
  g_assert_cmpuint (languages->problems->list->len, ==, 0);
  for (guint i = 0; i < phrases->len; i++)
    g_assert_true (g_hash_table_contains (originals, g_array_index (phrases, PulPhrase, i).text));

  g_autoptr (GList) all = g_hash_table_get_keys (originals);
  for (const GList *each = all; each; each = each->next)
    g_assert_cmpstr (pul_language_look_up (&languages->list[1], PUL_TEXTS_OBJECT, each->data), ==,
                     g_hash_table_lookup (translated, each->data));
  g_assert_cmpuint (g_hash_table_size (originals), >=, g_hash_table_size (translated));
}

static void
test_round_trip (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (23);

  for (int i = 0; i < 500; i++)
    play_round_trip (random);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/languages/choice", test_choice);
  g_test_add_func ("/languages/tables", test_tables);
  g_test_add_func ("/languages/mistakes", test_mistakes);
  g_test_add_func ("/languages/substitutes", test_substitutes);
  g_test_add_func ("/languages/journal", test_journal);
  g_test_add_func ("/languages/round-trip", test_round_trip);
  return g_test_run ();
}
