/* A sheet as a grid. It draws only the cells in sight and has no widget for any, so the number of
 * rows does not matter. The first column stays in place, and beside it a variable's value. */
#pragma once

#include "designer/page.h"
#include "designer/parts/viewport.h"
#include "designer/project/cells.h"

#define PUL_TYPE_GRID (pul_grid_get_type ())
G_DECLARE_FINAL_TYPE (PulGrid, pul_grid, PUL, GRID, PulViewport)

#define PUL_ROW_HEIGHT 26
#define PUL_HEADER_HEIGHT 40

typedef struct
{
  int line;   /* among the rows that are shown; -1 is the header */
  int column; /* -1 is the row's number, or its value */
} PulCell;

/* For the files of this folder. */
struct _PulGrid
{
  PulViewport parent;
  PulPage *page;
  PulSheet *sheet; /* NULL once the page is closed */
  void (*moved) (PulPage *page);

  GArray *shown;        /* of guint: the rows that pass the filter */
  GArray *widths;       /* of int */
  GHashTable *problems; /* row to text */
  PangoLayout *layout;

  PulCell cursor;
  PulCell anchor;   /* the other corner of the selection */
  int tabbed_from;  /* the column to which Enter returns, or -1 */
  gboolean reveals; /* the cursor is to be scrolled to */
  int resized;      /* the column whose edge is dragged, or -1 */
  int resized_from;
  PulCell pressed;

  GtkWidget *editor; /* while a cell is edited */
  GtkEditable *entry;
};

/* @moved is called when the cursor has. */
PulGrid *pul_grid_new (PulPage *page, void (*moved) (PulPage *page));
/* Takes @shown. */
void pul_grid_show (PulGrid *self, GArray *shown);

/* With the empty one at the end, in which a row is added. */
int pul_grid_count_lines (const PulGrid *self);
guint pul_grid_get_row (const PulGrid *self, int line);
/* The caller frees its rows. */
PulBlock pul_grid_get_selection (const PulGrid *self);
void pul_grid_move (PulGrid *self, PulCell to, gboolean extending);

PulBox pul_grid_locate (PulGrid *self, PulCell cell);
PulCell pul_grid_pick (PulGrid *self, double x, double y);

/* input.c */
void pul_grid_add_input (PulGrid *self);
/* A @typed text that is not NULL replaces the cell's. */
void pul_grid_edit (PulGrid *self, const char *typed);
void pul_grid_end_editing (PulGrid *self, gboolean keep);
