#include "executive/windows/audit/row.h"

#include "runtime/base/moment.h"
#include "widgets/canvas/parts.h"

enum
{
  WHEN,
  WHO,
  WHAT,
  RESULT
};

const char *const pul_audit_kind_labels[PUL_N_AUDIT_KINDS + 1] = {
  [PUL_AUDIT_WRITE] = N_ ("Control"),
  [PUL_AUDIT_LOG_ON] = N_ ("Logging on"),
  [PUL_AUDIT_LOG_OFF] = N_ ("Logging off"),
  [PUL_AUDIT_SIGNATURE] = N_ ("Signature"),
  [PUL_AUDIT_USER] = N_ ("Account"),
  [PUL_AUDIT_ACTION] = N_ ("Action"),
  [PUL_AUDIT_STATION] = N_ ("Station"),
  [PUL_AUDIT_APPLICATION] = N_ ("Change of files"),
  [PUL_AUDIT_APPROVAL] = N_ ("Approval of files"),
  [PUL_AUDIT_RECIPE] = N_ ("Recipe"),
  [PUL_AUDIT_NOTE] = N_ ("Note"),
};

/* The words that are stored in English. */
static const char *
translate (const char *text)
{
  static const char *const words[] = { N_ ("workspace"),
                                       N_ ("command line"),
                                       N_ ("schedule"),
                                       N_ ("designer"),
                                       N_ ("disk"),
                                       N_ ("application"),
                                       N_ ("alarms"),
                                       N_ ("started"),
                                       N_ ("stopped"),
                                       N_ ("reloaded"),
                                       NULL };

  return g_strv_contains (words, text) ? _ (text) : text;
}

static void
add_column (GtkWidget *row, int width)
{
  GtkWidget *column =
      pul_box_add (row, g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                      "width-request", width, "hexpand", width < 0, NULL));

  pul_box_add_note (column, " ", width < 0 ? "job-title" : "numeric");
  pul_box_add_note (column, " ", "status");
}

GtkWidget *
pul_audit_row_new (gpointer unused)
{
  static const int widths[] = { [WHEN] = 160, [WHO] = 190, [WHAT] = -1, [RESULT] = 130 };
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 10, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (widths); i++)
    add_column (row, widths[i]);
  return row;
}

static GtkLabel *
show_column (GtkWidget *row, guint index, const char *text, const char *detail)
{
  GtkWidget *column = pul_row_get_child (row, index);

  gtk_label_set_text (GTK_LABEL (pul_row_get_child (column, 0)), text);
  pul_label_show_text (GTK_LABEL (pul_row_get_child (column, 1)), detail);
  return GTK_LABEL (pul_row_get_child (column, 0));
}

static char *
describe (const PulAuditRecord *record)
{
  if (record->kind == PUL_AUDIT_APPLICATION || record->kind == PUL_AUDIT_APPROVAL)
    return g_strdup_printf ("%s: %.8s%s%.8s", _ (pul_audit_kind_labels[record->kind]),
                            record->before, *record->before ? " → " : "", record->after);

  GString *text =
      g_string_new (record->kind == PUL_AUDIT_WRITE ? "" : _ (pul_audit_kind_labels[record->kind]));
  if (*record->subject)
    g_string_append_printf (text, "%s%s", text->len ? ": " : "",
                            record->kind == PUL_AUDIT_STATION ? translate (record->subject)
                                                              : record->subject);
  if (*record->before || *record->after)
    g_string_append_printf (text, "   %s%s%s", record->before,
                            *record->before || record->kind == PUL_AUDIT_WRITE ? " → " : "",
                            *record->after ? record->after : "∅");
  return g_string_free (text, FALSE);
}

static void
add_detail (GString *text, const char *label, const char *detail)
{
  if (*detail)
    g_string_append_printf (text, "%s%s%s%s", text->len ? " · " : "", label, *label ? ": " : "",
                            detail);
}

void
pul_audit_row_show (GtkWidget *row, const PulAuditEntry *entry, GTimeZone *zone)
{
  static const char *const results[] = { N_ ("Done"), N_ ("Refused"), N_ ("Failed"),
                                         N_ ("Not answered") };
  const PulAuditRecord *record = &entry->record;
  g_autofree char *time = pul_time_format (entry->time, zone, "%Y-%m-%d %H:%M:%S");
  g_autofree char *number = g_strdup_printf ("#%" G_GINT64_FORMAT, entry->sequence);
  g_autofree char *level = g_strdup_printf (_ ("Level %u"), record->actor.level);
  g_autofree char *origin =
      g_strjoin (" · ", translate (record->actor.origin), record->actor.level ? level : NULL, NULL);
  g_autofree char *what = describe (record);
  g_autofree char *result =
      g_strconcat (record->result == PUL_AUDIT_DONE ? "" : "■ ", _ (results[record->result]), NULL);
  g_autoptr (GString) details = g_string_new (NULL);

  add_detail (details, "",
              record->kind == PUL_AUDIT_NOTE && record->result == PUL_AUDIT_DONE ? ""
                                                                                 : record->detail);
  add_detail (details, _ ("Reason"),
              record->kind == PUL_AUDIT_WRITE ? translate (record->actor.reason)
                                              : record->actor.reason);
  add_detail (details, _ ("Second user"), record->actor.witness);
  show_column (row, WHEN, time, number);
  show_column (row, WHO, *record->actor.user ? record->actor.user : "–", origin);
  show_column (row, WHAT, what, details->str);
  pul_widget_set_css_class (show_column (row, RESULT, result, NULL), "problem",
                            record->result != PUL_AUDIT_DONE);
}
