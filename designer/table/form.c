/* The settings of a table. Each control writes its own line of the file as it is changed. */

#include "designer/parts/color-picker.h"
#include "designer/table/page.h"
#include "runtime/base/text.h"
#include "widgets/table/keys.h"

static gboolean
is_color (int setting)
{
  return setting >= PUL_SETTING_TONES
         && (setting - PUL_SETTING_TONES) % PUL_N_TONE_PARTS <= PUL_TONE_FONT;
}

static gboolean
is_column (int setting)
{
  return pul_table_setting_get_section (setting) == PUL_SECTION_COLUMNS;
}

/* As R,G,B, which asix reads too, wherever it can be said so. */
static char *
write_color (const PulTablePage *self, const char *text)
{
  const char *named = *text == '$' ? g_hash_table_lookup (
                          pul_library_get_styles (self->page.desk->library)->colors, text + 1)
                                   : NULL;
  const char *plain = named ? named : text;
  PulColor color;

  if (!*plain || !pul_table_color_parse (plain, &color, NULL) || color >> 32
      || (color & 0xFF) != 0xFF)
    return g_strdup (plain);
  return g_strdup_printf ("%u,%u,%u", (guint) (color >> 24), (guint) (color >> 16 & 0xFF),
                          (guint) (color >> 8 & 0xFF));
}

static char *
read_control (const PulTablePage *self, int setting)
{
  GtkWidget *control = self->controls[setting];

  if (GTK_IS_CHECK_BUTTON (control))
    return g_strdup (gtk_check_button_get_active (GTK_CHECK_BUTTON (control)) ? "1" : "0");

  const char *text = gtk_editable_get_text (GTK_EDITABLE (control));
  const char *width =
      is_column (setting)
          ? gtk_editable_get_text (GTK_EDITABLE (self->widths[setting - PUL_SETTING_COLUMNS]))
          : NULL;
  if (width && (*width || strchr (text, ',')))
    return g_strconcat (text, ",", width, NULL);
  return is_color (setting) ? write_color (self, text) : g_strdup (text);
}

static void
on_changed (GtkWidget *control)
{
  PulTablePage *self = (PulTablePage *) pul_page_of (control);
  int setting = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (control), "setting"));

  if (!self || self->is_filling)
    return;

  PulTableFile *file = pul_table_page_get_file (self);
  g_autofree char *value = read_control (self, setting);
  /* What is being typed must not be replaced by the way the file spells it. */
  self->is_filling = TRUE;
  pul_table_file_change (file, pul_table_text_set (file->text, setting, value),
                         GTK_IS_CHECK_BUTTON (control) ? NULL : control);
  self->filled = file->file.version + 1;
  self->is_filling = FALSE;
}

static gboolean
get_switch (const PulTableDefinition *table, int setting)
{
  gboolean is_on = FALSE;

  if (setting < PUL_SETTING_TONES)
    return setting == PUL_SETTING_BAR    ? table->has_headings
           : setting == PUL_SETTING_GRID ? table->has_grid
                                         : table->has_stripes;
  pul_parse_boolean (table->settings[setting].text, &is_on, NULL);
  return is_on;
}

static void
fill_control (PulTablePage *self, const PulTableDefinition *table, int setting)
{
  GtkWidget *control = self->controls[setting];
  const char *text = table->settings[setting].text;
  PulColor color;
  g_autofree char *as_color =
      is_color (setting) && g_ascii_isdigit (*text) && pul_table_color_parse (text, &color, NULL)
          ? pul_color_to_string (color)
          : NULL;

  if (GTK_IS_CHECK_BUTTON (control))
    gtk_check_button_set_active (GTK_CHECK_BUTTON (control), get_switch (table, setting));
  else if (is_column (setting))
    {
      pul_editable_show_text (control, table->headings[setting - PUL_SETTING_COLUMNS]);
      pul_editable_show_text (self->widths[setting - PUL_SETTING_COLUMNS],
                              strchr (text, ',') ? strrchr (text, ',') + 1 : "");
    }
  else
    pul_editable_show_text (control, as_color ? as_color : text);
}

static const char *
find_problem (const PulTablePage *self, guint line)
{
  const GArray *problems = pul_workbench_get_problems (self->page.workbench)->list;

  for (guint i = 0; line && i < problems->len; i++)
    if (g_array_index (problems, PulProblem, i).at.file == self->page.file->path
        && g_array_index (problems, PulProblem, i).at.line == line)
      return g_array_index (problems, PulProblem, i).text;
  return NULL;
}

void
pul_table_form_fill (PulTablePage *self)
{
  const PulTableDefinition *table = pul_table_page_get_file (self)->table;

  if (self->is_filling)
    return;

  self->is_filling = TRUE;
  for (int i = 0; i < PUL_N_TABLE_SETTINGS; i++)
    if (self->controls[i])
      {
        if (self->filled != self->page.file->version + 1)
          fill_control (self, table, i);
        pul_widget_set_css_class (self->controls[i], "error",
                                  find_problem (self, table->settings[i].line) != NULL);
      }
  self->filled = self->page.file->version + 1;
  self->is_filling = FALSE;
}

void
pul_table_form_go_to (PulTablePage *self, int setting)
{
  if (!self->controls[setting])
    return;
  gtk_notebook_set_current_page (self->form, setting < PUL_SETTING_COLUMNS ? 0
                                             : is_column (setting)         ? 1
                                                                           : 2);
  gtk_widget_grab_focus (self->controls[setting]);
}

static GtkWidget *
connect_control (GtkWidget *control, int setting, const char *name)
{
  g_object_set_data (G_OBJECT (control), "setting", GINT_TO_POINTER (setting));
  g_signal_connect (control, GTK_IS_CHECK_BUTTON (control) ? "toggled" : "changed",
                    G_CALLBACK (on_changed), NULL);
  pul_widget_set_accessible_name (control, name);
  return control;
}

static GtkWidget *
new_entry (int setting, const char *name, const char *placeholder)
{
  GtkWidget *entry = pul_narrow_entry_new ();

  gtk_entry_set_placeholder_text (GTK_ENTRY (entry), placeholder);
  return connect_control (entry, setting, name);
}

static void
put_label (GtkGrid *grid, const char *text, int column, int row)
{
  gtk_grid_attach (grid, g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL), column,
                   row, 1, 1);
}

static GtkGrid *
add_tab (PulTablePage *self, const char *title)
{
  GtkGrid *grid =
      g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 10, "margin-start", 10,
                    "margin-end", 10, "margin-top", 8, "margin-bottom", 8, NULL);

  gtk_notebook_append_page (
      self->form,
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", grid, "min-content-height", 220, NULL),
      gtk_label_new (title));
  return grid;
}

static void
build_general (PulTablePage *self, GtkGrid *grid)
{
  const struct
  {
    int setting;
    const char *label;
    const char *placeholder; /* NULL for a switch */
  } fields[] = {
    { PUL_SETTING_TITLE, _ ("Title"), "" },
    { PUL_SETTING_POSITION, _ ("Position"), "x,y" },
    { PUL_SETTING_FORMAT, _ ("Format"), _ ("For variables that have none") },
    { PUL_SETTING_WIDTH, _ ("Width"), _ ("As needed") },
    { PUL_SETTING_ERROR_FORMAT, _ ("Format if not good"), _ ("A format, or a text") },
    { PUL_SETTING_HEIGHT, _ ("Height"), _ ("As needed") },
    { PUL_SETTING_FONT, _ ("Font"), "Inter,15,[Bold]" },
    { PUL_SETTING_DISPLACEMENT, _ ("Spacing, %"), "30" },
    { PUL_SETTING_BAR, _ ("Headings") },
    { PUL_SETTING_STRIPES, _ ("Stripes") },
    { PUL_SETTING_GRID, _ ("Grid") },
  };

  GtkWidget *switches = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 16, NULL);

  for (int i = 0; i < (int) G_N_ELEMENTS (fields); i++)
    if (fields[i].placeholder)
      {
        self->controls[fields[i].setting] =
            new_entry (fields[i].setting, fields[i].label, fields[i].placeholder);
        put_label (grid, fields[i].label, i % 2 * 2, i / 2);
        gtk_grid_attach (grid, self->controls[fields[i].setting], i % 2 * 2 + 1, i / 2, 1, 1);
      }
    else
      self->controls[fields[i].setting] =
          pul_box_add (switches, connect_control (gtk_check_button_new_with_label (fields[i].label),
                                                  fields[i].setting, fields[i].label));
  gtk_grid_attach (grid, switches, 0, 4, 4, 1);
  pul_entry_complete (self->controls[PUL_SETTING_FORMAT], PUL_OFFER_FORMATS, self->page.desk);
}

static void
build_columns (PulTablePage *self, GtkGrid *grid)
{
  put_label (grid, _ ("Heading"), 1, 0);
  put_label (grid, _ ("Width in characters; 0 hides it"), 2, 0);
  for (int i = 0; i < PUL_N_CELLS; i++)
    {
      const char *usual = _ (pul_table_headings[i]);

      put_label (grid, usual, 0, i + 1);
      gtk_grid_attach (grid,
                       self->controls[PUL_SETTING_COLUMNS + i] =
                           new_entry (PUL_SETTING_COLUMNS + i, usual, usual),
                       1, i + 1, 1, 1);
      gtk_grid_attach (
          grid, self->widths[i] = new_entry (PUL_SETTING_COLUMNS + i, _ ("Width"), _ ("As needed")),
          2, i + 1, 1, 1);
    }
}

static void
build_colors (PulTablePage *self, GtkGrid *grid)
{
  const char *tones[] = { _ ("Rows"), _ ("Stripes"),  _ ("Very high"), _ ("High"),
                          _ ("Low"),  _ ("Very low"), _ ("Not good") };
  const char *parts[] = { _ ("Background"), _ ("Lettering"), _ ("Blinks"), _ ("Row's background") };

  for (int part = 0; part < PUL_N_TONE_PARTS; part++)
    put_label (grid, parts[part], part + 1, 0);
  for (int tone = 0; tone < PUL_N_TONES; tone++)
    {
      put_label (grid, tones[tone], 0, tone + 1);
      for (int part = 0;
           part < (tone <= PUL_TONE_STRIPE ? PUL_TONE_DEFAULT_BACKGROUND : PUL_N_TONE_PARTS);
           part++)
        {
          int setting = pul_tone_setting (tone, part);
          g_autofree char *name = g_strconcat (tones[tone], ": ", parts[part], NULL);
          GtkWidget *cell = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked");

          self->controls[setting] = pul_box_add (
              cell, is_color (setting) ? new_entry (setting, name, _ ("The usual colour"))
                                       : connect_control (gtk_check_button_new (), setting, name));
          if (is_color (setting))
            pul_box_add (cell, pul_color_picker_new (self->controls[setting], self->page.desk));
          gtk_grid_attach (grid, cell, part + 1, tone + 1, 1, 1);
        }
    }
}

GtkWidget *
pul_table_form_build (PulTablePage *self)
{
  self->form = g_object_new (GTK_TYPE_NOTEBOOK, "show-border", FALSE, NULL);
  build_general (self, add_tab (self, _ ("Table")));
  build_columns (self, add_tab (self, _ ("Columns")));
  build_colors (self, add_tab (self, _ ("Colours")));
  return GTK_WIDGET (self->form);
}
