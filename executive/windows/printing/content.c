#include "executive/windows/printing/content.h"

#include "executive/windows/printing/queue.h"
#include "runtime/base/files.h"
#include "runtime/base/text-file.h"
#include "runtime/project/documents.h"

#include <math.h>

#define TAB_COLUMNS 8
#define MAX_LINE_COLUMNS 2000 /* a text view lays each line out as a whole */
#define MAX_PREVIEW_SIDE 3000

typedef struct
{
  PulProject *project;
  const char *state_folder;
  gboolean simulated;
  char *name;
  gboolean is_chosen;
  const char *language; /* its interned code */
} Request;

static void
clear_content (gpointer data)
{
  PulContent *self = data;

  g_free (self->name);
  g_free (self->text);
  g_free (self->folded);
  g_clear_pointer (&self->image, pul_image_free);
  cairo_surface_destroy (self->preview);
  g_bytes_unref (self->pdf);
}

PulContent *
pul_content_ref (PulContent *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
pul_content_unref (PulContent *self)
{
  g_atomic_rc_box_release_full (self, clear_content);
}

int
pul_count_columns (gunichar character)
{
  return character < 0x80                    ? 1
         : g_unichar_iszerowidth (character) ? 0
         : g_unichar_iswide (character)      ? 2
                                             : 1;
}

char *
pul_content_fold (const char *text)
{
  GString *folded = g_string_sized_new (strlen (text));

  for (const char *p = text; *p; p = g_utf8_next_char (p))
    g_string_append_unichar (folded, g_unichar_tolower (g_utf8_get_char (p)));
  return g_string_free (folded, FALSE);
}

static char *
tidy (const char *text, int *widest)
{
  GString *out = g_string_sized_new (strlen (text));
  int column = 0;

  for (const char *p = text; *p; p = g_utf8_next_char (p))
    {
      gunichar character = g_utf8_get_char (p);

      if (character == '\n' || character == '\f' || column >= MAX_LINE_COLUMNS
          || (column >= MAX_LINE_COLUMNS / 2 && out->str[out->len - 1] == ' '))
        {
          g_string_append_c (out, character == '\f' ? '\f' : '\n');
          column = 0;
        }
      /* A terminal's colours, as logs have them. */
      if (character == '\033' && p[1] == '[' && p[2 + strspn (p + 2, "0123456789;")] == 'm')
        p += 2 + strspn (p + 2, "0123456789;");
      else if (character == '\t')
        do
          g_string_append_c (out, ' ');
        while (++column % TAB_COLUMNS);
      else if (!g_unichar_iscntrl (character))
        {
          g_string_append_unichar (out, character);
          column += pul_count_columns (character);
          *widest = character == ' ' ? *widest : MAX (*widest, column);
        }
    }
  return g_string_free (out, FALSE);
}

/* Frames outweigh the few letters that tell code pages apart. No language has ÄÄÄ or ÍÍÍ. */
static gboolean
has_dos_frames (const guint8 *data, gsize size)
{
  return size && !pul_text_detect_utf16 (data, size)
         && (memmem (data, size, "\xC4\xC4\xC4", 3) || memmem (data, size, "\xCD\xCD\xCD", 3));
}

static gboolean
read_text (PulContent *self, const char *path, gboolean is_chosen, GError **error)
{
  g_autoptr (GBytes) bytes = pul_file_read (path, PUL_MAX_SHOWN_TEXT_SIZE, error);
  gsize size = 0;
  const guint8 *data = bytes ? g_bytes_get_data (bytes, &size) : NULL;

  if (!bytes)
    return FALSE;
  if (size && !pul_text_detect_utf16 (data, size) && memchr (data, 0, size))
    return pul_fail (error, _ ("it is neither a text nor a picture"));

  /* A damaged character is no reason to withhold the rest. */
  g_autofree char *text =
      pul_text_decode (bytes, path, has_dos_frames (data, size) ? "CP852" : NULL, NULL);
  if (!text && pul_text_detect_utf16 (data, size))
    return pul_fail (error, _ ("it is neither a text nor a picture"));
  if (!text)
    text = g_utf8_make_valid ((const char *) data, (gssize) size);
  self->text = tidy (text, &self->widest);
  self->folded = pul_content_fold (self->text);
  return is_chosen || pul_operator_file_check_text (self->text, error);
}

static gboolean
read_picture (PulContent *self, const char *path, GError **error)
{
  if (!(self->image = pul_image_load (path, error)))
    return FALSE;

  PulXY size = pul_image_get_size (self->image);
  double scale = fmin (2, MAX_PREVIEW_SIDE / fmax (size.x, size.y));
  PulBox box = { 0, 0, ceil (size.x * scale), ceil (size.y * scale) };

  self->preview =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) box.width, (int) box.height);

  cairo_t *cr = cairo_create (self->preview);
  pul_image_draw (self->image, cr, box, TRUE);
  cairo_destroy (cr);
  cairo_surface_set_device_scale (self->preview, scale, scale);
  return TRUE;
}

static gboolean
read_content (PulContent *self, const char *path, gboolean is_chosen, GError **error)
{
  static const char *const pictures[] = { ".png", ".jpg", ".jpeg", ".svg", ".bmp", ".gif", NULL };
  g_autofree char *suffix = g_ascii_strdown (strrchr (path, '.') ? strrchr (path, '.') : "", -1);

  self->name = g_filename_display_basename (path);
  if (g_strv_contains (pictures, suffix))
    return read_picture (self, path, error);
  if (strcmp (suffix, ".pdf") != 0)
    return read_text (self, path, is_chosen, error);
  if (!(self->pdf = pul_file_read (path, PUL_MAX_PICTURE_FILE_SIZE, error)))
    return FALSE;
  return (g_bytes_get_size (self->pdf) > 0
          && g_str_has_prefix (g_bytes_get_data (self->pdf, NULL), "%PDF-"))
         || pul_fail (error, _ ("it is not a PDF file"));
}

/* In Polish, manual.pl.txt stands in for manual.txt. */
static char *
find_version (const Request *request, GError **error)
{
  const char *dot = strrchr (request->name, '.');
  g_autofree char *name = dot && *request->language
                              ? g_strdup_printf ("%.*s.%s%s", (int) (dot - request->name),
                                                 request->name, request->language, dot)
                              : NULL;
  char *path = name ? pul_operator_file_find (request->project, request->state_folder,
                                              request->simulated, name, NULL)
                    : NULL;

  return path ? path
              : pul_operator_file_find (request->project, request->state_folder, request->simulated,
                                        request->name, error);
}

static void
read_job (gpointer unused, gpointer data)
{
  g_autoptr (GTask) task = data;
  const Request *request = g_task_get_task_data (task);
  GError *error = NULL;

  if (g_task_return_error_if_cancelled (task))
    return;

  g_autoptr (PulContent) self = g_atomic_rc_box_new0 (PulContent);
  g_autofree char *path =
      request->is_chosen ? g_strdup (request->name) : find_version (request, &error);
  g_autofree char *shown = g_filename_display_name (request->name);

  if (path && read_content (self, path, request->is_chosen, &error))
    g_task_return_pointer (task, g_steal_pointer (&self), (GDestroyNotify) pul_content_unref);
  else
    {
      g_prefix_error (&error, "%s: ", shown);
      g_task_return_error (task, error);
    }
}

static void
list_job (gpointer unused, gpointer data)
{
  g_autoptr (GTask) task = data;
  const Request *request = g_task_get_task_data (task);

  g_task_return_pointer (task, pul_operator_file_list (request->project, request->state_folder),
                         (GDestroyNotify) g_strfreev);
}

static void
free_request (gpointer data)
{
  g_autofree Request *request = data;

  pul_project_free (request->project);
  g_free (request->name);
}

static void
post (PulSession *session, PulJob job, Request request, GAsyncReadyCallback callback, gpointer data)
{
  const PulStation *station = pul_session_get_station (session);
  PulPrintQueue *queue = pul_print_queue_of (session);
  GTask *task = g_task_new (NULL, pul_print_queue_get_ending (queue), callback, data);

  request.project = pul_project_ref (station->project);
  request.state_folder = station->state_folder;
  request.simulated = station->simulated;
  request.language = pul_session_get_language (session)->code;
  g_task_set_task_data (task, g_memdup2 (&request, sizeof request), free_request);
  pul_worker_post (pul_print_queue_get_reader (queue), job, task);
}

void
pul_content_read (PulSession *session, const char *name, gboolean is_chosen,
                  GAsyncReadyCallback callback, gpointer data)
{
  post (session, read_job, (Request){ .name = g_strdup (name), .is_chosen = is_chosen }, callback,
        data);
}

void
pul_content_list (PulSession *session, GAsyncReadyCallback callback, gpointer data)
{
  post (session, list_job, (Request){ 0 }, callback, data);
}
