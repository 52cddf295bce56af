/* A mask is painted only where it changes, so this object asks to be painted at a steady rate and
 * counts how often that came true. */
#include "widgets/objects/objects.h"

#define PERIOD_US (15 * G_TIME_SPAN_SECOND)
#define FRAME_US (100 * G_TIME_SPAN_MILLISECOND)
#define LEAST_FRAMES 15

typedef struct
{
  PulObject parent;
  PulTextStyle style;

  gboolean counting;
  gboolean painted; /* since it last asked */
  gint64 since;
  int frames;
  int previous; /* -1 in the first period */
  PulLabel label;
} PulRefreshTest;

static void
refresh_test_start (PulObject *object)
{
  PulRefreshTest *self = (PulRefreshTest *) object;
  self->counting = FALSE;
  self->frames = 0;
  self->previous = -1;
}

static void
refresh_test_stop (PulObject *object)
{
  pul_label_clear (&((PulRefreshTest *) object)->label);
}

static gint64
refresh_test_tick (PulObject *object)
{
  PulRefreshTest *self = (PulRefreshTest *) object;
  gint64 now = pul_clock_monotonic (object->scene->clock);
  if (pul_scene_is_designing (object->scene))
    return 0;

  if (!self->counting || object->hidden)
    {
      self->since = now;
      self->frames = 0;
    }
  else
    self->frames += self->painted;
  if (now - self->since >= PERIOD_US)
    {
      /* After a freeze, a whole period may have passed without any frame. */
      self->previous = now - self->since < 2 * PERIOD_US ? self->frames : 0;
      self->since = now;
      self->frames = 0;
    }
  self->counting = TRUE;
  self->painted = FALSE;
  pul_object_invalidate (object);
  return FRAME_US;
}

static gboolean
is_slow (const PulRefreshTest *self)
{
  return self->previous >= 0 && self->previous < LEAST_FRAMES;
}

static char *
refresh_test_get_text (const PulObject *object)
{
  const PulRefreshTest *self = (const PulRefreshTest *) object;
  return self->previous < 0 ? g_strdup_printf ("%d (–)", self->frames)
                            : g_strdup_printf ("%d (%d)%s", self->frames, self->previous,
                                               is_slow (self) ? " !" : "");
}

static void
refresh_test_draw (PulObject *object, cairo_t *cr)
{
  PulRefreshTest *self = (PulRefreshTest *) object;
  g_autofree char *text = refresh_test_get_text (object);

  self->painted = TRUE;
  pul_draw_box (cr, object->box, 4, is_slow (self) ? PUL_COLOR_WARNING : PUL_COLOR_PANEL,
                PUL_COLOR_NONE, 0);
  pul_label_set_with_suffix (&self->label, &self->style, text, "");
  pul_label_draw (&self->label, cr, &self->style, self->style.color,
                  pul_box_inset (object->box, 8, 8));
}

const PulObjectClass pul_refresh_test_class = {
  .element.name = "refresh-test",
  .element.label = N_ ("Refresh test"),
  .element.help =
      N_ ("Counts the frames painted in these 15 seconds and in the last 15, out of 150."),
  .element.size = sizeof (PulRefreshTest),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                PUL_TEXT_STYLE_GROUP (PulRefreshTest, style),
                                                { 0 } },
  .element.initials = (const char *const[]){ "align", "right", NULL },
  .start = refresh_test_start,
  .stop = refresh_test_stop,
  .tick = refresh_test_tick,
  .draw = refresh_test_draw,
  .get_text = refresh_test_get_text,
};
