/* The page of recipes: their list, and the fields of one beside what it is compared with. */
#include "executive/windows/recipes/window-private.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <math.h>

#define MAX_VERSIONS 500

typedef struct
{
  GtkWidget *control; /* an entry; or a list, whose first item is for no value */
  GtkLabel *other;
  PulValue stored;
} Row;

typedef struct
{
  GPtrArray *versions; /* newest first; empty for a recipe that has not been saved */
  GPtrArray *sets;
  GPtrArray *others; /* the records that follow those among the comparisons */
  Row *rows;
  guint n_rows;
  gboolean changed;
  gboolean removal_armed;

  GtkWidget *both;
  GtkWidget *side;
  GtkListView *list;
  GtkWidget *form;
  GtkEditable *name;
  GtkEditable *note;
  GtkDropDown *version;
  GtkDropDown *comparison;
  GtkWidget *read;
  GtkWidget *copy;
  GtkWidget *remove;
  GtkWidget *discard;
  GtkWidget *save;
  GtkWidget *load;
} Editor;

/* NULL for a new one. */
static const PulRecipeRecord *
get_shown (const Editor *self)
{
  guint index = gtk_drop_down_get_selected (self->version);

  return index < self->versions->len ? self->versions->pdata[index] : NULL;
}

static gboolean
shows_the_past (const Editor *self)
{
  return get_shown (self)
         && (get_shown (self) != self->versions->pdata[0]
             || get_shown (self)->status == PUL_RECIPE_DELETED);
}

/* Not yet checked. What has not been touched stays exactly as it was. */
static PulValue
get_typed (const Row *row, const PulRecipeField *field)
{
  if (GTK_IS_DROP_DOWN (row->control))
    {
      guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (row->control));

      return !index           ? (PulValue){ 0 }
             : field->choices ? pul_value_text (field->choices[index - 1])
                              : pul_value_int (index - 1);
    }

  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (row->control)));
  g_autofree char *before = pul_recipe_field_spell (field, &row->stored);
  if (row->stored.kind && strcmp (text, before) == 0)
    return pul_value_copy (&row->stored);
  return pul_value_text (field->type <= PUL_RECIPE_INTEGER
                             ? g_strdelimit (pul_trim (text), ",", '.')
                             : pul_trim (text));
}

/* Takes @value. */
static void
put_value (Row *row, const PulRecipeField *field, PulValue value)
{
  g_autofree char *text = pul_recipe_field_spell (field, &value);
  guint index = !field->choices && strcmp (text, "0") == 0   ? 1
                : !field->choices && strcmp (text, "1") == 0 ? 2
                                                             : 0;

  pul_value_take (&row->stored, value);
  for (guint i = 0; field->choices && field->choices[i]; i++)
    if (strcmp (field->choices[i], text) == 0)
      index = i + 1;
  if (GTK_IS_DROP_DOWN (row->control))
    gtk_drop_down_set_selected (GTK_DROP_DOWN (row->control), index);
  else
    gtk_editable_set_text (GTK_EDITABLE (row->control), text);
}

static char *
show_other (const PulLanguage *language, const PulRecipeRecord *other, const PulRecipeField *field,
            const PulValue *value)
{
  g_auto (PulSample) sample = pul_recipe_record_get (other, field);
  g_autofree char *text =
      pul_recipe_say_value (language, field, pul_recipe_record_show (other, field));
  g_autofree char *theirs = pul_recipe_field_spell (field, &sample.value);
  g_autofree char *ours = pul_recipe_field_spell (field, value);

  return g_strconcat (pul_sample_is_good (&sample) && strcmp (theirs, ours) != 0 ? "≠ " : "", text,
                      NULL);
}

static void
compare (PulRecipeWindow *window)
{
  Editor *self = window->page;
  guint index = gtk_drop_down_get_selected (self->comparison);

  for (guint i = 0; i < self->n_rows; i++)
    {
      const PulRecipeField *field = window->table->fields->pdata[i];
      g_auto (PulValue) typed = get_typed (&self->rows[i], field);
      g_auto (PulValue) value = { 0 };
      gboolean fits = pul_recipe_field_accept (field, &typed, &value, NULL);
      g_autofree char *text =
          index < self->sets->len ? pul_recipe_window_show_present (
              window, self->sets->pdata[index], field, fits ? &value : NULL)
          : index - self->sets->len < self->others->len ? show_other (
                window->language, self->others->pdata[index - self->sets->len], field, &typed)
                                                        : g_strdup ("");

      pul_label_show_marked (self->rows[i].other, text);
      pul_widget_set_css_class (self->rows[i].control, "error",
                                !fits && (get_shown (self) || self->changed));
    }
}

/* While there are changes, nothing that would lose them can be pressed. */
static void
show_state (PulRecipeWindow *window)
{
  Editor *self = window->page;
  gboolean is_stored = get_shown (self) && !self->changed;

  self->removal_armed = FALSE;
  gtk_widget_set_sensitive (window->bar, !self->changed);
  gtk_widget_set_sensitive (self->side, !self->changed);
  g_object_set (self->version, "visible", self->versions->len > 0, "sensitive", !self->changed,
                NULL);
  g_object_set (self->read, "visible", self->sets->len > 0, "sensitive",
                gtk_drop_down_get_selected (self->comparison) < self->sets->len, NULL);
  gtk_widget_set_visible (self->copy, is_stored);
  g_object_set (self->remove, "visible", is_stored && !shows_the_past (self), "label", _ ("Delete"),
                NULL);
  gtk_widget_set_visible (self->discard, self->changed);
  g_object_set (self->save, "visible", !is_stored || shows_the_past (self), "label",
                shows_the_past (self) ? _ ("Restore") : _ ("Save"), NULL);
  gtk_widget_set_visible (self->load, is_stored && !shows_the_past (self) && self->sets->len);
  compare (window);
}

static void
on_changed (PulRecipeWindow *window)
{
  if (window->filling)
    return;
  ((Editor *) window->page)->changed = TRUE;
  show_state (window);
}

static char *
name_version (const PulRecipeWindow *window, const PulRecipeRecord *record)
{
  g_autofree char *time = pul_time_format (record->time, window->table->zone, "%Y-%m-%d %H:%M");

  return g_strdup_printf ("%" G_GINT64_FORMAT ". %s %s%s%s", record->version,
                          _ (pul_recipe_status_labels[record->status]), time,
                          *record->user ? ", " : "", record->user);
}

static void
list_comparisons (PulRecipeWindow *window)
{
  Editor *self = window->page;
  GtkStringList *labels = gtk_string_list_new (NULL);
  guint before = gtk_drop_down_get_selected (self->comparison) - self->sets->len;
  gint64 kept =
      before < self->others->len ? ((PulRecipeRecord *) self->others->pdata[before])->id : 0;
  guint selected = 0;

  g_ptr_array_find (self->sets, window->set, &selected);
  g_ptr_array_set_size (self->others, 0);
  for (guint i = 0; i < self->sets->len; i++)
    gtk_string_list_take (labels,
                          self->sets->len == 1
                              ? g_strdup (_ ("In the process"))
                              : g_strdup_printf ("%s: %s", _ ("In the process"),
                                                 ((PulRecipeSet *) self->sets->pdata[i])->name));
  for (guint i = 0; i < self->versions->len + window->records->len; i++)
    {
      gboolean is_version = i < self->versions->len;
      const PulRecipeRecord *other =
          is_version ? self->versions->pdata[i] : window->records->pdata[i - self->versions->len];

      if (is_version ? self->versions->len == 1 : other->item == window->chosen)
        continue;
      if (other->id == kept)
        selected = self->sets->len + self->others->len;
      gtk_string_list_take (labels, is_version ? g_strdup_printf ("%s %" G_GINT64_FORMAT,
                                                                  _ ("Version"), other->version)
                                               : g_strdup (other->name));
      g_ptr_array_add (self->others, pul_recipe_record_ref (other));
    }
  pul_recipe_window_fill_choice (window, self->comparison, labels, selected);
}

static void
show_version (PulRecipeWindow *window)
{
  Editor *self = window->page;

  if (window->filling)
    return;

  const PulRecipeRecord *shown = get_shown (self);
  window->filling = TRUE;
  gtk_editable_set_text (self->name, shown ? shown->name : "");
  gtk_editable_set_text (self->note, shown ? shown->note : "");
  for (guint i = 0; i < self->n_rows; i++)
    {
      const PulRecipeField *field = window->table->fields->pdata[i];

      put_value (&self->rows[i], field,
                 shown ? pul_recipe_record_get (shown, field).value
                       : pul_value_copy (&field->initial));
    }
  window->filling = self->changed = FALSE;
  show_state (window);
}

/* Takes @versions. */
static void
take_versions (PulRecipeWindow *window, GPtrArray *versions)
{
  Editor *self = window->page;
  GtkStringList *labels = gtk_string_list_new (NULL);

  g_ptr_array_unref (self->versions);
  self->versions = versions;
  for (guint i = 0; i < versions->len; i++)
    gtk_string_list_take (labels, name_version (window, versions->pdata[i]));
  pul_recipe_window_fill_choice (window, self->version, labels, 0);
  list_comparisons (window);
  pul_rows_set_count (self->list, window->records->len);
}

static void
on_versions (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulRecipeWindow *window = data;
  g_autoptr (GPtrArray) versions = pul_recipe_window_take_result (window, result);
  Editor *self = versions ? window->page : NULL;
  const PulRecipeRecord *latest = versions && versions->len ? versions->pdata[0] : NULL;

  if (!latest || self->changed || latest->item != window->chosen)
    return;
  gtk_widget_set_sensitive (self->form, TRUE);
  if (self->versions->len && ((PulRecipeRecord *) self->versions->pdata[0])->id == latest->id)
    return;
  take_versions (window, g_steal_pointer (&versions));
  show_version (window);
}

/* Until the chosen one is shown, no button acts on the one before it. */
static void
choose (PulRecipeWindow *window, gint64 item)
{
  Editor *self = window->page;

  /* An entry that is made insensitive while it has the focus goes on blinking. */
  if (item != window->chosen && gtk_widget_get_focus_child (self->form))
    gtk_root_set_focus (gtk_widget_get_root (self->form), NULL);
  if (!item || item != window->chosen)
    gtk_widget_set_sensitive (self->form, !item);
  window->chosen = item;
  pul_rows_set_count (self->list, window->records->len);
  if (item)
    pul_station_order_recipes (
        window->station,
        &(PulRecipeOrder){ PUL_RECIPE_ORDER_SEARCH, window->table,
                           .search = { window->table, PUL_RECORDS_RECIPES, .descending = TRUE,
                                       .above = item - 1, .below = item + 1, .deleted = TRUE,
                                       .versions = TRUE, .limit = MAX_VERSIONS } },
        window->page_ending, on_versions, window);
  else
    {
      take_versions (window, pul_recipe_records_new ());
      show_version (window);
    }
}

static void
show_records (PulRecipeWindow *window)
{
  Editor *self = window->page;
  gint64 item = 0;

  for (guint i = 0; i < window->records->len; i++)
    if (!i || ((PulRecipeRecord *) window->records->pdata[i])->item == window->chosen)
      item = ((PulRecipeRecord *) window->records->pdata[i])->item;
  pul_rows_set_count (self->list, window->records->len);
  if (!self->changed && gtk_widget_get_visible (self->both))
    choose (window, item);
}

static void
activate_row (gpointer data, guint index)
{
  PulRecipeWindow *window = data;

  pul_recipe_window_tell (window, NULL, FALSE);
  choose (window, ((PulRecipeRecord *) window->records->pdata[index])->item);
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  const PulRecipeWindow *window = data;
  const PulRecipeRecord *record =
      index < window->records->len ? window->records->pdata[index] : NULL;

  if (record)
    pul_two_lines_show (row, record->name,
                        record->status == PUL_RECIPE_DELETED ? _ ("Deleted") : record->note);
  pul_widget_set_css_class (row, "current", record && record->item == window->chosen);
}

static void
on_stored (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulRecipeWindow *window = data;
  g_autoptr (GPtrArray) records = pul_recipe_window_take_result (window, result);

  if (!records)
    return;
  pul_recipe_window_tell (window,
                          ((PulRecipeRecord *) records->pdata[0])->status == PUL_RECIPE_DELETED
                              ? _ ("Deleted")
                              : _ ("Saved"),
                          FALSE);
  window->chosen = ((PulRecipeRecord *) records->pdata[0])->item;
  ((Editor *) window->page)->changed = FALSE;
  take_versions (window, pul_recipe_records_new ());
  pul_recipe_window_refresh (window);
}

/* Takes @draft. */
static void
store (PulRecipeWindow *window, PulRecipeRecord *draft)
{
  g_autoptr (GPtrArray) drafts = pul_recipe_records_new ();

  g_ptr_array_add (drafts, draft);
  pul_station_order_recipes (window->station,
                             &(PulRecipeOrder){ PUL_RECIPE_ORDER_EDIT, window->table,
                                                *pul_session_get_operator (window->session),
                                                .records = drafts },
                             window->page_ending, on_stored, window);
  pul_session_offer_level (window->session, window->table->edit_level);
}

static void
on_save (PulRecipeWindow *window)
{
  Editor *self = window->page;
  g_autofree char *name = g_strdup (gtk_editable_get_text (self->name));
  PulRecipeRecord *draft = pul_recipe_record_new (PUL_RECORDS_RECIPES, pul_trim (name),
                                                  gtk_editable_get_text (self->note));

  if (self->versions->len)
    {
      draft->item = ((PulRecipeRecord *) self->versions->pdata[0])->item;
      draft->version = ((PulRecipeRecord *) self->versions->pdata[0])->version;
      draft->status = shows_the_past (self) ? PUL_RECIPE_RESTORED : PUL_RECIPE_CHANGED;
    }
  for (guint i = 0; i < self->n_rows; i++)
    {
      const PulRecipeField *field = window->table->fields->pdata[i];
      g_auto (PulSample) sample = { get_typed (&self->rows[i], field), .status = PUL_STATUS_GOOD };

      pul_recipe_record_add (draft, field->key, &sample);
    }
  store (window, draft);
}

static void
on_remove (PulRecipeWindow *window)
{
  Editor *self = window->page;

  self->removal_armed = !self->removal_armed;
  gtk_button_set_label (GTK_BUTTON (self->remove),
                        self->removal_armed ? _ ("Really delete") : _ ("Delete"));
  if (self->removal_armed)
    return;

  PulRecipeRecord *draft = pul_recipe_record_new_after (get_shown (self));
  draft->status = PUL_RECIPE_DELETED;
  store (window, draft);
}

/* What is shown becomes the start of a new recipe. */
static void
on_copy (PulRecipeWindow *window)
{
  Editor *self = window->page;

  window->chosen = 0;
  take_versions (window, pul_recipe_records_new ());
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
  gtk_editable_set_text (self->name, "");
  pul_recipe_window_tell (window, NULL, FALSE);
  on_changed (window);
}

static void
on_new (PulRecipeWindow *window)
{
  choose (window, 0);
  on_copy (window);
}

static void
on_discard (PulRecipeWindow *window)
{
  pul_recipe_window_tell (window, NULL, FALSE);
  show_version (window);
  show_records (window);
}

/* All or nothing. */
static void
on_read (PulRecipeWindow *window)
{
  Editor *self = window->page;
  g_autoptr (PulRecipeRecord) read = pul_recipe_record_new (PUL_RECORDS_RECIPES, "", "");
  g_autoptr (GError) error = NULL;
  const PulRecipeBinding *binding;

  for (guint i = 0; !error && (binding = pul_recipe_set_get (window->set, i)); i++)
    {
      g_auto (PulSample) sample = { 0 };

      pul_live_table_read (window->station->live, binding->variable->id, &sample);
      if (!pul_sample_is_good (&sample))
        pul_set_error (&error, _ ("“%s” has no good value"), binding->variable->name);
      else if (!pul_recipe_field_convert (
                   binding->field, &sample.value,
                   &pul_recipe_record_add (read, binding->field->key, &sample)->read_back, &error))
        g_prefix_error (&error, "%s: ", binding->field->title);
    }
  if (error)
    g_prefix_error (&error, "%s: ", _ ("Nothing was read"));
  pul_recipe_window_tell (window, error ? error->message : NULL, TRUE);
  for (guint i = 0; !error && (binding = pul_recipe_set_get (window->set, i)); i++)
    put_value (&self->rows[binding->field->index], binding->field,
               pul_value_copy (&pul_recipe_record_get_cell (read, i)->read_back));
}

static void
on_load (PulRecipeWindow *window)
{
  Editor *self = window->page;

  pul_recipe_window_tell (window, NULL, FALSE);
  pul_box_add (window->body, pul_load_question_new (window, get_shown (self), self->both));
}

static void
on_comparison_chosen (PulRecipeWindow *window)
{
  Editor *self = window->page;

  if (window->filling)
    return;
  if (gtk_drop_down_get_selected (self->comparison) < self->sets->len)
    window->set = self->sets->pdata[gtk_drop_down_get_selected (self->comparison)];
  show_state (window);
}

static void
on_deleted_toggled (PulRecipeWindow *window)
{
  window->with_deleted = !window->with_deleted;
  pul_recipe_window_refresh (window);
}

static char *
describe_range (const PulRecipeField *field)
{
  char min[PUL_NUMBER_TEXT_SIZE];
  char max[PUL_NUMBER_TEXT_SIZE];
  gboolean has_min = !isnan (field->min);
  gboolean has_max = !isnan (field->max);

  return g_strconcat (has_min && has_max ? ""
                      : has_min          ? "≥ "
                      : has_max          ? "≤ "
                                         : "",
                      has_min ? pul_number_to_text (field->min, FALSE, min) : "",
                      has_min && has_max ? " … " : "",
                      has_max ? pul_number_to_text (field->max, FALSE, max) : "", NULL);
}

static GtkWidget *
make_control (PulRecipeWindow *window, const PulRecipeField *field)
{
  if (field->type != PUL_RECIPE_CHOICE && field->type != PUL_RECIPE_BOOLEAN)
    {
      GtkWidget *entry = g_object_new (
          GTK_TYPE_ENTRY, "width-chars", 6, "max-length", PUL_MAX_RECIPE_TEXT, "input-purpose",
          field->type <= PUL_RECIPE_INTEGER ? GTK_INPUT_PURPOSE_NUMBER
                                            : GTK_INPUT_PURPOSE_FREE_FORM,
          "placeholder-text",
          field->type == PUL_RECIPE_TIME ? "2026-01-05 08:00"
          : field->constant              ? ""
                            : pul_translate (window->language, PUL_TEXTS_RECIPE, field->title),
          NULL);

      g_signal_connect_swapped (entry, "changed", G_CALLBACK (on_changed), window);
      return entry;
    }

  GtkStringList *labels = gtk_string_list_new ((const char *[]){ "?", NULL });
  if (!field->choices)
    gtk_string_list_splice (labels, 1, 0, (const char *const[]){ _ ("No"), _ ("Yes"), NULL });
  for (guint i = 0; field->choices && field->choices[i]; i++)
    gtk_string_list_append (labels,
                            pul_translate (window->language, PUL_TEXTS_RECIPE, field->choices[i]));
  GtkWidget *list = pul_drop_down_new (labels);
  g_signal_connect_swapped (list, "notify::selected", G_CALLBACK (on_changed), window);
  return list;
}

static gpointer
attach_label (GtkGrid *grid, const char *text, int column, int row)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 22, NULL);

  gtk_grid_attach (grid, label, column, row, 1, 1);
  return label;
}

static GtkWidget *
attach_field (PulRecipeWindow *window, GtkGrid *grid, const PulRecipeField *field, int row,
              int width)
{
  g_autofree char *heading = pul_recipe_say_heading (window->language, field);
  GtkWidget *control = make_control (window, field);

  attach_label (grid, heading, 0, row);
  pul_widget_set_accessible_name (control, heading);
  gtk_widget_set_hexpand (control, TRUE);
  gtk_grid_attach (grid, control, 1, row, width, 1);
  return control;
}

static GtkWidget *
build_fields (PulRecipeWindow *window)
{
  Editor *self = window->page;
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 12,
                                "css-classes", (const char *[]){ "fields", NULL }, NULL);

  self->comparison = GTK_DROP_DOWN (pul_drop_down_new (gtk_string_list_new (NULL)));
  gtk_widget_set_size_request (GTK_WIDGET (self->comparison), 190, -1);
  pul_widget_describe (self->comparison, _ ("Compare with"));
  g_signal_connect_swapped (self->comparison, "notify::selected", G_CALLBACK (on_comparison_chosen),
                            window);
  self->name =
      GTK_EDITABLE (attach_field (window, grid, window->table->constants[PUL_CONSTANT_NAME], 0, 2));
  gtk_grid_attach (grid, GTK_WIDGET (self->comparison), 3, 0, 1, 1);
  for (int i = 0; i < (int) self->n_rows; i++)
    {
      g_autofree char *range = describe_range (window->table->fields->pdata[i]);

      self->rows[i].control =
          attach_field (window, grid, window->table->fields->pdata[i], i + 1, *range ? 1 : 2);
      if (*range)
        g_object_set (attach_label (grid, range, 2, i + 1), "wrap", FALSE, "css-classes",
                      (const char *[]){ "range", NULL }, NULL);
      self->rows[i].other = attach_label (grid, "", 3, i + 1);
      g_object_set (self->rows[i].other, "max-width-chars", 1, "margin-start", 10, NULL);
    }
  self->note = GTK_EDITABLE (attach_field (
      window, grid, window->table->constants[PUL_CONSTANT_NOTE], (int) self->n_rows + 1, 3));
  return pul_scroller_new (GTK_WIDGET (grid));
}

static GtkWidget *
add_button (PulRecipeWindow *window, GtkWidget *box, const char *label,
            void (*clicked) (PulRecipeWindow *))
{
  return pul_box_add (box, pul_text_button_new (label, G_CALLBACK (clicked), window));
}

static void
build (PulRecipeWindow *window)
{
  static const PulRowsClass rows = { pul_two_lines_new, show_row, activate_row };
  Editor *self = window->page;

  *self = (Editor){ pul_recipe_records_new (), pul_recipe_window_list_sets (window),
                    pul_recipe_records_new (), g_new0 (Row, window->table->fields->len),
                    window->table->fields->len };
  self->both = pul_box_add (window->body, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 10, NULL));
  self->side = pul_recipe_window_add_list (window, self->both, &rows, &self->list);

  GtkWidget *buttons = pul_box_add (self->side, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL));
  gtk_widget_set_hexpand (add_button (window, buttons, _ ("New recipe"), on_new), TRUE);
  g_signal_connect_swapped (
      pul_box_add (buttons, gtk_toggle_button_new_with_label (_ ("Deleted too"))), "toggled",
      G_CALLBACK (on_deleted_toggled), window);

  self->form = pul_box_add (self->both,
                            g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                          "spacing", 6, "hexpand", TRUE, "sensitive", FALSE, NULL));
  self->version = pul_box_add (self->form, pul_drop_down_new (gtk_string_list_new (NULL)));
  pul_widget_set_accessible_name (self->version, _ ("Version"));
  g_signal_connect_swapped (self->version, "notify::selected", G_CALLBACK (show_version), window);
  pul_box_add (self->form, build_fields (window));

  buttons = pul_box_add (self->form, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL));
  self->read = add_button (window, buttons, _ ("Read from the process"), on_read);
  self->copy = add_button (window, buttons, _ ("Copy"), on_copy);
  self->remove = add_button (window, buttons, _ ("Delete"), on_remove);
  pul_row_add_label (buttons, 0, NULL);
  self->discard = add_button (window, buttons, _ ("Discard"), on_discard);
  gtk_widget_add_css_class (self->save = add_button (window, buttons, _ ("Save"), on_save),
                            "suggested-action");
  gtk_widget_add_css_class (self->load = add_button (window, buttons, _ ("Load…"), on_load),
                            "suggested-action");
  show_state (window);
}

static void
tick (PulRecipeWindow *window)
{
  GtkWidget *question = gtk_widget_get_next_sibling (((Editor *) window->page)->both);

  if (question)
    pul_load_question_tick (question);
  else
    compare (window);
}

static void
clear (PulRecipeWindow *window)
{
  Editor *self = window->page;

  for (guint i = 0; i < self->n_rows; i++)
    pul_value_clear (&self->rows[i].stored);
  g_free (self->rows);
  g_ptr_array_unref (self->versions);
  g_ptr_array_unref (self->sets);
  g_ptr_array_unref (self->others);
}

const PulRecipePageClass pul_recipes_page_class = { sizeof (Editor), build, show_records, tick,
                                                    clear };
