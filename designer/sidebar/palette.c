#include "designer/sidebar/sidebar.h"

#include "designer/document/items.h"
#include "runtime/actions/action.h"
#include "runtime/base/text.h"
#include "widgets/mask/draw.h"
#include "widgets/mask/template.h"
#include "widgets/mask/wording.h"

#define PREVIEW_WIDTH 64
#define PREVIEW_HEIGHT 40

typedef enum
{
  OBJECTS,
  SYMBOLS,
  OWN, /* templates and pictures */
  N_SHELVES
} Shelf;

struct PulPalette
{
  PulWorkbench *workbench;
  GtkEditable *search;
  GtkToggleButton *shelves[N_SHELVES];
  GtkFlowBox *box;
  gboolean has_symbols;
  char *own_state; /* by which a change of templates or pictures is told */
};

static PulLibrary *
library_of (const PulPalette *self)
{
  return pul_workbench_get_desk (self->workbench)->library;
}

static void
draw_parts (PulObject *object, cairo_t *cr)
{
  const PulObjectClass *class = pul_object_class (object);

  cairo_save (cr);
  cairo_transform (cr, &object->matrix);
  (class->draw_sample ? class->draw_sample : class->draw) (object, cr);
  cairo_restore (cr);
  for (guint i = 0; object->parts && i < object->parts->len; i++)
    if (((PulObject *) object->parts->pdata[i])->scene)
      draw_parts (object->parts->pdata[i], cr);
}

static void
draw_item (PulPalette *self, const char *item, cairo_t *cr)
{
  g_autoptr (PulMask) mask = pul_mask_new ("");
  PulObject *object = pul_item_make_object (library_of (self), item);
  if (!object)
    return;

  /* Flat objects are narrowed to the preview, and large ones scaled down. */
  PulBox box = pul_object_get_box (object);
  if (g_str_has_prefix (item, "class:") && box.height <= 44 && box.width <= 160)
    pul_object_set_box (object, (PulBox){ 0, 0, 76, MIN (box.height, 32) });
  g_ptr_array_add (mask->element.children, object);

  g_autoptr (PulScene) scene = pul_scene_new (mask, library_of (self), NULL, NULL);
  box = pul_object_get_box (object);
  double scale = MIN (1, MIN ((PREVIEW_WIDTH - 6) / MAX (box.width, 1),
                              (PREVIEW_HEIGHT - 6) / MAX (box.height, 1)));

  pul_draw_box (cr, (PulBox){ 0, 0, PREVIEW_WIDTH, PREVIEW_HEIGHT }, 4, mask->background,
                PUL_COLOR_NONE, 0);
  cairo_translate (cr, PREVIEW_WIDTH / 2.0, PREVIEW_HEIGHT / 2.0);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, -box.x - box.width / 2, -box.y - box.height / 2);
  pul_scene_tick (scene);
  draw_parts (object, cr);
}

/* Drawn once, when it is first seen. */
static void
draw_preview (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self)
{
  cairo_surface_t *surface = g_object_get_data (G_OBJECT (area), "preview");
  int density = gtk_widget_get_scale_factor (GTK_WIDGET (area));

  if (!surface)
    {
      surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, density * PREVIEW_WIDTH,
                                            density * PREVIEW_HEIGHT);
      cairo_surface_set_device_scale (surface, density, density);
      cairo_t *own = cairo_create (surface);
      draw_item (self,
                 g_object_get_data (G_OBJECT (gtk_widget_get_parent (GTK_WIDGET (area))), "item"),
                 own);
      cairo_destroy (own);
      g_object_set_data_full (G_OBJECT (area), "preview", surface,
                              (GDestroyNotify) cairo_surface_destroy);
    }
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
}

static char *
get_item (GtkWidget *box)
{
  return g_strdup (g_object_get_data (G_OBJECT (box), "item"));
}

static void
add_item (PulPalette *self, Shelf shelf, const char *kind, const char *name, const char *label,
          const char *help)
{
  GtkWidget *box = pul_box_new (GTK_ORIENTATION_VERTICAL, 1, NULL);
  GtkWidget *preview = pul_box_add (
      box, g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", PREVIEW_WIDTH, "content-height",
                         PREVIEW_HEIGHT, "halign", GTK_ALIGN_CENTER, NULL));
  g_autofree char *words = g_strjoin (" ", label, name, help, NULL);
  g_autofree char *tooltip = g_strconcat (label, *help ? "\n" : "", help, NULL);

  g_object_set_data_full (G_OBJECT (box), "item", g_strconcat (kind, ":", name, NULL), g_free);
  g_object_set_data_full (G_OBJECT (box), "words", pul_name_fold (words), g_free);
  g_object_set_data (G_OBJECT (box), "shelf", GINT_TO_POINTER (shelf));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (preview), draw_preview, self, NULL);
  pul_box_add (box,
               g_object_new (GTK_TYPE_LABEL, "label", label, "wrap", TRUE, "wrap-mode",
                             PANGO_WRAP_WORD_CHAR, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END,
                             "max-width-chars", 1, "justify", GTK_JUSTIFY_CENTER, NULL));
  pul_widget_set_tooltip (box, tooltip);
  pul_widget_offer_drag (box, get_item);
  gtk_flow_box_append (self->box, box);
  pul_widget_set_accessible_name (gtk_widget_get_parent (box), label);
}

static Shelf
shelf_of (GtkFlowBoxChild *child)
{
  return GPOINTER_TO_INT (
      g_object_get_data (G_OBJECT (gtk_flow_box_child_get_child (child)), "shelf"));
}

/* A search looks on every shelf. */
static gboolean
is_shown (GtkFlowBoxChild *child, gpointer data)
{
  PulPalette *self = data;
  g_autofree char *wanted = pul_name_fold (gtk_editable_get_text (self->search));
  return *wanted
             ? strstr (g_object_get_data (G_OBJECT (gtk_flow_box_child_get_child (child)), "words"),
                       wanted)
                   != NULL
             : gtk_toggle_button_get_active (self->shelves[shelf_of (child)]);
}

static void
filter (PulPalette *self)
{
  g_auto (GStrv) symbols = self->has_symbols ? NULL : pul_list_symbols ();

  for (char **name = symbols; name && *name; name++)
    {
      g_autofree char *label = g_strdelimit (g_strdup (*name), "-", ' ');
      add_item (self, SYMBOLS, "symbol", *name, label, "");
    }
  self->has_symbols = TRUE;
  gtk_flow_box_invalidate_filter (self->box);
}

static void
on_shelf (PulPalette *self)
{
  gtk_editable_set_text (self->search, "");
  filter (self);
}

static void
place (PulPalette *self, GtkFlowBoxChild *child)
{
  gtk_widget_activate_action (
      GTK_WIDGET (self->box), "designer.place", "s",
      g_object_get_data (G_OBJECT (gtk_flow_box_child_get_child (child)), "item"));
}

/* One that is called what was typed comes before one that only mentions it. */
static void
place_first (PulPalette *self)
{
  g_autofree char *wanted = pul_name_fold (gtk_editable_get_text (self->search));
  g_autofree char *whole = g_strconcat (wanted, " ", NULL);
  GtkFlowBoxChild *first = NULL;
  GtkFlowBoxChild *child;

  for (int i = 0; (child = gtk_flow_box_get_child_at_index (self->box, i)); i++)
    {
      gboolean is_named = g_str_has_prefix (
          g_object_get_data (G_OBJECT (gtk_flow_box_child_get_child (child)), "words"), whole);
      if (is_named || (!first && is_shown (child, self)))
        first = child;
      if (is_named)
        break;
    }
  if (first)
    place (self, first);
}

static char *
describe_own (PulPalette *self, GStrv templates)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  g_auto (GStrv) paths =
      pul_list_paths (pul_workbench_get_project (self->workbench), "pictures", "");

  for (char **name = templates; *name; name++)
    {
      g_autofree char *text =
          pul_mask_to_xml (pul_library_get_mask (library_of (self), *name, NULL));
      g_checksum_update (sum, (const guchar *) *name, -1);
      g_checksum_update (sum, (const guchar *) text, -1);
    }
  for (char **path = paths; *path; path++)
    {
      PulStamp stamp = pul_stamp_of (*path);
      g_checksum_update (sum, (const guchar *) *path, -1);
      g_checksum_update (sum, (const guchar *) &stamp, sizeof stamp);
    }
  return g_strdup (g_checksum_get_string (sum));
}

void
pul_palette_fill (PulPalette *self)
{
  g_auto (GStrv) templates = pul_library_list_templates (library_of (self));
  g_auto (GStrv) pictures = pul_library_list_pictures (library_of (self));
  g_autofree char *before = self->own_state;
  GtkFlowBoxChild *child;

  self->own_state = describe_own (self, templates);
  if (g_strcmp0 (before, self->own_state) == 0)
    return;

  for (int i = 0; (child = gtk_flow_box_get_child_at_index (self->box, i));)
    if (shelf_of (child) == OWN)
      gtk_flow_box_remove (self->box, GTK_WIDGET (child));
    else
      i++;
  for (char **name = templates; *name; name++)
    {
      const PulMask *mask = pul_library_get_mask (library_of (self), *name, NULL);
      gboolean is_named = pul_mask_is_ready_made (mask) && *mask->title;
      /* A faceplate is opened, not placed. */
      if (mask->open_mode < PUL_OPEN_NEW)
        add_item (
            self, OWN, "template", *name,
            is_named ? pul_mask_get_title (
                mask, pul_languages_match (pul_library_get_project (library_of (self))->languages,
                                           g_get_language_names ()))
                     : *name,
            "");
    }
  for (char **name = pictures; *name && strchr (*name, '.'); name++)
    if (g_utf8_validate (*name, -1, NULL))
      add_item (self, OWN, "picture", *name, *name, "");
}

void
pul_palette_search (PulPalette *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  gtk_editable_select_region (self->search, 0, -1);
}

static void
free_palette (gpointer self)
{
  g_free (((PulPalette *) self)->own_state);
  g_free (self);
}

PulPalette *
pul_palette_new (PulWorkbench *workbench, GtkNotebook *notebook)
{
  const char *titles[N_SHELVES] = { _ ("Objects"), _ ("Symbols"), _ ("Templates") };
  PulPalette *self = g_new0 (PulPalette, 1);
  GtkWidget *page = pul_sidebar_add_page (notebook, _ ("Palette"), self, free_palette);

  self->workbench = workbench;
  self->search = pul_box_add (page, g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text",
                                                  _ ("Search the palette"), NULL));
  pul_widget_set_accessible_name (self->search, _ ("Search the palette"));

  GtkWidget *row = pul_box_add (page, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 2, "shelves"));
  for (int i = 0; i < N_SHELVES; i++)
    {
      self->shelves[i] =
          pul_box_add (row, g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", titles[i], "has-frame",
                                          FALSE, "hexpand", TRUE, "focus-on-click", FALSE, "active",
                                          i == 0, "group", i ? self->shelves[0] : NULL, NULL));
      g_signal_connect_swapped (self->shelves[i], "clicked", G_CALLBACK (on_shelf), self);
    }

  self->box = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous",
                            TRUE, "min-children-per-line", 3, "valign", GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->box), "palette");
  gtk_flow_box_set_filter_func (self->box, is_shown, self, NULL);
  pul_box_add (page, pul_scroller_new (GTK_WIDGET (self->box)));
  g_signal_connect_swapped (self->box, "child-activated", G_CALLBACK (place), self);
  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (filter), self);
  g_signal_connect_swapped (self->search, "activate", G_CALLBACK (place_first), self);

  /* A group is made of a selection, and an instance of a template. */
  for (const PulObjectClass *const *each = pul_object_classes; *each; each++)
    if (!(*each)->get_inner_box)
      add_item (self, OBJECTS, "class", (*each)->element.name, _ ((*each)->element.label),
                _ ((*each)->element.help));
  return self;
}
