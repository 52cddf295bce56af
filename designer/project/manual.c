#include "designer/project/manual.h"

#include "designer/project/uses.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"
#include "widgets/mask/draw.h"
#include "widgets/mask/scene.h"
#include "widgets/mask/wording.h"

#include <cairo-pdf.h>
#include <pango/pangocairo.h>

/* A4 on its side, in points. */
#define PAGE_WIDTH 842.0
#define PAGE_HEIGHT 595.0
#define MARGIN 36.0
#define INDENT 14

typedef struct
{
  PulLibrary *library;
  GString *out; /* the text, or the PDF */
  cairo_t *cr;  /* NULL for text */
  PangoLayout *layout;
  double y;
  guint page;
} Manual;

static double
lay_out (Manual *self, const char *font, double width, const char *markup)
{
  PangoFontDescription *description = pango_font_description_from_string (font);
  int height;

  pango_layout_set_font_description (self->layout, description);
  pango_font_description_free (description);
  pango_layout_set_width (self->layout, (int) (width * PANGO_SCALE));
  pango_layout_set_markup (self->layout, markup, -1);
  pango_layout_get_size (self->layout, NULL, &height);
  return (double) height / PANGO_SCALE;
}

static void
show_layout (Manual *self, double x, double y, PulColor color)
{
  pul_set_color (self->cr, color);
  cairo_move_to (self->cr, x, y);
  pango_cairo_show_layout (self->cr, self->layout);
}

static void
turn_page (Manual *self)
{
  g_autofree char *footer = g_markup_printf_escaped (
      "%s  ·  %u", pul_library_get_project (self->library)->name, self->page + 1);

  if (self->page++)
    cairo_show_page (self->cr);
  lay_out (self, "Inter,Sans 7px", PAGE_WIDTH, footer);
  show_layout (self, MARGIN, PAGE_HEIGHT - MARGIN + 12, PUL_COLOR_MUTED);
  self->y = MARGIN;
}

static void
add_heading (Manual *self, const char *text)
{
  if (!self->cr)
    {
      g_autofree char *rule = g_strnfill (g_utf8_strlen (text, -1), '=');
      g_string_append_printf (self->out, "%s%s\n%s\n", self->out->len ? "\n" : "", text, rule);
      return;
    }

  g_autofree char *markup = g_markup_escape_text (text, -1);
  turn_page (self);
  g_autofree char *link = g_strdup_printf ("page=%u", self->page);
  cairo_pdf_surface_add_outline (cairo_get_target (self->cr), CAIRO_PDF_OUTLINE_ROOT, text, link,
                                 0);
  self->y += lay_out (self, "Inter,Sans Bold 15px", PAGE_WIDTH - 2 * MARGIN, markup) + 8;
  show_layout (self, MARGIN, MARGIN, PUL_COLOR_INK);
}

static void
add_line (Manual *self, guint depth, const char *lead, const char *rest)
{
  if (!self->cr)
    {
      g_string_append_printf (self->out, "%*s%s%s%s\n", 2 * (int) depth, "", lead,
                              *rest ? "  " : "", rest);
      return;
    }

  g_autofree char *markup = g_markup_printf_escaped ("<b>%s</b>   %s", lead, rest);
  double x = MARGIN + depth * INDENT;
  if (self->y + lay_out (self, "Inter,Sans 8px", PAGE_WIDTH - MARGIN - x, markup)
      > PAGE_HEIGHT - MARGIN)
    turn_page (self);

  double height = lay_out (self, "Inter,Sans 8px", PAGE_WIDTH - MARGIN - x, markup);
  show_layout (self, x, self->y, PUL_COLOR_INK);
  self->y += height + 2;
}

static void
add_picture (Manual *self, const PulMask *mask)
{
  g_autoptr (PulMask) copy = pul_mask_copy (mask);
  g_autoptr (PulScene) scene = pul_scene_new (copy, self->library, NULL, NULL);
  double scale = MIN (0.75, MIN ((PAGE_WIDTH - 2 * MARGIN) / mask->width,
                                 (PAGE_HEIGHT - MARGIN - self->y) / mask->height));

  cairo_save (self->cr);
  cairo_translate (self->cr, MARGIN, self->y);
  cairo_scale (self->cr, scale, scale);
  cairo_rectangle (self->cr, 0, 0, mask->width, mask->height);
  cairo_clip (self->cr);
  pul_scene_tick (scene);
  pul_scene_draw (scene, self->cr, NULL, 1);
  cairo_restore (self->cr);
  self->y += scale * mask->height + 10;
}

static void
add_element (Manual *self, const PulElement *element, guint depth)
{
  g_autoptr (GString) attributes = g_string_new (NULL);
  if (element->class == &pul_foreign_class.element)
    return;

  for (char **pair = element->attributes; *pair; pair += 2)
    g_string_append_printf (attributes, "%s%s: %s", attributes->len ? ";  " : "", pair[0], pair[1]);
  add_line (self, depth, _ (element->class->label), g_strdelimit (attributes->str, "\n", ' '));
  for (guint i = 0; i < element->children->len; i++)
    add_element (self, element->children->pdata[i], depth + 1);
}

static int
compare_names (gconstpointer a, gconstpointer b, gpointer unused)
{
  return g_ascii_strcasecmp (a, b);
}

static void
free_string (gpointer string)
{
  g_string_free (string, TRUE);
}

/* Each variable's name, to the masks that use it. */
static void
note_uses (GTree *users, const PulUses *uses, const PulMask *mask, const char *name)
{
  g_autoptr (GHashTable) kinds = g_hash_table_new (pul_name_hash, pul_name_equal);
  GHashTableIter iter;
  gpointer variable;
  gpointer writes;

  for (guint i = 0; i < uses->list->len; i++)
    {
      const PulUse *use = &g_array_index (uses->list, PulUse, i);
      if (use->at.file == mask->path && !g_hash_table_lookup (kinds, use->name))
        g_hash_table_insert (kinds, (gpointer) use->name,
                             GINT_TO_POINTER (use->kind == PUL_USE_WRITES));
    }
  for (g_hash_table_iter_init (&iter, kinds); g_hash_table_iter_next (&iter, &variable, &writes);)
    {
      GString *list = g_tree_lookup (users, variable);
      if (!list)
        g_tree_insert (users, variable, list = g_string_new (NULL));
      g_string_append_printf (list, writes ? "%s%s (%s)" : "%s%s", list->len ? ", " : "", name,
                              _ ("writes"));
    }
}

static gboolean
add_variable (gpointer name, gpointer masks, gpointer data)
{
  Manual *self = data;
  const PulVariable *variable =
      pul_variable_base_find (pul_library_get_project (self->library)->variables, name, NULL);
  g_autofree char *facts =
      variable ? g_strdup_printf ("%s [%s%s%s]", variable->description, variable->channel->name,
                                  *variable->address ? " " : "", variable->address)
               : g_strdup (_ ("not defined"));

  add_line (self, 0, name, g_strchug (facts));
  add_line (self, 1, _ ("Masks"), ((GString *) masks)->str);
  return FALSE;
}

static gboolean
add_masks (Manual *self, const char *pattern, GError **error)
{
  g_autoptr (PulUses) uses = pul_uses_collect (self->library);
  g_autoptr (GTree) users = g_tree_new_full (compare_names, NULL, NULL, free_string);
  g_auto (GStrv) names = pul_library_list_masks (self->library);
  guint count = 0;

  for (char **name = names; *name; name++)
    {
      const PulMask *mask = pul_name_matches (pattern, *name)
                                ? pul_library_get_mask (self->library, *name, error)
                                : NULL;
      if (*error)
        return FALSE;
      if (!mask)
        continue;

      g_autofree char *heading = g_strconcat (
          *name, *mask->title ? " – " : "",
          pul_mask_get_title (mask, pul_library_get_project (self->library)->languages->list),
          NULL);
      add_heading (self, heading);
      if (self->cr)
        add_picture (self, mask);
      add_element (self, &mask->element, 0);
      note_uses (users, uses, mask, *name);
      count++;
    }

  add_heading (self, _ ("Variables"));
  g_tree_foreach (users, add_variable, self);
  return count || pul_fail (error, _ ("no mask fits “%s”"), pattern);
}

static cairo_status_t
append_bytes (void *out, const unsigned char *data, unsigned int length)
{
  g_string_append_len (out, (const char *) data, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean
pul_manual_write (PulLibrary *library, const char *pattern, const char *path, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  g_autofree char *lower = g_ascii_strdown (path, -1);
  cairo_surface_t *surface =
      g_str_has_suffix (lower, ".pdf")
          ? cairo_pdf_surface_create_for_stream (append_bytes, out, PAGE_WIDTH, PAGE_HEIGHT)
          : NULL;
  Manual self = { library, out, surface ? cairo_create (surface) : NULL };

  if (surface)
    {
      self.layout = pango_cairo_create_layout (self.cr);
      /* Whole points would space small letters unevenly. */
      pango_context_set_round_glyph_positions (pango_layout_get_context (self.layout), FALSE);
      pango_layout_set_wrap (self.layout, PANGO_WRAP_WORD_CHAR);
      cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE,
                                      pul_library_get_project (library)->name);
    }

  gboolean ok = add_masks (&self, pattern, error);
  g_clear_object (&self.layout);
  g_clear_pointer (&self.cr, cairo_destroy);
  g_clear_pointer (&surface, cairo_surface_destroy);
  return ok && pul_file_save (path, out->str, (gssize) out->len, error);
}
