/* The tool that shows the audit trail. */
#include "executive/windows/audit/actions.h"
#include "executive/windows/audit/jobs.h"
#include "executive/windows/audit/row.h"
#include "executive/windows/printing/actions.h"
#include "executive/windows/printing/output.h"
#include "executive/windows/printing/parts.h"
#include "executive/windows/tools/users.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

enum
{
  WORDS,
  FROM,
  TO,
  N_ENTRIES
};

typedef struct
{
  PulSession *session; /* NULL once it is closed */
  GtkWidget *tool;
  GCancellable *ending;
  GCancellable *reading; /* or NULL */
  GPtrArray *entries;    /* a page, newest first */
  gint64 before;         /* the record that it comes after; 0 for the first page */

  gboolean approval_armed;

  GtkWidget *texts[N_ENTRIES];
  GtkDropDown *kind;
  GtkToggleButton *only_failures;
  GtkListView *list;
  GtkAdjustment *scrolling;
  GtkLabel *status;
  GtkWidget *newest;
  GtkWidget *older;
  GtkWidget *buttons;
  GtkButton *approve;
} Viewer;

static PulStation *
station_of (const Viewer *self)
{
  return pul_session_get_station (self->session);
}

static void
tell (Viewer *self, const char *text, gboolean is_problem)
{
  gtk_label_set_text (self->status, text);
  pul_widget_set_css_class (self->status, "problem", is_problem);
  pul_widget_set_css_class (self->status, "status", !is_problem);
}

static gboolean
read_filter (Viewer *self, PulAuditFilter *filter)
{
  guint kind = gtk_drop_down_get_selected (self->kind);
  g_autoptr (GError) error = NULL;

  *filter = (PulAuditFilter){ .kinds = kind ? 1U << (kind - 1) : 0,
                              .results = gtk_toggle_button_get_active (self->only_failures)
                                             ? ~(1U << PUL_AUDIT_DONE)
                                             : 0,
                              .words = gtk_editable_get_text (GTK_EDITABLE (self->texts[WORDS])),
                              .brief = TRUE };
  for (int i = FROM; i <= TO && !error; i++)
    {
      g_autofree char *text =
          pul_trim (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->texts[i]))));

      if (*text)
        pul_parse_time (text, station_of (self)->project->zone,
                        pul_clock_wall (station_of (self)->clock),
                        i == FROM ? &filter->from : &filter->to, &error);
    }
  if (error)
    tell (self, error->message, TRUE);
  return !error;
}

static gboolean
is_listed (const Viewer *self, const GPtrArray *page)
{
  for (guint i = 0; i < page->len; i++)
    if (i >= self->entries->len
        || ((PulAuditEntry *) page->pdata[i])->sequence
               != ((PulAuditEntry *) self->entries->pdata[i])->sequence)
      return FALSE;
  return page->len == self->entries->len;
}

static void
on_read (PulAuditJob *job, gpointer data)
{
  Viewer *self = data;
  const char *nothing = _ ("No record matches.");

  g_clear_object (&self->reading);
  if (job->outcome)
    tell (self, job->outcome, TRUE);
  else if (!*gtk_label_get_text (self->status)
           || strcmp (gtk_label_get_text (self->status), nothing) == 0)
    tell (self, job->entries->len ? "" : nothing, FALSE);
  if (is_listed (self, job->entries))
    return;

  g_ptr_array_unref (self->entries);
  self->entries = g_ptr_array_ref (job->entries);
  gtk_widget_set_visible (self->older, self->entries->len == PUL_AUDIT_PAGE);
  pul_rows_set_count (self->list, self->entries->len);
}

static void
read_page (Viewer *self)
{
  PulAuditJob job = { PUL_AUDIT_JOB_READ };

  if (!self->session || self->reading || !read_filter (self, &job.filter))
    return;
  job.filter.newest_first = TRUE;
  job.filter.before = self->before;
  pul_audit_job_start (&job, station_of (self), self->reading = g_cancellable_new (), on_read,
                       self);
}

static void
forget (Viewer *self)
{
  g_cancellable_cancel (self->reading);
  g_clear_object (&self->reading);
  g_ptr_array_set_size (self->entries, 0);
  gtk_widget_set_visible (self->older, FALSE);
  pul_rows_set_count (self->list, 0);
}

static void
turn_to (Viewer *self, gint64 before)
{
  forget (self);
  tell (self, "", FALSE);
  self->before = before;
  gtk_widget_set_visible (self->newest, before != 0);
  read_page (self);
}

static void
show_newest (Viewer *self)
{
  turn_to (self, 0);
}

static void
on_older (Viewer *self)
{
  turn_to (self, ((PulAuditEntry *) self->entries->pdata[self->entries->len - 1])->sequence);
}

static void
on_job_done (PulAuditJob *job, gpointer data)
{
  Viewer *self = data;

  gtk_widget_set_sensitive (self->buttons, TRUE);
  tell (self, job->outcome, job->is_problem);
  if (job->kind != PUL_AUDIT_JOB_EXPORT)
    pul_station_check_files (station_of (self), &(PulActor){ "", "disk" });
}

static void
arm_approval (Viewer *self, gboolean armed)
{
  self->approval_armed = armed;
  gtk_button_set_label (self->approve, armed ? _ ("Really approve") : _ ("Approve the files"));
}

static void
start_job (Viewer *self, const PulAuditJob *job)
{
  arm_approval (self, FALSE);
  gtk_widget_set_sensitive (self->buttons, FALSE);
  tell (self, job->kind == PUL_AUDIT_JOB_EXPORT ? _ ("Exporting…") : _ ("Checking…"), FALSE);
  pul_audit_job_start (job, station_of (self), self->ending, on_job_done, self);
}

static void
on_file_chosen (GtkWidget *tool, const char *path)
{
  Viewer *self = pul_plain_tool_get (tool);
  PulAuditJob job = { PUL_AUDIT_JOB_EXPORT, .path = path };

  if (self->session && read_filter (self, &job.filter))
    start_job (self, &job);
}

static void
on_export (Viewer *self)
{
  pul_output_choose_file (self->tool, self->session, "audit", ".csv", on_file_chosen);
}

static void
on_check (Viewer *self)
{
  start_job (self, &(PulAuditJob){ PUL_AUDIT_JOB_CHECK });
}

/* It takes the highest level that there is. */
static gboolean
may_approve (const Viewer *self)
{
  PulSecurityMode mode = station_of (self)->project->security.mode;

  return mode == PUL_SECURITY_NONE
             ? !pul_session_is_kiosk (self->session)
             : pul_session_get_user (self->session)->level
                   >= (mode == PUL_SECURITY_USERS ? PUL_ADMINISTRATOR : PUL_N_LEVEL_PASSWORDS);
}

static void
on_approve (Viewer *self)
{
  if (self->approval_armed && may_approve (self))
    start_job (self, &(PulAuditJob){ PUL_AUDIT_JOB_APPROVE,
                                     .actor = *pul_session_get_operator (self->session) });
  else
    arm_approval (self, TRUE);
}

/* New records come in only at the top, so that nothing moves while older ones are being read. */
static void
tick (GtkWidget *tool)
{
  Viewer *self = pul_plain_tool_get (tool);

  gtk_widget_set_visible (GTK_WIDGET (self->approve), may_approve (self));
  if (pul_session_get_user (self->session)->level
      < station_of (self)->project->security.audit_level)
    pul_tool_close (tool);
  else if (!self->before && gtk_adjustment_get_value (self->scrolling) < 1)
    read_page (self);
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  Viewer *self = data;

  if (index < self->entries->len)
    pul_audit_row_show (row, self->entries->pdata[index], station_of (self)->project->zone);
}

static void
build_filter (Viewer *self)
{
  static const char *const hints[] = { N_ ("User, variable or text"), N_ ("From"), N_ ("To") };
  GtkWidget *bar = pul_plain_tool_add_bar (self->tool);
  GtkStringList *kinds = gtk_string_list_new ((const char *[]){ _ ("Every kind"), NULL });

  for (int i = 0; i < N_ENTRIES; i++)
    {
      self->texts[i] = pul_box_add (
          bar, g_object_new (GTK_TYPE_ENTRY, "placeholder-text", _ (hints[i]), "width-chars", 15,
                             "max-width-chars", 15, "hexpand", i == WORDS, NULL));
      pul_widget_set_accessible_name (self->texts[i], _ (hints[i]));
      pul_widget_set_tooltip (self->texts[i], i == WORDS ? NULL : "2026-01-05 08:00, DAY-1D");
      g_signal_connect_swapped (self->texts[i], "changed", G_CALLBACK (show_newest), self);
    }
  for (const char *const *label = pul_audit_kind_labels; *label; label++)
    gtk_string_list_append (kinds, _ (*label));
  self->kind = pul_box_add (bar, gtk_drop_down_new (G_LIST_MODEL (kinds), NULL));
  g_signal_connect_swapped (self->kind, "notify::selected", G_CALLBACK (show_newest), self);
  self->only_failures =
      pul_box_add (pul_box_add (bar, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked")),
                   gtk_toggle_button_new_with_label (_ ("Refused and failed")));
  g_signal_connect_swapped (self->only_failures, "toggled", G_CALLBACK (show_newest), self);
}

static void
free_viewer (gpointer data)
{
  g_autofree Viewer *self = data;

  g_ptr_array_unref (self->entries);
  g_object_unref (self->ending);
}

static GtkWidget *
build (PulSession *session)
{
  static const PulRowsClass rows = { pul_audit_row_new, show_row };
  Viewer *self = g_new0 (Viewer, 1);

  *self = (Viewer){ session, pul_plain_tool_new (self, free_viewer), g_cancellable_new (),
                    .entries = g_ptr_array_new_with_free_func (g_free),
                    .list = pul_rows_new (&rows, self) };
  build_filter (self);
  gtk_widget_add_css_class (GTK_WIDGET (self->list), "jobs");
  gtk_widget_set_vexpand (pul_box_add (self->tool, pul_scroller_new (GTK_WIDGET (self->list))),
                          TRUE);
  self->scrolling = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->list));

  GtkWidget *bar = pul_plain_tool_add_bar (self->tool);
  self->status = pul_box_add_note (bar, " ", "status");
  self->buttons = pul_box_add (
      bar, g_object_new (GTK_TYPE_BOX, "spacing", 6, "valign", GTK_ALIGN_CENTER, NULL));
  self->newest = pul_box_add (
      self->buttons, pul_text_button_new (_ ("Newest records"), G_CALLBACK (show_newest), self));
  self->older = pul_box_add (
      self->buttons, pul_text_button_new (_ ("Older records"), G_CALLBACK (on_older), self));
  self->approve = pul_box_add (
      self->buttons, pul_text_button_new (_ ("Approve the files"), G_CALLBACK (on_approve), self));
  pul_box_add (self->buttons, pul_text_button_new (_ ("Check"), G_CALLBACK (on_check), self));
  pul_box_add (self->buttons, pul_text_button_new (_ ("Export…"), G_CALLBACK (on_export), self));
  gtk_widget_set_visible (GTK_WIDGET (self->approve), may_approve (self));
  show_newest (self);
  return self->tool;
}

static void
stop (GtkWidget *tool)
{
  Viewer *self = pul_plain_tool_get (tool);

  forget (self);
  g_cancellable_cancel (self->ending);
  self->session = NULL;
}

gboolean
pul_perform_audit (PulExecutive *executive, const PulAction *action, GError **error)
{
  static const PulToolClass class = {
    N_ ("Audit trail"), { 1000, 600 }, build, .tick = tick, .stop = stop
  };
  const char *mask = action->arguments[2].text;

  if (action->arguments[0].value.i == PUL_AUDIT_WINDOW_CONFIG)
    return pul_users_perform (executive, action, error);
  if (action->arguments[0].value.i == PUL_AUDIT_WINDOW_CONSOLE)
    {
      pul_open_notes (executive, mask);
      return TRUE;
    }

  Viewer *self =
      pul_plain_tool_get (pul_executive_open_tool (executive, &class, PUL_AT_THE_POINTER));
  if (action->arguments[1].value.i != PUL_AUDIT_PAGE_LOGIN)
    {
      gtk_drop_down_set_selected (self->kind, PUL_AUDIT_NOTE + 1);
      gtk_editable_set_text (GTK_EDITABLE (self->texts[WORDS]), mask ? mask : "");
    }
  return TRUE;
}
