#include "runtime/archive/store.h"

#include "runtime/archive/archiving.h"
#include "runtime/archive/samples.h"
#include "runtime/archive/shelf.h"
#include "runtime/archive/stream.h"
#include "runtime/base/files.h"
#include "runtime/base/lock.h"
#include "runtime/base/text.h"

/* A step must stay far below a second, or it would delay a commit. */
#define STEP_SERIES 2000
#define STEP_SAMPLES 500000
#define STEP_JOURNAL_ROWS 100
/* The tails hold the same samples in far less memory. */
#define MAX_UNWRITTEN_BYTES ((gsize) 16 << 20)

typedef struct
{
  PulStream stream;
  PulBytes bytes;
  PulScale scale;
  char type; /* 0 if no series has this id */
} Tail;

struct PulStore
{
  PulLock *lock;
  PulDatabase *journal;
  gint64 last_end;
  GQueue unwritten; /* of GBytes: journal rows that the disk has not taken yet */

  gsize unwritten_size;
  gboolean must_seal; /* rows were dropped from that queue */

  GMutex tails_lock;
  GArray *tails; /* by series id */
  gsize tail_size;

  gboolean sealing;
  guint next_to_seal;
  gint64 sealed_row; /* the journal's last row when this sealing began; -1 until looked up */
  PulShelf *shelf;
};

static Tail *
tail_of (const PulStore *self, guint32 series)
{
  return &g_array_index (self->tails, Tail, series);
}

static void
clear_tail (gpointer tail)
{
  pul_bytes_clear (&((Tail *) tail)->bytes);
}

static void
append_to_tail (const PulRecord *record, gpointer data)
{
  PulStore *self = data;
  Tail *tail = record->series < self->tails->len ? tail_of (self, record->series) : NULL;
  if (!tail || !tail->type)
    return;

  self->tail_size -= tail->bytes.length;
  pul_stream_put (&tail->stream, &tail->bytes, &record->sample, &tail->scale);
  self->tail_size += tail->bytes.length;
}

void
pul_store_copy_tail (PulStore *self, guint32 series, GArray *samples)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->tails_lock);
  if (series >= self->tails->len)
    return;

  const Tail *tail = tail_of (self, series);
  PulCursor in = pul_cursor (tail->bytes.data, tail->bytes.length);
  PulStream stream = { 0 };
  guint count = samples->len;
  /* A sample takes at least a byte. */
  g_array_set_size (samples, count + tail->bytes.length);
  while (in.next < in.end)
    *pul_samples_at (samples, count++) = pul_stream_get (&stream, &in, &tail->scale);
  g_array_set_size (samples, count);
}

static gboolean
close_last_run (PulStore *self, GError **error)
{
  g_autoptr (GArray) gaps = g_array_new (FALSE, FALSE, sizeof (PulRecord));
  g_autoptr (PulQuery) query =
      pul_database_query (self->journal, "SELECT id FROM series WHERE recording", "");
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      PulRecord gap = { sqlite3_column_int (row, 0),
                        { .time = self->last_end, .status = PUL_STATUS_DOWN } };
      g_array_append_val (gaps, gap);
    }
  if (!pul_query_succeeded (query, error))
    return FALSE;

  g_autoptr (GBytes) row =
      gaps->len && self->last_end ? pul_journal_encode ((PulRecord *) gaps->data, gaps->len) : NULL;
  return (!row || pul_journal_append (self->journal, row, error))
         && pul_database_run (self->journal, error,
                              "UPDATE series SET recording = 0 WHERE recording", "");
}

static gboolean
start_series (PulStore *self, PulSeriesRequest *requests, gsize count, GError **error)
{
  gboolean ok = TRUE;
  for (gsize i = 0; ok && i < count; i++)
    ok = pul_journal_start_series (self->journal, requests[i].name, requests[i].type,
                                   &requests[i].id, error);
  return ok;
}

static gboolean
start_run (PulStore *self, PulSeriesRequest *requests, gsize count, GError **error)
{
  if (!pul_database_begin (self->journal, error))
    return FALSE;

  gboolean ok = pul_journal_get_end (self->journal, &self->last_end, error)
                && close_last_run (self, error) && start_series (self, requests, count, error);
  return pul_database_finish (self->journal, ok, error);
}

static gboolean
make_tails (PulStore *self, GError **error)
{
  g_autoptr (PulQuery) query =
      pul_database_query (self->journal, "SELECT id, type FROM series ORDER BY id DESC", "");
  for (sqlite3_stmt *row; (row = pul_query_next (query));)
    {
      guint id = sqlite3_column_int (row, 0);
      if (id >= self->tails->len)
        g_array_set_size (self->tails, id + 1);
      tail_of (self, id)->type = *pul_row_text (row, 1);
    }
  return pul_query_succeeded (query, error);
}

/* A new journal would give the ids that are in the blocks to other variables. */
static gboolean
check_journal_knows_series (PulStore *self, const char *folder, GError **error)
{
  g_autoptr (GArray) spans = pul_volume_list_all (folder);
  guint32 last_id;
  if (!pul_journal_get_last_id (self->journal, &last_id, error))
    return FALSE;
  if (!last_id && spans->len)
    g_set_error (error, PUL_ERROR, PUL_ERROR_DAMAGED, _ ("%s: the journal is missing"), folder);
  return last_id || !spans->len;
}

PulStore *
pul_store_open (const char *folder, PulDatabaseMode mode, PulSeriesRequest *requests, gsize count,
                guint *damaged, GError **error)
{
  g_autoptr (PulStore) self = g_new0 (PulStore, 1);

  g_mutex_init (&self->tails_lock);
  self->tails = g_array_new (FALSE, TRUE, sizeof (Tail));
  g_array_set_clear_func (self->tails, clear_tail);
  self->shelf = pul_shelf_new (folder, mode);

  g_autofree char *lock_path = pul_journal_lock_path (folder);
  if (!pul_folder_make (folder, error)
      || !(self->lock =
               pul_lock_take (lock_path, _ ("another program is writing to the archive"), error))
      || !(self->journal = pul_journal_open (folder, mode, error))
      || !check_journal_knows_series (self, folder, error)
      || !start_run (self, requests, count, error) || !make_tails (self, error))
    return NULL;

  /* Only a safeguard: the station can do without it. */
  pul_journal_save_series (self->journal, folder, NULL);
  for (gsize i = 0; i < count; i++)
    tail_of (self, requests[i].id)->scale = requests[i].scale;
  return pul_journal_replay (self->journal, append_to_tail, self, damaged, error)
             ? g_steal_pointer (&self)
             : NULL;
}

static gboolean
rename_series (PulStore *self, GHashTable *renames, GError **error)
{
  GHashTableIter iter;
  char *before;
  char *after;
  gboolean ok = TRUE;

  for (g_hash_table_iter_init (&iter, renames);
       g_hash_table_iter_next (&iter, (gpointer *) &before, (gpointer *) &after);)
    for (int twin = 0; ok && twin < 2; twin++)
      {
        g_autofree char *old_key = pul_name_fold (before);
        g_autofree char *key = pul_name_fold (after);
        ok = pul_database_run (
            self->journal, error,
            "UPDATE OR IGNORE series SET key = ?1 || ?4, name = ?2 || ?4 WHERE key = ?3 || ?4",
            "ssss", key, after, old_key, twin ? PUL_TWIN_SUFFIX : "");
      }
  return ok;
}

/* A tail is coded with its scale, so what it holds is coded anew. */
static void
set_scale (PulStore *self, guint32 series, const PulScale *scale)
{
  Tail *tail = tail_of (self, series);
  if (tail->scale.factor == scale->factor && tail->scale.offset == scale->offset
      && tail->scale.divisor == scale->divisor)
    return;

  g_autoptr (GArray) samples = pul_samples_new ();
  pul_store_copy_tail (self, series, samples);

  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->tails_lock);
  self->tail_size -= tail->bytes.length;
  pul_bytes_clear (&tail->bytes);
  tail->stream = (PulStream){ 0 };
  tail->scale = *scale;
  for (guint i = 0; i < samples->len; i++)
    append_to_tail (&(PulRecord){ series, *pul_samples_at (samples, i) }, self);
}

gboolean
pul_store_add_series (PulStore *self, const char *folder, PulSeriesRequest *requests, gsize count,
                      GHashTable *renames, GError **error)
{
  if (!pul_database_begin (self->journal, error)
      || !pul_database_finish (self->journal,
                               (!renames || rename_series (self, renames, error))
                                   && start_series (self, requests, count, error),
                               error))
    return FALSE;

  g_mutex_lock (&self->tails_lock);
  gboolean ok = make_tails (self, error);
  g_mutex_unlock (&self->tails_lock);

  pul_journal_save_series (self->journal, folder, NULL);
  for (gsize i = 0; ok && i < count; i++)
    set_scale (self, requests[i].id, &requests[i].scale);
  return ok;
}

void
pul_store_close (PulStore *self)
{
  pul_shelf_free (self->shelf);
  g_clear_pointer (&self->journal, pul_database_close);
  g_clear_pointer (&self->lock, pul_lock_release);
  g_queue_clear_full (&self->unwritten, (GDestroyNotify) g_bytes_unref);
  g_array_unref (self->tails);
  g_mutex_clear (&self->tails_lock);

  g_free (self);
}

gint64
pul_store_get_last_end (const PulStore *self)
{
  return self->last_end;
}

gsize
pul_store_get_tail_size (const PulStore *self)
{
  return self->tail_size;
}

gboolean
pul_store_is_sealing (const PulStore *self)
{
  return self->sealing;
}

PulDatabase *
pul_store_get_journal (PulStore *self)
{
  return self->journal;
}

gboolean
pul_store_must_seal (const PulStore *self)
{
  return self->must_seal;
}

static void
forget_unwritten (PulStore *self)
{
  g_queue_clear_full (&self->unwritten, (GDestroyNotify) g_bytes_unref);
  self->unwritten_size = 0;
}

void
pul_store_hold (PulStore *self, const PulRecord *records, gsize count)
{
  if (count == 0)
    return;

  g_mutex_lock (&self->tails_lock);
  for (gsize i = 0; i < count; i++)
    append_to_tail (&records[i], self);
  g_mutex_unlock (&self->tails_lock);

  if (self->unwritten_size > MAX_UNWRITTEN_BYTES)
    {
      forget_unwritten (self);
      self->must_seal = TRUE;
      self->sealing = FALSE;
      pul_store_start_sealing (self);
    }
  GBytes *row = pul_journal_encode (records, count);
  self->unwritten_size += g_bytes_get_size (row) + 64;
  g_queue_push_tail (&self->unwritten, row);
}

gboolean
pul_store_commit (PulStore *self, const PulRecord *records, gsize count, gint64 alive,
                  GError **error)
{
  pul_store_hold (self, records, count);
  /* The journal must not claim that the station lived through samples that are nowhere on disk. */
  if (self->must_seal)
    return TRUE;
  if (!pul_database_begin (self->journal, error))
    return FALSE;

  gboolean ok = pul_journal_set_alive (self->journal, alive, error);
  for (GList *row = self->unwritten.head; ok && row; row = row->next)
    ok = pul_journal_append (self->journal, row->data, error);
  if (!pul_database_finish (self->journal, ok, error))
    return FALSE;

  forget_unwritten (self);
  return TRUE;
}

void
pul_store_start_sealing (PulStore *self)
{
  if (self->sealing)
    return;
  self->sealing = TRUE;
  self->next_to_seal = 0;
  self->sealed_row = -1;
}

static gboolean
seal_some_tails (PulStore *self, GError **error)
{
  g_autoptr (GArray) samples = pul_samples_new ();
  guint end = self->next_to_seal;
  gboolean ok = TRUE;

  for (gsize n_series = 0, n_samples = 0;
       ok && end < self->tails->len && n_series < STEP_SERIES && n_samples < STEP_SAMPLES; end++)
    {
      pul_store_copy_tail (self, end, g_array_set_size (samples, 0));
      pul_samples_normalise (samples);
      ok = pul_shelf_insert (self->shelf, tail_of (self, end)->type, end, samples,
                             &tail_of (self, end)->scale, NULL, error);
      n_series += samples->len > 0;
      n_samples += samples->len;
    }
  if (!pul_shelf_finish (self->shelf, ok, error))
    return FALSE;

  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->tails_lock);
  for (; self->next_to_seal < end; self->next_to_seal++)
    {
      Tail *tail = tail_of (self, self->next_to_seal);
      self->tail_size -= tail->bytes.length;
      pul_bytes_clear (&tail->bytes);
      tail->stream = (PulStream){ 0 };
    }
  return TRUE;
}

static gboolean
get_row_range (PulStore *self, gint64 *first, gint64 *last, GError **error)
{
  g_autoptr (PulQuery) query = pul_database_query (
      self->journal, "SELECT (SELECT min (id) FROM commits), (SELECT max (id) FROM commits)", "");
  sqlite3_stmt *row = pul_query_next (query);
  *first = row ? sqlite3_column_int64 (row, 0) : 0;
  *last = row ? sqlite3_column_int64 (row, 1) : 0;
  return pul_query_succeeded (query, error);
}

gboolean
pul_store_seal_step (PulStore *self, GError **error)
{
  gint64 first;
  gint64 last;
  if (!get_row_range (self, &first, &last, error))
    return FALSE;
  if (self->sealed_row < 0)
    self->sealed_row = last;
  if (self->next_to_seal < self->tails->len)
    return seal_some_tails (self, error);

  /* Every sample of these rows is in a block by now. */
  gint64 until = MIN (first + STEP_JOURNAL_ROWS, self->sealed_row);
  pul_shelf_close_volumes (self->shelf);
  if (!pul_database_run (self->journal, error, "DELETE FROM commits WHERE id <= ?", "i", until))
    return FALSE;
  self->sealing = first && until < self->sealed_row;
  self->must_seal = FALSE;
  return TRUE;
}

gboolean
pul_store_seal_all (PulStore *self, GError **error)
{
  pul_store_start_sealing (self);
  while (self->sealing)
    if (!pul_store_seal_step (self, error))
      return FALSE;
  return TRUE;
}
