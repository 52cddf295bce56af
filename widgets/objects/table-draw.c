#include "runtime/base/format.h"
#include "runtime/base/value-texts.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/table.h"

#include <math.h>

#define BAR_WIDTH 18
#define MIN_THUMB 44
#define SIGN_WIDTH 18
#define CHARACTER_WIDTH 0.62 /* of the font's size */
#define MEASURED_ROWS 2000
#define MIN_NATURAL_ROWS 3
#define MAX_NATURAL_ROWS 100

static double
get_padding (const PulTableDefinition *table)
{
  return round (4 + table->style.size * MIN (table->displacement, 0.6));
}

static double
get_row_height (const PulTableDefinition *table)
{
  return ceil (table->style.size * (1.25 + 2 * table->displacement));
}

static const char *
get_heading (const PulVariableTable *self, int cell)
{
  const char *own = self->definition->headings[cell];

  return *own ? pul_translate (pul_object_get_language (&self->parent), PUL_TEXTS_TABLE, own)
              : pul_object_say (&self->parent, pul_table_headings[cell]);
}

/* In characters. Names are mostly in capitals, which are wider. */
static double
estimate_width (const PulLanguage *language, const PulVariable *variable, const char *name,
                int cell)
{
  if (cell == PUL_CELL_NAME)
    return 1.08 * (double) g_utf8_strlen (name, -1);
  if (!variable)
    return cell == PUL_CELL_DESCRIPTION ? 18 : 0;
  if (cell != PUL_CELL_VALUE)
    return cell == PUL_CELL_UNIT
               ? (double) g_utf8_strlen (pul_variable_get_unit (variable, language), -1)
               : 0.84
                     * (double) g_utf8_strlen (pul_variable_get_description (variable, language),
                                               -1);
  if (!pul_variable_is_number (variable)
      || pul_format_get_kind (variable->format) == PUL_FORMAT_TIME)
    return 18;
  return pul_value_texts_recognise (variable->format) ? 12 : 9;
}

void
pul_table_object_measure_columns (PulVariableTable *self)
{
  const PulTableDefinition *table = self->definition;
  const PulVariableBase *variables =
      pul_library_get_project (self->parent.scene->library)->variables;

  for (int cell = 0; cell < PUL_N_CELLS; cell++)
    {
      double width = table->widths[cell] < 0 ? MAX (g_utf8_strlen (get_heading (self, cell), -1),
                                                    cell == PUL_CELL_DESCRIPTION ? 20 : 5)
                                             : table->widths[cell];

      for (guint i = 0; table->widths[cell] < 0 && i < self->names->len;
           i += 1 + self->names->len / MEASURED_ROWS)
        width = fmin (fmax (width, estimate_width (pul_object_get_language (&self->parent),
                                                   pul_variable_base_find (
                                                       variables, self->names->pdata[i], NULL),
                                                   self->names->pdata[i], cell)),
                      48);
      self->widths[cell] = width ? ceil (width * CHARACTER_WIDTH * table->style.size)
                                       + 2 * get_padding (table)
                                       + (cell == PUL_CELL_VALUE ? SIGN_WIDTH : 0)
                                 : 0;
    }
}

static double
sum_widths (const PulVariableTable *self)
{
  return self->widths[0] + self->widths[1] + self->widths[2] + self->widths[3];
}

PulXY
pul_table_object_get_natural_size (const PulObject *object)
{
  const PulVariableTable *self = (const PulVariableTable *) object;
  const PulTableDefinition *table = self->definition;
  guint rows = CLAMP (self->names->len, self->names->len ? 1 : MIN_NATURAL_ROWS, MAX_NATURAL_ROWS)
               + table->has_headings;

  return (PulXY){ isnan (table->size.x) ? sum_widths (self) + BAR_WIDTH + 2 : table->size.x,
                  isnan (table->size.y) ? rows * get_row_height (table) + 2 : table->size.y };
}

/* The description takes what is left over, and is the first to give way. */
static void
place_columns (const PulVariableTable *self, PulTableLayout *layout)
{
  double spare = layout->body.width - sum_widths (self);
  int elastic = self->widths[PUL_CELL_DESCRIPTION] ? PUL_CELL_DESCRIPTION
                : self->widths[PUL_CELL_NAME]      ? PUL_CELL_NAME
                                                   : PUL_CELL_VALUE;
  double stretch = MAX (spare, -self->widths[elastic] * 0.6);
  double scale = layout->body.width / (sum_widths (self) + stretch);
  double edge = 0;

  layout->edges[0] = layout->body.x;
  for (int cell = 0; cell < PUL_N_CELLS; cell++)
    {
      edge += (self->widths[cell] + (cell == elastic ? stretch : 0)) * scale;
      layout->edges[cell + 1] = layout->body.x + round (edge);
    }
}

PulTableLayout
pul_table_object_lay_out (const PulVariableTable *self)
{
  PulBox box = self->parent.box;
  guint count = self->names->len;
  PulTableLayout layout = { get_row_height (self->definition) };
  double above = self->definition->has_headings && box.height >= 2 * layout.row_height + 2
                     ? layout.row_height
                     : 0;

  layout.body = (PulBox){ box.x + 1, box.y + 1 + above, MAX (box.width - 2, 1),
                          MAX (box.height - 2 - above, 1) };
  layout.row_height = MIN (layout.row_height, layout.body.height);
  layout.room = (guint) (layout.body.height / layout.row_height);
  layout.last_top = count - MIN (count, layout.room);
  layout.top = MIN ((guint) lround (self->scrolled), layout.last_top);
  layout.end = MIN (layout.top + layout.room, count);
  if (layout.last_top && layout.body.width > 2 * BAR_WIDTH)
    {
      layout.body.width -= BAR_WIDTH;
      layout.track = layout.thumb = (PulBox){ layout.body.x + layout.body.width, layout.body.y,
                                              BAR_WIDTH, layout.body.height };
      layout.thumb.height = round (MAX (layout.track.height * layout.room / count,
                                        MIN (MIN_THUMB, layout.track.height / 2)));
      layout.thumb.y +=
          round ((layout.track.height - layout.thumb.height) * layout.top / layout.last_top);
    }
  place_columns (self, &layout);
  return layout;
}

PulBox
pul_table_layout_get_cell (const PulTableLayout *self, guint row, PulTableCell cell)
{
  return (PulBox){ self->edges[cell], self->body.y + (row - self->top) * self->row_height,
                   self->edges[cell + 1] - self->edges[cell], self->row_height };
}

/* Letters that blink fade, so that they can still be read. */
static PulColor
let_blink (PulColor color, PulColor towards)
{
  return (guint32) color
         | (PulColor) (guint32) pul_color_mix ((guint32) color, (guint32) towards, 0.45) << 32;
}

/* With no colour left automatic. */
static PulTone
get_row_tone (const PulTableDefinition *table, guint row)
{
  PulTone tone = table->tones[PUL_TONE_PLAIN];
  const PulTone *stripe = &table->tones[PUL_TONE_STRIPE];

  tone.background = pul_color_or (tone.background, PUL_COLOR_PANEL);
  if (table->has_stripes && row % 2)
    tone = (PulTone){ pul_color_or (stripe->background,
                                    pul_color_mix (tone.background,
                                                   pul_color_contrasting (tone.background), 0.05)),
                      pul_color_or (stripe->ink, tone.ink), stripe->blinks };
  tone.ink = pul_color_or (tone.ink, pul_color_contrasting (tone.background));
  return tone;
}

static PulTone
get_value_tone (const PulTableDefinition *table, PulTableTone which, PulTone row)
{
  PulTone tone = table->tones[which];
  gboolean is_error = which == PUL_TONE_ERROR;
  PulColor usual =
      which == PUL_TONE_HI || which == PUL_TONE_LO ? PUL_COLOR_WARNING : PUL_COLOR_ALARM;

  if (which == PUL_TONE_PLAIN)
    return row;
  tone.background = tone.keeps_background
                        ? row.background
                        : pul_color_or (tone.background, is_error ? row.background : usual);

  PulColor readable = pul_color_contrasting (tone.background);
  tone.ink =
      pul_color_or (tone.ink, is_error && readable == PUL_COLOR_INK ? PUL_COLOR_BAD : readable);
  return tone;
}

static void
draw_text (cairo_t *cr, PulLabel *label, PulTextStyle style, const char *text, PulColor color,
           PulBox box)
{
  if (box.width < 4 || !*text)
    return;
  pul_label_set_within (label, &style, text,
                        (PulBox){ 0, 0, box.width, MIN (box.height, 1.5 * style.size) });
  pul_label_draw (label, cr, &style, color, box);
}

static void
draw_value (const PulTableDefinition *table, cairo_t *cr, PulShownRow *row, PulTone of_row,
            PulBox box)
{
  PulTone tone = get_value_tone (table, row->tone, of_row);
  PulColor ink = tone.blinks ? let_blink (tone.ink, tone.background) : tone.ink;
  PulXY sign = { box.x + 3 + SIGN_WIDTH / 2.0, box.y + box.height / 2 };
  PulBox inside = pul_box_inset (box, SIGN_WIDTH + 4, get_padding (table));
  PulTextStyle style = table->style;
  const PulVariable *variable = row->gauging.variable;
  gboolean has_room = box.width >= 2 * SIGN_WIDTH && box.height >= 12;

  /* A number shrinks to fit. A text is cut, and its mark with it, so it gets the badge. */
  style.align = PUL_ALIGN_END;
  style.wrap = variable && !pul_variable_is_number (variable);
  if (row->tone != PUL_TONE_PLAIN)
    pul_draw_box (cr, pul_box_grow (box, -1), 0, tone.background, PUL_COLOR_NONE, 0);
  if (row->tone == PUL_TONE_ERROR)
    pul_draw_error_frame (cr, pul_box_grow (box, -1));
  if (has_room && row->gauging.excess)
    pul_draw_excess (cr, sign, row->gauging.excess, tone.ink);
  else if (has_room && box.height >= 2 * PUL_BADGE_RADIUS + 2
           && (row->gauging.is_unsure || (style.wrap && row->tone == PUL_TONE_ERROR)))
    pul_draw_error_badge (cr, sign);

  if (style.wrap)
    draw_text (cr, &row->labels[PUL_CELL_VALUE], style, row->value, ink, inside);
  else
    {
      pul_label_set_with_suffix (&row->labels[PUL_CELL_VALUE], &style, row->cells[PUL_CELL_VALUE],
                                 "");
      pul_label_draw (&row->labels[PUL_CELL_VALUE], cr, &style, ink, inside);
    }
}

static void
draw_row (PulVariableTable *self, cairo_t *cr, const PulTableLayout *layout, guint index,
          PulBox reach)
{
  const PulTableDefinition *table = self->definition;
  PulShownRow *row = pul_table_object_get_row (self, index);
  PulTone tone = get_row_tone (table, index);
  PulBox strip = pul_table_layout_get_cell (layout, index, 0);

  /* Each tile must tell the scene that the table blinks, whichever rows it holds. */
  if (row && (tone.blinks || (row->tone != PUL_TONE_PLAIN && table->tones[row->tone].blinks)))
    pul_draw_is_blinked (cr);
  strip.width = layout->body.width;
  if (!pul_box_overlaps (strip, reach))
    return;

  pul_draw_box (cr, strip, 0, tone.background, PUL_COLOR_NONE, 0);
  for (int cell = 0; row && cell < PUL_N_CELLS; cell++)
    {
      PulBox box = pul_table_layout_get_cell (layout, index, cell);
      PulColor ink =
          row->gauging.variable ? tone.ink : get_value_tone (table, PUL_TONE_ERROR, tone).ink;
      PulTextStyle style = table->style;

      style.wrap = cell == PUL_CELL_DESCRIPTION;
      if (!pul_box_overlaps (box, reach))
        continue;
      if (cell == PUL_CELL_VALUE)
        draw_value (table, cr, row, tone, box);
      else
        draw_text (cr, &row->labels[cell], style, row->cells[cell],
                   tone.blinks ? let_blink (ink, tone.background) : ink,
                   pul_box_inset (box, get_padding (table), get_padding (table)));
    }
}

static void
draw_headings (const PulVariableTable *self, cairo_t *cr, const PulTableLayout *layout,
               PulTone tone, PulBox reach)
{
  const PulTableDefinition *table = self->definition;
  PulBox strip = { layout->body.x, self->parent.box.y + 1, self->parent.box.width - 2,
                   layout->row_height };

  if (layout->body.y <= strip.y || !pul_box_overlaps (strip, reach))
    return;
  pul_draw_box (cr, strip, 0, pul_color_mix (tone.background, tone.ink, 0.15), PUL_COLOR_NONE, 0);
  for (int cell = 0; cell < PUL_N_CELLS; cell++)
    {
      g_auto (PulLabel) label = { 0 };
      PulTextStyle style = table->style;
      PulBox box = pul_table_layout_get_cell (layout, layout->top, cell);

      box.y = strip.y;
      style.bold = TRUE;
      style.size *= 0.9;
      style.align = cell == PUL_CELL_VALUE ? PUL_ALIGN_END : PUL_ALIGN_START;
      draw_text (cr, &label, style, get_heading (self, cell), tone.ink,
                 pul_box_inset (box, get_padding (table), get_padding (table)));
    }
}

static void
draw_grid (cairo_t *cr, const PulTableLayout *layout, PulColor color)
{
  double height = (layout->end - layout->top) * layout->row_height;

  for (guint i = 1; i <= layout->end - layout->top; i++)
    pul_draw_box (cr,
                  (PulBox){ layout->body.x, layout->body.y + i * layout->row_height - 1,
                            layout->body.width, 1 },
                  0, color, PUL_COLOR_NONE, 0);
  for (int cell = 1; cell < PUL_N_CELLS; cell++)
    pul_draw_box (cr, (PulBox){ layout->edges[cell] - 1, layout->body.y, 1, height }, 0, color,
                  PUL_COLOR_NONE, 0);
}

void
pul_table_object_draw (PulObject *object, cairo_t *cr)
{
  PulVariableTable *self = (PulVariableTable *) object;
  PulTableLayout layout = pul_table_object_lay_out (self);
  PulTone tone = get_row_tone (self->definition, 0);
  PulXY corners[2];

  cairo_clip_extents (cr, &corners[0].x, &corners[0].y, &corners[1].x, &corners[1].y);
  PulBox reach = pul_box_grow (pul_box_between (corners[0], corners[1]), 2);

  pul_draw_box (cr, object->box, 0, tone.background, PUL_COLOR_LINE, 1);
  draw_headings (self, cr, &layout, tone, reach);
  for (guint i = layout.top; i < layout.end; i++)
    draw_row (self, cr, &layout, i, reach);
  if (self->definition->has_grid)
    draw_grid (cr, &layout, pul_color_mix (tone.background, tone.ink, 0.25));
  if (layout.track.width > 0)
    {
      pul_draw_box (cr, layout.track, 0, pul_color_mix (tone.background, tone.ink, 0.1),
                    PUL_COLOR_NONE, 0);
      pul_draw_box (cr, pul_box_grow (layout.thumb, -4), 3,
                    pul_color_mix (tone.background, tone.ink, 0.6), PUL_COLOR_NONE, 0);
    }

  if (!self->names->len)
    {
      g_auto (PulLabel) label = { 0 };
      PulTextStyle style = { .size = 15, .align = PUL_ALIGN_CENTER, .valign = PUL_ALIGN_CENTER };

      draw_text (cr, &label, style,
                 self->trouble ? self->trouble
                               : pul_object_say (&self->parent, N_ ("No variables")),
                 self->trouble ? PUL_COLOR_BAD : pul_color_mix (tone.background, tone.ink, 0.7),
                 pul_box_inset (layout.body, 8, 8));
    }
}

void
pul_table_object_draw_sample (PulObject *object, cairo_t *cr)
{
  PulBox box = object->box;
  double height = box.height / 4;

  pul_draw_box (cr, box, 0, PUL_COLOR_PANEL, PUL_COLOR_LINE, height / 8);
  pul_draw_box (cr, (PulBox){ box.x, box.y, box.width, height }, 0, PUL_COLOR_LINE, PUL_COLOR_NONE,
                0);
  for (int row = 1; row < 4; row++)
    {
      double y = box.y + (row + 0.3) * height;

      pul_draw_box (cr, (PulBox){ box.x + 0.06 * box.width, y, 0.52 * box.width, 0.35 * height }, 0,
                    PUL_COLOR_LINE, PUL_COLOR_NONE, 0);
      pul_draw_box (cr, (PulBox){ box.x + 0.72 * box.width, y, 0.22 * box.width, 0.35 * height }, 0,
                    PUL_COLOR_INK, PUL_COLOR_NONE, 0);
    }
}
