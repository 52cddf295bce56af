/* What the parts of the chart share. All that is drawn follows from the properties, the view and
 * the curves' trends; drawing never asks the clock or the archive. */
#pragma once

#include "widgets/mask/balloon.h"
#include "widgets/mask/captions.h"
#include "widgets/mask/limits.h"
#include "widgets/mask/ticks.h"
#include "widgets/objects/objects.h"

#define PUL_CHART_MIN_HORIZON_US G_TIME_SPAN_SECOND
#define PUL_CHART_MAX_HORIZON_US (3660 * G_TIME_SPAN_DAY)
#define PUL_CHART_BUTTON 44
#define PUL_CHART_PADDING 10

typedef struct PulChart PulChart;

typedef enum
{
  PUL_CURVE_LINEAR,
  PUL_CURVE_DIGITAL,
  PUL_CURVE_BAR
} PulCurveKind;

typedef enum
{
  PUL_CURVE_CURRENT,
  PUL_CURVE_ARCHIVE,
  PUL_CURVE_PATTERN
} PulCurveType;

typedef struct
{
  PulElement element;
  PulBinding binding;
  char *label;
  char *format;
  int kind; /* PulCurveKind */
  int type; /* PulCurveType */
  char *archive;
  gint64 offset_us;
  PulBinding anchor;
  PulBinding control;
  PulPreconversion preconversion;
  double from;
  double to;
  gboolean active;
  PulColor color;
  double line_width;
  int line_style;
  int marker;
  gint64 bar_us;
  gboolean limit_lines;
  PulLimits limits;

  PulChart *chart;
  const PulVariable *variable; /* the binding's, unless the operator has chosen another */
  PulSample present;
  gboolean shown;
  gint64 shift_us;      /* the axis's time less the curve's own */
  gboolean adrift;      /* a pattern whose anchor is not known */
  GArray *log;          /* of PulSample: the changes seen while the mask is open */
  PulTrend *trend;      /* in the curve's own time; NULL while there is nothing to show */
  GCancellable *asking; /* the archive, for the time before the log */
  gint64 asked_at;
  PulRange range; /* before the operator's zoom */
  int lane;       /* of a curve of one bit; otherwise -1 */
} PulCurve;

/* What the operator has done to a chart, and with it to its group. */
typedef struct
{
  gint64 horizon_us; /* 0: as designed */
  gint64 end;        /* PUL_NEVER while it follows the present */
  PulRange zoom;     /* the part of each curve's range that shows, in shares */
  gboolean has_cursor;
  gint64 cursor_time;
  double cursor_share;
  gboolean hides_archive;
  gint64 shift_us; /* of archive and pattern curves */
  gboolean steps_by_mark;
} PulChartView;

typedef enum
{
  PUL_CHART_NEVER,
  PUL_CHART_ON_REQUEST,
  PUL_CHART_ALWAYS
} PulChartMode;

enum
{
  PUL_CHART_TIME = 1 << 0,
  PUL_CHART_VALUE = 1 << 1
};

enum
{
  PUL_CURSOR_CROSS,
  PUL_CURSOR_LINE,
  PUL_CURSOR_SMALL_CROSS
};

typedef enum
{
  PUL_PROMPT_NONE,
  PUL_PROMPT_HORIZON,
  PUL_PROMPT_START,
  PUL_PROMPT_ARCHIVE,
  PUL_PROMPT_VARIABLE
} PulPromptKind;

typedef enum
{
  PUL_GRIP_NONE,
  PUL_GRIP_TAP, /* on the plot, and not moved yet */
  PUL_GRIP_PLOT,
  PUL_GRIP_CURSOR,
  PUL_GRIP_ELSEWHERE
} PulChartGrip;

/* A place on the plot: pixels from the oldest edge, and from the edge of the lowest values. */
typedef struct
{
  double along;
  double across;
} PulSpot;

struct PulChart
{
  PulObject parent;
  char *title;
  gboolean legend;
  char *legend_format;
  int directions;
  PulColor background;
  PulColor plot_color;
  PulColor grid_color;
  PulColor axis_color;
  PulColor title_color;
  PulColor title_background;
  PulCaptions captions;
  gint64 horizon_us;
  double ahead;
  gint64 time_step_us;
  int time_parts;
  double from;
  double to;
  double value_step;
  int value_parts;
  double axis_width;
  int grid; /* these two: PUL_CHART_TIME and PUL_CHART_VALUE */
  int axes;
  gboolean operable;
  int toolbar; /* these two: PulChartMode */
  int cursor;
  int cursor_shape;
  int read_out;
  int group;
  gboolean redefinable;
  gint64 return_us;

  PulChartView view;
  int selected; /* a curve, or -1 */
  gboolean linked;
  gboolean toolbar_open;
  guint toolbar_page;

  /* The columns: one for each pixel. */
  guint columns;
  gint64 step_us;
  gint64 start;
  int now_column; /* `columns` if the present lies beyond them */
  gint64 mark_step_us;
  GArray *marks; /* of gint64: the round times among them */
  guint lanes;

  gint64 now;
  gint64 opened_at; /* where a pattern without an anchor starts */
  gint64 touched_at;
  gint64 tick_due;
  gboolean in_doubt;
  gboolean reading;              /* the archive is taking its time */
  PulSubscription *subscription; /* to the variables that the operator chose */

  PulChartGrip grip;
  PulXY pressed_at;
  PulChartView view_at_press;
  gint64 clicked_at;
  PulXY hover; /* NaN unless the pointer is reading the plot */
  PulPromptKind prompt;
  GString *typed;
  char *complaint;
  PulBalloon balloon;
  gboolean balloon_stays;
  GHashTable *icons;
};

static inline guint
pul_chart_count (const PulChart *self)
{
  return self->parent.element.children->len;
}

static inline PulCurve *
pul_chart_curve (const PulChart *self, guint index)
{
  return self->parent.element.children->pdata[index];
}

static inline gboolean
pul_chart_is_live (const PulChart *self)
{
  return self->view.end == PUL_NEVER;
}

static inline gint64
pul_chart_get_horizon (const PulChart *self)
{
  return self->view.horizon_us ? self->view.horizon_us : self->horizon_us;
}

static inline gint64
pul_chart_get_end (const PulChart *self)
{
  return self->start + self->step_us * self->columns;
}

static inline GTimeZone *
pul_chart_get_zone (const PulChart *self)
{
  return pul_library_get_project (self->parent.scene->library)->zone;
}

/* properties.c */
extern const PulElementClass pul_curve_class;
extern const PulPropertyGroup pul_chart_groups[];
void pul_chart_check (const PulObject *object, PulLocation at, PulProblems *problems);

/* curve.c: where a curve's columns come from. */
void pul_curve_start (PulCurve *self, PulChart *chart);
void pul_curve_stop (PulCurve *self);
void pul_curve_redefine (PulCurve *self, const PulVariable *variable);
/* Takes in the present sample, and brings the trend onto the chart's columns. Returns whether more
 * changed than its newest end. */
gboolean pul_curve_follow (PulCurve *self);
/* For the designer, once the range is known. */
void pul_curve_make_example (PulCurve *self, guint index);
/* Reads all that the archive has afresh. */
void pul_curve_reread (PulCurve *self);
/* Whether the operator shifts it by writing its anchor, instead of only on the screen. */
gboolean pul_curve_moves_by_anchor (const PulCurve *self);
/* One for each of the chart's, or NULL if it is not drawn. */
const PulColumn *pul_curve_get_columns (const PulCurve *self);
/* NULL if it is not archived in the way that it asks for. */
const PulArchiving *pul_curve_get_entry (const PulCurve *self);
/* How many columns a linear curve takes to rise to a sample in @column. */
int pul_curve_get_ramp (const PulCurve *self, int column);

static inline gboolean
pul_curve_is_redefined (const PulCurve *self)
{
  return self->variable != self->binding.variable;
}

/* view.c: which times and values show. */
/* Brings everything up to the clock and the view. Returns whether all must be drawn again. */
gboolean pul_chart_follow (PulChart *self);
/* After the operator has changed the view: also for the charts that work with this one. */
void pul_chart_share_view (PulChart *self);
void pul_chart_reset_view (PulChart *self);
/* An end that reaches the present follows it. */
void pul_chart_set_end (PulChart *self, gint64 end);
/* Puts @time at @share of the way along the axis. */
void pul_chart_show_time (PulChart *self, gint64 horizon_us, gint64 time, double share);
/* The value at @fixed moves to @place; both are shares of the axis. */
void pul_chart_zoom_values (PulChart *self, double factor, double fixed, double place);
gboolean pul_chart_has_cursor (const PulChart *self);
int pul_chart_column_at (const PulChart *self, gint64 time);
/* The one that the pointer or the cursor reads, or -1. */
int pul_chart_get_read_column (const PulChart *self);
gboolean pul_chart_has_shifted_curves (const PulChart *self);
/* The one that dialogs are about: the selected if it is of @types, a set of bits, else the first.
 */
PulCurve *pul_chart_find_curve (const PulChart *self, guint types);
void pul_chart_shift_curves (PulChart *self, gint64 by_us);

/* scales.c */
/* Returns whether any curve's range changed. */
gboolean pul_chart_fit_ranges (PulChart *self);
PulRange pul_curve_get_shown_range (const PulCurve *self);
/* The curve whose scale stands on the first or second @side, or NULL. */
const PulCurve *pul_chart_get_axis_curve (const PulChart *self, int side);
gboolean pul_curve_shares_scale (const PulCurve *self, const PulCurve *other);
PulColor pul_curve_get_color (const PulCurve *self);

/* layout.c */
gboolean pul_chart_is_upright (const PulChart *self); /* time runs up or down */
PulBox pul_chart_get_title_box (const PulChart *self);
PulBox pul_chart_get_toolbar_box (const PulChart *self);
PulBox pul_chart_get_plot (const PulChart *self);
PulBox pul_chart_get_legend_box (const PulChart *self, guint index);
/* The corner that opens the toolbar. */
PulBox pul_chart_get_handle (const PulChart *self);
/* From spots to the object's space. */
cairo_matrix_t pul_chart_get_matrix (const PulChart *self);
PulSpot pul_chart_get_size (const PulChart *self);
PulXY pul_chart_to_point (const PulChart *self, PulSpot spot);
PulSpot pul_chart_to_spot (const PulChart *self, PulXY point);
double pul_chart_time_to_along (const PulChart *self, gint64 time);
gint64 pul_chart_along_to_time (const PulChart *self, double along);
/* The stretch across the plot that belongs to a lane, or with -1 to the other curves. */
PulRange pul_chart_get_band (const PulChart *self, int lane);

/* words.c: what the chart says. */
char *pul_curve_get_label (const PulCurve *self);
/* Its value in @column, with the unit; @good says whether it may look so. */
char *pul_curve_describe_column (const PulCurve *self, int column, gboolean *good);
char *pul_curve_describe_present (const PulCurve *self, gboolean *good);
/* Fills in a legend's @format. */
char *pul_curve_describe (const PulCurve *self, const char *format);
/* Empty for a chart that shows the present as designed. */
char *pul_chart_describe_view (const PulChart *self);
char *pul_chart_describe_curves (const PulChart *self);
char *pul_chart_get_text (const PulObject *object);

/* draw.c, draw-curves.c and legend.c */
void pul_chart_draw (PulObject *object, cairo_t *cr);
PulBox pul_chart_get_banner (PulChart *self);
void pul_chart_draw_curves (PulChart *self, cairo_t *cr);
void pul_curve_set_line (const PulCurve *self, cairo_t *cr);
/* The part of the time axis, in pixels, that a new sample can alter. */
PulRange pul_curve_get_fresh_stretch (const PulCurve *self);
void pul_chart_draw_legend (PulChart *self, cairo_t *cr);
void pul_chart_draw_cursor (PulChart *self, cairo_t *cr);

/* commands.c */
typedef struct
{
  const char *label;
  const char *keys; /* blank-separated; the first is shown */
  const char *icon; /* an SVG path on 24 by 24, or NULL to stay off the toolbar */
  void (*run) (PulChart *self, int amount);
  int amount;
  gboolean (*applies) (const PulChart *self); /* NULL: always */
  gboolean (*is_on) (const PulChart *self);
} PulChartCommand;

/* Ends with one that has no label. */
extern const PulChartCommand pul_chart_commands[];
void pul_chart_run (PulChart *self, const PulChartCommand *command);

static inline gboolean
pul_chart_can_run (const PulChart *self, const PulChartCommand *command)
{
  return !command->applies || command->applies (self);
}

/* toolbar.c */
gboolean pul_chart_has_toolbar (const PulChart *self);
const PulChartCommand *pul_chart_pick_button (const PulChart *self, PulXY point);
void pul_chart_draw_toolbar (PulChart *self, cairo_t *cr);
char *pul_chart_describe_command (const PulChartCommand *command);

/* prompt.c: a line in which the operator types. */
void pul_chart_open_prompt (PulChart *self, int kind);
gboolean pul_chart_prompt_key (PulChart *self, const char *name);
void pul_chart_prompt_type (PulChart *self, const char *text);
void pul_chart_draw_prompt (PulChart *self, cairo_t *cr);

/* input.c */
gboolean pul_chart_input (PulObject *object, const PulInput *input);
void pul_chart_hover (PulObject *object, PulXY point);
/* Until the next key or press. */
void pul_chart_tell (PulChart *self, const char *text);

/* chart.c */
/* Follows the clock, and invalidates what that may have changed. */
void pul_chart_refresh (PulChart *self);
/* Has the chart hear of a variable that none of its properties names. */
void pul_chart_watch (PulChart *self, const PulVariable *variable);
