#include "widgets/mask/resolve.h"

#include "runtime/base/text.h"

typedef struct
{
  PulElement *element;
  PulLibrary *library;
  const char *variable;
} Context;

static const char *
read_attribute (const PulElement *self, const char *name)
{
  const PulField *field = pul_element_class_find_field (self->class, name);
  const char *text = field ? pul_element_get (self, field) : "";
  return *text && *text != '#' && *text != '@' ? text : NULL;
}

/* NULL, without an error, where the text is to be taken as it stands. */
static char *
look_up_column (const Context *context, const PulField *field, const char *column, GError **error)
{
  gboolean is_text = field->property->type == PUL_TYPE_TEXT;
  g_autofree char *name = pul_trim (g_strdup (context->variable ? context->variable : ""));
  const PulVariable *variable =
      pul_variable_base_find (pul_library_get_project (context->library)->variables, name, NULL);

  if (variable && pul_variable_has_attribute (variable, column))
    return g_strdup (pul_variable_get_attribute (variable, column));
  if (variable && !is_text)
    pul_set_error (error, _ ("the variable base has no column “%s”"), column);
  else if (!is_text)
    pul_set_error (error, _ ("“%s” needs the object to have a variable"), column - 1);
  return NULL;
}

/* Each $name, also in the pairs of a tint and on either side of a blinking colour. */
static char *
expand_colors (const PulStyles *styles, const char *text, GError **error)
{
  g_autoptr (GString) result = g_string_new (NULL);
  for (const char *p = text; *p;)
    {
      gboolean named = *p == '$' && (p == text || strchr (":/", p[-1]));
      g_autofree char *word = g_strndup (p, named ? strcspn (p, " /") : 1);
      const char *value = named ? g_hash_table_lookup (styles->colors, word + 1) : word;
      if (!value)
        {
          pul_set_error (error, _ ("styles.xml has no colour “%s”"), word + 1);
          return NULL;
        }
      g_string_append (result, value);
      p += strlen (word);
    }
  return g_string_free (g_steal_pointer (&result), FALSE);
}

static void
put_unless_given (PulElement *self, const char *name, const char *text)
{
  const PulField *field = pul_element_class_find_field (self->class, name);
  if (text && field && pul_element_get (self, field) == field->initial)
    pul_property_parse (field->property, text, pul_element_field (self, field), NULL);
}

static gboolean
apply_font (const Context *context, const PulField *field, const char *name, GError **error)
{
  const PulNamedFont *font =
      g_hash_table_lookup (pul_library_get_styles (context->library)->fonts, name);
  if (!font)
    return pul_fail (error, _ ("styles.xml has no font “%s”"), name);

  put_unless_given (context->element, "font-size", font->size);
  put_unless_given (context->element, "bold", font->bold);
  return pul_property_parse (field->property, font->family,
                             pul_element_field (context->element, field), error);
}

static gboolean
resolve_field (const Context *context, const PulField *field, const char *written, GError **error)
{
  const PulProperty *property = field->property;
  g_autofree char *text =
      *written == '@' ? look_up_column (context, field, written + 1, error) : g_strdup (written);
  if (!text)
    return !*error;
  if (strcmp (property->name, "font") == 0 && *text == '$')
    return apply_font (context, field, text + 1, error);

  gboolean has_suffix = pul_property_is_binding (property) && *text == '#';
  if (has_suffix && !context->variable)
    return pul_fail (error, _ ("“%s” needs the object to have a variable"), text);
  g_autofree char *named =
      has_suffix ? g_strconcat (context->variable, text + 1, NULL) : g_strdup (text);
  g_autofree char *final =
      property->type == PUL_TYPE_COLOR || property->type == PUL_TYPE_TINT
          ? expand_colors (pul_library_get_styles (context->library), named, error)
          : g_strdup (named);
  return final
         && pul_property_parse (property, *final ? final : field->initial,
                                pul_element_field (context->element, field), error);
}

const char *
pul_element_find_own_variable (const PulElement *self, const char *fallback)
{
  const char *variable = read_attribute (self, "variable");
  if (!variable)
    variable = read_attribute (self, "control");
  return variable ? variable : fallback;
}

void
pul_element_resolve (PulElement *self, PulLibrary *library, const char *variable, const char *file,
                     PulProblems *problems)
{
  gboolean has_children = self->class->child_class && self->children->len;
  Context context = { self, library,
                      self->refers || has_children ? pul_element_find_own_variable (self, variable)
                                                   : NULL };
  /* In a template the variable is not known yet. */
  gboolean unknown = context.variable && pul_text_has_placeholder (context.variable);

  for (char **pair = self->attributes; self->refers && *pair; pair += 2)
    {
      const PulField *field = pul_element_class_find_field (self->class, pair[0]);
      g_autoptr (GError) error = NULL;
      if (!field || !pul_property_refers (field->property, pair[1])
          || pul_text_has_placeholder (pair[1]) || (unknown && strchr ("#@", *pair[1]))
          || resolve_field (&context, field, pair[1], &error))
        continue;
      g_prefix_error (&error, "%s: ", pair[0]);
      pul_problems_take (problems, (PulLocation){ file, self->line }, &error);
      self->misread |= pul_property_is_decisive (field->property);
    }
  for (guint i = 0; has_children && i < self->children->len; i++)
    pul_element_resolve (self->children->pdata[i], library, context.variable, file, problems);
}
