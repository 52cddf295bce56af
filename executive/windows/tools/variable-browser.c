/* The browser of variables: the list with its filters, beside the chosen one's description. */

#include "executive/windows/tools/variable-list.h"
#include "executive/windows/tools/variable-pane.h"
#include "executive/windows/tools/variable-tools.h"
#include "runtime/base/text.h"
#include "widgets/canvas/parts.h"

#include <math.h>

typedef struct
{
  PulSession *session;
  PulLiveList *list;
  GtkWidget *pane;
  GtkDropDown *groups;
  GtkDropDown *channels;
  GtkToggleButton *not_good;
  GtkToggleButton *archived;
  gboolean is_filling;
} Browser;

static Browser *
browser_of (GtkWidget *tool)
{
  return g_object_get_data (G_OBJECT (tool), "browser");
}

/* Interned; NULL for the first, which is all. */
static const char *
get_choice (GtkDropDown *choices)
{
  GtkStringObject *item =
      gtk_drop_down_get_selected (choices) ? gtk_drop_down_get_selected_item (choices) : NULL;
  return item ? g_intern_string (gtk_string_object_get_string (item)) : NULL;
}

static void
apply_filter (Browser *self)
{
  if (!self->is_filling)
    pul_live_list_set_filter (
        self->list, (PulLiveFilter){ FALSE, gtk_toggle_button_get_active (self->archived),
                                     gtk_toggle_button_get_active (self->not_good),
                                     get_choice (self->groups), get_choice (self->channels) });
}

/* What was chosen stays so, if it is among the @names. */
static void
offer_choices (GtkDropDown *choices, GHashTable *names)
{
  GListModel *model = gtk_drop_down_get_model (choices);
  const char *chosen = get_choice (choices);
  g_autoptr (GList) sorted =
      g_list_sort (g_hash_table_get_keys (names), (GCompareFunc) g_utf8_collate);
  g_autoptr (GPtrArray) texts = g_ptr_array_new ();
  guint selected = 0;

  for (const GList *name = sorted; name; name = name->next)
    {
      g_ptr_array_add (texts, name->data);
      if (chosen && pul_name_equal (chosen, name->data))
        selected = texts->len;
    }
  g_ptr_array_add (texts, NULL);
  gtk_string_list_splice (GTK_STRING_LIST (model), 1, g_list_model_get_n_items (model) - 1,
                          (const char *const *) texts->pdata);
  gtk_drop_down_set_selected (choices, selected);
  gtk_widget_set_visible (GTK_WIDGET (choices), sorted != NULL);
}

static void
fill_filters (Browser *self)
{
  const PulVariableBase *variables = pul_session_get_station (self->session)->project->variables;
  g_autoptr (GHashTable) groups = g_hash_table_new (pul_name_hash, pul_name_equal);
  g_autoptr (GHashTable) channels = g_hash_table_new (NULL, NULL);
  const PulTable *table = NULL;
  int column = -1;

  for (PulVarId id = 0; id < pul_variable_base_count (variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (variables, id);

      if (variable->table != table)
        column = pul_table_find_column (table = variable->table, "Group");
      if (*pul_table_cell (table, variable->row, column))
        g_hash_table_add (groups, (gpointer) pul_table_cell (table, variable->row, column));
      if (variable->channel)
        g_hash_table_add (channels, variable->channel->name);
    }

  self->is_filling = TRUE;
  offer_choices (self->groups, groups);
  offer_choices (self->channels, channels);
  self->is_filling = FALSE;
  apply_filter (self);
}

static GtkDropDown *
add_choices (Browser *self, GtkWidget *bar, const char *all, const char *name)
{
  GtkWidget *choices =
      pul_box_add (bar, pul_drop_down_new (gtk_string_list_new ((const char *[]){ all, NULL })));

  gtk_widget_set_hexpand (choices, TRUE);
  pul_widget_set_accessible_name (choices, name);
  g_signal_connect_swapped (choices, "notify::selected", G_CALLBACK (apply_filter), self);
  return GTK_DROP_DOWN (choices);
}

static GtkToggleButton *
add_switch (Browser *self, GtkWidget *bar, const char *label)
{
  GtkToggleButton *button = pul_box_add (bar, gtk_toggle_button_new_with_label (label));

  g_signal_connect_swapped (button, "toggled", G_CALLBACK (apply_filter), self);
  return button;
}

static void
on_chosen (Browser *self, const char *name)
{
  pul_variable_pane_show (self->pane, name, NULL);
}

static GtkWidget *
build (PulSession *session)
{
  Browser *self = g_memdup2 (&(Browser){ session }, sizeof (Browser));
  GtkWidget *tool = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "variable-browser");
  GtkWidget *bar = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "bar");

  g_object_set_data_full (G_OBJECT (tool), "browser", self, g_free);
  self->list = pul_box_add (tool, pul_live_list_new (session, TRUE));
  self->pane = pul_box_add (tool, pul_variable_pane_new (session));
  gtk_widget_set_hexpand (self->pane, FALSE);
  gtk_box_insert_child_after (GTK_BOX (self->list), bar, pul_live_list_get_bar (self->list));
  self->groups = add_choices (self, bar, _ ("All groups"), _ ("Group"));
  self->channels = add_choices (self, bar, _ ("All channels"), _ ("Channel"));
  self->not_good = add_switch (self, bar, _ ("Only not good"));
  self->archived = add_switch (self, bar, _ ("Only archived"));
  g_signal_connect_swapped (self->list, "chosen", G_CALLBACK (on_chosen), self);
  fill_filters (self);
  return tool;
}

static void
follow_station (GtkWidget *tool)
{
  pul_live_list_follow_station (browser_of (tool)->list);
  pul_variable_pane_follow_station (browser_of (tool)->pane);
  fill_filters (browser_of (tool));
}

static void
tick (GtkWidget *tool)
{
  pul_live_list_tick (browser_of (tool)->list);
  pul_variable_pane_tick (browser_of (tool)->pane);
}

static void
stop (GtkWidget *tool)
{
  Browser *self = browser_of (tool);

  g_signal_handlers_disconnect_by_data (self->groups, self);
  g_signal_handlers_disconnect_by_data (self->channels, self);
  pul_live_list_stop (self->list);
}

void
pul_open_variable_browser (PulExecutive *executive)
{
  static const PulToolClass class = { N_ ("Variables"), { 980, 600 }, build,
                                      follow_station,   tick,         stop,
                                      follow_station };
  GtkWidget *tool = pul_executive_open_tool (executive, &class,
                                             (PulPlacing){ { NAN, NAN }, PUL_POINTER_MONITOR });

  gtk_widget_grab_focus (GTK_WIDGET (browser_of (tool)->list));
}
