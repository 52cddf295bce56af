/* Property tables. A class describes each property once, and XML, inspector, undo, checking and
 * the reference all work from that description. */
#pragma once

#include "runtime/variables/operand.h"
#include "runtime/variables/variable.h"

#include <stddef.h>

#define PUL_MAX_COORDINATE 100000
#define PUL_MAX_TEXT_LENGTH 65536

/* After each, the C type of its field. */
typedef enum
{
  PUL_TYPE_TEXT,     /* char *, never NULL */
  PUL_TYPE_NAME,     /* char * */
  PUL_TYPE_FORMAT,   /* char * */
  PUL_TYPE_ACTION,   /* char * */
  PUL_TYPE_TEMPLATE, /* char * */
  PUL_TYPE_MASK,     /* char * */
  PUL_TYPE_KEYS,     /* char * */
  PUL_TYPE_PICTURE,  /* char * */
  PUL_TYPE_NUMBER,   /* double; NaN when empty, if that is its initial text */
  PUL_TYPE_INTEGER,  /* int */
  PUL_TYPE_BOOLEAN,  /* gboolean */
  PUL_TYPE_CHOICE,   /* int */
  PUL_TYPE_DURATION, /* gint64 microseconds; min and max are seconds */
  PUL_TYPE_COLOR,    /* PulColor */
  PUL_TYPE_VARIABLE, /* PulBinding */
  PUL_TYPE_OPERAND,  /* PulBinding: also a number, or a condition on bits */
  PUL_TYPE_MAPPING,  /* PulMapping */
  PUL_TYPE_TINT,     /* PulMapping, to colours */
  PUL_TYPE_POINTS,   /* GArray * of PulXY */
  PUL_TYPE_CODE,     /* PulCode */
} PulPropertyType;

enum
{
  PUL_PROPERTY_WRITTEN = 1 << 0,  /* a variable that the object writes */
  PUL_PROPERTY_NUMERIC = 1 << 1,  /* a variable that must be a single number */
  PUL_PROPERTY_GEOMETRY = 1 << 2, /* changes only where the object is */
  PUL_PROPERTY_MULTILINE = 1 << 3,
  PUL_PROPERTY_DECISIVE =
      1 << 4, /* affects what is read or sent, as every binding and format does */
};

typedef struct
{
  const char *name;
  const char *label;
  const char *help;
  PulPropertyType type;
  gsize offset;
  const char *initial; /* as text; NULL is "" */
  double min;          /* both 0: any */
  double max;
  const char *const *choices; /* NULL-terminated */
  const char *const *choice_labels;
  guint flags;
} PulProperty;

/* 0xRRGGBBAA. One that blinks has its other colour in the upper half. */
typedef guint64 PulColor;
#define PUL_COLOR_NONE 0x00000000U
/* What an empty property holds: the class decides. */
#define PUL_COLOR_AUTO 0x00000100U

typedef struct
{
  double x;
  double y;
} PulXY;

/* Bits as "1-0", the lowest last: a dash is a bit that does not matter. */
typedef struct
{
  guint64 mask;
  guint64 bits;
  gboolean given;
} PulCode;

/* A property's tie to the process. The scene keeps the sample up to date; a constant counts as a
 * good sample, and an empty property as a bad one without a value. */
typedef struct
{
  PulOperand operand;
  const PulVariable *variable;
  PulSample sample;
} PulBinding;

static inline gboolean
pul_binding_is_set (const PulBinding *self)
{
  return self->operand.name || self->operand.constant.kind != PUL_KIND_NONE;
}

static inline gboolean
pul_binding_is_in_doubt (const PulBinding *self)
{
  return pul_binding_is_set (self) && !pul_sample_is_good (&self->sample);
}

gboolean pul_binding_parse (PulBinding *self, const char *text, GError **error);
void pul_binding_clear (PulBinding *self);
/* Whether its last value, whatever its quality, meets its condition on bits or else is not 0. */
gboolean pul_binding_holds (const PulBinding *self);

/* Whether the field is, or starts with, a PulBinding. */
static inline gboolean
pul_property_is_binding (const PulProperty *self)
{
  return self->type >= PUL_TYPE_VARIABLE && self->type <= PUL_TYPE_TINT;
}

gboolean pul_property_is_decisive (const PulProperty *self);
/* Whether the operator reads it, so that it is translated: a text that is named text, title, label,
 * letter or legend-format, or whose name ends with -text or -mark. */
gboolean pul_property_is_wording (const PulProperty *self);
/* Whether @text stands for something else, as resolve.h says. */
gboolean pul_property_refers (const PulProperty *self, const char *text);
/* The length of the {NAME} at @text, or 0. */
gsize pul_placeholder_measure (const char *text);
gboolean pul_text_has_placeholder (const char *text);

/* Replaces what @field holds; on failure it is left as it was. */
gboolean pul_property_parse (const PulProperty *self, const char *text, gpointer field,
                             GError **error);
gboolean pul_property_check (const PulProperty *self, const char *text, GError **error);
void pul_property_clear (const PulProperty *self, gpointer field);

gboolean pul_color_parse (const char *text, PulColor *out, GError **error);
char *pul_color_to_string (PulColor color);
char *pul_points_to_string (const GArray *points);
/* To a hundredth of a pixel. */
char *pul_coordinate_to_string (double number);
