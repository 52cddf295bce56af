#include "runtime/astel/tree.h"

#include <math.h>

#define DEFINE(name, expression)                                                                   \
  static PulAstelResult name (double a, double b) { return (PulAstelResult){ expression }; }

DEFINE (add, a + b)
DEFINE (subtract, a - b)
DEFINE (multiply, (a * b))
DEFINE (greatest, fmax (a, b))
DEFINE (least, fmin (a, b))
DEFINE (both, a != 0 && b != 0)
DEFINE (either, a != 0 || b != 0)
DEFINE (only_one, (a != 0) != (b != 0))
DEFINE (equal, a == b)
DEFINE (unequal, a != b)
DEFINE (above, a > b)
DEFINE (below, a < b)
DEFINE (at_least, a >= b)
DEFINE (at_most, a <= b)
DEFINE (negate, -a)
DEFINE (deny, a == 0)
DEFINE (sine, sin (a))
DEFINE (cosine, cos (a))
DEFINE (tangent, tan (a))
DEFINE (arc_tangent, atan (a))
DEFINE (hyperbolic_sine, sinh (a))
DEFINE (hyperbolic_cosine, cosh (a))
DEFINE (hyperbolic_tangent, tanh (a))
DEFINE (absolute, fabs (a))
DEFINE (exponential, exp (a))
DEFINE (square, (a * a))
DEFINE (random_below, (a * g_random_double ()))
DEFINE (whole_part, trunc (a))
DEFINE (fraction, a - trunc (a))

static PulAstelResult
divide (double a, double b)
{
  if (b != 0)
    return (PulAstelResult){ a / b };
  return a == 0 ? pul_astel_failure (PUL_ASTEL_INVALID)
                : (PulAstelResult){ copysign (INFINITY, a), PUL_ASTEL_DIVISION_BY_ZERO };
}

static PulAstelResult
power (double a, double b)
{
  return (PulAstelResult){ pow (a, b), a == 0 && b < 0 ? PUL_ASTEL_DIVISION_BY_ZERO : 0 };
}

static PulAstelResult
round_to (double a, double places)
{
  if (places != trunc (places) || fabs (places) > 15)
    return pul_astel_failure (PUL_ASTEL_BAD_ROUNDING);

  double scale = pow (10, fabs (places));
  double scaled = places < 0 ? a / scale : a * scale;

  if (fabs (scaled) >= 1e15)
    return (PulAstelResult){ a };
  /* 1.005 is stored as a hair less, and is still a half. */
  scaled = round (nextafter (scaled, copysign (INFINITY, a)));
  return (PulAstelResult){ places < 0 ? scaled * scale : scaled / scale };
}

static PulAstelResult
arc_sine (double a, double unused)
{
  return fabs (a) > 1 ? pul_astel_failure (PUL_ASTEL_BAD_ARC) : (PulAstelResult){ asin (a) };
}

static PulAstelResult
arc_cosine (double a, double unused)
{
  return fabs (a) > 1 ? pul_astel_failure (PUL_ASTEL_BAD_ARC) : (PulAstelResult){ acos (a) };
}

static PulAstelResult
logarithm (double a, double unused)
{
  return a <= 0 ? pul_astel_failure (PUL_ASTEL_BAD_LOGARITHM) : (PulAstelResult){ log (a) };
}

static PulAstelResult
root (double a, double unused)
{
  return a < 0 ? (PulAstelResult){ 0, PUL_ASTEL_NEGATIVE_ROOT } : (PulAstelResult){ sqrt (a) };
}

const PulOperator pul_binary_operators[] = {
  { "&&", PUL_PRIORITY_LOGIC, both },
  { "||", PUL_PRIORITY_LOGIC, either },
  { "^^", PUL_PRIORITY_LOGIC, only_one },
  { "==", PUL_PRIORITY_COMPARISON, equal },
  { "<>", PUL_PRIORITY_COMPARISON, unequal },
  { ">>", PUL_PRIORITY_COMPARISON, above },
  { "<<", PUL_PRIORITY_COMPARISON, below },
  { ">=", PUL_PRIORITY_COMPARISON, at_least },
  { "<=", PUL_PRIORITY_COMPARISON, at_most },
  { "++", 4, greatest },
  { "--", 4, least },
  { "+", 5, add },
  { "-", 5, subtract },
  { "*", 6, multiply },
  { "/", 6, divide },
  { "?", 7, round_to },
  { "^", 10, power },
  { "=", PUL_PRIORITY_ASSIGNMENT },
  { 0 },
};

#define FUNCTOR(name, apply)                                                                       \
  {                                                                                                \
    name, PUL_PRIORITY_FUNCTOR, apply                                                              \
  }

const PulOperator pul_unary_operators[] = {
  FUNCTOR ("abs", absolute), /* first, for the square brackets */
  { "-", PUL_PRIORITY_SIGN, negate },
  { "~", PUL_PRIORITY_SIGN, negate },
  { "!", PUL_PRIORITY_NOT, deny },
  FUNCTOR ("√", root),
  FUNCTOR ("sqrt", root),
  FUNCTOR ("sqr", square),
  FUNCTOR ("sin", sine),
  FUNCTOR ("cos", cosine),
  FUNCTOR ("tg", tangent),
  FUNCTOR ("arcsin", arc_sine),
  FUNCTOR ("arccos", arc_cosine),
  FUNCTOR ("arctg", arc_tangent),
  FUNCTOR ("sinh", hyperbolic_sine),
  FUNCTOR ("cosh", hyperbolic_cosine),
  FUNCTOR ("tgh", hyperbolic_tangent),
  FUNCTOR ("exp", exponential),
  FUNCTOR ("ln", logarithm),
  FUNCTOR ("rnd", random_below),
  FUNCTOR ("ent", whole_part),
  FUNCTOR ("frac", fraction),
  { 0 },
};

PulAstelResult
pul_operator_apply (const PulOperator *self, PulAstelResult a, PulAstelResult b)
{
  /* Also for a comparison or a maximum, which would make a number of it. */
  if (isnan (a.value) || isnan (b.value))
    return pul_astel_failure (a.status | b.status);

  PulAstelResult result = self->apply (a.value, b.value);
  if (!result.status && isnan (result.value))
    result.status = PUL_ASTEL_INVALID;
  if (!result.status && isinf (result.value) && isfinite (a.value) && isfinite (b.value))
    result.status = PUL_ASTEL_OVERFLOW;
  result.status |= a.status | b.status;
  return result;
}
