/* The commands of the File menu. */
#include "designer/designer-private.h"
#include "designer/document/clipboard.h"
#include "designer/parts/dialog.h"
#include "designer/project/bitmap.h"
#include "designer/project/manual.h"
#include "designer/project/plain-text.h"
#include "designer/project/safekeeping.h"

#include "runtime/base/text.h"
#include "runtime/project/named-files.h"

static const PulProject *
project_of (PulDesigner *self)
{
  return pul_workbench_get_project (self->workbench);
}

static PulFile *
current_file (PulDesigner *self)
{
  return pul_designer_get_page (self) ? pul_designer_get_page (self)->file : NULL;
}

static const char *
name_of (PulDesigner *self, const PulFile *file)
{
  return pul_path_within (project_of (self)->folder, file->path);
}

static gboolean
has_page (PulDesigner *self)
{
  return pul_designer_get_page (self) != NULL;
}

static gboolean
has_file (PulDesigner *self)
{
  return current_file (self) != NULL;
}

static gboolean
has_lesser_file (PulDesigner *self)
{
  return has_file (self) && strcmp (current_file (self)->path, project_of (self)->path) != 0;
}

static gboolean
has_changes (PulDesigner *self)
{
  return has_file (self) && pul_file_is_modified (current_file (self));
}

static gboolean
has_text (PulDesigner *self)
{
  const PulFile *file = current_file (self);
  return file && file->class != &pul_bitmap_class && !g_str_has_suffix (file->path, ".xlsx")
         && pul_workbench_choose_class (self->workbench, file->path) != &pul_plain_text_class;
}

static char *
find_backup (PulDesigner *self)
{
  return pul_backup_find (project_of (self)->folder,
                          pul_workbench_get_state_folder (self->workbench),
                          current_file (self)->path);
}

static gboolean
has_backup (PulDesigner *self)
{
  g_autofree char *path = has_file (self) ? find_backup (self) : NULL;
  return path && g_file_test (path, G_FILE_TEST_EXISTS);
}

/* Takes @contents. */
static gboolean
create_and_open (PulDesigner *self, const char *name, GBytes *taken, GError **error)
{
  g_autoptr (GBytes) contents = taken;
  const char *path = pul_workbench_create (self->workbench, name, contents, error);
  if (path)
    pul_designer_open (self, path);
  return path != NULL;
}

static gboolean
create_named (PulDesigner *self, PulDialog *dialog, const char *folder, const char *suffix,
              GBytes *taken, GError **error)
{
  g_autoptr (GBytes) contents = taken;
  const char *name = pul_dialog_get_text (dialog, 0);
  g_autofree char *within =
      g_strconcat (folder, "/", name, g_str_has_suffix (name, suffix) ? "" : suffix, NULL);
  return pul_name_check (name, error)
         && create_and_open (self, within, g_steal_pointer (&contents), error);
}

static GBytes *
take_text (char *text)
{
  return g_bytes_new_take (text, strlen (text));
}

static gboolean
read_size (PulDialog *dialog, int max, gint64 size[2], GError **error)
{
  return pul_parse_integer (pul_dialog_get_text (dialog, 1), 1, max, &size[0], error)
         && pul_parse_integer (pul_dialog_get_text (dialog, 2), 1, max, &size[1], error);
}

/* A new mask is laid out like the one that the operator starts with. */
static const PulMask *
find_model (PulDesigner *self)
{
  PulLibrary *library = pul_workbench_get_desk (self->workbench)->library;
  g_auto (GStrv) start = pul_library_list_start_masks (library);

  return *start ? pul_library_get_mask (library, start[g_strv_length (start) - 1], NULL) : NULL;
}

static gboolean
create_mask (PulDialog *dialog, gpointer self, GError **error)
{
  g_autoptr (PulMask) mask = pul_mask_new ("");
  const PulMask *model = find_model (self);
  gint64 size[2];

  if (!read_size (dialog, PUL_MAX_MASK_SIZE, size, error))
    return FALSE;
  pul_element_put (&mask->element, "width", pul_dialog_get_text (dialog, 1));
  pul_element_put (&mask->element, "height", pul_dialog_get_text (dialog, 2));
  for (const char *const *name = (const char *const[]){ "x", "y", "open", "background", NULL };
       model && *name; name++)
    {
      const PulField *field = pul_element_class_find_field (&pul_mask_class, *name);
      pul_element_set (&mask->element, field, pul_element_get (&model->element, field), NULL);
    }
  return create_named (self, dialog, "masks", ".mask", take_text (pul_mask_to_xml (mask)), error);
}

static void
new_mask (PulDesigner *self, const char *name)
{
  const PulMask *model = find_model (self);
  g_autofree char *width = g_strdup_printf ("%d", model ? model->width : 1280);
  g_autofree char *height = g_strdup_printf ("%d", model ? model->height : 720);
  PulDialog *dialog = pul_dialog_new (self, _ ("New Mask"), _ ("_Create"), create_mask, self);

  pul_dialog_add_entry (dialog, _ ("Name"), "");
  pul_dialog_add_entry (dialog, _ ("Width"), width);
  pul_dialog_add_entry (dialog, _ ("Height"), height);
}

static gboolean
create_list (PulDialog *dialog, gpointer self, GError **error)
{
  const PulListFormat *format = g_object_get_data (G_OBJECT (dialog), "format");
  return create_named (
      self, dialog, format->folder, format->suffix,
      take_text (g_strdup_printf ("%s,%s\n", format->columns[0], format->columns[1])), error);
}

static void
new_list (PulDesigner *self, const char *name)
{
  gboolean is_menu = strcmp (name, "new-menu") == 0;
  PulDialog *dialog = pul_dialog_new (self, is_menu ? _ ("New Menu") : _ ("New Key Set"),
                                      _ ("_Create"), create_list, self);

  g_object_set_data (G_OBJECT (dialog), "format",
                     (gpointer) &pul_list_formats[is_menu ? PUL_LIST_MENU : PUL_LIST_KEYS]);
  pul_dialog_add_entry (dialog, _ ("Name"), "");
}

static gboolean
create_lines (PulDialog *dialog, gpointer self, GError **error)
{
  const PulFilePlace *place = g_object_get_data (G_OBJECT (dialog), "place");
  char *text =
      place == &pul_file_places[PUL_FILE_EXCHANGE]
          ? g_strdup_printf ("%s\n# %s\n", pul_dialog_get_text (dialog, 0),
                             _ ("The first line is the title. Each further one is OLD;NEW."))
          : g_strdup_printf ("# %s\n", _ ("An action on each line."));

  return create_named (self, dialog, place->folder, place->suffix, take_text (text), error);
}

static void
new_lines (PulDesigner *self, const char *name)
{
  gboolean is_set = strcmp (name, "new-action-set") == 0;
  PulDialog *dialog =
      pul_dialog_new (self, is_set ? _ ("New Action Set") : _ ("New Exchange of Variables"),
                      _ ("_Create"), create_lines, self);

  g_object_set_data (G_OBJECT (dialog), "place",
                     (gpointer) &pul_file_places[is_set ? PUL_FILE_ACTION_SET : PUL_FILE_EXCHANGE]);
  pul_dialog_add_entry (dialog, _ ("Name"), "");
}

static gboolean
create_table (PulDialog *dialog, gpointer self, GError **error)
{
  return create_named (self, dialog, "tables", ".tbl",
                       take_text (g_strdup_printf ("[Table]\nTitle=%s\n\n[Rows]\n",
                                                   pul_dialog_get_text (dialog, 0))),
                       error);
}

static void
new_table (PulDesigner *self, const char *name)
{
  pul_dialog_add_entry (
      pul_dialog_new (self, _ ("New Table of Variables"), _ ("_Create"), create_table, self),
      _ ("Name"), "");
}

static gboolean
create_bitmap (PulDialog *dialog, gpointer self, GError **error)
{
  gint64 size[2];
  return read_size (dialog, PUL_MAX_BITMAP_SIZE, size, error)
         && create_named (self, dialog, "pictures", ".png",
                          pul_bitmap_make_blank ((int) size[0], (int) size[1]), error);
}

static void
new_bitmap (PulDesigner *self, const char *name)
{
  PulDialog *dialog = pul_dialog_new (self, _ ("New Bitmap"), _ ("_Create"), create_bitmap, self);
  pul_dialog_add_entry (dialog, _ ("Name"), "");
  pul_dialog_add_entry (dialog, _ ("Width"), "32");
  pul_dialog_add_entry (dialog, _ ("Height"), "32");
}

static gboolean
create_text (PulDialog *dialog, gpointer self, GError **error)
{
  const char *name = pul_dialog_get_text (dialog, 0);
  return create_and_open (self, name,
                          take_text (g_strdup (g_str_has_suffix (name, "styles.xml")
                                                   ? "<styles format=\"1\">\n</styles>\n"
                                                   : "")),
                          error);
}

static void
new_text (PulDesigner *self, const char *name)
{
  PulDialog *dialog = pul_dialog_new (self, _ ("New Text File"), _ ("_Create"), create_text, self);
  pul_dialog_add_entry (dialog, _ ("Name"), "");
  pul_box_add_note (pul_dialog_get_body (dialog),
                    _ ("Such as styles.xml, messages/steps.msg or tests/start.scenario."),
                    "dim-label");
}

static void
import_chosen (gpointer data, const char *path)
{
  PulDesigner *self = data;
  g_autoptr (GError) error = NULL;
  g_autofree char *name = self->workbench ? pul_import_picture_file (
                              pul_workbench_get_desk (self->workbench)->library, path, &error)
                                          : NULL;
  g_autofree char *item = g_strconcat ("picture:", name, NULL);

  if (error)
    pul_designer_tell (self, error->message);
  if (!name)
    return;
  pul_workbench_poll (self->workbench);
  if (has_page (self) && pul_designer_get_page (self)->class == &pul_mask_page_class)
    pul_mask_page_place (pul_designer_get_page (self), item);
}

static void
import_picture (PulDesigner *self, const char *name)
{
  pul_choose_file (self, _ ("Import a picture"), NULL, FALSE, import_chosen);
}

static void
save (PulDesigner *self, const char *name)
{
  pul_designer_save (self);
}

static gboolean
copy_to (PulDialog *dialog, gpointer data, GError **error)
{
  PulDesigner *self = data;
  PulFile *file = current_file (self);
  const char *path = file->path;
  g_autofree char *name = pul_path_complete (pul_dialog_get_text (dialog, 0), name_of (self, file));
  GBytes *contents = pul_file_is_modified (file) ? file->class->serialise (file)
                                                 : pul_file_read (path, G_MAXSIZE, error);

  return contents && create_and_open (self, name, contents, error)
         && (!g_object_get_data (G_OBJECT (dialog), "moves")
             || pul_workbench_delete (self->workbench, path, error));
}

static void
copy_or_rename (PulDesigner *self, const char *name)
{
  gboolean moves = *name == 'r';
  PulDialog *dialog = pul_dialog_new (self, moves ? _ ("Rename the File") : _ ("Copy the File"),
                                      moves ? _ ("_Rename") : _ ("_Create"), copy_to, self);

  g_object_set_data (G_OBJECT (dialog), "moves", GINT_TO_POINTER (moves));
  pul_dialog_add_entry (dialog, _ ("New name"), name_of (self, current_file (self)));
  if (moves)
    pul_box_add_note (pul_dialog_get_body (dialog),
                      _ ("What still uses the old name will be listed among the problems."),
                      "dim-label");
}

static gboolean
delete_current (PulDialog *dialog, gpointer self, GError **error)
{
  return pul_workbench_delete (PUL_DESIGNER (self)->workbench, current_file (self)->path, error);
}

static void
delete_file (PulDesigner *self, const char *name)
{
  GtkWidget *body = pul_dialog_get_body (
      pul_dialog_new (self, _ ("Delete the file?"), _ ("_Delete"), delete_current, self));
  pul_box_add_note (body, name_of (self, current_file (self)), "heading");
  pul_box_add_note (body, _ ("A copy stays in the state folder, under designer/backup."),
                    "dim-label");
}

static gboolean
replace_contents (PulDialog *dialog, gpointer data, GError **error)
{
  PulDesigner *self = data;
  pul_workbench_reopen (self->workbench, current_file (self), NULL,
                        g_object_get_data (G_OBJECT (dialog), "from"));
  return TRUE;
}

static void
revert_or_restore (PulDesigner *self, const char *name)
{
  g_autofree char *from = strcmp (name, "restore") == 0 ? find_backup (self) : NULL;
  if (!has_changes (self))
    {
      pul_workbench_reopen (self->workbench, current_file (self), NULL, from);
      return;
    }

  PulDialog *dialog =
      pul_dialog_new (self, _ ("Drop the changes?"), _ ("_Discard"), replace_contents, self);
  g_object_set_data_full (G_OBJECT (dialog), "from", g_steal_pointer (&from), g_free);
  pul_box_add_note (pul_dialog_get_body (dialog), name_of (self, current_file (self)), "heading");
}

static void
switch_editor (PulDesigner *self, const char *name)
{
  PulFile *file = current_file (self);
  pul_workbench_change_editor (self->workbench, file,
                               file->class == &pul_plain_text_class ? NULL : &pul_plain_text_class);
}

static void
write_manual (gpointer data, const char *path)
{
  PulDesigner *self = data;
  g_autoptr (GError) error = NULL;
  g_autofree char *shown = g_filename_display_name (path);
  g_autofree char *done = g_strdup_printf (_ ("Written: %s"), shown);

  if (self->workbench)
    pul_designer_tell (self, pul_manual_write (pul_workbench_get_desk (self->workbench)->library,
                                               "*", path, &error)
                                 ? done
                                 : error->message);
}

static void
document (PulDesigner *self, const char *name)
{
  g_autofree char *proposed = g_strconcat (
      project_of (self)->name, strcmp (name, "document-pdf") == 0 ? ".pdf" : ".txt", NULL);
  pul_choose_file (self, _ ("Document the masks"), g_strdelimit (proposed, "/", '-'), FALSE,
                   write_manual);
}

static gboolean
close_discarding (PulDialog *dialog, gpointer self, GError **error)
{
  pul_workbench_close (PUL_DESIGNER (self)->workbench, current_file (self));
  return TRUE;
}

static gboolean
close_saving (PulDialog *dialog, gpointer self, GError **error)
{
  return pul_workbench_save_file (PUL_DESIGNER (self)->workbench, current_file (self), error)
         && close_discarding (dialog, self, error);
}

void
pul_designer_close_page (PulDesigner *self, PulPage *page)
{
  pul_designer_settle (self);
  if (!page->file)
    pul_designer_remove_page (self, NULL);
  else if (!pul_file_is_modified (page->file))
    pul_workbench_close (self->workbench, page->file);
  else
    {
      PulDialog *dialog =
          pul_dialog_new (self, _ ("Save the changes?"), _ ("_Save"), close_saving, self);
      pul_designer_open (self, page->file->path);
      pul_dialog_add_choice (dialog, _ ("_Discard"), close_discarding);
      pul_box_add_note (pul_dialog_get_body (dialog), name_of (self, page->file), "heading");
    }
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
close_tab (PulDesigner *self, const char *name)
{
  pul_designer_close_page (self, pul_designer_get_page (self));
}

const PulOwnCommand pul_file_commands[] = {
  { "new-mask", new_mask },
  { "new-table", new_table },
  { "new-keys", new_list },
  { "new-menu", new_list },
  { "new-action-set", new_lines },
  { "new-exchange", new_lines },
  { "new-bitmap", new_bitmap },
  { "new-file", new_text },
  { "import-picture", import_picture },
  { "save", save },
  { "copy-file", copy_or_rename, has_file },
  { "rename-file", copy_or_rename, has_lesser_file },
  { "delete-file", delete_file, has_lesser_file },
  { "revert", revert_or_restore, has_changes },
  { "restore", revert_or_restore, has_backup },
  { "as-text", switch_editor, has_text },
  { "document-pdf", document },
  { "document-text", document },
  { "close-tab", close_tab, has_page },
  { 0 },
};
