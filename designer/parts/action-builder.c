#include "designer/parts/action-builder.h"

#include "designer/parts/password-button.h"
#include "runtime/actions/action.h"
#include "runtime/base/text.h"

#define LABEL_WIDTH 96

typedef struct
{
  GtkWidget *entry;
  const PulDesk *desk;
  GtkDropDown *choice;
  GtkLabel *help;
  GtkWidget *form;
  GtkWidget *controls[PUL_MAX_ACTION_PARAMETERS];
  GtkWidget *assignments;
  gboolean filling;
} Builder;

static const PulActionClass *
class_of (const Builder *self)
{
  guint index = gtk_drop_down_get_selected (self->choice);
  return index >= 1 && index <= PUL_N_ACTIONS ? &pul_action_classes[index - 1] : NULL;
}

static char *
read_control (const Builder *self, guint index)
{
  GtkWidget *control = self->controls[index];
  guint symbol =
      GTK_IS_DROP_DOWN (control) ? gtk_drop_down_get_selected (GTK_DROP_DOWN (control)) : 0;

  if (GTK_IS_DROP_DOWN (control))
    return g_strdup (symbol ? class_of (self)->parameters[index].symbols[symbol - 1] : "");

  g_autoptr (GString) word = g_string_new (gtk_editable_get_text (GTK_EDITABLE (control)));
  g_string_replace (word, "\"", "\"\"", 0);
  return strpbrk (word->str, " ,\"") ? g_strconcat ("\"", word->str, "\"", NULL)
                                     : g_strdup (word->str);
}

/* A parameter that is left out before another needs commas. */
static void
write_action (Builder *self)
{
  const PulActionClass *class = class_of (self);
  g_auto (GStrv) words = g_new0 (char *, PUL_MAX_ACTION_PARAMETERS + 1);
  guint count = 0;
  gboolean has_gap = FALSE;

  if (self->filling)
    return;
  for (guint i = 0; i < PUL_MAX_ACTION_PARAMETERS && self->controls[i]; i++)
    if (*(words[i] = read_control (self, i)))
      {
        has_gap |= count < i;
        count = i + 1;
      }

  g_autoptr (GString) text = g_string_new (class ? class->name : "");
  for (guint i = 0; i < count; i++)
    g_string_append_printf (text, "%c%s", i && has_gap ? ',' : ' ', words[i]);
  if (self->assignments && *gtk_editable_get_text (GTK_EDITABLE (self->assignments)))
    g_string_append_printf (text, " %s", gtk_editable_get_text (GTK_EDITABLE (self->assignments)));
  pul_editable_show_text (self->entry, text->str);
}

static GtkWidget *
add_symbols (Builder *self, const PulActionParameter *parameter, const char *word)
{
  GtkStringList *names = gtk_string_list_new ((const char *[]){ _ ("as usual"), NULL });
  GtkWidget *control = gtk_drop_down_new (G_LIST_MODEL (names), NULL);

  for (guint i = 0; parameter->symbols[i]; i++)
    {
      gtk_string_list_append (names, parameter->symbols[i]);
      if (*word && g_ascii_strncasecmp (parameter->symbols[i], word, strlen (word)) == 0)
        gtk_drop_down_set_selected (GTK_DROP_DOWN (control), i + 1);
    }
  g_signal_connect_swapped (control, "notify::selected", G_CALLBACK (write_action), self);
  pul_box_add_row (self->form, _ (parameter->name), LABEL_WIDTH, control);
  return control;
}

static GtkWidget *
add_entry (Builder *self, const char *label, PulOfferKind kind, const char *word, const char *hint)
{
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked");
  GtkWidget *entry = pul_box_add (box, g_object_new (GTK_TYPE_ENTRY, "text", word, "hexpand", TRUE,
                                                     "placeholder-text", hint, NULL));

  if (kind)
    pul_box_add (box, pul_chooser_new (entry, kind, self->desk));
  if (kind == PUL_OFFER_GUARDS)
    pul_box_add (box, pul_password_button_new (entry));
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (write_action), self);
  pul_widget_set_accessible_name (entry, label);
  pul_box_add_row (self->form, label, LABEL_WIDTH, box);
  return entry;
}

static void
build_form (Builder *self, GPtrArray *words)
{
  static const PulOfferKind offers[PUL_N_PARAMETER_TYPES] = {
    [PUL_PARAMETER_MASK] = PUL_OFFER_MASKS,
    [PUL_PARAMETER_MENU] = PUL_OFFER_MENUS,
    [PUL_PARAMETER_ALARM] = PUL_OFFER_ALARMS,
    [PUL_PARAMETER_ALARM_SET] = PUL_OFFER_EXCLUSIONS,
    [PUL_PARAMETER_SELECTION] = PUL_OFFER_SELECTIONS,
    [PUL_PARAMETER_TARGET] = PUL_OFFER_WRITABLE_VARIABLES,
    [PUL_PARAMETER_SOURCE] = PUL_OFFER_VARIABLES,
    [PUL_PARAMETER_VARIABLES] = PUL_OFFER_VARIABLES,
    [PUL_PARAMETER_GROUPS] = PUL_OFFER_ALARM_GROUPS,
    [PUL_PARAMETER_ACTION_SET] = PUL_OFFER_ACTION_SETS,
    [PUL_PARAMETER_TABLE] = PUL_OFFER_TABLES,
    [PUL_PARAMETER_TREND] = PUL_OFFER_TRENDS,
    [PUL_PARAMETER_DEMO] = PUL_OFFER_DEMOS,
    [PUL_PARAMETER_SOUND] = PUL_OFFER_SOUNDS,
    [PUL_PARAMETER_LANGUAGE] = PUL_OFFER_LANGUAGES,
    [PUL_PARAMETER_FILE] = PUL_OFFER_DOCUMENTS,
    [PUL_PARAMETER_GUARD] = PUL_OFFER_GUARDS
  };
  const PulActionClass *class = class_of (self);
  gboolean opens = class && pul_action_class_is_opener (class);
  g_autoptr (GString) assignments = g_string_new (NULL);

  memset (self->controls, 0, sizeof self->controls);
  self->assignments = NULL;
  pul_widget_remove_children (self->form);
  pul_label_show_text (self->help, class ? _ (class->help) : NULL);

  for (guint i = 2; opens && words && i < words->len; i++)
    if (words->pdata[i] && strpbrk (words->pdata[i], "=#"))
      {
        g_string_append_printf (assignments, strchr (words->pdata[i], ' ') ? " \"%s\"" : " %s",
                                (char *) words->pdata[i]);
        g_ptr_array_remove_index (words, i--);
      }
  for (guint i = 0; class && i < PUL_MAX_ACTION_PARAMETERS && class->parameters[i].name; i++)
    {
      const PulActionParameter *parameter = &class->parameters[i];
      const char *word =
          words && i + 1 < words->len && words->pdata[i + 1] ? words->pdata[i + 1] : "";
      const char *hint = parameter->type == PUL_PARAMETER_HEX ? _ ("hexadecimal")
                         : i >= class->required               ? _ ("as usual")
                                                              : "";

      self->controls[i] = parameter->symbols ? add_symbols (self, parameter, word)
                                             : add_entry (self, _ (parameter->name),
                                                          offers[parameter->type], word, hint);
    }
  if (opens)
    self->assignments = add_entry (self, _ ("Parameters"), PUL_OFFER_NOTHING,
                                   g_strchug (assignments->str), "TAG=P1 #OLD;NEW");
}

static void
on_chosen (Builder *self)
{
  if (self->filling)
    return;
  build_form (self, NULL);
  write_action (self);
}

/* Once a list has opened from a popover, GTK no longer closes that at a click outside. */
static gboolean
close_at_click_outside (GtkPopover *popover, GdkEvent *event)
{
  if ((gdk_event_get_event_type (event) != GDK_BUTTON_PRESS
       && gdk_event_get_event_type (event) != GDK_TOUCH_BEGIN)
      || !GDK_IS_TOPLEVEL (gdk_event_get_surface (event)))
    return FALSE;
  gtk_popover_popdown (popover);
  return TRUE;
}

static void
make_popover (Builder *self, GtkMenuButton *button)
{
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 6, NULL);
  GtkStringList *names = gtk_string_list_new ((const char *[]){ _ ("No action"), NULL });

  for (PulActionId id = 0; id < PUL_N_ACTIONS; id++)
    gtk_string_list_append (names, pul_action_classes[id].name);
  self->choice = pul_box_add (box, gtk_drop_down_new (G_LIST_MODEL (names), NULL));
  self->help = pul_box_add_note (box, NULL, "dim-label");
  self->form = pul_box_add (box, pul_box_new (GTK_ORIENTATION_VERTICAL, 4, NULL));
  pul_widget_set_accessible_name (self->choice, _ ("Action"));
  g_signal_connect_swapped (self->choice, "notify::selected", G_CALLBACK (on_chosen), self);
  gtk_widget_set_size_request (box, 340, -1);

  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", box, "has-arrow", FALSE, "halign",
                                     GTK_ALIGN_END, NULL);
  pul_box_add (box, pul_text_button_new (_ ("Done"), G_CALLBACK (gtk_popover_popdown), popover));
  pul_widget_control (popover, gtk_event_controller_legacy_new (), "event", close_at_click_outside,
                      NULL);
  gtk_menu_button_set_popover (button, popover);
}

static void
open_builder (GtkMenuButton *button, gpointer data)
{
  Builder *self = data;
  g_autoptr (GPtrArray) words =
      pul_action_list_words (gtk_editable_get_text (GTK_EDITABLE (self->entry)));
  const PulActionClass *class =
      words && words->len && words->pdata[0] ? pul_action_class_find (words->pdata[0], NULL) : NULL;

  if (!self->choice)
    make_popover (self, button);
  self->filling = TRUE;
  gtk_drop_down_set_selected (self->choice, class ? class - pul_action_classes + 1 : 0);
  build_form (self, words);
  self->filling = FALSE;
}

GtkWidget *
pul_action_builder_new (GtkWidget *entry, const PulDesk *desk)
{
  GtkWidget *button = pul_widget_describe (gtk_menu_button_new (), _ ("Build the action"));
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (button), open_builder,
                                         g_memdup2 (&(Builder){ entry, desk }, sizeof (Builder)),
                                         g_free);
  return button;
}
