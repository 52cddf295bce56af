/* The mistakes found in a user's files. Readers add to the list and go on, so that one pass
 * reports them all. */
#pragma once

#include "runtime/base/error.h"

typedef struct
{
  const char *file; /* interned */
  guint line;       /* from 1; 0 stands for the whole file */
} PulLocation;

typedef struct
{
  PulLocation at;
  gboolean is_error;
  char *text;
} PulProblem;

typedef struct
{
  GArray *list; /* of PulProblem; holds at most PUL_MAX_PROBLEMS */
  guint errors;
  guint omitted;
} PulProblems;

#define PUL_MAX_PROBLEMS 1000

PulLocation pul_location (const char *file, guint line);

PulProblems *pul_problems_new (void);
void pul_problems_free (PulProblems *self);

/* These three accept a NULL list, and then report nothing. */
void pul_problems_error (PulProblems *self, PulLocation at, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void pul_problems_warning (PulProblems *self, PulLocation at, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Adds *error and clears it. */
void pul_problems_take (PulProblems *self, PulLocation at, GError **error);

void pul_problems_add_all (PulProblems *self, const PulProblems *others);

/* "file:line: what is wrong" */
char *pul_problem_to_string (const PulProblem *problem);
/* A line for each problem. */
char *pul_problems_to_string (const PulProblems *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulProblems, pul_problems_free)
