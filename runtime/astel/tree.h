/* A compiled expression, and the tables of what it may call. */

#pragma once

#include "runtime/astel/astel.h"

#define PUL_ASTEL_MAX_ARGUMENTS 7

typedef struct
{
  const char *symbol;
  int priority;
  PulAstelResult (*apply) (double a, double b);
} PulOperator;

#define PUL_PRIORITY_ASSIGNMENT 1
#define PUL_PRIORITY_COMPARISON 2
#define PUL_PRIORITY_LOGIC 3
#define PUL_PRIORITY_NOT 8
#define PUL_PRIORITY_SIGN 9
#define PUL_PRIORITY_FUNCTOR 11

/* Each ends with a NULL symbol. One that is the start of another comes after it. */
extern const PulOperator pul_binary_operators[];
extern const PulOperator pul_unary_operators[]; /* with the functors; they ignore b */

/* Adds the operands' faults and those of the result. */
PulAstelResult pul_operator_apply (const PulOperator *self, PulAstelResult a, PulAstelResult b);

/* The arguments of an evaluator, once they have been worked out. */
typedef struct
{
  PulAstelContext *context;
  int variant;
  const PulVariable *variable;
  const char *word; /* an alias, or the type of an archive; or NULL */
  gint64 begin;
  gint64 end;
  gboolean is_duration; /* dtime was given, which is from begin to end */
  double low;
  double high;
  double number; /* a step, a limit or a mask; NaN if it is left out */
} PulEvaluation;

typedef struct
{
  const char *name;
  /* A letter for each: Variable, Word, Number, Begin, End, Low, High, Type; M is a begin that may
   * be dtime. */
  const char *parameters;
  PulAstelResult (*evaluate) (const PulEvaluation *call);
  int variant;
} PulEvaluator;

/* Ends with a NULL name. */
extern const PulEvaluator pul_evaluators[];

typedef enum
{
  PUL_NODE_NUMBER,
  PUL_NODE_NAME,
  PUL_NODE_MOMENT,
  PUL_NODE_DURATION,
  PUL_NODE_ASSIGNMENT,
  PUL_NODE_OPERATION,
  PUL_NODE_CALL,
} PulNodeKind;

typedef struct PulNode PulNode;

struct PulNode
{
  PulNodeKind kind;
  gboolean bracketed;
  double number;
  char *name;
  PulAstelMoment moment;
  const PulOperator *operation;
  const PulEvaluator *evaluator;
  const PulVariable *variable;
  PulNode *children[PUL_ASTEL_MAX_ARGUMENTS]; /* NULL for one that is left out */
};

struct PulAstel
{
  GPtrArray *nodes;
  PulNode *root;
  guint doubt;
};

/* The letters of archives' types, which old reports also put in place of the first moment. */
static inline gboolean
pul_astel_is_type (const char *word)
{
  return word[0] && !word[1] && strchr ("bdhmyvBDHMYV", word[0]);
}
