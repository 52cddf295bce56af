/* The attributes of one element of application.xml. But for the application itself, the rows are
 * those that their readers ask for. */
#pragma once

#include "designer/project/settings.h"
#include "widgets/canvas/parts.h"

typedef struct PulForm PulForm;

/* It lives as long as @box. */
PulForm *pul_form_new (PulSettings *settings, GtkWidget *box);
/* Not from a handler of its own widgets. A NULL @element ends its use of the settings. */
void pul_form_show (PulForm *self, const char *element, guint index);
