/* A visual object, and what its class provides. A new class is one file in widgets/objects and one
 * line in its registry. */
#pragma once

#include "widgets/mask/element.h"

#include <cairo.h>

typedef struct PulScene PulScene;
typedef struct PulLibrary PulLibrary;

typedef struct
{
  double x;
  double y;
  double width;
  double height;
} PulBox;

static inline PulBox
pul_box_grow (PulBox box, double by)
{
  return (PulBox){ box.x - by, box.y - by, box.width + 2 * by, box.height + 2 * by };
}

static inline gboolean
pul_box_contains (PulBox box, double x, double y)
{
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

static inline gboolean
pul_box_overlaps (PulBox a, PulBox b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/* Narrower by @left and @right; in a small box they give way to what is between them. */
PulBox pul_box_inset (PulBox box, double left, double right);
PulBox pul_box_union (PulBox a, PulBox b);
PulBox pul_box_between (PulXY a, PulXY b);

typedef struct
{
  PulElement element;
  char *name;
  PulBox box;

  /* The scene's own. */
  PulScene *scene;
  PulBox bounds;   /* all that it may paint */
  GArray *watched; /* the ids of its variables */
  gboolean faulty; /* it runs, but its definition cannot be trusted */
  gint64 pending_until;
  gint64 tick_at;
  guint64 updated_in;
} PulObject;

typedef enum
{
  PUL_INPUT_PRESS,
  PUL_INPUT_CLICK, /* released on the object; also Enter or Space on one that does not take the key
                    */
  PUL_INPUT_ABANDON, /* the press ended in any other way */
  PUL_INPUT_KEY,
  PUL_INPUT_TEXT,
  PUL_INPUT_BLUR,
  PUL_INPUT_CONFIRM, /* for a pending control */
  PUL_INPUT_DISCARD,
} PulInputKind;

typedef struct
{
  PulInputKind kind;
  const char *text; /* the key's name, or what was typed */
} PulInput;

/* Only draw is required. */
typedef struct
{
  PulElementClass element;

  /* Gives a newly placed object something to show. */
  void (*furnish) (PulObject *self);
  /* Reports what the properties alone cannot tell. */
  void (*check) (const PulObject *self, PulLocation at, PulProblems *problems);

  /* For a class without pul_box_properties. */
  PulBox (*get_box) (const PulObject *self);
  void (*set_box) (PulObject *self, PulBox box);
  /* For a class that does not fill its box. */
  gboolean (*contains) (const PulObject *self, PulXY point, double tolerance);
  /* How far it paints beyond its box, if more than a focus ring. */
  double (*get_margin) (const PulObject *self);

  /* Its variables are resolved. Bindings that it fills in here are resolved afterwards. */
  void (*start) (PulObject *self);
  /* Releases whatever it made since start. */
  void (*stop) (PulObject *self);
  /* A sample changed. Returns whether it now looks different. */
  gboolean (*update) (PulObject *self);
  /* Moves with the clock; invalidates what changed. Returns the delay to the next call, or 0. It
   * is called only while somebody looks. */
  gint64 (*tick) (PulObject *self);
  /* Must not change what the object looks like: each tile calls it anew. */
  void (*draw) (PulObject *self, cairo_t *cr);

  /* For the palette, if a small drawing of an unbound object would not show what the class does. */
  void (*draw_sample) (PulObject *self, cairo_t *cr);

  /* The level needed to operate it, or -1 if it cannot be operated. */
  int (*get_level) (const PulObject *self);
  /* Returns whether it took the input. */
  gboolean (*input) (PulObject *self, const PulInput *input);

  /* What the operator reads. */
  char *(*get_text) (const PulObject *self);
  /* -1 if the value matches no state. */
  int (*get_state) (const PulObject *self);
} PulObjectClass;

static inline const PulObjectClass *
pul_object_class (const PulObject *self)
{
  return (const PulObjectClass *) self->element.class;
}

/* NULL-terminated; defined in widgets/objects/registry.c. */
extern const PulObjectClass *const pul_object_classes[];
const PulObjectClass *pul_object_class_find (const char *name);

/* A comment or an unknown element among the objects: invisible, and saved as it was. */
extern const PulObjectClass pul_foreign_class;

static inline gboolean
pul_object_is_foreign (const PulObject *self)
{
  return pul_object_class (self) == &pul_foreign_class;
}

extern const PulProperty pul_name_properties[];
extern const PulProperty pul_box_properties[];
#define PUL_NAME_GROUP                                                                             \
  {                                                                                                \
    N_ ("Object"), pul_name_properties, 0                                                          \
  }
#define PUL_OBJECT_GROUPS                                                                          \
  PUL_NAME_GROUP, { N_ ("Object"), pul_box_properties, 0 }

/* As the designer places it: furnished, and at the mask's corner. */
PulObject *pul_object_new (const PulObjectClass *class);
PulBox pul_object_get_box (const PulObject *self);
/* Changes the attributes. */
void pul_object_set_box (PulObject *self, PulBox box);
gboolean pul_object_contains (const PulObject *self, PulXY point, double tolerance);
