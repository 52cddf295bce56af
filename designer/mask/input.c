/* From pointer, keys and drops on the stage to the tool. */
#include "designer/mask/stage.h"

#include "designer/document/clipboard.h"
#include "designer/document/edits.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/points.h"

#include <math.h>

static GdkModifierType
modifiers_of (gpointer controller)
{
  return gtk_event_controller_get_current_event_state (controller);
}

static guint
flags_of (gpointer controller)
{
  return (modifiers_of (controller) & GDK_SHIFT_MASK ? PUL_TOOL_SHIFT : 0)
         | (modifiers_of (controller) & GDK_CONTROL_MASK ? PUL_TOOL_FREE : 0);
}

static const char *
choose_cursor (const PulStage *self)
{
  static const char *const resizers[] = { "nwse-resize", "ns-resize", "nesw-resize",
                                          "ew-resize",   "move",      "ew-resize",
                                          "nesw-resize", "ns-resize", "nwse-resize" };
  PulHandle handle = self->tool.handle;

  if (self->panning || self->space_held)
    return self->panning ? "grabbing" : "grab";
  if (self->tool.placing)
    return "crosshair";
  if (self->tool.drag == PUL_DRAG_HANDLE
      || (self->tool.drag == PUL_DRAG_NONE && !isnan (self->pointer.x)
          && pul_tool_pick_handle (
              &self->tool, pul_stage_to_mask (self, self->pointer.x, self->pointer.y), &handle)))
    return handle.kind == PUL_HANDLE_TURN ? "grab"
                                          : resizers[3 * (handle.side_y + 1) + handle.side_x + 1];
  return "default";
}

static char *
describe_state (const PulStage *self)
{
  const PulDocument *document = self->tool.document;

  if (self->tool.drag == PUL_DRAG_DRAW)
    return g_strdup (_ ("Click for each further point. A double click or Enter ends it."));
  if (self->tool.placing && self->tool.drag == PUL_DRAG_NONE)
    return g_strdup (
        _ ("Click on the mask to place it, or drag to give it a size. Escape gives up."));
  if (document->previewed)
    return g_strdup_printf (_ ("State %d is shown, whatever the variable says."),
                            document->previewed - 1);
  if (!document->selection->len)
    return g_strdup (document->entered->len ? _ ("Inside a group. Escape leaves it.") : "");

  PulBox box = pul_objects_get_extent (document->selection);
  const PulObject *first = document->selection->pdata[0];
  g_autofree char *count = g_strdup_printf (_ ("Selected objects: %u"), document->selection->len);
  g_autofree char *angle = document->selection->len == 1 && first->rotation != 0
                               ? g_strdup_printf ("    %.0f°", first->rotation)
                               : NULL;
  return g_strdup_printf ("%s    %.0f, %.0f    %.0f × %.0f%s",
                          document->selection->len == 1 ? _ (first->element.class->label) : count,
                          box.x, box.y, box.width, box.height, angle ? angle : "");
}

static void
show_cursor (PulStage *self)
{
  GdkCursor *cursor = gtk_widget_get_cursor (GTK_WIDGET (self));
  const char *name = choose_cursor (self);

  if (!cursor || strcmp (gdk_cursor_get_name (cursor), name) != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), name);
}

void
pul_stage_show_hints (PulStage *self)
{
  g_autofree char *text = describe_state (self);

  show_cursor (self);
  pul_page_show_status (self->page, text);
}

static void
hover (PulStage *self, const PulObject *object)
{
  PulBox box =
      object && !object->fixed && !pul_document_is_selected (self->tool.document, object)
          ? pul_stage_from_mask (self, pul_object_to_mask (object, pul_object_get_box (object)))
          : (PulBox){ 0 };

  if (box.width != self->hovered.width || box.height != self->hovered.height
      || box.x != self->hovered.x || box.y != self->hovered.y)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->hovered = box;
}

static void
follow (PulStage *self, double x, double y, gpointer controller)
{
  pul_stage_drag_to (self, pul_stage_to_mask (self, x, y), flags_of (controller));
}

static void
on_motion (PulStage *self, double x, double y, gpointer controller)
{
  gboolean moved = x != self->pointer.x || y != self->pointer.y;

  self->pointer = (PulXY){ x, y };
  if (!self->tool.document || !moved || self->panning)
    return;
  if (self->tool.drag == PUL_DRAG_DRAW)
    follow (self, x, y, controller);
  else if (self->tool.drag == PUL_DRAG_NONE)
    {
      hover (self, self->tool.placing
                       ? NULL
                       : pul_tool_pick_object (&self->tool, pul_stage_to_mask (self, x, y)));
      show_cursor (self);
    }
}

static void
on_leave (PulStage *self)
{
  self->pointer.x = NAN;
  hover (self, NULL);
}

static gboolean
is_on_text (PulStage *self, double x, double y)
{
  return self->text_view
         && gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT) == self->text_view;
}

static void
on_drag_begin (PulStage *self, double x, double y, GtkGestureSingle *gesture)
{
  guint button = gtk_gesture_single_get_current_button (gesture);

  if (!self->tool.document || button == GDK_BUTTON_SECONDARY || is_on_text (self, x, y))
    return;
  pul_stage_end_text (self, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->pressed = (PulXY){ x, y };
  self->menu_place.x = NAN;
  self->grabbed = self->origin;
  self->panning = self->space_held || button != GDK_BUTTON_PRIMARY;
  if (!self->panning)
    pul_tool_press (&self->tool, pul_stage_to_mask (self, x, y), flags_of (gesture));
  pul_stage_refresh (self);
}

static void
on_drag_update (PulStage *self, double dx, double dy, gpointer gesture)
{
  if (self->panning)
    pul_stage_pan (self, (PulXY){ self->grabbed.x + dx, self->grabbed.y + dy });
  else if (self->tool.drag != PUL_DRAG_NONE)
    follow (self, self->pressed.x + dx, self->pressed.y + dy, gesture);
}

static void
on_drag_end (PulStage *self, double dx, double dy, gpointer gesture)
{
  if (!self->tool.document)
    return;
  on_drag_update (self, dx, dy, gesture);
  if (!self->panning)
    pul_tool_release (&self->tool, flags_of (gesture));
  self->panning = FALSE;
  pul_stage_refresh (self);
}

static void
on_drag_cancelled (PulStage *self)
{
  self->panning = FALSE;
  if (self->tool.drag != PUL_DRAG_NONE && self->tool.drag != PUL_DRAG_DRAW)
    pul_stage_settle (self);
}

/* Goes a level deeper: into a group, a template or a text. */
static void
open_selected (PulStage *self)
{
  const GPtrArray *selection = self->tool.document->selection;
  const PulObject *object = selection->len == 1 ? selection->pdata[0] : NULL;

  if (!object)
    return;
  if (object->element.class->holds_objects)
    pul_page_run (self->page, "enter-group");
  else if (pul_object_class (object)->expand)
    pul_page_run (self->page, "open-template");
  else
    pul_stage_edit_text (self);
}

static void
on_pressed (PulStage *self, int count, double x, double y, GtkGestureSingle *gesture)
{
  if (!self->tool.document || is_on_text (self, x, y))
    return;
  if (count == 1)
    self->began_drawing = self->tool.placing != NULL;
  if (gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_SECONDARY)
    return;

  gboolean was_busy = self->tool.placing != NULL;
  pul_stage_settle (self);
  if (was_busy)
    return;

  PulObject *object = pul_tool_pick_object (&self->tool, pul_stage_to_mask (self, x, y));
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (!object || !pul_document_is_selected (self->tool.document, object))
    pul_document_select (self->tool.document, &object, object != NULL);
  self->menu_place = (PulXY){ x, y };
  pul_page_show_context_menu (self->page, GTK_WIDGET (self), x, y);
}

static void
on_released (PulStage *self, int count, double x, double y, GtkGestureSingle *gesture)
{
  if (count != 2 || !self->tool.document || self->tool.moved || self->began_drawing
      || self->text_view || gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY)
    return;

  PulXY point = pul_stage_to_mask (self, x, y);
  if (pul_tool_toggle_point (&self->tool, point))
    return;

  guint depth = self->tool.document->entered->len;
  open_selected (self);
  if (self->tool.document && self->tool.document->entered->len > depth)
    {
      PulObject *inner = pul_tool_pick_object (&self->tool, point);
      pul_document_select (self->tool.document, &inner, inner != NULL);
    }
}

static void
escape (PulStage *self)
{
  PulDocument *document = self->tool.document;

  if (self->tool.drag != PUL_DRAG_NONE || self->tool.placing)
    pul_stage_settle (self);
  else if (document->previewed)
    pul_document_preview (document, 0);
  else if (document->selection->len || !document->entered->len)
    pul_document_select (document, NULL, 0);
  else
    pul_document_leave (document);
}

static void
enter (PulStage *self)
{
  PulXY middle = pul_stage_find_focus (self, FALSE);
  g_autofree char *item = g_strdup (self->tool.placing);

  if (self->tool.drag == PUL_DRAG_DRAW)
    pul_tool_finish (&self->tool);
  else if (item)
    pul_tool_drop (&self->tool, item, pul_stage_to_mask (self, middle.x, middle.y));
  else if (self->tool.drag == PUL_DRAG_NONE)
    open_selected (self);
}

static gboolean
nudge (PulStage *self, guint keyval, GdkModifierType modifiers)
{
  int step = modifiers & GDK_SHIFT_MASK
                 ? (int) (self->tool.grid > 0 ? self->tool.grid : PUL_GRID_STEP)
                 : 1;
  int across = (keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left);
  int down = (keyval == GDK_KEY_Down) - (keyval == GDK_KEY_Up);
  g_autofree char *line = g_strdup_printf ("move %d %d", step * across, step * down);

  if ((!across && !down) || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (!self->tool.document->selection->len)
    pul_stage_pan (self, (PulXY){ self->origin.x - 48 * across, self->origin.y - 48 * down });
  else if (self->tool.drag == PUL_DRAG_NONE)
    pul_edit_run (self->tool.document, line, NULL);
  return TRUE;
}

static gboolean
on_key_pressed (PulStage *self, guint keyval, guint keycode, GdkModifierType modifiers)
{
  if (!self->tool.document || self->text_view)
    return FALSE;
  if (keyval == GDK_KEY_Escape)
    escape (self);
  else if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter)
    enter (self);
  else if (keyval == GDK_KEY_BackSpace)
    pul_page_run (self->page, "delete");
  else if (keyval == GDK_KEY_space)
    {
      self->space_held = TRUE;
      show_cursor (self);
    }
  else
    return nudge (self, keyval, modifiers);
  return TRUE;
}

static void
release_space (PulStage *self)
{
  self->space_held = FALSE;
  if (self->tool.document)
    show_cursor (self);
}

static void
on_key_released (PulStage *self, guint keyval)
{
  if (keyval == GDK_KEY_space)
    release_space (self);
}

static gboolean
on_scroll (PulStage *self, double dx, double dy, gpointer controller)
{
  if (!(modifiers_of (controller) & GDK_CONTROL_MASK))
    return FALSE;
  if (dy != 0)
    pul_stage_zoom_by (self, dy < 0 ? 1 : -1, pul_stage_find_focus (self, TRUE));
  return TRUE;
}

static void
on_pinch_begin (PulStage *self)
{
  self->pinched_from = self->zoom;
}

static void
on_pinch (PulStage *self, double scale, GtkGesture *gesture)
{
  PulXY centre;

  if (gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y))
    pul_stage_zoom (self, self->pinched_from * scale, centre);
}

static void
drop_file (PulStage *self, GFile *file, PulXY centre)
{
  g_autoptr (GError) error = NULL;
  const char *path = g_file_peek_path (file);
  g_autofree char *name =
      path ? pul_import_picture_file (self->page->desk->library, path, &error) : NULL;
  g_autofree char *item = g_strconcat ("picture:", name, NULL);

  if (name)
    pul_tool_drop (&self->tool, item, centre);
  else
    pul_page_tell (self->page,
                   error ? error->message : _ ("Only files of this computer can be dropped."));
}

static gboolean
on_drop (PulStage *self, const GValue *value, double x, double y)
{
  if (!self->tool.document)
    return FALSE;

  PulXY centre = pul_stage_to_mask (self, x, y);
  pul_stage_settle (self);
  if (G_VALUE_HOLDS_STRING (value))
    pul_tool_drop (&self->tool, g_value_get_string (value), centre);
  else
    for (const GSList *each = g_value_get_boxed (value); each; each = each->next)
      {
        drop_file (self, each->data, centre);
        centre = (PulXY){ centre.x + 2 * PUL_GRID_STEP, centre.y + 2 * PUL_GRID_STEP };
      }
  gtk_widget_grab_focus (GTK_WIDGET (self));
  return TRUE;
}

void
pul_stage_add_input (PulStage *self)
{
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  gtk_drop_target_set_gtypes (drop, (GType[]){ GDK_TYPE_FILE_LIST, G_TYPE_STRING }, 2);
  pul_widget_control (self, drop, "drop", on_drop, NULL);
  /* The last that is added is the first to get an event. */
  pul_widget_control (self, g_object_new (GTK_TYPE_GESTURE_CLICK, "button", 0, NULL), "released",
                      on_released, NULL);
  pul_widget_control (self, g_object_new (GTK_TYPE_GESTURE_DRAG, "button", 0, NULL), "drag-begin",
                      on_drag_begin, "drag-update", on_drag_update, "drag-end", on_drag_end,
                      "cancel", on_drag_cancelled, NULL);
  pul_widget_control (self, g_object_new (GTK_TYPE_GESTURE_CLICK, "button", 0, NULL), "pressed",
                      on_pressed, NULL);
  pul_widget_control (self, gtk_gesture_zoom_new (), "begin", on_pinch_begin, "scale-changed",
                      on_pinch, NULL);
  pul_widget_control (self, gtk_event_controller_motion_new (), "motion", on_motion, "leave",
                      on_leave, NULL);
  pul_widget_control (self, gtk_event_controller_key_new (), "key-pressed", on_key_pressed,
                      "key-released", on_key_released, NULL);
  pul_widget_control (self, gtk_event_controller_focus_new (), "leave", release_space, NULL);
  pul_widget_control (self,
                      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL
                                                       | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE),
                      "scroll", on_scroll, NULL);
}
