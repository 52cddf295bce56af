/* Named colours and fonts, and the period of blinking: the standard ones, and those of the
 * application's styles.xml. */
#pragma once

#include "widgets/mask/property.h"

typedef struct
{
  char *family;
  char *size; /* both as attributes, or NULL */
  char *bold;
} PulNamedFont;

typedef struct
{
  GHashTable *colors; /* name to text */
  GHashTable *fonts;  /* name to PulNamedFont */
  GHashTable *texts;  /* name to text */
  gint64 blink_us;    /* how long each of the two phases lasts */
} PulStyles;

PulStyles *pul_styles_load (const char *folder, PulProblems *problems);
void pul_styles_free (PulStyles *self);
