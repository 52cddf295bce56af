/* Finds the texts of an application that an operator reads, for its translation table. */
#pragma once

#include "runtime/languages/phrasebook.h"
#include "widgets/mask/library.h"

/* An array of PulPhrase: each once in its group, where it is first used. Texts without words, and
 * variables' names, are left out. */
GArray *pul_list_phrases (PulLibrary *library, PulBook book);

/* For the files that look through the application. */

typedef struct
{
  PulLibrary *library;
  const PulProject *project;
  GArray *phrases;
  GHashTable *seen;
  GHashTable *shown; /* whether a template shows a parameter, by both names */
} PulHarvest;

/* @text may be NULL. */
void pul_harvest_add (PulHarvest *self, PulTextGroup group, const char *text, PulLocation at);
/* The texts that it gives to values, if any. */
void pul_harvest_format (PulHarvest *self, PulTextGroup group, const char *format, PulLocation at);
void pul_harvest_masks (PulHarvest *self);
/* A question, or the parameters that it gives to a template. */
void pul_harvest_action (PulHarvest *self, PulTextGroup group, const char *action, PulLocation at);
void pul_harvest_built_in (PulHarvest *self);
