#include "runtime/slave/responder.h"

#include "runtime/drivers/modbus/address.h"
#include "runtime/drivers/modbus/codec.h"
#include "runtime/slave/config.h"
#include "runtime/slave/map.h"

#include <modbus.h>

/* Functions here that return a guint give a Modbus exception, or 0. */

typedef struct
{
  guint8 code;
  guint8 area;
  guint16 max_length; /* 0: it writes one address, and has the value in place of a length */
  gboolean writes;
} Function;

static const Function functions[] = {
  { MODBUS_FC_READ_COILS, PUL_MODBUS_COILS, MODBUS_MAX_READ_BITS, FALSE },
  { MODBUS_FC_READ_DISCRETE_INPUTS, PUL_MODBUS_DISCRETE_INPUTS, MODBUS_MAX_READ_BITS, FALSE },
  { MODBUS_FC_READ_HOLDING_REGISTERS, PUL_MODBUS_HOLDING_REGISTERS, MODBUS_MAX_READ_REGISTERS,
    FALSE },
  { MODBUS_FC_READ_INPUT_REGISTERS, PUL_MODBUS_INPUT_REGISTERS, MODBUS_MAX_READ_REGISTERS, FALSE },
  { MODBUS_FC_WRITE_SINGLE_COIL, PUL_MODBUS_COILS, 0, TRUE },
  { MODBUS_FC_WRITE_SINGLE_REGISTER, PUL_MODBUS_HOLDING_REGISTERS, 0, TRUE },
  { MODBUS_FC_WRITE_MULTIPLE_COILS, PUL_MODBUS_COILS, MODBUS_MAX_WRITE_BITS, TRUE },
  { MODBUS_FC_WRITE_MULTIPLE_REGISTERS, PUL_MODBUS_HOLDING_REGISTERS, MODBUS_MAX_WRITE_REGISTERS,
    TRUE },
};

typedef struct
{
  PulResponder *responder;
  PulModbusPdu pdu; /* the request, and then its reply */
  PulReplyFunc reply;
  gpointer data;

  const Function *function;
  PulPoint range;
  guint first; /* its variables in the map */
  guint end;
  guint16 words[MODBUS_MAX_READ_BITS];
  GArray *writes; /* of PulWrite: those still to be made */
} Request;

static guint16
word_at (const guint8 *bytes)
{
  return bytes[0] << 8 | bytes[1];
}

static guint
size_in_bytes (const PulPoint *range)
{
  return pul_modbus_area_has_bits (range->area) ? (range->length + 7) / 8 : 2 * range->length;
}

static guint
unpack_words (Request *self)
{
  const guint8 *data = self->pdu.data;
  gboolean bits = pul_modbus_area_has_bits (self->range.area);

  if (!self->function->max_length)
    {
      guint16 word = word_at (data + 3);
      self->words[0] = bits ? word != 0 : word;
      return bits && word != 0 && word != 0xFF00 ? MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE : 0;
    }
  if (data[5] != size_in_bytes (&self->range))
    return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
  for (gsize i = 0; i < self->range.length; i++)
    self->words[i] = bits ? (data[6 + i / 8] >> (i % 8)) & 1 : word_at (data + 6 + 2 * i);
  return 0;
}

static guint
parse (Request *self)
{
  const guint8 *data = self->pdu.data;
  const Function *function = NULL;
  for (gsize i = 0; i < G_N_ELEMENTS (functions); i++)
    if (functions[i].code == data[0])
      function = &functions[i];
  if (!function || (function->writes && !self->responder->writable))
    return MODBUS_EXCEPTION_ILLEGAL_FUNCTION;

  self->function = function;
  self->range = (PulPoint){ .unit = self->pdu.unit,
                            .area = function->area,
                            .offset = word_at (data + 1),
                            .length = function->max_length ? word_at (data + 3) : 1 };
  /* Over TCP these two mean whichever unit is at that address. */
  if ((self->pdu.unit == 0 || self->pdu.unit == 255)
      && !pul_slave_map_has_unit (self->responder->map, self->pdu.unit))
    self->range.unit = pul_slave_settings (self->responder->config)->unit;

  gsize length = function->writes && function->max_length ? 6 + size_in_bytes (&self->range) : 5;
  if (self->pdu.length != length || !self->range.length
      || self->range.length > MAX (function->max_length, 1))
    return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
  return function->writes ? unpack_words (self) : 0;
}

/* An array may be read item by item; nothing else may be cut. */
static gboolean
cuts (const Request *self, guint index, guint32 address)
{
  const PulVariable *variable = self->responder->map->pdata[index];
  const PulPoint *point = &variable->point;
  guint32 piece =
      self->function->writes ? point->length : point->length / pul_variable_count (variable);
  return (address - point->offset) % piece != 0;
}

static guint
locate (Request *self)
{
  return pul_slave_map_find (self->responder->map, &self->range, &self->first, &self->end)
                 && !cuts (self, self->first, self->range.offset)
                 && !cuts (self, self->end - 1, self->range.offset + self->range.length)
             ? 0
             : MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS;
}

static gboolean
to_raw (const PulVariable *variable, const PulValue *value, PulValue *raw)
{
  const PulPoint *point = &variable->point;
  if (!(variable->conversion.class->write
            ? pul_conversion_write (&variable->conversion, value, point->type, raw, NULL)
            : pul_value_fit (value, point->type, raw, NULL)))
    return FALSE;
  if (raw->kind == PUL_KIND_TEXT)
    return strlen (raw->text) <= point->count;
  return (raw->kind == PUL_KIND_ARRAY ? raw->array->count : 1) == point->count;
}

static gboolean
read_variable (Request *self, const PulVariable *variable)
{
  const PulPoint *point = &variable->point;
  g_auto (PulSample) sample = { 0 };
  g_auto (PulValue) raw = { 0 };

  pul_live_table_read (self->responder->station->live, variable->id, &sample);
  if (!pul_sample_is_good (&sample) || !to_raw (variable, &sample.value, &raw))
    return FALSE;

  g_autofree guint16 *words = g_new0 (guint16, point->length);
  guint32 end = MIN (point->offset + point->length, self->range.offset + self->range.length);
  pul_modbus_encode (point, &raw, words);
  for (guint32 address = MAX (point->offset, self->range.offset); address < end; address++)
    self->words[address - self->range.offset] |= words[address - point->offset];
  return TRUE;
}

static guint
read_range (Request *self)
{
  guint8 *data = self->pdu.data + 2;
  for (guint i = self->first; i < self->end; i++)
    if (!read_variable (self, self->responder->map->pdata[i]))
      return MODBUS_EXCEPTION_SLAVE_OR_SERVER_FAILURE;

  self->pdu.data[1] = size_in_bytes (&self->range);
  self->pdu.length = 2 + self->pdu.data[1];
  memset (data, 0, self->pdu.data[1]);
  for (gsize i = 0; i < self->range.length; i++)
    if (pul_modbus_area_has_bits (self->range.area))
      data[i / 8] |= self->words[i] << (i % 8);
    else
      {
        data[2 * i] = self->words[i] >> 8;
        data[2 * i + 1] = self->words[i] & 0xFF;
      }
  return 0;
}

/* The gate takes values and turns them back into raw ones, which must be what the master sent. */
static guint
plan_write (Request *self, const PulVariable *variable)
{
  const PulConversion *conversion = &variable->conversion;
  if (!pul_variable_check_writable (variable, NULL) || conversion->state_size
      || conversion->n_inputs)
    return MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS;

  g_auto (PulValue) sent = pul_modbus_decode (
      &variable->point, self->words + (variable->point.offset - self->range.offset));
  g_auto (PulSample) sample = { .value = pul_value_copy (&sent), .status = PUL_STATUS_GOOD };
  g_auto (PulValue) raw = { 0 };
  pul_conversion_read (conversion, &sample, &(PulConversionContext){ 0 });
  if (!pul_sample_is_good (&sample) || !to_raw (variable, &sample.value, &raw)
      || !pul_value_identical (&raw, &sent))
    return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;

  PulWrite write = { .variable = variable->id, .value = pul_value_copy (&sample.value) };
  g_array_append_val (self->writes, write);
  return 0;
}

static void
finish (Request *self, guint exception)
{
  if (exception)
    {
      self->pdu.data[0] |= 0x80;
      self->pdu.data[1] = exception;
      self->pdu.length = 2;
    }
  self->reply (&self->pdu, self->data);
  g_clear_pointer (&self->writes, g_array_unref);
  g_free (self);
}

static void write_next (Request *self);

static void
on_written (GObject *source, GAsyncResult *result, gpointer data)
{
  Request *self = data;
  self->responder->waiting--;
  g_array_remove_index (self->writes, 0);
  if (!pul_station_finish (result, NULL))
    finish (self, MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE);
  else if (self->writes->len)
    write_next (self);
  else
    finish (self, 0);
}

/* One at a time, so that a command never follows a set point that was refused. */
static void
write_next (Request *self)
{
  g_autofree char *origin = g_strconcat ("channel ", self->responder->config->name, NULL);
  self->responder->waiting++;
  pul_station_write (self->responder->station, &g_array_index (self->writes, PulWrite, 0),
                     &(PulActor){ "", g_intern_string (origin), 0 }, NULL, on_written, self);
}

static void
clear_write (gpointer write)
{
  pul_value_clear (&((PulWrite *) write)->value);
}

static guint
plan_writes (Request *self)
{
  guint exception = 0;
  self->writes = g_array_new (FALSE, FALSE, sizeof (PulWrite));
  g_array_set_clear_func (self->writes, clear_write);
  for (guint i = self->first; i < self->end && !exception; i++)
    exception = plan_write (self, self->responder->map->pdata[i]);
  /* The reply repeats the start of the request. */
  self->pdu.length = 5;
  return exception;
}

void
pul_responder_answer (PulResponder *self, const PulModbusPdu *pdu, PulReplyFunc reply,
                      gpointer data)
{
  Request *request = g_new (Request, 1);
  *request = (Request){ .responder = self, .pdu = *pdu, .reply = reply, .data = data };

  guint exception = parse (request);
  if (!exception)
    exception = locate (request);
  if (!exception)
    exception = request->function->writes ? plan_writes (request) : read_range (request);

  if (!exception && request->writes)
    write_next (request);
  else
    finish (request, exception);
}
