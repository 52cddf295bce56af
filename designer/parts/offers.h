/* What can be offered for an entry: as completions while one types, and as a list to choose from.
 */
#pragma once

#include "designer/document/file.h"
#include "widgets/canvas/parts.h"

typedef enum
{
  PUL_OFFER_NOTHING,
  PUL_OFFER_VARIABLES,
  PUL_OFFER_WRITABLE_VARIABLES,
  PUL_OFFER_MASKS,
  PUL_OFFER_TEMPLATES,
  PUL_OFFER_PICTURES,
  PUL_OFFER_KEY_SETS,
  PUL_OFFER_MENUS,
  PUL_OFFER_FONTS,
  PUL_OFFER_FORMATS,
  PUL_OFFER_CHANNELS,
  PUL_OFFER_ARCHIVES,
  PUL_OFFER_LANGUAGES,
  PUL_OFFER_RECIPE_TABLES,
  PUL_OFFER_RECIPE_FIELDS,
  PUL_OFFER_FUNCTIONS,
  PUL_OFFER_ARCHIVING,
  PUL_OFFER_ACTIONS,
  PUL_OFFER_ACTION_SETS,
  PUL_OFFER_TABLES,
  PUL_OFFER_TRENDS,
  PUL_OFFER_DEMOS,
  PUL_OFFER_SOUNDS,
  PUL_OFFER_DOCUMENTS,
  PUL_OFFER_GUARDS,

  PUL_OFFER_ALARMS,
  PUL_OFFER_ALARM_TYPES,
  PUL_OFFER_ALARM_GROUPS,
  PUL_OFFER_COMPARISONS,
  PUL_OFFER_PRINTING,
  PUL_OFFER_EXCLUSIONS,
  PUL_OFFER_SELECTIONS,
} PulOfferKind;

/* Pairs of a text and a line about it, of those that contain @wanted: at most @limit, and those
 * that start with it first. */
GPtrArray *pul_offers_list (PulOfferKind kind, const PulDesk *desk, const char *wanted,
                            guint limit);

/* Shows completions of the first word under @entry. Arrows choose, and Enter or Tab takes one. */
void pul_entry_complete (GtkWidget *entry, PulOfferKind kind, const PulDesk *desk);
/* A button whose searchable list sets the text of @entry. */
GtkWidget *pul_chooser_new (GtkWidget *entry, PulOfferKind kind, const PulDesk *desk);

/* A variable's present value with its unit, as the operator would read it; "" without a station. */
char *pul_describe_value (const PulDesk *desk, const PulVariable *variable);
