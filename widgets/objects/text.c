#include "widgets/objects/text.h"
#include "widgets/mask/wording.h"

enum
{
  SOURCE_TEXT,
  SOURCE_MASK_NAME,
  SOURCE_MASK_TITLE
};

typedef struct
{
  PulObject parent;
  char *text;
  int source;
  PulBinding about;
  gboolean alias;
  PulColor background;
  PulTextStyle style;
  char *shown;
  PulLabel label;
} PulText;

static const char *const sources[] = { "text", "mask-name", "mask-title", NULL };
static const char *const source_labels[] = { N_ ("Its own text"), N_ ("The mask's name"),
                                             N_ ("The mask's title") };

static const PulProperty properties[] = {
  { "text", N_ ("Text"), N_ ("What it says."), PUL_TYPE_TEXT, offsetof (PulText, text),
    .flags = PUL_PROPERTY_MULTILINE },
  { "about", N_ ("About"), N_ ("The variable whose column a text such as @Description shows."),
    PUL_TYPE_VARIABLE, offsetof (PulText, about) },
  { "source", N_ ("Shows"), N_ ("Where its words come from."), PUL_TYPE_CHOICE,
    offsetof (PulText, source), "text", .choices = sources, .choice_labels = source_labels },
  PUL_ALIAS_PROPERTY (PulText),
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulText, background), "none" },
  { 0 },
};

void
pul_text_check_name (PulLibrary *library, const char *name, PulLocation at, PulProblems *problems)
{
  const char *text = g_hash_table_lookup (pul_library_get_styles (library)->texts, name);
  if (!text && *name && *name != '@' && !pul_text_has_placeholder (name))
    pul_problems_error (problems, at, _ ("styles.xml has no text “%s”"), name);
}

static void
text_furnish (PulObject *object)
{
  pul_element_put (&object->element, "text", _ ("Text"));
}

static void
text_check_references (const PulObject *object, PulLibrary *library, GHashTable *seen,
                       PulLocation at, PulProblems *problems)
{
  const PulText *self = (const PulText *) object;
  const char *text = self->text;
  const PulVariable *variable =
      self->about.operand.name && *text == '@' && !pul_text_has_placeholder (text)
          ? pul_variable_base_find (pul_library_get_project (library)->variables,
                                    self->about.operand.name, NULL)
          : NULL;

  if (self->source != SOURCE_TEXT)
    return;
  if (variable && pul_variable_has_attribute (variable, text + 1))
    text = pul_variable_get_attribute (variable, text + 1);
  else if (variable)
    pul_problems_error (problems, at, _ ("the variable base has no column “%s”"), text + 1);
  if (self->alias)
    pul_text_check_name (library, text, at, problems);
}

static void
text_start (PulObject *object)
{
  PulText *self = (PulText *) object;
  if (self->source == SOURCE_TEXT)
    return;

  self->shown = g_filename_display_basename (object->scene->mask->path);
  char *extension = strrchr (self->shown, '.');
  if (extension)
    *extension = '\0';
}

/* The title is looked at each time, as the designer changes it under the running object. */
static const char *
get_words (const PulText *self)
{
  const char *title =
      self->source == SOURCE_MASK_TITLE
          ? pul_mask_get_title (self->parent.scene->mask, pul_object_get_language (&self->parent))
          : "";
  return self->source == SOURCE_TEXT ? self->text : *title ? title : self->shown;
}

static gboolean
text_update (PulObject *object)
{
  return FALSE;
}

static void
text_stop (PulObject *object)
{
  g_clear_pointer (&((PulText *) object)->shown, g_free);
  pul_label_clear (&((PulText *) object)->label);
}

static void
text_draw (PulObject *object, cairo_t *cr)
{
  PulText *self = (PulText *) object;
  double padding = self->background & 0xFF ? MIN (8, object->box.width / 8) : 0;
  PulBox inside = pul_box_inset (object->box, padding, padding);

  pul_draw_box (cr, object->box, 0, self->background, PUL_COLOR_NONE, 0);
  pul_label_set_within (&self->label, &self->style, get_words (self), inside);
  pul_label_draw (&self->label, cr, &self->style, self->style.color, inside);
}

static char *
text_get_text (const PulObject *object)
{
  return g_strdup (get_words ((const PulText *) object));
}

const PulObjectClass pul_text_class = {
  .element.name = "text",
  .element.label = N_ ("Text"),
  .element.help = N_ ("A fixed caption."),
  .element.size = sizeof (PulText),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Contents"), properties, 0 },
                                                PUL_TEXT_LAYOUT_GROUPS (PulText, style),
                                                { 0 } },
  .furnish = text_furnish,
  .check_references = text_check_references,
  .start = text_start,
  .update = text_update,
  .stop = text_stop,
  .draw = text_draw,
  .get_text = text_get_text,
};
