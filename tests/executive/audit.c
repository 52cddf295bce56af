/* The viewer of the audit trail and the list of notes, in a kiosk on a virtual clock. */
#include "executive/windows/audit/jobs.h"
#include "runtime/base/files.h"
#include "runtime/station/sandbox.h"
#include "tests/executive/labels.h"
#include "tests/support/screen.h"
#include "tests/support/support.h"

#define DEADLINE_US (20 * G_TIME_SPAN_SECOND)

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulLibrary *library;
  PulSandbox *sandbox;
  PulExecutive *executive;
  PulSession *session;
} Works;

static void
set_up (Works *w, gconstpointer unused)
{
  w->folder = test_folder_new (
      "application.xml",
      "<application format='1' timezone='UTC'><channel name='LOCAL' driver='NONE'/><variables "
      "file='variables.csv'/><masks start='main'/><security mode='users' audit-level='2' "
      "edit-level='2'/></application>",
      "variables.csv", "Name,Channel,WriteMax\nDOSE,LOCAL,500\n", "masks/main.mask",
      "<mask format='1' width='800' height='480'/>", NULL);
  w->project = test_project_load (w->folder);
  w->library = pul_library_new (w->project, NULL);
  w->sandbox = pul_sandbox_new (w->project, PUL_SANDBOX_START_TIME, NULL);
  w->executive = pul_executive_new (w->sandbox->station, w->library, TRUE);
  w->session = pul_executive_get_session (w->executive);
  gtk_window_present (g_object_new (GTK_TYPE_WINDOW, "child", w->executive, "default-width", 1024,
                                    "default-height", 600, "decorated", FALSE, NULL));
  pul_clock_settle (w->sandbox->clock);
  pul_session_set_user (w->session, "chief", PUL_ADMINISTRATOR);
}

static void
tear_down (Works *w, gconstpointer unused)
{
  test_executive_close (w->executive);
  pul_clock_settle (w->sandbox->clock);
  pul_sandbox_free (w->sandbox);
  pul_library_free (w->library);
  pul_project_free (w->project);
  test_folder_free (w->folder);
}

static void
wait_for (Works *w, const char *label, gboolean shown)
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
run (Works *w, const char *action)
{
  pul_session_ask (w->session, action);
  pul_clock_settle (w->sandbox->clock);
}

static void
press (Works *w, const char *label)
{
  wait_for (w, label, TRUE);
  g_signal_emit_by_name (test_find_widget (w->executive, is_button, label), "clicked");
}

static void
type_into (Works *w, const char *hint, const char *text)
{
  gtk_editable_set_text (test_find_widget (w->executive, is_entry, hint), text);
}

static void
test_filter_and_pages (Works *w, gconstpointer unused)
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
test_approval (Works *w, gconstpointer unused)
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
test_notes (Works *w, gconstpointer unused)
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
  g_test_add ("/audit/filter-and-pages", Works, NULL, set_up, test_filter_and_pages, tear_down);
  g_test_add ("/audit/approval", Works, NULL, set_up, test_approval, tear_down);
  g_test_add ("/audit/notes", Works, NULL, set_up, test_notes, tear_down);
  return g_test_run ();
}
