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

/* A value is never searched for placeholders itself. */
char *
pul_template_fill_in (const char *text, const char *const *parameters)
{
  GString *result = g_string_new (NULL);
  for (const char *p = text; *p && result->len <= PUL_MAX_TEXT_LENGTH;)
    {
      gsize length = pul_placeholder_measure (p);
      g_autofree char *name = length ? g_strndup (p + 1, length - 2) : NULL;
      const char *value = name ? pul_parameters_get (parameters, name) : NULL;
      g_string_append_len (result, value ? value : p, value ? -1 : 1);
      p += value ? length : 1;
    }
  return g_string_free (result, FALSE);
}

/* An attribute that comes out empty takes its default, which makes a parameter optional. */
static PulElement *
expand_element (const PulElement *self, const char *const *values, const char *file,
                PulProblems *problems)
{
  g_autoptr (GStrvBuilder) attributes = g_strv_builder_new ();
  gboolean changed = FALSE;
  for (char **pair = self->attributes; *pair; pair += 2)
    {
      g_autofree char *text =
          pul_text_has_placeholder (pair[1]) ? pul_template_fill_in (pair[1], values) : NULL;
      changed |= text != NULL;
      if (!text || *text)
        g_strv_builder_add_many (attributes, pair[0], text ? text : pair[1], NULL);
    }

  PulElement *copy =
      pul_element_new_from (self->class, g_strv_builder_end (attributes),
                            (PulLocation){ file, self->line }, changed ? problems : NULL);
  for (guint i = 0; i < self->children->len; i++)
    g_ptr_array_add (copy->children,
                     expand_element (self->children->pdata[i], values, file, problems));
  return copy;
}

/* A default may use the parameters before it. */
static GStrv
settle_values (const char *const *declared, const char *const *given, const char *const *inherited,
               GError **error)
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
      values[i] = value ? g_strconcat (name, "=", value, NULL)
                        : pul_template_fill_in (declared[i], (const char *const *) values);
    }
  return g_steal_pointer (&values);
}

PulMask *
pul_template_expand (const PulMask *self, const char *const *given, const char *const *inherited,
                     PulProblems *problems, GError **error)
{
  g_auto (GStrv) declared = pul_template_list_parameters (self, error);
  GStrv values =
      declared ? settle_values ((const char *const *) declared, given, inherited, error) : NULL;
  if (!values)
    return NULL;

  PulMask *copy = (PulMask *) expand_element (&self->element, (const char *const *) values,
                                              self->path, problems);
  copy->path = self->path;
  copy->prolog = copy->epilog = "";
  copy->arguments = values;
  return copy;
}
