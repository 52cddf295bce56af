#include "runtime/alarms/sets.h"

#include "runtime/base/files.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"

#define FOLDER "alarms"

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (*(char *const *) a, *(char *const *) b);
}

GStrv
pul_alarm_sets_list (PulSetFolders folders, const char *suffix)
{
  const char *both[] = { folders.application, folders.state };
  GPtrArray *names = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (both) && both[i]; i++)
    {
      g_autofree char *folder = pul_file_resolve (both[i], FOLDER, NULL);
      g_auto (GStrv) files = pul_folder_list (folder, suffix);

      for (char **file = files; *file; file++)
        {
          *strrchr (*file, '.') = '\0';
          if (g_utf8_validate (*file, -1, NULL)
              && !g_ptr_array_find_with_equal_func (names, *file, pul_name_equal, NULL))
            g_ptr_array_add (names, g_strdup (*file));
        }
    }
  g_ptr_array_sort (names, compare_names);
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}

static char *
locate (const char *folder, const char *name, const char *suffix, GError **error)
{
  g_autofree char *within = g_strconcat (FOLDER "/", name, suffix, NULL);

  if (*name && *name != '.' && !strpbrk (name, "/\\") && strlen (name) < 200)
    return pul_file_resolve (folder, within, error);
  pul_set_error (error, _ ("“%s” cannot be the name of a file"), name);
  return NULL;
}

typedef gboolean (*LineFunc) (const char *line, gpointer data, GError **error);

static void
read_lines (PulSetFolders folders, const char *name, const char *suffix, LineFunc func,
            gpointer data, PulProblems *problems)
{
  GError *error = NULL;
  g_autofree char *saved = folders.state ? locate (folders.state, name, suffix, NULL) : NULL;
  g_autofree char *path = saved && g_file_test (saved, G_FILE_TEST_EXISTS)
                              ? g_strdup (saved)
                              : locate (folders.application, name, suffix, &error);
  g_autofree char *text = path ? pul_text_file_read (path, NULL, problems) : NULL;
  PulLocation at = pul_location (path ? path : folders.application, 0);
  char *cursor = text;

  if (error)
    pul_problems_take (problems, at, &error);
  for (char *line; text && (line = pul_text_next_line (&cursor, "#", &at));)
    if (!func (line, data, &error))
      pul_problems_take (problems, at, &error);
}

static gboolean
has_no_errors (const PulProblems *problems, GError **error)
{
  g_autofree char *text = g_strchomp (pul_problems_to_string (problems));
  return !problems->errors || pul_fail (error, "%s", text);
}

typedef struct
{
  const PulAlarmBase *base;
  GArray *occurrences;
} Exclusions;

static gboolean
read_numbers (const char *line, gpointer data, GError **error)
{
  Exclusions *self = data;
  g_auto (GStrv) words = pul_split_words (line, " \t,;", error);

  for (char **word = words; word && *word; word++)
    {
      gint64 number;
      if (!pul_parse_integer (*word, 0, PUL_MAX_ALARM_NUMBER, &number, error)
          || !pul_alarm_base_find (self->base, (guint) number, error))
        return FALSE;
      g_array_append_vals (self->occurrences, &(PulOccurrence){ (guint) number }, 1);
    }
  return words != NULL;
}

GArray *
pul_exclusions_load (PulSetFolders folders, const char *name, const PulAlarmBase *base,
                     GError **error)
{
  g_autoptr (GArray) occurrences = g_array_new (FALSE, FALSE, sizeof (PulOccurrence));
  g_autoptr (PulProblems) problems = pul_problems_new ();

  read_lines (folders, name, PUL_EXCLUSION_SUFFIX, read_numbers, &(Exclusions){ base, occurrences },
              problems);
  return has_no_errors (problems, error) ? g_steal_pointer (&occurrences) : NULL;
}

GArray *
pul_alarm_set_find (PulSetFolders folders, const char *name, const PulAlarmBase *base,
                    GError **error)
{
  g_autoptr (GArray) one = g_array_new (FALSE, FALSE, sizeof (PulOccurrence));

  if (!*name || name[strspn (name, "0123456789")])
    return pul_exclusions_load (folders, name, base, error);
  return read_numbers (name, &(Exclusions){ base, one }, error) ? g_steal_pointer (&one) : NULL;
}

static gboolean
read_criterion (const char *line, gpointer criteria, GError **error)
{
  return pul_criteria_parse (criteria, line, error);
}

gboolean
pul_criteria_load (PulSetFolders folders, const char *name, PulCriteria *criteria, GError **error)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_auto (PulCriteria) fresh = { 0 };

  read_lines (folders, name, PUL_SELECTION_SUFFIX, read_criterion, &fresh, problems);
  if (!problems->errors)
    pul_criteria_copy (criteria, &fresh);
  return has_no_errors (problems, error);
}

gboolean
pul_criteria_find (PulSetFolders folders, const char *selection, PulCriteria *criteria,
                   GError **error)
{
  pul_criteria_clear (criteria);
  return !*selection || strchr (selection, '=')
             ? pul_criteria_parse (criteria, selection, error)
             : pul_criteria_load (folders, selection, criteria, error);
}

/* A mistyped group would make a list that is always empty. */
static gboolean
has_groups (const PulAlarmBase *base, const PulCriteria *criteria, GError **error)
{
  for (char **group = criteria->groups; group && *group && !base->incomplete; group++)
    {
      gboolean exists = g_hash_table_contains (base->groups, *group);
      for (guint i = 0; !exists && i < base->definitions->len; i++)
        exists =
            pul_name_equal (((PulAlarmDefinition *) base->definitions->pdata[i])->group, *group);
      if (!exists)
        return pul_fail (error, _ ("the group “%s” is not defined"), *group);
    }
  return TRUE;
}

gboolean
pul_criteria_check (const char *application, const PulAlarmBase *base, const char *selection,
                    GError **error)
{
  g_auto (PulCriteria) criteria = { 0 };
  return pul_criteria_find ((PulSetFolders){ application }, selection, &criteria, error)
         && has_groups (base, &criteria, error);
}

static gboolean
save (PulSetFolders folders, const char *name, const char *suffix, const char *text, GError **error)
{
  g_autofree char *path = locate (folders.state, name, suffix, error);
  g_autofree char *folder = path ? g_path_get_dirname (path) : NULL;

  return path && pul_folder_make (folder, error) && pul_file_save (path, text, -1, error);
}

gboolean
pul_exclusions_save (PulSetFolders folders, const char *name, const GArray *occurrences,
                     GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < occurrences->len; i++)
    g_string_append_printf (text, "%u\n", g_array_index (occurrences, PulOccurrence, i).number);
  return save (folders, name, PUL_EXCLUSION_SUFFIX, text->str, error);
}

gboolean
pul_criteria_save (PulSetFolders folders, const char *name, const PulCriteria *criteria,
                   GError **error)
{
  g_autofree char *joined = pul_criteria_to_string (criteria);
  g_autofree char *text = g_strconcat (g_strdelimit (joined, ";", '\n'), "\n", NULL);

  return save (folders, name, PUL_SELECTION_SUFFIX, text, error);
}

void
pul_alarm_sets_check (const char *application, const PulAlarmBase *base, PulProblems *problems)
{
  PulSetFolders folders = { application };
  g_auto (GStrv) exclusions = pul_alarm_sets_list (folders, PUL_EXCLUSION_SUFFIX);
  g_auto (GStrv) selections = pul_alarm_sets_list (folders, PUL_SELECTION_SUFFIX);
  g_autoptr (GArray) occurrences = g_array_new (FALSE, FALSE, sizeof (PulOccurrence));
  g_auto (PulCriteria) criteria = { 0 };

  for (char **name = exclusions; *name && !base->incomplete; name++)
    read_lines (folders, *name, PUL_EXCLUSION_SUFFIX, read_numbers,
                &(Exclusions){ base, occurrences }, problems);
  for (char **name = selections; *name; name++)
    read_lines (folders, *name, PUL_SELECTION_SUFFIX, read_criterion, &criteria, problems);
}
