/* The tab of a table: variables, alarms, a key set or a menu. */
#include "designer/project/alarm-sheets.h"
#include "designer/project/book-sheets.h"
#include "designer/project/settings.h"
#include "designer/sheet/columns.h"
#include "designer/sheet/grid.h"
#include "runtime/base/text.h"

typedef struct
{
  PulPage page;
  PulGrid *grid;
  GtkEditable *filter;
  GtkToggleButton *lacking; /* only a translation table has it */
  GtkLabel *count;
  GtkLabel *help;
  guint64 version;
  guint n_rows; /* of the sheet, and the steps done, as last seen */
  guint n_steps;
} SheetPage;

static PulGrid *
grid_of (PulPage *page)
{
  return ((SheetPage *) page)->grid;
}

static PulSheet *
sheet_of (PulPage *page)
{
  return (PulSheet *) page->file;
}

static gboolean
shows_lacking (PulPage *page)
{
  return ((SheetPage *) page)->lacking
         && gtk_toggle_button_get_active (((SheetPage *) page)->lacking);
}

static gboolean
is_filtered (PulPage *page)
{
  return *gtk_editable_get_text (((SheetPage *) page)->filter) != '\0' || shows_lacking (page);
}

static GArray *
filter_rows (PulPage *page)
{
  GArray *rows =
      pul_sheet_filter (sheet_of (page), gtk_editable_get_text (((SheetPage *) page)->filter));

  if (shows_lacking (page))
    pul_book_sheet_keep_lacking (sheet_of (page), rows);
  return rows;
}

static void
show_help (PulPage *page)
{
  SheetPage *self = (SheetPage *) page;
  PulCell cursor = self->grid->cursor;
  const char *problem = g_hash_table_lookup (
      self->grid->problems, GUINT_TO_POINTER (pul_grid_get_row (self->grid, cursor.line)));
  g_autofree char *help =
      g_strdup_printf ("%s: %s", (char *) sheet_of (page)->headings->pdata[cursor.column],
                       pul_sheet_describe_column (sheet_of (page), cursor.column).help);
  g_autofree char *count =
      g_strdup_printf (_ ("Rows: %u of %u"), self->grid->shown->len, sheet_of (page)->rows->len);

  pul_label_show_text (self->help, problem ? problem : help);
  pul_widget_set_css_class (self->help, "problem", problem != NULL);
  pul_label_show_text (self->count, count);
  pul_page_update_commands (page);
}

/* The cursor stays on its row, or else goes to the first that shows. */
static void
apply_filter (PulPage *page)
{
  PulGrid *grid = grid_of (page);
  if (!page->workbench)
    return;

  pul_grid_end_editing (grid, TRUE);
  guint row = pul_grid_get_row (grid, grid->cursor.line);
  pul_grid_show (grid, filter_rows (page));
  int line = (int) grid->shown->len - 1;
  while (line > 0 && pul_grid_get_row (grid, line) != row)
    line--;
  pul_grid_move (grid, (PulCell){ line, grid->cursor.column }, FALSE);
}

/* The row whose lines include @line. */
static guint
find_row (const GArray *lines, guint line)
{
  guint low = 0;

  for (guint high = lines->len; high - low > 1;)
    *(g_array_index (lines, guint, (low + high) / 2) <= line ? &low : &high) = (low + high) / 2;
  return low;
}

static void
mark_problems (PulPage *page)
{
  const GArray *problems = pul_workbench_get_problems (page->workbench)->list;
  g_autoptr (GArray) lines = NULL;

  g_hash_table_remove_all (grid_of (page)->problems);
  for (guint i = problems->len; i-- > 0;)
    {
      const PulProblem *problem = &g_array_index (problems, PulProblem, i);
      if (problem->at.file != page->file->path)
        continue;
      if (!lines)
        lines = pul_sheet_list_lines (sheet_of (page));
      if (lines->len && problem->at.line >= g_array_index (lines, guint, 0))
        g_hash_table_insert (grid_of (page)->problems,
                             GUINT_TO_POINTER (find_row (lines, problem->at.line)),
                             g_strdup (problem->text));
    }
}

/* A row that is changed or added stays in sight, whether or not it passes the filter. */
static void
refresh (PulPage *page)
{
  SheetPage *self = (SheetPage *) page;
  guint count = sheet_of (page)->rows->len;
  gboolean is_new_step = page->file->steps.done == page->file->steps.list->len
                         && page->file->steps.done > self->n_steps;

  if (self->version == page->file->version)
    mark_problems (page);
  else if (is_filtered (page) && is_new_step && count >= self->n_rows
           && (!self->lacking || count <= self->n_rows + 1))
    {
      GArray *shown = g_array_ref (self->grid->shown);
      for (guint row = self->n_rows; row < count; row++)
        g_array_append_val (shown, row);
      pul_grid_show (self->grid, shown);
    }
  else
    pul_grid_show (self->grid, filter_rows (page));
  self->version = page->file->version;
  self->n_rows = count;
  self->n_steps = page->file->steps.done;
  gtk_widget_queue_draw (GTK_WIDGET (self->grid));
  show_help (page);
}

static gboolean
is_writable (PulPage *page)
{
  return !sheet_of (page)->read_only;
}

static gboolean
can_convert (PulPage *page)
{
  return sheet_of (page)->read_only && sheet_of (page)->list_kind < 0;
}

static gboolean
can_insert (PulPage *page)
{
  return is_writable (page) && !is_filtered (page);
}

static gboolean
can_add_column (PulPage *page)
{
  return is_writable (page) && !pul_sheet_is_of_alarms (sheet_of (page))
         && !pul_sheet_is_book (sheet_of (page));
}

static gboolean
can_fill (PulPage *page)
{
  return is_writable (page) && grid_of (page)->cursor.line != grid_of (page)->anchor.line;
}

static void
change_block (PulPage *page, const char *name)
{
  PulBlock block = pul_grid_get_selection (grid_of (page));
  g_autoptr (GArray) rows = block.rows;
  g_autofree char *text = *name == 'c' ? pul_cells_copy (sheet_of (page), &block) : NULL;

  if (text)
    gdk_clipboard_set_text (gtk_widget_get_clipboard (page->box), text);
  if (strcmp (name, "cut") == 0 || strcmp (name, "delete") == 0)
    pul_cells_clear (sheet_of (page), &block);
  else if (*name == 'f')
    pul_cells_fill (sheet_of (page), &block, strcmp (name, "fill-series") == 0);
}

static void
change_rows (PulPage *page, const char *name)
{
  PulGrid *grid = grid_of (page);
  g_autoptr (GArray) rows = pul_grid_get_selection (grid).rows;
  int line = MIN (grid->cursor.line, grid->anchor.line);

  pul_sheet_begin (sheet_of (page));
  if (*name == 'i')
    pul_sheet_insert_rows (sheet_of (page), g_array_index (rows, guint, 0), rows->len);
  else
    pul_sheet_remove_rows (sheet_of (page), rows);
  g_hash_table_remove_all (grid->problems);
  pul_sheet_commit (sheet_of (page));
  pul_grid_move (grid, (PulCell){ line, grid->cursor.column }, FALSE);
}

static void
take_pasted (PulPage *page, const char *text)
{
  PulGrid *grid = grid_of (page);
  PulBlock block = pul_grid_get_selection (grid);
  g_autoptr (GArray) rows = block.rows;
  g_autoptr (GArray) further = g_array_copy (grid->shown);
  int line = MIN (grid->cursor.line, grid->anchor.line);

  g_array_remove_range (further, 0, line);
  guint count = pul_cells_paste (sheet_of (page), &block, further, text);
  if (count > 1)
    {
      grid->anchor = (PulCell){ line + (int) count - 1, (int) block.first_column };
      pul_grid_move (grid, (PulCell){ line, (int) block.first_column }, TRUE);
    }
}

static void
paste (PulPage *page, const char *name)
{
  pul_page_read_clipboard (page, take_pasted);
}

static void
select_all (PulPage *page, const char *name)
{
  grid_of (page)->anchor = (PulCell){ (int) grid_of (page)->shown->len - 1, G_MAXINT };
  pul_grid_move (grid_of (page), (PulCell){ 0, 0 }, TRUE);
}

static void
find (PulPage *page, const char *name)
{
  gtk_widget_grab_focus (GTK_WIDGET (((SheetPage *) page)->filter));
  gtk_editable_select_region (((SheetPage *) page)->filter, 0, -1);
}

static void
edit_cell (PulPage *page, const char *name)
{
  pul_grid_edit (grid_of (page), NULL);
}

static gboolean
add_column (PulDialog *dialog, gpointer data, GError **error)
{
  pul_sheet_begin (sheet_of (data));
  gboolean ok = pul_sheet_add_column (sheet_of (data), pul_dialog_get_text (dialog, 0), error);
  pul_sheet_commit (sheet_of (data));
  if (ok)
    pul_grid_move (grid_of (data), (PulCell){ grid_of (data)->cursor.line, G_MAXINT }, FALSE);
  return ok;
}

static void
ask_for_column (PulPage *page, const char *name)
{
  pul_dialog_add_entry (pul_page_ask (page, _ ("Add a Column"), _ ("_Add"), add_column), _ ("Name"),
                        "");
}

static char *
propose_csv_name (PulPage *page)
{
  const char *own =
      pul_path_within (pul_workbench_get_project (page->workbench)->folder, page->file->path);
  const char *dot = strrchr (own, '.');

  return g_strdup_printf ("%.*s.csv", (int) (dot ? (gsize) (dot - own) : strlen (own)), own);
}

/* The old file stays, and application.xml names the new one in its place. */
static gboolean
convert (PulDialog *dialog, gpointer data, GError **error)
{
  PulPage *page = data;
  const PulProject *project = pul_workbench_get_project (page->workbench);
  g_autofree char *proposed = propose_csv_name (page);
  g_autofree char *name = pul_path_complete (pul_dialog_get_text (dialog, 0), proposed);
  g_autoptr (GBytes) contents = pul_sheet_to_csv (sheet_of (page));
  PulFile *settings = pul_workbench_open (page->workbench, project->path, error);

  if (settings && settings->class != &pul_settings_class)
    return pul_fail (error, _ ("application.xml is open as text: close that tab first"));

  const char *path =
      settings ? pul_workbench_create (page->workbench, name, contents, error) : NULL;
  if (!path)
    return FALSE;
  pul_settings_replace_table ((PulSettings *) settings,
                              pul_path_within (project->folder, page->file->path), name);
  pul_page_go_to (page, (PulLocation){ project->path, 0 });
  pul_page_go_to (page, (PulLocation){ path, 0 });
  return TRUE;
}

static void
ask_to_convert (PulPage *page, const char *name)
{
  g_autofree char *proposed = propose_csv_name (page);

  pul_dialog_add_entry (pul_page_ask (page, _ ("Convert to CSV"), _ ("_Create"), convert),
                        _ ("New name"), proposed);
}

static const PulPageCommand commands[] = {
  { "cut", change_block, is_writable },
  { "copy", change_block },
  { "paste", paste, is_writable },
  { "delete", change_block, is_writable },
  { "select-all", select_all },
  { "find", find },
  { "edit-text", edit_cell, is_writable },
  { "insert-rows", change_rows, can_insert },
  { "delete-rows", change_rows, is_writable },
  { "fill-down", change_block, can_fill },
  { "fill-series", change_block, can_fill },
  { "add-column", ask_for_column, can_add_column },
  { "convert", ask_to_convert, can_convert },
  { 0 },
};

static void
go_to_row (PulPage *page, guint row)
{
  if (shows_lacking (page))
    gtk_toggle_button_set_active (((SheetPage *) page)->lacking, FALSE);
  gtk_editable_set_text (((SheetPage *) page)->filter, "");
  pul_grid_move (grid_of (page), (PulCell){ (int) row, 0 }, FALSE);
}

void
pul_sheet_page_append (PulPage *page, const char *const *cells)
{
  PulSheet *sheet = sheet_of (page);
  guint row = sheet->rows->len;

  if (sheet->read_only)
    return;
  pul_sheet_begin (sheet);
  for (; cells[0] && cells[1]; cells += 2)
    pul_sheet_set (sheet, row, pul_sheet_find_column (sheet, cells[0]), cells[1]);
  pul_sheet_commit (sheet);
  go_to_row (page, row);
}

static void
build (PulPage *page)
{
  static const char *const tools[] = { "undo",        "redo",        "|",
                                       "insert-rows", "delete-rows", "fill-down",
                                       "fill-series", "|",           NULL };
  SheetPage *self = (SheetPage *) page;
  GtkWidget *bar = pul_page_add_toolbar (page->box, tools);

  self->filter = pul_box_add (bar, g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text",
                                                 _ ("Filter"), "width-request", 300, NULL));
  pul_widget_describe (self->filter, _ ("Words in any cell, or such as Channel:PLC in one column"));
  if (pul_sheet_is_book (sheet_of (page)))
    {
      self->lacking =
          pul_box_add (bar, g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ ("Only Missing"),
                                          "valign", GTK_ALIGN_CENTER, "margin-start", 6,
                                          "margin-end", 6, "focus-on-click", FALSE, NULL));
      g_signal_connect_swapped (self->lacking, "toggled", G_CALLBACK (apply_filter), page);
    }
  self->count = pul_row_add_label (bar, 0, "dim-label");
  if (sheet_of (page)->read_only)
    {
      GtkWidget *banner =
          pul_box_add (page->box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "banner"));
      pul_box_add_note (banner, _ ("Only CSV can be changed here."), NULL);
      pul_box_add (banner, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Convert to CSV"),
                                         "action-name", "designer.convert", NULL));
    }
  self->grid = pul_grid_new (page, show_help);
  self->version = page->file->version;
  page->focus = GTK_WIDGET (self->grid);
  pul_box_add (page->box, pul_viewport_frame (self->grid, FALSE));
  self->help = pul_row_add_label (page->box, 0, "help");
  g_signal_connect_swapped (self->filter, "changed", G_CALLBACK (apply_filter), page);
  g_signal_connect_swapped (self->filter, "activate", G_CALLBACK (gtk_widget_grab_focus),
                            self->grid);
  g_signal_connect_swapped (self->filter, "stop-search", G_CALLBACK (gtk_widget_grab_focus),
                            self->grid);
}

static void
tick (PulPage *page)
{
  if (sheet_of (page)->list_kind < 0 && page->desk->station)
    gtk_widget_queue_draw (page->focus);
}

static void
renew (PulPage *page)
{
  if (((SheetPage *) page)->version == page->file->version)
    refresh (page);
}

static void
settle (PulPage *page)
{
  pul_grid_end_editing (grid_of (page), TRUE);
}

static void
go_to_line (PulPage *page, guint line)
{
  g_autoptr (GArray) lines = pul_sheet_list_lines (sheet_of (page));
  go_to_row (page, find_row (lines, line));
}

static char *
get_variable (PulPage *page)
{
  return sheet_of (page)->list_kind < 0 ? g_strdup (pul_sheet_get (
             sheet_of (page), pul_grid_get_row (grid_of (page), grid_of (page)->cursor.line), 0))
                                        : NULL;
}

static void
close_page (PulPage *page)
{
  pul_grid_end_editing (grid_of (page), FALSE);
  grid_of (page)->sheet = NULL;
}

const PulPageClass pul_sheet_page_class = {
  sizeof (SheetPage), build,        refresh,    tick,    renew, settle,
  go_to_line,         get_variable, close_page, commands
};
