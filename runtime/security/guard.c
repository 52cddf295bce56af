#include "runtime/security/guard.h"

#include "runtime/base/text.h"
#include "runtime/security/password.h"

const char *const pul_user_variable_names[PUL_N_USER_VARIABLES] = { "__USERID__", "__USERNAME__",
                                                                    "__USERLEVEL__" };

gboolean
pul_guard_parse (const char *text, PulGuard *out, GError **error)
{
  gint64 level;
  gboolean shut;

  *out = (PulGuard){ PUL_GUARD_SHUT };
  if (pul_parse_integer (text, 1, PUL_MAX_LEVEL, &level, NULL))
    *out = (PulGuard){ PUL_GUARD_LEVEL, (guint) level };
  else if (pul_parse_boolean (text, &shut, NULL))
    out->kind = shut ? PUL_GUARD_SHUT : PUL_GUARD_OPEN;
  else if (pul_password_is_hash (text))
    *out = (PulGuard){ PUL_GUARD_PASSWORD, 0, g_intern_string (text) };
  else
    /* The text is not repeated, as it may be a password. */
    return pul_fail (
        error,
        _ ("expected true, false, a level from 1 to 5, or a hash from “pulpit hash-password”"));
  return TRUE;
}

static void
read_guard (PulGuard *guard, PulXml *element, const char *name, PulProblems *problems)
{
  const char *text = pul_xml_get (element, name);
  g_autoptr (GError) error = NULL;

  if (text && !pul_guard_parse (text, guard, &error))
    pul_problems_error (problems, element->at, "%s: %s", name, error->message);
}

void
pul_security_read (PulSecurity *self, PulXml *element, PulProblems *problems)
{
  static const char *const modes[] = { "none", "passwords", "users", NULL };
  PulSecurity usual = PUL_SECURITY_DEFAULTS;
  const char *user = pul_xml_get (element, "default-user");
  GError *error = NULL;

  *self = usual;
  self->mode = pul_xml_get_choice (element, "mode", modes, PUL_SECURITY_NONE, problems);
  read_guard (&self->control, element, "control-lock", problems);
  read_guard (&self->exit, element, "exit-lock", problems);
  read_guard (&self->designer, element, "designer-lock", problems);
  self->acknowledge_level =
      (guint) pul_xml_get_integer (element, "acknowledge-level", 0, PUL_MAX_LEVEL, 0, problems);
  self->shelve_level =
      (guint) pul_xml_get_integer (element, "shelve-level", 0, PUL_MAX_LEVEL, 0, problems);
  self->audit_level =
      (guint) pul_xml_get_integer (element, "audit-level", 0, PUL_MAX_LEVEL, 0, problems);
  self->edit_level =
      (guint) pul_xml_get_integer (element, "edit-level", 0, PUL_MAX_LEVEL, 0, problems);
  self->unchecked = g_intern_string (pul_xml_get (element, "unchecked"));
  self->validity_us = pul_xml_get_duration (element, "validity", G_TIME_SPAN_SECOND,
                                            7 * G_TIME_SPAN_DAY, usual.validity_us, problems);
  self->default_user = g_intern_string (user);
  self->default_level =
      (guint) pul_xml_get_integer (element, "default-level", 0, PUL_MAX_LEVEL - 1, 0, problems);
  self->idle_us =
      pul_xml_get_duration (element, "log-off-after", 0, 7 * G_TIME_SPAN_DAY, 0, problems);
  self->attempts = pul_xml_get_integer (element, "attempts", 1, 100, usual.attempts, problems);
  self->delay_us = pul_xml_get_duration (element, "delay", G_TIME_SPAN_SECOND, G_TIME_SPAN_DAY,
                                         usual.delay_us, problems);
  pul_xml_report_unasked (element, problems);

  if (self->control.kind == PUL_GUARD_PASSWORD)
    pul_problems_error (problems, element->at, _ ("control-lock takes true, false or a level"));
  if (user && !pul_name_check (user, &error))
    pul_problems_take (problems, element->at, &error);
}

void
pul_security_link (const PulSecurity *self, PulVariableBase *variables, PulProblems *problems)
{
  for (int i = 0; i < PUL_N_USER_VARIABLES; i++)
    {
      PulVariable *variable =
          (PulVariable *) pul_variable_base_find (variables, pul_user_variable_names[i], NULL);

      if (!variable)
        continue;
      if (variable->in_device || variable->conversion.derived
          || (i == PUL_USER_LEVEL ? !pul_variable_is_number (variable)
                                  : variable->type != PUL_DATA_TEXT))
        pul_problems_error (
            problems, variable->at,
            i == PUL_USER_LEVEL
                ? _ ("“%s” must be a plain number on a channel with the driver NONE")
                : _ ("“%s” must be a text on a channel with the driver NONE"),
            variable->name);
      variable->point.read_only = TRUE;
    }
  for (PulVarId id = 0;
       self->mode != PUL_SECURITY_USERS && id < pul_variable_base_count (variables); id++)
    if (pul_variable_base_get (variables, id)->witness_level)
      pul_problems_error (problems, pul_variable_base_get (variables, id)->at,
                          _ ("WriteWitness needs <security mode=\"users\">"));
}
