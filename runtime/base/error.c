#include "runtime/base/error.h"

G_DEFINE_QUARK (pul_error, pul_error)

void
pul_set_error (GError **error, const char *format, ...)
{
  if (!error)
    return;

  va_list args;
  va_start (args, format);
  g_propagate_error (error, g_error_new_valist (PUL_ERROR, PUL_ERROR_FAILED, format, args));
  va_end (args);
}
