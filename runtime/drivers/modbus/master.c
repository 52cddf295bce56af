#include "runtime/drivers/modbus/master.h"

#include "runtime/drivers/modbus/address.h"
#include "runtime/drivers/modbus/codec.h"
#include "runtime/drivers/modbus/link.h"

#include <modbus.h>

typedef struct
{
  const char *host;
  guint16 port;
  guint unit;
  guint32 max_registers;
  guint32 max_hole;
} Settings;

typedef struct
{
  PulDriver parent;
  PulModbusLink *link;
  guint16 words[G_MAXUINT16 + 1]; /* by address: what was last read, or is to be written */
} Master;

static void
tcp_configure (PulChannelConfig *config, PulXml *element, PulProblems *problems)
{
  Settings *settings = config->settings = g_new0 (Settings, 1);
  settings->host = g_intern_string (pul_xml_require (element, "host", problems));
  settings->port =
      pul_xml_get_integer (element, "port", 1, G_MAXUINT16, MODBUS_TCP_DEFAULT_PORT, problems);
  settings->unit = pul_xml_get_integer (element, "unit", 0, 255, 1, problems);
  settings->max_registers = pul_xml_get_integer (
      element, "max-registers", 1, MODBUS_MAX_READ_REGISTERS, MODBUS_MAX_READ_REGISTERS, problems);
  settings->max_hole =
      pul_xml_get_integer (element, "max-hole", 0, MODBUS_MAX_READ_REGISTERS, 16, problems);
}

void
pul_modbus_set_port (PulChannelConfig *config, guint16 port)
{
  ((Settings *) config->settings)->port = port;
}

static gboolean
master_parse_address (const PulChannelConfig *config, const char *address, PulPoint *point,
                      GError **error)
{
  const Settings *settings = config->settings;
  return pul_modbus_parse_address (address, settings->unit, point, error);
}

static void
master_get_block_limits (const PulChannelConfig *config, guint area, guint32 *length, guint32 *hole)
{
  const Settings *settings = config->settings;
  guint32 per_register = pul_modbus_area_has_bits (area) ? 16 : 1;
  *length = settings->max_registers * per_register;
  *hole = settings->max_hole * per_register;
}

static void
put_word (PulModbusPdu *pdu, guint word)
{
  pdu->data[pdu->length++] = word >> 8;
  pdu->data[pdu->length++] = word & 0xFF;
}

static PulModbusPdu
start_request (guint8 unit, guint8 function, guint32 offset, guint second_word)
{
  PulModbusPdu request = { .unit = unit, .length = 1, .data = { function } };
  put_word (&request, offset);
  put_word (&request, second_word);
  return request;
}

static PulOutcome
report_exception (guint code, GError **error)
{
  const char *meaning;
  PulOutcome outcome = PUL_OUTCOME_REFUSED;

  if (code == MODBUS_EXCEPTION_ILLEGAL_FUNCTION)
    meaning = _ ("the device does not have this function");
  else if (code == MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS)
    meaning = _ ("the device does not have this address");
  else if (code == MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE)
    meaning = _ ("the device refuses this value or length");
  else if (code == MODBUS_EXCEPTION_GATEWAY_PATH || code == MODBUS_EXCEPTION_GATEWAY_TARGET)
    {
      meaning = _ ("the gateway cannot reach the device");
      outcome = PUL_OUTCOME_SILENT;
    }
  else
    {
      meaning = _ ("the device is busy or has failed");
      outcome = PUL_OUTCOME_FAILED;
    }
  pul_set_error (error, _ ("%s (Modbus exception %u)"), meaning, code);
  return outcome;
}

/* The reply must be @length long and start with the @n_expected bytes of @expected. */
static PulOutcome
ask (Master *self, const PulModbusPdu *request, const guint8 *expected, gsize n_expected,
     gsize length, PulModbusPdu *reply, GError **error)
{
  PulOutcome outcome = self->link->exchange (self->link, request, reply, error);
  if (outcome != PUL_OUTCOME_DONE)
    return outcome;
  if (reply->length == 2 && reply->data[0] == (request->data[0] | 0x80))
    return report_exception (reply->data[1], error);
  if (reply->length == length && memcmp (reply->data, expected, n_expected) == 0)
    return PUL_OUTCOME_DONE;

  self->link->resynchronise (self->link);
  pul_set_error (error, _ ("the reply does not belong to the request"));
  return PUL_OUTCOME_FAILED;
}

static PulOutcome
read_words (Master *self, const PulPoint *point, guint32 offset, guint32 count, GError **error)
{
  static const guint8 functions[] = { MODBUS_FC_READ_COILS, MODBUS_FC_READ_DISCRETE_INPUTS,
                                      MODBUS_FC_READ_HOLDING_REGISTERS,
                                      MODBUS_FC_READ_INPUT_REGISTERS };
  gboolean bits = pul_modbus_area_has_bits (point->area);
  PulModbusPdu request = start_request (point->unit, functions[point->area], offset, count);
  guint8 expected[] = { request.data[0], bits ? (count + 7) / 8 : 2 * count };
  PulModbusPdu reply;

  PulOutcome outcome = ask (self, &request, expected, 2, 2 + expected[1], &reply, error);
  const guint8 *data = reply.data + 2;
  for (gsize i = 0; outcome == PUL_OUTCOME_DONE && i < count; i++)
    self->words[offset + i] =
        bits ? (data[i / 8] >> (i % 8)) & 1 : data[2 * i] << 8 | data[2 * i + 1];
  return outcome;
}

static PulOutcome
master_read (PulDriver *driver, const PulPoint *points, gsize count, PulSample *samples,
             GError **error)
{
  Master *self = (Master *) driver;
  guint32 end = 0;
  for (gsize i = 0; i < count; i++)
    end = MAX (end, points[i].offset + points[i].length);

  /* Only a long array or text needs several requests. No number is ever cut between two. */
  guint32 step;
  guint32 unused;
  master_get_block_limits (driver->config, points->area, &step, &unused);
  guint32 item = MAX (points->length / points->count, 1);
  if (end - points->offset > step)
    step = MAX (step - step % item, item);

  for (guint32 offset = points->offset; offset < end; offset += step)
    {
      PulOutcome outcome = read_words (self, points, offset, MIN (step, end - offset), error);
      if (outcome != PUL_OUTCOME_DONE)
        return outcome;
    }
  for (gsize i = 0; i < count; i++)
    samples[i].value = pul_modbus_decode (&points[i], self->words + points[i].offset);
  return PUL_OUTCOME_DONE;
}

static PulOutcome
write_words (Master *self, const PulPoint *point, GError **error)
{
  const guint16 *words = self->words + point->offset;
  gboolean bits = pul_modbus_area_has_bits (point->area);
  PulModbusPdu request;
  PulModbusPdu reply;

  if (point->length == 1)
    request =
        bits ? start_request (point->unit, MODBUS_FC_WRITE_SINGLE_COIL, point->offset,
                              *words ? 0xFF00 : 0)
             : start_request (point->unit, MODBUS_FC_WRITE_SINGLE_REGISTER, point->offset, *words);
  else
    {
      guint size = bits ? (point->length + 7) / 8 : 2 * point->length;
      request = start_request (
          point->unit, bits ? MODBUS_FC_WRITE_MULTIPLE_COILS : MODBUS_FC_WRITE_MULTIPLE_REGISTERS,
          point->offset, point->length);
      request.data[request.length++] = size;
      for (guint i = 0; i < point->length; i++)
        {
          if (bits)
            request.data[request.length + i / 8] |= (words[i] & 1) << (i % 8);
          else
            put_word (&request, words[i]);
        }
      if (bits)
        request.length += size;
    }
  return ask (self, &request, request.data, 5, 5, &reply, error);
}

static PulOutcome
master_write (PulDriver *driver, const PulPoint *point, const PulValue *value, GError **error)
{
  Master *self = (Master *) driver;

  if (point->length > (pul_modbus_area_has_bits (point->area) ? MODBUS_MAX_WRITE_BITS
                                                              : MODBUS_MAX_WRITE_REGISTERS))
    {
      pul_set_error (error, _ ("it is too long to be written in one request"));
      return PUL_OUTCOME_FAILED;
    }
  if (point->bit >= 0)
    {
      PulOutcome outcome = read_words (self, point, point->offset, 1, error);
      if (outcome != PUL_OUTCOME_DONE)
        return outcome;
    }
  else
    memset (self->words + point->offset, 0, point->length * sizeof (guint16));

  pul_modbus_encode (point, value, self->words + point->offset);
  return write_words (self, point, error);
}

static void
tcp_open (PulDriver *driver)
{
  const Settings *settings = driver->config->settings;
  ((Master *) driver)->link = pul_modbus_tcp_link_new (
      settings->host, settings->port, driver->config->timeout_us, driver->context.stopping);
}

static void
master_close (PulDriver *driver)
{
  PulModbusLink *link = ((Master *) driver)->link;
  link->free (link);
}

const PulDriverClass pul_modbus_tcp_class = {
  .name = "MODBUS_TCPIP",
  .size = sizeof (Master),
  .configure = tcp_configure,
  .parse_address = master_parse_address,
  .get_block_limits = master_get_block_limits,
  .open = tcp_open,
  .read = master_read,
  .write = master_write,
  .close = master_close,
};
