#include "runtime/astel/result.h"

#include <math.h>

/* The causes come before what follows from them. A fault that is not fatal gives its mark only if
 * no number is left in the end: arctg(1/0) has one. */
static const struct
{
  guint32 bit;
  gboolean is_fatal;
  const char *mark;
  const char *text;
} faults[] = {
  { PUL_ASTEL_UNDEFINED, TRUE, "?VND",
    N_ ("a variable of the expression has not been given a value") },
  { PUL_ASTEL_NO_ALIAS, TRUE, "?VND", N_ ("styles.xml has no text of that name") },
  { PUL_ASTEL_BAD_ALIAS, TRUE, "?BAR", N_ ("the text in styles.xml is not a number") },
  { PUL_ASTEL_BAD_ARGUMENT, TRUE, "?BAR", N_ ("an argument is out of range") },
  { PUL_ASTEL_NO_VALUE, TRUE, "?COM", N_ ("a process variable has no value") },
  { PUL_ASTEL_NO_ARCHIVE, TRUE, "?ARC", N_ ("the archive cannot be read") },
  { PUL_ASTEL_NO_DATA, TRUE, "?ARC", N_ ("the archive has nothing for the period") },
  { PUL_ASTEL_NO_SAMPLE, TRUE, "?ARC", N_ ("the archive has no value for the moment") },
  { PUL_ASTEL_NOT_WHOLE, TRUE, "?DFN", N_ ("only a whole number can be masked") },
  { PUL_ASTEL_BAD_ROUNDING, TRUE, "?DFN",
    N_ ("rounding takes a whole number of places, from -15 to 15") },
  { PUL_ASTEL_BAD_LOGARITHM, TRUE, "?DFN", N_ ("a logarithm needs a positive number") },
  { PUL_ASTEL_BAD_ARC, TRUE, "?DFN", N_ ("arcsin and arccos take a number from -1 to 1") },
  { PUL_ASTEL_INVALID, TRUE, "?CAL", N_ ("the operation has no result, as 0/0 has none") },
  { PUL_ASTEL_DIVISION_BY_ZERO, FALSE, "?CAL", N_ ("a division by zero") },
  { PUL_ASTEL_OVERFLOW, FALSE, "?CAL", N_ ("a number is too large") },
  { PUL_ASTEL_NEGATIVE_ROOT, FALSE, NULL, N_ ("the root of a negative number was taken as 0") },
  { PUL_ASTEL_FUTURE, FALSE, NULL, N_ ("the period reaches into the future") },
  { PUL_ASTEL_GAP, FALSE, NULL, N_ ("the archive has a gap in the period") },
  { PUL_ASTEL_STALE, FALSE, NULL, N_ ("a value is out of date") },
  { PUL_ASTEL_UNRELIABLE, FALSE, NULL, N_ ("a value is uncertain, or out of the range given") },
  { PUL_ASTEL_SIMULATED, FALSE, NULL, N_ ("the values are simulated") },
};

const char *
pul_astel_result_get_mark (PulAstelResult self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++)
    if (self.status & faults[i].bit && faults[i].mark
        && (faults[i].is_fatal || !isfinite (self.value)))
      return faults[i].mark;
  return isfinite (self.value) ? NULL : "?CAL";
}

char *
pul_astel_result_to_string (PulAstelResult self)
{
  const char *mark = pul_astel_result_get_mark (self);
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  /* Fifteen digits hide what binary fractions add to 0.1 + 0.2. Adding 0 drops the sign of -0. */
  return mark ? g_strdup (mark)
              : g_strconcat (g_ascii_formatd (number, sizeof number, "%.15g", self.value + 0.0),
                             self.status ? "?" : "", NULL);
}

GStrv
pul_astel_status_explain (guint32 status)
{
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++)
    if (status & faults[i].bit)
      g_strv_builder_add (lines, _ (faults[i].text));
  return g_strv_builder_end (lines);
}
