/* The files that actions name. */

#pragma once

#include "runtime/base/error.h"

typedef enum
{
  PUL_FILE_ACTION_SET,
  PUL_FILE_EXCHANGE,
  PUL_FILE_TABLE,
  PUL_FILE_TREND,
  PUL_FILE_DEMO,
  PUL_FILE_SOUND,
  PUL_FILE_DOCUMENT,
  PUL_N_FILE_KINDS
} PulFileKind;

typedef struct
{
  const char *folder;
  const char *suffix; /* "" for any */
} PulFilePlace;

extern const PulFilePlace pul_file_places[PUL_N_FILE_KINDS];

/* Looks in the kind's folder within @state_folder, unless that is NULL, and within the
 * application's @folder; then beside the masks, where asix keeps such files, and in @folder itself.
 * The suffix may be left out. */
char *pul_named_file_find (PulFileKind kind, const char *folder, const char *state_folder,
                           const char *name, GError **error);
/* The paths of those in the kind's folder and beside the masks. */
GStrv pul_named_file_list_paths (PulFileKind kind, const char *folder);
/* The same without folder and suffix, and with those of @state_folder; sorted. */
GStrv pul_named_file_list (PulFileKind kind, const char *folder, const char *state_folder);
/* The paths of those in the kind's folder, in the folders within it, and beside the masks. */
GStrv pul_named_file_list_all_paths (PulFileKind kind, const char *folder);
