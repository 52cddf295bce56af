/* Plays one sound at a time through GSound. Opening a device or a file can take long, so all of it
 * happens on a thread of its own, and no call here waits. */
#pragma once

#include "runtime/alarms/definitions.h"

#include <gio/gio.h>

typedef struct PulSpeaker PulSpeaker;

PulSpeaker *pul_speaker_new (void);
void pul_speaker_free (PulSpeaker *self);

/* Ends what is playing, and plays @path or, if that is "", the built-in sound of @type. The result
 * is a GTask's boolean, and comes when the sound is over. Cancelling withdraws only the interest.
 */
void pul_speaker_play (PulSpeaker *self, PulAlarmType type, const char *path,
                       GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);
void pul_speaker_stop (PulSpeaker *self);
