/* A mask being edited, with its live scene. No GTK.
 *
 * Changes are made between begin and commit, and what lies between is one step. A step keeps the
 * attributes and children that each element had; undoing swaps them back.
 *
 * The objects at hand are those of the mask or, once a group has been entered, of that group. Only
 * they can be selected and changed. */
#pragma once

#include "designer/document/file.h"
#include "designer/document/spelling.h"
#include "widgets/mask/scene.h"

/* Read-only outside of document.c. */
typedef struct
{
  PulFile file;
  PulMask *mask; /* the library's, while the document is open */
  PulScene *scene;
  GPtrArray *selection; /* of PulObject */
  GPtrArray *entered;   /* groups, the outermost first */
  guint selections;     /* rises whenever objects are selected */
  int previewed;        /* as pul_document_preview was told */

  /* Private. */
  GHashTable *selected;
  PulSpelling spelling;
  struct PulEdit *open;
} PulDocument;

extern const PulFileClass pul_document_class;

/* Makes the scene afresh, for the desk's present station, so nothing may be showing the old one.
 * With @previewing, its objects move, hide and change colour as they will for the operator. */
void pul_document_restart (PulDocument *self, gboolean previewing);

/* Pairs may be nested; the outermost makes the step. @key is as pul_steps_find_open says. */
void pul_document_begin (PulDocument *self, gconstpointer key);
void pul_document_commit (PulDocument *self);
void pul_document_cancel (PulDocument *self);

/* The innermost group that has been entered, or NULL. */
PulObject *pul_document_get_group (const PulDocument *self);
/* The objects at hand, back to front. */
const GPtrArray *pul_document_get_objects (const PulDocument *self);
void pul_document_enter (PulDocument *self, PulObject *group);
/* Selects the group that it leaves. */
void pul_document_leave (PulDocument *self);

/* @element is @object or one of its children; or the mask, with a NULL @object. */
gboolean pul_document_set (PulDocument *self, PulObject *object, PulElement *element,
                           const PulField *field, const char *text, GError **error);
/* Does nothing if the object has no such property, or refuses @text. */
gboolean pul_document_put (PulDocument *self, PulObject *object, const char *name,
                           const char *text);
void pul_document_set_box (PulDocument *self, PulObject *object, PulBox box);
void pul_document_move (PulDocument *self, PulObject *object, PulXY by);
void pul_document_set_points (PulDocument *self, PulObject *object, const GArray *points);
void pul_document_set_rotation (PulDocument *self, PulObject *object, double degrees);
/* The states, curves or parameters of @object become these. */
void pul_document_set_children (PulDocument *self, PulObject *object, const GPtrArray *children);
/* The objects at hand become these: some of those before, in any order, and new ones. Those that
 * leave are no longer selected. */
void pul_document_set_objects (PulDocument *self, const GPtrArray *objects);
/* In front of the others, and selected alone. */
void pul_document_add (PulDocument *self, PulObject *const *objects, guint count);

gboolean pul_document_is_selected (const PulDocument *self, const PulObject *object);
/* Replaces the selection with @count objects. */
void pul_document_select (PulDocument *self, PulObject *const *objects, guint count);
/* Selects what stands on @line of the file as it would be saved now, inside groups too. */
void pul_document_select_line (PulDocument *self, guint line);

/* The most states that one of the selected objects has; with none selected, any object. */
guint pul_document_count_states (const PulDocument *self);
/* Has those objects show a state, plus 1, whatever their variables say; 0 ends that, and so does
 * selecting. */
void pul_document_preview (PulDocument *self, int state);
/* Without telling anybody. */
void pul_document_end_preview (PulDocument *self);

/* Adds a line to the macro that is being recorded, if there is one. */
void pul_document_record (PulDocument *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* A list that borrows the elements of @elements, which may be NULL. */
GPtrArray *pul_elements_borrow (const GPtrArray *elements);
