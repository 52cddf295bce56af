/* What a driver is. A driver knows one protocol; the channel around it (channel.h) plans blocks,
 * keeps time, and decides what to do about failures. */
#pragma once

#include "runtime/base/messages.h"
#include "runtime/base/value.h"
#include "runtime/base/xml.h"

#include <gio/gio.h>

typedef struct PulDriverClass PulDriverClass;
typedef struct PulMemoryDevices PulMemoryDevices;

/* A <channel> of application.xml. */
typedef struct
{
  char *name;
  char *definition;   /* its element, by which a change is told */
  const char *device; /* interned: the attributes that say which device it reads */
  PulLocation at;
  guint index;
  const PulDriverClass *driver; /* NULL if it was not understood */
  gpointer settings;            /* the driver's own: one allocation, with interned strings */
  gint64 timeout_us;
  gint64 validity_us;       /* a value older than this is uncertain; 0: never */
  gint64 standby_return_us; /* how often the main address is tried again; 0: there is no standby */
  gboolean write_lock;
  int link_alarm;                /* its number, or -1 */
  gboolean time_and_status;      /* a write may bring its own */
  const char *serial_devices[2]; /* interned; no two channels may share one */
  const char *data_file; /* interned: one in the application's folder that it reads; or NULL */
} PulChannelConfig;

/* Where a variable lives in its device. */
typedef struct
{
  PulVarId variable;
  PulDataType type;
  const char *name;
  gint64 period_us;
  guint32 count; /* of array items */

  /* Points of one unit and area whose ranges lie close are read in one request. */
  guint32 offset;
  guint32 length;
  guint8 unit;
  guint8 area;

  gint8 bit; /* -1 for the whole word */
  guint8 order;
  gboolean read_only;
  gpointer data; /* the driver's own: one allocation, freed with the variable */
} PulPoint;

typedef enum
{
  PUL_OUTCOME_DONE,
  PUL_OUTCOME_UNFINISHED, /* a read needs another request: ask for the same points again */
  PUL_OUTCOME_REFUSED,    /* the device does not have some address of the request */
  PUL_OUTCOME_FAULTED,    /* the device has failed, perhaps for only one address */
  PUL_OUTCOME_FAILED,     /* this request failed, whatever its addresses; others may not */
  PUL_OUTCOME_GARBLED,    /* what came back was no reply to the request */
  PUL_OUTCOME_SILENT,     /* this unit does not answer */
  PUL_OUTCOME_LINK_LOST,  /* no unit can be reached */
} PulOutcome;

typedef struct
{
  PulClock *clock;
  PulMessages *messages;
  GCancellable *stopping;
  PulMemoryDevices *memory; /* if set, stands in for every device */
  GTimeZone *zone;          /* the application's */
} PulDriverContext;

/* The start of every driver's own structure. */
typedef struct
{
  const PulChannelConfig *config;
  PulDriverContext context;
  gboolean on_standby; /* set by the channel: requests go to the second address */
} PulDriver;

struct PulDriverClass
{
  const char *name;
  const char *alias;
  gsize size;
  gboolean keeps_link; /* it remembers nothing of its points, so a successor can use its link */
  gboolean serves;     /* others read its variables from the station, at their addresses */

  /* Reads the driver's attributes into the settings. */
  void (*configure) (PulChannelConfig *config, PulXml *element, PulProblems *problems);
  /* @point arrives with its count and the type that the conversion expects, or PUL_DATA_ANY. */
  gboolean (*parse_address) (const PulChannelConfig *config, const char *address, PulPoint *point,
                             GError **error);
  /* The longest range for one request, and the widest hole worth reading across. */
  void (*get_block_limits) (const PulChannelConfig *config, guint area, guint32 *length,
                            guint32 *hole);

  /* The rest run on the channel's thread, and return within the channel's time-out for each
   * request they make. A driver without read has no device: its variables live in the engine. */
  void (*open) (PulDriver *self);
  /* Connects if need be. The points are one block, sorted by offset. The samples arrive good and
   * stamped with no time; one faulty point only lowers its own quality. */
  PulOutcome (*read) (PulDriver *self, const PulPoint *points, gsize count, PulSample *samples,
                      GError **error);
  /* Sends at most once. @value already fits the point's type and count. */
  PulOutcome (*write) (PulDriver *self, const PulPoint *point, const PulValue *value,
                       GError **error);
  void (*close) (PulDriver *self);
};

/* NULL-terminated. */
extern const PulDriverClass *const pul_driver_classes[];

/* Never NULL, so that variables of a faulty channel can still name it. */
PulChannelConfig *pul_channel_config_read (PulXml *element, PulProblems *problems);
/* What stays connected while the application changes keeps its settings, from any thread. */
PulChannelConfig *pul_channel_config_ref (const PulChannelConfig *self);
void pul_channel_config_unref (PulChannelConfig *self);

static inline gboolean
pul_channel_config_has_device (const PulChannelConfig *self)
{
  return self->driver && self->driver->read;
}
