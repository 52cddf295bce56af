#include "runtime/base/date-style.h"
#include "runtime/base/format.h"
#include "runtime/base/moment.h"
#include "runtime/base/time-pattern.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/objects.h"

typedef struct
{
  PulObject parent;
  PulDateStyle date;
  char *format;
  PulColor background;
  PulTextStyle style;

  PulLabel label;
  char *shown;
  PulTimer *timer;
} PulDateTime;

static const char *const parts[] = { "both", "date", "time", NULL };
static const char *const part_labels[] = { N_ ("Date and time"), N_ ("Date only"),
                                           N_ ("Time only") };
static const char *const orders[] = { "european", "american", "asian", "military", "system", NULL };
static const char *const order_labels[] = { N_ ("Day, month, year"), N_ ("Month, day, year"),
                                            N_ ("Year, month, day"), N_ ("Military"),
                                            N_ ("As the system") };
static const char *const separators[] = { "none", "dash", "slash", "dot", NULL };
static const char *const separator_labels[] = { N_ ("Blank"), N_ ("Dash"), N_ ("Slash"),
                                                N_ ("Dot") };

static const PulProperty properties[] = {
  { "show", N_ ("Shows"), N_ ("The date, the time of day, or both."), PUL_TYPE_CHOICE,
    offsetof (PulDateTime, date.parts), "both", .choices = parts, .choice_labels = part_labels },
  { "order", N_ ("Order"), N_ ("The order of day, month and year."), PUL_TYPE_CHOICE,
    offsetof (PulDateTime, date.order), "european", .choices = orders,
    .choice_labels = order_labels },
  { "separator", N_ ("Separator"), N_ ("What stands between day, month and year."), PUL_TYPE_CHOICE,
    offsetof (PulDateTime, date.separator), "none", .choices = separators,
    .choice_labels = separator_labels },
  { "month-name", N_ ("Month in words"), N_ ("March instead of 3."), PUL_TYPE_BOOLEAN,
    offsetof (PulDateTime, date.month_name), "true" },
  { "short-month", N_ ("Short month"), N_ ("Mar instead of March."), PUL_TYPE_BOOLEAN,
    offsetof (PulDateTime, date.short_month), "false" },
  { "upper-case", N_ ("Capitals"), N_ ("MARCH instead of March."), PUL_TYPE_BOOLEAN,
    offsetof (PulDateTime, date.upper_case), "false" },
  { "short-year", N_ ("Short year"), N_ ("26 instead of 2026."), PUL_TYPE_BOOLEAN,
    offsetof (PulDateTime, date.short_year), "false" },
  { "zero-fill", N_ ("Leading zeros"), N_ ("03 instead of 3, in day and month."), PUL_TYPE_BOOLEAN,
    offsetof (PulDateTime, date.zero_fill), "false" },
  { "seconds", N_ ("Seconds"), N_ ("12:45:30 instead of 12:45."), PUL_TYPE_BOOLEAN,
    offsetof (PulDateTime, date.seconds), "true" },
  { "format", N_ ("Format"),
    N_ ("A date format such as y-m-d h:nD, in place of the choices above."), PUL_TYPE_FORMAT,
    offsetof (PulDateTime, format) },
  { "background", N_ ("Background"), N_ ("The colour behind the text."), PUL_TYPE_COLOR,
    offsetof (PulDateTime, background), "none" },
  { 0 },
};

static void
date_time_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const char *format = ((const PulDateTime *) object)->format;
  PulTimePattern pattern;

  if (*format && !(pul_time_pattern_parse (format, &pattern) && pattern.is_date))
    pul_problems_error (problems, at, _ ("expected a date format such as y-m-dD, found “%s”"),
                        format);
}

static char *
date_time_get_text (const PulObject *object)
{
  const PulDateTime *self = (const PulDateTime *) object;
  GTimeZone *zone = pul_library_get_project (object->scene->library)->zone;
  gint64 now = pul_clock_wall (object->scene->clock);
  g_autofree char *month = pul_time_format (now, zone, "%m");
  PulDateStyle date = self->date;

  date.month = pul_language_name_month (pul_object_get_language (object),
                                        CLAMP (g_ascii_strtoll (month, NULL, 10), 1, 12) - 1
                                            + (pul_date_style_shortens_month (&date) ? 12 : 0));

  return *self->format ? pul_format_value_in (
             self->format, &(PulValue){ PUL_KIND_INT, .i = now / G_USEC_PER_SEC }, zone)
                       : pul_date_style_write (&date, now, zone);
}

static void
wake (gpointer object)
{
  pul_object_wake (object);
}

static void
date_time_start (PulObject *object)
{
  PulDateTime *self = (PulDateTime *) object;
  self->timer = pul_timer_new (object->scene->clock, NULL, wake, self);
  self->shown = date_time_get_text (object);
}

static void
date_time_stop (PulObject *object)
{
  PulDateTime *self = (PulDateTime *) object;
  g_clear_pointer (&self->timer, pul_timer_free);
  g_clear_pointer (&self->shown, g_free);
  pul_label_clear (&self->label);
}

/* The scene's beat is monotonic; a clock must turn with the wall's second. */
static gint64
date_time_tick (PulObject *object)
{
  PulDateTime *self = (PulDateTime *) object;
  gboolean seconds = *self->format ? TRUE : self->date.seconds && self->date.parts != PUL_SHOW_DATE;
  g_autofree char *before = self->shown;

  self->shown = date_time_get_text (object);
  if (strcmp (before, self->shown) != 0)
    pul_object_invalidate (object);
  pul_timer_set (self->timer,
                 pul_clock_next_multiple (object->scene->clock,
                                          seconds ? G_TIME_SPAN_SECOND : G_TIME_SPAN_MINUTE));
  return 0;
}

static void
date_time_follow_language (PulObject *object)
{
  date_time_tick (object);
}

static void
date_time_draw (PulObject *object, cairo_t *cr)
{
  PulDateTime *self = (PulDateTime *) object;
  double padding = self->background & 0xFF ? 8 : 0;

  pul_draw_box (cr, object->box, 4, self->background, PUL_COLOR_NONE, 0);
  pul_label_set_with_suffix (&self->label, &self->style, self->shown, "");
  pul_label_draw (&self->label, cr, &self->style, self->style.color,
                  pul_box_inset (object->box, padding, padding));
}

static void
date_time_draw_sample (PulObject *object, cairo_t *cr)
{
  static const PulTextStyle style = { NULL, 64, TRUE, 0, PUL_ALIGN_CENTER, PUL_ALIGN_CENTER };
  g_auto (PulLabel) label = { 0 };
  PulBox box = object->box;

  pul_label_set (&label, &style, "12:45");
  pul_label_draw (
      &label, cr, &style, PUL_COLOR_INK,
      (PulBox){ box.x, box.y + box.height / 2 - box.width / 6, box.width, box.width / 3 });
}

const PulObjectClass pul_date_time_class = {
  .element.name = "date-time",
  .element.label = N_ ("Date and time"),
  .element.help = N_ ("Shows the date and the time in the application's zone."),
  .element.size = sizeof (PulDateTime),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Contents"), properties, 0 },
                                                PUL_TEXT_STYLE_GROUP (PulDateTime, style),
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "240", NULL },
  .check = date_time_check,
  .start = date_time_start,
  .stop = date_time_stop,
  .tick = date_time_tick,
  .follow_language = date_time_follow_language,
  .draw = date_time_draw,
  .draw_sample = date_time_draw_sample,
  .get_text = date_time_get_text,
};
