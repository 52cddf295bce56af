#include "runtime/actions/agenda.h"

#include "runtime/base/clock.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/notify/duty.h"
#include "runtime/variables/operand.h"

/* A moment that the clock jumps over is made up for, unless it is longer ago than this. */
#define CATCH_UP_US (3 * G_TIME_SPAN_HOUR)
#define REMEMBERED_MOMENTS 400

enum
{
  EQUAL,
  ABOVE,
  BELOW,
  ANY_BIT,
  AT_LEAST,
  AT_MOST,
  UNEQUAL
};

static const char *const comparisons[] = { "=", ">", "<", "&", ">=", "<=", "<>", NULL };

static gboolean
parse_time_of_day (const char *text, gint64 *out, GError **error)
{
  if (!g_regex_match_simple ("^([01]?[0-9]|2[0-3])(:[0-5][0-9]){1,2}$", text, 0, 0))
    return pul_fail (error, _ ("expected %s"), "06:00");

  gint64 unit = G_TIME_SPAN_HOUR;
  for (char *rest = (char *) text; *rest; unit /= 60)
    *out += unit * g_ascii_strtoll (rest + (*rest == ':'), &rest, 10);
  return TRUE;
}

void
pul_agenda_read_times (PulAgendaEntry *self, PulXml *element, PulProblems *problems)
{
  const char *at = pul_xml_get (element, "at");
  const char *every = pul_xml_get (element, "every");
  const char *days = pul_xml_get (element, "days");
  g_autoptr (GError) error = NULL;

  self->days = PUL_EVERY_DAY;
  self->day = (int) pul_xml_get_integer (element, "day", 0, 31, 0, problems);
  if (!at && !every)
    pul_problems_error (problems, element->at, _ ("a schedule needs “at” or “every”"));
  else if (at && !parse_time_of_day (at, &self->time_of_day_us, &error))
    pul_problems_error (problems, element->at, "at: %s", error->message);
  else if (days && !pul_parse_weekdays (days, &self->days, &error))
    pul_problems_error (problems, element->at, "days: %s", error->message);
  else if (every
           && !pul_parse_duration_between (every, G_TIME_SPAN_SECOND, G_TIME_SPAN_DAY,
                                           &self->every_us, &error))
    pul_problems_error (problems, element->at, "every: %s", error->message);
}

void
pul_agenda_read_condition (PulAgendaEntry *self, PulXml *element, const PulVariableBase *variables,
                           PulProblems *problems)
{
  const char *name = pul_xml_require (element, "variable", problems);
  const char *value = pul_xml_require (element, "value", problems);
  g_auto (PulOperand) operand = { 0 };

  self->comparison = pul_xml_get_choice (element, "condition", comparisons, EQUAL, problems);

  self->variable = name ? pul_variable_base_resolve (variables, name, element->at, problems) : NULL;
  if (self->variable && !pul_variable_is_number (self->variable))
    pul_problems_error (problems, element->at, _ ("“%s” is not a single number"), name);

  if (value && pul_operand_parse (value, &operand, NULL) && pul_value_is_number (&operand.constant)
      && (self->comparison != ANY_BIT || pul_value_to_double (&operand.constant) >= 1))
    self->value = operand.constant;
  else if (value)
    pul_problems_error (problems, element->at, _ ("expected a number, found “%s”"), value);
}

static const char *
make_key (const GArray *agenda, const PulXml *element)
{
  g_autoptr (GString) key = g_string_new (NULL);

  pul_xml_append (key, element, 0);
  for (guint i = 0; i < agenda->len; i++)
    if (strcmp (g_array_index (agenda, PulAgendaEntry, i).key, key->str) == 0)
      g_string_append_c (key, '+');
  return g_intern_string (key->str);
}

void
pul_agenda_read (GArray *agenda, PulXml *element, const PulVariableBase *variables,
                 PulProblems *problems)
{
  PulAgendaEntry self = { pul_xml_is (element, "schedule")  ? PUL_AGENDA_SCHEDULE
                          : pul_xml_is (element, "trigger") ? PUL_AGENDA_TRIGGER
                                                            : PUL_AGENDA_STEP,
                          element->at,
                          g_intern_string (pul_xml_require (element, "action", problems)),
                          make_key (agenda, element) };

  if (self.kind == PUL_AGENDA_SCHEDULE)
    pul_agenda_read_times (&self, element, problems);
  else if (self.kind == PUL_AGENDA_TRIGGER)
    {
      pul_agenda_read_condition (&self, element, variables, problems);
      self.interval_us = pul_xml_get_duration (element, "interval", 100 * G_TIME_SPAN_MILLISECOND,
                                               G_TIME_SPAN_DAY, G_TIME_SPAN_SECOND, problems);
    }
  else
    self.set = g_intern_string (pul_xml_require (element, "set", problems));

  if (self.kind != PUL_AGENDA_STEP)
    {
      self.confirm = pul_xml_get_boolean (element, "confirm", FALSE, problems);
      self.level = (guint) pul_xml_get_integer (element, "level", 0, PUL_MAX_LEVEL, 0, problems);
    }
  pul_xml_report_unasked (element, problems);
  if (self.action && (self.set || self.kind != PUL_AGENDA_STEP))
    g_array_append_val (agenda, self);
}

/* @local counts microseconds as if the zone were UTC. */
static gboolean
is_on_day (const PulAgendaEntry *self, gint64 local)
{
  g_autoptr (GDateTime) date =
      g_date_time_new_from_unix_utc (pul_floor_to (local, G_TIME_SPAN_DAY) / G_USEC_PER_SEC);
  int last =
      date ? g_date_get_days_in_month (g_date_time_get_month (date), g_date_time_get_year (date))
           : 0;

  return date && self->days & 1U << (g_date_time_get_day_of_week (date) - 1)
         && (!self->day || MIN (self->day, last) == g_date_time_get_day_of_month (date));
}

/* The first moment at which the clocks show @local or later. */
static gint64
to_utc (GTimeZone *zone, gint64 local)
{
  gint64 before = local - pul_zone_offset (zone, local - G_TIME_SPAN_DAY);
  gint64 after = local - pul_zone_offset (zone, local + G_TIME_SPAN_DAY);

  if (before + pul_zone_offset (zone, before) == local)
    return before;

  gint64 time = after;
  while (time + pul_zone_offset (zone, time) < local)
    time = pul_floor_to (time, G_TIME_SPAN_MINUTE) + G_TIME_SPAN_MINUTE;
  return time;
}

gint64
pul_agenda_entry_find_moment (const PulAgendaEntry *self, GTimeZone *zone, gint64 time)
{
  gint64 local = time + pul_zone_offset (zone, time);
  gint64 first =
      pul_floor_to (local - self->time_of_day_us, G_TIME_SPAN_DAY) + self->time_of_day_us;

  /* Up to an hour, an interval goes on through the hour that the zone repeats. */
  if (self->every_us && self->every_us <= G_TIME_SPAN_HOUR)
    {
      gint64 since = (local - first) % self->every_us;
      return is_on_day (self, local - since) ? time - since : 0;
    }

  gint64 step = self->every_us ? self->every_us : G_TIME_SPAN_DAY;
  gint64 latest = first + pul_floor_to (local - first, step);
  gint64 next = MIN (latest + step, first + G_TIME_SPAN_DAY);

  /* In a repeated hour, the next by the clock has been already. */
  if (to_utc (zone, next) <= time)
    latest = next;
  return is_on_day (self, latest) ? to_utc (zone, latest) : 0;
}

/* A short interval remembers only its last: it must not fall silent for as long as the clock was
 * set back. */
gboolean
pul_agenda_entry_is_due (const PulAgendaEntry *self, GTimeZone *zone, gint64 looked_at, gint64 now,
                         GArray *moments)
{
  gint64 moment = pul_agenda_entry_find_moment (self, zone, now);

  if (moment <= MAX (looked_at, now - CATCH_UP_US))
    return FALSE;
  for (guint i = 0; i < moments->len; i++)
    if (g_array_index (moments, gint64, i) == moment)
      return FALSE;
  g_array_append_val (moments, moment);
  if (moments->len > (self->every_us && self->every_us < G_TIME_SPAN_HOUR ? 1 : REMEMBERED_MOMENTS))
    g_array_remove_index (moments, 0);
  return TRUE;
}

gboolean
pul_agenda_entry_holds (const PulAgendaEntry *self, const PulValue *value)
{
  int order = pul_value_compare (value, &self->value);

  switch (self->comparison)
    {
    case ABOVE:
      return order > 0;
    case BELOW:
      return order < 0;
    case ANY_BIT:
      return pul_operand_condition_holds (
          &(PulOperand){ .condition = '|',
                         .mask = self->value.kind == PUL_KIND_REAL
                                     ? (guint64) MIN (pul_value_to_double (&self->value), 0x1p63)
                                     : self->value.u },
          value);
    case AT_LEAST:
      return order >= 0;
    case AT_MOST:
      return order <= 0;
    default:
      return (order == 0) == (self->comparison == EQUAL);
    }
}
