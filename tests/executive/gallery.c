/* What holds for every class and symbol, tried on the masks of the demo. */
#include "tests/support/demo.h"
#include "tests/widgets/plant.h"

#include <malloc.h>

#ifdef __SANITIZE_ADDRESS__
size_t __sanitizer_get_current_allocated_bytes (void); /* NOLINT */
#define ALLOCATED_BYTES() __sanitizer_get_current_allocated_bytes ()
#else
#define ALLOCATED_BYTES() mallinfo2 ().uordblks
#endif

static gboolean
is_of_class (PulObject *object, gpointer class)
{
  return pul_object_class (object) == class;
}

static void
test_shows_every_class (void)
{
  g_autoptr (TestDemo) demo = test_demo_new ();
  for (const PulObjectClass *const *each = pul_object_classes; *each; each++)
    {
      const char *page = test_demo_find_page (demo, *each);
      if (!page)
        g_error ("the gallery has no group named %s", (*each)->element.name);
      const PulObject *group = test_demo_find_examples (test_demo_show (demo, page)->mask, *each);
      g_assert_nonnull (pul_objects_find (group->parts, is_of_class, (gpointer) *each));
    }
}

static char *
digest_symbol (PulImage *image, int size, PulColor color)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, size, size);
  cairo_t *cr = cairo_create (surface);
  pul_image_draw_in (image, cr, (PulBox){ 0, 0, size, size }, FALSE, color);
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  char *digest = g_compute_checksum_for_data (
      G_CHECKSUM_MD5, cairo_image_surface_get_data (surface), (gsize) size * size * 4);
  cairo_surface_destroy (surface);
  return digest;
}

static void
test_shows_every_symbol (void)
{
  g_autoptr (TestDemo) demo = test_demo_new ();
  g_autoptr (GString) masks = g_string_new (NULL);
  g_autoptr (GHashTable) looks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_auto (GStrv) names = pul_library_list_screens (demo->library);
  g_auto (GStrv) symbols = pul_list_symbols ();

  for (char **name = names; *name; name++)
    {
      g_autofree char *text = pul_mask_to_xml (pul_library_get_mask (demo->library, *name, NULL));
      g_string_append (masks, text);
    }

  g_assert_cmpuint (g_strv_length (symbols), >=, 120);
  for (char **symbol = symbols; *symbol; symbol++)
    {
      g_autofree char *use = g_strdup_printf ("symbol=\"%s\"", *symbol);
      PulImage *image = pul_library_get_picture (demo->library, *symbol, NULL);
      /* No two are alike, and each takes the colour of its state. */
      if (!strstr (masks->str, use)
          || !g_hash_table_add (looks, digest_symbol (image, 48, 0xFF0000FF))
          || !g_hash_table_add (looks, digest_symbol (image, 48, 0x00FF00FF)))
        g_error ("the symbol %s", *symbol);
    }
}

static void
test_repaints_all_that_moves (void)
{
  g_autoptr (TestDemo) demo = test_demo_new ();
  g_auto (GStrv) names = pul_library_list_screens (demo->library);
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (char **name = names; *name; name++)
    {
      PulScene *scene = test_demo_show (demo, *name);
      g_autoptr (PulPainter) painter = pul_painter_new (scene, 0.8, NULL, NULL, NULL);
      g_test_message ("%s", *name);
      for (int i = 0; i < 12; i++)
        {
          pul_clock_advance (demo->sandbox->clock, g_rand_int_range (random, 0, 3000000));
          test_assert_repaint_changes_nothing (scene, painter);
        }
    }
}

static void
switch_masks (TestDemo *demo, GStrv names, guint count)
{
  guint n_names = g_strv_length (names);
  /* Whole rounds, so that it ends on the same mask. */
  for (guint i = 0; i < count || i % n_names; i++)
    {
      g_autoptr (PulPainter) painter =
          pul_painter_new (test_demo_show (demo, names[i % n_names]), 0.2, NULL, NULL, NULL);
      pul_painter_paint (painter, pul_painter_get_tile (painter, 0));
      pul_clock_advance (demo->sandbox->clock, G_TIME_SPAN_MILLISECOND);
    }
}

static void
test_closed_masks_keep_nothing (void)
{
  g_autoptr (TestDemo) demo = test_demo_new ();
  g_auto (GStrv) names = pul_library_list_screens (demo->library);

  switch_masks (demo, names, 60);
  guint timers = pul_clock_count_timers (demo->sandbox->clock);
  gsize bytes = ALLOCATED_BYTES ();
  switch_masks (demo, names, 1000);

  g_assert_cmpuint (pul_clock_count_timers (demo->sandbox->clock), ==, timers);
  /* The archive has taken a second of samples meanwhile. */
  g_assert_cmpuint (ALLOCATED_BYTES (), <, bytes + 32000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gallery/shows-every-symbol", test_shows_every_symbol);
  g_test_add_func ("/gallery/repaints-all-that-moves", test_repaints_all_that_moves);
  g_test_add_func ("/gallery/closed-masks-keep-nothing", test_closed_masks_keep_nothing);
  g_test_add_func ("/gallery/shows-every-class", test_shows_every_class);
  return g_test_run ();
}
