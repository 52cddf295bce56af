/* The viewer of the audit trail and the list of notes, in a kiosk on a virtual clock. */
#include "executive/windows/audit/jobs.h"
#include "runtime/base/files.h"
#include "tests/executive/kiosk.h"
#include "tests/support/screen.h"

#define DEADLINE_US (20 * G_TIME_SPAN_SECOND)

static void
set_up (TestKiosk *w, gconstpointer unused)
{
  TestFolder *folder = test_folder_new (
      "application.xml",
      "<application format='1' timezone='UTC'><channel name='LOCAL' driver='NONE'/><variables "
      "file='variables.csv'/><masks start='main'/><security mode='users' audit-level='2' "
      "edit-level='2'/></application>",
      "variables.csv", "Name,Channel,WriteMax\nDOSE,LOCAL,500\n", "masks/main.mask",
      "<mask format='1' width='800' height='480'/>", NULL);
  test_kiosk_open (w, folder);
  pul_session_set_user (w->session, "chief", PUL_ADMINISTRATOR);
}

static void
wait_for (TestKiosk *w, const char *label, gboolean shown)
{
  gint64 deadline = g_get_monotonic_time () + DEADLINE_US;

  do
    {
      if (g_get_monotonic_time () > deadline)
        g_error ("still waiting for “%s”", label);
      pul_clock_advance (w->sandbox->clock, G_TIME_SPAN_SECOND / 4);
      test_wait_for_frame (w->executive);
    }
  while ((test_find_widget (w->executive, has_label, label) != NULL) != shown);
}

static void
run (TestKiosk *w, const char *action)
{
  pul_session_ask (w->session, action);
  pul_clock_settle (w->sandbox->clock);
}

static void
press (TestKiosk *w, const char *label)
{
  wait_for (w, label, TRUE);
  g_signal_emit_by_name (test_find_widget (w->executive, is_button, label), "clicked");
}

static void
type_into (TestKiosk *w, const char *hint, const char *text)
{
  gtk_editable_set_text (test_find_widget (w->executive, is_entry, hint), text);
}

static void
test_filter_and_pages (TestKiosk *w, gconstpointer unused)
{
  for (int i = 1; i <= PUL_AUDIT_PAGE + 20; i++)
    {
      g_autofree char *action = g_strdup_printf ("SEND_VALUE DOSE %d", i);
      run (w, action);
    }
  run (w, "ASAUDIT");
  wait_for (w, "DOSE*219 → 220", TRUE);
  pul_station_write (w->sandbox->station,
                     &(PulWrite){ .variable = 0, .value = pul_value_int (501) },
                     pul_session_get_operator (w->session), NULL, NULL, NULL);
  wait_for (w, "■ Refused", TRUE);

  press (w, "Older records");
  wait_for (w, "DOSE*20 → 21", TRUE);
  assert_hides (w->executive, "Older records");
  assert_hides (w->executive, "■ Refused");

  press (w, "Refused and failed");
  wait_for (w, "DOSE*220 → 501", TRUE);
  assert_hides (w->executive, "Done");
  press (w, "Export…");
  wait_for (w, "Exported to *rows: 1", TRUE);
  type_into (w, "From", "2030-01-01");
  wait_for (w, "No record matches.", TRUE);
  type_into (w, "From", "yesterdax");
  wait_for (w, "*yesterdax*", TRUE);

  pul_session_set_user (w->session, "guest", 1);
  wait_for (w, "Export…", FALSE);
}

static void
test_approval (TestKiosk *w, gconstpointer unused)
{
  run (w, "ASW Browser");
  press (w, "Check");
  wait_for (w, "No record has been altered*not been approved*", TRUE);
  press (w, "Approve the files");
  press (w, "Really approve");
  wait_for (w, "*are those approved at*", TRUE);
  test_folder_write (w->folder, "masks/other.mask", "<mask format='1'/>");
  press (w, "Check");
  wait_for (w, "*differ*: masks/other.mask", TRUE);
  pul_session_set_user (w->session, "foreman", 4);
  wait_for (w, "Approve the files", FALSE);
}

static void
test_notes (TestKiosk *w, gconstpointer unused)
{
  run (w, "PIN_NOTE 50 50");
  pul_session_answer (w->session, pul_session_get_inquiry (w->session, FALSE)->serial, TRUE,
                      "<b>Valve</b> sticks", NULL);
  run (w, "ASAUDIT Console Note main");
  wait_for (w, "<b>Valve</b> sticks", TRUE);

  pul_session_set_user (w->session, "guest", 1);
  press (w, "Remove");
  press (w, "Really remove");
  wait_for (w, "*needs a user of level 2", TRUE);
  g_assert_cmpuint (pul_session_get_notes (w->session)->len, ==, 1);

  pul_session_set_user (w->session, "foreman", 2);
  press (w, "Remove");
  press (w, "Really remove");
  wait_for (w, "There are no notes.", TRUE);

  g_autoptr (PulAudit) audit =
      pul_audit_open (w->sandbox->station->state_folder, PUL_DATABASE_READ, NULL);
  g_autoptr (GArray) stored = pul_notes_read (audit, NULL);
  g_assert_cmpuint (stored->len, ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_start_screen ();
  test_executive_start_gtk ();
  g_test_add ("/audit/filter-and-pages", TestKiosk, NULL, set_up, test_filter_and_pages,
              test_kiosk_close);
  g_test_add ("/audit/approval", TestKiosk, NULL, set_up, test_approval, test_kiosk_close);
  g_test_add ("/audit/notes", TestKiosk, NULL, set_up, test_notes, test_kiosk_close);
  return g_test_run ();
}
