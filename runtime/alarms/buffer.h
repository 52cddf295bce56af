/* The buffer strategy: the controller hands over batches of events with its own time stamps. The
 * layout and the handshake are in docs/alarms.md. */
#pragma once

#include "runtime/alarms/strategy.h"

/* In words. */
#define PUL_BUFFER_HEADER 2
#define PUL_BUFFER_RECORD 4
#define PUL_BUFFER_MAX_ALARMS 32768

/* Starts as zeros. */
typedef struct
{
  gboolean in_touch; /* the states have been asked for since the link was last down */
  guint16 answered;  /* the batch whose receipt was last sent, and when */
  gint64 answered_at;

  gboolean is_ahead;
} PulBufferState;

/* After a sample of one of its variables. */
void pul_buffer_check (const PulAlarmBuffer *buffer, PulBufferState *state,
                       const PulStrategyContext *context);
