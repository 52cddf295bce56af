#include "widgets/mask/label.h"

#include "runtime/base/text.h"

#include <math.h>

/* Pango's one renderer keeps the opacity of the last letter that it drew, and GTK's own texts would
 * get it. So an opaque space of no width follows a suffix. */
#define END_MARK "\u200B"

#define DEFAULT_FONT "Inter, Cantarell, sans-serif"

static const char *const aligns[] = { "left", "center", "right", NULL };
static const char *const align_labels[] = { N_ ("To the left"), N_ ("In the middle"),
                                            N_ ("To the right") };
static const char *const valigns[] = { "top", "middle", "bottom", NULL };
static const char *const valign_labels[] = { N_ ("At the top"), N_ ("In the middle"),
                                             N_ ("At the bottom") };

const PulProperty pul_text_style_properties[] = {
  { "font", N_ ("Font"), N_ ("A font family. Empty: the standard one."), PUL_TYPE_TEXT,
    offsetof (PulTextStyle, font) },
  { "font-size", N_ ("Size"), N_ ("In pixels. Text that does not fit is drawn smaller."),
    PUL_TYPE_NUMBER, offsetof (PulTextStyle, size), "15", 4, 1000 },
  { "bold", N_ ("Bold"), N_ ("Heavier letters."), PUL_TYPE_BOOLEAN, offsetof (PulTextStyle, bold),
    "false" },
  { "color", N_ ("Colour"), N_ ("The colour of the letters."), PUL_TYPE_COLOR,
    offsetof (PulTextStyle, color), "#22272b" },
  { "align", N_ ("Across"), N_ ("Where the text stands between the left and right edge."),
    PUL_TYPE_CHOICE, offsetof (PulTextStyle, align), "left", .choices = aligns,
    .choice_labels = align_labels },
  { "valign", N_ ("Down"), N_ ("Where the text stands between the top and bottom edge."),
    PUL_TYPE_CHOICE, offsetof (PulTextStyle, valign), "middle", .choices = valigns,
    .choice_labels = valign_labels },
  { 0 },
};

const PulProperty pul_text_layout_properties[] = {
  { "italic", N_ ("Italic"), N_ ("Slanted letters."), PUL_TYPE_BOOLEAN,
    offsetof (PulTextStyle, italic), "false" },
  { "shadow", N_ ("Shadow"), N_ ("The colour of a shadow beneath the letters."), PUL_TYPE_COLOR,
    offsetof (PulTextStyle, shadow), "none" },
  { "vertical", N_ ("Letters downwards"), N_ ("Writes one upright letter below the other."),
    PUL_TYPE_BOOLEAN, offsetof (PulTextStyle, vertical), "false" },
  { "wrap", N_ ("Wraps"),
    N_ ("Long text goes on in the next line, instead of being drawn smaller."), PUL_TYPE_BOOLEAN,
    offsetof (PulTextStyle, wrap), "false" },
  { "line-spacing", N_ ("Line spacing"), N_ ("Pixels added between lines; below 0, taken away."),
    PUL_TYPE_NUMBER, offsetof (PulTextStyle, line_spacing), "0", -1000, 1000 },
  { 0 },
};

/* Unhinted metrics, so that one layout serves every zoom and paper too. */
static PangoContext *
get_context (void)
{
  static GPrivate key = G_PRIVATE_INIT (g_object_unref);
  if (!g_private_get (&key))
    {
      PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
      cairo_font_options_t *options = cairo_font_options_create ();
      cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
      cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_SLIGHT);
      cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
      pango_cairo_context_set_font_options (context, options);
      cairo_font_options_destroy (options);
      g_private_set (&key, context);
    }
  return g_private_get (&key);
}

static PangoLayout *
new_layout (const PulTextStyle *style)
{
  static const PangoAlignment alignments[] = { PANGO_ALIGN_LEFT, PANGO_ALIGN_CENTER,
                                               PANGO_ALIGN_RIGHT };
  PangoLayout *layout = pango_layout_new (get_context ());
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();

  pango_font_description_set_family (font, pul_is_empty (style->font) ? DEFAULT_FONT : style->font);
  pango_font_description_set_absolute_size (font, style->size * PANGO_SCALE);
  pango_font_description_set_weight (font,
                                     style->bold ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_style (font, style->italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_alignment (layout,
                              alignments[style->vertical ? PUL_ALIGN_CENTER : style->align]);
  pango_layout_set_spacing (layout,
                            pango_units_from_double (MAX (style->line_spacing, -style->size)));
  return layout;
}

static void
measure (PulLabel *self)
{
  PangoRectangle logical;
  pango_layout_get_extents (self->layout, NULL, &logical);
  self->left = pango_units_to_double (logical.x);
  self->width = pango_units_to_double (logical.width);
  self->height = pango_units_to_double (logical.height);
}

static void
add_from (PangoAttrList *list, PangoAttribute *attribute, gsize start)
{
  attribute->start_index = start;
  pango_attr_list_insert (list, attribute);
}

static void
lay_out (PulLabel *self, const PulTextStyle *style, const char *text, gsize suffix_start)
{
  if (!self->layout)
    self->layout = new_layout (style);
  else if (strcmp (pango_layout_get_text (self->layout), text) == 0)
    return;

  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  /* Digits of one width keep a changing number from trembling. */
  if (suffix_start != G_MAXSIZE)
    pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  if (suffix_start < strlen (text))
    {
      add_from (attributes,
                pango_attr_size_new_absolute (
                    (int) (MAX (0.72 * style->size, MIN (style->size, 12)) * PANGO_SCALE)),
                suffix_start);
      add_from (attributes, pango_attr_weight_new (PANGO_WEIGHT_NORMAL), suffix_start);
      add_from (attributes, pango_attr_foreground_alpha_new (0xC000), suffix_start);
      add_from (attributes, pango_attr_foreground_alpha_new (0xFFFF),
                strlen (text) - strlen (END_MARK));
    }
  pango_layout_set_attributes (self->layout, attributes);
  pango_layout_set_text (self->layout, text, -1);
  measure (self);
}

void
pul_label_set (PulLabel *self, const PulTextStyle *style, const char *text)
{
  lay_out (self, style, text, G_MAXSIZE);
}

void
pul_label_set_with_suffix (PulLabel *self, const PulTextStyle *style, const char *text,
                           const char *suffix)
{
  g_autofree char *whole =
      g_strconcat (text, *suffix ? " " : "", suffix, *suffix ? END_MARK : "", NULL);
  lay_out (self, style, whole, strlen (text));
}

/* An accent that is a character of its own stays on its letter. */
static char *
stack_letters (const char *text)
{
  GString *stacked = g_string_new (NULL);
  for (const char *p = text; *p; p = g_utf8_next_char (p))
    {
      gunichar letter = g_utf8_get_char (p);
      if (p > text && !g_unichar_iszerowidth (letter))
        g_string_append_c (stacked, '\n');
      g_string_append_unichar (stacked, letter == '\n' ? ' ' : letter);
    }
  return g_string_free (stacked, FALSE);
}

void
pul_label_set_within (PulLabel *self, const PulTextStyle *style, const char *text, PulBox box)
{
  g_autofree char *stacked = style->vertical ? stack_letters (text) : NULL;
  pul_label_set (self, style, stacked ? stacked : text);
  if (!style->wrap || style->vertical)
    return;

  pango_layout_set_wrap (self->layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_width (self->layout, pango_units_from_double (MAX (box.width, 1)));
  pango_layout_set_height (self->layout, pango_units_from_double (MAX (box.height, 1)));
  measure (self);
}

PulBox
pul_label_draw (const PulLabel *self, cairo_t *cr, const PulTextStyle *style, PulColor color,
                PulBox box)
{
  double scale = MIN (1, MIN (MAX (box.width, 1) / MAX (self->width, 1),
                              MAX (box.height, 1) / MAX (self->height, 1)));
  PulBox used = { 0, 0, scale * self->width, scale * self->height };
  used.x = box.x + floor ((box.width - used.width) * style->align / 2 + 0.5);
  used.y = box.y + floor ((box.height - used.height) * style->valign / 2 + 0.5);

  cairo_save (cr);
  cairo_translate (cr, used.x, used.y);
  cairo_scale (cr, scale, scale);
  if (pul_color_now (cr, style->shadow) & 0xFF)
    {
      double offset = CLAMP (round (style->size / 16), 1, 4);
      cairo_move_to (cr, offset - self->left, offset);
      pul_set_color (cr, style->shadow);
      pango_cairo_show_layout (cr, self->layout);
    }
  cairo_move_to (cr, -self->left, 0);
  pul_set_color (cr, color);
  pango_cairo_show_layout (cr, self->layout);
  cairo_new_path (cr);
  cairo_restore (cr);
  return used;
}

void
pul_label_clear (PulLabel *self)
{
  g_clear_object (&self->layout);
}
