#pragma once

#include "designer/designer.h"
#include "designer/page.h"
#include "designer/sidebar/sidebar.h"

struct _PulDesigner
{
  GtkBox parent;
  PulWorkbench *workbench; /* NULL once it has stopped */
  GSimpleActionGroup *actions;
  GMenuModel *menu;
  GMenu *macros;
  guint ticker;
  guint ticks;
  guint refresher;
  int reopening_at; /* the place of a tab whose file is being opened afresh */
  gboolean reopening_current;
  double grid;
  const char *language; /* the interned code of the one that masks are shown in; or NULL */
  void (*go_on) (gpointer data);
  gpointer go_on_data;

  PulTree *tree;
  PulPalette *palette;
  PulVariableList *variable_list;
  PulObjectList *object_list;
  PulProblemList *problem_list;

  GtkWidget *tree_place;
  GtkNotebook *tools;
  GtkWidget *banners;
  GtkStack *middle;
  GtkNotebook *tabs;
  GtkWidget *problem_place;
  GtkButton *problem_button;
  GtkInscription *status; /* unlike a label, it changes without the window being laid out */
  GtkWidget *apply_button;
};

/* NULL if there is no tab. */
PulPage *pul_designer_get_page (PulDesigner *self);
PulPage *pul_designer_find_page (PulDesigner *self, const PulFile *file);
/* Shows the file's tab, or for a NULL @path the cross-reference. NULL, after telling why, if it
 * cannot be opened. */
PulPage *pul_designer_open (PulDesigner *self, const char *path);
PulPage *pul_designer_add_page (PulDesigner *self, const PulPageClass *class, PulFile *file,
                                int place);
/* A NULL @file is the cross-reference's. Returns where it was. */
int pul_designer_remove_page (PulDesigner *self, const PulFile *file);
const PulPageClass *pul_page_class_for (const PulFile *file);
void pul_designer_go_to (PulDesigner *self, PulLocation at);
void pul_designer_settle (PulDesigner *self);
void pul_designer_renew (PulDesigner *self);
void pul_designer_label_tabs (PulDesigner *self);
/* Brings all that surrounds the pages up to date, once the main loop is idle. */
void pul_designer_refresh_soon (PulDesigner *self);
/* Has the station take up the files as they are saved. */
gboolean pul_designer_apply (PulDesigner *self, GHashTable *renames, GError **error);

/* Each of a @name is shown once. A NULL @text removes it. The pairs of label and action, which may
 * have a target, end with NULL. */
void pul_designer_show_banner (PulDesigner *self, const char *name, const char *text,
                               ...) G_GNUC_NULL_TERMINATED;
void pul_designer_update_banners (PulDesigner *self);

void pul_designer_add_actions (PulDesigner *self);
void pul_designer_update_actions (PulDesigner *self);
gboolean pul_designer_is_on (PulDesigner *self, const char *toggle);

/* A command that the designer carries out itself. */
typedef struct
{
  const char *name;
  void (*run) (PulDesigner *self, const char *name);
  gboolean (*is_possible) (PulDesigner *self);
} PulOwnCommand;

extern const PulOwnCommand pul_file_commands[];
void pul_designer_close_page (PulDesigner *self, PulPage *page);

/* language-commands.c */

void pul_designer_open_translations (PulDesigner *self, const char *command);
void pul_designer_show_next_language (PulDesigner *self, const char *command);
