/* A serial port: its attributes in a <channel>, and opening it. */
#pragma once

#include "runtime/drivers/driver.h"

typedef enum
{
  PUL_PARITY_NONE,
  PUL_PARITY_EVEN,
  PUL_PARITY_ODD,
} PulParity;

typedef struct
{
  const char *device; /* interned; NULL after a problem */
  guint baud;
  PulParity parity;
  guint data_bits;
  guint stop_bits;
} PulSerialSettings;

/* Reads device, baud, parity, data-bits and stop-bits, and claims the device for @config. Seven
 * data bits are allowed only with @ascii. */
PulSerialSettings pul_serial_settings_read (PulChannelConfig *config, PulXml *element,
                                            gboolean ascii, PulProblems *problems);
/* Notes that @config uses @path, and returns it interned; NULL after adding a problem. */
const char *pul_serial_claim (PulChannelConfig *config, const char *path, PulProblems *problems);
/* Reports a device that @config shares with one of the @earlier channels. */
void pul_serial_check_claims (const PulChannelConfig *config, const GPtrArray *earlier,
                              PulProblems *problems);

/* How long @count characters take on the line. */
gint64 pul_serial_duration_us (const PulSerialSettings *self, gsize count);
/* The silence that ends an RTU frame. */
gint64 pul_serial_frame_gap_us (const PulSerialSettings *self);

/* A raw, non-blocking, emptied descriptor, locked against others who lock it; or -1. It may be
 * too high for select(). */
int pul_serial_open (const PulSerialSettings *self, GError **error);
