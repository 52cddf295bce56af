/* Takes the queue's notices out: decides when each contact gets its next message, and gives every
 * message a thread, so that a dead route holds up no other. For one thread. */
#pragma once

#include "runtime/notify/letter.h"

typedef gboolean (*PulSendFunc) (const PulLetter *letter, const char *state_folder,
                                 GCancellable *cancellable, GError **error);

typedef struct PulCourier PulCourier;

/* @done is called, on any thread, when a message is ready to be collected. */
PulCourier *pul_courier_new (PulClock *clock, const char *state_folder, PulSendFunc send,
                             void (*done) (gpointer), gpointer data);
/* Gives the messages that are on their way a moment, and then leaves them in @queue, which may be
 * NULL. */
void pul_courier_free (PulCourier *self, PulDatabase *queue);

/* Notes in @queue what became of messages. */
gboolean pul_courier_collect (PulCourier *self, PulDatabase *queue, GError **error);
/* Sends @bundle if its time has come; otherwise lowers the monotonic time *@again. */
gboolean pul_courier_offer (PulCourier *self, PulDatabase *queue, const PulProject *project,
                            const PulContact *contact, PulBundle bundle, gint64 *again,
                            GError **error);
/* The settings have changed: what has failed is tried again at once. */
void pul_courier_forgive (PulCourier *self);
