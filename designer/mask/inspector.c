#include "designer/mask/inspector.h"

#include "designer/document/selection.h"
#include "designer/mask/coder.h"
#include "designer/mask/editor.h"
#include "designer/page.h"
#include "runtime/base/text.h"
#include "widgets/mask/template.h"

struct PulInspector
{
  PulDocument *document;
  GtkWidget *box;
  GPtrArray *editors;
  GPtrArray *headers; /* the labels of the children */
  GtkLabel *title;
  char *shape;         /* what the rows were built for */
  guint selections;    /* the document's count when they were last filled */
  int open_child;      /* the one whose properties show, or -1 */
  GHashTable *toggled; /* the sections that are not as they start */
  guint refresher;
};

static const GPtrArray *
selection_of (const PulInspector *self)
{
  return self->document->selection;
}

static PulElement *
first_of (const PulInspector *self)
{
  return selection_of (self)->len ? selection_of (self)->pdata[0] : &self->document->mask->element;
}

static GPtrArray *
list_classes (const PulInspector *self)
{
  GPtrArray *classes = g_ptr_array_new ();

  g_ptr_array_add (classes, (gpointer) first_of (self)->class);
  for (guint i = 1; i < selection_of (self)->len; i++)
    if (!g_ptr_array_find (classes, ((PulElement *) selection_of (self)->pdata[i])->class, NULL))
      g_ptr_array_add (classes, (gpointer) ((PulElement *) selection_of (self)->pdata[i])->class);
  return classes;
}

/* Whether all have children of one kind, and but for parameters equally many. */
static gboolean
have_like_children (const PulInspector *self)
{
  const PulElement *first = first_of (self);

  for (guint i = 1; i < selection_of (self)->len; i++)
    {
      const PulObject *other = selection_of (self)->pdata[i];
      if (other->element.class != first->class
          || (!pul_object_class (other)->expand
              && other->element.children->len != first->children->len))
        return FALSE;
    }
  return first->class->child_class != NULL;
}

static const char *
read_attribute (const PulElement *element, const char *name)
{
  const PulField *field = pul_element_class_find_field (element->class, name);
  return field ? pul_element_get (element, field) : "";
}

/* Those that the template declares, as NAME or NAME=DEFAULT, and those that are given besides. */
static GStrv
list_parameters (const PulInspector *self)
{
  const PulElement *first = first_of (self);
  const PulField *field = pul_element_class_find_field (first->class, "template");
  const char *name =
      field ? pul_selection_get (self->document, &(PulSetting){ field->property, -1 }) : NULL;
  const PulMask *template =
      name ? pul_library_get_mask (self->document->scene->library, name, NULL) : NULL;
  g_auto (GStrv) declared = template ? pul_template_list_parameters (template, NULL) : NULL;
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, NULL);

  for (char **each = declared; each && *each; each++)
    if (g_hash_table_add (seen, g_strndup (*each, strcspn (*each, "="))))
      g_strv_builder_add (builder, *each);
  for (guint i = 0; name && i < first->children->len; i++)
    if (g_hash_table_add (seen, g_strdup (read_attribute (first->children->pdata[i], "name"))))
      g_strv_builder_add (builder, read_attribute (first->children->pdata[i], "name"));
  return g_strv_builder_end (builder);
}

static gboolean
has_own_codes (const PulInspector *self)
{
  const PulStates *states =
      selection_of (self)->len ? pul_coder_find_states (selection_of (self)->pdata[0]) : NULL;
  return states && states->coding == PUL_CODING_USER;
}

static char *
describe_shape (const PulInspector *self)
{
  g_autoptr (GPtrArray) classes = list_classes (self);
  g_auto (GStrv) parameters = list_parameters (self);
  g_autofree char *joined = g_strjoinv ("\n", parameters);
  GString *shape = g_string_new (joined);
  gboolean counts = have_like_children (self)
                    && !pul_element_class_find_field (first_of (self)->class, "template");

  for (guint i = 0; i < classes->len; i++)
    g_string_append_printf (shape, " %s", ((PulElementClass *) classes->pdata[i])->name);
  g_string_append_printf (shape, " %d %d %d %d", selection_of (self)->len > 1,
                          counts ? (int) first_of (self)->children->len : -1, self->open_child,
                          has_own_codes (self));
  return g_string_free (shape, FALSE);
}

static gboolean
is_common (const PulInspector *self, const GPtrArray *classes, const PulProperty *property)
{
  for (guint i = 1; i < classes->len; i++)
    if (!pul_class_find_like (classes->pdata[i], property))
      return FALSE;
  return selection_of (self)->len < 2
         || (strcmp (property->name, "name") != 0 && property->type != PUL_TYPE_POINTS);
}

static void
fill_section (PulInspector *self, GtkWidget *box, const char *label)
{
  g_autoptr (GPtrArray) classes = list_classes (self);

  for (const PulField *field = pul_element_class_get_fields (first_of (self)->class);
       field->property; field++)
    if (strcmp (field->group_label, label) == 0 && is_common (self, classes, field->property))
      g_ptr_array_add (self->editors, pul_editor_new (box, self->document, -1, field));
}

/* Its rows are made only once it is open. They are not its child, since an expander would not let
 * their labels wrap. */
static void
show_section (PulInspector *self, GtkExpander *expander)
{
  GtkWidget *box = gtk_widget_get_next_sibling (GTK_WIDGET (expander));

  gtk_widget_set_visible (box, gtk_expander_get_expanded (expander));
  if (gtk_widget_get_visible (box) && !gtk_widget_get_first_child (box) && self->document)
    fill_section (self, box, g_object_get_data (G_OBJECT (expander), "group"));
}

static void
on_expanded (GtkExpander *expander, GParamSpec *unused, PulInspector *self)
{
  gpointer label = g_object_get_data (G_OBJECT (expander), "group");

  if (!g_hash_table_remove (self->toggled, label))
    g_hash_table_add (self->toggled, label);
  show_section (self, expander);
}

static void
add_section (PulInspector *self, const char *label)
{
  static const char *const closed[] = { "Animation", "Disabled", NULL };
  GtkExpander *expander = pul_box_add (self->box, gtk_expander_new (_ (label)));

  pul_box_add (self->box, gtk_box_new (GTK_ORIENTATION_VERTICAL, 4));
  g_object_set_data (G_OBJECT (expander), "group", (gpointer) label);
  gtk_expander_set_expanded (expander, g_strv_contains (closed, label)
                                           == g_hash_table_contains (self->toggled, label));
  show_section (self, expander);
  g_signal_connect (expander, "notify::expanded", G_CALLBACK (on_expanded), self);
}

static void
on_child_button (PulInspector *self, GtkWidget *button)
{
  const char *what = gtk_widget_get_name (button);
  int index = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), "child"));

  if (!self->document || self->document->file.busy)
    return;
  if (strcmp (what, "open") == 0)
    self->open_child = index == self->open_child ? -1 : index;
  else if (strcmp (what, "add") == 0)
    {
      self->open_child = (int) first_of (self)->children->len;
      pul_selection_add_child (self->document);
    }
  else if (strcmp (what, "remove") == 0)
    {
      self->open_child = -1;
      pul_selection_remove_child (self->document, index);
    }
  else
    {
      self->open_child = index + (strcmp (what, "up") == 0 ? -1 : 1);
      pul_selection_move_child (self->document, index, self->open_child - index);
    }
  /* The state that is edited is the one that shows. */
  pul_document_preview (self->document,
                        pul_document_count_states (self->document) ? self->open_child + 1 : 0);
}

static GtkWidget *
add_child_button (PulInspector *self, GtkWidget *row, GtkWidget *button, const char *what,
                  int index)
{
  gtk_widget_set_name (button, what);
  g_object_set_data (G_OBJECT (button), "child", GINT_TO_POINTER (index));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_child_button), self);
  return pul_box_add (row, button);
}

static void
add_child (PulInspector *self, int index, int count)
{
  gboolean is_open = index == self->open_child;
  GtkWidget *card = pul_box_add (self->box, pul_box_new (GTK_ORIENTATION_VERTICAL, 4, "card"));
  GtkWidget *row = pul_box_add (card, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  GtkWidget *header = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  pul_box_add (header,
               gtk_image_new_from_icon_name (is_open ? "pan-down-symbolic" : "pan-end-symbolic"));
  g_ptr_array_add (self->headers, pul_row_add_label (header, 0, NULL));
  add_child_button (
      self, row,
      pul_widget_describe (g_object_new (GTK_TYPE_BUTTON, "child", header, "has-frame", FALSE,
                                         "hexpand", TRUE, "focus-on-click", FALSE, NULL),
                           _ ("Show or hide its properties")),
      "open", index);
  if (!is_open)
    return;

  gtk_widget_set_sensitive (
      add_child_button (self, row,
                        pul_icon_button_new ("go-up-symbolic", _ ("Move up"), NULL, NULL), "up",
                        index),
      index > 0);
  gtk_widget_set_sensitive (
      add_child_button (self, row,
                        pul_icon_button_new ("go-down-symbolic", _ ("Move down"), NULL, NULL),
                        "down", index),
      index + 1 < count);
  add_child_button (self, row,
                    pul_icon_button_new ("user-trash-symbolic", _ ("Remove"), NULL, NULL), "remove",
                    index);
  for (const PulField *field = pul_element_class_get_fields (first_of (self)->class->child_class);
       field->property; field++)
    if (field->property != &pul_state_properties[0] || has_own_codes (self))
      g_ptr_array_add (self->editors, pul_editor_new (card, self->document, index, field));
}

static void
add_children (PulInspector *self)
{
  const PulElement *first = first_of (self);
  GtkWidget *row = pul_box_add (self->box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "group"));
  g_auto (GStrv) parameters = list_parameters (self);

  gtk_label_set_text (pul_row_add_label (row, 0, NULL), _ (first->class->children_label));
  for (char **each = parameters; *each; each++)
    {
      g_auto (GStrv) parts = g_strsplit (*each, "=", 2);
      if (*parts)
        g_ptr_array_add (self->editors, pul_editor_new_for_parameter (self->box, self->document,
                                                                      parts[0], parts[1]));
    }
  if (pul_element_class_find_field (first->class, "template"))
    {
      gtk_widget_set_visible (row, *parameters != NULL);
      return;
    }

  add_child_button (self, row, pul_icon_button_new ("list-add-symbolic", _ ("Add"), NULL, NULL),
                    "add", 0);
  for (guint i = 0; i < first->children->len; i++)
    add_child (self, (int) i, (int) first->children->len);
}

/* What an object shows comes first: its place is mostly set with the pointer. */
static int
rank_section (const char *label)
{
  static const char *const ranked[] = { "Contents", "Process", NULL, "Object", "Animation" };

  for (int i = 0; i < (int) G_N_ELEMENTS (ranked); i++)
    if (g_strcmp0 (ranked[i], label) == 0)
      return i;
  return 2;
}

static void
build (PulInspector *self)
{
  g_autoptr (GPtrArray) classes = list_classes (self);
  g_autoptr (GHashTable) added = g_hash_table_new (g_str_hash, g_str_equal);

  self->title = pul_box_add_note (self->box, NULL, "title-4");
  if (selection_of (self)->len < 2)
    pul_box_add_note (self->box, _ (first_of (self)->class->help), "dim-label");
  for (int rank = 0; rank < 5; rank++)
    {
      if (rank == 2 && have_like_children (self))
        add_children (self);
      for (const PulField *field = pul_element_class_get_fields (first_of (self)->class);
           field->property; field++)
        if (rank_section (field->group_label) == rank && is_common (self, classes, field->property)
            && g_hash_table_add (added, (gpointer) field->group_label))
          add_section (self, field->group_label);
    }
}

static void
label_child (PulInspector *self, guint index)
{
  static const char *const telling[] = { "text", "variable", "symbol", "file", "fill", "color" };
  const PulElement *child = first_of (self)->children->pdata[index];
  g_autofree char *code = pul_coder_describe (selection_of (self)->pdata[0], (int) index);
  /* States are known by their numbers, which start at 0. */
  g_autoptr (GString) text = g_string_new (NULL);
  const char *detail = "";

  g_string_printf (text, "%s %u", _ (child->class->label),
                   index + (strcmp (child->class->name, "state") != 0));
  for (gsize i = 0; !*detail && i < G_N_ELEMENTS (telling); i++)
    detail = read_attribute (child, telling[i]);
  if (*code)
    g_string_append_printf (text, " (%s)", code);
  if (*detail)
    g_string_append_printf (text, " · %s", detail);
  pul_label_show_text (self->headers->pdata[index], g_strdelimit (text->str, "\n", ' '));
}

static void
clear (PulInspector *self)
{
  g_ptr_array_set_size (self->editors, 0);
  g_ptr_array_set_size (self->headers, 0);
  pul_widget_remove_children (self->box);
}

/* A row that is made anew gets the focus back, as when the name of a template is being typed. */
static void
rebuild (PulInspector *self, gboolean keeps_focus)
{
  int focused = -1;

  for (guint i = 0; keeps_focus && i < self->editors->len; i++)
    if (pul_editor_has_focus (self->editors->pdata[i]))
      focused = (int) i;
  if (gtk_widget_get_focus_child (self->box))
    gtk_widget_grab_focus (pul_page_of (self->box)->focus);
  clear (self);
  build (self);
  if (focused >= 0 && (guint) focused < self->editors->len)
    pul_editor_take_focus (self->editors->pdata[focused]);
}

static void
refresh (gpointer data)
{
  PulInspector *self = data;
  gboolean afresh = self->selections != self->document->selections;

  self->refresher = 0;
  if (afresh && have_like_children (self))
    self->open_child = pul_document_count_states (self->document) ? -1 : 0;
  else if (self->document->previewed)
    self->open_child = self->document->previewed - 1;

  g_autofree char *before = self->shape;
  g_autofree char *count = g_strdup_printf (_ ("Selected objects: %u"), selection_of (self)->len);
  self->selections = self->document->selections;
  self->shape = describe_shape (self);
  if (g_strcmp0 (before, self->shape) != 0)
    rebuild (self, !afresh);
  else
    for (guint i = 0; i < self->editors->len; i++)
      pul_editor_refresh (self->editors->pdata[i], afresh);
  pul_label_show_text (self->title,
                       selection_of (self)->len > 1 ? count : _ (first_of (self)->class->label));
  for (guint i = 0; i < self->headers->len; i++)
    label_child (self, i);
}

void
pul_inspector_refresh (PulInspector *self)
{
  if (!self->refresher && self->document)
    self->refresher = g_idle_add_once (refresh, self);
}

void
pul_inspector_tick (PulInspector *self)
{
  g_ptr_array_foreach (self->editors, (GFunc) (GCallback) pul_editor_tick, NULL);
}

void
pul_inspector_close (PulInspector *self)
{
  g_clear_handle_id (&self->refresher, g_source_remove);
  self->document = NULL;
  clear (self);
}

GtkWidget *
pul_inspector_get_widget (PulInspector *self)
{
  return self->box;
}

static void
free_inspector (gpointer data)
{
  PulInspector *self = data;

  g_ptr_array_unref (self->editors);
  g_ptr_array_unref (self->headers);
  g_hash_table_unref (self->toggled);
  g_free (self->shape);
  g_free (self);
}

PulInspector *
pul_inspector_new (PulDocument *document)
{
  PulInspector *self = g_new0 (PulInspector, 1);

  *self = (PulInspector){ document,
                          pul_box_new (GTK_ORIENTATION_VERTICAL, 4, "inspector"),
                          g_ptr_array_new_with_free_func ((GDestroyNotify) pul_editor_retire),
                          g_ptr_array_new (),
                          .open_child = -1,
                          .toggled = g_hash_table_new (g_str_hash, g_str_equal) };
  g_object_set_data_full (G_OBJECT (self->box), "inspector", self, free_inspector);
  return self;
}
