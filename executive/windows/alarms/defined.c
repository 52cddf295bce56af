/* Every alarm that is defined, whatever its state, with its filter and its signals. */
#include "executive/windows/alarms/page-private.h"

#include "runtime/alarms/setup.h"
#include "runtime/alarms/wordings.h"

typedef struct
{
  GPtrArray *definitions; /* the rows */
  GArray *alarms;         /* those that have a filter, then those that are not normal */
  guint *places;          /* in that array, from 1, by the definition's index */
  PulSample *maps;        /* the values of the signal maps, by the map's index */
  gboolean has_signals;
} Rows;

static void
open_rows (PulAlarmPage *page)
{
  static const PulAlarmColumn plain[] = { PUL_RECORD_TYPE,  PUL_RECORD_NUMBER, PUL_RECORD_TEXT,
                                          PUL_RECORD_GROUP, PUL_RECORD_STATUS, PUL_RECORD_USER,
                                          PUL_RECORD_NOTE,  PUL_RECORD_FILTER, PUL_RECORD_END };
  static const PulAlarmColumn with_signals[] = {
    PUL_RECORD_TYPE, PUL_RECORD_NUMBER, PUL_RECORD_TEXT,   PUL_RECORD_GROUP,   PUL_RECORD_STATUS,
    PUL_RECORD_USER, PUL_RECORD_NOTE,   PUL_RECORD_FILTER, PUL_RECORD_SIGNALS, PUL_RECORD_END
  };
  const PulAlarmBase *base = pul_alarm_page_get_base (page);
  Rows *self = page->rows = g_new0 (Rows, 1);

  self->definitions = g_ptr_array_new ();
  self->alarms = g_array_new (FALSE, FALSE, sizeof (PulAlarm));
  self->places = g_new0 (guint, base->definitions->len);
  self->maps = g_new0 (PulSample, base->maps->len);
  for (guint i = 0; i < base->maps->len; i++)
    self->has_signals |= g_array_index (base->maps, PulAlarmMap, i).kind >= PUL_MAP_BELLS;
  page->columns = self->has_signals ? with_signals : plain;
  gtk_widget_set_visible (page->signals_button, self->has_signals);
}

static void
close_rows (PulAlarmPage *page)
{
  g_autofree Rows *self = g_steal_pointer (&page->rows);

  for (guint i = 0; i < pul_alarm_page_get_base (page)->maps->len; i++)
    pul_value_clear (&self->maps[i].value);
  g_ptr_array_unref (self->definitions);
  g_array_unref (self->alarms);
  g_free (self->places);
  g_free (self->maps);
}

/* NULL if it has none. */
static const char *
describe_signals (PulAlarmPage *page, guint number)
{
  static const char *const labels[] = { NULL, N_ ("Bell"), N_ ("Buzzer"), N_ ("Bell and buzzer") };
  const PulAlarmBase *base = pul_alarm_page_get_base (page);
  const Rows *self = page->rows;
  guint set = 0;

  for (guint i = 0; self->has_signals && i < 2; i++)
    {
      const PulAlarmMap *map = pul_alarm_base_find_map (base, PUL_MAP_BELLS + i, number);
      if (!map)
        continue;

      const PulSample *sample = &self->maps[map - &g_array_index (base->maps, PulAlarmMap, 0)];
      int bit = pul_sample_is_good (sample)
                    ? pul_alarm_map_get_bit (map, &sample->value, number - map->first)
                    : -1;
      if (bit < 0)
        return N_ ("? Not known");
      set |= (guint) bit << i;
    }
  return labels[set];
}

static PulAlarm
find_alarm (const Rows *self, const PulAlarmDefinition *definition)
{
  guint place = self->places[definition->index];

  return place ? g_array_index (self->alarms, PulAlarm, place - 1) : (PulAlarm){ definition };
}

static gboolean
belongs (PulAlarmPage *page, const PulAlarmDefinition *definition)
{
  const PulCriteria *criteria = &page->criteria;
  PulAlarm alarm = find_alarm (page->rows, definition);

  /* The station's own events never start, so there is nothing to do with them. */
  return definition->number < PUL_SYSTEM_EVENT_STARTED
         && (!criteria->states || criteria->states & 1U << alarm.state)
         && (!page->only_set_up || alarm.filter_us || describe_signals (page, definition->number))
         && pul_criteria_take_kind (criteria, definition->number, definition->type,
                                    definition->group)
         && pul_criteria_take_text (criteria,
                                    pul_alarm_get_wording (definition, FALSE, criteria->language));
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  return (int) (*(PulAlarmDefinition *const *) a)->number
         - (int) (*(PulAlarmDefinition *const *) b)->number;
}

static void
read_states (PulAlarmPage *page)
{
  const PulAlarmBase *base = pul_alarm_page_get_base (page);
  const GArray *shown = pul_session_get_alarms (page->session);
  Rows *self = page->rows;

  g_array_unref (self->alarms);
  self->alarms = pul_station_list_filters (page->station);
  g_array_append_vals (self->alarms, shown->data, shown->len);
  memset (self->places, 0, base->definitions->len * sizeof *self->places);
  for (guint i = 0; i < self->alarms->len; i++)
    self->places[g_array_index (self->alarms, PulAlarm, i).definition->index] = i + 1;
  for (guint i = 0; i < base->maps->len; i++)
    if (g_array_index (base->maps, PulAlarmMap, i).kind >= PUL_MAP_BELLS)
      pul_live_table_read (page->station->live,
                           g_array_index (base->maps, PulAlarmMap, i).variable->id, &self->maps[i]);
}

static void
update_rows (PulAlarmPage *page, gboolean afresh)
{
  const GPtrArray *all = pul_alarm_page_get_base (page)->definitions;
  Rows *self = page->rows;

  pul_alarm_table_begin_change (page->table);
  read_states (page);
  if (afresh || ((page->criteria.states || page->only_set_up) && !pul_alarm_page_is_held (page)))
    {
      g_ptr_array_set_size (self->definitions, 0);
      for (guint i = 0; i < all->len; i++)
        if (belongs (page, all->pdata[i]))
          g_ptr_array_add (self->definitions, all->pdata[i]);
      g_ptr_array_sort (self->definitions, compare_numbers);
    }
  pul_alarm_table_end_change (page->table, self->definitions->len);
}

static void
follow_signals (PulAlarmPage *page)
{
  if (((Rows *) page->rows)->has_signals)
    update_rows (page, FALSE);
}

static PulAlarmRecord
get_row (PulAlarmPage *page, guint row)
{
  const Rows *self = page->rows;
  PulAlarm alarm = find_alarm (self, self->definitions->pdata[row]);
  PulAlarmRecord record = pul_alarm_record_of_alarm (&alarm, page->criteria.language);

  record.key = record.number;
  record.signals = describe_signals (page, record.number);
  if (alarm.state == PUL_ALARM_NORMAL)
    {
      record.time = 0;
      record.user = record.note = NULL;
    }
  return record;
}

const PulAlarmSource pul_defined_alarms = {
  .title = N_ ("All alarms"),
  .file_name = "all-alarms",
  .nothing = N_ ("No alarm is defined"),
  .abilities = PUL_CAN_PUT_ASIDE | PUL_CAN_PUT_BACK | PUL_CAN_SET_UP,
  .states = (1U << PUL_N_ALARM_STATES) - 1,
  .open = open_rows,
  .close = close_rows,
  .update = update_rows,
  .get = get_row,
  .tick = follow_signals,
};
