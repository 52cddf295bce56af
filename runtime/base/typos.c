#include "runtime/base/typos.h"

#include <string.h>

#define MAX_WORD_LENGTH 40

static gsize
fold_word (const char *word, char folded[MAX_WORD_LENGTH])
{
  gsize length = 0;
  for (const char *p = word; *p && length < MAX_WORD_LENGTH; p++)
    if (!strchr (" _-", *p))
      folded[length++] = g_ascii_tolower (*p);
  return length;
}

guint
pul_count_typos (const char *word, const char *known)
{
  char a[MAX_WORD_LENGTH];
  char b[MAX_WORD_LENGTH];
  guint d[MAX_WORD_LENGTH + 1][MAX_WORD_LENGTH + 1] = { 0 };
  gsize m = fold_word (word, a);
  gsize n = fold_word (known, b);

  for (gsize i = 0; i <= m; i++)
    for (gsize j = 0; j <= n; j++)
      {
        guint best = i + j;
        if (i && j)
          best = MIN (MIN (d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
          best = MIN (best, d[i - 2][j - 2] + 1);
        d[i][j] = best;
      }
  return d[m][n];
}

gboolean
pul_is_misspelling (const char *word, const char *known)
{
  return pul_count_typos (word, known) <= 1 + strlen (known) / 7;
}
