/* Copies of an archive, made while it is being written. A copy is a state folder: every command
 * reads it with --state. */
#pragma once

#include "runtime/archive/archiving.h"

#include <gio/gio.h>

/* Copies what has changed since the last copy into @destination. Nothing there is deleted, so it
 * keeps what the archive has let expire. */
gboolean pul_backup_make (const char *state_folder, const PulArchiveConfig *archive,
                          const char *destination, GCancellable *cancellable, GError **error);

/* Where the scheduled copies go. */
char *pul_backup_get_folder (const PulArchiveConfig *archive, const char *application_folder);
/* Whether the archive's scheduled time has passed since @last_made. */
gboolean pul_backup_is_due (const PulArchiveConfig *archive, GTimeZone *zone, gint64 last_made,
                            gint64 now);
