#include "runtime/security/guard.h"

#include "runtime/base/text.h"
#include "runtime/security/password.h"
#include "runtime/variables/variable.h"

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
  read_guard (&self->exit, element, "exit-lock", problems);
  read_guard (&self->designer, element, "designer-lock", problems);
  pul_xml_report_unasked (element, problems);
}
