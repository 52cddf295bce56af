#include "runtime/actions/action.h"

#include "runtime/alarms/criteria.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/recipes/command.h"

/* A symbol may be cut short as long as it fits only one. */
static gboolean
parse_symbol (const char *word, const char *const *symbols, int *index, GError **error)
{
  guint fitting = 0;
  for (int i = 0; symbols[i]; i++)
    if (g_ascii_strncasecmp (symbols[i], word, strlen (word)) == 0)
      {
        *index = i;
        fitting++;
      }
  return fitting == 1 || pul_parse_choice (word, symbols, index, error);
}

static gboolean
check_criteria (const char *text, GError **error)
{
  g_auto (PulCriteria) criteria = { 0 };
  return pul_criteria_parse (&criteria, text, error);
}

static gboolean
parse_argument (const PulActionParameter *parameter, PulArgument *argument,
                const PulProject *project, GError **error)
{
  const char *text = argument->text;
  int index = 0;

  argument->value = pul_value_int (0);
  switch (parameter->type)
    {
    case PUL_PARAMETER_INTEGER:
      return pul_parse_integer (text, -100000, 100000, &argument->value.i, error);
    case PUL_PARAMETER_HEX:
      return pul_parse_hex (text, &argument->value.u, error);
    case PUL_PARAMETER_ALARM:
      return pul_parse_integer (text, 0, PUL_MAX_ALARM_NUMBER, &argument->value.i, error)
             && pul_alarm_base_find (project->alarms, (guint) argument->value.i, error);
    case PUL_PARAMETER_ALARM_SET:
      return text[strspn (text, "0123456789")]
             || parse_argument (&(PulActionParameter){ .type = PUL_PARAMETER_ALARM }, argument,
                                project, error);
    case PUL_PARAMETER_SELECTION:
      return !strchr (text, '=') || check_criteria (text, error);
    case PUL_PARAMETER_DURATION:
      return pul_parse_duration (text, &argument->value.i, error);
    case PUL_PARAMETER_SYMBOL:
      /* The manuals of asix have both words for EXCLUDE. */
      if (!parse_symbol (pul_name_equal (text, "remove") ? "delete" : text, parameter->symbols,
                         &index, error))
        return FALSE;
      argument->value.i = index;
      return TRUE;
    case PUL_PARAMETER_TARGET:
      if (!(argument->variable = pul_variable_base_find (project->variables, text, error)))
        return FALSE;
      if (pul_variable_check_writable (argument->variable, error))
        return TRUE;
      g_prefix_error (error, "%s: ", text);
      return FALSE;
    case PUL_PARAMETER_SOURCE:
      return (argument->variable = pul_variable_base_find (project->variables, text, error))
             != NULL;
    case PUL_PARAMETER_LANGUAGE:
      return pul_languages_find (project->languages, argument->text, error) != NULL;
    case PUL_PARAMETER_GUARD:
      return pul_guard_parse (text, &(PulGuard){ 0 }, error);
    case PUL_PARAMETER_VALUE:
      return pul_variable_parse_value (argument[-1].variable, text, &argument->value, error);
    default:
      return TRUE;
    }
}

/* ACTION_SET may be written as two words. */
static GPtrArray *
join_name (GPtrArray *words)
{
  if (words->len > 2 && words->pdata[0] && words->pdata[1]
      && pul_name_equal (words->pdata[0], "ACTION") && pul_name_equal (words->pdata[1], "SET"))
    g_ptr_array_remove_index (words, 1);
  return words;
}

/* All that follows the operation of ASBASE is one word, as a filter has commas and quotation marks
 * of its own. NULL for any other action. */
static GPtrArray *
split_asbase (const char *text)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new_with_free_func (g_free);

  for (int i = 0; i < 2 && *(text += strspn (text, " \t\n,")); i++)
    {
      g_ptr_array_add (words, g_strndup (text, strcspn (text, " \t\n,")));
      text += strlen (words->pdata[i]);
    }
  if (!words->len
      || pul_action_class_find (words->pdata[0], NULL) != &pul_action_classes[PUL_ACTION_ASBASE])
    return NULL;

  text += strspn (text, " \t\n,");
  g_auto (GStrv) quoted = *text == '"' ? pul_split_words (text, " \t\n", NULL) : NULL;
  if (*text)
    g_ptr_array_add (
        words, g_strchomp (g_strdup (quoted && g_strv_length (quoted) == 1 ? *quoted : text)));
  return g_steal_pointer (&words);
}

/* Like pul_split_words, but two commas in a row leave a parameter out, as NULL. */
static GPtrArray *
split (const char *text, GError **error)
{
  g_autoptr (GPtrArray) words = split_asbase (text);
  gboolean quoted = FALSE;

  if (words)
    return g_steal_pointer (&words);
  words = g_ptr_array_new_with_free_func (g_free);

  for (const char *start = text, *p = text;; p++)
    {
      quoted ^= *p == '"';
      if (*p && (quoted || *p != ','))
        continue;

      g_autofree char *piece = g_strndup (start, p - start);
      g_auto (GStrv) found = pul_split_words (piece, " \t\n", error);
      if (!found)
        return NULL;
      if (!*found && *p)
        g_ptr_array_add (words, NULL);
      for (char **word = found; *word; word++)
        g_ptr_array_add (words, g_strdup (*word));
      if (!*p)
        return join_name (g_steal_pointer (&words));
      start = p + 1;
    }
}

static gboolean
parse_arguments (PulAction *self, GPtrArray *words, const PulProject *project, GError **error)
{
  const PulActionClass *class = &pul_action_classes[self->id];
  gboolean fits = words->len > class->required;

  for (guint i = 0; fits && i + 1 < words->len; i++)
    {
      const char *word = words->pdata[i + 1];
      fits =
          word ? i < PUL_MAX_ACTION_PARAMETERS && class->parameters[i].name : i >= class->required;
      if (!fits || !word)
        continue;
      self->arguments[i].text = g_strdup (word);
      if (!parse_argument (&class->parameters[i], &self->arguments[i], project, error))
        {
          g_prefix_error (error, "%s: ", class->name);
          return FALSE;
        }
    }
  g_autofree char *usage = fits ? NULL : pul_action_class_get_usage (class);
  return fits || pul_fail (error, _ ("expected %s"), usage);
}

/* Cuts @word at its first @mark, and returns what followed. */
static char *
cut (char *word, char mark)
{
  char *found = word ? strchr (word, mark) : NULL;

  if (found)
    *found = '\0';
  return found ? g_strdup (found + 1) : NULL;
}

/* An exchange stands on the name, or on its own. */
static void
take_assignments (PulAction *self, GPtrArray *words)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  self->exchange = words->len > 1 ? cut (words->pdata[1], '#') : NULL;
  for (guint i = 2; i < words->len; i++)
    {
      const char *word = words->pdata[i];
      g_autofree char *before = NULL;

      if (word && *word == '#')
        {
          before = self->exchange;
          self->exchange = before ? g_strconcat (before, word, NULL) : g_strdup (word + 1);
        }
      else if (word && strchr (word, '='))
        g_strv_builder_add (builder, word);
      else
        continue;
      g_ptr_array_remove_index (words, i--);
    }
  self->parameters = g_strv_builder_end (builder);
}

/* The words from @first on become one. */
static void
join_words (GPtrArray *words, guint first)
{
  if (words->len <= first)
    return;

  GString *list = g_string_new (NULL);
  for (guint i = first; i < words->len; i++)
    g_string_append_printf (list, " %s", words->pdata[i] ? (char *) words->pdata[i] : "");
  g_ptr_array_set_size (words, (int) first);
  g_ptr_array_add (words, g_strstrip (g_string_free (list, FALSE)));
}

/* Commas count for nothing in these, and quotation marks around the whole are dropped. */
static void
take_rest (GPtrArray *words, const char *text)
{
  text += strspn (text, " \t\n");
  text += strcspn (text, " \t\n,");
  text += strspn (text, " \t\n,");
  if (words->len < 2 || (words->len == 2 && *text == '"'))
    return;
  g_ptr_array_set_size (words, 1);
  g_ptr_array_add (words, g_strchomp (g_strdup (text)));
}

/* TABLE name attribute value mode x y monitor, the order of asix's own editor, is read too. */
static void
move_table_filter (GPtrArray *words)
{
  const PulActionClass *class = &pul_action_classes[PUL_ACTION_TABLE];
  gint64 number;
  int mode;

  if (words->len < 4 || !words->pdata[2] || !words->pdata[3]
      || (parse_symbol (words->pdata[2], class->parameters[1].symbols, &mode, NULL)
          && pul_parse_integer (words->pdata[3], -100000, 100000, &number, NULL)))
    return;

  char *attribute = g_ptr_array_steal_index (words, 2);
  char *value = g_ptr_array_steal_index (words, 2);
  g_ptr_array_set_size (words, (int) MAX (words->len, 6));
  g_ptr_array_add (words, attribute);
  g_ptr_array_add (words, value);
}

/* Brings the words into the order of the class's parameters. */
static void
arrange (const PulActionClass *class, GPtrArray *words, const char *text)
{
  char *first = words->len > 1 ? words->pdata[1] : NULL;

  if (class == &pul_action_classes[PUL_ACTION_TABLE])
    move_table_filter (words);
  else if (class == &pul_action_classes[PUL_ACTION_VARIABLE_DESCRIPTION])
    {
      if (first && strchr (first, ';'))
        g_ptr_array_insert (words, 2, cut (first, ';'));
      join_words (words, 2);
    }
  else if (class->parameters[0].type >= PUL_PARAMETER_WORDS)
    join_words (words, 1);
  else if (class->parameters[0].type >= PUL_PARAMETER_SENTENCE)
    take_rest (words, text);
}

GPtrArray *
pul_action_list_words (const char *text)
{
  GPtrArray *words = split (text, NULL);
  const PulActionClass *class =
      words && words->len && words->pdata[0] ? pul_action_class_find (words->pdata[0], NULL) : NULL;

  if (class)
    arrange (class, words, text);
  return words;
}

static gboolean
parse_list (PulAction *self, const PulProject *project, GError **error)
{
  PulParameterType type =
      self->id == PUL_ACTION_ASTREND ? PUL_PARAMETER_VARIABLES : PUL_PARAMETER_TEXT;

  for (int i = 0; i < PUL_MAX_ACTION_PARAMETERS; i++)
    if (self->arguments[i].text
        && pul_action_classes[self->id].parameters[i].type >= PUL_PARAMETER_COMMAND)
      {
        type = pul_action_classes[self->id].parameters[i].type;
        self->parameters = pul_split_words (self->arguments[i].text,
                                            type == PUL_PARAMETER_COMMAND ? " \t" : " ,;", error);
        if (!self->parameters)
          return FALSE;
      }
  if (!self->parameters)
    self->parameters = g_new0 (char *, 1);

  for (char **word = self->parameters; *word; word++)
    if (type == PUL_PARAMETER_GROUPS && !g_hash_table_contains (project->alarms->groups, *word))
      return pul_fail (error, _ ("the group “%s” is not defined"), *word);
    else if (type == PUL_PARAMETER_VARIABLES
             && !pul_variable_base_find (project->variables, *word, error))
      return FALSE;
  return type != PUL_PARAMETER_COMMAND || *self->parameters
         || pul_fail (error, _ ("expected %s"), "RUN command");
}

static gboolean
check_transfer (const PulAction *self, GError **error)
{
  const PulVariable *from = self->arguments[0].variable;
  const PulVariable *to = self->arguments[1].variable;

  return (pul_variable_count (from) == pul_variable_count (to)
          && (from->type == PUL_DATA_TEXT) == (to->type == PUL_DATA_TEXT))
         || pul_fail (error, _ ("“%s” and “%s” differ in size or in kind"), from->name, to->name);
}

static gboolean
check_asbase (const PulAction *self, const PulProject *project, GError **error)
{
  g_auto (PulRecipeCommand) command = { 0 };

  if (pul_recipe_command_parse (&command, self->arguments[0].value.i, self->arguments[1].text,
                                project, error))
    return TRUE;
  g_prefix_error (error, "ASBASE: ");
  return FALSE;
}

PulAction *
pul_action_parse (const char *text, const PulProject *project, GError **error)
{
  g_autoptr (GPtrArray) words = split (text, error);
  const PulActionClass *class =
      words ? pul_action_class_find (words->len && words->pdata[0] ? words->pdata[0] : "", error)
            : NULL;
  if (!class)
    return NULL;

  g_autoptr (PulAction) self = g_new0 (PulAction, 1);
  self->id = class - pul_action_classes;
  arrange (class, words, text);
  if (pul_action_class_is_opener (class))
    take_assignments (self, words);

  g_autofree char *curves =
      self->id == PUL_ACTION_ASTREND && words->len > 1 ? cut (words->pdata[1], '#') : NULL;
  if (curves)
    self->parameters = pul_split_words (curves, "#", NULL);
  return parse_arguments (self, words, project, error) && parse_list (self, project, error)
                 && (self->id != PUL_ACTION_TRANSFER || check_transfer (self, error))
                 && (self->id != PUL_ACTION_ASBASE || check_asbase (self, project, error))
             ? g_steal_pointer (&self)
             : NULL;
}

void
pul_action_free (PulAction *self)
{
  for (int i = 0; i < PUL_MAX_ACTION_PARAMETERS; i++)
    {
      g_free (self->arguments[i].text);
      pul_value_clear (&self->arguments[i].value);
    }
  g_strfreev (self->parameters);
  g_free (self->exchange);
  g_free (self);
}

char *
pul_action_find_question (const char *text)
{
  g_autoptr (GPtrArray) words = pul_action_list_words (text);

  return words && words->len > 1 && words->pdata[0]
                 && pul_action_class_find (words->pdata[0], NULL)
                        == &pul_action_classes[PUL_ACTION_ASK]
             ? g_strdup (words->pdata[1])
             : NULL;
}
