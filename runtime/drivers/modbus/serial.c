/* libmodbus is not asked to open the port: it takes an unknown baud rate for 9600. */
#include "runtime/drivers/modbus/serial.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/major.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#define DEFAULT_BAUD 9600
#define MIN_FRAME_GAP_US 1750

static const struct
{
  guint baud;
  speed_t speed;
} rates[] = {
  { 300, B300 },       { 600, B600 },       { 1200, B1200 },     { 2400, B2400 },
  { 4800, B4800 },     { 9600, B9600 },     { 19200, B19200 },   { 38400, B38400 },
  { 57600, B57600 },   { 115200, B115200 }, { 230400, B230400 }, { 460800, B460800 },
  { 921600, B921600 },
};

static speed_t
speed_of (guint baud)
{
  for (gsize i = 0; i < G_N_ELEMENTS (rates); i++)
    if (rates[i].baud == baud)
      return rates[i].speed;
  return B0;
}

static guint
read_baud (PulXml *element, PulProblems *problems)
{
  guint baud = pul_xml_get_integer (element, "baud", 1, G_MAXINT, DEFAULT_BAUD, problems);
  if (speed_of (baud) != B0)
    return baud;

  g_autoptr (GString) known = g_string_new (NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (rates); i++)
    g_string_append_printf (known, "%s%u", i ? ", " : "", rates[i].baud);
  pul_problems_error (problems, element->at, _ ("unknown baud rate %u; there are %s"), baud,
                      known->str);
  return DEFAULT_BAUD;
}

PulSerialSettings
pul_serial_settings_read (PulChannelConfig *config, PulXml *element, gboolean ascii,
                          PulProblems *problems)
{
  static const char *const parities[] = { "none", "even", "odd", NULL };
  const char *device = pul_xml_require (element, "device", problems);
  PulSerialSettings self = { .device =
                                 device ? pul_serial_claim (config, device, problems) : NULL };

  self.baud = read_baud (element, problems);
  self.parity = pul_xml_get_choice (element, "parity", parities, PUL_PARITY_EVEN, problems);
  self.data_bits = pul_xml_get_integer (element, "data-bits", 7, 8, ascii ? 7 : 8, problems);
  self.stop_bits = pul_xml_get_integer (element, "stop-bits", 1, 2, 1, problems);
  if (self.data_bits == 7 && !ascii)
    pul_problems_error (problems, element->at, _ ("Modbus RTU needs 8 data bits"));
  return self;
}

/* One adapter has several names, such as /dev/ttyUSB0 and a link in /dev/serial/by-id. */
static char *
resolve (const char *path)
{
  char *real = realpath (path, NULL);
  return real ? real : g_canonicalize_filename (path, "/");
}

static gboolean
has_claimed (const PulChannelConfig *config, const char *path)
{
  g_autofree char *wanted = resolve (path);
  for (gsize i = 0; i < G_N_ELEMENTS (config->serial_devices) && config->serial_devices[i]; i++)
    {
      g_autofree char *claimed = resolve (config->serial_devices[i]);
      if (g_str_equal (claimed, wanted))
        return TRUE;
    }
  return FALSE;
}

const char *
pul_serial_claim (PulChannelConfig *config, const char *path, PulProblems *problems)
{
  if (!g_path_is_absolute (path))
    pul_problems_error (problems, config->at,
                        _ ("“%s” is not the full path of a device, such as /dev/ttyUSB0"), path);
  else if (has_claimed (config, path))
    pul_problems_error (problems, config->at,
                        _ ("the standby address is the same as the main one"));
  else
    return config->serial_devices[config->serial_devices[0] != NULL] = g_intern_string (path);
  return NULL;
}

void
pul_serial_check_claims (const PulChannelConfig *config, const GPtrArray *earlier,
                         PulProblems *problems)
{
  for (gsize i = 0; i < G_N_ELEMENTS (config->serial_devices) && config->serial_devices[i]; i++)
    for (guint j = 0; j < earlier->len; j++)
      {
        const PulChannelConfig *other = earlier->pdata[j];
        if (has_claimed (other, config->serial_devices[i]))
          pul_problems_error (problems, config->at,
                              _ ("the channel “%s” already uses %s; units on one line share a "
                                 "channel, with addresses such as 2/HR0"),
                              other->name, config->serial_devices[i]);
      }
}

gint64
pul_serial_duration_us (const PulSerialSettings *self, gsize count)
{
  gint64 bits = 1 + self->data_bits + (self->parity != PUL_PARITY_NONE) + self->stop_bits;
  return (gint64) count * bits * G_USEC_PER_SEC / self->baud;
}

gint64
pul_serial_frame_gap_us (const PulSerialSettings *self)
{
  return MAX (pul_serial_duration_us (self, 7) / 2, MIN_FRAME_GAP_US);
}

/* A virtual port has no wire, and refuses to be told about parity or data bits. */
static gboolean
is_pseudo_terminal (int fd)
{
  struct stat status;
  return fstat (fd, &status) == 0 && major (status.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR
         && major (status.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

static gboolean
set_up (const PulSerialSettings *self, int fd, GError **error)
{
  struct termios mode;
  if (tcgetattr (fd, &mode) != 0)
    return pul_fail (error, _ ("it is not a serial port"));
  if (flock (fd, LOCK_EX | LOCK_NB) != 0)
    return pul_fail (error, _ ("another channel or program is using it"));

  gboolean wired = !is_pseudo_terminal (fd);
  mode.c_iflag = IGNBRK | INPCK;
  mode.c_oflag = mode.c_lflag = 0;
  mode.c_cflag = CREAD | CLOCAL | (wired && self->data_bits == 7 ? CS7 : CS8)
                 | (self->stop_bits == 2 ? CSTOPB : 0);
  if (wired && self->parity != PUL_PARITY_NONE)
    mode.c_cflag |= PARENB | (self->parity == PUL_PARITY_ODD ? PARODD : 0);
  mode.c_cc[VMIN] = 1;
  mode.c_cc[VTIME] = 0;
  cfsetspeed (&mode, speed_of (self->baud));

  /* tcsetattr() succeeds if the port took any part of the request. */
  const tcflag_t framing = CSIZE | PARENB | PARODD | CSTOPB;
  struct termios taken;
  if (tcsetattr (fd, TCSANOW, &mode) != 0 || tcgetattr (fd, &taken) != 0
      || cfgetospeed (&taken) != cfgetospeed (&mode) || (taken.c_cflag ^ mode.c_cflag) & framing)
    return pul_fail (error, _ ("it does not take this baud rate, parity or number of bits"));
  tcflush (fd, TCIOFLUSH);
  return TRUE;
}

int
pul_serial_open (const PulSerialSettings *self, GError **error)
{
  int fd = open (self->device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (fd < 0)
    pul_set_error (error, "%s", g_strerror (errno));
  else if (set_up (self, fd, error))
    return fd;
  else
    close (fd);
  g_prefix_error (error, "%s: ", self->device);
  return -1;
}
