#include "runtime/drivers/modbus/master.h"

#include "runtime/drivers/modbus/address.h"
#include "runtime/drivers/modbus/codec.h"
#include "runtime/drivers/modbus/master-settings.h"

#include <modbus.h>

/* An array or text too long for one request. Writes may come between its parts. */
typedef struct
{
  PulPoint point;
  gboolean on_standby;
  guint32 done; /* 0 if none is being read */
  guint16 words[G_MAXUINT16 + 1];
} LongRead;

typedef struct
{
  PulDriver parent;
  PulModbusLink *links[2]; /* main and standby */
  LongRead long_read;
} Master;

void
pul_modbus_set_port (PulChannelConfig *config, guint16 port)
{
  ((PulModbusSettings *) config->settings)->routes[0].port = port;
}

static gboolean
master_parse_address (const PulChannelConfig *config, const char *address, PulPoint *point,
                      GError **error)
{
  const PulModbusSettings *settings = config->settings;
  return pul_modbus_parse_address (address, settings->unit, point, error)
         && pul_modbus_settings_check_unit (settings, point->unit, error);
}

static void
master_get_block_limits (const PulChannelConfig *config, guint area, guint32 *length, guint32 *hole)
{
  const PulModbusSettings *settings = config->settings;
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
  else if (code == MODBUS_EXCEPTION_SLAVE_OR_SERVER_FAILURE)
    {
      meaning = _ ("the device has failed to do it");
      outcome = PUL_OUTCOME_FAULTED;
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
  PulModbusLink *link = self->links[self->parent.on_standby];
  PulOutcome outcome = link->exchange (link, request, reply, error);
  if (outcome != PUL_OUTCOME_DONE)
    return outcome;
  if (reply->length == 2 && reply->data[0] == (request->data[0] | 0x80))
    return report_exception (reply->data[1], error);
  if (reply->length == length && memcmp (reply->data, expected, n_expected) == 0)
    return PUL_OUTCOME_DONE;

  link->resynchronise (link);
  pul_set_error (error, _ ("the reply does not belong to the request"));
  return PUL_OUTCOME_GARBLED;
}

static PulOutcome
read_words (Master *self, const PulPoint *point, guint32 offset, guint32 count, guint16 *words,
            GError **error)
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
    words[i] = bits ? (data[i / 8] >> (i % 8)) & 1 : data[2 * i] << 8 | data[2 * i + 1];
  if (outcome != PUL_OUTCOME_DONE)
    self->long_read.done = 0;
  return outcome;
}

/* No number is ever cut between two requests. */
static PulOutcome
read_next_part (Master *self, const PulPoint *point, guint32 limit, PulSample *sample,
                GError **error)
{
  LongRead *read = &self->long_read;
  if (read->point.variable != point->variable || read->on_standby != self->parent.on_standby)
    read->done = 0;
  read->point = *point;
  read->on_standby = self->parent.on_standby;

  guint32 item = MAX (point->length / point->count, 1);
  guint32 count = MIN (MAX (limit - limit % item, item), point->length - read->done);
  PulOutcome outcome =
      read_words (self, point, point->offset + read->done, count, read->words + read->done, error);
  if (outcome != PUL_OUTCOME_DONE)
    return outcome;

  read->done += count;
  if (read->done < point->length)
    return PUL_OUTCOME_UNFINISHED;
  read->done = 0;
  sample->value = pul_modbus_decode (point, read->words);
  return PUL_OUTCOME_DONE;
}

static PulOutcome
master_read (PulDriver *driver, const PulPoint *points, gsize count, PulSample *samples,
             GError **error)
{
  Master *self = (Master *) driver;
  guint32 limit;
  guint32 unused;
  master_get_block_limits (driver->config, points->area, &limit, &unused);
  /* Such a point is always a block of its own. */
  if (points->length > limit)
    return read_next_part (self, points, limit, samples, error);

  guint32 end = 0;
  for (gsize i = 0; i < count; i++)
    end = MAX (end, points[i].offset + points[i].length);

  guint16 words[MODBUS_MAX_READ_BITS];
  PulOutcome outcome =
      read_words (self, points, points->offset, end - points->offset, words, error);
  for (gsize i = 0; outcome == PUL_OUTCOME_DONE && i < count; i++)
    samples[i].value = pul_modbus_decode (&points[i], words + (points[i].offset - points->offset));
  return outcome;
}

static PulOutcome
send_write (Master *self, const PulModbusPdu *request, GError **error)
{
  PulModbusPdu reply;
  return ask (self, request, request->data, 5, 5, &reply, error);
}

static PulOutcome
write_singly (Master *self, const PulPoint *point, const guint16 *words, GError **error)
{
  PulOutcome outcome = PUL_OUTCOME_DONE;
  for (guint32 i = 0; outcome == PUL_OUTCOME_DONE && i < point->length; i++)
    {
      PulModbusPdu request = pul_modbus_area_has_bits (point->area)
                                 ? start_request (point->unit, MODBUS_FC_WRITE_SINGLE_COIL,
                                                  point->offset + i, words[i] ? 0xFF00 : 0)
                                 : start_request (point->unit, MODBUS_FC_WRITE_SINGLE_REGISTER,
                                                  point->offset + i, words[i]);
      outcome = send_write (self, &request, error);
      if (outcome != PUL_OUTCOME_DONE && i > 0)
        g_prefix_error (error, "%s: ", _ ("written only in part"));
    }
  return outcome;
}

static PulOutcome
write_together (Master *self, const PulPoint *point, const guint16 *words, GError **error)
{
  gboolean bits = pul_modbus_area_has_bits (point->area);
  guint size = bits ? (point->length + 7) / 8 : 2 * point->length;
  PulModbusPdu request = start_request (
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
  return send_write (self, &request, error);
}

static gboolean
overlap (const PulPoint *a, const PulPoint *b)
{
  return a->unit == b->unit && a->area == b->area && a->offset < b->offset + b->length
         && b->offset < a->offset + a->length;
}

static PulOutcome
master_write (PulDriver *driver, const PulPoint *point, const PulValue *value, GError **error)
{
  Master *self = (Master *) driver;
  const PulModbusSettings *settings = driver->config->settings;
  gboolean bits = pul_modbus_area_has_bits (point->area);
  guint16 words[MODBUS_MAX_WRITE_BITS] = { 0 };

  if (point->length > (bits ? MODBUS_MAX_WRITE_BITS : MODBUS_MAX_WRITE_REGISTERS))
    {
      pul_set_error (error, _ ("it is too long to be written in one request"));
      return PUL_OUTCOME_FAILED;
    }
  if (point->bit >= 0)
    {
      PulOutcome outcome = read_words (self, point, point->offset, 1, words, error);
      if (outcome != PUL_OUTCOME_DONE)
        return outcome;
    }
  pul_modbus_encode (point, value, words);

  PulModbusWriting writing = bits ? settings->coil_writing : settings->register_writing;
  gboolean singly = writing == PUL_MODBUS_WRITE_SINGLY
                    || (writing == PUL_MODBUS_WRITE_BY_LENGTH && point->length == 1);
  PulOutcome outcome = singly ? write_singly (self, point, words, error)
                              : write_together (self, point, words, error);
  if (outcome != PUL_OUTCOME_DONE || overlap (point, &self->long_read.point))
    self->long_read.done = 0;
  return outcome;
}

static void
master_open (PulDriver *driver)
{
  const PulModbusSettings *settings = driver->config->settings;
  for (guint i = 0; i < (driver->config->standby_return_us ? 2 : 1); i++)
    {
      const PulModbusRoute *route = &settings->routes[i];
      ((Master *) driver)->links[i] =
          route->framing == PUL_MODBUS_TCP
              ? pul_modbus_tcp_link_new (route, driver->context.stopping)
              : pul_modbus_line_link_new (route, driver->context.stopping);
    }
}

static void
master_close (PulDriver *driver)
{
  Master *self = (Master *) driver;
  for (gsize i = 0; i < G_N_ELEMENTS (self->links) && self->links[i]; i++)
    self->links[i]->free (self->links[i]);
}

const PulDriverClass pul_modbus_tcp_class = {
  .name = "MODBUS_TCPIP",
  .size = sizeof (Master),
  .keeps_link = TRUE,
  .configure = pul_modbus_settings_read_tcp,
  .parse_address = master_parse_address,
  .get_block_limits = master_get_block_limits,
  .open = master_open,
  .read = master_read,
  .write = master_write,
  .close = master_close,
};

const PulDriverClass pul_modbus_line_class = {
  .name = "MODBUS",
  .size = sizeof (Master),
  .keeps_link = TRUE,
  .configure = pul_modbus_settings_read_line,
  .parse_address = master_parse_address,
  .get_block_limits = master_get_block_limits,
  .open = master_open,
  .read = master_read,
  .write = master_write,
  .close = master_close,
};
