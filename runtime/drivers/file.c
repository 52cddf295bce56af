#include "runtime/drivers/file.h"

#include "runtime/base/files.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/drivers/value-file.h"

#include <glib/gstdio.h>

#define MAX_FILE_SIZE ((gsize) 16 << 20)
/* The blocks of one scan share a look at the file, and a half-written one is tried this often. */
#define LOOK_US (20 * G_TIME_SPAN_MILLISECOND)
/* How far the writer's clock may be ahead. */
#define SKEW_US G_TIME_SPAN_MINUTE

typedef struct
{
  const char *path;
  const char *encoding;
  gboolean replaced_whole;
} Settings;

typedef struct
{
  PulDriver parent;
  GBytes *bytes;
  PulValueFile *file; /* NULL while it cannot be read */
  gint64 modified;    /* wall time */
  gint64 fresh_at;    /* the same moment, monotonic */
  gint64 looked_at;
  gboolean guess_reported;
  GHashTable *reported; /* the variables whose present fault has been reported */
} Watcher;

static void
file_configure (PulChannelConfig *config, PulXml *element, PulProblems *problems)
{
  Settings *settings = config->settings = g_new0 (Settings, 1);
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_path_get_dirname (element->at.file);
  const char *name = pul_xml_require (element, "file", problems);
  g_autofree char *path = name ? pul_file_resolve (folder, name, &error) : NULL;
  if (error)
    pul_problems_take (problems, element->at, &error);

  settings->path = config->data_file = g_intern_string (path);
  settings->replaced_whole = pul_xml_get_boolean (element, "replaced-whole", FALSE, problems);
  settings->encoding = g_intern_string (pul_xml_get (element, "encoding"));
  g_autofree char *trial = g_convert (
      "ab", 2, "UTF-8", settings->encoding ? settings->encoding : "UTF-8", NULL, NULL, NULL);
  if (!trial)
    pul_problems_error (problems, element->at, _ ("unknown encoding “%s”"), settings->encoding);
}

static gboolean
file_parse_address (const PulChannelConfig *config, const char *address, PulPoint *point,
                    GError **error)
{
  point->data = g_strdup (*address ? address : point->name);
  point->read_only = TRUE;
  if (point->type == PUL_DATA_ANY)
    point->type = PUL_DATA_F64;
  return TRUE;
}

static gint64
modification_time (const char *path)
{
  GStatBuf info;
  return g_stat (path, &info) == 0
             ? info.st_mtim.tv_sec * G_USEC_PER_SEC + info.st_mtim.tv_nsec / 1000
             : 0;
}

/* A UTF-8 file that ends within a character would be taken for some code page as a whole. */
static GBytes *
without_cut_character (GBytes *bytes)
{
  gsize length;
  const char *data = g_bytes_get_data (bytes, &length);
  const char *end;

  if (length && !g_utf8_validate_len (data, length, &end) && *end
      && g_utf8_get_char_validated (end, data + length - end) == (gunichar) -2
      && data + length - end < 4)
    length = end - data;
  return g_bytes_new_from_bytes (bytes, 0, length);
}

static PulValueFile *
decode (Watcher *self, GBytes *bytes, GError **error)
{
  const Settings *settings = self->parent.config->settings;
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (GBytes) whole =
      settings->replaced_whole ? g_bytes_ref (bytes) : without_cut_character (bytes);
  char *text = pul_text_decode (whole, settings->path, settings->encoding, problems);
  g_autofree char *remark = g_strchomp (pul_problems_to_string (problems));

  if (!text)
    pul_set_error (error, "%s", remark);
  else if (*remark && !self->guess_reported)
    {
      self->guess_reported = TRUE;
      pul_messages_post (self->parent.context.messages, PUL_SEVERITY_WARNING, "%s", remark);
    }
  return text ? pul_value_file_new (text) : NULL;
}

/* Takes the file in. With @patient, not if it seems to be half written. */
static gboolean
load (Watcher *self, gboolean patient, GError **error)
{
  const Settings *settings = self->parent.config->settings;
  PulClock *clock = self->parent.context.clock;
  gint64 modified = modification_time (settings->path);
  g_autoptr (GBytes) bytes = pul_file_read (settings->path, MAX_FILE_SIZE, error);

  if (!bytes)
    {
      g_prefix_error (error, "%s: ", settings->path);
      return FALSE;
    }
  if (modification_time (settings->path) != modified)
    return pul_fail (error, _ ("%s: the file changes while it is being read"), settings->path);
  if (!self->file || !g_bytes_equal (bytes, self->bytes))
    {
      g_autoptr (PulValueFile) file = decode (self, bytes, error);
      if (!file || (patient && self->file && pul_value_file_falls_short (file, self->file)))
        return FALSE;
      g_clear_pointer (&self->file, pul_value_file_free);
      g_clear_pointer (&self->bytes, g_bytes_unref);
      self->file = g_steal_pointer (&file);
      self->bytes = g_steal_pointer (&bytes);
    }
  if (modified != self->modified)
    self->fresh_at = pul_clock_monotonic (clock) - MAX (pul_clock_wall (clock) - modified, 0);
  self->modified = modified;
  return TRUE;
}

/* A file that was there gets the channel's time-out to become whole again. */
static gboolean
look (Watcher *self, GError **error)
{
  const PulDriverContext *context = &self->parent.context;
  gint64 started = pul_clock_monotonic (context->clock);
  gboolean loaded = FALSE;

  if (self->file && started - self->looked_at < LOOK_US)
    return TRUE;
  while (self->file
         && pul_clock_monotonic (context->clock) - started < self->parent.config->timeout_us
         && !(loaded = load (self, TRUE, NULL)))
    {
      if (g_cancellable_set_error_if_cancelled (context->stopping, error))
        return FALSE;
      g_usleep (LOOK_US);
    }
  if (!loaded && !load (self, FALSE, error))
    g_clear_pointer (&self->file, pul_value_file_free);
  self->looked_at = pul_clock_monotonic (context->clock);
  return self->file != NULL;
}

static gboolean
is_stale (Watcher *self, const PulSample *sample)
{
  PulClock *clock = self->parent.context.clock;
  gint64 validity = self->parent.config->validity_us;
  return validity
         && (pul_clock_monotonic (clock) - self->fresh_at > validity
             || (sample->time && pul_clock_wall (clock) - sample->time > validity));
}

static gboolean
read_line (Watcher *self, const PulValueLine *line, const PulPoint *point, PulSample *sample,
           GError **error)
{
  const Settings *settings = self->parent.config->settings;
  const PulDriverContext *context = &self->parent.context;

  if (!line)
    return pul_fail (error, _ ("no line has this name"));
  if (line->cut && !settings->replaced_whole)
    return pul_fail (error,
                     _ ("the line has no line end, so it may be half written; if the file is "
                        "always replaced whole, give the channel replaced-whole=\"true\""));
  if (!pul_value_line_parse (line, point->type, point->count, context->zone, sample, error))
    return FALSE;
  if (sample->time > pul_clock_wall (context->clock) + SKEW_US)
    return pul_fail (error, _ ("its time lies in the future"));

  if (pul_sample_is_good (sample) && is_stale (self, sample))
    *sample = (PulSample){ .value = sample->value, .status = PUL_STATUS_STALE };
  return TRUE;
}

static void
read_point (Watcher *self, const PulPoint *point, PulSample *sample)
{
  const Settings *settings = self->parent.config->settings;
  const PulValueLine *line = pul_value_file_find (self->file, point->data);
  g_autoptr (GError) error = NULL;

  if (read_line (self, line, point, sample, &error))
    {
      g_hash_table_remove (self->reported, point->data);
      return;
    }
  pul_sample_clear (sample);
  *sample = (PulSample){ .status = line ? PUL_STATUS_DEVICE_FAILURE : PUL_STATUS_CONFIG_ERROR };
  if (g_hash_table_add (self->reported, point->data))
    {
      g_autofree char *text = g_strdup_printf ("%s: %s", (char *) point->data, error->message);
      g_autofree char *report = pul_problem_to_string (
          &(PulProblem){ { settings->path, line ? line->number : 0 }, TRUE, text });
      pul_messages_post (self->parent.context.messages, PUL_SEVERITY_ERROR, "%s", report);
    }
}

static PulOutcome
file_read (PulDriver *driver, const PulPoint *points, gsize count, PulSample *samples,
           GError **error)
{
  Watcher *self = (Watcher *) driver;
  if (!look (self, error))
    return PUL_OUTCOME_LINK_LOST;
  for (gsize i = 0; i < count; i++)
    read_point (self, &points[i], &samples[i]);
  return PUL_OUTCOME_DONE;
}

static void
file_open (PulDriver *driver)
{
  ((Watcher *) driver)->reported = g_hash_table_new (NULL, NULL);
}

static void
file_close (PulDriver *driver)
{
  Watcher *self = (Watcher *) driver;
  g_clear_pointer (&self->file, pul_value_file_free);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_hash_table_unref (self->reported);
}

const PulDriverClass pul_file_driver_class = {
  .name = "FILE2ASIX",
  .size = sizeof (Watcher),
  .configure = file_configure,
  .parse_address = file_parse_address,
  .open = file_open,
  .read = file_read,
  .close = file_close,
};
