#include "designer/document/clipboard.h"

#include "designer/document/arrange.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "runtime/variables/succession.h"

#include <glib/gstdio.h>
#include <math.h>

#define FILE_MARK "<!--file "
#define OFFSET 16

static const char *
folder_of (PulLibrary *library)
{
  return pul_library_get_project (library)->folder;
}

static void
append_file (GString *out, const char *kind, const char *name, gconstpointer data, gsize length)
{
  g_autofree char *coded_name = g_base64_encode ((const guchar *) name, strlen (name));
  g_autofree char *coded = g_base64_encode (data, length);
  g_string_append_printf (out, FILE_MARK "%s %s %s -->\n", kind, coded_name, coded);
}

static void
append_picture (GString *out, PulLibrary *library, const char *name)
{
  g_autofree char *within = g_strconcat ("pictures/", name, NULL);
  g_autofree char *path = pul_file_resolve (folder_of (library), within, NULL);
  g_autoptr (GBytes) bytes = path ? pul_file_read (path, PUL_MAX_PICTURE_FILE_SIZE, NULL) : NULL;
  if (bytes)
    append_file (out, "picture", name, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* A parameter may name a picture too. */
static gboolean
may_name_picture (const PulElement *element, const PulField *field, const char *text)
{
  return field && strchr (text, '.')
         && (field->property->type == PUL_TYPE_PICTURE
             || strcmp (element->class->name, "parameter") == 0);
}

static void
append_needs (GString *out, const PulElement *element, PulLibrary *library, GHashTable *seen)
{
  for (char **pair = element->attributes; *pair; pair += 2)
    {
      const PulField *field = pul_element_class_find_field (element->class, pair[0]);
      const PulMask *template = field && field->property->type == PUL_TYPE_TEMPLATE
                                    ? pul_library_get_mask (library, pair[1], NULL)
                                    : NULL;

      if (may_name_picture (element, field, pair[1]) && g_hash_table_add (seen, pair[1]))
        append_picture (out, library, pair[1]);
      else if (template && !pul_mask_is_ready_made (template) && g_hash_table_add (seen, pair[1]))
        {
          g_autofree char *text = pul_mask_to_xml (template);
          append_needs (out, &template->element, library, seen);
          append_file (out, "template", pul_library_find_name (library, pair[1]), text,
                       strlen (text));
        }
    }
  for (guint i = 0; i < element->children->len; i++)
    append_needs (out, element->children->pdata[i], library, seen);
}

static PulMask *
copy_selection (PulDocument *document)
{
  g_autoptr (GPtrArray) objects = pul_document_list_selection (document);
  PulMask *mask = pul_mask_new ("");
  for (guint i = 0; i < objects->len; i++)
    g_ptr_array_add (mask->element.children, pul_element_copy (objects->pdata[i]));
  return mask;
}

char *
pul_clipboard_copy (PulDocument *document)
{
  g_autoptr (PulMask) mask = copy_selection (document);
  g_autoptr (GHashTable) seen = g_hash_table_new (pul_name_hash, pul_name_equal);
  g_autofree char *objects = pul_mask_to_xml (mask);
  GString *out = g_string_new (objects);

  append_needs (out, &mask->element, document->scene->library, seen);
  return g_string_free (out, FALSE);
}

char *
pul_import_picture (PulLibrary *library, const char *name, GBytes *contents, GError **error)
{
  const char *dot = strrchr (name, '.');
  if (!dot || *name == '.')
    pul_set_error (error, _ ("“%s” is not the name of a picture's file"), name);

  for (guint number = 1; dot && *name != '.'; number++)
    {
      g_autofree char *candidate =
          number == 1 ? g_strdup (name)
                      : g_strdup_printf ("%.*s-%u%s", (int) (dot - name), name, number, dot);
      g_autofree char *within = g_strconcat ("pictures/", candidate, NULL);
      g_autofree char *path = pul_file_resolve (folder_of (library), within, error);
      g_autoptr (GBytes) present =
          path ? pul_file_read (path, PUL_MAX_PICTURE_FILE_SIZE, NULL) : NULL;

      if (present && g_bytes_equal (present, contents))
        return g_steal_pointer (&candidate);
      if (path && g_file_test (path, G_FILE_TEST_EXISTS))
        continue;
      if (!path || !pul_save_bytes (path, contents, error))
        break;
      if (pul_library_get_picture (library, candidate, error))
        return g_steal_pointer (&candidate);
      g_unlink (path);
      break;
    }
  return NULL;
}

static void
rename_pictures (PulElement *element, GHashTable *renames)
{
  for (char **pair = element->attributes; *pair; pair += 2)
    {
      const char *name = g_hash_table_lookup (renames, pair[1]);
      if (name
          && may_name_picture (element, pul_element_class_find_field (element->class, pair[0]),
                               name))
        {
          g_free (pair[1]);
          pair[1] = g_strdup (name);
          pul_element_derive (element, NULL, NULL);
        }
    }
  for (guint i = 0; i < element->children->len; i++)
    rename_pictures (element->children->pdata[i], renames);
}

/* A template that the application has already is taken to be the one meant. */
static gboolean
import_template (PulLibrary *library, const char *name, GBytes *contents, GHashTable *pictures,
                 GError **error)
{
  g_autofree char *text =
      g_strndup (g_bytes_get_data (contents, NULL), g_bytes_get_size (contents));
  g_autoptr (PulMask) template =
      text && !pul_library_find_name (library, name) ? pul_mask_parse (text, "", NULL) : NULL;

  if (template)
    rename_pictures (&template->element, pictures);
  return !template || pul_library_create_mask (library, name, template, error);
}

static GBytes *
decode (const char *text)
{
  gsize length = 0;
  guchar *data = g_base64_decode (text, &length);
  return g_bytes_new_take (data, length);
}

static gboolean
import_files (PulLibrary *library, const char *text, GHashTable *pictures, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  for (char **line = lines; *line; line++)
    {
      g_auto (GStrv) words = g_strsplit (*line, " ", 5);
      if (g_strv_length (words) < 5)
        continue;

      g_autoptr (GBytes) coded_name = decode (words[2]);
      g_autoptr (GBytes) contents = decode (words[3]);
      g_autofree char *name = g_utf8_make_valid (
          g_bytes_get_size (coded_name) ? g_bytes_get_data (coded_name, NULL) : "",
          (gssize) g_bytes_get_size (coded_name));
      gboolean is_template = strcmp (words[1], "template") == 0;
      char *given = is_template ? NULL : pul_import_picture (library, name, contents, error);

      if (given)
        g_hash_table_insert (pictures, g_strdup (name), given);
      else if (!is_template || !import_template (library, name, contents, pictures, error))
        return FALSE;
    }
  return TRUE;
}

static void
walk_objects (const PulElement *holder, void (*func) (PulObject *, GHashTable *, GHashTable *),
              GHashTable *names, GHashTable *changes)
{
  for (guint i = 0; holder->class->holds_objects && i < holder->children->len; i++)
    if (!pul_object_is_foreign (holder->children->pdata[i]))
      {
        func (holder->children->pdata[i], names, changes);
        walk_objects (holder->children->pdata[i], func, names, changes);
      }
}

static void
note_name (PulObject *object, GHashTable *names, GHashTable *changes)
{
  g_hash_table_add (names, g_strdup (object->name));
}

/* pump3 is followed by pump4, and pump by pump2. */
static void
make_name_unique (PulObject *object, GHashTable *names, GHashTable *changes)
{
  gsize stem = strlen (object->name);
  while (stem && g_ascii_isdigit (object->name[stem - 1]))
    stem--;

  g_autofree char *name = g_strdup (object->name);
  for (guint number = 2; *name && g_hash_table_contains (names, name); number++)
    {
      g_free (name);
      name = g_strdup_printf ("%.*s%u", (int) MIN (stem, PUL_MAX_NAME_LENGTH - 10), object->name,
                              number);
    }
  if (strcmp (name, object->name) != 0)
    {
      g_hash_table_insert (changes, g_strdup (object->name), g_strdup (name));
      pul_element_set (&object->element,
                       pul_element_class_find_field (object->element.class, "name"), name, NULL);
    }
  note_name (object, names, changes);
}

static void
follow_names (PulObject *object, GHashTable *names, GHashTable *changes)
{
  g_auto (GStrv) words = pul_object_class (object)->influence
                             ? g_strsplit_set (((PulController *) object)->objects, " ,", -1)
                             : NULL;
  gboolean changed = FALSE;

  for (char **word = words; word && *word; word++)
    if (g_hash_table_contains (changes, *word))
      {
        g_autofree char *before = *word;
        *word = g_strdup (g_hash_table_lookup (changes, before));
        changed = TRUE;
      }

  g_autofree char *list = changed ? g_strjoinv (" ", words) : NULL;
  if (list)
    pul_element_put (&object->element, "objects", list);
}

static void
add_objects (PulDocument *document, PulMask *source)
{
  g_autoptr (GHashTable) names =
      g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, NULL);
  g_autoptr (GHashTable) changes = pul_renames_new ();

  walk_objects (&document->mask->element, note_name, names, NULL);
  walk_objects (&source->element, make_name_unique, names, changes);
  walk_objects (&source->element, follow_names, names, changes);
  for (guint i = 0; i < pul_mask_count (source); i++)
    if (pul_mask_object (source, i)->fixed)
      pul_element_put (&pul_mask_object (source, i)->element, "fixed", "false");
  pul_document_add (document, (PulObject **) source->element.children->pdata,
                    pul_mask_count (source));
}

void
pul_clipboard_duplicate (PulDocument *document)
{
  g_autoptr (PulMask) copies = copy_selection (document);
  add_objects (document, copies);
  pul_arrange_move (document, (PulXY){ OFFSET, OFFSET });
}

static gboolean
hides_its_like (PulDocument *document)
{
  const GPtrArray *objects = pul_document_get_objects (document);
  const PulObject *first = document->selection->pdata[0];
  PulBox box = pul_object_get_box (first);

  for (guint i = 0; i < objects->len; i++)
    {
      const PulObject *other = objects->pdata[i];
      if (other->element.class == first->element.class
          && !pul_document_is_selected (document, other) && pul_object_get_box (other).x == box.x
          && pul_object_get_box (other).y == box.y)
        return TRUE;
    }
  return FALSE;
}

static void
find_place (PulDocument *document, const PulXY *centre)
{
  PulBox sheet = { 0, 0, document->mask->width, document->mask->height };
  PulBox box = pul_objects_get_extent (document->selection);

  if (!centre && !pul_document_get_group (document)
      && !pul_box_overlaps (pul_box_grow (box, 1), sheet))
    centre = &(PulXY){ sheet.width / 2, sheet.height / 2 };
  if (centre)
    pul_arrange_move (document, (PulXY){ round (centre->x - box.x - box.width / 2),
                                         round (centre->y - box.y - box.height / 2) });
  for (int i = 0; i < 50 && hides_its_like (document); i++)
    pul_arrange_move (document, (PulXY){ OFFSET, OFFSET });
}

gboolean
pul_clipboard_paste (PulDocument *document, const char *text, const PulXY *centre, GError **error)
{
  const char *files = strstr (text, "</mask>\n" FILE_MARK);
  g_autofree char *objects =
      files ? g_strndup (text, files - text + strlen ("</mask>")) : g_strdup (text);
  g_autofree char *whole = strstr (objects, "<mask")
                               ? g_strdup (objects)
                               : g_strconcat ("<mask format='1'>", objects, "</mask>", NULL);
  g_autoptr (PulMask) source = strchr (objects, '<') ? pul_mask_parse (whole, "", NULL) : NULL;
  g_autoptr (GHashTable) pictures = pul_renames_new ();
  guint known = 0;

  for (guint i = 0; source && i < pul_mask_count (source); i++)
    known += !pul_object_is_foreign (pul_mask_object (source, i));
  if (!known)
    return pul_fail (error, _ ("the clipboard holds no objects"));
  if (files && !import_files (document->scene->library, files, pictures, error))
    return FALSE;

  rename_pictures (&source->element, pictures);
  add_objects (document, source);
  find_place (document, centre);
  return TRUE;
}

char *
pul_import_picture_file (PulLibrary *library, const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GBytes) bytes = pul_file_read (path, PUL_MAX_PICTURE_FILE_SIZE, error);

  return bytes ? pul_import_picture (library, name, bytes, error) : NULL;
}
