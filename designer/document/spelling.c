#include "designer/document/spelling.h"

#include "runtime/base/text-file.h"

/* A tag or a comment, with what stands before it. */
typedef struct
{
  const char *start;
  const char *tag;
  const char *end;
} Piece;

gboolean
pul_spelling_read (PulSpelling *self, const char *path, PulProblems *problems)
{
  self->written = pul_text_file_read_with_form (path, NULL, &self->form, problems);
  return self->written != NULL;
}

void
pul_spelling_clear (PulSpelling *self)
{
  g_clear_pointer (&self->written, g_free);
  g_clear_pointer (&self->plain, g_free);
}

static const char *
find_end (const char *tag)
{
  const char *comment_end = g_str_has_prefix (tag, "<!--") ? strstr (tag, "-->") : NULL;
  char quote = '\0';

  if (comment_end)
    return comment_end + 3;
  for (; *tag && (quote || *tag != '>'); tag++)
    if (*tag == quote)
      quote = '\0';
    else if (!quote && (*tag == '"' || *tag == '\''))
      quote = *tag;
  return tag + (*tag != '\0');
}

static Piece *
at (const GArray *pieces, guint index)
{
  return &g_array_index (pieces, Piece, index);
}

/* The first piece is the declaration, which may be empty, and the last is what follows all tags.
 * An element with nothing in it is one piece, however it is written. */
static GArray *
split (const char *text)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  const char *first = text + strspn (text, " \t\n");
  const char *p = g_str_has_prefix (first, "<?xml") ? find_end (first) : text;
  gboolean is_open = FALSE;

  p += p > text && *p == '\n';
  g_array_append_vals (pieces, &(Piece){ text, text, p }, 1);
  for (const char *tag; (tag = strchr (p, '<'));)
    {
      Piece piece = { p, tag, find_end (tag) };
      if (is_open && tag[1] == '/' && p + strspn (p, " \t\n") == tag)
        at (pieces, pieces->len - 1)->end = piece.end;
      else
        g_array_append_val (pieces, piece);
      is_open = !strchr ("/!?", tag[1]) && piece.end[-2] != '/';
      p = piece.end;
    }
  g_array_append_vals (pieces, &(Piece){ p, p, p + strlen (p) }, 1);
  return pieces;
}

static char *
copy_piece (const Piece *piece)
{
  return g_strndup (piece->start, piece->end - piece->start);
}

/* For each piece, the places where it stood; and for each indentation, one of them. */
static void
index_pieces (const GArray *pieces, GHashTable *places, GHashTable *indents)
{
  for (guint i = 1; i < pieces->len; i++)
    {
      const Piece *piece = at (pieces, i);
      char *key = copy_piece (piece);
      GQueue *queue = g_hash_table_lookup (places, key);

      if (!queue)
        g_hash_table_insert (places, g_steal_pointer (&key), queue = g_queue_new ());
      g_free (key);
      g_queue_push_tail (queue, GUINT_TO_POINTER (i));
      g_hash_table_insert (indents, g_strndup (piece->start, piece->tag - piece->start),
                           GUINT_TO_POINTER (i));
    }
}

static gboolean
is_same (const Piece *a, const Piece *b)
{
  return a->end - a->start == b->end - b->start
         && memcmp (a->start, b->start, a->end - a->start) == 0;
}

/* A changed tag keeps what stood before it, and a new one is indented like its kind. */
static void
append_fresh (GString *out, const Piece *piece, const Piece *replaced, const Piece *model)
{
  const char *line = model ? g_strrstr_len (model->start, model->tag - model->start, "\n") : NULL;

  if (replaced)
    g_string_append_len (out, replaced->start, replaced->tag - replaced->start);
  else if (line)
    g_string_append_len (out, line, model->tag - line);
  else
    g_string_append_len (out, piece->start, piece->tag - piece->start);
  g_string_append_len (out, piece->tag, piece->end - piece->tag);
}

static void
respell (GString *out, const GArray *written, const GArray *before, const GArray *now)
{
  g_autoptr (GHashTable) places =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_queue_free);
  g_autoptr (GHashTable) indents = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  index_pieces (before, places, indents);
  for (guint i = 0; i < now->len; i++)
    {
      const Piece *piece = at (now, i);
      g_autofree char *key = copy_piece (piece);
      g_autofree char *indent = g_strndup (piece->start, piece->tag - piece->start);
      GQueue *queue = g_hash_table_lookup (places, key);
      guint place = queue ? GPOINTER_TO_UINT (g_queue_pop_head (queue)) : 0;
      guint model = GPOINTER_TO_UINT (g_hash_table_lookup (indents, indent));
      gboolean in_step =
          now->len == before->len
          && at (before, i)->tag - at (before, i)->start == piece->tag - piece->start;

      if (i == 0 || (in_step && is_same (piece, at (before, i))))
        place = i;
      if (place || i == 0)
        g_string_append_len (out, at (written, place)->start,
                             at (written, place)->end - at (written, place)->start);
      else
        append_fresh (out, piece, in_step ? at (written, i) : NULL,
                      model ? at (written, model) : NULL);
    }
}

/* Stray text and processing instructions would not follow their tags. */
static gboolean
has_only_tags (const GArray *pieces)
{
  for (guint i = 1; i < pieces->len; i++)
    if (at (pieces, i)->start + strspn (at (pieces, i)->start, " \t\n") < at (pieces, i)->tag
        || g_str_has_prefix (at (pieces, i)->tag, "<?")
        || g_str_has_prefix (at (pieces, i)->tag, "<!["))
      return FALSE;
  return TRUE;
}

GBytes *
pul_spelling_apply (const PulSpelling *self, const char *plain)
{
  if (strcmp (plain, self->plain) == 0)
    return pul_text_encode (self->written, &self->form);

  g_autoptr (GArray) written = split (self->written);
  g_autoptr (GArray) before = split (self->plain);
  g_autoptr (GArray) now = split (plain);
  g_autoptr (GString) out = g_string_new (NULL);

  if (written->len != before->len || !has_only_tags (written))
    return pul_text_encode (plain, &(PulTextForm){ .line_end = self->form.line_end });
  respell (out, written, before, now);
  return pul_text_encode (out->str, &self->form);
}
