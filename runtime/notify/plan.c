#include "runtime/notify/plan.h"

#include "runtime/base/text.h"

#define NOBODY "nobody"

typedef struct
{
  PulNotifyPlan *plan;
  const char *folder;
  const PulAlarmBase *alarms;
  PulProblems *problems;
} Reader;

static void
clear_duty (gpointer duty)
{
  g_ptr_array_unref (((PulDuty *) duty)->who);
}

static void
free_recipient (gpointer data)
{
  PulRecipient *self = data;

  g_ptr_array_unref (self->contacts);
  g_ptr_array_unref (self->members);
  g_array_unref (self->duties);
  g_free (self);
}

static void
free_rule (gpointer data)
{
  PulNotifyRule *self = data;

  pul_criteria_clear (&self->criteria);
  g_ptr_array_unref (self->to);
  g_free (self);
}

PulNotifyPlan *
pul_notify_plan_new (void)
{
  PulNotifyPlan *self = g_new0 (PulNotifyPlan, 1);

  self->routes = g_ptr_array_new_with_free_func (g_free);
  self->recipients = g_ptr_array_new_with_free_func (free_recipient);
  self->rules = g_ptr_array_new_with_free_func (free_rule);
  return self;
}

void
pul_notify_plan_free (PulNotifyPlan *self)
{
  g_ptr_array_unref (self->rules);
  g_ptr_array_unref (self->recipients);
  g_ptr_array_unref (self->routes);
  g_free (self);
}

const PulRecipient *
pul_notify_plan_find (const PulNotifyPlan *self, const char *name, GError **error)
{
  for (guint i = 0; i < self->recipients->len; i++)
    if (pul_name_equal (((PulRecipient *) self->recipients->pdata[i])->name, name))
      return self->recipients->pdata[i];
  pul_set_error (error, _ ("there is no person, group, schedule or webhook “%s”"), name);
  return NULL;
}

const PulContact *
pul_notify_plan_find_contact (const PulNotifyPlan *self, const char *name, const char *route)
{
  const PulRecipient *person = pul_notify_plan_find (self, name, NULL);

  for (guint i = 0; person && i < person->contacts->len; i++)
    if (pul_name_equal (((PulContact *) person->contacts->pdata[i])->route->name, route))
      return person->contacts->pdata[i];
  return NULL;
}

static void
add_all (const GPtrArray *recipients, GPtrArray *contacts)
{
  for (guint i = 0; i < recipients->len; i++)
    pul_recipient_resolve (recipients->pdata[i], NULL, 0, contacts);
}

gboolean
pul_recipient_resolve (const PulRecipient *self, GTimeZone *zone, gint64 time, GPtrArray *contacts)
{
  gboolean covered = self->kind != PUL_RECIPIENT_SCHEDULE;

  for (guint i = 0; i < self->contacts->len; i++)
    if (!g_ptr_array_find (contacts, self->contacts->pdata[i], NULL))
      g_ptr_array_add (contacts, self->contacts->pdata[i]);
  add_all (self->members, contacts);

  /* While a dated line holds, the weekly ones do not count. */
  for (int dated = TRUE; dated >= FALSE && !covered; dated--)
    for (guint i = 0; i < self->duties->len; i++)
      {
        const PulDuty *duty = &g_array_index (self->duties, PulDuty, i);
        if ((duty->times.first_date != 0) != dated
            || !pul_duty_times_hold (&duty->times, zone, time))
          continue;
        add_all (duty->who, contacts);
        covered = TRUE;
      }
  return covered;
}

char *
pul_recipient_list_names (const PulRecipient *self, GTimeZone *zone, gint64 time)
{
  g_autoptr (GPtrArray) contacts = g_ptr_array_new ();
  const char *last = NULL;

  if (!pul_recipient_resolve (self, zone, time, contacts))
    return NULL;

  GString *names = g_string_new (NULL);
  for (guint i = 0; i < contacts->len; i++)
    {
      const PulContact *contact = contacts->pdata[i];
      if (contact->name != last)
        g_string_append_printf (names, "%s%s", last ? ", " : "", contact->name);
      last = contact->name;
    }
  return g_string_free (names, FALSE);
}

static PulRecipient *
add_recipient (const Reader *reader, const PulXml *element, PulRecipientKind kind, const char *name)
{
  PulRecipient *self = g_new0 (PulRecipient, 1);

  if (name && pul_notify_plan_find (reader->plan, name, NULL))
    pul_problems_error (reader->problems, element->at, _ ("“%s” is defined twice"), name);
  else if (name && (strchr (name, ',') || pul_name_equal (name, NOBODY)))
    pul_problems_error (reader->problems, element->at, _ ("“%s” cannot be a name here"), name);
  *self = (PulRecipient){ kind, g_intern_string (name ? name : ""),
                          g_ptr_array_new_with_free_func (g_free), g_ptr_array_new (),
                          g_array_new (FALSE, FALSE, sizeof (PulDuty)) };
  g_array_set_clear_func (self->duties, clear_duty);
  g_ptr_array_add (reader->plan->recipients, self);
  return self;
}

static void
add_contact (PulRecipient *person, const PulRoute *route, const char *address)
{
  g_ptr_array_add (person->contacts,
                   g_memdup2 (&(PulContact){ person->name, route, address }, sizeof (PulContact)));
}

static const PulRoute *
find_route (const PulNotifyPlan *plan, const char *name)
{
  for (guint i = 0; i < plan->routes->len; i++)
    if (pul_name_equal (((PulRoute *) plan->routes->pdata[i])->name, name))
      return plan->routes->pdata[i];
  return NULL;
}

static void
read_route (const Reader *reader, PulXml *element)
{
  int kind = PUL_ROUTE_MAIL;

  pul_parse_choice (element->name, pul_route_kind_names, &kind, NULL);
  PulRoute *route = pul_route_read (element, kind, reader->folder, reader->problems);
  if (find_route (reader->plan, route->name))
    pul_problems_error (reader->problems, element->at, _ ("“%s” is defined twice"), route->name);
  else if (kind == PUL_ROUTE_WEBHOOK)
    add_contact (add_recipient (reader, element, PUL_RECIPIENT_PERSON, route->name), route, "");
  g_ptr_array_add (reader->plan->routes, route);
}

/* Unless the person names routes, each address goes by the first route of its kind. */
static void
read_person (const Reader *reader, PulXml *element)
{
  static const char *const attributes[] = { "mail", "phone" };
  PulRecipient *person = add_recipient (reader, element, PUL_RECIPIENT_PERSON,
                                        pul_xml_require (element, "name", reader->problems));
  const char *addresses[] = { pul_read_mail_address (element, "mail", reader->problems),
                              g_intern_string (pul_xml_get (element, "phone")) };
  const char *via = pul_xml_get (element, "via");
  g_auto (GStrv) names = g_strsplit (via ? via : "", ",", -1);

  if (addresses[PUL_ROUTE_SMS]
      && !g_regex_match_simple ("^\\+?[0-9]{3,20}$", addresses[PUL_ROUTE_SMS], 0, 0))
    pul_problems_error (reader->problems, element->at, _ ("expected %s"), "phone=\"+48123456789\"");
  if (!via && !addresses[0] && !addresses[1])
    pul_problems_error (reader->problems, element->at, _ ("a person needs “mail” or “phone”"));

  for (char **name = names; *name; name++)
    {
      const PulRoute *route = find_route (reader->plan, pul_trim (*name));
      if (!route || route->kind == PUL_ROUTE_WEBHOOK)
        pul_problems_error (reader->problems, element->at,
                            _ ("there is no mail server or SMS gateway “%s”"), *name);
      else if (pul_xml_require (element, attributes[route->kind], reader->problems)
               && !pul_notify_plan_find_contact (reader->plan, person->name, route->name))
        add_contact (person, route, addresses[route->kind]);
    }
  for (PulRouteKind kind = PUL_ROUTE_MAIL; !via && kind <= PUL_ROUTE_SMS; kind++)
    {
      const GPtrArray *routes = reader->plan->routes;
      guint i = 0;

      while (i < routes->len && ((PulRoute *) routes->pdata[i])->kind != kind)
        i++;
      if (addresses[kind] && i < routes->len)
        add_contact (person, routes->pdata[i], addresses[kind]);
      else if (addresses[kind])
        pul_problems_error (reader->problems, element->at, _ ("“%s” needs an element <%s>"),
                            attributes[kind], pul_route_kind_names[kind]);
    }
}

/* Only kinds up to @widest may be named, so that no list can contain itself. */
static void
read_names (const Reader *reader, PulXml *element, const char *attribute, PulRecipientKind widest,
            GPtrArray *found)
{
  const char *list = pul_xml_require (element, attribute, reader->problems);
  g_auto (GStrv) names = g_strsplit (list ? list : "", ",", -1);

  for (char **name = names; *name; name++)
    {
      g_autoptr (GError) error = NULL;
      const PulRecipient *recipient = pul_notify_plan_find (reader->plan, pul_trim (*name), &error);

      if (!recipient)
        pul_problems_take (reader->problems, element->at, &error);
      else if (recipient->kind > widest)
        pul_problems_error (reader->problems, element->at, _ ("<%s> cannot contain “%s”"),
                            element->name, *name);
      else
        g_ptr_array_add (found, (gpointer) recipient);
    }
}

static void
read_group (const Reader *reader, PulXml *element)
{
  PulRecipient *group = add_recipient (reader, element, PUL_RECIPIENT_GROUP,
                                       pul_xml_require (element, "name", reader->problems));

  read_names (reader, element, "members", PUL_RECIPIENT_PERSON, group->members);
}

static void
read_duty (const Reader *reader, PulXml *element)
{
  const char *name = pul_xml_require (element, "schedule", reader->problems);
  const char *who = pul_xml_get (element, "who");
  PulRecipient *schedule =
      name ? (PulRecipient *) pul_notify_plan_find (reader->plan, name, NULL) : NULL;
  PulDuty duty = { pul_duty_times_read (element, reader->problems), g_ptr_array_new () };

  if (!schedule || schedule->kind != PUL_RECIPIENT_SCHEDULE)
    schedule = add_recipient (reader, element, PUL_RECIPIENT_SCHEDULE, name);
  if (!who || !pul_name_equal (who, NOBODY))
    read_names (reader, element, "who", PUL_RECIPIENT_GROUP, duty.who);
  g_array_append_val (schedule->duties, duty);
}

static gboolean
takes_any_alarm (const PulCriteria *criteria, const PulAlarmBase *alarms)
{
  for (guint i = 0; i < alarms->definitions->len; i++)
    {
      const PulAlarmDefinition *alarm = alarms->definitions->pdata[i];
      if (pul_criteria_take_kind (criteria, alarm->number, alarm->type, alarm->group))
        return TRUE;
    }
  return alarms->incomplete;
}

static void
read_rule (const Reader *reader, PulXml *element)
{
  static const PulCriterion criteria[] = { PUL_CRITERION_TYPES, PUL_CRITERION_GROUPS,
                                           PUL_CRITERION_NUMBERS, PUL_CRITERION_TEXT };
  PulNotifyRule *rule = g_new0 (PulNotifyRule, 1);
  g_autoptr (GError) error = NULL;

  rule->to = g_ptr_array_new ();
  g_ptr_array_add (reader->plan->rules, rule);
  read_names (reader, element, "to", PUL_RECIPIENT_SCHEDULE, rule->to);
  for (gsize i = 0; i < G_N_ELEMENTS (criteria); i++)
    {
      const char *text = pul_xml_get (element, pul_criterion_names[criteria[i]]);
      if (text && !pul_criteria_set (&rule->criteria, criteria[i], text, &error))
        pul_problems_take (reader->problems, element->at, &error);
    }
  if (!takes_any_alarm (&rule->criteria, reader->alarms))
    pul_problems_warning (reader->problems, element->at, _ ("no alarm fits this rule"));

  const char *events = pul_xml_get (element, "events");
  g_auto (GStrv) words = g_strsplit_set (events ? events : "start", " ,", -1);
  for (char **word = words; *word; word++)
    {
      int kind;
      if (**word && pul_parse_choice (*word, pul_event_names, &kind, &error))
        rule->events |= 1U << kind;
      else if (error)
        pul_problems_take (reader->problems, element->at, &error);
    }
  rule->after_us =
      pul_xml_get_duration (element, "after", 0, 7 * G_TIME_SPAN_DAY, 0, reader->problems);
  if (rule->after_us && rule->events != 1U << PUL_EVENT_START)
    pul_problems_error (reader->problems, element->at, _ ("a rule with “after” takes no “events”"));
}

void
pul_notify_plan_read (PulNotifyPlan *self, PulXml *element, const char *folder,
                      const PulAlarmBase *alarms, PulProblems *problems)
{
  /* In the order in which they depend on each other. */
  static const struct
  {
    const char *name;
    void (*read) (const Reader *, PulXml *);
  } parts[] = { { "mail", read_route },    { "sms", read_route },   { "webhook", read_route },
                { "person", read_person }, { "group", read_group }, { "duty", read_duty },
                { "rule", read_rule } };

  const gint64 second = G_TIME_SPAN_SECOND;
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);

  self->gather_us =
      pul_xml_get_duration (element, "gather", 0, G_TIME_SPAN_HOUR, 2 * second, problems);
  self->pause_us =
      pul_xml_get_duration (element, "pause", 0, G_TIME_SPAN_HOUR, 60 * second, problems);
  self->retry_us =
      pul_xml_get_duration (element, "retry", second, G_TIME_SPAN_HOUR, 10 * second, problems);
  self->give_up_us = pul_xml_get_duration (element, "give-up", 2 * G_TIME_SPAN_HOUR,
                                           30 * G_TIME_SPAN_DAY, 3 * G_TIME_SPAN_DAY, problems);
  pul_xml_report_unasked (element, problems);

  for (gsize part = 0; part < G_N_ELEMENTS (parts); part++)
    for (guint i = 0; i < element->children->len; i++)
      {
        PulXml *child = element->children->pdata[i];
        if (!pul_xml_is (child, parts[part].name))
          continue;
        g_hash_table_add (known, child);
        parts[part].read (&(Reader){ self, folder, alarms, problems }, child);
        pul_xml_report_unasked (child, problems);
        for (guint j = 0; j < child->children->len; j++)
          pul_xml_report_unknown (child->children->pdata[j], problems);
      }
  for (guint i = 0; i < element->children->len; i++)
    if (!g_hash_table_contains (known, element->children->pdata[i]))
      pul_xml_report_unknown (element->children->pdata[i], problems);
}

void
pul_notify_element_question (PulXml *element, const char *folder, const PulAlarmBase *alarms,
                             PulProblems *problems)
{
  g_autoptr (PulXml) parent = pul_xml_new ("notifications");
  PulNotifyPlan *plan = pul_notify_plan_new ();
  gboolean is_parent = pul_xml_is (element, parent->name);
  int kind;

  g_ptr_array_add (parent->children, element);
  pul_notify_plan_read (
      plan, is_parent ? element : parent, folder, alarms,
      is_parent || pul_parse_choice (element->name, pul_route_kind_names, &kind, NULL) ? problems
                                                                                       : NULL);
  g_ptr_array_steal_index (parent->children, 0);
  pul_notify_plan_free (plan);
}
