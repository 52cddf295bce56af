/* From GDK's keys to the names that sessions and scenarios use. */
#pragma once

#include <gtk/gtk.h>

/* Such as "Enter" or "Ctrl+P"; NULL for a key without a name. */
char *pul_key_name (guint keyval, GdkModifierType modifiers);
/* What the key types, or NULL. */
char *pul_key_text (guint keyval, GdkModifierType modifiers);
