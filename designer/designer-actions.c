#include "designer/designer-private.h"

static void
save (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_designer_save (self);
}

static void
undo (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_document_undo (PUL_DESIGNER (self)->document);
}

static void
redo (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_document_redo (PUL_DESIGNER (self)->document);
}

static void
zoom_in (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_stage_zoom_by (PUL_DESIGNER (self)->stage, 1);
}

static void
zoom_out (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_stage_zoom_by (PUL_DESIGNER (self)->stage, -1);
}

static void
zoom_to_fit (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_stage_set_zoom (PUL_DESIGNER (self)->stage, 0);
}

static void
new_mask (GSimpleAction *action, GVariant *unused, gpointer self)
{
  gtk_menu_button_popup (PUL_DESIGNER (self)->new_mask_button);
}

static void
hide_notice (GSimpleAction *action, GVariant *unused, gpointer self)
{
  pul_designer_show_notice (self, NULL);
}

static void
change_selection (PulDesigner *self, void (*change) (PulDocument *))
{
  pul_stage_cancel_drag (self->stage);
  pul_document_begin (self->document, NULL);
  change (self->document);
  pul_document_commit (self->document);
}

static void
delete_selection (GSimpleAction *action, GVariant *unused, gpointer self)
{
  change_selection (self, pul_document_remove_selection);
}

static void
group (GSimpleAction *action, GVariant *unused, gpointer self)
{
  change_selection (self, pul_document_group_selection);
}

static void
ungroup (GSimpleAction *action, GVariant *unused, gpointer self)
{
  change_selection (self, pul_document_ungroup_selection);
}

static void
select_all (GSimpleAction *action, GVariant *unused, gpointer data)
{
  PulDesigner *self = data;
  const PulMask *mask = pul_document_get_mask (self->document);
  pul_stage_cancel_drag (self->stage);
  pul_document_select (self->document, (PulObject **) mask->element.children->pdata,
                       pul_mask_count (mask));
}

static GSimpleAction *
find (PulDesigner *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

void
pul_designer_set_placing (PulDesigner *self, const PulObjectClass *class)
{
  g_simple_action_set_state (find (self, "place"),
                             g_variant_new_string (class ? class->element.name : ""));
  pul_stage_set_placing (self->stage, class);
  gtk_label_set_text (
      self->hint,
      class ? _ ("Click on the mask to place the object, or drag to give it a size.")
            : _ ("Shift adds to the selection. Ctrl drags off the grid. F5 runs the mask."));
}

static void
place (GSimpleAction *action, GVariant *name, gpointer data)
{
  PulDesigner *self = data;
  g_autoptr (GVariant) current = g_action_get_state (G_ACTION (action));
  pul_designer_set_placing (self, g_variant_equal (current, name)
                                      ? NULL
                                      : pul_object_class_find (g_variant_get_string (name, NULL)));
  gtk_widget_grab_focus (GTK_WIDGET (self->stage));
}

void
pul_designer_update_actions (PulDesigner *self)
{
  PulDocument *document = self->document;
  g_simple_action_set_enabled (find (self, "save"), pul_designer_is_modified (self));
  g_simple_action_set_enabled (find (self, "undo"), document && pul_document_can_undo (document));
  g_simple_action_set_enabled (find (self, "redo"), document && pul_document_can_redo (document));
  g_simple_action_set_enabled (find (self, "delete"),
                               document && pul_document_get_selection (document)->len);
  g_simple_action_set_enabled (find (self, "group"), document != NULL);
  g_simple_action_set_enabled (find (self, "ungroup"), document != NULL);
  g_simple_action_set_enabled (find (self, "select-all"), document != NULL);
  g_simple_action_set_enabled (find (self, "place"), document != NULL);
}

void
pul_designer_add_actions (PulDesigner *self)
{
  static const GActionEntry entries[] = {
    { "save", save },
    { "undo", undo },
    { "redo", redo },
    { "delete", delete_selection },
    { "group", group },
    { "ungroup", ungroup },
    { "select-all", select_all },
    { "place", place, "s", "''" },
    { "zoom-in", zoom_in },
    { "zoom-out", zoom_out },
    { "zoom-to-fit", zoom_to_fit },
    { "new-mask", new_mask },
    { "hide-notice", hide_notice },
  };
  /* Delete and Ctrl+A are the stage's own, so that entries keep theirs. */
  static const char *const shortcuts[][2] = {
    { "<Control>s", "designer.save" },
    { "<Control>z", "designer.undo" },
    { "<Control><Shift>z|<Control>y", "designer.redo" },
    { "<Control>g", "designer.group" },
    { "<Control><Shift>g", "designer.ungroup" },
    { "<Control>n", "designer.new-mask" },
    { "<Control>plus|<Control>equal|<Control>KP_Add", "designer.zoom-in" },
    { "<Control>minus|<Control>KP_Subtract", "designer.zoom-out" },
    { "<Control>0", "designer.zoom-to-fit" },
  };

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);

  GtkEventController *controller = gtk_shortcut_controller_new ();
  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (controller),
                                     GTK_SHORTCUT_SCOPE_GLOBAL);
  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (controller),
        gtk_shortcut_new (gtk_shortcut_trigger_parse_string (shortcuts[i][0]),
                          gtk_named_action_new (shortcuts[i][1])));
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
}
