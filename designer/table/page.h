/* The tab of a .tbl file: its rows, a preview, and its settings. */
#pragma once

#include "designer/page.h"
#include "designer/project/table-file.h"
#include "widgets/mask/scene.h"

typedef struct
{
  PulPage page;

  GtkListView *rows;
  GtkEditable *names;

  GtkWidget *area;
  GtkLabel *note;
  PulScene *scene;
  guint64 previewed; /* the file's version, plus 1 */

  GtkNotebook *form;
  GtkWidget *controls[PUL_N_TABLE_SETTINGS]; /* NULL where there is none */
  GtkWidget *widths[PUL_N_CELLS];
  guint64 filled; /* as `previewed` */
  gboolean is_filling;
} PulTablePage;

static inline PulTableFile *
pul_table_page_get_file (const PulTablePage *self)
{
  return (PulTableFile *) self->page.file;
}

/* rows.c */

extern const PulPageCommand pul_table_commands[];
GtkWidget *pul_table_rows_build (PulTablePage *self);
void pul_table_rows_select (PulTablePage *self, guint index, guint count);
/* The first that is selected, or NULL. */
char *pul_table_rows_get_variable (PulPage *page);

/* form.c */

GtkWidget *pul_table_form_build (PulTablePage *self);
void pul_table_form_fill (PulTablePage *self);
void pul_table_form_go_to (PulTablePage *self, int setting);
