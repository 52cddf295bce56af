/* The list of a table's rows, and the commands that change them. */

#include "designer/parts/offers.h"
#include "designer/table/page.h"

/* From the first selected row to the last. Without a selection it is the end of the table. */
typedef struct
{
  guint index;
  guint count;
} Span;

static const PulTableDefinition *
table_of (const PulTablePage *self)
{
  return pul_table_page_get_file (self)->table;
}

static Span
get_span (const PulTablePage *self)
{
  g_autoptr (GtkBitset) selected =
      gtk_selection_model_get_selection (gtk_list_view_get_model (self->rows));
  guint count = table_of (self)->rows->len;
  guint first = MIN (gtk_bitset_get_minimum (selected), count);

  return (Span){ first,
                 first < count ? MIN (gtk_bitset_get_maximum (selected) + 1, count) - first : 0 };
}

static gboolean
is_selected (const PulTablePage *self, guint index)
{
  return gtk_selection_model_is_selected (gtk_list_view_get_model (self->rows), index);
}

static gboolean
has_selection (PulPage *page)
{
  return get_span ((PulTablePage *) page).count > 0;
}

void
pul_table_rows_select (PulTablePage *self, guint index, guint count)
{
  guint length = table_of (self)->rows->len;

  pul_rows_set_count (self->rows, length);
  if (!length)
    return;
  index = MIN (index, length - 1);
  gtk_selection_model_select_range (gtk_list_view_get_model (self->rows), index,
                                    CLAMP (count, 1, length - index), TRUE);
  gtk_widget_activate_action (GTK_WIDGET (self->rows), "list.scroll-to-item", "u", index);
}

char *
pul_table_rows_get_variable (PulPage *page)
{
  PulTablePage *self = (PulTablePage *) page;
  const char *name = has_selection (page)
                         ? pul_table_definition_get_row (table_of (self), get_span (self).index)
                         : "";

  return *name ? g_strdup (name) : NULL;
}

static gboolean
put_names (PulTablePage *self, Span span, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) names =
      text ? pul_table_split_names (text, &error) : g_strdupv ((char *[]){ "", NULL });
  char *changed = names && *names
                      ? pul_table_text_splice (pul_table_page_get_file (self)->text, span.index,
                                               span.count, (const char *const *) names, &error)
                      : NULL;

  if (error)
    pul_page_tell (&self->page, error->message);
  if (!changed)
    return FALSE;
  pul_table_file_change (pul_table_page_get_file (self), changed, NULL);
  pul_table_rows_select (self, span.index, g_strv_length (names));
  return TRUE;
}

/* A NULL @text is an empty row. */
static gboolean
add_beneath (PulTablePage *self, const char *text)
{
  Span span = get_span (self);
  return put_names (self, (Span){ span.index + span.count, 0 }, text);
}

static void
on_add (PulTablePage *self)
{
  if (add_beneath (self, gtk_editable_get_text (self->names)))
    gtk_editable_set_text (self->names, "");
}

static void
on_replace (PulTablePage *self)
{
  if (put_names (self, (Span){ get_span (self).index, 1 }, gtk_editable_get_text (self->names)))
    gtk_editable_set_text (self->names, "");
}

static void
insert_row (PulPage *page, const char *name)
{
  add_beneath ((PulTablePage *) page, NULL);
}

static void
delete_rows (PulPage *page, const char *name)
{
  PulTablePage *self = (PulTablePage *) page;
  PulTableFile *file = pul_table_page_get_file (self);
  Span span = get_span (self);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  for (guint i = span.index; i < span.index + span.count; i++)
    if (!is_selected (self, i))
      g_ptr_array_add (kept, (gpointer) pul_table_definition_get_row (file->table, i));
  g_ptr_array_add (kept, NULL);

  char *text = pul_table_text_splice (file->text, span.index, span.count,
                                      (const char *const *) kept->pdata, NULL);
  if (text)
    pul_table_file_change (file, text, NULL);
  pul_table_rows_select (self, span.index, 1);
}

static void
copy_rows (PulPage *page, const char *name)
{
  PulTablePage *self = (PulTablePage *) page;
  Span span = get_span (self);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = span.index; i < span.index + span.count; i++)
    if (is_selected (self, i))
      g_string_append_printf (text, "%s%s", i > span.index ? "\n" : "",
                              pul_table_definition_get_row (table_of (self), i));
  gdk_clipboard_set_text (gtk_widget_get_clipboard (page->box), text->str);
  if (strcmp (name, "cut") == 0)
    delete_rows (page, name);
}

static void
take_pasted (PulPage *page, const char *text)
{
  add_beneath ((PulTablePage *) page, text);
}

static void
paste_rows (PulPage *page, const char *name)
{
  pul_page_read_clipboard (page, take_pasted);
}

static void
move_rows (PulPage *page, const char *name)
{
  PulTablePage *self = (PulTablePage *) page;
  PulTableFile *file = pul_table_page_get_file (self);
  Span span = get_span (self);
  int way = strcmp (name, "order-forward") == 0 ? -1 : 1;

  if (way < 0 ? !span.index : span.index + span.count == file->table->rows->len)
    return;
  pul_table_file_change (file, pul_table_text_move (file->text, span.index, span.count, way), NULL);
  pul_table_rows_select (self, span.index + way, span.count);
}

static void
select_all (PulPage *page, const char *name)
{
  pul_table_rows_select ((PulTablePage *) page, 0, G_MAXUINT);
}

const PulPageCommand pul_table_commands[] = {
  { "insert-rows", insert_row },
  { "delete-rows", delete_rows, has_selection },
  { "delete", delete_rows, has_selection },
  { "cut", copy_rows, has_selection },
  { "copy", copy_rows, has_selection },
  { "paste", paste_rows },
  { "order-forward", move_rows, has_selection },
  { "order-backward", move_rows, has_selection },
  { "select-all", select_all },
  { 0 },
};

static void
on_command (PulTablePage *self, GtkWidget *button)
{
  pul_page_run (&self->page, gtk_widget_get_name (button));
}

static void
add_command (PulTablePage *self, GtkWidget *bar, const char *command, const char *icon,
             const char *text)
{
  gtk_widget_set_name (
      pul_box_add (bar, pul_icon_button_new (icon, text, G_CALLBACK (on_command), self)), command);
}

/* The list of variables in the side bar drags them with a prefix. */
static gboolean
on_drop (GtkWidget *list, const GValue *value)
{
  PulTablePage *self = (PulTablePage *) pul_page_of (list);
  const char *text = g_value_get_string (value);

  return self
         && add_beneath (self,
                         text + (g_str_has_prefix (text, "variable:") ? strlen ("variable:") : 0));
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  PulTablePage *self = data;

  /* The list hears of a change only after the file has had it. */
  if (!self->page.file || index >= table_of (self)->rows->len)
    return;

  const char *name = pul_table_definition_get_row (table_of (self), index);
  const PulVariable *variable = pul_variable_base_find (
      pul_workbench_get_project (self->page.workbench)->variables, name, NULL);
  pul_two_lines_show (row, *name ? name : "–",
                      variable ? variable->description
                      : *name  ? _ ("Unknown variable")
                               : NULL);
  pul_widget_set_css_class (row, "error", *name && !variable);
}

GtkWidget *
pul_table_rows_build (PulTablePage *self)
{
  static const PulRowsClass rows = { pul_two_lines_new, show_row, NULL, TRUE };
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 0, NULL);
  GtkWidget *line = pul_box_add (box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 2, "tools"));
  GtkWidget *bar = pul_box_add (box, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 2, "tools"));
  GtkWidget *entry = pul_box_add (line, pul_narrow_entry_new ());

  self->names = GTK_EDITABLE (entry);
  gtk_entry_set_placeholder_text (GTK_ENTRY (entry), _ ("Names of variables"));
  pul_widget_set_accessible_name (entry, _ ("Names of variables"));
  pul_entry_complete (entry, PUL_OFFER_VARIABLES, self->page.desk);
  pul_box_add (line, pul_chooser_new (entry, PUL_OFFER_VARIABLES, self->page.desk));
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (on_add), self);

  pul_box_add (bar, pul_text_button_new (_ ("Add"), G_CALLBACK (on_add), self));
  g_object_set (
      pul_box_add (bar, pul_text_button_new (_ ("Replace"), G_CALLBACK (on_replace), self)),
      "hexpand", TRUE, "halign", GTK_ALIGN_START, NULL);
  add_command (self, bar, "insert-rows", "pul-insert-row-symbolic", _ ("Empty row"));
  add_command (self, bar, "delete-rows", "pul-delete-row-symbolic", _ ("Delete Rows"));
  add_command (self, bar, "order-forward", "go-up-symbolic", _ ("Move up"));
  add_command (self, bar, "order-backward", "go-down-symbolic", _ ("Move down"));

  self->rows = pul_rows_new (&rows, self);
  pul_widget_set_accessible_name (self->rows, _ ("Rows"));
  pul_widget_control (self->rows, gtk_drop_target_new (G_TYPE_STRING, GDK_ACTION_COPY), "drop",
                      on_drop, NULL);
  g_signal_connect_swapped (gtk_list_view_get_model (self->rows), "selection-changed",
                            G_CALLBACK (pul_page_update_commands), self);
  pul_box_add (box, pul_scroller_new (GTK_WIDGET (self->rows)));
  return box;
}
