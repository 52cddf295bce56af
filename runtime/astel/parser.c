/* There are no tokens: < and & are operators in one place and moments in another. */
#include "runtime/astel/tree.h"
#include "runtime/base/text.h"

#include <math.h>

typedef struct
{
  PulAstel *astel;
  const PulVariableBase *variables;
  const char *text;
  const char *p; /* after a failure, its place */
  guint depth;
  GError **error;
} Parser;

static PulNode *read_expression (Parser *self, int priority);

static void
free_node (gpointer node)
{
  g_free (((PulNode *) node)->name);
  g_free (node);
}

static PulNode *
add_node (Parser *self, PulNode node)
{
  PulNode *copy = g_memdup2 (&node, sizeof node);

  g_ptr_array_add (self->astel->nodes, copy);
  return copy;
}

static guint
column_of (const Parser *self, const char *place)
{
  return (guint) g_utf8_pointer_to_offset (self->text, place) + 1;
}

/* Returns what comes after any spaces. A comment lasts to the end. */
static char
peek (Parser *self)
{
  while (g_unichar_isspace (g_utf8_get_char (self->p)))
    self->p = g_utf8_next_char (self->p);
  if (g_str_has_prefix (self->p, "//"))
    self->p += strlen (self->p);
  return *self->p;
}

static gboolean
take (Parser *self, const char *symbol)
{
  if (!peek (self) || !g_str_has_prefix (self->p, symbol))
    return FALSE;
  self->p += strlen (symbol);
  return TRUE;
}

static gpointer
expected (Parser *self, const char *what)
{
  g_autofree char *found =
      peek (self) ? g_utf8_substring (self->p, 0, MIN (g_utf8_strlen (self->p, -1), 12)) : NULL;

  if (found)
    pul_set_error (self->error, _ ("expected %s, found “%s”"), what, found);
  else
    pul_set_error (self->error, _ ("expected %s"), what);
  return NULL;
}

/* NULL if none starts here. It is not taken. */
static char *
look_at_word (Parser *self)
{
  peek (self);

  const char *end = self->p;
  while (g_unichar_isalnum (g_utf8_get_char (end)) || *end == '_')
    end = g_utf8_next_char (end);
  return end > self->p ? g_strndup (self->p, end - self->p) : NULL;
}

static PulNode *
read_number (Parser *self)
{
  const char *start = self->p;
  double number =
      *start == '.' && !g_ascii_isdigit (start[1]) ? 0 : g_ascii_strtod (start, (char **) &self->p);

  self->p += self->p == start;
  if (isfinite (number))
    return add_node (self, (PulNode){ PUL_NODE_NUMBER, .number = number });
  self->p = start;
  pul_set_error (self->error, _ ("a number is too large"));
  return NULL;
}

static PulNode *
read_bracketed (Parser *self, const char *closing)
{
  PulNode *inner = read_expression (self, PUL_PRIORITY_ASSIGNMENT);

  if (inner && !take (self, closing))
    return expected (self, *closing == ')' ? "“)”" : "“]”");
  if (inner)
    inner->bracketed = TRUE;
  return inner;
}

/* A word, or anything in braces. */
static PulNode *
read_name (Parser *self)
{
  const char *closing = peek (self) == '{' ? strchr (self->p, '}') : NULL;
  char *name = closing ? g_strndup (self->p + 1, closing - self->p - 1) : look_at_word (self);

  if (!name)
    return expected (self, _ ("a name"));
  self->p = closing ? closing + 1 : self->p + strlen (name);
  return add_node (self, (PulNode){ PUL_NODE_NAME, .name = name });
}

static PulNode *
read_process_variable (Parser *self)
{
  const char *start = self->p;
  PulNode *node = read_name (self);

  if (!node)
    return NULL;
  node->variable = pul_variable_base_find (self->variables, node->name, self->error);
  if (node->variable && pul_variable_is_number (node->variable))
    return node;
  if (node->variable)
    pul_set_error (self->error, _ ("“%s” is not a single number"), node->name);
  self->p = start;
  return NULL;
}

/* A number with its sign, one of the expression's variables, or anything in brackets. */
static PulNode *
read_amount (Parser *self)
{
  if (take (self, "("))
    return read_bracketed (self, ")");

  gboolean negative = take (self, "-");
  PulNode *node = g_ascii_isdigit (peek (self)) || *self->p == '.' ? read_number (self)
                  : negative                                       ? expected (self, _ ("a number"))
                                                                   : read_name (self);

  if (node && negative)
    node->number = -node->number;
  return node;
}

static PulNode *
read_moment (Parser *self, gboolean takes_duration)
{
  const char *start = self->p;
  g_autofree char *word = look_at_word (self);
  PulAstelMoment moment = { 0 };
  GError *error = NULL;

  if (word
      && (pul_name_equal (word, "btime") || pul_name_equal (word, "etime")
          || (takes_duration && pul_name_equal (word, "dtime"))))
    {
      self->p += strlen (word);
      return add_node (
          self, (PulNode){ g_ascii_tolower (*word) == 'd' ? PUL_NODE_DURATION : PUL_NODE_MOMENT,
                           .moment = { g_ascii_tolower (*word) == 'b' ? PUL_ANCHOR_BEGIN
                                                                      : PUL_ANCHOR_END } });
    }
  if (pul_astel_moment_read (&self->p, &moment, &error))
    return add_node (self, (PulNode){ PUL_NODE_MOMENT, .moment = moment });
  self->p = start;
  if (!error)
    return word || *start == '(' ? read_amount (self) : expected (self, _ ("a moment"));
  g_propagate_error (self->error, error);
  return NULL;
}

static PulNode *
read_argument (Parser *self, char parameter)
{
  const char *start = self->p;
  PulNode *node = parameter == 'V'            ? read_process_variable (self)
                  : strchr ("WT", parameter)  ? read_name (self)
                  : strchr ("BEM", parameter) ? read_moment (self, parameter == 'M')
                                              : read_amount (self);

  if (!node || parameter != 'T' || pul_astel_is_type (node->name))
    return node;
  self->p = start;
  return expected (self, "D, M, Y, H, B");
}

/* Without brackets, only a comma leads on to another argument. */
static PulNode *
read_call (Parser *self, const PulEvaluator *evaluator)
{
  PulNode *call = add_node (self, (PulNode){ PUL_NODE_CALL, .evaluator = evaluator });
  gboolean bracketed = take (self, "(");

  for (guint i = 0; !i || take (self, ",") || (bracketed && peek (self) && *self->p != ')'); i++)
    {
      peek (self);
      if (!evaluator->parameters[i])
        return expected (self, bracketed ? "“)”" : _ ("an operator"));
      if (!(i && take (self, "@"))
          && !(call->children[i] = read_argument (self, evaluator->parameters[i])))
        return NULL;
    }
  return !bracketed || take (self, ")") ? call : expected (self, "“)”");
}

static PulNode *
read_unary (Parser *self, const PulOperator *operation)
{
  PulNode *operand = read_expression (self, operation->priority);

  return operand ? add_node (
             self, (PulNode){ PUL_NODE_OPERATION, .operation = operation, .children = { operand } })
                 : NULL;
}

static PulNode *
read_operand (Parser *self)
{
  if (g_ascii_isdigit (peek (self)) || *self->p == '.')
    return read_number (self);
  if (take (self, "("))
    return read_bracketed (self, ")");
  if (take (self, "["))
    {
      PulNode *inner = read_bracketed (self, "]");
      return inner
                 ? add_node (self, (PulNode){ PUL_NODE_OPERATION, .operation = pul_unary_operators,
                                              .children = { inner } })
                 : NULL;
    }

  g_autofree char *word = look_at_word (self);
  for (const PulOperator *each = pul_unary_operators; each->symbol; each++)
    if (word ? pul_name_equal (word, each->symbol) : take (self, each->symbol))
      {
        self->p += word ? strlen (word) : 0;
        return read_unary (self, each);
      }
  if (!word)
    return expected (self, _ ("a value"));

  const char *after = self->p + strlen (word);
  g_autofree char *marked = g_strndup (self->p, strlen (word) + (*after == '<' || *after == '>'));
  for (const PulEvaluator *each = pul_evaluators; each->name; each++)
    if (pul_name_equal (marked, each->name) || pul_name_equal (word, each->name))
      {
        self->p += strlen (each->name);
        return read_call (self, each);
      }
  if (pul_name_equal (word, "btime") || pul_name_equal (word, "etime")
      || pul_name_equal (word, "dtime"))
    return expected (self, "time(…), hour(…)");
  return read_name (self);
}

static gboolean
is_bare_logic (const PulNode *node)
{
  return node->kind == PUL_NODE_OPERATION && !node->bracketed
         && node->operation->priority == PUL_PRIORITY_LOGIC;
}

static const PulOperator *
look_at_operator (Parser *self)
{
  for (const PulOperator *each = pul_binary_operators; peek (self) && each->symbol; each++)
    if (g_str_has_prefix (self->p, each->symbol))
      return each;
  return NULL;
}

/* Takes the operators of at least @priority. */
static PulNode *
read_expression (Parser *self, int priority)
{
  if (++self->depth > PUL_ASTEL_MAX_DEPTH)
    {
      pul_set_error (self->error, _ ("an expression may be nested %d deep"), PUL_ASTEL_MAX_DEPTH);
      return NULL;
    }

  PulNode *left = read_operand (self);
  for (const PulOperator *operation;
       left && (operation = look_at_operator (self)) && operation->priority >= priority;)
    {
      const char *place = self->p;
      gboolean assigns = !operation->apply;

      if (assigns && (left->kind != PUL_NODE_NAME || left->bracketed))
        {
          pul_set_error (self->error, _ ("only a variable can be given a value; == compares"));
          return NULL;
        }
      self->p += strlen (operation->symbol);

      PulNode *right = read_expression (self, operation->priority + !assigns);
      if (!right)
        return NULL;
      if (operation->priority == PUL_PRIORITY_COMPARISON && !self->astel->doubt
          && (is_bare_logic (left) || is_bare_logic (right)))
        self->astel->doubt = column_of (self, place);
      left = add_node (self, (PulNode){ assigns ? PUL_NODE_ASSIGNMENT : PUL_NODE_OPERATION,
                                        .operation = operation, .children = { left, right } });
    }
  self->depth--;
  return left;
}

PulAstel *
pul_astel_compile (const char *text, const PulVariableBase *variables, guint *column,
                   GError **error)
{
  g_autoptr (PulAstel) astel =
      g_memdup2 (&(PulAstel){ g_ptr_array_new_with_free_func (free_node) }, sizeof (PulAstel));
  g_autofree char *valid = g_utf8_make_valid (text, (gssize) strnlen (text, PUL_ASTEL_MAX_LENGTH));
  Parser self = { astel, variables, valid, valid, .error = error };

  if (strnlen (text, PUL_ASTEL_MAX_LENGTH + 1) > PUL_ASTEL_MAX_LENGTH)
    pul_set_error (error, _ ("an expression may have %d bytes"), PUL_ASTEL_MAX_LENGTH);
  else if ((astel->root = read_expression (&self, PUL_PRIORITY_ASSIGNMENT)) && !peek (&self))
    return g_steal_pointer (&astel);
  else if (astel->root)
    expected (&self, *self.p == '>' ? "“>>”" : *self.p == '<' ? "“<<”" : _ ("an operator"));
  *column = column_of (&self, self.p);
  return NULL;
}

void
pul_astel_free (PulAstel *self)
{
  g_ptr_array_unref (self->nodes);
  g_free (self);
}

guint
pul_astel_find_doubt (const PulAstel *self)
{
  return self->doubt;
}
