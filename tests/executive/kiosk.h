/* An application in a small kiosk, on a virtual clock. */
#pragma once

#include "runtime/station/sandbox.h"
#include "tests/executive/labels.h"
#include "tests/support/support.h"

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulLibrary *library;
  PulSandbox *sandbox;
  PulExecutive *executive;
  PulSession *session;
} TestKiosk;

/* Takes @folder. */
static inline void
test_kiosk_open (TestKiosk *self, TestFolder *folder)
{
  self->folder = folder;
  self->project = test_project_load (folder);
  self->library = pul_library_new (self->project, NULL);
  self->sandbox = pul_sandbox_new (self->project, PUL_SANDBOX_START_TIME, NULL);
  self->executive = pul_executive_new (self->sandbox->station, self->library, TRUE);
  self->session = pul_executive_get_session (self->executive);
  gtk_window_present (g_object_new (GTK_TYPE_WINDOW, "child", self->executive, "default-width",
                                    1024, "default-height", 600, "decorated", FALSE, NULL));
  pul_clock_settle (self->sandbox->clock);
  test_wait_for_frame (self->executive);
}

static inline void
test_kiosk_close (TestKiosk *self, gconstpointer unused)
{
  test_executive_close (self->executive);
  pul_clock_settle (self->sandbox->clock);
  pul_sandbox_free (self->sandbox);
  pul_library_free (self->library);
  pul_project_free (self->project);
  test_folder_free (self->folder);
}
