/* An analysis written out. */
#pragma once

#include "runtime/analysis/tables.h"

#define PUL_ALL_ANALYSIS_TABLES (-1)

typedef enum
{
  PUL_REPORT_TEXT,
  PUL_REPORT_CSV, /* of one table */
  PUL_REPORT_JSON
} PulReportForm;

/* NULL-terminated. */
extern const char *const pul_report_form_names[];

typedef struct
{
  const PulAnalysis *analysis;
  const char *station;
  GTimeZone *zone;
  int table; /* a PulAnalysisTable, or all */
  guint top;
} PulAlarmReport;

char *pul_alarm_report_write (const PulAlarmReport *self, PulReportForm form);
/* As text for .txt, as JSON for .json, and otherwise for a spreadsheet, one table under another. */
gboolean pul_alarm_report_save (const PulAlarmReport *self, const char *path, GError **error);
/* The period that it covers and the count of alarms, in one line. */
char *pul_analysis_describe (const PulAnalysis *self, GTimeZone *zone);
