/* Switching the application's language, as the operator meets it. */
#include "tests/executive/application.h"
#include "tests/support/demo.h"
#include "widgets/mask/phrases.h"
#include "widgets/mask/wording.h"

#define BOTH APPLICATION ("<language code='en' name='English'/><language code='pl' name='Polski'/>")
#define TABLE(lines) "TranslateTable.Lng", lines
#define POLISH "action LANGUAGE pl\n"

static const TestPlay plays[] = {
  { "objects",
    "<text name='a' text='[en]Pump[pl]Pompa'/><text name='b' text='Tank&#10;[bar]'/>"
    "<texts name='c' variable='WORD'><state text='Tank'/><state text='[en]On[pl]Zał'/></texts>"
    "<messages name='d' variable='WORD' file='m'/><date-time name='e' show='date'/>"
    "<text name='f' text='NAMED' alias='true'/>",
    "set WORD 0\nexpect text main/a Pump\nexpect text main/e \"5 January 2026\"\n" POLISH
    "expect text main/a Pompa\nexpect text main/c Zbiornik\nexpect text main/d Zbiornik\n"
    "expect text main/e \"5 stycznia 2026\"\nset WORD 1\nexpect text main/c Zał\nexpect text "
    "main/d Inne\n"
    "expect text main/f Nazwany\naction LAN EN\nexpect text main/d Other\nexpect text main/c On\n",
    { BOTH, TABLE ("[en]Tank[pl]Zbiornik\n[en]NAMED[pl]ZŁY\n"), "messages/m.msg",
      "0,\"Tank\"\n*,\"[en]Other[pl]Inne\"\n", "styles.xml",
      "<styles format='1'><text name='NAMED' value='[en]Named[pl]Nazwany'/></styles>" } },
  { "attributes",
    "<text name='a' text='@Description' about='LEVEL'/>",
    "expect text main/a Level\n" POLISH "expect text main/a Poziom\n",
    { BOTH, "variables.csv",
      "Name,Channel,Address,Description,Description[pl]\nLEVEL,PLC,HR0,Level,Poziom\n" } },
  { "texts-for-values",
    "<number name='a' variable='WORD'/><number name='b' variable='WORD' format='%@ "
    "1=\"[en]Up[pl]Góra\"'/>",
    "set WORD 1\nexpect text main/b Up\n" POLISH
    "expect text main/a Tak\nexpect text main/b Góra\n",
    { BOTH, TABLE ("[en]Yes[pl]Tak\n"), "variables.csv",
      "Name,Channel,Address,Format\nLEVEL,PLC,HR0\nWORD,PLC,HR2,\"%@ 1=\"\"Yes\"\"\"\n" } },
  { "pending-controls-stay",
    "<selector name='s' control='WORD' send='confirm'><state text='[en]Off[pl]Wył'/><state "
    "text='[en]On[pl]Zał'/></selector>"
    "<number name='n' y='200' variable='TARGET' control='TARGET' send='immediate'/>",
    "set WORD 0\nset TARGET 1\nclick main/s\nclick main/n\ntype 4\n" POLISH
    "expect text main/s Zał\nexpect writes WORD 0\ntype 2\nkey Enter\nexpect value TARGET 42\n"
    "action PERFORM_INPUT\nexpect raw WORD 1\nexpect writes WORD 1\n",
    { BOTH } },
  /* The parameter is both a text and a variable's name. */
  { "templates",
    "<instance name='i' template='t'><parameter name='TAG' value='WORD'/><parameter name='LABEL' "
    "value='[en]Fan[pl]Wentylator'/></instance>",
    POLISH "set WORD 5\nexpect text main/i/a \"Stan: Wentylator\"\nexpect text main/i/n 5\nclick "
           "main/i/b\n"
           "expect question \"Uruchomić Wentylator?\"\nanswer no\naction OPEN_MASK t new TAG=WORD "
           "LABEL=Pump\n"
           "expect title t Pompa\naction LANGUAGE en\nexpect title t Pump\nexpect text main/i/a "
           "\"Fan state\"\n",
    { BOTH,
      TABLE ("[en]{LABEL} state[pl]Stan: {LABEL}\n[en]WORD[pl]SŁOWO\n[en]Pump[pl]Pompa\n[en]Start "
             "{LABEL}?[pl]Uruchomić {LABEL}?\n"),
      MASK ("t", SMALL "parameters='TAG LABEL' title='{LABEL}'",
            "<text name='a' text='{LABEL} state'/><number name='n' variable='{TAG}'/><button "
            "name='b' y='50' action='ASK Start {LABEL}?'/>") } },
  { "menus-and-questions",
    "",
    POLISH
    "action MENU m\nexpect text m.menu/1 Otwórz\nclick m.menu/1\nexpect question \"Ustawić "
    "7?\"\nanswer no\n"
    "action ASK [en]Sure \\[bar]?[pl]Na pewno \\[bar]?\nexpect question \"Na pewno [bar]?\"\n",
    { BOTH,
      TABLE ("#OBJECT\n[en]Open[pl]Otwarty\n#MENU\n[en]Open[pl]Otwórz\n#TIMER\n[en]Set "
             "%s?[pl]Ustawić %s?\n"),
      "menus/m.menu", "Text,Action\nOpen,ACTION_SET s 7\n", "actions/s.act", "ASK Set %s?\n" } },
  { "alarms",
    "<alarms name='a' height='100'/><alarms name='h' y='120' view='history' "
    "selection='numbers=1'/>",
    "set LEVEL 85\n" POLISH
    "expect text main/a \"Wysoki (Nowy)\"\nexpect text main/h \"Wysoki (Początek)\"\n"
    "action LANGUAGE en\nexpect text main/h \"High (Started)\"\n",
    { BOTH, TABLE ("#ALARM\n[en]High[pl]Wysoki\n"), "TextTable.Lng",
      "[en]Not acknowledged[pl]Nowy\n[en]Started[pl]Początek\n" } },
  { "chooser-and-memory",
    "<text name='a' text='[en]Pump[pl]Pompa'/>",
    "action LANGUAGE\nexpect text language.menu/2 Polski\nclick language.menu/2\n"
    "restart\nexpect text main/a Pompa\n",
    { BOTH } },
  { "without-declaration", "<text name='a' text='[en]Pump[pl]Pompa'/>",
    "expect text main/a Pump\n" },
  { "unknown-code",
    "<button action='LANGUAGE de'/>",
    "!main.mask:2: action: LANGUAGE: application.xml declares no language “de”",
    { BOTH } },
  { "faulty-table",
    "",
    "!TranslateTable.Lng:2: expected a text",
    { BOTH, TABLE ("#MASK\nPump\n") } },
};

/* Whatever text a class has, in itself or in a child, is shown without its codes. */
static void
test_every_class (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("");
  guint count = 0;

  for (const PulObjectClass *const *class = pul_object_classes; *class; class ++)
    {
      g_autoptr (PulMask) mask = pul_mask_new ("m");
      PulElement *elements[] = { &pul_object_new (*class)->element,
                                 (*class)->element.child_class
                                     ? pul_element_new ((*class)->element.child_class)
                                     : NULL };
      g_autoptr (GPtrArray) fields = g_ptr_array_new ();

      g_ptr_array_add (mask->element.children, elements[0]);
      if (elements[1])
        g_ptr_array_add (elements[0]->children, elements[1]);
      for (int i = 0; i < 2 && elements[i]; i++)
        for (const PulField *field = pul_element_class_get_fields (elements[i]->class);
             field->property; field++)
          if (pul_property_is_wording (field->property))
            {
              pul_element_put (elements[i], field->property->name, "[en]One[pl]Raz");
              g_ptr_array_add (fields, pul_element_field (elements[i], field));
            }

      g_autofree char *before = pul_mask_to_xml (mask);
      g_autoptr (PulScene) scene = pul_scene_new (mask, plant->library, NULL, NULL);
      g_autofree char *after = pul_mask_to_xml (mask);
      for (guint i = 0; i < fields->len; i++, count++)
        g_assert_cmpstr (*(char **) fields->pdata[i], ==, "One");
      g_assert_cmpstr (after, ==, before);
    }
  g_assert_cmpuint (count, >, 25);
}

static void
test_sessions_differ (void)
{
  g_autoptr (TestDemo) demo = test_demo_new ();
  g_autoptr (PulSession) visitor =
      pul_session_new (demo->sandbox->station, demo->library, "test", &(PulSessionFace){ 0 }, NULL);

  g_assert_true (pul_session_set_language (visitor, "pl", NULL));
  g_assert_cmpstr (pul_scene_get_language (test_demo_show (demo, "overview"))->code, ==, "en");
  /* What a visitor chooses is not the station's choice. */
  pul_session_recall_language (demo->session, (const char *[]){ "C", NULL });
  g_assert_cmpstr (pul_session_get_language (demo->session)->code, ==, "en");
  pul_session_recall_language (demo->session, (const char *[]){ "pl_PL", "pl", "C", NULL });
  g_assert_cmpstr (pul_session_get_language (demo->session)->code, ==, "pl");
}

static void
test_demo_is_in_polish (void)
{
  g_autoptr (TestDemo) demo = test_demo_new ();
  g_autoptr (GArray) phrases = pul_list_phrases (demo->library, PUL_BOOK_APPLICATION);
  const PulLanguage *polish = pul_languages_find (demo->project->languages, "pl", NULL);

  g_assert_cmpuint (phrases->len, >, 300);
  for (guint i = 0; i < phrases->len; i++)
    {
      const PulPhrase *phrase = &g_array_index (phrases, PulPhrase, i);

      if (!pul_phrase_is_translated (phrase, polish))
        g_test_fail_printf ("%s:%u: “%s” has no Polish; run `pulpit translations data/demo`",
                            phrase->at.file, phrase->at.line, phrase->text);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (plays); i++)
    {
      g_autofree char *path = g_strconcat ("/languages/", plays[i].name, NULL);
      g_test_add_data_func (path, &plays[i], test_play);
    }
  g_test_add_func ("/languages/every-class", test_every_class);
  g_test_add_func ("/languages/sessions-differ", test_sessions_differ);
  g_test_add_func ("/languages/demo-is-in-polish", test_demo_is_in_polish);
  return g_test_run ();
}
