#include "runtime/alarms/criteria.h"

#include "runtime/alarms/wordings.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#define MAX_LENGTH 4096
#define SEPARATORS " \t,"

const char *const pul_criterion_names[] = { "from",   "to",     "text",    "types",
                                            "status", "groups", "numbers", NULL };

static gboolean
parse_types (GStrv words, guint *types, GError **error)
{
  for (char **word = words; *word; word++)
    {
      PulAlarmType type;
      if (!pul_alarm_type_parse (*word, &type, error))
        return FALSE;
      *types |= 1U << type;
    }
  return TRUE;
}

static gboolean
parse_status (GStrv words, PulCriteria *self, GError **error)
{
  for (char **word = words; *word; word++)
    {
      int index;
      if (pul_parse_choice (*word, pul_alarm_state_names, &index, NULL))
        self->states |= 1U << index;
      else if (pul_parse_choice (*word, pul_event_names, &index, NULL))
        self->events |= 1U << index;
      else
        return pul_fail (error, _ ("“%s” is neither a state of an alarm nor an event"), *word);
    }
  return TRUE;
}

static gboolean
parse_ranges (GStrv words, GArray *ranges, GError **error)
{
  for (char **word = words; *word; word++)
    {
      g_auto (GStrv) ends = g_strsplit (*word, "-", 2);
      gint64 first;
      gint64 last;

      if (!pul_parse_integer (*ends ? ends[0] : "", 0, PUL_MAX_ALARM_NUMBER, &first, error)
          || !pul_parse_integer (ends[ends[1] != NULL], first, G_MAXINT32, &last, error))
        return FALSE;
      g_array_append_vals (ranges, (guint[]){ (guint) first, (guint) last }, 2);
    }
  return TRUE;
}

/* Into criteria that do not have it yet. */
static gboolean
add (PulCriteria *self, PulCriterion criterion, const char *text, GError **error)
{
  g_autoptr (GTimeZone) zone = g_time_zone_new_utc ();
  gboolean others = criterion == PUL_CRITERION_NUMBERS && *text == '!';
  g_auto (GStrv) words = criterion > PUL_CRITERION_TEXT
                             ? pul_split_words (text + others, SEPARATORS, error)
                             : g_new0 (char *, 1);
  gint64 unused;

  if (!words)
    return FALSE;
  self->texts[criterion] =
      g_strdelimit (g_strdup (text), ";\r\n", criterion == PUL_CRITERION_TEXT ? '?' : ' ');
  switch (criterion)
    {
    case PUL_CRITERION_TEXT:
      self->pattern = g_strconcat (text, "*", NULL);
      return TRUE;
    case PUL_CRITERION_TYPES:
      return parse_types (words, &self->types, error);
    case PUL_CRITERION_STATUS:
      return parse_status (words, self, error);
    case PUL_CRITERION_GROUPS:
      self->groups = g_steal_pointer (&words);
      return TRUE;
    case PUL_CRITERION_NUMBERS:
      self->other_numbers = others;
      self->ranges = g_array_new (FALSE, FALSE, sizeof (guint));
      return parse_ranges (words, self->ranges, error);
    default:
      return pul_parse_time (text, zone, 0, &unused, error);
    }
}

gboolean
pul_criteria_set (PulCriteria *self, PulCriterion criterion, const char *text, GError **error)
{
  g_autofree char *trimmed = pul_trim (g_utf8_make_valid (text, -1));
  g_auto (PulCriteria) fresh = { .language = self->language };

  if (strlen (text) > MAX_LENGTH)
    return pul_fail (error, _ ("a text may be at most %d bytes long"), MAX_LENGTH);
  for (PulCriterion i = 0; i < PUL_N_CRITERIA; i++)
    {
      const char *own = i == criterion ? trimmed : self->texts[i];
      if (!pul_is_empty (own) && !add (&fresh, i, own, error))
        return FALSE;
    }
  pul_criteria_clear (self);
  *self = fresh;
  fresh = (PulCriteria){ 0 };
  return TRUE;
}

gboolean
pul_criteria_parse (PulCriteria *self, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit_set (text, ";\r\n", -1);

  for (char **part = parts; *part; part++)
    {
      char *value = pul_trim (*part);
      char *name = strsep (&value, "=");
      int criterion;

      if (!*name && !value)
        continue;
      if (!pul_parse_choice (pul_trim (name), pul_criterion_names, &criterion, error)
          || !pul_criteria_set (self, criterion, value ? value : "", error))
        return FALSE;
    }
  return TRUE;
}

char *
pul_criteria_to_string (const PulCriteria *self)
{
  GString *text = g_string_new (NULL);

  for (PulCriterion i = 0; i < PUL_N_CRITERIA; i++)
    if (self->texts[i])
      g_string_append_printf (text, "%s%s=%s", text->len ? ";" : "", pul_criterion_names[i],
                              self->texts[i]);
  return g_string_free (text, FALSE);
}

void
pul_criteria_copy (PulCriteria *self, const PulCriteria *from)
{
  pul_criteria_clear (self);
  for (PulCriterion i = 0; i < PUL_N_CRITERIA; i++)
    if (from->texts[i])
      add (self, i, from->texts[i], NULL);
  self->language = from->language;
}

void
pul_criteria_clear (PulCriteria *self)
{
  for (PulCriterion i = 0; i < PUL_N_CRITERIA; i++)
    g_free (self->texts[i]);
  g_free (self->pattern);
  g_strfreev (self->groups);
  g_clear_pointer (&self->ranges, g_array_unref);
  *self = (PulCriteria){ 0 };
}

gboolean
pul_criteria_take_group (const PulCriteria *self, const char *group)
{
  gboolean found = !self->groups;

  for (char **each = self->groups; !found && *each; each++)
    found = pul_name_equal (*each, group);
  return found;
}

gboolean
pul_criteria_take_kind (const PulCriteria *self, guint number, PulAlarmType type, const char *group)
{

  gboolean in_range = FALSE;

  for (guint i = 0; self->ranges && !in_range && i < self->ranges->len; i += 2)
    in_range = number >= g_array_index (self->ranges, guint, i)
               && number <= g_array_index (self->ranges, guint, i + 1);
  return pul_criteria_take_group (self, group) && (!self->types || self->types & 1U << type)
         && (!self->ranges || in_range != self->other_numbers);
}

gboolean
pul_criteria_take_text (const PulCriteria *self, const char *text)
{
  return !self->pattern || pul_name_matches (self->pattern, text);
}

gboolean
pul_criteria_take_alarm (const PulCriteria *self, const PulAlarm *alarm)
{
  const PulAlarmDefinition *definition = alarm->definition;

  if ((self->states ? !(self->states & 1U << alarm->state) : pul_alarm_is_put_aside (alarm))
      || !pul_criteria_take_kind (self, definition->number, definition->type, definition->group))
    return FALSE;

  g_autofree char *text = self->pattern ? pul_alarm_translate (alarm, self->language) : NULL;
  return pul_criteria_take_text (self, text);
}

void
pul_criteria_get_period (const PulCriteria *self, GTimeZone *zone, gint64 now, gint64 *from,
                         gint64 *to)
{
  if (!self->texts[PUL_CRITERION_FROM]
      || !pul_parse_time (self->texts[PUL_CRITERION_FROM], zone, now, from, NULL))
    *from = PUL_EARLIEST_TIME;
  if (!self->texts[PUL_CRITERION_TO]
      || !pul_parse_time (self->texts[PUL_CRITERION_TO], zone, now, to, NULL))
    *to = PUL_LATEST_TIME;
}
