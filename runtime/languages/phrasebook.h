/* The files TranslateTable.Lng and TextTable.Lng: reading them, and adding what they lack. */
#pragma once

#include "runtime/languages/language.h"

typedef enum
{
  PUL_BOOK_APPLICATION, /* TranslateTable.Lng */
  PUL_BOOK_PROGRAM,     /* TextTable.Lng */
  PUL_N_BOOKS
} PulBook;

extern const char *const pul_book_names[PUL_N_BOOKS];

/* -1 for any other file. */
int pul_book_of_path (const char *path);

/* Whose version a line is found by: the primary language's code, or that of English. */
const char *pul_book_get_key (PulBook book, const PulLanguages *languages);

typedef struct
{
  guint number;
  const char *text;    /* as written */
  PulTextGroup group;  /* that it stands in, or starts */
  gboolean is_heading; /* of a group */
  GPtrArray *versions; /* as multitext.h has them, trimmed; NULL unless it is a sound entry */
} PulBookLine;

/* Calls @func for every line of @text, whatever it holds. */
void pul_book_walk (PulBook book, const PulLanguages *languages, const char *text, const char *path,
                    void (*func) (const PulBookLine *line, gpointer data), gpointer data,
                    PulProblems *problems);

/* Adds the translations in @text; the mistakes go to the `problems` of @self. */
void pul_languages_take_book (PulLanguages *self, PulBook book, const char *text, const char *path);

/* A text that needs translating. */
typedef struct
{
  PulTextGroup group;
  const char *text; /* interned: one trimmed line, or a whole text in several languages */
  PulLocation at;
  guint32 given; /* a bit for each language that has it without the table */
} PulPhrase;

/* @text with an entry for each of @phrases, an array of PulPhrase, and a place for each language in
 * every entry. No line is lost or moved out of its group. */
char *pul_book_complete (PulBook book, const PulLanguages *languages, const char *text,
                         const GArray *phrases);

gboolean pul_phrase_is_translated (const PulPhrase *self, const PulLanguage *language);
