#include "runtime/base/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

struct PulLock
{
  int fd;
};

PulLock *
pul_lock_take (const char *path, const char *busy_message, GError **error)
{
  struct flock whole_file = { .l_type = F_WRLCK };
  int fd = open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0644);
  if (fd >= 0 && fcntl (fd, F_OFD_SETLK, &whole_file) == 0)
    return g_memdup2 (&(PulLock){ fd }, sizeof (PulLock));

  if (fd >= 0 && errno == EAGAIN)
    pul_set_error (error, "%s", busy_message);
  else
    pul_set_error (error, "%s: %s", path, g_strerror (errno));
  if (fd >= 0)
    close (fd);
  return NULL;
}

void
pul_lock_release (PulLock *self)
{
  close (self->fd);
  g_free (self);
}

gboolean
pul_lock_is_held (const char *path)
{
  struct flock whole_file = { .l_type = F_RDLCK };
  int fd = open (path, O_RDONLY | O_CLOEXEC);
  if (fd < 0)
    return FALSE;
  gboolean held = fcntl (fd, F_OFD_GETLK, &whole_file) == 0 && whole_file.l_type != F_UNLCK;
  close (fd);
  return held;
}
