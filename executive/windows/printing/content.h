/* What a file holds, made ready to be shown or printed. */
#pragma once

#include "executive/session/session.h"
#include "widgets/mask/image.h"

#include <gio/gio.h>

#define PUL_WIDEST_TABLE 200 /* in columns; a text with longer lines is prose */
#define PUL_MAX_SHOWN_TEXT_SIZE ((gsize) 4 << 20)

/* It has a text, a picture or a PDF. Immutable, but only one thread may draw the image. */
typedef struct
{
  char *name;
  char *text;   /* with no control characters but line ends and form feeds */
  char *folded; /* the same characters in lower case */
  int widest;   /* of its lines, in columns */
  PulImage *image;
  cairo_surface_t *preview; /* of the image, in pixels */
  GBytes *pdf;
} PulContent;

PulContent *pul_content_ref (PulContent *self);
void pul_content_unref (PulContent *self);

/* The task's result is a PulContent; it is cancelled when the session ends. @name is as in an
 * action, and reaches only what an operator may see; or, if it @is_chosen in the machine's own
 * dialog, any path. */
void pul_content_read (PulSession *session, const char *name, gboolean is_chosen,
                       GAsyncReadyCallback callback, gpointer data);
/* The task's result is a GStrv: names of the application's documents and of the printouts. */
void pul_content_list (PulSession *session, GAsyncReadyCallback callback, gpointer data);

/* As many characters as @text, in lower case. */
char *pul_content_fold (const char *text);
/* In a font of fixed width. */
int pul_count_columns (gunichar character);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulContent, pul_content_unref)
