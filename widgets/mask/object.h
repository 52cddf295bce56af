/* A visual object, and what its class provides. A new class is one file in widgets/objects and one
 * line in its registry. */
#pragma once

#include "runtime/languages/language.h"
#include "widgets/mask/element.h"
#include "widgets/mask/mapping.h"

#include <cairo.h>

typedef struct PulScene PulScene;
typedef struct PulLibrary PulLibrary;
typedef struct PulMask PulMask;
typedef struct PulObject PulObject;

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

/* What any object can follow. */
typedef struct
{
  PulBinding visible_when;
  PulBinding hidden_when;
  PulBinding blink_when;
  PulBinding fault_when;
  PulMapping move_x;
  PulMapping move_y;
  PulMapping scale_x;
  PulMapping scale_y;
  PulMapping turn;
  PulMapping tint;
  int pivot; /* from the top left, row by row */
} PulAnimation;

enum
{
  PUL_MARK_DOUBT = 1 << 0, /* a variable that animates or limits it is not good */
  PUL_MARK_FAULT = 1 << 1,
  PUL_MARK_BLINK = 1 << 2,
};

struct PulObject
{
  PulElement element;

  /* The scene's own; what painting needs of every object comes first. */
  PulScene *scene;
  GPtrArray *parts; /* the objects within it; set by its class at the start */
  PulBox bounds;    /* all that it may paint, on the mask */
  gboolean hidden;
  gboolean lifted; /* the designer is dragging a picture of it instead */
  gboolean locked; /* it is not known whether it should be hidden */
  gboolean faulty; /* it runs, but its definition cannot be trusted */
  gboolean animated;
  gboolean blinking;
  gboolean transformed;
  guint marks;
  cairo_matrix_t matrix; /* from its own space, in which it draws, to the mask */
  PulColor tint;
  PulObject *parent;
  const PulMask *source; /* the template that its parts come from */
  GSList *limits;        /* its bindings that are limits and have a variable */
  GArray *watched;       /* the ids of its variables */
  int previewed;         /* in the designer: the state to show, plus 1; or 0 */
  gint64 pending_until;
  gint64 tick_at;
  guint64 updated_in;
  guint64 serial; /* tells its actions from those of any other object; 0 before the first */

  char *name;
  gboolean fixed;
  PulBox box;
  double rotation;
  PulAnimation animation;
};

/* The start of a class that has `influence`. */
typedef struct
{
  PulObject parent;
  char *objects;
} PulController;

typedef struct
{
  PulXY shift;
  gboolean hidden;
  gboolean locked;
  gboolean in_doubt;
} PulInfluence;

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
  PUL_INPUT_DRAG,   /* the pointer moves while it is pressed */
  PUL_INPUT_SCROLL, /* the wheel, by `amount` notches towards the user */
  PUL_INPUT_PINCH,  /* two fingers spread by the factor `amount` */
} PulInputKind;

typedef struct
{
  PulInputKind kind;
  const char *text; /* the key's name, or what was typed */
  PulXY point;      /* in the object's own space; NaN from the keyboard */
  double amount;
} PulInput;

/* What the operator is typing, for a keyboard on the screen. */
typedef struct
{
  const char *text; /* NULL: nothing is being typed */
  gboolean numeric;
  gboolean refused;
  const PulVariable *variable; /* or NULL */
} PulTyping;

typedef void (*PulWordFunc) (gpointer data, PulTextGroup group, const char *text, PulLocation at);

/* Only draw is required. */
typedef struct
{
  PulElementClass element;

  gboolean unseen; /* only the designer shows it */

  /* Gives a newly placed object something to show. */
  void (*furnish) (PulObject *self);
  /* In the designer, after a property has changed: adds the children that it now needs. */
  void (*complete) (PulObject *self, PulLibrary *library);
  /* Reports what the properties alone cannot tell. */
  void (*check) (const PulObject *self, PulLocation at, PulProblems *problems);
  /* The same for what it names elsewhere in the application. @seen owns a key for each file that
   * need not be read again. */
  void (*check_references) (const PulObject *self, PulLibrary *library, GHashTable *seen,
                            PulLocation at, PulProblems *problems);

  /* For the translation table: the texts that it takes from a file of its own. */
  void (*list_words) (const PulObject *self, PulLibrary *library, PulWordFunc func, gpointer data);

  /* For a class without pul_box_properties. */
  PulBox (*get_box) (const PulObject *self);
  void (*set_box) (PulObject *self, PulBox box);
  /* For a class that does not fill its box. */
  gboolean (*contains) (const PulObject *self, PulXY point, double tolerance);
  /* How far it paints beyond its box, if more than a focus ring. */
  double (*get_margin) (const PulObject *self);

  /* For a class with parts: the box of their space that is fitted into the object's. */
  PulBox (*get_inner_box) (const PulObject *self);
  /* For a class whose parts come from a template. NULL without an error if it names none. */
  PulMask *(*expand) (const PulObject *self, PulLibrary *library, PulProblems *problems,
                      GError **error);
  /* For a PulController: adds what it does to the objects that it names. */
  void (*influence) (const PulObject *self, PulInfluence *influence);

  /* Its variables are resolved. Bindings that it fills in here are resolved afterwards. */
  void (*start) (PulObject *self);
  /* Releases whatever it made since start. */
  void (*stop) (PulObject *self);
  /* A sample changed. Returns whether it now looks different. */
  gboolean (*update) (PulObject *self);
  /* Whether update is also called when the user or the open masks change. */
  gboolean follows_session;
  /* Its properties are in another language now: so must be whatever words it has kept. */
  void (*follow_language) (PulObject *self);
  /* Moves with the clock; invalidates what changed. Returns the delay to the next call, or 0. It
   * is called only while somebody looks. */
  gint64 (*tick) (PulObject *self);
  /* Must not change what the object looks like: each tile calls it anew. */
  void (*draw) (PulObject *self, cairo_t *cr);

  /* The pointer has moved to @point of the mask, or off it to (-1, -1). */
  void (*hover) (PulObject *self, PulXY point);
  /* For a class with hover: draws above all objects, in the mask's space. */
  void (*draw_overlay) (PulObject *self, cairo_t *cr);

  /* For the palette, if a small drawing of an unbound object would not show what the class does. */
  void (*draw_sample) (PulObject *self, cairo_t *cr);

  /* The level needed to operate it, or -1 if it cannot be operated. */
  int (*get_level) (const PulObject *self);
  /* Returns whether it took the input. */
  gboolean (*input) (PulObject *self, const PulInput *input);

  /* The name of a key that clicks it wherever the focus is, or "". */
  const char *(*get_key) (const PulObject *self);
  /* The operator has sent the pending controls of all masks. */
  void (*all_sent) (PulObject *self);

  PulTyping (*get_typing) (const PulObject *self);
  /* For a right click at @point of its own space, if its bindings do not tell what is there: adds
   * to
   * @variables, and to @items, an array of PulListItem, whatever else the menu should have. */
  void (*add_offers) (PulObject *self, PulXY point, GPtrArray *variables, GArray *items);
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

/* A text that only the designer shows: it names the detail mask for the area that it lies in. */
static inline gboolean
pul_object_is_redirection (const PulObject *self)
{
  return self->name && *self->name == '_' && g_ascii_strcasecmp (self->name, "__REDIR__") == 0;
}

extern const PulProperty pul_name_properties[];
extern const PulProperty pul_box_properties[];
#define PUL_NAME_GROUP                                                                             \
  {                                                                                                \
    N_ ("Object"), pul_name_properties, 0                                                          \
  }
extern const PulProperty pul_rotation_properties[];
extern const PulProperty pul_animation_properties[];
#define PUL_ANIMATION_GROUPS                                                                       \
  { N_ ("Object"), pul_rotation_properties, 0 },                                                   \
  {                                                                                                \
    N_ ("Animation"), pul_animation_properties, offsetof (PulObject, animation)                    \
  }
#define PUL_OBJECT_GROUPS                                                                          \
  PUL_NAME_GROUP, { N_ ("Object"), pul_box_properties, 0 }, PUL_ANIMATION_GROUPS

/* As the designer places it: furnished, and at the mask's corner. */
PulObject *pul_object_new (const PulObjectClass *class);
PulBox pul_object_get_box (const PulObject *self);
/* Changes the attributes. */
void pul_object_set_box (PulObject *self, PulBox box);
gboolean pul_object_contains (const PulObject *self, PulXY point, double tolerance);
/* For set_box: writes x, y, width and height, leaving out a size that is the @natural one. */
void pul_object_put_box (PulObject *self, PulBox box, PulBox natural);

/* Walks @objects and the parts of those that run, back to front, until @func returns TRUE. */
PulObject *pul_objects_find (const GPtrArray *objects, gboolean (*func) (PulObject *, gpointer),
                             gpointer data);
