#include "executive/windows/alarms/record.h"

#include "runtime/alarms/wordings.h"
#include "runtime/base/format.h"
#include "runtime/base/moment.h"
#include "runtime/languages/built-in.h"

static const struct
{
  const char *title;
  int width;
  int stretch; /* its share of the room that is left */
} columns_known[PUL_N_ALARM_COLUMNS] = {
  [PUL_RECORD_TYPE] = { N_ ("Type"), 132 },       [PUL_RECORD_TIME] = { N_ ("Time"), 202 },
  [PUL_RECORD_NUMBER] = { N_ ("No."), 80 },       [PUL_RECORD_TEXT] = { N_ ("Text"), 260, 3 },
  [PUL_RECORD_GROUP] = { N_ ("Group"), 104 },     [PUL_RECORD_STATUS] = { N_ ("State"), 152 },
  [PUL_RECORD_USER] = { N_ ("User"), 92 },        [PUL_RECORD_NOTE] = { N_ ("Remark"), 130, 1 },
  [PUL_RECORD_UNTIL] = { N_ ("Until"), 148 },     [PUL_RECORD_FILTER] = { N_ ("Filter"), 70 },
  [PUL_RECORD_SIGNALS] = { N_ ("Signals"), 130 }, [PUL_RECORD_ACKNOWLEDGE] = { NULL, 120 },
};

PulAlarmRecord
pul_alarm_record_of_alarm (const PulAlarm *alarm, const char *language)
{
  const PulAlarmDefinition *definition = alarm->definition;

  return (PulAlarmRecord){ .key = (guint64) alarm->start * 0x9E3779B97F4A7C15 + definition->number,
                           .time = alarm->start,
                           .until = alarm->state == PUL_ALARM_SHELVED ? alarm->until : 0,
                           .filter_us = alarm->filter_us,
                           .number = definition->number,
                           .type = definition->type,
                           .state = alarm->state,
                           .status = pul_alarm_state_labels[alarm->state],
                           .group = definition->group,
                           .user = alarm->user,
                           .note = alarm->note,
                           .text = pul_alarm_get_wording (definition, FALSE, language),
                           .has_values = TRUE,
                           .lacks_values = !alarm->raised && !pul_alarm_is_active (alarm)
                                           && alarm->state != PUL_ALARM_RETURNED,
                           .values = { alarm->values[0], alarm->values[1] } };
}

PulAlarmRecord
pul_alarm_record_of_event (const PulAlarmEvent *event)
{
  /* Nothing in the past waits for the operator, so no badge is filled. */
  return (PulAlarmRecord){ .key = (guint64) event->sequence,
                           .time = event->time,
                           .number = event->number,
                           .type = event->type,
                           .state = event->kind == PUL_EVENT_START ? PUL_ALARM_ACKNOWLEDGED
                                                                   : PUL_ALARM_NORMAL,
                           .status = pul_event_labels[event->kind],
                           .group = event->group,
                           .user = event->user,
                           .note = event->note,
                           .text = event->text };
}

static char *
format_time (gint64 time, GTimeZone *zone)
{
  char *text = pul_time_format (time, zone, "%Y-%m-%d %H:%M:%S.%f");

  text[strlen (text) - 3] = '\0';
  return text;
}

static char *
format_text (const PulAlarmRecord *self)
{
  if (!self->lacks_values)
    return pul_alarm_fill_in (self->text, self->values);

  PulValue dots = pul_value_text ("…");
  char *text = pul_format_text (self->text, (PulValue[]){ dots, dots }, 2);

  pul_value_clear (&dots);
  return text;
}

static const char *
say (const PulLanguage *language, const char *english)
{
  return language ? pul_language_say (language, english) : _ (english);
}

static char *
copy (const char *text)
{
  return g_strdup (text ? text : "");
}

char *
pul_alarm_record_write (const PulAlarmRecord *self, PulAlarmColumn column, GTimeZone *zone,
                        const PulLanguage *language)
{
  switch (column)
    {
    case PUL_RECORD_TYPE:
      return g_strdup_printf ("%s %s", pul_alarm_type_shapes[self->type],
                              say (language, pul_alarm_type_labels[self->type]));
    case PUL_RECORD_TIME:
      return self->time ? format_time (self->time, zone) : copy (NULL);
    case PUL_RECORD_NUMBER:
      return g_strdup_printf ("%u", self->number);
    case PUL_RECORD_TEXT:
      return self->has_values ? format_text (self) : copy (self->text);
    case PUL_RECORD_GROUP:
      return copy (self->group);
    case PUL_RECORD_STATUS:
      return copy (say (language, self->status));
    case PUL_RECORD_USER:
      return copy (self->user);
    case PUL_RECORD_NOTE:
      return copy (self->note);
    case PUL_RECORD_UNTIL:
      return self->until ? pul_time_format (self->until, zone, "%Y-%m-%d %H:%M") : copy (NULL);
    case PUL_RECORD_FILTER:
      return self->filter_us ? pul_duration_to_string (self->filter_us) : copy (NULL);
    case PUL_RECORD_SIGNALS:
      return copy (self->signals ? say (language, self->signals) : NULL);
    default:
      return copy (NULL);
    }
}

char *
pul_alarm_record_format (const PulAlarmRecord *self, PulAlarmColumn column, GTimeZone *zone)
{
  return pul_alarm_record_write (self, column, zone, NULL);
}

char *
pul_alarm_limit_describe (const PulAlarmLimit *limit)
{
  static const char *const signs[] = { "<", "≤", "=", "≠", "≥", ">" };
  const char *name = limit->variable->name;
  g_autofree char *constant = pul_value_to_string (&limit->constant);
  g_autofree char *period = pul_duration_to_string (limit->period_us);

  switch (limit->comparison)
    {
    case PUL_RISING:
      return g_strdup_printf (_ ("%s rises by more than %s within %s"), name, constant, period);
    case PUL_FALLING:
      return g_strdup_printf (_ ("%s falls by more than %s within %s"), name, constant, period);
    case PUL_CHANGING:
      return g_strdup_printf (_ ("%s changes by more than %s within %s"), name, constant, period);
    case PUL_DEVIATING:
      return g_strdup_printf (_ ("%s differs from %s by more than %s"), name, limit->other->name,
                              constant);
    default:
      return g_strdup_printf ("%s %s %s", name, signs[limit->comparison],
                              limit->other ? limit->other->name : constant);
    }
}

const char *
pul_alarm_column_write_title (PulAlarmColumn column, const PulLanguage *language)
{
  return columns_known[column].title ? say (language, columns_known[column].title) : "";
}

const char *
pul_alarm_column_get_title (PulAlarmColumn column)
{
  return pul_alarm_column_write_title (column, NULL);
}

void
pul_alarm_columns_lay_out (const PulAlarmColumn *columns, double width,
                           double widths[PUL_N_ALARM_COLUMNS])
{
  static const PulAlarmColumn first_to_go[] = { PUL_RECORD_GROUP, PUL_RECORD_USER,
                                                PUL_RECORD_NOTE,  PUL_RECORD_NUMBER,
                                                PUL_RECORD_UNTIL, PUL_RECORD_TIME };
  int stretch = 0;

  memset (widths, 0, PUL_N_ALARM_COLUMNS * sizeof *widths);
  for (const PulAlarmColumn *column = columns; *column; column++)
    width -= widths[*column] = columns_known[*column].width;
  for (gsize i = 0; width < 0 && i < G_N_ELEMENTS (first_to_go); i++)
    {
      width += widths[first_to_go[i]];
      widths[first_to_go[i]] = 0;
    }
  /* A narrow one may fit into the room that a wide one has left. */
  for (const PulAlarmColumn *column = columns; *column; column++)
    if (widths[*column] == 0 && columns_known[*column].width <= width)
      width -= widths[*column] = columns_known[*column].width;
  for (const PulAlarmColumn *column = columns; *column; column++)
    stretch += widths[*column] > 0 ? columns_known[*column].stretch : 0;
  for (const PulAlarmColumn *column = columns; stretch && *column; column++)
    if (widths[*column] > 0)
      widths[*column] =
          MAX (widths[*column] + (int) (width * columns_known[*column].stretch / stretch), 40);
}
