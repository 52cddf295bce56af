/* The Simulator's elements, as a file lists them: NAME=parameter,parameter,… on each line. */
#pragma once

#include "runtime/variables/process.h"

#define PUL_MAX_ELEMENT_PARAMETERS 8

typedef struct PulSimElementClass PulSimElementClass;

typedef struct
{
  const PulSimElementClass *class;
  guint count;
  const PulVariable *variables[PUL_MAX_ELEMENT_PARAMETERS]; /* by position; NULL for a number */
  double numbers[PUL_MAX_ELEMENT_PARAMETERS];
  gboolean sets_devices; /* then it runs only with --simulate */
} PulSimElement;

/* An element at work. */
typedef struct
{
  const PulSimElement *element;
  const PulSample *live;
  PulProcess *process;
  GRand *random;
  double seconds;   /* since the last step; 0 at the first */
  double memory[3]; /* the element's own, at first 0 */
} PulSimStep;

struct PulSimElementClass
{
  const char *name;
  /* A letter for each parameter: o a variable that it sets, i one that it reads, n a number, p a
   * positive number. Those after | may be left out together. */
  const char *parameters;
  const char *usage;
  void (*step) (PulSimStep *step);
};

/* Appends to @elements, an array of PulSimElement. */
void pul_simulation_load (GArray *elements, const char *path, const PulVariableBase *variables,
                          PulProblems *problems);
gboolean pul_sim_element_sets (const PulSimElement *self, guint position);

/* Gives @variable the nearest value that it can hold, unless it has that already. */
void pul_simulation_set (PulProcess *process, const PulSample *live, const PulVariable *variable,
                         double number);

/* Ends with one that has no name. */
extern const PulSimElementClass pul_sim_element_classes[];
