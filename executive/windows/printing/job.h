/* One printout, from the moment it is asked for. */
#pragma once

#include "executive/session/session.h"
#include "executive/windows/printing/document.h"

#include <gtk/gtkunixprint.h>

#define PUL_PRINTOUTS_FOLDER "printouts"

typedef struct PulPrintQueue PulPrintQueue;

typedef enum
{
  PUL_JOB_WAITING,
  PUL_JOB_ACTIVE,
  PUL_JOB_FAILED,
  PUL_JOB_DONE
} PulPrintState;

typedef enum
{
  PUL_TO_PRINTER,
  PUL_TO_PDF,
  PUL_TO_PNG
} PulPrintTarget;

/* Nothing in it changes while it is being drawn. */
typedef struct
{
  PulPrintout document; /* its texts are its own */
  GBytes *pdf;          /* a file that is printed as it is; or NULL */
  gint64 time;
  char *stamp;
  const char *header; /* these two are interned, or NULL */
  const char *footer;
  GtkPageSetup *setup;
  GtkPrintSettings *settings;

  PulPrintTarget target;
  char *printer_name;  /* NULL for the default */
  GtkPrinter *printer; /* if the operator has chosen one */
  char *path;          /* NULL for a fresh name in the folder */
  char *folder;
  char *stem;

  /* Of a screen dump, whose files are numbered. */
  guint kept; /* 0 for any other */
  PulXY size;
  double density;

  /* The queue's. */
  PulPrintQueue *queue;
  PulPrintState state;
  char *outcome; /* where it went, or why it did not */
} PulPrintJob;

/* Takes the document's data. It goes where the application says. */
PulPrintJob *pul_print_job_new (const PulSession *session, const PulPrintout *document);
PulPrintJob *pul_print_job_ref (PulPrintJob *self);
void pul_print_job_unref (PulPrintJob *self);
/* @name may be PUL_PDF_PRINTER; NULL changes nothing. */
void pul_print_job_set_printer (PulPrintJob *self, const char *name);
/* Frees what it would draw. */
void pul_print_job_empty (PulPrintJob *self);

/* Neither is for the interface's thread. The second returns the file's path. */
GBytes *pul_print_job_make_pdf (const PulPrintJob *self, GCancellable *cancellable, GError **error);
char *pul_print_job_save (const PulPrintJob *self, GCancellable *cancellable, GError **error);

/* @stem, made fit for a file's name, and the time. */
char *pul_name_output (const PulStation *station, const char *stem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulPrintJob, pul_print_job_unref)
