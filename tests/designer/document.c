/* The document, its undo history, and the pointer's tool. */
#include "designer/document/clipboard.h"
#include "designer/document/selection.h"
#include "tests/designer/drawing.h"

#define OBJECTS                                                                                    \
  "<rectangle y='16.0'   x='16' width='80' height='80' odd='kept'/>\n"                             \
  "\t<number x=\"163\" y='18'\n  width='100' height='30' variable='LEVEL'></number>\n"             \
  "<!-- note -->\n"                                                                                \
  "<pipeline points='16,200 200,200' variable='WORD'><state/><state flow='true'/></pipeline>\n"

static void
drag (TestDrawing *d, PulXY from, PulXY to, guint flags)
{
  pul_tool_press (&d->tool, from, flags);
  pul_tool_motion (&d->tool, to, flags);
  pul_tool_release (&d->tool, flags);
}

static void
click (TestDrawing *d, double x, double y, guint flags)
{
  drag (d, (PulXY){ x, y }, (PulXY){ x, y }, flags);
}

static void
test_select (void)
{
  g_autoptr (TestDrawing) d = test_drawing_new (OBJECTS);

  click (d, 50, 50, 0);
  g_assert_true (pul_document_is_selected (d->document, test_object_at (d, 0)));
  click (d, 100, 202, PUL_TOOL_SHIFT);
  g_assert_cmpuint (d->document->selection->len, ==, 2);
  click (d, 400, 300, 0);
  g_assert_cmpuint (d->document->selection->len, ==, 0);

  /* To the right a band takes what it holds, and to the left what it touches. */
  drag (d, (PulXY){ 2, 2 }, (PulXY){ 200, 120 }, 0);
  g_assert_cmpuint (d->document->selection->len, ==, 1);
  drag (d, (PulXY){ 200, 120 }, (PulXY){ 2, 2 }, 0);
  g_assert_cmpuint (d->document->selection->len, ==, 2);
  g_assert_false (pul_file_is_modified (&d->document->file));

  test_edit (d, "delete");
  test_assert_boxes (d, "16 200 184 0");
  pul_file_go (&d->document->file, FALSE);
  g_assert_cmpuint (d->document->selection->len, ==, 2);
}

static void
test_gestures (void)
{
  g_autoptr (TestDrawing) d =
      test_drawing_new ("<rectangle x='16' y='16' width='80' height='40'/>");

  drag (d, (PulXY){ 50, 30 }, (PulXY){ 67, 61 }, 0);
  test_assert_boxes (d, "32 48 80 40");
  drag (d, (PulXY){ 112, 88 }, (PulXY){ 131, 101 }, PUL_TOOL_FREE);
  test_assert_boxes (d, "32 48 99 53");
  pul_file_go (&d->document->file, FALSE);
  drag (d, (PulXY){ 112, 88 }, (PulXY){ 192, 90 }, PUL_TOOL_SHIFT);
  test_assert_boxes (d, "32 48 160 80");
  drag (d, (PulXY){ 112, 24 }, (PulXY){ 300, 90 }, 0);
  test_assert_has (&d->document->file, "rotation=\"90\"");
  test_assert_boxes (d, "72 8 80 160");
  g_assert_cmpuint (d->document->file.steps.done, ==, 3);

  test_edit (d, "set fixed true");
  drag (d, (PulXY){ 112, 88 }, (PulXY){ 200, 200 }, 0);
  test_edit (d, "select all; move 8 8; align left");
  test_assert_boxes (d, "72 8 80 160");
}

static void
test_guides (void)
{
  g_autoptr (TestDrawing) d =
      test_drawing_new ("<rectangle x='101' y='13' width='50' height='20'/><rectangle x='16' "
                        "y='96' width='30' height='30'/>");

  d->tool.uses_guides = TRUE;
  pul_tool_press (&d->tool, (PulXY){ 30, 110 }, 0);
  pul_tool_motion (&d->tool, (PulXY){ 117, 110 }, 0);
  g_assert_true (d->tool.snapper.guides[PUL_ACROSS].shown);
  pul_tool_release (&d->tool, 0);
  test_assert_boxes (d, "101 13 50 20, 101 96 30 30");
}

static void
test_place (void)
{
  g_autoptr (TestDrawing) d = test_drawing_new ("");

  pul_tool_drop (&d->tool, "class:bar", (PulXY){ 320, 160 });
  test_edit (d, "move 1 0; move 0 2");
  test_assert_boxes (d, "297 82 48 160");
  pul_file_go (&d->document->file, FALSE);
  test_assert_boxes (d, "296 80 48 160");

  pul_tool_set_placing (&d->tool, "class:chart");
  pul_tool_press (&d->tool, (PulXY){ 9, 9 }, 0);
  pul_tool_motion (&d->tool, (PulXY){ 200, 103 }, 0);
  test_assert_boxes (d, "296 80 48 160, 8 8 192 96");
  pul_tool_cancel (&d->tool);
  test_assert_boxes (d, "296 80 48 160");

  pul_tool_drop (&d->tool, "variable:LEVEL", (PulXY){ 320, 160 });
  pul_tool_drop (&d->tool, "variable:NOTE", (PulXY){ 80, 40 });
  test_assert_has (&d->document->file, "variable=\"LEVEL\" direction=\"N\"/>\n  <string ");
}

static void
test_pipe (void)
{
  g_autoptr (TestDrawing) d = test_drawing_new ("");

  pul_tool_set_placing (&d->tool, "class:pipeline");
  click (d, 17, 15, 0);
  click (d, 97, 81, 0);
  click (d, 200, 81, 0);
  click (d, 200, 81, 0);
  test_assert_has (&d->document->file, "points=\"16,16 96,16 96,80 200,80\"");
  g_assert_cmpuint (d->document->file.steps.done, ==, 1);

  drag (d, (PulXY){ 200, 80 }, (PulXY){ 241, 79 }, 0);
  g_assert_true (pul_tool_toggle_point (&d->tool, (PulXY){ 96, 16 }));
  g_assert_true (pul_tool_toggle_point (&d->tool, (PulXY){ 160, 83 }));
  test_assert_has (&d->document->file, "points=\"16,16 96,80 160,80 240,80\"");
}

static void
test_guides_keep_whole_pixels (void)
{
  g_autoptr (TestDrawing) d =
      test_drawing_new ("<rectangle x='200' y='200' width='100' height='50' rotation='30'/>");
  PulBox turned = pul_object_get_extent (test_object_at (d, 0));
  PulSnapper snapper = { .reach = 6 };

  pul_snapper_start (&snapper, d->document, TRUE);
  PulXY way = pul_snapper_snap (&snapper, (PulBox){ 192, 20, 300, 20 });
  g_assert_cmpfloat (snapper.guides[PUL_ACROSS].place, ==, turned.x);
  g_assert_cmpfloat (192 + way.x, ==, 194);
  pul_snapper_stop (&snapper);
}

static void
test_one_line_changes (void)
{
  g_autoptr (TestDrawing) d = test_drawing_new (OBJECTS);
  g_autofree char *original = NULL;
  g_autofree char *unchanged = test_serialise (&d->document->file);

  g_assert_true (g_file_get_contents (d->document->file.path, &original, NULL, NULL));
  g_assert_cmpstr (unchanged, ==, original);

  test_edit (d, "go next; move 8 0");
  g_autofree char *moved = test_serialise (&d->document->file);
  g_auto (GStrv) before = g_strsplit (original, "\n", -1);
  g_auto (GStrv) after = g_strsplit (moved, "\n", -1);
  g_assert_cmpuint (g_strv_length (after), ==, g_strv_length (before));
  for (guint i = 0; before[i]; i++)
    g_assert_cmpint (strcmp (before[i], after[i]) != 0, ==, i == 1);
  g_assert_nonnull (strstr (after[1], "odd="));
}

static PulSetting
setting_of (const char *class, const char *name)
{
  return (PulSetting){
    pul_element_class_find_field (&pul_object_class_find (class)->element, name)->property, -1
  };
}

static void
test_several_at_once (void)
{
  g_autoptr (TestDrawing) d =
      test_drawing_new ("<number variable='LEVEL'/><bar variable='TARGET'/>");
  PulSetting variable = setting_of ("number", "variable");
  PulSetting width = setting_of ("number", "width");

  test_edit (d, "select all");
  g_assert_null (pul_selection_get (d->document, &variable));
  g_assert_true (pul_selection_set (d->document, &variable, "WO", d, NULL));
  g_assert_false (pul_selection_check (d->document, &variable, NULL));
  g_assert_true (pul_selection_set (d->document, &variable, "WORD", d, NULL));
  g_assert_true (pul_selection_check (d->document, &variable, NULL));
  g_assert_false (pul_selection_set (d->document, &width, "wide", NULL, NULL));
  test_assert_has (&d->document->file, "<number variable=\"WORD\"/>");
  test_assert_has (&d->document->file, "<bar variable=\"WORD\"/>");
  g_assert_cmpuint (d->document->file.steps.done, ==, 1);
}

static void
test_preview (void)
{
  g_autoptr (TestDrawing) d =
      test_drawing_new ("<texts variable='WORD'><state text='Off'/><state text='On'/></texts>");
  PulObject *object = test_object_at (d, 0);

  test_plant_set (d->plant, "WORD", "0");
  g_assert_cmpuint (pul_document_count_states (d->document), ==, 2);
  pul_document_preview (d->document, 2);
  g_autofree char *shown = pul_object_class (object)->get_text (object);
  g_assert_cmpstr (shown, ==, "On");
  test_edit (d, "select all");
  g_autofree char *live = pul_object_class (object)->get_text (object);
  g_assert_cmpstr (live, ==, "Off");
  g_assert_false (pul_file_is_modified (&d->document->file));
}

static int
below (GRand *random, gsize count)
{
  return g_rand_int_range (random, 0, (gint32) count);
}

static void
edit_property (TestDrawing *d, const PulElement *element, GRand *random)
{
  static const char *const texts[] = {
    "", "7", "40", "LEVEL", "WORD", "true", "red", "user", "1-"
  };
  int child =
      element->class->child_class && element->children->len && g_rand_boolean (random) ? 0 : -1;
  const PulField *fields =
      pul_element_class_get_fields (child ? element->class : element->class->child_class);
  gsize count = 1;

  while (fields[count].property)
    count++;
  PulSetting setting = { fields[below (random, count)].property, child };
  const char *text = texts[below (random, G_N_ELEMENTS (texts))];
  pul_selection_set (d->document, &setting, text, g_rand_boolean (random) ? d : NULL, NULL);
  if (below (random, 4) == 0)
    pul_selection_add_child (d->document);
  if (below (random, 4) == 0)
    pul_selection_move_child (d->document, 0, 1);
  if (below (random, 4) == 0)
    pul_selection_remove_child (d->document, 0);
}

static void
paste_selection (TestDrawing *d, PulXY at)
{
  g_autofree char *text = pul_clipboard_copy (d->document);

  pul_document_begin (d->document, NULL);
  g_assert_true (pul_clipboard_paste (d->document, text, &at, NULL));
  pul_document_commit (d->document);
}

static void
edit (TestDrawing *d, GRand *random)
{
  static const char *const commands[] = { "order front",
                                          "order forward",
                                          "order backward",
                                          "order back",
                                          "group",
                                          "ungroup",
                                          "delete",
                                          "duplicate",
                                          "align left",
                                          "align middle",
                                          "distribute across",
                                          "abut down",
                                          "centre",
                                          "mirror across",
                                          "mirror down",
                                          "rotate 90",
                                          "rotate 20",
                                          "move 1 -8",
                                          "select class",
                                          "go next",
                                          "exchange LEVEL TARGET",
                                          "resize 0 0 9 -3" };
  PulDocument *document = d->document;
  PulXY from = { below (random, 480), below (random, 320) };
  PulXY to = { below (random, 480), below (random, 320) };
  PulObject *object = document->selection->len ? document->selection->pdata[0] : NULL;
  PulBox box = object ? pul_object_get_box (object) : (PulBox){ 0 };
  g_autofree char *item =
      g_strconcat ("class:",
                   pul_object_classes[below (random, g_strv_length ((char **) pul_object_classes))]
                       ->element.name,
                   NULL);
  int choice = below (random, 24);

  if (document->scene->n_objects > 60)
    test_edit (d, "go previous; select class; delete");
  else if (choice < 2)
    pul_tool_drop (&d->tool, item, from);
  else if (choice < 6)
    drag (d, choice == 2 ? (PulXY){ box.x, box.y } : from, to, below (random, 4));
  else if (choice < 8)
    pul_file_go (&document->file, choice == 7);
  else if (choice < 18 || !object)
    test_edit (d, commands[below (random, G_N_ELEMENTS (commands))]);
  else if (choice == 18)
    pul_tool_toggle_point (&d->tool, (PulXY){ box.x + box.width / 2, box.y });
  else if (choice == 19)
    paste_selection (d, to);
  else if (object->element.class->holds_objects)
    pul_document_enter (document, object);
  else
    edit_property (d, &object->element, random);
  test_plant_set (d->plant, "LEVEL", g_rand_boolean (random) ? "85" : NULL);
}

static void
go_all_the_way (PulFile *file, gboolean forward)
{
  while (pul_file_can_go (file, forward))
    pul_file_go (file, forward);
}

/* Undo must not change the stacking order, or anything else. */
static void
test_random_edits (gconstpointer seed)
{
  g_autoptr (TestDrawing) d = test_drawing_new (OBJECTS);
  g_autoptr (GRand) random = g_rand_new_with_seed (GPOINTER_TO_UINT (seed));
  g_autoptr (PulPainter) painter = pul_painter_new (d->document->scene, 1, NULL, NULL, NULL);
  PulFile *file = &d->document->file;
  g_autofree char *original = test_serialise (file);

  for (int i = 0; i < 300; i++)
    {
      edit (d, random);
      if (i % 10 == 0)
        test_assert_repaint_changes_nothing (d->document->scene, painter);
    }
  go_all_the_way (file, TRUE);
  g_autofree char *edited = test_serialise (file);
  g_autoptr (PulMask) reread = pul_mask_parse (edited, file->path, NULL);
  g_autofree char *as_read = pul_mask_to_xml (reread);
  g_autofree char *as_edited = pul_mask_to_xml (d->document->mask);
  g_assert_cmpuint (file->steps.done, >, 30);
  g_assert_cmpstr (as_read, ==, as_edited);

  go_all_the_way (file, FALSE);
  g_autofree char *undone = test_serialise (file);
  g_assert_false (pul_file_is_modified (file));
  g_assert_cmpstr (undone, ==, original);

  go_all_the_way (file, TRUE);
  g_autofree char *redone = test_serialise (file);
  g_assert_cmpstr (redone, ==, edited);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tool/select", test_select);
  g_test_add_func ("/tool/gestures", test_gestures);
  g_test_add_func ("/tool/guides", test_guides);
  g_test_add_func ("/tool/place", test_place);
  g_test_add_func ("/tool/pipe", test_pipe);
  g_test_add_func ("/document/one-line-changes", test_one_line_changes);
  g_test_add_func ("/document/several-at-once", test_several_at_once);
  g_test_add_func ("/document/preview", test_preview);
  for (guint seed = 1; seed <= 12; seed++)
    {
      g_autofree char *path = g_strdup_printf ("/document/random-edits/%u", seed);
      g_test_add_data_func (path, GUINT_TO_POINTER (seed), test_random_edits);
    }
  g_test_add_func ("/document/whole-pixels", test_guides_keep_whole_pixels);
  return g_test_run ();
}
