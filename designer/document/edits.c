#include "designer/document/edits.h"

#include "designer/document/arrange.h"
#include "designer/document/clipboard.h"
#include "designer/document/exchange.h"
#include "designer/document/items.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/variables/succession.h"

#define MAX_NUMBERS 4

typedef struct
{
  PulDocument *document;
  GStrv words;                 /* after the command's name */
  double numbers[MAX_NUMBERS]; /* its last words */
  int choice;                  /* its first word, if it has choices */
  GError **error;
} Call;

typedef struct
{
  const char *name;
  const char *usage;
  gboolean (*run) (const Call *call);
  guint n_words;
  guint n_numbers;
  const char *const *choices;
} Edit;

static const char *const axes[] = { "across", "down", NULL };

static gboolean
run_select (const Call *call)
{
  PulDocument *document = call->document;
  const GPtrArray *objects = pul_document_get_objects (document);
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();
  g_autoptr (GHashTable) classes = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < document->selection->len; i++)
    g_hash_table_add (classes, (gpointer) ((PulElement *) document->selection->pdata[i])->class);
  for (guint i = 0; i < objects->len; i++)
    if (call->choice == 1
        || (call->choice == 2
            && g_hash_table_contains (classes, ((PulElement *) objects->pdata[i])->class)))
      g_ptr_array_add (chosen, objects->pdata[i]);
  pul_document_select (document, (PulObject **) chosen->pdata, chosen->len);
  return TRUE;
}

static gboolean
run_step_to (const Call *call)
{
  PulDocument *document = call->document;
  const GPtrArray *objects = pul_document_get_objects (document);
  guint place = call->choice ? 0 : objects->len - 1;

  if (document->selection->len)
    g_ptr_array_find ((GPtrArray *) objects, document->selection->pdata[0], &place);
  for (guint i = 0; i < objects->len; i++)
    {
      place = (place + (call->choice ? objects->len - 1 : 1)) % objects->len;
      if (!pul_object_is_foreign (objects->pdata[place]))
        break;
    }
  pul_document_select (document, (PulObject **) objects->pdata + place, objects->len > 0);
  return TRUE;
}

static gboolean
run_place (const Call *call)
{
  g_autoptr (PulElement) made =
      (PulElement *) pul_item_make_object (call->document->scene->library, call->words[0]);
  PulObject *object = (PulObject *) made;

  if (!object)
    return pul_fail (call->error, _ ("there is no “%s” to place"), call->words[0]);
  pul_document_add (call->document, &object, 1);
  pul_document_set_box (
      call->document, object,
      (PulBox){ call->numbers[0], call->numbers[1], call->numbers[2], call->numbers[3] });
  return TRUE;
}

/* Objects that lack the property are passed over. */
static gboolean
run_set (const Call *call)
{
  PulDocument *document = call->document;
  g_autofree char *text = g_strcompress (call->words[1]);

  for (guint i = 0; i < document->selection->len; i++)
    {
      PulObject *object = document->selection->pdata[i];
      const PulField *field = pul_element_class_find_field (object->element.class, call->words[0]);
      if (field && !pul_document_set (document, object, &object->element, field, text, call->error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
run_exchange (const Call *call)
{
  g_autoptr (GHashTable) renames = pul_renames_new ();
  for (char **word = call->words; *word; word += 2)
    {
      if (!pul_name_check (word[1], call->error))
        return FALSE;
      g_hash_table_insert (renames, g_strdup (word[0]), g_strdup (word[1]));
    }
  pul_exchange_in_selection (call->document, renames);
  return TRUE;
}

static gboolean
run_resize (const Call *call)
{
  const double *by = call->numbers;
  PulBox box = call->document->selection->len ? pul_objects_get_extent (call->document->selection)
                                              : (PulBox){ 0 };
  pul_arrange_stretch (call->document, box,
                       (PulBox){ box.x + by[0], box.y + by[1], MAX (box.width + by[2], 1),
                                 MAX (box.height + by[3], 1) });
  return TRUE;
}

#define SIMPLE(name, ...)                                                                          \
  static gboolean name (const Call *call)                                                          \
  {                                                                                                \
    __VA_ARGS__;                                                                                   \
    return TRUE;                                                                                   \
  }

SIMPLE (run_move, pul_arrange_move (call->document, (PulXY){ call->numbers[0], call->numbers[1] }))
SIMPLE (run_rotate, pul_arrange_rotate (call->document, call->numbers[0]))
SIMPLE (run_align, pul_arrange_align (call->document, call->choice / 3, call->choice % 3 / 2.0))
SIMPLE (run_distribute, pul_arrange_distribute (call->document, call->choice, FALSE))
SIMPLE (run_abut, pul_arrange_distribute (call->document, call->choice, TRUE))
SIMPLE (run_centre, pul_arrange_centre (call->document))
SIMPLE (run_mirror, pul_arrange_mirror (call->document, call->choice))
SIMPLE (run_order,
        pul_arrange_restack (call->document, call->choice < 2 ? 1 : -1, call->choice % 3 == 0))
SIMPLE (run_delete, pul_arrange_remove (call->document))
SIMPLE (run_duplicate, pul_clipboard_duplicate (call->document))
SIMPLE (run_group, pul_arrange_group (call->document))
SIMPLE (run_ungroup, pul_arrange_ungroup (call->document))

static const Edit edits[] = {
  { "select", "none|all|class", run_select, 1, 0,
    (const char *const[]){ "none", "all", "class", NULL } },
  { "go", "next|previous", run_step_to, 1, 0, (const char *const[]){ "next", "previous", NULL } },
  { "place", "ITEM X Y WIDTH HEIGHT", run_place, 5, 4 },
  { "set", "ATTRIBUTE \"TEXT\"", run_set, 2 },
  { "exchange", "OLD NEW…", run_exchange, G_MAXUINT },
  { "move", "RIGHT DOWN", run_move, 2, 2 },
  { "resize", "RIGHT DOWN WIDER HIGHER", run_resize, 4, 4 },
  { "rotate", "DEGREES", run_rotate, 1, 1 },
  { "align", "left|centre|right|top|middle|bottom", run_align, 1, 0,
    (const char *const[]){ "left", "centre", "right", "top", "middle", "bottom", NULL } },
  { "distribute", "across|down", run_distribute, 1, 0, axes },
  { "abut", "across|down", run_abut, 1, 0, axes },
  { "mirror", "across|down", run_mirror, 1, 0, axes },
  { "centre", "", run_centre },
  { "order", "front|forward|backward|back", run_order, 1, 0,
    (const char *const[]){ "front", "forward", "backward", "back", NULL } },
  { "delete", "", run_delete },
  { "duplicate", "", run_duplicate },
  { "group", "", run_group },
  { "ungroup", "", run_ungroup },
};

static gboolean
read_arguments (const Edit *edit, Call *call)
{
  guint count = g_strv_length (call->words);

  if (edit->n_words != G_MAXUINT && count != edit->n_words)
    return pul_fail (call->error, _ ("expected %s %s"), edit->name, edit->usage);
  for (guint i = 0; i < edit->n_numbers; i++)
    {
      if (!pul_parse_number (call->words[count - edit->n_numbers + i], &call->numbers[i],
                             call->error))
        return FALSE;
      call->numbers[i] = CLAMP (call->numbers[i], -PUL_MAX_COORDINATE, PUL_MAX_COORDINATE);
    }
  return !edit->choices
         || pul_parse_choice (call->words[0], edit->choices, &call->choice, call->error);
}

static gboolean
carry_out (PulDocument *document, const char *line, GError **error)
{
  g_auto (GStrv) words = pul_split_words (line, " \t", error);
  if (!words)
    return FALSE;

  for (gsize i = 0; *words && i < G_N_ELEMENTS (edits); i++)
    if (g_ascii_strcasecmp (edits[i].name, *words) == 0)
      {
        Call call = { document, words + 1, .error = error };
        return read_arguments (&edits[i], &call) && edits[i].run (&call);
      }
  return pul_fail (error, _ ("unknown command “%s”"), *words ? *words : "");
}

static gboolean
conclude (PulDocument *document, gboolean ok)
{
  (ok ? pul_document_commit : pul_document_cancel) (document);
  return ok;
}

gboolean
pul_edit_run (PulDocument *document, const char *line, GError **error)
{
  /* Presses of an arrow key make one step. */
  pul_document_begin (document, g_str_has_prefix (line, "move ") ? (gconstpointer) edits : NULL);
  gboolean ok = carry_out (document, line, error);
  if (ok)
    pul_document_record (document, "%s", line);
  return conclude (document, ok);
}

gboolean
pul_edit_play (PulDocument *document, const char *path, PulProblems *problems)
{
  g_autofree char *text = pul_text_file_read (path, NULL, problems);
  char *cursor = text;
  PulLocation at = pul_location (path, 0);
  GError *error = NULL;
  gboolean ok = text != NULL;

  pul_document_begin (document, NULL);
  for (char *line; ok && (line = pul_text_next_line (&cursor, "#", &at));)
    if ((ok = carry_out (document, line, &error)))
      pul_document_record (document, "%s", line);
    else
      pul_problems_take (problems, at, &error);
  return conclude (document, ok);
}

void
pul_edit_record_setting (PulDocument *document, const char *name, const char *text)
{
  GString *recording = document->file.desk->recording;
  if (!recording)
    return;

  g_autofree char *start = g_strdup_printf ("set %s \"", name);
  const char *before =
      recording->len ? g_strrstr_len (recording->str, (gssize) recording->len - 1, "\n") : NULL;
  const char *last = before ? before + 1 : recording->str;
  g_autoptr (GString) quoted = g_string_new (text);

  if (g_str_has_prefix (last, start))
    g_string_truncate (recording, last - recording->str);
  g_string_replace (quoted, "\\", "\\\\", 0);
  g_string_replace (quoted, "\n", "\\n", 0);
  g_string_replace (quoted, "\"", "\"\"", 0);
  pul_document_record (document, "%s%s\"", start, quoted->str);
}

void
pul_edit_record_numbers (PulDocument *document, const char *command, const double *numbers,
                         guint count)
{
  g_autoptr (GString) line = g_string_new (command);
  for (guint i = 0; i < count; i++)
    {
      g_autofree char *number = pul_coordinate_to_string (numbers[i]);
      g_string_append_printf (line, " %s", number);
    }
  pul_document_record (document, "%s", line->str);
}
