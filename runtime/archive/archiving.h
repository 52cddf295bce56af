/* What is archived, where, and how often. */
#pragma once

#include "runtime/base/xml.h"

#include <stdbool.h>

/* An <archive> of application.xml. */
typedef struct
{
  char *name;
  guint index;
  gint64 keep_us; /* 0: for ever */
} PulArchiveConfig;

PulArchiveConfig *pul_archive_config_new (const char *name);
PulArchiveConfig *pul_archive_config_read (PulXml *element, PulProblems *problems);
void pul_archive_config_free (PulArchiveConfig *self);

/* A variable's ArchivingParameters. */
typedef struct
{
  const PulArchiveConfig *archive; /* NULL: not archived */
  gint64 period_us;
  gint64 precision_us;
  double dead_band;
  char type; /* D, M or Y: a file for each day, month or year */
  bool no_pack;
  bool restore;
} PulArchiving;

/* Leaves the archive unset. */
gboolean pul_archiving_parse (const char *text, PulArchiving *out, GError **error);
