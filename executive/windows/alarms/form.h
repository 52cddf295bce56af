/* The controls of the panes beside a list of alarms. Each function appends one to @box, which is a
 * box or a flow, and returns it. Handlers get @data first, and then the control. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *pul_form_add_heading (GtkWidget *box, const char *text);
GtkWidget *pul_form_add_text (GtkWidget *box, const char *text);
GtkWidget *pul_form_add_row (GtkWidget *box);
/* Rows of @columns equal places. */
GtkWidget *pul_form_add_flow (GtkWidget *box, int columns);
GtkWidget *pul_form_add_entry (GtkWidget *box, const char *name, const char *hint,
                               const char *text);
/* @value is copied, for pul_form_get_value. */
GtkWidget *pul_form_add_button (GtkWidget *box, const char *label, const char *value,
                                GCallback clicked, gpointer data);
GtkWidget *pul_form_add_check (GtkWidget *box, const char *label, const char *value,
                               gboolean active, GCallback toggled, gpointer data);
const char *pul_form_get_value (gpointer control);

/* A control that another one of the same @form needs. */
void pul_form_keep (GtkWidget *form, const char *name, GtkWidget *control);
GtkEditable *pul_form_find (GtkWidget *form, const char *name);
