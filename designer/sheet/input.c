/* Pointer and keys on the grid, as in a spreadsheet, and the entry in which a cell is edited. */
#include "designer/sheet/grid.h"

#include "designer/parts/action-builder.h"
#include "designer/sheet/columns.h"
#include "widgets/canvas/keys.h"

#include <math.h>

#define EDGE 5
#define MIN_WIDTH 36

void
pul_grid_end_editing (PulGrid *self, gboolean keep)
{
  GtkWidget *editor = g_steal_pointer (&self->editor);
  if (!editor)
    return;

  if (keep)
    {
      pul_sheet_begin (self->sheet);
      pul_sheet_set (self->sheet, pul_grid_get_row (self, self->cursor.line), self->cursor.column,
                     gtk_editable_get_text (self->entry));
      pul_sheet_commit (self->sheet);
    }
  self->entry = NULL;
  pul_widget_retire (editor);
}

static void
on_editor_left (GtkWidget *editor)
{
  PulGrid *self = (PulGrid *) gtk_widget_get_parent (editor);

  if (self && self->editor == editor)
    pul_grid_end_editing (self, TRUE);
}

/* After a run of tabs, back to where that began. */
static void
go_down (PulGrid *self)
{
  pul_grid_move (self,
                 (PulCell){ self->cursor.line + 1,
                            self->tabbed_from < 0 ? self->cursor.column : self->tabbed_from },
                 FALSE);
}

static gboolean
capture_key (GtkWidget *entry, guint keyval, guint keycode, GdkModifierType modifiers,
             GtkEventController *controller)
{
  g_autofree char *name = pul_key_name (keyval, modifiers);

  if (!name || gdk_key_event_is_modifier (gtk_event_controller_get_current_event (controller))
      || !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)
           || (keyval >= GDK_KEY_F1 && keyval <= GDK_KEY_F24)))
    return FALSE;
  gtk_editable_set_text (GTK_EDITABLE (entry), name);
  gtk_editable_set_position (GTK_EDITABLE (entry), -1);
  return TRUE;
}

void
pul_grid_edit (PulGrid *self, const char *typed)
{
  if (self->editor || self->sheet->read_only)
    return;

  PulOfferKind offers = pul_sheet_describe_column (self->sheet, self->cursor.column).offers;
  GtkWidget *editor = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked");
  GtkWidget *entry = pul_box_add (editor, pul_narrow_entry_new ());

  self->entry = GTK_EDITABLE (entry);
  gtk_editable_set_text (
      self->entry, typed ? typed
                         : pul_sheet_get (self->sheet, pul_grid_get_row (self, self->cursor.line),
                                          self->cursor.column));
  pul_widget_set_accessible_name (
      entry, pul_sheet_describe_column (self->sheet, self->cursor.column).label);
  if (offers != PUL_OFFER_NOTHING)
    {
      pul_entry_complete (entry, offers, self->page->desk);
      pul_box_add (editor, offers == PUL_OFFER_ACTIONS
                               ? pul_action_builder_new (entry, self->page->desk)
                               : pul_chooser_new (entry, offers, self->page->desk));
    }
  if (self->sheet->list_kind == PUL_LIST_KEYS && !self->cursor.column)
    pul_widget_control (
        entry,
        g_object_new (GTK_TYPE_EVENT_CONTROLLER_KEY, "propagation-phase", GTK_PHASE_CAPTURE, NULL),
        "key-pressed", capture_key, NULL);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (go_down), self);
  pul_widget_on_focus_moved_away (editor, on_editor_left);

  self->anchor = self->cursor;
  self->reveals = TRUE;
  gtk_widget_set_parent (self->editor = editor, GTK_WIDGET (self));
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (entry));
  gtk_editable_set_position (self->entry, -1);
}

static gboolean
find_way (PulGrid *self, guint keyval, gboolean far, PulCell *to)
{
  int page = MAX (gtk_widget_get_height (GTK_WIDGET (self)) / PUL_ROW_HEIGHT - 3, 1);
  int last = (int) self->shown->len - 1;
  int last_column = (int) self->sheet->headings->len - 1;

  *to = self->cursor;
  if (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down)
    to->line = keyval == GDK_KEY_Up ? (far ? 0 : to->line - 1) : (far ? last : to->line + 1);
  else if (keyval == GDK_KEY_Left || keyval == GDK_KEY_Right)
    to->column =
        keyval == GDK_KEY_Left ? (far ? 0 : to->column - 1) : (far ? last_column : to->column + 1);
  else if ((keyval == GDK_KEY_Page_Up || keyval == GDK_KEY_Page_Down) && !far)
    to->line += keyval == GDK_KEY_Page_Up ? -page : page;
  else if (keyval == GDK_KEY_Home)
    *to = (PulCell){ far ? 0 : to->line, 0 };
  else if (keyval == GDK_KEY_End)
    *to = far ? (PulCell){ last, 0 } : (PulCell){ to->line, last_column };
  else
    return FALSE;
  return TRUE;
}

static void
tab (PulGrid *self, int way)
{
  int from = self->tabbed_from < 0 ? self->cursor.column : self->tabbed_from;

  pul_grid_move (self, (PulCell){ self->cursor.line, self->cursor.column + way }, FALSE);
  self->tabbed_from = MIN (from, self->cursor.column);
}

static gboolean
on_key_pressed (PulGrid *self, guint keyval, guint keycode, GdkModifierType modifiers)
{
  gboolean with_ctrl = (modifiers & GDK_CONTROL_MASK) != 0;
  g_autofree char *typed = pul_key_text (keyval, modifiers);
  PulCell to;

  if (!self->sheet || modifiers & GDK_ALT_MASK)
    return FALSE;
  if (keyval == GDK_KEY_Escape && self->editor)
    pul_grid_end_editing (self, FALSE);
  else if ((keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab) && !with_ctrl)
    tab (self, keyval == GDK_KEY_Tab ? 1 : -1);
  else if (find_way (self, keyval, with_ctrl, &to))
    pul_grid_move (self, to, (modifiers & GDK_SHIFT_MASK) != 0);
  else if ((keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter) && !with_ctrl
           && self->tabbed_from >= 0)
    go_down (self);
  else if ((keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter) && !with_ctrl)
    pul_grid_edit (self, NULL);
  else if (typed || keyval == GDK_KEY_BackSpace)
    pul_grid_edit (self, typed ? typed : "");
  else
    return FALSE;
  return TRUE;
}

/* The column whose right edge is there in the header, or -1. */
static int
pick_edge (PulGrid *self, double x, double y)
{
  PulCell cell = pul_grid_pick (self, x - EDGE, y);
  PulBox box = cell.column >= 0 ? pul_grid_locate (self, cell) : (PulBox){ 0 };

  return cell.line < 0 && fabs (box.x + box.width - x) <= EDGE ? cell.column : -1;
}

static gboolean
is_on_editor (PulGrid *self, double x, double y)
{
  return gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT) != GTK_WIDGET (self);
}

/* The header selects whole columns, and the numbers whole rows. */
static void
select_to (PulGrid *self, PulCell cell)
{
  if (self->pressed.line < 0)
    {
      self->anchor.line = (int) self->shown->len - 1;
      cell.line = 0;
    }
  if (self->pressed.column < 0)
    {
      self->anchor.column = (int) self->sheet->headings->len - 1;
      cell.column = 0;
    }
  pul_grid_move (self, cell, TRUE);
}

static gboolean
is_selected (const PulGrid *self, PulCell cell)
{
  return (cell.line - self->cursor.line) * (gint64) (cell.line - self->anchor.line) <= 0
         && (cell.column < 0
             || (cell.column - self->cursor.column) * (cell.column - self->anchor.column) <= 0);
}

static void
on_pressed (PulGrid *self, int count, double x, double y, GtkGestureSingle *gesture)
{
  self->pressed.line = G_MININT;
  if (!self->sheet || is_on_editor (self, x, y))
    return;

  gboolean for_menu = gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY;
  pul_grid_end_editing (self, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->pressed = pul_grid_pick (self, x, y);
  self->resized = for_menu ? -1 : pick_edge (self, x, y);
  if (self->resized >= 0)
    {
      self->resized_from = g_array_index (self->widths, int, self->resized);
      return;
    }
  if (!for_menu || !is_selected (self, self->pressed))
    {
      if (!(gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture))
            & GDK_SHIFT_MASK))
        self->anchor = self->pressed;
      select_to (self, self->pressed);
    }
  if (for_menu)
    pul_page_show_context_menu (self->page, GTK_WIDGET (self), x, y);
  else if (count == 2 && self->pressed.line >= 0 && self->pressed.column >= 0)
    pul_grid_edit (self, NULL);
}

static void
on_dragged (PulGrid *self, double dx, double dy, GtkGestureDrag *gesture)
{
  PulXY start;

  if (!self->sheet || self->editor || self->pressed.line == G_MININT)
    return;
  gtk_gesture_drag_get_start_point (gesture, &start.x, &start.y);
  if (self->resized >= 0)
    g_array_index (self->widths, int, self->resized) =
        MAX (self->resized_from + (int) dx, MIN_WIDTH);
  else
    {
      PulCell cell = pul_grid_pick (self, start.x + dx, start.y + dy);
      select_to (self, (PulCell){ cell.line < 0 ? self->cursor.line - 1 : cell.line,
                                  cell.column < 0 ? self->cursor.column : cell.column });
    }
  pul_viewport_update (self);
}

static void
on_motion (PulGrid *self, double x, double y)
{
  gboolean on_edge = self->sheet && pick_edge (self, x, y) >= 0;

  if (on_edge != (gtk_widget_get_cursor (GTK_WIDGET (self)) != NULL))
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), on_edge ? "col-resize" : NULL);
}

void
pul_grid_add_input (PulGrid *self)
{
  pul_widget_control (self, gtk_gesture_drag_new (), "drag-update", on_dragged, NULL);
  pul_widget_control (self, g_object_new (GTK_TYPE_GESTURE_CLICK, "button", 0, NULL), "pressed",
                      on_pressed, NULL);
  pul_widget_control (self, gtk_event_controller_motion_new (), "motion", on_motion, NULL);
  pul_widget_control (self, gtk_event_controller_key_new (), "key-pressed", on_key_pressed, NULL);
}
