/* What the station has to tell the operator: the lines of the control panel. Usable from any
 * thread. */
#pragma once

#include "runtime/base/clock.h"

#define PUL_MAX_MESSAGES 1000

typedef enum
{
  PUL_SEVERITY_INFO,
  PUL_SEVERITY_WARNING,
  PUL_SEVERITY_ERROR,
} PulSeverity;

typedef struct
{
  guint64 serial; /* from 1 */
  gint64 time;
  PulSeverity severity;
  char text[];
} PulMessage;

typedef struct PulMessages PulMessages;

/* @added is called on the thread that posted. */
PulMessages *pul_messages_new (PulClock *clock, void (*added) (const PulMessage *, gpointer),
                               gpointer data);
void pul_messages_free (PulMessages *self);

void pul_messages_post (PulMessages *self, PulSeverity severity, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Copies of the kept messages after @serial, oldest first. */
GPtrArray *pul_messages_since (PulMessages *self, guint64 serial);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulMessages, pul_messages_free)
