#include "designer/sidebar/sidebar.h"

struct PulProblemList
{
  PulWorkbench *workbench;
  GtkListView *view;
};

static const PulProblem *
problem_at (const PulProblemList *self, guint index)
{
  return &g_array_index (pul_workbench_get_problems (self->workbench)->list, PulProblem, index);
}

static GtkWidget *
build_row (gpointer unused)
{
  GtkWidget *row = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 8, "node");
  pul_box_add (row, gtk_image_new ());
  pul_row_add_label (row, 0, NULL);
  pul_row_add_label (row, 1, "detail");
  return row;
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  PulProblemList *self = data;
  const PulProblem *problem = problem_at (self, index);
  g_autofree char *name =
      g_filename_display_name (pul_path_within (pul_workbench_get_project (self->workbench)->folder,
                                                problem->at.file ? problem->at.file : ""));
  g_autofree char *place =
      problem->at.line ? g_strdup_printf ("%s:%u", name, problem->at.line) : g_strdup (name);

  gtk_image_set_from_icon_name (GTK_IMAGE (pul_row_get_child (row, 0)),
                                problem->is_error ? "dialog-error-symbolic"
                                                  : "dialog-warning-symbolic");
  pul_widget_set_css_class (pul_row_get_child (row, 0), "error", problem->is_error);
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 1)), problem->text);
  gtk_label_set_text (GTK_LABEL (pul_row_get_child (row, 2)), place);
  pul_widget_set_tooltip (row, problem->text);
}

static void
jump (gpointer data, guint index)
{
  PulProblemList *self = data;
  if (problem_at (self, index)->at.file)
    pul_widget_go_to (self->view, problem_at (self, index)->at);
}

void
pul_problem_list_fill (PulProblemList *self)
{
  pul_rows_set_count (self->view, pul_workbench_get_problems (self->workbench)->list->len);
}

PulProblemList *
pul_problem_list_new (PulWorkbench *workbench, GtkWidget *box)
{
  static const PulRowsClass rows = { build_row, show_row, jump };
  PulProblemList *self = g_new0 (PulProblemList, 1);

  *self = (PulProblemList){ workbench, pul_rows_new (&rows, self) };
  g_object_set_data_full (G_OBJECT (self->view), "owner", self, g_free);
  pul_widget_set_accessible_name (self->view, _ ("Problems"));
  pul_box_add (box, pul_scroller_new (GTK_WIDGET (self->view)));
  return self;
}
