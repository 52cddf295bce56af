/* The steps of a scenario, and what they act on. */
#pragma once

#include "executive/session/session.h"
#include "runtime/station/sandbox.h"

typedef struct
{
  PulLibrary *library;
  PulSandbox *sandbox;
  PulSession *session;
  gboolean at_start; /* no step has been played yet */
  gboolean exited;
  int monitors;
  gboolean kiosk;
  const char *performed; /* the last action that needs a window, by its name; or NULL */
} PulPlayer;

typedef struct
{
  char **words;     /* after the step's own name */
  const char *rest; /* the same as written, for a step that takes the rest of its line */
} PulStepArguments;

#define PUL_REST_OF_LINE G_MAXUINT

typedef struct
{
  const char *name;
  const char *usage;
  guint min_words;
  guint max_words;
  gboolean (*play) (PulPlayer *player, const PulStepArguments *arguments, GError **error);
} PulStep;

/* Each ends with one that has no name. */
extern const PulStep pul_steps[];
extern const PulStep pul_expectations[];

void pul_player_start_session (PulPlayer *self);
/* Side by side, each 1920 by 1080. */
void pul_player_set_monitors (PulPlayer *self, int count);
/* @name is that of an open mask, perhaps with @MONITOR after it. */
PulMaskWindow *pul_player_find_window (PulPlayer *self, const char *name, GError **error);
PulMaskWindow *pul_player_look_for_window (PulPlayer *self, const char *name);

const PulVariable *pul_player_find_variable (PulPlayer *self, const char *name, GError **error);
/* Whether the application has such a mask, or for NAME.menu such a menu. */
gboolean pul_player_check_mask (PulPlayer *self, const char *name, GError **error);
/* @path is MASK/OBJECT, and the mask must be open. */
PulObject *pul_player_find_object (PulPlayer *self, const char *path, PulMaskWindow **window,
                                   GError **error);

static inline const PulInquiry *
pul_player_find_inquiry (PulPlayer *self)
{
  const PulInquiry *inquiry = pul_session_get_inquiry (self->session, FALSE);
  return inquiry ? inquiry : pul_session_get_inquiry (self->session, TRUE);
}
