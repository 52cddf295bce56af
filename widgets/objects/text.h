/* What text.c and texts.c share. */
#pragma once

#include "widgets/objects/objects.h"

#define PUL_ALIAS_PROPERTY(type)                                                                   \
  {                                                                                                \
    "alias", N_ ("Named text"), N_ ("What is written here is the name of a text in styles.xml."),  \
        PUL_TYPE_BOOLEAN, offsetof (type, alias), "false"                                          \
  }

/* Reports a @name that styles.xml has no text for. */
void pul_text_check_name (PulLibrary *library, const char *name, PulLocation at,
                          PulProblems *problems);
