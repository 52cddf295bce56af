/* Back and forward. A visit is what filled a monitor: its masks but for windows and those that stay
 * open. */

#include "executive/session/session-private.h"
#include "runtime/base/text.h"

#define MAX_VISITS 50

typedef struct
{
  char *name;
  GStrv arguments;
  PulOpenMode mode;
  PulXY place;
  PulXY size;
} Seen;

static void
clear_seen (gpointer data)
{
  g_free (((Seen *) data)->name);
  g_strfreev (((Seen *) data)->arguments);
}

static gboolean
counts (const PulMaskWindow *window, int monitor)
{
  return window->monitor == monitor && !window->floating && !window->scene->mask->locked;
}

static GArray *
list_seen (const PulSession *self, int monitor)
{
  GArray *visit = g_array_new (FALSE, FALSE, sizeof (Seen));

  g_array_set_clear_func (visit, clear_seen);
  for (guint i = 0; i < self->windows->len; i++)
    {
      const PulMaskWindow *window = pul_session_window_at (self, i);

      if (counts (window, monitor))
        g_array_append_vals (visit,
                             &(Seen){ g_strdup (window->name),
                                      g_strdupv (window->scene->mask->arguments), window->mode,
                                      window->place, window->wanted_size },
                             1);
    }
  return visit;
}

static gboolean
is_same (const GArray *a, const GArray *b)
{
  for (guint i = 0; a->len == b->len && i < a->len; i++)
    if (strcmp (g_array_index (a, Seen, i).name, g_array_index (b, Seen, i).name) != 0
        || !g_strv_equal ((const char *const *) g_array_index (a, Seen, i).arguments,
                          (const char *const *) g_array_index (b, Seen, i).arguments))
      return FALSE;
  return a->len == b->len;
}

/* `visit` counts those up to the present one. */
void
pul_session_note_visit (PulSession *self, int monitor)
{
  PulMonitor *history = &self->monitors[monitor];
  g_autoptr (GArray) visit = list_seen (self, monitor);

  if (!history->visits)
    history->visits = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  if (!visit->len)
    return;

  if (history->visit && is_same (visit, history->visits->pdata[history->visit - 1]))
    {
      g_array_unref (history->visits->pdata[history->visit - 1]);
      history->visits->pdata[history->visit - 1] = g_steal_pointer (&visit);
      return;
    }
  g_ptr_array_set_size (history->visits, (int) history->visit);
  g_ptr_array_add (history->visits, g_steal_pointer (&visit));
  if (history->visits->len > MAX_VISITS)
    g_ptr_array_remove_index (history->visits, 0);
  history->visit = history->visits->len;
}

/* If its masks have been closed, the way back leads to the present visit first. */
static guint
find_target (const PulSession *self, int number, int step)
{
  const PulMonitor *monitor = &self->monitors[number];
  guint open = 0;

  if (!monitor->visit)
    return 0;
  for (guint i = 0; i < self->windows->len; i++)
    {
      if (pul_session_window_at (self, i)->mode == PUL_OPEN_DIALOG)
        return 0;
      open += counts (pul_session_window_at (self, i), number);
    }

  guint target = step < 0 && !open ? monitor->visit : monitor->visit + step;
  return target <= monitor->visits->len ? target : 0;
}

gboolean
pul_session_can_return (const PulSession *self, int monitor, int step)
{
  return find_target (self, monitor, step) != 0;
}

void
pul_session_return (PulSession *self, int monitor, int step)
{
  PulMonitor *history = &self->monitors[monitor];
  guint target = find_target (self, monitor, step);
  if (!target)
    return;

  const GArray *visit = history->visits->pdata[target - 1];
  history->visit = target;
  pul_session_close_temporaries (self, NULL);
  for (guint i = self->windows->len; i-- > 0;)
    if (counts (pul_session_window_at (self, i), monitor))
      pul_session_close (self, pul_session_window_at (self, i));

  for (guint i = 0; i < visit->len && self->windows->len < PUL_MAX_OPEN_MASKS; i++)
    {
      const Seen *seen = &g_array_index (visit, Seen, i);
      GError *error = NULL;
      g_autoptr (PulMask) mask = pul_session_prepare_again (
          self, seen->name, (const char *const *) seen->arguments, &error);
      PulMaskWindow *window = pul_session_find_on_monitor (self, seen->name, monitor);

      if (!mask)
        {
          pul_session_report (self, &error);
          continue;
        }
      if (window)
        pul_session_close (self, window);
      window = pul_session_add_window (self, seen->name, mask, seen->mode, FALSE,
                                       (PulPlacing){ seen->place, monitor });
      window->wanted_size = seen->size;
      pul_session_fit (self, window);
      pul_session_bring_up (self, window);
    }
  pul_session_changed (self);
}
