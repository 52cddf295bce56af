#include "executive/windows/alarms/cells.h"

#include "widgets/canvas/canvas.h"

#define PADDING 6
#define INK 0x22272BFF
#define DIM_INK 0x4A5259FF
#define WHITE 0xFFFFFFFF
#define FRAME 0xA9AFB4FF
#define CHOSEN 0x1C71D8FF

/* As the alarm line has them in style.css. */
static const struct
{
  PulColor frame, fill, ink;
} badges[] = {
  [PUL_ALARM_IGNORED] = { FRAME, FRAME, INK },
  [PUL_ALARM_MESSAGE] = { DIM_INK, DIM_INK, WHITE },
  [PUL_ALARM_SYSTEM] = { 0xA61E91FF, 0xA61E91FF, WHITE },
  [PUL_ALARM_WARNING] = { 0xE0AC00FF, 0xF5C211FF, INK },
  [PUL_ALARM_ALARM] = { 0xD62828FF, 0xD62828FF, WHITE },
  [PUL_ALARM_IMPORTANT] = { 0x8F0D0DFF, 0x8F0D0DFF, WHITE },
};

static double
first_edge (const PulAlarmCells *self)
{
  return self->has_ticks ? PUL_ALARM_TICK_WIDTH : PADDING;
}

void
pul_alarm_cells_lay_out (PulAlarmCells *self, int width)
{
  pul_alarm_columns_lay_out (self->columns, width - first_edge (self), self->widths);
}

PulAlarmColumn
pul_alarm_cells_pick (const PulAlarmCells *self, double x)
{
  const PulAlarmColumn *column = self->columns;

  if (self->has_ticks && x < PUL_ALARM_TICK_WIDTH)
    return PUL_RECORD_END;
  for (x -= first_edge (self); column[1] && x >= self->widths[*column]; column++)
    x -= self->widths[*column];
  return *column;
}

static PangoLayout *
lay_out_text (GtkWidget *widget, PulBox box, const char *text, gboolean bold)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (widget, text);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  if (bold)
    pango_attr_list_insert (attributes, pango_attr_weight_new (PANGO_WEIGHT_SEMIBOLD));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_width (layout, (int) MAX (box.width - 2 * PADDING, 1) * PANGO_SCALE);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_height (layout, (int) box.height * PANGO_SCALE);
  return layout;
}

static gboolean
is_bold (const PulAlarmRecord *record, PulAlarmColumn column)
{
  return column == PUL_RECORD_TEXT && record->state == PUL_ALARM_UNACKNOWLEDGED;
}

char *
pul_alarm_cells_get_cut_text (const PulAlarmCells *self, GtkWidget *widget,
                              const PulAlarmRecord *record, PulAlarmColumn column)
{
  g_autofree char *text = pul_alarm_record_format (record, column, self->zone);
  g_autoptr (PangoLayout) layout =
      lay_out_text (widget, (PulBox){ 0, 0, self->widths[column], PUL_ALARM_ROW_HEIGHT }, text,
                    is_bold (record, column));

  return pango_layout_is_ellipsized (layout) ? g_steal_pointer (&text) : NULL;
}

static void
paint_text (GtkWidget *widget, GtkSnapshot *snapshot, PulBox box, const char *text, PulColor color,
            gboolean bold, PangoAlignment alignment)
{
  if (!*text)
    return;

  g_autoptr (PangoLayout) layout = lay_out_text (widget, box, text, bold);
  GdkRGBA rgba = pul_color_to_rgba (color);
  int height;

  pango_layout_set_alignment (layout, alignment);
  pango_layout_get_pixel_size (layout, NULL, &height);

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot,
                          &GRAPHENE_POINT_INIT ((float) box.x + PADDING,
                                                (float) (int) (box.y + (box.height - height) / 2)));
  gtk_snapshot_append_layout (snapshot, layout, &rgba);
  gtk_snapshot_restore (snapshot);
}

static void
paint_frame (GtkSnapshot *snapshot, PulBox box, float line, PulColor frame, PulColor fill)
{
  GdkRGBA rgba = pul_color_to_rgba (frame);
  GskRoundedRect outline;

  gsk_rounded_rect_init_from_rect (
      &outline,
      &GRAPHENE_RECT_INIT ((float) box.x, (float) box.y, (float) box.width, (float) box.height), 4);
  if (fill)
    pul_snapshot_fill (snapshot, pul_box_grow (box, -1), fill);
  gtk_snapshot_append_border (snapshot, &outline, (float[]){ line, line, line, line },
                              (GdkRGBA[]){ rgba, rgba, rgba, rgba });
}

static void
paint_dashes (GtkSnapshot *snapshot, PulBox box, PulColor color)
{
  for (int x = 0; x < box.width; x += 10)
    for (int side = 0; side < 2; side++)
      pul_snapshot_fill (
          snapshot,
          (PulBox){ box.x + x, box.y + side * (box.height - 2), MIN (6, box.width - x), 2 }, color);
  for (int y = 0; y < box.height; y += 12)
    for (int side = 0; side < 2; side++)
      pul_snapshot_fill (snapshot, (PulBox){ box.x + side * (box.width - 2), box.y + y, 2, 6 },
                         color);
}

static void
paint_badge (GtkWidget *widget, GtkSnapshot *snapshot, PulBox cell, const PulAlarmRecord *record,
             const char *text)
{
  PulBox box = { cell.x, 7, cell.width - PADDING, 30 };
  gboolean filled = record->state == PUL_ALARM_UNACKNOWLEDGED;
  gboolean framed = filled || record->state == PUL_ALARM_ACKNOWLEDGED;

  if (framed)
    paint_frame (snapshot, box, 2, badges[record->type].frame,
                 filled ? badges[record->type].fill : 0);
  else if (record->state == PUL_ALARM_RETURNED)
    paint_dashes (snapshot, box, badges[record->type].frame);
  paint_text (widget, snapshot, box, text,
              filled   ? badges[record->type].ink
              : framed ? INK
                       : DIM_INK,
              framed, PANGO_ALIGN_LEFT);
}

static void
paint_tick (GtkWidget *widget, GtkSnapshot *snapshot, gboolean selected)
{
  paint_frame (snapshot, (PulBox){ 13, 13, 18, 18 }, 1, selected ? CHOSEN : FRAME,
               selected ? CHOSEN : WHITE);
  if (selected)
    paint_text (widget, snapshot, (PulBox){ 0, 0, PUL_ALARM_TICK_WIDTH, PUL_ALARM_ROW_HEIGHT }, "✓",
                WHITE, TRUE, PANGO_ALIGN_CENTER);
}

void
pul_alarm_cells_paint_titles (const PulAlarmCells *self, GtkWidget *widget, GtkSnapshot *snapshot)
{
  PulBox box = { first_edge (self), 0, 0, PUL_ALARM_HEADER_HEIGHT };

  for (const PulAlarmColumn *column = self->columns; *column; column++, box.x += box.width)
    if ((box.width = self->widths[*column]) > 0)
      paint_text (widget, snapshot, box, pul_alarm_column_get_title (*column), DIM_INK, TRUE,
                  PANGO_ALIGN_LEFT);
}

void
pul_alarm_cells_paint (const PulAlarmCells *self, GtkWidget *widget, GtkSnapshot *snapshot,
                       const PulAlarmRecord *record, gboolean selected)
{
  PulBox box = { first_edge (self), 0, 0, PUL_ALARM_ROW_HEIGHT };

  pul_snapshot_fill (snapshot, (PulBox){ 0, box.height - 1, gtk_widget_get_width (widget), 1 },
                     0xD3D7DAFF);
  if (self->has_ticks)
    paint_tick (widget, snapshot, selected);
  for (const PulAlarmColumn *column = self->columns; *column; column++, box.x += box.width)
    {
      if ((box.width = self->widths[*column]) <= 0)
        continue;

      g_autofree char *text = pul_alarm_record_format (record, *column, self->zone);
      gboolean is_text = *column == PUL_RECORD_TEXT;

      if (*column == PUL_RECORD_TYPE)
        paint_badge (widget, snapshot, box, record, text);
      else if (*column != PUL_RECORD_ACKNOWLEDGE)
        paint_text (widget, snapshot, box, text, is_text ? INK : DIM_INK, is_bold (record, *column),
                    PANGO_ALIGN_LEFT);
      else if (record->state == PUL_ALARM_UNACKNOWLEDGED || record->state == PUL_ALARM_RETURNED)
        {
          paint_frame (snapshot, pul_box_grow (box, -4), 1, FRAME, WHITE);
          paint_text (widget, snapshot, box, _ ("Acknowledge"), INK, FALSE, PANGO_ALIGN_CENTER);
        }
    }
}

char *
pul_alarm_cells_describe (const PulAlarmCells *self, const PulAlarmRecord *record)
{
  GString *all = g_string_new (NULL);

  for (const PulAlarmColumn *column = self->columns; *column; column++)
    {
      g_autofree char *text = pul_alarm_record_format (record, *column, self->zone);

      if (*text)
        g_string_append_printf (all, "%s%s: %s", all->len ? ", " : "",
                                pul_alarm_column_get_title (*column), text);
    }
  return g_string_free (all, FALSE);
}
