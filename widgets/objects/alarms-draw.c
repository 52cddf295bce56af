/* The places and the look of the parts of a list of alarms. */
#include "widgets/objects/alarms.h"

#include "runtime/alarms/wordings.h"
#include "runtime/base/moment.h"
#include "widgets/mask/wording.h"

#define GAP 8

static const PulColor type_colors[] = {
  [PUL_ALARM_IGNORED] = PUL_COLOR_LINE, [PUL_ALARM_MESSAGE] = PUL_COLOR_MUTED,
  [PUL_ALARM_SYSTEM] = PUL_COLOR_BAD,   [PUL_ALARM_WARNING] = PUL_COLOR_WARNING,
  [PUL_ALARM_ALARM] = PUL_COLOR_ALARM,  [PUL_ALARM_IMPORTANT] = 0x8F0D0DFFU,
};

/* A text, perhaps in a frame. Its box counts from the object's corner. */
typedef struct
{
  PulLabel label;
  PulTextStyle style;
  PulBox box;
  PulColor fill;
  PulColor line;
} Cell;

/* An alarm or an event. */
typedef struct
{
  PulAlarmType type;
  gint64 time;
  char *text;
  const char *status;
  gboolean calls; /* its badge is filled */
  gboolean is_over;
} Row;

guint
pul_alarm_list_count (const PulAlarmList *self)
{
  return self->view != PUL_LIST_HISTORY ? self->alarms->len : self->events ? self->events->len : 0;
}

static double
get_row_height (const PulAlarmList *self)
{
  return self->view == PUL_LIST_BANNER ? self->parent.box.height
                                       : MIN (self->row_height, self->parent.box.height);
}

static guint
count_lines (const PulAlarmList *self)
{
  return (guint) CLAMP (self->parent.box.height / MAX (get_row_height (self), 1), 1, 200);
}

/* The last line tells what is out of sight, and turns the pages. */
static gboolean
has_footer (const PulAlarmList *self)
{
  return count_lines (self) > 1 && pul_alarm_list_count (self) > count_lines (self);
}

guint
pul_alarm_list_measure (const PulAlarmList *self)
{
  return count_lines (self) - has_footer (self);
}

static double
get_button_width (const PulAlarmList *self)
{
  return MIN (MAX (1.5 * get_row_height (self), 44), self->parent.box.width / 4);
}

PulAlarmListPart
pul_alarm_list_find_part (const PulAlarmList *self, PulXY point, guint *row)
{
  PulBox box = self->parent.box;
  double from_right = (box.x + box.width - point.x) / get_button_width (self);

  if (!pul_box_contains (box, point.x, point.y))
    return PUL_PART_NOTHING;

  guint line = (guint) ((point.y - box.y) / get_row_height (self));
  if (line >= pul_alarm_list_measure (self))
    return !has_footer (self) || from_right > 2 ? PUL_PART_NOTHING
           : from_right > 1                     ? PUL_PART_UP
                                                : PUL_PART_DOWN;
  *row = self->top + line;
  return from_right <= 1 && self->view != PUL_LIST_HISTORY ? PUL_PART_BUTTON : PUL_PART_ROW;
}

static Row
read_row (const PulAlarmList *self, guint index)
{
  if (self->view == PUL_LIST_HISTORY)
    {
      const PulAlarmEvent *event = self->events->pdata[index];
      return (Row){ event->type,
                    event->time,
                    g_strdup (event->text),
                    pul_object_say (&self->parent, pul_event_labels[event->kind]),
                    event->kind == PUL_EVENT_START,
                    event->kind != PUL_EVENT_START };
    }

  const PulAlarm *alarm = &g_array_index (self->alarms, PulAlarm, index);
  return (Row){ alarm->definition->type,
                alarm->start,
                pul_alarm_translate (alarm, self->criteria.language),
                pul_object_say (&self->parent, pul_alarm_state_labels[alarm->state]),
                pul_alarm_needs_acknowledgement (alarm),
                !pul_alarm_is_active (alarm) };
}

/* A selection must not pass for a quiet plant. */
static const char *
explain_emptiness (const PulAlarmList *self)
{
  if (self->trouble)
    return self->trouble;
  if (self->view == PUL_LIST_HISTORY)
    return self->events ? pul_object_say (&self->parent, N_ ("No events")) : "…";
  return *self->selection ? pul_object_say (&self->parent, N_ ("No alarms in this selection"))
                          : pul_object_say (&self->parent, N_ ("No active alarms"));
}

char *
pul_alarm_list_get_text (const PulObject *object)
{
  const PulAlarmList *self = (const PulAlarmList *) object;
  GString *text = g_string_new (pul_alarm_list_count (self) ? NULL : explain_emptiness (self));

  for (guint i = self->top;
       i < MIN (pul_alarm_list_count (self), self->top + pul_alarm_list_measure (self)); i++)
    {
      Row row = read_row (self, i);
      g_string_append_printf (text, "%s%s (%s)", text->len ? "; " : "", row.text, row.status);
      g_free (row.text);
    }
  return g_string_free (text, FALSE);
}

static Cell *
add_cell (PulAlarmList *self, const char *text, PulBox box, PulTextStyle style)
{
  Cell cell = { .style = style, .box = box };

  cell.style.size = MIN (self->font_size, get_row_height (self) * 0.6);
  cell.style.valign = PUL_ALIGN_CENTER;
  box.height = MIN (box.height, cell.style.size * 2.8);
  pul_label_set_within (&cell.label, &cell.style, text, box);
  g_array_append_val (self->cells, cell);
  return &g_array_index (self->cells, Cell, self->cells->len - 1);
}

static void
add_framed (PulAlarmList *self, const char *sign, PulBox box, PulColor fill, PulColor line,
            PulColor ink)
{
  Cell *cell = add_cell (self, sign, pul_box_grow (box, -MIN (box.width, box.height) / 8),
                         (PulTextStyle){ .color = ink, .align = PUL_ALIGN_CENTER });
  cell->fill = fill;
  cell->line = line;
}

/* Cuts a column off one side of @rest. */
static PulBox
cut (PulBox *rest, double width, gboolean at_right)
{
  PulBox column = { at_right ? rest->x + rest->width - width : rest->x, rest->y, width,
                    rest->height };
  rest->x += at_right ? 0 : width + GAP;
  rest->width -= width + (at_right ? 0 : GAP);
  return column;
}

static char *
format_time (const PulAlarmList *self, gint64 time, double letters)
{
  GTimeZone *zone = pul_library_get_project (self->parent.scene->library)->zone;
  g_autofree char *text =
      pul_time_format (time, zone, letters > 56 ? "%Y-%m-%d %H:%M:%S" : "%m-%d %H:%M:%S");

  return letters > 56 ? g_strdup_printf (
             "%s.%03d", text, (int) ((time - pul_floor_to (time, G_USEC_PER_SEC)) / 1000))
                      : g_steal_pointer (&text);
}

/* As the list narrows, the time gets shorter, and then it and the status give way to the text. */
static void
add_row (PulAlarmList *self, guint index, PulBox rest)
{
  Row row = read_row (self, index);
  double em = MIN (self->font_size, rest.height * 0.6);
  double letters = rest.width / em;
  PulColor color = type_colors[row.type];
  PulTextStyle muted = { .color = PUL_COLOR_MUTED };
  g_autofree char *time = format_time (self, row.time, letters);
  g_autofree char *more = g_strdup_printf ("+%u", pul_alarm_list_count (self) - 1);
  g_autofree char *text = g_strdelimit (row.text, "\r\n\t", ' ');
  gboolean is_filled = row.calls && !row.is_over;

  add_framed (self, pul_alarm_type_shapes[row.type],
              cut (&rest, MIN (rest.height, rest.width / 4), FALSE),
              is_filled ? color : PUL_COLOR_NONE, row.is_over ? PUL_COLOR_LINE : color,
              is_filled ? pul_color_contrasting (color) : PUL_COLOR_MUTED);
  if (self->view != PUL_LIST_HISTORY)
    {
      PulBox button = cut (&rest, get_button_width (self), TRUE);
      if (row.calls)
        add_framed (self, "✓", button, PUL_COLOR_PANEL, PUL_COLOR_LINE, PUL_COLOR_INK);
    }
  if (count_lines (self) == 1 && pul_alarm_list_count (self) > 1)
    add_cell (self, more, cut (&rest, 3 * em, TRUE),
              (PulTextStyle){ .color = PUL_COLOR_INK, .bold = TRUE, .align = PUL_ALIGN_CENTER });
  if (letters > (self->view == PUL_LIST_HISTORY || row.is_over ? 20 : 48))
    add_cell (self, row.status,
              pul_box_inset (cut (&rest, (letters > 48 ? 10 : 7.5) * em + GAP, TRUE), 0, GAP),
              (PulTextStyle){ .color = PUL_COLOR_MUTED, .align = PUL_ALIGN_END });
  if (letters > 30)
    add_cell (self, time, cut (&rest, (letters > 56 ? 13.2 : 8) * em, FALSE), muted);
  add_cell (self, text, pul_box_inset (rest, 0, GAP),
            (PulTextStyle){ .color = row.is_over && !row.calls ? PUL_COLOR_MUTED : PUL_COLOR_INK,
                            .bold = is_filled && self->view != PUL_LIST_HISTORY,
                            .wrap = TRUE });
}

static void
add_footer (PulAlarmList *self, PulBox rest)
{
  guint count = pul_alarm_list_count (self);
  guint last = self->top + pul_alarm_list_measure (self);
  guint waiting = 0;

  for (guint i = 0; self->view == PUL_LIST_ACTIVE && i < count; i++)
    waiting += (i < self->top || i >= last)
               && pul_alarm_needs_acknowledgement (&g_array_index (self->alarms, PulAlarm, i));

  g_autofree char *text =
      self->view == PUL_LIST_HISTORY
          ? g_strdup_printf ("%u–%u", self->top + 1, last)
          : g_strdup_printf (
              pul_object_say (&self->parent, N_ ("%u–%u of %u; unacknowledged out of sight: %u")),
              self->top + 1, last, count, waiting);
  add_framed (self, "▼", cut (&rest, get_button_width (self), TRUE), PUL_COLOR_PANEL,
              PUL_COLOR_LINE, last < count ? PUL_COLOR_INK : PUL_COLOR_FAINT);
  add_framed (self, "▲", cut (&rest, get_button_width (self), TRUE), PUL_COLOR_PANEL,
              PUL_COLOR_LINE, self->top ? PUL_COLOR_INK : PUL_COLOR_FAINT);
  add_cell (
      self, text, pul_box_inset (rest, GAP, GAP),
      (PulTextStyle){ .color = waiting ? PUL_COLOR_INK : PUL_COLOR_MUTED, .bold = waiting > 0 });
}

static void
clear_cell (gpointer cell)
{
  pul_label_clear (&((Cell *) cell)->label);
}

static void
lay_out (PulAlarmList *self)
{
  PulBox box = self->parent.box;
  PulBox line = { 0, 0, box.width, get_row_height (self) };

  g_clear_pointer (&self->cells, g_array_unref);
  self->cells = g_array_new (FALSE, FALSE, sizeof (Cell));
  self->cells_size = (PulXY){ box.width, box.height };
  g_array_set_clear_func (self->cells, clear_cell);
  if (!pul_alarm_list_count (self))
    add_cell (
        self, explain_emptiness (self), pul_box_inset (line, GAP, GAP),
        (PulTextStyle){ .color = self->trouble ? PUL_COLOR_BAD : PUL_COLOR_MUTED, .wrap = TRUE });
  for (guint i = self->top;
       i < MIN (pul_alarm_list_count (self), self->top + pul_alarm_list_measure (self)); i++)
    {
      add_row (self, i, line);
      line.y += line.height;
    }
  line.y = box.height - line.height;
  if (has_footer (self))
    add_footer (self, line);
}

void
pul_alarm_list_draw (PulObject *object, cairo_t *cr)
{
  PulAlarmList *self = (PulAlarmList *) object;
  PulBox box = object->box;
  double height = get_row_height (self);
  guint shown = MIN (pul_alarm_list_count (self) - self->top, pul_alarm_list_measure (self));

  if (!self->cells || self->cells_size.x != box.width || self->cells_size.y != box.height)
    lay_out (self);
  pul_draw_box (cr, box, 4, PUL_COLOR_PAPER, PUL_COLOR_LINE, 1);
  cairo_save (cr);
  pul_trace_box (cr, pul_box_grow (box, -1), 0);
  cairo_clip (cr);
  cairo_translate (cr, box.x, box.y);
  if (shown && self->view == PUL_LIST_ACTIVE && object->scene->focus == object
      && object->scene->focus_shown)
    pul_draw_box (cr, (PulBox){ 0, (self->current - self->top) * height, box.width, height }, 0,
                  PUL_COLOR_PENDING, PUL_COLOR_NONE, 0);
  for (guint i = 1; i <= shown && i < count_lines (self); i++)
    pul_draw_box (cr, (PulBox){ 0, i * height, box.width, 1 }, 0, PUL_COLOR_FAINT, PUL_COLOR_NONE,
                  0);
  for (guint i = 0; i < self->cells->len; i++)
    {
      const Cell *cell = &g_array_index (self->cells, Cell, i);
      if (cell->line)
        pul_draw_box (cr, cell->box, 4, cell->fill, cell->line, cell->fill ? 1 : 2);
      pul_label_draw (&cell->label, cr, &cell->style, cell->style.color, cell->box);
    }
  cairo_restore (cr);
}

void
pul_alarm_list_draw_sample (PulObject *object, cairo_t *cr)
{
  PulBox box = object->box;
  double unit = box.height / 7;

  pul_draw_box (cr, box, 0, PUL_COLOR_PAPER, PUL_COLOR_LINE, unit / 3);
  for (int i = 0; i < 2; i++)
    {
      double y = box.y + (1 + 3 * i) * unit;
      pul_draw_box (cr, (PulBox){ box.x + unit, y, 3 * unit, 2 * unit }, 0,
                    type_colors[PUL_ALARM_ALARM - i], PUL_COLOR_NONE, 0);
      pul_draw_box (cr,
                    pul_box_inset ((PulBox){ box.x, y + unit / 2, box.width, unit }, 5 * unit,
                                   (2 + 4 * i) * unit),
                    0, PUL_COLOR_LINE, PUL_COLOR_NONE, 0);
    }
}
