/* The table of evaluators, and those that read no archive. */
#include "runtime/astel/archive.h"
#include "runtime/base/moment.h"
#include "runtime/base/text.h"

#include <math.h>

enum
{
  TIME,
  YEAR,
  MONTH,
  DAY,
  HOUR,
  MINUTE,
  SECOND
};

/* Its hours go on past 24, so that hour(dtime) of a day is not 0. */
static PulAstelResult
split_duration (gint64 duration_us, int part)
{
  gint64 parts[] = { [DAY] = duration_us / G_TIME_SPAN_DAY,
                     [HOUR] = duration_us / G_TIME_SPAN_HOUR,
                     [MINUTE] = duration_us / G_TIME_SPAN_MINUTE % 60,
                     [SECOND] = duration_us / G_TIME_SPAN_SECOND % 60 };

  if (part == YEAR || part == MONTH)
    return pul_astel_failure (PUL_ASTEL_BAD_ARGUMENT);
  return (PulAstelResult){ part == TIME ? (double) duration_us / G_USEC_PER_SEC
                                        : (double) parts[part] };
}

static PulAstelResult
split_time (const PulEvaluation *call)
{
  static int (*const getters[]) (
      GDateTime *) = { [YEAR] = g_date_time_get_year,        [MONTH] = g_date_time_get_month,
                       [DAY] = g_date_time_get_day_of_month, [HOUR] = g_date_time_get_hour,
                       [MINUTE] = g_date_time_get_minute,    [SECOND] = g_date_time_get_second };
  GTimeZone *zone = call->context->times.zone;

  if (call->is_duration)
    return split_duration (call->end - call->begin, call->variant);
  if (call->variant == TIME)
    return (PulAstelResult){ pul_astel_time_to_number (call->begin, zone) };

  g_autoptr (GDateTime) date = pul_time_to_date (call->begin, zone);
  return (PulAstelResult){ getters[call->variant](date) };
}

/* That of a float picks among the bits of its format. */
static PulAstelResult
apply_mask (const PulValue *value, double mask)
{
  union
  {
    float number;
    guint32 bits;
  } single = { value->kind == PUL_KIND_FLOAT ? (float) value->d : 0 };

  guint64 bits = single.bits;

  if (mask < 0 || mask > 0x1p53 || mask != trunc (mask))
    return pul_astel_failure (PUL_ASTEL_BAD_ARGUMENT);
  if (value->kind != PUL_KIND_FLOAT && !pul_value_to_bits (value, &bits))
    return pul_astel_failure (PUL_ASTEL_NOT_WHOLE);
  return (PulAstelResult){ (double) (bits & (guint64) mask) };
}

static PulAstelResult
read_present (const PulEvaluation *call)
{
  const PulAstelSource *source = &call->context->source;
  g_auto (PulSample) sample = { 0 };

  source->read (call->variable, &sample, source->data);
  if (pul_sample_is_bad (&sample) || !pul_value_is_number (&sample.value))
    return pul_astel_failure (PUL_ASTEL_NO_VALUE);

  PulAstelResult result =
      isnan (call->number) ? (PulAstelResult){ pul_astel_widen (
          pul_value_to_double (&sample.value), sample.value.kind == PUL_KIND_FLOAT) }
                           : apply_mask (&sample.value, call->number);
  if (!pul_sample_is_good (&sample))
    result.status |=
        (sample.status & 0xFC) == PUL_STATUS_STALE ? PUL_ASTEL_STALE : PUL_ASTEL_UNRELIABLE;
  if (result.value < call->low || result.value > call->high)
    return (PulAstelResult){ CLAMP (result.value, call->low, call->high),
                             result.status | PUL_ASTEL_UNRELIABLE };
  return result;
}

static PulAstelResult
read_alias (const PulEvaluation *call)
{
  const PulAstelSource *source = &call->context->source;
  const char *text = source->find_alias (call->word, source->data);
  PulAstelResult result = { 0 };

  return text && pul_parse_number (text, &result.value, NULL)
             ? result
             : pul_astel_failure (text ? PUL_ASTEL_BAD_ALIAS : PUL_ASTEL_NO_ALIAS);
}

static PulAstelResult
set_sampling (const PulEvaluation *call)
{
  if (call->number != trunc (call->number) || call->number < 0 || call->number > 3)
    return pul_astel_failure (PUL_ASTEL_BAD_ARGUMENT);
  call->context->sampling = (int) call->number;
  return (PulAstelResult){ call->number };
}

#define SCAN(name, kind)                                                                           \
  {                                                                                                \
    name, "VBELHT", pul_astel_scan, kind                                                           \
  }
#define SEEK(name, kind)                                                                           \
  {                                                                                                \
    name, "VNBET", pul_astel_scan, kind                                                            \
  }
#define STEP(name, kind)                                                                           \
  {                                                                                                \
    name, "VNBELHT", pul_astel_step, kind                                                          \
  }

/* One whose name ends with a mark comes before its namesake. */
const PulEvaluator pul_evaluators[] = {
  SCAN ("val", PUL_SCAN_VAL),
  SCAN ("int", PUL_SCAN_INT),
  SCAN ("count", PUL_SCAN_COUNT),
  SCAN ("diff", PUL_SCAN_DIFF),
  SCAN ("max", PUL_SCAN_MAX),
  SCAN ("min", PUL_SCAN_MIN),
  SCAN ("avg", PUL_SCAN_AVG),
  SCAN ("acc", PUL_SCAN_ACC),
  SCAN ("var", PUL_SCAN_VAR),
  SCAN ("inf", PUL_SCAN_INF),
  SCAN ("grad", PUL_SCAN_GRAD),
  SCAN ("inc", PUL_SCAN_INC),
  SCAN ("dec", PUL_SCAN_DEC),
  SCAN ("spos", PUL_SCAN_SPOS),
  SCAN ("sneg", PUL_SCAN_SNEG),
  SCAN ("sposh", PUL_SCAN_SPOSH),
  SCAN ("snegh", PUL_SCAN_SNEGH),
  SEEK ("tmax>", PUL_SCAN_TMAX | PUL_SCAN_MOVES_BEGIN),
  SEEK ("tmin>", PUL_SCAN_TMIN | PUL_SCAN_MOVES_BEGIN),
  SCAN ("tmax", PUL_SCAN_TMAX),
  SCAN ("tmin", PUL_SCAN_TMIN),
  SEEK ("over>", PUL_SCAN_OVER | PUL_SCAN_MOVES_BEGIN),
  SEEK ("over<", PUL_SCAN_OVER | PUL_SCAN_MOVES_END),
  SEEK ("under>", PUL_SCAN_UNDER | PUL_SCAN_MOVES_BEGIN),
  SEEK ("under<", PUL_SCAN_UNDER | PUL_SCAN_MOVES_END),
  SEEK ("limit", PUL_SCAN_LIMIT),
  SEEK ("nlimit", PUL_SCAN_NLIMIT),
  STEP ("sval", PUL_SCAN_VAL),
  STEP ("sint", PUL_SCAN_INT),
  STEP ("scount", PUL_SCAN_COUNT),
  STEP ("smax", PUL_SCAN_MAX),
  STEP ("smin", PUL_SCAN_MIN),
  STEP ("savg", PUL_SCAN_AVG),
  { "stype", "N", set_sampling },
  { "time", "M", split_time, TIME },
  { "year", "M", split_time, YEAR },
  { "month", "M", split_time, MONTH },
  { "day", "M", split_time, DAY },
  { "hour", "M", split_time, HOUR },
  { "minute", "M", split_time, MINUTE },
  { "second", "M", split_time, SECOND },
  { "get", "VLHN", read_present },
  { "read", "VLHN", read_present },
  { "alias", "W", read_alias },
  { 0 },
};
