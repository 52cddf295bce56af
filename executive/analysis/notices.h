/* Notifications as the operator sees them: what fails, who is on duty, the queue, and a test. It
 * reads only while it is mapped. */
#pragma once

#include "runtime/station/station.h"

#include <gtk/gtk.h>

#define PUL_TYPE_NOTICE_VIEW (pul_notice_view_get_type ())
G_DECLARE_FINAL_TYPE (PulNoticeView, pul_notice_view, PUL, NOTICE_VIEW, GtkBox)

/* @station may be NULL. */
void pul_notice_view_set_station (PulNoticeView *self, PulStation *station);
