#include "runtime/recipes/filter.h"

#include "runtime/base/moment.h"
#include "runtime/base/text.h"

typedef struct
{
  PulRecipeFilter *filter;
  const PulFilterSetting *setting;
  GString *quoted; /* what has come since {'}; NULL outside */
  int depth;
} Compiler;

/* Takes @value. */
static void
add_parameter (Compiler *self, PulValue value)
{
  g_array_append_val (self->filter->parameters, value);
  g_string_append_printf (self->filter->sql, " ?%u ", self->filter->parameters->len);
}

static gboolean
insert_variable (Compiler *self, const char *name, GError **error)
{
  const PulFilterSetting *setting = self->setting;
  g_auto (PulSample) sample = { .status = PUL_STATUS_GOOD };

  if (!setting->variables)
    return pul_fail (error, _ ("a variable's value cannot be inserted here"));

  const PulVariable *variable = pul_variable_base_find (
      setting->variables, name, setting->variables->incomplete ? NULL : error);
  if (!variable && !setting->variables->incomplete)
    return FALSE;
  if (variable && setting->live)
    pul_live_table_read (setting->live, variable->id, &sample);
  if (!pul_sample_is_good (&sample))
    return pul_fail (error, _ ("“%s” has no good value"), name);

  g_autofree char *text = pul_value_to_string (&sample.value);
  if (self->quoted)
    g_string_append (self->quoted, text);
  else
    add_parameter (self, sample.value.kind == PUL_KIND_FLOAT
                             ? pul_value_real (g_ascii_strtod (text, NULL))
                             : pul_value_copy (&sample.value));
  return TRUE;
}

/* The start of the period that lies so many before or after the present one. */
static gint64
find_start (const PulFilterSetting *setting, int period, int shift)
{
  g_autoptr (GDateTime) now = pul_time_to_date (setting->now, setting->zone);
  g_autoptr (GDateTime) first = g_date_time_new_utc (
      g_date_time_get_year (now), period == 3 ? 1 : g_date_time_get_month (now),
      period >= 2 ? 1 : g_date_time_get_day_of_month (now), 0, 0, 0);
  g_autoptr (GDateTime) day =
      g_date_time_add_full (first, period == 3 ? shift : 0, period == 2 ? shift : 0,
                            period == 0   ? shift
                            : period == 1 ? 7 * shift + 1 - g_date_time_get_day_of_week (now)
                                          : 0,
                            0, 0, 0);
  g_autoptr (GDateTime) start =
      g_date_time_new (setting->zone, g_date_time_get_year (day), g_date_time_get_month (day),
                       g_date_time_get_day_of_month (day), 0, 0, 0);

  return pul_time_from_date (start);
}

static void
add_bound (Compiler *self, const char *column, const char *comparison, gint64 time)
{
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  g_autofree char *text = pul_time_format (
      time, column && pul_name_equal (column, "UTCTIME") ? utc : self->setting->zone,
      "%Y-%m-%d %H:%M:%S");

  g_string_append_printf (self->filter->sql, "[%s] %s", column ? column : "MOMENT", comparison);
  add_parameter (self, column ? pul_value_text (text) : pul_value_int (time));
}

/* Each period has three codes: this one, the last, and since the last. */
static gboolean
insert_period (Compiler *self, const char *text, GError **error)
{
  static const char *const codes[] = { "t",  "y",   "sy", "tw", "lw",  "slw", "tm",
                                       "lm", "slm", "ty", "ly", "sly", NULL };
  g_auto (GStrv) parts = g_strsplit (text, ":", 2);
  int code;

  if (!pul_parse_choice (*parts ? g_strstrip (*parts) : "", codes, &code, error))
    return FALSE;
  if (self->quoted
      || (parts[1] && !g_regex_match_simple ("^[\\p{L}0-9_]+$", g_strstrip (parts[1]), 0, 0)))
    return pul_fail (error, _ ("expected %s"), "{T:code[:field]}");

  g_string_append_c (self->filter->sql, '(');
  add_bound (self, parts[1], ">=", find_start (self->setting, code / 3, code % 3 ? -1 : 0));
  g_string_append (self->filter->sql, "AND ");
  add_bound (self, parts[1], "<", find_start (self->setting, code / 3, code % 3 == 1 ? 0 : 1));
  g_string_append_c (self->filter->sql, ')');
  return TRUE;
}

static gboolean
insert (Compiler *self, char *text, GError **error)
{
  if (g_ascii_strncasecmp (text, "V:", 2) == 0)
    return insert_variable (self, g_strstrip (text + 2), error);
  if (g_ascii_strncasecmp (text, "T:", 2) == 0)
    return insert_period (self, text + 2, error);
  if (strcmp (text, "'") != 0 && strcmp (text, "\"") != 0)
    return pul_fail (error, _ ("expected %s"), "{V:variable}, {T:code}, {'}");

  if (!self->quoted)
    self->quoted = g_string_new (NULL);
  else
    {
      add_parameter (self, pul_value_text (self->quoted->str));
      g_string_free (g_steal_pointer (&self->quoted), TRUE);
    }
  return TRUE;
}

/* Takes one insert, one quoted text or one character, and returns what follows. A filter must stay
 * one expression, within the brackets that it is given. */
static const char *
take (Compiler *self, const char *p, GError **error)
{
  int closing = *p == '{' ? '}' : self->quoted ? 0 : *p == '[' ? ']' : strchr ("'\"`", *p) ? *p : 0;
  const char *end = closing ? strchr (p + 1, closing) : p;

  if (!end)
    pul_set_error (error, _ ("“%c” is not closed"), *p);
  else if (*p == '{')
    {
      g_autofree char *text = g_strndup (p + 1, end - p - 1);

      return insert (self, text, error) ? end + 1 : NULL;
    }
  else if (!self->quoted
           && (strchr (";?:@$#", *p) || g_str_has_prefix (p, "--") || g_str_has_prefix (p, "/*")
               || (self->depth += (*p == '(') - (*p == ')')) < 0))
    pul_set_error (error, _ ("“%c” is out of place"), *p);
  else
    {
      g_string_append_len (self->quoted ? self->quoted : self->filter->sql, p, end + 1 - p);
      return end + 1;
    }
  return NULL;
}

PulRecipeFilter *
pul_recipe_filter_new (const char *text, const PulFilterSetting *setting, GError **error)
{
  g_autoptr (PulRecipeFilter) filter = g_atomic_rc_box_new0 (PulRecipeFilter);
  Compiler self = { filter, setting };
  const char *p = text[strspn (text, " \t\n")] ? text : "1";

  *filter = (PulRecipeFilter){ g_string_new (NULL), g_array_new (FALSE, FALSE, sizeof (PulValue)) };
  g_array_set_clear_func (filter->parameters, (GDestroyNotify) pul_value_clear);
  if (strlen (text) > PUL_MAX_FILTER_LENGTH)
    {
      pul_set_error (error, _ ("it holds at most %u characters"), PUL_MAX_FILTER_LENGTH);
      p = NULL;
    }
  while (p && *p)
    p = take (&self, p, error);

  g_autoptr (GString) open = self.quoted;
  if (p && !open && !self.depth)
    return g_steal_pointer (&filter);
  if (p)
    pul_set_error (error, _ ("“%c” is not closed"), open ? '\'' : '(');
  g_prefix_error (error, "%s: ", _ ("Filter"));
  return NULL;
}

PulRecipeFilter *
pul_recipe_filter_ref (PulRecipeFilter *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_filter (gpointer data)
{
  g_string_free (((PulRecipeFilter *) data)->sql, TRUE);
  g_array_unref (((PulRecipeFilter *) data)->parameters);
}

void
pul_recipe_filter_unref (PulRecipeFilter *self)
{
  g_atomic_rc_box_release_full (self, clear_filter);
}
