#include "runtime/base/moment.h"
#include "widgets/objects/chart/chart.h"

#include <math.h>

#define MAX_TYPED 300
#define ANY_TYPE (~0U)
#define SHIFTED_TYPES (~(1U << PUL_CURVE_CURRENT))

static const char *const questions[] = {
  [PUL_PROMPT_HORIZON] = N_ ("The horizon, such as 30m, 8h or 7d:"),
  [PUL_PROMPT_START] = N_ ("The start, such as 06:00, 2026-01-05 06:00 or DAY-1D:"),
  [PUL_PROMPT_ARCHIVE] = N_ ("The start, such as 06:00, 2026-01-05 06:00 or DAY-1D:"),
  [PUL_PROMPT_VARIABLE] = N_ ("The name of the variable for the selected curve:"),
};

void
pul_chart_open_prompt (PulChart *self, int kind)
{
  self->prompt = kind;
  g_string_truncate (self->typed, 0);
  g_clear_pointer (&self->complaint, g_free);
  if (kind != PUL_PROMPT_VARIABLE || self->selected >= 0)
    return;

  /* An empty curve, if there is one. */
  self->selected = 0;
  for (guint i = pul_chart_count (self); i-- > 0;)
    if (!pul_chart_curve (self, i)->variable)
      self->selected = (int) i;
}

static gboolean
choose_variable (PulChart *self, const char *name, GError **error)
{
  const PulVariable *variable =
      *name ? pul_variable_base_find (self->parent.scene->station->project->variables, name, error)
            : NULL;

  if (*name && !variable)
    return FALSE;
  if (variable && !pul_variable_is_number (variable))
    return pul_fail (error, _ ("“%s” is not a single number"), variable->name);
  pul_curve_redefine (pul_chart_find_curve (self, ANY_TYPE), variable);
  return TRUE;
}

/* A pattern begins at the time given. An earlier course shows that time at the oldest edge. */
static gboolean
apply (PulChart *self, const char *text, GError **error)
{
  const PulCurve *curve = pul_chart_find_curve (self, SHIFTED_TYPES);
  gint64 horizon_us = pul_chart_get_horizon (self);
  gint64 time;

  if (self->prompt == PUL_PROMPT_VARIABLE)
    return choose_variable (self, text, error);
  if (self->prompt == PUL_PROMPT_HORIZON)
    {
      g_autofree char *lower = g_ascii_strdown (text, -1);
      if (!pul_parse_duration_between (lower, PUL_CHART_MIN_HORIZON_US, PUL_CHART_MAX_HORIZON_US,
                                       &horizon_us, error))
        return FALSE;
      pul_chart_show_time (self, horizon_us, self->view.end, 1);
      return TRUE;
    }

  if (!pul_parse_typed_time (text, pul_chart_get_zone (self),
                             pul_clock_wall (self->parent.scene->clock), &time, error))
    return FALSE;
  if (self->prompt == PUL_PROMPT_START)
    pul_chart_set_end (self, time + horizon_us);
  else
    pul_chart_shift_curves (self, (curve->type == PUL_CURVE_PATTERN ? time : self->start - time)
                                      - curve->shift_us);
  return TRUE;
}

static void
finish (PulChart *self)
{
  g_autofree char *text = pul_trim (g_strdup (self->typed->str));
  g_autoptr (GError) error = NULL;

  if (apply (self, text, &error))
    {
      pul_chart_open_prompt (self, PUL_PROMPT_NONE);
      pul_chart_share_view (self);
      return;
    }
  g_free (self->complaint);
  self->complaint = g_strdup (error->message);
}

void
pul_chart_prompt_type (PulChart *self, const char *text)
{
  if (self->typed->len + strlen (text) <= MAX_TYPED)
    g_string_append (self->typed, text);
  g_clear_pointer (&self->complaint, g_free);
}

/* Letters and digits are taken as keys, before a button that has one for its key is clicked. */
gboolean
pul_chart_prompt_key (PulChart *self, const char *name)
{
  gboolean shifted = g_str_has_prefix (name, "Shift+");
  const char *bare = name + (shifted ? strlen ("Shift+") : 0);
  GString *typed = self->typed;

  if (g_ascii_isalnum (*bare) && !bare[1])
    pul_chart_prompt_type (
        self, (char[]){ shifted ? g_ascii_toupper (*bare) : g_ascii_tolower (*bare), 0 });
  else if (pul_name_equal (bare, "Space"))
    pul_chart_prompt_type (self, " ");
  else if (pul_name_equal (bare, "BackSpace"))
    {
      g_string_truncate (typed,
                         typed->len ? g_utf8_prev_char (typed->str + typed->len) - typed->str : 0);
      g_clear_pointer (&self->complaint, g_free);
    }
  else if (pul_name_equal (name, "Escape"))
    pul_chart_open_prompt (self, PUL_PROMPT_NONE);
  else if (pul_name_equal (name, "Enter"))
    finish (self);
  else
    return FALSE;
  return TRUE;
}

void
pul_chart_draw_prompt (PulChart *self, cairo_t *cr)
{
  PulBox plot = pul_chart_get_plot (self);
  double row = MIN (ceil (1.8 * self->captions.style.size), floor (plot.height / 2.6));
  double width = MIN (34 * self->captions.style.size, plot.width);
  PulBox box = { floor (plot.x + (plot.width - width) / 2),
                 floor (plot.y + (plot.height - 2.5 * row) / 2), width, floor (2.5 * row) };
  PulBox question = pul_box_inset ((PulBox){ box.x, box.y + 2, box.width, row }, 8, 8);
  PulBox field = { question.x, question.y + row, question.width, row };

  pul_draw_box (cr, box, 6, PUL_COLOR_PANEL, PUL_COLOR_MUTED, 1);
  pul_captions_draw (&self->captions, cr,
                     self->complaint ? self->complaint : _ (questions[self->prompt]), question,
                     PUL_ALIGN_START, self->complaint ? PUL_COLOR_ALARM : PUL_COLOR_INK);
  pul_draw_box (cr, field, 3, PUL_COLOR_PAPER, self->complaint ? PUL_COLOR_ALARM : PUL_COLOR_FOCUS,
                1);

  PulBox used = pul_captions_draw (&self->captions, cr, self->typed->str,
                                   pul_box_inset (field, 5, 7), PUL_ALIGN_START, PUL_COLOR_INK);
  pul_draw_box (cr, (PulBox){ ceil (used.x + used.width), field.y + 0.2 * row, 1, 0.6 * row }, 0,
                PUL_COLOR_INK, PUL_COLOR_NONE, 0);
}
