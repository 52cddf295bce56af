#include "widgets/mask/mentions.h"

#include "runtime/actions/action.h"
#include "runtime/base/text.h"

#define BLANKS " \t\n"

/* Walks the words of a text. */
typedef struct
{
  const char *text;
  const char *separators;
  const char *word;
  gsize length;
} Words;

static gboolean
next_word (Words *self)
{
  const char *from = self->word ? self->word + self->length : self->text;
  self->word = from + strspn (from, self->separators);
  self->length = strcspn (self->word, self->separators);
  return self->length > 0;
}

static gboolean
word_is (const Words *self, const char *word)
{
  return self->length == strlen (word) && g_ascii_strncasecmp (self->word, word, self->length) == 0;
}

/* A number is no name, nor is what refers to something else. */
static void
add (GArray *mentions, const char *text, const char *start, gsize length, PulUseKind kind,
     gboolean certain)
{
  g_autofree char *name = g_strndup (start, length);
  PulMention mention = { start - text, length, kind, certain };
  double number;

  if (pul_name_check (name, NULL) && *name != '@' && !strchr (name, '{')
      && !pul_parse_number (name, &number, NULL))
    g_array_append_val (mentions, mention);
}

static void
add_word (GArray *mentions, const Words *words, PulUseKind kind, gboolean certain)
{
  add (mentions, words->text, words->word, words->length, kind, certain);
}

static void
scan_first (const char *text, GArray *mentions, PulUseKind kind)
{
  Words words = { text, BLANKS "&|" };
  if (next_word (&words))
    add_word (mentions, &words, kind, TRUE);
}

void
pul_scan_operand (const char *text, GArray *mentions)
{
  scan_first (text, mentions, PUL_USE_READS);
}

static void
scan_target (const char *text, GArray *mentions)
{
  scan_first (text, mentions, PUL_USE_WRITES);
}

static void
scan_definition (const char *text, GArray *mentions)
{
  add (mentions, text, text, strlen (text), PUL_USE_DEFINES, TRUE);
}

void
pul_scan_word (const char *text, GArray *mentions)
{
  add (mentions, text, text, strlen (text), PUL_USE_READS, FALSE);
}

static void
scan_assignment (const Words *words, GArray *mentions)
{
  const char *equals = memchr (words->word, '=', words->length);

  if (equals)
    add (mentions, words->text, equals + 1, words->word + words->length - equals - 1, PUL_USE_READS,
         FALSE);
}

void
pul_scan_parameters (const char *text, GArray *mentions)
{
  for (Words words = { text, BLANKS "\"" }; next_word (&words);)
    scan_assignment (&words, mentions);
}

/* #OLD;NEW#OLD;NEW, or with @is_list #NAME#NAME. OLD is a name within another mask. */
static void
scan_hashes (const Words *words, gboolean is_list, GArray *mentions)
{
  const char *end = words->word + words->length;

  for (const char *p = words->word; (p = memchr (p, '#', end - p));)
    {
      p++;

      gsize length = MIN (strcspn (p, "#;"), (gsize) (end - p));
      gboolean is_pair = p + length < end && p[length] == ';';

      if (is_list || is_pair)
        add (mentions, words->text, p, length, PUL_USE_READS, is_list);
      if (is_pair)
        add (mentions, words->text, p + length + 1,
             MIN (strcspn (p + length + 1, "#"), (gsize) (end - p - length - 1)), PUL_USE_READS,
             TRUE);
    }
}

/* Each {V:NAME} of a filter that starts within @length of @from. */
static void
scan_inserts (const char *text, const char *from, gsize length, GArray *mentions)
{
  for (const char *p = from; (p = strcasestr (p, "{V:")) && p < from + length;)
    {
      p += 3 + strspn (p + 3, " ");
      add (mentions, text, p, strcspn (p, " }"), PUL_USE_READS, TRUE);
    }
}

static void
scan_filter (const char *text, GArray *mentions)
{
  scan_inserts (text, text, strlen (text), mentions);
}

/* @words is before the action's name. Variables are among the first parameters, which are never
 * left out. */
static void
scan_action (Words *words, GArray *mentions)
{
  words->separators = BLANKS ",\"";

  g_autofree char *name =
      next_word (words) ? g_strndup (words->word, words->length) : g_strdup ("");
  const PulActionClass *class = pul_action_class_find (name, NULL);

  for (guint i = 0; class && next_word (words); i++)
    {
      PulParameterType first = class->parameters[0].type;
      PulParameterType type = i < class->required ? class->parameters[i].type : PUL_PARAMETER_TEXT;

      if (pul_action_class_is_opener (class) || first == PUL_PARAMETER_TREND)
        {
          scan_assignment (words, mentions);
          scan_hashes (words, first == PUL_PARAMETER_TREND, mentions);
        }
      if (class == &pul_action_classes[PUL_ACTION_ASBASE])
        scan_inserts (words->text, words->word, words->length, mentions);
      else if (type == PUL_PARAMETER_TARGET)
        add_word (mentions, words, PUL_USE_WRITES, TRUE);
      else if (type == PUL_PARAMETER_SOURCE || first == PUL_PARAMETER_VARIABLES)
        add (mentions, words->text, words->word, MIN (words->length, strcspn (words->word, ";")),
             PUL_USE_READS, TRUE);
      else if (i > 0 && (first == PUL_PARAMETER_ACTION_SET || first == PUL_PARAMETER_TREND))
        add_word (mentions, words, PUL_USE_READS, FALSE);
    }
}

void
pul_scan_action (const char *text, GArray *mentions)
{
  scan_action (&(Words){ text }, mentions);
}

void
pul_scan_scenario_line (const char *text, GArray *mentions)
{
  Words words = { text, BLANKS };
  guint first = mentions->len;

  if (next_word (&words) && word_is (&words, "action"))
    scan_action (&words, mentions);
  else if (word_is (&words, "expect")
               ? next_word (&words)
                     && (word_is (&words, "value") || word_is (&words, "raw")
                         || word_is (&words, "quality") || word_is (&words, "writes"))
               : word_is (&words, "set") || word_is (&words, "raw") || word_is (&words, "fail"))
    {
      next_word (&words);
      add_word (mentions, &words, PUL_USE_TESTS, TRUE);
    }
  for (guint i = first; i < mentions->len; i++)
    g_array_index (mentions, PulMention, i).kind = PUL_USE_TESTS;
}

static gboolean
is_comment (const char *text)
{
  text += strspn (text, BLANKS);
  return *text == '#' || *text == ';';
}

void
pul_scan_set_line (const char *text, GArray *mentions)
{
  if (!is_comment (text) && !strstr (text, "%s"))
    pul_scan_action (text, mentions);
  else if (!is_comment (text))
    for (Words words = { text, BLANKS ",;#\"" }; next_word (&words);)
      add_word (mentions, &words, PUL_USE_READS, FALSE);
}

void
pul_scan_exchange_line (const char *text, GArray *mentions)
{
  for (Words words = { text, BLANKS ";," };
       strpbrk (text, ";,\t") && !is_comment (text) && next_word (&words);)
    add_word (mentions, &words, PUL_USE_READS, FALSE);
}

/* What follows a colon is a bit, or NOT. */
static void
scan_inputs (const char *text, GArray *mentions)
{
  for (Words words = { text, BLANKS ",;\"" }; next_word (&words);)
    add (mentions, text, words.word, MIN (words.length, strcspn (words.word, ":")), PUL_USE_READS,
         FALSE);
}

static void
scan_expression (const char *text, GArray *mentions)
{
  for (Words words = { text, BLANKS ",;()+-*/^<>=!&|?:\"" }; next_word (&words);)
    add_word (mentions, &words, PUL_USE_READS, FALSE);
}

static void
scan_condition (const char *text, GArray *mentions)
{
  for (const char *at = text; !is_comment (text) && (at = strchr (at, '@'));)
    {
      at++;
      add (mentions, text, at, strcspn (at, BLANKS ",;()\""), PUL_USE_READS, TRUE);
    }
}

/* number, variable, comparison, limit… */
static void
scan_limit (const char *text, GArray *mentions)
{
  Words words = { text, BLANKS ",;\"" };
  gboolean has_number = g_ascii_isdigit (text[strspn (text, " \"")]);

  /* A semicolon at the start may as well follow a number that is left out. */
  for (int i = !has_number; i < 4 && text[strspn (text, BLANKS)] != '#' && next_word (&words); i++)
    if (i % 2)
      add_word (mentions, &words, PUL_USE_READS, i == 1 && !is_comment (text));
}

static void
scan_control (const char *text, GArray *mentions)
{
  Words words = { text, BLANKS ",;\"" };
  if (!is_comment (text) && next_word (&words))
    add_word (mentions, &words, PUL_USE_READS, TRUE);
}

void
pul_scan_settings_line (const char *text, GArray *mentions)
{
  for (Words words = { text, BLANKS "=\"'!&|" }; next_word (&words);)
    {
      PulUseKind kind =
          word_is (&words, "sync") || word_is (&words, "request") ? PUL_USE_WRITES : PUL_USE_READS;
      const char *after = words.word + words.length;

      if ((kind == PUL_USE_WRITES || word_is (&words, "variable") || word_is (&words, "when"))
          && after[strspn (after, BLANKS)] == '=' && next_word (&words))
        add_word (mentions, &words, kind, FALSE);
      else if (word_is (&words, "action") && *after == '=' && after[1])
        {
          g_autofree char *head =
              g_strndup (text, after + 2 - text + strcspn (after + 2, (char[]){ after[1], '\0' }));

          g_assert (head != NULL);
          scan_action (&(Words){ head, .word = head + (after + 2 - text) }, mentions);
          words.length = strlen (head) - (words.word - text);
        }
      else
        scan_inserts (text, words.word, words.length, mentions);
    }
}

void
pul_scan_trend_line (const char *text, GArray *mentions)
{
  for (Words words = { text, BLANKS "=\"'" }; next_word (&words);)
    {
      const char *after = words.word + words.length;
      gboolean is_variable = word_is (&words, "variable");

      if ((is_variable || word_is (&words, "anchor")) && after[strspn (after, BLANKS)] == '='
          && next_word (&words))
        add_word (mentions, &words, PUL_USE_READS, is_variable);
    }
}

static void
scan_simulation (const char *text, GArray *mentions)
{
  Words words = { text, BLANKS ",;=\"" };
  for (int i = 0; !is_comment (text) && next_word (&words); i++)
    if (i)
      add_word (mentions, &words, i == 1 ? PUL_USE_WRITES : PUL_USE_READS, FALSE);
}

PulScanner
pul_scanner_for_attribute (const char *element, const PulProperty *property)
{
  if (pul_property_is_binding (property))
    return property->flags & PUL_PROPERTY_WRITTEN ? scan_target : pul_scan_operand;
  if (property->type == PUL_TYPE_ACTION)
    return pul_scan_action;
  if (strcmp (element, "asbase") == 0 && strcmp (property->name, "filter") == 0)
    return scan_filter;
  if (strcmp (element, "mask") == 0 && strcmp (property->name, "parameters") == 0)
    return pul_scan_parameters;
  return strcmp (element, "parameter") == 0 && strcmp (property->name, "value") == 0 ? pul_scan_word
                                                                                     : NULL;
}

PulScanner
pul_scanner_for_cell (int column, const PulVariable *variable)
{

  if (column >= PUL_COLUMN_LIMIT_LO_LO && column <= PUL_COLUMN_LIMIT_HI_HI)
    return pul_scan_operand;
  switch (column)
    {
    case -1:
      return pul_scan_word;
    case PUL_COLUMN_NAME:
      return scan_definition;
    case PUL_COLUMN_PARAMETERS:
      return !variable || variable->conversion.input_names ? scan_inputs : NULL;
    case PUL_COLUMN_ARCHIVING:
      return scan_condition;
    case PUL_COLUMN_EXPRESSION:
      return scan_expression;
    default:
      return NULL;
    }
}

PulScanner
pul_scanner_for_source (PulSourceKind kind)
{
  static const PulScanner scanners[] = {
    [PUL_SOURCE_CONTROLS] = scan_control,
    [PUL_SOURCE_LIMITS] = scan_limit,
    [PUL_SOURCE_CONDITIONS] = scan_condition,
    [PUL_SOURCE_SIMULATION] = scan_simulation,
  };
  return kind < G_N_ELEMENTS (scanners) ? scanners[kind] : NULL;
}

GArray *
pul_mentions_find (PulScanner scanner, const char *text)
{
  GArray *mentions = g_array_new (FALSE, FALSE, sizeof (PulMention));
  if (scanner && *text)
    scanner (text, mentions);
  return mentions;
}

static char *
replace (PulScanner scanner, const char *text, GHashTable *renames, gboolean only_certain)
{
  g_autoptr (GArray) mentions = pul_mentions_find (scanner, text);
  GString *result = g_string_new (text);

  for (guint i = mentions->len; i-- > 0;)
    {
      const PulMention *mention = &g_array_index (mentions, PulMention, i);
      g_autofree char *name = g_strndup (text + mention->start, mention->length);
      const char *replacement = g_hash_table_lookup (renames, name);
      if (replacement && (mention->certain || !only_certain))
        g_string_insert (g_string_erase (result, mention->start, mention->length), mention->start,
                         replacement);
    }
  return g_string_free (result, FALSE);
}

char *
pul_mentions_rename (PulScanner scanner, const char *text, GHashTable *renames)
{
  return replace (scanner, text, renames, FALSE);
}

char *
pul_mentions_exchange (PulScanner scanner, const char *text, GHashTable *renames)
{
  return replace (scanner, text, renames, TRUE);
}
