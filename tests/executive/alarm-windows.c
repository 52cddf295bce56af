/* The operator's lists of alarms, on a virtual screen of their own and a virtual clock. */
#include "executive/windows/alarms/trend.h"
#include "executive/windows/sound/tones.h"
#include "runtime/station/sandbox.h"
#include "tests/executive/labels.h"
#include "tests/support/screen.h"
#include "tests/support/support.h"

#define MANY 304 /* alarms from 100, in the array FLOOD */

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulLibrary *library;
  PulSandbox *sandbox;
  PulExecutive *executive;
  PulSession *session;
  PulAlarmPage *page;
} Fixture;

static void
settle (Fixture *f)
{
  pul_clock_settle (f->sandbox->clock);
  test_wait_for_frame (f->executive);
  test_wait_for_frame (f->executive);
  f->page = test_find_alarm_page (f->executive);
}

static void
pass (Fixture *f, int seconds)
{
  pul_clock_advance (f->sandbox->clock, seconds * G_TIME_SPAN_SECOND);
  settle (f);
}

static void
write_definitions (Fixture *f, const char *first_text)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text,
                   "1,WARNING,%s,Level is normal,TANK,detail\n"
                   "10,ALARM,Pump has tripped,Pump is reset,PUMPS\n"
                   "11,IMPORTANT,Fire in the hall,Fire is out\n"
                   "12,MESSAGE,=1+1,Sum has ended\n",
                   first_text);
  for (guint i = 100; i < 100 + MANY; i++)
    g_string_append_printf (text, "%u,ALARM,Valve %u is stuck,Valve %u moves\n", i, i, i);
  test_folder_write (f->folder, "alarm.def", text->str);
}

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->folder = test_folder_new (
      "application.xml",
      "<application format='1' name='Works' timezone='UTC'><channel name='LOCAL' driver='NONE'/>"
      "<variables file='variables.csv'/><archive name='MAIN'/><masks start='main'/>"
      "<alarms definitions='alarm.def' limits='limits.def' groups='group.def' max-shelving='2h'>"
      "<bitmap variable='BITS' first='10' count='3'/><bitmap variable='FLOOD' first='100'/>"
      "<signal-map variable='BELLS' first='10' signal='bell'/><suppress when='OFF' numbers='11'/>"
      "</alarms></application>",
      "variables.csv",
      "Name,Channel,ConversionFunction,ElementsCount,ArchivingParameters\n"
      "LEVEL,LOCAL,NOTHING_FP,,\"D,1s\"\nBITS,LOCAL,NOTHING\nBELLS,LOCAL,NOTHING\nOFF,LOCAL,"
      "NOTHING\n"
      "FLOOD,LOCAL,NOTHING,19\n",
      "group.def", "TANK,Reservoir\nPUMPS,Pump house\n", "limits.def", "1,LEVEL,>,85,1\n",
      "masks/main.mask", "<mask format='1' width='800' height='480'/>", "masks/detail.mask",
      "<mask format='1' width='800' height='480'/>", "alarms/pumps.exl", "10,11\n",
      "alarms/broken.exl", "99\n", NULL);
  write_definitions (f, "Level %.1f is high");
  f->project = test_project_load (f->folder);
  f->library = pul_library_new (f->project, NULL);
  f->sandbox = pul_sandbox_new (f->project, PUL_SANDBOX_START_TIME + 123000, NULL);
  f->executive = test_executive_show (f->sandbox->station, f->library, 1366, 768);
  f->session = pul_executive_get_session (f->executive);
  pul_session_set_user (f->session, "ann", 0);
  gtk_widget_activate_action (GTK_WIDGET (f->executive), "executive.panel", "s", "alarms");
  settle (f);
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  test_executive_close (f->executive);
  pul_clock_settle (f->sandbox->clock);
  pul_sandbox_free (f->sandbox);
  pul_library_free (f->library);
  pul_project_free (f->project);
  test_folder_free (f->folder);
}

static const PulVariable *
variable (Fixture *f, const char *name)
{
  return pul_variable_base_find (f->project->variables, name, NULL);
}

static void
set (Fixture *f, const char *name, const char *value)
{
  g_assert_true (pul_sandbox_set (f->sandbox, variable (f, name), value, NULL));
  settle (f);
}

static void
flood (Fixture *f, int word)
{
  PulWrite write = { variable (f, "FLOOD")->id, .value = pul_value_array (MANY / 16) };

  for (guint i = 0; i < MANY / 16; i++)
    write.value.array->items[i] = pul_value_int (word);
  pul_station_write (f->sandbox->station, &write, &(PulActor){ "", "test" }, NULL, NULL, NULL);
  pul_value_clear (&write.value);
  pass (f, 1);
}

static void
click_in (Fixture *f, gpointer root, const char *label)
{
  GtkWidget *button = test_find_widget (root, is_button, label);

  g_assert_nonnull (button);
  g_assert_true (gtk_widget_is_sensitive (button));
  if (GTK_IS_BUTTON (button))
    g_signal_emit_by_name (button, "clicked");
  else
    gtk_widget_activate (button);
  settle (f);
}

static void
click (Fixture *f, const char *label)
{
  click_in (f, f->executive, label);
}

static void
type (Fixture *f, const char *hint, const char *text)
{
  gtk_editable_set_text (test_find_widget (f->page, is_entry, hint), text);
  settle (f);
}

static void
choose (Fixture *f, guint row)
{
  gtk_selection_model_select_item (pul_alarm_table_get_selection (f->page->table), row, TRUE);
  settle (f);
}

static guint
count_rows (Fixture *f)
{
  return pul_alarm_table_count (f->page->table);
}

/* Each row is its number, its state and @column. */
static void
assert_rows (Fixture *f, PulAlarmColumn column, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < count_rows (f); i++)
    {
      PulAlarmRecord record = f->page->source->get (f->page, i);
      g_autofree char *cell = pul_alarm_record_format (&record, column, f->project->zone);

      g_string_append_printf (text, "%s%u %s%s%s", i ? ", " : "", record.number, record.status,
                              *cell ? " " : "", cell);
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static guint
count_in_state (Fixture *f, PulAlarmState state)
{
  const GArray *alarms = pul_session_get_alarms (f->session);
  guint count = 0;

  for (guint i = 0; i < alarms->len; i++)
    count += g_array_index (alarms, PulAlarm, i).state == state;
  return count;
}

static void
point (Fixture *f, gboolean at_page)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (GTK_WIDGET (f->page));

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);
      if (GTK_IS_EVENT_CONTROLLER_MOTION (controller))
        g_signal_emit_by_name (controller, at_page ? "enter" : "leave", 1.0, 1.0);
    }
  settle (f);
}

static void
test_acknowledging (Fixture *f, gconstpointer unused)
{
  assert_shows (f->page, "No active alarms");
  set (f, "LEVEL", "90");
  pass (f, 1);
  set (f, "BITS", "1");
  assert_rows (
      f, PUL_RECORD_TIME,
      "10 Not acknowledged 2026-01-05 08:00:01.123, 1 Not acknowledged 2026-01-05 08:00:00.123");

  choose (f, 1);
  set (f, "BITS", "3");
  type (f, "Remark*", "valve opened");
  click_in (f, f->page, "Acknowledge");
  assert_rows (f, PUL_RECORD_NOTE,
               "10 Not acknowledged, 11 Not acknowledged, 1 Acknowledged valve opened");
  g_assert_cmpstr (gtk_editable_get_text (f->page->note), ==, "");
}

static void
test_only_visible (Fixture *f, gconstpointer unused)
{
  flood (f, 0xFFFF);
  click (f, "Acknowledge visible");
  g_assert_cmpuint (count_in_state (f, PUL_ALARM_ACKNOWLEDGED), ==, 5);

  /* Half of row 250 and half of row 255 are out of sight. */
  GtkScrollable *list = test_find_widget (f->page, test_is_of_type, &(GType){ GTK_TYPE_LIST_VIEW });
  gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (list), 250.5 * 44);
  settle (f);
  click (f, "Acknowledge visible");
  g_assert_cmpuint (count_in_state (f, PUL_ALARM_ACKNOWLEDGED), ==, 9);
  for (guint row = 251; row < 255; row++)
    g_assert_cmpint (f->page->source->get (f->page, row).state, ==, PUL_ALARM_ACKNOWLEDGED);

  gtk_selection_model_select_all (pul_alarm_table_get_selection (f->page->table));
  set (f, "BITS", "1");
  pass (f, 1);
  click_in (f, f->page, "Acknowledge");
  g_assert_cmpuint (count_in_state (f, PUL_ALARM_ACKNOWLEDGED), ==, MANY);
  flood (f, 0);
  assert_rows (f, PUL_RECORD_END, "10 Not acknowledged");
}

static void
test_rows_hold_still (Fixture *f, gconstpointer unused)
{
  set (f, "BITS", "3");
  set (f, "BITS", "2");
  pass (f, 1);
  point (f, TRUE);
  click (f, "Acknowledge visible");
  set (f, "LEVEL", "90");
  assert_rows (f, PUL_RECORD_END, "10 Normal, 11 Acknowledged, 1 Not acknowledged");
  assert_shows (f->page, "New at the end: 1");
  point (f, FALSE);
  pass (f, 1);
  assert_rows (f, PUL_RECORD_END, "1 Not acknowledged, 11 Acknowledged");
  assert_hides (f->page, "New at the end*");
}

static void
test_unseen_is_not_acknowledged (Fixture *f, gconstpointer unused)
{
  set (f, "BITS", "1");
  pass (f, 1);
  point (f, TRUE);
  choose (f, 0);
  set (f, "BITS", "0");
  set (f, "BITS", "1");
  assert_hides (f->page, "*Selected*");
  click (f, "Acknowledge visible");
  choose (f, 0);
  click_in (f, f->page, "Acknowledge");
  assert_rows (f, PUL_RECORD_END, "10 Not acknowledged");
  assert_shows (f->page, "*was not acknowledged");
  pass (f, 1);
  click_in (f, f->page, "Acknowledge");
  assert_rows (f, PUL_RECORD_USER, "10 Acknowledged ann");
}

static void
test_alarm_line (Fixture *f, gconstpointer unused)
{
  gtk_widget_activate_action (GTK_WIDGET (f->executive), "executive.close-panel", NULL);
  set (f, "BITS", "3");
  pass (f, 1);
  assert_shows (f->executive, "*Fire in the hall");
  click (f, "Acknowledge");
  assert_shows (f->executive, "*Pump has tripped");
  click (f, "Acknowledge");
  g_assert_cmpuint (count_in_state (f, PUL_ALARM_UNACKNOWLEDGED), ==, 1);

  g_assert_cmpint (pul_session_get_horn (f->session), ==, PUL_ALARM_ALARM);
  gtk_widget_activate_action (GTK_WIDGET (f->executive), "executive.silence", NULL);
  g_assert_cmpint (pul_session_get_horn (f->session), ==, PUL_ALARM_IGNORED);

  set (f, "OFF", "1");
  assert_shows (f->executive, "Alarms (1)");
  click (f, "⊘ 1");
  assert_rows (f, PUL_RECORD_END, "11 Suppressed");
}

static void
test_shelving (Fixture *f, gconstpointer unused)
{
  set (f, "BITS", "1");
  choose (f, 0);
  click (f, "Shelve…");
  assert_hides (f->page, "4h");
  type (f, "How long*", "3h");
  click (f, "Shelve");
  g_assert_true (gtk_widget_get_visible (GTK_WIDGET (f->page->side_problem)));
  g_assert_cmpuint (count_in_state (f, PUL_ALARM_SHELVED), ==, 0);

  type (f, "How long*", "20");
  type (f, "Why*", "under repair");
  click (f, "Shelve");
  assert_rows (f, PUL_RECORD_END, "");
  assert_shows (f->executive, "Alarms");
  click (f, "Put aside (1)");
  assert_rows (f, PUL_RECORD_UNTIL, "10 Shelved 2026-01-05 08:20");
  assert_rows (f, PUL_RECORD_NOTE, "10 Shelved under repair");
  assert_rows (f, PUL_RECORD_USER, "10 Shelved ann");
  choose (f, 0);
  click (f, "Put back");
  g_assert_cmpuint (count_in_state (f, PUL_ALARM_UNACKNOWLEDGED), ==, 1);
}

static void
test_exclusions (Fixture *f, gconstpointer unused)
{
  g_assert_true (pul_session_run (f->session, "SHOW_ALARMS exclusions", NULL));
  settle (f);
  type (f, "Search*", "level");
  assert_rows (f, PUL_RECORD_TEXT, "1 Normal Level … is high");
  type (f, "Search*", "valve 20? is");
  g_assert_cmpuint (count_rows (f), ==, 10);
  choose (f, 3);
  click (f, "Exclude…");
  click (f, "Exclude");
  click (f, "Sets…");
  type (f, "Name", "../out");
  click (f, "Save");
  assert_shows (f->page, "*cannot be the name of a file");
  type (f, "Name", "a valve");
  click (f, "Save");
  click_in (f, f->page->buttons, "Put back");
  g_assert_cmpuint (count_in_state (f, PUL_ALARM_EXCLUDED), ==, 0);

  for (const char *const *name = (const char *[]){ "a valve", "pumps", "broken", NULL }; *name;
       name++)
    click_in (f, gtk_widget_get_parent (test_find_widget (f->page, has_label, *name)), "Exclude");
  assert_shows (f->page, "*broken.exl:1:*");
  click (f, "Put aside (3)");
  assert_rows (f, PUL_RECORD_NOTE,
               "10 Excluded Set pumps, 11 Excluded Set pumps, 203 Excluded Set a valve");
}

static void
test_filters_and_signals (Fixture *f, gconstpointer unused)
{
  click (f, "All alarms");
  choose (f, 1);
  click (f, "Filter…");
  click (f, "30s");
  click (f, "Set the filter");
  choose (f, 2);
  click (f, "Signals…");
  assert_hides (f->page, "Buzzer on");
  click (f, "Bell on");
  pass (f, 1);
  click (f, "Selection…");
  click (f, "With a filter or a signal");
  assert_rows (f, PUL_RECORD_FILTER, "10 Normal 30s, 11 Normal");
  assert_rows (f, PUL_RECORD_SIGNALS, "10 Normal, 11 Normal Bell");

  pul_sandbox_fail (f->sandbox, variable (f, "BELLS"));
  pass (f, 1);
  assert_rows (f, PUL_RECORD_SIGNALS,
               "10 Normal ? Not known, 11 Normal ? Not known, 12 Normal ? Not known");
}

static void
test_selection (Fixture *f, gconstpointer unused)
{
  set (f, "BITS", "7");
  set (f, "LEVEL", "90");
  assert_hides (f->page, "Only:*");
  click (f, "Selection…");
  click_in (f, f->page->side, "Critical");
  click_in (f, f->page->side, "Alarm");
  assert_rows (f, PUL_RECORD_END, "10 Not acknowledged, 11 Not acknowledged");
  click (f, "PUMPS*Pump house");
  assert_shows (f->page, "Only: Alarm, Critical · Group PUMPS");
  type (f, "Name", "pump house");
  click (f, "Save");

  click (f, "Show all");
  type (f, "2, 4*", "!10-11");
  assert_rows (f, PUL_RECORD_END, "1 Not acknowledged, 12 Not acknowledged");
  type (f, "2, 4*", "ten");
  assert_shows (f->page->side, "*ten*");
  click (f, "pump house");
  assert_rows (f, PUL_RECORD_END, "10 Not acknowledged");
  click_in (f, f->page->side, "Acknowledged");
  assert_shows (f->page, "Nothing fits the selection");
  assert_shows (f->executive, "Alarms (4)");
}

static void
test_history (Fixture *f, gconstpointer unused)
{
  flood (f, 0xFFFF);
  flood (f, 0);
  click (f, "History");
  g_assert_cmpuint (count_rows (f), ==, 200);
  set (f, "BITS", "1");
  g_assert_cmpuint (f->page->source->get (f->page, 0).number, ==, 10);

  while (f->page->is_partial)
    {
      pul_alarm_table_scroll_to (f->page->table, count_rows (f));
      settle (f);
    }
  g_assert_cmpuint (count_rows (f), ==, 2 * MANY + 2);
  for (guint row = 1; row < count_rows (f); row++)
    g_assert_cmpuint (f->page->source->get (f->page, row).key, ==, count_rows (f) - row);

  set (f, "BITS", "3");
  pass (f, 1);
  g_assert_cmpuint (f->page->source->get (f->page, 0).number, ==, 10);
  pul_alarm_table_scroll_to (f->page->table, 0);
  pass (f, 1);
  g_assert_cmpuint (f->page->source->get (f->page, 0).number, ==, 11);

  click (f, "Selection…");
  type (f, "Search*", "valve 123");
  assert_rows (f, PUL_RECORD_TEXT, "123 Ended Valve 123 moves, 123 Started Valve 123 is stuck");
  type (f, "To", "2026-01-05 08:00:01");
  assert_rows (f, PUL_RECORD_END, "123 Started");
  click (f, "Yesterday");
  assert_rows (f, PUL_RECORD_END, "");
  click (f, "Today");
  click_in (f, f->page->side, "Ended");
  assert_rows (f, PUL_RECORD_END, "123 Ended");
}

static void
test_definition_and_jumps (Fixture *f, gconstpointer unused)
{
  set (f, "LEVEL", "90");
  set (f, "BITS", "2");
  choose (f, 1);
  click (f, "Definition");
  assert_shows (f->page, "bit 1 of BITS");
  g_assert_false (
      gtk_widget_is_sensitive (test_find_widget (f->page->buttons, is_button, "Trend")));
  choose (f, 0);
  for (const char *const *text = (const char *[]){ "LEVEL > 85", "TANK  Reservoir", "alarm.def:1",
                                                   "limits.def:1", "Level is normal", NULL };
       *text; text++)
    assert_shows (f->page, *text);

  click (f, "Trend");
  PulAlarmTrend *trend =
      test_find_widget (f->executive, test_is_of_type, &(GType){ PUL_TYPE_ALARM_TREND });
  g_autofree char *mask = pul_mask_to_xml (pul_alarm_trend_get_scene (trend)->mask);
  g_assert_nonnull (strstr (mask, "variable=\"LEVEL\""));

  click (f, "Active alarms*");
  g_assert_null (pul_alarm_trend_get_scene (trend));
  choose (f, 0);
  click (f, "Mask");
  g_assert_nonnull (pul_session_find_window (f->session, "detail"));
  g_assert_null (f->page);
}

static char *export(Fixture *f)
{
  const char *path = test_folder_path (f->folder, "out.csv");
  char *text = NULL;

  pul_alarm_page_export (f->page, path);
  while (f->page->jobs)
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static void
test_export (Fixture *f, gconstpointer unused)
{
  set (f, "BITS", "4");

  g_autofree char *active = export(f);
  g_assert_nonnull (strstr (active, "Type,Time,No.,Text,Group,State,User,Remark"));
  g_assert_nonnull (strstr (active, "Message,2026-01-05T08:00:00.123Z,12,'=1+1,"));

  flood (f, 0xFFFF);
  click (f, "History");
  type (f, "Search*", "stuck");

  g_autofree char *history = export(f);
  g_auto (GStrv) lines = g_strsplit (g_strchomp (history), "\n", -1);
  g_assert_cmpuint (g_strv_length (lines), ==, 1 + MANY);

  pul_alarm_page_export (f->page, test_folder_path (f->folder, "alarm.def/out.csv"));
  while (f->page->jobs)
    g_main_context_iteration (NULL, TRUE);
  settle (f);
  assert_shows (f->executive, "*cannot be exported*");
}

static void
test_print (Fixture *f, gconstpointer unused)
{
  const char *path = test_folder_path (f->folder, "out.pdf");
  g_autofree char *text = NULL;

  flood (f, 0xFFFF);
  click (f, "History");
  type (f, "Search*", "stuck");
  pul_alarm_page_print (f->page, path);
  settle (f);
  g_assert_true (g_spawn_sync (NULL, (char *[]){ "pdftotext", "-layout", (char *) path, "-", NULL },
                               NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &text, NULL, NULL, NULL));
  g_assert_true (g_pattern_match_simple (
      "*Works – Alarm history*Only: Text*08:00:00.123*Page 1 of *Works*Page 2 of *", text));
  for (guint i = 100; i < 100 + MANY; i++)
    {
      g_autofree char *line = g_strdup_printf ("Valve %u is stuck", i);
      g_assert_nonnull (strstr (text, line));
      g_assert_null (strstr (strstr (text, line) + 1, line));
    }
}

static void
change_application (Fixture *f, const char *first_text)
{
  g_autoptr (PulStation) station = pul_station_ref (f->sandbox->station);
  g_autoptr (PulProject) before = f->project;

  write_definitions (f, first_text);
  f->sandbox->project = f->project = test_project_load (f->folder);
  g_assert_true (pul_engine_reload (f->sandbox->engine, f->project, NULL, NULL));
  pul_library_refresh (f->library, f->project, NULL);
  pul_session_set_station (f->session,
                           f->sandbox->station = pul_engine_get_station (f->sandbox->engine));
}

static void
test_changed_application (Fixture *f, gconstpointer unused)
{
  set (f, "LEVEL", "90");
  for (const char *const *tab = (const char *[]){ "History", "All alarms", "Active alarms*", NULL };
       *tab; tab++)
    {
      click (f, *tab);
      point (f, TRUE);
      choose (f, 0);
      click (f, "Definition");
      change_application (f, "Too full");
      pass (f, 1);
      g_assert_cmpuint (count_rows (f), >, 0);
    }
  assert_rows (f, PUL_RECORD_TEXT, "1 Not acknowledged Too full");
  choose (f, 0);
  click (f, "Trend");
  change_application (f, "Brimming");
  pass (f, 1);
  assert_shows (f->executive, "*Brimming");
}

static gboolean
is_nameless (GtkWidget *widget, gconstpointer unused)
{
  return (GTK_IS_ENTRY (widget)
          || ((GTK_IS_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget))
              && !is_button (widget, "?*")))
         && !(gtk_widget_get_tooltip_text (widget)
              && gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget),
                                                   GTK_ACCESSIBLE_PROPERTY_LABEL));
}

static void
test_every_pane (Fixture *f, gconstpointer unused)
{
  static const char *const panes[] = { "Selection…", "Sets…",    "Shelve…",   "Exclude…",
                                       "Filter…",    "Signals…", "Definition" };

  set (f, "OFF", "1");
  set (f, "BITS", "3");
  for (const char *const *tab =
           (const char *[]){ "Active alarms*", "Put aside*", "History", "All alarms", NULL };
       *tab; tab++)
    {
      click (f, *tab);
      choose (f, 0);
      for (gsize i = 0; i < G_N_ELEMENTS (panes); i++)
        {
          int width;

          if (!test_find_widget (f->page, is_button, panes[i]))
            continue;
          click (f, panes[i]);
          g_assert_true (gtk_widget_get_mapped (f->page->side));
          g_assert_null (test_find_widget (f->executive, is_nameless, NULL));
          /* The smallest window is 960 wide, and Polish needs a third more. */
          gtk_widget_measure (GTK_WIDGET (f->page), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL,
                              NULL, NULL);
          g_assert_cmpint (width, <=, 960 * 5 / 6);
        }
    }
}

static void
test_tones (void)
{
  g_autoptr (GHashTable) tones =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  int peak_before = G_MAXINT16 / 5;

  for (PulAlarmType type = PUL_ALARM_MESSAGE; type <= PUL_ALARM_IMPORTANT; type++)
    {
      GBytes *tone = pul_tone_make (type);
      const gint16 *words = g_bytes_get_data (tone, NULL);
      int peak = 0;

      for (gsize i = 22; i < g_bytes_get_size (tone) / 2; i++)
        peak = MAX (peak, ABS (GINT16_FROM_LE (words[i])));
      g_assert_cmpint (peak, >, peak_before);
      g_assert_cmpint (peak_before = peak, <, G_MAXINT16 * 0.95);
      g_assert_true (g_hash_table_add (tones, tone));
    }
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    void (*test) (Fixture *, gconstpointer);
  } tests[] = {
    { "/alarm-windows/acknowledging", test_acknowledging },
    { "/alarm-windows/only-visible", test_only_visible },
    { "/alarm-windows/rows-hold-still", test_rows_hold_still },
    { "/alarm-windows/unseen", test_unseen_is_not_acknowledged },
    { "/alarm-windows/alarm-line", test_alarm_line },
    { "/alarm-windows/shelving", test_shelving },
    { "/alarm-windows/exclusions", test_exclusions },
    { "/alarm-windows/filters-and-signals", test_filters_and_signals },
    { "/alarm-windows/selection", test_selection },
    { "/alarm-windows/history", test_history },
    { "/alarm-windows/definition-and-jumps", test_definition_and_jumps },
    { "/alarm-windows/export", test_export },
    { "/alarm-windows/print", test_print },
    { "/alarm-windows/changed-application", test_changed_application },
    { "/alarm-windows/every-pane", test_every_pane },
  };

  g_test_init (&argc, &argv, NULL);
  g_setenv ("CANBERRA_DRIVER", "null", TRUE);
  test_start_screen ();
  test_executive_start_gtk ();
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].name, Fixture, NULL, set_up, tests[i].test, tear_down);
  g_test_add_func ("/alarm-windows/tones", test_tones);
  return g_test_run ();
}
