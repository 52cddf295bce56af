/* The queue, screen dumps and files, in a kiosk on a virtual clock. GTK knows no real printer. */
#include "executive/windows/printing/content.h"
#include "executive/windows/printing/output.h"
#include "executive/windows/printing/queue.h"
#include "runtime/base/files.h"
#include "tests/executive/kiosk.h"
#include "tests/support/screen.h"

#include <unistd.h>

#define FRAMED "┌────────┬───┐\n│ Ciśnienie w sieci │ żółć │\n└────────┴───┘\n"

static void
rest (TestKiosk *p)
{
  pul_clock_settle (p->sandbox->clock);
  test_wait_for_frame (p->executive);
}

static void
set_up (TestKiosk *p, gconstpointer printing)
{
  g_autofree char *application = g_strdup_printf (
      "<application format='1' name='Mill' timezone='UTC'><channel name='LOCAL' driver='NONE'/>"
      "<variables file='variables.csv'/><masks start='main'/><printing %s/>"
      "<alarms definitions='alarm.def' limits='limits.def'><print "
      "file='log.txt'/></alarms><notifications>"
      "<mail host='127.0.0.1' from='a@example.org' user='a' password-file='documents/mail.txt'/>"
      "</notifications></application>",
      (const char *) printing);

  TestFolder *folder = test_folder_new (
      "application.xml", application, "variables.csv", "Name,Channel,Format\nSPEED,LOCAL,%.1f\n",
      "masks/main.mask",
      "<mask format='1' width='800' height='480' title='Grinding'><number x='9' y='9' "
      "variable='SPEED'/></mask>",
      "alarm.def", "1,ALARM,Too fast,Slow again\n", "limits.def", "1,SPEED,>,500\n",
      "masks/green.mask", "<mask format='1' width='800' height='480' background='#00ff00'/>",
      "documents/notes.txt", "Oil the <b>pump</b>\n\t\033[1;32mPump\033[0m two\fSecond page\n",
      NULL);
  test_kiosk_open (p, folder);
}

static void
run (TestKiosk *p, const char *action)
{
  g_assert_true (pul_session_run (p->session, action, NULL));
  rest (p);
  rest (p);
}

static void
press (TestKiosk *p, const char *label)
{
  g_signal_emit_by_name (test_find_widget (p->executive, is_button, label), "clicked");
  rest (p);
  rest (p);
}

static void
set_speed (TestKiosk *p, const char *value)
{
  pul_sandbox_set (p->sandbox, pul_variable_base_find (p->project->variables, "SPEED", NULL), value,
                   NULL);
  rest (p);
}

static const char *
in_state (TestKiosk *p, const char *name)
{
  g_autofree char *path = g_build_filename (p->sandbox->state_folder, name, NULL);
  return g_intern_string (path);
}

static void
assert_pdf (TestKiosk *p, const char *name, const char *pattern)
{
  g_autofree char *text = NULL;

  g_assert_true (g_spawn_sync (
      NULL, (char *[]){ "pdftotext", "-layout", (char *) in_state (p, name), "-", NULL }, NULL,
      G_SPAWN_SEARCH_PATH, NULL, NULL, &text, NULL, NULL, NULL));
  if (!g_pattern_match_simple (pattern, text))
    g_assert_cmpstr (text, ==, pattern);
}

static void
assert_printouts (TestKiosk *p, const char *expected)
{
  g_auto (GStrv) names = pul_folder_list (in_state (p, "printouts"), "");
  g_autofree char *found = g_strjoinv (" ", names);

  g_assert_cmpstr (found, ==, expected);
}

static void
assert_told (TestKiosk *p, const char *pattern)
{
  g_autoptr (GPtrArray) messages = pul_messages_since (p->sandbox->station->messages, 0);
  const PulMessage *last = messages->pdata[messages->len - 1];

  if (!g_pattern_match_simple (pattern, last->text))
    g_assert_cmpstr (last->text, ==, pattern);
}

static void
test_failed_job_is_kept_as_it_was (TestKiosk *p, gconstpointer unused)
{
  set_speed (p, "12.5");
  run (p, "SCREEN_PRINT window");
  assert_told (p, "“Grinding” cannot be printed: there is no printer “hall”*");
  set_speed (p, "99");
  pul_clock_advance (p->sandbox->clock, G_TIME_SPAN_MINUTE);
  run (p, "PANEL printouts");
  press (p, "Try again");
  assert_shows (p->executive, "■ Failed");
  press (p, "Save as PDF");
  assert_shows (p->executive, "Done");
  assert_pdf (p, "printouts/window001.pdf", "Grinding*12.5*Mill · 2026-01-05 08:00:00 UTC*");

  run (p, "FILE_PRINT notes.txt");
  press (p, "Delete");
  assert_hides (p->executive, "notes.txt");
  press (p, "Delete all");
  assert_shows (p->executive, "Nothing is waiting*");
}

static void
count_freed (gpointer count)
{
  ++*(guint *) count;
}

static void
draw_nothing (gpointer data, cairo_t *cr, PulXY size, int page)
{
}

static void
test_queue_has_a_limit (TestKiosk *p, gconstpointer unused)
{
  guint freed = 0;
  PulPrintout document = { "Blank", .draw = draw_nothing, .data = &freed, .destroy = count_freed };

  for (int i = 0; i <= PUL_MAX_UNFINISHED_JOBS; i++)
    pul_output_print (GTK_WIDGET (p->executive), p->session, &document);
  assert_told (p, "“Blank” has not been printed: the queue holds 100*");
  g_assert_cmpuint (freed, ==, 1);
  rest (p);

  /* A failure gives way to one that may succeed. */
  pul_output_save_pdf (p->session, &document, NULL);
  rest (p);
  assert_printouts (p, "Blank-2026-01-05-080000.pdf");
  pul_print_queue_delete_all (pul_print_queue_of (p->session));
  rest (p);
  g_assert_cmpuint (freed, ==, PUL_MAX_UNFINISHED_JOBS + 2);
}

static guint32
get_middle (TestKiosk *p, const char *name, int width)
{
  cairo_surface_t *png = cairo_image_surface_create_from_png (in_state (p, name));

  g_assert_cmpint (cairo_image_surface_get_width (png), ==, width);

  guint32 pixel = ((guint32 *) cairo_image_surface_get_data (png))[width * 300 + width / 2];
  cairo_surface_destroy (png);
  return pixel & 0xFFFFFF;
}

static void
test_dumps (TestKiosk *p, gconstpointer unused)
{
  /* With no frame between, as in a set of actions. */
  g_assert_true (pul_session_run (p->session, "OPEN_MASK green", NULL));
  run (p, "SCREEN_PRINT screen,png");
  assert_shows (p->executive, "Screen dump: saved as *screen001.png");
  g_assert_cmphex (get_middle (p, "printouts/screen001.png", 1024), ==, 0x00FF00);

  /* The tool that asks is in no dump, but another is. */
  run (p, "SCREEN_PRINT");
  run (p, "SCREEN_PRINT");
  press (p, "Save as PNG");
  g_assert_cmphex (get_middle (p, "printouts/screen002.png", 1024), ==, 0x00FF00);
  assert_hides (p->executive, "Whole screen");
  g_assert_true (pul_session_run (p->session, "PANEL printouts", NULL));
  run (p, "SCREEN_PRINT screen,PNG");
  g_assert_cmphex (get_middle (p, "printouts/screen003.png", 1024), ==, 0xF1F2F3);

  run (p, "SCREEN_PRINT");
  press (p, "Current mask");
  press (p, "Save as PNG");
  g_assert_cmphex (get_middle (p, "printouts/window001.png", 800), ==, 0x00FF00);
  assert_printouts (p, "screen002.png screen003.png window001.png");
}

static void
test_text_on_paper (TestKiosk *p, gconstpointer unused)
{
  g_autoptr (GString) text = g_string_new (NULL);

  run (p, "FILE_PRINT NOTES.TXT");
  assert_pdf (p, "printouts/notes-txt-2026-01-05-080000.pdf",
              "notes.txt*Oil the <b>pump</b>*Pump two*Page 1 of 2*Second page*Page 2 of 2*");

  for (int i = 0; i < 1500; i++)
    g_string_append_printf (text, "w%04d ", i);
  test_folder_write (p->folder, "documents/long", text->str);
  run (p, "FILE_PRINT long");
  assert_pdf (
      p, "printouts/long-2026-01-05-080000.pdf",
      g_strdelimit (g_string_append (g_string_prepend (text, "*"), "Page 2 of 2*")->str, " ", '*'));

  run (p, "PANEL printouts");
  press (p, "Print a file…");
  assert_hides (p->executive, "Another file…");
  assert_shows (p->executive, "printouts/long-*.pdf");
  g_signal_emit_by_name (
      test_find_widget (p->executive, test_is_of_type, &(GType){ GTK_TYPE_LIST_VIEW }), "activate",
      2);
  rest (p);
  assert_told (p, "long-2026-01-05-080000.pdf: saved as *");
}

static void
assert_viewed (TestKiosk *p, const char *expected)
{
  GtkTextView *view =
      test_find_widget (p->executive, test_is_of_type, &(GType){ GTK_TYPE_TEXT_VIEW });
  g_autofree char *text = NULL;

  g_object_get (gtk_text_view_get_buffer (view), "text", &text, NULL);
  g_assert_cmpstr (text, ==, expected);
}

static void
test_viewer (TestKiosk *p, gconstpointer unused)
{
  static const char *const encodings[] = { "UTF-8", "CP852", "UTF-16" };

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize length;
      g_autofree char *bytes = g_convert (FRAMED, -1, encodings[i], "UTF-8", NULL, &length, NULL);

      pul_file_save (test_folder_path (p->folder, "documents/frame"), bytes, (gssize) length, NULL);
      run (p, "DISPLAY_FILE frame");
      assert_viewed (p, FRAMED);
    }

  run (p, "DISPLAY_FILE notes.txt");
  assert_viewed (p, "Oil the <b>pump</b>\n        Pump two\nSecond page\n");

  GtkEditable *search = test_find_widget (p->executive, is_entry, "Search");
  gtk_editable_set_text (search, "PUMP");
  assert_shows (p->executive, "1 of 2");
  g_signal_emit_by_name (search, "activate");
  assert_shows (p->executive, "2 of 2");
  gtk_editable_set_text (search, "valve");
  assert_shows (p->executive, "Not found");

  test_folder_write (p->folder, "documents/plan.svg",
                     "<svg xmlns='http://www.w3.org/2000/svg' width='90' height='40'><text "
                     "y='20'>Plan</text></svg>");
  run (p, "DISPLAY_FILE plan.svg");
  press (p, "Print");
  assert_told (p, "plan.svg: saved as *");
}

static void
test_files_out_of_reach (TestKiosk *p, gconstpointer unused)
{
  g_autoptr (TestFolder) outside = test_folder_new ("private.txt", "private", NULL);
  g_autofree char *huge = g_strnfill (PUL_MAX_SHOWN_TEXT_SIZE + 1, 'x');
  const char *const cases[][2] = {
    { "../private.txt", "" },
    { test_folder_path (outside, "private.txt"), "" },
    { "link.txt", "may see" },
    { "journal", "may see" },
    { "state/note.txt", "may see" },
    { "mail.txt", "may see" },
    { "application.xml", "may see" },
    { ".git/config", "may see" },
    { "lock.act", "a password" },
    { "copy.db", "neither a text nor a picture" },
    { "huge.txt", "" },
    { "false.pdf", "not a PDF file" },
    { "false.png", "" },
    { "missing.txt", "does not exist" },
  };

  g_assert_true (pul_folder_make (in_state (p, "documents"), NULL));
  pul_file_save (in_state (p, "documents/mail.txt"), "secret", -1, NULL);
  pul_file_save (in_state (p, "own.txt"), "own", -1, NULL);
  pul_file_save (test_folder_path (p->folder, "copy.db"), "SQLite format 3\0\x10", 17, NULL);
  g_assert_no_errno (symlink (test_folder_path (outside, "private.txt"),
                              test_folder_path (p->folder, "link.txt")));
  g_assert_no_errno (symlink (in_state (p, "own.txt"), test_folder_path (p->folder, "journal")));
  test_folder_write (p->folder, "lock.act", "GET_PASSWORD $argon2id$v=19$m=8,t=1,p=1$AAAA$BBBB");
  test_folder_write (p->folder, "huge.txt", huge);
  for (const char *const *name =
           (const char *const[]){ "state/note.txt", ".git/config", "false.pdf", "false.png", NULL };
       *name; name++)
    test_folder_write (p->folder, *name, "text");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *display = g_strconcat ("DISPLAY_FILE ", cases[i][0], NULL);
      g_autofree char *print = g_strconcat ("FILE_PRINT ", cases[i][0], NULL);
      g_autofree char *shown =
          g_strdup_printf ("The file cannot be shown: %s: *%s*", cases[i][0], cases[i][1]);
      g_autofree char *told =
          g_strdup_printf ("The file cannot be printed: %s: *%s*", cases[i][0], cases[i][1]);

      run (p, print);
      assert_told (p, told);
      run (p, display);
      assert_shows (p->executive, shown);
    }
  assert_printouts (p, "");
}

static void
test_line_printer (TestKiosk *p, gconstpointer unused)
{
  const char *log = in_state (p, "printed/log.txt");
  g_autofree char *text = NULL;

  run (p, "PANEL printouts");
  assert_shows (p->executive, "*log.txt; none is waiting.");
  g_assert_no_errno (unlink (log));
  g_assert_true (pul_folder_make (log, NULL));
  set_speed (p, "600");
  pul_clock_advance (p->sandbox->clock, G_TIME_SPAN_SECOND);
  rest (p);
  g_assert_no_errno (rmdir (log));
  press (p, "Skip the waiting alarms");
  set_speed (p, "0");
  pul_clock_advance (p->sandbox->clock, G_TIME_SPAN_SECOND);
  assert_shows (p->executive, "*log.txt; none is waiting.");
  g_assert_true (g_file_get_contents (log, &text, NULL, NULL));
  g_assert_true (strstr (text, "Slow again") && !strstr (text, "Too fast"));
}

static void
note_path (GtkWidget *widget, const char *path)
{
  g_object_set_data_full (G_OBJECT (widget), "path", g_strdup (path), g_free);
}

static void
test_kiosk_names_exports (TestKiosk *p, gconstpointer unused)
{
  const char *const names[] = { "exports/-a-b-2026-01-05-080000.csv",
                                "exports/-a-b-2026-01-05-080000-2.csv" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      pul_output_choose_file (GTK_WIDGET (p->executive), p->session, ".a/b", ".csv", note_path);
      g_assert_cmpstr (g_object_get_data (G_OBJECT (p->executive), "path"), ==,
                       in_state (p, names[i]));
    }
}

static void
test_mistakes_in_settings (void)
{
  g_autoptr (TestFolder) folder = test_folder_new (
      "application.xml",
      "<application format='1'>\n<printing paper='B9' keep-dumps='0'\ncolor='red'/></application>",
      NULL);
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (folder->path, problems);

  g_assert_cmpuint (problems->list->len, ==, 3);
  test_assert_problem (problems, "B9");
  g_assert_cmpuint (project->printing.kept_dumps, ==, 200);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_setenv ("CANBERRA_DRIVER", "null", TRUE);
  test_start_screen ();
  test_executive_start_gtk ();
  g_object_set (gtk_settings_get_default (), "gtk-print-backends", "file", NULL);

#define ADD(name, settings, test)                                                                  \
  g_test_add ("/printing/" name, TestKiosk, settings, set_up, test, test_kiosk_close)
  ADD ("failed-job", "printer='hall'", test_failed_job_is_kept_as_it_was);
  ADD ("limit", "", test_queue_has_a_limit);
  ADD ("dumps", "keep-dumps='2'", test_dumps);
  ADD ("text", "printer='pdf' paper='a4'", test_text_on_paper);
  ADD ("viewer", "printer='PDF'", test_viewer);
  ADD ("out-of-reach", "printer='PDF'", test_files_out_of_reach);
  ADD ("line-printer", "", test_line_printer);
  ADD ("exports", "", test_kiosk_names_exports);
  g_test_add_func ("/printing/settings", test_mistakes_in_settings);
  return g_test_run ();
}
