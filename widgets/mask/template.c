#include "widgets/mask/template.h"

#include "runtime/base/text.h"

static char *
name_of (const char *parameter)
{
  return g_strndup (parameter, strcspn (parameter, "="));
}

/* The whole NAME or NAME=VALUE. */
static const char *
find (const char *const *parameters, const char *name)
{
  const char *found = NULL;
  for (; parameters && *parameters; parameters++)
    {
      g_autofree char *other = name_of (*parameters);
      if (pul_name_equal (other, name))
        found = *parameters;
    }
  return found;
}

const char *
pul_parameters_get (const char *const *parameters, const char *name)
{
  const char *found = find (parameters, name);
  const char *equals = found ? strchr (found, '=') : NULL;
  return equals ? equals + 1 : NULL;
}

GStrv
pul_template_list_parameters (const PulMask *self, GError **error)
{
  return pul_split_words (self->parameters, " \t\n", error);
}

typedef struct
{
  const char *text;
  const char *const *parameters;
  PulTextGroup group;
  gboolean hands_on; /* a value after an equals sign stays as it is */
} Filling;

/* A value is never searched for placeholders itself. Without a @language, none is translated. */
static char *
fill_in (const char *text, const Filling *filling, const PulLanguage *language)
{
  GString *result = g_string_new (NULL);

  for (const char *p = text; *p && result->len <= PUL_MAX_TEXT_LENGTH;)
    {
      gsize length = pul_placeholder_measure (p);
      g_autofree char *name = length ? g_strndup (p + 1, length - 2) : NULL;
      const char *value = name ? pul_parameters_get (filling->parameters, name) : NULL;

      if (value && language
          && !(filling->hands_on
               && (g_str_has_suffix (result->str, "=") || g_str_has_suffix (result->str, "=\""))))
        value = pul_translate (language, filling->group, value);
      g_string_append_len (result, value ? value : p, value ? -1 : 1);
      p += value ? length : 1;
    }
  return g_string_free (result, FALSE);
}

char *
pul_template_fill_in (const char *text, const char *const *parameters)
{
  return fill_in (text, &(Filling){ .parameters = parameters }, NULL);
}

static char *
word (const PulLanguage *language, gconstpointer data)
{
  const Filling *filling = data;
  return fill_in (pul_translate (language, filling->group, filling->text), filling, language);
}

char *
pul_template_word (const PulLanguages *languages, PulTextGroup group, const char *text,
                   const char *const *parameters)
{
  return pul_languages_compose (languages, word, &(Filling){ text, parameters, group });
}

char *
pul_template_fill_in_action (const PulLanguages *languages, const char *text,
                             const char *const *parameters)
{
  g_autofree char *question =
      pul_text_has_placeholder (text) ? pul_action_find_question (text) : NULL;

  if (!question)
    return fill_in (text, &(Filling){ .parameters = parameters, .hands_on = TRUE },
                    languages->list);

  g_autofree char *worded = pul_template_word (languages, PUL_TEXTS_TIMER, question, parameters);
  return g_strconcat ("ASK ", worded, NULL);
}

typedef struct
{
  const PulLanguages *languages;
  const char *const *values;
  const char *file;
  PulProblems *problems;
} Expansion;

/* A value that is only handed on is translated where it is shown, if it ever is. */
static char *
fill_in_value (const PulLanguages *languages, const char *text, const char *const *values)
{
  return !pul_text_has_placeholder (text) || !text[pul_placeholder_measure (text)]
             ? pul_template_fill_in (text, values)
             : pul_template_word (languages, PUL_TEXTS_OBJECT, text, values);
}

/* What is not read by the operator, such as a variable's name, is the same in every language. */
static char *
fill_in_attribute (const Expansion *self, const PulElementClass *class, const char *name,
                   const char *text)
{
  const PulField *field = pul_element_class_find_field (class, name);

  if (field && pul_property_is_wording (field->property))
    return pul_template_word (self->languages,
                              class == &pul_mask_class ? PUL_TEXTS_MASK : PUL_TEXTS_OBJECT, text,
                              self->values);
  if (field && field->property->type == PUL_TYPE_ACTION)
    return pul_template_fill_in_action (self->languages, text, self->values);
  if (strcmp (class->name, "parameter") == 0)
    return fill_in_value (self->languages, text, self->values);
  return fill_in (text, &(Filling){ .parameters = self->values }, self->languages->list);
}

/* An attribute that comes out empty takes its default, which makes a parameter optional. */
static PulElement *
expand_element (const PulElement *self, const Expansion *expansion)
{
  g_autoptr (GStrvBuilder) attributes = g_strv_builder_new ();
  gboolean changed = FALSE;
  for (char **pair = self->attributes; *pair; pair += 2)
    {
      g_autofree char *text = pul_text_has_placeholder (pair[1])
                                  ? fill_in_attribute (expansion, self->class, pair[0], pair[1])
                                  : NULL;
      changed |= text != NULL;
      if (!text || *text)
        g_strv_builder_add_many (attributes, pair[0], text ? text : pair[1], NULL);
    }

  PulElement *copy = pul_element_new_from (self->class, g_strv_builder_end (attributes),
                                           (PulLocation){ expansion->file, self->line },
                                           changed ? expansion->problems : NULL);
  for (guint i = 0; i < self->children->len; i++)
    g_ptr_array_add (copy->children, expand_element (self->children->pdata[i], expansion));
  return copy;
}

/* A default may use the parameters before it. */
static GStrv
settle_values (const PulLanguages *languages, const char *const *declared, const char *const *given,
               const char *const *inherited, GError **error)
{
  g_auto (GStrv) values = g_new0 (char *, g_strv_length ((char **) declared) + 1);
  for (const char *const *parameter = given; parameter && *parameter; parameter++)
    {
      g_autofree char *name = name_of (*parameter);
      if (!find (declared, name))
        {
          pul_set_error (error, _ ("there is no parameter “%s”"), name);
          return NULL;
        }
    }

  for (guint i = 0; declared[i]; i++)
    {
      g_autofree char *name = name_of (declared[i]);
      const char *value = pul_parameters_get (given, name);
      if (!value)
        value = pul_parameters_get (inherited, name);
      if (!value && !strchr (declared[i], '='))
        {
          pul_set_error (error, _ ("the parameter %s needs a value"), name);
          return NULL;
        }
      g_autofree char *usual = value ? NULL
                                     : fill_in_value (languages, strchr (declared[i], '=') + 1,
                                                      (const char *const *) values);
      values[i] = g_strconcat (name, "=", value ? value : usual, NULL);
    }
  return g_steal_pointer (&values);
}

PulMask *
pul_template_expand (const PulMask *self, const PulLanguages *languages, const char *const *given,
                     const char *const *inherited, PulProblems *problems, GError **error)
{
  g_auto (GStrv) declared = pul_template_list_parameters (self, error);
  GStrv values =
      declared ? settle_values (languages, (const char *const *) declared, given, inherited, error)
               : NULL;
  if (!values)
    return NULL;

  PulMask *copy = (PulMask *) expand_element (
      &self->element,
      &(Expansion){ languages, (const char *const *) values, self->path, problems });
  copy->path = self->path;
  copy->prolog = copy->epilog = "";
  copy->arguments = values;
  return copy;
}
