#include "runtime/archive/editing.h"

#include "runtime/archive/history.h"
#include "runtime/archive/import.h"
#include "runtime/archive/shelf.h"
#include "runtime/archive/store.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

typedef struct
{
  const char *folder;
  PulDatabase *journal;
  PulShelf *shelf;
  const char *new_name;
  gint64 from;
  gint64 to;
} Edit;

typedef gboolean (*EditFunc) (const Edit *edit, const PulSeries *series, GError **error);

static gboolean
is_twin (const PulSeries *series)
{
  return g_str_has_suffix (series->name, PUL_TWIN_SUFFIX);
}

/* With everything sealed first, so that only blocks are left to change. */
static gboolean
edit_each_series (Edit edit, const char *name, EditFunc func, guint *count, GError **error)
{
  guint damaged = 0;
  g_autofree char *twin = g_strconcat (name, PUL_TWIN_SUFFIX, NULL);
  g_autoptr (PulStore) store =
      pul_store_open (edit.folder, PUL_DATABASE_WRITE, NULL, 0, &damaged, error);
  if (!store || !pul_store_seal_all (store, error) || !pul_import_resume (edit.folder, error))
    return FALSE;

  g_autoptr (PulShelf) shelf = edit.shelf = pul_shelf_new (edit.folder, PUL_DATABASE_WRITE);
  g_autoptr (GArray) list =
      pul_journal_list_series (edit.journal = pul_store_get_journal (store), error);
  gboolean ok = list != NULL;

  pul_shelf_be_patient (shelf);
  for (guint i = 0; ok && i < list->len; i++)
    {
      const PulSeries *series = &g_array_index (list, PulSeries, i);
      if (!pul_name_equal (series->name, name) && !pul_name_equal (series->name, twin))
        continue;
      ok = func (&edit, series, error);
      ++*count;
    }
  return pul_journal_save_series (edit.journal, edit.folder, ok ? error : NULL) && ok;
}

static gboolean
replace_range (const Edit *edit, const PulSeries *series, const GArray *samples, GError **error)
{
  return pul_shelf_finish (edit->shelf,
                           pul_shelf_insert (edit->shelf, series->type, series->id, samples,
                                             &(PulScale){ 0 },
                                             &(PulErasure){ edit->from, edit->to, FALSE }, error),
                           error);
}

static gboolean
delete_series (const Edit *edit, const PulSeries *series, GError **error)
{
  g_autoptr (PulHistory) history = pul_history_new_sealed (edit->folder, series->type, series->id);
  g_autoptr (GArray) edges = pul_samples_new ();
  PulSample held;

  if (edit->to == PUL_NEVER)
    return replace_range (edit, series, edges, error)
           && pul_database_run (edit->journal, error, "DELETE FROM series WHERE id = ?", "i",
                                (gint64) series->id);

  if (pul_history_find_before (history, edit->from, &held) && !pul_sample_is_bad (&held))
    g_array_append_vals (edges, &(PulSample){ .time = edit->from, .status = PUL_STATUS_DOWN }, 1);
  if (pul_history_find_before (history, edit->to + 1, &held) && !pul_sample_is_bad (&held))
    g_array_append_vals (edges, &(PulSample){ held.value, edit->to, held.status }, 1);
  return edit->from == edit->to || replace_range (edit, series, edges, error);
}

gboolean
pul_archive_delete (const char *folder, const char *name, gint64 from, gint64 to, guint *count,
                    GError **error)
{
  return edit_each_series ((Edit){ .folder = folder, .from = from, .to = to }, name, delete_series,
                           count, error);
}

static gboolean
lies_before (PulHistory *first, PulHistory *second)
{
  PulSample last;
  PulSample next;
  return !pul_history_find_before (first, PUL_LATEST_TIME, &last)
         || !pul_history_find_from (second, PUL_EARLIEST_TIME, &next) || last.time <= next.time;
}

/* Each volume's blocks move in one transaction. */
static gboolean
move_blocks (const Edit *edit, const PulVolumeSpan *span, guint32 from, guint32 to, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (PulBlockEntry));
  g_autoptr (GArray) samples = pul_samples_new ();
  PulDatabase *volume = pul_shelf_begin (edit->shelf, span, error);
  gboolean ok =
      volume && pul_volume_list_blocks (volume, from, PUL_EARLIEST_TIME, PUL_NEVER, entries, error);

  for (guint i = 0; ok && i < entries->len; i++)
    ok = pul_volume_read_block (volume, from, &g_array_index (entries, PulBlockEntry, i),
                                g_array_set_size (samples, 0), error)
         && pul_volume_insert (volume, to, (PulSample *) samples->data, samples->len,
                               &(PulScale){ 0 }, NULL, error);
  ok = ok
       && pul_volume_insert (volume, from, NULL, 0, &(PulScale){ 0 },
                             &(PulErasure){ PUL_EARLIEST_TIME, PUL_NEVER, FALSE }, error);
  return pul_shelf_finish (edit->shelf, ok, error);
}

/* The later history moves into the earlier one, oldest volume first, so that the two never overlap
 * on the way. Returns the id that has it all. */
static guint32
join_series (const Edit *edit, const PulSeries *series, guint32 other, GError **error)
{
  g_autoptr (PulHistory) own = pul_history_new_sealed (edit->folder, series->type, series->id);
  g_autoptr (PulHistory) rival = pul_history_new_sealed (edit->folder, series->type, other);
  g_autoptr (GArray) spans = pul_volume_list (edit->folder, series->type);
  gboolean own_first = lies_before (own, rival);
  guint32 earlier = own_first ? series->id : other;
  guint32 later = own_first ? other : series->id;
  gboolean ok =
      own_first || lies_before (rival, own)
      || pul_fail (
          error,
          _ ("the histories of %s and %s overlap: delete the overlap from one of them first"),
          series->name, edit->new_name);

  for (guint i = 0; ok && i < spans->len; i++)
    ok = move_blocks (edit, &g_array_index (spans, PulVolumeSpan, i), later, earlier, error);
  return ok
                 && pul_database_run (edit->journal, error, "DELETE FROM series WHERE id = ?", "i",
                                      (gint64) later)
             ? earlier
             : 0;
}

static gboolean
rename_series (const Edit *edit, const PulSeries *series, GError **error)
{
  g_autofree char *name =
      g_strconcat (edit->new_name, is_twin (series) ? PUL_TWIN_SUFFIX : "", NULL);
  g_autofree char *key = pul_name_fold (name);
  PulSeriesEntry rival;
  if (!pul_journal_find_series (edit->journal, name, series->type, &rival, error))
    return FALSE;

  guint32 id =
      rival.id && rival.id != series->id ? join_series (edit, series, rival.id, error) : series->id;
  return id
         && pul_database_run (edit->journal, error,
                              "UPDATE series SET key = ?, name = ? WHERE id = ?", "ssi", key, name,
                              (gint64) id);
}

gboolean
pul_archive_rename (const char *folder, const char *name, const char *new_name, guint *count,
                    GError **error)
{
  return edit_each_series ((Edit){ .folder = folder, .new_name = new_name }, name, rename_series,
                           count, error);
}
