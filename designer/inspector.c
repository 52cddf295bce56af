#include "designer/inspector.h"

#include "designer/editor.h"
#include "widgets/canvas/helpers.h"

struct _PulInspector
{
  GtkBox parent;
  PulDocument *document;
  GPtrArray *shown; /* the element and its children, for which the editors were built */
  guint n_selected;
  GPtrArray *editors;
};

G_DEFINE_FINAL_TYPE (PulInspector, pul_inspector, GTK_TYPE_BOX)

static PulObject *
object_of (PulInspector *self)
{
  return self->n_selected == 1 ? self->shown->pdata[0] : NULL;
}

static void
add_text (GtkWidget *box, const char *text, const char *css_class)
{
  g_object_set (pul_row_add_label (box, 0, css_class), "label", text, "wrap", TRUE,
                "max-width-chars", 20, "ellipsize", PANGO_ELLIPSIZE_NONE, NULL);
}

static void
add_editor (PulInspector *self, GtkWidget *box, PulElement *element, const PulField *field)
{
  PulEditor *editor = pul_editor_new (self->document, object_of (self), element, field);
  g_ptr_array_add (self->editors, editor);
  gtk_box_append (GTK_BOX (box), pul_editor_get_widget (editor));
}

static void
on_add_child (PulInspector *self)
{
  pul_document_begin (self->document, NULL);
  pul_document_add_child (self->document, object_of (self));
  pul_document_commit (self->document);
}

static void
on_remove_child (PulInspector *self, GObject *button)
{
  pul_document_begin (self->document, NULL);
  pul_document_remove_child (self->document, object_of (self),
                             GPOINTER_TO_UINT (g_object_get_data (button, "index")));
  pul_document_commit (self->document);
}

static GtkWidget *
add_heading (PulInspector *self, GtkWidget *box, const char *text, const char *icon,
             const char *tooltip, GCallback clicked)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", tooltip, "has-frame", FALSE,
                    "valign", GTK_ALIGN_END, "focus-on-click", FALSE, NULL);
  add_text (row, text, box == GTK_WIDGET (self) ? "group" : "heading");
  g_signal_connect_swapped (button, "clicked", clicked, self);
  gtk_box_append (GTK_BOX (row), button);
  gtk_box_append (GTK_BOX (box), row);
  return button;
}

static void
add_children (PulInspector *self, PulElement *element)
{
  add_heading (self, GTK_WIDGET (self), _ (element->class->children_label), "list-add-symbolic",
               _ ("Add"), G_CALLBACK (on_add_child));

  for (guint i = 0; i < element->children->len; i++)
    {
      PulElement *child = element->children->pdata[i];
      GtkWidget *card = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
      /* States are known by their numbers, which start at 0. */
      g_autofree char *title = g_strdup_printf ("%s %u", _ (child->class->label),
                                                i + (strcmp (child->class->name, "state") != 0));
      GtkWidget *remove = add_heading (self, card, title, "user-trash-symbolic", _ ("Remove"),
                                       G_CALLBACK (on_remove_child));

      g_object_set_data (G_OBJECT (remove), "index", GUINT_TO_POINTER (i));
      for (const PulField *field = pul_element_class_get_fields (child->class); field->property;
           field++)
        add_editor (self, card, child, field);
      gtk_widget_add_css_class (card, "card");
      gtk_box_append (GTK_BOX (self), card);
    }
}

typedef enum
{
  CONTENTS,
  PLACE,
  ANIMATION
} Section;

static void
add_groups (PulInspector *self, PulElement *element, Section section)
{
  const char *group = NULL;
  const PulField *fields = pul_element_class_get_fields (element->class);

  for (const PulField *field = fields; field->property; field++)
    {
      Section own = !object_of (self)                               ? CONTENTS
                    : strcmp (field->group_label, "Object") == 0    ? PLACE
                    : strcmp (field->group_label, "Animation") == 0 ? ANIMATION
                                                                    : CONTENTS;
      if (own != section)
        continue;
      if (g_strcmp0 (group, field->group_label) != 0)
        add_text (GTK_WIDGET (self), _ (group = field->group_label), "group");
      add_editor (self, GTK_WIDGET (self), element, field);
    }
}

static void
add_command (PulInspector *self, const char *label, const char *action, const char *tooltip)
{
  gtk_box_append (GTK_BOX (self), g_object_new (GTK_TYPE_BUTTON, "label", label, "action-name",
                                                action, "tooltip-text", tooltip, "focus-on-click",
                                                FALSE, "margin-top", 8, NULL));
}

static void
build (PulInspector *self)
{
  if (self->n_selected > 1)
    {
      g_autofree char *count = g_strdup_printf (_ ("Selected objects: %u"), self->n_selected);
      add_text (GTK_WIDGET (self), count, "title-4");
      add_text (GTK_WIDGET (self),
                _ ("Drag them to move them together. Select one to see its properties."),
                "dim-label");
      add_command (self, _ ("Group them"), "designer.group", "Ctrl+G");
      return;
    }

  /* What an object shows comes first: its place is mostly set with the pointer. */
  PulElement *element = self->shown->pdata[0];
  add_text (GTK_WIDGET (self), _ (element->class->label), "title-4");
  add_text (GTK_WIDGET (self), _ (element->class->help), "dim-label");
  if (object_of (self) && element->class->holds_objects)
    add_command (self, _ ("Ungroup"), "designer.ungroup", "Ctrl+Shift+G");
  add_groups (self, element, CONTENTS);
  if (element->class->child_class)
    add_children (self, element);
  add_groups (self, element, PLACE);
  add_groups (self, element, ANIMATION);
}

static GPtrArray *
list_subjects (PulDocument *document)
{
  GPtrArray *subjects = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_element_unref);
  const GPtrArray *selection = document ? pul_document_get_selection (document) : NULL;
  if (!selection || selection->len > 1)
    return subjects;

  PulElement *element =
      selection->len ? selection->pdata[0] : &pul_document_get_mask (document)->element;
  g_ptr_array_add (subjects, pul_element_ref (element));
  for (guint i = 0; element->class->child_class && i < element->children->len; i++)
    g_ptr_array_add (subjects, pul_element_ref (element->children->pdata[i]));
  return subjects;
}

void
pul_inspector_show (PulInspector *self, PulDocument *document)
{
  g_autoptr (GPtrArray) subjects = list_subjects (document);
  guint n_selected = document ? pul_document_get_selection (document)->len : 0;

  if (document == self->document && n_selected == self->n_selected
      && subjects->len == self->shown->len
      && (subjects->len == 0
          || memcmp (subjects->pdata, self->shown->pdata, subjects->len * sizeof (gpointer)) == 0))
    {
      for (guint i = 0; i < self->editors->len; i++)
        pul_editor_refresh (self->editors->pdata[i]);
      return;
    }

  g_ptr_array_set_size (self->editors, 0);
  pul_widget_remove_children (GTK_WIDGET (self));
  g_ptr_array_unref (self->shown);
  self->shown = g_steal_pointer (&subjects);
  self->document = document;
  self->n_selected = n_selected;
  if (document)
    build (self);
}

static void
inspector_finalize (GObject *object)
{
  g_ptr_array_unref (PUL_INSPECTOR (object)->editors);
  g_ptr_array_unref (PUL_INSPECTOR (object)->shown);
  G_OBJECT_CLASS (pul_inspector_parent_class)->finalize (object);
}

static void
pul_inspector_class_init (PulInspectorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = inspector_finalize;
}

static void
pul_inspector_init (PulInspector *self)
{
  self->shown = g_ptr_array_new ();
  self->editors = g_ptr_array_new_with_free_func ((GDestroyNotify) pul_editor_retire);
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "inspector");
}
