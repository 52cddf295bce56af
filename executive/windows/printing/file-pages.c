#include "executive/windows/printing/file-pages.h"

#include "executive/windows/printing/queue.h"

#include <math.h>

#define FONT "DejaVu Sans Mono,Monospace 10px"
/* A table is turned, and made smaller, rather than wrapped. */
#define PORTRAIT_COLUMNS 132
#define SMALLEST_SCALE 0.6
#define POINTS_PER_PIXEL 0.75

typedef struct
{
  PulContent *content;
  int widest;
  double scale;
  double line_height;
  int columns;
  int lines;
  GPtrArray *starts; /* where each page begins in the text */
} Pages;

typedef struct
{
  PulSession *session;
  GtkWidget *asker;
} Asking;

/* Returns where the next line on paper begins. It is broken after a space if it can be. */
static const char *
cut_line (const char *start, int columns, const char **end)
{
  const char *after_space = NULL;
  const char *p = start;

  for (int used = 0; *p && *p != '\n' && *p != '\f'; p = g_utf8_next_char (p))
    {
      used += pul_count_columns (g_utf8_get_char (p));
      if (used > columns && p > start && *p != ' ')
        return *end = after_space ? after_space : p;
      if (*p == ' ')
        after_space = p + 1;
    }
  *end = p;
  return p + (*p == '\n');
}

/* Returns where the next page begins. Without @layout it only measures. */
static const char *
put_page (const Pages *self, cairo_t *cr, PangoLayout *layout, const char *start)
{
  for (int line = 0; line < self->lines && *start && *start != '\f'; line++)
    {
      const char *end;
      const char *next = cut_line (start, self->columns, &end);

      if (layout)
        {
          pango_layout_set_text (layout, start, (int) (end - start));
          cairo_move_to (cr, 0, line * self->line_height);
          pango_cairo_show_layout (cr, layout);
        }
      start = next;
    }
  return *start == '\f' ? start + 1 + (start[1] == '\n') : start;
}

static int
paginate_text (gpointer data, cairo_t *cr, PulXY size, GCancellable *cancellable)
{
  Pages *self = data;
  g_autoptr (PangoLayout) layout = pul_printout_make_layout (cr, FONT, 0);
  const char *start = self->content->text;
  PangoRectangle cell;

  pango_layout_set_text (layout, "M", -1);
  pango_layout_get_extents (layout, NULL, &cell);

  double advance = fmax ((double) cell.width / PANGO_SCALE, 1);
  double fitting = size.x / (advance * MAX (self->widest, 1));
  self->scale = fitting < SMALLEST_SCALE ? 1 : fmin (fitting, 1);
  self->line_height = fmax ((double) cell.height / PANGO_SCALE, 1);
  self->columns = (int) (size.x / self->scale / advance + 0.01);
  self->lines = MAX ((int) (size.y / self->scale / self->line_height), 1);

  g_ptr_array_set_size (self->starts, 0);
  start += *start == '\f';
  do
    g_ptr_array_add (self->starts, (gpointer) start);
  while (*(start = put_page (self, cr, NULL, start)));
  return (int) self->starts->len;
}

static void
draw_text (gpointer data, cairo_t *cr, PulXY size, int page)
{
  const Pages *self = data;
  g_autoptr (PangoLayout) layout = pul_printout_make_layout (cr, FONT, 0);

  cairo_scale (cr, self->scale, self->scale);
  put_page (self, cr, layout, self->starts->pdata[page]);
}

static void
draw_picture (gpointer data, cairo_t *cr, PulXY size, int page)
{
  PulImage *image = ((Pages *) data)->content->image;
  PulXY own = pul_image_get_size (image);
  double scale = fmin (fmin (size.x / own.x, size.y / own.y), POINTS_PER_PIXEL);

  pul_image_draw (image, cr, (PulBox){ 0, 0, size.x, own.y * scale }, FALSE);
}

static void
free_pages (gpointer data)
{
  g_autofree Pages *self = data;

  pul_content_unref (self->content);
  g_ptr_array_unref (self->starts);
}

void
pul_content_print (PulContent *self, GtkWidget *asker, PulSession *session)
{
  Pages pages = { pul_content_ref (self), self->widest, .starts = g_ptr_array_new () };
  PulPrintout document = {
    self->name,
    .landscape = self->image
                     ? pul_image_get_size (self->image).x > pul_image_get_size (self->image).y
                     : self->widest > PORTRAIT_COLUMNS && self->widest <= PUL_WIDEST_TABLE,
    .paginate = self->text ? paginate_text : NULL,
    .draw = self->text ? draw_text : draw_picture,
    .data = g_memdup2 (&pages, sizeof pages),
    .destroy = free_pages,
  };
  PulPrintJob *job = pul_print_job_new (session, &document);

  job->pdf = self->pdf ? g_bytes_ref (self->pdf) : NULL;
  pul_print_queue_add (pul_print_queue_of (session), job, asker);
}

static void
on_read (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autofree Asking *asking = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (PulContent) content = g_task_propagate_pointer (G_TASK (result), &error);

  if (content)
    pul_content_print (content, asking->asker, asking->session);
  else if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    pul_messages_post (pul_session_get_station (asking->session)->messages, PUL_SEVERITY_ERROR,
                       _ ("The file cannot be printed: %s"), error->message);
  g_clear_object (&asking->asker);
}

void
pul_print_file (GtkWidget *asker, PulSession *session, const char *name, gboolean is_chosen)
{
  Asking asking = { session,
                    asker ? GTK_WIDGET (g_object_ref (gtk_widget_get_root (asker))) : NULL };

  pul_content_read (session, name, is_chosen, on_read, g_memdup2 (&asking, sizeof asking));
}
