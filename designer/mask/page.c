/* The tab of a mask: its toolbar, its stage and its inspector. */
#include "designer/document/clipboard.h"
#include "designer/document/edits.h"
#include "designer/mask/dialogs.h"
#include "designer/mask/inspector.h"
#include "designer/mask/stage.h"

#include <math.h>

#define INSPECTOR_WIDTH 300

typedef struct
{
  PulPage page;
  PulStage *stage;
  PulInspector *inspector;
} MaskPage;

static PulDocument *
document_of (PulPage *page)
{
  return (PulDocument *) page->file;
}

static PulStage *
stage_of (PulPage *page)
{
  return ((MaskPage *) page)->stage;
}

static PulObject *
only_selected (PulPage *page)
{
  return document_of (page)->selection->len == 1 ? document_of (page)->selection->pdata[0] : NULL;
}

static gboolean
has_selection (PulPage *page)
{
  return document_of (page)->selection->len > 0;
}

static gboolean
has_several (PulPage *page)
{
  return document_of (page)->selection->len > 1;
}

static gboolean
has_three (PulPage *page)
{
  return document_of (page)->selection->len > 2;
}

static gboolean
is_group (gconstpointer object, gconstpointer unused)
{
  return ((const PulElement *) object)->class->holds_objects;
}

static gboolean
has_group (PulPage *page)
{
  return g_ptr_array_find_with_equal_func (document_of (page)->selection, NULL, is_group, NULL);
}

static gboolean
has_one_group (PulPage *page)
{
  return only_selected (page) && has_group (page);
}

static gboolean
is_in_group (PulPage *page)
{
  return pul_document_get_group (document_of (page)) != NULL;
}

static gboolean
is_fixed_as (gconstpointer object, gconstpointer wanted)
{
  return ((const PulObject *) object)->fixed == GPOINTER_TO_INT (wanted);
}

static gboolean
has_locked (PulPage *page)
{
  return g_ptr_array_find_with_equal_func (document_of (page)->selection, GINT_TO_POINTER (TRUE),
                                           is_fixed_as, NULL);
}

static gboolean
has_unlocked (PulPage *page)
{
  return g_ptr_array_find_with_equal_func (document_of (page)->selection, GINT_TO_POINTER (FALSE),
                                           is_fixed_as, NULL);
}

static gboolean
has_text (PulPage *page)
{
  return pul_stage_has_text (stage_of (page));
}

static const char *
read_attribute (const PulObject *object, const char *name)
{
  const PulField *field =
      object ? pul_element_class_find_field (object->element.class, name) : NULL;
  return field ? pul_element_get (&object->element, field) : "";
}

static const PulMask *
find_template (PulPage *page)
{
  return pul_library_get_mask (page->desk->library,
                               read_attribute (only_selected (page), "template"), NULL);
}

static gboolean
has_template (PulPage *page)
{
  return find_template (page) != NULL;
}

static void
run_line (PulPage *page, const char *line)
{
  g_autoptr (GError) error = NULL;

  if (!pul_edit_run (document_of (page), line, &error))
    pul_page_tell (page, error->message);
}

/* Most commands are called what a macro calls them. */
static void
edit (PulPage *page, const char *name)
{
  g_autofree char *line = g_strdelimit (g_strdup (name), "-", ' ');

  run_line (page, line);
  if (g_str_has_prefix (name, "go-"))
    pul_stage_reveal (stage_of (page), FALSE);
}

static void
rotate (PulPage *page, const char *name)
{
  run_line (page, strcmp (name, "rotate-right") == 0 ? "rotate 90" : "rotate -90");
}

static void
lock (PulPage *page, const char *name)
{
  run_line (page, strcmp (name, "lock") == 0 ? "set fixed true" : "set fixed false");
}

static void
copy (PulPage *page, const char *name)
{
  g_autofree char *text = pul_clipboard_copy (document_of (page));

  gdk_clipboard_set_text (gtk_widget_get_clipboard (page->box), text);
  if (strcmp (name, "cut") == 0)
    run_line (page, "delete");
}

/* Where the menu was opened, or else where the objects were. */
static void
take_pasted (PulPage *page, const char *text)
{
  PulStage *stage = stage_of (page);
  PulXY centre = pul_stage_to_mask (stage, stage->menu_place.x, stage->menu_place.y);
  g_autoptr (GError) error = NULL;

  pul_document_begin (document_of (page), NULL);
  gboolean ok =
      pul_clipboard_paste (document_of (page), text, isnan (centre.x) ? NULL : &centre, &error);
  (ok ? pul_document_commit : pul_document_cancel) (document_of (page));
  stage->menu_place.x = NAN;
  if (ok)
    pul_stage_reveal (stage, FALSE);
  else
    pul_page_tell (page, error->message);
  pul_workbench_poll (page->workbench);
}

static void
paste (PulPage *page, const char *name)
{
  pul_page_read_clipboard (page, take_pasted);
}

static void
enter_or_leave (PulPage *page, const char *name)
{
  if (strcmp (name, "enter-group") == 0)
    pul_document_enter (document_of (page), only_selected (page));
  else
    pul_document_leave (document_of (page));
}

static void
edit_text (PulPage *page, const char *name)
{
  pul_stage_edit_text (stage_of (page));
}

static gboolean
copy_ready_template (PulDialog *dialog, gpointer data, GError **error)
{
  PulPage *page = data;
  g_autofree char *name = g_strdup (read_attribute (only_selected (page), "template"));
  g_autofree char *within = g_strconcat ("masks/", name, ".mask", NULL);
  g_autofree char *text = pul_mask_to_xml (find_template (page));
  g_autoptr (GBytes) contents = g_bytes_new (text, strlen (text));
  const char *path = pul_workbench_create (page->workbench, within, contents, error);

  if (path)
    pul_page_go_to (page, (PulLocation){ path, 0 });
  return path != NULL;
}

static void
open_template (PulPage *page, const char *name)
{
  if (!pul_mask_is_ready_made (find_template (page)))
    pul_page_go_to (page, (PulLocation){ find_template (page)->path, 0 });
  else
    pul_box_add_note (
        pul_dialog_get_body (
            pul_page_ask (page, _ ("Make a copy to edit?"), _ ("_Create"), copy_ready_template)),
        _ ("This template is built in. A copy in the application takes its place on every mask."),
        NULL);
}

static void
zoom (PulPage *page, const char *name)
{
  PulStage *stage = stage_of (page);
  PulXY middle = pul_stage_find_focus (stage, FALSE);

  if (strcmp (name, "zoom-to-fit") == 0)
    pul_stage_fit (stage);
  else if (strcmp (name, "zoom-actual") == 0)
    pul_stage_zoom (stage, 1, middle);
  else if (strcmp (name, "zoom-selection") == 0)
    pul_stage_reveal (stage, TRUE);
  else
    pul_stage_zoom_by (stage, strcmp (name, "zoom-in") == 0 ? 1 : -1, middle);
}

/* After the last state comes what the variables say. */
static void
step_state (PulPage *page, const char *name)
{
  int count = (int) pul_document_count_states (document_of (page)) + 1;

  pul_document_preview (document_of (page),
                        (document_of (page)->previewed + (*name == 'n' ? 1 : count - 1)) % count);
}

static const PulPageCommand commands[] = {
  { "cut", copy, has_selection },
  { "copy", copy, has_selection },
  { "paste", paste },
  { "duplicate", edit, has_selection },
  { "delete", edit, has_selection },
  { "select-all", edit },
  { "select-none", edit, has_selection },
  { "select-class", edit, has_selection },
  { "go-next", edit },
  { "go-previous", edit },
  { "edit-text", edit_text, has_text },
  { "exchange", pul_ask_to_exchange, has_selection },
  { "save-template", pul_ask_for_template, has_selection },
  { "open-template", open_template, has_template },
  { "order-front", edit, has_selection },
  { "order-forward", edit, has_selection },
  { "order-backward", edit, has_selection },
  { "order-back", edit, has_selection },
  { "group", edit, has_several },
  { "ungroup", edit, has_group },
  { "enter-group", enter_or_leave, has_one_group },
  { "leave-group", enter_or_leave, is_in_group },
  { "align-left", edit, has_selection },
  { "align-centre", edit, has_selection },
  { "align-right", edit, has_selection },
  { "align-top", edit, has_selection },
  { "align-middle", edit, has_selection },
  { "align-bottom", edit, has_selection },
  { "centre", edit, has_several },
  { "distribute-across", edit, has_three },
  { "distribute-down", edit, has_three },
  { "abut-across", edit, has_several },
  { "abut-down", edit, has_several },
  { "rotate-right", rotate, has_selection },
  { "rotate-left", rotate, has_selection },
  { "mirror-across", edit, has_selection },
  { "mirror-down", edit, has_selection },
  { "lock", lock, has_unlocked },
  { "unlock", lock, has_locked },
  { "zoom-in", zoom },
  { "zoom-out", zoom },
  { "zoom-to-fit", zoom },
  { "zoom-actual", zoom },
  { "zoom-selection", zoom, has_selection },
  { "next-state", step_state },
  { "previous-state", step_state },
  { 0 },
};

void
pul_mask_page_place (PulPage *page, const char *item)
{
  pul_stage_settle (stage_of (page));
  pul_tool_set_placing (&stage_of (page)->tool, item);
  pul_stage_show_hints (stage_of (page));
  gtk_widget_grab_focus (page->focus);
}

static void
build (PulPage *page)
{
  static const char *const tools[] = { "undo",
                                       "redo",
                                       "|",
                                       "align-left",
                                       "align-centre",
                                       "align-right",
                                       "align-top",
                                       "align-middle",
                                       "align-bottom",
                                       "distribute-across",
                                       "distribute-down",
                                       "|",
                                       "order-front",
                                       "order-back",
                                       "group",
                                       "rotate-right",
                                       "mirror-across",
                                       "|",
                                       "grid",
                                       "preview",
                                       "|",
                                       "zoom-out",
                                       "zoom-in",
                                       "zoom-to-fit",
                                       NULL };
  MaskPage *self = (MaskPage *) page;
  GtkWidget *left = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkLabel *zoom_label = pul_row_add_label (pul_page_add_toolbar (left, tools), 44, "numeric");

  self->stage = pul_stage_new (page, zoom_label);
  self->inspector = pul_inspector_new (document_of (page));
  page->focus = GTK_WIDGET (self->stage);
  pul_box_add (left, pul_viewport_frame (self->stage, TRUE));

  GtkWidget *right = pul_scroller_new (pul_inspector_get_widget (self->inspector));
  gtk_widget_set_size_request (right, INSPECTOR_WIDTH, -1);
  pul_box_add (page->box, g_object_new (GTK_TYPE_PANED, "start-child", left, "end-child", right,
                                        "resize-end-child", FALSE, "shrink-start-child", FALSE,
                                        "shrink-end-child", FALSE, "wide-handle", TRUE, "vexpand",
                                        TRUE, NULL));
}

static void
refresh (PulPage *page)
{
  pul_stage_refresh (stage_of (page));
  pul_inspector_refresh (((MaskPage *) page)->inspector);
}

static void
tick (PulPage *page)
{
  pul_inspector_tick (((MaskPage *) page)->inspector);
}

static void
renew (PulPage *page)
{
  pul_stage_renew (stage_of (page));
  pul_inspector_refresh (((MaskPage *) page)->inspector);
}

static void
settle (PulPage *page)
{
  pul_stage_settle (stage_of (page));
}

static void
go_to_line (PulPage *page, guint line)
{
  settle (page);
  pul_document_select_line (document_of (page), line);
  pul_stage_reveal (stage_of (page), FALSE);
}

static char *
get_variable (PulPage *page)
{
  const char *name = read_attribute (only_selected (page), "variable");
  return g_strdup (*name ? name : read_attribute (only_selected (page), "control"));
}

static void
close_page (PulPage *page)
{
  pul_stage_close (stage_of (page));
  pul_inspector_close (((MaskPage *) page)->inspector);
}

const PulPageClass pul_mask_page_class = {
  sizeof (MaskPage), build,        refresh,    tick,    renew, settle,
  go_to_line,        get_variable, close_page, commands
};
