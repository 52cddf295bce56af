/* What stands beside and below the tabs. Each puts itself into the widget that it is given, and
 * lives as long as its own widgets. */
#pragma once

#include "designer/document/document.h"
#include "designer/project/workbench.h"
#include "widgets/canvas/parts.h"

/* The application's files. */
typedef struct PulTree PulTree;
PulTree *pul_tree_new (PulWorkbench *workbench, GtkWidget *box);
void pul_tree_fill (PulTree *self);
/* Shows which file is current, and which are not saved. */
void pul_tree_mark (PulTree *self, const char *current);

/* Objects, symbols, templates and pictures, to click or drag. */
typedef struct PulPalette PulPalette;
PulPalette *pul_palette_new (PulWorkbench *workbench, GtkNotebook *notebook);
void pul_palette_fill (PulPalette *self);
void pul_palette_search (PulPalette *self);

/* Variables with their values, to drag. */
typedef struct PulVariableList PulVariableList;
PulVariableList *pul_variable_list_new (PulWorkbench *workbench, GtkNotebook *notebook);
void pul_variable_list_fill (PulVariableList *self);
void pul_variable_list_tick (PulVariableList *self);

/* The objects at hand, front to back. */
typedef struct PulObjectList PulObjectList;
PulObjectList *pul_object_list_new (GtkNotebook *notebook);
void pul_object_list_show (PulObjectList *self, PulDocument *document);

typedef struct PulProblemList PulProblemList;
PulProblemList *pul_problem_list_new (PulWorkbench *workbench, GtkWidget *box);
void pul_problem_list_fill (PulProblemList *self);

/* Asks the designer around @widget to show that place. */
void pul_widget_go_to (gpointer widget, PulLocation at);
/* Returns the page's box. */
GtkWidget *pul_sidebar_add_page (GtkNotebook *notebook, const char *title, gpointer owner,
                                 GDestroyNotify destroy);
