/* Functions of other variables. */
#include "runtime/base/text.h"
#include "runtime/variables/conversion.h"

#include <math.h>

#define MAX_BITS 16

typedef struct
{
  int input; /* -1 for a constant */
  guint bit;
  gboolean inverted; /* or the constant 1 */
} BitSource;

typedef struct
{
  guint needed; /* inputs, or pairs of them, that must not be bad; 0: all */
  guint n_bits;
  BitSource bits[MAX_BITS];
} List;

typedef struct
{
  guint usable;
  gboolean uncertain;
} Tally;

/* The count comes first, and may be followed by a space like the names after it. */
static GStrv
start_list (PulConversion *self, PulParameters *parameters)
{
  List *list = self->data = g_new0 (List, 1);
  gboolean count_left_out = parameters->words[0] && !*parameters->words[0];
  g_auto (GStrv) words = pul_parameters_rest (parameters);
  gint64 needed = 0;

  self->derived = TRUE;
  if (!count_left_out && words[0])
    pul_parse_integer (words[0], 0, G_MAXUINT16, &needed, &parameters->error);
  list->needed = (guint) needed;

  GStrv names = g_strdupv (words + (!count_left_out && words[0]));
  if (!*names)
    pul_parameters_refuse (parameters, _ ("a variable's name is missing among the parameters"));
  return names;
}

static void
check_needed (PulConversion *self, PulParameters *parameters, guint available)
{
  if (((List *) self->data)->needed > available)
    pul_parameters_refuse (parameters, _ ("more variables must be good than there are"));
}

static void
list_setup (PulConversion *self, PulParameters *parameters)
{
  g_auto (GStrv) names = start_list (self, parameters);
  for (char **name = names; *name; name++)
    pul_conversion_add_input (self, parameters, *name);
  check_needed (self, parameters, self->n_inputs);
}

static gboolean
count_in (Tally *tally, const PulSample *input)
{
  if (pul_sample_is_bad (input))
    return FALSE;
  tally->usable++;
  tally->uncertain |= !pul_sample_is_good (input);
  return TRUE;
}

static void
conclude (const PulConversion *self, PulSample *sample, Tally tally, guint all, PulValue value)
{
  guint needed = ((List *) self->data)->needed;
  if (tally.usable < (needed ? MIN (needed, all) : all))
    *sample = (PulSample){ .time = sample->time, .status = PUL_STATUS_BAD };
  else
    *sample = (PulSample){ value, sample->time,
                           tally.uncertain ? PUL_STATUS_UNCERTAIN : PUL_STATUS_GOOD };
}

/* A result has no more digits than a float among its inputs. */
static PulValue
at_inputs_precision (const PulConversion *self, const PulConversionContext *context, double number)
{
  for (guint i = 0; i < self->n_inputs; i++)
    if (pul_conversion_input (self, context, i)->value.kind != PUL_KIND_FLOAT)
      return pul_value_real (number);
  return pul_value_float ((float) number);
}

static void
fold (const PulConversion *self, PulSample *sample, PulConversionContext *context,
      double (*combine) (double, double), gboolean divide)
{
  Tally tally = { 0 };
  double result = NAN;
  for (guint i = 0; i < self->n_inputs; i++)
    {
      const PulSample *input = pul_conversion_input (self, context, i);
      if (count_in (&tally, input))
        result = tally.usable == 1 ? pul_value_to_double (&input->value)
                                   : combine (result, pul_value_to_double (&input->value));
    }
  conclude (
      self, sample, tally, self->n_inputs,
      at_inputs_precision (self, context, divide && tally.usable ? result / tally.usable : result));
}

static double
add (double a, double b)
{
  return a + b;
}

static void
maximum_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  fold (self, sample, context, fmax, FALSE);
}

static void
minimum_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  fold (self, sample, context, fmin, FALSE);
}

static void
sum_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  fold (self, sample, context, add, FALSE);
}

static void
mean_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  fold (self, sample, context, add, TRUE);
}

static void
weighted_setup (PulConversion *self, PulParameters *parameters)
{
  list_setup (self, parameters);
  if (self->n_inputs % 2)
    pul_parameters_refuse (parameters, _ ("expected pairs of a weight and a value"));
  check_needed (self, parameters, self->n_inputs / 2);
}

static void
weighted_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  Tally tally = { 0 };
  double sum = 0;
  double weights = 0;
  for (guint i = 0; i < self->n_inputs; i += 2)
    {
      const PulSample *weight = pul_conversion_input (self, context, i);
      const PulSample *value = pul_conversion_input (self, context, i + 1);
      if (!count_in (&tally,
                     pul_status_quality (weight->status) < pul_status_quality (value->status)
                         ? weight
                         : value))
        continue;
      sum += pul_value_to_double (&weight->value) * pul_value_to_double (&value->value);
      weights += pul_value_to_double (&weight->value);
    }
  conclude (self, sample, tally, self->n_inputs / 2,
            at_inputs_precision (self, context, weights != 0 ? sum / weights : NAN));
}

/* 0, 1, or NAME[:BIT][:NOT]. */
static BitSource
parse_bit (PulConversion *self, PulParameters *parameters, const char *word)
{
  if (strcmp (word, "0") == 0 || strcmp (word, "1") == 0)
    return (BitSource){ -1, 0, *word == '1' };

  g_auto (GStrv) parts = g_strsplit (word, ":", -1);
  guint count = g_strv_length (parts);
  BitSource source = { (int) self->n_inputs, 0,
                       count > 1 && pul_name_equal (parts[count - 1], "NOT") };
  gint64 bit = 0;

  count -= source.inverted;
  if (count > 2 || (count == 2 && !pul_parse_integer (parts[1], 0, 63, &bit, NULL)))
    pul_parameters_refuse (parameters, _ ("expected 0, 1 or NAME:BIT:NOT for each bit"));
  source.bit = (guint) bit;
  pul_conversion_add_input (self, parameters, parts[0]);
  return source;
}

static void
bits_setup (PulConversion *self, PulParameters *parameters)
{
  g_auto (GStrv) words = start_list (self, parameters);
  List *list = self->data;

  if (g_strv_length (words) > MAX_BITS)
    pul_parameters_refuse (parameters, _ ("a word has only 16 bits"));
  for (; list->n_bits < MAX_BITS && words[list->n_bits]; list->n_bits++)
    list->bits[list->n_bits] = parse_bit (self, parameters, words[list->n_bits]);
  check_needed (self, parameters, list->n_bits);
}

/* The bit of a bad variable is 0, whether or not it is inverted. */
static void
bits_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const List *list = self->data;
  Tally tally = { 0 };
  gint64 word = 0;

  for (guint i = 0; i < list->n_bits; i++)
    {
      const BitSource *source = &list->bits[i];
      const PulSample *input =
          source->input >= 0 ? pul_conversion_input (self, context, source->input) : NULL;
      PulValue whole = input ? input->value : pul_value_int (0);
      if (input
          && ((whole.kind >= PUL_KIND_FLOAT
               && !pul_value_fit (&input->value, PUL_DATA_I64, &whole, NULL))
              || !count_in (&tally, input)))
        continue;
      word |= (gint64) ((whole.u >> source->bit & 1) ^ (guint) source->inverted) << i;
    }
  conclude (self, sample, tally, self->n_inputs, pul_value_int (word));
}

static void
constant_setup (PulConversion *self, PulParameters *parameters)
{
  const char *word = pul_parameters_word (parameters);
  PulValue *constant = self->data = g_new0 (PulValue, 1);

  self->derived = TRUE;
  if (!pul_value_parse_number (*word ? word : "0", constant, NULL))
    pul_conversion_add_input (self, parameters, word);
}

static void
constant_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  if (self->n_inputs)
    *sample = *pul_conversion_input (self, context, 0);
  else
    sample->value = *(PulValue *) self->data;

  PulValue given = sample->value;
  gboolean fits_already =
      given.kind == PUL_KIND_NONE
      || (given.kind == PUL_KIND_FLOAT && self->class->result_type == PUL_DATA_F64);
  if (!fits_already && !pul_value_fit (&given, self->class->result_type, &sample->value, NULL))
    sample->value = pul_value_real (NAN);
}

#define DERIVED(name, type, setup, read)                                                           \
  {                                                                                                \
    name, type, type, PUL_CONVERSION_SINGLE, setup, read, NULL                                     \
  }

const PulConversionClass pul_derived_conversions[] = {
  DERIVED ("MAXIMUM_OF_N", PUL_DATA_F64, list_setup, maximum_read),
  DERIVED ("MINIMUM_OF_N", PUL_DATA_F64, list_setup, minimum_read),
  DERIVED ("SUM_OF_N", PUL_DATA_F64, list_setup, sum_read),
  DERIVED ("AVERAGE_OF_N", PUL_DATA_F64, list_setup, mean_read),
  DERIVED ("WAVERAGE_OF_N", PUL_DATA_F64, weighted_setup, weighted_read),
  DERIVED ("BIT0_Z_N", PUL_DATA_U16, bits_setup, bits_read),
  DERIVED ("BITN_Z_N", PUL_DATA_U16, bits_setup, bits_read),
  { "CONSTANT", PUL_DATA_I16, PUL_DATA_I64, PUL_CONVERSION_SINGLE, constant_setup, constant_read,
    NULL },
  { "CONSTANT_FP", PUL_DATA_F32, PUL_DATA_F64, PUL_CONVERSION_SINGLE, constant_setup, constant_read,
    NULL },
  { 0 },
};
