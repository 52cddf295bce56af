/* Usage: editing APP. Prints lines of milliseconds for frames of the designer's window, from the
 * input until the X server has drawn them: dragging a block of 100 objects of the mask "main",
 * dragging 100 that lie all over it, repainting it whole, and scrolling the table of variables by
 * a page. */
#include "designer/mask/stage.h"
#include "designer/sheet/grid.h"
#include "tests/designer/window.h"

#include <math.h>

#define FRAMES 120
#define DRAGGED 100

static gint64 spent_us;

static void
on_frame_begins (void)
{
  spent_us -= g_get_monotonic_time ();
}

static void
on_frame_ends (void)
{
  gdk_display_sync (gdk_display_get_default ());
  spent_us += g_get_monotonic_time ();
}

static void
measure (PulPage *page, void (*step) (PulPage *page, int frame))
{
  test_wait_for_frame (page->box);
  test_wait_for_frame (page->box);
  for (int i = 0; i < FRAMES; i++)
    {
      gint64 start = g_get_monotonic_time ();
      step (page, i);
      spent_us = g_get_monotonic_time () - start;
      test_wait_for_frame (page->box);
      g_print ("%.2f%c", (double) spent_us / 1000, i + 1 < FRAMES ? ' ' : '\n');
    }
}

static void
drag (PulPage *page, int frame)
{
  PulStage *stage = PUL_STAGE (page->focus);

  pul_stage_drag_to (stage,
                     (PulXY){ stage->tool.start.x + 20 + 9 * (frame % 60),
                              stage->tool.start.y + 200 + 180 * sin (frame / 9.0) },
                     0);
}

static void
measure_drag (PulPage *page, guint run, guint period)
{
  PulTool *tool = &PUL_STAGE (page->focus)->tool;
  PulObject *objects[DRAGGED];

  for (guint i = 0; i < DRAGGED; i++)
    objects[i] = pul_mask_object (tool->document->mask, i / run * period + i % run);
  pul_document_select (tool->document, objects, DRAGGED);

  PulBox box = pul_object_get_box (objects[DRAGGED / 2 + 5]);
  pul_tool_press (tool, (PulXY){ box.x + box.width / 2, box.y + box.height / 2 }, 0);
  g_assert (tool->drag == PUL_DRAG_MOVE && tool->document->selection->len == DRAGGED);
  measure (page, drag);
  pul_tool_cancel (tool);
}

static void
repaint (PulPage *page, int frame)
{
  const PulDocument *document = (PulDocument *) page->file;
  pul_scene_invalidate (document->scene,
                        (PulBox){ 0, 0, document->mask->width, document->mask->height });
}

static void
scroll (PulPage *page, int frame)
{
  pul_grid_move (PUL_GRID (page->focus), (PulCell){ 50000 + 40 * frame, 0 }, FALSE);
}

int
main (int argc, char **argv)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = argc == 2 ? pul_project_load (argv[1], problems) : NULL;
  if (!project)
    g_error ("usage: editing APP");

  test_gtk_start ();
  g_autoptr (PulLibrary) library = pul_library_new (project, problems);
  g_autofree char *state = pul_state_folder_of (argv[1], NULL, FALSE);
  PulDesigner *designer = test_designer_show (library, NULL, state, 1920, 1040);
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (designer));

  g_signal_connect (clock, "before-paint", on_frame_begins, NULL);
  g_signal_connect (clock, "after-paint", on_frame_ends, NULL);
  pul_workbench_check_now (designer->workbench);
  pul_designer_open_mask (designer, "main");
  test_wait_for_frame (designer);
  measure_drag (pul_designer_get_page (designer), 10, 50);
  measure_drag (pul_designer_get_page (designer), 1, 37);
  measure (pul_designer_get_page (designer), repaint);
  pul_page_run (pul_designer_get_page (designer), "variables");
  measure (pul_designer_get_page (designer), scroll);
  test_designer_close (designer);
  return 0;
}
