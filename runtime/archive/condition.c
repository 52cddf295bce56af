#include "runtime/archive/condition.h"

#include "runtime/base/fields.h"
#include "runtime/base/text.h"

#include <math.h>

#define MAX_ARGUMENTS 256
#define MAX_EXPRESSIONS 10000

typedef enum
{
  OR,
  AND,
  XOR,
  LT,
  LE,
  EQ,
  NE,
  GE,
  GT,
  BAND,
  BOR,
  BXOR,
  BLT,
  BLE,
  BEQ,
  BNE,
  BGE,
  BGT,
  ADD,
  MUL,
  DIV,
  IN
} Operator;

static const char *const operator_names[] = { "OR",  "AND", "XOR", "LT",   "LE",  "EQ",
                                              "NE",  "GE",  "GT",  "BAND", "BOR", "BXOR",
                                              "BLT", "BLE", "BEQ", "BNE",  "BGE", "BGT",
                                              "ADD", "MUL", "DIV", "IN",   NULL };

typedef enum
{
  CONSTANT,
  OWN_VARIABLE,
  VARIABLE,
  EXPRESSION
} Source;

typedef struct
{
  char unary; /* '-', '~', '!' or 0 */
  gboolean previous;
  Source source;
  double constant;
  guint index; /* of the variable or the expression */
} Argument;

typedef struct
{
  Operator op;
  GArray *arguments;
} Expression;

struct PulConditionBook
{
  GArray *expressions; /* each refers only to earlier ones */
  GHashTable *by_name; /* to its index plus one */
  GHashTable *loaded;  /* paths */
};

/* The expressions that a condition needs, in the book's order; the last is the condition. */
struct PulCondition
{
  const PulConditionBook *book;
  guint n_arguments;
  guint count;
  guint indices[];
};

struct PulConditionMemory
{
  gsize size;
  gboolean primed;
  double values[]; /* each expression's result, then each argument's last value */
};

static void
clear_expression (gpointer expression)
{
  g_array_unref (((Expression *) expression)->arguments);
}

static const Expression *
expression_at (const PulConditionBook *self, guint index)
{
  return &g_array_index (self->expressions, Expression, index);
}

PulConditionBook *
pul_condition_book_new (void)
{
  PulConditionBook *self = g_new0 (PulConditionBook, 1);
  *self = (PulConditionBook){ g_array_new (FALSE, FALSE, sizeof (Expression)),
                              g_hash_table_new_full (pul_name_hash, pul_name_equal, g_free, NULL),
                              g_hash_table_new (NULL, NULL) };
  g_array_set_clear_func (self->expressions, clear_expression);
  return self;
}

void
pul_condition_book_free (PulConditionBook *self)
{
  g_array_unref (self->expressions);
  g_hash_table_unref (self->by_name);
  g_hash_table_unref (self->loaded);
  g_free (self);
}

static gboolean
parse_source (const PulConditionBook *self, const char *text, const PulVariableBase *variables,
              Argument *argument, GError **error)
{
  PulValue number;

  if (*text == '?')
    {
      argument->source = EXPRESSION;
      argument->index = GPOINTER_TO_UINT (g_hash_table_lookup (self->by_name, text + 1));
      return argument->index-- > 0
             || pul_fail (error, _ ("the condition “%s” is not defined before this"), text + 1);
    }
  if (*text == '@')
    {
      const PulVariable *variable =
          text[1] ? pul_variable_base_find (variables, text + 1, error) : NULL;
      argument->source = variable ? VARIABLE : OWN_VARIABLE;
      argument->index = variable ? variable->id : 0;
      return !text[1]
             || (variable
                 && (pul_variable_is_number (variable)
                     || pul_fail (error, _ ("“%s” is not a single number"), variable->name)));
    }
  if (strcmp (text, ">>") == 0 || strcmp (text, "<<") == 0)
    argument->constant = *text == '>' ? INFINITY : -INFINITY;
  else if (pul_value_parse_number (text, &number, NULL))
    argument->constant = pul_value_to_double (&number);
  else
    return pul_fail (error, _ ("expected a number, @variable or ?condition, found “%s”"), text);
  return TRUE;
}

static gboolean
fits_count (Operator op, guint count)
{
  if ((op >= LT && op <= GT) || op == DIV)
    return count == 2;
  if (op >= BLT && op <= BGT)
    return count == 2 || count == 3;
  return count <= MAX_ARGUMENTS && (op == IN ? count >= 3 && count % 2 : count >= 1);
}

/* @words is the operator and its arguments. */
static gboolean
add_expression (PulConditionBook *self, char *const *words, guint count,
                const PulVariableBase *variables, GError **error)
{
  g_autoptr (GArray) arguments = g_array_new (FALSE, FALSE, sizeof (Argument));
  int op;

  if (!pul_parse_choice (count ? words[0] : "", operator_names, &op, error))
    return FALSE;
  if (!fits_count (op, count - 1))
    return pul_fail (error, _ ("%s cannot take this many arguments: %u"), operator_names[op],
                     count - 1);

  for (guint i = 1; i < count; i++)
    {
      const char *text = words[i];
      Argument argument = { 0 };
      if (*text && strchr ("-~!", *text))
        argument.unary = *text++;
      argument.previous = *text == '$';
      if (!parse_source (self, text + argument.previous, variables, &argument, error))
        return FALSE;
      g_array_append_val (arguments, argument);
    }
  Expression expression = { op, g_steal_pointer (&arguments) };
  g_array_append_val (self->expressions, expression);
  return TRUE;
}

typedef struct
{
  PulConditionBook *book;
  const PulVariableBase *variables;
} Loader;

static gboolean
read_line (const PulFields *fields, gpointer data, GError **error)
{
  Loader *loader = data;
  PulConditionBook *self = loader->book;
  const char *name = pul_field (fields, 0);

  if (!pul_name_check (name, error))
    return FALSE;
  if (g_hash_table_contains (self->by_name, name))
    return pul_fail (error, _ ("the condition “%s” is defined twice"), name);
  if (self->expressions->len >= MAX_EXPRESSIONS)
    return pul_fail (error, _ ("an application may have at most %d named conditions"),
                     MAX_EXPRESSIONS);
  if (!add_expression (self, (char **) fields->texts->pdata + 1, fields->count - 1,
                       loader->variables, error))
    return FALSE;
  g_hash_table_insert (self->by_name, g_strdup (name), GUINT_TO_POINTER (self->expressions->len));
  return TRUE;
}

void
pul_condition_book_load (PulConditionBook *self, const char *path, const PulVariableBase *variables,
                         PulProblems *problems)
{
  if (!variables->incomplete && g_hash_table_add (self->loaded, (gpointer) g_intern_string (path)))
    pul_fields_read_file (path, NULL, read_line, &(Loader){ self, variables }, problems);
}

static int
compare_indices (gconstpointer a, gconstpointer b)
{
  return (int) *(const guint *) a - (int) *(const guint *) b;
}

static PulCondition *
gather (const PulConditionBook *self, guint root)
{
  g_autoptr (GArray) needed = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (guint)), root);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint n_arguments = 0;

  for (guint i = 0; i < needed->len; i++)
    {
      const GArray *arguments = expression_at (self, g_array_index (needed, guint, i))->arguments;
      n_arguments += arguments->len;
      for (guint j = 0; j < arguments->len; j++)
        {
          const Argument *argument = &g_array_index (arguments, Argument, j);
          if (argument->source == EXPRESSION
              && g_hash_table_add (seen, GUINT_TO_POINTER (argument->index)))
            g_array_append_val (needed, argument->index);
        }
    }
  g_array_sort (needed, compare_indices);

  PulCondition *condition = g_malloc (sizeof *condition + needed->len * sizeof (guint));
  *condition = (PulCondition){ self, n_arguments, needed->len };
  memcpy (condition->indices, needed->data, needed->len * sizeof (guint));
  return condition;
}

/* (OPERATOR, arguments…), a single argument, or a name. */
static PulCondition *
compile (PulConditionBook *self, const char *text, const PulVariableBase *variables, GError **error)
{
  g_autofree char *list =
      *text == '(' && g_str_has_suffix (text, ")")
          ? g_strndup (text + 1, strlen (text) - 2)
          : g_strconcat ("OR,", strchr ("!-~$@?", *text) ? "" : "?", text, NULL);
  g_auto (GStrv) words = g_strsplit (list, ",", -1);
  for (char **word = words; *word; word++)
    pul_trim (*word);
  return add_expression (self, words, g_strv_length (words), variables, error)
             ? gather (self, self->expressions->len - 1)
             : NULL;
}

void
pul_condition_book_link (PulConditionBook *self, PulVariableBase *variables, PulProblems *problems)
{
  for (PulVarId id = 0; id < pul_variable_base_count (variables); id++)
    {
      PulVariable *variable = variables->variables->pdata[id];
      for (PulArchiving *entry = &variable->archiving; entry; entry = entry->second)
        {
          g_autoptr (GError) error = NULL;
          entry->archive = variable->archiving.archive;
          if (entry->condition_text && !variables->incomplete
              && !(entry->condition = compile (self, entry->condition_text, variables, &error)))
            pul_problems_error (problems, variable->at, "ArchivingParameters: %s", error->message);
        }
    }
}

static gboolean
to_truth (double number)
{
  return fabs (number) >= 0.5;
}

static guint32
to_mask (double number)
{
  return fabs (number) < 0x1p62 ? (guint32) llround (number) : G_MAXUINT32;
}

static guint32
compare_bits (Operator op, guint32 a, guint32 b)
{
  switch (op)
    {
    case BLT:
      return ~a & b;
    case BLE:
      return ~a | b;
    case BEQ:
      return ~(a ^ b);
    case BNE:
      return a ^ b;
    case BGE:
      return a | ~b;
    default:
      return a & ~b;
    }
}

static double
combine (Operator op, double a, double b)
{
  switch (op)
    {
    case OR:
      return to_truth (a) || to_truth (b);
    case AND:
      return to_truth (a) && to_truth (b);
    case XOR:
      return to_truth (a) != to_truth (b);
    case LT:
      return a < b;
    case LE:
      return a <= b;
    case EQ:
      return a == b;
    case NE:
      return a != b;
    case GE:
      return a >= b;
    case GT:
      return a > b;
    case BAND:
      return to_mask (a) & to_mask (b);
    case BOR:
      return to_mask (a) | to_mask (b);
    case BXOR:
      return to_mask (a) ^ to_mask (b);
    case ADD:
      return a + b;
    case MUL:
      return a * b;
    default:
      return a / b;
    }
}

static double
apply (Operator op, const double *values, guint count)
{
  if (op >= BLT && op <= BGT)
    return compare_bits (op, to_mask (values[0]), to_mask (values[1]))
           & (count == 3 ? to_mask (values[2]) : G_MAXUINT32);

  double result = op == IN ? 0 : op <= XOR ? to_truth (values[0]) : values[0];
  for (guint i = 1; i < count; i += op == IN ? 2 : 1)
    result = op == IN ? result != 0 || (values[0] >= values[i] && values[0] <= values[i + 1])
                      : combine (op, result, values[i]);
  return result;
}

/* A float is read as the decimal that it stands for, so that it equals a constant written so. */
static double
read_variable (const PulSample *sample)
{
  char text[PUL_NUMBER_TEXT_SIZE];
  if (pul_sample_is_bad (sample))
    return NAN;
  return sample->value.kind == PUL_KIND_FLOAT
             ? g_ascii_strtod (pul_number_to_text (sample->value.d, TRUE, text), NULL)
             : pul_value_to_double (&sample->value);
}

static double
read_source (const PulCondition *self, const PulConditionMemory *memory, const Argument *argument,
             PulVarId own, const PulSample *live)
{
  if (argument->source == CONSTANT)
    return argument->constant;
  if (argument->source != EXPRESSION)
    return read_variable (&live[argument->source == VARIABLE ? argument->index : own]);
  return memory->values[(const guint *) bsearch (&argument->index, self->indices, self->count,
                                                 sizeof (guint), compare_indices)
                        - self->indices];
}

PulConditionMemory *
pul_condition_memory_new (const PulCondition *condition)
{
  gsize size =
      sizeof (PulConditionMemory) + (condition->count + condition->n_arguments) * sizeof (double);
  PulConditionMemory *self = g_malloc0 (size);
  self->size = size;
  return self;
}

void
pul_condition_memory_take_over (PulConditionMemory *self, const PulConditionMemory *before)
{
  if (self->size == before->size)
    memcpy (self, before, self->size);
}

gboolean
pul_condition_holds (const PulCondition *self, PulConditionMemory *memory, PulVarId own,
                     const PulSample *live)
{
  double *last = memory->values + self->count;

  for (guint i = 0; i < self->count; i++)
    {
      const Expression *expression = expression_at (self->book, self->indices[i]);
      double values[MAX_ARGUMENTS] = { 0 };
      gboolean unknown = FALSE;

      for (guint j = 0; j < expression->arguments->len; j++, last++)
        {
          const Argument *argument = &g_array_index (expression->arguments, Argument, j);
          double present = read_source (self, memory, argument, own, live);
          double value = argument->previous && memory->primed && !isnan (*last) ? *last : present;
          if (!isnan (present) || !memory->primed)
            *last = present;
          unknown |= isnan (value);
          values[j] = argument->unary == '-'   ? -value
                      : argument->unary == '~' ? ~to_mask (value)
                      : argument->unary == '!' ? !to_truth (value)
                                               : value;
        }
      memory->values[i] =
          unknown ? NAN : apply (expression->op, values, expression->arguments->len);
    }
  memory->primed = TRUE;
  return isnan (memory->values[self->count - 1]) || to_truth (memory->values[self->count - 1]);
}
