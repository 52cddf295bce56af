/* A process that commits and seals as fast as it can is killed at random moments. */
#include "runtime/archive/history.h"
#include "runtime/archive/inspection.h"
#include "runtime/archive/store.h"
#include "runtime/base/moment.h"
#include "tests/support/support.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define ROUNDS 200
#define SERIES 20
/* The rounds span several daily volumes. */
#define STEP_US G_TIME_SPAN_MINUTE
#define ORIGIN (G_GINT64_CONSTANT (1767600000) * G_USEC_PER_SEC)

static const char *const names[SERIES] = { "A", "B", "C", "D", "E", "F", "G", "H", "I", "J",
                                           "K", "L", "M", "N", "O", "P", "Q", "R", "S", "T" };

static gint64
value_at (gint64 step, guint series)
{
  return (step * 7919 + series) % 1000;
}

/* Each step is reported once it is committed. */
static void
write_for_ever (const char *folder, gint64 step, int report)
{
  PulSeriesRequest requests[SERIES];
  PulRecord records[SERIES];
  guint damaged = 0;

  for (guint i = 0; i < SERIES; i++)
    requests[i] = (PulSeriesRequest){ names[i], 'D' };
  PulStore *store = pul_store_open (folder, PUL_DATABASE_WRITE, requests, SERIES, &damaged, NULL);
  for (; store && !damaged; step++)
    {
      for (guint i = 0; i < SERIES; i++)
        records[i] = (PulRecord){ requests[i].id,
                                  { pul_value_int (value_at (step, i)), ORIGIN + step * STEP_US,
                                    PUL_STATUS_GOOD } };
      if (!pul_store_commit (store, records, SERIES, records[0].sample.time, NULL)
          || write (report, &step, sizeof step) < 0)
        break;
      if (step % 5 == 0)
        pul_store_start_sealing (store);
      if (pul_store_is_sealing (store) && !pul_store_seal_step (store, NULL))
        break;
    }
  _exit (1);
}

/* Returns the first step that was not reported. */
static gint64
run_round (const char *folder, gint64 step)
{
  int ends[2];
  int status;
  g_assert_no_errno (pipe (ends));
  pid_t child = fork ();
  g_assert_cmpint (child, >=, 0);
  if (child == 0)
    write_for_ever (folder, step, ends[1]);

  close (ends[1]);
  /* Mostly after some commits; sometimes while it recovers from the last round. */
  gint64 done = step - 1;
  for (int commits = g_test_rand_int_range (-2, 20); commits > 0; commits--)
    g_assert_cmpint (read (ends[0], &done, sizeof done), ==, sizeof done);
  g_usleep (g_test_rand_int_range (0, 8000));
  kill (child, SIGKILL);
  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  g_assert_true (WIFSIGNALED (status));
  while (read (ends[0], &done, sizeof done) > 0)
    ;
  close (ends[0]);
  return done + 1;
}

typedef struct
{
  guint series;
  gint64 step;
} Tally;

static void
check_sample (const PulSample *sample, gpointer data)
{
  Tally *tally = data;
  if (sample->status == PUL_STATUS_DOWN)
    return;
  g_assert_cmpint (sample->time, ==, ORIGIN + tally->step * STEP_US);
  g_assert_cmpint (sample->value.i, ==, value_at (tally->step++, tally->series));
}

static void
test_killed_writer (void)
{
  static const PulArchiveConfig config = { .name = "MAIN" };
  g_autoptr (TestFolder) state = test_folder_new (NULL);
  g_autoptr (GPtrArray) damage = g_ptr_array_new_with_free_func (g_free);
  const char *folder = test_folder_path (state, "archive/MAIN");
  gint64 step = 0;

  for (guint round = 1; round <= ROUNDS; round++)
    {
      step = run_round (folder, step);
      for (guint i = round % SERIES; i < SERIES; i += round == ROUNDS ? 1 : SERIES)
        {
          g_autoptr (PulHistory) history = pul_history_open (
              state->path, names[i], &(PulArchiving){ .archive = &config, .type = 'D' }, NULL);
          Tally tally = { i, 0 };
          g_assert_nonnull (history);
          pul_history_visit (history, PUL_EARLIEST_TIME, PUL_NEVER,
                             &(PulVisitor){ check_sample, NULL }, &tally);
          g_assert_cmpint (tally.step, >=, step);
          g_assert_cmpuint (pul_history_get_damage (history)->len, ==, 0);
        }
    }
  PulVerdict verdict = { damage };
  pul_archive_verify (folder, &verdict);
  g_assert_cmpuint (damage->len, ==, 0);
  g_assert_cmpuint (verdict.samples, >=, step * SERIES);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/archive/killed-writer", test_killed_writer);
  return g_test_run ();
}
