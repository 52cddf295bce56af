/* A search entry over a list of the station's variables with their live values. Its rows can be
 * dragged, as the variable's name.
 *
 * Signal: "chosen" (const char *name), for a click or Enter on a row, or Enter in the entry. */
#pragma once

#include "executive/session/session.h"

#include <gtk/gtk.h>

typedef struct
{
  gboolean numeric; /* single numbers only */
  gboolean archived;
  gboolean not_good;
  const char *group; /* these two are interned; NULL for any */
  const char *channel;
} PulLiveFilter;

#define PUL_TYPE_LIVE_LIST (pul_live_list_get_type ())
G_DECLARE_FINAL_TYPE (PulLiveList, pul_live_list, PUL, LIVE_LIST, GtkBox)

/* It needs 240 pixels of width. With @detailed it shows quality, time and channel too, as far as
 * there is room. */
PulLiveList *pul_live_list_new (PulSession *session, gboolean detailed);
void pul_live_list_set_filter (PulLiveList *self, PulLiveFilter filter);
/* The box that holds the search entry, for more controls. */
GtkWidget *pul_live_list_get_bar (PulLiveList *self);
GtkEditable *pul_live_list_get_entry (PulLiveList *self);

guint pul_live_list_count (PulLiveList *self);
const PulVariable *pul_live_list_get (PulLiveList *self, guint index);
/* As a click on that row does. */
void pul_live_list_choose (PulLiveList *self, guint index);

/* To be called from those of its tool's PulToolClass. */
void pul_live_list_tick (PulLiveList *self);
void pul_live_list_follow_station (PulLiveList *self);
void pul_live_list_stop (PulLiveList *self);

/* For what shares its style sheet without having a list. */
void pul_variable_tools_load_style (void);
