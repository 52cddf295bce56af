/* A TCP connection to a device, made when it is needed. */
#pragma once

#include "runtime/base/error.h"

#include <gio/gio.h>

typedef struct PulSocket PulSocket;

PulSocket *pul_socket_new (const char *host, guint16 port, gint64 timeout_us,
                           GCancellable *stopping);
void pul_socket_free (PulSocket *self);

/* A connected, non-blocking descriptor with nothing waiting to be read, or -1. It is low enough
 * for select(), which libmodbus uses. */
int pul_socket_prepare (PulSocket *self, GError **error);
/* Also discards what is not sent yet, so that the kernel cannot deliver a write late. */
void pul_socket_disconnect (PulSocket *self);

/* Whether @fd got one of poll()'s @events, or failed, before the monotonic @deadline_us and before
 * @stop_fd became readable. Either descriptor may be -1. */
gboolean pul_wait_for_descriptor (int fd, short events, int stop_fd, gint64 deadline_us);
