#include "runtime/variables/conversion.h"

#include "runtime/base/text.h"

#include <math.h>

static const PulConversionClass *const families[] = {
  pul_plain_conversions,
  pul_linear_conversions,
  pul_generator_conversions,
};

const PulConversionClass *
pul_conversion_class_find (const char *name)
{
  /* The Polish NIC, NIC_FP… are NOTHING, NOTHING_FP… */
  g_autofree char *english =
      g_ascii_strncasecmp (name, "NIC", 3) == 0 ? g_strconcat ("NOTHING", name + 3, NULL) : NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (families); i++)
    for (const PulConversionClass *class = families[i]; class->name; class ++)
      if (pul_name_equal (class->name, english ? english : name))
        return class;
  return NULL;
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

PulValue
pul_parameters_value (PulParameters *self, PulValue fallback)
{
  const char *word = self->words[self->next];
  if (!word)
    return fallback;
  self->next++;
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
      pul_set_error (&parameters->error, _("the parameter “%s” is one too many"), *extra);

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
  if (pul_sample_is_bad (sample))
    pul_value_clear (&sample->value);
  else if (sample->value.kind == PUL_KIND_ARRAY)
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
    return pul_fail (error, _("%s can only be read"), self->class->name);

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
