#include "runtime/actions/sets.h"

#include "runtime/actions/action.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"

static GArray *
read_file (const PulProject *project, const char *name, GError **error)
{
  g_autofree char *path =
      pul_named_file_find (PUL_FILE_ACTION_SET, project->folder, NULL, name, error);
  g_autoptr (PulProblems) problems = pul_problems_new ();
  GArray *items = path ? pul_action_list_read_set (path, problems) : NULL;

  if (path && !items)
    pul_set_error (error, _ ("%s cannot be read"), path);
  return items;
}

static char *
translate (const PulLanguage *language, gconstpointer question)
{
  return g_strdup (pul_translate (language, PUL_TEXTS_TIMER, question));
}

/* The table has a question as it is written, with its %s. */
static char *
word_action (const PulProject *project, const char *action)
{
  g_autofree char *question = strstr (action, "%s") ? pul_action_find_question (action) : NULL;
  g_autofree char *worded =
      question ? pul_languages_compose (project->languages, translate, question) : NULL;

  return worded ? g_strconcat ("ASK ", worded, NULL) : g_strdup (action);
}

GArray *
pul_action_set_read (const PulProject *project, const char *name, const char *text, GError **error)
{
  g_autoptr (GArray) items = pul_action_list_new ();

  for (guint i = 0; i < project->agenda->len; i++)
    {
      const PulAgendaEntry *entry = &g_array_index (project->agenda, PulAgendaEntry, i);

      if (entry->set && pul_name_equal (entry->set, name))
        g_array_append_vals (items, &(PulListItem){ NULL, g_strdup (entry->action), entry->at }, 1);
    }
  if (!items->len)
    {
      g_array_unref (items);
      items = read_file (project, name, error);
    }

  for (guint i = 0; items && i < items->len; i++)
    {
      char **action = &g_array_index (items, PulListItem, i).action;
      g_autofree char *worded = word_action (project, *action);
      g_auto (GStrv) pieces = g_strsplit (worded, "%s", -1);

      g_free (*action);
      *action = g_strjoinv (text, pieces);
    }
  return g_steal_pointer (&items);
}

GStrv
pul_action_set_list (const PulProject *project)
{
  g_auto (GStrv) files = pul_named_file_list (PUL_FILE_ACTION_SET, project->folder, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new (pul_name_hash, pul_name_equal);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; i < project->agenda->len; i++)
    {
      const char *name = g_array_index (project->agenda, PulAgendaEntry, i).set;
      if (name && g_hash_table_add (seen, (gpointer) name))
        g_strv_builder_add (names, name);
    }
  for (char **name = files; *name; name++)
    if (!g_hash_table_contains (seen, *name))
      g_strv_builder_add (names, *name);
  return g_strv_builder_end (names);
}
