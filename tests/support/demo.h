/* The demo's application in a sandbox, with a session. */
#pragma once

#include "executive/session/session.h"
#include "runtime/station/sandbox.h"

#include <math.h>

typedef struct
{
  PulProject *project;
  PulLibrary *library;
  PulSandbox *sandbox;
  PulSession *session;
} TestDemo;

static inline TestDemo *
test_demo_new (void)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  TestDemo *self = g_new0 (TestDemo, 1);

  self->project = pul_project_load (TEST_SOURCE_FOLDER "/data/demo", problems);
  g_assert_nonnull (self->project);
  self->library = pul_library_new (self->project, problems);
  self->sandbox = pul_sandbox_new (self->project, PUL_SANDBOX_START_TIME, NULL);
  g_assert_nonnull (self->sandbox);
  self->session =
      pul_session_new (self->sandbox->station, self->library, "test", &(PulSessionFace){ 0 }, NULL);
  return self;
}

static inline void
test_demo_free (TestDemo *self)
{
  pul_session_free (self->session);
  pul_sandbox_free (self->sandbox);
  pul_library_free (self->library);
  pul_project_free (self->project);
  g_free (self);
}

/* Opens the mask as the only one. */
static inline PulScene *
test_demo_show (TestDemo *self, const char *name)
{
  const GPtrArray *windows = pul_session_get_windows (self->session);
  while (windows->len)
    pul_session_close (self->session, windows->pdata[0]);
  g_assert_true (
      pul_session_open (self->session, name, -1, (PulPlacing){ { NAN, NAN }, 1 }, NULL, NULL));
  pul_clock_settle (self->sandbox->clock);
  return pul_session_find_window (self->session, name)->scene;
}

static inline PulObject *
test_demo_find_examples (const PulMask *mask, const PulObjectClass *class)
{
  for (guint i = 0; i < pul_mask_count (mask); i++)
    if (pul_mask_object (mask, i)->element.class->holds_objects
        && strcmp (pul_mask_object (mask, i)->name, class->element.name) == 0)
      return pul_mask_object (mask, i);
  return NULL;
}

/* The mask of the gallery with a group that is named after @class; or NULL. */
static inline const char *
test_demo_find_page (TestDemo *self, const PulObjectClass *class)
{
  g_auto (GStrv) names = pul_library_list_screens (self->library);
  for (char **name = names; *name; name++)
    if ((g_str_has_prefix (*name, "gallery-") || g_str_equal (*name, class->element.name))
        && test_demo_find_examples (pul_library_get_mask (self->library, *name, NULL), class))
      return pul_library_find_name (self->library, *name);
  return NULL;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestDemo, test_demo_free)
