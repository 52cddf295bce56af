#include "widgets/mask/sending.h"

#include "runtime/actions/action.h"
#include "widgets/mask/draw.h"
#include "widgets/mask/scene-input.h"

static const char *const modes[] = { "immediate", "confirm", NULL };
static const char *const mode_labels[] = { N_ ("At once"), N_ ("After confirmation") };

const PulProperty pul_control_properties[] = {
  { "control", N_ ("Writes to"),
    N_ ("The variable that the operator sets here. Empty: the object only shows."),
    PUL_TYPE_VARIABLE, offsetof (PulSending, control),
    .flags = PUL_PROPERTY_WRITTEN | PUL_PROPERTY_NUMERIC },
  { 0 },
};

const PulProperty pul_sending_properties[] = {
  { "send", N_ ("Sends"), N_ ("At once, or after Send, the + of the keypad or PERFORM_INPUT."),
    PUL_TYPE_CHOICE, offsetof (PulSending, mode), "confirm", .choices = modes,
    .choice_labels = mode_labels, .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

const PulProperty pul_level_properties[] = {
  { "level", N_ ("Level"), N_ ("The level that a user needs to operate it; 0 lets anyone."),
    PUL_TYPE_INTEGER, offsetof (PulSending, level), "0", 0, PUL_MAX_LEVEL,
    .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static void
send_now (PulObject *object)
{
  pul_object_class (object)->input (object, &(PulInput){ PUL_INPUT_CONFIRM, NULL });
}

void
pul_sending_offer (const PulSending *self, PulObject *object)
{
  if (self->mode == PUL_SEND_CONFIRM)
    pul_object_set_pending (object, TRUE);
  else
    send_now (object);
}

void
pul_sending_draw_field (const PulSending *self, const PulObject *object, cairo_t *cr,
                        PulColor background)
{
  if (pul_object_is_pending (object))
    pul_draw_box (cr, object->box, 4, PUL_COLOR_PENDING, PUL_COLOR_FOCUS, 2);
  else if (pul_binding_is_set (&self->control))
    pul_draw_box (cr, object->box, 4, pul_color_or (background, PUL_COLOR_PAPER), PUL_COLOR_LINE,
                  1);
  else
    pul_draw_box (cr, object->box, 4, pul_color_or (background, PUL_COLOR_PANEL), PUL_COLOR_NONE,
                  0);
}

static void
await_repetition (PulHold *self)
{
  pul_timer_set (self->timer, self->period_us ? pul_clock_monotonic (self->object->scene->clock)
                                                    + self->period_us
                                              : PUL_NEVER);
}

/* Repetitions that piled up before a slow device would hold the release back. */
static void
repeat (gpointer data)
{
  PulHold *self = data;
  const PulSceneHost *host = &self->object->scene->host;

  if (!host->is_writing || !host->is_writing (host->data))
    send_now (self->object);
  await_repetition (self);
}

void
pul_hold_begin (PulHold *self, PulObject *object, gint64 period_us, const char *release_action)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PulAction) release =
      *release_action ? pul_action_parse (release_action, object->scene->station->project, &error)
                      : NULL;

  if (*release_action && !release)
    {
      pul_object_refuse (object, _ ("it could not be released again: %s"), error->message);
      return;
    }
  *self = (PulHold){ object, pul_timer_new (object->scene->clock, NULL, repeat, self), period_us };
  pul_object_grip (object, PUL_GRIP_HOLD);
  send_now (object);
  await_repetition (self);
}

gboolean
pul_hold_end (PulHold *self)
{
  g_clear_pointer (&self->timer, pul_timer_free);
  return g_steal_pointer (&self->object) != NULL;
}
