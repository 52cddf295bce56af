#include "runtime/variables/conversion.h"

#include "runtime/base/text.h"

#include <math.h>

static const PulConversionClass *const families[] = {
  pul_plain_conversions, pul_linear_conversions, pul_bit_conversions,
  pul_time_conversions,  pul_window_conversions, pul_derived_conversions,
  pul_table_conversions, pul_stamp_conversions,  pul_generator_conversions,
};

/* Other spellings of a name, or of its start. */
static const char *const aliases[][2] = {
  { "NIC", "NOTHING" },
  { "NOTHNG", "NOTHING" },
  { "BITO_Z_N", "BIT0_Z_N" },
  { "MAXIMUM_Z_N", "MAXIMUM_OF_N" },
  { "MINIMUM_Z_N", "MINIMUM_OF_N" },
  { "ON_OFF", "ON/OFF" },
};

static gpointer
index_classes (gpointer unused)
{
  g_autoptr (GPtrArray) classes = pul_conversion_class_list ();
  GHashTable *by_name = g_hash_table_new (pul_name_hash, pul_name_equal);
  for (guint i = 0; i < classes->len; i++)
    g_hash_table_insert (by_name, (gpointer) ((PulConversionClass *) classes->pdata[i])->name,
                         classes->pdata[i]);
  return by_name;
}

const PulConversionClass *
pul_conversion_class_find (const char *name)
{
  static GOnce once = G_ONCE_INIT;
  GHashTable *by_name = g_once (&once, index_classes, NULL);
  const PulConversionClass *class = g_hash_table_lookup (by_name, name);

  for (gsize i = 0; !class && i < G_N_ELEMENTS (aliases); i++)
    if (g_ascii_strncasecmp (name, aliases[i][0], strlen (aliases[i][0])) == 0)
      {
        g_autofree char *usual = g_strconcat (aliases[i][1], name + strlen (aliases[i][0]), NULL);
        class = g_hash_table_lookup (by_name, usual);
      }
  return class;
}

GPtrArray *
pul_conversion_class_list (void)
{
  GPtrArray *list = g_ptr_array_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (families); i++)
    for (const PulConversionClass *class = families[i]; class->name; class ++)
      g_ptr_array_add (list, (gpointer) class);
  return list;
}

void
pul_parameters_refuse (PulParameters *self, const char *message)
{
  if (!self->error)
    pul_set_error (&self->error, "%s", message);
}

const char *
pul_parameters_word (PulParameters *self)
{
  return self->words[self->next] ? self->words[self->next++] : "";
}

GStrv
pul_parameters_rest (PulParameters *self)
{
  g_autofree char *rest = g_strjoinv (" ", self->words + self->next);
  self->next = g_strv_length (self->words);
  return pul_split_words (g_strdelimit (rest, "\"\\", ' '), " \t\n", NULL);
}

guint64
pul_parameters_hex (PulParameters *self, guint64 fallback)
{
  const char *word = pul_parameters_word (self);
  if (*word && !self->error)
    pul_parse_hex (word, &fallback, &self->error);
  return fallback;
}

guint
pul_parameters_integer (PulParameters *self, guint min, guint max, guint fallback)
{
  const char *word = pul_parameters_word (self);
  gint64 number = fallback;
  if (*word && !self->error)
    pul_parse_integer (word, min, max, &number, &self->error);
  return (guint) number;
}

void
pul_parameters_ranges (PulParameters *self, double ends[4])
{
  for (int i = 0; i < 4; i++)
    ends[i] = pul_parameters_number (self, isnan (self->ranges[i]) ? ends[i] : self->ranges[i]);
  if (ends[0] == ends[1] || ends[2] == ends[3])
    pul_parameters_refuse (self, _ ("the two ends of a range must differ"));
}

void
pul_conversion_add_input (PulConversion *self, PulParameters *parameters, const char *name)
{
  if (!*name)
    pul_parameters_refuse (parameters, _ ("a variable's name is missing among the parameters"));
  self->input_names = g_renew (char *, self->input_names, self->n_inputs + 2);
  self->input_names[self->n_inputs++] = g_strdup (name);
  self->input_names[self->n_inputs] = NULL;
}

PulValue
pul_parameters_value (PulParameters *self, PulValue fallback)
{
  const char *word = pul_parameters_word (self);
  if (*word && !self->error)
    pul_value_parse_number (word, &fallback, &self->error);
  return fallback;
}

double
pul_parameters_number (PulParameters *self, double fallback)
{
  PulValue value = pul_parameters_value (self, pul_value_real (fallback));
  return pul_value_to_double (&value);
}

gboolean
pul_conversion_init (PulConversion *self, const PulConversionClass *class,
                     PulParameters *parameters, GError **error)
{
  g_auto (GStrv) words = parameters->words;

  *self = (PulConversion){ .class = class };
  if (class->setup)
    class->setup (self, parameters);
  for (char **extra = words + parameters->next; *extra && !parameters->error; extra++)
    if (**extra)
      pul_set_error (&parameters->error, _ ("the parameter “%s” is one too many"), *extra);

  if (!parameters->error)
    return TRUE;
  g_propagate_prefixed_error (error, parameters->error,
                              "%s: ", *class->name ? class->name : "ConversionParameters");
  return FALSE;
}

void
pul_conversion_clear (PulConversion *self)
{
  g_clear_pointer (&self->data, g_free);
  g_clear_pointer (&self->input_names, g_strfreev);
  g_clear_pointer (&self->inputs, g_free);
  self->n_inputs = 0;
}

static inline gboolean
is_finite (const PulValue *value)
{
  return (value->kind != PUL_KIND_FLOAT && value->kind != PUL_KIND_REAL) || isfinite (value->d);
}

static inline void
read_one (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  if (self->class->read && is_finite (&sample->value))
    self->class->read (self, sample, context);
  if (!is_finite (&sample->value))
    *sample = (PulSample){ .time = sample->time, .status = PUL_STATUS_SENSOR_FAILURE };
}

static void
read_array (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const PulArray *raw = sample->value.array;
  PulValue result = pul_value_array (raw->count);
  guint32 worst = sample->status;

  for (gsize i = 0; i < raw->count; i++)
    {
      PulSample item = { raw->items[i], sample->time, sample->status };
      read_one (self, &item, context);
      result.array->items[i] = item.value;
      if (pul_status_quality (item.status) < pul_status_quality (worst))
        worst = item.status;
    }
  sample->status = worst;
  if (pul_sample_is_bad (sample))
    pul_value_clear (&result);
  pul_value_take (&sample->value, result);
}

void
pul_conversion_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  if (self->class->flags & PUL_CONVERSION_REMEMBERS && !is_finite (&sample->value))
    sample->status = PUL_STATUS_SENSOR_FAILURE;
  if (pul_sample_is_bad (sample))
    pul_value_clear (&sample->value);

  if (pul_sample_is_bad (sample) && !(self->class->flags & PUL_CONVERSION_REMEMBERS))
    return;
  if (sample->value.kind == PUL_KIND_ARRAY)
    read_array (self, sample, context);
  else
    read_one (self, sample, context);
}

gboolean
pul_conversion_write_unchanged (const PulConversion *self, const PulValue *value, PulValue *raw,
                                GError **error)
{
  *raw = pul_value_copy (value);
  return TRUE;
}

gboolean
pul_conversion_write (const PulConversion *self, const PulValue *value, PulDataType device_type,
                      PulValue *raw, GError **error)
{
  if (!self->class->write)
    return pul_fail (error, _ ("%s can only be read"), self->class->name);

  if (value->kind == PUL_KIND_ARRAY)
    {
      g_auto (PulValue) items = pul_value_array (value->array->count);
      for (gsize i = 0; i < value->array->count; i++)
        if (!pul_conversion_write (self, &value->array->items[i], device_type,
                                   &items.array->items[i], error))
          return FALSE;
      *raw = pul_value_copy (&items);
      return TRUE;
    }

  g_auto (PulValue) exact = { 0 };
  return self->class->write (self, value, &exact, error)
         && pul_value_fit (&exact, device_type, raw, error);
}
