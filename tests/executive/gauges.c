/* Bars, pointers, work points and hints in the operator's hands. */
#include "tests/executive/play.h"

static const TestPlay plays[] = {
  { "bar-doubts-all-it-stands-on",
    "<bar name='g' variable='LEVEL' base='TARGET' fault-when='WORD&amp;2'/>",
    "set WORD 1\nset LEVEL 5\nexpect text main/g \"5.0?\"\nset TARGET 0\n"
    "expect text main/g \"5.0\"\nset WORD 2\nexpect text main/g \"5.0?\"\n" },
  { "range-of-variables", "<pointer name='g' variable='LEVEL' to='TARGET'/>",
    "set LEVEL 5\nset TARGET 9\nexpect text main/g \"5.0\"\nset TARGET 0\n"
    "expect text main/g \"5.0?\"\n" },
  { "second-hand", "<pointer name='g' variable='LEVEL' look='hands' fault-when='WORD'/>",
    "set WORD 0\nset LEVEL 70\nset LEVEL 20\nexpect text main/g \"20.0 / 70.0\"\nset WORD 1\n"
    "set LEVEL 99\nexpect text main/g \"99.0? / 70.0\"\nset LEVEL 30\nset WORD 0\n"
    "right-click main/g\nexpect text main/g \"30.0 / 70.0\"\nclick main/g\n"
    "expect text main/g \"30.0 / 30.0\"\nexpect writes LEVEL 0\n" },
  { "trail",
    "<work-point name='g' variable='LEVEL' variable-y='TARGET' trail='3' clearable='true'/>",
    "set LEVEL 1\nexpect text main/g \"1.0; ?\"\nset TARGET 2\nset LEVEL 3\n"
    "expect text main/g \"3.0; 2.0 (1)\"\nset LEVEL 4\nset LEVEL 5\nset LEVEL 6\n"
    "expect text main/g \"6.0; 2.0 (3)\"\nclick main/g\nexpect text main/g \"6.0; 2.0\"\n" },
  { "hint",
    "<bar name='b' variable='LEVEL'/><text name='t' y='99'/>"
    "<number name='n' y='200' variable='TARGET' hidden-when='WORD'/>"
    "<hint name='g' text='{Name} at {Address}&#10;{Unit}&#10;{Value} {Quality}'/>"
    "<hint name='second'/>",
    "set WORD 0\nset LEVEL 5\nset TARGET 6\nmove main/b\nexpect text main/g \"\"\n"
    "wait 600ms\nexpect text main/g \"LEVEL at HR0:f32 5.0 good\"\n"
    "expect text main/second \"\"\nfail LEVEL\n"
    "expect text main/g \"LEVEL at HR0:f32 5.0? bad\"\nmove main/t\nwait 1s\n"
    "expect text main/g \"\"\nmove main/n\nwait 1s\n"
    "expect text main/g \"TARGET at HR4:f32 6.0 good\"\nset WORD 1\nwait 300ms\n"
    "expect text main/g \"\"\n" },
  { "open-brace", "<hint text='{Name'/>", "!main.mask:2: warning: text: a brace" },
  { "angles", "<pointer start-angle='10' end-angle='10'/>", "!main.mask:2: the two angles" },
  { "range", "<work-point from-y='1' to-y='1'/>", "!main.mask:2: the two ends" },
};

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/gauges", plays, G_N_ELEMENTS (plays));
  return g_test_run ();
}
