/* What is archived, where, and how often. */
#pragma once

#include "runtime/base/xml.h"

#include <stdbool.h>

/* An <archive> of application.xml. */
typedef struct
{
  char *name;
  guint index;
  gint64 keep_us;  /* 0: for ever */
  gint64 min_free; /* bytes of the disk that it leaves alone; -1: as suits the disk */
  gboolean deletes_when_full;
  char *backup;      /* a folder, or NULL */
  int backup_minute; /* of the day */
} PulArchiveConfig;

PulArchiveConfig *pul_archive_config_new (const char *name);
PulArchiveConfig *pul_archive_config_read (PulXml *element, PulProblems *problems);
void pul_archive_config_free (PulArchiveConfig *self);

typedef struct PulCondition PulCondition;

/* Tells a second entry's series from the first's, where both have the same type. */
#define PUL_TWIN_SUFFIX ";2"

/* An entry of a variable's ArchivingParameters. */
typedef struct PulArchiving
{
  const PulArchiveConfig *archive; /* NULL: not archived */
  gint64 period_us;
  gint64 precision_us;
  double dead_band;
  gint64 horizon_us;          /* how long an H or B series is kept; 0: as its archive says */
  const char *condition_text; /* interned; NULL: always */
  PulCondition *condition;    /* the same, once the application is linked; one allocation */
  gint64 before_us;
  gint64 after_us;
  struct PulArchiving *second;
  char type; /* D, M or Y: a file for each day, month or year. H, B and P have one file. */
  bool no_pack;
  bool restore;
  bool all; /* every sample, in whatever order */
  bool is_twin;
} PulArchiving;

/* Leaves the archive unset. */
gboolean pul_archiving_parse (const char *text, PulArchiving *out, GError **error);
void pul_archiving_clear (PulArchiving *self);
char *pul_archiving_get_series_name (const PulArchiving *self, const char *variable);
