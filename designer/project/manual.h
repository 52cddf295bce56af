/* The documentation of an application's masks: each with its picture and its objects, and then the
 * variables with the masks that use them. */
#pragma once

#include "widgets/mask/library.h"

/* Of the masks that fit @pattern. PDF if @path ends so; otherwise text, without pictures. */
gboolean pul_manual_write (PulLibrary *library, const char *pattern, const char *path,
                           GError **error);
