#include "executive/windows/alarm-row.h"

#include "executive/windows/alarms/page.h"
#include "runtime/alarms/wordings.h"
#include "runtime/base/moment.h"
#include "widgets/canvas/helpers.h"

typedef struct
{
  PulSession *session;
  PulOccurrence occurrence;
  gint64 shown_since;
  GtkLabel *badge;
  GtkLabel *text;
  GtkWidget *acknowledge;
} Row;

static const char *const type_classes[] = {
  [PUL_ALARM_MESSAGE] = "message",     [PUL_ALARM_SYSTEM] = "system",
  [PUL_ALARM_WARNING] = "caution",     [PUL_ALARM_ALARM] = "alarm",
  [PUL_ALARM_IMPORTANT] = "important",
};

static gint64
now (const Row *row)
{
  return pul_clock_monotonic (pul_session_get_station (row->session)->clock);
}

/* The next alarm comes up under the second half of a double click. */
static void
on_acknowledge (Row *row)
{
  if (now (row) - row->shown_since >= PUL_READING_US)
    pul_session_order_alarms (row->session, &(PulAlarmOrder){ PUL_ORDER_ACKNOWLEDGE },
                              &row->occurrence, 1);
}

GtkWidget *
pul_alarm_row_new (PulSession *session)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  Row *row = g_new0 (Row, 1);
  g_object_set_data_full (G_OBJECT (box), "row", row, g_free);

  row->session = session;
  row->badge = pul_row_add_label (box, 1, "badge");
  row->text = pul_row_add_label (box, 0, "alarm-text");
  row->acknowledge =
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("Acknowledge"), "focus-on-click", FALSE, NULL);
  g_signal_connect_swapped (row->acknowledge, "clicked", G_CALLBACK (on_acknowledge), row);
  gtk_box_append (GTK_BOX (box), row->acknowledge);
  gtk_widget_set_valign (GTK_WIDGET (row->badge), GTK_ALIGN_CENTER);
  return box;
}

void
pul_alarm_row_show (GtkWidget *box, const PulAlarm *alarm)
{
  Row *row = g_object_get_data (G_OBJECT (box), "row");
  PulOccurrence occurrence = { alarm ? alarm->definition->number : 0, alarm ? alarm->start : 0 };

  if (occurrence.number != row->occurrence.number || occurrence.start != row->occurrence.start)
    row->shown_since = now (row);
  row->occurrence = occurrence;
  gtk_widget_set_visible (GTK_WIDGET (row->badge), alarm != NULL);
  gtk_widget_set_visible (row->acknowledge, alarm && pul_alarm_needs_acknowledgement (alarm));
  if (!alarm)
    {
      gtk_widget_set_css_classes (box,
                                  (const char *[]){ "horizontal", "alarm-row", "normal", NULL });
      gtk_label_set_text (row->text, _ ("No active alarms"));
      gtk_widget_set_tooltip_text (GTK_WIDGET (row->text), NULL);
      return;
    }

  PulAlarmType type = alarm->definition->type;
  g_autofree char *badge =
      g_strdup_printf ("%s %s", pul_alarm_type_shapes[type], _ (pul_alarm_type_labels[type]));
  g_autofree char *time = pul_time_format (
      alarm->start, pul_session_get_station (row->session)->project->zone, "%H:%M:%S");
  g_autofree char *text =
      pul_alarm_translate (alarm, pul_session_get_language (row->session)->code);

  gtk_widget_set_css_classes (box, (const char *[]){ "horizontal", "alarm-row", type_classes[type],
                                                     pul_alarm_state_names[alarm->state], NULL });
  gtk_label_set_text (row->badge, badge);
  gtk_widget_set_tooltip_text (GTK_WIDGET (row->text), text);

  /* One above the other, which leaves room for the text on a small screen. */
  g_autofree char *markup = g_markup_printf_escaped (
      "<span size='small' weight='normal'>%s  %s</span>\n%s", time,
      alarm->state == PUL_ALARM_UNACKNOWLEDGED ? "" : _ (pul_alarm_state_labels[alarm->state]),
      g_strdelimit (text, "\n", ' '));
  gtk_label_set_markup (row->text, markup);
}
