/* Where the names of variables stand within the texts of an application. */
#pragma once

#include "runtime/project/project.h"
#include "runtime/variables/columns.h"
#include "widgets/mask/property.h"

typedef enum
{
  PUL_USE_DEFINES,
  PUL_USE_READS,
  PUL_USE_WRITES,
  PUL_USE_TESTS,
} PulUseKind;

typedef struct
{
  guint start;
  guint length;
  PulUseKind kind;
  gboolean certain; /* otherwise it is a variable only if there is one of that name */
} PulMention;

/* Appends to @mentions, an array of PulMention, from left to right. */
typedef void (*PulScanner) (const char *text, GArray *mentions);

void pul_scan_operand (const char *text, GArray *mentions);
void pul_scan_action (const char *text, GArray *mentions);
/* A text that may be a name as a whole. */
void pul_scan_word (const char *text, GArray *mentions);
/* Each NAME=VALUE of a template. */
void pul_scan_parameters (const char *text, GArray *mentions);
void pul_scan_scenario_line (const char *text, GArray *mentions);
/* Of an .act and of a .vrt file. */
void pul_scan_set_line (const char *text, GArray *mentions);
void pul_scan_exchange_line (const char *text, GArray *mentions);
void pul_scan_trend_line (const char *text, GArray *mentions);
/* Of application.xml. */
void pul_scan_settings_line (const char *text, GArray *mentions);

/* Each is NULL where there can be no names. */
PulScanner pul_scanner_for_attribute (const char *element, const PulProperty *property);
PulScanner pul_scanner_for_cell (int column, const PulVariable *variable);
/* For each line of such a file. */
PulScanner pul_scanner_for_source (PulSourceKind kind);

/* A new array. */
GArray *pul_mentions_find (PulScanner scanner, const char *text);
/* @text with the names that are keys of @renames replaced by their values. */
char *pul_mentions_rename (PulScanner scanner, const char *text, GHashTable *renames);
/* The same, leaving what is only handed on, such as a template's parameters. */
char *pul_mentions_exchange (PulScanner scanner, const char *text, GHashTable *renames);
