/* The present sample of every variable, and who wants to hear of changes. One thread writes; any
 * may read. */
#pragma once

#include "runtime/base/value.h"

typedef struct PulLiveTable PulLiveTable;
typedef struct PulSubscription PulSubscription;

/* News other than values. */
enum
{
  PUL_NEWS_ALARMS = 1 << 0,
  PUL_NEWS_MESSAGES = 1 << 1,
  PUL_NEWS_NOTES = 1 << 2,
  PUL_NEWS_RECIPES = 1 << 4,
  PUL_NEWS_REGISTRATIONS = 1 << 5,
};

/* Every variable starts bad and without a value. */
PulLiveTable *pul_live_table_new (guint n_variables);
void pul_live_table_free (PulLiveTable *self);

/* A sample without a value keeps the last one. */
void pul_live_table_update (PulLiveTable *self, const PulVarId *ids, const PulSample *samples,
                            gsize count);
/* The samples by id, for the writing thread only. */
const PulSample *pul_live_table_peek (const PulLiveTable *self);
/* Replaces *@sample, which must be initialised. */
void pul_live_table_read (PulLiveTable *self, PulVarId id, PulSample *sample);
void pul_live_table_announce (PulLiveTable *self, guint news);

/* Called in the main context that was the subscriber's default. However often a variable changed
 * since the last call, it is listed once: a slow subscriber costs nothing more. */
typedef void (*PulChangeFunc) (const PulVarId *ids, gsize count, guint news, gpointer data);

/* @news says which kinds are wanted. */
PulSubscription *pul_live_table_subscribe (PulLiveTable *self, guint news, PulChangeFunc callback,
                                           gpointer data);
void pul_subscription_watch (PulSubscription *self, PulVarId id);
void pul_subscription_free (PulSubscription *self);
