#include "widgets/objects/objects.h"

typedef struct
{
  PulObject parent;
  PulBinding control;
  char *value;
} PulSynchronizer;

static const PulProperty properties[] = {
  { "control", N_ ("Writes to"),
    N_ ("The variable that tells the controller which mask is at work."), PUL_TYPE_VARIABLE,
    offsetof (PulSynchronizer, control), .flags = PUL_PROPERTY_WRITTEN | PUL_PROPERTY_NUMERIC },
  { "value", N_ ("Value"), N_ ("In hexadecimal."), PUL_TYPE_TEXT, offsetof (PulSynchronizer, value),
    "0", .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static void
synchronizer_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  if (!pul_parse_hex (((const PulSynchronizer *) object)->value, &(guint64){ 0 }, &error))
    pul_problems_error (problems, at, "value: %s", error->message);
}

static void
synchronizer_draw (PulObject *object, cairo_t *cr)
{
  pul_object_draw_stand_in (object, cr, "⇉");
}

static void
synchronizer_all_sent (PulObject *object)
{
  PulSynchronizer *self = (PulSynchronizer *) object;
  guint64 bits;

  if (self->control.variable && pul_parse_hex (self->value, &bits, NULL))
    pul_object_write (object, &(PulWrite){ .variable = self->control.variable->id,
                                           .mode = PUL_WRITE_WORD,
                                           .bits = bits });
}

const PulObjectClass pul_synchronizer_class = {
  .element.name = "synchronizer",
  .element.label = N_ ("Synchroniser"),
  .element.help = N_ ("Unseen; writes a value after the waiting controls of all masks are sent."),
  .element.size = sizeof (PulSynchronizer),
  .element.groups =
      (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS, { N_ ("Control"), properties, 0 }, { 0 } },
  .element.initials = (const char *const[]){ "width", "32", NULL },
  .unseen = TRUE,
  .check = synchronizer_check,
  .draw = synchronizer_draw,
  .all_sent = synchronizer_all_sent,
};
