/* Key sets and menus. */
#include "tests/executive/play.h"

#define OPENER "<button name='b' action='MENU m'/>"
#define MENU "menus/m.menu", "Text;Action\nFive;SEND_VALUE WORD 5\n-\nMore;MENU n\n"
#define KEYED "masks/k.mask", "<mask format='1' width='100' height='100' keys='k' open='new'/>"

static const TestPlay plays[] = {
  { "menu",
    OPENER,
    "raw WORD 0\nclick main/b\nexpect text m.menu/1 \"Five\"\nexpect writes WORD 0\n"
    "click m.menu/1\nexpect raw WORD 5\nexpect closed m.menu\n",
    { MENU, "menus/n.menu", "Text,Action\n" } },
  { "submenu",
    OPENER,
    "raw WORD 0\nclick main/b\nclick m.menu/2\nexpect closed m.menu\nclick n.menu/1\nexpect raw "
    "WORD 7\n",
    { MENU, "menus/n.menu", "action,text\r\n\"SEND_VALUE WORD,7\",Seven\r\n" } },
  { "escape",
    OPENER,
    "raw WORD 0\nclick main/b\nkey Escape\nexpect closed m.menu\nexpect writes WORD 0\n",
    { MENU, "menus/n.menu", "Text,Action\n" } },
  { "keys",
    "",
    "raw WORD 0\nkey F2\nexpect writes WORD 0\naction OPEN_MASK k\nkey F2\nexpect raw WORD 2\n"
    "key Ctrl+P\nexpect raw WORD 3\nkey F4\nexpect writes WORD 2\naction CLOSE_MASK k\nkey "
    "F2\nexpect writes WORD 2\n",
    { KEYED, "keys/k.keys",
      "Key,Action\nf2,SEND_VALUE WORD 2\n#F4,SEND_VALUE WORD 4\nctrl+p,SEND_VALUE WORD 3\n" } },
  { "nothing",
    "<button key='F2' action='SEND_VALUE WORD 1'/>",
    "raw WORD 0\naction OPEN_MASK k\nkey F2\nexpect writes WORD 0\naction CLOSE_MASK k\nkey "
    "F2\nexpect raw WORD 1\n",
    { KEYED, "keys/k.keys", "Key,Action\nF2,NOTHING\n" } },
  { "unknown-key",
    "",
    "!k.keys:3: ",
    { KEYED, "keys/k.keys", "Key,Action\nF2,NOTHING\nHyper+,NOTHING\n" } },
  { "unknown-variable",
    "",
    "!m.menu:2: ",
    { "menus/m.menu", "Text,Action\nGo,SEND_VALUE NOPE 1\n" } },
  { "unknown-menu", OPENER, "!main.mask:2: " },
  { "unknown-set", "", "!k.mask:1: ", { KEYED } },
};

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/lists", plays, G_N_ELEMENTS (plays));
  return g_test_run ();
}
