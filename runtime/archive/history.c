#include "runtime/archive/history.h"

#include "runtime/archive/journal.h"
#include "runtime/archive/samples.h"
#include "runtime/archive/volume.h"
#include "runtime/base/clock.h"
#include "runtime/base/files.h"
#include "runtime/base/lock.h"
#include "runtime/base/moment.h"

#include <math.h>

struct PulHistory
{
  char *folder;
  char type;
  guint32 series;
  /* Taken before any block is read. A sample leaves the journal only after it is in a block, so
   * none can slip between the two. */
  GArray *unsealed;
  gint64 end;
  GPtrArray *damage;
  gboolean stopping; /* the visit under way has found what it wanted */
};

typedef struct
{
  PulHistory *history;
  gint64 from;
  gint64 to;
  const PulVisitor *visitor;
  gpointer data;
  gsize next_unsealed;
  PulSample carried; /* the latest sample before the range */
  gboolean has_carried;
  GArray *entries;
  GArray *samples;
} Walk;

char *
pul_archive_folder (const char *state_folder, const PulArchiveConfig *archive)
{
  g_autofree char *archives = g_build_filename (state_folder, "archive", NULL);
  return pul_file_resolve (archives, archive->name, NULL);
}

PulHistory *
pul_history_new (const char *folder, char type, guint32 series, GArray *unsealed, gint64 end)
{
  PulHistory *self = g_new0 (PulHistory, 1);
  *self = (PulHistory){ g_strdup (folder), type, series,
                        unsealed,          end,  g_ptr_array_new_with_free_func (g_free) };
  pul_samples_normalise (unsealed);
  return self;
}

PulHistory *
pul_history_new_sealed (const char *folder, char type, guint32 series)
{
  return pul_history_new (folder, type, series, pul_samples_new (), PUL_NEVER);
}

PulHistory *
pul_history_new_in_memory (GArray *samples, gint64 end)
{
  return pul_history_new (NULL, 0, 0, samples, end);
}

static void
keep_own_record (const PulRecord *record, gpointer data)
{
  PulHistory *self = data;
  if (record->series == self->series)
    g_array_append_val (self->unsealed, record->sample);
}

PulHistory *
pul_history_open (const char *state_folder, const char *name, const PulArchiving *archiving,
                  GError **error)
{
  g_autofree char *folder = pul_archive_folder (state_folder, archiving->archive);
  g_autofree char *lock_path = pul_journal_lock_path (folder);
  g_autoptr (PulDatabase) journal = pul_journal_open (folder, PUL_DATABASE_READ, error);
  g_autofree char *series_name = pul_archiving_get_series_name (archiving, name);
  PulSeriesEntry entry;
  gint64 end;
  if (!journal || !pul_database_begin (journal, error)
      || !pul_journal_find_series (journal, series_name, archiving->type, &entry, error)
      || !pul_journal_get_end (journal, &end, error))
    return NULL;

  g_autoptr (PulHistory) self =
      pul_history_new (folder, archiving->type, entry.id, pul_samples_new (), PUL_NEVER);
  guint damaged = 0;
  if (entry.id && !pul_journal_replay (journal, keep_own_record, self, &damaged, error))
    return NULL;
  if (damaged)
    g_ptr_array_add (self->damage,
                     g_strdup_printf (_ ("damaged rows in the journal: %u"), damaged));

  if (entry.recording && pul_lock_is_held (lock_path))
    self->end = end;
  else if (entry.recording && end)
    {
      PulSample gap = { .time = end, .status = PUL_STATUS_DOWN };
      g_array_append_val (self->unsealed, gap);
    }
  pul_samples_normalise (self->unsealed);
  return g_steal_pointer (&self);
}

void
pul_history_free (PulHistory *self)
{
  g_free (self->folder);
  g_array_unref (self->unsealed);
  g_ptr_array_unref (self->damage);
  g_free (self);
}

gint64
pul_history_get_end (const PulHistory *self)
{
  return self->end;
}

GPtrArray *
pul_history_get_damage (const PulHistory *self)
{
  return self->damage;
}

static void
flush_carried (Walk *walk)
{
  if (walk->has_carried)
    walk->visitor->sample (&walk->carried, walk->data);
  walk->has_carried = FALSE;
}

static inline void
emit (Walk *walk, const PulSample *sample)
{
  if (sample->time < walk->from)
    {
      walk->carried = *sample;
      walk->has_carried = TRUE;
    }
  else if (sample->time < walk->to)
    {
      flush_carried (walk);
      walk->visitor->sample (sample, walk->data);
    }
}

static inline gint64
next_unsealed_time (const Walk *walk)
{
  const GArray *unsealed = walk->history->unsealed;
  return walk->next_unsealed < unsealed->len ? pul_samples_at (unsealed, walk->next_unsealed)->time
                                             : PUL_NEVER;
}

static inline void
emit_unsealed_before (Walk *walk, gint64 time)
{
  while (next_unsealed_time (walk) < time)
    emit (walk, pul_samples_at (walk->history->unsealed, walk->next_unsealed++));
}

static inline void
emit_sealed (Walk *walk, const PulSample *sample)
{
  emit_unsealed_before (walk, sample->time);
  if (next_unsealed_time (walk) == sample->time)
    {
      if (pul_sample_replaces (pul_samples_at (walk->history->unsealed, walk->next_unsealed),
                               sample))
        return;
      walk->next_unsealed++;
    }
  emit (walk, sample);
}

static void
emit_damage (Walk *walk, gint64 time, GError *error)
{
  if (!g_ptr_array_find_with_equal_func (walk->history->damage, error->message, g_str_equal, NULL))
    g_ptr_array_add (walk->history->damage, g_strdup (error->message));
  g_error_free (error);
  emit_sealed (walk, &(PulSample){ .time = time, .status = PUL_STATUS_BAD });
}

static gboolean
summary_serves (Walk *walk, const PulBlockEntry *entry)
{
  emit_unsealed_before (walk, entry->first);
  if (!entry->has_summary || next_unsealed_time (walk) <= entry->last)
    return FALSE;
  if (entry->last < walk->from)
    {
      emit (walk, &entry->summary.last);
      return TRUE;
    }
  if (!walk->visitor->summary || entry->first < walk->from || entry->last >= walk->to)
    return FALSE;
  flush_carried (walk);
  return walk->visitor->summary (&entry->summary, walk->data);
}

static void
walk_block (Walk *walk, PulDatabase *volume, const PulBlockEntry *entry)
{
  GError *error = NULL;
  if (summary_serves (walk, entry))
    return;

  if (!pul_volume_read_block (volume, walk->history->series, entry,
                              g_array_set_size (walk->samples, 0), &error))
    {
      emit_damage (walk, entry->first, error);
      if (entry->has_summary && entry->last > entry->first)
        emit_sealed (walk, &entry->summary.last);
    }
  for (guint i = 0; i < walk->samples->len; i++)
    emit_sealed (walk, pul_samples_at (walk->samples, i));
}

/* Lists the volume's blocks for the walk, as of one moment. After a failure the list has those
 * that could be read before it. */
static PulDatabase *
open_volume (Walk *walk, const PulVolumeSpan *span, gint64 to, GError **error)
{
  PulDatabase *volume = pul_volume_open (walk->history->folder, span, PUL_DATABASE_SNAPSHOT, error);
  g_array_set_size (walk->entries, 0);
  if (volume)
    pul_volume_list_blocks (volume, walk->history->series,
                            walk->from <= span->from ? PUL_EARLIEST_TIME : walk->from, to,
                            walk->entries, error);
  return volume;
}

/* The volume to start from: the last one that has a block of the series before the range. */
static guint
find_first_volume (Walk *walk, const GArray *spans)
{
  guint index = 0;
  while (index < spans->len && g_array_index (spans, PulVolumeSpan, index).from < walk->from)
    index++;

  for (guint i = index; i-- > 0;)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (PulDatabase) volume =
          open_volume (walk, &g_array_index (spans, PulVolumeSpan, i), walk->from, &error);
      if (error || walk->entries->len)
        return i;
    }
  /* The series starts later, which may still be within the volume where the range begins. */
  return index ? index - 1 : 0;
}

void
pul_history_visit (PulHistory *self, gint64 from, gint64 to, const PulVisitor *visitor,
                   gpointer data)
{
  g_autoptr (GArray) spans = self->folder ? pul_volume_list (self->folder, self->type)
                                          : g_array_new (FALSE, FALSE, sizeof (PulVolumeSpan));
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (PulBlockEntry));
  g_autoptr (GArray) samples = pul_samples_new ();
  Walk walk = { .history = self,
                .from = from,
                .to = to,
                .visitor = visitor,
                .data = data,
                .entries = entries,
                .samples = samples };
  gsize passed =
      pul_samples_count_before ((PulSample *) self->unsealed->data, self->unsealed->len, from);

  /* Of those before the range, only the last matters. */
  walk.next_unsealed = self->folder || !passed ? 0 : passed - 1;

  for (guint i = self->series ? find_first_volume (&walk, spans) : spans->len; i < spans->len; i++)
    {
      const PulVolumeSpan *span = &g_array_index (spans, PulVolumeSpan, i);
      if (span->from >= to || self->stopping)
        break;

      GError *error = NULL;
      g_autoptr (PulDatabase) volume = open_volume (&walk, span, to, &error);
      for (guint j = 0; j < entries->len && !self->stopping; j++)
        walk_block (&walk, volume, &g_array_index (entries, PulBlockEntry, j));
      if (error)
        emit_damage (&walk,
                     entries->len
                         ? g_array_index (entries, PulBlockEntry, entries->len - 1).last + 1
                         : span->from,
                     error);
    }
  if (!self->stopping)
    emit_unsealed_before (&walk, to);
  flush_carried (&walk);
  self->stopping = FALSE;
}

typedef struct
{
  PulHistory *history;
  gint64 from;
  PulSample sample;
  gboolean found;
} Search;

static void
keep_first (const PulSample *sample, gpointer data)
{
  Search *search = data;
  if (search->found || sample->time < search->from)
    return;
  search->sample = *sample;
  search->found = search->history->stopping = TRUE;
}

static gboolean
find_first (PulHistory *self, gint64 from, gint64 to, gint64 earliest, PulSample *sample)
{
  Search search = { .history = self, .from = earliest };
  pul_history_visit (self, from, to, &(PulVisitor){ keep_first, NULL }, &search);
  *sample = search.sample;
  return search.found;
}

gboolean
pul_history_find_before (PulHistory *self, gint64 time, PulSample *sample)
{
  return find_first (self, time, time, G_MININT64, sample);
}

gboolean
pul_history_find_from (PulHistory *self, gint64 time, PulSample *sample)
{
  return find_first (self, time, PUL_NEVER, time, sample);
}

static void
keep_known (const PulSample *sample, gpointer known)
{
  if (!pul_sample_is_bad (sample))
    *(double *) known = pul_value_to_double (&sample->value);
}

static gboolean
keep_known_of_block (const PulSummary *summary, gpointer known)
{
  if (summary->known)
    *(double *) known = summary->last_known;
  return TRUE;
}

double
pul_history_find_last_known (PulHistory *self, gint64 time)
{
  double known = NAN;
  for (gint64 reach = 0; isnan (known) && time - reach / 32 > PUL_EARLIEST_TIME;
       reach = reach ? 32 * reach : G_TIME_SPAN_HOUR)
    pul_history_visit (self, time - reach, time, &(PulVisitor){ keep_known, keep_known_of_block },
                       &known);
  return known;
}
