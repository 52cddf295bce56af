#include "runtime/base/text-file.h"

#include "runtime/base/files.h"
#include "runtime/base/text.h"

const char *
pul_text_detect_utf16 (const guint8 *data, gsize length)
{
  if (length < 2)
    return NULL;
  if ((data[0] == 0xFF && data[1] == 0xFE) || (data[0] && !data[1]))
    return "UTF-16LE";
  if ((data[0] == 0xFE && data[1] == 0xFF) || (!data[0] && data[1]))
    return "UTF-16BE";
  return NULL;
}

/* How much a character beyond ASCII looks like plant documentation in its place. General
 * detectors need running prose; a table may hold just one "m³" or "ł", and those share a byte. */
static int
score_character (gunichar before, gunichar c, gunichar after)
{
  gboolean letter_before = g_unichar_isalpha (before);
  gboolean letter_after = g_unichar_isalpha (after);

  if (g_utf8_strchr ("²³", -1, c))
    return before == 'm' && !letter_after ? 6 : -2;
  if (g_utf8_strchr ("°µ±§·×–—‘’“”„…€‰\u00A0", -1, c))
    return letter_before && letter_after ? 0 : 3;
  if (!g_unichar_isalpha (c) || (!letter_before && !letter_after))
    return -3;
  if (g_unichar_isupper (c) && g_unichar_islower (before))
    return -2;
  if (g_utf8_strchr ("ąćęłńóśźż", -1, g_unichar_tolower (c)))
    return 3;
  return g_utf8_strchr ("äöüßéèàçñáíú", -1, g_unichar_tolower (c)) ? 2 : 1;
}

static gint64
score_text (const char *text)
{
  gint64 score = 0;
  gunichar before = ' ';
  for (const char *p = text; *p; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);
      if (c >= 0x80)
        score += score_character (before, c, g_utf8_get_char (g_utf8_next_char (p)));
      before = c;
    }
  return score;
}

static guint
line_of (const char *text, const char *position)
{
  guint line = 1;
  for (const char *p = text; p < position; p++)
    line += *p == '\n' || (*p == '\r' && p[1] != '\n');
  return line;
}

static void
warn_of_guess (PulLocation at, const char *name, const char *chosen, const char *rival,
               PulProblems *problems)
{
  gsize same = 0;
  while (chosen[same] && chosen[same] == rival[same])
    same++;
  if (!chosen[same])
    return;

  const char *start = chosen + same;
  while (start > chosen && !strchr (" ,;\t\r\n\"", start[-1]))
    start--;
  g_autofree char *word = g_strndup (start, strcspn (start, " ,;\t\r\n\""));
  at.line += line_of (chosen, start) - 1;
  pul_problems_warning (problems, at,
                        _ ("the file is not UTF-8 and was read as %s, which gives “%s”; if that is "
                           "wrong, save it as UTF-8 or name its encoding"),
                        name, word);
}

static const char *
guess_code_page (const char *data, gsize length, PulLocation at, PulProblems *problems)
{
  static const char *const names[] = { "Windows-1250", "Windows-1252", "CP852" };
  char *texts[G_N_ELEMENTS (names)];
  gint64 scores[G_N_ELEMENTS (names)];
  gsize best = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      texts[i] = g_convert (data, (gssize) length, "UTF-8", names[i], NULL, NULL, NULL);
      scores[i] = texts[i] ? score_text (texts[i]) : G_MININT64;
      if (scores[i] > scores[best])
        best = i;
    }

  gsize rival = (best + 1) % 3;
  if (scores[(best + 2) % 3] > scores[rival])
    rival = (best + 2) % 3;
  if (texts[best] && texts[rival])
    warn_of_guess (at, names[best], texts[best], texts[rival], problems);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_free (texts[i]);
  return names[best];
}

/* Latin, Greek, Cyrillic, signs and ideographs. Letters of a code page form valid UTF-8 by chance,
 * as “ÓŁ” does, but hardly ever one of these. */
static gboolean
is_common_character (gunichar c)
{
  return (c >= 0xA0 && c <= 0x17F) || (c >= 0x391 && c <= 0x3C9) || (c >= 0x410 && c <= 0x44F)
         || (c >= 0x2000 && c <= 0x22FF) || (c >= 0x4E00 && c <= 0x9FFF);
}

static gboolean
is_mostly_utf8 (const char *data, gsize length)
{
  gsize characters = 0;
  gsize strays = 0;
  if (length >= 3 && memcmp (data, "\uFEFF", 3) == 0)
    return TRUE;
  for (const char *p = data, *end = data + length; p < end;)
    {
      gunichar c = g_utf8_get_char_validated (p, end - p);
      characters += is_common_character (c);
      strays += c > 0x10FFFF;
      p = c > 0x10FFFF ? p + 1 : g_utf8_next_char (p);
    }
  return characters >= strays;
}

/* Drops byte-order marks and the end-of-file mark of DOS, and makes every line end with \n. */
static void
normalise (char *text)
{
  char *out = text + strcspn (text, "\xEF\r\x1A");
  for (const char *p = out; *p; p++)
    {
      if (p[0] == '\xEF' && p[1] == '\xBB' && p[2] == '\xBF')
        p += 2;
      else if (*p == '\r')
        {
          *out++ = '\n';
          if (p[1] == '\r' && p[2] == '\n')
            p++;
          if (p[1] == '\n')
            p++;
        }
      else if (*p != '\x1A')
        *out++ = *p;
    }
  *out = '\0';
}

static gboolean
is_ascii (const char *data, gsize length)
{
  guchar bits = 0;
  for (gsize i = 0; i < length; i++)
    bits |= (guchar) data[i];
  return bits < 0x80;
}

static const char *
choose_encoding (const char *data, gsize length, PulLocation at, const char *named,
                 PulProblems *problems)
{
  if (memchr (data, '\0', length) || g_utf8_validate_len (data, length, NULL)
      || is_mostly_utf8 (data, length))
    return "UTF-8";
  return named ? named : guess_code_page (data, length, at, problems);
}

/* On failure, *@line counts to the first byte that is wrong. */
static char *
convert (const char *data, gsize length, const char *encoding, guint *line)
{
  const char *invalid;
  if (strcmp (encoding, "UTF-8") == 0)
    {
      if (g_utf8_validate_len (data, length, &invalid))
        return g_strndup (data, length);
      g_autofree char *before = g_strndup (data, invalid - data);
      *line += line_of (before, before + (invalid - data)) - 1;
      return NULL;
    }

  gsize read = 0;
  gsize written = 0;
  g_autofree char *text =
      g_convert (data, (gssize) length, "UTF-8", encoding, &read, &written, NULL);
  if (text && read == length && strlen (text) == written)
    return g_steal_pointer (&text);
  if (!text)
    text = g_convert (data, (gssize) read, "UTF-8", encoding, NULL, NULL, NULL);
  if (text)
    *line += line_of (text, text + strlen (text)) - 1;
  return NULL;
}

char *
pul_text_decode_part (PulDecoding *decoding, const char *data, gsize length, PulLocation at,
                      PulProblems *problems)
{
  if (!decoding->found && !is_ascii (data, length))
    decoding->found = choose_encoding (data, length, at, decoding->named, problems);

  const char *encoding = decoding->found ? decoding->found : "UTF-8";
  char *text = convert (data, length, encoding, &at.line);
  if (text)
    normalise (text);
  else
    pul_problems_error (problems, at, _ ("this is not text in the encoding %s"), encoding);
  return text;
}

char *
pul_text_decode (GBytes *bytes, const char *path, const char *encoding, PulProblems *problems)
{
  gsize length;
  const char *data = g_bytes_get_data (bytes, &length);
  if (length == 0)
    return g_strdup ("");

  PulDecoding decoding = { encoding, pul_text_detect_utf16 ((const guint8 *) data, length) };
  return pul_text_decode_part (&decoding, data, length, pul_location (path, 1), problems);
}

char *
pul_text_file_read (const char *path, const char *encoding, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = pul_file_read (path, PUL_MAX_TEXT_FILE_SIZE, &error);
  if (!bytes)
    {
      pul_problems_take (problems, pul_location (path, 0), &error);
      return NULL;
    }
  return pul_text_decode (bytes, path, encoding, problems);
}

char *
pul_text_next_line (char **cursor, const char *comment_marks, PulLocation *at)
{
  for (char *line; (line = strsep (cursor, "\n"));)
    {
      at->line++;
      if (*pul_trim (line) && !strchr (comment_marks, *line))
        return line;
    }
  return NULL;
}
