/* The object `table`: what table.c keeps and table-draw.c shows. */
#pragma once

#include "widgets/objects/objects.h"
#include "widgets/table/definition.h"
#include "widgets/table/gauging.h"

/* What a row has only while it is in sight. */
typedef struct
{
  PulGauging gauging; /* without a variable if the row's is unknown */
  const char *cells[PUL_N_CELLS];
  char *value;
  PulTableTone tone; /* of the value; PUL_TONE_PLAIN is the row's own */
  PulLabel labels[PUL_N_CELLS];
} PulShownRow;

typedef struct
{
  PulObject parent;
  char *file;
  char *attribute;
  char *pattern;

  PulTableDefinition *definition;
  char *trouble;              /* why there is nothing to show, or NULL */
  GPtrArray *names;           /* of the rows that pass the filter; borrowed */
  GHashTable *shown;          /* a row's index to its PulShownRow */
  double widths[PUL_N_CELLS]; /* that the columns would like, in pixels */
  double scrolled;            /* in rows */
  PulSubscription *subscription;
  PulXY grabbed;
  double scrolled_at_grab;
} PulVariableTable;

/* For the session, after the operator has changed the file. */
void pul_table_object_reload (PulObject *object);
/* For the designer: shows @text in the place of the file's. */
void pul_table_object_show_text (PulObject *object, const char *text);
/* The size that its file asks for, or else that at which all of it shows. */
PulXY pul_table_object_get_natural_size (const PulObject *object);

/* For table-draw.c. NULL for an empty row. */
PulShownRow *pul_table_object_get_row (PulVariableTable *self, guint index);

/* For table.c. */

typedef struct
{
  double row_height;
  PulBox body;                   /* the rows' area */
  double edges[PUL_N_CELLS + 1]; /* of the columns */
  guint room;                    /* for whole rows */
  guint top;                     /* the rows in sight */
  guint end;
  guint last_top;
  PulBox track; /* of the scroll bar; without width if all rows are in sight */
  PulBox thumb;
} PulTableLayout;

void pul_table_object_measure_columns (PulVariableTable *self);
PulTableLayout pul_table_object_lay_out (const PulVariableTable *self);
PulBox pul_table_layout_get_cell (const PulTableLayout *self, guint row, PulTableCell cell);
void pul_table_object_draw (PulObject *object, cairo_t *cr);
void pul_table_object_draw_sample (PulObject *object, cairo_t *cr);
