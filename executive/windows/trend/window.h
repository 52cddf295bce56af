/* The trend window: a tool around a plot, with a toolbar, a legend and a pane at its side. */
#pragma once

#include "executive/trend/draw.h"
#include "executive/trend/feed.h"
#include "executive/trend/reading.h"
#include "executive/windows/executive.h"
#include "executive/windows/tools/variable-list.h"
#include "widgets/canvas/parts.h"

typedef struct PulTrendWindow PulTrendWindow;

typedef struct
{
  const char *title; /* untranslated */
  /* It is built afresh each time that it is shown. */
  void (*build) (PulTrendWindow *window, GtkWidget *box);
  void (*follow) (PulTrendWindow *window); /* a change to the plot; may be NULL */
  gboolean scrolls_itself;
} PulTrendPage;

extern const PulTrendPage pul_variables_page, pul_period_page, pul_trace_page, pul_pattern_page,
    pul_saved_page, pul_export_page;

typedef enum
{
  PUL_GRIP_NONE,
  PUL_GRIP_PLOT,
  PUL_GRIP_CURSOR,
  PUL_GRIP_ANCHOR,
  PUL_GRIP_POINT
} PulGripKind;

/* What the pointer holds. */
typedef struct
{
  PulGripKind kind;
  guint index; /* of the cursor, or of the trace */
  PulXY start;
  double dragged; /* so far, along the time axis */
  gboolean has_moved;
  PulPlotLayout layout; /* as it was then: scales stay still under a point that is dragged */
} PulGrip;

typedef struct
{
  GtkWidget *box;
  GtkWidget *eye;
  GtkWidget *swatch;
  GtkLabel *name;
  GtkLabel *note;
  GtkLabel *cells[8];
} PulLegendRow;

/* What an executive keeps of its trend while the window is shut. */
typedef struct
{
  PulTrendWindow *open; /* the one that was last asked for; or NULL */
  PulPlot *plot;
  const char *name;
  const char *folder;
} PulTrendMemory;

/* It belongs to its widget, which may outlive the stop: `feed` is NULL from then on. */
struct PulTrendWindow
{
  GtkWidget *widget;
  PulExecutive *executive; /* NULL until an action has set it up */
  PulSession *session;
  PulPlot *plot;
  PulFeed *feed;
  const char *name; /* of the saved trend, within `folder`; both interned, and may be "" */
  const char *folder;
  gboolean is_showing; /* widgets are being set, which is no order of the operator's */

  GtkWidget *view_buttons[3];
  GtkWidget *period;
  GtkWidget *live_button;
  GtkWidget *cursors_button;
  GtkWidget *views;
  GtkLabel *hint;
  GtkLabel *notice;
  guint notice_ticks;
  gboolean is_slow;

  GtkWidget *area;
  PulCaptions captions;
  PulPlotLayout layout;
  PulGrip grip;
  double pointer_x;
  double pinched;

  GtkWidget *legend;
  GtkWidget *legend_box;
  GtkSizeGroup *legend_groups[8];
  PulLegendRow legend_head;
  PulLegendRow legend_rows[PUL_MAX_TRACES];

  GtkListView *table; /* NULL until it is needed */
  GtkWidget *table_head;
  GtkWidget *table_interval;
  GtkLabel *table_note;

  GtkWidget *pane;
  GtkLabel *pane_title;
  GtkWidget *pane_body;
  const PulTrendPage *page; /* NULL: the pane is shut */
  gpointer form;            /* the page's own widgets; freed with g_free */
  PulLiveList *variables;   /* while that is the page */
  PulReading *export;       /* under way; or NULL */
};

extern const PulToolClass pul_trend_tool_class;

/* window.c */

/* @widget may be any within it. */
PulTrendWindow *pul_trend_window_of (gpointer widget);
PulTrendMemory *pul_executive_get_trend_memory (PulExecutive *executive);
/* Takes @plot. */
void pul_trend_window_set_plot (PulTrendWindow *self, PulPlot *plot, const char *name);
/* Fails if a pattern's changes would be lost with @plot, which may be NULL. */
gboolean pul_plot_may_go (const PulPlot *plot, GError **error);
/* Must follow any change to the plot. */
void pul_trend_window_update (PulTrendWindow *self);
/* @names has spaces between them. */
void pul_trend_window_add (PulTrendWindow *self, const char *names);
void pul_trend_window_tell (PulTrendWindow *self, const char *text, gboolean is_failure);
/* Tells of @error, if there is one. Returns whether there is none. */
gboolean pul_trend_window_heed (PulTrendWindow *self, const GError *error);

static inline PulStation *
pul_trend_window_get_station (const PulTrendWindow *self)
{
  return pul_session_get_station (self->session);
}

/* toolbar.c */

GtkWidget *pul_trend_toolbar_new (PulTrendWindow *self);
void pul_trend_toolbar_show (PulTrendWindow *self);
gboolean pul_trend_window_take_key (GtkWidget *widget, guint keyval, guint code,
                                    GdkModifierType state);

/* area.c, legend.c, table.c */

GtkWidget *pul_trend_area_new (PulTrendWindow *self);
/* As a drag of the anchor does. */
void pul_trend_window_place_anchor (PulTrendWindow *self, PulTrace *trace, gint64 time);
GtkWidget *pul_trend_legend_new (PulTrendWindow *self);
void pul_trend_legend_show (PulTrendWindow *self);
GtkWidget *pul_trend_table_new (PulTrendWindow *self);
void pul_trend_table_show (PulTrendWindow *self);

/* pane.c: the pane, and the parts of its forms. */

GtkWidget *pul_trend_pane_new (PulTrendWindow *self);
/* NULL shuts it. */
void pul_trend_window_show_page (PulTrendWindow *self, const PulTrendPage *page);

/* Changes the plot as @text says, or fails. */
typedef gboolean (*PulTrendSetter) (PulTrendWindow *window, const char *text, GError **error);

/* Each returns the control that it adds, with a label if there is one. An entry calls @set, unless
 * that is NULL, as it is typed in; a button calls it with its @text. */
GtkWidget *pul_pane_add_entry (gpointer box, const char *label, const char *text,
                               const char *example, PulTrendSetter set);
GtkWidget *pul_pane_add_button (gpointer box, const char *label, const char *text,
                                PulTrendSetter set);
/* Calls @set with "true" or "". */
GtkWidget *pul_pane_add_check (gpointer box, const char *label, gboolean active,
                               PulTrendSetter set);
/* A line of controls of equal width. */
GtkWidget *pul_pane_add_line (gpointer box);
void pul_pane_add_heading (gpointer box, const char *text);
/* Makes Enter in @entry press @button. */
void pul_pane_set_default (GtkWidget *entry, GtkWidget *button);
/* Trimmed, and interned. */
const char *pul_pane_get_text (gpointer entry);
/* With either decimal mark. An empty text is NaN. */
gboolean pul_pane_read_number (const char *text, double *number, GError **error);
/* An empty text is 0. */
gboolean pul_pane_read_length (const char *text, gint64 *length_us, GError **error);

/* output.c */

/* Takes @plot. @asker is as for pul_output_print. With a @path, it is saved there as PDF. */
void pul_executive_print_plot (PulExecutive *executive, GtkWidget *asker, PulPlot *plot,
                               const char *name, const char *path);
/* By the suffix of @path. */
void pul_trend_window_export (GtkWidget *widget, const char *path);
