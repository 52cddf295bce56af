/* The one place where users' text files are decoded. */
#pragma once

#include "runtime/base/problems.h"

#define PUL_MAX_TEXT_FILE_SIZE ((gsize) 256 << 20)

/* The file as UTF-8 with \n line ends, or NULL after adding a problem.
 *
 * UTF-8 and UTF-16 are recognised. Anything else is read in @encoding; without one, in the most
 * plausible of Windows-1250, Windows-1252 and CP852, with a warning if the choice matters. */
char *pul_text_file_read (const char *path, const char *encoding, PulProblems *problems);
char *pul_text_decode (GBytes *bytes, const char *path, const char *encoding,
                       PulProblems *problems);

/* Cuts the next line out of *@cursor in place, and trims it. Empty lines and comments, which
 * start with one of @comment_marks, are skipped; @at follows along. NULL at the end. */
char *pul_text_next_line (char **cursor, const char *comment_marks, PulLocation *at);
