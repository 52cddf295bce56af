/* A mask being edited, with its live scene and its undo history. No GTK.
 *
 * Changes are made between begin and commit, and what lies between is one step. A step keeps the
 * attributes and children that each element had; undoing swaps them back. */
#pragma once

#include "widgets/mask/scene.h"

typedef struct PulDocument PulDocument;

/* @changed is called after every change, also within a step. @saved is FALSE for a new mask. */
PulDocument *pul_document_new (PulMask *mask, gboolean saved, PulLibrary *library,
                               PulStation *station, void (*changed) (gpointer), gpointer data);
void pul_document_free (PulDocument *self);

PulMask *pul_document_get_mask (const PulDocument *self);
PulScene *pul_document_get_scene (const PulDocument *self);
/* Replaces the scene, so nothing may be showing the old one. */
void pul_document_set_station (PulDocument *self, PulStation *station);

gboolean pul_document_is_modified (const PulDocument *self);
gboolean pul_document_save (PulDocument *self, GError **error);

/* A step with the same @key as the one before it, unless NULL, continues that one: the letters of
 * one word, or presses of an arrow key. */
void pul_document_begin (PulDocument *self, gconstpointer key);
void pul_document_commit (PulDocument *self);
void pul_document_cancel (PulDocument *self);
/* The next step stands alone, whatever its key. */
void pul_document_break (PulDocument *self);

gboolean pul_document_can_undo (const PulDocument *self);
gboolean pul_document_can_redo (const PulDocument *self);
void pul_document_undo (PulDocument *self);
void pul_document_redo (PulDocument *self);

/* @element is @object or one of its children; or the mask, with a NULL @object. */
gboolean pul_document_set (PulDocument *self, PulObject *object, PulElement *element,
                           const PulField *field, const char *text, GError **error);
void pul_document_set_box (PulDocument *self, PulObject *object, PulBox box);
void pul_document_set_points (PulDocument *self, PulObject *object, const GArray *points);
/* In front of the others, selected alone, and furnished so that it shows something. */
PulObject *pul_document_add (PulDocument *self, const PulObjectClass *class);
void pul_document_remove_selection (PulDocument *self);
/* The group takes the place of the frontmost of them, and is selected. */
void pul_document_group_selection (PulDocument *self);
void pul_document_ungroup_selection (PulDocument *self);
void pul_document_add_child (PulDocument *self, PulObject *object);
void pul_document_remove_child (PulDocument *self, PulObject *object, guint index);

/* Of PulObject. */
const GPtrArray *pul_document_get_selection (const PulDocument *self);
gboolean pul_document_is_selected (const PulDocument *self, const PulObject *object);
/* Replaces the selection with @count objects. */
void pul_document_select (PulDocument *self, PulObject *const *objects, guint count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulDocument, pul_document_free)
