/* Functions that take a sample's status or time from other variables, or show a status. */
#include "runtime/base/moment.h"
#include "runtime/variables/conversion.h"

#include <math.h>

/* 1980-01-01, from which some controllers count. */
#define EPOCH_1980_S 315532800

static void
add_inputs (PulConversion *self, PulParameters *parameters, guint count)
{
  for (guint i = 0; i < count; i++)
    pul_conversion_add_input (self, parameters, pul_parameters_word (parameters));
}

/* The last input is the time, and after it comes the epoch. */
static void
stamp_setup (PulConversion *self, PulParameters *parameters, guint n_inputs, gboolean derived)
{
  add_inputs (self, parameters, n_inputs);
  gint64 epoch_s = pul_parameters_integer (parameters, 0, 1, 0) ? EPOCH_1980_S : 0;
  self->data = g_memdup2 (&epoch_s, sizeof epoch_s);
  self->derived = derived;
}

static void
time_setup (PulConversion *self, PulParameters *parameters)
{
  stamp_setup (self, parameters, 1, FALSE);
}

static void
status_time_setup (PulConversion *self, PulParameters *parameters)
{
  stamp_setup (self, parameters, 2, FALSE);
}

static void
copy_time_setup (PulConversion *self, PulParameters *parameters)
{
  stamp_setup (self, parameters, 2, TRUE);
}

static void
copy_status_time_setup (PulConversion *self, PulParameters *parameters)
{
  stamp_setup (self, parameters, 3, TRUE);
}

/* A status from elsewhere can make a sample worse, but never make a bad one look good. */
static void
apply_status (PulSample *sample, guint32 status)
{
  if (pul_status_quality (status) <= pul_status_quality (sample->status))
    sample->status = status;
}

static void
time_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const PulSample *source = pul_conversion_input (self, context, self->n_inputs - 1);
  double time =
      ((double) *(gint64 *) self->data + pul_value_to_double (&source->value)) * G_USEC_PER_SEC;

  if (!pul_sample_is_good (source))
    apply_status (sample, source->status);
  if (!pul_sample_is_bad (sample) && !(time >= 0 && time < (double) PUL_LATEST_TIME))
    sample->status = PUL_STATUS_BAD;
  /* The moment of a failure is now, not that of the last measurement. */
  if (!pul_sample_is_bad (sample))
    sample->time = llround (time);
}

static void
status_time_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const PulSample *source = pul_conversion_input (self, context, 0);
  guint64 word;

  if (!pul_sample_is_good (source))
    apply_status (sample, source->status);
  if (!pul_sample_is_bad (source))
    apply_status (sample,
                  pul_value_to_bits (&source->value, &word) ? word & G_MAXUINT16 : PUL_STATUS_BAD);
  time_read (self, sample, context);
}

static void
copy_time_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  sample->value = pul_conversion_input (self, context, 0)->value;
  sample->status = pul_conversion_input (self, context, 0)->status;
  if (self->n_inputs == 3)
    apply_status (sample, pul_conversion_input (self, context, 1)->status);
  time_read (self, sample, context);
}

static void
status_setup (PulConversion *self, PulParameters *parameters)
{
  add_inputs (self, parameters, 1);
  self->derived = TRUE;
}

static void
status_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  sample->value = pul_value_int (pul_conversion_input (self, context, 0)->status);
}

#define STAMPED(name, type, setup, read)                                                           \
  {                                                                                                \
    name, type, PUL_DATA_ANY, PUL_CONVERSION_SINGLE, setup, read, pul_conversion_write_unchanged   \
  }
#define COPIED(name, type, setup, read)                                                            \
  {                                                                                                \
    name, type, type, PUL_CONVERSION_SINGLE, setup, read, NULL                                     \
  }

const PulConversionClass pul_stamp_conversions[] = {
  STAMPED ("GET_TIME_DW", PUL_DATA_U32, time_setup, time_read),
  STAMPED ("GET_TIME_LONG", PUL_DATA_I32, time_setup, time_read),
  STAMPED ("GET_TIME_FP", PUL_DATA_F32, time_setup, time_read),
  STAMPED ("GET_STTIME_DW", PUL_DATA_U32, status_time_setup, status_time_read),
  STAMPED ("GET_STTIME_LONG", PUL_DATA_I32, status_time_setup, status_time_read),
  STAMPED ("GET_STTIME_FP", PUL_DATA_F32, status_time_setup, status_time_read),
  COPIED ("ZTIME", PUL_DATA_F64, copy_time_setup, copy_time_read),
  COPIED ("ZTIME_DW", PUL_DATA_U32, copy_time_setup, copy_time_read),
  COPIED ("ZSTATUS_TIME", PUL_DATA_F64, copy_status_time_setup, copy_time_read),
  { "STATUS", PUL_DATA_U16, PUL_DATA_U16, PUL_CONVERSION_SINGLE | PUL_CONVERSION_ANY_INPUT,
    status_setup, status_read, NULL },
  { "ZSTATUS", PUL_DATA_U16, PUL_DATA_U16, PUL_CONVERSION_SINGLE | PUL_CONVERSION_ANY_INPUT,
    status_setup, status_read, NULL },
  { 0 },
};
