#include "runtime/base/format.h"
#include "runtime/base/moment.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/chart/chart.h"
#include "widgets/objects/description.h"

#include <math.h>

#define NOTHING "–"
/* A column that spans more of the scale than this is read out by both its extremes. */
#define VISIBLE_SPREAD 0.04

/* To two units at most, as 2h30m. */
static char *
write_duration (gint64 duration_us)
{
  gint64 unit = duration_us >= G_TIME_SPAN_DAY * 10      ? G_TIME_SPAN_HOUR
                : duration_us >= G_TIME_SPAN_HOUR        ? G_TIME_SPAN_MINUTE
                : duration_us >= 10 * G_TIME_SPAN_SECOND ? G_TIME_SPAN_SECOND
                                                         : 100 * G_TIME_SPAN_MILLISECOND;
  return pul_duration_to_string (pul_floor_to (duration_us + unit / 2, unit));
}

/* What tells the curve from the plain variable. */
static char *
describe_preconversion (const PulCurve *self)
{
  g_autofree char *period = write_duration (self->preconversion.period_us);

  switch (self->preconversion.kind)
    {
    case PUL_PRECONVERT_LOG10:
      return g_strdup ("log");
    case PUL_PRECONVERT_SQRT:
      return g_strdup ("√");
    case PUL_PRECONVERT_BIT:
    case PUL_PRECONVERT_BITV:
      return g_strdup_printf (pul_object_say (&self->chart->parent, N_ ("bit %d")),
                              self->preconversion.bit);
    case PUL_PRECONVERT_AVG:
    case PUL_PRECONVERT_ACC:
      return g_strdup_printf (pul_object_say (&self->chart->parent, N_ ("mean of %s")), period);
    case PUL_PRECONVERT_TREND:
      return g_strdup_printf (pul_object_say (&self->chart->parent, N_ ("change in %s")), period);
    default:
      return NULL;
    }
}

char *
pul_curve_get_label (const PulCurve *self)
{
  const PulVariable *variable = self->variable;
  gboolean is_own = *self->label && !pul_curve_is_redefined (self);
  const char *name =
      is_own     ? self->label
      : variable ? pul_variable_get_label (variable, pul_object_get_language (&self->chart->parent))
      : pul_curve_is_redefined (self) ? NULL
                                      : self->binding.operand.name;
  g_autofree char *preconversion = is_own ? NULL : describe_preconversion (self);
  GString *text =
      g_string_new (name ? name : pul_object_say (&self->chart->parent, N_ ("No variable")));

  if (preconversion)
    g_string_append_printf (text, ", %s", preconversion);
  if (self->type == PUL_CURVE_PATTERN && !is_own)
    g_string_append_printf (text, ", %s", pul_object_say (&self->chart->parent, N_ ("pattern")));
  if (self->type == PUL_CURVE_ARCHIVE)
    {
      g_autofree char *shift = write_duration (ABS (self->shift_us));
      g_string_append_printf (text, " (%s%s)", self->shift_us < 0 ? "+" : "−", shift);
    }
  if (variable && !pul_curve_get_entry (self)
      && (self->type != PUL_CURVE_CURRENT || (*self->archive && !pul_curve_is_redefined (self))))
    g_string_append_printf (text, " (%s)",
                            pul_object_say (&self->chart->parent, N_ ("not archived")));
  return g_string_free (text, FALSE);
}

static gboolean
keeps_unit (const PulCurve *self)
{
  return self->preconversion.kind <= PUL_PRECONVERT_INT
         || pul_preconversion_looks_back (&self->preconversion);
}

static const char *
get_unit (const PulCurve *self)
{
  return self->preconversion.kind == PUL_PRECONVERT_PERCENT ? "%"
         : self->variable && keeps_unit (self)              ? pul_variable_get_unit (
                            self->variable, pul_object_get_language (&self->chart->parent))
                                               : "";
}

static const char *
get_format (const PulCurve *self)
{
  if (*self->format && !pul_curve_is_redefined (self))
    return self->format;
  if (pul_preconversion_takes_bit (&self->preconversion))
    return "%d";
  if (self->variable && keeps_unit (self)
      && (*self->variable->format || self->preconversion.kind <= PUL_PRECONVERT_INT))
    return pul_variable_get_format (self->variable, pul_object_get_language (&self->chart->parent));
  return self->preconversion.kind == PUL_PRECONVERT_PERCENT ? "%.1f" : "%.4g";
}

/* A column holds doubles, in which a 32-bit float would show digits that it never had. */
static char *
write_number (const PulCurve *self, double number)
{
  PulValue value =
      self->variable && self->variable->type == PUL_DATA_F32 && (float) number == number
          ? pul_value_float ((float) number)
          : pul_value_real (number);
  return pul_format_value (get_format (self), &value);
}

char *
pul_curve_describe_column (const PulCurve *self, int column, gboolean *good)
{
  const PulColumn *columns = pul_curve_get_columns (self);
  PulColumn own = columns ? columns[column] : (PulColumn){ 0 };
  PulRange range = pul_curve_get_shown_range (self);

  *good = !self->adrift && !(own.flags & (PUL_COLUMN_HAS_GAP | PUL_COLUMN_UNCERTAIN));
  if (!(own.flags & PUL_COLUMN_HAS_VALUE))
    return g_strdup (*good ? NOTHING : "?");

  gboolean spreads = own.max - own.min > VISIBLE_SPREAD * fabs (range.to - range.from);
  g_autofree char *low = write_number (self, spreads ? own.min : own.last);
  g_autofree char *high = spreads ? write_number (self, own.max) : NULL;
  return g_strconcat (low, high ? "…" : "", high ? high : "", *good ? "" : "?",
                      *get_unit (self) ? " " : "", get_unit (self), NULL);
}

char *
pul_curve_describe_present (const PulCurve *self, gboolean *good)
{
  const PulChart *chart = self->chart;
  gboolean is_current = self->type == PUL_CURVE_CURRENT;

  *good = TRUE;
  if (pul_object_shows_example (&chart->parent, &self->binding)
      || (chart->redefinable && !self->variable))
    return g_strdup ("");

  if (self->preconversion.kind == PUL_PRECONVERT_NONE && is_current)
    {
      *good = pul_sample_is_good (&self->present);
      return pul_describe_sample (&self->present, get_format (self), get_unit (self));
    }
  if (is_current && self->trend && !pul_preconversion_looks_back (&self->preconversion))
    {
      PulSample sample = pul_preconvert (&self->trend->preconversion, &self->present);
      *good = pul_sample_is_good (&sample);
      return pul_describe_sample (&sample, get_format (self), get_unit (self));
    }

  /* The others have a present value only where the present is in sight. */
  *good = is_current ? pul_sample_is_good (&self->present) : !self->adrift;
  if (!*good || chart->now_column >= (int) chart->columns || !pul_curve_get_columns (self))
    return g_strdup (*good ? "" : "?");
  return pul_curve_describe_column (self, chart->now_column, good);
}

char *
pul_curve_describe (const PulCurve *self, const char *format)
{
  gboolean good;
  g_autofree char *label = pul_curve_get_label (self);
  g_autofree char *range = pul_range_to_string (pul_curve_get_shown_range (self));
  g_autofree char *value = pul_curve_describe_present (self, &good);

  return pul_describe (format, self->variable, pul_object_get_language (&self->chart->parent),
                       (const char *const[]){ "Label", label, "Range", range, "Value", value,
                                              "Unit", get_unit (self), NULL });
}

char *
pul_chart_describe_view (const PulChart *self)
{
  g_autoptr (GStrvBuilder) parts = g_strv_builder_new ();
  g_autofree char *horizon = write_duration (pul_chart_get_horizon (self));

  if (!pul_chart_is_live (self))
    {
      g_autofree char *end =
          pul_time_to_display (pul_chart_get_zone (self), self->view.end,
                               MAX (pul_chart_get_horizon (self) / 10, G_TIME_SPAN_SECOND));
      g_autofree char *text = g_strdup_printf (
          pul_object_say (&self->parent, N_ ("History: %s up to %s")), horizon, end);
      g_strv_builder_add (parts, text);
    }
  else if (self->view.horizon_us)
    {
      g_autofree char *text =
          g_strdup_printf (pul_object_say (&self->parent, N_ ("Horizon %s")), horizon);
      g_strv_builder_add (parts, text);
    }
  if (self->view.zoom.from != 0 || self->view.zoom.to != 1)
    g_strv_builder_add (parts, pul_object_say (&self->parent, N_ ("Values zoomed")));
  if (self->reading)
    g_strv_builder_add (parts, pul_object_say (&self->parent, N_ ("Reading the archive…")));

  g_auto (GStrv) all = g_strv_builder_end (parts);
  return g_strjoinv (" · ", all);
}

char *
pul_chart_describe_curves (const PulChart *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < pul_chart_count (self); i++)
    {
      const PulCurve *curve = pul_chart_curve (self, i);
      const PulArchiving *entry = pul_curve_get_entry (curve);
      g_autofree char *line = pul_curve_describe (curve, "{Name}: {Label}, {Range} {Unit}");
      g_autofree char *period = entry ? pul_duration_to_string (entry->period_us) : NULL;

      g_string_append_printf (text, "%s%s · ", i ? "\n" : "", pul_trim (line));
      if (entry)
        g_string_append_printf (text, pul_object_say (&self->parent, N_ ("archive %c, every %s")),
                                entry->type, period);
      else
        g_string_append (text, pul_object_say (&self->parent, N_ ("not archived")));
    }
  return g_string_free (text, FALSE);
}

/* The view if it is not the designed one; then the cursor's second and what it reads, or else the
 * present values. */
char *
pul_chart_get_text (const PulObject *object)
{
  const PulChart *self = (const PulChart *) object;
  int column = pul_chart_get_read_column (self);
  GString *text = g_string_new (NULL);
  g_autofree char *view = pul_chart_describe_view (self);
  g_autofree char *time = column < 0 ? NULL
                                     : pul_time_format (self->start + column * self->step_us,
                                                        pul_chart_get_zone (self), "%H:%M:%S");

  if (self->prompt)
    g_string_printf (text, "%s%s", self->complaint ? "! " : "> ", self->typed->str);
  else
    g_string_printf (text, "%s%s%s", view, *view && time ? "; " : "", time ? time : "");

  for (guint i = 0; !self->prompt && i < pul_chart_count (self); i++)
    {
      const PulCurve *curve = pul_chart_curve (self, i);
      gboolean good;
      g_autofree char *value = column < 0 ? pul_curve_describe_present (curve, &good)
                                          : pul_curve_describe_column (curve, column, &good);
      if (curve->shown && *value)
        g_string_append_printf (text, "%s%s", text->len ? "; " : "", value);
    }
  return g_string_free (text, FALSE);
}
