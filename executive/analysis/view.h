/* The operator's page of alarm analysis and of notifications. It reads only while it is mapped. */
#pragma once

#include "runtime/station/station.h"

#include <gtk/gtk.h>

GtkWidget *pul_analysis_view_new (void);
/* @station may be NULL, and must be made so before its engine stops. */
void pul_analysis_view_set_station (GtkWidget *view, PulStation *station, const char *language);
/* What the export button does once a file is chosen. The view shows the outcome. */
void pul_analysis_view_export (GtkWidget *view, const char *path);
