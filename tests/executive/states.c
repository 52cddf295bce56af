/* Choosing and sending a state, texts that come from elsewhere, and presenters. */
#include "tests/executive/play.h"

#define THREE "<state/><state/><state/>"
#define PLATE                                                                                      \
  "masks/plate.mask", "<mask format='1' width='200' height='80' open='new' parameters='TAG'/>"
#define TEXTS "styles.xml", "<styles format='1'><text name='unit' value='Boiler 2'/></styles>"

/* Each class that can send a state does so in every one of these ways. */
static const char *const classes[][2] = {
  { "rectangles", "" }, { "ellipses", "" },
  { "lines", "" },      { "polylines", "points='0,0 60,30 120,60'" },
  { "polygons", "" },   { "pictures", "" },
  { "symbol", "" },     { "texts", "" },
};

static const char *const ways[][3] = {
  { "at-once", "control='WORD' send='immediate' first-bit='4'",
    "set WORD 1\nright-click main/o\nexpect writes WORD 0\nclick main/o\nexpect raw WORD 16\n"
    "click main/o\nexpect state main/o 2\nclick main/o\nexpect raw WORD 0\n" },
  { "confirmed", "control='WORD' coding='natural' read-first='true'",
    "set WORD 0x8001\nclick main/o\nexpect state main/o 2\nkey Escape\nexpect state main/o 1\n"
    "click main/o\nright-click main/o\nkey Escape\nkey KP_Add\nexpect writes WORD 0\nkey Tab\nkey "
    "Enter\n"
    "key KP_Add\nexpect raw WORD 0x8002\nexpect writes WORD 1\n" },
  { "unknown-state", "variable='LEVEL' control='WORD' send='immediate'",
    "set WORD 0\nclick main/o\nset LEVEL 3\nexpect state main/o invalid\nclick main/o\n"
    "set LEVEL 0.5\nclick main/o\nset LEVEL 1\nfail LEVEL\nclick main/o\nexpect writes WORD 0\n"
    "expect message \"state of LEVEL is not known\"\nset LEVEL 1\nclick main/o\n"
    "expect raw WORD 2\nexpect state main/o 1\n" },
  { "level", "control='WORD' send='immediate' level='2'",
    "set WORD 0\nclick main/o\nexpect writes WORD 0\nlogon chief 2\nclick main/o\nexpect raw WORD "
    "1\n" },
  { "only-shows", "variable='WORD'",
    "set WORD 2\nclick main/o\nkey KP_Add\nexpect writes WORD 0\nexpect state main/o 2\n" },
};

static const TestPlay plays[] = {
  { "user-coding",
    "<ellipses name='o' control='WORD' coding='user' read-first='true' send='immediate'>"
    "<state code='0-1'/><state code='1-0'/></ellipses>",
    "set WORD 11\nclick main/o\nexpect raw WORD 14\nexpect state main/o 1\n" },
  { "beside-the-shape",
    "<ellipses name='e' width='100' height='100' end-angle='270' control='WORD'>" THREE
    "</ellipses>"
    "<polygons name='p' points='200,0 300,0 200,100' control='WORD'>" THREE "</polygons>"
    "<lines name='l' points='0,200 100,300' line-width='1' control='WORD'>" THREE "</lines>",
    "set WORD 0\nclick main/e 5 5\nclick main/e 70 70\nclick main/p 70 70\nclick main/l 70 30\n"
    "expect state main/e 0\nexpect state main/p 0\nexpect state main/l 0\n"
    "click main/e 30 70\nclick main/p 30 30\nclick main/l 54 46\n"
    "expect state main/e 1\nexpect state main/p 1\nexpect state main/l 1\n" },
  { "state-never-shown", "<lines coding='user'><state code='1'/>\n<state code='01'/></lines>",
    "!main.mask:3: warning: this state is never shown" },
  { "too-many-bits", "<polygons first-bit='63'>" THREE "</polygons>",
    "!main.mask:2: these states need" },
  { "bent-line", "<line points='0,0 5,5 9,0'/>", "!main.mask:2: warning: a line joins only" },
  { "flat-polygon", "<polygon points='0,0 5,5'/>", "!main.mask:2: warning: a polygon needs three" },
  { "faulty-pattern", "<line pattern='f0f0'/>", "!main.mask:2: pattern: " },
  { "texts-from-elsewhere",
    "<text name='mask' source='mask-name' text='x'/><text name='column' about='LEVEL' "
    "text='@LimitHi'/>"
    "<text name='alias' text='Unit' alias='true'/><text name='plain' text='unit'/>"
    "<texts name='common' variable='WORD' text='@Name'><state/><state text='Own'/></texts>"
    "<texts name='named' alias='true'><state text='unit'/></texts>",
    "expect text main/mask \"main\"\nexpect text main/column \"80\"\n"
    "expect text main/alias \"Boiler 2\"\nexpect text main/plain \"unit\"\n"
    "expect text main/named \"Boiler 2\"\nset WORD 0\nexpect text main/common \"WORD\"\n"
    "set WORD 1\nexpect text main/common \"Own\"\n",
    { TEXTS } },
  { "unknown-column", "<text about='LEVEL' text='@Colour'/>",
    "!main.mask:2: the variable base has no column" },
  { "unknown-alias",
    "<texts alias='true'>\n<state text='unti'/></texts>",
    "!main.mask:3: styles.xml has no text",
    { TEXTS } },
  { "messages",
    "<messages name='m' variable='LEVEL' file='a'/>",
    "expect text main/m \"?\"\nset LEVEL -2\nexpect text main/m \"Below\"\nset LEVEL 7\n"
    "expect text main/m \"Other\"\nset LEVEL -1.5\nexpect text main/m \"?\"\n",
    { "messages/a.msg", "*,Other\n-5..-1,Below\n" } },
  { "presenter",
    "<presenter name='any' mask='PL?T*'/><presenter name='one' mask='plate' parameters='tag=word'/>"
    "<presenter name='current' mask='plate' only-current='true'/>",
    "expect state main/any 0\naction OPEN_MASK plate TAG=LEVEL\nexpect state main/any 2\n"
    "expect state main/current 2\nexpect state main/one 0\naction OPEN_MASK plate TAG=WORD\n"
    "expect state main/one 2\nclick main/any\nexpect state main/one 1\n"
    "expect state main/current 0\naction CLOSE_MASK plate\nexpect state main/any 0\n",
    { PLATE } },
  { "presenter-of-nothing",
    "<presenter mask='plaet*'/>",
    "!main.mask:2: mask: no mask is named",
    { PLATE } },
  { "presenter-with-unknown-parameter",
    "<presenter mask='plate' parameters='TGA=1'/>",
    "!main.mask:2: parameters: no mask",
    { PLATE } },
  { "presenter-without-value",
    "<presenter mask='plate' parameters='TAG'/>",
    "!main.mask:2: parameters: expected NAME=VALUE",
    { PLATE } },
};

static void
test_way (gconstpointer number)
{
  const char *const *class = classes[GPOINTER_TO_SIZE (number) / G_N_ELEMENTS (ways)];
  const char *const *way = ways[GPOINTER_TO_SIZE (number) % G_N_ELEMENTS (ways)];
  g_autofree char *object =
      g_strdup_printf ("<%s name='o' %s %s>" THREE "</%s>", class[0], class[1], way[1], class[0]);
  test_play (&(TestPlay){ "", object, way[2] });
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (classes) * G_N_ELEMENTS (ways); i++)
    {
      g_autofree char *path = g_strdup_printf ("/states/%s/%s", classes[i / G_N_ELEMENTS (ways)][0],
                                               ways[i % G_N_ELEMENTS (ways)][0]);
      g_test_add_data_func (path, GSIZE_TO_POINTER (i), test_way);
    }
  test_add_plays ("/states", plays, G_N_ELEMENTS (plays));
  return g_test_run ();
}
