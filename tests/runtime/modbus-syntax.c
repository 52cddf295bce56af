/* Modbus addresses, word orders, frames and channel attributes. */
#include "runtime/drivers/modbus/address.h"
#include "runtime/drivers/modbus/codec.h"
#include "runtime/drivers/modbus/line-frame.h"
#include "tests/support/support.h"

#include <unistd.h>

static char *
describe_address (const char *address, guint count, PulDataType expected_type)
{
  static const char *const areas[] = { "CO", "DI", "HR", "IR" };
  static const char *const orders[] = { "abcd", "cdab", "badc", "dcba" };
  g_autoptr (GError) error = NULL;
  PulPoint point = { .count = count, .type = expected_type };

  if (!pul_modbus_parse_address (address, 7, &point, &error))
    return g_strdup (error->message);
  return g_strdup_printf ("%u %s %u+%u %d %s %s %s", point.unit, areas[point.area], point.offset,
                          point.length, point.bit,
                          point.type == PUL_DATA_TEXT  ? "text"
                          : point.type == PUL_DATA_BIT ? "bit"
                                                       : pul_data_type_name (point.type),
                          orders[point.order], point.read_only ? "r" : "rw");
}

static void
test_addresses (void)
{
  static const struct
  {
    const char *address;
    const char *meaning;
    guint count;
    PulDataType type;
  } cases[] = {
    { "HR0", "7 HR 0+1 -1 u16 abcd rw" },
    { "hr 65535", "7 HR 65535+1 -1 u16 abcd rw" },
    { "IR12", "7 IR 12+1 -1 u16 abcd r" },
    { "CO7", "7 CO 7+1 -1 bit abcd rw" },
    { "DI65535", "7 DI 65535+1 -1 bit abcd r" },
    { "HR010", "7 HR 10+1 -1 u16 abcd rw" },
    { "3/IR12:f32:cdab", "3 IR 12+2 -1 f32 cdab r" },
    { "255 / HR 1 : F64 : DCBA", "255 HR 1+4 -1 f64 dcba rw" },
    { "0/HR1:i16:badc", "0 HR 1+1 -1 i16 badc rw" },
    { "HR1:u16:abcd", "7 HR 1+1 -1 u16 abcd rw" },
    { "HR65534:u32", "7 HR 65534+2 -1 u32 abcd rw" },
    { "HR1:i32", "7 HR 1+2 -1 i32 abcd rw" },
    { "HR1:u64", "7 HR 1+4 -1 u64 abcd rw" },
    { "HR1:i64", "7 HR 1+4 -1 i64 abcd rw" },
    { "HR1:str5", "7 HR 1+3 -1 text abcd rw" },
    { "HR1:str246", "7 HR 1+123 -1 text abcd rw" },
    { "HR5.0", "7 HR 5+1 0 bit abcd rw" },
    { "IR5.15", "7 IR 5+1 15 bit abcd r" },
    { "40001", "7 HR 0+1 -1 u16 abcd rw" },
    { "400001", "7 HR 0+1 -1 u16 abcd rw" },
    { "49999", "7 HR 9998+1 -1 u16 abcd rw" },
    { "465536", "7 HR 65535+1 -1 u16 abcd rw" },
    { "30001", "7 IR 0+1 -1 u16 abcd r" },
    { "10002", "7 DI 1+1 -1 bit abcd r" },
    { "00003", "7 CO 2+1 -1 bit abcd rw" },
    { "2/40006.3", "2 HR 5+1 3 bit abcd rw" },
    { "300013:f32:cdab", "7 IR 12+2 -1 f32 cdab r" },
    { "HR0:f32", "7 HR 0+20 -1 f32 abcd rw", 10 },
    { "CO0", "7 CO 0+10 -1 bit abcd rw", 10 },
    { "HR0", "7 HR 0+2 -1 f32 abcd rw", 1, PUL_DATA_F32 },
    { "HR0:i16", "7 HR 0+1 -1 i16 abcd rw", 1, PUL_DATA_F32 },
    { "HR0", "7 HR 0+4 -1 text abcd rw", 8, PUL_DATA_TEXT },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *meaning =
          describe_address (cases[i].address, MAX (cases[i].count, 1), cases[i].type);
      g_assert_cmpstr (meaning, ==, cases[i].meaning);
    }
}

static void
test_bad_addresses (void)
{
  static const struct
  {
    const char *address;
    const char *complaint;
    guint count;
  } cases[] = {
    { "", "missing" },
    { "HR", "a number must follow" },
    { "HR-1", "a number must follow" },
    { "H", "the area" },
    { "XX1", "the area" },
    { "HR65536", "past the last" },
    { "HR4294967296", "past the last" },
    { "HR65535:u32", "past the last" },
    { "465537", "past the last" },
    { "HR65530", "past the last", 7 },
    { "HR1 2", "not understood" },
    { "HR0x10", "not understood" },
    { "HR1.2.3", "not understood" },
    { "256/HR0", "the unit" },
    { "/HR0", "the unit" },
    { "-1/HR0", "the unit" },
    { "HR0.16", "0 to 15" },
    { "HR0.", "0 to 15" },
    { "CO0.1", "0 to 15" },
    { "HR0.1", "cannot be an array", 2 },
    { "HR0.1:u32", "takes no type" },
    { "CO0:u16", "takes no type" },
    { "HR0:", "the type" },
    { "HR0:f16", "the type" },
    { "HR0:cdab", "the type" },
    { "HR0:str0", "the type" },
    { "HR0:str247", "the type" },
    { "HR0:str4", "cannot be an array", 2 },
    { "HR0:f32:acbd", "cdab" },
    { "HR0:f32:abcd:1", "cdab" },
    { "40000", "count from 1" },
    { "4001", "five or six" },
    { "4000001", "five or six" },
    { "20001", "five or six" },
    { "50001", "five or six" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *message =
          describe_address (cases[i].address, MAX (cases[i].count, 1), PUL_DATA_ANY);
      if (!strstr (message, cases[i].complaint))
        g_error ("%s: %s", cases[i].address, message);
    }
}

static void
test_orders (void)
{
  static const struct
  {
    const char *address;
    const char *value;
    guint16 words[4];
  } cases[] = {
    { "HR0:i16", "-2", { 0xFFFE } },
    { "HR0:u16:badc", "258", { 0x0201 } },
    { "HR0:i32:cdab", "-65535", { 0x0001, 0xFFFF } },
    { "HR0:u32:dcba", "16909060", { 0x0403, 0x0201 } },
    { "HR0:u64", "18446744073709551614", { 0xFFFF, 0xFFFF, 0xFFFF, 0xFFFE } },
    { "HR0:i64:cdab", "72623859790382856", { 0x0708, 0x0506, 0x0304, 0x0102 } },
    { "HR0:f64", "123456", { 0x40FE, 0x2400, 0, 0 } },
    { "HR0:f64:dcba", "123456", { 0, 0, 0x0024, 0xFE40 } },
    { "HR0:str3", "abc", { 0x6162, 0x6300 } },
    { "HR0:str4:badc", "abcd", { 0x6261, 0x6463 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      PulPoint point = { .count = 1 };
      guint16 words[4] = { 0 };
      g_assert_true (pul_modbus_parse_address (cases[i].address, 1, &point, NULL));
      g_auto (PulValue) value = pul_modbus_decode (&point, cases[i].words);
      g_autofree char *text = pul_value_to_string (&value);
      g_assert_cmpstr (text, ==, cases[i].value);
      pul_modbus_encode (&point, &value, words);
      g_assert_cmpmem (words, sizeof words, cases[i].words, sizeof words);
    }
}

static PulFrameState
feed (PulModbusFraming framing, const guint8 *bytes, gsize length, PulModbusPdu *reply)
{
  PulModbusFrame frame = { 0 };
  PulFrameState state = PUL_FRAME_PARTIAL;
  for (gsize i = 0; i < length && state == PUL_FRAME_PARTIAL; i++)
    state = pul_modbus_frame_add (&frame, framing, bytes[i], reply);
  return state;
}

static void
test_frames (void)
{
  PulModbusPdu request = { 0x11, 5, { 3, 0, 0x6B, 0, 3 } };
  PulModbusFrame frame = pul_modbus_frame_request (PUL_MODBUS_RTU, &request);
  g_assert_cmpmem (frame.bytes, frame.length, "\x11\x03\x00\x6B\x00\x03\x76\x87", 8);
  frame = pul_modbus_frame_request (PUL_MODBUS_ASCII, &request);
  g_assert_cmpmem (frame.bytes, frame.length, ":1103006B00037E\r\n", 17);
}

static void
test_flipped_bits (void)
{
  const PulModbusPdu sent = { 0x11, 4, { 3, 2, 0x12, 0x34 } };
  for (PulModbusFraming framing = PUL_MODBUS_RTU; framing <= PUL_MODBUS_ASCII; framing++)
    {
      PulModbusFrame frame = pul_modbus_frame_request (framing, &sent);
      PulModbusPdu reply = { 0 };
      g_assert_cmpint (feed (framing, frame.bytes, frame.length, &reply), ==, PUL_FRAME_WHOLE);
      g_assert_cmpmem (reply.data, reply.length, sent.data, sent.length);

      for (gsize bit = 0; bit < 8 * frame.length; bit++)
        {
          PulModbusFrame damaged = frame;
          damaged.bytes[bit / 8] ^= 1 << (bit % 8);
          if (g_ascii_toupper ((char) damaged.bytes[bit / 8]) != (char) frame.bytes[bit / 8]
              || framing == PUL_MODBUS_RTU)
            g_assert_cmpint (feed (framing, damaged.bytes, damaged.length, &reply), !=,
                             PUL_FRAME_WHOLE);
        }
    }
}

static void
test_endless_frames (void)
{
  guint8 bytes[2 * PUL_MODBUS_MAX_FRAME];
  PulModbusPdu reply;
  memset (bytes, 0xFF, sizeof bytes);
  bytes[1] = 3;
  g_assert_cmpint (feed (PUL_MODBUS_RTU, bytes, sizeof bytes, &reply), ==, PUL_FRAME_DAMAGED);
  memset (bytes, '0', sizeof bytes);
  bytes[0] = ':';
  g_assert_cmpint (feed (PUL_MODBUS_ASCII, bytes, sizeof bytes, &reply), ==, PUL_FRAME_DAMAGED);
}

static void
assert_refused (const char *channels, const char *address, const char *complaint)
{
  g_autofree char *application =
      g_strdup_printf ("<application format='1'>\n<channel name='A' %s/><variables "
                       "file='variables.csv'/></application>",
                       channels);
  g_autofree char *variables = g_strdup_printf ("Name,Channel,Address\nV,A,%s\n", address);
  g_autoptr (TestFolder) folder =
      test_folder_new ("application.xml", application, "variables.csv", variables, NULL);
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autoptr (PulProject) project = pul_project_load (folder->path, problems);
  test_assert_problem (problems, complaint);
}

static void
test_bad_channels (void)
{
  static const char *const cases[][2] = {
    { "driver='MODBUS'", "application.xml:2: the driver MODBUS needs either" },
    { "driver='MODBUS' device='/none/a' host='a'", "needs either" },
    { "driver='MODBUS' device='COM1'", "not the full path" },
    { "driver='MODBUS' device='/none/a' baud='19201'", "unknown baud rate 19201" },
    { "driver='MODBUS' device='/none/a' parity='mark'", "even" },
    { "driver='MODBUS' device='/none/a' data-bits='7'", "needs 8 data bits" },
    { "driver='MODBUS' device='/none/a' stop-bits='3'", "stop-bits" },
    { "driver='MODBUS' device='/none/a' mode='tcp'", "ascii" },
    { "driver='MODBUS' device='/none/a' unit='0'", "application.xml:2: on a serial line unit 0" },
    { "driver='MODBUS' host='a' unit='0'", "broadcast" },
    { "driver='MODBUS' host='a' baud='9600'", "baud" },
    { "driver='MODBUS' device='/none/a' standby='/none/./a'", "same as the main" },
    { "driver='MODBUS' device='/none/a'/><channel name='B' driver='MODBUS' device='/none/a'",
      "“A” already uses /none/a" },
    { "driver='MODBUS' device='/none/a' standby='/none/b'/><channel name='B' driver='MODBUS' "
      "device='/none/b'",
      "“A” already uses /none/b" },
    { "driver='MODBUS_TCPIP' host='a' standby='A:502'", "same as the main" },
    { "driver='MODBUS_TCPIP' host='a' standby='b:70000'", "not HOST or HOST:PORT" },
    { "driver='MODBUS_TCPIP' host='a' standby='/none/a'", "not HOST or HOST:PORT" },
    { "driver='MODBUS_TCPIP' host='a' standby=':502'", "not HOST or HOST:PORT" },
    { "driver='MODBUS_TCPIP' host='a' standby-return='5s'", "standby-return" },
    { "driver='MODBUS_TCPIP' host='a' register-function='15'", "register-function" },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_refused (cases[i][0], "HR0", cases[i][1]);
  assert_refused ("driver='MODBUS' device='/none/a'", "0/HR0", "broadcast");
}

static void
test_device_with_two_names (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ("port", "", NULL);
  const char *port = test_folder_path (folder, "port");
  const char *alias = test_folder_path (folder, "alias");
  g_assert_no_errno (symlink (port, alias));
  g_autofree char *channels = g_strdup_printf (
      "driver='MODBUS' device='%s'/><channel name='B' driver='MODBUS' device='%s'", port, alias);
  assert_refused (channels, "HR0", "“A” already uses");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/modbus/addresses", test_addresses);
  g_test_add_func ("/modbus/bad-addresses", test_bad_addresses);
  g_test_add_func ("/modbus/orders", test_orders);
  g_test_add_func ("/modbus/frames", test_frames);
  g_test_add_func ("/modbus/flipped-bits", test_flipped_bits);
  g_test_add_func ("/modbus/endless-frames", test_endless_frames);
  g_test_add_func ("/modbus/bad-channels", test_bad_channels);
  g_test_add_func ("/modbus/device-with-two-names", test_device_with_two_names);
  return g_test_run ();
}
