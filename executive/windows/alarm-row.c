#include "executive/windows/alarm-row.h"

#include "runtime/base/moment.h"
#include "widgets/canvas/helpers.h"

typedef struct
{
  PulSession *session;
  PulAlarm alarm;
  GtkLabel *badge;
  GtkLabel *time;
  GtkLabel *number;
  GtkLabel *text;
  GtkLabel *state;
  GtkWidget *show;
  GtkWidget *acknowledge;
} Row;

/* Each type has a shape of its own, for those who cannot tell the colours apart. */
static const struct
{
  const char *shape;
  const char *label;
  const char *css_class;
} types[] = {
  [PUL_ALARM_MESSAGE] = { "●", N_ ("Message"), "message" },
  [PUL_ALARM_SYSTEM] = { "○", N_ ("System"), "system" },
  [PUL_ALARM_WARNING] = { "▲", N_ ("Warning"), "caution" },
  [PUL_ALARM_ALARM] = { "■", N_ ("Alarm"), "alarm" },
  [PUL_ALARM_IMPORTANT] = { "◆", N_ ("Critical"), "important" },
};

static void
on_acknowledge (Row *row)
{
  pul_session_acknowledge (row->session, &row->alarm, 1);
}

static void
on_show (Row *row)
{
  pul_session_go_to (row->session, row->alarm.definition->mask);
}

static GtkWidget *
add_button (GtkWidget *box, const char *label, void (*clicked) (Row *), Row *row)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "focus-on-click", FALSE, NULL);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (clicked), row);
  gtk_box_append (GTK_BOX (box), button);
  return button;
}

GtkWidget *
pul_alarm_row_new (PulSession *session, gboolean detailed)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  Row *row = g_new0 (Row, 1);
  g_object_set_data_full (G_OBJECT (box), "row", row, g_free);

  row->session = session;
  row->badge = pul_row_add_label (box, detailed ? 132 : 1, "badge");
  row->time = detailed ? pul_row_add_label (box, 1, "numeric") : NULL;
  row->number = detailed ? pul_row_add_label (box, 44, "dim-label") : NULL;
  row->text = pul_row_add_label (box, 0, "alarm-text");
  row->state = pul_row_add_label (box, 1, "dim-label");
  row->show = detailed ? add_button (box, _ ("Show"), on_show, row) : NULL;
  row->acknowledge = add_button (box, _ ("Acknowledge"), on_acknowledge, row);
  gtk_widget_set_valign (GTK_WIDGET (row->badge), GTK_ALIGN_CENTER);
  return box;
}

void
pul_alarm_row_show (GtkWidget *box, const PulAlarm *alarm)
{
  Row *row = g_object_get_data (G_OBJECT (box), "row");
  gboolean detailed = row->number != NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (box); child;
       child = gtk_widget_get_next_sibling (child))
    gtk_widget_set_visible (child, alarm || child == GTK_WIDGET (row->text));
  if (!alarm)
    {
      gtk_widget_set_css_classes (box,
                                  (const char *[]){ "horizontal", "alarm-row", "normal", NULL });
      gtk_label_set_text (row->text, _ ("No active alarms"));
      gtk_widget_set_tooltip_text (GTK_WIDGET (row->text), NULL);
      return;
    }

  PulAlarmType type = alarm->definition->type;
  g_autofree char *badge = g_strdup_printf ("%s %s", types[type].shape, _ (types[type].label));
  g_autofree char *time =
      pul_time_format (alarm->start, pul_session_get_station (row->session)->project->zone,
                       detailed ? "%Y-%m-%d %H:%M:%S" : "%H:%M:%S");
  g_autofree char *text = pul_alarm_get_text (alarm);

  row->alarm = *alarm;
  gtk_widget_set_css_classes (box,
                              (const char *[]){ "horizontal", "alarm-row", types[type].css_class,
                                                pul_alarm_state_names[alarm->state], NULL });
  gtk_label_set_text (row->badge, badge);

  gtk_widget_set_tooltip_text (GTK_WIDGET (row->text), text);
  gtk_label_set_text (row->state, _ (pul_alarm_state_labels[alarm->state]));
  gtk_widget_set_visible (GTK_WIDGET (row->state),
                          detailed || alarm->state != PUL_ALARM_UNACKNOWLEDGED);
  gtk_widget_set_sensitive (row->acknowledge, pul_alarm_needs_acknowledgement (alarm));
  gtk_widget_set_visible (row->acknowledge, detailed || pul_alarm_needs_acknowledgement (alarm));
  if (detailed)
    {
      g_autofree char *number = g_strdup_printf ("%u", alarm->definition->number);
      gtk_label_set_text (row->time, time);
      gtk_label_set_text (row->number, number);
      gtk_label_set_text (row->text, text);
      gtk_widget_set_sensitive (row->show, *alarm->definition->mask != '\0');
    }
  else
    {
      /* One above the other, which leaves room for the text on a small screen. */
      g_autofree char *markup = g_markup_printf_escaped (
          "<span size='small' weight='normal'>%s</span>\n%s", time, g_strdelimit (text, "\n", ' '));
      gtk_label_set_markup (row->text, markup);
    }
}
