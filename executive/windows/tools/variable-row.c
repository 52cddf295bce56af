#include "executive/windows/tools/variable-row.h"

#include "runtime/variables/reading.h"
#include "runtime/variables/substitutes.h"
#include "widgets/canvas/canvas.h"
#include "widgets/canvas/parts.h"
#include "widgets/mask/draw.h"

#define GAP 10
#define STATE_WIDTH 170
#define CHANNEL_WIDTH 100
#define UPPER 4
#define LOWER 24

typedef struct
{
  int left;
  int top;
  int width;
  PulColor color;
  gboolean is_value;
} Cell;

/* Returns the width that it took. */
static int
paint_cell (GtkWidget *widget, GtkSnapshot *snapshot, Cell cell, const char *text)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, text);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  GdkRGBA rgba = pul_color_to_rgba (cell.color);
  int width;

  if (cell.top == LOWER)
    pango_attr_list_insert (attributes, pango_attr_scale_new (0.86));
  if (cell.is_value)
    {
      pango_attr_list_insert (attributes, pango_attr_weight_new (PANGO_WEIGHT_SEMIBOLD));
      pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
    }
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_width (layout, MAX (cell.width, 1) * PANGO_SCALE);
  /* The mark of a value that is not good is at its end. */
  pango_layout_set_ellipsize (layout, cell.is_value ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_END);
  pango_layout_get_pixel_size (layout, &width, NULL);

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (
      snapshot,
      &GRAPHENE_POINT_INIT ((float) (cell.left + (cell.is_value ? cell.width - width : 0)),
                            (float) cell.top));
  gtk_snapshot_append_layout (snapshot, layout, &rgba);
  gtk_snapshot_restore (snapshot);
  return width;
}

void
pul_variable_row_paint (GtkWidget *widget, GtkSnapshot *snapshot, PulStation *station,
                        const PulLanguage *language, const PulVariable *variable, gboolean detailed,
                        gboolean chosen)
{
  g_auto (PulSample) sample = { 0 };
  int width = gtk_widget_get_width (widget);
  int right = width - GAP;

  pul_live_table_read (station->live, variable->id, &sample);
  PulColor ink = pul_sample_is_good (&sample) ? PUL_COLOR_INK : PUL_COLOR_BAD;
  const char *description = pul_variable_get_description (variable, language);
  const char *unit = pul_reading_get_unit (variable, variable->format, language);
  g_autofree char *number = pul_reading_write (
      &sample, pul_variable_get_format (variable, language), station->project->zone);
  g_autofree char *value = g_strconcat (number, *unit ? " " : NULL, unit, NULL);
  g_autofree char *spoken = g_strjoin (", ", variable->name, description, value,
                                       pul_status_describe (sample.status), NULL);

  if (chosen)
    {
      pul_snapshot_fill (snapshot, (PulBox){ 0, 0, width, PUL_VARIABLE_ROW_HEIGHT },
                         PUL_COLOR_PENDING);
      pul_snapshot_fill (snapshot, (PulBox){ 0, 0, 4, PUL_VARIABLE_ROW_HEIGHT }, PUL_COLOR_FOCUS);
    }
  pul_snapshot_fill (snapshot, (PulBox){ 0, PUL_VARIABLE_ROW_HEIGHT - 1, width, 1 },
                     PUL_COLOR_FAINT);

  if (detailed && width >= 560 && variable->channel)
    {
      paint_cell (widget, snapshot,
                  (Cell){ right - CHANNEL_WIDTH, UPPER, CHANNEL_WIDTH, PUL_COLOR_MUTED },
                  variable->channel->name);
      right -= CHANNEL_WIDTH + GAP;
    }
  if (detailed && width >= 440)
    {
      g_autofree char *time = pul_reading_write_time (&sample, station->project->zone);

      right -= STATE_WIDTH;
      paint_cell (widget, snapshot, (Cell){ right, UPPER, STATE_WIDTH, ink },
                  pul_status_describe (sample.status));
      paint_cell (widget, snapshot, (Cell){ right, LOWER, STATE_WIDTH, PUL_COLOR_MUTED }, time);
      right -= 2 * GAP;
    }

  int taken = paint_cell (widget, snapshot,
                          (Cell){ right * 2 / 5, UPPER, right - right * 2 / 5, ink, TRUE }, value);
  paint_cell (widget, snapshot, (Cell){ GAP, UPPER, right - taken - 2 * GAP, PUL_COLOR_INK },
              variable->name);
  paint_cell (widget, snapshot, (Cell){ GAP, LOWER, right - GAP, PUL_COLOR_MUTED }, description);
  pul_widget_set_accessible_name (gtk_widget_get_parent (widget), spoken);
}
