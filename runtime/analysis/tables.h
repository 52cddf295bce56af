/* An analysis as tables, from which every form of the report and the charts are made. */
#pragma once

#include "runtime/analysis/marks.h"

#define PUL_MAX_ANALYSIS_COLUMNS 8

typedef enum
{
  PUL_ANALYSIS_MARKS,
  PUL_ANALYSIS_RATE,
  PUL_ANALYSIS_FLOODS,
  PUL_ANALYSIS_FREQUENT,
  PUL_ANALYSIS_LONGEST,
  PUL_ANALYSIS_CHATTERING,
  PUL_ANALYSIS_STALE,
  PUL_ANALYSIS_RESPONSE,
  PUL_ANALYSIS_PRIORITIES,
  PUL_N_ANALYSIS_TABLES
} PulAnalysisTable;

typedef enum
{
  PUL_COLUMN_TEXT,
  PUL_COLUMN_NUMBER,
  PUL_COLUMN_PERCENT,
  PUL_COLUMN_SECONDS,
  PUL_COLUMN_TIME
} PulColumnKind;

/* The labels, here and in the next, are still to be translated. */
typedef struct
{
  const char *name;
  const char *label;
  PulColumnKind kind;
} PulAnalysisColumn;

typedef struct
{
  const char *title;
  const char *if_empty;
  PulAnalysisColumn columns[PUL_MAX_ANALYSIS_COLUMNS]; /* up to one without a name */
} PulAnalysisLayout;

/* NULL-terminated. */
extern const char *const pul_analysis_table_names[];
extern const PulAnalysisLayout pul_analysis_layouts[PUL_N_ANALYSIS_TABLES];

/* Its column tells which member counts. */
typedef struct
{
  const char *text;
  double number; /* NaN for none */
  gint64 time;
  const char *wording; /* if set, what people are shown instead */
} PulAnalysisCell;

typedef void (*PulAnalysisRowFunc) (const PulAnalysisCell *cells, gpointer data);

/* @top limits the most frequent and the longest; the other tables are whole. */
void pul_analysis_read_table (const PulAnalysis *self, PulAnalysisTable table, guint top,
                              PulAnalysisRowFunc func, gpointer data);
/* For people. */
char *pul_analysis_cell_format (const PulAnalysisCell *cell, PulColumnKind kind, GTimeZone *zone);
/* In its two largest units: "2d 5h". */
char *pul_analysis_format_duration (double seconds);
/* A sentence on the mean and the longest time to acknowledge. */
char *pul_analysis_describe_response (const PulAnalysis *self);
