/* Conversion functions: from what the device holds to what the application sees, and back. */
#pragma once

#include "runtime/base/scale.h"
#include "runtime/base/value.h"

typedef struct PulConversionClass PulConversionClass;

/* A function with its parameters. Immutable once set up, and shared between threads. */
typedef struct
{
  const PulConversionClass *class;
  PulScale scale; /* from raw integers to values, if the function is linear */
  gpointer data;  /* the class's own: one allocation */
  gsize state_size;
  GStrv input_names; /* the variables that it reads; NULL if none */
  PulVarId *inputs;  /* the same, once the base is linked */
  guint n_inputs;
  gboolean derived; /* it needs no raw value */
} PulConversion;

/* The parameters as written, read from first to last. */
typedef struct
{
  GStrv words;
  guint next;
  /* ConversionFunctionRangeFrom and To, MeasurementRangeFrom and To; NaN where empty. */
  double ranges[4];
  const char *folder; /* of the application */
  GError *error;      /* the first mistake */
} PulParameters;

/* What a function may use besides the raw sample, on the engine's thread. */
typedef struct
{
  gpointer state;        /* state_size bytes, at first zero, for this variable alone */
  const PulSample *live; /* by id */
} PulConversionContext;

enum
{
  PUL_CONVERSION_IDENTITY = 1 << 0,      /* the value is the device's own word */
  PUL_CONVERSION_PLAIN_ON_NONE = 1 << 1, /* without a device there is nothing to scale */
  PUL_CONVERSION_PERIODIC =
      1 << 2, /* if derived, it is evaluated each sample period, not on change */
  PUL_CONVERSION_NEEDS_BITS = 1 << 3, /* the raw value must be an integer */
  PUL_CONVERSION_SINGLE = 1 << 4,     /* not for arrays */
  PUL_CONVERSION_REMEMBERS = 1 << 5,  /* it works over time, so it is given bad samples too */
  PUL_CONVERSION_ANY_INPUT = 1 << 6,  /* its inputs need not be numbers */
};

struct PulConversionClass
{
  const char *name;
  PulDataType device_type; /* unless the address names another */
  PulDataType result_type; /* PUL_DATA_ANY: the same as the device's */
  guint flags;
  void (*setup) (PulConversion *self, PulParameters *parameters);
  /* Turns a sample with one raw number, which is not bad, into its value. A derived function gets
   * a good sample of the present time. */
  void (*read) (const PulConversion *self, PulSample *sample, PulConversionContext *context);
  /* The inverse for one number, before it is rounded to the device's type. NULL: read-only. */
  gboolean (*write) (const PulConversion *self, const PulValue *value, PulValue *raw,
                     GError **error);
};

/* What a variable without a function has. */
extern const PulConversionClass pul_plain_conversion_class;

const PulConversionClass *pul_conversion_class_find (const char *name);
/* Every class, in an array that the caller frees. */
GPtrArray *pul_conversion_class_list (void);

/* Takes @parameters->words. */
gboolean pul_conversion_init (PulConversion *self, const PulConversionClass *class,
                              PulParameters *parameters, GError **error);
void pul_conversion_clear (PulConversion *self);

/* In place. Arrays convert item by item. NaN and infinity come out bad and without a value. */
void pul_conversion_read (const PulConversion *self, PulSample *sample,
                          PulConversionContext *context);
/* Rounds to nearest, and refuses what does not fit @device_type. */
gboolean pul_conversion_write (const PulConversion *self, const PulValue *value,
                               PulDataType device_type, PulValue *raw, GError **error);

/* For the classes. A missing or empty parameter gives @fallback. */
double pul_parameters_number (PulParameters *self, double fallback);
PulValue pul_parameters_value (PulParameters *self, PulValue fallback);
guint64 pul_parameters_hex (PulParameters *self, guint64 fallback);
guint pul_parameters_integer (PulParameters *self, guint min, guint max, guint fallback);
/* "" if it is missing. */
const char *pul_parameters_word (PulParameters *self);
/* All that are left, split at spaces too. */
GStrv pul_parameters_rest (PulParameters *self);
/* Raw minimum and maximum, then result minimum and maximum: each from the parameters, else from
 * its column of the variable base, else as in @ends. */
void pul_parameters_ranges (PulParameters *self, double ends[4]);
void pul_conversion_add_input (PulConversion *self, PulParameters *parameters, const char *name);

static inline const PulSample *
pul_conversion_input (const PulConversion *self, const PulConversionContext *context, guint index)
{
  return &context->live[self->inputs[index]];
}

void pul_parameters_refuse (PulParameters *self, const char *message);
gboolean pul_conversion_write_unchanged (const PulConversion *self, const PulValue *value,
                                         PulValue *raw, GError **error);

/* The families, each ending with an entry that has no name. */
extern const PulConversionClass pul_plain_conversions[];
extern const PulConversionClass pul_linear_conversions[];
extern const PulConversionClass pul_bit_conversions[];
extern const PulConversionClass pul_time_conversions[];
extern const PulConversionClass pul_window_conversions[];
extern const PulConversionClass pul_derived_conversions[];
extern const PulConversionClass pul_table_conversions[];
extern const PulConversionClass pul_stamp_conversions[];
extern const PulConversionClass pul_generator_conversions[];
