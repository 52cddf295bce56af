#include "designer/project/settings.h"

#include "designer/project/elements.h"
#include "runtime/alarms/setup.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "widgets/mask/check-actions.h"

static void
free_step (gpointer step)
{
  pul_xml_free (*(PulXml **) step);
  g_free (step);
}

static PulXml *
parse (const PulSettings *self, const char *text, PulProblems *problems)
{
  return pul_xml_parse (text, self->file.path, "application", PUL_APPLICATION_FORMAT, problems);
}

static gboolean
settings_read (PulFile *file, PulProblems *problems)
{
  PulSettings *self = (PulSettings *) file;
  if (!pul_spelling_read (&self->spelling, file->path, problems)
      || !(self->root = parse (self, self->spelling.written, problems)))
    return FALSE;
  self->spelling.plain = pul_xml_to_string (self->root);
  return TRUE;
}

static GBytes *
settings_serialise (PulFile *file)
{
  g_autofree char *text = pul_xml_to_string (((PulSettings *) file)->root);
  return pul_spelling_apply (&((PulSettings *) file)->spelling, text);
}

static void
settings_swap (PulFile *file, gpointer step)
{
  PUL_SWAP (PulXml *, ((PulSettings *) file)->root, *(PulXml **) step);
}

static void
settings_clear (PulFile *file)
{
  g_clear_pointer (&((PulSettings *) file)->root, pul_xml_free);
  pul_spelling_clear (&((PulSettings *) file)->spelling);
}

const PulFileClass pul_settings_class = { sizeof (PulSettings), free_step,     settings_read,
                                          settings_serialise,   settings_swap, settings_clear };

static PulXml *
find_child (const PulXml *parent, const char *element, guint index)
{
  for (guint i = 0; parent && i < parent->children->len; i++)
    if (pul_xml_is (parent->children->pdata[i], element) && index-- == 0)
      return parent->children->pdata[i];
  return NULL;
}

static const char *
name_parent (const char *element)
{
  return pul_setting_kind_find (element) ? pul_setting_kind_find (element)->parent : NULL;
}

/* NULL if there is none yet. */
static PulXml *
find_parent (const PulSettings *self, const char *element)
{
  return name_parent (element) ? find_child (self->root, name_parent (element), 0) : self->root;
}

PulXml *
pul_settings_get (const PulSettings *self, const char *element, guint index)
{
  return pul_xml_is (self->root, element)
             ? self->root
             : find_child (find_parent (self, element), element, index);
}

guint
pul_settings_count (const PulSettings *self, const char *element)
{
  const PulXml *parent = find_parent (self, element);
  guint count = 0;

  for (guint i = 0; parent && i < parent->children->len; i++)
    count += pul_xml_is (parent->children->pdata[i], element);
  return count;
}

const char *
pul_settings_get_text (const PulSettings *self, const char *element, guint index,
                       const char *attribute)
{
  const PulXml *found = pul_settings_get (self, element, index);
  for (guint i = 0; found && i < found->attributes->len; i++)
    if (g_ascii_strcasecmp (g_array_index (found->attributes, PulAttribute, i).name, attribute)
        == 0)
      return g_array_index (found->attributes, PulAttribute, i).value;
  return "";
}

static const char *
find_line (const PulXml *parent, guint line, guint *index)
{
  for (guint i = 0; i < parent->children->len; i++)
    {
      const PulXml *child = parent->children->pdata[i];
      const char *inner = child->name ? find_line (child, line, index) : NULL;

      if (inner)
        return inner;
      if (!pul_setting_kind_find (child->name) || child->at.line != line)
        continue;
      *index = 0;
      for (guint j = 0; j < i; j++)
        *index += pul_xml_is (parent->children->pdata[j], child->name);
      return pul_setting_kind_find (child->name)->name;
    }
  return NULL;
}

const char *
pul_settings_find_line (PulSettings *self, guint line, guint *index)
{
  g_autoptr (GBytes) bytes = settings_serialise (&self->file);
  g_autofree char *text =
      pul_text_decode (bytes, self->file.path, self->spelling.form.encoding, NULL);
  g_autoptr (PulXml) root = text ? parse (self, text, NULL) : NULL;

  const char *found = root ? find_line (root, line, index) : NULL;

  if (!found)
    *index = 0;
  return found ? found : "application";
}

/* Readers trim what they ask for, so they get a copy. */
static PulXml *
copy_element (const PulSettings *self, const char *element, guint index)
{
  const PulXml *found = pul_settings_get (self, element, index);
  PulXml *copy = pul_xml_new (element);

  copy->at = pul_location (self->file.path, 0);
  for (guint i = 0; found && i < found->attributes->len; i++)
    pul_xml_set (copy, g_array_index (found->attributes, PulAttribute, i).name,
                 g_array_index (found->attributes, PulAttribute, i).value);
  return copy;
}

/* It is read alone, and so against no definitions: the check of the whole finds those mistakes. */
static void
question_alarms (const PulSettings *self, PulXml *copy, PulProblems *problems)
{
  const PulProject *project = pul_library_get_project (self->file.desk->library);
  g_autoptr (PulXml) parent = pul_xml_new ("alarms");
  PulAlarmBase *base = pul_alarm_base_new ();
  gboolean is_parent = pul_xml_is (copy, "alarms");

  base->incomplete = TRUE;
  for (const char *const *name =
           (const char *const[]){ "definitions", "limits", "groups", "controls", NULL };
       is_parent && *name; name++)
    pul_xml_get (copy, *name);
  g_ptr_array_add (parent->children, copy);
  pul_alarm_base_set_up (base, is_parent ? copy : parent, project->folder, project->variables,
                         problems);
  g_ptr_array_steal_index (parent->children, 0);
  pul_alarm_base_free (base);
}

/* Returns whether it is one of those that say how the station is operated. */
static gboolean
question_operation (const PulSettings *self, PulXml *copy, PulProblems *problems)
{
  g_autoptr (GArray) agenda = g_array_new (FALSE, FALSE, sizeof (PulAgendaEntry));
  PulWorkstation workstation = { 0 };

  if (pul_xml_is (copy, "workstation"))
    pul_workstation_read (&workstation, copy, problems);
  else if (pul_xml_is (copy, "monitor"))
    pul_workstation_read_monitor (&workstation, copy, problems);
  else if (pul_xml_is (copy, "security"))
    pul_security_read (&(PulSecurity){ 0 }, copy, problems);
  else if (pul_xml_is (copy, "schedule") || pul_xml_is (copy, "trigger")
           || pul_xml_is (copy, "step"))
    pul_agenda_read (agenda, copy, pul_library_get_project (self->file.desk->library)->variables,
                     problems);
  else
    return FALSE;
  pul_workstation_clear (&workstation);

  GError *error = NULL;
  if (agenda->len && !pul_xml_is (copy, "step")
      && !pul_check_action (self->file.desk->library,
                            g_array_index (agenda, PulAgendaEntry, 0).action, &error))
    pul_problems_take (problems, copy->at, &error);
  return TRUE;
}

static void
question_recipes (const PulSettings *self, PulXml *copy, PulProblems *problems)
{
  const PulProject *project = pul_library_get_project (self->file.desk->library);

  pul_recipe_book_question (copy, project->folder, project->zone, project->variables, problems);
}

static PulXml *
question_element (const PulSettings *self, const char *element, guint index, PulProblems *problems)
{
  PulXml *copy = copy_element (self, element, index);

  pul_xml_note_questions (copy);
  if (strcmp (element, "channel") == 0)
    pul_channel_config_unref (pul_channel_config_read (copy, problems));
  else if (strcmp (element, "printing") == 0)
    pul_printing_read (&(PulPrintSetup){ 0 }, copy, problems);
  else if (strcmp (element, "language") == 0)
    {
      g_autoptr (PulLanguages) languages = pul_languages_new ();

      pul_languages_declare (languages, copy, problems);
    }
  else if (strcmp (element, "archive") == 0)
    pul_archive_config_free (pul_archive_config_read (copy, problems));
  else if (strcmp (name_parent (element) ? name_parent (element) : element, "notifications") == 0)
    pul_notify_element_question (copy, pul_library_get_project (self->file.desk->library)->folder,
                                 pul_library_get_project (self->file.desk->library)->alarms,
                                 problems);
  else if (strcmp (name_parent (element) ? name_parent (element) : element, "recipes") == 0)
    question_recipes (self, copy, problems);
  else if (!question_operation (self, copy, problems))
    question_alarms (self, copy, problems);
  return copy;
}

GArray *
pul_settings_list_questions (const PulSettings *self, const char *element, guint index,
                             PulProblems *problems)
{
  g_autoptr (PulXml) copy = question_element (self, element, index, problems);
  return g_array_ref (copy->questions);
}

PulChannelConfig *
pul_settings_read_channel (const PulSettings *self, guint index, GError **error)
{
  g_autoptr (PulXml) copy = copy_element (self, "channel", index);
  g_autoptr (PulProblems) problems = pul_problems_new ();
  PulChannelConfig *config = pul_channel_config_read (copy, problems);

  if (!problems->errors)
    return config;
  pul_set_error (error, "%s", g_array_index (problems->list, PulProblem, 0).text);
  pul_channel_config_unref (config);
  return NULL;
}

static void
begin_step (PulSettings *self, gconstpointer key)
{
  if (pul_steps_find_open (&self->file.steps, key))
    return;
  g_autofree char *text = pul_xml_to_string (self->root);
  PulXml *before = parse (self, text, NULL);
  pul_steps_add (&self->file.steps, g_memdup2 (&before, sizeof (PulXml *)), key);
}

/* After the last of its name; a first channel before all else. */
static PulXml *
insert_element (PulSettings *self, const char *element)
{
  PulXml *parent = find_parent (self, element);
  GPtrArray *children = (parent ? parent : insert_element (self, name_parent (element)))->children;
  guint place = children->len;

  while (place > 0 && !pul_xml_is (children->pdata[place - 1], element))
    place--;
  if (!place && strcmp (element, "channel") != 0)
    place = children->len;
  g_ptr_array_insert (children, (int) place, pul_xml_new (element));
  return children->pdata[place];
}

static void
drop_unknown_attributes (PulSettings *self, const char *element, guint index)
{
  g_autoptr (PulXml) copy = question_element (self, element, index, NULL);
  for (guint i = 0; i < copy->attributes->len; i++)
    if (!g_array_index (copy->attributes, PulAttribute, i).asked)
      pul_xml_set (pul_settings_get (self, element, index),
                   g_array_index (copy->attributes, PulAttribute, i).name, "");
}

void
pul_settings_set (PulSettings *self, const char *element, guint index, const char *attribute,
                  const char *text, gconstpointer key)
{
  if (strcmp (text, pul_settings_get_text (self, element, index, attribute)) == 0)
    return;

  begin_step (self, key);
  PulXml *found = pul_settings_get (self, element, index);
  pul_xml_set (found ? found : insert_element (self, element), attribute, text);
  if (strcmp (attribute, "driver") == 0
      || (strcmp (element, "field") == 0 && strcmp (attribute, "type") == 0))
    drop_unknown_attributes (self, element, index);
  pul_file_note_change (&self->file);
}

/* Among all of its parent's children, which may share their names. */
static gboolean
is_taken (const PulSettings *self, const PulSettingKind *kind, const char *name)
{
  for (const PulSettingKind *other = pul_setting_kinds; other->name; other++)
    for (guint i = 0; (other == kind || (kind->parent && other->parent == kind->parent))
                      && i < pul_settings_count (self, other->name);
         i++)
      if (pul_name_equal (pul_settings_get_text (self, other->name, i, "name"), name))
        return TRUE;
  return FALSE;
}

/* A new part of a recipe group or a registration set belongs where the one before it does. */
static void
choose_owner (PulSettings *self, PulXml *added)
{
  guint count = pul_settings_count (self, added->name);
  const char *first = pul_settings_count (self, "recipe-group") ? "recipe-group" : "registration";

  if (!pul_xml_is (added, "field") && !pul_xml_is (added, "map") && !pul_xml_is (added, "view"))
    return;
  pul_xml_set (added, "of",
               count > 1 ? pul_settings_get_text (self, added->name, count - 2, "of")
                         : pul_settings_get_text (self, first, 0, "name"));
  if (count > 1)
    pul_xml_set (added, "set", pul_settings_get_text (self, added->name, count - 2, "set"));
}

guint
pul_settings_add (PulSettings *self, const char *element)
{
  const PulSettingKind *kind = pul_setting_kind_find (element);
  g_auto (GStrv) initial = g_strsplit (kind->initial ? kind->initial : "", " ", -1);

  begin_step (self, NULL);
  PulXml *added = insert_element (self, element);
  choose_owner (self, added);
  for (char **pair = initial; *pair; pair += 2)
    {
      g_autofree char *value = g_strdup (pair[1]);
      for (guint number = 2; strcmp (*pair, "name") == 0 && is_taken (self, kind, value); number++)
        {
          g_free (value);
          value = g_strdup_printf ("%s%u", strcmp (element, "archive") == 0 ? "ARCHIVE" : pair[1],
                                   number);
        }
      pul_xml_set (added, *pair, value);
    }
  pul_file_note_change (&self->file);
  return pul_settings_count (self, element) - 1;
}

void
pul_settings_remove (PulSettings *self, const char *element, guint index)
{
  begin_step (self, NULL);
  g_ptr_array_remove (find_parent (self, element)->children,
                      pul_settings_get (self, element, index));
  pul_file_note_change (&self->file);
}

void
pul_settings_replace_table (PulSettings *self, const char *before, const char *after)
{
  for (guint i = 0; i < pul_settings_count (self, "variables"); i++)
    {
      g_auto (GStrv) names =
          g_strsplit (pul_settings_get_text (self, "variables", i, "file"), ",", -1);

      for (char **name = names; *name; name++)
        if (pul_name_equal (pul_trim (*name), before))
          {
            g_free (*name);
            *name = g_strdup (after);
          }

      g_autofree char *list = g_strjoinv (",", names);
      pul_settings_set (self, "variables", i, "file", list, NULL);
    }
}
