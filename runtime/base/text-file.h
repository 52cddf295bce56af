/* The one place where users' text files are decoded. */
#pragma once

#include "runtime/base/problems.h"

#define PUL_MAX_TEXT_FILE_SIZE ((gsize) 256 << 20)

/* The file as UTF-8 with \n line ends, or NULL after adding a problem.
 *
 * UTF-8 and UTF-16 are recognised. Anything else is read in @encoding; without one, in the most
 * plausible of Windows-1250, Windows-1252 and CP852, with a warning if the choice matters. UTF-8
 * with stray bytes is an error on the line of the first. */
char *pul_text_file_read (const char *path, const char *encoding, PulProblems *problems);
char *pul_text_decode (GBytes *bytes, const char *path, const char *encoding,
                       PulProblems *problems);

/* The same for a file that is decoded in parts of whole lines, the first of which is @at. The first
 * part that is not ASCII settles the encoding. */
typedef struct
{
  const char *named; /* by the user, or NULL */
  const char *found; /* to begin with, what pul_text_detect_utf16() says of the file's start */
} PulDecoding;

const char *pul_text_detect_utf16 (const guint8 *data, gsize length);
char *pul_text_decode_part (PulDecoding *decoding, const char *data, gsize length, PulLocation at,
                            PulProblems *problems);

/* Cuts the next line out of *@cursor in place, and trims it. Empty lines and comments, which
 * start with one of @comment_marks, are skipped; @at follows along. NULL at the end. */
char *pul_text_next_line (char **cursor, const char *comment_marks, PulLocation *at);
