#include "designer/sheet/grid.h"

#include "designer/project/alarm-sheets.h"
#include "designer/project/book-sheets.h"
#include "designer/sheet/columns.h"
#include "widgets/canvas/canvas.h"
#include "widgets/mask/draw.h"

#include <math.h>

#define NUMBER_WIDTH 56
#define VALUE_WIDTH 104
#define SOURCE_WIDTH 150
#define TEXT_WIDTH 250
#define PADDING 6
/* No cell is wide enough for more. */
#define MAX_SHOWN_CHARACTERS 200

G_DEFINE_FINAL_TYPE (PulGrid, pul_grid, PUL_TYPE_VIEWPORT)

static int
count_columns (const PulGrid *self)
{
  return (int) self->sheet->headings->len;
}

static int
width_of (const PulGrid *self, int column)
{
  return g_array_index (self->widths, int, column);
}

static int
value_width (const PulGrid *self)
{
  return self->sheet->list_kind < 0                   ? VALUE_WIDTH
         : self->sheet->list_kind == PUL_SHEET_ALARMS ? SOURCE_WIDTH
         : pul_sheet_is_of_alarms (self->sheet) && self->sheet->list_kind != PUL_SHEET_GROUPS
             ? TEXT_WIDTH
             : 0;
}

static int
frozen_width (const PulGrid *self)
{
  return NUMBER_WIDTH + width_of (self, 0) + value_width (self);
}

/* As if it were not scrolled. */
static int
start_of (const PulGrid *self, int column)
{
  int x = column ? frozen_width (self) : NUMBER_WIDTH;

  for (int i = 1; i < column; i++)
    x += width_of (self, i);
  return x;
}

int
pul_grid_count_lines (const PulGrid *self)
{
  return (int) self->shown->len + !self->sheet->read_only;
}

guint
pul_grid_get_row (const PulGrid *self, int line)
{
  return (guint) line < self->shown->len ? g_array_index (self->shown, guint, line)
                                         : self->sheet->rows->len;
}

PulBox
pul_grid_locate (PulGrid *self, PulCell cell)
{
  PulXY offset = pul_viewport_get_offset (self);

  return (PulBox){
    start_of (self, cell.column) - (cell.column ? offset.x : 0),
    cell.line < 0 ? 0 : PUL_HEADER_HEIGHT + (double) cell.line * PUL_ROW_HEIGHT - offset.y,
    width_of (self, cell.column), cell.line < 0 ? PUL_HEADER_HEIGHT : PUL_ROW_HEIGHT
  };
}

PulCell
pul_grid_pick (PulGrid *self, double x, double y)
{
  PulXY offset = pul_viewport_get_offset (self);
  PulCell cell = { y < PUL_HEADER_HEIGHT
                       ? -1
                       : (int) ((y - PUL_HEADER_HEIGHT + offset.y) / PUL_ROW_HEIGHT),
                   x >= NUMBER_WIDTH && x < NUMBER_WIDTH + width_of (self, 0) ? 0 : -1 };

  for (int i = 1;
       x >= frozen_width (self) && i < count_columns (self) && start_of (self, i) <= x + offset.x;
       i++)
    cell.column = i;
  return cell;
}

PulBlock
pul_grid_get_selection (const PulGrid *self)
{
  PulBlock block = { g_array_new (FALSE, FALSE, sizeof (guint)),
                     MIN (self->cursor.column, self->anchor.column),
                     ABS (self->cursor.column - self->anchor.column) + 1 };

  for (int line = MIN (self->cursor.line, self->anchor.line);
       line <= MAX (self->cursor.line, self->anchor.line); line++)
    g_array_append_vals (block.rows, &(guint){ pul_grid_get_row (self, line) }, 1);
  return block;
}

static PulCell
keep_within (const PulGrid *self, PulCell cell)
{
  return (PulCell){ CLAMP (cell.line, 0, MAX (pul_grid_count_lines (self) - 1, 0)),
                    CLAMP (cell.column, 0, count_columns (self) - 1) };
}

void
pul_grid_move (PulGrid *self, PulCell to, gboolean extending)
{
  pul_grid_end_editing (self, TRUE);
  self->cursor = keep_within (self, to);
  self->anchor = extending ? keep_within (self, self->anchor) : self->cursor;
  self->tabbed_from = -1;
  self->reveals = TRUE;
  pul_viewport_update (self);
  self->moved (self->page);
}

void
pul_grid_show (PulGrid *self, GArray *shown)
{
  g_array_unref (self->shown);
  self->shown = shown;
  for (guint i = self->widths->len; i < self->sheet->headings->len; i++)
    g_array_append_vals (self->widths, &(int){ pul_sheet_describe_column (self->sheet, i).width },
                         1);
  self->cursor = keep_within (self, self->cursor);
  self->anchor = keep_within (self, self->anchor);
  pul_viewport_update (self);
}

static double
scroll_to_show (double offset, double start, double length, double from, double to)
{
  return MIN (MAX (offset, start + length - to), start - from);
}

static void
grid_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PulGrid *self = PUL_GRID (widget);
  PulXY offset = pul_viewport_get_offset (self);

  if (!self->sheet)
    return;
  if (self->reveals)
    offset.x =
        !self->cursor.column
            ? 0
            : scroll_to_show (offset.x, start_of (self, self->cursor.column),
                              width_of (self, self->cursor.column), frozen_width (self), width);
  if (self->reveals)
    offset.y =
        scroll_to_show (offset.y, PUL_HEADER_HEIGHT + (double) self->cursor.line * PUL_ROW_HEIGHT,
                        PUL_ROW_HEIGHT, PUL_HEADER_HEIGHT, height - PUL_ROW_HEIGHT);
  self->reveals = FALSE;
  pul_viewport_configure (
      self,
      (PulBox){ 0, 0, start_of (self, count_columns (self)) + PADDING,
                PUL_HEADER_HEIGHT + (pul_grid_count_lines (self) + 1.0) * PUL_ROW_HEIGHT },
      offset);
  if (!self->editor)
    return;

  PulBox box = pul_grid_locate (self, self->cursor);
  box.width = MAX (box.width, 180);
  box.x = MIN (box.x, width - box.width);
  pul_viewport_place (self->editor, box);
}

typedef struct
{
  PulGrid *grid;
  GtkSnapshot *snapshot;
  PulColor ink;
  int first_line;
  int end_line;
  int width;
  int height;
} Pass;

static PulColor
faded (PulColor color, guint alpha)
{
  return (color & ~0xFFU) | alpha;
}

static void
draw_text (const Pass *pass, const char *text, PulBox box, PulColor color, PangoAlignment alignment)
{
  PangoLayout *layout = pass->grid->layout;
  /* GTK draws a layout opaque. */
  GdkRGBA rgba = pul_color_to_rgba (pul_color_mix (pul_color_contrasting (pass->ink), color | 0xFF,
                                                   (double) (color & 0xFF) / 255));
  const char *end = text;
  int height;

  if (!*text)
    return;
  for (int i = 0; *end && i < MAX_SHOWN_CHARACTERS; i++)
    end = g_utf8_next_char (end);
  pango_layout_set_text (layout, text, (int) (end - text));
  pango_layout_set_width (layout, (int) (box.width - 2 * PADDING) * PANGO_SCALE);
  pango_layout_set_height (layout, box.height > PUL_ROW_HEIGHT ? -2 : -1);
  pango_layout_set_alignment (layout, alignment);
  pango_layout_get_pixel_size (layout, NULL, &height);
  gtk_snapshot_save (pass->snapshot);
  gtk_snapshot_translate (
      pass->snapshot,
      &GRAPHENE_POINT_INIT (box.x + PADDING, floor (box.y + (box.height - height) / 2)));
  gtk_snapshot_append_layout (pass->snapshot, layout, &rgba);
  gtk_snapshot_restore (pass->snapshot);
}

static void
clip (const Pass *pass, double x, double y)
{
  gtk_snapshot_push_clip (pass->snapshot, &GRAPHENE_RECT_INIT (x, y, MAX (pass->width - x, 0),
                                                               MAX (pass->height - y, 0)));
}

static void
draw_cursor (const Pass *pass, PulBox box)
{
  PulColor color =
      gtk_widget_has_focus (GTK_WIDGET (pass->grid)) ? PUL_COLOR_FOCUS : faded (pass->ink, 0x60);

  pul_snapshot_fill (pass->snapshot, (PulBox){ box.x, box.y, box.width, 2 }, color);
  pul_snapshot_fill (pass->snapshot, (PulBox){ box.x, box.y + box.height - 2, box.width, 2 },
                     color);
  pul_snapshot_fill (pass->snapshot, (PulBox){ box.x, box.y, 2, box.height }, color);
  pul_snapshot_fill (pass->snapshot, (PulBox){ box.x + box.width - 2, box.y, 2, box.height },
                     color);
}

static gboolean
is_between (int value, int a, int b)
{
  return value >= MIN (a, b) && value <= MAX (a, b);
}

static void
draw_column (const Pass *pass, int column)
{
  PulGrid *self = pass->grid;
  PulBox header = pul_grid_locate (self, (PulCell){ -1, column });
  double left = column ? frozen_width (self) : 0;
  gboolean selected = is_between (column, self->cursor.column, self->anchor.column);

  if (header.x >= pass->width || header.x + header.width <= left)
    return;
  clip (pass, left, 0);
  draw_text (pass, pul_sheet_describe_column (self->sheet, column).label, header,
             selected ? PUL_COLOR_FOCUS : pass->ink, PANGO_ALIGN_LEFT);
  pul_snapshot_fill (pass->snapshot, (PulBox){ header.x + header.width - 1, 0, 1, pass->height },
                     faded (pass->ink, 0x20));
  gtk_snapshot_pop (pass->snapshot);

  clip (pass, left, PUL_HEADER_HEIGHT);
  for (int line = pass->first_line; line < pass->end_line; line++)
    {
      PulBox box = pul_grid_locate (self, (PulCell){ line, column });
      guint row = pul_grid_get_row (self, line);

      if (pul_sheet_is_book (self->sheet) && pul_book_sheet_lacks (self->sheet, row, column))
        {
          pul_snapshot_fill (pass->snapshot, box, faded (PUL_COLOR_WARNING, 0x40));
          draw_text (pass, _ ("missing"), box, faded (pass->ink, 0x80), PANGO_ALIGN_LEFT);
        }
      if (selected && is_between (line, self->cursor.line, self->anchor.line))
        pul_snapshot_fill (pass->snapshot, box, faded (PUL_COLOR_FOCUS, 0x24));
      draw_text (pass, pul_sheet_get (self->sheet, row, column), box,
                 faded (pass->ink, *pul_sheet_get (self->sheet, row, 0) == '#' ? 0x90 : 0xFF),
                 PANGO_ALIGN_LEFT);
      if (!column && row == self->sheet->rows->len)
        draw_text (pass, box.width > 100 ? _ ("Type here to add a row") : "+", box,
                   faded (pass->ink, 0x80), PANGO_ALIGN_LEFT);
      if (line == self->cursor.line && column == self->cursor.column)
        draw_cursor (pass, box);
    }
  gtk_snapshot_pop (pass->snapshot);
}

/* Its number, its value, and the mark of a problem. */
static void
draw_row (const Pass *pass, int line)
{
  PulGrid *self = pass->grid;
  const PulDesk *desk = self->page->desk;
  guint row = pul_grid_get_row (self, line);
  PulBox box = pul_grid_locate (self, (PulCell){ line, 0 });
  gboolean has_problem = g_hash_table_contains (self->problems, GUINT_TO_POINTER (row));
  g_autofree char *number = g_strdup_printf ("%u", row + 1);
  const PulVariable *variable =
      self->sheet->list_kind < 0
          ? pul_variable_base_find (pul_library_get_project (desk->library)->variables,
                                    pul_sheet_get (self->sheet, row, 0), NULL)
          : NULL;
  g_autofree char *value = variable ? pul_describe_value (desk, variable)
                           : pul_sheet_is_of_alarms (self->sheet)
                               ? pul_alarm_sheet_annotate (self->sheet, row)
                               : NULL;

  if (has_problem)
    pul_snapshot_fill (pass->snapshot, (PulBox){ 0, box.y, pass->width, box.height },
                       faded (PUL_COLOR_ALARM, 0x20));
  pul_snapshot_fill (pass->snapshot, (PulBox){ 0, box.y + box.height - 1, pass->width, 1 },
                     faded (pass->ink, 0x18));
  if (row < self->sheet->rows->len)
    draw_text (pass, has_problem ? "■" : number,
               (PulBox){ -PADDING, box.y, NUMBER_WIDTH + PADDING, box.height },
               has_problem ? PUL_COLOR_ALARM : faded (pass->ink, 0x90), PANGO_ALIGN_RIGHT);
  if (value)
    draw_text (pass, value, (PulBox){ box.x + box.width, box.y, value_width (self), box.height },
               faded (pass->ink, 0xC0), variable ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
}

static void
grid_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PulGrid *self = PUL_GRID (widget);
  double top = pul_viewport_get_offset (self).y;
  GdkRGBA ink;

  if (!self->sheet)
    return;
  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &ink);

  Pass pass = { self,
                snapshot,
                pul_color_from_rgba (&ink),
                (int) (top / PUL_ROW_HEIGHT),
                0,
                gtk_widget_get_width (widget),
                gtk_widget_get_height (widget) };
  PulBox values = { NUMBER_WIDTH + width_of (self, 0), 0, value_width (self), PUL_HEADER_HEIGHT };
  pass.end_line =
      MIN (pass.first_line + pass.height / PUL_ROW_HEIGHT + 1, pul_grid_count_lines (self));
  self->layout = gtk_widget_create_pango_layout (widget, NULL);
  pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_single_paragraph_mode (self->layout, TRUE);

  pul_snapshot_fill (snapshot, (PulBox){ 0, 0, pass.width, PUL_HEADER_HEIGHT },
                     faded (pass.ink, 0x12));
  pul_snapshot_fill (snapshot, (PulBox){ 0, 0, NUMBER_WIDTH, pass.height }, faded (pass.ink, 0x0A));
  pul_snapshot_fill (snapshot, (PulBox){ values.x, 0, values.width, pass.height },
                     faded (pass.ink, 0x0A));
  pul_snapshot_fill (snapshot, (PulBox){ frozen_width (self) - 1, 0, 1, pass.height },
                     faded (pass.ink, 0x40));
  if (self->sheet->list_kind < 0)
    draw_text (&pass, _ ("Value now"), values, pass.ink, PANGO_ALIGN_RIGHT);
  else if (values.width)
    draw_text (&pass, self->sheet->list_kind == PUL_SHEET_ALARMS ? _ ("Raised by") : _ ("Text"),
               values, pass.ink, PANGO_ALIGN_LEFT);
  clip (&pass, 0, PUL_HEADER_HEIGHT);
  for (int line = pass.first_line; line < pass.end_line; line++)
    draw_row (&pass, line);
  gtk_snapshot_pop (snapshot);
  for (int column = 0; column < count_columns (self); column++)
    draw_column (&pass, column);
  g_clear_object (&self->layout);
  if (self->editor)
    gtk_widget_snapshot_child (widget, self->editor, snapshot);
}

PulGrid *
pul_grid_new (PulPage *page, void (*moved) (PulPage *))
{
  PulGrid *self = g_object_new (PUL_TYPE_GRID, NULL);

  self->page = page;
  self->sheet = (PulSheet *) page->file;
  self->moved = moved;
  pul_grid_show (self, pul_sheet_filter (self->sheet, ""));
  return self;
}

static void
grid_finalize (GObject *object)
{
  g_array_unref (PUL_GRID (object)->shown);
  g_array_unref (PUL_GRID (object)->widths);
  g_hash_table_unref (PUL_GRID (object)->problems);
  G_OBJECT_CLASS (pul_grid_parent_class)->finalize (object);
}

static void
pul_grid_class_init (PulGridClass *class)
{
  G_OBJECT_CLASS (class)->finalize = grid_finalize;
  GTK_WIDGET_CLASS (class)->size_allocate = grid_size_allocate;
  GTK_WIDGET_CLASS (class)->snapshot = grid_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "sheet");
}

static void
pul_grid_init (PulGrid *self)
{
  self->shown = g_array_new (FALSE, FALSE, sizeof (guint));
  self->widths = g_array_new (FALSE, FALSE, sizeof (int));
  self->problems = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->tabbed_from = self->resized = -1;
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
  pul_widget_set_accessible_name (self, _ ("Table"));
  pul_grid_add_input (self);
}
