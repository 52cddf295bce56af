#include "widgets/mask/message-list.h"

#include "runtime/base/fields.h"
#include "runtime/base/text.h"

enum
{
  FIELD_NUMBER,
  FIELD_TEXT,
  FIELD_FONT,
  FIELD_COLOR,
  FIELD_BACKGROUND,
  FIELD_BLINKING,
  FIELD_BLINK_COLOR,
  FIELD_BLINK_BACKGROUND,
  N_FIELDS
};

struct PulMessageList
{
  GArray *messages;          /* of PulListedMessage, by number */
  PulListedMessage fallback; /* without a text if there is none */
  GStringChunk *strings;
  gboolean sound;
};

typedef struct
{
  PulMessageList *list;
  const PulStyles *styles;
  char delimiter;
  gboolean has_default; /* even a faulty one */
} Reader;

static gboolean
parse_number (char *text, gint64 *out, GError **error)
{
  g_auto (PulValue) value = { 0 };
  guint64 bits;

  /* A dot is the mark of a mistyped range, or of thousands, rather than of a fraction. */
  if (strchr (text, '.') || !pul_value_parse_number (pul_trim (text), &value, NULL)
      || value.kind != PUL_KIND_INT || !pul_value_to_bits (&value, &bits))
    return pul_fail (
        error, _ ("expected a number such as 7 or 0x1F, a range such as 3..10, or *, found “%s”"),
        text);
  *out = (gint64) bits;
  return TRUE;
}

static gboolean
parse_range (const char *text, PulListedMessage *message, GError **error)
{
  /* Editors and spreadsheets turn dots into an ellipsis as they are typed. */
  g_auto (GStrv) ends = g_strsplit (text, strstr (text, "…") ? "…" : "..", 2);
  char nothing[] = "";

  if (!parse_number (*ends ? ends[0] : nothing, &message->from, error))
    return FALSE;
  message->to = message->from;
  if (*ends && ends[1] && !parse_number (ends[1], &message->to, error))
    return FALSE;
  return message->from <= message->to || pul_fail (error, _ ("the range %s is empty"), text);
}

static gboolean
is_rgb (const char *text)
{
  return g_ascii_strncasecmp (text, "RGB-", 4) == 0;
}

static gboolean
parse_color (const Reader *reader, const char *text, PulColor *out, GError **error)
{
  if (*text == '$')
    {
      const char *value = g_hash_table_lookup (reader->styles->colors, text + 1);
      return value ? pul_color_parse (value, out, error)
                   : pul_fail (error, _ ("styles.xml has no colour “%s”"), text + 1);
    }
  if (!is_rgb (text))
    return pul_color_parse (text, out, error);

  g_auto (GStrv) parts = g_strsplit (text + 4, "-", -1);
  *out = 0xFF;
  for (int i = 0; i < 3; i++)
    {
      gint64 part;
      if (g_strv_length (parts) != 3 || !pul_parse_integer (parts[i], 0, 255, &part, NULL))
        return pul_fail (error,
                         _ ("expected three numbers from 0 to 255 as in RGB-255-128-0, found “%s”"),
                         text);
      *out |= (PulColor) part << (24 - 8 * i);
    }
  return TRUE;
}

static gboolean
parse_blinking (const Reader *reader, const PulFields *fields, PulListedMessage *message,
                GError **error)
{
  /* The place of each of the first four is what it inverts. */
  static const char *const modes[] = { "NO", "FX", "BX", "X", "F", "B", "FB", NULL };
  const char *text = pul_field (fields, FIELD_BLINKING);
  int mode = 0;
  PulColor colors[2];

  if ((*text && !pul_parse_choice (text, modes, &mode, error))
      || !parse_color (reader, pul_field (fields, FIELD_BLINK_COLOR), &colors[0], error)
      || !parse_color (reader, pul_field (fields, FIELD_BLINK_BACKGROUND), &colors[1], error))
    return FALSE;

  gboolean letters = mode > 3 && strchr (modes[mode], 'F');
  gboolean background = mode > 3 && strchr (modes[mode], 'B');
  if ((letters && colors[0] == PUL_COLOR_AUTO) || (background && colors[1] == PUL_COLOR_AUTO))
    return pul_fail (
        error, _ ("blinking with F needs a colour in the seventh field, and with B in the eighth"));
  message->inverted = mode > 3 ? 0 : mode;
  message->blink_color = letters ? colors[0] : PUL_COLOR_AUTO;
  message->blink_background = background ? colors[1] : PUL_COLOR_AUTO;
  return TRUE;
}

static gboolean
parse_font (const Reader *reader, const char *text, gboolean is_quoted, PulListedMessage *message,
            GError **error)
{
  /* Dialog is what asix calls its standard font. */
  gboolean is_standard = pul_name_equal (text, "Dialog");

  if (is_rgb (text) || *text == '#')
    return pul_fail (error, _ ("expected a font, found the colour “%s”"), text);
  if (*text == '$' && !g_hash_table_contains (reader->styles->fonts, text + 1))
    return pul_fail (error, _ ("styles.xml has no font “%s”"), text + 1);

  /* The rest of a text that was cut at a comma would pass for a font. */
  if (*text && !is_quoted && !is_standard && *text != '$'
      && !g_hash_table_contains (reader->styles->fonts, text))
    return pul_fail (error,
                     _ ("a text that holds the separator needs quotation marks, and so does one "
                        "that a font follows; found “%s” after it"),
                     text);
  if (*text && !is_standard)
    message->font = g_string_chunk_insert_const (reader->list->strings, text + (*text == '$'));
  return TRUE;
}

static gboolean
read_line (const PulFields *fields, gpointer data, GError **error)
{
  Reader *reader = data;
  PulMessageList *self = reader->list;
  PulListedMessage message = { .line = fields->at.line };
  const char *number = pul_field (fields, FIELD_NUMBER);
  gboolean is_default = strcmp (number, "*") == 0;

  if (is_default && self->fallback.text)
    return pul_fail (error, _ ("line %u already has the default message"), self->fallback.line);
  reader->has_default |= is_default;
  if ((!is_default && !parse_range (number, &message, error))
      || !pul_fields_check_count (fields, N_FIELDS, error))
    return FALSE;
  if (fields->texts->len <= FIELD_TEXT)
    return pul_fail (error, _ ("the message has no text"));
  if (!parse_font (reader, pul_field (fields, FIELD_FONT),
                   fields->separator != ',' || strchr (fields->line, reader->delimiter), &message,
                   error)
      || !parse_color (reader, pul_field (fields, FIELD_COLOR), &message.color, error)
      || !parse_color (reader, pul_field (fields, FIELD_BACKGROUND), &message.background, error)
      || !parse_blinking (reader, fields, &message, error))
    return FALSE;

  message.text = g_string_chunk_insert (self->strings, pul_field (fields, FIELD_TEXT));
  if (is_default)
    self->fallback = message;
  else
    g_array_append_val (self->messages, message);
  return TRUE;
}

static int
compare_messages (gconstpointer a, gconstpointer b)
{
  gint64 first = ((const PulListedMessage *) a)->from;
  gint64 second = ((const PulListedMessage *) b)->from;
  return (first > second) - (first < second);
}

/* Of two that overlap, the one that starts higher is dropped. */
static void
drop_overlaps (PulMessageList *self, const char *path, PulProblems *problems)
{
  PulListedMessage *messages = (PulListedMessage *) self->messages->data;
  guint kept = 0;

  for (guint i = 0; i < self->messages->len; i++)
    if (kept && messages[i].from <= messages[kept - 1].to)
      pul_problems_error (
          problems, pul_location (path, MAX (messages[i].line, messages[kept - 1].line)),
          _ ("line %u already has a message for %lld"),
          MIN (messages[i].line, messages[kept - 1].line), (long long) messages[i].from);
    else
      messages[kept++] = messages[i];
  g_array_set_size (self->messages, kept);
}

PulMessageList *
pul_message_list_read (const char *path, const char *encoding, char delimiter,
                       const PulStyles *styles, PulProblems *problems)
{
  PulMessageList *self = g_rc_box_new0 (PulMessageList);
  g_autoptr (PulProblems) unreported = problems ? NULL : pul_problems_new ();
  PulProblems *found = problems ? problems : unreported;
  Reader reader = { self, styles, delimiter, FALSE };
  guint errors = found->errors;

  self->messages = g_array_new (FALSE, FALSE, sizeof (PulListedMessage));
  self->strings = g_string_chunk_new (4096);
  if (pul_fields_read_quoted (path, encoding, delimiter, read_line, &reader, found)
      && !reader.has_default)
    pul_problems_error (found, pul_location (path, 1),
                        _ ("the default message is missing: add a line such as *,\"Unknown\""));
  g_array_sort (self->messages, compare_messages);
  drop_overlaps (self, path, found);
  self->sound = found->errors == errors;
  return self;
}

PulMessageList *
pul_message_list_ref (PulMessageList *self)
{
  return g_rc_box_acquire (self);
}

static void
clear_list (gpointer data)
{
  PulMessageList *self = data;
  g_array_unref (self->messages);
  g_string_chunk_free (self->strings);
}

void
pul_message_list_unref (PulMessageList *self)
{
  g_rc_box_release_full (self, clear_list);
}

gboolean
pul_message_list_is_sound (const PulMessageList *self)
{
  return self->sound;
}

const PulListedMessage *
pul_message_list_get_default (const PulMessageList *self)
{
  return self->fallback.text ? &self->fallback : NULL;
}

static int
compare_number (const void *number, const void *message)
{
  return (*(const gint64 *) number > ((const PulListedMessage *) message)->to)
         - (*(const gint64 *) number < ((const PulListedMessage *) message)->from);
}

const PulListedMessage *
pul_message_list_find (const PulMessageList *self, gint64 number)
{
  const PulListedMessage *message =
      self->messages->len ? bsearch (&number, self->messages->data, self->messages->len,
                                     sizeof *message, compare_number)
                          : NULL;
  /* The default would pass for the meaning of a number whose own line could not be read. */
  return message || !self->sound ? message : &self->fallback;
}

const PulListedMessage *
pul_message_list_get (const PulMessageList *self, guint index)
{
  if (index < self->messages->len)
    return &g_array_index (self->messages, PulListedMessage, index);
  return index == self->messages->len && self->fallback.text ? &self->fallback : NULL;
}
