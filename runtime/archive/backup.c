#include "runtime/archive/backup.h"

#include "runtime/archive/history.h"
#include "runtime/archive/journal.h"
#include "runtime/archive/volume.h"
#include "runtime/base/files.h"
#include "runtime/base/lock.h"
#include "runtime/base/moment.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

static gboolean
put_in_place (const char *temporary, const char *path, GError **error)
{
  /* A log left by somebody who read the old copy must not be applied to the new one. */
  g_autofree char *log = g_strconcat (path, "-wal", NULL);
  g_unlink (log);
  return g_rename (temporary, path) == 0 || pul_fail (error, "%s: %s", path, g_strerror (errno));
}

/* A copy bears the time at which its source was last changed, so no clock needs to be right. */
static gboolean
copy_volume (const char *folder, const char *target, const PulVolumeSpan *span,
             GCancellable *cancellable, GError **error)
{
  g_autofree char *source_path = g_build_filename (folder, span->name, NULL);
  g_autofree char *log_path = g_strconcat (source_path, "-wal", NULL);
  g_autofree char *path = g_build_filename (target, span->name, NULL);
  g_autofree char *temporary = g_strconcat (path, ".part", NULL);
  gboolean at_rest = !g_file_test (log_path, G_FILE_TEST_EXISTS);
  GStatBuf source;
  GStatBuf copy;

  if (g_stat (source_path, &source) != 0)
    return TRUE; /* it has just expired */
  if (at_rest && g_stat (path, &copy) == 0 && copy.st_size == source.st_size
      && memcmp (&copy.st_mtim, &source.st_mtim, sizeof copy.st_mtim) == 0)
    return TRUE;

  g_autoptr (PulDatabase) volume = pul_volume_open (folder, span, PUL_DATABASE_READ, error);
  if (!volume || !pul_database_copy (volume, temporary, cancellable, error))
    return FALSE;
  if (at_rest)
    utimensat (AT_FDCWD, temporary, (struct timespec[]){ source.st_atim, source.st_mtim }, 0);
  return put_in_place (temporary, path, error);
}

/* One damaged volume must not keep the others from being saved. */
static gboolean
copy_volumes (const char *folder, const char *target, GCancellable *cancellable, GError **error)
{
  gboolean ok = TRUE;
  g_autoptr (GArray) spans = pul_volume_list_all (folder);
  for (guint i = 0; i < spans->len; i++)
    ok &= copy_volume (folder, target, &g_array_index (spans, PulVolumeSpan, i), cancellable,
                       ok ? error : NULL);
  return ok;
}

/* Blocks know their series by id, so the volumes of two archives must never be mixed. */
static gboolean
check_same_archive (PulDatabase *journal, const char *target, GError **error)
{
  g_autoptr (PulDatabase) earlier = pul_journal_open (target, PUL_DATABASE_READ, error);
  g_autofree char *own = pul_journal_get_identity (journal);
  g_autofree char *other = earlier ? pul_journal_get_identity (earlier) : NULL;
  g_autofree char *path = g_build_filename (target, "journal.db", NULL);
  return earlier
         && (!g_file_test (path, G_FILE_TEST_EXISTS) || g_strcmp0 (own, other) == 0
             || pul_fail (error, _ ("%s holds another archive"), target));
}

gboolean
pul_backup_make (const char *state_folder, const PulArchiveConfig *archive, const char *destination,
                 GCancellable *cancellable, GError **error)
{
  g_autofree char *folder = pul_archive_folder (state_folder, archive);
  g_autofree char *target = pul_archive_folder (destination, archive);
  g_autofree char *lock_path = pul_journal_lock_path (target);
  g_autofree char *path = g_build_filename (target, "journal.db", NULL);
  g_autofree char *temporary = g_strconcat (path, ".part", NULL);
  g_autofree char *real_folder = realpath (folder, NULL);
  g_autofree char *real_target = realpath (target, NULL);

  if (!real_folder)
    return TRUE;
  if (g_strcmp0 (real_folder, real_target) == 0)
    return pul_fail (error, _ ("a backup cannot go into the state folder itself"));

  g_autoptr (PulLock) lock =
      pul_folder_make (target, error)
          ? pul_lock_take (lock_path, _ ("another program is writing to the archive"), error)
          : NULL;
  g_autoptr (PulDatabase) journal =
      lock ? pul_journal_open (folder, PUL_DATABASE_READ, error) : NULL;

  /* The journal is copied first, as a reader reads it first; and put in place last, so that an
   * interrupted backup still has the journal that goes with its older volumes. */
  if (!journal || !check_same_archive (journal, target, error)
      || !pul_database_copy (journal, temporary, cancellable, error))
    return FALSE;
  if (!copy_volumes (folder, target, cancellable, error))
    {
      g_unlink (temporary);
      return FALSE;
    }
  return pul_journal_save_series (journal, target, error) && put_in_place (temporary, path, error);
}

char *
pul_backup_get_folder (const PulArchiveConfig *archive, const char *application_folder)
{
  return g_path_is_absolute (archive->backup)
             ? g_strdup (archive->backup)
             : g_build_filename (application_folder, archive->backup, NULL);
}

gboolean
pul_backup_is_due (const PulArchiveConfig *archive, GTimeZone *zone, gint64 last_made, gint64 now)
{
  gint64 shift = archive->backup_minute * G_TIME_SPAN_MINUTE;
  return pul_floor_to (now + pul_zone_offset (zone, now) - shift, G_TIME_SPAN_DAY)
         != pul_floor_to (last_made + pul_zone_offset (zone, last_made) - shift, G_TIME_SPAN_DAY);
}
