/* A small application on a real engine, for the tests of masks, sessions and documents. */
#pragma once

#include "runtime/station/sandbox.h"
#include "tests/support/support.h"
#include "widgets/mask/painter.h"

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulProblems *problems; /* of reading the masks */
  PulLibrary *library;
  PulSandbox *sandbox;
} TestPlant;

static inline TestFolder *
test_plant_folder_new (void)
{
  return test_folder_new (
      "application.xml",
      "<application format='1' name='Test' timezone='UTC'>\n"
      "<channel name='PLC' driver='MODBUS_TCPIP' host='127.0.0.1' port='502'/>\n"
      "<channel name='LOCAL' driver='NONE'/><variables file='variables.csv'/>\n"
      "<archive name='MAIN'/><alarms definitions='alarm.def' limits='limits.def'/>\n"
      "<masks start='main'/></application>\n",
      "variables.csv",
      "Name,Channel,Address,Format,MeasurementRangeFrom,MeasurementRangeTo,LimitHi,"
      "ArchivingParameters\n"
      "LEVEL,PLC,HR0:f32,%.1f,0,100,80,\"D,1s\"\n"
      "WORD,PLC,HR2,,,,,\n"
      "TARGET,PLC,HR4:f32,%.1f,0,100,,\n"
      "NOTE,PLC,HR10:str8,,,,,\n",
      "alarm.def", "1,WARNING,High,Not high\n2,ALARM,Very high,Not very high\n", "limits.def",
      "1,LEVEL,>,80\n2,LEVEL,>,90\n", NULL);
}

static inline void
test_write_mask (TestFolder *folder, const char *name, const char *attributes, const char *objects)
{
  g_autofree char *path = g_strdup_printf ("masks/%s.mask", name);
  g_autofree char *text =
      g_strdup_printf ("<mask format='1' %s>\n%s</mask>\n", attributes, objects);
  test_folder_write (folder, path, text);
}

/* The mask "main" holds @objects from its line 2, and spans four tiles. */
static inline TestPlant *
test_plant_new (const char *objects)
{
  TestPlant *self = g_new0 (TestPlant, 1);
  self->folder = test_plant_folder_new ();
  test_write_mask (self->folder, "main", "width='480' height='320'", objects);
  self->project = test_project_load (self->folder);
  self->problems = pul_problems_new ();
  self->library = pul_library_new (self->project, self->problems);
  self->sandbox = pul_sandbox_new (self->project, PUL_SANDBOX_START_TIME, NULL);
  g_assert_nonnull (self->sandbox);
  return self;
}

static inline void
test_plant_free (TestPlant *self)
{
  pul_sandbox_free (self->sandbox);
  pul_library_free (self->library);
  pul_problems_free (self->problems);
  pul_project_free (self->project);
  test_folder_free (self->folder);
  g_free (self);
}

static inline PulMask *
test_plant_mask (TestPlant *self)
{
  return pul_library_get_mask (self->library, "main", NULL);
}

/* A NULL @value is a communication failure. */
static inline void
test_plant_set (TestPlant *self, const char *name, const char *value)
{
  const PulVariable *variable = pul_variable_base_find (self->project->variables, name, NULL);
  if (value)
    g_assert_true (pul_sandbox_set (self->sandbox, variable, value, NULL));
  else
    pul_sandbox_fail (self->sandbox, variable);
}

/* Runs a copy of @mask, as a session does. */
static inline PulScene *
test_plant_run (TestPlant *self, const PulMask *mask)
{
  static const PulActor nobody = { "", "test", 0 };
  g_autoptr (PulMask) copy = pul_mask_copy (mask);
  PulScene *scene = pul_scene_new (copy, self->library, self->sandbox->station,
                                   &(PulSceneHost){ .actor = &nobody });
  pul_clock_settle (self->sandbox->clock);
  return scene;
}

/* Paints what is dirty, and returns a digest of all the tiles. */
static inline char *
test_digest_tiles (PulPainter *painter)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  for (guint i = 0; i < pul_painter_count_tiles (painter); i++)
    {
      PulTile *tile = pul_painter_get_tile (painter, i);
      pul_painter_paint (painter, tile);
      cairo_surface_flush (tile->surface);
      g_checksum_update (sum, cairo_image_surface_get_data (tile->surface),
                         (gssize) cairo_image_surface_get_stride (tile->surface)
                             * tile->area.height);
    }
  return g_strdup (g_checksum_get_string (sum));
}

static inline void
test_assert_repaint_changes_nothing (PulScene *scene, PulPainter *painter)
{
  g_autofree char *incremental = test_digest_tiles (painter);
  pul_scene_invalidate (scene, (PulBox){ 0, 0, scene->mask->width, scene->mask->height });
  g_autofree char *full = test_digest_tiles (painter);
  g_assert_cmpstr (incremental, ==, full);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestPlant, test_plant_free)
