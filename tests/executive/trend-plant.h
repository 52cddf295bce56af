/* A plant with a past, for the tests of trends. */
#pragma once

#include "runtime/archive/import.h"
#include "runtime/archive/samples.h"
#include "runtime/base/moment.h"
#include "tests/widgets/plant.h"

#define SECOND G_TIME_SPAN_SECOND
#define MINUTE G_TIME_SPAN_MINUTE
#define HOUR G_TIME_SPAN_HOUR
#define DAY G_TIME_SPAN_DAY
#define START PUL_SANDBOX_START_TIME

#define TEST_TREND_VARIABLES                                                                       \
  "Name,Channel,Address,Unit,Format,WriteLevel,ArchivingParameters\n"                              \
  "LEVEL,PLC,HR0:f32,%,%.1f,,\"M,1s;P\"\n"                                                         \
  "FILL,PLC,HR2:f32,%,%.1f,3,\"Y,1s;P\"\n"                                                         \
  "FLOW,PLC,HR4:f32,l/s,%.1f,,\"Y,1s\"\n"                                                          \
  "WORD,PLC,HR6,,%04X,,\"M,1s\"\n"                                                                 \
  "BEGAN,PLC,HR7:u32,,%u,,\n"                                                                      \
  "NOTE,PLC,HR10:str16,,,,\n"

static inline TestPlant *
test_trend_plant_new (void)
{
  TestPlant *self = g_new0 (TestPlant, 1);

  self->folder =
      test_folder_new ("application.xml",
                       "<application format='1' name='Test' timezone='Europe/Warsaw'>"
                       "<channel name='PLC' driver='MODBUS_TCPIP' host='127.0.0.1' port='502'/>"
                       "<variables file='variables.csv'/></application>\n",
                       "variables.csv", TEST_TREND_VARIABLES "SPARE,PLC,HR30:f32,,%.1f,,\n", NULL);
  test_write_mask (self->folder, "main", "width='1024' height='540'", "");
  self->project = test_project_load (self->folder);
  self->problems = pul_problems_new ();
  self->library = pul_library_new (self->project, self->problems);
  self->sandbox = pul_sandbox_new (self->project, START, NULL);
  return self;
}

static inline void
test_add_sample (GArray *samples, gint64 time, double value, guint32 status)
{
  g_array_append_vals (
      samples, &(PulSample){ status ? pul_value_real (value) : (PulValue){ 0 }, time, status }, 1);
}

static inline void
test_import (TestPlant *plant, const char *name, const GArray *samples)
{
  const PulVariable *variable = pul_variable_base_find (plant->project->variables, name, NULL);
  g_autoptr (PulImport) import = pul_import_new (plant->sandbox->state_folder);
  g_autoptr (GError) error = NULL;
  int series = pul_import_add_series (import, variable, &variable->archiving, &error);

  for (guint i = 0; !error && i < samples->len; i++)
    pul_import_add (import, series, pul_samples_at (samples, i), &error);
  if (!error)
    pul_import_commit (import, &error);
  g_assert_no_error (error);
}
