/* The document, its undo history, and the pointer's tool. */
#include "designer/document/tool.h"
#include "tests/widgets/plant.h"

typedef struct
{
  TestPlant *plant;
  PulDocument *document;
  PulMask *mask;
  PulTool tool;
} Fixture;

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->plant = test_plant_new ("<rectangle y='16.0' x='16' width='80' height='80' odd='kept'/>\n"
                             "<number x='160' y='16' variable='LEVEL'/>\n"
                             "<!-- note -->\n"
                             "<pipeline points='16,200 200,200' variable='WORD'><state/><state "
                             "flow='true'/></pipeline>\n");
  f->mask = test_plant_mask (f->plant);
  f->document =
      pul_document_new (f->mask, TRUE, f->plant->library, f->plant->sandbox->station, NULL, NULL);
  f->tool = (PulTool){ f->document, 6 };
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  pul_document_free (f->document);
  test_plant_free (f->plant);
}

static void
drag (Fixture *f, PulXY from, PulXY to, guint flags)
{
  pul_tool_press (&f->tool, from, flags);
  pul_tool_motion (&f->tool, to, flags);
  pul_tool_release (&f->tool, flags);
}

static void
click (Fixture *f, double x, double y, guint flags)
{
  drag (f, (PulXY){ x, y }, (PulXY){ x, y }, flags);
}

static void
delete_selection (Fixture *f)
{
  pul_document_begin (f->document, NULL);
  pul_document_remove_selection (f->document);
  pul_document_commit (f->document);
}

static void
assert_box (Fixture *f, guint index, const char *expected)
{
  PulBox box = pul_object_get_box (pul_mask_object (f->mask, index));
  g_autofree char *found = g_strdup_printf ("%g %g %g %g", box.x, box.y, box.width, box.height);
  g_assert_cmpstr (found, ==, expected);
}

static guint
count_selected (Fixture *f)
{
  return pul_document_get_selection (f->document)->len;
}

static char *
save (Fixture *f)
{
  char *text;
  g_assert_true (pul_document_save (f->document, NULL));
  g_assert_true (g_file_get_contents (f->mask->path, &text, NULL, NULL));
  return text;
}

static void
test_select (Fixture *f, gconstpointer unused)
{
  click (f, 50, 50, 0);
  g_assert_true (pul_document_is_selected (f->document, pul_mask_object (f->mask, 0)));
  click (f, 100, 202, PUL_TOOL_EXTEND);
  g_assert_cmpuint (count_selected (f), ==, 2);
  click (f, 400, 300, 0);
  g_assert_cmpuint (count_selected (f), ==, 0);
  drag (f, (PulXY){ 300, 120 }, (PulXY){ -5, -5 }, 0);
  g_assert_cmpuint (count_selected (f), ==, 2);
  g_assert_false (pul_document_is_selected (f->document, pul_mask_object (f->mask, 3)));
  g_assert_false (pul_document_is_modified (f->document));

  delete_selection (f);
  g_assert_cmpuint (pul_mask_count (f->mask), ==, 2);
  pul_document_undo (f->document);
  g_assert_cmpuint (pul_mask_count (f->mask), ==, 4);
  g_assert_cmpuint (count_selected (f), ==, 2);
}

static void
test_move_and_resize (Fixture *f, gconstpointer unused)
{
  drag (f, (PulXY){ 50, 50 }, (PulXY){ 67, 81 }, 0);
  assert_box (f, 0, "32 48 80 80");
  drag (f, (PulXY){ 112, 128 }, (PulXY){ 131, 141 }, PUL_TOOL_NO_GRID);
  assert_box (f, 0, "32 48 99 93");
  drag (f, (PulXY){ 32, 48 }, (PulXY){ 400, 8 }, 0);
  assert_box (f, 0, "130 8 1 133");

  click (f, 100, 200, 0);
  drag (f, (PulXY){ 200, 200 }, (PulXY){ 1e6, 240 }, 0);
  assert_box (f, 3, "16 200 99984 40");
}

static void
test_place (Fixture *f, gconstpointer unused)
{
  pul_tool_place (&f->tool, pul_object_class_find ("bar"), (PulXY){ 320, 160 });
  assert_box (f, 4, "296 80 48 160");
  pul_tool_nudge (&f->tool, (PulXY){ 1, 0 });
  pul_tool_nudge (&f->tool, (PulXY){ 0, 2 });
  assert_box (f, 4, "297 82 48 160");
  pul_document_undo (f->document);
  assert_box (f, 4, "296 80 48 160");

  f->tool.placing = pul_object_class_find ("chart");
  pul_tool_press (&f->tool, (PulXY){ 9, 9 }, 0);
  pul_tool_motion (&f->tool, (PulXY){ 200, 103 }, 0);
  assert_box (f, 5, "8 8 192 96");
  pul_tool_cancel (&f->tool);
  g_assert_cmpuint (pul_mask_count (f->mask), ==, 5);
}

static void
test_save_during_drag (Fixture *f, gconstpointer unused)
{
  pul_tool_press (&f->tool, (PulXY){ 50, 50 }, 0);
  pul_tool_motion (&f->tool, (PulXY){ 90, 90 }, 0);
  g_free (save (f));
  pul_tool_cancel (&f->tool);
  g_assert_true (pul_document_is_modified (f->document));
}

static int
below (GRand *random, gsize count)
{
  return g_rand_int_range (random, 0, (gint32) count);
}

static void
edit_property (Fixture *f, PulObject *object, GRand *random)
{
  static const char *const texts[] = {
    "", "7", "40", "LEVEL", "WORD", "true", "red", "user", "1-"
  };
  GPtrArray *children = object->element.children;
  PulElement *element =
      children->len && g_rand_boolean (random) ? children->pdata[0] : &object->element;
  const PulField *fields = pul_element_class_get_fields (element->class);
  gsize count = 1;
  while (fields[count].property)
    count++;
  const PulField *field = &fields[below (random, count)];

  pul_document_begin (f->document, g_rand_boolean (random) ? f : NULL);
  pul_document_set (f->document, object, element, field,
                    texts[below (random, G_N_ELEMENTS (texts))], NULL);
  if (object->element.class->child_class && below (random, 3) == 0)
    pul_document_add_child (f->document, object);
  if (children->len && below (random, 3) == 0)
    pul_document_remove_child (f->document, object, 0);
  pul_document_commit (f->document);
}

static void
edit (Fixture *f, GRand *random)
{
  PulXY from = { below (random, 480), below (random, 320) };
  PulXY to = { below (random, 480), below (random, 320) };
  PulObject *object =
      count_selected (f) ? pul_document_get_selection (f->document)->pdata[0] : NULL;
  PulBox box = object ? pul_object_get_box (object) : (PulBox){ 0 };
  const PulObjectClass *class =
      pul_object_classes[below (random, g_strv_length ((char **) pul_object_classes))];

  switch (below (random, 14))
    {
    case 0:
    case 1:
      pul_tool_place (&f->tool, class, from);
      break;
    case 2:
    case 3:
      drag (f, from, to, below (random, 4));
      break;
    case 4:
      drag (f, (PulXY){ box.x, box.y }, to, 0);
      break;
    case 5:
      pul_tool_nudge (&f->tool, (PulXY){ 1, -8 });
      break;
    case 6:
      delete_selection (f);
      break;
    case 7:
      pul_document_undo (f->document);
      break;
    case 8:
      pul_document_redo (f->document);
      break;
    case 9:
      pul_tool_toggle_point (&f->tool, (PulXY){ box.x + box.width / 2, box.y });
      break;
    default:
      if (object)
        edit_property (f, object, random);
    }
  test_plant_set (f->plant, "LEVEL", g_rand_boolean (random) ? "85" : NULL);
}

static void
test_random_edits (Fixture *f, gconstpointer unused)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (11);
  PulScene *scene = pul_document_get_scene (f->document);
  g_autoptr (PulPainter) painter = pul_painter_new (scene, 1, NULL, NULL, NULL);
  g_autofree char *original = save (f);
  for (int i = 0; i < 400; i++)
    {
      edit (f, random);
      if (i % 4 == 0)
        test_assert_repaint_changes_nothing (scene, painter);
    }
  while (pul_document_can_redo (f->document))
    pul_document_redo (f->document);
  g_autofree char *edited = pul_mask_to_xml (f->mask);
  g_assert_cmpstr (edited, !=, original);

  while (pul_document_can_undo (f->document))
    pul_document_undo (f->document);
  g_assert_false (pul_document_is_modified (f->document));
  g_autofree char *undone = save (f);
  g_assert_cmpstr (undone, ==, original);

  while (pul_document_can_redo (f->document))
    pul_document_redo (f->document);
  g_assert_true (pul_document_is_modified (f->document));
  g_autofree char *redone = save (f);
  g_assert_cmpstr (redone, ==, edited);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/tool/select", Fixture, NULL, set_up, test_select, tear_down);
  g_test_add ("/tool/move-and-resize", Fixture, NULL, set_up, test_move_and_resize, tear_down);
  g_test_add ("/tool/place", Fixture, NULL, set_up, test_place, tear_down);
  g_test_add ("/document/save-during-drag", Fixture, NULL, set_up, test_save_during_drag,
              tear_down);
  g_test_add ("/document/random-edits", Fixture, NULL, set_up, test_random_edits, tear_down);
  return g_test_run ();
}
