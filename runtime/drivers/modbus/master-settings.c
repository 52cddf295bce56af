#include "runtime/drivers/modbus/master-settings.h"

#include <modbus.h>

#define DEFAULT_MAX_HOLE 16
#define DEFAULT_STANDBY_RETURN_US (30 * G_TIME_SPAN_SECOND)

gboolean
pul_modbus_settings_check_unit (const PulModbusSettings *self, guint unit, GError **error)
{
  return unit != MODBUS_BROADCAST_ADDRESS || self->routes[0].framing == PUL_MODBUS_TCP
         || pul_fail (error, _ ("on a serial line unit 0 is a broadcast, which every device obeys "
                                "and none answers"));
}

static void
read_host (PulModbusRoute *route, PulXml *element, PulProblems *problems)
{
  const char *host = pul_xml_require (element, "host", problems);
  route->host = g_intern_string (host ? host : "");
  route->port =
      pul_xml_get_integer (element, "port", 1, G_MAXUINT16, MODBUS_TCP_DEFAULT_PORT, problems);
}

/* @route starts as a copy of the main one. */
static gboolean
parse_standby_host (PulModbusRoute *route, const char *text, GError **error)
{
  g_autoptr (GSocketConnectable) parsed = g_network_address_parse (text, route->port, NULL);
  const char *host = parsed ? g_network_address_get_hostname (G_NETWORK_ADDRESS (parsed)) : "";
  guint16 port = parsed ? g_network_address_get_port (G_NETWORK_ADDRESS (parsed)) : 0;

  if (!*host || strpbrk (host, "/ ") || !port)
    return pul_fail (error, _ ("the standby address “%s” is not HOST or HOST:PORT"), text);
  if (port == route->port && g_ascii_strcasecmp (host, route->host) == 0)
    return pul_fail (error, _ ("the standby address is the same as the main one"));
  route->host = g_intern_string (host);
  route->port = port;
  return TRUE;
}

static void
read_standby (PulChannelConfig *config, PulXml *element, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  PulModbusSettings *self = config->settings;
  PulModbusRoute *route = &self->routes[1];
  const char *text = pul_xml_get (element, "standby");
  if (!text)
    return;

  *route = self->routes[0];
  if (!route->host)
    route->serial.device = pul_serial_claim (config, text, problems);
  else if (!parse_standby_host (route, text, &error))
    pul_problems_take (problems, element->at, &error);
  config->standby_return_us =
      pul_xml_get_duration (element, "standby-return", 100 * G_TIME_SPAN_MILLISECOND,
                            366 * G_TIME_SPAN_DAY, DEFAULT_STANDBY_RETURN_US, problems);
}

static void
read_common (PulChannelConfig *config, PulXml *element, PulProblems *problems)
{
  static const char *const register_functions[] = { "auto", "6", "16", NULL };
  static const char *const coil_functions[] = { "auto", "5", "15", NULL };
  g_autoptr (GError) error = NULL;
  PulModbusSettings *self = config->settings;

  self->unit = pul_xml_get_integer (element, "unit", 0, 255, 1, problems);
  if (!pul_modbus_settings_check_unit (self, self->unit, &error))
    {
      pul_problems_take (problems, element->at, &error);
      self->unit = 1;
    }
  self->max_registers = pul_xml_get_integer (element, "max-registers", 1, MODBUS_MAX_READ_REGISTERS,
                                             MODBUS_MAX_READ_REGISTERS, problems);
  self->max_hole = pul_xml_get_integer (element, "max-hole", 0, MODBUS_MAX_READ_REGISTERS,
                                        DEFAULT_MAX_HOLE, problems);
  self->register_writing = pul_xml_get_choice (element, "register-function", register_functions,
                                               PUL_MODBUS_WRITE_BY_LENGTH, problems);
  self->coil_writing = pul_xml_get_choice (element, "coil-function", coil_functions,
                                           PUL_MODBUS_WRITE_BY_LENGTH, problems);
  self->routes[0].timeout_us = config->timeout_us;
  self->routes[0].pause_us =
      pul_xml_get_duration (element, "pause", 0, G_TIME_SPAN_SECOND, 0, problems);
  read_standby (config, element, problems);
}

void
pul_modbus_settings_read_tcp (PulChannelConfig *config, PulXml *element, PulProblems *problems)
{
  PulModbusSettings *self = config->settings = g_new0 (PulModbusSettings, 1);
  self->routes[0].framing = PUL_MODBUS_TCP;
  read_host (&self->routes[0], element, problems);
  read_common (config, element, problems);
}

void
pul_modbus_settings_read_line (PulChannelConfig *config, PulXml *element, PulProblems *problems)
{
  static const char *const modes[] = { "rtu", "ascii", NULL };
  PulModbusSettings *self = config->settings = g_new0 (PulModbusSettings, 1);
  PulModbusRoute *route = &self->routes[0];
  gboolean has_host = pul_xml_get (element, "host") != NULL;
  gboolean has_device = pul_xml_get (element, "device") != NULL;

  route->framing = pul_xml_get_choice (element, "mode", modes, PUL_MODBUS_RTU, problems);
  if (has_host == has_device)
    pul_problems_error (problems, element->at,
                        _ ("the driver MODBUS needs either “device” or “host”"));
  if (has_device)
    route->serial =
        pul_serial_settings_read (config, element, route->framing == PUL_MODBUS_ASCII, problems);
  if (has_host)
    read_host (route, element, problems);
  read_common (config, element, problems);
}
