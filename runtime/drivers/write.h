/* A request to change a variable. */
#pragma once

#include "runtime/base/value.h"

typedef enum
{
  PUL_WRITE_VALUE,
  PUL_WRITE_SET_BITS,    /* the bits of mask take those of bits */
  PUL_WRITE_CHANGE_BITS, /* the bits of mask are inverted */
  PUL_WRITE_WORD,        /* the whole word becomes bits, unread */
} PulWriteMode;

typedef struct
{
  PulVarId variable;
  PulWriteMode mode;
  PulValue value;
  guint64 bits;
  guint64 mask;

  /* Only for a channel that takes them. */
  gboolean stamped;
  gint64 time; /* 0: now */
  guint32 status;
} PulWrite;

static inline gboolean
pul_write_reads_first (const PulWrite *self)
{
  return self->mode == PUL_WRITE_SET_BITS || self->mode == PUL_WRITE_CHANGE_BITS;
}

/* The value that results from @self in a word of @type. @current is needed if it reads first. */
gboolean pul_write_apply (const PulWrite *self, PulDataType type, const PulSample *current,
                          PulValue *out, GError **error);
/* What was asked, for logs. */
char *pul_write_describe (const PulWrite *self);
