/* The texts of masks, and those among templates' parameters that end up before the operator. */

#include "widgets/mask/phrases.h"

#include "runtime/base/text.h"
#include "widgets/mask/template.h"
#include "widgets/mask/wording.h"

static gboolean shows_parameter (PulHarvest *self, const char *template, const char *name);

static gboolean
mentions (const char *text, const char *name)
{
  for (; text && (text = strchr (text, '{')); text++)
    {
      gsize length = pul_placeholder_measure (text);
      g_autofree char *found = length ? g_strndup (text + 1, length - 2) : NULL;

      if (found && pul_name_equal (found, name))
        return TRUE;
    }
  return FALSE;
}

/* The mask's name and all that follows it; NULL unless @action opens one. */
static GStrv
split_opening (const char *action)
{
  g_auto (GStrv) words = pul_split_words (action, " \t,", NULL);
  const PulActionClass *class =
      words && words[0] && words[1] ? pul_action_class_find (words[0], NULL) : NULL;

  return class == &pul_action_classes[PUL_ACTION_OPEN_MASK] ? g_strdupv (words + 1) : NULL;
}

/* The value of NAME=VALUE, if @template shows it. */
static const char *
find_shown_value (PulHarvest *self, const char *template, const char *assignment)
{
  const char *equals = strchr (assignment, '=');
  g_autofree char *name = equals ? g_strndup (assignment, equals - assignment) : NULL;

  return name && shows_parameter (self, template, name) ? equals + 1 : NULL;
}

static gboolean
action_shows (PulHarvest *self, const char *action, const char *name)
{
  g_autofree char *question = pul_action_find_question (action);
  g_auto (GStrv) words = split_opening (action);

  for (guint i = 1; words && words[i]; i++)
    if (mentions (find_shown_value (self, words[0], words[i]), name))
      return TRUE;
  /* What a template opens inherits its parameters. */
  return mentions (question, name) || (words && shows_parameter (self, words[0], name));
}

static const char *
get_attribute (const PulElement *element, const char *name)
{
  const PulField *field = pul_element_class_find_field (element->class, name);
  return field ? pul_element_get (element, field) : "";
}

/* The value of an instance's @parameter, if its template shows it. */
static const char *
find_shown_argument (PulHarvest *self, const PulElement *instance, const PulElement *parameter)
{
  const char *template = get_attribute (instance, "template");
  return *template && shows_parameter (self, template, get_attribute (parameter, "name"))
             ? get_attribute (parameter, "value")
             : NULL;
}

static gboolean
element_shows (PulHarvest *self, const PulElement *element, const char *name)
{
  for (const PulField *field = pul_element_class_get_fields (element->class); field->property;
       field++)
    if (pul_property_is_wording (field->property)
            ? mentions (pul_element_get (element, field), name)
            : field->property->type == PUL_TYPE_ACTION
                  && action_shows (self, pul_element_get (element, field), name))
      return TRUE;

  for (guint i = 0; i < element->children->len; i++)
    if (mentions (find_shown_argument (self, element, element->children->pdata[i]), name)
        || element_shows (self, element->children->pdata[i], name))
      return TRUE;
  return FALSE;
}

static gboolean
shows_parameter (PulHarvest *self, const char *template, const char *name)
{
  const PulMask *mask = pul_library_get_mask (self->library, template, NULL);
  g_autofree char *key = g_strconcat (template, " ", name, NULL);
  gpointer known;

  if (!mask || !pul_mask_is_template (mask))
    return FALSE;
  if (g_hash_table_lookup_extended (self->shown, key, NULL, &known))
    return known != NULL;

  /* Templates may open each other. */
  g_hash_table_insert (self->shown, g_strdup (key), NULL);
  g_auto (GStrv) declared = pul_template_list_parameters (mask, NULL);
  gboolean shows = element_shows (self, &mask->element, name);
  for (char **each = declared; !shows && each && *each; each++)
    shows = mentions (*each, name) && find_shown_value (self, template, *each);
  g_hash_table_insert (self->shown, g_strdup (key), GINT_TO_POINTER (shows));
  return shows;
}

void
pul_harvest_action (PulHarvest *self, PulTextGroup group, const char *action, PulLocation at)
{
  g_autofree char *question = pul_action_find_question (action);
  g_auto (GStrv) words = split_opening (action);

  pul_harvest_add (self, group, question, at);
  for (guint i = 1; words && words[i]; i++)
    pul_harvest_add (self, PUL_TEXTS_OBJECT, find_shown_value (self, words[0], words[i]), at);
}

static void
add_word (gpointer self, PulTextGroup group, const char *text, PulLocation at)
{
  pul_harvest_add (self, group, text, at);
}

static void
add_element (PulHarvest *self, const PulElement *element, gboolean is_named, const char *path)
{
  PulLocation at = { path, element->line };
  PulTextGroup group = element->class == &pul_mask_class ? PUL_TEXTS_MASK : PUL_TEXTS_OBJECT;
  const PulObjectClass *class = pul_object_class_find (element->class->name);

  is_named |= pul_element_has_named_texts (element);
  for (const PulField *field = pul_element_class_get_fields (element->class); field->property;
       field++)
    {
      const char *text = pul_element_get (element, field);

      if (field->property->type == PUL_TYPE_ACTION)
        pul_harvest_action (self, group, text, at);
      else if (field->property->type == PUL_TYPE_FORMAT)
        pul_harvest_format (self, group, text, at);
      else if (pul_property_is_wording (field->property) && *text != '@' && text != field->initial)
        pul_harvest_add (
            self, group,
            is_named ? g_hash_table_lookup (pul_library_get_styles (self->library)->texts, text)
                     : text,
            at);
    }
  if (class && class->list_words)
    class->list_words ((const PulObject *) element, self->library, add_word, self);

  for (guint i = 0; i < element->children->len; i++)
    {
      const PulElement *child = element->children->pdata[i];

      pul_harvest_add (self, group, find_shown_argument (self, element, child),
                       (PulLocation){ path, child->line });
      if (!element->class->holds_objects || !pul_object_is_redirection ((const PulObject *) child))
        add_element (self, child, is_named, path);
    }
}

void
pul_harvest_masks (PulHarvest *self)
{
  g_auto (GStrv) names = pul_library_list_masks (self->library);

  for (char **name = names; *name; name++)
    {
      const PulMask *mask = pul_library_get_mask (self->library, *name, NULL);
      g_auto (GStrv) declared = mask ? pul_template_list_parameters (mask, NULL) : NULL;

      for (char **each = declared; each && *each; each++)
        pul_harvest_add (self, PUL_TEXTS_OBJECT, find_shown_value (self, *name, *each),
                         (PulLocation){ mask->path, mask->element.line });
      if (mask)
        add_element (self, &mask->element, FALSE, mask->path);
    }
}
