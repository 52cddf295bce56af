#include "runtime/archive/archiving.h"

#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <math.h>

#define MAX_PERIOD_US (366 * G_TIME_SPAN_DAY)
#define MAX_KEEP_US (365000 * G_TIME_SPAN_DAY)
/* The time before a condition is kept in memory. */
#define MAX_BEFORE_SAMPLES 100000

PulArchiveConfig *
pul_archive_config_new (const char *name)
{
  PulArchiveConfig *self = g_new0 (PulArchiveConfig, 1);
  self->name = g_strdup (name);
  self->min_free = -1;
  return self;
}

static void
read_min_free (PulArchiveConfig *self, PulXml *element, PulProblems *problems)
{
  static const char *const units[] = { "kB", "MB", "GB", "TB", NULL };
  const char *text = pul_xml_get (element, "min-free");
  if (!text)
    return;

  char *end;
  double number = g_ascii_strtod (text, &end);
  int unit = 0;
  if (end > text && number >= 0 && number < 1e6
      && (number == 0 || pul_parse_choice (end + strspn (end, " "), units, &unit, NULL)))
    self->min_free = (gint64) (number * pow (1000, unit + 1));
  else
    pul_problems_error (problems, element->at,
                        _ ("min-free: expected a size such as 500MB or 2GB, found “%s”"), text);
}

static void
read_backup (PulArchiveConfig *self, PulXml *element, PulProblems *problems)
{
  const char *time = pul_xml_get (element, "backup-at");
  g_auto (GStrv) parts = g_strsplit (time ? time : "02:00", ":", 2);
  gint64 hour;
  gint64 minute;

  self->backup = g_strdup (pul_xml_get (element, "backup"));
  if (parts[1] && pul_parse_integer (parts[0], 0, 23, &hour, NULL)
      && pul_parse_integer (parts[1], 0, 59, &minute, NULL))
    self->backup_minute = (int) (60 * hour + minute);
  else
    pul_problems_error (problems, element->at,
                        _ ("backup-at: expected a time of day such as 02:00, found “%s”"), time);
  if (time && !self->backup)
    pul_xml_require (element, "backup", problems);
}

PulArchiveConfig *
pul_archive_config_read (PulXml *element, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  const char *name = pul_xml_require (element, "name", problems);
  if (name && !pul_name_check (name, &error))
    pul_problems_take (problems, element->at, &error);
  else if (name && *name == '.')
    pul_problems_error (problems, element->at, _ ("an archive's name may not start with a dot"));

  PulArchiveConfig *self = pul_archive_config_new (name ? name : "");
  self->keep_us = pul_xml_get_duration (element, "keep", G_TIME_SPAN_DAY, MAX_KEEP_US, 0, problems);
  self->deletes_when_full = pul_xml_get_choice (
      element, "when-full", (const char *const[]){ "buffer", "delete-oldest", NULL }, 0, problems);
  read_min_free (self, element, problems);
  read_backup (self, element, problems);
  pul_xml_get (element, "conditions"); /* read once there are variables */
  pul_xml_report_unasked (element, problems);
  return self;
}

void
pul_archive_config_free (PulArchiveConfig *self)
{
  g_free (self->name);
  g_free (self->backup);
  g_free (self);
}

static const char *
next_field (char ***fields)
{
  return **fields ? *(*fields)++ : "";
}

/* The attributes may come early, as in D,1s,RESTORE. */
static const char *
next_number_field (char ***fields)
{
  return **fields && g_ascii_isalpha (***fields) ? "" : next_field (fields);
}

/* The long form has an empty horizon before the precision: M,30s,,10s. In the short form that
 * fourth field would be the dead band, which has no unit and no number after it. */
static gboolean
has_empty_horizon (char **fields)
{
  double number;
  if (!fields[0] || *fields[0] || !fields[1])
    return FALSE;
  return (g_ascii_isdigit (*fields[1]) && !pul_parse_number (fields[1], &number, NULL))
         || (fields[2] && pul_parse_number (fields[2], &number, NULL));
}

static gboolean
parse_attributes (const char *text, PulArchiving *out, GError **error)
{
  static const char *const names[] = { "PACK", "NO_PACK", "DONT_RESTORE", "RESTORE", "NOT_ALL",
                                       "ALL",  NULL };
  bool *flags[] = { &out->no_pack, &out->restore, &out->all };
  g_auto (GStrv) words = pul_split_words (text, "| ", error);

  for (char **word = words; words && *word; word++)
    {
      int index;
      if (!pul_parse_choice (*word, names, &index, error))
        return FALSE;
      *flags[index / 2] = index % 2;
    }
  if (out->all && out->type != 'B')
    return pul_fail (error, _ ("ALL needs the type B"));
  return words != NULL;
}

/* A condition in brackets has commas of its own. */
static GStrv
split_fields (const char *text)
{
  g_autoptr (GStrvBuilder) fields = g_strv_builder_new ();
  int depth = 0;

  for (const char *start = text, *p = text;; p++)
    {
      depth += (*p == '(') - (*p == ')');
      if (*p && (*p != ',' || depth > 0))
        continue;

      g_autofree char *field = pul_trim (g_strndup (start, p - start));
      g_strv_builder_add (fields, field);
      if (!*p)
        return g_strv_builder_end (fields);
      start = p + 1;
    }
}

static gboolean
parse_optional (const char *text, gint64 min_us, gint64 max_us, gint64 *out, GError **error)
{
  return !*text || pul_parse_duration_between (text, min_us, max_us, out, error);
}

static gboolean
parse_sampling (char ***fields, PulArchiving *out, GError **error)
{
  if (!parse_optional (next_number_field (fields), G_TIME_SPAN_MILLISECOND, MAX_PERIOD_US,
                       &out->period_us, error))
    return FALSE;

  if (out->type == 'H' || out->type == 'B')
    {
      if (!parse_optional (next_number_field (fields), 0, MAX_KEEP_US, &out->horizon_us, error))
        return FALSE;
    }
  else if (has_empty_horizon (*fields))
    ++*fields;

  out->precision_us = out->period_us % G_TIME_SPAN_SECOND ? out->period_us : G_TIME_SPAN_SECOND;
  if (!parse_optional (next_number_field (fields), G_TIME_SPAN_MILLISECOND, MAX_PERIOD_US,
                       &out->precision_us, error))
    return FALSE;

  const char *dead_band = next_number_field (fields);
  if (*dead_band && !pul_parse_number (dead_band, &out->dead_band, error))
    return FALSE;
  return out->dead_band >= 0 || pul_fail (error, _ ("the dead band must not be negative"));
}

/* One field too many left empty before the attributes, as the long form has, does no harm. */
static gboolean
parse_rest (char **fields, PulArchiving *out, GError **error)
{
  if (fields[0] && !*fields[0] && fields[1]
      && parse_attributes (fields[1], &(PulArchiving){ .type = 'B' }, NULL)
      && (*fields[1] || (fields[2] && !g_ascii_isdigit (*fields[2]))))
    fields++;
  if (!parse_attributes (next_field (&fields), out, error))
    return FALSE;

  const char *condition = next_field (&fields);
  out->condition_text = *condition ? g_intern_string (condition) : NULL;
  if (!parse_optional (next_field (&fields), 0, MAX_BEFORE_SAMPLES * out->period_us,
                       &out->before_us, error)
      || !parse_optional (next_field (&fields), 0, MAX_PERIOD_US, &out->after_us, error))
    return FALSE;
  if (!out->condition_text && (out->before_us || out->after_us))
    return pul_fail (error, _ ("a time before or after needs a condition"));

  for (; *fields; fields++)
    if (**fields)
      return pul_fail (error, _ ("the parameter “%s” is one too many"), *fields);
  return TRUE;
}

static gboolean
parse_entry (const char *text, PulArchiving *out, GError **error)
{
  static const char *const types[] = { "D", "M", "Y", "H", "B", "P", NULL };
  g_auto (GStrv) all = split_fields (text);
  char **fields = all;
  int type;

  if (!pul_parse_choice (next_field (&fields), types, &type, error))
    return FALSE;
  *out = (PulArchiving){ .type = *types[type],
                         .period_us = G_TIME_SPAN_SECOND,
                         .no_pack = *types[type] == 'B' };
  if (!parse_sampling (&fields, out, error) || !parse_rest (fields, out, error))
    return FALSE;
  if (out->type == 'P')
    out->period_us = G_TIME_SPAN_DAY;
  return TRUE;
}

gboolean
pul_archiving_parse (const char *text, PulArchiving *out, GError **error)
{
  g_auto (GStrv) entries = g_strsplit (text, ";", 2);
  PulArchiving second;

  if (!parse_entry (entries[0] ? entries[0] : "", out, error))
    return FALSE;
  if (!entries[0] || !entries[1] || !*pul_trim (entries[1]))
    return TRUE;
  if (strchr (entries[1], ';'))
    return pul_fail (error, _ ("a variable may have two entries at most"));
  if (!parse_entry (entries[1], &second, error))
    return FALSE;

  second.is_twin = second.type == out->type;
  out->restore |= second.restore;
  out->second = g_memdup2 (&second, sizeof second);
  return TRUE;
}

void
pul_archiving_clear (PulArchiving *self)
{
  if (self->second)
    g_free (self->second->condition);
  g_clear_pointer (&self->second, g_free);
  g_clear_pointer (&self->condition, g_free);
}

char *
pul_archiving_get_series_name (const PulArchiving *self, const char *variable)
{
  return g_strconcat (variable, self->is_twin ? PUL_TWIN_SUFFIX : "", NULL);
}
