#include "widgets/mask/element.h"

#include "runtime/base/text.h"
#include "runtime/base/typos.h"

static PulField *
flatten (const PulElementClass *class)
{
  GArray *fields = g_array_new (TRUE, FALSE, sizeof (PulField));

  for (const PulPropertyGroup *group = class->groups; group->properties; group++)
    for (const PulProperty *property = group->properties; property->name; property++)
      {
        PulField field = { property, group->label, property->initial ? property->initial : "",
                           group->offset + property->offset };
        for (const char *const *pair = class->initials; pair && *pair; pair += 2)
          if (strcmp (pair[0], property->name) == 0)
            field.initial = pair[1];
        g_array_append_val (fields, field);
      }
  return (PulField *) g_array_free (fields, FALSE);
}

const PulField *
pul_element_class_get_fields (const PulElementClass *class)
{
  static GMutex lock;
  static GHashTable *by_class;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);

  if (!by_class)
    by_class = g_hash_table_new (NULL, NULL);
  PulField *fields = g_hash_table_lookup (by_class, class);
  if (!fields)
    g_hash_table_insert (by_class, (gpointer) class, fields = flatten (class));
  return fields;
}

const PulField *
pul_element_class_find_field (const PulElementClass *class, const char *name)
{
  for (const PulField *field = pul_element_class_get_fields (class); field->property; field++)
    if (g_ascii_strcasecmp (field->property->name, name) == 0)
      return field;
  return NULL;
}

/* What refers to something else, or has a placeholder, cannot be read yet: the default stands in.
 */
static gboolean
parse_field (PulElement *self, const PulField *field, const char *text, GError **error)
{
  const PulProperty *property = field->property;
  gboolean refers = pul_property_refers (property, text);
  gboolean unfilled = pul_text_has_placeholder (text);
  gboolean waits = (refers || unfilled) && property->type != PUL_TYPE_TEXT;

  self->refers |= refers;
  self->unfilled |=
      unfilled && (pul_property_is_decisive (property) || property->type == PUL_TYPE_ACTION);
  return pul_property_parse (property, waits ? field->initial : text,
                             pul_element_field (self, field), error);
}

/* With levl="3", the default level must not stand in. */
static void
report_unknown (PulElement *self, const char *name, PulLocation at, PulProblems *problems)
{
  pul_problems_error (problems, at, _ ("unknown attribute “%s” of <%s>"), name, self->class->name);
  for (const PulField *field = pul_element_class_get_fields (self->class); field->property; field++)
    self->misread |= pul_property_is_decisive (field->property)
                     && pul_is_misspelling (name, field->property->name);
}

void
pul_element_derive (PulElement *self, const char *file, PulProblems *problems)
{
  self->misread = self->refers = self->unfilled = FALSE;
  for (const PulField *field = pul_element_class_get_fields (self->class); field->property; field++)
    if (!pul_property_parse (field->property, field->initial, pul_element_field (self, field),
                             NULL))
      g_critical ("<%s>: the initial %s is faulty", self->class->name, field->property->name);

  for (char **pair = self->attributes; *pair; pair += 2)
    {
      const PulField *field = pul_element_class_find_field (self->class, pair[0]);
      g_autoptr (GError) error = NULL;
      if (!field)
        report_unknown (self, pair[0], (PulLocation){ file, self->line }, problems);
      else if (!parse_field (self, field, pair[1], &error))
        {
          pul_problems_error (problems, (PulLocation){ file, self->line }, "%s: %s", pair[0],
                              error->message);
          self->misread |= pul_property_is_decisive (field->property);
        }
    }
}

PulElement *
pul_element_new_from (const PulElementClass *class, GStrv attributes, PulLocation at,
                      PulProblems *problems)
{
  PulElement *self = g_rc_box_alloc0 (class->size);
  *self = (PulElement){ .class = class,
                        .line = at.line,
                        .attributes = attributes,
                        .children =
                            g_ptr_array_new_with_free_func ((GDestroyNotify) pul_element_unref) };
  pul_element_derive (self, at.file, problems);
  return self;
}

PulElement *
pul_element_new (const PulElementClass *class)
{
  return pul_element_new_from (class, g_new0 (char *, 1), (PulLocation){ 0 }, NULL);
}

PulElement *
pul_element_ref (PulElement *self)
{
  return g_rc_box_acquire (self);
}

static void
clear_element (gpointer data)
{
  PulElement *self = data;
  for (const PulField *field = pul_element_class_get_fields (self->class); field->property; field++)
    pul_property_clear (field->property, pul_element_field (self, field));
  if (self->class->clear)
    self->class->clear (self);
  g_strfreev (self->attributes);
  g_ptr_array_unref (self->children);
  g_free (self->foreign);
}

void
pul_element_unref (PulElement *self)
{
  g_rc_box_release_full (self, clear_element);
}

PulElement *
pul_element_copy (const PulElement *self)
{
  PulElement *copy = pul_element_new_from (self->class, g_strdupv (self->attributes),
                                           (PulLocation){ NULL, self->line }, NULL);
  copy->foreign = g_strdup (self->foreign);
  for (guint i = 0; i < self->children->len; i++)
    g_ptr_array_add (copy->children, pul_element_copy (self->children->pdata[i]));
  return copy;
}

const char *
pul_element_get (const PulElement *self, const PulField *field)
{
  for (char **pair = self->attributes; *pair; pair += 2)
    if (g_ascii_strcasecmp (pair[0], field->property->name) == 0)
      return pair[1];
  return field->initial;
}

gboolean
pul_element_set (PulElement *self, const PulField *field, const char *text, GError **error)
{
  if (!parse_field (self, field, text, error))
    return FALSE;

  /* An attribute keeps its place. A new one goes where the table has it. */
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  gboolean present = pul_element_get (self, field) != field->initial;
  gboolean waiting = strcmp (text, field->initial) != 0;
  for (char **pair = self->attributes; *pair; pair += 2)
    {
      const PulField *other = pul_element_class_find_field (self->class, pair[0]);
      if (waiting && (present ? other == field : other && other > field))
        {
          g_strv_builder_add_many (builder, field->property->name, text, NULL);
          waiting = FALSE;
        }
      if (other != field)
        g_strv_builder_add_many (builder, pair[0], pair[1], NULL);
    }
  if (waiting)
    g_strv_builder_add_many (builder, field->property->name, text, NULL);

  g_strfreev (self->attributes);
  self->attributes = g_strv_builder_end (builder);
  return TRUE;
}

void
pul_element_put (PulElement *self, const char *name, const char *text)
{
  g_autoptr (GError) error = NULL;
  if (!pul_element_set (self, pul_element_class_find_field (self->class, name), text, &error))
    g_critical ("%s: %s", name, error->message);
}

void
pul_element_walk (PulElement *self, PulFieldFunc func, gpointer data)
{
  for (const PulField *field = pul_element_class_get_fields (self->class); field->property; field++)
    func (self, field, data);
  for (guint i = 0; !self->class->holds_objects && i < self->children->len; i++)
    pul_element_walk (self->children->pdata[i], func, data);
}
