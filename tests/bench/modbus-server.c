/* A Modbus TCP server on loopback for benchmarks; prints its port. Every register of every unit is
 * a slow wave of its own with a few counts of noise, like a 16-bit analogue input. It answers
 * functions 3 and 4, for one client at a time. */
#include <errno.h>
#include <glib.h>
#include <math.h>
#include <modbus.h>
#include <netinet/in.h>
#include <stdio.h>
#include <sys/socket.h>

#define NOISE_COUNTS 3

static guint16
measure (guint signal, double seconds, GRand *noise)
{
  guint hash = signal * 2654435761U;
  double middle = 10000 + hash % 40000;
  double amplitude = 100 + (hash >> 8) % 4000;
  double period_s = 600 + (hash >> 16) % 6600;
  return (guint16) (middle + amplitude * sin (2 * G_PI * seconds / period_s + signal)
                    + g_rand_int_range (noise, -NOISE_COUNTS, NOISE_COUNTS + 1));
}

static void
serve (modbus_t *modbus, GRand *noise)
{
  guint8 request[MODBUS_TCP_MAX_ADU_LENGTH];
  int length;

  while ((length = modbus_receive (modbus, request)) > 0)
    {
      if (request[7] != MODBUS_FC_READ_HOLDING_REGISTERS
          && request[7] != MODBUS_FC_READ_INPUT_REGISTERS)
        {
          modbus_reply_exception (modbus, request, MODBUS_EXCEPTION_ILLEGAL_FUNCTION);
          continue;
        }

      guint16 words[MODBUS_MAX_READ_REGISTERS];
      int first = request[8] << 8 | request[9];
      int count = MIN (request[10] << 8 | request[11], MODBUS_MAX_READ_REGISTERS);
      double seconds = (double) g_get_monotonic_time () / G_USEC_PER_SEC;
      for (int i = 0; i < count; i++)
        words[i] = measure ((request[6] << 16) + first + i, seconds, noise);

      modbus_mapping_t window = { .start_registers = first,
                                  .nb_registers = count,
                                  .tab_registers = words,
                                  .start_input_registers = first,
                                  .nb_input_registers = count,
                                  .tab_input_registers = words };
      modbus_reply (modbus, request, length, &window);
    }
}

int
main (void)
{
  g_autoptr (GRand) noise = g_rand_new_with_seed (1);
  modbus_t *modbus = modbus_new_tcp ("127.0.0.1", 0);
  int listener = modbus_tcp_listen (modbus, 1);
  struct sockaddr_in address = { 0 };
  socklen_t size = sizeof address;

  if (listener < 0 || getsockname (listener, (struct sockaddr *) &address, &size) != 0)
    g_error ("cannot listen: %s", g_strerror (errno));
  g_print ("%u\n", g_ntohs (address.sin_port));

  while (modbus_tcp_accept (modbus, &listener) >= 0)
    {
      serve (modbus, noise);
      modbus_close (modbus);
    }
  g_error ("cannot accept: %s", g_strerror (errno));
}
