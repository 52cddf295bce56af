#include "executive/windows/recipes/cells.h"

#define WIDEST 250
#define MARGINS 20 /* as in the style */

typedef struct
{
  GPtrArray *table;
  GArray *widths;
  GtkWidget *titles;
  GtkListView *list;
} View;

char *
pul_recipe_say_heading (const PulLanguage *language, const PulRecipeField *field)
{
  PulRecipeField said = *field;

  if (!field->constant)
    said.title = pul_translate (language, PUL_TEXTS_RECIPE, field->title);
  said.unit = pul_translate (language, PUL_TEXTS_RECIPE, field->unit);
  return pul_recipe_field_get_heading (&said);
}

char *
pul_recipe_say_value (const PulLanguage *language, const PulRecipeField *field, char *text)
{
  g_autofree char *taken = text;

  return g_strdup (field->choices ? pul_translate (language, PUL_TEXTS_RECIPE, taken) : taken);
}

GPtrArray *
pul_cells_table_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
}

void
pul_cells_table_add (GPtrArray *table, const char *first, ...)
{
  g_autoptr (GStrvBuilder) row = g_strv_builder_new ();
  va_list texts;

  va_start (texts, first);
  for (const char *text = first; text; text = va_arg (texts, const char *))
    g_strv_builder_add (row, text);
  va_end (texts);
  g_ptr_array_add (table, g_strv_builder_end (row));
}

GPtrArray *
pul_cells_table_of_records (const PulLanguage *language, const GPtrArray *columns,
                            const GPtrArray *records)
{
  GPtrArray *table = pul_cells_table_new ();

  for (guint row = 0; row <= records->len; row++)
    {
      char **texts = g_new0 (char *, columns->len + 1);

      for (guint i = 0; i < columns->len; i++)
        texts[i] = row ? pul_recipe_say_value (
                       language, columns->pdata[i],
                       pul_recipe_record_show (records->pdata[row - 1], columns->pdata[i]))
                       : pul_recipe_say_heading (language, columns->pdata[i]);
      g_ptr_array_add (table, texts);
    }
  return table;
}

void
pul_label_show_marked (GtkLabel *label, const char *text)
{
  if (strcmp (gtk_label_get_text (label), text) != 0)
    gtk_label_set_text (label, text);
  pul_widget_set_css_class (label, "wrong",
                            g_str_has_prefix (text, "? ") || g_str_has_prefix (text, "✗ "));
  pul_widget_set_css_class (label, "different", g_str_has_prefix (text, "≠ "));
}

static void
fill_row (const View *self, GtkWidget *row, char **texts)
{
  GtkWidget *label = gtk_widget_get_first_child (row);

  for (guint i = 0; texts[i]; i++, label = gtk_widget_get_next_sibling (label))
    {
      if (!label)
        gtk_grid_attach (GTK_GRID (row),
                         label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "wrap", TRUE,
                                               "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                                               1, NULL),
                         (int) i, 0, 1, 1);
      pul_label_show_marked (GTK_LABEL (label), texts[i]);
      gtk_widget_set_size_request (label, g_array_index (self->widths, int, i) + MARGINS, -1);
    }
  while (label && gtk_widget_get_parent (label))
    {
      GtkWidget *next = gtk_widget_get_next_sibling (label);

      gtk_grid_remove (GTK_GRID (row), label);
      label = next;
    }
}

/* A box would widen a label that wraps, and put the next value beneath another title. */
static GtkWidget *
build_row (gpointer unused)
{
  return gtk_grid_new ();
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  const View *self = data;

  if (index + 1 < self->table->len)
    fill_row (self, row, self->table->pdata[index + 1]);
}

/* A title may wrap. A column never narrows, so live values do not make the others jump. */
static void
measure (View *self, GtkWidget *view)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (view, NULL);
  g_autoptr (PangoAttrList) bold =
      pango_attr_list_from_string ("0 -1 weight bold, 0 -1 font-features \"tnum\"");
  char **titles = self->table->pdata[0];

  pango_layout_set_attributes (layout, bold);
  g_array_set_size (self->widths, g_strv_length (titles));
  for (guint i = 0; titles[i]; i++)
    {
      const char *longest = "";
      int title_width;
      int width;

      for (guint row = 1; row < self->table->len; row++)
        if (strlen (((char **) self->table->pdata[row])[i]) > strlen (longest))
          longest = ((char **) self->table->pdata[row])[i];
      pango_layout_set_text (layout, titles[i], -1);
      pango_layout_get_pixel_size (layout, &title_width, NULL);
      pango_layout_set_text (layout, longest, -1);
      pango_layout_get_pixel_size (layout, &width, NULL);
      width = MAX (MIN (width, WIDEST), MIN (title_width, 120)) + 4;
      g_array_index (self->widths, int, i) = MAX (g_array_index (self->widths, int, i), width);
    }
}

void
pul_cells_view_show (GtkWidget *view, GPtrArray *table)
{
  View *self = g_object_get_data (G_OBJECT (view), "cells");

  g_ptr_array_unref (self->table);
  self->table = table;
  measure (self, view);
  fill_row (self, self->titles, table->pdata[0]);
  pul_rows_set_count (self->list, table->len - 1);
}

static void
free_view (gpointer data)
{
  g_autofree View *self = data;

  g_ptr_array_unref (self->table);
  g_array_unref (self->widths);
}

GtkWidget *
pul_cells_view_new (void)
{
  static const PulRowsClass rows = { build_row, show_row };
  View *self = g_memdup2 (
      &(View){ pul_cells_table_new (), g_array_new (FALSE, TRUE, sizeof (int)) }, sizeof (View));
  GtkWidget *both = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "cells");
  GtkWidget *view =
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", both, "vscrollbar-policy", GTK_POLICY_NEVER,
                    "overlay-scrolling", FALSE, "hexpand", TRUE, "vexpand", TRUE, NULL);

  self->titles = pul_box_add (both, build_row (NULL));
  gtk_widget_add_css_class (self->titles, "titles");
  pul_box_add (both, pul_scroller_new (GTK_WIDGET (self->list = pul_rows_new (&rows, self))));
  g_object_set_data_full (G_OBJECT (view), "cells", self, free_view);
  return view;
}
