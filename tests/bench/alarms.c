/* Usage: alarms APP flood COUNT, which raises that many alarms through the array BITS with the list
 * open, acknowledges them, and prints for each of the two the milliseconds until all are on the
 * disk and shown, and the longest time between two frames.
 *
 * Or: alarms APP search COUNT CRITERIA…, which fills the journal with that many events, and prints
 * for each selection the rows of its first page and the milliseconds of several readings. */
#include "runtime/base/format.h"
#include "runtime/station/engine.h"
#include "tests/executive/window.h"

#define PAGE_LENGTH 200
#define READINGS 5
#define EVENT_GAP_US (10 * G_TIME_SPAN_SECOND)

static gint64 last_frame;
static gint64 longest_frame;

static void
on_frame_ends (void)
{
  gdk_display_sync (gdk_display_get_default ());
  longest_frame = MAX (longest_frame, g_get_monotonic_time () - last_frame);
  last_frame = g_get_monotonic_time ();
}

static guint
count_in_state (PulSession *session, PulAlarmState state)
{
  const GArray *alarms = pul_session_get_alarms (session);
  guint count = 0;

  for (guint i = 0; i < alarms->len; i++)
    count += g_array_index (alarms, PulAlarm, i).state == state;
  return count;
}

static void
wait_for_frames (PulExecutive *executive, int count)
{
  for (int i = 0; i < count; i++)
    test_wait_for_frame (executive);
}

static gint64
start_watch (PulExecutive *executive)
{
  wait_for_frames (executive, 45);
  longest_frame = 0;
  return last_frame = g_get_monotonic_time ();
}

/* An alarm is shown only once it is on the disk, which a second connection confirms. */
static void
end_watch (PulExecutive *executive, PulDatabase *log, gint64 start, PulAlarmState state,
           guint count, gint64 events)
{
  while (count_in_state (pul_executive_get_session (executive), state) < count)
    test_wait_for_frame (executive);
  g_assert (pul_alarm_log_get_last_sequence (log) >= events);

  gint64 spent = g_get_monotonic_time () - start;
  wait_for_frames (executive, 20);
  g_assert (pul_alarm_table_count (test_find_alarm_page (executive)->table) == count);
  g_print ("%.1f %.1f\n", (double) spent / 1000, (double) longest_frame / 1000);
}

static void
flood (PulStation *station, guint count)
{
  g_autoptr (PulLibrary) library = pul_library_new (station->project, NULL);
  g_autoptr (PulDatabase) log = pul_alarm_log_open (station->state_folder, PUL_DATABASE_READ, NULL);
  const PulVariable *bits = pul_variable_base_find (station->project->variables, "BITS", NULL);
  PulWrite write = { bits->id, .value = pul_value_array (bits->point.count) };
  PulExecutive *executive = test_executive_show (station, library, 1920, 1040);

  for (guint i = 0; i < bits->point.count; i++)
    write.value.array->items[i] = pul_value_int (i < count / 16 ? 0xFFFF : 0);
  g_signal_connect (gtk_widget_get_frame_clock (GTK_WIDGET (executive)), "after-paint",
                    on_frame_ends, NULL);
  gtk_widget_activate_action (GTK_WIDGET (executive), "executive.panel", "s", "alarms");

  PulAlarmPage *page = test_find_alarm_page (executive);
  g_signal_emit_by_name (page, "needs-room");

  gint64 start = start_watch (executive);
  pul_station_write (station, &write, &(PulActor){ "", "bench" }, NULL, NULL, NULL);
  end_watch (executive, log, start, PUL_ALARM_UNACKNOWLEDGED, count, count);

  start = start_watch (executive);
  gtk_selection_model_select_all (pul_alarm_table_get_selection (page->table));
  gtk_widget_activate_action (GTK_WIDGET (page), "alarms.acknowledge", NULL);
  end_watch (executive, log, start, PUL_ALARM_ACKNOWLEDGED, count, 2 * (gint64) count);

  pul_value_clear (&write.value);
  test_executive_close (executive);
}

/* Four events in five are of a few hundred alarms, as in a plant; the last alarm has only one. */
static void
fill_journal (const PulProject *project, const char *state_folder, guint count)
{
  g_autoptr (PulDatabase) log = pul_alarm_log_open (state_folder, PUL_DATABASE_SCRATCH, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  gint64 time = g_get_real_time () - (gint64) count * EVENT_GAP_US;
  gboolean ok = log && pul_database_begin (log, NULL);
  guint number = G_MAXUINT16;

  for (guint i = 0; ok && i < count; i++)
    {
      static const PulEventKind kinds[] = { PUL_EVENT_START, PUL_EVENT_ACK, PUL_EVENT_END };

      if (i && i % 3 == 0)
        number = g_rand_int_range (random, 1, g_rand_int_range (random, 0, 5) ? 300 : G_MAXUINT16);

      const PulAlarmDefinition *alarm = pul_alarm_base_find (project->alarms, number, NULL);
      const char *wording = i % 3 == 2 ? alarm->end_text : alarm->start_text;
      g_autofree char *text = pul_format_text (
          wording, (PulValue[]){ pul_value_real (g_rand_double_range (random, 0, 100)) }, 1);
      ok = pul_alarm_log_append (log,
                                 &(PulAlarmEvent){ 0, time += EVENT_GAP_US, number, alarm->type,
                                                   kinds[i % 3], PUL_ALARM_NORMAL, alarm->group, "",
                                                   text, "" },
                                 wording, NULL);
    }
  if (!log || !pul_database_finish (log, ok, NULL))
    g_error ("the journal cannot be written");
}

static void
on_read (GObject *unused, GAsyncResult *result, gpointer events)
{
  if (!(*(GPtrArray **) events = pul_station_read_events_finish (result, NULL)))
    g_error ("the journal cannot be read");
}

static void
search (PulStation *station, const char *selection)
{
  g_auto (PulCriteria) criteria = { 0 };
  PulEventPage page = { .count = PAGE_LENGTH };

  if (!pul_criteria_parse (&criteria, selection, NULL))
    g_error ("%s is no selection", selection);
  pul_criteria_get_period (&criteria, station->project->zone, g_get_real_time (), &page.from,
                           &page.to);
  for (int i = 0; i < READINGS; i++)
    {
      g_autoptr (GPtrArray) events = NULL;
      gint64 start = g_get_monotonic_time ();

      pul_station_read_events (station, &page, &criteria, NULL, on_read, &events);
      while (!events)
        g_main_context_iteration (NULL, TRUE);
      if (i == 0)
        g_print ("%u", events->len);
      g_print (" %.1f", (double) (g_get_monotonic_time () - start) / 1000);
    }
  g_print ("\n");
}

int
main (int argc, char **argv)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = argc >= 4 ? pul_project_load (argv[1], problems) : NULL;
  if (!project || !project->runnable)
    g_error ("usage: alarms APP flood|search COUNT [CRITERIA…]\n%s",
             pul_problems_to_string (problems));

  g_autofree char *state = pul_state_folder_of (argv[1], NULL, FALSE);
  gboolean floods = strcmp (argv[2], "flood") == 0;
  guint count = (guint) g_ascii_strtoull (argv[3], NULL, 10);

  g_mkdir_with_parents (state, 0700);
  if (floods)
    test_executive_start_gtk ();
  else
    fill_journal (project, state, count);

  g_autoptr (PulEngine) engine =
      pul_engine_start (project, &(PulEngineOptions){ state, pul_clock_system () }, NULL);
  if (floods)
    flood (pul_engine_get_station (engine), count);
  for (int i = 4; i < argc; i++)
    search (pul_engine_get_station (engine), argv[i]);
  return 0;
}
