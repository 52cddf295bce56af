#include "widgets/objects/table.h"

#include "runtime/base/format.h"
#include "runtime/project/named-files.h"
#include "runtime/variables/reading.h"
#include "widgets/mask/wording.h"
#include "widgets/table/filter.h"

#include <math.h>

#define ROWS_FOR_A_NOTCH 3

static const PulProperty properties[] = {
  { "file", N_ ("Table"), N_ ("The name of a .tbl file, which gives the rows and the looks."),
    PUL_TYPE_TEXT, offsetof (PulVariableTable, file) },
  { "attribute", N_ ("Picks by"),
    N_ ("A column of the variable base, such as Name or Group. It picks among the table's rows or, "
        "if there are none, among all variables."),
    PUL_TYPE_TEXT, offsetof (PulVariableTable, attribute) },
  { "value", N_ ("Picks those with"),
    N_ ("What that column must hold: * is any text, # a digit and ? a letter."), PUL_TYPE_TEXT,
    offsetof (PulVariableTable, pattern), "*" },
  { 0 },
};

static const PulProject *
project_of (const PulVariableTable *self)
{
  return pul_library_get_project (self->parent.scene->library);
}

static void
table_check_references (const PulObject *object, PulLibrary *library, GHashTable *seen,
                        PulLocation at, PulProblems *problems)
{
  const PulVariableTable *self = (const PulVariableTable *) object;
  const PulProject *project = pul_library_get_project (library);
  GError *error = NULL;

  if (*self->file && !pul_text_has_placeholder (self->file))
    g_free (pul_named_file_find (PUL_FILE_TABLE, project->folder, NULL, self->file, &error));
  if (!error && *self->attribute && !pul_text_has_placeholder (self->attribute))
    pul_table_filter_check (project->variables, self->attribute, &error);
  if (error)
    pul_problems_take (problems, at, &error);
}

static const char *
format_of (const PulVariableTable *self, const PulVariable *variable)
{
  const PulLanguage *language = pul_object_get_language (&self->parent);
  return *variable->format ? pul_variable_get_format (variable, language)
                           : pul_translate_format (language, self->definition->format);
}

/* An ErrorFormat that is no format is a text in the place of the value. None takes the mark away.
 */
static char *
write_value (const PulVariableTable *self, const PulGauging *gauging)
{
  const char *on_error = pul_translate (pul_object_get_language (&self->parent), PUL_TEXTS_TABLE,
                                        self->definition->settings[PUL_SETTING_ERROR_FORMAT].text);
  gboolean applies = *on_error && !pul_sample_is_good (&gauging->sample);

  if (applies && !pul_format_check (on_error, NULL))
    return g_strconcat (on_error, g_str_has_suffix (on_error, "?") ? "" : "?", NULL);

  char *text =
      pul_reading_write (&gauging->sample, applies ? on_error : format_of (self, gauging->variable),
                         project_of (self)->zone);
  if (applies && g_str_has_suffix (text, "??"))
    text[strlen (text) - 1] = '\0';
  return text;
}

/* Returns whether it now looks different. */
static gboolean
read_row (PulVariableTable *self, PulShownRow *row)
{
  static const PulTableTone tones[] = { PUL_TONE_LO_LO, PUL_TONE_LO, PUL_TONE_PLAIN, PUL_TONE_HI,
                                        PUL_TONE_HI_HI };
  g_autofree char *value_before = row->value;
  PulTableTone tone_before = row->tone;
  gboolean was_unsure = row->gauging.is_unsure;

  if (self->parent.scene->station)
    pul_gauging_read (&row->gauging, self->parent.scene->station);
  else
    row->gauging.sample = (PulSample){ pul_value_int (0), 0, PUL_STATUS_GOOD };
  row->cells[PUL_CELL_VALUE] = row->value = write_value (self, &row->gauging);
  row->tone =
      pul_sample_is_good (&row->gauging.sample) ? tones[row->gauging.excess + 2] : PUL_TONE_ERROR;
  return g_strcmp0 (value_before, row->value) != 0 || row->tone != tone_before
         || row->gauging.is_unsure != was_unsure;
}

PulShownRow *
pul_table_object_get_row (PulVariableTable *self, guint index)
{
  const char *name = self->names->pdata[index];
  PulShownRow *row = g_hash_table_lookup (self->shown, GUINT_TO_POINTER (index));

  if (row || !*name)
    return row;

  const PulVariable *variable = pul_variable_base_find (project_of (self)->variables, name, NULL);
  row = g_memdup2 (
      &(PulShownRow){
          .cells = { name, pul_object_say (&self->parent, N_ ("Unknown variable")), "?", "" },
          .tone = PUL_TONE_ERROR },
      sizeof (PulShownRow));
  g_hash_table_insert (self->shown, GUINT_TO_POINTER (index), row);
  if (!variable)
    return row;

  row->cells[PUL_CELL_NAME] = variable->name;
  row->cells[PUL_CELL_DESCRIPTION] =
      pul_variable_get_description (variable, pul_object_get_language (&self->parent));
  row->cells[PUL_CELL_UNIT] = pul_reading_get_unit (variable, format_of (self, variable),
                                                    pul_object_get_language (&self->parent));
  pul_gauging_init (&row->gauging, variable, project_of (self)->variables);
  if (self->subscription)
    pul_gauging_watch (&row->gauging, self->subscription);
  read_row (self, row);
  return row;
}

static void
free_row (gpointer data)
{
  PulShownRow *row = data;

  pul_gauging_clear (&row->gauging);
  for (int i = 0; i < PUL_N_CELLS; i++)
    pul_label_clear (&row->labels[i]);
  g_free (row->value);
  g_free (row);
}

/* Reads the rows in sight afresh, and forgets the others. */
static void
follow_process (const PulVarId *ids, gsize count, guint news, gpointer data)
{
  PulVariableTable *self = data;
  PulTableLayout layout = pul_table_object_lay_out (self);
  GHashTableIter iter;
  gpointer key;
  PulShownRow *row;

  for (g_hash_table_iter_init (&iter, self->shown);
       g_hash_table_iter_next (&iter, &key, (gpointer *) &row);)
    if (GPOINTER_TO_UINT (key) < layout.top || GPOINTER_TO_UINT (key) >= layout.end)
      g_hash_table_iter_remove (&iter);
    else if (row->gauging.variable && read_row (self, row))
      pul_object_invalidate_part (
          &self->parent,
          pul_box_grow (pul_table_layout_get_cell (&layout, GPOINTER_TO_UINT (key), PUL_CELL_VALUE),
                        1));
}

static gboolean
is_picked (const PulVariableTable *self, const PulVariable *variable)
{
  return pul_table_filter_fits (self->pattern,
                                pul_variable_get_attribute (variable, self->attribute));
}

/* An unknown variable passes any filter, since it may be one that is wanted. */
static void
pick_rows (PulVariableTable *self)
{
  const PulVariableBase *variables = project_of (self)->variables;
  gboolean has_rows = FALSE;

  for (guint i = 0; i < self->definition->rows->len; i++)
    {
      const char *name = pul_table_definition_get_row (self->definition, i);
      const PulVariable *variable = pul_variable_base_find (variables, name, NULL);

      has_rows |= *name != '\0';
      if (!*self->attribute || (*name && (!variable || is_picked (self, variable))))
        g_ptr_array_add (self->names, (gpointer) name);
    }
  for (PulVarId id = 0; !has_rows && *self->attribute && id < pul_variable_base_count (variables);
       id++)
    if (is_picked (self, pul_variable_base_get (variables, id)))
      g_ptr_array_add (self->names, (gpointer) pul_variable_base_get (variables, id)->name);
}

static void
forget_definition (PulVariableTable *self)
{
  g_hash_table_remove_all (self->shown);
  g_ptr_array_set_size (self->names, 0);
  g_clear_pointer (&self->definition, pul_table_definition_free);
  g_clear_pointer (&self->trouble, g_free);
}

static void
take_definition (PulVariableTable *self, const char *text, const GError *error)
{
  forget_definition (self);
  self->definition = pul_table_definition_parse (error ? "" : text, "", NULL);
  if (error)
    self->trouble = g_strdup (error->message);
  else
    pick_rows (self);
  pul_table_object_measure_columns (self);
  pul_object_invalidate (&self->parent);
}

void
pul_table_object_show_text (PulObject *object, const char *text)
{
  take_definition ((PulVariableTable *) object, text, NULL);
}

void
pul_table_object_reload (PulObject *object)
{
  PulVariableTable *self = (PulVariableTable *) object;
  const PulScene *scene = object->scene;
  g_autoptr (GError) error = NULL;
  g_autofree char *text =
      *self->file ? pul_table_text_find (
          project_of (self),
          scene->station && !pul_scene_is_designing (scene) ? scene->station->state_folder : NULL,
          self->file, NULL, &error)
                  : g_strdup ("");

  if (text && *self->attribute)
    pul_table_filter_check (project_of (self)->variables, self->attribute, &error);
  take_definition (self, text, error);
}

static void
table_start (PulObject *object)
{
  PulVariableTable *self = (PulVariableTable *) object;

  self->names = g_ptr_array_new ();
  self->shown = g_hash_table_new_full (NULL, NULL, NULL, free_row);
  if (object->scene->station)
    self->subscription =
        pul_live_table_subscribe (object->scene->station->live, 0, follow_process, self);
  pul_table_object_reload (object);
}

static void
table_follow_language (PulObject *object)
{
  g_hash_table_remove_all (((PulVariableTable *) object)->shown);
  pul_table_object_measure_columns ((PulVariableTable *) object);
}

static void
table_stop (PulObject *object)
{
  PulVariableTable *self = (PulVariableTable *) object;

  forget_definition (self);
  g_clear_pointer (&self->subscription, pul_subscription_free);
  g_clear_pointer (&self->names, g_ptr_array_unref);
  g_clear_pointer (&self->shown, g_hash_table_unref);
  self->scrolled = 0;
}

/* Returns whether there is anything to scroll. */
static gboolean
scroll_to (PulVariableTable *self, const PulTableLayout *layout, double row)
{
  self->scrolled = CLAMP (row, 0, layout->last_top);
  follow_process (NULL, 0, 0, self);
  return layout->last_top > 0;
}

static gboolean
take_key (PulVariableTable *self, const PulTableLayout *layout, const char *key)
{
  double far = self->names->len;

  const struct
  {
    const char *key;
    double rows;
  } moves[] = { { "Up", -1 },
                { "Down", 1 },
                { "Home", -far },
                { "End", far },
                { "PageUp", -(double) layout->room },
                { "PageDown", layout->room } };

  for (gsize i = 0; i < G_N_ELEMENTS (moves); i++)
    if (pul_heading_equal (key, moves[i].key))
      return scroll_to (self, layout, layout->top + moves[i].rows);
  return FALSE;
}

/* The rows follow a finger that is on them; the thumb one that is on the bar. */
static void
drag (PulVariableTable *self, const PulTableLayout *layout, PulXY point)
{
  double rows_for_a_pixel =
      pul_box_contains (layout->track, self->grabbed.x, self->grabbed.y)
          ? layout->last_top / MAX (layout->track.height - layout->thumb.height, 1)
          : -1 / layout->row_height;

  scroll_to (self, layout, self->scrolled_at_grab + (point.y - self->grabbed.y) * rows_for_a_pixel);
}

static gboolean
table_input (PulObject *object, const PulInput *input)
{
  PulVariableTable *self = (PulVariableTable *) object;
  PulTableLayout layout = pul_table_object_lay_out (self);
  PulXY point = input->point;

  switch (input->kind)
    {
    case PUL_INPUT_PRESS:
      if (pul_box_contains (layout.track, point.x, point.y)
          && !pul_box_contains (layout.thumb, point.x, point.y))
        scroll_to (self, &layout, layout.top + copysign (layout.room, point.y - layout.thumb.y));
      self->grabbed = point;
      self->scrolled_at_grab = pul_table_object_lay_out (self).top;
      pul_object_grip (object, PUL_GRIP_DRAG);
      return TRUE;
    case PUL_INPUT_DRAG:
      drag (self, &layout, point);
      return TRUE;
    case PUL_INPUT_SCROLL:
      return scroll_to (self, &layout,
                        MIN (self->scrolled, layout.last_top)
                            + MIN (ROWS_FOR_A_NOTCH, layout.room) * input->amount);
    case PUL_INPUT_KEY:
      return take_key (self, &layout, input->text);
    default:
      return pul_input_is_for_controls (input);
    }
}

static int
table_get_level (const PulObject *object)
{
  return 0;
}

static void
table_add_offers (PulObject *object, PulXY point, GPtrArray *variables, GArray *items)
{
  PulVariableTable *self = (PulVariableTable *) object;
  PulTableLayout layout = pul_table_object_lay_out (self);
  double index = layout.top + floor ((point.y - layout.body.y) / layout.row_height);
  const PulShownRow *row = index >= layout.top && index < layout.end
                               ? pul_table_object_get_row (self, (guint) index)
                               : NULL;
  const PulVariable *variable = row ? row->gauging.variable : NULL;

  if (variable)
    g_ptr_array_add (variables, (gpointer) variable);
  if (*self->file && !self->trouble)
    g_array_append_vals (
        items,
        &(PulListItem){ g_strdup (_ ("Edit the table")),
                        g_strdup_printf ("TABLE \"%s\",edit,,,0%s%s", self->file,
                                         variable ? ",Name," : "", variable ? variable->name : ""),
                        { "", 0 } },
        1);
}

static char *
table_get_text (const PulObject *object)
{
  PulVariableTable *self = (PulVariableTable *) object;
  PulTableLayout layout = pul_table_object_lay_out (self);
  GString *text = g_string_new (self->trouble);

  for (guint i = layout.top; i < layout.end; i++)
    {
      const PulShownRow *row = pul_table_object_get_row (self, i);

      g_string_append (text, i > layout.top ? " | " : "");
      if (!row)
        {
          g_string_append_c (text, '-');
          continue;
        }

      const char *words[] = { row->cells[PUL_CELL_VALUE], row->cells[PUL_CELL_UNIT],
                              pul_gauging_get_sign (&row->gauging) };
      g_string_append (text, row->cells[PUL_CELL_NAME]);
      for (gsize j = 0; j < G_N_ELEMENTS (words); j++)
        if (*words[j])
          g_string_append (g_string_append_c (text, ' '), words[j]);
    }
  return g_string_free (text, FALSE);
}

const PulObjectClass pul_table_class = {
  .element.name = "table",
  .element.label = N_ ("Table"),
  .element.help = N_ ("Lists variables with their descriptions, values and units."),
  .element.size = sizeof (PulVariableTable),
  .element.groups =
      (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS, { N_ ("Process"), properties, 0 }, { 0 } },
  .element.initials = (const char *const[]){ "width", "560", "height", "200", NULL },
  .check_references = table_check_references,
  .start = table_start,
  .stop = table_stop,
  .follow_language = table_follow_language,
  .draw = pul_table_object_draw,
  .draw_sample = pul_table_object_draw_sample,
  .get_level = table_get_level,
  .input = table_input,
  .add_offers = table_add_offers,
  .get_text = table_get_text,
};
