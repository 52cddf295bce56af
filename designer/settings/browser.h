/* A look into a channel's device, with its settings as they are typed: a connection test, and the
 * Modbus registers as they read now. Nothing is ever written. */
#pragma once

#include "designer/page.h"

/* The test's button is added to @header, and the registers to @box. Both live as long as @box. */
typedef struct PulBrowser PulBrowser;
PulBrowser *pul_browser_new (PulPage *page, GtkWidget *header, GtkWidget *box);

/* A negative @channel is none. Returns whether it has registers. */
gboolean pul_browser_show (PulBrowser *self, int channel);
/* Reads the registers again, if they are in sight. */
void pul_browser_tick (PulBrowser *self);
