/* The command that makes and completes the translation tables. */

#include "app/command.h"
#include "runtime/base/files.h"
#include "runtime/base/text-form.h"
#include "runtime/base/text.h"
#include "runtime/languages/built-in.h"
#include "widgets/mask/phrases.h"

static gboolean
complete_file (const PulProject *project, PulBook book, const GArray *phrases,
               PulProblems *problems)
{
  g_autofree char *path = pul_file_resolve (project->folder, pul_book_names[book], NULL);
  PulTextForm form = { 0 };
  g_autofree char *before = g_file_test (path, G_FILE_TEST_EXISTS)
                                ? pul_text_file_read_with_form (path, NULL, &form, NULL)
                                : g_strdup ("");
  GError *error = NULL;

  if (!before)
    return FALSE;

  g_autofree char *after = pul_book_complete (book, project->languages, before, phrases);
  g_autoptr (GBytes) bytes = pul_text_encode (after, &form);
  if (strcmp (before, after) == 0
      || pul_file_save (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                        &error))
    return TRUE;

  pul_problems_take (problems, pul_location (path, 0), &error);
  return FALSE;
}

static gboolean
is_missing (const PulPhrase *phrase, const PulLanguage *language)
{
  if (phrase->group != PUL_TEXTS_PROGRAM)
    return !pul_phrase_is_translated (phrase, language);
  return !pul_language_find_built_in (language, phrase->text);
}

static guint
print_missing (const PulLanguages *languages, const GArray *phrases)
{
  guint count = 0;

  pul_print ("language,group,file,line,text\n");
  for (const PulLanguage *language = languages->list; language < languages->list + languages->count;
       language++)
    for (guint i = 0; i < phrases->len; i++)
      {
        const PulPhrase *phrase = &g_array_index (phrases, PulPhrase, i);
        const char *group = pul_text_group_names[phrase->group];

        if (!is_missing (phrase, language))
          continue;

        g_autoptr (GString) line = g_string_new (NULL);
        g_string_printf (line, "%s,%s,", language->code, group ? group : "");
        pul_csv_append (line, phrase->at.file, TRUE);
        g_string_append_printf (line, ",%u,", phrase->at.line);
        pul_csv_append (line, phrase->text, TRUE);
        pul_print ("%s\n", line->str);
        count++;
      }
  return count;
}

static int
run_translations (const PulCall *call)
{
  g_autoptr (PulProject) project = pul_call_load_project (call);
  if (!project)
    return PUL_EXIT_FAILED;

  PulBook book = pul_call_get_option (call, "built-in") ? PUL_BOOK_PROGRAM : PUL_BOOK_APPLICATION;
  gboolean only_checks = pul_call_get_option (call, "check") != NULL;
  g_autoptr (PulProblems) problems = pul_problems_new ();

  if (project->languages->count < (book == PUL_BOOK_PROGRAM ? 1 : 2))
    {
      pul_problems_error (problems, pul_location (project->path, 1),
                          _ ("declare the languages first, each as <language code=\"en\"/>"));
      return pul_report_problems (problems);
    }

  g_autoptr (PulLibrary) library = pul_library_new (project, problems);
  g_autoptr (GArray) phrases = pul_list_phrases (library, book);
  gboolean done = only_checks || complete_file (project, book, phrases, problems);
  guint missing = print_missing (project->languages, phrases);

  pul_problems_add_all (problems, project->languages->problems);
  done &= pul_report_problems (problems) == PUL_EXIT_DONE;
  pul_print_error (_ ("Translations missing: %u\n"), missing);
  return done && !(only_checks && missing) ? PUL_EXIT_DONE : PUL_EXIT_FAILED;
}

static const PulOption options[] = {
  { "check", NULL, N_ ("Write nothing, and fail if a translation is missing") },
  { "built-in", NULL, N_ ("The program's own texts, in TextTable.Lng") },
  { 0 },
};

const PulCommand pul_translations_command = {
  "translations",
  "APP [--check] [--built-in]",
  N_ ("Add the application's texts to TranslateTable.Lng, and list what is not translated"),
  1,
  1,
  options,
  run_translations
};
