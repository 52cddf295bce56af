#include "runtime/alarms/rows.h"

void
pul_alarm_rows_update (GArray *rows, const GArray *alarms, const PulCriteria *criteria,
                       gboolean held)
{
  g_autoptr (GHashTable) places = g_hash_table_new (NULL, NULL);

  if (!held)
    g_array_set_size (rows, 0);
  for (guint i = 0; i < rows->len; i++)
    {
      PulAlarm *row = &g_array_index (rows, PulAlarm, i);
      row->state = PUL_ALARM_NORMAL;
      g_hash_table_insert (places, (gpointer) row->definition, GUINT_TO_POINTER (i + 1));
    }
  for (guint i = 0; i < alarms->len; i++)
    {
      const PulAlarm *alarm = &g_array_index (alarms, PulAlarm, i);
      guint place = GPOINTER_TO_UINT (g_hash_table_lookup (places, alarm->definition));

      if (place)
        g_array_index (rows, PulAlarm, place - 1) = *alarm;
      else if (pul_criteria_take_alarm (criteria, alarm))
        g_array_append_vals (rows, alarm, 1);
    }
}
