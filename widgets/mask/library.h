/* An application's masks and pictures by name, read once and kept. The designer edits these very
 * masks, so the workspace runs what is drawn, saved or not. Used by one thread. */
#pragma once

#include "runtime/actions/action-list.h"
#include "runtime/project/project.h"
#include "widgets/mask/image.h"
#include "widgets/mask/mask.h"
#include "widgets/mask/styles.h"

/* Reads every mask. @project must outlive the library. */
PulLibrary *pul_library_new (const PulProject *project, PulProblems *problems);
void pul_library_free (PulLibrary *self);
/* Reads again what has changed on the disk, and goes on with @project. Scenes that were made before
 * are still safe, but out of date. */
void pul_library_refresh (PulLibrary *self, const PulProject *project, PulProblems *problems);

const PulProject *pul_library_get_project (const PulLibrary *self);
const PulStyles *pul_library_get_styles (const PulLibrary *self);
/* Sorted, as the files spell them; those that could not be read included. */
GStrv pul_library_list_masks (const PulLibrary *self);
/* Those that an operator can open: not the templates. */
GStrv pul_library_list_screens (const PulLibrary *self);
/* The application's templates, and the ready ones that it does not replace. */
GStrv pul_library_list_templates (const PulLibrary *self);
/* The name as its file spells it, whether or not the file could be read; NULL if there is none. */
const char *pul_library_find_name (const PulLibrary *self, const char *name);
PulMask *pul_library_get_mask (PulLibrary *self, const char *name, GError **error);
/* Saves @contents as a new mask. */
gboolean pul_library_create_mask (PulLibrary *self, const char *name, const PulMask *contents,
                                  GError **error);
/* For the designer: @mask stands for its file until it is returned. */
void pul_library_lend_mask (PulLibrary *self, PulMask *mask);
void pul_library_return_mask (PulLibrary *self, const PulMask *mask);
/* Whether it is one of the templates that are built in. */
gboolean pul_mask_is_ready_made (const PulMask *mask);

/* Calls @func with each of their texts, in English. */
void pul_library_list_ready_words (const PulLibrary *self,
                                   void (*func) (gpointer data, const char *english),
                                   gpointer data);

/* An array of PulListItem: a key set or a menu. */
const GArray *pul_library_get_list (PulLibrary *self, PulListKind kind, const char *name,
                                    GError **error);
GStrv pul_library_list_lists (const PulLibrary *self, PulListKind kind);
/* Those that application.xml names or else, for want of any, the first. */
GStrv pul_library_list_start_masks (const PulLibrary *self);

/* The symbols that are built in. A picture's name without a dot is one of these. */
GStrv pul_list_symbols (void);
/* The application's, then the symbols. */
GStrv pul_library_list_pictures (const PulLibrary *self);
PulImage *pul_library_get_picture (PulLibrary *self, const char *name, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulLibrary, pul_library_free)
