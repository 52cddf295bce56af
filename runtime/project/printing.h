/* The element <printing>: where printouts and screen dumps go. */

#pragma once

#include "runtime/base/xml.h"

/* In place of a printer's name: a file in the state folder. */
#define PUL_PDF_PRINTER "PDF"
#define PUL_PNG_PRINTER "PNG"

typedef enum
{
  PUL_DUMP_WINDOW,
  PUL_DUMP_SCREEN
} PulDumpArea;

typedef enum
{
  PUL_DUMP_ASK,
  PUL_DUMP_TO_PRINTER,
  PUL_DUMP_TO_PDF,
  PUL_DUMP_TO_PNG
} PulDumpTarget;

typedef struct
{
  const char *printer; /* interned; NULL for the system's default */
  const char *paper;   /* its name in PWG 5101.1; NULL for that of the locale */
  PulDumpArea dump_area;
  PulDumpTarget dump_target;
  guint kept_dumps;
  const char *header; /* these two are interned, or NULL; they stand on each page */
  const char *footer;
} PulPrintSetup;

#define PUL_USUAL_PRINTING ((PulPrintSetup){ .dump_area = PUL_DUMP_SCREEN, .kept_dumps = 200 })

void pul_printing_read (PulPrintSetup *self, PulXml *element, PulProblems *problems);
