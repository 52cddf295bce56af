#include "runtime/slave/config.h"

#include "runtime/base/text.h"
#include "runtime/drivers/modbus/address.h"

#include <modbus.h>

#define LOOPBACK "127.0.0.1"
#define MAX_SERIAL_UNIT 247

/* PORT, ADDRESS or ADDRESS:PORT, with an IPv6 address in brackets. */
static gboolean
parse_listen (const char *text, PulSlaveSettings *settings)
{
  g_autofree char *copy = g_strconcat (text[strspn (text, "0123456789")] ? "" : ":", text, NULL);
  char *host = copy;
  char *rest = host + strcspn (host, *host == '[' ? "]" : ":");
  gint64 port = MODBUS_TCP_DEFAULT_PORT;

  if (*host == '[' && *rest)
    {
      host++;
      *rest++ = '\0';
    }
  if (*rest && (*rest != ':' || !pul_parse_integer (rest + 1, 0, G_MAXUINT16, &port, NULL)))
    return FALSE;
  *rest = '\0';
  settings->host = !*host || pul_name_equal (host, "localhost") ? LOOPBACK : g_intern_string (host);
  settings->port = port;

  g_autoptr (GInetAddress) address = g_inet_address_new_from_string (settings->host);
  return address != NULL;
}

static void
slave_configure (PulChannelConfig *config, PulXml *element, PulProblems *problems)
{
  PulSlaveSettings *settings = config->settings = g_new0 (PulSlaveSettings, 1);
  const char *listen = pul_xml_get (element, "listen");

  settings->writable = pul_xml_get_boolean (element, "write", FALSE, problems);
  if (pul_xml_get (element, "device"))
    {
      settings->serial = pul_serial_settings_read (config, element, FALSE, problems);
      settings->echo = pul_xml_get_boolean (element, "echo", FALSE, problems);
      settings->unit = pul_xml_get_integer (element, "unit", 1, MAX_SERIAL_UNIT, 1, problems);
      if (listen)
        pul_problems_error (problems, element->at, _ ("a slave has either “listen” or “device”"));
      return;
    }
  settings->unit = pul_xml_get_integer (element, "unit", 0, 255, 1, problems);
  settings->max_clients = pul_xml_get_integer (element, "max-clients", 1, 256, 16, problems);
  if (!parse_listen (listen ? listen : LOOPBACK, settings))
    pul_problems_error (
        problems, element->at,
        _ ("listen: expected a numeric address and a port, such as 127.0.0.1:502, found “%s”"),
        listen);
}

static gboolean
slave_parse_address (const PulChannelConfig *config, const char *address, PulPoint *point,
                     GError **error)
{
  const PulSlaveSettings *settings = config->settings;
  if (!pul_modbus_parse_address (address, settings->unit, point, error))
    return FALSE;

  /* Inputs are read-only to masters alone. */
  point->read_only = FALSE;
  return !settings->serial.device || (point->unit >= 1 && point->unit <= MAX_SERIAL_UNIT)
         || pul_fail (error, _ ("on a serial line the unit must be from 1 to %d"), MAX_SERIAL_UNIT);
}

const PulDriverClass pul_modbus_slave_class = {
  .name = "MODBUSSLV",
  .serves = TRUE,
  .configure = slave_configure,
  .parse_address = slave_parse_address,
};
