/* The table of actions. */

#include "runtime/actions/action.h"

#include "runtime/recipes/command.h"

const char *const pul_open_mode_names[] = { "exchange",         "replace", "group_exchange",
                                            "reduced_exchange", "new",     "dialog",
                                            "temporary",        NULL };
static const char *const operations[] = { "add", "delete", NULL };
static const char *const views[] = { "active", "history", "analysis", "exclusions", NULL };
static const char *const scopes[] = { "current", "all", NULL };
static const char *const table_modes[] = { "open", "exchange", "close", "edit", NULL };
static const char *const trend_modes[] = { "show_chart", "print_chart", NULL };
static const char *const areas[] = { "window", "screen", NULL };
static const char *const pages[] = { "messages", "links", "variables", "printouts", NULL };
static const char *const audit_windows[] = { "browser", "console", "config", NULL };
static const char *const audit_pages[] = { "login", "note", "notes", NULL };
static const char *const recordings[] = { "record", "stop", "replay", NULL };

#define PLACE                                                                                      \
  { N_ ("x"), PUL_PARAMETER_INTEGER }, { N_ ("y"), PUL_PARAMETER_INTEGER }
#define MONITOR                                                                                    \
  {                                                                                                \
    N_ ("monitor"), PUL_PARAMETER_INTEGER                                                          \
  }

const PulActionClass pul_action_classes[PUL_N_ACTIONS] = {
  [PUL_ACTION_ACKNOWLEDGE_ALARMS] = { "ACKNOWLEDGE_ALARMS",
                                      "ACK",
                                      N_ ("Acknowledges one alarm, or all that are listed."),
                                      0,
                                      { { N_ ("number"), PUL_PARAMETER_ALARM } } },
  [PUL_ACTION_ACTION_SET] = { "ACTION_SET",
                              "AC",
                              N_ ("Runs a set of actions, with a text in place of each %s."),
                              1,
                              { { N_ ("name"), PUL_PARAMETER_ACTION_SET }, { N_ ("text") } } },
  [PUL_ACTION_ASAUDIT] = { "ASAUDIT",
                           "ASW",
                           N_ ("Opens the audit trail, the operators' notes, or the users."),
                           0,
                           { { N_ ("window"), PUL_PARAMETER_SYMBOL, audit_windows },
                             { N_ ("view"), PUL_PARAMETER_SYMBOL, audit_pages },
                             { N_ ("mask") } } },
  [PUL_ACTION_ASBASE] = { "ASBASE",
                          "ASB",
                          N_ ("Shows, loads, prints and edits recipes and registrations, as in "
                              "LOAD group\\set\\recipe."),
                          1,
                          { { N_ ("operation"), PUL_PARAMETER_SYMBOL, pul_recipe_operation_names },
                            { N_ ("parameters") } } },
  [PUL_ACTION_ASK] = { "ASK",
                       "ASK",
                       N_ ("Asks a question; No ends the set of actions."),
                       1,
                       { { N_ ("text"), PUL_PARAMETER_SENTENCE } } },
  [PUL_ACTION_ASTREND] = { "ASTREND",
                           "AST",
                           N_ ("Shows or prints a saved trend."),
                           0,
                           { { N_ ("name"), PUL_PARAMETER_TREND },
                             PLACE,
                             MONITOR,
                             { N_ ("folder") },
                             { N_ ("variable base") },
                             { N_ ("start") },
                             { N_ ("mode"), PUL_PARAMETER_SYMBOL, trend_modes },
                             { N_ ("title") },
                             { N_ ("header") },
                             { N_ ("footer") } } },
  [PUL_ACTION_BACK] = { "BACK", "BA", N_ ("Returns to the masks that were open before.") },
  [PUL_ACTION_CHANGE_BITS] = { "CHANGE_BITS",
                               "CHA",
                               N_ ("Inverts the bits of a hexadecimal mask."),
                               2,
                               { { N_ ("variable"), PUL_PARAMETER_TARGET },
                                 { N_ ("bits"), PUL_PARAMETER_HEX } } },
  [PUL_ACTION_CHART_TOOLBAR] = { "CHART_TOOLBAR", "CHART",
                                 N_ ("Opens the toolbar of the chart on the current mask.") },
  [PUL_ACTION_CLEAR_SOUND] = { "CLEAR_SOUND", "CLE", N_ ("Silences the alarms that sound now.") },
  [PUL_ACTION_CLOSE_MASK] = { "CLOSE_MASK",
                              "CLO",
                              N_ ("Closes the current mask, or those that fit a name with * and "
                                  "?."),
                              0,
                              { { N_ ("name") }, MONITOR } },
  [PUL_ACTION_CURSOR] = { "CURSOR",
                          "CUR",
                          N_ ("Points at a place, for a presentation."),
                          2,
                          { PLACE } },
  [PUL_ACTION_DEMO] = { "DEMO",
                        "DEM",
                        N_ ("Records a demonstration, ends it, or plays it over and over."),
                        1,
                        { { N_ ("operation"), PUL_PARAMETER_SYMBOL, recordings } } },
  [PUL_ACTION_DESIGNER] = { "DESIGNER", "DES",
                            N_ ("Switches to the designer, if its lock allows.") },
  [PUL_ACTION_DISPLAY_FILE] = { "DISPLAY_FILE",
                                "DIS",
                                N_ ("Shows a text file or a picture."),
                                1,
                                { { N_ ("file"), PUL_PARAMETER_FILE } } },
  [PUL_ACTION_DRAW_TREND] = { "DRAW_TREND",
                              "DR",
                              N_ ("Shows a trend of these variables."),
                              0,
                              { { N_ ("variables"), PUL_PARAMETER_VARIABLES } } },
  [PUL_ACTION_EXCLUDE] = { "EXCLUDE",
                           "EXC",
                           N_ ("Takes an alarm, or a named set of them, out of service or back."),
                           2,
                           { { N_ ("operation"), PUL_PARAMETER_SYMBOL, operations },
                             { N_ ("alarms"), PUL_PARAMETER_ALARM_SET } } },
  [PUL_ACTION_EXIT] = { "EXIT",
                        "EX",
                        N_ ("Stops the station, if the exit lock or its own allows."),
                        0,
                        { { N_ ("lock"), PUL_PARAMETER_GUARD } } },
  [PUL_ACTION_FILE_PRINT] = { "FILE_PRINT",
                              "FIL",
                              N_ ("Prints a text file or a picture."),
                              1,
                              { { N_ ("file"), PUL_PARAMETER_FILE } } },
  [PUL_ACTION_FORWARD] = { "FORWARD", "FO", N_ ("Undoes BACK.") },
  [PUL_ACTION_GET_PASSWORD] = { "GET_PASSWORD",
                                "GET",
                                N_ ("Lets a set of actions go on only with a level, or a password "
                                    "of its own."),
                                1,
                                { { N_ ("lock"), PUL_PARAMETER_GUARD } } },
  [PUL_ACTION_HIDE_ALL] = { "HIDE_ALL", "HIDE", N_ ("Minimises the windows, except in a kiosk.") },
  [PUL_ACTION_LANGUAGE] = { "LANGUAGE",
                            "LAN",
                            N_ ("Switches the application's language, or offers a choice."),
                            0,
                            { { N_ ("code"), PUL_PARAMETER_LANGUAGE } } },
  [PUL_ACTION_LOGOFF] = { "LOGOFF", "LOGOF",
                          N_ ("Logs the user off, or ends a password's validity.") },
  [PUL_ACTION_LOGON] = { "LOGON", "LOG", N_ ("Asks who is at the station.") },
  [PUL_ACTION_MACRO] = { "MACRO",
                         "MAC",
                         N_ ("Plays a recorded demonstration once."),
                         1,
                         { { N_ ("name"), PUL_PARAMETER_DEMO } } },
  [PUL_ACTION_MENU] = { "MENU",
                        "ME",
                        N_ ("Shows a menu."),
                        1,
                        { { N_ ("name"), PUL_PARAMETER_MENU }, PLACE } },
  [PUL_ACTION_NEW_TIME] = { "NEW_TIME", "NEW",
                            N_ ("Opens the window that sets the computer's clock.") },
  [PUL_ACTION_NOTHING] = { "NOTHING", "NO",
                           N_ ("Does nothing, and so keeps a key from the other masks.") },
  [PUL_ACTION_OPEN_MASK] = { "OPEN_MASK",
                             "OP",
                             N_ ("Opens a mask."),
                             1,
                             { { N_ ("name"), PUL_PARAMETER_MASK },
                               { N_ ("mode"), PUL_PARAMETER_SYMBOL, pul_open_mode_names },
                               PLACE,
                               MONITOR } },
  [PUL_ACTION_PANEL] = { "PANEL",
                         "PAN",
                         N_ ("Opens the control panel."),
                         0,
                         { { N_ ("view"), PUL_PARAMETER_SYMBOL, pages } } },
  [PUL_ACTION_PASSWORDS] = { "PASSWORDS", "PAS", N_ ("Opens the window of users and passwords.") },
  [PUL_ACTION_PAUSE] = { "PAUSE",
                         "PAU",
                         N_ ("Holds a set of actions for a time, or else until a key or a click."),
                         0,
                         { { N_ ("duration"), PUL_PARAMETER_DURATION } } },
  [PUL_ACTION_PERFORM_INPUT] = { "PERFORM_INPUT",
                                 "PE",
                                 N_ ("Sends the controls that wait for confirmation."),
                                 0,
                                 { { N_ ("scope"), PUL_PARAMETER_SYMBOL, scopes } } },
  [PUL_ACTION_PIN_NOTE] = { "PIN_NOTE",
                            "PIN",
                            N_ ("Asks for a note, and pins it to the current mask."),
                            0,
                            { PLACE } },
  [PUL_ACTION_PLAY] = { "PLAY",
                        "PL",
                        N_ ("Plays a sound file; without one, stops it."),
                        0,
                        { { N_ ("file"), PUL_PARAMETER_SOUND } } },
  [PUL_ACTION_RUN] = { "RUN",
                       "RUN",
                       N_ ("Starts a program, without a shell."),
                       1,
                       { { N_ ("command"), PUL_PARAMETER_COMMAND } } },
  [PUL_ACTION_SCREEN_PRINT] = { "SCREEN_PRINT",
                                "SCRE",
                                N_ ("Prints the current mask or the whole screen."),
                                0,
                                { { N_ ("area"), PUL_PARAMETER_SYMBOL, areas },
                                  { N_ ("printer") } } },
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
  [PUL_ACTION_SET_CHART] = { "SET_CHART",
                             "SET_C",
                             N_ ("Starts the charts of the current mask at the time in a "
                                 "variable."),
                             1,
                             { { N_ ("variable"), PUL_PARAMETER_SOURCE } } },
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
                           { { N_ ("groups"), PUL_PARAMETER_GROUPS } } },
  [PUL_ACTION_TABLE] = { "TABLE",
                         "TAB",
                         N_ ("Opens or closes a table of variables."),
                         1,
                         { { N_ ("name"), PUL_PARAMETER_TABLE },
                           { N_ ("mode"), PUL_PARAMETER_SYMBOL, table_modes },
                           PLACE,
                           MONITOR,
                           { N_ ("attribute") },
                           { N_ ("value") } } },
  [PUL_ACTION_TRANSFER] = { "TRANSFER",
                            "TRA",
                            N_ ("Writes one variable's value, if it is good, to another."),
                            2,
                            { { N_ ("source"), PUL_PARAMETER_SOURCE },
                              { N_ ("variable"), PUL_PARAMETER_TARGET },
                              { N_ ("notice"), PUL_PARAMETER_INTEGER } } },
  [PUL_ACTION_VARIABLE_DESCRIPTION] = { "VARIABLE_DESCRIPTION",
                                        "VAR",
                                        N_ ("Shows what the variable base says of a variable."),
                                        1,
                                        { { N_ ("variable"), PUL_PARAMETER_SOURCE },
                                          { N_ ("attributes"), PUL_PARAMETER_WORDS } } },
};

/* Actions of asix that are known, but not carried out. */
static const struct
{
  const char *name;
  const char *abbreviation;
  gboolean needs_network;
} missing[] = {
  { "CONNECT_ALARMS", "CON", TRUE },
  { "HISTORY_READ", "HIST", TRUE },
  { "SERVER_FILTER", "SER", TRUE },
  { "SWITCH_ALARM_RESOURCE", "SWI", TRUE },
  { "SYNCHRONIZE_ARCHIVE", "SYN", TRUE },
  { "ASREPORT", "ASR" },
  { "DIALOGS", "DIA" },
  { "MAKE_REPORT", "MAK" },

  { "PRINT_REPORT", "PRI" },
  { "REPORTS", "REP" },
  { "SCRIPT", "SCR" },
  { "SHOW_REPORT", "SHO" },
};

static gboolean
stands_for (const char *word, const char *name, const char *abbreviation)
{
  return g_ascii_strcasecmp (word, abbreviation) == 0
         || (strlen (word) >= strlen (abbreviation)
             && g_ascii_strncasecmp (name, word, strlen (word)) == 0);
}

const PulActionClass *
pul_action_class_find (const char *name, GError **error)
{
  for (PulActionId id = 0; id < PUL_N_ACTIONS; id++)
    if (stands_for (name, pul_action_classes[id].name, pul_action_classes[id].abbreviation))
      return &pul_action_classes[id];

  for (gsize i = 0; i < G_N_ELEMENTS (missing); i++)
    if (stands_for (name, missing[i].name, missing[i].abbreviation))
      {
        pul_set_error (error,
                       missing[i].needs_network
                           ? _ ("%s is not available: it needs a network of stations")
                           : _ ("%s is not available in this version"),
                       missing[i].name);
        return NULL;
      }
  pul_set_error (error, _ ("unknown action “%s”"), name);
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
