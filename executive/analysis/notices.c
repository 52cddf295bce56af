#include "executive/analysis/notices.h"

#include "runtime/base/moment.h"
#include "runtime/notify/letter.h"
#include "runtime/notify/trial.h"

#define REFRESH_MS 1000
#define MAX_ROWS 40 /* that wait, and as many others */

enum
{
  TIME,
  RECIPIENT,
  ROUTE,
  STATE,
  TEXT,
  N_COLUMNS
};

struct _PulNoticeView
{
  GtkBox parent;
  GtkLabel *status;
  GtkLabel *troubles;
  GtkLabel *duty;
  GtkDropDown *recipient;
  GtkWidget *test;
  GtkGrid *list;

  PulStation *station;
  GCancellable *reading;
  guint refresher;
  char *refusal; /* of the last test */
};

G_DEFINE_FINAL_TYPE (PulNoticeView, pul_notice_view, GTK_TYPE_BOX)

typedef struct
{
  char *cells[N_COLUMNS];
  gboolean is_failing;
} Row;

/* Filled on a thread. */
typedef struct
{
  PulProject *project;
  const char *state_folder;
  gint64 now;
  const char *test_for; /* interned, or NULL */
  GError *refusal;
  GArray *rows;
  GPtrArray *troubles;
  guint waiting;
} Reading;

static void
clear_row (gpointer row)
{
  for (int i = 0; i < N_COLUMNS; i++)
    g_free (((Row *) row)->cells[i]);
}

static void
free_reading (gpointer data)
{
  Reading *reading = data;

  pul_project_free (reading->project);
  g_clear_error (&reading->refusal);
  g_array_unref (reading->rows);
  g_ptr_array_unref (reading->troubles);
  g_free (reading);
}

static void
add_row (const PulNotice *notice, gpointer data)
{
  Reading *reading = data;
  g_autofree char *text = pul_notice_describe (notice);
  const char *reason = *notice->route ? notice->reason : _ ("nobody is on duty");
  Row row = { { pul_time_format (notice->queued, reading->project->zone, "%m-%d %H:%M:%S"),
                g_strdup (notice->recipient), g_strdup (notice->route),
                g_strdup (_ (pul_notice_state_labels[notice->state])),
                *reason ? g_strdup_printf ("%s (%s)", text, reason) : g_strdup (text) },
              notice->state == PUL_NOTICE_FAILED
                  || (notice->state == PUL_NOTICE_WAITING && *reason) };

  g_array_append_val (reading->rows, row);
}

static void
read_queue (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Reading *reading = data;
  const PulProject *project = reading->project;
  GError *error = NULL;
  g_autoptr (GPtrArray) contacts =
      reading->test_for
          ? pul_trial_find_contacts (project, reading->test_for, reading->now, &reading->refusal)
          : NULL;
  g_autoptr (GArray) ids =
      contacts ? pul_trial_queue (reading->state_folder, contacts, reading->now, &reading->refusal)
               : NULL;
  g_autoptr (PulDatabase) queue = pul_queue_open (reading->state_folder, PUL_DATABASE_READ, &error);

  if (!queue || !pul_queue_read (queue, FALSE, MAX_ROWS, add_row, reading, &error)
      || !pul_queue_list_troubles (queue, project->notifications, project->zone, reading->now,
                                   reading->troubles, &error))
    {
      g_task_return_error (task, error);
      return;
    }
  reading->waiting = pul_queue_count_waiting (queue);
  g_task_return_boolean (task, TRUE);
}

static void
set_text (GtkLabel *label, const char *text)
{
  if (strcmp (gtk_label_get_text (label), text) != 0)
    gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
}

static void
set_cell (PulNoticeView *self, int column, int row, const char *text, const char *css_class)
{
  GtkWidget *cell = gtk_grid_get_child_at (self->list, column, row);

  if (!cell)
    {
      cell = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", column == TEXT, "ellipsize",
                           column == TEXT ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
      gtk_grid_attach (self->list, cell, column, row, 1, 1);
    }
  set_text (GTK_LABEL (cell), text);
  if (!gtk_widget_has_css_class (cell, css_class))
    gtk_widget_set_css_classes (cell, (const char *[]){ css_class, NULL });
  if (column == TEXT && row)
    gtk_widget_set_tooltip_text (cell, text);
}

static void
show_rows (PulNoticeView *self, const Row *rows, int count)
{
  for (int row = 0; row < count; row++)
    for (int i = 0; i < N_COLUMNS; i++)
      set_cell (self, i, row + 1, rows[row].cells[i],
                i == STATE && rows[row].is_failing ? "missed"
                : i == TIME                        ? "numeric"
                                                   : "measure");
  while (gtk_grid_get_child_at (self->list, 0, count + 1))
    gtk_grid_remove_row (self->list, count + 1);
}

static void
show_duty (PulNoticeView *self, gint64 now)
{
  const PulProject *project = self->station->project;
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < project->notifications->recipients->len; i++)
    {
      const PulRecipient *schedule = project->notifications->recipients->pdata[i];
      if (schedule->kind != PUL_RECIPIENT_SCHEDULE)
        continue;

      g_autofree char *names = pul_recipient_list_names (schedule, project->zone, now);
      g_string_append (text, text->len ? "\n" : "");
      g_string_append_printf (text, _ ("On duty in “%s”: %s"), schedule->name,
                              names && *names ? names : _ ("nobody"));
    }
  set_text (self->duty, text->str);
}

static void
on_read (GObject *unused, GAsyncResult *result, gpointer data)
{
  PulNoticeView *self = data;
  const Reading *reading = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error)
      && g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  g_clear_object (&self->reading);
  if (reading->test_for)
    {
      g_free (self->refusal);
      self->refusal = reading->refusal ? g_strdup (reading->refusal->message) : NULL;
    }
  if (self->refusal
      && !g_ptr_array_find_with_equal_func (reading->troubles, self->refusal, g_str_equal, NULL))
    g_ptr_array_add (reading->troubles, g_strdup (self->refusal));
  if (error)
    g_ptr_array_add (reading->troubles, g_strdup (error->message));
  g_ptr_array_add (reading->troubles, NULL);

  g_autofree char *troubles = g_strjoinv ("\n", (char **) reading->troubles->pdata);
  g_autofree char *waiting = g_strdup_printf (_ ("Waiting to be sent: %u"), reading->waiting);
  set_text (self->status, !reading->project->notifications->routes->len
                              ? _ ("This application sends no notifications")
                          : self->station->notifies ? waiting
                                                    : _ ("A simulation sends nothing"));
  set_text (self->troubles, troubles);
  show_duty (self, reading->now);
  show_rows (self, (const Row *) reading->rows->data, (int) reading->rows->len);
}

static void
stop_reading (PulNoticeView *self)
{
  g_cancellable_cancel (self->reading);
  g_clear_object (&self->reading);
}

static void
start_reading (PulNoticeView *self, const char *test_for)
{
  stop_reading (self);
  if (!self->station || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  Reading reading = { pul_project_ref (self->station->project),
                      self->station->state_folder,
                      pul_clock_wall (self->station->clock),
                      g_intern_string (test_for),
                      NULL,
                      g_array_new (FALSE, FALSE, sizeof (Row)),
                      g_ptr_array_new_with_free_func (g_free) };
  g_autoptr (GTask) task = g_task_new (NULL, self->reading = g_cancellable_new (), on_read, self);

  g_array_set_clear_func (reading.rows, clear_row);
  g_task_set_task_data (task, g_memdup2 (&reading, sizeof reading), free_reading);
  g_task_run_in_thread (task, read_queue);
}

static gboolean
refresh (gpointer self)
{
  if (!((PulNoticeView *) self)->reading)
    start_reading (self, NULL);
  return G_SOURCE_CONTINUE;
}

static void
on_test (PulNoticeView *self)
{
  GtkStringObject *name = gtk_drop_down_get_selected_item (self->recipient);

  if (name && self->station && self->station->notifies)
    start_reading (self, gtk_string_object_get_string (name));
}

static void
map (GtkWidget *widget)
{
  PulNoticeView *self = PUL_NOTICE_VIEW (widget);

  GTK_WIDGET_CLASS (pul_notice_view_parent_class)->map (widget);
  self->refresher = g_timeout_add (REFRESH_MS, refresh, self);
  g_clear_pointer (&self->refusal, g_free);
  start_reading (self, NULL);
}

static void
unmap (GtkWidget *widget)
{
  g_clear_handle_id (&PUL_NOTICE_VIEW (widget)->refresher, g_source_remove);
  stop_reading (PUL_NOTICE_VIEW (widget));
  GTK_WIDGET_CLASS (pul_notice_view_parent_class)->unmap (widget);
}

static void
dispose (GObject *object)
{
  PulNoticeView *self = PUL_NOTICE_VIEW (object);

  stop_reading (self);
  g_clear_pointer (&self->station, pul_station_unref);
  g_clear_pointer (&self->refusal, g_free);
  G_OBJECT_CLASS (pul_notice_view_parent_class)->dispose (object);
}

static void
pul_notice_view_class_init (PulNoticeViewClass *class)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  widget->map = map;
  widget->unmap = unmap;
  gtk_widget_class_set_template_from_resource (widget, "/org/pulpit/Pulpit/ui/notices.ui");
  gtk_widget_class_bind_template_child (widget, PulNoticeView, status);
  gtk_widget_class_bind_template_child (widget, PulNoticeView, troubles);
  gtk_widget_class_bind_template_child (widget, PulNoticeView, duty);
  gtk_widget_class_bind_template_child (widget, PulNoticeView, recipient);
  gtk_widget_class_bind_template_child (widget, PulNoticeView, test);
  gtk_widget_class_bind_template_child (widget, PulNoticeView, list);
  gtk_widget_class_bind_template_callback (widget, on_test);
}

static void
pul_notice_view_init (PulNoticeView *self)
{
  const char *titles[N_COLUMNS] = { _ ("Time"), _ ("Recipient"), _ ("Route"), _ ("State"),
                                    _ ("Text") };

  gtk_widget_init_template (GTK_WIDGET (self));
  for (int i = 0; i < N_COLUMNS; i++)
    set_cell (self, i, 0, titles[i], "column-title");
  pul_notice_view_set_station (self, NULL);
}

void
pul_notice_view_set_station (PulNoticeView *self, PulStation *station)
{
  g_autoptr (PulStation) before = self->station;
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  const GPtrArray *recipients = station ? station->project->notifications->recipients : NULL;

  self->station = station ? pul_station_ref (station) : NULL;
  for (guint i = 0; recipients && i < recipients->len; i++)
    gtk_string_list_append (names, ((PulRecipient *) recipients->pdata[i])->name);
  gtk_drop_down_set_model (self->recipient, G_LIST_MODEL (names));
  gtk_widget_set_sensitive (self->test, recipients && recipients->len && station->notifies);
  set_text (self->status, station ? "" : _ ("The station is not running"));
  set_text (self->troubles, "");
  set_text (self->duty, "");
  show_rows (self, NULL, 0);
  start_reading (self, NULL);
}
