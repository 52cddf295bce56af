#include "widgets/mask/balloon.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/ticks.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/description.h"

#define REFRESH_US (250 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  PulObject parent;
  char *text;
  gint64 delay_us;
  PulTextStyle style;
  PulColor background;

  const PulBinding *subject; /* of the object under the pointer */
  PulXY point;
  PulTimer *timer;
  PulSubscription *subscription; /* to the subject, while the balloon shows */
  PulBalloon balloon;
  gboolean good; /* the value in the balloon */
} PulHint;

static const PulProperty properties[] = {
  { "text", N_ ("Text"),
    N_ ("With columns of the variable base in braces, and {Value}, {Quality} and {Time}."),
    PUL_TYPE_TEXT, offsetof (PulHint, text), "{Name}\n{Description}\n{Value}",
    .flags = PUL_PROPERTY_MULTILINE },
  { "delay", N_ ("Delay"), N_ ("How long the pointer must rest on an object."), PUL_TYPE_DURATION,
    offsetof (PulHint, delay_us), "500ms", 0, 60 },
  { "font", N_ ("Font"), N_ ("A font family. Empty: the standard one."), PUL_TYPE_TEXT,
    offsetof (PulHint, style.font) },
  { "font-size", N_ ("Size"), N_ ("In pixels."), PUL_TYPE_NUMBER, offsetof (PulHint, style.size),
    "13", 4, 1000 },
  { "background", N_ ("Background"), N_ ("The colour behind everything."), PUL_TYPE_COLOR,
    offsetof (PulHint, background), "#ffffff" },
  { 0 },
};

typedef struct
{
  PulXY point;
  const PulBinding *found;
} Search;

static const PulBinding *
find_binding (const PulObject *object, const char *name)
{
  const PulField *field = pul_element_class_find_field (object->element.class, name);
  const PulBinding *binding = field && pul_property_is_binding (field->property)
                                  ? pul_element_field (&object->element, field)
                                  : NULL;
  return binding && binding->variable ? binding : NULL;
}

static gboolean
note_if_under (PulObject *object, gpointer data)
{
  Search *search = data;
  if (object->watched->len == 0
      || !pul_box_contains (object->bounds, search->point.x, search->point.y)
      || !pul_object_covers (object, search->point, 0))
    return FALSE;

  const PulBinding *binding = find_binding (object, "variable");
  if (binding || (binding = find_binding (object, "control")))
    search->found = binding;
  return FALSE;
}

/* Templates may bring hints of their own; two balloons would cover each other. */
static gboolean
is_in_charge (const PulObject *object)
{
  for (guint i = 0; i < object->scene->hovering->len; i++)
    {
      const PulObject *other = object->scene->hovering->pdata[i];
      if (other->element.class == object->element.class && !other->hidden)
        return other == object;
    }
  return FALSE;
}

static const PulBinding *
find_subject (const PulObject *object)
{
  Search search = { object->scene->pointer, NULL };
  if (is_in_charge (object) && object->scene->station && !object->scene->pressed
      && search.point.x >= 0)
    pul_objects_find (object->scene->mask->element.children, note_if_under, &search);
  return search.found;
}

/* A line that comes out empty is left out. */
static char *
describe_subject (const PulHint *self, const PulSample *sample)
{
  static const char *const qualities[] = { N_ ("bad"), N_ ("uncertain"), N_ ("good") };
  const PulVariable *variable = self->subject->variable;

  GTimeZone *zone = pul_library_get_project (self->parent.scene->library)->zone;
  const PulLanguage *language = pul_object_get_language (&self->parent);
  g_autofree char *value =
      pul_describe_sample (sample, pul_variable_get_format (variable, language),
                           pul_variable_get_unit (variable, language));
  g_autofree char *time =
      sample->time ? pul_time_to_display (zone, sample->time, G_TIME_SPAN_SECOND) : g_strdup ("");
  const char *quality = pul_language_say (language, qualities[pul_status_quality (sample->status)]);
  g_autofree char *whole = pul_describe (
      self->text, variable, language,
      (const char *const[]){ "Value", value, "Time", time, "Quality", quality, NULL });
  g_auto (GStrv) lines = g_strsplit (whole, "\n", -1);
  GString *text = g_string_new (NULL);

  for (char **line = lines; *line; line++)
    if (*pul_trim (*line))
      g_string_append_printf (text, "%s%s", text->len ? "\n" : "", *line);
  return g_string_free (text, FALSE);
}

static void
wait_for (PulHint *self, gint64 delay_us)
{
  pul_timer_set (self->timer, self->subject
                                  ? pul_clock_monotonic (self->parent.scene->clock) + delay_us
                                  : PUL_NEVER);
}

static void
hint_hover (PulObject *object, PulXY point)
{
  PulHint *self = (PulHint *) object;
  const PulBinding *subject = find_subject (object);

  if (subject == self->subject && self->balloon.text)
    return;
  pul_balloon_hide (&self->balloon, object->scene);
  g_clear_pointer (&self->subscription, pul_subscription_free);
  self->subject = subject;
  self->point = point;
  wait_for (self, self->delay_us);
}

static void
show (PulHint *self)
{
  PulScene *scene = self->parent.scene;
  g_auto (PulSample) sample = { 0 };

  pul_live_table_read (scene->station->live, self->subject->variable->id, &sample);
  g_autofree char *text = describe_subject (self, &sample);
  if (!*text || pul_sample_is_good (&sample) != self->good)
    pul_balloon_hide (&self->balloon, scene);
  if (*text)
    pul_balloon_show (&self->balloon, scene, text, self->point, &self->style);
  self->good = pul_sample_is_good (&sample);
}

static void
on_changed (const PulVarId *ids, gsize count, guint news, gpointer self)
{
  show (self);
}

/* Objects move and hide under a pointer that rests. */
static void
on_timer (gpointer data)
{
  PulHint *self = data;
  PulScene *scene = self->parent.scene;

  if (find_subject (&self->parent) != self->subject)
    {
      hint_hover (&self->parent, scene->pointer);
      return;
    }

  if (!self->subject)
    return;
  if (!self->subscription)
    {
      self->subscription = pul_live_table_subscribe (scene->station->live, 0, on_changed, self);
      pul_subscription_watch (self->subscription, self->subject->variable->id);
    }
  show (self);
  wait_for (self, REFRESH_US);
}

static void
hint_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  pul_description_check ("text", ((const PulHint *) object)->text, at, problems);
}

static void
hint_start (PulObject *object)
{
  PulHint *self = (PulHint *) object;
  self->subject = NULL;
  self->timer = pul_timer_new (object->scene->clock, NULL, on_timer, self);
}

static void
hint_stop (PulObject *object)
{
  PulHint *self = (PulHint *) object;
  pul_balloon_hide (&self->balloon, object->scene);
  g_clear_pointer (&self->subscription, pul_subscription_free);
  g_clear_pointer (&self->timer, pul_timer_free);
}

static void
hint_draw (PulObject *object, cairo_t *cr)
{
  pul_object_draw_stand_in (object, cr, "{ i }");
}

static void
hint_draw_overlay (PulObject *object, cairo_t *cr)
{
  const PulHint *self = (const PulHint *) object;
  pul_balloon_draw (&self->balloon, cr, self->background,
                    self->good ? PUL_COLOR_MUTED : PUL_COLOR_BAD);
}

static char *
hint_get_text (const PulObject *object)
{
  const PulHint *self = (const PulHint *) object;
  return g_strdelimit (g_strdup (self->balloon.text ? self->balloon.text : ""), "\n", ' ');
}

const PulObjectClass pul_hint_class = {
  .element.name = "hint",
  .element.label = N_ ("Hint"),
  .element.help =
      N_ ("Describes the variable of the object under the pointer. The operator does not see it."),
  .element.size = sizeof (PulHint),
  .element.groups = (const PulPropertyGroup[]){ PUL_NAME_GROUP,
                                                { N_ ("Object"), pul_box_properties, 0 },
                                                { N_ ("Contents"), properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "56", NULL },
  .unseen = TRUE,
  .check = hint_check,
  .start = hint_start,
  .stop = hint_stop,
  .hover = hint_hover,
  .draw = hint_draw,
  .draw_overlay = hint_draw_overlay,
  .get_text = hint_get_text,
};
