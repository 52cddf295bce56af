/* From the journal into the queue, by the rules. Whatever an event causes is committed together
 * with the position after it, so that a crash neither loses it nor queues it twice. */
#pragma once

#include "runtime/notify/queue.h"
#include "runtime/project/project.h"

typedef struct
{
  PulDatabase *queue;
  PulDatabase *journal;
  const PulProject *project;
  gint64 now;
} PulIntake;

/* For new rules. A queue that follows no journal yet starts after @last_sequence, or if that is
 * negative, at the end. */
gboolean pul_intake_start (const PulIntake *self, gint64 last_sequence, GError **error);
/* For an application without notifications: what happens from now on is never sent. */
gboolean pul_intake_stop (const PulIntake *self, GError **error);
/* Takes some of the new events and, once there are no more, escalates what is due. */
gboolean pul_intake_run (const PulIntake *self, gboolean *has_more, GError **error);
