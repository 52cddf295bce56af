#include "designer/parts/color-picker.h"

#include "widgets/canvas/canvas.h"
#include "widgets/mask/draw.h"

#define COLUMNS 10

static const char *const palette[] = {
  "#ffffff", "#f1f2f3", "#dfe1e3", "#c3c8cc", "#9aa1a7", "#7a828a", "#5f676e", "#4a5259",
  "#22272b", "#000000", "#d5e6fa", "#cde8e0", "#dcebc9", "#fbeeb8", "#fbdcb8", "#f6caca",
  "#ecd0e7", "#d9d2ee", "#e2d6c4", "#cfdbe6", "#1c71d8", "#1a8a70", "#4e9a2f", "#f5c211",
  "#e66100", "#d62828", "#a61e91", "#613583", "#865e3c", "#7f98b0",
};

typedef struct
{
  GtkWidget *entry;
  const PulDesk *desk;
  GtkPopover *popover;
  GtkCheckButton *second;
} Picker;

static PulColor
read_color (const Picker *self, const char *text)
{
  const char *named =
      *text == '$'
          ? g_hash_table_lookup (pul_library_get_styles (self->desk->library)->colors, text + 1)
          : NULL;
  PulColor color = PUL_COLOR_NONE;
  pul_color_parse (named ? named : text, &color, NULL);
  return color & G_MAXUINT32;
}

/* The halves are the two colours of one that blinks. */
static void
paint (const Picker *self, cairo_t *cr, PulBox box, const char *text)
{
  g_auto (GStrv) halves = g_strsplit (*text ? text : "none", "/", 2);

  pul_draw_box (cr, box, 0, PUL_COLOR_PAPER, PUL_COLOR_NONE, 0);
  pul_draw_line (cr, (PulXY){ box.x, box.y + box.height }, (PulXY){ box.x + box.width, box.y },
                 *text ? PUL_COLOR_ALARM : PUL_COLOR_FAINT, 1);
  pul_draw_box (cr, box, 0, read_color (self, halves[0]), PUL_COLOR_NONE, 0);
  if (halves[1])
    pul_draw_box (cr, (PulBox){ box.width / 2, 0, box.width / 2, box.height }, 0,
                  *halves[1] ? read_color (self, halves[1])
                             : read_color (self, halves[0]) ^ 0xFFFFFF00,
                  PUL_COLOR_NONE, 0);
  pul_draw_box (cr, box, 0, PUL_COLOR_NONE, PUL_COLOR_LINE, 1);
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const Picker *self = data;
  const char *own = g_object_get_data (G_OBJECT (area), "color");
  paint (self, cr, (PulBox){ 0, 0, width, height },
         own ? own : gtk_editable_get_text (GTK_EDITABLE (self->entry)));
}

static GtkWidget *
new_swatch (Picker *self, int size)
{
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", size, "content-height",
                                  size, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_swatch, self, NULL);
  return area;
}

static void
put_color (Picker *self, const char *color)
{
  const char *before = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  g_autofree char *first = g_strndup (before, strcspn (before, "/"));
  g_autofree char *text = gtk_check_button_get_active (self->second) && *first && *color
                              ? g_strconcat (first, "/", color, NULL)
                              : g_strdup (color);

  gtk_popover_popdown (self->popover);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
}

static void
on_clicked (Picker *self, GObject *button)
{
  put_color (self, g_object_get_data (button, "color"));
}

static GtkWidget *
new_choice (Picker *self, const char *color, const char *label)
{
  GtkWidget *button = pul_text_button_new (label, G_CALLBACK (on_clicked), self);
  g_object_set_data_full (G_OBJECT (button), "color", g_strdup (color), g_free);
  if (label)
    return button;

  GtkWidget *swatch = new_swatch (self, 20);
  g_object_set_data (G_OBJECT (swatch), "color", g_object_get_data (G_OBJECT (button), "color"));
  g_object_set (button, "child", swatch, "has-frame", FALSE, NULL);
  gtk_widget_add_css_class (button, "swatch");
  return pul_widget_describe (button, color);
}

static void
on_mixed (GtkWidget *button, int response, GtkColorChooser *dialog)
{
  GdkRGBA rgba;
  gtk_color_chooser_get_rgba (dialog, &rgba);
  g_autofree char *text = pul_color_to_string (pul_color_from_rgba (&rgba));
  if (response == GTK_RESPONSE_OK)
    put_color (g_object_get_data (G_OBJECT (button), "picker"), text);
}

static void
on_other (Picker *self)
{
  GdkRGBA rgba = pul_color_to_rgba (
      read_color (self, gtk_editable_get_text (GTK_EDITABLE (self->entry))) | 0xFF);
  GtkWidget *dialog =
      g_object_new (GTK_TYPE_COLOR_CHOOSER_DIALOG, "title", _ ("Choose a colour"), "transient-for",
                    gtk_widget_get_root (self->entry), "modal", TRUE, "destroy-with-parent", TRUE,
                    "rgba", &rgba, "show-editor", TRUE, NULL);

  gtk_popover_popdown (self->popover);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_mixed),
                           gtk_widget_get_parent (GTK_WIDGET (self->popover)), G_CONNECT_SWAPPED);
  g_signal_connect_after (dialog, "response", G_CALLBACK (gtk_window_destroy), NULL);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
open_picker (GtkMenuButton *button, gpointer data)
{
  Picker *self = data;
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 6, NULL);
  g_autoptr (GList) names =
      g_list_sort (g_hash_table_get_keys (pul_library_get_styles (self->desk->library)->colors),
                   (GCompareFunc) g_strcmp0);
  int count = 0;

  pul_box_add_note (box, _ ("Named colours"), "dim-label");
  GtkGrid *named = pul_box_add (box, gtk_grid_new ());
  for (const GList *name = names; name; name = name->next, count++)
    {
      g_autofree char *text = g_strconcat ("$", name->data, NULL);
      gtk_grid_attach (named, new_choice (self, text, NULL), count % COLUMNS, count / COLUMNS, 1,
                       1);
    }
  pul_box_add_note (box, _ ("Palette"), "dim-label");
  GtkGrid *plain = pul_box_add (box, gtk_grid_new ());
  for (int i = 0; i < (int) G_N_ELEMENTS (palette); i++)
    gtk_grid_attach (plain, new_choice (self, palette[i], NULL), i % COLUMNS, i / COLUMNS, 1, 1);

  GtkWidget *row =
      pul_box_add (box, g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 4, NULL));
  pul_box_add (row, new_choice (self, "", _ ("Automatic")));
  pul_box_add (row, new_choice (self, "none", _ ("None")));
  pul_box_add (row, pul_text_button_new (_ ("Other…"), G_CALLBACK (on_other), self));
  self->second =
      pul_box_add (box, gtk_check_button_new_with_label (_ ("As a second colour, to blink with")));
  self->popover = g_object_new (GTK_TYPE_POPOVER, "child", box, "has-arrow", FALSE, "halign",
                                GTK_ALIGN_END, NULL);
  gtk_menu_button_set_popover (button, GTK_WIDGET (self->popover));
}

GtkWidget *
pul_color_picker_new (GtkWidget *entry, const PulDesk *desk)
{
  Picker *self = g_memdup2 (&(Picker){ entry, desk }, sizeof (Picker));
  GtkWidget *swatch = new_swatch (self, 16);
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "child", swatch, NULL);

  g_object_set_data_full (G_OBJECT (button), "picker", self, g_free);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (button), open_picker, self, NULL);
  g_signal_connect_object (entry, "changed", G_CALLBACK (gtk_widget_queue_draw), swatch,
                           G_CONNECT_SWAPPED);
  return pul_widget_describe (button, _ ("Choose a colour"));
}
