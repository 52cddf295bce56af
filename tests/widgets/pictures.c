/* Pictures as drawing programs and cameras save them keep their size and their proportions. */
#include "tests/widgets/pixels.h"
#include "widgets/mask/check.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

#define MM (96 / 25.4)

/* Each has a page twice as wide as it is high, all blue, with a red square whose side is half the
 * page's height and whose corner is a quarter of that height from the left and from the top. */
#define ART(unit)                                                                                  \
  "<g transform='scale(" unit ")'><rect width='8' height='4' style='fill:#0000ff'/>"               \
  "<rect x='1' y='1' width='2' height='2' style='fill:#ff0000;stroke:none'/></g>"

typedef struct
{
  const char *name;
  const char *root;
  const char *contents;
  double width;
} Drawing;

static const Drawing drawings[] = {
  { "mm", "width='80mm' height='40mm' viewBox='0 0 80 40'", ART ("10"), 80 * MM },
  { "mm-at-90-dpi", "width='80mm' height='40mm' viewBox='0 0 283.46457 141.73228'",
    ART ("35.43307"), 80 * MM },
  { "mm-without-view-box", "width='80mm' height='40mm'", ART ("37.79528"), 80 * MM },
  { "cm", "width='8cm' height='4cm' viewBox='0 0 8 4'", ART ("1"), 80 * MM },
  { "pt", "width='144pt' height='72pt' viewBox='0 0 144 72'", ART ("18"), 192 },
  { "pt-without-view-box", "width='144pt' height='72pt'", ART ("24"), 192 },
  { "in", "width='2in' height='1in' viewBox='0 0 50.8 25.4'", ART ("6.35"), 192 },
  { "in-without-view-box", "width='2in' height='1in'", ART ("24"), 192 },
  { "mixed-units", "width='12pc' height='25.4mm' viewBox='0,0,8,4'", ART ("1"), 192 },
  { "fractions-of-a-pixel", "width='2.5' height='1.25' viewBox='0 0 8 4'", ART ("1"), 2.5 },
  { "poster", "width='2000mm' height='1000mm' viewBox='0 0 2000 1000'", ART ("250"), 2000 * MM },
  { "offset", "width='80mm' height='40mm' viewBox='-30 257 80 40'",
    "<g transform='translate(-30,257)'>" ART ("10") "</g>", 80 * MM },
  { "layers", "width='80mm' height='40mm' viewBox='0 0 80 40'",
    "<g inkscape:groupmode='layer' inkscape:label='Warstwa 1' transform='translate(0,-257)'>"
    "<g inkscape:groupmode='layer' transform='matrix(0.26458333,0,0,-0.26458333,0,297)'>"
    "<g transform='matrix(1,0,0,-1,0,151.1811)'>" ART (
        "37.79528") "</g></g></g>"
                    "<g inkscape:groupmode='layer' style='display:none' "
                    "sodipodi:insensitive='true'>"
                    "<rect width='80' height='40'/></g>",
    80 * MM },
  { "beside-the-page", "width='80' height='40' viewBox='0 0 80 40'",
    "<rect x='-50' y='-50' width='200' height='200' fill='#00f'/>" ART ("10"), 80 },
  { "beside-the-page-without-view-box", "width='80' height='40'",
    "<rect x='-50' y='-50' width='200' height='200' fill='#00f'/>" ART ("10"), 80 },
  { "aspect-none", "width='80' height='40' viewBox='0 0 8 8' preserveAspectRatio='none'",
    "<g transform='scale(1,2)'>" ART ("1") "</g>", 80 },
  { "aspect-slice",
    "width='80' height='40' viewBox='0 -2 8 8' preserveAspectRatio='xMidYMid slice'", ART ("1"),
    80 },
  { "aspect-meet", "width='80' height='40' viewBox='0 0 4 4' preserveAspectRatio='xMinYMin meet'",
    ART ("1"), 80 },
  { "no-size", "viewBox='0 0 80 40'", ART ("10"), 80 },
  { "percent", "width='100%' height='100%' viewBox='0 0 80 40'", ART ("10"), 80 },
  { "other-percent", "width='50%' height='80%' viewBox='0 0 80 40'", ART ("10"), 80 },
  { "percent-without-view-box", "width='100%' height='100%'", ART ("50"), 400 },
  { "nothing-said", "", ART ("5"), 40 },
  { "only-width", "width='80mm' viewBox='0 0 8 4'", ART ("1"), 80 * MM },
  { "only-height", "width='100%' height='1in' viewBox='0 0 8 4'", ART ("1"), 192 },
  { "clone", "width='80' height='40'",
    "<defs><g id='art'>" ART ("10") "</g></defs><use xlink:href='#art'/>", 80 },
};

static char *
new_svg (const Drawing *drawing)
{
  return g_strdup_printf (
      "<?xml version='1.0' encoding='UTF-8' standalone='no'?>\n"
      "<!-- Created with Inkscape (http://www.inkscape.org/) -->\n"
      "<svg %s version='1.1' inkscape:version='1.2.2' sodipodi:docname='drawing.svg'\n"
      " xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape'\n"
      " xmlns:sodipodi='http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd'\n"
      " xmlns:xlink='http://www.w3.org/1999/xlink' xmlns='http://www.w3.org/2000/svg'>\n"
      "<sodipodi:namedview pagecolor='#ffffff' inkscape:document-units='mm' inkscape:zoom='0.7'>"
      "<inkscape:grid type='xygrid'/></sodipodi:namedview>\n"
      "<metadata><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/></metadata>\n"
      "%s</svg>\n",
      drawing->root, drawing->contents);
}

static TestShot
shoot (TestPlant *plant, const char *file, const char *attributes)
{
  g_autofree char *text = g_strdup_printf (
      "<mask format='1' width='260' height='260'><picture x='30' y='30' width='200' "
      "height='200' file='%s' %s/></mask>",
      file, attributes);
  g_autoptr (PulMask) mask = pul_mask_parse (text, "a.mask", NULL);
  g_autoptr (PulScene) scene = test_plant_run (plant, mask);
  return test_shoot (scene);
}

/* A raster's edges blur as it is scaled, which @within allows for. */
static void
assert_undistorted (TestPlant *plant, const char *file, double width, double within)
{
  g_autoptr (GError) error = NULL;
  PulImage *image = pul_library_get_picture (plant->library, file, &error);
  g_assert_no_error (error);
  g_assert_cmpfloat_with_epsilon (pul_image_get_size (image).x, width, 0.01);
  g_assert_cmpfloat_with_epsilon (pul_image_get_size (image).y, width / 2, 0.01);

  g_auto (TestShot) fitted = shoot (plant, file, "");
  test_assert_box (test_shot_find (fitted, TEST_BACKGROUND, FALSE), 30, 80, 200, 100, 0.5);
  test_assert_box (test_shot_find (fitted, 0xFF0000, TRUE), 55, 105, 50, 50, within);

  g_auto (TestShot) stretched = shoot (plant, file, "stretch='true' mirror='true'");
  test_assert_box (test_shot_find (stretched, TEST_BACKGROUND, FALSE), 30, 30, 200, 200, 0.5);
  test_assert_box (test_shot_find (stretched, 0xFF0000, TRUE), 155, 80, 50, 100, within);

  /* A turned picture is drawn afresh, as on paper, and not copied from pixels. */
  g_auto (TestShot) turned = shoot (plant, file, "rotation='90'");
  test_assert_box (test_shot_find (turned, TEST_BACKGROUND, FALSE), 80, 30, 100, 200, 0.5);
  test_assert_box (test_shot_find (turned, 0xFF0000, TRUE), 105, 55, 50, 50, within);
}

static void
test_drawing (gconstpointer data)
{
  g_autoptr (TestPlant) plant = test_plant_new ("");
  g_autofree char *svg = new_svg (data);
  test_folder_write (plant->folder, "pictures/a.svg", svg);
  assert_undistorted (plant, "a.svg", ((const Drawing *) data)->width, 2.5);
}

static void
write_bytes (TestPlant *plant, const char *name, gconstpointer data, gsize length)
{
  test_folder_write (plant->folder, name, "");
  g_assert_true (
      g_file_set_contents (test_folder_path (plant->folder, name), data, (gssize) length, NULL));
}

/* Leaves off the last @cut bytes. */
static void
write_packed (TestPlant *plant, const char *name, const char *text, gsize cut)
{
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, 1);
  g_autofree char *packed = g_malloc (1 << 20);
  gsize read;
  gsize written;
  g_assert_cmpint (g_converter_convert (G_CONVERTER (gzip), text, strlen (text), packed, 1 << 20,
                                        G_CONVERTER_INPUT_AT_END, &read, &written, NULL),
                   ==, G_CONVERTER_FINISHED);
  write_bytes (plant, name, packed, written - cut);
}

static void
test_packed (void)
{
  g_autoptr (TestPlant) plant =
      test_plant_new ("<picture file='cut.svgz'/>\n<picture file='huge.svgz'/>\n"
                      "<picture file='empty.svg'/>\n");
  g_autofree char *svg = new_svg (&drawings[0]);
  g_autofree char *huge = g_strnfill (PUL_MAX_PICTURE_FILE_SIZE + 1, ' ');
  write_packed (plant, "pictures/A.SVGZ", svg, 0);
  write_packed (plant, "pictures/cut.svgz", svg, 40);
  write_packed (plant, "pictures/huge.svgz", huge, 0);
  test_folder_write (plant->folder, "pictures/empty.svg",
                     "<svg xmlns='http://www.w3.org/2000/svg'/>");

  assert_undistorted (plant, "a.svgz", drawings[0].width, 2.5);
  pul_check_masks (plant->library, plant->problems);
  test_assert_problem (plant->problems, "main.mask:2: file: pictures/cut.svgz: ");
  test_assert_problem (plant->problems, "main.mask:3: file: pictures/huge.svgz: unpacked");
  test_assert_problem (plant->problems,
                       "main.mask:4: file: pictures/empty.svg: the picture has no");
}

static GdkPixbuf *
new_raster (void)
{
  GdkPixbuf *page = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, 400, 200);
  g_autoptr (GdkPixbuf) square = gdk_pixbuf_new_subpixbuf (page, 50, 50, 100, 100);
  gdk_pixbuf_fill (page, 0x0000FFFF);
  gdk_pixbuf_fill (square, 0xFF0000FF);
  return page;
}

static void
test_embedded (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("");
  g_autoptr (GdkPixbuf) raster = new_raster ();
  g_autofree char *png = NULL;
  gsize length;
  g_assert_true (gdk_pixbuf_save_to_buffer (raster, &png, &length, "png", NULL, NULL));
  write_bytes (plant, "pictures/a.png", png, length);
  assert_undistorted (plant, "a.png", 400, 4.5);

  /* Inkscape breaks the text into lines. */
  g_autofree char *encoded = g_base64_encode ((const guchar *) png, length);
  g_autofree char *image =
      g_strdup_printf ("<image width='80' height='40' preserveAspectRatio='none' "
                       "xlink:href='data:image/png;base64,%.76s&#10;%s&#10;'/>",
                       encoded, encoded + 76);
  g_autofree char *svg = new_svg (&(Drawing){ "", drawings[0].root, image });
  test_folder_write (plant->folder, "pictures/a.svg", svg);
  assert_undistorted (plant, "a.svg", drawings[0].width, 4.5);

  g_autofree char *linked = new_svg (
      &(Drawing){ "", drawings[0].root, "<image width='80' height='40' xlink:href='a.png'/>" });
  test_folder_write (plant->folder, "pictures/linked.svg", linked);
  g_auto (TestShot) shot = shoot (plant, "linked.svg", "");
  g_assert_cmpfloat (test_shot_find (shot, TEST_BACKGROUND, FALSE).width, ==, 0);
}

static void
test_photograph_on_its_side (void)
{
  /* An Exif segment with one tag: orientation 6, to be turned clockwise. */
  static const guint8 exif[] = "\xFF\xE1\0\x22"
                               "Exif\0\0MM\0*\0\0\0\x08\0\1\x01\x12\0\3\0\0\0\1\0\6\0\0\0\0\0";
  g_autoptr (TestPlant) plant = test_plant_new ("");
  g_autoptr (GdkPixbuf) raster = new_raster ();
  g_autofree char *jpeg = NULL;
  gsize length;
  g_assert_true (gdk_pixbuf_save_to_buffer (raster, &jpeg, &length, "jpeg", NULL, NULL));
  g_autoptr (GString) file = g_string_new_len (jpeg, (gssize) length);
  g_string_insert_len (file, 2, (const char *) exif, sizeof exif);
  write_bytes (plant, "pictures/a.jpg", file->str, file->len);

  g_auto (TestShot) shot = shoot (plant, "a.jpg", "");
  test_assert_box (test_shot_find (shot, TEST_BACKGROUND, FALSE), 80, 30, 100, 200, 0.5);
  g_assert_cmphex (test_shot_get (shot, 130, 80), >, 0xF00000);
}

static void
test_own_size (void)
{
  g_autoptr (TestPlant) plant = test_plant_new ("");
  g_autofree char *small = new_svg (&(Drawing){ "", "width='80' height='40'", ART ("10") });
  g_autofree char *large = new_svg (&drawings[0]);
  test_folder_write (plant->folder, "pictures/small.svg", small);
  test_folder_write (plant->folder, "pictures/large.svg", large);

  g_auto (TestShot) kept = shoot (plant, "small.svg", "own-size='true'");
  g_auto (TestShot) shrunk = shoot (plant, "large.svg", "own-size='true'");
  test_assert_box (test_shot_find (kept, TEST_BACKGROUND, FALSE), 90, 110, 80, 40, 0.5);
  test_assert_box (test_shot_find (shrunk, TEST_BACKGROUND, FALSE), 30, 80, 200, 100, 0.5);
}

static void
test_states (void)
{
  g_autoptr (TestPlant) plant = test_plant_new (
      "<pictures variable='WORD' error-file='00f.svg'><state/><state file='f00.svg'/>"
      "<state file='0f0.svg' blink='true'/><state file='absent.svg'/></pictures>");
  for (const char *const *color = (const char *const[]){ "f00", "0f0", "00f", NULL }; *color;
       color++)
    {
      g_autofree char *name = g_strdup_printf ("pictures/%s.svg", *color);
      g_autofree char *fill = g_strdup_printf ("<rect width='1' height='1' fill='#%s'/>", *color);
      g_autofree char *svg = new_svg (&(Drawing){ "", "viewBox='0 0 1 1'", fill });
      test_folder_write (plant->folder, name, svg);
    }
  g_autoptr (PulScene) scene = test_plant_run (plant, test_plant_mask (plant));

  test_plant_set (plant, "WORD", "0");
  g_assert_cmphex (test_pixel (scene, 32, 32), ==, TEST_BACKGROUND);
  test_plant_set (plant, "WORD", "1");
  g_assert_cmphex (test_pixel (scene, 32, 32), ==, 0xFF0000);
  test_plant_set (plant, "WORD", NULL);
  g_assert_cmphex (test_pixel (scene, 32, 32), ==, 0x0000FF);
  g_assert_true (test_shows (scene, 0xA61E91));
  test_plant_set (plant, "WORD", "2");
  g_assert_cmphex (test_pixel (scene, 32, 32), ==, 0x00FF00);
  scene->blinked = TRUE;
  g_assert_cmphex (test_pixel (scene, 32, 32), !=, 0x00FF00);
  test_plant_set (plant, "WORD", "3");
  g_assert_true (test_shows (scene, 0xA61E91));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (drawings); i++)
    {
      g_autofree char *path = g_strconcat ("/pictures/inkscape/", drawings[i].name, NULL);
      g_test_add_data_func (path, &drawings[i], test_drawing);
    }
  g_test_add_func ("/pictures/inkscape/packed", test_packed);
  g_test_add_func ("/pictures/inkscape/embedded", test_embedded);
  g_test_add_func ("/pictures/photograph-on-its-side", test_photograph_on_its_side);
  g_test_add_func ("/pictures/own-size", test_own_size);
  g_test_add_func ("/pictures/states", test_states);
  return g_test_run ();
}
