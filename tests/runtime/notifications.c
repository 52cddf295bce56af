/* Rules, duties, escalation and the queue on the virtual clock, with a list in place of the
 * network. */
#include "runtime/base/moment.h"
#include "runtime/notify/notifier.h"
#include "runtime/station/sandbox.h"
#include "tests/support/support.h"

#define SECOND G_TIME_SPAN_SECOND
#define MINUTE G_TIME_SPAN_MINUTE
#define PEOPLE                                                                                     \
  "<mail host='mail.invalid' from='plant@example.org'/>"                                           \
  "<sms url='https://sms.invalid/?to={to}&amp;text={text}'/>"                                      \
  "<person name='Ann' mail='ann@example.org'/><person name='Bob' phone='+48100'/>"                 \
  "<person name='Cy' mail='cy@example.org'/><group name='Crew' members='Ann, Bob'/>"

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulSandbox *sandbox;
  PulMessages *messages;
  PulNotifier *notifier;
  gboolean failing;
} Plant;

static GString *sent;
static const char *dead_route;
static guint attempts;

static gboolean
record (const PulLetter *letter, const char *folder, GCancellable *cancellable, GError **error)
{
  g_autofree char *summary = pul_letter_summarise (letter, 200);

  if (g_strcmp0 (letter->contact->route->name, dead_route) == 0)
    {
      attempts++;
      return pul_fail (error, "down");
    }
  g_string_append_printf (sent, "%s%s<%s", sent->len ? "|" : "", letter->contact->name,
                          summary + strlen ("T: "));
  return TRUE;
}

#define assert_sent(expected)                                                                      \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_assert_cmpstr (sent->str, ==, expected);                                                     \
    g_string_truncate (sent, 0);                                                                   \
  }                                                                                                \
  G_STMT_END

static void
set_failing (gboolean failing, gpointer plant)
{
  ((Plant *) plant)->failing = failing;
}

static void
write_application (TestFolder *folder, const char *notifications)
{
  g_autofree char *text = g_strdup_printf (
      "<application format='1' name='T' timezone='Europe/Warsaw'><channel name='L' driver='NONE'/>"
      "<variables/><alarms/>\n<notifications>%s</notifications></application>",
      notifications);
  test_folder_write (folder, "application.xml", text);
}

static TestFolder *
new_folder (const char *notifications)
{
  TestFolder *folder = test_folder_new ("variables.csv", "Name,Channel\nX,L\nY,L\n", "alarm.def",
                                        "1,WARNING,Warm,Cool\n2,IMPORTANT,Fire,Out\n", "limits.def",
                                        "1,X,>,0\n2,Y,>,0\n", NULL);
  write_application (folder, notifications);
  return folder;
}

static void
start_notifier (Plant *self)
{
  self->notifier =
      pul_notifier_new (&(PulNotifierContext){ self->sandbox->state_folder, self->sandbox->clock,
                                               self->messages, record, set_failing, self });
  pul_notifier_set_project (self->notifier, self->project);
  pul_clock_settle (self->sandbox->clock);
}

/* On a Monday, at 09:00 in Warsaw. */
static Plant *
plant_new (const char *notifications)
{
  Plant *self = g_new0 (Plant, 1);

  self->folder = new_folder (notifications);
  self->project = test_project_load (self->folder);
  self->sandbox = pul_sandbox_new (self->project, PUL_SANDBOX_START_TIME, NULL);
  self->messages = pul_messages_new (self->sandbox->clock, NULL, NULL);
  g_string_truncate (sent, 0);
  dead_route = NULL;
  attempts = 0;
  g_assert_false (self->sandbox->station->notifies);
  start_notifier (self);
  return self;
}

static void
plant_free (Plant *self)
{
  pul_notifier_free (self->notifier);
  pul_messages_free (self->messages);
  pul_sandbox_free (self->sandbox);
  pul_project_free (self->project);
  test_folder_free (self->folder);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Plant, plant_free)

static void
pass (Plant *self, gint64 duration_us)
{
  pul_clock_advance (self->sandbox->clock, duration_us);
}

static void
set (Plant *self, const char *name, const char *value)
{
  g_assert_true (pul_sandbox_set (
      self->sandbox, pul_variable_base_find (self->project->variables, name, NULL), value, NULL));
}

static void
order (Plant *self, PulOrderKind kind, guint number)
{
  pul_station_order_alarms (self->sandbox->station, &(PulAlarmOrder){ kind, G_TIME_SPAN_HOUR },
                            &(PulOccurrence){ number }, 1, &(PulActor){ "eve", "test" }, NULL, NULL,
                            NULL);
  pul_clock_settle (self->sandbox->clock);
}

static void
change (Plant *self, const char *notifications)
{
  write_application (self->folder, notifications);
  g_autoptr (PulProject) project = test_project_load (self->folder);
  pul_notifier_set_project (self->notifier, project);
  pul_clock_settle (self->sandbox->clock);
}

static void
test_rules (void)
{
  g_autoptr (Plant) plant =
      plant_new (PEOPLE "<rule types='IMPORTANT' to='Crew'/><rule to='Ann' numbers='1-2'/>"
                        "<rule to='Cy' text='Fi' events='ack'/>");

  set (plant, "Y", "1");
  pass (plant, 3 * SECOND);
  assert_sent ("Ann<Critical 2: Fire|Bob<Critical 2: Fire");

  order (plant, PUL_ORDER_ACKNOWLEDGE, 2);
  set (plant, "X", "1");
  pass (plant, 3 * SECOND);
  assert_sent ("Cy<Acknowledged (eve) - Critical 2: Fire");
  pass (plant, MINUTE);
  assert_sent ("Ann<Warning 1: Warm");
}

static void
test_digest (void)
{
  g_autoptr (Plant) plant = plant_new (PEOPLE "<rule to='Ann'/>");

  for (int i = 0; i < 200; i++)
    set (plant, "X", i % 2 ? "0" : "1");
  set (plant, "Y", "1");
  pass (plant, 2 * MINUTE);
  assert_sent ("Ann<Critical 2: Fire (and 100 more)");
}

#define LADDER PEOPLE "<rule to='Ann' after='5m'/><rule to='Bob' after='10m'/>"

static void
test_escalation (void)
{
  g_autoptr (Plant) plant = plant_new (LADDER);

  set (plant, "Y", "1");
  pass (plant, 2 * MINUTE);
  set (plant, "Y", "0");
  set (plant, "Y", "1");
  g_clear_pointer (&plant->notifier, pul_notifier_free);
  start_notifier (plant);
  pass (plant, 3 * MINUTE - SECOND);
  assert_sent ("");
  pass (plant, 5 * SECOND);
  assert_sent ("Ann<Not acknowledged for 5m - Critical 2: Fire");

  set (plant, "Y", "0");
  pass (plant, 10 * MINUTE);
  assert_sent ("Bob<Ended, but not acknowledged for 10m - Critical 2: Fire");
  set (plant, "Y", "1");
  pass (plant, 6 * MINUTE);
  assert_sent ("Ann<Not acknowledged for 5m - Critical 2: Fire");
}

static void
test_escalation_stops (void)
{
  const PulOrderKind orders[] = { PUL_ORDER_ACKNOWLEDGE, PUL_ORDER_SHELVE, PUL_ORDER_EXCLUDE };

  for (gsize i = 0; i < G_N_ELEMENTS (orders); i++)
    {
      g_autoptr (Plant) plant = plant_new (LADDER);

      /* Even the step that is stuck in the queue is taken back. */
      dead_route = "mail";
      set (plant, "Y", "1");
      pass (plant, 6 * MINUTE);
      g_assert_cmpuint (attempts, >, 0);
      order (plant, orders[i], 2);
      dead_route = NULL;
      pass (plant, 6 * MINUTE);
      assert_sent ("");
    }
}

static void
test_clock_set_back (void)
{
  g_autoptr (Plant) plant = plant_new (LADDER);

  set (plant, "Y", "1");
  pass (plant, SECOND);
  pul_clock_set_wall (plant->sandbox->clock, PUL_SANDBOX_START_TIME - G_TIME_SPAN_DAY);
  pass (plant, 6 * MINUTE);
  assert_sent ("Ann<Not acknowledged for 5m - Critical 2: Fire");
}

static void
test_retry (void)
{
  g_autoptr (Plant) plant = plant_new (PEOPLE "<rule to='Crew'/>");

  dead_route = "mail";
  set (plant, "Y", "1");
  pass (plant, 3 * SECOND);
  assert_sent ("Bob<Critical 2: Fire");
  g_assert_true (plant->failing);

  /* After 10, 20, 40, 80 and 160 s, and then every 320 s. */
  pass (plant, 20 * MINUTE);
  g_assert_cmpuint (attempts, ==, 8);
  g_clear_pointer (&plant->notifier, pul_notifier_free);
  dead_route = NULL;
  start_notifier (plant);
  g_assert_true (plant->failing);
  pass (plant, MINUTE);
  assert_sent ("Ann<01-05 09:00 Critical 2: Fire");
  g_assert_false (plant->failing);
}

static void
test_giving_up (void)
{
  g_autoptr (Plant) plant = plant_new (PEOPLE "<rule to='Ann'/>");

  dead_route = "mail";
  set (plant, "Y", "1");
  pass (plant, 3 * SECOND);
  pul_clock_set_wall (plant->sandbox->clock, PUL_SANDBOX_START_TIME + 4 * G_TIME_SPAN_DAY);
  pass (plant, 11 * MINUTE);
  dead_route = NULL;
  pass (plant, 6 * MINUTE);
  assert_sent ("");
  g_assert_true (plant->failing);
}

static void
test_changes (void)
{
  g_autoptr (Plant) plant = plant_new ("");

  set (plant, "X", "1");
  g_assert_false (pul_queue_exists (plant->sandbox->state_folder));
  change (plant, PEOPLE "<rule to='Ann'/>");
  pass (plant, MINUTE);
  assert_sent ("");

  dead_route = "mail";
  set (plant, "Y", "1");
  pass (plant, MINUTE);
  dead_route = NULL;
  change (plant, PEOPLE "<rule to='Cy'/>");
  pass (plant, 3 * SECOND);
  assert_sent ("Ann<Critical 2: Fire");

  change (plant, "");
  set (plant, "Y", "0");
  set (plant, "Y", "1");
  change (plant, PEOPLE "<rule to='Ann'/>");
  pass (plant, 2 * MINUTE);
  assert_sent ("");
}

static void
test_gap (void)
{
  g_autoptr (Plant) plant =
      plant_new (PEOPLE "<duty schedule='S' who='Cy' hours='09:05-10:00'/><rule to='S'/>");

  g_assert_true (plant->failing);
  set (plant, "Y", "1");
  pass (plant, 4 * MINUTE);
  assert_sent ("");
  pass (plant, 2 * MINUTE);
  assert_sent ("Cy<01-05 09:00 Critical 2: Fire");
  g_assert_false (plant->failing);
}

static void
test_duties (void)
{
  static const char *const cases[][2] = {
    { "2026-01-05T04:59:59Z", "Bob" }, /* Sunday's night */
    { "2026-01-05T05:00:00Z", "Ann" },
    { "2026-01-05T20:59:59Z", "Ann" },
    { "2026-01-05T21:00:00Z", NULL },
    { "2026-01-09T04:00:00Z", NULL }, /* Friday morning is Thursday's night */
    { "2026-01-09T21:00:00Z", "Bob" },
    { "2026-01-10T12:00:00Z", "" },
    { "2026-03-29T03:59:59Z", "Bob" }, /* a night of seven hours */
    { "2026-03-29T04:00:00Z", "" },
    { "2026-10-25T00:30:00Z", "Bob" }, /* and one of nine */
    { "2026-10-25T04:59:59Z", "Bob" },
    { "2026-10-25T05:00:00Z", "" },
    { "2026-12-24T06:30:00Z", "Ann" },
    { "2026-12-24T07:00:00Z", "Cy" },
    { "2026-12-26T06:59:59Z", "Cy" },
    { "2026-12-26T07:00:00Z", "" },
    { "2026-07-01T19:00:00Z", "Ann, Bob" },
  };
  g_autoptr (TestFolder) folder = new_folder (
      PEOPLE "<duty schedule='S' who='Ann' days='mon-fri' hours='06:00-22:00'/>"
             "<duty schedule='S' who='Bob' days='fri-sun' hours='22:00-06:00'/>"
             "<duty schedule='S' who='nobody' days='sat,sun'/>"
             "<duty schedule='S' who='Crew' dates='2026-07-01'/>"
             "<duty schedule='S' who='Cy' dates='2026-12-24/2026-12-25' hours='08:00-08:00'/>");
  g_autoptr (PulProject) project = test_project_load (folder);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      gint64 time;

      g_test_message ("%s", cases[i][0]);
      g_assert_true (pul_parse_time (cases[i][0], project->zone, 0, &time, NULL));
      g_autofree char *names = pul_recipient_list_names (
          pul_notify_plan_find (project->notifications, "s", NULL), project->zone, time);
      g_assert_cmpstr (names, ==, cases[i][1]);
    }
}

static void
test_mistakes (void)
{
  static const char *const cases[][2] = {
    { "<rule to='Dan'/>", "there is no person" },
    { "<rule to='Ann' types='LOUD'/>", "LOUD" },
    { "<rule to='Ann' numbers='77'/>", "no alarm fits" },
    { "<rule to='Ann' after='1m' events='end'/>", "takes no" },
    { "<person name='ann' mail='a@example.org'/>", "defined twice" },
    { "<person name='D' mail='d@example.org&#10;Bcc: e@example.org'/>", "not a mail address" },
    { "<person name='D' phone='12&amp;x=3'/>", "expected phone" },
    { "<person name='D'/>", "a person needs" },
    { "<person name='D' phone='123' via='mail'/>", "needs the attribute “mail”" },
    { "<group name='G' members='G'/>", "cannot contain" },
    { "<duty schedule='S' who='S'/>", "cannot contain" },
    { "<duty schedule='Ann' who='Bob'/>", "defined twice" },
    { "<duty schedule='S' who='Ann' days='mon-'/>", "days: " },
    { "<duty schedule='S' who='Ann' hours='24:30-01:00'/>", "hours: " },
    { "<duty schedule='S' who='Ann' dates='2026-02-30'/>", "dates: " },
    { "<webhook url='file:///hook'/>", "must start with" },
    { "<webhook url='https://me:hidden@hook.invalid/'/>", "must start with" },
    { "<webhook url='https://{text}.invalid/'/>", "must start with" },
    { "<webhook url='https://hook.invalid/{password}'/>", "a password is needed" },
    { "<webhook url='https://hook.invalid/' password='hidden'/>", "are not kept" },
    { "<webhook url='https://hook.invalid/' header='Authorization: hidden'/>",
      "in place of the token" },
    { "<webhook url='https://hook.invalid/' password-file='../key'/>", "../key" },
    { "<webhook url='https://hook.invalid/' ca='none.pem'/>", "does not exist" },
    { "<sms name='b' url='https://sms.invalid/?{to}{txt}'/>", "unknown {txt}" },
    { "<mail name='b' host='a.invalid/x' from='a@example.org'/>", "not a host" },
    { "<pager/>", "pager" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat (PEOPLE "\n", cases[i][0], NULL);
      g_autoptr (TestFolder) folder = new_folder (text);
      g_autoptr (PulProblems) problems = pul_problems_new ();
      g_autoptr (PulProject) project = pul_project_load (folder->path, problems);
      g_autofree char *said = pul_problems_to_string (problems);

      test_assert_problem (problems, cases[i][1]);
      test_assert_problem (problems, "application.xml:3: ");
      g_assert_null (strstr (said, "hidden"));
    }
}

static void
test_questions (void)
{
  static const char *const cases[][2] = { { "notifications", "give-up" },
                                          { "mail", "security" },
                                          { "sms", "length" },
                                          { "webhook", "header" },
                                          { "person", "via" },
                                          { "group", "members" },
                                          { "duty", "hours" },
                                          { "rule", "after" } };
  PulAlarmBase *alarms = pul_alarm_base_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PulXml) element = pul_xml_new (cases[i][0]);
      guint count = 0;

      pul_xml_note_questions (element);
      pul_notify_element_question (element, ".", alarms, NULL);
      for (guint j = 0; j < element->questions->len; j++)
        count += strcmp (g_array_index (element->questions, PulQuestion, j).name, cases[i][1]) == 0;
      g_assert_cmpuint (count, ==, 1);
    }
  pul_alarm_base_free (alarms);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  sent = g_string_new (NULL);
  g_test_add_func ("/notifications/rules", test_rules);
  g_test_add_func ("/notifications/digest", test_digest);
  g_test_add_func ("/notifications/escalation", test_escalation);
  g_test_add_func ("/notifications/escalation-stops", test_escalation_stops);
  g_test_add_func ("/notifications/clock-set-back", test_clock_set_back);
  g_test_add_func ("/notifications/retry", test_retry);
  g_test_add_func ("/notifications/giving-up", test_giving_up);
  g_test_add_func ("/notifications/changes", test_changes);
  g_test_add_func ("/notifications/gap", test_gap);
  g_test_add_func ("/notifications/duties", test_duties);
  g_test_add_func ("/notifications/mistakes", test_mistakes);
  g_test_add_func ("/notifications/questions", test_questions);
  return g_test_run ();
}
