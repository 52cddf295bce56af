/* Usage: modbus-loop PORT UNITS REGISTERS
 * Reads that many holding registers of each unit once a second from loopback, with libmodbus alone,
 * and does nothing with them. */
#include <errno.h>
#include <glib.h>
#include <modbus.h>

int
main (int argc, char **argv)
{
  if (argc != 4)
    g_error ("usage: modbus-loop PORT UNITS REGISTERS");
  modbus_t *modbus = modbus_new_tcp ("127.0.0.1", (int) g_ascii_strtoll (argv[1], NULL, 10));
  int units = (int) g_ascii_strtoll (argv[2], NULL, 10);
  int registers = (int) g_ascii_strtoll (argv[3], NULL, 10);
  guint16 words[MODBUS_MAX_READ_REGISTERS];

  modbus_set_response_timeout (modbus, 10, 0);
  if (modbus_connect (modbus) != 0)
    g_error ("cannot connect: %s", modbus_strerror (errno));
  g_print ("ready\n");

  for (;;)
    {
      for (int unit = 1; unit <= units; unit++)
        {
          modbus_set_slave (modbus, unit);
          for (int first = 0; first < registers; first += MODBUS_MAX_READ_REGISTERS)
            if (modbus_read_registers (modbus, first,
                                       MIN (registers - first, MODBUS_MAX_READ_REGISTERS), words)
                < 0)
              g_error ("cannot read: %s", modbus_strerror (errno));
        }
      g_usleep (G_USEC_PER_SEC - g_get_real_time () % G_USEC_PER_SEC);
    }
}
