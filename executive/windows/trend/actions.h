#pragma once

#include "executive/windows/executive.h"

/* ASTREND and DRAW_TREND. */
gboolean pul_executive_perform_trend (PulExecutive *self, const PulAction *action, GError **error);
