/* A record of the audit trail as a row of a list. */

#pragma once

#include "runtime/audit/search.h"

#include <gtk/gtk.h>

/* Untranslated, and NULL-terminated. */
extern const char *const pul_audit_kind_labels[];

GtkWidget *pul_audit_row_new (gpointer unused);
void pul_audit_row_show (GtkWidget *row, const PulAuditEntry *entry, GTimeZone *zone);
