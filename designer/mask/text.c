/* An object's text, edited where it stands. */
#include "designer/mask/stage.h"

#include "designer/document/edits.h"
#include "widgets/mask/states.h"

typedef struct
{
  PulObject *object;
  PulElement *element;
  const PulField *field;
} Text;

/* That of the state that shows, if it has one. */
static Text
find_text (const PulStage *self)
{
  const GPtrArray *selection = self->tool.document->selection;
  PulObject *object = selection->len == 1 ? selection->pdata[0] : NULL;

  if (!object)
    return (Text){ 0 };

  const PulObjectClass *class = pul_object_class (object);
  PulElement *state = class->get_state && object->scene
                          ? pul_states_get (object, MAX (class->get_state (object), 0))
                          : NULL;
  const PulField *of_state = state ? pul_element_class_find_field (state->class, "text") : NULL;
  const PulField *own = pul_element_class_find_field (&class->element, "text");

  return of_state && (!own || *pul_element_get (state, of_state))
             ? (Text){ object, state, of_state }
             : (Text){ object, &object->element, own };
}

gboolean
pul_stage_has_text (const PulStage *self)
{
  return find_text (self).field != NULL;
}

static void
free_text (gpointer data)
{
  pul_element_unref (&((Text *) data)->object->element);
  pul_element_unref (((Text *) data)->element);
  g_free (data);
}

void
pul_stage_end_text (PulStage *self, gboolean keep)
{
  GtkWidget *view = g_steal_pointer (&self->text_view);
  if (!view)
    return;

  PulDocument *document = self->tool.document;
  const Text *text = g_object_get_data (G_OBJECT (view), "text");
  g_autofree char *typed =
      pul_text_buffer_get_all (gtk_text_view_get_buffer (GTK_TEXT_VIEW (view)));

  if (keep && text->object->scene
      && strcmp (typed, pul_element_get (text->element, text->field)) != 0)
    {
      pul_document_begin (document, NULL);
      if (pul_document_set (document, text->object, text->element, text->field, typed, NULL)
          && text->element == &text->object->element)
        pul_edit_record_setting (document, "text", typed);
      pul_document_commit (document);
    }
  pul_widget_retire (view);
}

static gboolean
on_key (GtkWidget *view, guint keyval, guint keycode, GdkModifierType modifiers)
{
  PulStage *self = PUL_STAGE (gtk_widget_get_parent (view));
  const Text *text = g_object_get_data (G_OBJECT (view), "text");
  gboolean breaks_line =
      modifiers & GDK_SHIFT_MASK && text->field->property->flags & PUL_PROPERTY_MULTILINE;

  if (keyval != GDK_KEY_Escape
      && ((keyval != GDK_KEY_Return && keyval != GDK_KEY_KP_Enter) || breaks_line))
    return FALSE;
  pul_stage_end_text (self, keyval != GDK_KEY_Escape);
  return TRUE;
}

static void
on_left (GtkWidget *view)
{
  PulStage *self = (PulStage *) gtk_widget_get_parent (view);

  if (self && self->text_view == view)
    pul_stage_end_text (self, TRUE);
}

void
pul_stage_edit_text (PulStage *self)
{
  Text text = find_text (self);
  if (!text.field || self->text_view)
    return;

  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkWidget *view = g_object_new (GTK_TYPE_TEXT_VIEW, "accepts-tab", FALSE, "left-margin", 4,
                                  "right-margin", 4, "top-margin", 4, NULL);

  pul_element_ref (&text.object->element);
  pul_element_ref (text.element);
  g_object_set_data_full (G_OBJECT (view), "text", g_memdup2 (&text, sizeof text), free_text);
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (GTK_TEXT_VIEW (view)),
                            pul_element_get (text.element, text.field), -1);
  g_signal_emit_by_name (view, "select-all", TRUE);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  pul_widget_control (view, keys, "key-pressed", on_key, NULL);
  pul_widget_on_focus_moved_away (view, on_left);
  pul_widget_set_accessible_name (view, _ ("Text"));
  gtk_widget_set_parent (self->text_view = view, GTK_WIDGET (self));
  gtk_widget_grab_focus (view);
}
