#include "runtime/alarms/wordings.h"

#include "runtime/languages/built-in.h"

/* After the primary text, this stands before each further code and before its text. */
#define SEPARATOR "\x1f"

static const char *
word (const PulLanguage *language, gboolean is_own, const char *written)
{
  return is_own ? pul_language_say (language, written)
                : pul_translate (language, PUL_TEXTS_ALARM, written);
}

static void
settle_alarm (PulAlarmBase *base, PulAlarmDefinition *alarm, const PulLanguages *languages)
{
  gboolean is_own = alarm->number > PUL_MAX_USER_ALARM_NUMBER;
  const char *start = alarm->written[0] = alarm->start_text;
  const char *end = alarm->written[1] = alarm->end_text;

  alarm->start_text = word (languages->list, is_own, start);
  alarm->end_text = word (languages->list, is_own, end);
  if (languages->count < 2)
    return;

  /* The two are told apart by their addresses. */
  alarm->end_text = g_string_chunk_insert (base->strings, alarm->end_text);
  alarm->translations = g_new0 (PulAlarmTranslation, languages->count);
  g_ptr_array_add (base->translations, alarm->translations);
  for (guint i = 1; i < languages->count; i++)
    alarm->translations[i - 1] =
        (PulAlarmTranslation){ languages->list[i].code,
                               { word (&languages->list[i], is_own, start),
                                 word (&languages->list[i], is_own, end) } };
}

void
pul_alarm_base_settle_languages (PulAlarmBase *self, const PulLanguages *languages)
{
  GHashTableIter iter;
  PulAlarmGroup *group;

  for (guint i = 0; i < self->definitions->len; i++)
    settle_alarm (self, self->definitions->pdata[i], languages);
  for (g_hash_table_iter_init (&iter, self->groups);
       g_hash_table_iter_next (&iter, NULL, (gpointer *) &group);)
    {
      group->written = group->description;
      group->description = pul_alarm_group_get_description (group, languages->list);
    }
}

const char *
pul_alarm_get_wording (const PulAlarmDefinition *self, gboolean of_end, const char *code)
{
  for (const PulAlarmTranslation *each = self->translations; code && each && each->code; each++)
    if (strcmp (each->code, code) == 0)
      return each->texts[of_end];
  return of_end ? self->end_text : self->start_text;
}

char *
pul_alarm_translate (const PulAlarm *self, const char *code)
{
  return pul_alarm_fill_in (pul_alarm_get_wording (self->definition, FALSE, code), self->values);
}

const char *
pul_alarm_group_get_description (const PulAlarmGroup *self, const PulLanguage *language)
{
  return word (language, !self->at.file, self->written);
}

static void
append_text (GString *packed, const char *wording, const PulValue *values)
{
  g_autofree char *text = values ? pul_alarm_fill_in (wording, values) : g_strdup (wording);
  g_string_append (packed, g_strdelimit (text, SEPARATOR, ' '));
}

char *
pul_alarm_pack_text (const PulAlarmDefinition *self, const char *wording, const PulValue *values)
{
  GString *packed = g_string_new (NULL);
  gboolean of_end = wording == self->end_text;

  append_text (packed, wording, values);
  for (const PulAlarmTranslation *each = self->translations; each && each->code; each++)
    if ((of_end || wording == self->start_text) && strcmp (each->texts[of_end], wording) != 0)
      {
        g_string_append_printf (packed, SEPARATOR "%s" SEPARATOR, each->code);
        append_text (packed, each->texts[of_end], values);
      }
  return g_string_free (packed, FALSE);
}

char *
pul_alarm_unpack_text (const char *packed, const char *code)
{
  if (!strchr (packed, *SEPARATOR))
    return NULL;

  g_auto (GStrv) parts = g_strsplit (packed, SEPARATOR, -1);
  for (char **pair = parts + 1; code && pair[0] && pair[1]; pair += 2)
    if (strcmp (pair[0], code) == 0)
      return g_strdup (pair[1]);
  return g_strdup (parts[0]);
}
