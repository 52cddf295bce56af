/* Conditions under which a variable is archived: named expressions from files, or one written
 * in its ArchivingParameters. */
#pragma once

#include "runtime/variables/variable.h"

/* Every expression of an application. Immutable once linked. */
typedef struct PulConditionBook PulConditionBook;

PulConditionBook *pul_condition_book_new (void);
void pul_condition_book_free (PulConditionBook *self);
void pul_condition_book_load (PulConditionBook *self, const char *path,
                              const PulVariableBase *variables, PulProblems *problems);
/* Compiles the condition of each variable that has one. */
void pul_condition_book_link (PulConditionBook *self, PulVariableBase *variables,
                              PulProblems *problems);

/* What one variable's condition remembers between evaluations. Freed with g_free. */
typedef struct PulConditionMemory PulConditionMemory;

PulConditionMemory *pul_condition_memory_new (const PulCondition *condition);
void pul_condition_memory_take_over (PulConditionMemory *self, const PulConditionMemory *before);
/* @own is the variable being archived. A condition that reads a bad variable holds: better a
 * sample too many than a fault unrecorded. */
gboolean pul_condition_holds (const PulCondition *self, PulConditionMemory *memory, PulVarId own,
                              const PulSample *live);
