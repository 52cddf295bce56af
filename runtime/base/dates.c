#include "runtime/base/dates.h"

#include "runtime/base/moment.h"

#include <math.h>

#define DIGITS "0123456789"
/* A spreadsheet counts days from 30 December 1899. */
#define SERIAL_OF_1970 25569

typedef struct
{
  int numbers[3];
  gsize lengths[3];
  int month_at; /* which of the three was a name, or -1 */
  char separator;
} Fields;

static const char *
skip (const char *p, const char *characters)
{
  for (p += strspn (p, characters);
       g_str_has_prefix (p, "\u00A0") || g_str_has_prefix (p, "\u202F");)
    p = g_utf8_next_char (p) + strspn (g_utf8_next_char (p), characters);
  return p;
}

static int
take_digits (const char **p, gsize count)
{
  int number = 0;
  while (count--)
    number = 10 * number + (*(*p)++ - '0');
  return number;
}

/* The index of the name that the word at @p starts with, or -1. */
static int
take_name (const char **p, const char *const *names)
{
  for (int i = 0; names[i]; i++)
    if (g_ascii_strncasecmp (*p, names[i], strlen (names[i])) == 0)
      {
        while (g_ascii_isalpha (**p) || (guchar) * *p >= 0x80)
          ++*p;
        return i;
      }
  return -1;
}

static gboolean
take_fields (const char **p, Fields *out)
{
  static const char *const weekdays[] = { "mon", "tue", "wed", "thu", "fri", "sat", "sun", NULL };
  static const char *const months[] = { "jan", "feb", "mar", "apr", "may", "jun", "jul",
                                        "aug", "sep", "oct", "nov", "dec", "sty", "lut",
                                        "mar", "kwi", "maj", "cze", "lip", "sie", "wrz",
                                        "paź", "lis", "gru", NULL };

  *out = (Fields){ .month_at = -1 };
  if (!g_ascii_isdigit (**p) && take_name (p, weekdays) >= 0)
    *p = skip (*p, " ,.");
  if (strspn (*p, DIGITS) >= strlen ("20260105"))
    {
      for (int i = 0; i < 3; i++)
        out->numbers[i] = take_digits (p, out->lengths[i] = i ? 2 : 4);
      return TRUE;
    }

  for (int i = 0; i < 3; i++)
    {
      if (i > 0)
        {
          out->separator = **p;
          *p = skip (*p, " ,./-");
        }
      out->lengths[i] = strspn (*p, DIGITS);
      if (out->lengths[i] > 4 || out->lengths[i] == 3)
        return FALSE;
      if (out->lengths[i])
        out->numbers[i] = take_digits (p, out->lengths[i]);
      else if (out->month_at < 0 && i < 2 && (out->numbers[i] = take_name (p, months) % 12 + 1))
        out->month_at = i;
      else
        return FALSE;
    }
  return TRUE;
}

static PulDateOrder
evident_order (const Fields *fields)
{
  if (fields->lengths[0] == 4)
    return PUL_DATE_ORDER_YMD;
  if (fields->month_at >= 0)
    return fields->month_at == 0 ? PUL_DATE_ORDER_MDY : PUL_DATE_ORDER_DMY;
  return PUL_DATE_ORDER_UNKNOWN;
}

/* 26-01-05 is written with the year first as often as with the year last. */
static gboolean
year_is_in_doubt (const Fields *fields)
{
  return fields->lengths[2] < 4 && fields->separator == '-';
}

PulDateOrder
pul_date_guess_order (const char *text)
{
  Fields fields;
  if (!take_fields (&text, &fields) || evident_order (&fields) || year_is_in_doubt (&fields))
    return PUL_DATE_ORDER_UNKNOWN;
  return fields.numbers[0] > 12   ? PUL_DATE_ORDER_DMY
         : fields.numbers[1] > 12 ? PUL_DATE_ORDER_MDY
                                  : PUL_DATE_ORDER_UNKNOWN;
}

static PulDateOrder
choose_order (const Fields *fields, PulDateOrder given)
{
  if (evident_order (fields) || given)
    return evident_order (fields) ? evident_order (fields) : given;
  return year_is_in_doubt (fields)
                 || (fields->separator == '/' && fields->numbers[0] != fields->numbers[1])
             ? PUL_DATE_ORDER_UNKNOWN
             : PUL_DATE_ORDER_DMY;
}

static gboolean
find_midnight (const Fields *fields, PulDateOrder order, gint64 *out)
{
  int year_at = order == PUL_DATE_ORDER_YMD ? 0 : 2;
  int year = fields->numbers[year_at];
  int month = fields->numbers[order == PUL_DATE_ORDER_MDY ? 0 : 1];
  int day = fields->numbers[order == PUL_DATE_ORDER_DMY ? 0 : order == PUL_DATE_ORDER_MDY ? 1 : 2];
  GDate date = { 0 };

  if (fields->lengths[year_at] == 2)
    year += year < 70 ? 2000 : 1900;
  if (year < 1900 || day > 31 || !g_date_valid_dmy (day, month, year))
    return FALSE;
  g_date_set_dmy (&date, day, month, year);
  /* Day 719,163 of the calendar is 1 January 1970. */
  *out = ((gint64) g_date_get_julian (&date) - 719163) * G_TIME_SPAN_DAY;
  return TRUE;
}

/* In microseconds; what is finer is dropped. */
static gint64
take_fraction (const char **p)
{
  gint64 fraction = 0;
  if ((**p != '.' && **p != ',') || !g_ascii_isdigit ((*p)[1]))
    return 0;
  ++*p;
  for (gint64 weight = G_USEC_PER_SEC / 10; g_ascii_isdigit (**p); weight /= 10)
    fraction += weight * take_digits (p, 1);
  return fraction;
}

static gboolean
take_clock (const char **p, gint64 *out)
{
  gsize digits = strspn (*p, DIGITS);
  gboolean compact = (digits == 4 || digits == 6) && (*p)[digits] != ':';
  int parts[3] = { 0 };
  int count = 1;

  if (digits == 0 || digits > 6)
    return FALSE;
  parts[0] = take_digits (p, compact ? 2 : digits);
  for (; count < 3 && (compact ? g_ascii_isdigit (**p) : **p == ':'); count++)
    {
      *p += !compact;
      digits = compact ? 2 : strspn (*p, DIGITS);
      if (digits == 0 || digits > 2 || (parts[count] = take_digits (p, digits)) > 59)
        return FALSE;
    }
  *out = parts[0] * G_TIME_SPAN_HOUR + parts[1] * G_TIME_SPAN_MINUTE + parts[2] * G_TIME_SPAN_SECOND
         + (count == 3 ? take_fraction (p) : 0);
  return count > 1;
}

gboolean
pul_date_read_offset (const char *text, gint64 *out)
{
  return strchr (text, ':') && take_clock (&text, out) && !*text;
}

static gboolean
take_time_of_day (const char **p, gint64 *out)
{
  static const char *const halves[] = { "am", "pm", NULL };
  if (!take_clock (p, out))
    return FALSE;

  *p = skip (*p, " ");
  int half = g_ascii_isalpha (**p) ? take_name (p, halves) : -1;
  if (half < 0)
    return *out <= G_TIME_SPAN_DAY;

  gboolean valid = *out < 13 * G_TIME_SPAN_HOUR;
  *out = *out % (12 * G_TIME_SPAN_HOUR) + 12 * G_TIME_SPAN_HOUR * half;
  return valid;
}

static gboolean
read_zone (const char *p, PulWrittenDate *date)
{
  static const struct
  {
    const char *name;
    int hours;
  } names[] = { { "Z", 0 }, { "UTC", 0 }, { "GMT", 0 }, { "CET", 1 }, { "CEST", 2 } };

  date->is_local = !*p;
  for (gsize i = 0; *p && i < G_N_ELEMENTS (names); i++)
    if (g_ascii_strncasecmp (p, names[i].name, strlen (names[i].name)) == 0)
      {
        p += strlen (names[i].name);
        date->time -= names[i].hours * G_TIME_SPAN_HOUR;
      }
  if (*p != '+' && *p != '-')
    return !*p;

  int sign = *p++ == '+' ? 1 : -1;
  gsize digits = strspn (p, DIGITS);
  gint64 offset;
  if (digits >= 1 && digits <= 2 && !p[digits])
    offset = take_digits (&p, digits) * G_TIME_SPAN_HOUR;
  else if (!take_clock (&p, &offset))
    return FALSE;
  date->time -= sign * offset;
  return !*p && offset <= 14 * G_TIME_SPAN_HOUR;
}

/* A spreadsheet's serial day, or the seconds, milliseconds, microseconds or nanoseconds since 1970:
 * for any likely date the number of digits tells which. */
static gboolean
read_count (const char *text, PulWrittenDate *out)
{
  gsize digits = strspn (text, DIGITS);
  const char *rest = text + digits;
  gint64 fraction = take_fraction (&rest);
  gint64 whole = g_ascii_strtoll (text, NULL, 10);

  *out = (PulWrittenDate){ .is_local = digits == 5 };
  if (*rest)
    return FALSE;
  if (digits == 5)
    {
      g_autofree char *days = g_strdelimit (g_strdup (text), ",", '.');
      out->time = llround ((g_ascii_strtod (days, NULL) - SERIAL_OF_1970) * 864e5) * 1000;
    }
  else if (digits == 9 || digits == 10)
    out->time = whole * G_USEC_PER_SEC + fraction;
  else if (digits == 13)
    out->time = whole * 1000 + fraction / 1000;
  else if (digits == 16 || digits == 19)
    out->time = digits == 16 ? whole : whole / 1000;
  return out->time > 0;
}

gboolean
pul_date_read (const char *text, PulDateOrder order, PulWrittenDate *out, GError **error)
{
  const char *p = text;
  Fields fields;
  gint64 time_of_day = 0;

  if (read_count (text, out))
    return TRUE;
  gboolean ok = take_fields (&p, &fields);
  if (ok && !(order = choose_order (&fields, order)))
    return pul_fail (error,
                     _ ("the file does not show which part of “%s” is the day: add --date-order "
                        "dmy, mdy or ymd"),
                     text);

  p = skip (p, " ,Tt_");
  if (ok && find_midnight (&fields, order, &out->time)
      && (!g_ascii_isdigit (*p) || take_time_of_day (&p, &time_of_day))
      && read_zone (skip (p, " "), out))
    {
      out->time += time_of_day;
      if (out->time >= PUL_EARLIEST_TIME && out->time < PUL_LATEST_TIME)
        return TRUE;
    }
  return pul_fail (error, _ ("expected a date and time such as 2026-01-05 08:00:00, found “%s”"),
                   text);
}

guint
pul_zone_find_moments (GTimeZone *zone, gint64 reading, gint64 moments[2])
{
  gint64 before = pul_zone_offset (zone, reading - G_TIME_SPAN_DAY);
  gint64 after = pul_zone_offset (zone, reading + G_TIME_SPAN_DAY);
  guint count = 0;

  if (before == after || pul_zone_offset (zone, reading - before) == before)
    moments[count++] = reading - before;
  if (before != after && pul_zone_offset (zone, reading - after) == after)
    moments[count++] = reading - after;
  return count;
}
