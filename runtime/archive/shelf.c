#include "runtime/archive/shelf.h"

#include "runtime/archive/samples.h"

#define MAX_OPEN_VOLUMES 32
#define PATIENT_TRIES 100

typedef struct
{
  PulVolumeSpan span;
  PulDatabase *database;
  gboolean begun;
} Volume;

struct PulShelf
{
  char *folder;
  PulDatabaseMode mode;
  guint tries;
  GArray *volumes;
};

/* A volume is written for the last time at the first sealing after its end. */
static void
close_volume (gpointer data)
{
  Volume *volume = data;
  if (!volume->begun && volume->span.to < g_get_real_time ())
    pul_database_retire (volume->database);
  pul_database_close (volume->database);
}

PulShelf *
pul_shelf_new (const char *folder, PulDatabaseMode mode)
{
  PulShelf *self = g_new0 (PulShelf, 1);
  *self = (PulShelf){ g_strdup (folder), mode, 1, g_array_new (FALSE, FALSE, sizeof (Volume)) };
  g_array_set_clear_func (self->volumes, close_volume);
  return self;
}

void
pul_shelf_free (PulShelf *self)
{
  g_array_unref (self->volumes);
  g_free (self->folder);
  g_free (self);
}

void
pul_shelf_be_patient (PulShelf *self)
{
  self->tries = PATIENT_TRIES;
}

void
pul_shelf_close_volumes (PulShelf *self)
{
  g_array_set_size (self->volumes, 0);
}

gboolean
pul_shelf_finish (PulShelf *self, gboolean ok, GError **error)
{
  for (guint i = 0; i < self->volumes->len; i++)
    {
      Volume *volume = &g_array_index (self->volumes, Volume, i);
      if (volume->begun)
        ok = pul_database_finish (volume->database, ok, ok ? error : NULL);
      volume->begun = FALSE;
    }
  return ok;
}

static Volume *
open_volume (PulShelf *self, const PulVolumeSpan *span, GError **error)
{
  for (guint i = self->volumes->len; i-- > 0;)
    if (strcmp (g_array_index (self->volumes, Volume, i).span.name, span->name) == 0)
      return &g_array_index (self->volumes, Volume, i);

  if (self->volumes->len >= MAX_OPEN_VOLUMES)
    {
      if (!pul_shelf_finish (self, TRUE, error))
        return NULL;
      pul_shelf_close_volumes (self);
    }
  Volume volume = { *span, pul_volume_open (self->folder, span, self->mode, error), FALSE };
  return volume.database ? &g_array_index (g_array_append_val (self->volumes, volume), Volume,
                                           self->volumes->len - 1)
                         : NULL;
}

PulDatabase *
pul_shelf_begin (PulShelf *self, const PulVolumeSpan *span, GError **error)
{
  for (guint tried = 1;; tried++)
    {
      GError *cause = NULL;
      Volume *volume = open_volume (self, span, &cause);
      if (volume && (volume->begun || pul_database_begin (volume->database, &cause)))
        {
          volume->begun = TRUE;
          return volume->database;
        }
      if (tried >= self->tries || !g_error_matches (cause, PUL_ERROR, PUL_ERROR_BUSY))
        {
          g_propagate_error (error, cause);
          return NULL;
        }
      g_error_free (cause);
      g_usleep (50 * G_TIME_SPAN_MILLISECOND);
    }
}

static gboolean
erase_elsewhere (PulShelf *self, char type, guint32 series, const PulScale *hint,
                 const PulErasure *erasure, GError **error)
{
  g_autoptr (GArray) spans = pul_volume_list (self->folder, type);
  for (guint i = 0; i < spans->len; i++)
    {
      const PulVolumeSpan *span = &g_array_index (spans, PulVolumeSpan, i);
      if (span->to <= erasure->from || span->from >= erasure->to)
        continue;

      PulDatabase *volume = pul_shelf_begin (self, span, error);
      if (!volume || !pul_volume_insert (volume, series, NULL, 0, hint, erasure, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
pul_shelf_insert (PulShelf *self, char type, guint32 series, const GArray *samples,
                  const PulScale *hint, const PulErasure *erasure, GError **error)
{
  /* Within one volume, erasing and inserting are one pass over its blocks. */
  if (erasure
      && (samples->len == 0 || pul_volume_span (type, erasure->from).to < erasure->to
          || pul_volume_span (type, pul_samples_at (samples, 0)->time).from > erasure->from))
    {
      if (!erase_elsewhere (self, type, series, hint, erasure, error))
        return FALSE;
      erasure = NULL;
    }

  for (gsize start = 0, count; start < samples->len; start += count)
    {
      const PulSample *first = pul_samples_at (samples, start);
      PulVolumeSpan span = pul_volume_span (type, first->time);
      PulDatabase *volume = pul_shelf_begin (self, &span, error);
      count = MAX (pul_samples_count_before (first, samples->len - start, span.to), 1);
      if (!volume || !pul_volume_insert (volume, series, first, count, hint, erasure, error))
        return FALSE;
    }
  return TRUE;
}
