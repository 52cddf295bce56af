/* The command audit. */

#include "app/command.h"
#include "runtime/audit/trail.h"
#include "runtime/base/text.h"

static int
verify (const PulCall *call, const char *state)
{
  g_autoptr (GError) error = NULL;
  PulAuditHead head;

  if (!pul_audit_verify (state, pul_call_get_option (call, "expect"), &head, NULL, &error))
    return pul_report_error (error);
  pul_print ("records,hash\n%" G_GINT64_FORMAT ",%s\n", head.count, head.hash);
  return PUL_EXIT_DONE;
}

static int
run_audit (const PulCall *call)
{
  static const char *const verbs[] = { "verify", NULL };
  g_autoptr (GError) error = NULL;
  PulCall inner = *call;
  int verb;

  if (!pul_parse_choice (call->arguments[0], verbs, &verb, &error))
    return pul_call_refuse (call, "%s", error->message);
  inner.arguments++;

  g_autofree char *state = pul_call_find_stored_state (&inner, &error);
  return state ? verify (&inner, state) : pul_report_error (error);
}

static const PulOption options[] = {
  { "expect", "HASH",
    N_ ("A hash that an earlier check printed, which must still be in the chain") },
  { 0 },
};

const PulCommand pul_audit_command = {
  "audit",
  "verify APP",
  N_ ("Check that no record of the audit trail has been altered or removed"),
  2,
  2,
  options,
  run_audit
};
