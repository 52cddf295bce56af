/* The steps that begin with `expect`. */
#include "executive/scenario/steps.h"

#include "runtime/base/text.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/wording.h"

#include <math.h>

static gboolean
mismatch (GError **error, const char *subject, const char *expected, const char *found)
{
  return pul_fail (error, _ ("%s: expected %s, found %s"), subject, expected, found);
}

static gboolean
expect_word (const char *subject, const char *expected, const char *const *words, int found,
             GError **error)
{
  int index;
  return pul_parse_choice (expected, words, &index, error)
         && (index == found || mismatch (error, subject, words[index], words[found]));
}

static gboolean
is_close (const PulValue *found, const PulValue *expected, double within)
{
  if (found->kind == PUL_KIND_ARRAY && expected->kind == PUL_KIND_ARRAY)
    {
      for (gsize i = 0; i < found->array->count; i++)
        if (!is_close (&found->array->items[i], &expected->array->items[i], within))
          return FALSE;
      return TRUE;
    }
  if (!pul_value_is_number (found) || !pul_value_is_number (expected))
    return pul_value_identical (found, expected);

  /* A computed double is allowed the rounding of its last digits; whole numbers must be exact. */
  double distance = fabs (pul_value_to_double (found) - pul_value_to_double (expected));
  double slack = found->kind == PUL_KIND_REAL || within > 0
                     ? 1e-12 * fabs (pul_value_to_double (expected))
                     : 0;
  return pul_value_compare (found, expected) == 0
         || (within + slack > 0 && distance <= within + slack);
}

/* @words is the variable, the value, and perhaps "within D". */
static gboolean
compare_value (const PulVariable *variable, PulDataType type, const PulValue *found, char **words,
               GError **error)
{
  guint count = g_strv_length (words);
  double within = 0;
  if (count >= 4 && pul_name_equal (words[count - 2], "within"))
    {
      if (!pul_parse_number (words[count - 1], &within, error))
        return FALSE;
      count -= 2;
    }

  g_autoptr (GString) text = g_string_new (words[1]);
  for (guint i = 2; i < count; i++)
    g_string_append_printf (text, " %s", words[i]);
  g_auto (PulValue) expected = { 0 };
  if (!pul_value_parse (text->str, type, pul_variable_count (variable), &expected, error))
    return FALSE;

  g_autofree char *found_text = pul_value_to_string (found);
  return is_close (found, &expected, within)
         || mismatch (error, variable->name, text->str, found->kind ? found_text : _ ("no value"));
}

static const PulVariable *
read_live (PulPlayer *player, const char *name, PulSample *sample, GError **error)
{
  const PulVariable *variable = pul_player_find_variable (player, name, error);
  if (variable)
    pul_live_table_read (player->sandbox->station->live, variable->id, sample);
  return variable;
}

static gboolean
expect_value (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  g_auto (PulSample) sample = { 0 };
  const PulVariable *variable = read_live (player, arguments->words[0], &sample, error);
  return variable
         && compare_value (variable, variable->type, &sample.value, arguments->words, error);
}

static gboolean
expect_raw (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  g_auto (PulSample) sample = { 0 };
  g_auto (PulValue) raw = { 0 };
  const PulVariable *variable = read_live (player, arguments->words[0], &sample, error);
  if (!variable)
    return FALSE;

  if (variable->in_device)
    raw = pul_value_copy (pul_memory_devices_get_raw (player->sandbox->memory, variable->id));
  else
    pul_conversion_write (&variable->conversion, &sample.value, variable->point.type, &raw, NULL);
  return compare_value (variable, variable->point.type, &raw, arguments->words, error);
}

static gboolean
expect_quality (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  g_auto (PulSample) sample = { 0 };
  const PulVariable *variable = read_live (player, arguments->words[0], &sample, error);
  return variable
         && expect_word (variable->name, arguments->words[1], pul_quality_names,
                         pul_status_quality (sample.status), error);
}

static gboolean
expect_count (const char *subject, const char *expected, int found, GError **error)
{
  gint64 number;
  g_autofree char *found_text = g_strdup_printf ("%d", found);
  return pul_parse_integer (expected, -1, G_MAXINT, &number, error)
         && (number == found || mismatch (error, subject, expected, found_text));
}

static gboolean
expect_writes (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const PulVariable *variable = pul_player_find_variable (player, arguments->words[0], error);
  if (!variable)
    return FALSE;
  g_autofree char *subject = g_strdup_printf (_ ("writes to %s"), variable->name);
  return expect_count (
      subject, arguments->words[1],
      (int) pul_memory_devices_count_writes (player->sandbox->memory, variable->id), error);
}

static gboolean
expect_alarm (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const GArray *alarms = pul_session_get_alarms (player->session);
  gint64 number;
  if (!pul_parse_integer (arguments->words[0], 0, PUL_MAX_ALARM_NUMBER, &number, error)
      || !pul_alarm_base_find (player->sandbox->project->alarms, (guint) number, error))
    return FALSE;

  PulAlarmState state = PUL_ALARM_NORMAL;
  for (guint i = 0; i < alarms->len; i++)
    if (g_array_index (alarms, PulAlarm, i).definition->number == number)
      state = g_array_index (alarms, PulAlarm, i).state;
  g_autofree char *subject = g_strdup_printf (_ ("alarm %u"), (guint) number);
  return expect_word (subject, arguments->words[1], pul_alarm_state_names, state, error);
}

static gboolean
expect_message (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  g_autoptr (GPtrArray) messages = pul_messages_since (player->sandbox->station->messages, 0);
  const char *text = "";
  for (guint i = 0; i < messages->len; i++)
    {
      text = ((PulMessage *) messages->pdata[i])->text;
      if (strstr (text, arguments->words[0]))
        return TRUE;
    }
  return pul_fail (error, _ ("expected a message with “%s”, found none; the last one is “%s”"),
                   arguments->words[0], text);
}

static gboolean
expect_text (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  PulMaskWindow *window;
  PulObject *object = pul_player_find_object (player, arguments->words[0], &window, error);
  if (!object)
    return FALSE;
  if (!pul_object_class (object)->get_text)
    return pul_fail (error, _ ("%s shows no text"), arguments->words[0]);

  g_autofree char *text = pul_object_class (object)->get_text (object);
  return strcmp (text, arguments->words[1]) == 0
         || pul_fail (error, _ ("%s: expected “%s”, found “%s”"), arguments->words[0],
                      arguments->words[1], text);
}

static gboolean
expect_state (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  PulMaskWindow *window;
  PulObject *object = pul_player_find_object (player, arguments->words[0], &window, error);
  if (!object)
    return FALSE;
  if (!pul_object_class (object)->get_state)
    return pul_fail (error, _ ("%s has no states"), arguments->words[0]);

  const char *expected =
      pul_name_equal (arguments->words[1], "invalid") ? "-1" : arguments->words[1];
  return expect_count (arguments->words[0], expected, pul_object_class (object)->get_state (object),
                       error);
}

static gboolean
expect_sight (PulPlayer *player, const char *path, const char *expected, GError **error)
{
  static const char *const words[] = { "hidden", "visible", NULL };
  PulMaskWindow *window;
  PulObject *object = pul_player_find_object (player, path, &window, error);
  if (!object)
    return FALSE;

  const PulMask *mask = window->scene->mask;
  return expect_word (
      path, expected, words,
      !object->hidden
          && pul_box_overlaps (
              pul_box_grow (pul_object_to_mask (object, pul_object_get_box (object)), 0.5),
              (PulBox){ 0, 0, mask->width, mask->height }),
      error);
}

static gboolean
expect_visible (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return expect_sight (player, arguments->words[0], "visible", error);
}

static gboolean
expect_hidden (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return expect_sight (player, arguments->words[0], "hidden", error);
}

static gboolean
expect_sound (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  static const char *const words[] = { "none",  "MESSAGE",   "SYSTEM", "WARNING",
                                       "ALARM", "IMPORTANT", NULL };
  return expect_word (_ ("the sound"), arguments->words[0], words,
                      pul_session_get_horn (player->session), error);
}

static gboolean
expect_window (PulPlayer *player, const char *name, const char *expected, GError **error)
{
  static const char *const words[] = { "closed", "open", NULL };
  return pul_player_check_mask (player, name, error)
         && expect_word (name, expected, words,
                         !player->exited && pul_player_look_for_window (player, name), error);
}

static gboolean
expect_open (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return expect_window (player, arguments->words[0], "open", error);
}

static gboolean
expect_closed (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  return expect_window (player, arguments->words[0], "closed", error);
}

static gboolean
expect_box (char **words, PulBox box, GError **error)
{
  double found[] = { box.x, box.y, box.width, box.height };
  g_autofree char *expected_text = g_strjoinv (" ", words + 1);
  g_autofree char *found_text =
      g_strdup_printf ("%.0f %.0f %.0f %.0f", box.x, box.y, box.width, box.height);

  for (gsize i = 0; i < G_N_ELEMENTS (found) && words[i + 1]; i++)
    {
      double expected;

      if (!pul_parse_number (words[i + 1], &expected, error))
        return FALSE;
      if (fabs (expected - found[i]) > 0.5)
        return mismatch (error, words[0], expected_text, found_text);
    }
  return TRUE;
}

static gboolean
expect_place (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const PulMaskWindow *window = pul_player_find_window (player, arguments->words[0], error);

  return window
         && expect_box (
             arguments->words,
             (PulBox){ window->place.x, window->place.y, window->size.x, window->size.y }, error);
}

static gboolean
expect_view (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const PulMaskWindow *window = pul_player_find_window (player, arguments->words[0], error);
  return window && expect_box (arguments->words, pul_mask_window_get_view (window), error);
}

static gboolean
expect_title (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const PulMaskWindow *window = pul_player_find_window (player, arguments->words[0], error);

  return window
         && (strcmp (
                 pul_mask_get_title (window->scene->mask, pul_scene_get_language (window->scene)),
                 arguments->words[1])
                 == 0
             || mismatch (
                 error, arguments->words[0], arguments->words[1],
                 pul_mask_get_title (window->scene->mask, pul_scene_get_language (window->scene))));
}

static gboolean
expect_question (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const PulInquiry *inquiry = pul_player_find_inquiry (player);
  gboolean none = strcmp (arguments->rest, "none") == 0;

  return (inquiry ? !none && strstr (inquiry->text, arguments->words[0]) : none)
         || mismatch (error, "question", arguments->words[0], inquiry ? inquiry->text : "none");
}

static gboolean
expect_entry (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  static const char *const words[] = { "none", "text", "number", NULL };
  PulTyping typing = pul_session_get_typing (player->session);

  return expect_word ("entry", arguments->words[0], words, typing.text ? 1 + typing.numeric : 0,
                      error);
}

static gboolean
expect_performed (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  const char *found = player->performed ? g_steal_pointer (&player->performed) : "none";
  return pul_name_equal (found, arguments->words[0])
         || mismatch (error, "performed", arguments->words[0], found);
}

/* The last record of that kind; a write's result is that of the device, once it has answered. */
static gboolean
expect_audit (PulPlayer *player, const PulStepArguments *arguments, GError **error)
{
  g_autoptr (PulAudit) audit =
      pul_audit_open (player->sandbox->station->state_folder, PUL_DATABASE_READ, error);
  int kind;
  if (!audit || !pul_parse_choice (arguments->words[0], pul_audit_kind_names, &kind, error))
    return FALSE;

  g_autoptr (PulQuery) query = pul_database_query (
      pul_audit_get_database (audit),
      "SELECT concat FROM (SELECT sequence, result || ' ' || subject || ' ' || before || '>' || "
      "after || ' ' || user || ' ' || origin || ' ' || reason || ' ' || witness || ' ' || detail "
      "AS concat FROM records WHERE kind = ?) ORDER BY sequence DESC",
      "s", pul_audit_kind_names[kind]);
  sqlite3_stmt *row = pul_query_next (query);
  const char *found = row ? pul_row_text (row, 0) : "none";

  for (char **word = arguments->words + 1; *word; word++)
    if (word == arguments->words + 1 ? !g_str_has_prefix (found, *word) : !strstr (found, *word))
      return mismatch (error, "audit", *word, found);
  return TRUE;
}

const PulStep pul_expectations[] = {
  { "value", "VAR X [within D]", 2, PUL_REST_OF_LINE, expect_value },
  { "raw", "VAR X", 2, PUL_REST_OF_LINE, expect_raw },
  { "quality", "VAR QUALITY", 2, 2, expect_quality },
  { "writes", "VAR N", 2, 2, expect_writes },
  { "alarm", "NUMBER STATE", 2, 2, expect_alarm },
  { "audit", "KIND RESULT [\"PART\"]…", 2, PUL_REST_OF_LINE, expect_audit },
  { "sound", "TYPE", 1, 1, expect_sound },
  { "message", "\"PART\"", 1, 1, expect_message },
  { "text", "MASK/OBJECT \"TEXT\"", 2, 2, expect_text },
  { "state", "MASK/OBJECT N", 2, 2, expect_state },
  { "visible", "MASK/OBJECT", 1, 1, expect_visible },
  { "hidden", "MASK/OBJECT", 1, 1, expect_hidden },
  { "open", "MASK", 1, 1, expect_open },
  { "closed", "MASK", 1, 1, expect_closed },
  { "place", "MASK X Y [WIDTH HEIGHT]", 3, 5, expect_place },
  { "view", "MASK X Y [WIDTH HEIGHT]", 3, 5, expect_view },
  { "title", "MASK \"TEXT\"", 2, 2, expect_title },
  { "question", "\"PART\"|none", 1, 1, expect_question },
  { "entry", "number|text|none", 1, 1, expect_entry },
  { "performed", "ACTION|none", 1, 1, expect_performed },
  { 0 },
};
