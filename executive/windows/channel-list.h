/* The panel's table of channels and their counters. */
#pragma once

#include "runtime/drivers/counters.h"

#include <gtk/gtk.h>

GtkWidget *pul_channel_list_new (void);
/* @channels is an array of PulChannelCounters. */
void pul_channel_list_show (GtkWidget *list, const GArray *channels, gboolean simulated);

/* Not before its first request, when nothing is known. */
static inline gboolean
pul_channel_is_down (const PulChannelCounters *channel)
{
  return !channel->connected && channel->requests;
}
