/* What the user is told about each column of a sheet. */
#pragma once

#include "designer/parts/offers.h"
#include "designer/project/sheet.h"

typedef struct
{
  const char *label;
  const char *help;
  int width;
  PulOfferKind offers;
} PulColumnInfo;

/* Translated. */
PulColumnInfo pul_sheet_describe_column (const PulSheet *sheet, guint column);
