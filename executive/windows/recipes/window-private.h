#pragma once

#include "executive/session/recipes.h"
#include "executive/windows/recipes/cells.h"

typedef struct PulRecipeWindow PulRecipeWindow;

/* What lies below the window's bar: one for each kind of record. It is built afresh for each table.
 */
typedef struct
{
  gsize size;
  void (*build) (PulRecipeWindow *window);
  void (*show_records) (PulRecipeWindow *window);
  /* These may be NULL. */
  void (*tick) (PulRecipeWindow *window);
  void (*clear) (PulRecipeWindow *window);
} PulRecipePageClass;

extern const PulRecipePageClass pul_recipes_page_class, pul_loads_page_class,
    pul_registrations_page_class;

struct PulRecipeWindow
{
  PulSession *session; /* NULL once it has closed */
  PulStation *station;
  const PulLanguage *language;
  const PulRecipeTable *table;
  PulRecordKind kind;
  const PulRecipeView *view; /* or NULL */
  const PulRecipeSet *set;   /* NULL if the table has none to load or to record */
  gboolean with_deleted;
  gint64 chosen; /* an item; or 0 */
  guint offset;
  GPtrArray *records;

  gpointer page;
  GCancellable *page_ending;
  GCancellable *searching;
  PulSubscription *subscription;
  gboolean filling; /* it is the program that changes the widgets */

  GtkWidget *tool;
  GtkWidget *bar;
  GtkDropDown *tables;
  GtkDropDown *views;
  GtkDropDown *periods;
  GtkWidget *tabs[2];
  GtkWidget *pager;
  GtkWidget *import;
  GtkWidget *body;
  GtkLabel *status;
};

/* window.c */
/* Reads the records again. */
void pul_recipe_window_refresh (PulRecipeWindow *self);
void pul_recipe_window_turn_to (PulRecipeWindow *self, PulRecordKind kind, gint64 chosen);
void pul_recipe_window_tell (PulRecipeWindow *self, const char *text, gboolean is_problem);
/* All that the bar selects. The caller releases the filter. It tells of a failure. */
gboolean pul_recipe_window_make_search (PulRecipeWindow *self, PulRecipeSearch *search);
/* "" for all time. */
const char *pul_recipe_window_name_period (PulRecipeWindow *self);
/* The records of a finished order; NULL if it was cancelled, when @self may be gone, or has failed.
 */
GPtrArray *pul_recipe_window_take_result (PulRecipeWindow *self, GAsyncResult *result);
/* A list of its records, in a column at the left of @box. Returns the column. */
GtkWidget *pul_recipe_window_add_list (PulRecipeWindow *self, GtkWidget *box,
                                       const PulRowsClass *rows, GtkListView **list);
/* Of PulRecipeSet: those that are loaded or recorded. */
GPtrArray *pul_recipe_window_list_sets (const PulRecipeWindow *self);
/* Takes @labels. */
void pul_recipe_window_fill_choice (PulRecipeWindow *self, GtkDropDown *choice,
                                    GtkStringList *labels, guint selected);

/* loads.c */
/* The present value of @field in @set, marked if it is not what @value, which may be NULL, leaves
 * there. */
char *pul_recipe_window_show_present (PulRecipeWindow *self, const PulRecipeSet *set,
                                      const PulRecipeField *field, const PulValue *value);
/* What is asked before a load. It holds @recipe, and hides @behind until it has been answered. */
GtkWidget *pul_load_question_new (PulRecipeWindow *window, const PulRecipeRecord *recipe,
                                  GtkWidget *behind);
void pul_load_question_tick (GtkWidget *question);

/* output.c */
/* @asker is NULL for an action. */
void pul_recipe_print (PulSession *session, GtkWidget *asker, PulRecipeSearch search,
                       const PulRecipeView *view, const char *period);
void pul_recipe_window_print (PulRecipeWindow *self);
void pul_recipe_window_export (PulRecipeWindow *self);
void pul_recipe_window_import (PulRecipeWindow *self);
