#include "runtime/drivers/counters.h"

#include "runtime/base/text.h"

#include <math.h>

enum
{
  CONNECTED,
  STANDBY,
  REQUESTS,
  ERRORS,
  OVERRUNS,
  LATENCY
};

static gboolean
diagnostics_parse_address (const PulChannelConfig *config, const char *address, PulPoint *point,
                           GError **error)
{
  static const char *const names[] = { "connected", "standby", "requests", "errors",
                                       "overruns",  "latency", NULL };
  const char *dot = strrchr (address, '.');
  int counter;

  if (point->count > 1)
    return pul_fail (error, _ ("%s cannot make an array"), config->driver->name);
  if (!dot)
    pul_set_error (error, _ ("expected %s"), "CHANNEL.requests");
  if (!dot || !pul_parse_choice (dot + 1, names, &counter, error))
    {
      g_prefix_error (error, _ ("bad address “%s”: "), address);
      return FALSE;
    }
  point->data = g_strndup (address, dot - address);
  point->area = counter;
  point->type = counter == LATENCY ? PUL_DATA_F64 : PUL_DATA_U64;
  point->read_only = TRUE;
  return TRUE;
}

const PulDriverClass pul_diagnostics_class = { .name = "DIAGNOSTICS",
                                               .parse_address = diagnostics_parse_address };

const PulChannelConfig *
pul_diagnostics_find_channel (const PulPoint *point, const GPtrArray *channels, GError **error)
{
  for (guint i = 0; i < channels->len; i++)
    {
      const PulChannelConfig *channel = channels->pdata[i];
      if (pul_name_equal (channel->name, point->data) && pul_channel_config_has_device (channel))
        return channel;
    }
  pul_set_error (error, _ ("there is no channel “%s” that reads a device"),
                 (const char *) point->data);
  return NULL;
}

PulValue
pul_diagnostics_get_value (const PulPoint *point, const PulChannelCounters *counters)
{
  switch (point->area)
    {
    case CONNECTED:
      return pul_value_int (counters->connected);
    case STANDBY:
      return pul_value_int (counters->on_standby);
    case REQUESTS:
      return pul_value_uint (counters->requests);
    case ERRORS:
      return pul_value_uint (counters->errors);
    case OVERRUNS:
      return pul_value_uint (counters->overruns);
    default:
      /* A device that has never answered has no latency. */
      return counters->requests > counters->errors
                 ? pul_value_real (round (counters->latency_ms * 100) / 100)
                 : (PulValue){ 0 };
    }
}
