/* Makes a damaged archive sound again. Every block that can be read is kept, what cannot becomes a
 * gap, and the damaged files stay beside the new ones as NAME.damaged. Fails while a station
 * runs. */
#pragma once

#include "runtime/base/error.h"

/* Adds a message to @report for each file that was rebuilt. */
gboolean pul_archive_repair (const char *folder, GPtrArray *report, GError **error);
/* Only the journal, without which a station cannot start. */
gboolean pul_journal_repair (const char *folder, GPtrArray *report, GError **error);
