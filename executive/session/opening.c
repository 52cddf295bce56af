/* How masks open: on which monitor, with which variables, and which others give way. */

#include "executive/session/session-private.h"
#include "runtime/base/text.h"
#include "widgets/mask/replacements.h"
#include "widgets/mask/template.h"

#include <math.h>

static GStrv
list_assignments (const char *const *parameters)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (; parameters && *parameters; parameters++)
    if (**parameters != '#')
      g_strv_builder_add (builder, *parameters);
  return g_strv_builder_end (builder);
}

PulMask *
pul_session_prepare_mask (PulSession *self, const char *name, const char *const *given,
                          const char *const *inherited, GError **error)
{
  const PulMask *mask = pul_library_get_mask (self->library, name, error);
  g_auto (GStrv) assignments = list_assignments (given);
  PulMask *running =
      mask ? pul_template_expand (mask, pul_library_get_project (self->library)->languages,
                                  (const char *const *) assignments, inherited, NULL, error)
           : NULL;

  if (!running)
    {
      if (mask)
        g_prefix_error (error, "%s: ", name);
      return NULL;
    }

  /* A faceplate must show the device that its opener shows, and an overview the plant as it is. */
  g_auto (GStrv) values = running->arguments;
  g_auto (GStrv) outer = pul_replacements_append ((const char *const *) values,
                                                  pul_mask_is_template (mask) ? inherited : NULL);
  const char *title = pul_parameters_get (given, "#");

  running->arguments = pul_replacements_append ((const char *const *) outer, given);
  if (title)
    pul_element_set (&running->element, pul_element_class_find_field (&pul_mask_class, "title"),
                     title, NULL);
  return running;
}

PulMask *
pul_session_prepare_again (PulSession *self, const char *name, const char *const *arguments,
                           GError **error)
{
  g_auto (GStrv) assignments = list_assignments (arguments);
  g_auto (GStrv) exchange = pul_replacements_append (NULL, arguments);

  return pul_session_prepare_mask (self, name, (const char *const *) exchange,
                                   (const char *const *) assignments, error);
}

/* A place beyond the first monitor's masks may be one on the desktop. */
static gboolean
find_on_desktop (const PulSession *self, PulPlacing *placing)
{
  PulXY room = pul_session_get_room (self, 1);
  PulXY point = { self->monitors[1].area.x + placing->place.x,
                  self->monitors[1].area.y + (isnan (placing->place.y) ? 0 : placing->place.y) };

  for (int i = 2;
       i <= self->n_monitors && (placing->place.x >= room.x || placing->place.y >= room.y); i++)
    if (pul_box_contains (self->monitors[i].area, point.x, point.y))
      {
        *placing = (PulPlacing){
          { point.x - self->monitors[i].area.x, point.y - self->monitors[i].area.y }, i
        };
        return TRUE;
      }
  return FALSE;
}

PulPlacing
pul_session_settle_placing (const PulSession *self, PulPlacing placing)
{
  if (placing.monitor == PUL_POINTER_MONITOR)
    placing.monitor = self->pointer_monitor;
  else if (placing.monitor < 0 && !find_on_desktop (self, &placing))
    placing.monitor = self->current ? self->current->monitor : self->pointer_monitor;
  if (placing.monitor > self->n_monitors)
    placing.monitor = 1;
  return placing;
}

static PulPlacing
place_mask (const PulSession *self, const PulMask *mask, PulPlacing placing)
{
  if (isnan (placing.place.x))
    placing.place.x = mask->x;
  if (isnan (placing.place.y))
    placing.place.y = mask->y;
  if (placing.monitor < 0 && mask->monitor)
    placing.monitor = mask->monitor;
  return pul_session_settle_placing (self, placing);
}

static gboolean
check_room (const PulSession *self, GError **error)
{
  return self->windows->len < PUL_MAX_OPEN_MASKS
         || pul_fail (error, _ ("at most %d masks can be open at once"), PUL_MAX_OPEN_MASKS);
}

static gboolean
gives_way (const PulMaskWindow *window, PulOpenMode mode, int monitor, const PulMaskWindow *opener)
{
  if (window->scene->mask->locked || window->monitor != monitor)
    return FALSE;
  if (mode == PUL_OPEN_EXCHANGE || mode == PUL_OPEN_REPLACE)
    return window == opener;
  return mode == PUL_OPEN_GROUP_EXCHANGE || (mode == PUL_OPEN_REDUCED_EXCHANGE && window != opener);
}

/* For an opener on another monitor, the topmost mask of this one stands in. */
static PulMaskWindow *
find_opener (const PulSession *self, int monitor)
{
  if (self->current && self->current->monitor == monitor)
    return self->current;
  for (guint i = self->windows->len; i-- > 0;)
    {
      PulMaskWindow *window = pul_session_window_at (self, i);
      if (window->monitor == monitor && !window->floating && !window->scene->mask->locked)
        return window;
    }
  return NULL;
}

gboolean
pul_session_open (PulSession *self, const char *name, int mode, PulPlacing placing,
                  const char *const *parameters, GError **error)
{
  g_autoptr (PulMask) mask =
      pul_session_prepare_mask (self, name, parameters, pul_session_get_inherited (self), error);
  if (!mask)
    return FALSE;

  name = pul_library_find_name (self->library, name);
  mode = mode < 0 ? mask->open_mode : mode;
  placing = place_mask (self, mask, placing);

  PulMaskWindow *opener = find_opener (self, placing.monitor);
  PulMaskWindow *window = pul_session_find_on_monitor (self, name, placing.monitor);
  gboolean floating = mode >= PUL_OPEN_NEW;
  if (!window && !check_room (self, error))
    return FALSE;
  if (mode == PUL_OPEN_REPLACE && opener)
    {
      placing.place = opener->place;
      floating = opener->floating;
    }

  /* One faceplate serves one device at a time. */
  if (window
      && !g_strv_equal ((const char *const *) window->scene->mask->arguments,
                        (const char *const *) mask->arguments))
    {
      placing.place = window->place;
      opener = opener == window ? NULL : opener;
      pul_session_close (self, g_steal_pointer (&window));
    }
  for (guint i = self->windows->len; i-- > 0;)
    if (pul_session_window_at (self, i) != window
        && gives_way (pul_session_window_at (self, i), mode, placing.monitor, opener))
      pul_session_close (self, pul_session_window_at (self, i));
  pul_session_close_temporaries (self, window);

  if (!window)
    window = pul_session_add_window (self, name, mask, mode, floating, placing);
  pul_session_note_visit (self, placing.monitor);
  pul_session_bring_up (self, window);
  return TRUE;
}

PulMaskWindow *
pul_session_open_made (PulSession *self, const char *name, PulMask *mask, PulOpenMode mode,
                       PulPlacing placing, GError **error)
{
  placing = place_mask (self, mask, placing);

  PulMaskWindow *window = pul_session_find_on_monitor (self, name, placing.monitor);
  if (window)
    pul_session_close (self, window);
  pul_session_close_temporaries (self, NULL);
  if (!check_room (self, error))
    return NULL;

  window = pul_session_add_window (self, name, mask, mode, TRUE, placing);
  window->is_made = TRUE;
  pul_session_bring_up (self, window);
  return window;
}

/* The first on a monitor lies beneath the others, whatever its mode. */
static void
open_start_mask (PulSession *self, const char *name, int monitor, GError **error)
{
  g_autoptr (PulMask) mask = pul_session_prepare_mask (self, name, NULL, NULL, error);
  if (!mask || !check_room (self, error))
    return;

  PulPlacing placing = place_mask (
      self, mask,
      (PulPlacing){ { NAN, NAN }, monitor == 1 && mask->monitor ? mask->monitor : monitor });
  gboolean floating = FALSE;

  for (guint i = 0; i < self->windows->len; i++)
    floating |= mask->open_mode >= PUL_OPEN_NEW
                && pul_session_window_at (self, i)->monitor == placing.monitor;
  if (!pul_session_find_on_monitor (self, name, placing.monitor))
    pul_session_bring_up (
        self,
        pul_session_add_window (self, pul_library_find_name (self->library, name), mask,
                                floating ? mask->open_mode : PUL_OPEN_EXCHANGE, floating, placing));
}

void
pul_session_open_monitor (PulSession *self, int monitor)
{
  g_auto (GStrv) names = monitor == 1
                             ? pul_library_list_start_masks (self->library)
                             : g_strdupv (self->station->project->workstation.start_masks[monitor]);

  for (char **name = names; name && *name; name++)
    {
      GError *error = NULL;

      open_start_mask (self, *name, monitor, &error);
      if (error)
        pul_session_report (self, &error);
    }
}

void
pul_session_open_start_masks (PulSession *self)
{
  GError *error = NULL;

  self->started = TRUE;
  for (int monitor = self->n_monitors; monitor >= 1; monitor--)
    pul_session_open_monitor (self, monitor);
  for (int monitor = 1; monitor <= self->n_monitors; monitor++)
    pul_session_note_visit (self, monitor);
  pul_session_changed (self);
  if (self->face.opened && self->station->project->workstation.demo == PUL_DEMO_AUTO
      && !pul_session_run (self, "DEMO replay", &error))
    pul_session_report (self, &error);
}

void
pul_session_go_to (PulSession *self, const char *name, int monitor)
{
  GError *error = NULL;
  const PulMask *mask = pul_library_get_mask (self->library, name, &error);

  if (mask && mask->locked && pul_session_find_on_monitor (self, name, monitor))
    return;
  if (mask)
    pul_session_record (self, "action OPEN_MASK %s,%s,,,%d", name,
                        pul_open_mode_names[pul_mask_get_visiting_mode (mask)], monitor);
  if (!mask
      || !pul_session_open (self, name, pul_mask_get_visiting_mode (mask),
                            (PulPlacing){ { NAN, NAN }, mask->monitor ? mask->monitor : monitor },
                            NULL, &error))
    pul_session_report (self, &error);
}

/* A window moves to the first monitor; what filled the lost one would only cover that. */
void
pul_session_set_monitors (PulSession *self, const PulBox *areas, int count)
{
  int before = self->n_monitors;

  self->n_monitors = CLAMP (count, 1, PUL_MAX_MONITORS);
  for (int i = 0; i < MIN (count, PUL_MAX_MONITORS); i++)
    self->monitors[i + 1].area = areas[i];
  if (self->pointer_monitor > self->n_monitors)
    self->pointer_monitor = 1;

  for (guint i = self->windows->len; i-- > 0;)
    {
      PulMaskWindow *window = pul_session_window_at (self, i);

      if (window->monitor <= self->n_monitors)
        continue;
      if (!window->floating || pul_session_find_on_monitor (self, window->name, 1))
        {
          pul_session_close (self, window);
          continue;
        }
      if (self->face.closing)
        self->face.closing (window, self->data);
      window->monitor = 1;
      pul_session_fit (self, window);
      if (self->face.opened)
        self->face.opened (window, self->data);
    }
  for (int monitor = before + 1; self->started && monitor <= self->n_monitors; monitor++)
    {
      pul_session_open_monitor (self, monitor);
      pul_session_note_visit (self, monitor);
    }
  pul_session_changed (self);
}
