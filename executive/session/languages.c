/* The language in which a session shows the application. */

#include "executive/session/session-private.h"

#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "widgets/mask/wording.h"

const PulLanguage *
pul_session_get_language (const PulSession *self)
{
  return pul_languages_get (self->station->project->languages, self->language);
}

static char *
get_memory_path (const PulSession *self)
{
  return g_build_filename (self->station->state_folder, "language", NULL);
}

static void
speak (PulSession *self, const char *code)
{
  self->language = code;
  /* Its width is that of its texts. */
  pul_session_close_menu (self);
  for (guint i = 0; i < self->windows->len; i++)
    pul_scene_set_language (pul_session_window_at (self, i)->scene, code);
  if (self->face.language_changed)
    self->face.language_changed (self->data);
  pul_session_changed (self);
}

gboolean
pul_session_set_language (PulSession *self, const char *code, GError **error)
{
  const PulLanguage *language = pul_languages_find (self->station->project->languages, code, error);
  GError *failure = NULL;

  if (!language)
    return FALSE;
  if (language->code != self->language)
    speak (self, language->code);

  g_autofree char *path = get_memory_path (self);
  g_autofree char *line = g_strdup_printf ("%-*s\n", PUL_MAX_CODE_LENGTH, language->code);
  if (self->remembers_language && !pul_file_overwrite (path, line, &failure))
    pul_session_report (self, &failure);
  return TRUE;
}

void
pul_session_recall_language (PulSession *self, const char *const *locales)
{
  const PulLanguages *languages = self->station->project->languages;
  g_autofree char *path = get_memory_path (self);
  g_autoptr (GBytes) bytes =
      languages->count ? pul_file_read (path, PUL_MAX_CODE_LENGTH + 2, NULL) : NULL;
  g_autofree char *code = bytes ? g_strstrip (g_strdup (g_bytes_get_data (bytes, NULL))) : NULL;
  const PulLanguage *chosen = code ? pul_languages_find (languages, code, NULL) : NULL;

  self->remembers_language = TRUE;
  self->language = (chosen ? chosen : pul_languages_match (languages, locales))->code;
}

gboolean
pul_session_run_language (PulSession *self, const PulAction *action, GError **error)
{
  const PulLanguages *languages = self->station->project->languages;
  g_autoptr (GArray) items = pul_action_list_new ();

  if (action->arguments[0].text)
    return pul_session_set_language (self, action->arguments[0].text, error);
  if (languages->count < 2)
    return pul_fail (error, _ ("the application has only one language"));

  for (guint i = 0; i < languages->count; i++)
    {
      const PulLanguage *language = &languages->list[i];
      PulListItem item = { g_strconcat (language->name,
                                        language == pul_session_get_language (self) ? "  ✓" : "",
                                        NULL),
                           g_strconcat ("LANGUAGE ", language->code, NULL),
                           { "", 0 } };

      g_array_append_val (items, item);
    }
  return pul_session_offer_menu (self, "language", items, error);
}
