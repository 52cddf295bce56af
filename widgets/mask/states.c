#include "widgets/mask/states.h"

#include "widgets/mask/scene.h"

static const char *const codings[] = { "binary", "natural", "user", NULL };
static const char *const coding_labels[] = { N_ ("Binary number"), N_ ("A bit for each state"),
                                             N_ ("Each state's code") };

const PulProperty pul_states_properties[] = {
  { "variable", N_ ("Variable"), N_ ("Its value selects the state."), PUL_TYPE_VARIABLE,
    offsetof (PulStates, variable), .flags = PUL_PROPERTY_NUMERIC },
  { "coding", N_ ("Coding"), N_ ("How the variable's bits select a state."), PUL_TYPE_CHOICE,
    offsetof (PulStates, coding), "binary", .choices = codings, .choice_labels = coding_labels,
    .flags = PUL_PROPERTY_DECISIVE },
  { "first-bit", N_ ("First bit"), N_ ("The lowest bit that counts, in binary and natural coding."),
    PUL_TYPE_INTEGER, offsetof (PulStates, first_bit), "0", 0, 63, .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

const PulProperty pul_state_properties[] = {
  { "code", N_ ("Code"),
    N_ ("In user coding: the bits that select this state, such as 1-0, the lowest last."),
    PUL_TYPE_CODE, offsetof (PulState, code) },
  { 0 },
};

static guint
count_bits (const PulStates *self, const PulObject *object)
{
  guint count = object->element.children->len;
  if (count <= 1)
    return 0;
  return self->coding == PUL_CODING_NATURAL ? count - 1 : g_bit_storage (count - 1);
}

static guint64
group_mask (const PulStates *self, const PulObject *object)
{
  guint bits = count_bits (self, object);
  return bits >= 64 ? G_MAXUINT64 : (G_GUINT64_CONSTANT (1) << bits) - 1;
}

gpointer
pul_states_get (const PulObject *object, int state)
{
  const GPtrArray *states = object->element.children;
  return state >= 0 && (guint) state < states->len ? states->pdata[state] : NULL;
}

static gboolean
shows_example (const PulStates *self, const PulObject *object)
{
  return !pul_binding_is_set (&self->variable) || !object->scene->station;
}

int
pul_states_decode (const PulStates *self, const PulObject *object)
{
  guint count = object->element.children->len;
  guint64 word;

  if (object->previewed > 0 && (guint) object->previewed <= count)
    return object->previewed - 1;
  if (shows_example (self, object) || count == 0)
    return 0;
  if (!pul_value_to_bits (&self->variable.sample.value, &word))
    return count == 1 && self->coding != PUL_CODING_USER ? 0 : PUL_INVALID_STATE;

  if (self->coding == PUL_CODING_USER)
    {
      for (int i = 0; i < (int) count; i++)
        {
          const PulState *state = pul_states_get (object, i);
          if (state->code.given && (word & state->code.mask) == state->code.bits)
            return i;
        }
      return PUL_INVALID_STATE;
    }

  guint64 group = word >> self->first_bit & group_mask (self, object);
  if (self->coding == PUL_CODING_BINARY)
    return group < count ? (int) group : PUL_INVALID_STATE;
  return group & (group - 1) ? PUL_INVALID_STATE : __builtin_ffsll ((long long) group);
}

gboolean
pul_states_in_doubt (const PulStates *self, const PulObject *object)
{
  return !shows_example (self, object) && !object->previewed
         && (!pul_sample_is_good (&self->variable.sample)
             || pul_states_decode (self, object) == PUL_INVALID_STATE);
}

void
pul_states_encode (const PulStates *self, const PulObject *object, int state, PulWrite *write)
{
  if (self->coding == PUL_CODING_USER)
    {
      const PulState *chosen = pul_states_get (object, state);
      write->bits = chosen->code.bits;
      write->mask = chosen->code.mask;
      return;
    }
  guint64 group = self->coding == PUL_CODING_NATURAL && state > 0
                      ? G_GUINT64_CONSTANT (1) << MIN (state - 1, 63)
                      : (guint64) state;
  write->bits = group << self->first_bit;
  write->mask = group_mask (self, object) << self->first_bit;
}

/* Whether every value that fits the code of @index is taken by one state before it. */
static gboolean
is_shadowed (const PulObject *object, int index)
{
  PulCode code = ((const PulState *) pul_states_get (object, index))->code;
  for (int i = 0; i < index; i++)
    {
      PulCode earlier = ((const PulState *) pul_states_get (object, i))->code;
      if (earlier.given && !(earlier.mask & ~code.mask)
          && (code.bits & earlier.mask) == earlier.bits)
        return TRUE;
    }
  return FALSE;
}

void
pul_states_check (const PulStates *self, const PulObject *object, PulLocation at,
                  PulProblems *problems)
{
  if (self->coding != PUL_CODING_USER && self->first_bit + count_bits (self, object) > 64)
    pul_problems_error (problems, at, _ ("these states need more than 64 bits"));

  for (int i = 0; self->coding == PUL_CODING_USER && i < (int) object->element.children->len; i++)
    {
      const PulState *state = pul_states_get (object, i);
      if (!state->code.given)
        pul_problems_error (problems, (PulLocation){ at.file, state->element.line },
                            _ ("in user coding, every state needs a code"));
      else if (is_shadowed (object, i))
        pul_problems_warning (
            problems, (PulLocation){ at.file, state->element.line },
            _ ("this state is never shown, as the code of an earlier one fits first"));
    }
}
