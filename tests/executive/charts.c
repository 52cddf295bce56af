/* A chart in the operator's hands. */
#include "tests/executive/play.h"

/* With one curve its plot runs from 20 % to 95 % of its width: a column for each second. */
#define CHART(name, attributes, curves)                                                            \
  "<chart name='" name "' width='400' height='160' horizon='5m' axis-width='80' " attributes       \
  ">" curves "</chart>"
#define LEVEL "<curve variable='LEVEL'/>"
#define PLAIN CHART ("c", "", LEVEL)
/* 10 from 08:00, 20 from 08:02, a gap from 08:04, and 30 from 08:06 until 08:08. */
#define PAST                                                                                       \
  "set LEVEL 10\nwait 2m\nset LEVEL 20\nwait 2m\nfail LEVEL\nwait 2m\nset LEVEL 30\nwait 2m\n"

static const TestPlay plays[] = {
  { "legend", PLAIN,
    "set LEVEL 12\nexpect text main/c \"12.0\"\nfail LEVEL\nexpect text main/c \"12.0?\"\n" },
  { "cursor", PLAIN,
    PAST "click main/c 25 40\nexpect text main/c \"08:03:21; 20.0\"\nkey Right\n"
         "expect text main/c \"08:03:22; 20.0\"\nclick main/c 57.5 40\n"
         "expect text main/c \"08:05:31; ?\"\nkey End\nexpect text main/c \"08:08:00; 30.0\"\n"
         "key Home\nexpect text main/c \"08:03:01; 20.0\"\nkey Insert\n"
         "expect text main/c \"30.0\"\n" },
  { "pointer-reads-a-selected-chart", PLAIN,
    PAST "move main/c 25 40\nexpect text main/c \"30.0\"\nkey Tab\nmove main/c 25 40\n"
         "expect text main/c \"08:03:21; 20.0\"\nmove main/c 1 1\nexpect text main/c \"30.0\"\n" },
  { "cursor-shows-a-spike", CHART ("c", "cursor='always'", LEVEL),
    "set LEVEL 10\nwait 1200ms\nset LEVEL 90\nwait 200ms\nset LEVEL 10\n"
    "expect text main/c \"08:00:01; 10.0…90.0\"\n" },
  { "pages", PLAIN,
    PAST "restart\nkey Tab\nkey PageDown\nwait 1m\n"
         "expect text main/c \"History: 5m up to 2026-01-05 08:03:01; 30.0\"\nkey Insert\n"
         "expect text main/c \"History: 5m up to 2026-01-05 08:03:01; 08:00:31; 10.0\"\n"
         "key Insert\nkey PageUp\nkey PageUp\nexpect text main/c \"30.0\"\nkey PageDown\n"
         "key Ctrl+Home\nexpect text main/c \"30.0\"\n" },
  { "drag", PLAIN,
    PAST "press main/c 30 40\nmove main/c 45 40\nrelease main/c 45 40\n"
         "expect text main/c \"History: 5m up to 2026-01-05 08:07:01; 30.0\"\nclick main/c 25 12\n"
         "expect text main/c \"30.0\"\npress main/c 60 40\nmove main/c 30 40\n"
         "release main/c 30 40\nexpect text main/c \"30.0\"\n" },
  { "wheel", PLAIN,
    PAST "scroll main/c 3\nexpect text main/c \"Horizon 10m; 30.0\"\nscroll main/c -3 93 40\n"
         "expect text main/c \"30.0\"\nscroll main/c -3 57.5 40\n"
         "expect text main/c \"History: 2m30s up to 2026-01-05 08:06:46; 30.0\"\nkey Tab\n"
         "key Ctrl+0\nscroll main/c -3 5 40\nexpect text main/c \"Values zoomed; 30.0\"\n"
         "scroll main/c 3 5 40\nexpect text main/c \"30.0\"\nscroll main/c 999\n"
         "scroll main/c 999\nscroll main/c 999\nexpect text main/c \"Horizon 3660d; 30.0\"\n" },
  { "zoom-about-the-cursor", PLAIN,
    PAST "click main/c 25 40\nkey Ctrl+Right\n"
         "expect text main/c \"History: 2m30s up to 2026-01-05 08:04:36; 08:03:21; 20.0\"\n"
         "key Ctrl+Left\nkey Ctrl+P\n"
         "expect text main/c \"History: 5m up to 2026-01-05 08:07:00; 08:03:21; 20.0\"\n"
         "key Ctrl+K\n"
         "expect text main/c \"History: 5m up to 2026-01-05 08:04:00; 08:03:21; 20.0\"\n" },
  { "toolbar", PLAIN,
    "set LEVEL 5\nclick main/c 5 14\nexpect text main/c \"5.0\"\nkey Ctrl+T\n"
    "click main/c 5 14\nexpect text main/c \"History: 5m up to 2026-01-05 07:55:01; 5.0\"\n"
    "click main/c 27 14\nexpect text main/c \"5.0\"\nclick main/c 93 14\nclick main/c 16 14\n"
    "expect text main/c \"> \"\n" },
  { "double-click-calls-the-toolbar", PLAIN,
    "set LEVEL 5\nclick main/c\nclick main/c\nclick main/c 49 14\n"
    "expect text main/c \"Horizon 10m; 5.0\"\n" },
  { "prompts", PLAIN,
    PAST "key Tab\nkey Ctrl+H\ntype long\nkey Enter\nexpect text main/c \"! long\"\nkey Escape\n"
         "key Ctrl+H\nkey 2\nkey H\nkey Enter\nexpect text main/c \"Horizon 2h; 30.0\"\n"
         "key Ctrl+G\ntype 5:30\nkey Enter\n"
         "expect text main/c \"History: 2h up to 2026-01-05 07:30; 30.0\"\n" },
  { "going-to-a-date", PLAIN,
    "set LEVEL 1\nkey Tab\nkey Ctrl+G\ntype 2026-01-04 06:00\nkey Enter\n"
    "expect text main/c \"History: 5m up to 2026-01-04 06:05:00; 1.0\"\nkey Ctrl+G\ntype day-1d\n"
    "key Enter\nexpect text main/c \"History: 5m up to 2026-01-04 00:05:00; 1.0\"\n" },
  { "groups",
    CHART ("a", "group='1' y='160'", LEVEL) CHART ("c", "group='1'", LEVEL)
        CHART ("b", "x='470'", LEVEL),
    PAST "click main/a 25 40\nexpect text main/c \"08:03:21; 20.0\"\nexpect text main/b 30.0\n"
         "key Ctrl+Shift+M\nkey Right\nexpect text main/b \"08:03:22; 20.0\"\n" },
  { "earlier-course", CHART ("c", "", "<curve variable='LEVEL' type='archive' offset='7m'/>"),
    PAST "restart\nkey Tab\nkey Ctrl+Enter\nexpect text main/c \"10.0\"\nkey Ctrl+PageDown\n"
         "expect text main/c \"30.0\"\nkey Enter\nkey Ctrl+KP_Add\nexpect text main/c \"?\"\n"
         "key Ctrl+Insert\nexpect text main/c \"\"\nkey Ctrl+Insert\nkey Ctrl+A\ntype 07:58\n"
         "key Enter\nexpect text main/c \"20.0\"\nwait 4m\nkey Ctrl+Home\n"
         "expect text main/c \"30.0\"\n" },
  { "preconversions",
    CHART ("c", "legend='false'",
           "<curve variable='LEVEL' preconvert='int'/><curve variable='LEVEL' preconvert='log10'/>"
           "<curve variable='LEVEL' preconvert='sqrt'/>"
           "<curve variable='LEVEL' preconvert='percent'/>"
           "<curve variable='LEVEL' preconvert='bitv' bit='2'/>"),
    "set LEVEL 100\nexpect text main/c \"100.0; 2; 10; 100.0 %; 2\"\nset LEVEL -2.5\n"
    "expect text main/c \"-2.0; ?; ?; -2.5 %; ?\"\n" },
  { "hiding-a-curve", CHART ("c", "", LEVEL "<curve variable='TARGET' active='false'/>"),
    "set LEVEL 1\nset TARGET 2\nexpect text main/c \"1.0\"\nclick main/c 50 91\n"
    "expect text main/c \"1.0; 2.0\"\nclick main/c 50 79\nclick main/c 50 79\n"
    "expect text main/c \"2.0\"\n" },
  { "redefinition", CHART ("c", "redefinable='true'", LEVEL "<curve/>"),
    "set LEVEL 1\nset TARGET 2\nkey Tab\nkey Ctrl+D\ntype NOTE\nkey Enter\n"
    "expect text main/c \"! NOTE\"\nkey Escape\nkey Ctrl+D\ntype target\nkey Enter\n"
    "expect text main/c \"1.0; 2.0\"\nfail TARGET\nexpect text main/c \"1.0; 2.0?\"\n"
    "key Ctrl+D\nkey Enter\nexpect text main/c \"1.0\"\n" },
  { "clock-set-back", PLAIN,
    PAST "at 2026-01-05T07:00:00Z\nset LEVEL 7\nkey Tab\nkey Insert\nkey End\n"
         "expect text main/c \"07:00:00; 7.0\"\n" },
  { "not-operable", CHART ("c", "operable='false'", LEVEL),
    "set LEVEL 1\nclick main/c\nscroll main/c 3\nkey Tab\nkey PageDown\n"
    "expect text main/c \"1.0\"\n" },
  { "wrong-entry", "<chart>\n<curve archive='Q'/></chart>", "!main.mask:3: archive: expected" },
  { "stray-anchor", "<chart>\n<curve anchor='WORD'/></chart>", "!main.mask:3: only a pattern" },
  { "anchor-only-written", "<chart>\n<curve type='pattern' control='WORD'/></chart>",
    "!main.mask:3: a pattern that writes" },
};

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/charts", plays, G_N_ELEMENTS (plays));
  return g_test_run ();
}
