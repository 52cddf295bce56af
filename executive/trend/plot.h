/* A trend as the operator sets it up: a period and its traces, each with what has been read for
 * it. Plain data, so that a copy can be filled in on another thread and drawn on paper. */
#pragma once

#include "runtime/archive/aggregate.h"
#include "runtime/archive/trend.h"
#include "runtime/project/project.h"
#include "widgets/mask/draw.h"
#include "widgets/mask/ticks.h"

#define PUL_MAX_TRACES 16
#define PUL_MIN_PERIOD_US G_TIME_SPAN_SECOND
#define PUL_MAX_PERIOD_US (3660 * G_TIME_SPAN_DAY)
#define PUL_MAX_PLOT_INTERVALS 200000
#define PUL_MAX_PLOT_ROWS 100000
#define PUL_N_CURSORS 2

typedef enum
{
  PUL_PLOT_CHART,
  PUL_PLOT_XY,
  PUL_PLOT_TABLE
} PulPlotView;

typedef struct
{
  gint64 from;
  gint64 to;
} PulPeriod;

/* Where nothing is known, a sample has the status 0 and no value, like any bad one. */
typedef struct
{
  gboolean known; /* they have been read */
  PulSample at[PUL_N_CURSORS];
  PulSample min; /* these three are uncertain unless all of the time was good */
  PulSample mean;
  PulSample max;
} PulFigures;

typedef struct
{
  PulXY place; /* NaN: the course breaks here */
  gboolean uncertain;
} PulDot;

/* Texts are interned, and never NULL. */
typedef struct
{
  const char *name;
  gboolean is_pattern;
  const char *anchor; /* of a pattern: a variable or a time; "" is the start of the period */
  gint64 offset_us;   /* it shows what was this much earlier */
  int bit;            /* -1: the whole value */
  int aggregate;      /* its index; -1: the samples */
  gint64 interval_us; /* 0: as suits the period */
  gboolean digital;   /* it has a lane, as a bit has anyway */
  gboolean own_axis;
  PulRange range; /* an end that is NaN fits what is in sight */
  gboolean is_x;
  gboolean hidden;
  PulColor color;

  const PulVariable *variable; /* NULL if the application has no such number */
  gint64 anchor_time;          /* PUL_NEVER while it is not known */
  GArray *draft;               /* of PulSample: the pattern as it is being edited; or NULL */
  gboolean draft_changed;
  int chosen_point; /* of the draft; -1 for none */
  GArray *log;      /* of PulSample: what a variable that is not archived has done since it came */
  PulSample present;

  /* Changes whenever what has been read stops being true. */
  guint serial;
  PulTrend *columns;
  PulPeriod read;    /* the columns within it are no stand-ins */
  gint64 settled_to; /* later ones may still change */
  PulFigures figures;
  GArray *dots; /* of PulDot, for the XY view; or NULL */
  gboolean dots_are_joined;
} PulTrace;

/* Oldest first. */
typedef struct
{
  GArray *times; /* of gint64 */
  GArray *cells; /* of PulSample, one for each listed trace in each row */
  guint width;
  gboolean is_cut; /* later rows are left out */
} PulPlotRows;

typedef struct
{
  const char *title; /* these five are interned, and never NULL */
  const char *header;
  const char *footer;
  const char *from_text; /* the period as it was written, until it is moved */
  const char *to_text;
  char *comments; /* those of its file, as XML; or NULL */
  PulPlotView view;
  gint64 row_interval_us; /* of the table; 0: a row for each sample */
  GPtrArray *traces;

  PulProject *project;
  const char *language; /* its interned code; NULL for the primary one */
  gint64 now;
  PulPeriod period;
  gboolean live;                 /* the period ends now, and moves on */
  gint64 cursors[PUL_N_CURSORS]; /* PUL_NEVER: not set */
  PulTrace *selected;
  guint width; /* in columns */
  PulPlotRows rows;
} PulPlot;

/* The last hour, with no traces. */
PulPlot *pul_plot_new (const PulProject *project, gint64 now);
/* Without what has been read. */
PulPlot *pul_plot_copy (const PulPlot *self);
void pul_plot_free (PulPlot *self);
/* Finds its variables again, by their names. */
void pul_plot_set_project (PulPlot *self, const PulProject *project);
void pul_plot_rows_clear (PulPlotRows *self);

static inline PulTrace *
pul_plot_get (const PulPlot *self, guint index)
{
  return self->traces->pdata[index];
}

static inline const PulLanguage *
pul_plot_get_language (const PulPlot *self)
{
  return pul_languages_get (self->project->languages, self->language);
}

/* Its title, header or footer, as it is shown. */
static inline const char *
pul_plot_translate (const PulPlot *self, const char *text)
{
  return pul_translate (pul_plot_get_language (self), PUL_TEXTS_TREND, text);
}

/* A plain trace, of a variable that need not exist. */
PulTrace *pul_plot_append (PulPlot *self, const char *name, GError **error);
/* Of a variable that must be a number. One that is there already is shown, and returned. */
PulTrace *pul_plot_add (PulPlot *self, const char *name, GError **error);
/* As many of @names as it can; the first failure is reported. */
gboolean pul_plot_add_all (PulPlot *self, const char *const *names, GError **error);
/* The same trace as it was @offset_us earlier, or with 0 its variable's pattern. */
PulTrace *pul_plot_lay_over (PulPlot *self, const PulTrace *model, gint64 offset_us,
                             GError **error);
void pul_plot_remove (PulPlot *self, PulTrace *trace);

/* Must follow a change to what the trace reads. */
void pul_trace_forget (PulTrace *self);
/* Its columns stand in until they have been read again. */
void pul_trace_outdate (PulTrace *self);
/* NULL if the variable has no such history. */
const PulArchiving *pul_trace_get_entry (const PulTrace *self);
/* How much later than its own time a sample is shown. */
gint64 pul_trace_get_shift (const PulTrace *self);
gboolean pul_trace_has_lane (const PulTrace *self);
/* "" if it has none. Interned. */
const char *pul_trace_get_unit (const PulTrace *self);
/* @anchor is interned. A variable's time is known once it has been followed. */
gboolean pul_plot_set_anchor (PulPlot *self, PulTrace *trace, const char *anchor, GError **error);
void pul_trace_move_anchor (PulTrace *self, gint64 time);

/* 0 if it is no aggregate. */
gint64 pul_plot_get_interval (const PulPlot *self, const PulTrace *trace);
gboolean pul_plot_allows_interval (const PulPlot *self, gint64 interval_us);
/* Whether it is not hidden, and there is anything to read for it. */
gboolean pul_plot_shows (const PulPlot *self, const PulTrace *trace);
/* Whether it has a column in the table. */
gboolean pul_plot_lists (const PulPlot *self, const PulTrace *trace);
/* The one along the bottom of the XY view; or NULL. */
PulTrace *pul_plot_get_x (const PulPlot *self);

/* period.c */

static inline gint64
pul_period_get_length (PulPeriod period)
{
  return period.to - period.from;
}

void pul_plot_set_now (PulPlot *self, gint64 now);
void pul_plot_go_live (PulPlot *self, gint64 length_us);
/* Kept within the limits. */
void pul_plot_set_period (PulPlot *self, PulPeriod period);
/* Each is a time, a length, or "". With no time at all it is live; an empty end keeps the length.
 */
gboolean pul_plot_type_period (PulPlot *self, const char *from, const char *to, GError **error);
/* Also yyyymmddhhnnss, and a time of day. */
gboolean pul_plot_parse_time (const PulPlot *self, const char *text, gint64 *time, GError **error);
/* Both stop at the present and follow it, unless a pattern reaches beyond. */
void pul_plot_pan (PulPlot *self, gint64 by_us);
/* The time at @share of the period stays in its place. */
void pul_plot_zoom (PulPlot *self, double factor, double share);
/* Between the cursors if both are set; otherwise the period. */
PulPeriod pul_plot_get_measured (const PulPlot *self);

/* Columns lie on multiples of their length, so that panning leaves them as they are. */
gint64 pul_plot_get_step (const PulPlot *self);
/* What the columns in sight cover: a little more than the period. */
PulPeriod pul_plot_get_sight (const PulPlot *self);
/* `width` of them; NULL if the trace has none for the present sight. */
const PulColumn *pul_plot_get_columns (const PulPlot *self, const PulTrace *trace);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulPlot, pul_plot_free)
