/* A Modbus address put together from the words of a vendor's register map. */
#pragma once

#include "runtime/base/value.h"

/* Each is "" if the map does not give it. */
typedef struct
{
  const char *address; /* 30001, 0x10, 17, or a whole address such as 3/IR12:f32 */
  const char *area;    /* holding, input, 3x, a function code… */
  const char *base;    /* the number of the first register: 0, 1 or modicon */
  const char *unit;
  const char *bit;
  const char *type; /* floatbe, UINT32, word… */
  const char *order;
  const char *length; /* in registers */
} PulVendorAddress;

/* What the map leaves out is kept from the @former address, which may be "". An address that is not
 * Modbus passes unchanged. *@type is PUL_DATA_ANY if the result names no type of number. */
char *pul_vendor_address_compose (const PulVendorAddress *given, const char *former,
                                  PulDataType *type, GError **error);
