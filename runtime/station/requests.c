#include "runtime/station/requests.h"

#include "runtime/alarms/wordings.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"
#include "runtime/recipes/orders.h"
#include "runtime/security/password.h"

typedef struct
{
  PulStation *station;
  char **arguments;
  PulAnswerFunc answer;
  gpointer data;
  PulActor actor;
} Request;

/* One that waits for its credentials to be checked. */
typedef struct
{
  Request request;
  GStrv words;
} Login;

/* The words of the request "as", which another request follows. */
enum
{
  AS_USER = 1,
  AS_PASSWORD,
  AS_WITNESS,
  AS_WITNESS_PASSWORD,
  AS_REASON,
  AS_REQUEST
};

static void
on_done (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autofree Request *request = data;
  g_autoptr (GError) error = NULL;
  pul_station_finish (result, &error);
  request->answer ("", error, request->data);
}

static gboolean
serve_get (const Request *request, GError **error)
{
  g_autoptr (GString) table = g_string_new ("name,value,quality,status,time\n");

  for (char **name = request->arguments; *name; name++)
    {
      const PulVariable *variable =
          pul_variable_base_find (request->station->project->variables, *name, error);
      if (!variable)
        return FALSE;

      g_auto (PulSample) sample = { 0 };
      pul_live_table_read (request->station->live, variable->id, &sample);
      g_autofree char *value = pul_value_to_string (&sample.value);
      g_autofree char *time = sample.time ? pul_time_to_iso (sample.time) : g_strdup ("");
      pul_csv_append (table, variable->name, TRUE);
      g_string_append_c (table, ',');
      pul_csv_append (table, value, sample.value.kind == PUL_KIND_TEXT);
      g_string_append_printf (table, ",%s,0x%02X,%s\n",
                              pul_quality_names[pul_status_quality (sample.status)], sample.status,
                              time);
    }
  request->answer (table->str, NULL, request->data);
  return TRUE;
}

/* After the variable and its value may come a time and a quality, each perhaps empty. */
static gboolean
read_stamp (const Request *request, PulWrite *write, GError **error)
{
  static const guint32 statuses[] = { PUL_STATUS_BAD, PUL_STATUS_UNCERTAIN, PUL_STATUS_GOOD };
  const char *time = request->arguments[2];
  const char *quality = time ? request->arguments[3] : NULL;
  int named = PUL_QUALITY_GOOD;
  guint64 word;

  write->stamped = !pul_is_empty (time) || !pul_is_empty (quality);
  if (!pul_is_empty (quality) && g_str_has_prefix (quality, "0x")
      && pul_parse_hex (quality, &word, NULL) && word <= G_MAXUINT16)
    write->status = (guint32) word;
  else if (pul_is_empty (quality) || pul_parse_choice (quality, pul_quality_names, &named, error))
    write->status = statuses[named];
  else
    return FALSE;
  return pul_is_empty (time)
         || pul_parse_time (time, request->station->project->zone,
                            pul_clock_wall (request->station->clock), &write->time, error);
}

static gboolean
serve_set (const Request *request, GError **error)
{
  const PulVariable *variable =
      pul_variable_base_find (request->station->project->variables, request->arguments[0], error);
  g_auto (PulValue) value = { 0 };
  if (!variable || !pul_variable_parse_value (variable, request->arguments[1], &value, error))
    return FALSE;

  PulWrite write = { .variable = variable->id, .value = value };

  if (!read_stamp (request, &write, error))
    return FALSE;
  pul_station_write (request->station, &write, &request->actor, NULL, on_done,
                     g_memdup2 (request, sizeof *request));
  return TRUE;
}

char *
pul_alarms_to_csv (const GArray *alarms, const PulCriteria *criteria)
{
  g_auto (PulCriteria) wanted = { 0 };
  GString *table = g_string_new ("number,type,state,start,text\n");

  pul_criteria_copy (&wanted, criteria);
  if (!wanted.states)
    pul_criteria_set (&wanted, PUL_CRITERION_STATUS,
                      "unacknowledged acknowledged returned shelved excluded suppressed", NULL);
  for (guint i = 0; i < alarms->len; i++)
    {
      const PulAlarm *alarm = &g_array_index (alarms, PulAlarm, i);
      if (alarm->state == PUL_ALARM_NORMAL || !pul_criteria_take_alarm (&wanted, alarm))
        continue;

      g_autofree char *start = pul_time_to_iso (alarm->start);
      g_autofree char *text = pul_alarm_translate (alarm, criteria->language);
      g_string_append_printf (table, "%u,%s,%s,%s,", alarm->definition->number,
                              pul_alarm_type_names[alarm->definition->type],
                              pul_alarm_state_names[alarm->state], start);
      pul_csv_append (table, text, TRUE);
      g_string_append_c (table, '\n');
    }
  return g_string_free (table, FALSE);
}

static gboolean
serve_alarms (const Request *request, GError **error)
{
  g_autoptr (GArray) alarms = pul_station_list_alarms (request->station);
  g_auto (PulCriteria) criteria = { 0 };

  if (request->arguments[0] && !pul_criteria_parse (&criteria, request->arguments[0], error))
    return FALSE;

  criteria.language =
      request->arguments[0]
          ? pul_languages_get (request->station->project->languages, request->arguments[1])->code
          : NULL;
  g_autofree char *table = pul_alarms_to_csv (alarms, &criteria);
  request->answer (table, NULL, request->data);
  return TRUE;
}

/* Its kind, an alarm's number or a set's name, a duration and a note. */
static gboolean
serve_order (const Request *request, GError **error)
{

  PulAlarmOrder order = { .note = request->arguments[3] };

  int kind;

  if (!pul_parse_choice (request->arguments[0], pul_order_names, &kind, error)
      || !pul_parse_duration (request->arguments[2], &order.duration_us, error))
    return FALSE;

  g_autoptr (GArray) occurrences =
      pul_alarm_set_find (pul_station_get_set_folders (request->station), request->arguments[1],
                          request->station->project->alarms, error);
  order.kind = kind;
  if (occurrences)
    pul_station_order_alarms (request->station, &order, (PulOccurrence *) occurrences->data,
                              occurrences->len, &request->actor, NULL, on_done,
                              g_memdup2 (request, sizeof *request));
  return occurrences != NULL;
}

typedef struct
{
  Request request;
  const PulRecipeTable *table;
} Loading;

static void
on_loaded (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autofree Loading *self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) records = pul_station_order_recipes_finish (result, &error);
  const PulRecipeRecord *load = records ? records->pdata[0] : NULL;
  g_autoptr (GString) answer = g_string_new (
      load && load->status != PUL_LOAD_DONE ? _ (pul_recipe_status_labels[load->status]) : "");

  if (load && load->status == PUL_LOAD_REFUSED)
    g_string_append_printf (answer, ": %s", load->note);
  g_strdelimit (answer->str, "\n", ' ');
  if (load)
    pul_recipe_load_append_rows (load, self->table, "",
                                 g_string_append (answer, "\n" PUL_LOAD_HEADER "\n"));
  self->request.answer (answer->str, error, self->request.data);
  pul_station_unref (self->request.station);
}

/* A group, a variable set and a recipe. The answer is a line on what went wrong, and a table. */
static gboolean
serve_recipe (const Request *request, GError **error)
{
  PulRecipeOrder order = { PUL_RECIPE_ORDER_LOAD,
                           pul_recipe_book_find_with (request->station->project->recipes,
                                                      request->arguments[0], PUL_RECORDS_RECIPES,
                                                      error),
                           request->actor, .name = request->arguments[2] };

  if (!order.table
      || !(order.set =
               pul_recipe_table_find_set (order.table, request->arguments[1], FALSE, error)))
    return FALSE;
  pul_station_order_recipes (pul_station_ref (request->station), &order, NULL, on_loaded,
                             g_memdup2 (&(Loading){ *request, order.table }, sizeof (Loading)));
  return TRUE;
}

static const struct
{
  const char *name;
  guint min_arguments;
  gboolean (*serve) (const Request *request, GError **error);
} requests[] = {
  { "get", 1, serve_get },     { "set", 2, serve_set },       { "alarms", 0, serve_alarms },
  { "order", 4, serve_order }, { "recipe", 3, serve_recipe },
};

static gboolean
dispatch (const Request *request, char **words, GError **error)
{
  g_assert (*words);
  for (gsize i = 0; i < G_N_ELEMENTS (requests); i++)
    if (strcmp (words[0], requests[i].name) == 0
        && g_strv_length (words) > requests[i].min_arguments)
      return requests[i].serve (request, error);
  return pul_fail (error, _ ("the running station does not know the request “%s”"), words[0]);
}

static void
finish_login (Login *self, GError *taken)
{
  g_autoptr (GError) error = taken;

  self->request.arguments = self->words + AS_REQUEST + 1;
  if (error || !dispatch (&self->request, self->words + AS_REQUEST, &error))
    self->request.answer (NULL, error, self->request.data);
  for (char **word = self->words; *word; word++)
    pul_password_free (*word);
  pul_station_unref (self->request.station);
  g_free (self->words);
  g_free (self);
}

static void
on_signed (GObject *unused, GAsyncResult *result, gpointer data)
{
  Login *self = data;
  GError *error = NULL;
  g_autoptr (GArray) users = pul_station_ask_accounts_finish (result, &error);

  if (users)
    {
      self->request.actor.witness = g_array_index (users, PulUser, 0).id;
      self->request.actor.witness_level = g_array_index (users, PulUser, 0).level;
    }
  finish_login (self, error);
}

static void
ask_witness (Login *self)
{
  if (*self->words[AS_WITNESS])
    pul_station_ask_accounts (self->request.station,
                              &(PulAccountRequest){ PUL_ACCOUNT_SIGN,
                                                    self->request.actor,
                                                    { self->words[AS_WITNESS] },
                                                    self->words[AS_WITNESS_PASSWORD] },
                              NULL, on_signed, self);
  else
    finish_login (self, NULL);
}

static void
on_logged_on (GObject *unused, GAsyncResult *result, gpointer data)
{
  Login *self = data;
  GError *error = NULL;
  g_autoptr (GArray) users = pul_station_ask_accounts_finish (result, &error);

  if (!users)
    {
      finish_login (self, error);
      return;
    }
  if (!pul_user_is_level (&g_array_index (users, PulUser, 0)))
    self->request.actor.user = g_array_index (users, PulUser, 0).id;
  self->request.actor.level = g_array_index (users, PulUser, 0).level;
  ask_witness (self);
}

static void
log_on (const Request *request, char **words)
{
  Login *self = g_memdup2 (&(Login){ *request, g_strdupv (words) }, sizeof (Login));

  pul_station_ref (request->station);
  self->request.actor.reason = *words[AS_REASON] ? g_intern_string (words[AS_REASON]) : NULL;
  if (*words[AS_USER] || *words[AS_PASSWORD])
    pul_station_ask_accounts (
        request->station,
        &(PulAccountRequest){
            PUL_ACCOUNT_LOG_ON, request->actor, { words[AS_USER] }, words[AS_PASSWORD] },
        NULL, on_logged_on, self);
  else
    ask_witness (self);
}

void
pul_request_serve (PulStation *station, char **words, PulAnswerFunc answer, gpointer data)
{
  Request request = { station, words + 1, answer, data, { g_get_user_name (), "command line" } };
  g_autoptr (GError) error = NULL;

  for (char **word = words; *word && !error; word++)
    if (!g_utf8_validate (*word, -1, NULL))
      pul_set_error (&error, _ ("this is not text in the encoding %s"), "UTF-8");

  if (!error && g_strcmp0 (words[0], "as") == 0 && g_strv_length (words) > AS_REQUEST)
    log_on (&request, words);
  else if (error || !dispatch (&request, words, &error))
    answer (NULL, error, data);
}
