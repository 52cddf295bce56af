/* Cuts the picture of each class for the reference out of the demo's gallery, into the folder that
 * is the only argument. */
#include "tests/support/demo.h"
#include "widgets/mask/export.h"
#include "widgets/mask/placement.h"
#include "widgets/mask/scene-input.h"

#define BORDER 10

static PulBox
get_frame (const PulObject *group)
{
  PulBox box = pul_box_grow (pul_object_get_box (group), BORDER);
  return (PulBox){ floor (box.x), floor (box.y), ceil (box.width), ceil (box.height) };
}

static void
draw_alone (cairo_t *cr, gpointer data)
{
  PulObject *group = data;
  const PulMask *mask = group->scene->mask;

  for (guint i = 0; i < pul_mask_count (mask); i++)
    pul_mask_object (mask, i)->hidden = pul_mask_object (mask, i) != group;
  cairo_translate (cr, -get_frame (group).x, -get_frame (group).y);
  pul_scene_draw (group->scene, cr, NULL, 1);
}

int
main (int argc, char **argv)
{
  g_autoptr (TestDemo) demo = test_demo_new ();
  /* Long enough for the charts to fill, and ending with the signals in mid range. */
  pul_clock_advance (demo->sandbox->clock, 642 * G_TIME_SPAN_SECOND);

  for (const PulObjectClass *const *each = pul_object_classes; argc == 2 && *each; each++)
    {
      const char *name = (*each)->element.name;
      if (strcmp (name, "alarms") == 0)
        pul_sandbox_set (demo->sandbox,
                         pul_variable_base_find (demo->sandbox->project->variables, "DRILL", NULL),
                         "29", NULL);

      PulScene *scene = test_demo_show (demo, test_demo_find_page (demo, *each));
      PulObject *group = test_demo_find_examples (scene->mask, *each);
      g_autofree char *path = g_strdup_printf ("%s/%s.png", argv[1], name);
      g_autoptr (GError) error = NULL;

      if (strcmp (name, "hint") == 0)
        {
          const PulObject *value = group->parts->pdata[1];
          PulBox box = pul_object_to_mask (value, value->box);
          pul_scene_move_pointer (scene, (PulXY){ box.x + box.width / 2, box.y + box.height / 2 });
          pul_clock_advance (demo->sandbox->clock, G_TIME_SPAN_SECOND);
        }
      pul_scene_tick (scene);
      pul_clock_settle (demo->sandbox->clock);
      if (!pul_export (path, (int) get_frame (group).width, (int) get_frame (group).height,
                       draw_alone, group, &error))
        g_error ("%s", error->message);
    }
  return argc != 2;
}
