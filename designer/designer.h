/* The designer: an application's files in tabs, beside their tree, the palette and the problems.
 *
 * Signals: "changed", when the current file or its modification changes; "apply" (GHashTable
 * *renames, GError **error), when the station is to take up the saved files; "operate", "quit" and
 * "close". */
#pragma once

#include "runtime/station/station.h"
#include "widgets/mask/library.h"

#include <gtk/gtk.h>

#define PUL_TYPE_DESIGNER (pul_designer_get_type ())
G_DECLARE_FINAL_TYPE (PulDesigner, pul_designer, PUL, DESIGNER, GtkBox)

/* With a @station, objects show live values. @check_more is as PulWorkbenchFace says. */
PulDesigner *pul_designer_new (PulLibrary *library, PulStation *station, const char *state_folder,
                               void (*check_more) (const PulProject *, PulProblems *));
/* Lets go of library and station. What is not saved can be recovered next time. */
void pul_designer_stop (PulDesigner *self);
/* The library has another project, or the station has started or changed. */
void pul_designer_set_station (PulDesigner *self, PulStation *station);

/* To be inserted in the window as "designer", so that the header bar reaches them too. */
GActionGroup *pul_designer_get_actions (PulDesigner *self);
GMenuModel *pul_designer_get_menu (PulDesigner *self);

void pul_designer_open_mask (PulDesigner *self, const char *name);
/* Of the current tab; NULL if that is none, or for the second, no mask that an operator can open.
 */
char *pul_designer_get_title (PulDesigner *self);
char *pul_designer_get_mask_name (PulDesigner *self);

gboolean pul_designer_is_modified (PulDesigner *self);
/* Saves every modified file, and has the changes applied. A failure is shown to the user. */
gboolean pul_designer_save (PulDesigner *self);
/* The same if the station needs it to run what has been designed. */
gboolean pul_designer_prepare_to_operate (PulDesigner *self);
/* Asks about what is not saved, and calls @go_on with @data unless the user thinks better of it. */
void pul_designer_ask_to_leave (PulDesigner *self, void (*go_on) (gpointer data), gpointer data);

/* In a banner above the tabs. */
void pul_designer_tell (PulDesigner *self, const char *text);
/* Opens their list, if there are any. */
void pul_designer_show_problems (PulDesigner *self);
