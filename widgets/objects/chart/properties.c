#include "widgets/objects/chart/chart.h"
#include "widgets/objects/description.h"

#define CHOICES(...)                                                                               \
  .choices = (const char *const[]) { __VA_ARGS__, NULL }
#define LABELS(...)                                                                                \
  .choice_labels = (const char *const[]) { __VA_ARGS__ }
#define MAX_SECONDS (3660.0 * 86400)

static const PulProperty source_properties[] = {
  { "variable", N_ ("Variable"), N_ ("The value to show."), PUL_TYPE_VARIABLE,
    offsetof (PulCurve, binding), .flags = PUL_PROPERTY_NUMERIC },
  { "label", N_ ("Label"), N_ ("Its name in the legend. Empty: the variable's description."),
    PUL_TYPE_TEXT, offsetof (PulCurve, label) },
  { "format", N_ ("Format"), N_ ("How its values are written. Empty: as the variable's."),
    PUL_TYPE_FORMAT, offsetof (PulCurve, format) },
  { "type", N_ ("Source"), N_ ("The value itself, its earlier course, or its imported pattern."),
    PUL_TYPE_CHOICE, offsetof (PulCurve, type), "current",
    CHOICES ("current", "archive", "pattern"),
    LABELS (N_ ("Current"), N_ ("Earlier course"), N_ ("Pattern")),
    .flags = PUL_PROPERTY_DECISIVE },
  { "archive", N_ ("Archiving entry"), N_ ("1, 2 or a type such as Y. Empty: the first."),
    PUL_TYPE_TEXT, offsetof (PulCurve, archive) },
  { "offset", N_ ("Earlier by"), N_ ("How far back an earlier course lies."), PUL_TYPE_DURATION,
    offsetof (PulCurve, offset_us), "1d", 0, MAX_SECONDS, .flags = PUL_PROPERTY_DECISIVE },
  { "anchor", N_ ("Anchor"), N_ ("A variable with the pattern's start, in seconds since 1970."),
    PUL_TYPE_VARIABLE, offsetof (PulCurve, anchor), .flags = PUL_PROPERTY_NUMERIC },
  { "control", N_ ("Anchor written"),
    N_ ("Receives the new start when the operator moves the pattern."), PUL_TYPE_VARIABLE,
    offsetof (PulCurve, control), .flags = PUL_PROPERTY_NUMERIC | PUL_PROPERTY_WRITTEN },
  { "preconvert", N_ ("Preconversion"), N_ ("What is done to the value before it is drawn."),
    PUL_TYPE_CHOICE, offsetof (PulCurve, preconversion.kind), "none",
    CHOICES ("none", "int", "log10", "sqrt", "percent", "bit", "bitv", "avg", "acc", "trend"),
    LABELS (N_ ("None"), N_ ("Whole part"), N_ ("Logarithm"), N_ ("Square root"),
            N_ ("Percent of the range"), N_ ("One bit"), N_ ("One bit, as its number"),
            N_ ("Moving average, gaps as 0"), N_ ("Moving average"), N_ ("Change over the period")),
    .flags = PUL_PROPERTY_DECISIVE },
  { "bit", N_ ("Bit"), N_ ("The bit to draw; the lowest is 0."), PUL_TYPE_INTEGER,
    offsetof (PulCurve, preconversion.bit), "0", 0, 63, .flags = PUL_PROPERTY_DECISIVE },
  { "period", N_ ("Period"), N_ ("The time that an average or a change is taken over."),
    PUL_TYPE_DURATION, offsetof (PulCurve, preconversion.period_us), "1m", 1, 31 * 86400,
    .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static const PulProperty line_properties[] = {
  { "kind", N_ ("Drawn as"), N_ ("A line between samples, steps, or a row of bars."),
    PUL_TYPE_CHOICE, offsetof (PulCurve, kind), "linear", CHOICES ("linear", "digital", "bar"),
    LABELS (N_ ("A line"), N_ ("Steps"), N_ ("Bars")) },
  { "active", N_ ("Shown at first"), N_ ("The operator shows and hides it in the legend."),
    PUL_TYPE_BOOLEAN, offsetof (PulCurve, active), "true" },
  { "color", N_ ("Colour"), N_ ("Empty: the next of a set that is easy to tell apart."),
    PUL_TYPE_COLOR, offsetof (PulCurve, color) },
  { "from", N_ ("From"),
    N_ ("The value at the bottom. Empty: from the variable's range, or to fit."), PUL_TYPE_NUMBER,
    offsetof (PulCurve, from) },
  { "to", N_ ("To"), N_ ("The value at the top. Empty: from the variable's range, or to fit."),
    PUL_TYPE_NUMBER, offsetof (PulCurve, to) },
  { "line-width", N_ ("Line width"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulCurve, line_width), "1.5", 0.5, 10 },
  { "line-style", N_ ("Line style"), N_ ("Whether the line is whole or broken."), PUL_TYPE_CHOICE,
    offsetof (PulCurve, line_style), "solid", CHOICES ("solid", "dashed", "dotted", "dash-dot"),
    LABELS (N_ ("Solid"), N_ ("Dashed"), N_ ("Dotted"), N_ ("Dashes and dots")) },
  { "marker", N_ ("Marker"), N_ ("Drawn at the samples."), PUL_TYPE_CHOICE,
    offsetof (PulCurve, marker), "none", CHOICES ("none", "dot", "square", "triangle", "cross"),
    LABELS (N_ ("None"), N_ ("Dot"), N_ ("Square"), N_ ("Triangle"), N_ ("Cross")) },
  { "bar-period", N_ ("Time of a bar"),
    N_ ("How much time each bar stands for. 0: to suit the zoom."), PUL_TYPE_DURATION,
    offsetof (PulCurve, bar_us), "0", 0, MAX_SECONDS },
  { "limit-lines", N_ ("Limit lines"), N_ ("Draws a line at each limit."), PUL_TYPE_BOOLEAN,
    offsetof (PulCurve, limit_lines), "false" },
  { 0 },
};

const PulElementClass pul_curve_class = {
  .name = "curve",
  .label = N_ ("Curve"),
  .size = sizeof (PulCurve),
  .groups = (const PulPropertyGroup[]){ { N_ ("Curve"), source_properties, 0 },
                                        { N_ ("Look"), line_properties, 0 },
                                        PUL_LIMITS_GROUP (PulCurve, limits),
                                        { 0 } },
};

static const PulProperty time_properties[] = {
  { "horizon", N_ ("Horizon"), N_ ("How much time it shows, such as 10m or 8h."), PUL_TYPE_DURATION,
    offsetof (PulChart, horizon_us), "10m", 1, MAX_SECONDS },
  { "ahead", N_ ("Future"), N_ ("The percentage of the horizon that lies ahead, for patterns."),
    PUL_TYPE_NUMBER, offsetof (PulChart, ahead), "0", 0, 90 },
  { "time-step", N_ ("Step"), N_ ("The distance between numbers. 0: a round one that fits."),
    PUL_TYPE_DURATION, offsetof (PulChart, time_step_us), "0", 0, MAX_SECONDS },
  { "time-divisions", N_ ("Divisions"), N_ ("How many parts small ticks divide a step into."),
    PUL_TYPE_INTEGER, offsetof (PulChart, time_parts), "1", 1, 20 },
  { 0 },
};

static const PulProperty value_properties[] = {
  { "from", N_ ("From"), N_ ("The value at the bottom, for curves that give none."),
    PUL_TYPE_NUMBER, offsetof (PulChart, from) },
  { "to", N_ ("To"), N_ ("The value at the top, for curves that give none."), PUL_TYPE_NUMBER,
    offsetof (PulChart, to) },
  { "value-step", N_ ("Step"), N_ ("The distance between numbers. 0: a round one that fits."),
    PUL_TYPE_NUMBER, offsetof (PulChart, value_step), "0", 0, 1e300 },
  { "value-divisions", N_ ("Divisions"), N_ ("How many parts small ticks divide a step into."),
    PUL_TYPE_INTEGER, offsetof (PulChart, value_parts), "1", 1, 20 },
  { "axis-width", N_ ("Room for numbers"), N_ ("In pixels."), PUL_TYPE_NUMBER,
    offsetof (PulChart, axis_width), "44", 16, 400 },
  { 0 },
};

#define AXES                                                                                       \
  CHOICES ("none", "time", "value", "both"),                                                       \
      LABELS (N_ ("None"), N_ ("Of time"), N_ ("Of values"), N_ ("Both"))

static const PulProperty look_properties[] = {
  { "title", N_ ("Title"), N_ ("May hold columns of the first curve's variable, as {Description}."),
    PUL_TYPE_TEXT, offsetof (PulChart, title) },
  { "legend", N_ ("Legend"), N_ ("Names each curve, with its present value."), PUL_TYPE_BOOLEAN,
    offsetof (PulChart, legend), "true" },
  { "legend-format", N_ ("Legend format"),
    N_ ("With columns of the variable base in braces, and {-}, {Label}, {Value} and {Range}."),
    PUL_TYPE_TEXT, offsetof (PulChart, legend_format) },
  { "directions", N_ ("Directions"),
    N_ ("Where time runs and where values rise, as points of the compass."), PUL_TYPE_CHOICE,
    offsetof (PulChart, directions), "EN", CHOICES ("EN", "ES", "WN", "WS", "NE", "NW", "SE", "SW"),
    LABELS (N_ ("Time right, values up"), N_ ("Time right, values down"),
            N_ ("Time left, values up"), N_ ("Time left, values down"),
            N_ ("Time up, values right"), N_ ("Time up, values left"),
            N_ ("Time down, values right"), N_ ("Time down, values left")) },
  { "axes", N_ ("Numbered axes"), N_ ("Which axes have ticks and numbers."), PUL_TYPE_CHOICE,
    offsetof (PulChart, axes), "both", AXES },
  { "grid", N_ ("Grid"), N_ ("Which axes have lines through the plot."), PUL_TYPE_CHOICE,
    offsetof (PulChart, grid), "both", AXES },
  { "font", N_ ("Font"), N_ ("A font family. Empty: the standard one."), PUL_TYPE_TEXT,
    offsetof (PulChart, captions.style.font) },
  { "font-size", N_ ("Size"), N_ ("In pixels. Text that does not fit is drawn smaller."),
    PUL_TYPE_NUMBER, offsetof (PulChart, captions.style.size), "12", 4, 100 },
  { "background", N_ ("Background"), N_ ("The colour behind everything."), PUL_TYPE_COLOR,
    offsetof (PulChart, background), "#f1f2f3" },
  { "plot-color", N_ ("Plot colour"), N_ ("Empty: to suit the background."), PUL_TYPE_COLOR,
    offsetof (PulChart, plot_color) },
  { "grid-color", N_ ("Grid colour"), N_ ("Empty: to suit the background."), PUL_TYPE_COLOR,
    offsetof (PulChart, grid_color) },
  { "axis-color", N_ ("Axis colour"), N_ ("Empty: to suit the background."), PUL_TYPE_COLOR,
    offsetof (PulChart, axis_color) },
  { "title-color", N_ ("Title colour"), N_ ("Empty: to suit the background."), PUL_TYPE_COLOR,
    offsetof (PulChart, title_color) },
  { "title-background", N_ ("Title background"), N_ ("Empty: to suit the background."),
    PUL_TYPE_COLOR, offsetof (PulChart, title_background) },
  { 0 },
};

#define MODES                                                                                      \
  CHOICES ("never", "request", "always"), LABELS (N_ ("Never"), N_ ("On request"), N_ ("Always"))

static const PulProperty operation_properties[] = {
  { "operable", N_ ("Operable"), N_ ("Lets the operator scroll, zoom and read it."),
    PUL_TYPE_BOOLEAN, offsetof (PulChart, operable), "true" },
  { "toolbar", N_ ("Toolbar"), N_ ("When it shows."), PUL_TYPE_CHOICE, offsetof (PulChart, toolbar),
    "request", MODES },
  { "cursor", N_ ("Cursor"), N_ ("When it shows."), PUL_TYPE_CHOICE, offsetof (PulChart, cursor),
    "request", MODES },
  { "cursor-shape", N_ ("Cursor shape"), N_ ("A cross also points at a value."), PUL_TYPE_CHOICE,
    offsetof (PulChart, cursor_shape), "cross", CHOICES ("cross", "line", "small-cross"),
    LABELS (N_ ("Cross"), N_ ("A line"), N_ ("Small cross")) },
  { "read-out", N_ ("Read-out"), N_ ("What is written beside the cursor."), PUL_TYPE_CHOICE,
    offsetof (PulChart, read_out), "both", CHOICES ("none", "time", "value", "both"),
    LABELS (N_ ("None"), N_ ("Date and time"), N_ ("The values"), N_ ("Both")) },
  { "group", N_ ("Group number"), N_ ("Charts of one number scroll and zoom together. 0: alone."),
    PUL_TYPE_INTEGER, offsetof (PulChart, group), "0", 0, 1000000 },
  { "redefinable", N_ ("Operator chooses variables"),
    N_ ("Lets the operator put another variable on a curve."), PUL_TYPE_BOOLEAN,
    offsetof (PulChart, redefinable), "false" },
  { "return-after", N_ ("Returns after"),
    N_ ("How long it is left alone before it shows the present again. 0: never."),
    PUL_TYPE_DURATION, offsetof (PulChart, return_us), "0", 0, 86400 },
  { 0 },
};

const PulPropertyGroup pul_chart_groups[] = {
  PUL_OBJECT_GROUPS,
  { N_ ("Time axis"), time_properties, 0 },
  { N_ ("Value axis"), value_properties, 0 },
  { N_ ("Look"), look_properties, 0 },
  { N_ ("Operation"), operation_properties, 0 },
  { 0 },
};

static void
check_curve (const PulCurve *self, PulLocation at, PulProblems *problems)
{
  gboolean is_pattern = self->type == PUL_CURVE_PATTERN;

  if (self->from == self->to)
    pul_problems_error (problems, at, _ ("the two ends of a range must differ"));
  if (*self->archive && !pul_text_has_placeholder (self->archive)
      && (self->archive[1] || !strchr (is_pattern ? "Pp" : "12DMYHBdmyhb", *self->archive)))
    pul_problems_error (problems, at,
                        _ ("archive: expected 1, 2, D, M, Y, H or B, or P for a pattern"));
  if (!is_pattern && (pul_binding_is_set (&self->anchor) || pul_binding_is_set (&self->control)))
    pul_problems_error (problems, at, _ ("only a pattern has an anchor"));
  else if (pul_binding_is_set (&self->control) && !pul_binding_is_set (&self->anchor)
           && !self->element.unfilled)
    pul_problems_error (problems, at, _ ("a pattern that writes its anchor must also read one"));
  if (is_pattern && pul_preconversion_looks_back (&self->preconversion))
    pul_problems_error (problems, at, _ ("a pattern has no moving average or change"));
}

void
pul_chart_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulChart *self = (const PulChart *) object;

  if (self->from == self->to)
    pul_problems_error (problems, at, _ ("the two ends of a range must differ"));
  pul_description_check ("legend-format", self->legend_format, at, problems);
  for (guint i = 0; i < pul_chart_count (self); i++)
    check_curve (pul_chart_curve (self, i),
                 (PulLocation){ at.file, pul_chart_curve (self, i)->element.line }, problems);
}
