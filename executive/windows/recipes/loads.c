/* The question before a load, and the page that tells what became of each. */
#include "executive/windows/recipes/window-private.h"
#include "runtime/base/moment.h"

typedef struct
{
  PulRecipeWindow *window;
  PulRecipeRecord *recipe;
  GtkWidget *box;
  GtkWidget *behind;
  GtkDropDown *sets;
  GtkWidget *cells;
} Question;

typedef struct
{
  GtkListView *list;
  GtkLabel *headline;
  GtkLabel *details;
  GtkWidget *cells;
} History;

char *
pul_recipe_window_show_present (PulRecipeWindow *self, const PulRecipeSet *set,
                                const PulRecipeField *field, const PulValue *value)
{
  const PulVariable *variable = pul_recipe_set_find_variable (set, field);
  g_auto (PulSample) sample = { 0 };

  if (!variable)
    return g_strdup ("");
  pul_live_table_read (self->station->live, variable->id, &sample);

  g_autofree char *text =
      pul_recipe_say_value (self->language, field, pul_recipe_field_show (field, &sample, FALSE));
  g_auto (PulValue) encoded =
      value ? pul_recipe_field_encode (field, value, variable) : (PulValue){ 0 };
  return g_strconcat (value && pul_sample_is_good (&sample)
                              && !pul_recipe_value_matches (variable, &encoded, &sample.value)
                          ? "≠ "
                          : "",
                      text, NULL);
}

static void
show_question (Question *self)
{
  PulRecipeWindow *window = self->window;
  g_autoptr (GPtrArray) sets = pul_recipe_window_list_sets (window);
  GPtrArray *table = pul_cells_table_new ();
  const PulRecipeBinding *binding;

  window->set = sets->pdata[gtk_drop_down_get_selected (self->sets)];
  pul_cells_table_add (table, _ ("Field"), _ ("Variable"), _ ("In the process"), _ ("Recipe"),
                       NULL);
  for (guint i = 0; (binding = pul_recipe_set_get (window->set, i)); i++)
    {
      g_auto (PulSample) stored = pul_recipe_record_get (self->recipe, binding->field);
      g_auto (PulValue) value = { 0 };
      gboolean fits = pul_recipe_field_accept (binding->field, &stored.value, &value, NULL);
      g_autofree char *heading = pul_recipe_say_heading (window->language, binding->field);
      g_autofree char *present = pul_recipe_window_show_present (
          window, window->set, binding->field, fits ? &value : NULL);
      g_autofree char *wanted = pul_recipe_say_value (
          window->language, binding->field, pul_recipe_record_show (self->recipe, binding->field));

      pul_cells_table_add (table, heading, binding->variable->name, present, wanted, NULL);
    }
  pul_cells_view_show (self->cells, table);
}

void
pul_load_question_tick (GtkWidget *question)
{
  show_question (g_object_get_data (G_OBJECT (question), "question"));
}

static void
on_cancel (Question *self)
{
  PulRecipeWindow *window = self->window;

  gtk_widget_set_sensitive (window->bar, TRUE);
  gtk_widget_show (self->behind);
  gtk_root_set_focus (gtk_widget_get_root (self->box), NULL);
  gtk_box_remove (GTK_BOX (window->body), self->box);
  pul_recipe_window_refresh (window);
}

static void
on_loaded (const PulRecipeRecord *load, gpointer data)
{
  PulRecipeWindow *window = data;

  pul_session_forget_load (window->session, window);
  if (gtk_widget_get_sensitive (window->bar))
    pul_recipe_window_turn_to (window, PUL_RECORDS_LOADS, load->item);
}

static void
on_confirmed (Question *self)
{
  PulRecipeWindow *window = self->window;
  g_autoptr (PulRecipeRecord) recipe = pul_recipe_record_ref (self->recipe);

  on_cancel (self);
  pul_session_load_recipe (window->session, window->table, window->set, recipe, on_loaded, window);
}

static void
free_question (gpointer self)
{
  pul_recipe_record_unref (((Question *) self)->recipe);
  g_free (self);
}

GtkWidget *
pul_load_question_new (PulRecipeWindow *window, const PulRecipeRecord *recipe, GtkWidget *behind)
{
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 8, NULL);
  Question *self = g_memdup2 (&(Question){ window, pul_recipe_record_ref (recipe), box, behind },
                              sizeof (Question));
  g_autofree char *text = g_strdup_printf (_ ("Load “%s”, version %d, into the process?"),
                                           recipe->name, (int) recipe->version);
  g_autoptr (GPtrArray) sets = pul_recipe_window_list_sets (window);
  GtkStringList *names = gtk_string_list_new (NULL);
  guint index = 0;

  g_object_set_data_full (G_OBJECT (box), "question", self, free_question);
  pul_box_add_note (box, text, "headline");
  for (guint i = 0; i < sets->len; i++)
    gtk_string_list_append (names, ((PulRecipeSet *) sets->pdata[i])->name);
  g_ptr_array_find (sets, window->set, &index);
  self->sets = g_object_new (GTK_TYPE_DROP_DOWN, NULL);
  pul_recipe_window_fill_choice (window, self->sets, names, index);
  gtk_widget_set_visible (pul_box_add_row (box, _ ("Variable set"), 150, GTK_WIDGET (self->sets)),
                          sets->len > 1);
  g_signal_connect_swapped (self->sets, "notify::selected", G_CALLBACK (show_question), self);
  self->cells = pul_box_add (box, pul_cells_view_new ());

  /* Cancel lies where the button that asked did, so a double tap loads nothing. */
  GtkWidget *buttons =
      pul_box_add (box, g_object_new (GTK_TYPE_BOX, "spacing", 12, "halign", GTK_ALIGN_END,
                                      "homogeneous", TRUE, "width-request", 320, NULL));
  gtk_widget_add_css_class (
      pul_box_add (buttons, pul_text_button_new (_ ("Load now"), G_CALLBACK (on_confirmed), self)),
      "suggested-action");
  pul_box_add (buttons, pul_text_button_new (_ ("Cancel"), G_CALLBACK (on_cancel), self));
  gtk_widget_set_sensitive (window->bar, FALSE);
  gtk_widget_hide (behind);
  show_question (self);
  return box;
}

static GPtrArray *
make_report (const PulRecipeWindow *window, const PulRecipeRecord *load)
{
  GPtrArray *table = pul_cells_table_new ();
  const PulRecipeCell *cell;

  pul_cells_table_add (table, _ ("Field"), _ ("Recipe"), _ ("Read back"), _ ("Outcome"), NULL);
  for (guint i = 0; load && (cell = pul_recipe_record_get_cell (load, i)); i++)
    {
      const PulRecipeField *field = pul_recipe_table_find_field (window->table, cell->key, NULL);
      g_autofree char *heading =
          field ? pul_recipe_say_heading (window->language, field) : g_strdup (cell->key);
      g_autofree char *value =
          field ? pul_recipe_say_value (window->language, field,
                                        pul_recipe_field_spell (field, &cell->sample.value))
                : pul_value_to_string (&cell->sample.value);
      g_autofree char *found =
          field ? pul_recipe_say_value (window->language, field,
                                        pul_recipe_field_spell (field, &cell->read_back))
                : pul_value_to_string (&cell->read_back);
      g_autofree char *outcome = g_strconcat (
          cell->outcome == PUL_FIELD_VERIFIED                                       ? "✓ "
          : cell->outcome == PUL_FIELD_UNKNOWN || cell->outcome == PUL_FIELD_UNREAD ? "? "
                                                                                    : "✗ ",
          _ (pul_field_outcome_labels[cell->outcome]), cell->detail ? " – " : NULL, cell->detail,
          NULL);

      pul_cells_table_add (table, heading, value, found, outcome, NULL);
    }
  return table;
}

static void
show_records (PulRecipeWindow *window)
{
  History *self = window->page;
  const PulRecipeRecord *load = NULL;

  for (guint i = 0; i < window->records->len; i++)
    if (!i || ((PulRecipeRecord *) window->records->pdata[i])->item == window->chosen)
      load = window->records->pdata[i];
  window->chosen = load ? load->item : 0;

  g_autofree char *status =
      load ? pul_recipe_record_show (load, window->table->constants[PUL_CONSTANT_STATUS])
           : g_strdup (_ ("Nothing has been loaded"));
  g_autofree char *what =
      load ? g_strdup_printf (_ ("Recipe “%s” into %s"), load->name, load->target) : NULL;
  g_autofree char *details = load
                                 ? g_strdup_printf ("%s · %s %d%s%s%s%s", what, _ ("version"),
                                                    (int) load->version, *load->user ? " · " : "",
                                                    load->user, *load->note ? "\n" : "", load->note)
                                 : NULL;
  pul_label_show_marked (self->headline, status);
  pul_label_show_text (self->details, details);
  pul_cells_view_show (self->cells, make_report (window, load));
  pul_rows_set_count (self->list, window->records->len);
}

static void
activate_row (gpointer data, guint index)
{
  PulRecipeWindow *window = data;

  window->chosen = ((PulRecipeRecord *) window->records->pdata[index])->item;
  show_records (window);
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  const PulRecipeWindow *window = data;

  if (index >= window->records->len)
    return;

  const PulRecipeRecord *load = window->records->pdata[index];
  g_autofree char *title =
      g_strconcat (load->status == PUL_LOAD_DONE ? "✓ " : "✗ ", load->name, NULL);
  g_autofree char *time = pul_time_format (load->time, window->table->zone, "%Y-%m-%d %H:%M:%S");
  g_autofree char *detail = g_strjoin (" · ", time, load->target, NULL);
  pul_two_lines_show (row, title, detail);
  pul_widget_set_css_class (row, "current", load->item == window->chosen);
}

static void
build (PulRecipeWindow *window)
{
  static const PulRowsClass rows = { pul_two_lines_new, show_row, activate_row };
  History *self = window->page;
  GtkWidget *both = pul_box_add (window->body, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 10, NULL));

  pul_recipe_window_add_list (window, both, &rows, &self->list);
  GtkWidget *report = pul_box_add (both, pul_box_new (GTK_ORIENTATION_VERTICAL, 6, NULL));
  self->headline = pul_box_add_note (report, " ", "headline");
  self->details = pul_box_add_note (report, NULL, NULL);
  self->cells = pul_box_add (report, pul_cells_view_new ());
}

const PulRecipePageClass pul_loads_page_class = { sizeof (History), build, show_records };
