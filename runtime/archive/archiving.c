#include "runtime/archive/archiving.h"

#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#define MAX_PERIOD_US (366 * G_TIME_SPAN_DAY)

PulArchiveConfig *
pul_archive_config_new (const char *name)
{
  PulArchiveConfig *self = g_new0 (PulArchiveConfig, 1);
  self->name = g_strdup (name);
  return self;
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
  self->keep_us = pul_xml_get_duration (element, "keep", G_TIME_SPAN_DAY, 365000 * G_TIME_SPAN_DAY,
                                        0, problems);
  pul_xml_report_unasked (element, problems);
  return self;
}

void
pul_archive_config_free (PulArchiveConfig *self)
{
  g_free (self->name);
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
  static const char *const names[] = { "PACK", "NO_PACK", "DONT_RESTORE", "RESTORE", NULL };
  g_auto (GStrv) words = pul_split_words (text, "| ", error);
  for (char **word = words; words && *word; word++)
    {
      int index;
      if (!pul_parse_choice (*word, names, &index, error))
        return FALSE;
      *(index < 2 ? &out->no_pack : &out->restore) = index % 2;
    }
  return words != NULL;
}

gboolean
pul_archiving_parse (const char *text, PulArchiving *out, GError **error)
{
  static const char *const types[] = { "D", "M", "Y", NULL };
  g_auto (GStrv) all = g_strsplit (text, ",", -1);
  char **fields = all;
  for (char **field = all; *field; field++)
    pul_trim (*field);

  int type;
  if (!pul_parse_choice (next_field (&fields), types, &type, error))
    return FALSE;
  *out = (PulArchiving){ .type = *types[type], .period_us = G_TIME_SPAN_SECOND };

  const char *period = next_field (&fields);
  if (*period
      && !pul_parse_duration_between (period, G_TIME_SPAN_MILLISECOND, MAX_PERIOD_US,
                                      &out->period_us, error))
    return FALSE;
  if (has_empty_horizon (fields))
    fields++;

  const char *precision = next_number_field (&fields);
  out->precision_us = out->period_us % G_TIME_SPAN_SECOND ? out->period_us : G_TIME_SPAN_SECOND;
  if (*precision
      && !pul_parse_duration_between (precision, G_TIME_SPAN_MILLISECOND, MAX_PERIOD_US,
                                      &out->precision_us, error))
    return FALSE;

  const char *dead_band = next_number_field (&fields);
  if (*dead_band && !pul_parse_number (dead_band, &out->dead_band, error))
    return FALSE;
  if (out->dead_band < 0)
    return pul_fail (error, _ ("the dead band must not be negative"));
  while (*fields && !**fields)
    fields++;
  if (!parse_attributes (next_field (&fields), out, error))
    return FALSE;

  for (; *fields; fields++)
    if (**fields)
      return pul_fail (error, _ ("the parameter “%s” is one too many"), *fields);
  return TRUE;
}
