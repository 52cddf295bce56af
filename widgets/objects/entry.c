#include "widgets/objects/entry.h"

#include "runtime/base/text.h"

#include <math.h>

PulEntry *
pul_entry_new (const char *text, gsize room)
{
  PulEntry *self = g_new (PulEntry, 1);
  *self = (PulEntry){ g_string_new (text), strlen (text), room, .selected = *text != '\0' };
  return self;
}

void
pul_entry_free (PulEntry *self)
{
  g_string_free (self->text, TRUE);
  g_free (self);
}

static void
erase (PulEntry *self, gsize from, gsize to)
{
  if (self->selected)
    {
      from = 0;
      to = self->text->len;
    }
  g_string_erase (self->text, (gssize) from, (gssize) (to - from));
  self->caret = from;
  self->touched = TRUE;
  self->overflowed &= self->text->len > 0;
  self->selected = self->refused = FALSE;
}

/* Whatever is typed is kept and judged as a whole: dropping a stray letter would turn 1O0 into 10.
 */
void
pul_entry_type (PulEntry *self, const char *text)
{
  erase (self, self->caret, self->caret);
  if (self->text->len + strlen (text) > self->room)
    self->overflowed = TRUE;
  else
    {
      g_string_insert (self->text, (gssize) self->caret, text);
      self->caret += strlen (text);
    }
}

static void
move_caret (PulEntry *self, gsize to)
{
  self->caret = to;
  self->selected = self->refused = FALSE;
}

gboolean
pul_entry_take_key (PulEntry *self, const char *name)
{
  const char *start = self->text->str;
  const char *here = start + self->caret;
  gsize previous = self->caret ? (gsize) (g_utf8_prev_char (here) - start) : 0;
  gsize next = *here ? (gsize) (g_utf8_next_char (here) - start) : self->caret;

  if (pul_name_equal (name, "BackSpace"))
    erase (self, previous, self->caret);
  else if (pul_name_equal (name, "Delete"))
    erase (self, self->caret, next);
  else if (pul_name_equal (name, "Left"))
    move_caret (self, self->selected ? 0 : previous);
  else if (pul_name_equal (name, "Right"))
    move_caret (self, self->selected ? self->text->len : next);
  else if (pul_name_equal (name, "Home"))
    move_caret (self, 0);
  else if (pul_name_equal (name, "End"))
    move_caret (self, self->text->len);
  else if (pul_name_equal (name, "Space"))
    pul_entry_type (self, " ");
  else
    return FALSE;
  return TRUE;
}

static double
find_x (const PulLabel *label, PulBox used, gsize index)
{
  PangoRectangle place;
  pango_layout_index_to_pos (label->layout, (int) index, &place);
  return used.x + pango_units_to_double (place.x) * used.width / MAX (label->width, 1);
}

void
pul_entry_draw_caret (const PulEntry *self, cairo_t *cr, const PulLabel *label, PulBox used)
{
  double x = round (find_x (label, used, self->selected ? self->text->len : self->caret));

  if (self->selected)
    pul_draw_box (cr, (PulBox){ used.x, used.y, x - used.x, used.height }, 0,
                  (PUL_COLOR_FOCUS & ~0xFFU) | 0x40, PUL_COLOR_NONE, 0);
  else
    pul_draw_box (cr, (PulBox){ x, used.y + 0.1 * used.height, 1, 0.8 * used.height }, 0,
                  PUL_COLOR_INK, PUL_COLOR_NONE, 0);
}
