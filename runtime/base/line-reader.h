/* A text file of any size, line by line in bounded memory, decoded as text-file.h says. For one
 * thread at a time; the list of problems must outlive it. */
#pragma once

#include "runtime/base/problems.h"

#define PUL_MAX_LINE_SIZE ((gsize) 16 << 20)

typedef struct PulLineReader PulLineReader;

/* NULL after adding a problem. */
PulLineReader *pul_line_reader_open (const char *path, const char *encoding, PulProblems *problems);
void pul_line_reader_free (PulLineReader *self);

/* The next line without its end, which the caller may change and use until the next call. NULL at
 * the end of the file, and after adding a problem. */
char *pul_line_reader_next (PulLineReader *self);
void pul_line_reader_rewind (PulLineReader *self);

/* The number of the line last returned. */
guint pul_line_reader_get_line (const PulLineReader *self);
gboolean pul_line_reader_has_failed (const PulLineReader *self);
/* From 0 to 1. */
double pul_line_reader_get_progress (const PulLineReader *self);
gboolean pul_line_reader_starts_with (const PulLineReader *self, const char signature[4]);
