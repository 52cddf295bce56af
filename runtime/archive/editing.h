/* Renaming and deleting a variable's history, in all its entries. Each fails while a station runs,
 * adds the number of series that it changed to @count, and can be repeated if it was cut short. */
#pragma once

#include "runtime/base/error.h"

/* If @new_name has a history already, the two are joined, unless they overlap. */
gboolean pul_archive_rename (const char *folder, const char *name, const char *new_name,
                             guint *count, GError **error);
/* Leaves a gap over [@from, @to). From PUL_EARLIEST_TIME to PUL_NEVER, forgets the variable. */
gboolean pul_archive_delete (const char *folder, const char *name, gint64 from, gint64 to,
                             guint *count, GError **error);
