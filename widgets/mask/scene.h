/* A mask at work: its objects tied to live values, and told apart by what must be painted again.
 * Used on the thread that made it. */
#pragma once

#include "runtime/station/station.h"
#include "widgets/mask/library.h"

/* Whoever lets an operator work the scene. */
typedef struct
{
  const PulActor *actor;
  /* Must not free the scene before the input that caused the call has returned. */
  void (*run_action) (const char *text, const char *const *parameters, guint64 source,
                      gpointer data);
  void (*pending_changed) (gpointer data);
  gpointer data;
  /* Whether one of the open masks, or the @current one, @fits. May be NULL, as may the rest. */
  gboolean (*is_open) (gboolean (*fits) (const char *name, const PulMask *mask, gpointer asker),
                       gpointer asker, gboolean current, gpointer data);
  /* Keeps writes in order with actions, and knows whether any is still on its way. */
  void (*write) (const PulWrite *write, gpointer data);
  gboolean (*is_writing) (gpointer data);
  gboolean previews; /* without an actor: objects are animated all the same */
  void (*lacks_level) (guint level, gpointer data); /* the operator has been refused for that */
  const char *language; /* its interned code; NULL for the primary one */
} PulSceneHost;

struct PulScene
{
  PulMask *mask;
  PulLibrary *library;
  PulStation *station; /* NULL in a designer without an engine */
  PulClock *clock;
  PulSceneHost host; /* zeros while designing */

  /* For scene-input.c. */
  PulObject *pressed;
  int grip;           /* PulGrip */
  guint pressing_key; /* the code of the key that made the press, or 0 */
  gboolean with_ctrl;
  PulObject *hovered;
  PulObject *focus;
  gboolean focus_shown; /* it was reached by keyboard */
  GPtrArray *pending;
  PulTimer *pending_timer;

  double grid;    /* the designer's: the distance of dots on the background, or 0 */
  gboolean muted; /* the designer's: what changes now need not be painted */
  PulXY pointer;  /* (-1, -1) while it is elsewhere */

  /* Objects, by what their classes do. */
  GPtrArray *controllers;
  GPtrArray *hovering;
  guint n_objects;
  gboolean blinked; /* it is the second phase */

  /* Private. */
  GHashTable *exchange; /* of variables; or NULL */
  GHashTable *blinking;
  PulTimer *blink_timer;
  PulSubscription *subscription;
  GHashTable *watchers; /* variable id to its objects and bindings */
  GPtrArray *ticking;
  PulTimer *timer;
  guint64 round;
  void (*damaged) (PulBox box, gpointer data);
  gpointer viewer;
};

/* Keeps a reference to @mask, which no other scene may use. @host is NULL for the designer. */
PulScene *pul_scene_new (PulMask *mask, PulLibrary *library, PulStation *station,
                         const PulSceneHost *host);
void pul_scene_free (PulScene *self);

static inline gboolean
pul_scene_is_designing (const PulScene *self)
{
  return self->host.actor == NULL;
}

/* Tells a viewer what to paint again. Without one, nothing in the scene moves by the clock. */
void pul_scene_set_viewer (PulScene *self, void (*damaged) (PulBox box, gpointer data),
                           gpointer viewer);
/* Brings what moves by the clock up to date, for a single picture. */
void pul_scene_tick (PulScene *self);
/* The user, or the set of open masks, has changed. */
void pul_scene_follow_session (PulScene *self);
/* Paints the background and the objects that reach into @region, or all if it is NULL. The region
 * is in the mask's pixels times @scale. */
void pul_scene_draw (PulScene *self, cairo_t *cr, const cairo_region_t *region, double scale);

/* Only these, which are its own. */
void pul_scene_draw_objects (PulScene *self, cairo_t *cr, const GPtrArray *objects);

/* For the designer, which changes the mask under the scene. An object is detached before it
 * changes or leaves, and attached after it has changed or come; one that only moved needs neither.
 */
void pul_scene_attach (PulScene *self, PulObject *object);
void pul_scene_detach (PulScene *self, PulObject *object);
void pul_scene_moved (PulScene *self, PulObject *object);
/* Starts every instance afresh, as its template may have changed. */
void pul_scene_relink (PulScene *self);
void pul_scene_invalidate (PulScene *self, PulBox box);

/* For objects. */
static inline void
pul_object_invalidate (PulObject *self)
{
  if (!self->hidden)
    pul_scene_invalidate (self->scene, self->bounds);
}

/* @box is in the object's own space. */
void pul_object_invalidate_part (PulObject *self, PulBox box);
/* Whether what it drew last depends on the phase of blinking. */
void pul_object_set_blinking (PulObject *self, gboolean blinking);

/* Has tick called soon, after it returned 0. */
void pul_object_wake (PulObject *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulScene, pul_scene_free)
