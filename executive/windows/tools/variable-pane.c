#include "executive/windows/tools/variable-pane.h"

#include "executive/windows/tools/variable-list.h"
#include "executive/windows/tools/variable-tools.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/variables/columns.h"
#include "runtime/variables/reading.h"
#include "runtime/variables/substitutes.h"
#include "widgets/canvas/parts.h"
#include "widgets/table/gauging.h"

#include <math.h>

#define LABEL_WIDTH 130

typedef struct
{
  PulSession *session;
  char *name; /* NULL until one is chosen */
  GStrv attributes;
  PulGauging gauging; /* without a variable if there is none of that name */

  GtkLabel *title;
  GtkLabel *description;
  GtkLabel *value;
  GtkLabel *excess;
  GtkLabel *state;
  GtkWidget *facts;
  GtkLabel *limits[PUL_N_LIMITS]; /* those among the facts that are variables; or NULL */
  GtkWidget *trend;
  GtkWidget *copy;
} Pane;

static const char *const column_labels[PUL_N_COLUMNS] = {
  N_ ("Name"),           N_ ("Description"),  N_ ("Channel"),     N_ ("Address"),
  N_ ("Array size"),     N_ ("Sample rate"),  N_ ("Conversion"),  N_ ("Conversion parameters"),
  N_ ("Converted from"), N_ ("Converted to"), N_ ("Range from"),  N_ ("Range to"),
  N_ ("Unit"),           N_ ("Format"),       N_ ("Very low"),    N_ ("Low"),
  N_ ("High"),           N_ ("Very high"),    N_ ("Archive"),     N_ ("Archiving"),
  N_ ("Group"),          N_ ("Expression"),   N_ ("Write level"), N_ ("Write minimum"),
  N_ ("Write maximum"),
};

static Pane *
pane_of (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), "pane");
}

static char *
write_with_unit (const Pane *self, const PulVariable *variable, const PulSample *sample,
                 GTimeZone *zone)
{
  g_autofree char *number = pul_reading_write (
      sample, pul_variable_get_format (variable, pul_session_get_language (self->session)), zone);
  const char *unit =
      pul_reading_get_unit (variable, variable->format, pul_session_get_language (self->session));

  return g_strconcat (number, *unit ? " " : NULL, unit, NULL);
}

static void
show_limits (Pane *self, GTimeZone *zone)
{
  static const char *const excesses[] = { N_ ("Very low"), N_ ("Low"), NULL, N_ ("High"),
                                          N_ ("Very high") };
  PulExcess excess = self->gauging.excess;
  g_autofree char *text = excess ? g_strconcat (pul_gauging_get_sign (&self->gauging), " ",
                                                _ (excesses[excess + 2]), NULL)
                                 : NULL;

  pul_label_show_text (
      self->excess, !text && self->gauging.is_unsure ? _ ("One of its limits is not known") : text);
  pul_widget_set_css_class (self->excess, "beyond", ABS (excess) == 1);
  pul_widget_set_css_class (self->excess, "far-beyond", ABS (excess) == 2);
  for (int i = 0; i < PUL_N_LIMITS; i++)
    if (self->limits[i])
      {
        const PulBinding *limit = &self->gauging.limits.bindings[i];
        g_autofree char *value = write_with_unit (self, limit->variable, &limit->sample, zone);
        g_autofree char *both = g_strconcat (self->gauging.variable->limits[i], ": ", value, NULL);

        pul_label_show_text (self->limits[i], both);
      }
}

void
pul_variable_pane_tick (GtkWidget *pane)
{
  Pane *self = pane_of (pane);
  PulStation *station = pul_session_get_station (self->session);
  const PulSample *sample = &self->gauging.sample;

  if (!self->gauging.variable)
    return;
  pul_gauging_read (&self->gauging, station);

  g_autofree char *value =
      write_with_unit (self, self->gauging.variable, sample, station->project->zone);
  g_autofree char *time = pul_reading_write_time (sample, station->project->zone);
  g_autofree char *state =
      g_strconcat (pul_status_describe (sample->status), *time ? " · " : NULL, time, NULL);
  pul_label_show_text (self->value, value);
  pul_label_show_text (self->state, state);
  pul_widget_set_css_class (self->value, "not-good", !pul_sample_is_good (sample));
  pul_widget_set_css_class (self->state, "not-good", !pul_sample_is_good (sample));
  show_limits (self, station->project->zone);
}

static GtkLabel *
add_fact (Pane *self, const char *label, const char *text)
{
  GtkWidget *holder = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "fact");
  GtkLabel *shown = pul_box_add_note (holder, *text ? text : "–", NULL);

  pul_box_add_row (self->facts, label, LABEL_WIDTH, holder);
  return shown;
}

static void
add_attribute (Pane *self, const char *heading)
{
  const PulVariable *variable = self->gauging.variable;
  int column = pul_column_find (heading);
  int limit = column - PUL_COLUMN_LIMIT_LO_LO;
  GtkLabel *shown = add_fact (
      self, column < 0 ? heading : _ (column_labels[column]),
      column < 0 && !pul_variable_has_attribute (variable, heading)
          ? _ ("There is no such attribute")
      : column == PUL_COLUMN_FORMAT
          ? pul_variable_get_format (variable, pul_session_get_language (self->session))
          : pul_variable_translate (variable, heading, pul_session_get_language (self->session)));

  if (limit >= 0 && limit < PUL_N_LIMITS && self->gauging.limits.bindings[limit].variable)
    self->limits[limit] = shown;
}

static void
add_archiving (Pane *self)
{
  const PulArchiving *first = &self->gauging.variable->archiving;
  g_autoptr (GString) text = g_string_new (first->archive ? "" : _ ("Not archived"));

  for (const PulArchiving *entry = first; first->archive && entry; entry = entry->second)
    {
      g_autofree char *period = pul_duration_to_string (entry->period_us);

      g_string_append_printf (text, "%s%s (%c): %s", text->len ? "\n" : "", first->archive->name,
                              entry->type, period);
    }
  add_fact (self, _ ("Archive"), text->str);
}

static gboolean
wants_all (const Pane *self)
{
  for (char **attribute = self->attributes; attribute && *attribute; attribute++)
    if (pul_name_equal (*attribute, "All"))
      return TRUE;
  return !self->attributes || !*self->attributes;
}

static void
add_all_attributes (Pane *self)
{
  const PulVariable *variable = self->gauging.variable;
  const PulTable *table = variable->table;

  for (int i = 0; i < (int) table->header.count; i++)
    {
      const char *heading = pul_table_cell (table, &table->header, i);
      int column = pul_column_find (heading);

      if (*heading && *pul_table_cell (table, variable->row, i) && column != PUL_COLUMN_NAME
          && column != PUL_COLUMN_DESCRIPTION && column != PUL_COLUMN_ARCHIVE
          && !pul_heading_is_substitute (heading, pul_session_get_language (self->session)->all))
        add_attribute (self, heading);
    }
  add_archiving (self);
}

void
pul_variable_pane_follow_station (GtkWidget *pane)
{
  Pane *self = pane_of (pane);
  const PulVariableBase *variables = pul_session_get_station (self->session)->project->variables;
  const PulVariable *variable =
      self->name ? pul_variable_base_find (variables, self->name, NULL) : NULL;

  pul_gauging_clear (&self->gauging);
  pul_widget_remove_children (self->facts);
  memset (self->limits, 0, sizeof self->limits);
  pul_label_show_text (self->title, variable ? variable->name : self->name);
  pul_label_show_text (
      self->description,
      variable ? pul_variable_get_description (variable, pul_session_get_language (self->session))
      : self->name ? _ ("Unknown variable")
                   : _ ("Choose a variable to see all that is known of it."));
  pul_label_show_text (self->value, NULL);
  pul_label_show_text (self->excess, NULL);
  pul_label_show_text (self->state, NULL);
  gtk_widget_set_sensitive (self->trend, variable && pul_variable_is_number (variable));
  gtk_widget_set_sensitive (self->copy, variable != NULL);
  if (!variable)
    return;

  pul_gauging_init (&self->gauging, variable, variables);
  if (wants_all (self))
    add_all_attributes (self);
  for (char **attribute = self->attributes; !wants_all (self) && *attribute; attribute++)
    add_attribute (self, *attribute);
  pul_variable_pane_tick (pane);
}

void
pul_variable_pane_show (GtkWidget *pane, const char *name, const char *const *attributes)
{
  Pane *self = pane_of (pane);

  g_free (self->name);
  g_strfreev (self->attributes);
  self->name = g_strdup (name);
  self->attributes = g_strdupv ((char **) attributes);
  pul_variable_pane_follow_station (pane);
}

static void
ask_for_trend (Pane *self)
{
  g_autofree char *action = g_strconcat ("DRAW_TREND ", self->name, NULL);
  pul_session_ask (self->session, action);
}

static void
copy_name (Pane *self)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (self->copy), gtk_label_get_text (self->title));
}

static void
free_pane (gpointer data)
{
  Pane *self = data;

  pul_gauging_clear (&self->gauging);
  g_strfreev (self->attributes);
  g_free (self->name);
  g_free (self);
}

GtkWidget *
pul_variable_pane_new (PulSession *session)
{
  Pane *self = g_memdup2 (&(Pane){ session }, sizeof (Pane));
  GtkWidget *pane = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "variable-pane");
  GtkWidget *sheet = pul_box_new (GTK_ORIENTATION_VERTICAL, 3, "sheet");

  pul_variable_tools_load_style ();
  g_object_set_data_full (G_OBJECT (pane), "pane", self, free_pane);
  gtk_widget_set_size_request (pane, 320, 200);
  self->title = pul_box_add_note (sheet, NULL, "name");
  self->description = pul_box_add_note (sheet, NULL, NULL);
  self->value = pul_box_add_note (sheet, NULL, "value");
  self->excess = pul_box_add_note (sheet, NULL, "excess");
  self->state = pul_box_add_note (sheet, NULL, "state");
  self->facts = pul_box_add (sheet, pul_box_new (GTK_ORIENTATION_VERTICAL, 0, "facts"));
  pul_box_add (pane, pul_scroller_new (sheet));

  GtkWidget *buttons = pul_box_add (pane, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, "buttons"));
  gtk_box_set_homogeneous (GTK_BOX (buttons), TRUE);
  self->trend =
      pul_box_add (buttons, pul_text_button_new (_ ("Trend"), G_CALLBACK (ask_for_trend), self));
  self->copy = pul_box_add (
      buttons, pul_text_button_new (_ ("Copy the name"), G_CALLBACK (copy_name), self));
  pul_variable_pane_follow_station (pane);
  return pane;
}

gboolean
pul_perform_description (PulExecutive *executive, const PulAction *action, GError **error)
{
  static const PulToolClass class = {
    N_ ("Description"),     { 420, 540 },
    pul_variable_pane_new,  pul_variable_pane_follow_station,
    pul_variable_pane_tick, .follow_language = pul_variable_pane_follow_station
  };
  GtkWidget *pane = pul_executive_open_tool (executive, &class,
                                             (PulPlacing){ { NAN, NAN }, PUL_POINTER_MONITOR });

  pul_variable_pane_show (pane, action->arguments[0].text,
                          (const char *const *) action->parameters);
  return TRUE;
}
