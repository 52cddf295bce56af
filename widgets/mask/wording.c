#include "widgets/mask/wording.h"

#include "runtime/base/text.h"
#include "widgets/mask/resolve.h"

typedef struct
{
  PulObject *object;
  const PulLanguage *language;
} Translation;

const PulLanguage *
pul_scene_get_language (const PulScene *self)
{
  return pul_languages_get (pul_library_get_project (self->library)->languages,
                            self->host.language);
}

const char *
pul_mask_get_title (const PulMask *self, const PulLanguage *language)
{
  return pul_translate (language, PUL_TEXTS_MASK, self->title);
}

gboolean
pul_element_has_named_texts (const PulElement *self)
{
  const PulField *field = pul_element_class_find_field (self->class, "alias");
  return field && *(const gboolean *) pul_element_field (self, field);
}

/* For a text such as @Description; NULL if it is to be taken as it stands. */
static const PulVariable *
find_subject (const Translation *self, const PulElement *element, const char *text)
{
  if (*text != '@')
    return NULL;

  const PulElement *owner = &self->object->element;
  const PulField *about = pul_element_class_find_field (owner->class, "about");
  const char *name =
      about ? ((const PulBinding *) pul_element_field (owner, about))->operand.name
            : pul_element_find_own_variable (element, pul_element_find_own_variable (owner, NULL));
  g_autofree char *bare = pul_trim (g_strdup (name ? name : ""));
  const PulVariable *variable = pul_variable_base_find (
      pul_library_get_project (self->object->scene->library)->variables, bare, NULL);

  return variable && pul_variable_has_attribute (variable, text + 1) ? variable : NULL;
}

static void
translate_field (PulElement *element, const PulField *field, gpointer data)
{
  const Translation *self = data;
  const char *text =
      pul_property_is_wording (field->property) ? pul_element_get (element, field) : "";

  if (!*text)
    return;

  const PulVariable *subject = find_subject (self, element, text);
  const char *named =
      pul_element_has_named_texts (&self->object->element)
          ? g_hash_table_lookup (pul_library_get_styles (self->object->scene->library)->texts,
                                 subject ? pul_variable_get_attribute (subject, text + 1) : text)
          : NULL;

  text = subject && !named ? pul_variable_translate (subject, text + 1, self->language)
                           : pul_translate (self->language, PUL_TEXTS_OBJECT, named ? named : text);
  if (subject && !*text)
    text = field->initial;
  if (strcmp (text, *(char **) pul_element_field (element, field)) != 0)
    pul_property_parse (field->property, text, pul_element_field (element, field), NULL);
}

void
pul_object_translate (PulObject *self)
{
  pul_element_walk (&self->element, translate_field,
                    &(Translation){ self, pul_object_get_language (self) });
}

static gboolean
follow_language (PulObject *object, gpointer unused)
{
  if (!object->scene)
    return FALSE;

  pul_object_translate (object);
  if (pul_object_class (object)->follow_language)
    pul_object_class (object)->follow_language (object);
  return FALSE;
}

void
pul_scene_set_language (PulScene *self, const char *code)
{
  if (g_strcmp0 (code, self->host.language) == 0)
    return;

  self->host.language = g_intern_string (code);
  pul_objects_find (self->mask->element.children, follow_language, NULL);
  pul_scene_invalidate (self, (PulBox){ 0, 0, self->mask->width, self->mask->height });
}
