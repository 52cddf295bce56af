/* The alarms that are not normal: those before the operator, and those put aside. */
#include "executive/windows/alarms/page-private.h"

#include "runtime/alarms/rows.h"

#define ACTIVE_STATES                                                                              \
  (1U << PUL_ALARM_UNACKNOWLEDGED | 1U << PUL_ALARM_ACKNOWLEDGED | 1U << PUL_ALARM_RETURNED)
#define ASIDE_STATES                                                                               \
  (1U << PUL_ALARM_SHELVED | 1U << PUL_ALARM_EXCLUDED | 1U << PUL_ALARM_SUPPRESSED)

/* Where an alarm's occurrence stands, and since when, by the monotonic clock. */
typedef struct
{
  gint64 start;
  gint64 listed;
  gint64 placed;
  guint row;
  guint round; /* the last update that had it in the list */
} Sighting;

typedef struct
{
  GArray *alarms;
  Sighting *sightings; /* by the definition's index */
  guint round;
} Rows;

static void
open_rows (PulAlarmPage *page)
{
  static const PulAlarmColumn active[] = {
    PUL_RECORD_TYPE,   PUL_RECORD_TIME, PUL_RECORD_NUMBER, PUL_RECORD_TEXT,        PUL_RECORD_GROUP,
    PUL_RECORD_STATUS, PUL_RECORD_USER, PUL_RECORD_NOTE,   PUL_RECORD_ACKNOWLEDGE, PUL_RECORD_END
  };
  static const PulAlarmColumn aside[] = { PUL_RECORD_TYPE, PUL_RECORD_TIME,   PUL_RECORD_NUMBER,
                                          PUL_RECORD_TEXT, PUL_RECORD_STATUS, PUL_RECORD_UNTIL,
                                          PUL_RECORD_USER, PUL_RECORD_NOTE,   PUL_RECORD_END };
  Rows *self = page->rows = g_new0 (Rows, 1);

  self->alarms = g_array_new (FALSE, FALSE, sizeof (PulAlarm));
  self->sightings = g_new0 (Sighting, pul_alarm_page_get_base (page)->definitions->len);
  self->round = 1;
  page->columns = page->source == &pul_active_alarms ? active : aside;
}

static void
close_rows (PulAlarmPage *page)
{
  g_autofree Rows *self = g_steal_pointer (&page->rows);

  g_array_unref (self->alarms);
  g_free (self->sightings);
}

static void
note_sightings (Rows *self, gint64 now)
{
  for (guint row = 0; row < self->alarms->len; row++)
    {
      const PulAlarm *alarm = &g_array_index (self->alarms, PulAlarm, row);
      Sighting *seen = &self->sightings[alarm->definition->index];

      if (seen->round != self->round || seen->start != alarm->start)
        seen->listed = seen->placed = now;
      else if (seen->row != row)
        seen->placed = now;
      *seen = (Sighting){ alarm->start, seen->listed, seen->placed, row, self->round + 1 };
    }
  self->round++;
}

static void
update_rows (PulAlarmPage *page, gboolean afresh)
{
  Rows *self = page->rows;
  PulCriteria criteria = page->criteria; /* borrows its parts */
  guint before = self->alarms->len;
  gboolean held = !afresh && before && pul_alarm_page_is_held (page);

  if (!criteria.states)
    criteria.states = page->source->states;
  pul_alarm_table_begin_change (page->table);
  pul_alarm_rows_update (self->alarms, pul_session_get_alarms (page->session), &criteria, held);
  note_sightings (self, pul_clock_monotonic (page->station->clock));
  page->newcomers = held ? page->newcomers + self->alarms->len - before : 0;
  pul_alarm_table_end_change (page->table, self->alarms->len);
}

static PulAlarmRecord
get_row (PulAlarmPage *page, guint row)
{
  return pul_alarm_record_of_alarm (&g_array_index (((Rows *) page->rows)->alarms, PulAlarm, row),
                                    page->criteria.language);
}

void
pul_alarm_page_acknowledge (PulAlarmPage *page, const GtkBitset *rows, gboolean by_place)
{
  const Rows *self = page->rows;
  g_autoptr (GArray) occurrences = g_array_new (FALSE, FALSE, sizeof (PulOccurrence));
  g_autofree char *note = g_strstrip (g_strdup (gtk_editable_get_text (page->note)));
  gint64 now = pul_clock_monotonic (page->station->clock);
  gboolean skipped = FALSE;
  GtkBitsetIter each;
  guint row;

  for (gboolean more = gtk_bitset_iter_init_first (&each, rows, &row); more;
       more = gtk_bitset_iter_next (&each, &row))
    {
      const PulAlarm *alarm = &g_array_index (self->alarms, PulAlarm, row);
      const Sighting *seen = &self->sightings[alarm->definition->index];

      if (!pul_alarm_needs_acknowledgement (alarm))
        continue;
      if (now - (by_place ? seen->placed : seen->listed) < PUL_READING_US)
        skipped = TRUE;
      else
        g_array_append_vals (occurrences,
                             &(PulOccurrence){ alarm->definition->number, alarm->start }, 1);
    }
  if (skipped)
    pul_alarm_page_remark (page, _ ("What had only just appeared was not acknowledged"));
  if (!occurrences->len)
    return;
  pul_session_order_alarms (page->session,
                            &(PulAlarmOrder){ PUL_ORDER_ACKNOWLEDGE, .note = *note ? note : NULL },
                            (PulOccurrence *) occurrences->data, occurrences->len);
  gtk_editable_set_text (page->note, "");
}

const PulAlarmSource pul_active_alarms = {
  .title = N_ ("Active alarms"),
  .file_name = "active-alarms",
  .nothing = N_ ("No active alarms"),
  .abilities = PUL_CAN_ACKNOWLEDGE | PUL_CAN_PUT_ASIDE,
  .states = ACTIVE_STATES,
  .open = open_rows,
  .close = close_rows,
  .update = update_rows,
  .get = get_row,
};

const PulAlarmSource pul_put_aside_alarms = {
  .title = N_ ("Alarms put aside"),
  .file_name = "alarms-put-aside",
  .nothing = N_ ("No alarm is shelved, excluded or suppressed"),
  .abilities = PUL_CAN_PUT_ASIDE | PUL_CAN_PUT_BACK,
  .states = ASIDE_STATES,
  .open = open_rows,
  .close = close_rows,
  .update = update_rows,
  .get = get_row,
};
