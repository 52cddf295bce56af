/* What text.c and texts.c share. */
#pragma once

#include "widgets/objects/objects.h"

#define PUL_ALIAS_PROPERTY(type)                                                                   \
  {                                                                                                \
    "alias", N_ ("Named text"), N_ ("What is written here is the name of a text in styles.xml."),  \
        PUL_TYPE_BOOLEAN, offsetof (type, alias), "false"                                          \
  }

/* The text of that @name; the name itself, which is reported, if there is none. */
const char *pul_text_look_up (PulLibrary *library, const char *name, PulLocation at,
                              PulProblems *problems);
