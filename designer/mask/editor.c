#include "designer/mask/editor.h"

#include "designer/document/edits.h"
#include "designer/document/selection.h"
#include "designer/mask/coder.h"
#include "designer/parts/action-builder.h"
#include "designer/parts/color-picker.h"
#include "runtime/base/text.h"
#include "widgets/mask/check.h"

#define LABEL_WIDTH 104

struct PulEditor
{
  PulDocument *document; /* NULL once retired */
  PulSetting setting;
  const char *placeholder;
  GtkWidget *control;
  GtkLabel *note;
  GtkLabel *problem;
  char *known;   /* the document's text as last seen; NULL where the objects differ */
  gboolean busy; /* it is changing the document, or its own widgets */
};

static PulPropertyType
type_of (const PulEditor *self)
{
  return self->setting.property ? self->setting.property->type : PUL_TYPE_TEXT;
}

static void
show_problem (PulEditor *self, const GError *error)
{
  pul_label_show_text (self->problem, error ? error->message : NULL);
  pul_widget_set_css_class (self->control, "error", error != NULL);
}

/* A line break is typed as \n, since an entry has only one line. */
static char *
swap_line_breaks (const PulEditor *self, const char *text, gboolean for_entry)
{
  GString *swapped = g_string_new (text);

  if (self->setting.property && self->setting.property->flags & PUL_PROPERTY_MULTILINE)
    g_string_replace (swapped, for_entry ? "\n" : "\\n", for_entry ? "\\n" : "\n", 0);
  return g_string_free (swapped, FALSE);
}

void
pul_editor_tick (PulEditor *self)
{
  if (!self->document
      || (self->setting.property && !pul_property_is_binding (self->setting.property)))
    return;

  const PulDesk *desk = self->document->file.desk;
  g_autofree char *name =
      self->known ? g_strndup (self->known, strcspn (self->known, " &|")) : NULL;
  const PulVariable *variable =
      pul_is_empty (name)
          ? NULL
          : pul_variable_base_find (pul_library_get_project (desk->library)->variables, name, NULL);
  g_autofree char *value = variable ? pul_describe_value (desk, variable) : NULL;
  g_autofree char *text = variable
                              ? g_strconcat (value, *value && *variable->description ? " · " : "",
                                             variable->description, NULL)
                              : NULL;

  pul_label_show_text (self->note, text);
}

/* Returns whether the document's text is another than before. */
static gboolean
learn (PulEditor *self)
{
  g_autofree char *before = self->known;

  self->known = g_strdup (pul_selection_get (self->document, &self->setting));
  pul_editor_tick (self);
  return g_strcmp0 (before, self->known) != 0;
}

static void
apply (PulEditor *self, const char *text, gboolean typed)
{
  g_autoptr (GError) error = NULL;

  if (self->busy || !self->document || self->document->file.busy)
    return;
  self->busy = TRUE;
  if (pul_selection_set (self->document, &self->setting, text, typed ? self : NULL, &error))
    pul_selection_check (self->document, &self->setting, &error);
  learn (self);
  show_problem (self, error);
  self->busy = FALSE;
}

static void
show_known (PulEditor *self)
{
  int number = 0;

  if (GTK_IS_ENTRY (self->control))
    {
      g_autofree char *text = swap_line_breaks (self, self->known ? self->known : "", TRUE);
      pul_editable_show_text (self->control, text);
      gtk_entry_set_placeholder_text (GTK_ENTRY (self->control),
                                      self->known ? self->placeholder : _ ("various"));
      return;
    }

  gboolean clear =
      self->known && pul_property_parse (self->setting.property, self->known, &number, NULL);
  if (type_of (self) == PUL_TYPE_BOOLEAN)
    g_object_set (self->control, "active", number, "inconsistent", !clear, NULL);
  else
    {
      GtkStringList *labels =
          GTK_STRING_LIST (gtk_drop_down_get_model (GTK_DROP_DOWN (self->control)));
      guint count = g_strv_length ((char **) self->setting.property->choices);
      guint extra = g_list_model_get_n_items (G_LIST_MODEL (labels)) - count;

      if (extra || !clear)
        gtk_string_list_splice (labels, count, extra,
                                (const char *[]){ clear         ? NULL
                                                  : self->known ? self->known
                                                                : _ ("various"),
                                                  NULL });
      gtk_drop_down_set_selected (GTK_DROP_DOWN (self->control), clear ? (guint) number : count);
    }
}

void
pul_editor_refresh (PulEditor *self, gboolean afresh)
{
  g_autoptr (GError) error = NULL;

  if (self->busy || !self->document
      || (!learn (self) && !afresh && gtk_widget_get_focus_child (self->control)))
    return;
  self->busy = TRUE;
  show_known (self);
  pul_selection_check (self->document, &self->setting, &error);
  show_problem (self, error);
  self->busy = FALSE;
}

static void
on_typed (PulEditor *self)
{
  g_autofree char *text =
      swap_line_breaks (self, gtk_editable_get_text (GTK_EDITABLE (self->control)), FALSE);
  apply (self, text, TRUE);
}

static void
on_typing_done (PulEditor *self)
{
  if (self->document)
    pul_steps_break (&self->document->file.steps);
  pul_editor_refresh (self, TRUE);
}

static void
on_toggled (PulEditor *self)
{
  apply (self, gtk_check_button_get_active (GTK_CHECK_BUTTON (self->control)) ? "true" : "false",
         FALSE);
}

static void
on_selected (PulEditor *self)
{
  guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->control));

  if (index < g_strv_length ((char **) self->setting.property->choices))
    apply (self, self->setting.property->choices[index], FALSE);
}

static PulOfferKind
offers_for (const PulProperty *property)
{
  static const PulOfferKind kinds[] = {
    [PUL_TYPE_FORMAT] = PUL_OFFER_FORMATS,     [PUL_TYPE_ACTION] = PUL_OFFER_ACTIONS,
    [PUL_TYPE_TEMPLATE] = PUL_OFFER_TEMPLATES, [PUL_TYPE_KEYS] = PUL_OFFER_KEY_SETS,
    [PUL_TYPE_MASK] = PUL_OFFER_MASKS,         [PUL_TYPE_PICTURE] = PUL_OFFER_PICTURES
  };

  if (!property || pul_property_is_binding (property))
    return property && property->flags & PUL_PROPERTY_WRITTEN ? PUL_OFFER_WRITABLE_VARIABLES
                                                              : PUL_OFFER_VARIABLES;
  if (strcmp (property->name, "font") == 0)
    return PUL_OFFER_FONTS;
  return property->type < G_N_ELEMENTS (kinds) ? kinds[property->type] : PUL_OFFER_NOTHING;
}

static GtkWidget *
build_entry (PulEditor *self)
{
  const PulDesk *desk = self->document->file.desk;
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked");
  GtkEventController *focus = gtk_event_controller_focus_new ();
  PulOfferKind offers = offers_for (self->setting.property);

  self->control = pul_box_add (box, pul_narrow_entry_new ());
  g_signal_connect_swapped (self->control, "changed", G_CALLBACK (on_typed), self);
  g_signal_connect_swapped (self->control, "activate", G_CALLBACK (on_typing_done), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_typing_done), self);
  gtk_widget_add_controller (self->control, focus);

  if (offers != PUL_OFFER_NOTHING)
    pul_entry_complete (self->control, offers, desk);
  if (type_of (self) == PUL_TYPE_COLOR)
    pul_box_add (box, pul_color_picker_new (self->control, desk));
  else if (type_of (self) == PUL_TYPE_ACTION)
    pul_box_add (box, pul_action_builder_new (self->control, desk));
  else if (offers != PUL_OFFER_NOTHING)
    pul_box_add (box, pul_chooser_new (self->control, offers, desk));
  return box;
}

static GtkWidget *
build_control (PulEditor *self)
{
  if (type_of (self) == PUL_TYPE_BOOLEAN)
    {
      self->control = g_object_new (GTK_TYPE_CHECK_BUTTON, "halign", GTK_ALIGN_START, NULL);
      g_signal_connect_swapped (self->control, "toggled", G_CALLBACK (on_toggled), self);
      return self->control;
    }
  if (type_of (self) != PUL_TYPE_CHOICE)
    return build_entry (self);

  GtkStringList *labels = gtk_string_list_new (NULL);
  for (int i = 0; self->setting.property->choices[i]; i++)
    gtk_string_list_append (labels, _ (self->setting.property->choice_labels[i]));
  self->control = pul_drop_down_new (labels);
  g_signal_connect_swapped (self->control, "notify::selected", G_CALLBACK (on_selected), self);
  return self->control;
}

static void
free_editor (gpointer self)
{
  g_free (((PulEditor *) self)->known);
  g_free (self);
}

static PulEditor *
add_editor (GtkWidget *parent, PulEditor model, const char *label, const char *help)
{
  PulEditor *self = g_memdup2 (&model, sizeof model);
  GtkWidget *box = pul_box_add (parent, gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));

  g_object_set_data_full (G_OBJECT (box), "editor", self, free_editor);
  pul_widget_set_tooltip (
      pul_row_get_child (pul_box_add_row (box, label, LABEL_WIDTH, build_control (self)), 0), help);
  pul_widget_set_accessible_name (self->control, label);
  if (self->setting.property == &pul_state_properties[0])
    pul_box_add (box, pul_coder_new (self->control));
  self->note = pul_row_add_label (box, 0, "value");
  gtk_widget_hide (GTK_WIDGET (self->note));
  self->problem = pul_box_add_note (box, NULL, "problem");
  pul_editor_refresh (self, TRUE);
  return self;
}

PulEditor *
pul_editor_new (GtkWidget *box, PulDocument *document, int child, const PulField *field)
{
  const PulProperty *property = field->property;
  gboolean has_automatic = property->type == PUL_TYPE_COLOR || property->type == PUL_TYPE_FORMAT
                           || (property->type == PUL_TYPE_NUMBER && !*field->initial);

  return add_editor (
      box, (PulEditor){ document, { property, child }, has_automatic ? _ ("automatic") : NULL },
      _ (property->label), _ (property->help));
}

PulEditor *
pul_editor_new_for_parameter (GtkWidget *box, PulDocument *document, const char *name,
                              const char *fallback)
{
  return add_editor (box,
                     (PulEditor){ document,
                                  { NULL, -1, g_intern_string (name) },
                                  fallback ? g_intern_string (fallback) : _ ("required") },
                     name, _ ("What takes its place in the template."));
}

void
pul_editor_retire (PulEditor *self)
{
  self->document = NULL;
}

gboolean
pul_editor_has_focus (PulEditor *self)
{
  return gtk_widget_get_focus_child (self->control) != NULL;
}

void
pul_editor_take_focus (PulEditor *self)
{
  gtk_widget_grab_focus (self->control);
  if (GTK_IS_ENTRY (self->control))
    gtk_editable_set_position (GTK_EDITABLE (self->control), -1);
}
