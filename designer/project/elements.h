/* The elements of application.xml that the designer can add. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *name;
  const char *parent; /* NULL for the root */
  const char *label;
  const char *naming;  /* the attribute that tells one from another; NULL if there is only one */
  const char *initial; /* pairs of an attribute and its value, with spaces between; or NULL */
} PulSettingKind;

/* In the order in which they are listed; ends with a NULL name. */
extern const PulSettingKind pul_setting_kinds[];

/* NULL if there is none. */
const PulSettingKind *pul_setting_kind_find (const char *name);
