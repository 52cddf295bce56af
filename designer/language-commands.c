/* The commands for an application in several languages. */

#include "designer/designer-private.h"

#include "designer/project/book-sheets.h"
#include "runtime/base/files.h"

static const PulLanguages *
demand_languages (PulDesigner *self, guint least)
{
  const PulLanguages *languages = pul_workbench_get_project (self->workbench)->languages;

  if (languages->count >= least)
    return languages;

  pul_designer_tell (self,
                     _ ("Add the languages in the application's settings first, and apply them."));
  return NULL;
}

void
pul_designer_open_translations (PulDesigner *self, const char *command)
{
  PulBook book = strcmp (command, "built-in-texts") == 0 ? PUL_BOOK_PROGRAM : PUL_BOOK_APPLICATION;
  g_autofree char *path = pul_file_resolve (pul_workbench_get_project (self->workbench)->folder,
                                            pul_book_names[book], NULL);
  g_autoptr (GBytes) nothing = g_bytes_new_static ("", 0);
  g_autoptr (GError) error = NULL;

  if (!demand_languages (self, book == PUL_BOOK_PROGRAM ? 1 : 2))
    return;
  if (!g_file_test (path, G_FILE_TEST_EXISTS)
      && !pul_workbench_create (self->workbench, pul_book_names[book], nothing, &error))
    {
      pul_designer_tell (self, error->message);
      return;
    }

  PulPage *page = pul_designer_open (self, g_intern_string (path));
  guint added = page && page->file->class == &pul_sheet_class
                    ? pul_book_sheet_complete ((PulSheet *) page->file)
                    : 0;
  g_autofree char *news = g_strdup_printf (_ ("Rows added for new texts: %u"), added);
  if (added)
    pul_designer_tell (self, news);
}

void
pul_designer_show_next_language (PulDesigner *self, const char *command)
{
  const PulLanguages *languages = demand_languages (self, 2);
  PulPage *page = pul_designer_get_page (self);

  if (!languages)
    return;

  guint next =
      (pul_languages_get (languages, self->language) - languages->list + 1) % languages->count;
  g_autofree char *news = g_strdup_printf (
      _ ("Masks are shown in another language: %s. You edit the texts as they are written."),
      languages->list[next].name);
  self->language = languages->list[next].code;
  pul_designer_show_banner (self, "language", next ? news : NULL, _ ("Next Language"),
                            "designer.next-language", NULL);
  if (page && page->class == &pul_mask_page_class)
    page->class->renew (page);
}
