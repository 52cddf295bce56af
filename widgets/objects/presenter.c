/* Points at the device that an open control panel belongs to. */
#include "widgets/mask/placement.h"
#include "widgets/mask/template.h"
#include "widgets/objects/objects.h"

typedef enum
{
  MASK_CLOSED,
  MASK_OPEN,
  MASK_CURRENT,
  N_CASES
} Case;

enum
{
  SIGN_FRAME,
  SIGN_ARROW
};

typedef struct
{
  PulObject parent;
  char *mask;
  char *parameters;
  gboolean only_current;
  int sign;
  PulColor color;
  char *files[N_CASES];

  GStrv wanted; /* the parameters */
  PulImage *images[N_CASES];
  Case shown;
} PulPresenter;

static const char *const signs[] = { "frame", "arrow", NULL };
static const char *const sign_labels[] = { N_ ("Frame"), N_ ("Arrow") };

static const PulProperty properties[] = {
  { "mask", N_ ("Mask"), N_ ("The mask that it waits for; * and ? stand for any letters."),
    PUL_TYPE_TEXT, offsetof (PulPresenter, mask), .flags = PUL_PROPERTY_DECISIVE },
  { "parameters", N_ ("Parameters"), N_ ("Those that the mask must be open with, such as TAG=P1."),
    PUL_TYPE_TEXT, offsetof (PulPresenter, parameters), .flags = PUL_PROPERTY_DECISIVE },
  { "only-current", N_ ("Only when current"), N_ ("Shows only while that mask is the one in use."),
    PUL_TYPE_BOOLEAN, offsetof (PulPresenter, only_current), "false" },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "sign", N_ ("Sign"), N_ ("Solid while the mask is in use, and dashed while it is only open."),
    PUL_TYPE_CHOICE, offsetof (PulPresenter, sign), "frame", .choices = signs,
    .choice_labels = sign_labels },
  { "color", N_ ("Colour"), N_ ("The colour of the line."), PUL_TYPE_COLOR,
    offsetof (PulPresenter, color), "#1c71d8" },
  { "current-file", N_ ("When current"), N_ ("A picture instead of the sign."), PUL_TYPE_PICTURE,
    offsetof (PulPresenter, files[MASK_CURRENT]) },
  { "open-file", N_ ("When open"), N_ ("A picture instead of the sign."), PUL_TYPE_PICTURE,
    offsetof (PulPresenter, files[MASK_OPEN]) },
  { "closed-file", N_ ("When closed"), N_ ("A picture for the rest of the time."), PUL_TYPE_PICTURE,
    offsetof (PulPresenter, files[MASK_CLOSED]) },
  { 0 },
};

static GStrv
split_parameters (const PulPresenter *self, GError **error)
{
  g_auto (GStrv) words = pul_split_words (self->parameters, " ,", error);
  for (char **word = words; word && *word; word++)
    if (!strchr (*word, '='))
      {
        pul_set_error (error, _ ("expected NAME=VALUE, found “%s”"), *word);
        return NULL;
      }
  return g_steal_pointer (&words);
}

static void
presenter_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) wanted = split_parameters ((const PulPresenter *) object, &error);
  if (!wanted)
    pul_problems_error (problems, at, "parameters: %s", error->message);
}

/* Whether @parameters, each NAME or NAME=VALUE, have all the names of @wanted, and their @values.
 */
static gboolean
has_parameters (GStrv parameters, GStrv wanted, gboolean values)
{
  for (char **each = wanted; each && *each; each++)
    {
      g_autofree char *name = g_strndup (*each, strcspn (*each, "="));
      const char *value = pul_parameters_get ((const char *const *) parameters, name);
      int index;
      if (values ? !value || !pul_name_equal (value, strchr (*each, '=') + 1)
                 : !value
                       && !(parameters
                            && pul_parse_choice (name, (const char *const *) parameters, &index,
                                                 NULL)))
        return FALSE;
    }
  return TRUE;
}

static void
presenter_check_references (const PulObject *object, PulLibrary *library, GHashTable *seen,
                            PulLocation at, PulProblems *problems)
{
  const PulPresenter *self = (const PulPresenter *) object;
  g_auto (GStrv) wanted = split_parameters (self, NULL);
  g_auto (GStrv) screens = pul_library_list_screens (library);
  g_auto (GStrv) templates = pul_library_list_templates (library);
  GStrv lists[] = { screens, templates };
  gboolean named = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    for (char **name = lists[i]; *name; name++)
      if (pul_name_is_listed (self->mask, *name))
        {
          const PulMask *mask = pul_library_get_mask (library, *name, NULL);
          g_auto (GStrv) declared = mask ? pul_template_list_parameters (mask, NULL) : NULL;
          if (!mask || has_parameters (declared, wanted, FALSE))
            return;
          named = TRUE;
        }
  if (named)
    pul_problems_error (problems, at, _ ("parameters: no mask named “%s” has all of these"),
                        self->mask);
  else if (*self->mask)
    pul_problems_error (problems, at, _ ("mask: no mask is named “%s”"), self->mask);
}

static void
presenter_start (PulObject *object)
{
  PulPresenter *self = (PulPresenter *) object;
  self->wanted = split_parameters (self, NULL);
  for (int i = 0; i < N_CASES; i++)
    self->images[i] = *self->files[i]
                          ? pul_library_get_picture (object->scene->library, self->files[i], NULL)
                          : NULL;
}

static void
presenter_stop (PulObject *object)
{
  g_clear_pointer (&((PulPresenter *) object)->wanted, g_strfreev);
}

static gboolean
fits (const char *name, const PulMask *mask, gpointer data)
{
  const PulPresenter *self = data;
  return self->wanted && pul_name_is_listed (self->mask, name)
         && has_parameters (mask->arguments, self->wanted, TRUE);
}

static Case
find_case (PulPresenter *self)
{
  const PulScene *scene = self->parent.scene;
  if (pul_scene_is_designing (scene) || !*self->mask)
    return MASK_CURRENT;
  if (!scene->host.is_open)
    return MASK_CLOSED;
  if (scene->host.is_open (fits, self, TRUE, scene->host.data))
    return MASK_CURRENT;
  return !self->only_current && scene->host.is_open (fits, self, FALSE, scene->host.data)
             ? MASK_OPEN
             : MASK_CLOSED;
}

static gboolean
presenter_update (PulObject *object)
{
  PulPresenter *self = (PulPresenter *) object;
  Case before = self->shown;
  self->shown = find_case (self);
  return self->shown != before;
}

static int
presenter_get_state (const PulObject *object)
{
  return (int) ((const PulPresenter *) object)->shown;
}

/* The arrow points down, and `rotation` turns it. */
static void
presenter_draw (PulObject *object, cairo_t *cr)
{
  PulPresenter *self = (PulPresenter *) object;
  PulImage *image = self->images[self->shown];
  PulBox box = object->box;

  if (!image && self->shown == MASK_CURRENT)
    image = self->images[MASK_OPEN];
  if (image)
    pul_image_draw (image, cr, box, FALSE);
  if (image || self->shown == MASK_CLOSED)
    return;

  if (self->shown == MASK_OPEN)
    cairo_set_dash (cr, (const double[]){ 4, 3 }, 2, 0);
  if (self->sign == SIGN_FRAME)
    {
      pul_draw_box (cr, box, 8, PUL_COLOR_NONE, self->color, self->shown == MASK_OPEN ? 2 : 3);
      return;
    }
  cairo_move_to (cr, box.x, box.y);
  cairo_rel_line_to (cr, box.width, 0);
  cairo_rel_line_to (cr, -box.width / 2, box.height);
  cairo_close_path (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  pul_draw_stroke (cr, self->color, 2);
  if (self->shown == MASK_CURRENT)
    cairo_fill_preserve (cr);
  cairo_new_path (cr);
}

const PulObjectClass pul_presenter_class = {
  .element.name = "presenter",
  .element.label = N_ ("Presenter"),
  .element.help = N_ ("Marks a device while its control panel is open."),
  .element.size = sizeof (PulPresenter),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Contents"), properties, 0 },
                                                { N_ ("Look"), look_properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "80", "height", "80", NULL },
  .check = presenter_check,
  .check_references = presenter_check_references,
  .start = presenter_start,
  .stop = presenter_stop,
  .update = presenter_update,
  .follows_session = TRUE,
  .draw = presenter_draw,
  .get_state = presenter_get_state,
};
