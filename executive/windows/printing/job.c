#include "executive/windows/printing/job.h"

#include "runtime/base/files.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <glib/gstdio.h>
#include <math.h>

#define MAX_STEM_LENGTH 50

char *
pul_name_output (const PulStation *station, const char *stem)
{
  g_autofree char *time =
      pul_time_format (pul_clock_wall (station->clock), station->project->zone, "%Y-%m-%d-%H%M%S");
  g_autofree char *plain =
      g_utf8_substring (stem, 0, MIN (g_utf8_strlen (stem, -1), MAX_STEM_LENGTH));

  return g_strdup_printf ("%s-%s", g_strdelimit (plain, "/\\:*?\"<>|.\n\t", '-'), time);
}

static const char *
word (const PulLanguage *language, const char *text)
{
  return pul_is_empty (text) ? NULL
                             : g_intern_string (pul_translate (language, PUL_TEXTS_MASK, text));
}

PulPrintJob *
pul_print_job_new (const PulSession *session, const PulPrintout *document)
{
  const PulStation *station = pul_session_get_station (session);
  const PulLanguage *language = pul_session_get_language (session);
  const PulProject *project = station->project;
  PulPrintJob *self = g_rc_box_new0 (PulPrintJob);
  GtkPaperSize *paper = gtk_paper_size_new (project->printing.paper);
  gint64 now = pul_clock_wall (station->clock);
  g_autofree char *time = pul_time_format (now, project->zone, "%Y-%m-%d %H:%M:%S %Z");

  *self = (PulPrintJob){
    *document,
    .time = now,
    .stamp = g_strjoin (" · ", pul_project_get_name (project, language), time,
                        station->simulated ? _ ("SIMULATION") : NULL, NULL),
    .header = word (language, project->printing.header),
    .footer = word (language, project->printing.footer),
    .setup = gtk_page_setup_new (),
    .settings = gtk_print_settings_new (),
    .folder = g_build_filename (station->state_folder, PUL_PRINTOUTS_FOLDER, NULL),
    .stem = pul_name_output (station, document->title),
  };
  self->document.title = g_strdup (document->title);
  self->document.subtitle = g_strdup (document->subtitle);
  gtk_page_setup_set_paper_size (self->setup, paper);
  gtk_page_setup_set_orientation (self->setup, document->landscape ? GTK_PAGE_ORIENTATION_LANDSCAPE
                                                                   : GTK_PAGE_ORIENTATION_PORTRAIT);
  gtk_paper_size_free (paper);
  pul_print_job_set_printer (self, project->printing.printer);
  return self;
}

void
pul_print_job_set_printer (PulPrintJob *self, const char *name)
{
  if (pul_is_empty (name))
    return;
  g_free (self->printer_name);
  self->target = pul_name_equal (name, PUL_PDF_PRINTER) ? PUL_TO_PDF : PUL_TO_PRINTER;
  self->printer_name = self->target == PUL_TO_PRINTER ? g_strdup (name) : NULL;
}

void
pul_print_job_empty (PulPrintJob *self)
{
  if (self->document.destroy && self->document.data)
    self->document.destroy (g_steal_pointer (&self->document.data));
  g_clear_pointer (&self->pdf, g_bytes_unref);
  g_clear_object (&self->printer);
}

static void
clear_job (gpointer data)
{
  PulPrintJob *self = data;

  pul_print_job_empty (self);
  g_free ((char *) self->document.title);
  g_free ((char *) self->document.subtitle);
  g_free (self->stamp);
  g_object_unref (self->setup);
  g_object_unref (self->settings);
  g_free (self->printer_name);
  g_free (self->path);
  g_free (self->folder);
  g_free (self->stem);
  g_free (self->outcome);
}

PulPrintJob *
pul_print_job_ref (PulPrintJob *self)
{
  return g_rc_box_acquire (self);
}

void
pul_print_job_unref (PulPrintJob *self)
{
  g_rc_box_release_full (self, clear_job);
}

GBytes *
pul_print_job_make_pdf (const PulPrintJob *self, GCancellable *cancellable, GError **error)
{
  if (self->pdf)
    return g_bytes_ref (self->pdf);

  int count = 0;
  g_autofree GtkPageRange *ranges =
      gtk_print_settings_get_print_pages (self->settings) == GTK_PRINT_PAGES_RANGES
          ? gtk_print_settings_get_page_ranges (self->settings, &count)
          : NULL;
  g_autoptr (GArray) pairs = count ? g_array_new (FALSE, FALSE, sizeof (int)) : NULL;
  PulPaper paper = { { gtk_page_setup_get_paper_width (self->setup, GTK_UNIT_POINTS),
                       gtk_page_setup_get_paper_height (self->setup, GTK_UNIT_POINTS) },
                     self->stamp,
                     pairs,
                     self->header,
                     self->footer };

  for (int i = 0; i < count; i++)
    g_array_append_vals (pairs, (int[]){ ranges[i].start, ranges[i].end }, 2);
  return pul_printout_make_pdf (&self->document, &paper, cancellable, error);
}

static GBytes *
make_png (const PulPrintJob *self, GError **error)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) lround (self->size.x * self->density),
                                  (int) lround (self->size.y * self->density));
  cairo_t *cr = cairo_create (surface);
  g_autoptr (GByteArray) png = g_byte_array_new ();

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  cairo_scale (cr, self->density, self->density);
  self->document.draw (self->document.data, cr, self->size, 0);
  cairo_destroy (cr);

  cairo_status_t status = cairo_surface_write_to_png_stream (surface, pul_cairo_collect, png);
  cairo_surface_destroy (surface);
  if (!status)
    return g_byte_array_free_to_bytes (g_steal_pointer (&png));
  pul_set_error (error, "%s", cairo_status_to_string (status));
  return NULL;
}

/* 0 unless @name is like window012.png. */
static guint
number_of_dump (const PulPrintJob *self, const char *name)
{
  const char *digits = g_str_has_prefix (name, self->stem) ? name + strlen (self->stem) : "";
  gsize count = strspn (digits, "0123456789");

  return count >= 3 && count <= 9
                 && (strcmp (digits + count, ".png") == 0 || strcmp (digits + count, ".pdf") == 0)
             ? (guint) g_ascii_strtoull (digits, NULL, 10)
             : 0;
}

static char *
save_dump (const PulPrintJob *self, GBytes *bytes, const char *suffix, GError **error)
{
  g_auto (GStrv) names = pul_folder_list (self->folder, "");
  guint number = 1;

  for (char **name = names; *name; name++)
    number = MAX (number, number_of_dump (self, *name) + 1);

  g_autofree char *path = g_strdup_printf ("%s/%s%03u%s", self->folder, self->stem, number, suffix);
  if (!pul_save_output (path, bytes, error))
    return NULL;
  for (char **name = names; *name; name++)
    {
      g_autofree char *old = g_build_filename (self->folder, *name, NULL);

      if (number_of_dump (self, *name) && number_of_dump (self, *name) + self->kept <= number)
        g_unlink (old);
    }
  return g_steal_pointer (&path);
}

char *
pul_print_job_save (const PulPrintJob *self, GCancellable *cancellable, GError **error)
{
  const char *suffix = self->target == PUL_TO_PNG ? ".png" : ".pdf";
  g_autoptr (GBytes) bytes = self->target == PUL_TO_PNG
                                 ? make_png (self, error)
                                 : pul_print_job_make_pdf (self, cancellable, error);

  if (!bytes)
    return NULL;
  if (self->kept)
    return save_dump (self, bytes, suffix, error);

  g_autofree char *path = self->path
                              ? g_strdup (self->path)
                              : g_strdup_printf ("%s/%s%s", self->folder, self->stem, suffix);
  for (guint i = 2; !self->path && g_file_test (path, G_FILE_TEST_EXISTS); i++)
    {
      g_free (path);
      path = g_strdup_printf ("%s/%s-%u%s", self->folder, self->stem, i, suffix);
    }
  return pul_save_output (path, bytes, error) ? g_steal_pointer (&path) : NULL;
}
