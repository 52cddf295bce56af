#include "runtime/base/files.h"
#include "widgets/mask/message-list.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/objects.h"

#define FOLDER "messages"
#define PADDING 8

typedef struct
{
  PulObject parent;
  PulBinding variable;
  char *file;
  char *delimiter;
  char *encoding;
  PulColor background;
  gboolean transparent;
  PulTextStyle style;

  PulMessageList *list; /* NULL without a file */
  const PulListedMessage *shown;
  const char *words; /* of that message */
  gboolean in_doubt;
  PulLabel label;
} PulMessagesObject;

static const PulProperty properties[] = {
  { "variable", N_ ("Variable"), N_ ("Its value selects the message."), PUL_TYPE_VARIABLE,
    offsetof (PulMessagesObject, variable), .flags = PUL_PROPERTY_NUMERIC },
  { "file", N_ ("File"), N_ ("A .msg file in the application's folder “messages”."), PUL_TYPE_TEXT,
    offsetof (PulMessagesObject, file), .flags = PUL_PROPERTY_DECISIVE },
  { "delimiter", N_ ("Quotation mark"), N_ ("The sign on either side of each text in the file."),
    PUL_TYPE_TEXT, offsetof (PulMessagesObject, delimiter), "\"", .flags = PUL_PROPERTY_DECISIVE },
  { "encoding", N_ ("Code page"),
    N_ ("Of a file that is not Unicode, such as Windows-1250. Empty: the likeliest."),
    PUL_TYPE_TEXT, offsetof (PulMessagesObject, encoding) },
  { 0 },
};

static const PulProperty look_properties[] = {
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulMessagesObject, background), "#f1f2f3" },
  { "transparent", N_ ("No background"),
    N_ ("Leaves out every background, also those of the file."), PUL_TYPE_BOOLEAN,
    offsetof (PulMessagesObject, transparent), "false" },
  { 0 },
};

static gboolean
has_delimiter (const PulMessagesObject *self)
{
  return strlen (self->delimiter) == 1 && g_ascii_ispunct (*self->delimiter)
         && !strchr (",;#*.-$", *self->delimiter);
}

static void
messages_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulMessagesObject *self = (const PulMessagesObject *) object;
  if (!has_delimiter (self))
    pul_problems_error (problems, at,
                        _ ("delimiter: expected one sign such as \" or |, found “%s”"),
                        self->delimiter);
}

/* A name without an extension is that of a .msg file. */
static char *
find_file (const PulMessagesObject *self, PulLibrary *library, GError **error)
{
  g_autofree char *folder =
      pul_file_resolve (pul_library_get_project (library)->folder, FOLDER, NULL);
  g_autofree char *name = g_strconcat (self->file, strchr (self->file, '.') ? "" : ".msg", NULL);
  g_autofree char *path = pul_file_resolve (folder, name, error);

  if (!path || g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  pul_set_error (error, _ ("there is no file %s/%s"), FOLDER, name);
  return NULL;
}

static PulMessageList *
read_file (const PulMessagesObject *self, PulLibrary *library, const char *path,
           PulProblems *problems)
{
  return pul_message_list_read (path, *self->encoding ? self->encoding : NULL, *self->delimiter,
                                pul_library_get_styles (library), problems);
}

static void
messages_check_references (const PulObject *object, PulLibrary *library, GHashTable *seen,
                           PulLocation at, PulProblems *problems)
{
  const PulMessagesObject *self = (const PulMessagesObject *) object;
  g_autoptr (GError) error = NULL;
  /* In a template, the file may depend on a variable that is not known yet. */
  g_autofree char *path = *self->file && *self->file != '@' && has_delimiter (self)
                              ? find_file (self, library, &error)
                              : NULL;

  if (error)
    pul_problems_error (problems, at, "file: %s", error->message);
  else if (path
           && g_hash_table_add (seen,
                                g_strjoin ("\n", path, self->delimiter, self->encoding, NULL)))
    pul_message_list_unref (read_file (self, library, path, problems));
}

static void
messages_list_words (const PulObject *object, PulLibrary *library, PulWordFunc func, gpointer data)
{
  const PulMessagesObject *self = (const PulMessagesObject *) object;
  g_autofree char *path =
      *self->file && has_delimiter (self) ? find_file (self, library, NULL) : NULL;
  g_autoptr (PulMessageList) list = path ? read_file (self, library, path, NULL) : NULL;
  const PulListedMessage *message;

  for (guint i = 0; list && (message = pul_message_list_get (list, i)); i++)
    func (data, PUL_TEXTS_OBJECT, message->text, pul_location (path, message->line));
}

static gboolean
has_same_list (PulObject *object, gpointer data)
{
  const PulMessagesObject *self = data;
  const PulMessagesObject *other = (const PulMessagesObject *) object;
  return pul_object_class (object) == &pul_messages_class && other->list
         && strcmp (self->file, other->file) == 0 && strcmp (self->delimiter, other->delimiter) == 0
         && strcmp (self->encoding, other->encoding) == 0;
}

/* The file is read once each time the mask opens, so a corrected text needs no restart. */
static void
messages_start (PulObject *object)
{
  PulMessagesObject *self = (PulMessagesObject *) object;
  if (!*self->file || !has_delimiter (self))
    return;

  PulObject *twin = pul_objects_find (object->scene->mask->element.children, has_same_list, self);
  g_autofree char *path = twin ? NULL : find_file (self, object->scene->library, NULL);
  if (twin)
    self->list = pul_message_list_ref (((PulMessagesObject *) twin)->list);
  else if (path)
    self->list = read_file (self, object->scene->library, path, NULL);
  if (!pul_scene_is_designing (object->scene))
    object->faulty |= !self->list || !pul_message_list_is_sound (self->list);
}

static void
messages_stop (PulObject *object)
{
  PulMessagesObject *self = (PulMessagesObject *) object;
  g_clear_pointer (&self->list, pul_message_list_unref);
  self->shown = NULL;
  pul_label_clear (&self->label);
}

static void
messages_follow_language (PulObject *object)
{
  PulMessagesObject *self = (PulMessagesObject *) object;

  if (self->shown)
    self->words =
        pul_translate (pul_object_get_language (object), PUL_TEXTS_OBJECT, self->shown->text);
}

static gboolean
messages_update (PulObject *object)
{
  PulMessagesObject *self = (PulMessagesObject *) object;
  const PulValue *value = &self->variable.sample.value;
  const PulListedMessage *shown = NULL;
  gboolean example = pul_object_shows_example (object, &self->variable);
  guint64 bits;

  if (self->list && (example || value->kind == PUL_KIND_UINT))
    shown = pul_message_list_get_default (self->list);
  else if (self->list && pul_value_to_bits (value, &bits))
    shown = pul_message_list_find (self->list, (gint64) bits);

  gboolean in_doubt =
      !example && (!pul_sample_is_good (&self->variable.sample) || (*self->file && !shown));
  if (shown == self->shown && in_doubt == self->in_doubt)
    return FALSE;
  self->shown = shown;
  self->in_doubt = in_doubt;
  messages_follow_language (object);
  pul_label_clear (&self->label);
  return TRUE;
}

static char *
messages_get_text (const PulObject *object)
{
  const PulMessagesObject *self = (const PulMessagesObject *) object;
  const char *stand_in =
      pul_scene_is_designing (object->scene) && !self->in_doubt ? _ ("Message") : "";
  return g_strconcat (self->shown ? self->words : stand_in, self->in_doubt ? "?" : "", NULL);
}

/* The name of one in styles.xml, or else a family. */
static void
apply_font (const PulObject *object, char *name, PulTextStyle *style)
{
  const PulNamedFont *font =
      g_hash_table_lookup (pul_library_get_styles (object->scene->library)->fonts, name);
  style->font = font ? font->family : name;
  if (font)
    style->bold = font->bold != NULL;
  if (font && font->size)
    style->size = g_ascii_strtod (font->size, NULL);
}

static PulColor
blink (cairo_t *cr, PulColor color, gboolean inverted, PulColor other)
{
  if ((!inverted && other == PUL_COLOR_AUTO) || !pul_draw_is_blinked (cr))
    return color;
  return inverted ? (guint32) color ^ 0xFFFFFF00 : other;
}

static void
messages_draw (PulObject *object, cairo_t *cr)
{
  PulMessagesObject *self = (PulMessagesObject *) object;
  const PulListedMessage *message = self->in_doubt ? NULL : self->shown;
  g_autofree char *text = messages_get_text (object);
  PulBox inside = pul_box_inset (object->box, PADDING, PADDING);
  PulTextStyle style = self->style;
  PulColor background = self->background;

  style.wrap &= self->shown != NULL;
  if (message)
    {
      style.color = blink (cr, pul_color_or (message->color, style.color),
                           message->inverted & PUL_INVERT_COLOR, message->blink_color);
      background = blink (cr, pul_color_or (message->background, background),
                          message->inverted & PUL_INVERT_BACKGROUND, message->blink_background);
      if (message->font)
        apply_font (object, message->font, &style);
    }
  if (!self->transparent)
    pul_draw_box (cr, object->box, 4, background, PUL_COLOR_NONE, 0);
  pul_label_set_within (&self->label, &style, text, inside);
  pul_label_draw (&self->label, cr, &style, self->in_doubt ? PUL_COLOR_BAD : style.color, inside);
  /* The badge is for a text so long that its question mark gives way to the ellipsis. */
  if (self->in_doubt)
    pul_draw_error_frame (cr, object->box);
  if (self->in_doubt && pango_layout_is_ellipsized (self->label.layout))
    pul_draw_error_badge (cr, (PulXY){ object->box.x + object->box.width, object->box.y });
}

static double
messages_get_margin (const PulObject *object)
{
  return PUL_BADGE_RADIUS;
}

const PulObjectClass pul_messages_class = {
  .element.name = "messages",
  .element.label = N_ ("Message list"),
  .element.help = N_ ("Shows the text that a file gives for a variable's value."),
  .element.size = sizeof (PulMessagesObject),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), properties, 0 },
                                                PUL_TEXT_LAYOUT_GROUPS (PulMessagesObject, style),
                                                { N_ ("Lettering"), look_properties, 0 },
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "240", "wrap", "true", NULL },
  .check = messages_check,
  .list_words = messages_list_words,
  .check_references = messages_check_references,
  .get_margin = messages_get_margin,
  .start = messages_start,
  .stop = messages_stop,
  .update = messages_update,
  .follow_language = messages_follow_language,
  .draw = messages_draw,
  .get_text = messages_get_text,
};
