#include "designer/table/page.h"

#include "designer/commands.h"
#include "runtime/project/named-files.h"
#include "widgets/objects/table.h"

#define MARGIN 12

static PulObject *
previewed_object (const PulTablePage *self)
{
  return pul_mask_object (self->scene->mask, 0);
}

/* As large as its window will be, as far as there is room. */
static void
draw_preview (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PulTablePage *self = data;

  if (!self->scene)
    return;

  PulObject *object = previewed_object (self);
  PulXY size = pul_table_object_get_natural_size (object);
  PulBox box = { MARGIN, MARGIN, CLAMP (width - 2 * MARGIN, 1, size.x),
                 CLAMP (height - 2 * MARGIN, 1, size.y) };

  self->scene->muted = TRUE;
  pul_object_set_box (object, box);
  pul_scene_moved (self->scene, object);
  self->scene->muted = FALSE;
  pul_scene_draw (self->scene, cr, NULL, 1);
}

static void
on_damaged (PulBox box, gpointer area)
{
  gtk_widget_queue_draw (area);
}

static gboolean
on_preview_scrolled (GtkWidget *area, double across, double down)
{
  PulTablePage *self = (PulTablePage *) pul_page_of (area);

  gtk_widget_queue_draw (area);
  return self
         && pul_table_class.input (previewed_object (self),
                                   &(PulInput){ PUL_INPUT_SCROLL, .amount = down });
}

static void
note_operators_version (PulTablePage *self)
{
  g_autofree char *name = g_path_get_basename (self->page.file->path);
  const char *state_folder = pul_workbench_get_state_folder (self->page.workbench);
  g_autofree char *path = pul_named_file_find (PUL_FILE_TABLE, state_folder, NULL, name, NULL);

  pul_label_show_text (
      self->note, path ? _ ("An operator has changed this table. This station shows that version, "
                            "until the operator's editor goes back to the application's table.")
                       : NULL);
}

static void
refresh (PulPage *page)
{
  PulTablePage *self = (PulTablePage *) page;

  pul_rows_set_count (self->rows, pul_table_page_get_file (self)->table->rows->len);
  pul_table_form_fill (self);
  if (self->previewed != page->file->version + 1)
    pul_table_object_show_text (previewed_object (self), pul_table_page_get_file (self)->text);
  self->previewed = page->file->version + 1;
  gtk_widget_queue_draw (self->area);
}

static void
renew (PulPage *page)
{
  PulTablePage *self = (PulTablePage *) page;
  g_autoptr (PulMask) mask = pul_mask_new (page->file->path);

  g_ptr_array_add (mask->element.children, pul_element_new (&pul_table_class.element));
  g_clear_pointer (&self->scene, pul_scene_free);
  self->scene = pul_scene_new (mask, page->desk->library, page->desk->station, NULL);
  self->previewed = 0;
  pul_scene_set_viewer (self->scene, on_damaged, self->area);
  note_operators_version (self);
  refresh (page);
}

/* Entries and lists would keep these keys to themselves. */
static GtkWidget *
claim_keys (GtkWidget *widget, const char *const *commands)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  for (const PulDesignerCommand *command = pul_designer_commands; command->name; command++)
    if (g_strv_contains (commands, command->name))
      {
        g_autofree char *action = g_strconcat ("designer.", command->name, NULL);
        gtk_shortcut_controller_add_shortcut (
            GTK_SHORTCUT_CONTROLLER (controller),
            gtk_shortcut_new (gtk_shortcut_trigger_parse_string (command->keys),
                              gtk_named_action_new (action)));
      }
  gtk_widget_add_controller (widget, controller);
  return widget;
}

static void
build (PulPage *page)
{
  PulTablePage *self = (PulTablePage *) page;
  GtkWidget *right = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL);

  self->note = pul_box_add_note (right, NULL, "banner");
  self->area = pul_box_add (
      right, g_object_new (GTK_TYPE_DRAWING_AREA, "vexpand", TRUE, "content-height", 100, NULL));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw_preview, self, NULL);
  pul_widget_set_accessible_name (self->area, _ ("Preview"));
  pul_widget_control (self->area,
                      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                      "scroll", on_preview_scrolled, NULL);
  pul_box_add (right, pul_table_form_build (self));
  pul_box_add (
      page->box,
      g_object_new (
          GTK_TYPE_PANED, "start-child",
          claim_keys (pul_table_rows_build (self),
                      (const char *[]){ "order-forward", "order-backward", "insert-rows", NULL }),
          "end-child", right, "position", 290, "resize-start-child", FALSE, "shrink-start-child",
          FALSE, "shrink-end-child", FALSE, "wide-handle", TRUE, "vexpand", TRUE, NULL));
  claim_keys (page->box, (const char *[]){ "undo", "redo", NULL });
  page->focus = GTK_WIDGET (self->names);
}

static void
go_to_line (PulPage *page, guint line)
{
  PulTablePage *self = (PulTablePage *) page;
  const PulTableDefinition *table = pul_table_page_get_file (self)->table;

  for (guint i = 0; i < table->rows->len; i++)
    if (g_array_index (table->rows, PulTableLine, i).line == line)
      pul_table_rows_select (self, i, 1);
  for (int i = 0; i < PUL_N_TABLE_SETTINGS; i++)
    if (table->settings[i].line == line)
      pul_table_form_go_to (self, i);
}

static void
close_page (PulPage *page)
{
  PulTablePage *self = (PulTablePage *) page;

  pul_rows_set_count (self->rows, 0);
  g_clear_pointer (&self->scene, pul_scene_free);
}

const PulPageClass pul_table_page_class = { sizeof (PulTablePage),
                                            build,
                                            refresh,
                                            .renew = renew,
                                            .go_to_line = go_to_line,
                                            .get_variable = pul_table_rows_get_variable,
                                            .close = close_page,
                                            .commands = pul_table_commands };
