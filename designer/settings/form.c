#include "designer/settings/form.h"

#include "designer/parts/action-builder.h"
#include "designer/parts/password-button.h"
#include "designer/project/elements.h"
#include "designer/settings/wordings.h"
#include "runtime/base/text.h"

#define LABEL_WIDTH 190

static const char *const drivers[] = { "MODBUS_TCPIP",
                                       N_ ("Modbus TCP"),
                                       "MODBUS",
                                       N_ ("Modbus RTU or ASCII"),
                                       "MODBUSSLV",
                                       N_ ("Pulpit as a Modbus slave"),
                                       "NONE",
                                       N_ ("Variables that live in the station"),
                                       "FILE2ASIX",
                                       N_ ("Values from a text file"),
                                       "ALARM_EVENTS",
                                       N_ ("The states of alarms"),
                                       "DIAGNOSTICS",
                                       N_ ("The counters of other channels"),
                                       NULL };

typedef struct
{
  PulForm *form;
  const char *element;
  const char *attribute;
  GStrv choices;
  char *fallback;
  char *known; /* as last seen */
  GtkWidget *control;
  gboolean is_guard;
} Row;

struct PulForm
{
  PulSettings *settings; /* NULL once its use has ended */
  GtkWidget *box;
  GtkLabel *problem;
  char *subject; /* what the rows were made for */
  guint index;
  GHashTable *rows; /* ELEMENT/ATTRIBUTE to its widget */
  gboolean showing;
};

static void
set (Row *row, const char *text, gconstpointer key)
{
  if (row->form->showing || !row->form->settings)
    return;
  /* A password that is typed here by mistake must not reach the file. */
  if (row->is_guard && *text && !pul_guard_parse (text, &(PulGuard){ 0 }, NULL))
    {
      gtk_label_set_text (
          row->form->problem,
          _ ("This is not saved. Set a password with the button beside the field."));
      return;
    }
  g_free (row->known);
  row->known = g_strdup (text);
  pul_settings_set (row->form->settings, row->element, row->form->index, row->attribute, text, key);
}

static void
on_changed (Row *row)
{
  guint index = row->choices ? gtk_drop_down_get_selected (GTK_DROP_DOWN (row->control)) : 0;

  if (GTK_IS_ENTRY (row->control))
    {
      set (row, gtk_editable_get_text (GTK_EDITABLE (row->control)), row);
      return;
    }

  const char *text =
      !row->choices
          ? (gtk_check_button_get_active (GTK_CHECK_BUTTON (row->control)) ? "true" : "false")
      : index < g_strv_length (row->choices) ? row->choices[index]
                                             : "";
  set (row, g_strcmp0 (text, row->fallback) == 0 ? "" : text, NULL);
}

static void
show_row (Row *row)
{
  const char *text =
      pul_settings_get_text (row->form->settings, row->element, row->form->index, row->attribute);
  const char *effective = *text || !row->fallback ? text : row->fallback;
  int number = -1;

  if (g_strcmp0 (text, row->known) == 0)
    return;
  g_free (row->known);
  row->known = g_strdup (text);
  if (GTK_IS_ENTRY (row->control))
    pul_editable_show_text (row->control, text);
  else if (!row->choices)
    gtk_check_button_set_active (GTK_CHECK_BUTTON (row->control),
                                 pul_parse_boolean (effective, &number, NULL) && number);
  else if (pul_parse_choice (effective, (const char *const *) row->choices, &number, NULL))
    gtk_drop_down_set_selected (GTK_DROP_DOWN (row->control), number);
}

static GtkWidget *
build_choice (Row *row, const PulQuestion *question)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  GtkStringList *labels = gtk_string_list_new (NULL);

  for (char **word = question->choices; word && *word; word++)
    gtk_string_list_append (labels, pul_wording_of_choice (*word));

  for (const char *const *each = drivers; !question->choices && *each; each += 2)
    {
      g_strv_builder_add (builder, *each);
      gtk_string_list_take (labels, g_strdup_printf ("%s (%s)", _ (each[1]), *each));
    }
  row->choices = question->choices ? g_strdupv (question->choices) : g_strv_builder_end (builder);
  return pul_drop_down_new (labels);
}

static void
free_row (gpointer data)
{
  Row *row = data;

  g_strfreev (row->choices);
  g_free (row->fallback);
  g_free (row->known);
  g_free (row);
}

static GtkWidget *
add_buttons (PulForm *self, GtkWidget *control, PulOfferKind offers)
{
  const PulDesk *desk = self->settings->file.desk;
  if (offers != PUL_OFFER_ACTIONS && offers != PUL_OFFER_GUARDS)
    return control;

  GtkWidget *box = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked");
  gtk_widget_set_hexpand (pul_box_add (box, control), TRUE);
  pul_box_add (box, offers == PUL_OFFER_ACTIONS ? pul_action_builder_new (control, desk)
                                                : pul_chooser_new (control, offers, desk));
  if (offers == PUL_OFFER_GUARDS)
    pul_box_add (box, pul_password_button_new (control));
  return box;
}

static GtkWidget *
build_row (PulForm *self, const char *element, const PulWording *wording,
           const PulQuestion *question)
{
  Row *row = g_memdup2 (&(Row){ self, element, g_intern_string (question->name), NULL,
                                g_strdup (question->fallback) },
                        sizeof (Row));
  const char *signal = "changed";

  if (question->choices || strcmp (question->name, "driver") == 0)
    {
      row->control = build_choice (row, question);
      signal = "notify::selected";
    }
  else if (question->is_boolean)
    {
      row->control = g_object_new (GTK_TYPE_CHECK_BUTTON, "halign", GTK_ALIGN_START, NULL);
      signal = "toggled";
    }
  else
    {
      row->control = pul_narrow_entry_new ();
      gtk_entry_set_placeholder_text (
          GTK_ENTRY (row->control), wording->fallback ? _ (wording->fallback) : question->fallback);
      if (wording->offers)
        pul_entry_complete (row->control, wording->offers, self->settings->file.desk);
    }

  row->is_guard = wording->offers == PUL_OFFER_GUARDS;

  GtkWidget *field = add_buttons (self, row->control, wording->offers);
  GtkWidget *widget = pul_box_add_row (self->box, _ (wording->label), LABEL_WIDTH, field);
  g_object_set (field, "hexpand", FALSE, "width-request", 300, NULL);
  pul_box_add_note (widget, wording->help ? _ (wording->help) : NULL, "detail");
  g_signal_connect_swapped (row->control, signal, G_CALLBACK (on_changed), row);
  g_object_set_data_full (G_OBJECT (widget), "row", row, free_row);
  return widget;
}

/* Rows stay while they are asked for, so typing is not disturbed when others come and go. */
static void
place_row (PulForm *self, const char *element, const PulWording *wording,
           const PulQuestion *question, GtkWidget **after)
{
  char *key = g_strconcat (element, "/", question->name, NULL);
  GtkWidget *widget = g_hash_table_lookup (self->rows, key);

  if (!widget)
    widget = build_row (self, element, wording, question);
  g_hash_table_insert (self->rows, key, widget);
  gtk_box_reorder_child_after (GTK_BOX (self->box), widget, *after);
  show_row (g_object_get_data (G_OBJECT (widget), "row"));
  *after = widget;
}

static const PulQuestion *
find_question (const GArray *questions, const char *name)
{
  for (guint i = 0; i < questions->len; i++)
    if (strcmp (g_array_index (questions, PulQuestion, i).name, name) == 0)
      return &g_array_index (questions, PulQuestion, i);
  return NULL;
}

static gboolean
is_widget (gpointer key, gpointer value, gpointer widget)
{
  return value == widget;
}

static void
remove_rows_after (PulForm *self, GtkWidget *last)
{
  for (GtkWidget *widget; (widget = gtk_widget_get_next_sibling (last));)
    {
      g_hash_table_foreach_remove (self->rows, is_widget, widget);
      gtk_box_remove (GTK_BOX (self->box), widget);
    }
}

void
pul_form_show (PulForm *self, const char *element, guint index)
{
  GtkWidget *last = GTK_WIDGET (self->problem);

  if (!element)
    {
      self->settings = NULL;
      remove_rows_after (self, last);
      return;
    }

  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (GArray) questions =
      strcmp (element, "application") != 0
          ? pul_settings_list_questions (self->settings, element, index, problems)
          : NULL;
  g_autofree char *before = self->subject;

  self->subject = g_strdup_printf (
      "%s %u %s", element, index, pul_settings_get_text (self->settings, element, index, "driver"));
  self->index = index;
  self->showing = TRUE;
  if (g_strcmp0 (before, self->subject) != 0)
    remove_rows_after (self, last);
  for (const PulWording *wording = pul_wordings; wording->attribute; wording++)
    if (!questions && wording->element && !pul_setting_kind_find (wording->element))
      place_row (self, wording->element, wording, &(PulQuestion){ wording->attribute }, &last);
    else if (questions && find_question (questions, wording->attribute)
             && pul_wording_find (element, wording->attribute) == wording)
      place_row (self, element, wording, find_question (questions, wording->attribute), &last);
  for (guint i = 0; questions && i < questions->len; i++)
    {
      const PulQuestion *question = &g_array_index (questions, PulQuestion, i);
      if (!pul_wording_find (element, question->name))
        place_row (self, element, &(PulWording){ .label = question->name }, question, &last);
    }
  remove_rows_after (self, last);
  self->showing = FALSE;
  gtk_label_set_text (
      self->problem, problems->list->len ? g_array_index (problems->list, PulProblem, 0).text : "");
}

static void
free_form (gpointer self)
{
  g_hash_table_unref (((PulForm *) self)->rows);
  g_free (((PulForm *) self)->subject);
  g_free (self);
}

PulForm *
pul_form_new (PulSettings *settings, GtkWidget *box)
{
  PulForm *self = g_new0 (PulForm, 1);

  /* The line of the problem is always there, so that the rows do not jump. */
  *self = (PulForm){ settings, box, pul_row_add_label (box, 0, "problem"),
                     .rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  g_object_set_data_full (G_OBJECT (box), "form", self, free_form);
  return self;
}
