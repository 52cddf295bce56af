#include "designer/chooser.h"

#include "runtime/actions/action.h"
#include "runtime/base/text.h"
#include "widgets/canvas/helpers.h"

/* More than this is found by searching, not by scrolling. */
#define MAX_LISTED 500

typedef struct
{
  char *text; /* for the entry */
  char *title;
  char *detail;
} Choice;

typedef struct
{
  const PulProperty *property;
  PulLibrary *library;
  GtkEditable *entry;
  GtkPopover *popover;
  GtkEditable *search;
  GtkLabel *note;
  GListStore *choices;
  char *wanted; /* the search, folded */
  guint found;
} Chooser;

static void
free_choice (gpointer data)
{
  Choice *choice = data;
  g_free (choice->text);
  g_free (choice->title);
  g_free (choice->detail);
  g_free (choice);
}

static gboolean
is_wanted (Chooser *self, const char *text)
{
  g_autofree char *folded = *self->wanted ? pul_name_fold (text) : NULL;
  return !folded || strstr (folded, self->wanted);
}

static void
offer (Chooser *self, const char *text, const char *title, const char *detail)
{
  if ((!is_wanted (self, title) && !is_wanted (self, detail)) || ++self->found > MAX_LISTED)
    return;
  Choice choice = { g_strdup (text), g_strdup (title), g_strdup (detail) };
  g_autoptr (GObject) item = pul_item_new (g_memdup2 (&choice, sizeof choice), free_choice);
  g_list_store_append (self->choices, item);
}

static void
offer_variables (Chooser *self)
{
  const PulVariableBase *variables = pul_library_get_project (self->library)->variables;
  for (PulVarId id = 0; id < pul_variable_base_count (variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (variables, id);
      if (!(self->property->flags & PUL_PROPERTY_WRITTEN)
          || pul_variable_check_writable (variable, NULL))
        offer (self, variable->name, variable->name, variable->description);
    }
}

static void
offer_actions (Chooser *self)
{
  for (PulActionId id = 0; id < PUL_N_ACTIONS; id++)
    {
      g_autofree char *usage = pul_action_class_get_usage (&pul_action_classes[id]);
      g_autofree char *start = g_strconcat (pul_action_classes[id].name,
                                            pul_action_classes[id].required ? " " : "", NULL);
      offer (self, start, usage, _ (pul_action_classes[id].help));
    }
}

static void
fill (Chooser *self)
{
  g_autofree char *wanted = self->wanted = pul_name_fold (gtk_editable_get_text (self->search));
  g_auto (GStrv) pictures =
      self->property->type == PUL_TYPE_PICTURE    ? pul_library_list_pictures (self->library)
      : self->property->type == PUL_TYPE_TEMPLATE ? pul_library_list_templates (self->library)
                                                  : NULL;

  self->found = 0;
  g_list_store_remove_all (self->choices);
  if (self->property->type == PUL_TYPE_ACTION)
    offer_actions (self);
  else if (!pictures)
    offer_variables (self);
  for (char **name = pictures; name && *name; name++)
    offer (self, *name, *name, "");

  const char *empty = _ ("Nothing found");
  gtk_label_set_text (self->note,
                      self->found ? _ ("There are more: search to narrow the list.") : empty);
  gtk_widget_set_visible (GTK_WIDGET (self->note), self->found == 0 || self->found > MAX_LISTED);
}

static void
choose (Chooser *self, guint position)
{
  g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (self->choices), position);
  if (!item)
    return;

  gtk_popover_popdown (self->popover);
  gtk_editable_set_text (self->entry, ((Choice *) pul_item_get (item))->text);
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
  gtk_editable_set_position (self->entry, -1);
}

static void
choose_first (Chooser *self)
{
  choose (self, 0);
}

static GtkWidget *
build_row (gpointer unused)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  gtk_widget_add_css_class (row, "choice");
  pul_row_add_label (row, 0, NULL);
  pul_row_add_label (row, 0, "detail");
  return row;
}

static void
show_row (GtkWidget *row, gpointer data, gpointer unused)
{
  const Choice *choice = data;
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 0)), choice->title);
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 1)), choice->detail);
  gtk_widget_set_visible (pul_row_get_child (row, 1), *choice->detail != '\0');
}

static void
build_popover (Chooser *self, GtkMenuButton *button)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_VIEW, "single-click-activate", TRUE, NULL);

  self->search = GTK_EDITABLE (gtk_search_entry_new ());
  self->note = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 30, NULL);
  self->choices = pul_list_view_set_up (GTK_LIST_VIEW (list), build_row, show_row, NULL);
  self->popover = g_object_new (GTK_TYPE_POPOVER, "child", box, "has-arrow", FALSE, "halign",
                                GTK_ALIGN_END, NULL);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->search));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->note));
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "height-request", 280, "width-request",
                                self->property->type == PUL_TYPE_ACTION ? 460 : 300, NULL));

  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (fill), self);
  g_signal_connect_swapped (self->search, "activate", G_CALLBACK (choose_first), self);
  g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (gtk_popover_popdown),
                            self->popover);
  g_signal_connect_swapped (list, "activate", G_CALLBACK (choose), self);
  gtk_menu_button_set_popover (button, GTK_WIDGET (self->popover));
}

static void
on_open (GtkMenuButton *button, gpointer data)
{
  Chooser *self = data;
  if (!self->popover)
    build_popover (self, button);
  gtk_editable_set_text (self->search, "");
  fill (self);
}

GtkWidget *
pul_chooser_new (const PulProperty *property, PulLibrary *library, GtkEditable *entry)
{
  PulPropertyType type = property->type;
  if (type != PUL_TYPE_VARIABLE && type != PUL_TYPE_OPERAND && type != PUL_TYPE_PICTURE
      && type != PUL_TYPE_TEMPLATE && type != PUL_TYPE_ACTION)
    return NULL;

  GtkWidget *button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "tooltip-text", _ ("Choose from a list"), NULL);
  gtk_menu_button_set_create_popup_func (
      GTK_MENU_BUTTON (button), on_open,
      g_memdup2 (&(Chooser){ property, library, entry }, sizeof (Chooser)), g_free);
  return button;
}
