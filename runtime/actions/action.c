#include "runtime/actions/action.h"

#include "runtime/alarms/criteria.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

const char *const pul_open_mode_names[] = { "exchange",         "replace", "group_exchange",
                                            "reduced_exchange", "new",     "dialog",
                                            "temporary",        NULL };
static const char *const operations[] = { "add", "delete", NULL };
static const char *const views[] = { "active", "history", "analysis", "exclusions", NULL };
static const char *const scopes[] = { "current", "all", NULL };

const PulActionClass pul_action_classes[PUL_N_ACTIONS] = {
  [PUL_ACTION_ACKNOWLEDGE_ALARMS] = { "ACKNOWLEDGE_ALARMS",
                                      "ACK",
                                      N_ ("Acknowledges one alarm, or all that are listed."),
                                      0,
                                      { { N_ ("number"), PUL_PARAMETER_ALARM } } },
  [PUL_ACTION_CHANGE_BITS] = { "CHANGE_BITS",
                               "CHA",
                               N_ ("Inverts the bits of a hexadecimal mask."),
                               2,
                               { { N_ ("variable"), PUL_PARAMETER_TARGET },
                                 { N_ ("bits"), PUL_PARAMETER_HEX } } },
  [PUL_ACTION_CLOSE_MASK] = { "CLOSE_MASK",
                              "CLO",
                              N_ ("Closes the current mask, or those that fit a name with * and "
                                  "?."),
                              0,
                              { { N_ ("name"), PUL_PARAMETER_TEXT } } },
  [PUL_ACTION_CLEAR_SOUND] = { "CLEAR_SOUND",
                               "CLE",
                               N_ ("Silences the alarms that sound now."),
                               0,
                               { { 0 } } },
  [PUL_ACTION_EXCLUDE] = { "EXCLUDE",
                           "EXC",
                           N_ ("Takes an alarm, or a named set of them, out of service or back."),
                           2,
                           { { N_ ("operation"), PUL_PARAMETER_SYMBOL, operations },
                             { N_ ("alarms"), PUL_PARAMETER_ALARM_SET } } },
  [PUL_ACTION_SHELVE] = { "SHELVE",
                          "SHE",
                          N_ ("Puts an alarm aside for a time; 0 brings it back."),
                          2,
                          { { N_ ("number"), PUL_PARAMETER_ALARM },
                            { N_ ("duration"), PUL_PARAMETER_DURATION } } },
  [PUL_ACTION_SHOW_ALARMS] = { "SHOW_ALARMS",
                               "SHOW_A",
                               N_ ("Opens the window of alarms, perhaps with a saved selection."),
                               0,
                               { { N_ ("view"), PUL_PARAMETER_SYMBOL, views },
                                 { N_ ("selection"), PUL_PARAMETER_SELECTION } } },
  [PUL_ACTION_SIGNALS] = { "SIGNALS",
                           "SIG",
                           N_ ("Lets only the alarms of these groups sound; without any, all."),
                           0,
                           { { N_ ("groups"), PUL_PARAMETER_TEXT } } },
  [PUL_ACTION_EXIT] = { "EXIT", "EX", N_ ("Stops the station."), 0, { { 0 } } },
  [PUL_ACTION_MENU] = { "MENU",
                        "ME",
                        N_ ("Shows a menu."),
                        1,
                        { { N_ ("name"), PUL_PARAMETER_MENU },
                          { N_ ("x"), PUL_PARAMETER_INTEGER },
                          { N_ ("y"), PUL_PARAMETER_INTEGER } } },
  [PUL_ACTION_NOTHING] = { "NOTHING",
                           "NO",
                           N_ ("Does nothing, and so keeps a key from the other masks."),
                           0,
                           { { 0 } } },
  [PUL_ACTION_OPEN_MASK] = { "OPEN_MASK",
                             "OP",
                             N_ ("Opens a mask."),
                             1,
                             { { N_ ("name"), PUL_PARAMETER_MASK },
                               { N_ ("mode"), PUL_PARAMETER_SYMBOL, pul_open_mode_names },
                               { N_ ("x"), PUL_PARAMETER_INTEGER },
                               { N_ ("y"), PUL_PARAMETER_INTEGER } } },
  [PUL_ACTION_PERFORM_INPUT] = { "PERFORM_INPUT",
                                 "PE",
                                 N_ ("Sends the controls that wait for confirmation."),
                                 0,
                                 { { N_ ("scope"), PUL_PARAMETER_SYMBOL, scopes } } },
  [PUL_ACTION_SEND_VALUE] = { "SEND_VALUE",
                              "SEN",
                              N_ ("Writes a value."),
                              2,
                              { { N_ ("variable"), PUL_PARAMETER_TARGET },
                                { N_ ("value"), PUL_PARAMETER_VALUE } } },
  [PUL_ACTION_SET_BITS] = { "SET_BITS",
                            "SET",
                            N_ ("Writes a hexadecimal value to the bits of a mask, or to the whole "
                                "word."),
                            2,
                            { { N_ ("variable"), PUL_PARAMETER_TARGET },
                              { N_ ("value"), PUL_PARAMETER_HEX },
                              { N_ ("bits"), PUL_PARAMETER_HEX } } },
};

static gboolean
starts_with (const char *word, const char *start)
{
  return g_ascii_strncasecmp (word, start, strlen (start)) == 0;
}

const PulActionClass *
pul_action_class_find (const char *name)
{
  for (PulActionId id = 0; id < PUL_N_ACTIONS; id++)
    if (starts_with (name, pul_action_classes[id].abbreviation)
        && starts_with (pul_action_classes[id].name, name))
      return &pul_action_classes[id];
  return NULL;
}

char *
pul_action_class_get_usage (const PulActionClass *self)
{
  GString *usage = g_string_new (self->name);
  for (guint i = 0; i < PUL_MAX_ACTION_PARAMETERS && self->parameters[i].name; i++)
    g_string_append_printf (usage, i < self->required ? " %s" : " [%s]", self->parameters[i].name);
  return g_string_free (usage, FALSE);
}

/* A symbol may be cut short as long as it fits only one. */
static gboolean
parse_symbol (const char *word, const char *const *symbols, int *index, GError **error)
{
  guint fitting = 0;
  for (int i = 0; symbols[i]; i++)
    if (starts_with (symbols[i], word))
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
      if (!parse_symbol (text, parameter->symbols, &index, error))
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
    case PUL_PARAMETER_VALUE:
      return pul_variable_parse_value (argument[-1].variable, text, &argument->value, error);
    default:
      return TRUE;
    }
}

/* Like pul_split_words, but two commas in a row leave a parameter out, as NULL. */
GPtrArray *
pul_action_split (const char *text, GError **error)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new_with_free_func (g_free);
  gboolean quoted = FALSE;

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
        return g_steal_pointer (&words);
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

static GStrv
take_template_parameters (PulActionId id, GPtrArray *words)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  for (guint i = 2; id == PUL_ACTION_OPEN_MASK && i < words->len; i++)
    if (words->pdata[i] && strchr (words->pdata[i], '='))
      {
        g_strv_builder_add (builder, words->pdata[i]);
        g_ptr_array_remove_index (words, i--);
      }
  return g_strv_builder_end (builder);
}

/* There may be any number of them, also together in quotation marks. */
static gboolean
take_groups (PulAction *self, const GPtrArray *words, const PulProject *project, GError **error)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 1; i < words->len; i++)
    g_string_append_printf (list, " %s", words->pdata[i] ? (char *) words->pdata[i] : "");
  self->parameters = pul_split_words (list->str, " ,;", error);
  for (char **group = self->parameters; group && *group; group++)
    if (!g_hash_table_contains (project->alarms->groups, *group))
      return pul_fail (error, _ ("the group “%s” is not defined"), *group);
  return self->parameters != NULL;
}

PulAction *
pul_action_parse (const char *text, const PulProject *project, GError **error)
{
  g_autoptr (GPtrArray) words = pul_action_split (text, error);
  if (!words)
    return NULL;

  const char *name = words->len && words->pdata[0] ? words->pdata[0] : "";
  const PulActionClass *class = pul_action_class_find (name);
  if (!class)
    {
      pul_set_error (error, _ ("unknown action “%s”"), name);
      return NULL;
    }

  g_autoptr (PulAction) self = g_new0 (PulAction, 1);
  self->id = class - pul_action_classes;
  if (self->id == PUL_ACTION_SIGNALS)
    return take_groups (self, words, project, error) ? g_steal_pointer (&self) : NULL;
  self->parameters = take_template_parameters (self->id, words);
  return parse_arguments (self, words, project, error) ? g_steal_pointer (&self) : NULL;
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
  g_free (self);
}
