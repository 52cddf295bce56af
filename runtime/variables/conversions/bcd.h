/* Three decimal digits in the low twelve bits of a word. */
#pragma once

#include <glib.h>
#include <math.h>

#define PUL_BCD_MAX 999

/* -1 if some digit is not decimal. */
static inline int
pul_bcd_decode (guint64 word)
{
  int digits[] = { (int) (word >> 8 & 15), (int) (word >> 4 & 15), (int) (word & 15) };
  return digits[0] > 9 || digits[1] > 9 || digits[2] > 9
             ? -1
             : 100 * digits[0] + 10 * digits[1] + digits[2];
}

static inline int
pul_bcd_encode (int number)
{
  return number / 100 << 8 | number / 10 % 10 << 4 | number % 10;
}
