/* The action TABLE, and the object `table`. */
#include "tests/executive/play.h"

#define TABLE(name, text) "tables/" name ".tbl", text
#define TWO TABLE ("a", "[Rows]\n1=LEVEL\n3=WORD\n")
#define EMPTY TABLE ("b", "[Table]\nTitle=All\n")
#define SHOWS(name, text) "expect text " name "/table \"" text "\"\n"
#define VARIABLES(rows)                                                                            \
  "variables.csv", "Name,Channel,Address,Format,Unit,LimitLoLo,LimitLo,LimitHi,LimitHiHi,"         \
                   "Hall\nLEVEL,PLC,HR0:f32,%.1f,m,1,2,TOP,9,A1\n" rows
#define PLANT                                                                                      \
  VARIABLES ("TOP,PLC,HR4,,,,,,,AB\nWORD,PLC,HR2,\"%@ 0=\"\"OFF\"\" ; 1=\"\"ON\"\"\",,,,,,B2\n")
#define SHORT "<table name='table' width='400' height='58' attribute='Name'/>"

/* clang-format off */
static const TestPlay plays[] = {
  { "values-and-limits", "",
    "action TABLE a\nexpect open a.tbl\n" SHOWS ("a.tbl", "LEVEL ? m | - | WORD ?")
    "set TOP 7\nset LEVEL 5\nset WORD 1\n" SHOWS ("a.tbl", "LEVEL 5.0 m | - | WORD ON")
    "set TOP 4\nset WORD 2\n" SHOWS ("a.tbl", "LEVEL 5.0 m ▲ | - | WORD (2)")
    "set LEVEL 0.5\nset WORD 0\n" SHOWS ("a.tbl", "LEVEL 0.5 m ▼▼ | - | WORD OFF")
    "fail LEVEL\nfail WORD\n" SHOWS ("a.tbl", "LEVEL 0.5? m | - | WORD OFF?"),
    { TWO, PLANT } },
  { "texts-on-a-number", "<number name='n' variable='WORD'/>",
    "set WORD 1\nexpect text main/n \"ON\"\nset WORD 3\nexpect text main/n \"(3)\"\n",
    { PLANT } },
  { "formats", "",
    "set LEVEL 1\nset WORD 2\naction TABLE a\naction TABLE b\n"
    SHOWS ("a.tbl", "LEVEL 1.0 | WORD 2.00") "fail LEVEL\n"
    SHOWS ("a.tbl", "LEVEL 1.000? | WORD 2.00") SHOWS ("b.tbl", "LEVEL ERR?"),
    { TABLE ("a", "[Table]\nFormat=%7.2f\nErrorFormat=%.3f\n[Rows]\n1=LEVEL\n2=WORD\n"),
      TABLE ("b", "[Table]\nErrorFormat=ERR\n[Rows]\n1=LEVEL\n") } },
  { "modes", "",
    "action TABLE A.TBL\naction TAB b open\nexpect open a.tbl\nexpect open b.tbl\n"
    "action TABLE a close\nexpect closed a.tbl\nexpect open b.tbl\n"
    "action TABLE a exchange\nexpect open a.tbl\nexpect closed b.tbl\nexpect open main\n"
    "action TABLE b\naction TABLE * close\nexpect closed a.tbl\nexpect closed b.tbl\n"
    "expect open main\n",
    { TWO, EMPTY } },
  { "filter", "",
    "action TABLE b,,,,,Hall,?#\n" SHOWS ("b.tbl", "LEVEL ? m | WORD ?")
    "action TABLE b Hall A*\n" SHOWS ("b.tbl", "LEVEL ? m | TOP ?")
    "action TABLE a Hall A*\n" SHOWS ("a.tbl", "LEVEL ? m"),
    { TWO, EMPTY, PLANT } },
  { "scrolling", SHORT,
    SHOWS ("main", "LEVEL ?") "scroll main/table 1\n" SHOWS ("main", "WORD ?")
    "click main/table\nkey End\nset NOTE abc\n" SHOWS ("main", "NOTE abc")
    "key Up\n" SHOWS ("main", "TARGET ?") "key Home\nset WORD 4\nkey PageDown\n"
    SHOWS ("main", "WORD 4") "press main/table 50 90\nmove main/table 50 0\n"
    "release main/table 50 0\n" SHOWS ("main", "NOTE abc") "expect writes WORD 0\n" },
  { "offers", "",
    "action TABLE a\nright-click a.tbl/table 50 90\n"
    "expect text value.menu/1 \"Description of WORD\"\nexpect text value.menu/2 \"Trend\"\n"
    "expect text value.menu/3 \"Edit the table\"\nkey Escape\n"
    "right-click a.tbl/table 50 62\nexpect text value.menu/1 \"Edit the table\"\n",
    { TWO } },
  { "unknown-variable", "", "!a.tbl:3: unknown variable “GONE”",
    { TABLE ("a", "[Rows]\n1=LEVEL\n2=GONE\n") } },
  { "missing-file", "<table file='x'/>", "!main.mask:2: the file “tables/x.tbl” does not exist" },
  { "unknown-attribute", "<button action='TABLE a Hal x'/>",
    "!main.mask:2: action: no variable has the attribute “Hal”", { TWO } },
  { "faulty-texts", "<number format='%@ 0=OFF'/>", "!main.mask:2: format: expected texts" },
};

/* clang-format on */

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/tables", plays, G_N_ELEMENTS (plays));
  return g_test_run ();
}
