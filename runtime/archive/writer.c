#include "runtime/archive/writer.h"

#include "runtime/archive/shelf.h"
#include "runtime/base/moment.h"

#include <sys/statvfs.h>

#define SEAL_EVERY_US (15 * G_TIME_SPAN_MINUTE)
#define SEAL_ABOVE_BYTES ((gsize) 112 << 20)
#define MAX_WAITING_BYTES ((gsize) 512 << 20)
/* A stop seals this much at most; the rest is safe in the journal. */
#define SEAL_STEPS_AT_STOP 12
#define EXPIRE_EVERY_US G_TIME_SPAN_HOUR
#define HORIZONS_AT_ONCE 2000
/* The floor of free disk, unless the application names one: this, or a fiftieth of a small disk. */
#define USUAL_FLOOR 200000000

struct PulWriter
{
  const PulArchiveConfig *config;
  char *folder;
  PulStore *store;
  GArray *horizons;
  PulClock *clock;
  PulMessages *messages;
  int ailments;

  PulTimer *sealer;
  gint64 seal_at;
  gboolean commit_fails;
  gboolean sealing_fails;
  gboolean disk_low;
  gboolean at_floor;

  gint64 covered_until; /* monotonic */
  gint64 expire_at;
  guint next_horizon;
};

static void
publish_ailments (PulWriter *self, const GError *error)
{
  int before = MAX (self->ailments, 0);
  gboolean failing = self->commit_fails || self->sealing_fails;
  gboolean full = pul_store_get_tail_size (self->store) > MAX_WAITING_BYTES;

  if (error && !(before & PUL_ARCHIVE_FAILING))
    pul_messages_post (self->messages, PUL_SEVERITY_ERROR, _ ("Archive %s cannot be written: %s"),
                       self->config->name, error->message);
  else if (!failing && before & PUL_ARCHIVE_FAILING)
    pul_messages_post (self->messages, PUL_SEVERITY_INFO, _ ("Archive %s is written again"),
                       self->config->name);
  if (full && !(before & PUL_ARCHIVE_FULL))
    pul_messages_post (self->messages, PUL_SEVERITY_ERROR,
                       _ ("Archive %s: no more samples can wait in memory; a gap begins"),
                       self->config->name);
  g_atomic_int_set (&self->ailments, (failing ? PUL_ARCHIVE_FAILING : 0)
                                         | (self->disk_low ? PUL_ARCHIVE_DISK_LOW : 0)
                                         | (full ? PUL_ARCHIVE_FULL : 0));
}

/* A volume that somebody else holds for a moment is no failure: the journal has the samples. */
static void
seal_step (gpointer data)
{
  PulWriter *self = data;
  g_autoptr (GError) error = NULL;

  if (pul_store_seal_step (self->store, &error) && pul_store_is_sealing (self->store))
    pul_timer_set (self->sealer, 0);
  else if (!g_error_matches (error, PUL_ERROR, PUL_ERROR_BUSY))
    {
      self->sealing_fails = error != NULL;
      publish_ailments (self, error);
    }
}

static void
remove_volume (PulWriter *self, const PulVolumeSpan *span)
{
  g_autofree char *path = g_build_filename (self->folder, span->name, NULL);
  pul_database_remove (path);
}

/* Never a volume that is still being filled. */
static gboolean
remove_oldest_volume (PulWriter *self)
{
  PulVolumeSpan oldest = { .to = pul_clock_wall (self->clock) - G_TIME_SPAN_HOUR };
  for (const char *type = "DMY"; *type; type++)
    {
      g_autoptr (GArray) spans = pul_volume_list (self->folder, *type);
      if (spans->len > 1 && g_array_index (spans, PulVolumeSpan, 0).to < oldest.to)
        oldest = g_array_index (spans, PulVolumeSpan, 0);
    }
  if (!*oldest.name)
    return FALSE;

  remove_volume (self, &oldest);
  pul_messages_post (self->messages, PUL_SEVERITY_WARNING,
                     _ ("Archive %s: %s was deleted to make room"), self->config->name,
                     oldest.name);
  return TRUE;
}

static void
check_disk (PulWriter *self)
{
  struct statvfs disk;
  if (statvfs (self->folder, &disk) != 0 || disk.f_blocks == 0)
    return;

  double available = (double) disk.f_bavail * (double) disk.f_frsize;
  double floor = self->config->min_free >= 0
                     ? (double) self->config->min_free
                     : MIN (USUAL_FLOOR, (double) disk.f_blocks * (double) disk.f_frsize / 50);
  /* A scenario's result must not depend on the machine that plays it. */
  if (self->config->min_free < 0 && pul_clock_is_virtual (self->clock))
    floor = 0;

  self->disk_low = available < floor * (self->disk_low ? 2.1 : 2);
  self->at_floor = available < floor * (self->at_floor ? 1.05 : 1)
                   && !(self->config->deletes_when_full && remove_oldest_volume (self));
}

static void
expire_volumes (PulWriter *self, gint64 now)
{
  gint64 expiry = self->config->keep_us ? pul_journal_find_expiry (
                      pul_store_get_journal (self->store), now, self->config->keep_us)
                                        : PUL_EARLIEST_TIME;
  for (const char *type = "DMY"; *type; type++)
    {
      g_autoptr (GArray) spans = pul_volume_list (self->folder, *type);
      for (guint i = 0; i < spans->len && g_array_index (spans, PulVolumeSpan, i).to <= expiry; i++)
        remove_volume (self, &g_array_index (spans, PulVolumeSpan, i));
    }
}

/* Some at each commit. What fails is tried again in an hour. */
static void
expire_horizons (PulWriter *self, gint64 now)
{
  g_autoptr (PulShelf) shelf = pul_shelf_new (self->folder, pul_database_mode_for (self->clock));
  guint end = MIN (self->next_horizon + HORIZONS_AT_ONCE, self->horizons->len);
  gint64 keep_us = 0;
  gint64 expiry = PUL_EARLIEST_TIME;
  gboolean ok = TRUE;

  for (guint i = self->next_horizon; ok && i < end; i++)
    {
      const PulHorizon *horizon = &g_array_index (self->horizons, PulHorizon, i);
      if (horizon->keep_us != keep_us)
        expiry = pul_journal_find_expiry (pul_store_get_journal (self->store), now,
                                          keep_us = horizon->keep_us);
      if (expiry == PUL_EARLIEST_TIME)
        continue;

      PulVolumeSpan span = pul_volume_span (horizon->type, now);
      PulDatabase *volume = pul_shelf_begin (shelf, &span, NULL);
      ok = volume && pul_volume_expire (volume, horizon->series, expiry, NULL);
    }
  pul_shelf_finish (shelf, ok, NULL);
  self->next_horizon = end;
}

/* By the monotonic clock: a date that leaps covers no more time for that. */
static void
note_coverage (PulWriter *self, gint64 now)
{
  gint64 monotonic = pul_clock_monotonic (self->clock);
  if (monotonic > self->covered_until
      && pul_journal_add_coverage (pul_store_get_journal (self->store), now - 1, now,
                                   monotonic - self->covered_until, NULL))
    self->covered_until = monotonic;
}

static void
look_after (PulWriter *self)
{
  gint64 now = pul_clock_wall (self->clock);
  gint64 monotonic = pul_clock_monotonic (self->clock);

  if (now % G_TIME_SPAN_MINUTE >= 59 * G_TIME_SPAN_SECOND
      || monotonic - self->covered_until > G_TIME_SPAN_MINUTE)
    note_coverage (self, now);
  if (monotonic >= self->expire_at)
    {
      self->expire_at = monotonic + EXPIRE_EVERY_US;
      self->next_horizon = 0;
      expire_volumes (self, now);
    }
  if (self->next_horizon < self->horizons->len)
    expire_horizons (self, now);
}

void
pul_writer_commit (PulWriter *self, const GArray *records, gint64 alive)
{
  g_autoptr (GError) error = NULL;

  check_disk (self);
  if (self->at_floor)
    {
      pul_store_hold (self->store, (const PulRecord *) records->data, records->len);
      pul_set_error (&error, _ ("the disk has reached its floor of free space"));
    }
  else
    pul_store_commit (self->store, (const PulRecord *) records->data, records->len, alive, &error);
  self->commit_fails = error || (self->commit_fails && pul_store_must_seal (self->store));
  publish_ailments (self, error);
  look_after (self);

  if (pul_clock_monotonic (self->clock) >= self->seal_at
      || pul_store_get_tail_size (self->store) > SEAL_ABOVE_BYTES)
    {
      self->seal_at = pul_clock_next_multiple (self->clock, SEAL_EVERY_US);
      pul_store_start_sealing (self->store);
    }
  pul_timer_set (self->sealer,
                 pul_store_is_sealing (self->store) && !self->at_floor ? 0 : PUL_NEVER);
}

PulWriter *
pul_writer_new (const PulArchiveConfig *config, const char *folder, PulStore *store,
                GArray *horizons, PulClock *clock, GMainContext *context, PulMessages *messages)
{
  PulWriter *self = g_new0 (PulWriter, 1);
  *self = (PulWriter){ .config = config,
                       .folder = g_strdup (folder),
                       .store = store,
                       .horizons = horizons,
                       .clock = clock,
                       .messages = messages,
                       .ailments = -1 };
  self->sealer = pul_timer_new (clock, context, seal_step, self);
  self->seal_at = pul_clock_next_multiple (clock, SEAL_EVERY_US);
  self->covered_until = pul_clock_monotonic (clock);
  return self;
}

void
pul_writer_reconfigure (PulWriter *self, const PulArchiveConfig *config, GArray *horizons)
{
  g_array_unref (self->horizons);
  self->horizons = horizons;
  self->config = config;
}

/* What waits in memory gets its last chance, even below the floor. */
void
pul_writer_stop (PulWriter *self)
{
  gint64 now = pul_clock_wall (self->clock);
  g_clear_pointer (&self->sealer, pul_timer_free);
  note_coverage (self, now);

  if (pul_store_must_seal (self->store))
    pul_store_seal_all (self->store, NULL);
  if (self->commit_fails)
    pul_store_commit (self->store, NULL, 0, now, NULL);
  pul_store_start_sealing (self->store);
  for (int i = 0; i < SEAL_STEPS_AT_STOP && pul_store_is_sealing (self->store) && !self->at_floor;
       i++)
    if (!pul_store_seal_step (self->store, NULL))
      break;
}

void
pul_writer_free (PulWriter *self)
{
  pul_store_close (self->store);
  g_array_unref (self->horizons);
  g_free (self->folder);
  g_free (self);
}

int
pul_writer_get_ailments (PulWriter *self)
{
  return g_atomic_int_get (&self->ailments);
}

PulStore *
pul_writer_get_store (PulWriter *self)
{
  return self->store;
}
