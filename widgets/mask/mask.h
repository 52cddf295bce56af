/* A mask and its file. Its children are the objects, back to front. */
#pragma once

#include "runtime/actions/action.h"
#include "widgets/mask/object.h"

#define PUL_MASK_FORMAT 1
#define PUL_MAX_MASK_SIZE 16384

typedef enum
{
  PUL_FILL_RIGHT = 1 << 0,
  PUL_FILL_BOTTOM = 1 << 1
} PulFill;

struct PulMask
{
  PulElement element;
  int width;
  int height;
  char *title;
  PulColor background;
  int open_mode; /* PulOpenMode */
  double x;      /* NaN: wherever suits */
  double y;
  int monitor;         /* 0: that of the mask which opens it */
  double window_width; /* NaN: its own */
  double window_height;
  int fill; /* PulFill */
  gboolean scaling;
  char *detail;
  gboolean titled;
  gboolean movable;
  gboolean resizable;
  gboolean on_top;
  gboolean locked;
  gint64 validity_us;
  gboolean sends_covered;
  char *keys;
  char *parameters;
  GStrv arguments; /* their values, in an expanded template; see also replacements.h */

  /* Interned. */
  const char *path;
  const char *prolog;
  const char *epilog;
};

extern const PulElementClass pul_mask_class;

PulMask *pul_mask_new (const char *path);
/* NULL only if the file is no mask at all; lesser mistakes are reported and kept. */
PulMask *pul_mask_read (const char *path, PulProblems *problems);
PulMask *pul_mask_parse (const char *text, const char *path, PulProblems *problems);
PulMask *pul_mask_copy (const PulMask *self);
void pul_mask_unref (PulMask *self);

/* An object on each line. */
char *pul_mask_to_xml (const PulMask *self);

static inline guint
pul_mask_count (const PulMask *self)
{
  return self->element.children->len;
}

static inline PulObject *
pul_mask_object (const PulMask *self, guint index)
{
  return self->element.children->pdata[index];
}

/* Also within groups; INSTANCE/PART reaches into an instance that runs. */
PulObject *pul_mask_find (const PulMask *self, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulMask, pul_mask_unref)

/* How a menu or an alarm opens it: beside the others if it is a window, else instead of them. */
static inline int
pul_mask_get_visiting_mode (const PulMask *self)
{
  return self->open_mode >= PUL_OPEN_NEW || self->locked ? self->open_mode
                                                         : PUL_OPEN_GROUP_EXCHANGE;
}
