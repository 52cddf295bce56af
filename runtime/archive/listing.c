#include "runtime/archive/listing.h"

#include "runtime/archive/samples.h"
#include "runtime/base/clock.h"

/* How much of each history is in memory at once. */
#define WINDOW_US (3 * G_TIME_SPAN_HOUR)

typedef struct
{
  PulHistory *history;
  GArray *window;
  guint next;
  gint64 read_until;
  gint64 shift_us;
} Cursor;

static void
append_to_window (const PulSample *sample, gpointer data)
{
  Cursor *cursor = data;
  if (sample->time >= cursor->read_until)
    g_array_append_vals (cursor->window, sample, 1);
}

/* The time of the next sample, or PUL_NEVER. */
static gint64
peek (Cursor *cursor)
{
  PulSample first;
  if (cursor->next == cursor->window->len && cursor->read_until != PUL_NEVER)
    {
      gboolean found = pul_history_find_from (cursor->history, cursor->read_until, &first);
      g_array_set_size (cursor->window, cursor->next = 0);
      if (found)
        pul_history_visit (cursor->history, first.time, first.time + WINDOW_US,
                           &(PulVisitor){ append_to_window, NULL }, cursor);
      cursor->read_until = found ? first.time + WINDOW_US : PUL_NEVER;
    }
  return cursor->next < cursor->window->len
             ? pul_samples_at (cursor->window, cursor->next)->time + cursor->shift_us
             : PUL_NEVER;
}

static gint64
advance (Cursor *cursors, guint count, PulSample *cells)
{
  gint64 time = PUL_NEVER;
  for (guint i = 0; i < count; i++)
    {
      gint64 next = peek (&cursors[i]);
      time = MIN (time, next);
    }
  for (guint i = 0; i < count && time != PUL_NEVER; i++)
    if (peek (&cursors[i]) == time)
      cells[i] = *pul_samples_at (cursors[i].window, cursors[i].next++);
    else if (time - cursors[i].shift_us >= pul_history_get_end (cursors[i].history))
      cells[i] = (PulSample){ .status = PUL_STATUS_DOWN };
  return time;
}

void
pul_list_shifted_samples (GPtrArray *histories, const gint64 *shifts_us, gint64 from, gint64 to,
                          gboolean bounds, const int *stop, PulRowFunc func, gpointer data)
{
  g_autofree Cursor *cursors = g_new0 (Cursor, histories->len);
  g_autofree PulSample *cells = g_new0 (PulSample, histories->len);
  gint64 time = G_MININT64;

  for (guint i = 0; i < histories->len; i++)
    {
      gint64 shift_us = shifts_us ? shifts_us[i] : 0;

      cursors[i] =
          (Cursor){ histories->pdata[i], pul_samples_new (), 0, from - shift_us, shift_us };
      if (pul_history_find_before (histories->pdata[i], from - shift_us, &cells[i]))
        time = MAX (time, cells[i].time + shift_us);
    }
  if (bounds && time != G_MININT64)
    func (time, cells, data);
  while ((time = advance (cursors, histories->len, cells)) < to
         && !(stop && g_atomic_int_get (stop)))
    func (time, cells, data);
  if (bounds && time != PUL_NEVER)
    func (time, cells, data);

  for (guint i = 0; i < histories->len; i++)
    g_array_unref (cursors[i].window);
}

void
pul_list_samples (GPtrArray *histories, gint64 from, gint64 to, gboolean bounds, PulRowFunc func,
                  gpointer data)
{
  pul_list_shifted_samples (histories, NULL, from, to, bounds, NULL, func, data);
}

static void
append_result (const PulSample *result, gpointer results)
{
  g_array_append_vals (results, result, 1);
}

void
pul_list_aggregates (GPtrArray *histories, const PulAggregation *aggregation, PulRowFunc func,
                     gpointer data)
{
  g_autoptr (GArray) results = pul_samples_new ();
  g_autofree PulSample *cells = g_new0 (PulSample, histories->len);

  for (guint i = 0; i < histories->len; i++)
    pul_aggregate (histories->pdata[i], aggregation, append_result, results);
  for (guint row = 0, rows = results->len / MAX (histories->len, 1); row < rows; row++)
    {
      for (guint i = 0; i < histories->len; i++)
        cells[i] = *pul_samples_at (results, (gsize) i * rows + row);
      func (pul_samples_at (results, row)->time, cells, data);
    }
}
