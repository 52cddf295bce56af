/* One XML file inside a zip archive, read element by element in bounded memory. Names are matched
 * without their namespace. For one thread at a time. */
#pragma once

#include "runtime/base/error.h"

typedef struct PulZipPart PulZipPart;

/* Never NULL: a part that cannot be opened has no elements, and fails its check. */
PulZipPart *pul_zip_part_open (const char *path, const char *name);
void pul_zip_part_free (PulZipPart *self);

/* Moves to the next element that lies deeper than @depth; FALSE once the one at @depth has ended.
 * With -1 it goes through the whole part. */
gboolean pul_zip_part_next (PulZipPart *self, int depth);
int pul_zip_part_get_depth (PulZipPart *self);
gboolean pul_zip_part_is (PulZipPart *self, const char *element);
/* An attribute, valid until the next call; "" if it is absent. */
const char *pul_zip_part_get (PulZipPart *self, const char *attribute);
/* Appends the element's text, and moves to its end. */
void pul_zip_part_read_text (PulZipPart *self, GString *text);

/* Fails if the part is missing or damaged, or unpacks to far more than real files do. */
gboolean pul_zip_part_check (const PulZipPart *self, GError **error);
double pul_zip_part_get_progress (const PulZipPart *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulZipPart, pul_zip_part_free)
