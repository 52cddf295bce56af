/* What a tab of the designer shows. */
#pragma once

#include "designer/parts/dialog.h"
#include "designer/project/workbench.h"

typedef struct PulPage PulPage;

/* A command of the menus, as one kind of page carries it out. */
typedef struct
{
  const char *name;
  void (*run) (PulPage *page, const char *name);
  gboolean (*is_possible) (PulPage *page); /* NULL: always */
} PulPageCommand;

/* Only build is required. */
typedef struct
{
  gsize size;
  /* Fills the page's box. */
  void (*build) (PulPage *self);
  /* The file, its selection or the problems have changed. */
  void (*refresh) (PulPage *self);
  /* About twice a second while it shows, for live values. */
  void (*tick) (PulPage *self);
  /* Library and station have changed, or it has come into view. */
  void (*renew) (PulPage *self);
  /* Completes or drops what is under way, before the file is saved or changed from outside. */
  void (*settle) (PulPage *self);
  void (*go_to_line) (PulPage *self, guint line);
  /* The variable at hand, or NULL. */
  char *(*get_variable) (PulPage *self);
  /* Lets go of file and workbench. The widgets may live on for a moment. */
  void (*close) (PulPage *self);
  const PulPageCommand *commands; /* ends with one that has no name */
} PulPageClass;

/* It lives as long as its box. */
struct PulPage
{
  const PulPageClass *class;
  PulWorkbench *workbench; /* NULL once it is closed */
  PulDesk *desk;
  PulFile *file; /* NULL for the cross-reference */
  GtkWidget *box;
  GtkWidget *focus; /* what takes the keyboard */
  GCancellable *closing;
};

extern const PulPageClass pul_mask_page_class;
extern const PulPageClass pul_sheet_page_class;
extern const PulPageClass pul_settings_page_class;
extern const PulPageClass pul_table_page_class;
extern const PulPageClass pul_text_page_class;
extern const PulPageClass pul_bitmap_page_class;
extern const PulPageClass pul_uses_page_class;

/* The page that @widget is or lies in; NULL if that is closed. */
PulPage *pul_page_of (gpointer widget);

/* These reach the designer around the page. */
void pul_page_tell (PulPage *self, const char *text);
void pul_page_go_to (PulPage *self, PulLocation at);
/* A command of the menus, if it is possible. */
void pul_page_run (PulPage *self, const char *command);
/* A dialog whose @accept gets the page, and which closes with it. */
PulDialog *pul_page_ask (PulPage *self, const char *title, const char *accept_label,
                         PulAcceptFunc accept);
/* Calls @take, unless the page is closed by then. */
void pul_page_read_clipboard (PulPage *self, void (*take) (PulPage *self, const char *text));
/* What its commands can do has changed. */
void pul_page_update_commands (PulPage *self);
/* In the line at the bottom. */
void pul_page_show_status (PulPage *self, const char *text);
void pul_page_show_context_menu (PulPage *self, GtkWidget *widget, double x, double y);

typedef struct
{
  double grid; /* 0: none */
  gboolean guides;
  gboolean preview;
  const char *language; /* its interned code, or NULL */
} PulView;

PulView pul_page_get_view (PulPage *self);

/* A row of buttons for these commands; "|" is a gap, and NULL the end. */
GtkWidget *pul_page_add_toolbar (gpointer box, const char *const *commands);

/* Of single classes. */
void pul_mask_page_place (PulPage *page, const char *item);
/* "application", "channel" or "archive". */
void pul_settings_page_show (PulPage *page, const char *element);
void pul_settings_page_add (PulPage *page, const char *element);
void pul_uses_page_show (PulPage *page, const char *variable);
/* Pairs of a heading and a text, for a new last row. */
void pul_sheet_page_append (PulPage *page, const char *const *cells);
