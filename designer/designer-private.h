#pragma once

#include "designer/designer.h"
#include "designer/inspector.h"
#include "designer/stage.h"

struct _PulDesigner
{
  GtkBox parent;
  PulLibrary *library;
  PulStation *station;
  GSimpleActionGroup *actions;
  GHashTable *documents; /* by the mask's name */
  PulDocument *document; /* the current one, or NULL */
  const char *mask_name; /* the library's */

  GtkListBox *mask_list;
  GtkMenuButton *new_mask_button;
  GtkEditable *new_mask_name;
  GtkLabel *new_mask_problem;
  GtkGrid *palette;
  GtkWidget *banner;
  GtkLabel *notice;
  PulStage *stage;
  GtkLabel *placeholder;
  GtkLabel *hint;
  GtkButton *zoom_button;
  PulInspector *inspector;
};

void pul_designer_add_actions (PulDesigner *self);
/* Enables what can be done now. */
void pul_designer_update_actions (PulDesigner *self);
/* NULL goes back to selecting. */
void pul_designer_set_placing (PulDesigner *self, const PulObjectClass *class);
