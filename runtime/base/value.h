/* Values, and samples: a value with its quality and time. */
#pragma once

#include "runtime/base/error.h"

/* A variable's index in the variable base and in every table derived from it. */
typedef guint32 PulVarId;

/* What a device or a variable can hold. */
typedef enum
{
  PUL_DATA_ANY,
  PUL_DATA_BIT,
  PUL_DATA_U8,
  PUL_DATA_U16,
  PUL_DATA_I16,
  PUL_DATA_U32,
  PUL_DATA_I32,
  PUL_DATA_U64,
  PUL_DATA_I64,
  PUL_DATA_F32,
  PUL_DATA_F64,
  PUL_DATA_TEXT,
} PulDataType;

const char *pul_data_type_name (PulDataType type);
guint pul_data_type_bits (PulDataType type);

static inline gboolean
pul_data_type_is_integer (PulDataType type)
{
  return type >= PUL_DATA_BIT && type <= PUL_DATA_I64;
}

/* The archive stores these numbers: append only. */
typedef enum
{
  PUL_KIND_NONE,
  PUL_KIND_INT,
  PUL_KIND_UINT,  /* only above G_MAXINT64, so that each integer has one form */
  PUL_KIND_FLOAT, /* a 32-bit float, widened: it prints and compares at its own precision */
  PUL_KIND_REAL,
  PUL_KIND_TEXT,
  PUL_KIND_ARRAY,
} PulKind;

typedef struct PulArray PulArray;

/* Text and arrays are immutable and shared between threads by reference count. A number needs no
 * clearing. */
typedef struct
{
  PulKind kind;

  union
  {
    gint64 i;
    guint64 u;
    double d;
    char *text;
    PulArray *array;
  };
} PulValue;

struct PulArray
{
  gsize count;
  PulValue items[]; /* numbers */
};

static inline PulValue
pul_value_int (gint64 i)
{
  return (PulValue){ .kind = PUL_KIND_INT, .i = i };
}

static inline PulValue
pul_value_uint (guint64 u)
{
  return (PulValue){ .kind = u > G_MAXINT64 ? PUL_KIND_UINT : PUL_KIND_INT, .u = u };
}

static inline PulValue
pul_value_float (float f)
{
  return (PulValue){ .kind = PUL_KIND_FLOAT, .d = f };
}

static inline PulValue
pul_value_real (double d)
{
  return (PulValue){ .kind = PUL_KIND_REAL, .d = d };
}

PulValue pul_value_text (const char *text);
/* The caller fills in the items before sharing the value. */
PulValue pul_value_array (gsize count);

static inline gboolean
pul_value_is_number (const PulValue *self)
{
  return self->kind >= PUL_KIND_INT && self->kind <= PUL_KIND_REAL;
}

/* NaN for anything but a number. */
static inline double
pul_value_to_double (const PulValue *self)
{
  switch (self->kind)
    {
    case PUL_KIND_INT:
      return (double) self->i;
    case PUL_KIND_UINT:
      return (double) self->u;
    case PUL_KIND_FLOAT:
    case PUL_KIND_REAL:
      return self->d;
    default:
      return __builtin_nan ("");
    }
}

static inline PulValue
pul_value_copy (const PulValue *self)
{
  if (self->kind == PUL_KIND_TEXT)
    g_ref_string_acquire (self->text);
  else if (self->kind == PUL_KIND_ARRAY)
    g_atomic_rc_box_acquire (self->array);
  return *self;
}

static inline void
pul_value_clear (PulValue *self)
{
  if (self->kind == PUL_KIND_TEXT)
    g_ref_string_release (self->text);
  else if (self->kind == PUL_KIND_ARRAY)
    g_atomic_rc_box_release (self->array);
  *self = (PulValue){ 0 };
}

/* Replaces @self, taking over @value. */
static inline void
pul_value_take (PulValue *self, PulValue value)
{
  pul_value_clear (self);
  *self = value;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulValue, pul_value_clear)

/* Same kind and same bits. */
gboolean pul_value_identical (const PulValue *a, const PulValue *b);
/* Orders two numbers, at the precision of the coarser one. */
int pul_value_compare (const PulValue *a, const PulValue *b);
/* The two's complement bits of a whole number; FALSE for anything else. */
gboolean pul_value_to_bits (const PulValue *self, guint64 *bits);
/* The number that the low bits of @bits mean in the integer @type. */
PulValue pul_value_from_bits (guint64 bits, PulDataType type);
/* Rounds to the nearest value of @type, item by item; refuses what does not fit. */
gboolean pul_value_fit (const PulValue *self, PulDataType type, PulValue *out, GError **error);

/* Exact text; an array's items are separated by spaces. */
char *pul_value_to_string (const PulValue *self);
/* A decimal or 0x number, kept exactly when it is whole. */
gboolean pul_value_parse_number (const char *text, PulValue *out, GError **error);
/* Text, a number, or @count numbers, as @type and @count ask. */
gboolean pul_value_parse (const char *text, PulDataType type, guint count, PulValue *out,
                          GError **error);

/* The OPC status word. */
enum
{
  PUL_STATUS_BAD = 0x00,
  PUL_STATUS_CONFIG_ERROR = 0x04,
  PUL_STATUS_NOT_CONNECTED = 0x08,
  PUL_STATUS_DEVICE_FAILURE = 0x0C,
  PUL_STATUS_SENSOR_FAILURE = 0x10,
  PUL_STATUS_COMM_FAILURE = 0x18,
  PUL_STATUS_OUT_OF_SERVICE = 0x1C,
  PUL_STATUS_UNCERTAIN = 0x40,
  PUL_STATUS_STALE = 0x44,
  PUL_STATUS_GOOD = 0xC0,
  PUL_STATUS_BY_HAND = 0xD8,
  PUL_STATUS_LIMIT_LOW = 0x01,
  PUL_STATUS_LIMIT_HIGH = 0x02,
};

typedef enum
{
  PUL_QUALITY_BAD,
  PUL_QUALITY_UNCERTAIN,
  PUL_QUALITY_GOOD,
} PulQuality;

/* "bad", "uncertain", "good", NULL */
extern const char *const pul_quality_names[];

static inline PulQuality
pul_status_quality (guint32 status)
{
  if (!(status & PUL_STATUS_UNCERTAIN))
    return PUL_QUALITY_BAD;
  return (status & PUL_STATUS_GOOD) == PUL_STATUS_GOOD ? PUL_QUALITY_GOOD : PUL_QUALITY_UNCERTAIN;
}

typedef struct
{
  PulValue value;
  gint64 time; /* UTC microseconds */
  guint32 status;
} PulSample;

static inline gboolean
pul_sample_is_good (const PulSample *self)
{
  return pul_status_quality (self->status) == PUL_QUALITY_GOOD;
}

static inline gboolean
pul_sample_is_bad (const PulSample *self)
{
  return pul_status_quality (self->status) == PUL_QUALITY_BAD;
}

static inline void
pul_sample_set (PulSample *self, const PulSample *from)
{
  pul_value_take (&self->value, pul_value_copy (&from->value));
  self->time = from->time;
  self->status = from->status;
}

static inline void
pul_sample_clear (PulSample *self)
{
  pul_value_clear (&self->value);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PulSample, pul_sample_clear)
