/* The files that an operator may see and print. Each of these reads the disk. */

#pragma once

#include "runtime/project/project.h"

/* The real path of a PUL_FILE_DOCUMENT, or of a file named from the state folder, such as
 * "printouts/screen001.png". Refuses what lies outside both folders, also by way of a link, and the
 * station's own files. The state folder of a @simulated station lies within the real one. */
char *pul_operator_file_find (const PulProject *project, const char *state_folder,
                              gboolean simulated, const char *name, GError **error);
/* Refuses a text with a password's hash or a private key in it. */
gboolean pul_operator_file_check_text (const char *text, GError **error);
/* Names that pul_operator_file_find takes: the documents, then what the station has printed. */
GStrv pul_operator_file_list (const PulProject *project, const char *state_folder);
