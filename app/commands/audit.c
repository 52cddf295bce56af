/* The command audit. */
#include "app/command.h"
#include "runtime/audit/manifest.h"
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

/* A bit for each of the @names that the option lists. */
static int
read_bits (const PulCall *call, const char *option, const char *const *names, guint *bits)
{
  const char *text = pul_call_get_option (call, option);
  g_auto (GStrv) words = g_strsplit (text ? text : "", ",", -1);
  g_autoptr (GError) error = NULL;
  int index;

  for (char **word = words; *word; word++)
    if (pul_parse_choice (pul_trim (*word), names, &index, &error))
      *bits |= 1U << index;
    else
      return pul_call_refuse (call, "--%s: %s", option, error->message);
  return PUL_EXIT_DONE;
}

static gboolean
print_entry (const PulAuditEntry *entry, gpointer unused)
{
  g_autofree char *line = pul_audit_entry_to_csv (entry);

  pul_print ("%s\n", line);
  return TRUE;
}

static int
list (const PulCall *call, const PulProject *project, const char *state)
{
  PulAuditFilter filter = { .user = pul_call_get_option (call, "user"),
                            .words = pul_call_get_option (call, "text") };
  const char *output = pul_call_get_option (call, "output");
  g_autoptr (GError) error = NULL;
  int status = read_bits (call, "kinds", pul_audit_kind_names, &filter.kinds);

  if (status == PUL_EXIT_DONE)
    status = read_bits (call, "results", pul_audit_result_names, &filter.results);
  if (status == PUL_EXIT_DONE
      && (pul_call_get_option (call, "from") || pul_call_get_option (call, "to")))
    status = pul_call_read_range (call, project, &filter.from, &filter.to);
  if (status != PUL_EXIT_DONE)
    return status;

  g_autoptr (PulAudit) audit = pul_audit_open (state, PUL_DATABASE_READ, &error);
  gboolean ok =
      audit
      && (output ? pul_audit_export (audit, &filter, output, project->zone, &(guint){ 0 }, NULL,
                                     &error)
                 : print_entry (NULL, NULL)
                       && pul_audit_search (audit, &filter, print_entry, NULL, NULL, &error));
  return ok ? PUL_EXIT_DONE : pul_report_error (error);
}

static int
approve (const PulCall *call, const PulProject *project, const char *state)
{
  g_autoptr (GError) error = NULL;
  PulActor actor = { g_get_user_name (), "command line", PUL_OWNER,
                     .reason = pul_call_get_option (call, "reason") };

  return pul_files_approve (project, state, g_get_real_time (), &actor, &error)
             ? PUL_EXIT_DONE
             : pul_report_error (error);
}

static int
check_files (const PulProject *project, const char *state)
{
  g_autoptr (GError) error = NULL;
  g_autofree PulAuditEntry *approval = NULL;
  g_auto (GStrv) changes = pul_files_check (project, state, &approval, NULL, &error);

  if (changes && !approval)
    pul_set_error (&error, _ ("the application's files have not been approved yet"));
  if (!changes || !approval)
    return pul_report_error (error);

  pul_print ("change,file\n");
  for (char **change = changes; *change; change++)
    {
      g_autoptr (GString) line = g_string_new (**change == '+'   ? "added,"
                                               : **change == '-' ? "removed,"
                                                                 : "changed,");

      pul_csv_append (line, *change + 2, TRUE);
      pul_print ("%s\n", line->str);
    }
  return *changes ? PUL_EXIT_FAILED : PUL_EXIT_DONE;
}

static int
run_audit (const PulCall *call)
{
  enum
  {
    VERIFY,
    LIST,
    APPROVE,
    FILES
  };

  static const char *const verbs[] = { "verify", "list", "approve", "files", NULL };
  g_autoptr (GError) error = NULL;
  PulCall inner = *call;
  int verb;

  if (!pul_parse_choice (call->arguments[0], verbs, &verb, &error))
    return pul_call_refuse (call, "%s", error->message);
  inner.arguments++;

  g_autofree char *state = verb == APPROVE ? pul_call_get_state_folder (&inner)
                                           : pul_call_find_stored_state (&inner, &error);
  if (!state)
    return pul_report_error (error);
  if (verb == VERIFY)
    return verify (&inner, state);

  /* An application that has been spoilt is just when its trail and its files are asked about. */
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (inner.arguments[0], problems);
  if (!project || (verb == APPROVE && !project->runnable))
    return pul_report_problems (problems);
  return verb == LIST      ? list (&inner, project, state)
         : verb == APPROVE ? approve (&inner, project, state)
                           : check_files (project, state);
}

static const PulOption options[] = {
  { "expect", "HASH",
    N_ ("A hash that an earlier check printed, which must still be in the chain") },
  PUL_RANGE_OPTIONS,
  { "kinds", "LIST", N_ ("Only these kinds of record, such as write,log-on") },
  { "results", "LIST", N_ ("Only these results, such as refused,failed") },
  { "user", "NAME", N_ ("Only what this user did or signed") },
  { "text", "WORDS", N_ ("Only records that have these words") },
  { "output", "FILE", N_ ("Write the list to a CSV or xlsx file"), 'o' },
  { "reason", "TEXT", N_ ("Why, for the audit trail") },
  { 0 },
};

const PulCommand pul_audit_command = {
  "audit",
  "{verify | list | approve | files} APP",
  N_ ("Check or list the audit trail; approve the application's files, or compare them with the "
      "approved ones"),
  2,
  2,
  options,
  run_audit
};
