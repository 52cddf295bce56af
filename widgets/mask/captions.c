#include "widgets/mask/captions.h"

#define MAX_LABELS 200

static void
free_label (gpointer label)
{
  pul_label_clear (label);
  g_free (label);
}

static const PulLabel *
get_label (PulCaptions *self, const char *text)
{
  if (!self->labels)
    self->labels = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_label);

  PulLabel *label = g_hash_table_lookup (self->labels, text);
  if (label)
    return label;

  if (g_hash_table_size (self->labels) > MAX_LABELS)
    g_hash_table_remove_all (self->labels);
  g_hash_table_insert (self->labels, g_strdup (text), label = g_new0 (PulLabel, 1));
  pul_label_set (label, &self->style, text);
  return label;
}

double
pul_captions_measure (PulCaptions *self, const char *text)
{
  return get_label (self, text)->width;
}

PulBox
pul_captions_draw (PulCaptions *self, cairo_t *cr, const char *text, PulBox box, PulAlign align,
                   PulColor color)
{
  return pul_label_draw (get_label (self, text), cr,
                         &(PulTextStyle){ .align = align, .valign = PUL_ALIGN_CENTER }, color, box);
}

void
pul_captions_clear (PulCaptions *self)
{
  g_clear_pointer (&self->labels, g_hash_table_unref);
}
