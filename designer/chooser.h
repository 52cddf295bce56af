/* A button that opens a searchable list, beside an entry that takes what is chosen. */
#pragma once

#include "widgets/mask/library.h"

#include <gtk/gtk.h>

/* Lists what suits @property: variables, pictures or actions. NULL if there is no such list. */
GtkWidget *pul_chooser_new (const PulProperty *property, PulLibrary *library, GtkEditable *entry);
