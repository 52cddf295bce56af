#pragma once

#include "designer/parts/offers.h"

/* A button with a form for an action and its parameters, which it reads from @entry and writes
 * there. */
GtkWidget *pul_action_builder_new (GtkWidget *entry, const PulDesk *desk);
