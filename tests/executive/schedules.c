/* Actions by the clock and by a variable. */
#include "runtime/base/moment.h"
#include "tests/executive/application.h"

#define DAILY(time)                                                                                \
  APPLICATION_IN ("Europe/Warsaw", "<schedule at='" time "' action='SEN WORD 1'/>")
#define AT(time) "at " time "\nset WORD 0\n"
#define COUNT(n) "expect writes WORD " #n "\n"
#define TRIGGER(more) APPLICATION ("<trigger variable='TARGET' action='SEN WORD 1' " more "/>")

static const TestPlay plays[] = {
  { "daily",
    "",
    AT ("2026-01-05T05:59:58") "wait 1s\n" COUNT (0) "wait 1s\n" COUNT (
        1) "wait 2m\nrestart\nwait 2m\n" COUNT (1) "set-clock 2026-01-06T05:59:00\nwait "
                                                   "2m\n" COUNT (2),
    { DAILY ("6:00") } },
  { "skipped-hour",
    "",
    AT ("2026-03-29T01:59:00") "wait 59s\n" COUNT (0) "wait 1s\n" COUNT (1) "wait 1h\n" COUNT (1),
    { DAILY ("02:30") } },
  { "repeated-hour",
    "",
    AT ("2026-10-25T00:29:00Z") "wait 1m\n" COUNT (1) "wait 90m\n" COUNT (1),
    { DAILY ("02:30") } },
  { "clock-set-back",
    "",
    AT ("2026-01-05T05:59:00") "wait 2m\nset-clock 2026-01-05T05:58:00\nwait 5m\n" COUNT (1),
    { DAILY ("06:00") } },
  { "clock-set-forward",
    "",
    AT ("2026-01-05T05:00:00") "set-clock 2026-01-05T07:00:00\nwait 5m\n" COUNT (1),
    { DAILY ("06:00") } },
  { "wrong-year-and-back",
    "",
    AT ("2026-01-05T05:00:00") "set-clock 2031-01-05T12:00:00\nwait 1m\n" COUNT (
        0) "set-clock 2026-01-05T05:59:00\nwait 2m\n" COUNT (1),
    { DAILY ("06:00") } },
  { "interval",
    "",
    AT ("2026-01-05T08:01:00") "wait 14m\n" COUNT (
        1) "set-clock 2026-01-05T08:14:50\nwait 1m\n" COUNT (1) "wait 30m\n" COUNT (3),
    { APPLICATION ("<schedule every='15m' action='SEN WORD 1'/>") } },
  { "days",
    "",
    AT ("2026-02-27T07:59:00") "set TARGET 0\nwait 2m\n" COUNT (
        0) "expect writes TARGET 1\nset-clock 2026-02-28T07:59:00\nwait 2m\n" COUNT (1) "expect "
                                                                                        "writes "
                                                                                        "TARGET "
                                                                                        "1\n",
    { APPLICATION ("<schedule at='8:00' day='31' action='SEN WORD 1'/><schedule at='8:00' "
                   "days='mon-fri' action='SEN TARGET 1'/>") } },
  { "confirmation",
    "<button name='b' action='SEN TARGET 1'/>",
    "set WORD 0\nset TARGET 0\nwait 1m\nexpect question \"SEN WORD\"\nclick main/b\nexpect writes "
    "TARGET 1\nkey Enter\nwait 4s\n" COUNT (0) "wait 1s\n" COUNT (
        1) "wait 55s\nanswer no\nwait 30s\n" COUNT (1) "wait 30s\nanswer yes\n" COUNT (2),
    { APPLICATION ("<schedule every='1m' confirm='true' action='SEN WORD 1'/>") } },
  { "question-takes-no-key",
    "",
    "set WORD 0\nwait 1m\nkey Enter\n" COUNT (0) "answer yes\n" COUNT (1),
    { APPLICATION ("<schedule every='1m' action='AC s'/>"), "actions/s.act",
      "ASK Now?\nSEN WORD 1" } },
  { "does-not-pile-up",
    "",
    "set WORD 0\nwait 11s\n" COUNT (1) "expect message \"still running\"\n",
    { APPLICATION ("<schedule every='1s' action='AC s'/>"), "actions/s.act",
      "PAUSE 10\nSEN WORD 1" } },
  { "own-level",
    "",
    "set WORD 0\nlogon chief 4\nwait 1m\n" COUNT (1) "expect raw WORD 2\n",
    { APPLICATION ("<schedule every='1m' action='SEN WORD 1'/><schedule every='1m' level='3' "
                   "action='SEN WORD 2'/>"),
      "variables.csv", "Name,Channel,Address,WriteLevel\nLEVEL,PLC,HR0,\nWORD,PLC,HR2,3\n" } },
  { "trigger",
    "",
    "set WORD 0\nset TARGET 5\n" COUNT (0) "set TARGET 5.5\n" COUNT (
        1) "wait 5s\nset TARGET 7\nfail TARGET\nset TARGET 7\n" COUNT (1) "set TARGET 0\nset "
                                                                          "TARGET 6\n" COUNT (2),
    { TRIGGER ("condition='>' value='5'") } },
  { "trigger-rests",
    "",
    "set WORD 0\nset TARGET 1\nset TARGET 0\nset TARGET 1\nwait 9s\n" COUNT (1) "wait 1s\n" COUNT (
        2) "set TARGET 0\nset TARGET 1\nset TARGET 0\nwait 1m\n" COUNT (2),
    { TRIGGER ("value='1' interval='10s'") } },
  { "trigger-below-is-not-fired-by-a-dead-device",
    "",
    "set WORD 0\nwait 5s\n" COUNT (0) "set TARGET -1\n" COUNT (1),
    { TRIGGER ("condition='&lt;' value='5'") } },
  { "trigger-on-bits",
    "",
    "set TARGET 0\nset WORD 9\nexpect writes TARGET 0\nset WORD 4\nexpect writes TARGET 1\n",
    { APPLICATION (
        "<trigger variable='WORD' condition='&amp;' value='0x6' action='SEN TARGET 1'/>") } },
  { "action-is-checked",
    "",
    "!application.xml:2: SERVER_FILTER is not available",
    { APPLICATION ("<schedule at='1:00' action='SER *'/>") } },
};

/* Through a year of zones that change by an hour, by half an hour and at midnight, each day has one
 * moment, and the clocks show the time unless they skip it. */
static void
test_once_a_day (void)
{
  static const char *const zones[] = { "Europe/Warsaw", "Australia/Lord_Howe", "America/Santiago" };
  static const int minutes[] = { 0, 20, 120, 135, 150, 180, 1410 };

  for (gsize z = 0; z < G_N_ELEMENTS (zones); z++)
    for (gsize m = 0; m < G_N_ELEMENTS (minutes); m++)
      {
        g_autoptr (GTimeZone) zone = g_time_zone_new_identifier (zones[z]);
        PulAgendaEntry entry = { .time_of_day_us = minutes[m] * G_TIME_SPAN_MINUTE, .days = 0x7F };
        gint64 last = pul_agenda_entry_find_moment (&entry, zone, PUL_SANDBOX_START_TIME);
        guint count = 0;
        guint shifted = 0;

        for (gint64 time = PUL_SANDBOX_START_TIME;
             time <= PUL_SANDBOX_START_TIME + 365 * G_TIME_SPAN_DAY;
             time += 25 * G_TIME_SPAN_MINUTE)
          {
            gint64 moment = pul_agenda_entry_find_moment (&entry, zone, time);

            g_assert_cmpint (moment, >=, last);
            g_assert_cmpint (moment, <=, time);
            count += moment != last;
            shifted += moment != last
                       && (moment + pul_zone_offset (zone, moment)) % G_TIME_SPAN_DAY
                              != entry.time_of_day_us;
            last = moment;
          }
        g_assert_cmpuint (count, ==, 365);
        g_assert_cmpuint (shifted, <=, 1);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_plays ("/schedules", plays, G_N_ELEMENTS (plays));
  g_test_add_func ("/schedules/once-a-day", test_once_a_day);
  return g_test_run ();
}
