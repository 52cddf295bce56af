#include "designer/document/exchange.h"

#include "designer/document/arrange.h"
#include "runtime/actions/action.h"
#include "runtime/base/text.h"
#include "runtime/variables/succession.h"
#include "widgets/mask/mentions.h"
#include "widgets/mask/resolve.h"
#include "widgets/mask/template.h"

#include <math.h>

static PulScanner
scanner_of (const PulElement *element, const char *attribute)
{
  const PulField *field = pul_element_class_find_field (element->class, attribute);
  return field ? pul_scanner_for_attribute (element->class->name, field->property) : NULL;
}

static gboolean
starts_a_name (const PulVariableBase *variables, const char *start)
{
  for (PulVarId id = 0; id < pul_variable_base_count (variables); id++)
    if (g_ascii_strncasecmp (pul_variable_base_get (variables, id)->name, start, strlen (start))
            == 0
        && !g_ascii_isalnum (pul_variable_base_get (variables, id)->name[strlen (start)]))
      return TRUE;
  return FALSE;
}

static void
list_names (const GPtrArray *elements, const PulVariableBase *variables, GHashTable *seen,
            GStrvBuilder *names)
{
  for (guint i = 0; i < elements->len; i++)
    {
      const PulElement *element = elements->pdata[i];
      for (char **pair = element->attributes; *pair; pair += 2)
        {
          g_autoptr (GArray) mentions = pul_mentions_find (scanner_of (element, pair[0]), pair[1]);
          for (guint j = 0; j < mentions->len; j++)
            {
              const PulMention *mention = &g_array_index (mentions, PulMention, j);
              g_autofree char *name = g_strndup (pair[1] + mention->start, mention->length);
              if (g_hash_table_add (seen, g_strdup (name))
                  && (mention->certain || starts_a_name (variables, name)))
                g_strv_builder_add (names, name);
            }
        }
      list_names (element->children, variables, seen, names);
    }
}

GStrv
pul_exchange_list_names (const GPtrArray *objects, const PulProject *project)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, NULL);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  list_names (objects, project->variables, seen, names);
  return g_strv_builder_end (names);
}

/* The first NAME=VALUE of @before that is a variable, renamed, and that @after does not have. Takes
 * both masks, which may be NULL. */
static char *
find_stray_argument (PulMask *taken_before, PulMask *taken_after, GHashTable *renames,
                     PulLibrary *library)
{
  g_autoptr (PulMask) before = taken_before;
  g_autoptr (PulMask) after = taken_after;

  for (guint i = 0; before && after && before->arguments[i]; i++)
    {
      g_autofree char *wanted =
          pul_mentions_rename (pul_scan_parameters, before->arguments[i], renames);
      if (!pul_name_equal (wanted, after->arguments[i])
          && pul_variable_base_find (pul_library_get_project (library)->variables,
                                     strchr (before->arguments[i], '=') + 1, NULL))
        return g_steal_pointer (&wanted);
    }
  return NULL;
}

static void
set_parameter (PulElement *instance, const char *assignment)
{
  g_auto (GStrv) parts = g_strsplit (assignment, "=", 2);
  const PulField *name = pul_element_class_find_field (instance->class->child_class, "name");
  PulElement *parameter = NULL;

  for (guint i = 0; i < instance->children->len; i++)
    if (pul_name_equal (pul_element_get (instance->children->pdata[i], name), parts[0]))
      parameter = instance->children->pdata[i];
  if (!parameter)
    g_ptr_array_add (instance->children,
                     parameter = pul_element_new (instance->class->child_class));
  pul_element_set (parameter, name, parts[0], NULL);
  pul_element_set (parameter, pul_element_class_find_field (parameter->class, "value"), parts[1],
                   NULL);
}

#define MAX_SPELT_OUT 200

static void
pin_parameters (PulObject *object, const PulObject *before, GHashTable *renames,
                PulLibrary *library)
{
  const PulObjectClass *class = pul_object_class (object);
  for (int i = 0; i < MAX_SPELT_OUT; i++)
    {
      g_autofree char *stray =
          find_stray_argument (class->expand (before, library, NULL, NULL),
                               class->expand (object, library, NULL, NULL), renames, library);
      if (!stray)
        break;
      set_parameter (&object->element, stray);
    }
}

static PulMask *
expand_opened (const char *text, PulLibrary *library)
{
  g_autoptr (PulAction) action =
      strchr (text, '=') ? pul_action_parse (text, pul_library_get_project (library), NULL) : NULL;
  const PulMask *mask = action && action->id == PUL_ACTION_OPEN_MASK
                            ? pul_library_get_mask (library, action->arguments[0].text, NULL)
                            : NULL;
  return mask ? pul_template_expand (mask, pul_library_get_project (library)->languages,
                                     (const char *const *) action->parameters, NULL, NULL, NULL)
              : NULL;
}

char *
pul_exchange_in_action (const char *text, GHashTable *renames, PulLibrary *library)
{
  char *result = pul_mentions_rename (pul_scan_action, text, renames);
  for (int i = 0; library && i < MAX_SPELT_OUT; i++)
    {
      g_autofree char *stray = find_stray_argument (
          expand_opened (text, library), expand_opened (result, library), renames, library);
      if (!stray)
        break;
      g_autofree char *shorter = result;
      result = g_strconcat (shorter, " ", stray, NULL);
    }
  return result;
}

static char *
pin_suffix (const char *text, const char *variable, GHashTable *renames)
{
  const char *renamed = g_hash_table_lookup (renames, variable);
  g_autofree char *before = g_strconcat (variable, text + 1, NULL);
  g_autofree char *after = g_strconcat (renamed ? renamed : variable, text + 1, NULL);
  g_autofree char *wanted = pul_mentions_rename (pul_scan_operand, before, renames);
  return g_strdup (pul_name_equal (after, wanted) ? text : wanted);
}

static void
exchange (PulElement *element, const char *inherited, GHashTable *renames, PulLibrary *library)
{
  g_autofree char *variable = g_strdup (pul_element_find_own_variable (element, inherited));

  for (char **pair = element->attributes; *pair; pair += 2)
    {
      PulScanner scanner = scanner_of (element, pair[0]);
      g_autofree char *text = scanner ? pair[1] : NULL;
      if (scanner == pul_scan_action)
        pair[1] = pul_exchange_in_action (text, renames, library);
      else if (text && library && variable && *text == '#')
        pair[1] = pin_suffix (text, variable, renames);
      else if (text)
        pair[1] = pul_mentions_rename (scanner, text, renames);
    }
  pul_element_derive (element, NULL, NULL);

  for (guint i = 0; i < element->children->len; i++)
    {
      PulObject *child = element->children->pdata[i];
      g_autoptr (PulElement) before =
          library && element->class->holds_objects && pul_object_class (child)->expand
              ? pul_element_copy (&child->element)
              : NULL;

      exchange (&child->element, element->class->holds_objects ? NULL : variable, renames, library);
      if (before)
        pin_parameters (child, (PulObject *) before, renames, library);
    }
}

void
pul_exchange_in_element (PulElement *element, GHashTable *renames, PulLibrary *library)
{
  exchange (element, NULL, renames, library);
}

void
pul_exchange_in_selection (PulDocument *document, GHashTable *renames)
{
  g_autoptr (GPtrArray) objects = pul_elements_borrow (pul_document_get_objects (document));
  g_autoptr (GPtrArray) copies =
      g_ptr_array_new_with_free_func ((GDestroyNotify) pul_element_unref);

  for (guint i = 0; i < objects->len; i++)
    if (pul_document_is_selected (document, objects->pdata[i]))
      {
        g_ptr_array_add (copies, objects->pdata[i] = pul_element_copy (objects->pdata[i]));
        pul_exchange_in_element (objects->pdata[i], renames, NULL);
      }
  pul_document_set_objects (document, objects);
  pul_document_select (document, (PulObject **) copies->pdata, copies->len);
}

/* How much of the start all @names share, up to an underscore or a dot. */
static gsize
measure_tag (GStrv names)
{
  gsize length = names[0] ? strlen (names[0]) : 0;

  for (char **name = names; *name; name++)
    while (length && (strncmp (*name, names[0], length) != 0 || !strchr ("_.", (*name)[length])))
      length--;
  return length;
}

GStrv
pul_exchange_suggest_parameters (GStrv names)
{
  GStrv parameters = g_new0 (char *, g_strv_length (names) + 1);
  gsize tag = measure_tag (names);

  for (guint i = 0; names[i]; i++)
    {
      g_autofree char *word =
          g_ascii_strup (tag && !names[i][tag] ? "TAG" : names[i] + tag + (tag > 0), -1);
      g_strcanon (word, G_CSET_A_2_Z G_CSET_DIGITS, '_');
      parameters[i] = g_strconcat (g_ascii_isalpha (*word) ? "" : "V", word, NULL);
    }
  return parameters;
}

static void
replace_captions (PulElement *element, const char *tag)
{
  const PulField *field = pul_element_class_find_field (element->class, "text");
  if (field && strcmp (pul_element_get (element, field), tag) == 0)
    pul_element_set (element, field, "{TAG}", NULL);
  for (guint i = 0; i < element->children->len; i++)
    replace_captions (element->children->pdata[i], tag);
}

/* Names that start alike are made from the parameter TAG, so an instance needs only that. */
static gboolean
declare_parameters (PulMask *template, PulElement *instance, GStrv names, GHashTable *parameters,
                    GError **error)
{
  g_autoptr (GHashTable) placeholders = pul_renames_new ();
  g_autoptr (GHashTable) taken = g_hash_table_new (pul_name_hash, pul_name_equal);
  g_autofree char *tag = names[0] ? g_strndup (names[0], measure_tag (names)) : g_strdup ("");
  gboolean tagged =
      *tag && (names[1] || pul_name_equal (g_hash_table_lookup (parameters, names[0]), "TAG"));
  g_autoptr (GString) declared = g_string_new (tagged ? "TAG" : "");
  g_autofree char *given = g_strconcat ("TAG=", tag, NULL);

  if (tagged)
    set_parameter (instance, given);
  for (char **name = names; *name; name++)
    {
      char *parameter = g_hash_table_lookup (parameters, *name);
      char *placeholder = g_strdup_printf ("{%s}", parameter);
      gboolean is_tag = tagged && pul_name_equal (parameter, "TAG");

      g_hash_table_insert (placeholders, g_strdup (*name), placeholder);
      if (pul_placeholder_measure (placeholder) != strlen (placeholder)
          || !g_hash_table_add (taken, parameter) || (is_tag && strcmp (*name, tag) != 0))
        return pul_fail (error, _ ("“%s” cannot be the name of this parameter"), parameter);

      g_autofree char *assignment = g_strconcat (parameter, "=", *name, NULL);
      if (!tagged)
        set_parameter (instance, assignment);
      if (!is_tag)
        g_string_append_printf (declared, " %s%s%s", parameter, tagged ? "={TAG}" : "",
                                tagged ? *name + strlen (tag) : "");
    }

  pul_exchange_in_element (&template->element, placeholders, NULL);
  if (tagged)
    replace_captions (&template->element, tag);
  pul_element_put (&template->element, "parameters",
                   declared->len ? g_strstrip (declared->str) : "LABEL=");
  return TRUE;
}

static void
put_number (PulElement *element, const char *name, double number)
{
  g_autofree char *text = pul_coordinate_to_string (number);
  pul_element_put (element, name, text);
}

PulMask *
pul_exchange_make_template (PulDocument *document, const char *name, GHashTable *parameters,
                            PulObject **instance, GError **error)
{
  g_autoptr (GPtrArray) objects = pul_document_list_selection (document);
  g_auto (GStrv) all =
      pul_exchange_list_names (objects, pul_library_get_project (document->scene->library));
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (PulMask) template = pul_mask_new ("");
  g_autoptr (PulElement) user = &pul_object_new (pul_object_class_find ("instance"))->element;
  PulBox extent = pul_objects_get_extent (objects);
  PulXY corner = { floor (extent.x), floor (extent.y) };

  for (guint i = 0; i < objects->len; i++)
    g_ptr_array_add (template->element.children, pul_element_copy (objects->pdata[i]));
  PulScene *scene = pul_scene_new (template, document->scene->library, NULL, NULL);
  for (guint i = 0; i < objects->len; i++)
    {
      PulBox box = pul_object_get_box (pul_mask_object (template, i));
      pul_object_set_box (pul_mask_object (template, i),
                          (PulBox){ box.x - corner.x, box.y - corner.y, box.width, box.height });
    }
  pul_scene_free (scene);

  put_number (&template->element, "width",
              CLAMP (ceil (extent.x + extent.width - corner.x), 1, PUL_MAX_MASK_SIZE));
  put_number (&template->element, "height",
              CLAMP (ceil (extent.y + extent.height - corner.y), 1, PUL_MAX_MASK_SIZE));
  put_number (user, "x", CLAMP (corner.x, -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE));
  put_number (user, "y", CLAMP (corner.y, -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE));
  for (char **each = all; *each; each++)
    if (!pul_is_empty (g_hash_table_lookup (parameters, *each)))
      g_strv_builder_add (builder, *each);

  g_auto (GStrv) names = g_strv_builder_end (builder);
  if (!pul_element_set (user, pul_element_class_find_field (user->class, "template"), name, error)
      || !declare_parameters (template, user, names, parameters, error))
    return NULL;
  *instance = (PulObject *) g_steal_pointer (&user);
  return g_steal_pointer (&template);
}
