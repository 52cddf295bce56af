/* Lock files, held until the process releases them or dies. */
#pragma once

#include "runtime/base/error.h"

typedef struct PulLock PulLock;

/* If someone else holds it, fails with @busy_message. */
PulLock *pul_lock_take (const char *path, const char *busy_message, GError **error);
void pul_lock_release (PulLock *self);
/* Looks without taking, so that it cannot make another's attempt fail. */
gboolean pul_lock_is_held (const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulLock, pul_lock_release)
