/* The languages of an application, and its texts in each. Immutable once loaded, and shared between
 * threads. Which language is spoken is a matter of each session. */
#pragma once

#include "runtime/base/xml.h"

#define PUL_MAX_LANGUAGES 16
#define PUL_MAX_CODE_LENGTH 12

/* Where a text is used. */
typedef enum
{
  PUL_TEXTS_OBJECT,
  PUL_TEXTS_MASK,
  PUL_TEXTS_TIMER,
  PUL_TEXTS_TREND,
  PUL_TEXTS_TABLE,
  PUL_TEXTS_MENU,
  PUL_TEXTS_ALARM,
  PUL_TEXTS_VARIABLE,
  PUL_TEXTS_RECIPE,
  PUL_TEXTS_PROGRAM, /* those of TextTable.Lng, which has no groups */
  PUL_N_TEXT_GROUPS
} PulTextGroup;

/* NULL for PUL_TEXTS_PROGRAM, which ends the list. */
extern const char *const pul_text_group_names[PUL_N_TEXT_GROUPS];

typedef struct PulLanguages PulLanguages;

typedef struct
{
  const char *code; /* interned, in lower case; "" in an application that declares none */
  const char *name;
  const PulLanguages *all;
  GHashTable *phrases[PUL_N_TEXT_GROUPS]; /* NULL where there are none */
} PulLanguage;

struct PulLanguages
{
  guint count;                         /* of those declared */
  PulLanguage list[PUL_MAX_LANGUAGES]; /* the first is the primary one, and is always there */
  GStringChunk *strings;
  PulProblems *problems; /* of the tables, which keep no station from running */
};

PulLanguages *pul_languages_new (void);
void pul_languages_free (PulLanguages *self);
/* Reads a <language>. */
void pul_languages_declare (PulLanguages *self, PulXml *element, PulProblems *problems);

const PulLanguage *pul_languages_find (const PulLanguages *self, const char *code, GError **error);
/* The primary one if @code is NULL or not declared. */
const PulLanguage *pul_languages_get (const PulLanguages *self, const char *code);
/* The first that is declared of the program's @locales, such as pl_PL; or else the primary one. */
const PulLanguage *pul_languages_match (const PulLanguages *self, const char *const *locales);

/* The translation of one trimmed line, from its @group or else from any other; or NULL. */
const char *pul_language_look_up (const PulLanguage *self, PulTextGroup group, const char *line);

/* One of the application's texts as the operator reads it: @text itself, or an interned string. */
const char *pul_translate (const PulLanguage *self, PulTextGroup group, const char *text);

/* One text that holds what @say gives for each language; a plain one if they are all the same. */
char *pul_languages_compose (const PulLanguages *self,
                             char *(*say) (const PulLanguage *language, gconstpointer data),
                             gconstpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulLanguages, pul_languages_free)
