/* What the user is told about each attribute of application.xml. */
#pragma once

#include "designer/parts/offers.h"

typedef struct
{
  const char *element; /* NULL: of any that asks for it and has none of its own */
  const char *attribute;
  const char *label;
  const char *help;
  const char *fallback;
  PulOfferKind offers;
} PulWording;

/* In the order in which they are shown; ends with a NULL attribute. */
extern const PulWording pul_wordings[];

/* NULL if there is none. */
const PulWording *pul_wording_find (const char *element, const char *attribute);

/* Translated; @word itself if it needs no label, as A4 does not. */
const char *pul_wording_of_choice (const char *word);
