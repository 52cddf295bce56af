/* A list of alarms on a mask: where its rows come from, and how it is operated. */
#include "widgets/objects/alarms.h"

#include "runtime/alarms/rows.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/wording.h"

#include <math.h>

/* A pointer that is left lying on the list must not keep new alarms out of sight. */
#define HOLD_US (5 * G_TIME_SPAN_SECOND)
/* A press so soon after the rows moved was meant for what was there before. */
#define REACTION_US (500 * G_TIME_SPAN_MILLISECOND)
#define MAX_EVENTS 1000

static const char *const views[] = { "active", "history", "banner", NULL };
static const char *const view_labels[] = { N_ ("Active alarms"), N_ ("History"), N_ ("One line"),
                                           NULL };

static const PulProperty properties[] = {
  { "view", N_ ("View"),
    N_ ("The alarms that are not normal, the journal, or only the most urgent alarm."),
    PUL_TYPE_CHOICE, offsetof (PulAlarmList, view), "active", .choices = views,
    .choice_labels = view_labels },
  { "selection", N_ ("Selection"),
    N_ ("The name of a saved one, or criteria such as groups=PUMPS;types=ALARM."), PUL_TYPE_TEXT,
    offsetof (PulAlarmList, selection), .flags = PUL_PROPERTY_DECISIVE },
  { "level", N_ ("Level"), N_ ("The level that a user needs to operate it; 0 lets anyone."),
    PUL_TYPE_INTEGER, offsetof (PulAlarmList, level), "0", 0, PUL_MAX_LEVEL,
    .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "font-size", N_ ("Size"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulAlarmList, font_size), "14", 4, 1000 },
  { "row-height", N_ ("Row height"), N_ ("In pixels; a finger needs 44."), PUL_TYPE_NUMBER,
    offsetof (PulAlarmList, row_height), "32", 8, 1000 },
  { 0 },
};

static void
alarms_check_references (const PulObject *object, PulLibrary *library, GHashTable *seen,
                         PulLocation at, PulProblems *problems)
{
  const char *selection = ((const PulAlarmList *) object)->selection;
  g_autoptr (GError) error = NULL;

  if (*selection != '@' && !pul_text_has_placeholder (selection)
      && !pul_criteria_check (pul_library_get_project (library)->folder,
                              pul_library_get_project (library)->alarms, selection, &error))
    pul_problems_error (problems, at, "selection: %s", error->message);
}

static void
repaint (PulAlarmList *self)
{
  guint count = pul_alarm_list_count (self);
  guint room = pul_alarm_list_measure (self);

  self->top = MIN (self->top, MAX (count, room) - room);
  self->current = CLAMP (self->current, self->top, MAX (MIN (count, self->top + room), 1) - 1);
  g_clear_pointer (&self->cells, g_array_unref);
  pul_object_invalidate (&self->parent);
}

static void read_history (PulAlarmList *self);

static void
on_history (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulAlarmList *self = data;
  g_autoptr (GError) error = NULL;
  GPtrArray *events = pul_station_read_events_finish (result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  g_clear_object (&self->reading);
  g_clear_pointer (&self->events, g_ptr_array_unref);
  g_free (self->trouble);
  self->events = events;
  self->trouble = error ? g_strdup (error->message) : NULL;
  repaint (self);
  if (self->is_outdated)
    read_history (self);
}

/* Two pages more than are in sight, so that there is always something to turn to. */
static void
read_history (PulAlarmList *self)
{
  PulStation *station = self->parent.scene->station;
  PulEventPage page = { .count = MIN (self->top + 3 * pul_alarm_list_measure (self), MAX_EVENTS) };

  if ((self->is_outdated = self->reading != NULL))
    return;
  pul_criteria_get_period (&self->criteria, station->project->zone, pul_clock_wall (station->clock),
                           &page.from, &page.to);
  /* The operator has left the top, and reads on from the same event. */
  if (self->top && pul_alarm_list_count (self))
    {
      page.before_time = ((PulAlarmEvent *) self->events->pdata[0])->time;
      page.before_sequence = ((PulAlarmEvent *) self->events->pdata[0])->sequence + 1;
    }
  self->reading = g_cancellable_new ();
  pul_station_read_events (station, &page, &self->criteria, self->reading, on_history, self);
}

static int
compare_urgency (gconstpointer a, gconstpointer b)
{
  return pul_alarm_get_urgency (b) - pul_alarm_get_urgency (a);
}

static PulOccurrence
occurrence_at (const PulAlarmList *self, guint row)
{
  const PulAlarm *alarm =
      row < self->alarms->len ? &g_array_index (self->alarms, PulAlarm, row) : NULL;
  return alarm ? (PulOccurrence){ alarm->definition->number, alarm->start } : (PulOccurrence){ 0 };
}

static gboolean
is_at (const PulAlarmList *self, guint row, PulOccurrence occurrence)
{
  return occurrence_at (self, row).number == occurrence.number
         && occurrence_at (self, row).start == occurrence.start;
}

static PulAlarmListPart
find_pointer (const PulAlarmList *self, guint *row)
{
  return pul_alarm_list_find_part (
      self, pul_object_from_mask (&self->parent, self->parent.scene->pointer), row);
}

static void
list_alarms (PulAlarmList *self)
{
  PulScene *scene = self->parent.scene;
  g_autoptr (GArray) alarms = pul_station_list_alarms (scene->station);
  guint row = self->current;
  gboolean is_aimed_at = scene->pointer.x >= 0 && find_pointer (self, &row);
  PulOccurrence aim = occurrence_at (self, row);

  /* A banner is there to show the most urgent, and so never holds still. */
  if (self->view == PUL_LIST_BANNER)
    g_array_sort (alarms, compare_urgency);
  pul_alarm_rows_update (self->alarms, alarms, &self->criteria,
                         self->is_held && self->view != PUL_LIST_BANNER);
  if ((is_aimed_at || scene->focus == &self->parent) && aim.start && !is_at (self, row, aim))
    self->moved_at = pul_clock_monotonic (scene->clock);
  repaint (self);
}

static void
on_news (const PulVarId *ids, gsize count, guint news, gpointer data)
{
  PulAlarmList *self = data;

  if (self->view != PUL_LIST_HISTORY)
    list_alarms (self);
  else if (!self->top)
    read_history (self);
}

static void
on_left_alone (gpointer data)
{
  PulAlarmList *self = data;

  self->is_held = FALSE;
  if (self->view == PUL_LIST_ACTIVE)
    list_alarms (self);
}

static void
hold (PulAlarmList *self)
{
  self->is_held = TRUE;
  pul_timer_set (self->hold, pul_clock_monotonic (self->parent.scene->clock) + HOLD_US);
}

/* For the designer, which has nothing to show of a quiet plant. */
static void
invent_rows (PulAlarmList *self)
{
  static PulAlarmDefinition definitions[] = { { 1, .type = PUL_ALARM_ALARM },
                                              { 2, .type = PUL_ALARM_WARNING },
                                              { 3, .type = PUL_ALARM_MESSAGE } };

  self->events = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < G_N_ELEMENTS (definitions); i++)
    {
      PulAlarm alarm = { &definitions[i], PUL_ALARM_UNACKNOWLEDGED + i,
                         (1767600000 - 97 * i) * G_TIME_SPAN_SECOND };

      definitions[i].start_text = definitions[i].end_text = _ ("The alarm's text");
      g_array_append_val (self->alarms, alarm);
      g_ptr_array_add (self->events,
                       pul_alarm_event_copy (&(PulAlarmEvent){
                           i, alarm.start, i + 1, definitions[i].type, PUL_EVENT_START + i,
                           alarm.state, "", "", definitions[i].start_text, "" }));
    }
}

static void
alarms_follow_language (PulObject *object)
{
  PulAlarmList *self = (PulAlarmList *) object;

  self->criteria.language = object->scene->host.language;
  if (self->subscription && self->view == PUL_LIST_HISTORY)
    read_history (self);
  repaint (self);
}

static void
alarms_start (PulObject *object)
{
  PulAlarmList *self = (PulAlarmList *) object;
  PulStation *station = object->scene->station;
  g_autoptr (GError) error = NULL;

  self->alarms = g_array_new (FALSE, FALSE, sizeof (PulAlarm));
  self->hold = pul_timer_new (object->scene->clock, NULL, on_left_alone, self);
  self->moved_at = -REACTION_US;
  if (pul_scene_is_designing (object->scene) || !station)
    invent_rows (self);
  else if (!pul_criteria_find (pul_station_get_set_folders (station), self->selection,
                               &self->criteria, &error))
    {
      object->faulty = TRUE;
      self->trouble = g_strdup (error->message);
    }
  else
    {
      self->subscription = pul_live_table_subscribe (station->live, PUL_NEWS_ALARMS, on_news, self);
      self->criteria.language = object->scene->host.language;
      on_news (NULL, 0, PUL_NEWS_ALARMS, self);
    }
}

static void
alarms_stop (PulObject *object)
{
  PulAlarmList *self = (PulAlarmList *) object;

  g_cancellable_cancel (self->reading);
  g_clear_object (&self->reading);
  g_clear_pointer (&self->subscription, pul_subscription_free);
  g_clear_pointer (&self->hold, pul_timer_free);
  g_clear_pointer (&self->alarms, g_array_unref);
  g_clear_pointer (&self->events, g_ptr_array_unref);
  g_clear_pointer (&self->cells, g_array_unref);
  g_clear_pointer (&self->trouble, g_free);
  pul_criteria_clear (&self->criteria);
  self->top = self->current = 0;
  self->is_held = self->is_outdated = FALSE;
}

static void
alarms_hover (PulObject *object, PulXY point)
{
  guint row;

  if (find_pointer ((PulAlarmList *) object, &row))
    hold ((PulAlarmList *) object);
}

static void
scroll (PulAlarmList *self, int rows)
{
  if (self->view == PUL_LIST_BANNER)
    return;
  self->top = (guint) MAX ((int) self->top + rows, 0);
  repaint (self);
  if (self->view == PUL_LIST_HISTORY && self->subscription)
    read_history (self);
}

static gboolean
take_key (PulAlarmList *self, const char *key)
{
  int room = (int) pul_alarm_list_measure (self);
  int way = g_str_has_suffix (key, "Down") - g_str_has_suffix (key, "Up");

  if (!way || self->view == PUL_LIST_BANNER)
    return FALSE;
  if (!g_str_has_prefix (key, "Page") && self->view == PUL_LIST_ACTIVE)
    self->current = (guint) MAX ((int) self->current + way, 0);
  if (g_str_has_prefix (key, "Page"))
    scroll (self, way * room);
  else
    scroll (self,
            self->view == PUL_LIST_HISTORY || self->current - self->top >= (guint) room ? way : 0);
  pul_object_show_focus (&self->parent);
  return TRUE;
}

static void
show_mask (PulAlarmList *self, guint number)
{
  PulScene *scene = self->parent.scene;
  const PulAlarmDefinition *alarm =
      pul_alarm_base_find (scene->station->project->alarms, number, NULL);
  const PulMask *mask =
      alarm && *alarm->mask ? pul_library_get_mask (scene->library, alarm->mask, NULL) : NULL;
  g_autofree char *action =
      mask ? g_strdup_printf ("OPEN_MASK \"%s\" %s", alarm->mask,
                              pul_open_mode_names[pul_mask_get_visiting_mode (mask)])
           : NULL;

  if (action && !mask->locked)
    pul_object_run_action (&self->parent, action);
}

static void
click (PulAlarmList *self, PulAlarmListPart part, guint row)
{
  PulScene *scene = self->parent.scene;

  if (part >= PUL_PART_UP)
    scroll (self, (part == PUL_PART_UP ? -1 : 1) * (int) pul_alarm_list_measure (self));
  if (!part || part >= PUL_PART_UP || row >= pul_alarm_list_count (self)
      || (self->view != PUL_LIST_HISTORY && !is_at (self, row, self->pressed)))
    return;

  if (part == PUL_PART_ROW || self->view == PUL_LIST_HISTORY)
    show_mask (self, self->view == PUL_LIST_HISTORY
                         ? ((PulAlarmEvent *) self->events->pdata[row])->number
                         : self->pressed.number);
  else if (pul_alarm_needs_acknowledgement (&g_array_index (self->alarms, PulAlarm, row)))
    pul_station_order_alarms (scene->station, &(PulAlarmOrder){ PUL_ORDER_ACKNOWLEDGE },
                              &self->pressed, 1, scene->host.actor, NULL, NULL, NULL);
}

static gboolean
alarms_input (PulObject *object, const PulInput *input)
{
  PulAlarmList *self = (PulAlarmList *) object;
  guint row = self->current;
  PulAlarmListPart part = isnan (input->point.x)
                              ? PUL_PART_BUTTON
                              : pul_alarm_list_find_part (self, input->point, &row);
  gboolean is_settled = pul_clock_monotonic (object->scene->clock) - self->moved_at >= REACTION_US;

  hold (self);
  switch (input->kind)
    {
    case PUL_INPUT_PRESS:
      self->pressed = is_settled ? occurrence_at (self, row) : (PulOccurrence){ 0 };
      return TRUE;
    case PUL_INPUT_CLICK:
      click (self, part, row);
      return TRUE;
    case PUL_INPUT_SCROLL:
      scroll (self, (int) (input->amount > 0 ? ceil (input->amount) : floor (input->amount)));
      return self->view != PUL_LIST_BANNER;
    case PUL_INPUT_KEY:
      return take_key (self, input->text);
    default:
      return pul_input_is_for_controls (input);
    }
}

static int
alarms_get_level (const PulObject *object)
{
  return ((const PulAlarmList *) object)->level;
}

const PulObjectClass pul_alarms_class = {
  .element.name = "alarms",
  .element.label = N_ ("Alarms"),
  .element.help = N_ ("Lists the active alarms or the journal, or shows the most urgent alarm."),
  .element.size = sizeof (PulAlarmList),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), properties, 0 },
                                                { N_ ("Lettering"), look_properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "560", "height", "160", NULL },
  .check_references = alarms_check_references,
  .start = alarms_start,
  .follow_language = alarms_follow_language,
  .stop = alarms_stop,
  .draw = pul_alarm_list_draw,
  .draw_sample = pul_alarm_list_draw_sample,
  .hover = alarms_hover,
  .get_level = alarms_get_level,
  .input = alarms_input,
  .get_text = pul_alarm_list_get_text,
};
