/* The row of buttons above the plot. What does not fit is on further pages. */
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define ICON_SIZE 20
#define DOTS "M5 12h.01M12 12h.01M19 12h.01"

static void
turn_page (PulChart *self, int unused)
{
  self->toolbar_page++;
}

static const PulChartCommand more = { N_ ("More buttons"), "", DOTS, turn_page };

gboolean
pul_chart_has_toolbar (const PulChart *self)
{
  return self->operable && self->parent.box.width >= 2 * PUL_CHART_BUTTON
         && (self->toolbar == PUL_CHART_ALWAYS || self->toolbar_open);
}

/* Those of the cursor keep their places while it is off, so that no button moves under a finger. */
static gboolean
has_button (const PulChart *self, const PulChartCommand *command)
{
  return command->icon
         && (command->applies == pul_chart_has_cursor ? self->cursor != PUL_CHART_NEVER
                                                      : pul_chart_can_run (self, command));
}

static guint
count_slots (const PulChart *self)
{
  return pul_chart_has_toolbar (self) ? (guint) (self->parent.box.width / PUL_CHART_BUTTON) : 0;
}

static const PulChartCommand *
get_button (const PulChart *self, guint slot)
{
  guint slots = count_slots (self);
  guint count = 0;

  for (const PulChartCommand *command = pul_chart_commands; command->label; command++)
    count += has_button (self, command);
  if (count > slots && slots > 1)
    {
      if (slot == slots - 1)
        return &more;
      slot += self->toolbar_page % ((count + slots - 2) / (slots - 1)) * (slots - 1);
    }
  for (const PulChartCommand *command = pul_chart_commands; command->label; command++)
    if (has_button (self, command) && slot-- == 0)
      return command;
  return NULL;
}

static PulBox
get_slot_box (const PulChart *self, guint slot)
{
  PulBox bar = pul_chart_get_toolbar_box (self);
  return (PulBox){ bar.x + slot * PUL_CHART_BUTTON, bar.y, PUL_CHART_BUTTON, bar.height };
}

const PulChartCommand *
pul_chart_pick_button (const PulChart *self, PulXY point)
{
  for (guint slot = 0; slot < count_slots (self); slot++)
    if (pul_box_contains (get_slot_box (self, slot), point.x, point.y))
      return get_button (self, slot);
  return NULL;
}

char *
pul_chart_describe_command (const PulChartCommand *command)
{
  if (!*command->keys)
    return g_strdup (_ (command->label));
  return g_strdup_printf ("%s (%.*s)", _ (command->label), (int) strcspn (command->keys, " "),
                          command->keys);
}

static void
draw_icon (PulChart *self, cairo_t *cr, const char *path, PulBox box, PulColor color)
{
  PulImage *image = g_hash_table_lookup (self->icons, path);

  if (!image)
    {
      char *svg = g_strdup_printf (
          "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' "
          "stroke='currentColor' "
          "stroke-width='%d' stroke-linecap='round' stroke-linejoin='round'><path d='%s'/></svg>",
          strcmp (path, DOTS) == 0 ? 4 : 2, path);
      g_autoptr (GBytes) bytes = g_bytes_new_take (svg, strlen (svg));
      image = pul_image_new_svg (bytes, NULL);
      g_return_if_fail (image);
      g_hash_table_insert (self->icons, (gpointer) path, image);
    }
  pul_image_draw_in (image, cr, box, FALSE, color);
}

void
pul_chart_draw_toolbar (PulChart *self, cairo_t *cr)
{
  PulColor ink = pul_color_now (cr, pul_color_contrasting (self->background));
  PulBox handle = pul_chart_get_handle (self);

  if (handle.width > 0)
    {
      pul_draw_box (cr, handle, 4, self->toolbar_open ? PUL_COLOR_PENDING : 0x8A919830,
                    PUL_COLOR_NONE, 0);
      for (int i = -1; i <= 1; i++)
        pul_draw_box (cr,
                      pul_box_grow ((PulBox){ handle.x + handle.width / 2 + 5 * i,
                                              handle.y + handle.height / 2, 0, 0 },
                                    1.3),
                      2, self->toolbar_open ? PUL_COLOR_INK : ink, PUL_COLOR_NONE, 0);
    }
  if (self->linked)
    pul_draw_box (cr, self->parent.box, 4, PUL_COLOR_NONE, PUL_COLOR_FOCUS, 1);

  for (guint slot = 0; slot < count_slots (self); slot++)
    {
      const PulChartCommand *command = get_button (self, slot);
      if (!command)
        continue;

      PulBox box = get_slot_box (self, slot);
      gboolean is_on = command->is_on && command->is_on (self);
      gboolean is_held = self->grip == PUL_GRIP_ELSEWHERE
                         && pul_box_contains (box, self->pressed_at.x, self->pressed_at.y);

      pul_draw_box (cr, pul_box_grow (box, -4), 6,
                    is_held ? 0x8A919880
                    : is_on ? PUL_COLOR_PENDING
                            : 0x8A919822,
                    PUL_COLOR_NONE, 0);
      draw_icon (self, cr, command->icon, pul_box_grow (box, (ICON_SIZE - PUL_CHART_BUTTON) / 2.0),
                 !pul_chart_can_run (self, command) ? 0x8A919890
                 : is_on                            ? PUL_COLOR_INK
                                                    : ink);
    }
}
